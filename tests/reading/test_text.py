"""Files as people save them give the sample of the clean file, or a message that settles them."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fatiguelife as fl
from fatiguelife._reading import limits

pytestmark = pytest.mark.filterwarnings("error::fatiguelife.DataWarning")

TIMES, FAILED = [152.7, 172.0, 1234.5, 2000.0], [True, True, True, False]


def units(sample):
    return [np.repeat(a, sample.counts).tolist() for a in (sample.times, sample.failed)]


def table(header, codes=(1, 0)):
    return "\n".join([header, *(f"{t},{codes[not f]}" for t, f in zip(TIMES, FAILED, strict=True))])


@pytest.mark.parametrize(
    "text",
    [
        "152.7\n172\n1234.5\n2000",
        "hours\n152.7\n172\n1234.5\n2000\n",
        "Life, in hours\n152.7\n172\n1234.5\n2000\n",
        "Rig 2\n\nLife (h)\n152,7\n172\n\n1234,5\n2000\n",
        "152,7\n172\n1.234,5\n2.000",
        "hours\n152,70\n172,00\n1 234,50\n2 000,00",
        'hours\n152.7\n172\n"1,234.5"\n"2,000"',
        "hours\n152.7\n172\n1,234.5\n2,000",
        "1.527E+02\n1.72e2\n1'234.5\n2e3",
        "152.7 172 1234.5 2000",
        "１５２．７\n172\n1234.5\n2000",
        "id,hours\n-,-\na,152.7\nb,172\nc,1234.5\nd,2000",
        "152.7, 172, 1234.5, 2000",
        "# hours\n152.7\n172\n# the rig was moved\n1234.5\n2000\n\nMeasured in the north hall",
        "Specimen No.,Result value\n1,152.7\n2,172\n3,1234.5\n4,2000",
        "id\tstress\tCycles to failure\n7\t30\t152.7\n9\t30\t172\n3\t30\t1234.5\n4\t30\t2000",
        ",x\n0,152.7\n1,172\n2,1234.5\n3,2000",
        '"x"\n"1" 152.7\n"2" 172\n"3" 1234.5\n"4" 2000',
        "Specimen,Life\n,(h)\n1,152.7\n2,172\n3,1234.5\n4,2000",
        "Stress,31000\nRig,2\nid,hours\na,152.7\nb,172\nc,1234.5\nd,2000",
        "sep=|\nid|hours\n1|152.7\n2|172\n3|1234.5\n4|2000",
        "hours,Frequency (Hz)\n152.7,1\n172,18\n1234.5,18\n2000,18",
    ],
)
def test_complete_samples(read, text):
    assert units(read(text)) == [TIMES, [True] * 4]


@pytest.mark.parametrize(
    "text",
    [
        *(table(f"time,{name}") for name in ["failed", "Event", "STATUS", "is_failed"]),
        *(table(f"time,{name}", (0, 1)) for name in ["censored", "Suspended", "RunOut", "run-out"]),
        *(
            table("time,status", codes)
            for codes in ["FS", "fc", ("Failed", "RUN-OUT"), ("YES", "no"), ("1.0", "0.0"), "TF"]
        ),
        table("time,censored", ("false", "TRUE")),
        table("time,censored", "FT"),
        table("time,cens", ("failure", "censored")),
        table("time,anything", "FS"),
        table("time,remarks", ("", "runout")),
        table("time,status (1 = censored)", (0, 1)),
        table("time,status (0=failed; 1=suspended)", (0, 1)),
        "152.7,F\n172,F\n1234.5,F\n2000,S",
        "152.7\n172\n1234.5\n2000+",
        "hours\n152.7\n172\n1234.5\n> 2000",
        "time   status\n152.7  F\n172    F\n1234.5 F\n2000   S",
        "Prüfung;;\r\n;;\r\n;Zeit;Status\r\n;152,7;F\r\n;172;F\r\n;;\r\n;1234,5;F\r\n;2000;S\r\n",
        "time,status\r152.7,F\r172,F\r1234.5,F\r2000,S\r",
    ],
)
def test_censored_samples(read, text):
    assert units(read(text)) == [TIMES, FAILED]


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(read, encoding):
    assert units(read(table("durée,failed"), encoding, time="DURÉE")) == [TIMES, FAILED]


def test_every_row_of_a_quantity_counts_and_costs_one_row(read):
    sample = read("hours,state,qty\n5,F,2\n5,F,3\n7,F,0\n9,S,1000000")
    assert (sample.n, sample.failures, sample.times.size) == (1_000_005, 5, 3)


def test_inspections(read):
    sample = read("From (h),To (h),count\n,10,2\n10,20,5\n15,15,1\n20,inf,3\n20,,4")
    assert sample.lower.tolist() == [0, 10, 15, 20, 20]
    assert (sample.scheme, sample.failures, sample.censored) == ("interval", 8, 7)


@pytest.mark.parametrize(
    ("text", "named", "options", "expected"),
    [
        (table("time,cens"), "failure=", {"failure": 1}, [TIMES, FAILED]),
        (table("time,flag", (0, 1)), "failure=", {"failure": "0"}, [TIMES, FAILED]),
        (table("time,status", (2, 1)), "failure", {"failure": 2}, [TIMES, FAILED]),
        (table("time,status", (1, -1)), "failure", {"failure": 1}, [TIMES, FAILED]),
        (table("time,ausfall"), "status=", {"status": 2, "failure": True}, [TIMES, FAILED]),
        (table("time,coated"), "status=", {"status": "none"}, [TIMES, [True] * 4]),
        ("a,b\n1,5\n2,8\n3,9", "time=", {"time": "b"}, [[5, 8, 9], [True] * 3]),
        ("hours,cycles\n1,5\n2,8", "time=", {"time": 2}, [[5, 8], [True] * 2]),
        ('t\n"1,234"\n987', "decimal=", {"decimal": "."}, [[1234, 987], [True] * 2]),
        ("t\n1,234\n987", "decimal=", {"decimal": ","}, [[1.234, 987], [True] * 2]),
        ("t\n1.234\n987", "decimal=", {"decimal": ","}, [[1234, 987], [True] * 2]),
        ("t;id\n1.234;a\n2.345;b", "decimal=", {"decimal": "."}, [[1.234, 2.345], [True] * 2]),
        ("152,1\n172,0\n9,1", "separator=", {"separator": "none"}, [[152.1, 172, 9.1], [True] * 3]),
        ("hours,units\n5,2\n7,2", "counts=", {"counts": "units"}, [[5, 5, 7, 7], [True] * 4]),
    ],
)
def test_an_ambiguous_file_names_the_option_that_settles_it(read, text, named, options, expected):
    with pytest.raises(fl.DataError, match=named):
        read(text)
    assert units(read(text, **options)) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("hours\n1\nbroke early\n3", "row 3, column 'hours' contains 'broke early'"),
        ("hours\nn/a\n2\n3\n4", "row 2, column 'hours'"),
        ("n/a\n2\n3\n4", "row 1, column 1"),
        ("12O\n2\n3\n4", "row 1, column 1"),
        ("time,status\n1,F\n,F\n3,S", "row 3, column 'time' is blank"),
        ("time,status\nlost,F\n2,F\n3,S\n4,F", "row 2, column 'time'"),
        ("lost,F\n2,F\n3,S\n4,F", "row 1, column 1"),
        ("time,status\n1,F\n2,\n3,S", "row 3, column 'status' is blank"),
        ("time,status\n1,F\n2,Q\n3,S", "row 3, column 'status' contains 'Q'"),
        ("time,status\n1,F\n2+,F\n3,S", "row 3.*right-censored"),
        ("hours\n1\n-2\n3", "row 3.*positive"),
        ("hours\n1\nnan\n3", "row 3"),
        ("hours\n1\n1e999\n3", "row 3.*finite"),
        ("id;hours\n1;1.5\n2;2,5\n3;3,5", "row 2.*decimal mark"),
        ("time,qty\n1,2\n3,1.5", "row 3.*whole"),
        ("id,hours\na,1\nb,3\nMean,2", "row 4 is a 'mean' row"),
        ("time,status\n152,7,F\n172,F\n180,F", "row 2 has 3 cells"),
        ('time,note\n1,"six inch\n2,x\n3,y"\n4,z', "row 2 opens a quotation"),
        ("lower,upper\n5,3\n1,2", "row 2, column 'upper'"),
        ("specimen\n1\n2\n3", "which column contains the times"),
        ("hours\ninf\n2\n3\n4", "row 2, column 'hours'"),
        ("hours\nbroken\n2\n3\n4", "row 2, column 'hours'"),
        ("x\nabout 5\n2\n3\n4", "row 2, column 'x'"),
        ('hours\n1\n""\n3', "row 3, column 1 is blank"),
        ("", "empty"),
        ("time,status\n", "no rows"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\xff" * 3, "neither text nor a workbook"),
        (b"\xd0\xcf\x11\xe0" + bytes(50), "save it as xlsx"),
    ],
)
def test_a_fault_is_named_with_its_place(read, text, message):
    with pytest.raises(fl.DataError, match=message):
        read(text)


def test_a_stated_scheme_adds_the_units_that_are_not_listed(read):
    mice = read("41 44 46 54 55 58 60", scheme="type2", n=10)
    assert fl.fit(mice).alpha == pytest.approx(fl.fit(fl.datasets.load("mice")).alpha)
    with pytest.warns(fl.DataWarning, match="may be right-censored"):
        stopped = read("5\n8\n9", end=9, n=7)
    assert (stopped.scheme, stopped.end, stopped.censored) == ("type1", 9, 4)
    for options, message in [
        ({"n": 5}, "end="),
        ({"end": 8}, "failure at 9"),
        ({"end": 10, "n": 2}, "least 3"),
    ]:
        with pytest.raises(fl.DataError, match=message):
            read("5\n8\n9", **options)


@pytest.mark.parametrize(
    ("limit", "word"),
    [("BYTES", "bytes"), ("ROWS", "rows"), ("CELLS", "cells"), ("UNITS", "units")],
)
def test_limits(read, monkeypatch, limit, word):
    monkeypatch.setattr(limits, limit, 3)
    with pytest.raises(fl.DataError, match=f"limit is 3 {word}"):
        read(table("time,failed"))


def test_data_frames():
    frame = pd.DataFrame({"life": TIMES, "failed": FAILED}, index=list("abcd"))
    for form in (frame, frame.convert_dtypes(), frame.astype(str)):
        assert units(fl.read(form)) == [TIMES, FAILED]
    with pytest.raises(fl.DataError, match="row b, column 'life' is blank"):
        fl.read(frame.assign(life=[1, None, 2, 3]))
    with pytest.raises(fl.DataError, match="row 1, column 'life' is blank"):
        fl.read(pd.Series([1, None, 2], name="life"))
    with pytest.raises(fl.DataError, match="path or a DataFrame"):
        fl.read([1, 2])


def test_the_examples_hold_the_published_data(root):
    for file, name in [("controls.csv", "locomotives"), ("sustainers.csv", "sustainers")]:
        assert units(fl.read(root / "data/examples" / file)) == units(fl.datasets.load(name))


@given(
    rows=st.lists(st.tuples(st.integers(1, 10**8), st.booleans()), min_size=1, max_size=12),
    form=st.sampled_from([",.", "\t.", "\t,", ";,", ";.", "|.", " ."]),
    encoding=st.sampled_from(["utf-8", "utf-16", "cp1252"]),
    title=st.sampled_from(["", "Rig 2, 20 °C\n\n"]),
)
def test_what_is_written_is_read(tmp_path_factory, rows, form, encoding, title):
    separator, mark = form
    lines = [f"{n // 100}{mark}{n % 100:02}{separator}{int(failed)}" for n, failed in rows]
    path = tmp_path_factory.getbasetemp() / "written.txt"
    path.write_text(title + "\n".join([f"hours{separator}failed", *lines]), encoding=encoding)
    assert units(fl.read(path)) == [[n / 100 for n, _ in rows], [failed for _, failed in rows]]


@given(st.text('0123456789.,;+ \t\n"-#Fa(', max_size=40))
def test_any_text_gives_a_sample_or_a_message(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "any.txt"
    path.write_text(text)
    try:
        assert fl.read(path).n > 0
    except (fl.DataError, fl.DataWarning) as error:
        assert str(error)
