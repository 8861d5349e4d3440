import numpy as np
import pytest
from scipy import optimize, stats

import fatiguelife as fl
from fatiguelife._analysis.rivals import fit_rival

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
    ours = fit_rival(name, fl.Sample.intervals(LOWER * unit, UPPER * unit, COUNTS), np.ones((6, 1)))
    assert ours.loglik == pytest.approx(COUNTS @ terms, abs=1e-5)
    assert ours.quantile(0.1, np.ones(1)) == pytest.approx(unit * life.ppf(0.1), rel=1e-3)
    assert ours.survival(np.array([5 * unit]), np.ones(1)) == pytest.approx(life.sf(5), rel=1e-3)


@pytest.mark.parametrize("name", FAMILIES)
def test_regression_against_a_general_optimiser(name):
    motors = fl.datasets.load("motorettes")
    x = np.column_stack([np.ones(40), (motors.celsius - 180) / 30])

    def cost(point):
        life = FAMILIES[name](np.exp(point[0]), scale=np.exp(x @ point[1:]))
        return -np.where(motors.failed, life.logpdf(motors.hours), life.logsf(motors.hours)).sum()

    best = optimize.minimize(cost, [0, 8, -1])
    ours = fit_rival(name, fl.Sample(motors.hours, motors.failed), x)
    assert ours.loglik == pytest.approx(-best.fun, abs=1e-6)
    np.testing.assert_allclose(ours.weights, best.x[1:], atol=1e-4)


@pytest.mark.parametrize("name", FAMILIES)
def test_a_huge_count_of_suspensions(name):
    sample = fl.Sample([2, 4, 7, 9, 10], [1, 1, 1, 1, 0], counts=[1, 1, 1, 1, 10**6])
    rival = fit_rival(name, sample, np.ones((5, 1)))
    assert 1 - rival.survival(np.array([10.0]), np.ones(1)) == pytest.approx(4e-6, rel=0.05)
