"""A column is used, or harmless, or the user hears of it."""

import ast
import re
import warnings
from math import inf

import numpy as np
import pandas as pd
import pytest

import fatiguelife as fl
from units import tally, timed

pytestmark = pytest.mark.filterwarnings("error::fatiguelife.DataWarning")

LIVES = [412, 170, 655, 298, 521, 233, 389, 804, 347, 466, 275, 590]


def frame(**columns):
    return pd.DataFrame({"hours": LIVES} | columns)


@pytest.mark.parametrize(
    "column",
    [
        {"specimen": range(1, 13)},
        {"Serial no": [f"S{7 * k % 12}" for k in range(12)]},
        {"remarks": ["see photo", "", "grip"] * 4},
        {"stress": 300},
        {"unit": "h"},
        {"tested on": pd.date_range("2020-01-01", periods=12)},
        {"log life": np.log(LIVES)},
        {"median rank": (np.argsort(np.argsort(LIVES)) + 0.7) / 12.4},
        {"batch": [1, 1, 2, 2] * 3},
        {"side": ["Left", "Left", "Right", "Right"] * 3},
        {"room temp": [20, 21, 22] * 4},
        {"failure mode": "crack"},
    ],
)
def test_a_harmless_column_raises_no_warning(column):
    assert fl.read(frame(**column)).times.tolist() == LIVES


@pytest.mark.parametrize(
    ("column", "message"),
    [
        ({"MPa": [200, 300] * 6}, "column 'MPa' .2 levels.*pools all the units"),
        ({"load": np.linspace(10, 20, 12)}, "column 'load'.*pools all the units"),
        ({"rig": ["A" if t > 400 else "B" for t in LIVES]}, "depend on column 'rig'.*fl.compare"),
        (
            {"x": [round(9000 / t) + 3.5 * (t % 3) for t in LIVES]},
            "depend on column 'x'.*fl.regress",
        ),
        ({"serial": [1, 2, 3, 4, 5, 6, 7, 8, 9, 9, 1, 2]}, "repeats 3 identifiers"),
        ({"pump": list("aabbccddeeff")}, "repeats 6 identifiers"),
        ({"repair no": [1, 2, 3] * 4}, "repairs"),
        ({"intact": ["✗", "✗", "✓"] * 4}, "'intact'.*could be the status"),
        ({"No.": [1, 3, 1, 1, 2, 1, 1, 9, 1, 1, 4, 1]}, "number of units"),
        ({"prior hours": [0, 100, 250, 0] * 3}, "never exceeds"),
        ({"unit": ["hours", "days"] * 6}, "convert all the times"),
        ({"w": [1, 3, 1, 1, 2, 1, 1, 9, 1, 1, 4, 1]}, "'w'.*the number of units"),
        ({"tag": [1, 2, 1, 1] * 3}, "'tag'.*could be the status"),
        ({"kind": ["Left", "Right"] * 6}, "(?s)'kind'.*6 of them left-censored"),
        (
            {"start": [0, 100, 250, 0] * 3},
            "'start' was not used, but it could be an entry age.*never exceeds",
        ),
        ({"entry": [900, 30, 700, 500] * 3}, "'entry'.*an entry age.*often exceeds"),
    ],
)
def test_a_column_that_could_change_the_answer_is_named(column, message):
    with pytest.warns(fl.DataWarning, match=message) as caught:
        assert fl.read(frame(**column)).times.tolist() == LIVES
    assert [one.filename for one in caught] == [__file__]


def test_specimen_numbers_may_start_again_at_each_stress():
    with pytest.warns(fl.DataWarning) as caught:
        fl.read(frame(specimen=[1, 2, 3, 4] * 3, MPa=np.repeat([200, 250, 300], 4)))
    assert ["MPa" in str(one.message) for one in caught] == [True]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "pump,days,failed\na,5,1\na,9,1\na,12,0\nb,7,1\nb,15,0\nc,11,0",
            "repeats 2 identifiers.*repairs",
        ),
        ("days,event\n5,Repair\n9,Repair\n12,End", "repairs"),
        ("days,TrunTime,TrunType\n5,30,Right\n9,30,Right", "Right truncation"),
        ("days,truncated at\n5,30\n9,40", "Right truncation"),
    ],
)
def test_what_cannot_be_fitted_is_called_by_its_name(read, text, message):
    with pytest.raises(fl.DataError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("x,days,failed\n1,5,1\n2,6,1\n3,7,1\n1,9,0\n2,12,0\n3,15,0", {}, "repairs"),
        (
            "weeks,y\n" + "".join(f"{k // 3 + 1},{k * 7 % 9}.5\n" for k in range(9)),
            {},
            "Degradation",
        ),
        (
            "days,cause\n5,pit\n7,pit\n9,rub\n8,rub\n6,leak\n4,leak",
            {"status": "none"},
            "3 failure modes",
        ),
        ("from,to,event\n5,5,2\n5,8,3\n8,8,0", {}, "common convention"),
        ("days,cause\n5,pit\n7,pit\n9,rub", {"where": "cause=pit"}, "biases the estimates"),
        ("days,event\n5,left\n7,right", {"failure": "right"}, "override the usual meaning"),
        ("lower,upper\n0,5\n5,8\n8,9", {"time": "upper"}, "failed between the times"),
        ("days\n412\n733\n1000\n1000\n1000\n1290\n1714", {}, "as in 1000"),
        ("days\n412\n688\n951\n2051", {}, "sum of the others"),
        ("days,percent failed\n10,5\n20,20\n30,45\n40,80", {}, "are inspection times"),
        ("Oil age,y\n5,1.5\n9,0.2\n2,0.9", {}, "often a covariate"),
    ],
)
def test_other_doubts(read, text, options, message):
    with pytest.warns(fl.DataWarning, match=message):
        read(text, **options)


