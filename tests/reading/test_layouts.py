"""Each way of laying out the same lives gives those lives, with no option and no warning."""

import datetime
from math import inf

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fatiguelife as fl
from units import tally, timed

pytestmark = pytest.mark.filterwarnings("error::fatiguelife.DataWarning")

INSPECTED = {(0, 50): 3, (50, 80): 6, (80, 120): 2, (120, inf): 17}
SEEN_ONCE = {(0, 6): 1, (6, inf): 19, (0, 12): 5, (12, inf): 20, (0, 18): 8, (18, inf): 4}
TIMED = timed([14, 27, 39], [45])


def intervals(header, first="0,50", last="120,", words=None):
    rows = [f"{first},3", "50,80,6", "80,120,2", f"{last},17"]
    if words:
        rows = [f"{row},{word}" for row, word in zip(rows, words.split(), strict=True)]
    return "\n".join([header, *rows])


@pytest.mark.parametrize("mark", ["", "*", "NA", "N/A", "NaN", "nan", "NULL", "null", "-", "."])
@pytest.mark.parametrize("header", ["lower,upper,count", "Start,End,Frequency", "DaysL,DaysU,n"])
def test_open_ends(read, header, mark):
    assert tally(read(intervals(header, f"{mark},50", f"120,{mark}"))) == INSPECTED


@pytest.mark.parametrize(
    "text",
    [
        intervals("from,to,qty,kind", "50,50", "120,120", "Left Interval Interval Right"),
        intervals("from,to,qty,event", "50,", "120,", "L I I R"),
        intervals("from,to,qty,x", ",50", ",120", "left_censored interval interval Suspended"),
        intervals("lower,upper,qty,failed", "0,50", "120,120", "1 1 1 0"),
        intervals("lower,upper,qty,event", words="7 7 7 9"),
        intervals("lower,upper,qty,event", words="F F F F"),
        intervals(
            "Last inspected,State end time,Number in state,State", last="120,120", words="F F F S"
        ),
        intervals("l,u,failures", last="120,Inf"),
        "upper,count,lower\n50,3,0\n80,6,50\n120,2,80\nNA,17,120",
        intervals("start,end,count", last="120,999999"),
        intervals("start,end,count", last="120,-1"),
        "Interval (days),Failures\n<50,3\n50-80,6\n80 to 120,2\n>120,17",
        "weeks,remaining,failed\n50,25,3\n80,19,6\n120,17,2",
        "weeks,at risk,failed\n50,28,3\n80,25,6\n120,19,2",
        "weeks,inspected,failed\n50,28,3\n80,25,6\n120,19,2",
        "weeks,units,cumulative failures\n0,28,0\n50,28,3\n80,28,9\n120,28,11",
        "from,to,failures,suspensions\n0,50,3,0\n50,80,6,0\n80,120,2,17",
    ],
)
def test_inspections(read, text):
    assert tally(read(text)) == INSPECTED


@pytest.mark.parametrize(
    "text",
    [
        "months,tested,failed\n6,20,1\n12,25,5\n18,12,8",
        "No. failed;Age (months);No. inspected\n1;6;20\n5;12;25\n8;18;12",
        "months,n,cracked\n6,20,1\n12,25,5\n18,12,8",
        "months,failed/inspected\n6,1/20\n12,5/25\n18,8/12",
        "months,sample size,defects\n6,20,1\n12,25,5\n18,12,8",
        "months,at risk,failed\n6,20,1\n12,25,5\n18,12,8",
        "months,failed,passed\n6,1,19\n12,5,20\n18,8,4",
        "months,event,qty\n6,Left,1\n6,Right,19\n12,Left,5\n12,Right,20\n18,left,8\n18,right,4",
    ],
)
def test_units_seen_once(read, text):
    assert tally(read(text)) == SEEN_ONCE


def test_a_time_marked_as_less_had_failed_by_then(read):
    assert tally(read("days\n<5\n7\n9+")) == {(0, 5): 1, (7, 7): 1, (9, inf): 1}


def test_a_numeric_status_that_never_varies_and_a_count_of_zero(read):
    found = read("MPaL\tMPaU\tEvent\tCount\n5.\t6.\t3.0\t2\n6.\t7.\t3.0\t0\n7.\t8.\t3.0\t4")
    assert tally(found) == {(5, 6): 2, (7, 8): 4}


