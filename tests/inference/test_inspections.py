import mpmath as mp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

import fatiguelife as fl
import reference
from fatiguelife._kernels.normal import between

INF = np.inf
CRACKS = fl.Sample.intervals(
    [0, 6, 20, 30, 35, 27, 45], [6, 20, 30, 35, 45, 27, INF], [5, 16, 12, 18, 18, 1, 73]
)


def loglik(sample, alpha, beta):
    life, parameters = stats.fatiguelife, (alpha, 0, beta)  # to freeze it takes far longer
    lower, upper = sample.lower, np.where(sample.failed, sample.times, INF)
    with np.errstate(all="ignore"):
        mass = np.maximum(
            life.sf(lower, *parameters) - life.sf(upper, *parameters),
            life.cdf(upper, *parameters) - life.cdf(lower, *parameters),
        )
        terms = np.where(lower == upper, life.logpdf(sample.times, *parameters), np.log(mass))
    return np.nan_to_num(terms @ sample.counts, nan=-1e300, neginf=-1e300)


def slow_maximum(sample, start):
    options = {"xatol": 1e-9, "fatol": 1e-11, "maxfev": 250}
    bounds = [(-12, 12), (-30, 30)]
    return -optimize.minimize(
        lambda x: -loglik(sample, *np.exp(x)),
        start,
        method="Nelder-Mead",
        options=options,
        bounds=bounds,
    ).fun


@pytest.mark.parametrize("middle", [-40, -3, 0, 0.7, 9, 200])
@pytest.mark.parametrize("half", [1e-12, 1e-5, 2e-3, 0.3, 6])
def test_the_normal_mass_of_an_interval_against_mpmath(middle, half):
    def mass(m, h):
        return mp.log(mp.ncdf(h - abs(middle) - m) - mp.ncdf(-h - abs(middle) - m))

    side = -1 if middle < 0 else 1
    orders = [(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2)]
    truth = [float(mp.diff(mass, (0, mp.mpf(half)), k)) * side ** k[0] for k in orders]
    found = between(float(middle), float(half))
    assert found[:3] == pytest.approx(truth[:3], rel=1e-8, abs=1e-10)
    assert found[3:] == pytest.approx(truth[3:], rel=1e-4, abs=1e-4)


def test_against_scipy_censored_data():
    low, high = (np.repeat(a, CRACKS.counts) for a in (CRACKS.lower, CRACKS.times))
    high[~np.repeat(CRACKS.failed, CRACKS.counts)] = INF
    data = stats.CensoredData.interval_censored(np.where(low > 0, low, -INF), high)
    alpha, _, beta = stats.fatiguelife.fit(data, 1.0, floc=0, scale=40)
    fit = fl.fit(CRACKS)
    assert (fit.alpha, fit.beta) == pytest.approx((alpha, beta), rel=1e-4)
    assert fit.loglik == pytest.approx(loglik(CRACKS, fit.alpha, fit.beta), abs=1e-9)


@given(st.integers(0, 10**6), st.sampled_from([0.05, 0.5, 3]), st.integers(1, 5))
def test_agrees_with_a_slow_maximiser(seed, alpha, inspections):
    life, rng = fl.BirnbaumSaunders(alpha), np.random.default_rng(seed)
    lives, looks = life.sample((12, 1), rng=rng), life.sample((12, inspections), rng=rng)
    sample = fl.Sample.intervals(
        np.where(looks < lives, looks, 0).max(axis=1),
        np.where(looks >= lives, looks, INF).min(axis=1),
    )
    try:
        fit = fl.fit(sample)
    except fl.NoEstimateError as error:
        assert "orders of magnitude" not in str(error)
        return
    assert fit.loglik == pytest.approx(loglik(sample, fit.alpha, fit.beta), abs=1e-7)
    if seed % 4 == 0:
        assert fit.loglik >= slow_maximum(sample, [np.log(alpha), 0]) - 1e-7


@pytest.mark.parametrize("failed", [[2, 8, 5, 10, 11], [1, 4, 12, 11, 6], [29, 30, 35, 32, 38]])
def test_one_look_at_each_unit_when_most_medians_fit_no_better_than_a_coin(failed):
    ages = [1, 2, 3, 4, 5]
    sample = fl.Sample.intervals([0] * 5 + ages, ages + [INF] * 5, [*failed, *(40 - np.r_[failed])])
    assert fl.fit(sample).loglik == pytest.approx(slow_maximum(sample, [0, 1]), abs=1e-7)


def test_narrow_intervals_give_the_exact_fit():
    times = fl.datasets.load("sustainers").times
    narrow, exact = fl.fit(fl.Sample.intervals(times - 1e-9, times + 1e-9)), fl.fit(times)
    assert (narrow.alpha, narrow.beta) == pytest.approx((exact.alpha, exact.beta), rel=1e-9)
    np.testing.assert_allclose(narrow.cov, exact.cov, rtol=1e-6, atol=1e-9)


def test_left_censoring_mirrors_right_censoring():
    mice = fl.datasets.load("mice")
    mirrored = fl.fit(fl.Sample.intervals(np.where(mice.failed, 1 / mice.times, 0), 1 / mice.times))
    assert (mirrored.alpha, 1 / mirrored.beta) == pytest.approx((0.183307, 55.2512), rel=1e-5)


def test_the_default_is_calibrated_and_says_what_it_assumes():
    fit = fl.fit(CRACKS)
    found = fit.interval("beta")
    assert found.method == fit.test(beta=40).method == "calibrated"
    assert "inspected at 6, 20, 30, 35, 45" in found.note
    assert fit.test(beta=found.low).pvalue == pytest.approx(0.05, abs=0.002)


def test_the_profile_against_a_slow_one():
    fit = fl.fit(CRACKS)
    found = fit.interval("beta", method="profile")
    for limit in (found.low, found.high):
        profile = np.vectorize(lambda a, beta=limit: loglik(CRACKS, np.exp(a), beta))
        _, best = reference.line_maximum(profile, np.linspace(-2, 2, 21))
        assert 2 * (fit.loglik - best) == pytest.approx(stats.chi2.isf(0.05, 1), abs=1e-6)
        assert fit.test(beta=limit, method="lr").pvalue == pytest.approx(0.05)


@pytest.mark.parametrize(
    "call",
    [
        lambda fit: fit.test(alpha=1, method="adjusted_gradient"),
        lambda fit: fit.test(alpha=1, method="barndorff_nielsen"),
    ],
)
def test_methods_that_need_known_times_name_another(call):
    with pytest.raises(fl.DataError, match=r"\(inspection\) data: .*use "):
        call(fl.fit(CRACKS))


@pytest.mark.parametrize(
    ("lower", "upper", "message"),
    [
        ([0, 0], [3, 5], "cannot estimate the shape"),
        ([1, 2, 2], [4, 5, INF], "cannot estimate the shape"),
        ([0, 9], [1, INF], "alpha grows"),
    ],
)
def test_no_estimate(lower, upper, message):
    with pytest.raises(fl.NoEstimateError, match=message):
        fl.fit(fl.Sample.intervals(lower, upper))


@pytest.mark.parametrize(
    ("lower", "upper", "message"),
    [
        ([1, 5], [2, 4], r"upper\[1\]"),
        ([1, -1], [2, 4], r"lower\[1\]"),
        ([1, 0], [2, INF], "carries no information"),
        ([1, 2], [2, np.nan], r"upper\[1\] is missing"),
        ([1], [2, 3], "equal length"),
    ],
)
def test_bad_intervals(lower, upper, message):
    with pytest.raises(fl.DataError, match=message):
        fl.Sample.intervals(lower, upper)