def first_advice(message):
    sentence = re.search(r"\), give (`\w+=.*?`(?: and `\w+=.*?`)*)", message)[1]
    return {k: ast.literal_eval(v) for k, v in re.findall(r"`(\w+)=(.*?)`", sentence)}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("cycles\n21\n47\n83\n100\n100\n100", timed([21, 47, 83], [100] * 3)),
        ("cycles\n21\n47\n83\n100\n100", timed([21, 47, 83], [100] * 2)),
        ("cycles\n212\n477\n1002\n1004\n1007", timed([212, 477], [1002, 1004, 1007])),
        ("days tag\n5 1\n7 1\n9 2\n9 2", timed([5, 7], [9, 9])),
        ("days,mode\n5,pit\n7,\n8,pit\n9,", timed([5, 8], [7, 9])),
        ("days,runout\n5,\n7,x\n8,", timed([5, 8], [7])),
        ("days,status\n5,2\n7,1\n8,0", timed([5, 7], [8])),
        ("days,note\n5,grip\n7,run-out at night\n8,", timed([5, 8], [7])),
        ("days,event,w\n5,1,2\n9,0,30", timed([5, 5], [9] * 30)),
        ("days,failed\n5,3\n7,4", timed([5] * 3 + [7] * 4)),
        ("start,stop,event\n0,5,1\n3,8,0", {(5, 5): 1, (3, 8, inf): 1}),
        ("km at install,km at removal\n100,140\n20,90", timed([40, 70])),
        ("a,b\n0,5\n5,8\n8,NA", {(0, 5): 1, (5, 8): 1, (8, inf): 1}),
        ("from,to,event\n0,5,a\n5,8,a\n8,8,b", {(0, 5): 1, (5, 8): 1, (8, inf): 1}),
        ("from,to,qty\n0,5,1\n5,8,2\n8,8,9", {(0, 5): 1, (5, 8): 2, (8, inf): 9}),
        ("installed,removed\n01/02/2021,01/03/2021\n01/02/2021,03/02/2021", timed([28, 2])),
        ("installed,removed\n2021-01-01,2021-01-09\n2021-01-04,", timed([8], [5])),
        ("days,tested,failed\n5,9,1\n7,9,3", {(0, 5): 1, (5, 7): 2, (7, inf): 6}),
        ("age at inspection,cracked\n5,0\n7,1", {(5, inf): 1, (0, 7): 1}),
        ("days,remarks\n5,\n7,still in service\n8,", timed([5, 8], [7])),
        ("lower,upper,t0\n2,5,0\n6,9,6\n9,,7", {(2, 5): 1, (6, 6, 9): 1, (7, 9, inf): 1}),
        ("days,status\n5,Removed\n7,Running", timed([5], [7])),
        (
            "installed,removed\n2021-01-01,2021-01-03\n2021-01-04,2021-01-09\n2021-01-05,2021-01-09",
            timed([2], [5, 4]),
        ),
        (
            "installed,monitoring start,failed on\n2021-01-01,2021-01-04,2021-01-09\n"
            "2021-01-06,2021-01-04,2021-01-08",
            {(3, 8, 8): 1, (2, 2): 1},
        ),
        ("TRIAL\n5,F\n7,F\n9,S", timed([5, 7], [9])),
    ],
)
def test_the_first_advice_gives_the_right_lives_and_no_further_doubt(read, text, expected):
    with pytest.raises((fl.DataError, fl.DataWarning)) as doubt:
        read(text)
    assert tally(read(text, **first_advice(str(doubt.value)))) == expected


def test_ties_at_the_longest_life_may_be_failures(read):
    assert read("days\n21\n47\n83\n100\n100\n100", runout="none").censored == 0
    assert read("days\n3\n4\n4\n5\n5\n5\n6\n6\n6\n7\n7\n7").censored == 0
    with pytest.raises(fl.DataError, match="runout=90"):
        read("days\n21\n47\n90\n90", end=90)


@pytest.mark.parametrize(
    "text",
    [
        "days\n5\nNULL\n7",
        'days\n1\n""\n3',
        "lower,upper\n0,5\n5,?\n1,2",
        "days,status\n5,F\n,S\n7,F",
    ],
)
def test_no_message_advises_deleting_a_row_that_may_be_a_survivor(read, text):
    with pytest.raises(fl.DataError, match="row 3") as refusal:
        read(text)
    assert not re.search("delete|drop|remove", str(refusal.value))


@pytest.mark.parametrize("inspected", [False, True])
@pytest.mark.parametrize(("factor", "least", "most"), [(1, 0, 6), (3, 95, 100)])
def test_a_group_is_named_if_it_matters_and_seldom_otherwise(inspected, factor, least, most):
    """Of 100 files. One group is stopped sooner, which must not pass for an effect."""
    named = 0
    for seed in range(100):
        lives = fl.BirnbaumSaunders(0.5, 100).sample(60, rng=seed) * np.repeat([1, factor], 30)
        ends = np.repeat([120, 400], 30)
        columns = {"hours": np.minimum(lives, ends), "failed": lives < ends}
        if inspected:
            lower = np.minimum(lives // 40 * 40, ends)
            columns = {"lower": lower, "upper": np.where(lives < ends, lower + 40, inf)}
        with warnings.catch_warnings(record=True, action="always") as caught:
            fl.read(pd.DataFrame(columns | {"plant": np.repeat(["north", "south"], 30)}))
        named += len(caught)
    assert least <= named <= most