@pytest.mark.parametrize(
    "text",
    [
        "miles,event\n14,Failure\n27,Failure\n39,Failure\n45,Right",
        "miles,censoring\n14,none\n27,none\n39,none\n45,RightCensored",
        "miles,Pass/Fail\n14,F\n27,F\n39,F\n45,P",
        "miles,RO\n14,\n27,\n39,\n45,RO",
        "name,miles,status\nA,14,F\nB,27,F\nC,39,F\nMax,45,S",
        "miles,check\n14,failed\n27,failed\n39,failed\n45,OK",
        "miles\t\tevent\n14\tF\n27\t\tF\n39\t\t\tF\n45\tS",
        "\tmiles\tcause\t\tevent\n\t14\tpit\t\tF\n\t27\tpit\t\tF\n\t39\tpit\t\tF\n\t45\trunning\tS",
        "miles status qty\n14\tF\t1\n27\tF\t1\n39\tF\t1\n45\tS\t1",
        "miles,status\n14,F\n27\tF\n39;F\n45,S",
        "Miles to failure   Status\n14   Failed\n27   Failed\n39   Failed\n45   Right censored",
        "Life (miles) Status\n14 F\n27 F\n39 F\n45 S",
        "| miles | status |\n|---|---|\n| 14 | F |\n| 27 | F |\n| 39 | F |\n| 45 | S |",
        "TRIAL 3\nBAY 12\nJUNE 1987\nUNITS = 4\n   SKIP 8\n \nMILES\n=====\n14\n27\n39\n45+",
        "TRIAL 3\n4 AXLES\n\nMILES TO  FAILED\nFAILURE\n-----\n14  1\n27  1\n39  1\n45  0",
        "Run 3\nBay 2, top\n4 axles ran at 3 kN\nExt 44\n\nmiles status\n14 F\n27 F\n39 F\n45 S",
        "Load,30\nRig,2\nLot,7\nYear,2020\nstatus,t\nF,14\nF,27\nF,39\nS,45",
        "Failures,Suspensions\n14,45\n27,\n39,",
        "miles,failures,suspensions\n14,1,0\n27,1,0\n39,1,0\n45,0,1\n0,0,2",
        "age,time,status\n5,14,F\n9,27,F\n2,39,F\n6,45,S",
        "Oil age,Survival,Censored\n5,14,0\n9,27,0\n2,39,0\n6,45,1",
        "start,stop,event\n0,14,1\n0,27,1\n0,39,1\n0,45,0",
    ],
)
def test_timed_failures(read, text):
    assert tally(read(text)) == TIMED


@pytest.mark.parametrize("header", ["n_events", "Number of cases", "num_units", "No. of parts"])
def test_counts(read, header):
    assert tally(read(f"days,event,{header}\n3,1,2\n8,1,5\n9,0,30")) == timed(
        [3] * 2 + [8] * 5, [9] * 30
    )


@pytest.mark.parametrize("header", ["entry", "Entry age", "hours at entry", "TruncTime"])
def test_late_entry(read, header):
    text = f"{header},hours,status\n,5,F\n3,8,F\n6,11,S"
    assert tally(read(text)) == {(5, 5): 1, (3, 8, 8): 1, (6, 11, inf): 1}
    assert tally(read(text, entry="none")) == timed([5, 8], [11])


FIRST = datetime.date(2019, 12, 25)
FORMS = ["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%y", "%d.%m.%Y", "%d-%b-%Y", "%B %d, %Y", "%Y%m%d"]


@given(
    lives=st.lists(st.tuples(st.integers(0, 900), st.integers(1, 3000)), min_size=1, max_size=6),
    form=st.sampled_from([*FORMS, "%Y-%m-%dT%H:%M:%SZ", "%m/%d/%Y %I:%M %p"]),
    header=st.sampled_from(
        ["installed;removed", "Date in service;Date out", "start_date;end_date"]
    ),
)
def test_dates_give_ages_in_days(tmp_path_factory, lives, form, header):
    lives = [(0, 40), *lives]
    days = [[FIRST + datetime.timedelta(d) for d in (start, start + age)] for start, age in lives]
    path = tmp_path_factory.getbasetemp() / "dates.csv"
    rows = [f"{start:{form}};{stop:{form}};F" for start, stop in days]
    path.write_text("\n".join([f"{header};status", *rows]))
    assert fl.read(path).times.tolist() == [age for _, age in lives]


