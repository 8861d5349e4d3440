"""Samples on which a bound once crashed, crossed another, or collapsed onto its estimate."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats

import fatiguelife as fl
import field_reference as reference
import random_data
from fatiguelife._general.solution import Solution
from fatiguelife._inference.status import Status

FILES = Path(__file__).parents[1] / "files"


def test_withdrawals_at_early_failures_only():
    fit = fl.fit(fl.Sample([10, 10, 20, 20, 30, 40, 50], [1, 0, 1, 0, 1, 1, 1]))
    assert fit.quantile(0.1, side="lower", method="profile").low == pytest.approx(6.83, abs=0.005)
    assert 3 < fit.quantile(0.1, side="lower").low < 6.83


def test_their_resamples_match_a_test_run_unit_by_unit():
    times, failed = [10, 10, 20, 20, 30, 40, 50], [1, 0, 1, 0, 1, 1, 1]
    fits, rng = fl.fit_many([times], [failed]), np.random.default_rng(0)
    lives = stats.fatiguelife(fits.alpha[0], scale=fits.beta[0]).rvs((3000, 7), rng)
    for row in lives:
        running = list(np.sort(row))
        for place in (0, 2):
            row[place : place + 2] = running.pop(0)
            running.pop(rng.integers(len(running)))
        row[4:] = running
    plain, drawn = fl.fit_many(lives, np.tile(failed, (3000, 1))), fits.resample(3000)
    assert stats.ks_2samp(plain.beta, drawn.beta[0]).pvalue > 1e-3
    assert stats.ks_2samp(plain.alpha, drawn.alpha[0]).pvalue > 1e-3


@pytest.fixture(scope="module")
def two_maxima():
    return fl.fit(fl.read(FILES / "two_maxima.csv"))


def test_bounds_rise_with_p_and_agree_with_the_reliability(two_maxima):
    fractions = [0.1, 0.5, 0.7, 0.8]
    profile, calibrated = (
        [two_maxima.quantile(p, side="lower", method=method).low for p in fractions]
        for method in ("profile", "calibrated")
    )
    assert profile == pytest.approx([29.5, 69.7, 99.5, 122.4], abs=0.06)
    assert calibrated == sorted(calibrated)
    assert calibrated == pytest.approx(profile, rel=0.25)
    for p, time in zip(fractions, calibrated, strict=True):
        assert two_maxima.survival(time, side="lower").low == pytest.approx(1 - p, abs=0.01)
    assert two_maxima.test(quantile=(0.8, 23.5), alternative="greater").pvalue < 0.05


@pytest.mark.parametrize("method", ["profile", "calibrated"])
def test_a_confidence_set_with_separate_parts_says_so(two_maxima, method):
    # The second maximum has a root of 1.894, and the valley before it one of 1.965.
    found = two_maxima.quantile(0.8, stats.norm.cdf(1.93), side="lower", method=method)
    assert (found.low < 30, "not connected" in found.note) == (True, True)
    for root in (1.8, 2.1):
        note = two_maxima.quantile(0.8, stats.norm.cdf(root), side="lower", method=method).note
        assert "not connected" not in note


@pytest.fixture(scope="module")
def small_shape():
    return fl.regress("hi ~ x", pd.read_csv(FILES / "small_shape.csv"), lower="lo", entry="en")


@pytest.mark.parametrize("method", [None, "profile"])
def test_a_restricted_search_does_not_settle_on_a_lower_maximum(small_shape, method):
    found = small_shape.survival(58.392, {"x": 3}, side="lower", method=method)
    assert found.low == pytest.approx(0.9, abs=1e-4)


def test_a_failed_search_is_not_taken_for_a_bound(monkeypatch):
    model = fl.regress("hours ~ celsius", fl.datasets.load("motorettes"), failed="failed")
    right, search = model.interval("alpha", method="profile"), Solution.restricted

    def failing(solution, held, *starts):
        found = search(solution, held, *starts)
        if 0.1 < held.x - np.log(model.alpha) < 0.25:
            found.loglik[:], found.status[:] = -1e3, Status.NOT_CONVERGED
        return found

    monkeypatch.setattr(Solution, "restricted", failing)
    assert model.interval("alpha", method="profile").high == pytest.approx(right.high)


def test_resamples_on_a_level_ridge_have_a_likelihood_ratio():
    frame = pd.read_csv(FILES / "coarse_inspections.csv")
    model = fl.regress("hi ~ x", frame, lower="lo", entry="en")
    assert model.lack_of_fit(resamples=199).pvalue > 0.5


def test_an_interval_holds_an_estimate_that_the_bootstrap_rejects():
    frame = pd.DataFrame({"t": fl.BirnbaumSaunders(0.5).sample(40, rng=0), "g": np.arange(40) // 2})
    model = fl.regress("t ~ C(g)", frame)
    found = model.interval("alpha", resamples=199)
    assert (found.low, "biased" in found.note) == (model.alpha, True)
    assert model.test(alpha=model.alpha, resamples=199).pvalue < 0.05


def test_many_small_groups_are_not_referred_to_chi_squared():
    lives = list(fl.BirnbaumSaunders(0.5, 100).sample((90, 6), rng=0))
    assert fl.compare(lives, "shape", resamples=19).method == "calibrated"
    large = list(fl.BirnbaumSaunders(0.5, 100).sample((3, 400), rng=0))
    assert fl.compare(large, "shape").method == "lr"
    assert fl.compare([*large, *lives[:20]], "shape", resamples=19).method == "calibrated"


@pytest.mark.slow
def test_their_test_of_one_shape_keeps_its_level():
    rng = np.random.default_rng(0)
    pvalues = [
        fl.compare(list(lives), "shape", resamples=9, rng=rng).pvalue
        for lives in fl.BirnbaumSaunders(0.5, 100).sample((100, 51, 10), rng=rng)
    ]
    assert np.mean(np.array(pvalues) <= 0.2) == pytest.approx(0.2, abs=0.12)


@pytest.mark.parametrize(("median", "method"), [(2.4, "calibrated"), (1, "profile")])
def test_the_default_goes_by_the_failures_and_not_the_units(median, method):
    rng = np.random.default_rng(0)
    lives, ends = (
        fl.BirnbaumSaunders(0.5, median).sample(1100, rng=rng),
        rng.uniform(0.5, 1.5, 1100),
    )
    frame = pd.DataFrame({"t": np.minimum(lives, ends), "failed": lives <= ends})
    assert fl.fit(fl.read(frame), boundary=True).quantile(0.01, resamples=39).method == method
    model = fl.regress("t ~ 1", frame, failed="failed")
    assert model.quantile(0.01, {}, resamples=39).method == method


@pytest.mark.parametrize(("n", "method"), [(600, "calibrated"), (1001, "profile")])
def test_every_kind_of_fit_changes_its_default_at_the_same_size(n, method):
    times = fl.BirnbaumSaunders(0.5).sample(n)
    fits = [fl.fit(times), fl.regress("t ~ 1", pd.DataFrame({"t": times}))]
    for fit, at in zip([*fits, fl.fit_rival(times, "weibull")], [(), ({},), ()], strict=True):
        assert fit.quantile(0.1, *at, resamples=39).method == method
        assert fit.mean(*at, resamples=39).method == method


@pytest.mark.parametrize("end", [120, np.inf])
def test_the_test_of_fit_keeps_its_level_under_two_schedules(end):
    rng, gaps, pvalues = np.random.default_rng(0), np.repeat([12.0, 60.0], 100), []
    for lives in stats.fatiguelife(0.5, scale=100).rvs((200, 200), rng):
        lower = np.minimum(lives // gaps * gaps, end)
        sample = fl.Sample.intervals(lower, np.where(lives < end, lower + gaps, np.inf))
        pvalues.append(fl.goodness_of_fit(sample, resamples=19, rng=rng).pvalue)
    assert np.mean(np.array(pvalues) <= 0.5) == pytest.approx(0.5, abs=0.11)


def test_rounding_with_censoring_states_its_error_rate():
    times = np.rint(fl.BirnbaumSaunders(0.5, 100).sample(100, rng=0) / 20) * 20
    notes = [
        fl.goodness_of_fit(sample, resolution=20, resamples=19).note
        for sample in (times, fl.Sample(times.clip(max=130), times < 130))
    ]
    assert ["0.5% to 1.7%" in note for note in notes] == [False, True]


def test_a_bound_spans_a_second_maximum_of_a_truncated_regression(two_maxima):
    sample = two_maxima.sample
    frame = pd.DataFrame({"t": sample.times, "failed": sample.failed, "entry": sample.entry})
    model, level = fl.regress("t ~ 1", frame, failed="failed", entry="entry"), stats.norm.cdf(1.93)
    found = model.quantile(0.8, {}, level, side="lower", method="profile")

    def root(rise):  # of the limit in which the median is zero
        return np.sqrt(2 * (model.loglik - reference.loglik_of_scores(sample, rise, 0.0)))

    rise = optimize.brentq(lambda rise: root(rise) - 1.93, 0.165, 0.3)
    assert found.low == pytest.approx((stats.norm.ppf(0.8) / rise) ** 2, rel=1e-3)
    assert "not connected" in found.note


def test_a_bound_spans_a_maximum_whose_slope_has_the_opposite_sign():
    data = random_data.make(12991)
    model, rows = fl.regress(**data.regression()), data.frame
    other = stats.fatiguelife(18.37, scale=np.exp(13.091 - 8.183 * np.log(rows.x)))
    chances = (other.sf(rows.lower) - other.sf(rows.upper)) / other.sf(rows.entry)
    assert model.coef["log(x)"] > 0
    assert 0 < 2 * (model.loglik - rows["count"] @ np.log(chances)) < stats.chi2.ppf(0.9, 1)
    found = model.survival(230, {"x": 1}, 0.9, method="profile")
    assert found.high > stats.fatiguelife.sf(230, 18.37, scale=np.exp(13.091)) > 0.98
    assert "not connected" in found.note


@pytest.mark.parametrize(
    ("n", "p", "side"),
    [
        (1, 0.3, "upper"),
        (2, 0.5, "lower"),
        (3, 0.3, "lower"),
        (10, 0.1, "lower"),
        (10, 0.9, "upper"),
    ],
)
def test_a_bound_is_where_the_test_rejects_when_resamples_often_repeat_the_data(n, p, side):
    fit = fl.fit(fl.Sample.intervals([0.5] * n, [1.0] * n), boundary=True)
    found = fit.quantile(p, level=0.9, side=side)
    bound, outward = (found.low, 0.99) if side == "lower" else (found.high, 1.01)
    alternative = "greater" if side == "lower" else "less"
    inside, outside = (
        fit.test(quantile=(p, time), alternative=alternative).pvalue
        for time in (bound / outward, bound * outward)
    )
    assert inside >= 0.1 >= outside
