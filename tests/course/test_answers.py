import json
from dataclasses import asdict

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fatiguelife as fl
from fatiguelife import course
from fatiguelife.course import Answer, _assignments

SIZEABLE = st.floats(1e-6, 1e9) | st.floats(-1e9, -1e-6)
INTERVAL = Answer("an interval", [0.2, 0.6], mistakes={"The tails swap.": [0.05, 0.4]})
DECISION = Answer("the decision", "accept", choices=["accept", "reject"])


@given(SIZEABLE)
def test_three_digits_are_enough_and_two_per_cent_is_too_much(value):
    answer = Answer("x", value)
    assert answer.judge(float(f"{value:.3g}")).right
    assert not answer.judge(1.02 * value).right and not answer.judge(-value).right


def test_a_right_simulation_passes_and_a_biased_one_fails():
    rng, n = np.random.default_rng(1), 10_000
    ours = rng.binomial(n, 0.05) / n
    answer = Answer("a size", ours, mcse=np.sqrt(2 * ours * (1 - ours) / n))
    assert all(answer.judge(rate).right for rate in rng.binomial(n, 0.05, 2000) / n)
    assert not any(answer.judge(rate).right for rate in rng.binomial(n, 0.08, 2000) / n)


@pytest.mark.parametrize(
    "answer",
    [
        (0.2, 0.6),
        (np.array(0.2), np.array(0.6)),
        (np.array([0.2]), 0.6),
        np.array([[0.2], [0.6]]),
        pd.Series([0.2, 0.6]),
        {"low": 0.2, "high": 0.6},
    ],
)
def test_numbers_may_come_in_any_container(answer):
    assert INTERVAL.judge(answer).right


def test_the_librarys_interval_is_an_answer():
    found = fl.fit([3, 4, 6, 9]).interval("beta", method="profile")
    assert Answer("x", [found.low, found.high]).judge(found).right


@pytest.mark.parametrize(
    ("answer", "given", "comment"),
    [
        (INTERVAL, [0.05, 0.4], "The tails swap."),
        (INTERVAL, [0.6, 0.2], "reverse order"),
        (INTERVAL, [20, 60], "not a percentage"),
        (INTERVAL, [0.2, 0.7], "look again at number 2"),
        (INTERVAL, [0.2, np.nan], "NaN"),
        (INTERVAL, 0.2, "a list of 2 numbers"),
        (INTERVAL, [[0.2], [0.6, 1]], "a list of 2 numbers"),
        (INTERVAL, ..., "Not answered"),
        (INTERVAL, [..., ...], "Not answered"),
        (Answer("x", 1), True, "one number"),
        (Answer("x", 1), "1", "one number"),
        (Answer("x", 1), print, "one number"),
        (Answer("x", 1), 10**400, "one number"),
        (Answer("x", np.inf), 1e300, "Not right"),
        (Answer("x", 5), np.inf, "Not right"),
        (Answer("x", True), 1, "True or False"),
        (DECISION, "reject", "Not right"),
        (DECISION, "accept or reject", '"accept" or "reject"'),
    ],
)
def test_a_wrong_answer_gets_a_comment(answer, given, comment):
    judged = answer.judge(given)
    assert not judged.right and comment in judged.comment


def test_words_truth_values_and_infinite_bounds_can_be_right():
    assert DECISION.judge(" Accept ").right
    assert DECISION.judge(np.where(True, "accept", "reject")).right
    assert Answer("x", np.True_).judge(np.float64(1) < 2).right
    assert Answer("x", [3, np.inf]).judge((3.001, float("inf"))).right


def test_an_answer_is_the_same_after_json():
    for answer in (INTERVAL, DECISION, Answer("x", np.array([1, np.inf]), mcse=np.array([0.1, 0]))):
        assert Answer(**json.loads(json.dumps(asdict(answer)))) == answer


@pytest.mark.parametrize(
    "options",
    [
        {"value": np.nan},
        {"value": None},
        {"value": "yes"},
        {"value": 1, "mcse": np.inf},
        {"value": 1, "tolerance": -1},
        {"value": [1, 2], "mcse": [1, 2, 3]},
    ],
)
def test_an_answer_that_could_not_be_judged_is_refused(options):
    with pytest.raises(fl.DataError, match="the median"):
        Answer("the median", **options)


@given(st.lists(st.floats(), min_size=1, max_size=40), st.text())
def test_data_are_handed_out_exactly(numbers, word):
    frame = pd.DataFrame({"x": numbers, "failed": True, "where, when": word.replace("\0", "")})
    names = {"np": np, "pd": pd}
    pd.testing.assert_frame_equal(
        eval(_assignments._literal(frame), names), frame, check_exact=True
    )
    np.testing.assert_array_equal(eval(_assignments._literal(np.array(numbers)), names), numbers)
    assert eval(_assignments._literal(word)) == word


def test_the_generator_depends_on_each_argument_and_on_nothing_else():
    calls = [("s", "a", "x"), ("t", "a", "x"), ("s", "b", "x"), ("s", "a", "y"), ("s", "ax", "")]
    first, again = ([course.generator(*call).random() for call in calls] for _ in range(2))
    assert first == again and len(set(first)) == len(calls)


def test_check_recognises_a_mistake_anywhere_and_reveals_nothing(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    mice = fl.fit(fl.Sample.type2([41, 44, 46, 54, 55, 58, 60], n=10))
    slope = mice.test(alpha=0.1, method="gradient").statistic / (mice.alpha - 0.1)
    right = 0.1 * slope * np.log(mice.alpha / 0.1)
    course.check("3.2", for_log=right)
    course.check("3.2", for_log=10 * right, for_square=1)
    printed = capsys.readouterr().out
    assert [line[0] for line in printed.splitlines()] == ["✓", "·", "✗", "✗"]
    assert "chain rule" in printed and not any(character.isdecimal() for character in printed)


@pytest.mark.parametrize(
    ("exercise", "answers", "message"),
    [("3.99", {}, "can check 3.1"), ("three", {}, "such as"), ("3.2", {"x": 1}, "for_log")],
)
def test_check_names_what_it_could_check(exercise, answers, message):
    with pytest.raises(fl.DataError, match=message):
        course.check(exercise, **answers)
