import numpy as np
import pytest
from scipy import optimize, stats

import fatiguelife as fl
import field_reference as reference

NONE = fl.Sample([300, 500, 900], [0, 0, 0], counts=[10, 5, 3], entry=[0, 100, 0])


@pytest.mark.parametrize("alpha", [0.1, 0.8, 5])
def test_with_no_failure_the_bound_makes_that_as_rare_as_the_level_says(alpha):
    fit = fl.fit(NONE, alpha=alpha)
    found = fit.interval("beta", side="lower")
    life = stats.fatiguelife(alpha, scale=found.low)
    assert (fit.beta, found.estimate, found.method) == (np.inf, np.inf, "exact")
    assert np.exp(reference.loglik(NONE, life)) == pytest.approx(0.05)
    assert fit.quantile(0.1, side="lower").low == pytest.approx(life.ppf(0.1))
    assert fit.survival(400, side="lower").low == pytest.approx(life.sf(400))
    assert fit.test(beta=found.low, alternative="greater").pvalue == pytest.approx(0.05)


@pytest.mark.parametrize("alpha", [0.2, 3])
def test_at_the_end_of_the_test_it_is_the_success_run_bound_whatever_the_shape(alpha):
    found = fl.fit(fl.Sample.type1([], n=59, end=7), alpha=alpha).survival(7, side="lower")
    assert found.low == pytest.approx(0.05 ** (1 / 59))


def test_one_failure_of_one_unit_gives_the_pivots_interval():
    found = fl.fit([50], alpha=0.5).interval("beta", resamples=39_999)
    exact = 50 / stats.fatiguelife(0.5).ppf([0.975, 0.025])
    assert [found.low, found.high] == pytest.approx(exact, rel=0.03)


def test_one_failure_among_survivors_against_scipy():
    sample = fl.Sample.type1([420], n=30, end=500)
    fit = fl.fit(sample, alpha=0.6)

    def height(beta):
        return float(reference.loglik(sample, stats.fatiguelife(0.6, scale=beta)))

    best = optimize.minimize_scalar(lambda beta: -height(beta), (800, 2000))
    found = fit.interval("beta", method="profile")
    assert (fit.beta, fit.loglik) == pytest.approx((best.x, -best.fun))
    for limit in (found.low, found.high):
        assert 2 * (fit.loglik - height(limit)) == pytest.approx(stats.chi2.isf(0.05, 1))
    assert "alpha is taken to be 0.6" in fit.quantile(0.1).note


def test_a_lower_bound_keeps_its_level_with_three_failures_expected():
    life = fl.BirnbaumSaunders(0.6, 1.0)
    fleets = fl.simulation.fleets(life, 1000, end=[float(life.quantile(0.06))], counts=[50])
    pvalues = [
        fl.fit(sample, alpha=0.6).test(beta=1, alternative="greater", resamples=99, rng=k).pvalue
        for k, sample in enumerate(fleets.samples)
    ]
    assert np.mean(np.array(pvalues) <= 0.1) == pytest.approx(0.1, abs=0.03)


def test_with_no_failure_other_methods_are_refused():
    with pytest.raises(fl.DataError, match="needs at least one failure"):
        fl.fit(NONE, alpha=1).quantile(0.1, method="wald")
    with pytest.raises(fl.NoEstimateError, match="`alpha=` to get confidence bounds"):
        fl.fit(NONE, boundary=True)
