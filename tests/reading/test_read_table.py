"""`read_table` gives the sample of `read`, with its covariates, ready for `regress`."""

import numpy as np
import pandas as pd
import pytest

import fatiguelife as fl
from units import tally, timed

pytestmark = pytest.mark.filterwarnings("error::fatiguelife.DataWarning")


@pytest.fixture
def table_of(tmp_path):
    def table_of(text, **options):
        (tmp_path / "lives.csv").write_text(text, encoding="utf-8")
        return fl.read_table(tmp_path / "lives.csv", **options)

    return table_of


def test_a_file_gives_the_regression_of_the_same_data_typed_in(table_of):
    table = table_of(
        "Rig 2\n\nkN;lot;cycles;qty\n3,5;A;41;2\n3,5;B;55;1\n2,5;;390;1\n2,5;A;500+;3\n3;B;170;1"
    )
    typed = pd.DataFrame({"kN": [3.5, 3.5, 2.5, 2.5, 3], "cycles": [41, 55, 390, 500, 170]})
    expected = fl.regress(
        "cycles ~ log(kN)", typed, failed=typed.cycles != 500, counts=[2, 1, 1, 3, 1]
    )
    assert table.regress("cycles ~ log(kN)").loglik == pytest.approx(expected.loglik, rel=1e-12)
    assert (table.time, table.frame.lot.isna().tolist()) == ("cycles", [0, 0, 1, 0, 0])
    rival = fl.regress_rival("cycles ~ kN", table.frame, "weibull", **table.arguments)
    assert tally(rival.sample) == tally(table.sample)


def test_covariates_follow_the_rows_of_an_inspection_table(table_of):
    table = table_of(
        "kV,days,tested,failed\n9,5,10,4\n9,8,12,10\n4,5,11,1\n4,8,10,3",
        tally="separate",
        status="failed",
        counts="tested",
    )
    units = table.frame.groupby(["kV", "failed"])["count"].sum().to_dict()
    assert units == {(4, False): 17, (4, True): 4, (9, False): 8, (9, True): 14}
    assert tally(table.regress(f"{table.time} ~ kV").sample) == tally(table.sample)


def test_a_covariate_keeps_a_name_that_the_table_also_needs(table_of):
    table = table_of("hours,state,count\n5,F,1.5\n7,F,2.5\n9,S,2", counts="none")
    assert table.frame["count"].tolist() == [1.5, 2.5, 2]
    assert table.frame[table.arguments["counts"]].tolist() == [1, 1, 1]


@pytest.mark.parametrize("named", ["a:c", "a,b,c", ["a", "b", "c"], [2, 3, 4], "2:4"])
def test_replicates_are_stacked_without_their_blanks(table_of, named):
    table = table_of("MPa,a,b,c\n300,41,55,\n200,390,500+,420", replicates=named)
    assert tally(table.sample) == timed([41, 55, 390, 420], [500])
    assert table.frame.MPa.tolist() == [300, 300, 200, 200, 200]
    assert "".join(table.frame.replicate) == "ababc"


def test_units_that_are_not_listed_have_no_covariates(table_of):
    table = table_of("hours,mm\n5,1.5\n7,1.2\n8,1.4", end=10, n=9)
    assert np.isnan(table.frame.mm).tolist() == [False, False, False, True]
    with pytest.raises(fl.DataError, match="mm"):
        table.regress("hours ~ mm")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"formula": "a ~ b"}, "an option"),
        ({"replicates": "a:z"}, "no column 'z'"),
        ({"replicates": "a:b", "time": "a"}, "give no other"),
        ({"time": "a", "status": "b", "censored": 1, "left_censored": 1}, "two meanings"),
        ({"time": "a", "status": "b", "censored": 7}, "but not '7'"),
    ],
)
def test_options_that_cannot_apply_are_refused(table_of, options, message):
    with pytest.raises(fl.DataError, match=message):
        table_of("a,b\n5,1\n7,2\n9,2", **options)


def test_an_offered_reading_says_what_becomes_of_the_other_codes(tmp_path):
    causes = ["", "leak", "overhaul", "crack"] * 3
    rows = [f"{100 + 37 * k},{cause}" for k, cause in enumerate(causes)]
    (path := tmp_path / "lives.csv").write_text("\n".join(["hours,reason", *rows]))
    said = r"a blank .* and every other value means a failure \(9 of 12 units failed\)"
    with pytest.raises(fl.DataError, match=said):
        fl.read(path)
