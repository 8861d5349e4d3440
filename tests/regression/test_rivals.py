import numpy as np
import pytest
from scipy import optimize, stats

import fatiguelife as fl

FAMILIES = {"weibull": stats.weibull_min, "lognormal": stats.lognorm}
LOWER, UPPER = np.array([0, 2, 3, 4, 5, 8.0]), np.array([2, 4, 3, 6, 5, np.inf])
COUNTS = np.array([2, 3, 1, 4, 2, 9])


@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.parametrize("unit", [1e-9, 1, 1e9])
def test_every_kind_of_censoring_against_scipy(name, unit):
    data = stats.CensoredData.interval_censored(np.repeat(LOWER, COUNTS), np.repeat(UPPER, COUNTS))
    life = FAMILIES[name](*FAMILIES[name].fit(data, floc=0))
    exact = LOWER == UPPER
    terms = np.log(
        np.where(exact, life.pdf(LOWER + ~exact) / unit, life.sf(LOWER) - life.sf(UPPER))
    )
    ours = fl.fit_rival(fl.Sample.intervals(LOWER * unit, UPPER * unit, COUNTS), name)
    assert ours.loglik == pytest.approx(COUNTS @ terms, abs=1e-5)
    assert ours.distribution().ppf(0.1) == pytest.approx(unit * life.ppf(0.1), rel=1e-3)
    assert ours.survival(5 * unit, method="wald").estimate == pytest.approx(life.sf(5), rel=1e-3)


@pytest.mark.parametrize("name", FAMILIES)
def test_regression_against_a_general_optimiser(name):
    motors = fl.datasets.load("motorettes")
    x = np.column_stack([np.ones(40), (motors.celsius - 180) / 30])

    def cost(point):
        life = FAMILIES[name](np.exp(point[0]), scale=np.exp(x @ point[1:]))
        return -np.where(motors.failed, life.logpdf(motors.hours), life.logsf(motors.hours)).sum()

    best = optimize.minimize(cost, [0, 8, -1])
    ours = fl.regress_rival("hours ~ I((celsius - 180) / 30)", motors, name, failed="failed")
    assert ours.loglik == pytest.approx(-best.fun, abs=1e-6)
    median = FAMILIES[name](np.exp(best.x[0]), scale=np.exp(best.x[1])).median()
    np.testing.assert_allclose(ours.coef, [np.log(median), best.x[2]], atol=1e-4)


@pytest.mark.parametrize("name", FAMILIES)
def test_a_huge_count_of_suspensions(name):
    sample = fl.Sample([2, 4, 7, 9, 10], [1, 1, 1, 1, 0], counts=[1, 1, 1, 1, 10**6])
    assert fl.fit_rival(sample, name).distribution().cdf(10) == pytest.approx(4e-6, rel=0.05)


def test_the_calibrated_lognormal_median_is_students_interval():
    times = fl.datasets.load("sustainers").times
    found, y = fl.fit_rival(times, "lognormal").quantile(0.5, resamples=19_999), np.log(times)
    exact = stats.t.interval(0.95, y.size - 1, y.mean(), stats.sem(y))
    assert np.log([found.low, found.high]) == pytest.approx(exact, abs=0.006)


@pytest.mark.parametrize("name", FAMILIES)
def test_no_maximum_is_refused(name):
    """The last is a power law, which both laws approach when every unit enters late."""
    pareto = fl.Sample(np.exp(stats.expon.ppf(np.arange(0.5, 30) / 30) ** 1.5), entry=np.ones(30))
    for sample in (fl.Sample([4], [0]), fl.Sample([4, 4]), pareto):
        with pytest.raises(fl.NoEstimateError):
            fl.fit_rival(sample, name)
