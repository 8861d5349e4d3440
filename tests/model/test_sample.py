import pickle

import numpy as np
import pandas as pd
import pytest

import fatiguelife as fl

ENTRY_POINTS = [
    fl.Sample,
    fl.fit,
    lambda times: fl.Sample.type1(times, n=9, end=99),
    lambda times: fl.Sample.type2(times, n=9),
    lambda times: fl.fit_many([times]),
]


@pytest.mark.parametrize("entry", ENTRY_POINTS)
@pytest.mark.parametrize("bad", [0, -3, np.inf, np.nan, None, pd.NA, "7", 2j])
def test_a_bad_time_is_named_by_position(entry, bad):
    with pytest.raises(fl.DataError, match=r"\[(0, )?2\] is"):
        entry([1, 2, bad, 4])


@pytest.mark.parametrize("codes", [[1, 2, 1], [1, -1, 1], [1, 0.5, 0], [True, None, False]])
def test_other_status_codings_are_never_cast(codes):
    with pytest.raises(fl.DataError, match=r"failed\[1\]"):
        fl.Sample([1, 2, 3], codes)
    with pytest.raises(fl.DataError, match=r"failed\[0, 1\]"):
        fl.fit_many([[1, 2, 3]], [codes])


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: fl.fit([]), "empty"),
        (lambda: fl.fit_many([[]]), "empty"),
        (lambda: fl.fit(5), "flat sequence"),
        (lambda: fl.fit_many([1, 2]), "one sample in each row"),
        (lambda: fl.fit_many([[1, 2], [1]]), "unequal lengths"),
        (lambda: fl.fit_many([[1, 2]], [[1, 0, 1]]), "unequal shapes"),
        (lambda: fl.Sample([1, 2], [1]), "times has 2 values and failed has 1"),
        (lambda: fl.Sample([1, 2], ["F", "X"]), r"failed\[1\] is 'X'"),
        (lambda: fl.Sample([1, 2], ["left", "S"]), "left-censored"),
        (lambda: fl.Sample([1, 2], counts=[1, 1.5]), r"counts\[1\] is 1.5"),
        (lambda: fl.Sample([1, 2], counts=[-1, 1]), r"counts\[0\] is -1"),
        (lambda: fl.Sample([1, 2], counts=[0, 0]), "empty"),
        (lambda: fl.Sample(np.ma.array([1, 2], mask=[0, 1])), r"times\[1\] is missing"),
        (lambda: fl.Sample(pd.Series([1, None], dtype="Int64")), r"times\[1\] is missing"),
        (lambda: fl.Sample(pd.to_timedelta([1, 2], "h")), "durations"),
        (lambda: fl.Sample(np.array([True, True])), "swapped"),
        (lambda: fl.Sample.type1([1, 9], n=5, end=8), r"failures\[1\] is 9"),
        (lambda: fl.Sample.type2([1, 2, 3], n=2), "3 failures"),
        (lambda: fl.Sample.type2([1, 2, 3], n=4.5), "whole number"),
    ],
)
def test_bad_input_names_its_cause(make, message):
    with pytest.raises(fl.DataError, match=message):
        make()


@pytest.mark.parametrize(
    ("sample", "scheme", "end"),
    [
        (fl.Sample([1, 2]), "complete", None),
        (fl.Sample([1, 2, 2], [1, 1, 0]), "type2", None),
        (fl.Sample([1, 2, 3], [1, 1, 0]), "type1", 3),
        (fl.Sample([1, 2, 3], [1, 0, 1]), "right", None),
        (fl.Sample([1, 2, 3], [1, 1, 0], counts=[1, 1, 0]), "complete", None),
        (fl.Sample.type1([1, 2], n=5, end=2), "type1", 2),
        (fl.Sample.type1([1, 2], n=2, end=7), "type1", 7),
        (fl.Sample.type1([], n=5, end=2), "type1", 2),
    ],
)
def test_a_sample_knows_its_scheme(sample, scheme, end):
    for copy in (sample, pickle.loads(pickle.dumps(sample))):
        assert (copy.scheme, copy.end) == (scheme, end)


def test_a_sample_is_immutable_and_owns_its_data():
    times = np.array([1.0, 2.0])
    sample = fl.Sample(times)
    times[0] = 9
    assert sample.times[0] == 1
    with pytest.raises(ValueError, match="read-only"):
        sample.times[0] = 5
    with pytest.raises(AttributeError):
        sample.scheme = "type1"
