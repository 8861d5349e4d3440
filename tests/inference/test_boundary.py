import mpmath as mp
import numpy as np
import pytest
from scipy import optimize, special, stats

import fatiguelife as fl

TIMES = np.array([600, 900, 1100, 1100, 1900, 2600, 4200])
FEW = fl.Sample.type1(TIMES, n=70, end=5000)
FIT = fl.fit(FEW, boundary=True)


def half_levy(kappa):
    """The log-likelihood of FEW when half the units are Lévy's, and half never fail."""
    life = stats.levy(scale=kappa)
    return (life.logpdf(TIMES) - np.log(2)).sum() + 63 * np.log1p(-life.cdf(5000) / 2)


def test_the_supremum_is_the_best_half_levy_law():
    best = optimize.minimize_scalar(lambda x: -half_levy(np.exp(x)), (7, 9))
    assert (FIT.boundary, FIT.alpha, FIT.beta) == (True, np.inf, np.inf)
    assert FIT.loglik == pytest.approx(-best.fun, abs=1e-9)
    life = stats.levy(scale=np.exp(best.x))
    assert FIT.quantile(0.1).estimate == pytest.approx(life.ppf(0.2), rel=1e-6)
    assert FIT.survival(2000).estimate == pytest.approx(1 - life.cdf(2000) / 2, rel=1e-6)
    assert FIT.distribution.pdf(900) == pytest.approx(life.pdf(900) / 2, rel=1e-6)


def test_it_is_the_limit_of_fits_with_a_growing_shape():
    near = fl.fit(FEW, alpha=1e4)
    assert near.loglik == pytest.approx(FIT.loglik, abs=1e-6)
    assert near.distribution.quantile(0.1) == pytest.approx(FIT.quantile(0.1).estimate, rel=1e-6)


def test_profile_limits_against_mpmath():
    def height(b10, alpha):
        half = alpha * mp.mpf(special.ndtri(0.1)) / 2
        beta = b10 / (half + mp.sqrt(half**2 + 1)) ** 2

        def cdf(t):
            return mp.ncdf((mp.sqrt(t / beta) - mp.sqrt(beta / t)) / alpha)

        failures = sum(mp.log(mp.diff(cdf, int(t))) for t in TIMES)
        return float(failures + 63 * mp.log(1 - cdf(5000)))

    found = FIT.quantile(0.1, method="profile")
    for limit in (found.low, found.high):
        best = optimize.minimize_scalar(
            lambda x, limit=limit: -height(limit, mp.exp(x)), bounds=(-1, 12), method="bounded"
        )
        assert 2 * (FIT.loglik + best.fun) == pytest.approx(stats.chi2.isf(0.05, 1), abs=1e-5)


def test_what_is_unbounded_is_infinite_and_still_has_a_lower_limit():
    for found in (FIT.interval("alpha"), FIT.interval("beta"), FIT.quantile(0.7)):
        assert found.estimate == found.high == np.inf
        assert 0 < found.low < np.inf


def test_the_default_limits_are_calibrated_and_invert_the_test():
    found = FIT.quantile(0.1)
    assert found.method == "calibrated"
    for limit in (found.low, found.high):
        assert FIT.test(quantile=(0.1, limit)).pvalue == pytest.approx(0.05, abs=0.002)


def test_a_plain_fit_refuses_and_points_here():
    with pytest.raises(fl.NoEstimateError, match=r"fit\(sample, boundary=True\)"):
        fl.fit(FEW)


def test_the_option_changes_nothing_where_there_is_a_maximum():
    mice = fl.datasets.load("mice")
    assert not fl.fit(mice, boundary=True).boundary
    assert fl.fit(mice, boundary=True).quantile(0.1) == fl.fit(mice).quantile(0.1)


@pytest.mark.parametrize(
    "call",
    [
        lambda: FIT.quantile(0.1, method="wald"),
        lambda: FIT.test(beta=1e4, method="score"),
        FIT.prediction,
        lambda: FIT.estimate("ml"),
    ],
)
def test_what_needs_a_maximum_names_something_else(call):
    with pytest.raises(fl.DataError, match=r"needs a finite maximum likelihood estimate.*: use "):
        call()


def test_data_that_contradict_the_law_are_told_so_and_get_no_sliver():
    fit = fl.fit(fl.Sample.type1([20, 90, 300, 700, 1500, 1900], n=2000, end=2000), boundary=True)
    found, profile = fit.quantile(0.1), fit.quantile(0.1, method="profile")
    assert "spread more widely than a Birnbaum-Saunders distribution allows" in found.note
    assert found.low <= profile.low < profile.high <= found.high


def test_failures_all_found_at_the_last_inspection_bound_the_life():
    sample = fl.Sample.intervals([2, 3], [3, np.inf], [2, 98])
    fit = fl.fit(sample, boundary=True)
    assert (fit.alpha, fit.loglik) == (0, pytest.approx(2 * np.log(0.02) + 98 * np.log(0.98)))
    assert 2 < fit.quantile(0.1).low < fit.quantile(0.1).high


@pytest.mark.parametrize("failure", [5, 30, 70])
def test_one_failure_gives_a_bound_that_agrees_with_the_test(failure):
    """The search once stepped over the accepted values, and returned the estimate as its bound."""
    fit = fl.fit(fl.Sample.type1([failure], n=60, end=100), boundary=True)
    bound = fit.quantile(0.1, side="lower")
    assert bound.low < 0.8 * bound.estimate
    assert bound.low < fit.interval("beta", side="lower").low
    below, above = (
        fit.test(quantile=(0.1, factor * bound.low), alternative="greater").pvalue
        for factor in (0.95, 1.05)
    )
    assert below < 0.05 < above
    assert fit.test(quantile=(0.1, 0.98 * bound.estimate), alternative="greater").pvalue > 0.3


def test_a_shape_that_shrinks_to_nothing_has_no_lower_limit():
    fit = fl.fit(fl.Sample.intervals([10, 20], [20, 30], [5, 7]), boundary=True)
    assert fit.interval("alpha").low == fit.interval("alpha", method="profile").low == 0