def test_dates_in_other_forms(read):
    expected = timed([31, 60], [366])
    frame = pd.DataFrame(
        {
            "installed": pd.to_datetime(["2020-01-01"] * 3),
            "failed on": pd.to_datetime(["2020-02-01", "2020-03-01", None]),
        }
    )
    assert tally(fl.read(frame, until="2021-01-01")) == expected
    assert tally(fl.read(frame.assign(last_seen="2021-01-01"))) == expected
    never = (
        "installed,removed\n1 Jan 2020,1 Feb 2020\n1 Jan 2020,1 Mar 2020\n1 Jan 2020,31 Dec 9999"
    )
    assert tally(read(never, until="2021-01-01")) == expected
    found = "installed,last seen ok,found failed\n2020-01-01,2020-01-11,2020-01-31\n"
    found += "2020-01-01,2020-02-01,"
    assert tally(read(found)) == {(10, 30): 1, (31, inf): 1}
    serial = "installed,removed,status\n43831,43862,F\n43831,43891,F\n43831,44197,S"
    assert tally(read(serial)) == expected
    hours = "start,end\n2020-01-01 06:00+01:00,2020-01-01 17:00Z\n2020-01-01,2020-01-03"
    assert read(hours).times.tolist() == [0.5, 2]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("start,end\n2020-01-01,2020-02-30\n2020-01-01,2020-03-01", "row 2.*a date is needed"),
        ("start,end\n13/01/2020,01/14/2020\n13/01/2020,20/01/2020", "row 2.*a date is needed"),
        (
            "start,end\n2020-03-01,2020-02-01\n2020-01-01,2020-03-01",
            "row 2.*earlier than the start",
        ),
        ("days,tested,failed\n5,9,2\n6,8,3\n7,4,6", "row 4.*more units failed than"),
        ("Life\n412 h\n25 d\n688 h", "all in one unit"),
        ("last seen ok,found failed\n2020-01-01,2020-02-01\n2020-01-01,2020-03-01", "was new"),
        ("days,event\n5,Interval\n6,Right", "row 2.*needs two columns"),
        ("entry,days\n" + "0,5\n" * 20 + "7,7", "row 22.*before it fails"),
        ("days,at risk,failed,censored\n5,9,2,1\n7,6,3,0", "starts with 9 units"),
    ],
)
def test_a_contradiction_is_named(read, text, message):
    with pytest.raises(fl.DataError, match=message):
        read(text)


def test_tallies_of_one_set_of_units(read):
    expected = {(0, 50): 3, (50, 80): 6, (80, 120): 2, (120, inf): 17}
    assert (
        tally(read("days,tested,failed\n50,28,3\n80,28,9\n120,28,11", tally="cumulative"))
        == expected
    )
    assert tally(read("days,tested,failed\n50,28,3\n80,28,6\n120,28,2", tally="new")) == expected
    assert tally(read("days,x\n50,3\n80,6\n120,2", status="x", tally="new", n=28)) == expected
    withdrawn = read("days,at risk,failed\n50,28,3\n80,20,6")
    assert tally(withdrawn) == {(0, 50): 3, (50, inf): 5, (50, 80): 6, (80, inf): 14}


LOTS = "lot,mm>0,days\nA,300,5\nb,300,7\nB,250.0,6\nC,200,4\nA,250,9"


@pytest.mark.parametrize(
    ("where", "days"),
    [
        ("lot=A", [5, 9]),
        ("lot = b", [7]),
        ("lot=c", [4]),
        (["lot=A", "lot=C"], [5, 4, 9]),
        ({"lot": ["A", "C"], "mm>0": 300}, [5]),
        ("mm>0=250", [6, 9]),
        (["mm>0>=250", "lot!=A"], [7, 6]),
    ],
)
def test_where(read, where, days):
    assert read(LOTS, where=where).times.tolist() == days


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"where": "lot=Z"}, "contains 'A', 'B', 'C', 'b', but not 'Z'"),
        ({"where": "batch=A"}, "no column 'batch'"),
        ({"where": "lot"}, "must have the form"),
        ({"where": "days>x"}, "needs a number"),
        ({"where": "days>99"}, "no row satisfies"),
        ({"runout": -1}, "positive time"),
        ({"skip": -1}, "skip"),
        ({"until": "2020-01-01"}, "dates in and out"),
        ({"dates": "ymd"}, "dates"),
    ],
)
def test_an_option_that_cannot_apply_is_refused(read, options, message):
    with pytest.raises(fl.DataError, match=message):
        read(LOTS, **options)


def test_skip_keeps_the_rows_numbers(read):
    text = "7,8\n1,2\ndays\n14\n27\n39\n45+"
    assert tally(read(text, skip=2)) == TIMED
    with pytest.raises(fl.DataError, match="row 8"):
        read(text + "\nx", skip=2)


@given(
    rows=st.lists(
        st.sampled_from(["{} F", "{} S", "{} Right censored", "{} failed", "{}+ S", "lost F"]),
        min_size=2,
        max_size=9,
    ),
    gap=st.sampled_from([",", "\t", "   "]),
    top=st.sampled_from(["", "Trial 3\nBay 2\nJune 1987\nRun at 30 kN\n\n"]),
    rule=st.sampled_from(["", "-------\n"]),
)
def test_no_unit_is_ever_lost_to_a_preamble(tmp_path_factory, rows, gap, top, rule):
    lines = [row.replace(" ", gap, 1).format(10 + k) for k, row in enumerate(rows)]
    path = tmp_path_factory.getbasetemp() / "rows.txt"
    path.write_text(f"{top}miles{gap}status\n{rule}" + "\n".join(lines))
    try:
        assert fl.read(path).n == len(rows)
    except fl.DataError:
        assert "lost F" in rows or (gap == "   " and top and "{} Right censored" in rows)


def test_a_spoilt_first_row_is_not_a_header(read):
    with pytest.raises(fl.DataError, match=r"row 6.*lost"):
        read("Trial 3\nBay 2\nJune 1987\n\nmiles,status\nlost,F\n27,F\n39,F\n45,S\n50,S")
