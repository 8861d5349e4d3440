import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fatiguelife as fl
from fatiguelife._data import labels

UNITS = pd.DataFrame(
    {"hours": [3.0, 5, 8, 9, 12], "failed": [1, 0, 1, 1, 0], "n": [1, 2, 3, 4, 5]}, list("abcde")
)
ORDERS = st.permutations(range(5))


@settings(max_examples=20)
@given(ORDERS, ORDERS, ORDERS)
def test_a_samples_series_are_paired_by_label(first, second, third):
    units, counts = UNITS.iloc[first], UNITS.n.iloc[third]
    sample = fl.Sample(units.hours, UNITS.failed.iloc[second], counts=counts)
    assert np.array_equal(np.c_[sample.times, sample.failed, sample.counts], units)
    sample = fl.Sample.intervals(units.hours, 2 * UNITS.hours.iloc[second], counts)
    assert np.array_equal(sample.times, 2 * sample.lower)
    assert np.array_equal(sample.counts, units.n)


def test_identical_indexes_pair_by_position_even_with_repeats():
    units = UNITS.set_axis(list("aabba"))
    assert np.array_equal(fl.Sample(units.hours, units.failed).failed, UNITS.failed)


@pytest.mark.parametrize(
    ("times", "failed"),
    [
        (UNITS.hours, UNITS.failed.reset_index(drop=True)),
        (UNITS.hours[:4], UNITS.failed),
        (UNITS.hours.set_axis(list("aabbc")), UNITS.failed.set_axis(list("ababc"))),
    ],
)
def test_other_indexes_are_refused(times, failed):
    with pytest.raises(fl.DataError, match=r"indexes of times and failed differ.*to_numpy"):
        fl.Sample(times, failed)


def test_times_without_labels_cannot_choose_between_two_orders():
    with pytest.raises(fl.DataError, match="indexes of failed and counts differ"):
        fl.Sample(UNITS.hours.to_numpy(), UNITS.failed, counts=UNITS.n[::-1])


def test_tables_are_paired_on_both_axes():
    _, paired = labels.aligned({"times": UNITS, "failed": UNITS.iloc[::-1, ::-1]})
    pd.testing.assert_frame_equal(paired, UNITS)
    with pytest.raises(fl.DataError, match="columns of times and failed differ"):
        labels.aligned({"times": UNITS, "failed": UNITS.add_prefix("is_")})


@pytest.mark.parametrize("take", [fl.fit, fl.Sample])
@pytest.mark.parametrize(
    "table", [UNITS, UNITS.assign(lot="x"), UNITS[["hours"]], UNITS.to_numpy()]
)
def test_a_table_is_not_a_sample(take, table):
    with pytest.raises(fl.DataError, match="must be a flat sequence"):
        take(table)
