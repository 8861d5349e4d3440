import mpmath as mp
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import fatiguelife as fl
import field_reference as reference
from fatiguelife._data.turnbull import survival_steps, turnbull

LATE = fl.Sample(
    [3, 5, 6, 8, 9, 12, 12, 14], [1, 1, 0, 1, 1, 0, 1, 0], entry=[0, 2, 0, 4, 5, 6, 7, 8.5]
)


@given(
    st.integers(0, 10**6),
    st.sampled_from([0.2, 0.8, 3]),
    st.sampled_from([8, 40]),
    st.sampled_from([(True, False), (False, True), (True, True)]),
)
def test_the_supremum_against_a_slow_search(seed, alpha, n, kind):
    sample = reference.random_sample(seed, alpha, n, *kind)
    try:
        fit = fl.fit(sample, boundary=True)
    except fl.NoEstimateError as error:
        assert "orders of magnitude" not in str(error)
        return
    assert fit.loglik >= reference.supremum(sample) - 1e-6
    if not fit.boundary:
        life = stats.fatiguelife(fit.alpha, scale=fit.beta)
        assert fit.loglik == pytest.approx(reference.loglik(sample, life), abs=1e-7)
    elif fit.alpha:
        limit = fit.distribution
        height = reference.loglik_of_scores(sample, limit.rise, limit.fall)
        assert fit.loglik == pytest.approx(height, abs=1e-7)


def test_the_covariance_against_mpmath():
    def height(alpha, beta):
        def surviving(t):
            return mp.ncdf((mp.sqrt(beta / t) - mp.sqrt(t / beta)) / alpha) if t else 1

        return sum(
            mp.log((-mp.diff(surviving, t) if failed else surviving(t)) / surviving(entry))
            for t, failed, entry in zip(LATE.times, LATE.failed, LATE.entry, strict=True)
        )

    fit = fl.fit(LATE)
    orders = [[(2, 0), (1, 1)], [(1, 1), (0, 2)]]
    hessian = [[float(mp.diff(height, (fit.alpha, fit.beta), k)) for k in row] for row in orders]
    np.testing.assert_allclose(fit.cov, -np.linalg.inv(hessian), rtol=1e-6)


def test_an_entry_of_zero_is_no_entry():
    mice = fl.datasets.load("mice")
    same = fl.Sample(mice.times, mice.failed, counts=mice.counts, entry=0 * mice.times)
    assert fl.fit(same).quantile(0.1) == fl.fit(mice).quantile(0.1)


def test_splitting_a_life_at_any_age_changes_no_likelihood():
    mice = fl.datasets.load("mice")
    split = fl.Sample(
        [*mice.times, 30],
        [*mice.failed, False],
        counts=[*mice.counts, mice.n],
        entry=[30] * mice.times.size + [0],
    )
    whole, parts = fl.fit(mice), fl.fit(split)
    assert (parts.alpha, parts.beta) == pytest.approx((whole.alpha, whole.beta))
    assert parts.loglik == pytest.approx(whole.loglik)


def test_the_product_limit_counts_only_the_units_at_risk():
    counted = [((LATE.entry < t) & (LATE.times >= t)).sum() for t in LATE.times[LATE.failed]]
    expected = np.cumprod(1 - 1 / np.array(counted))
    np.testing.assert_allclose(survival_steps(LATE).survival, expected)
    steps = turnbull(LATE.lower, reference.upper_ends(LATE), np.ones(8), LATE.entry)
    at_failures = np.searchsorted(steps.times, LATE.times[LATE.failed])
    np.testing.assert_allclose(steps.survival[at_failures], expected, atol=1e-6)


def test_turnbull_on_a_shared_schedule_is_the_life_table():
    lower, upper = [0, 1, 2, 3, 1, 2, 3], [1, 2, 3, np.inf, 2, 3, np.inf]
    sample = fl.Sample.intervals(lower, upper, [1, 2, 3, 4, 5, 6, 7], entry=[0] * 4 + [1] * 3)
    expected = np.cumprod([9 / 10, 20 / 27, 11 / 20])
    np.testing.assert_allclose(survival_steps(sample).survival, expected, atol=1e-6)


def test_limits_say_so_if_no_unit_was_seen_young():
    sample = fl.Sample(LATE.times, LATE.failed, entry=LATE.entry.clip(1.5))
    assert "no unit was observed before age 1.5" in fl.fit(sample, boundary=True).quantile(0.1).note


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ([0, 6, 1], r"entry\[1\]"),
        ([0, 1, 9], r"entry\[2\]"),
        ([3, 0, 0], r"entry\[0\]"),
        ([0, -1, 0], r"entry\[1\]"),
        ([0, np.nan, 0], r"entry\[1\]"),
        ([0, 1], "entry"),
    ],
)
def test_an_impossible_entry_names_its_row(entry, message):
    with pytest.raises(fl.DataError, match=message):
        fl.Sample([3, 5, 8], [1, 1, 0], entry=entry)
    if len(entry) == 3:
        frame = pd.DataFrame({"t": [3, 5, 8], "x": [1, 2, 4], "since": entry})
        with pytest.raises(fl.DataError, match=message):
            fl.regress("t ~ x", frame, failed=[1, 1, 0], entry="since")


def test_an_entry_within_an_interval_names_its_row():
    with pytest.raises(fl.DataError, match=r"entry\[1\].*not exceed the lower end"):
        fl.Sample.intervals([1, 2], [2, 4], entry=[0, 3])
