"""Each row of the intervals for many samples must be what a user gets from that sample."""

from typing import get_args

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import special

import fatiguelife as fl
from fatiguelife import simulation

LIFE = fl.BirnbaumSaunders(0.6, 3.0)
METHODS = get_args(fl.Fits.interval.__annotations__["method"])
GENERAL = get_args(fl.Fits.quantile.__annotations__["method"])
B10 = float(LIFE.quantile(0.1))
QUESTIONS = {
    "alpha": ("interval", "alpha", {"alpha": 0.6}, 0.6),
    "beta": ("interval", "beta", {"beta": 3.0}, 3.0),
    "quantile": ("quantile", 0.1, {"quantile": (0.1, B10)}, B10),
    "survival": ("survival", B10, {"survival": (B10, 0.9)}, 0.9),
}
EVERY = [(q, m) for q in QUESTIONS for m in (METHODS if q in ("alpha", "beta") else GENERAL)]


def rows_of(found):
    return np.transpose([found.estimate, found.low, found.high])


def singly(samples, name, given, boundary=False, **options):
    rows = []
    for sample in samples:
        try:
            one = getattr(fl.fit(sample, boundary=boundary), name)(given, **options)
            rows.append([one.estimate, one.low, one.high])
        except fl.NoEstimateError:
            rows.append([np.nan] * 3)
    return np.array(rows)


def stream(seed):
    return np.random.default_rng(np.random.default_rng(seed).integers(2**63))


@pytest.mark.parametrize("side", ["both", "lower", "upper"])
@pytest.mark.parametrize(("question", "method"), EVERY)
def test_each_row_is_the_interval_of_its_sample(question, method, side):
    times, _ = simulation.draw(LIFE, 4, 12)
    times[1] = 2.0  # no estimate
    name, asked = QUESTIONS[question][:2]
    options = {"level": 0.9, "side": side, "method": method, "resamples": 59}
    found = getattr(fl.fit_many(times), name)(asked, **options, rng=3)
    expected = singly(times, name, asked, **options, rng=stream(3))
    assert np.isnan(expected).any(axis=1).tolist() == [False, True, False, False]
    np.testing.assert_allclose(rows_of(found), expected, rtol=1e-6)
    assert (found.method, found.level, found.side) == (method, 0.9, side)


@pytest.mark.parametrize("boundary", [False, True])
@pytest.mark.parametrize("method", ["profile", "calibrated"])
@pytest.mark.parametrize("question", QUESTIONS)
def test_heavily_censored_samples_have_the_same_intervals_too(question, method, boundary):
    times, failed = simulation.draw(fl.BirnbaumSaunders(2.0, 30.0), 12, 20, end=4.0, rng=1)
    times, failed = times[failed.any(axis=1)], failed[failed.any(axis=1)]
    fits = fl.fit_many(times, failed, end=4.0)
    assert set(fits.status) == {fl.Status.OK, fl.Status.UNBOUNDED}
    samples = [fl.Sample.type1(t[f], n=20, end=4.0) for t, f in zip(times, failed, strict=True)]
    name, asked = QUESTIONS[question][:2]
    options = {"method": method, "resamples": 79, "boundary": boundary}
    found = getattr(fits, name)(asked, **options, rng=3)
    expected = singly(samples, name, asked, **options, rng=stream(3))
    np.testing.assert_allclose(rows_of(found), expected, rtol=1e-5)
    assert np.isnan(found.se).tolist() == (fits.status != fl.Status.OK).tolist()


@pytest.mark.parametrize(("question", "method"), EVERY)
def test_the_intervals_miss_where_misses_says(question, method):
    times, _ = simulation.draw(LIFE, 30, 12, rng=4)
    times[1] = 2.0
    fits, (name, asked, null, truth) = fl.fit_many(times), QUESTIONS[question]
    options = {"level": 0.6, "method": method, "resamples": 49, "rng": 5}
    found, missed = getattr(fits, name)(asked, **options), fits.misses(**null, **options)
    assert np.nansum(missed, axis=1).all()
    outside = simulation.exceeds(found.low, truth), simulation.exceeds(truth, found.high)
    np.testing.assert_array_equal(outside, missed)


@settings(max_examples=30)
@given(
    alpha=st.floats(0.01, 5),
    scale=st.sampled_from([1e-6, 1.0, 1e9]),
    failures=st.integers(2, 15),
    level=st.sampled_from([0.3, 0.5, 0.9, 0.9999]),
    side=st.sampled_from(["both", "lower", "upper"]),
    question=st.sampled_from(list(QUESTIONS)),
)
def test_the_joint_search_finds_the_profile_bounds(alpha, scale, failures, level, side, question):
    times, failed = simulation.draw(fl.BirnbaumSaunders(alpha, scale), 5, 15, failures=failures)
    name, asked = QUESTIONS[question][:2]
    asked = scale * 0.7 if name == "survival" else asked
    options = {"level": level, "side": side, "method": "profile"}
    found = getattr(fl.fit_many(times, failed), name)(asked, **options)
    expected = singly(map(fl.Sample, times, failed), name, asked, **options)
    np.testing.assert_allclose(rows_of(found), expected, rtol=1e-5, atol=1e-15)


def test_the_standard_errors_are_the_delta_method_on_each_fits_covariance():
    times, failed = simulation.draw(LIFE, 5, 20, failures=14)
    fits, z = fl.fit_many(times, failed), special.ndtri(0.1)
    formulas = {
        "alpha": lambda a, b: a,
        "beta": lambda a, b: b,
        "quantile": lambda a, b: b * np.exp(2 * np.arcsinh(a * z / 2)),
        "survival": lambda a, b: special.ndtr((np.sqrt(b / B10) - np.sqrt(B10 / b)) / a),
    }
    for question, formula in formulas.items():
        name, asked = QUESTIONS[question][:2]
        for row, se in enumerate(getattr(fits, name)(asked).se):
            fit = fl.fit(fl.Sample(times[row], failed[row]))
            at = np.array([fit.alpha, fit.beta])
            slope = np.array([formula(*at + h) - formula(*at - h) for h in 1e-6 * np.eye(2)]) / 2e-6
            assert se == pytest.approx(np.sqrt(slope @ fit.cov @ slope), rel=1e-6)


@pytest.mark.parametrize("method", METHODS)
def test_samples_that_all_lack_an_estimate_give_nan(method):
    found = fl.fit_many([[2, 2, 2], [3, 3, 3]]).interval("alpha", method=method, resamples=39)
    assert np.isnan([found.estimate, found.se, found.low, found.high]).all()


def test_a_request_that_suits_no_sample_is_refused():
    fits = fl.fit_many(*simulation.draw(LIFE, 3, 10, failures=6))
    for method in ("cox_reid", "bca", "asymptotic"):
        with pytest.raises(fl.DataError, match="needs a complete sample"):
            fits.interval("alpha", method=method)
    with pytest.raises(fl.DataError, match="must be one of"):
        fits.quantile(0.1, method="bca")
    with pytest.raises(fl.DataError, match="needs resamples=39"):
        fits.interval("beta", method="calibrated", resamples=10)
