from functools import cache

import mpmath as mp
import numpy as np
import pytest
from scipy import integrate, stats

import fatiguelife as fl
import reference
from fatiguelife._classical.adjusted import adjusted_profile
from fatiguelife._one_sample.batch import SampleBatch


def restricted(sample, parameter, value):
    fit = fl.fit(sample, **{parameter: value})
    return [mp.mpf(fit.alpha), mp.mpf(fit.beta)]


def derivative(function, point, index, order=1):
    return mp.diff(function, point, (order, 0) if index == 0 else (0, order))


def definition(sample, parameter, method, value):
    """The adjusted log-likelihood in (α, β), with every derivative numerical."""
    fit, at = fl.fit(sample), restricted(sample, parameter, value)
    top, other = [mp.mpf(fit.alpha), mp.mpf(fit.beta)], int(parameter == "alpha")

    def loglik(*point):
        return reference.mp_loglik(sample, *point)

    def product(t):
        one, two = (derivative(lambda *p: reference.mp_logpdf(t, *p), x, other) for x in (at, top))
        return one * two

    half = mp.log(-derivative(loglik, at, other, 2)) / 2
    if method == "cox_reid":
        return loglik(*at) - half
    if sample.censored:
        link = frasers_link(sample, tuple(top), at, other)
    elif parameter == "alpha":
        link = mp.fsum(product(t) for t in sample.times)
    else:
        z = np.linspace(-9, 9, 73)
        times = fit.distribution.quantile(stats.norm.cdf(-abs(z)))
        times = np.where(z > 0, fit.beta**2 / times, times)
        link = integrate.trapezoid([float(product(t)) for t in times] * stats.norm.pdf(z))
    return loglik(*at) + half - mp.log(link)


def mixed(sample, top, point, second_block, columns=(0, 1)):
    """Second derivatives, as the data move with the parameters of the second block."""
    scores = [reference.mp_score(t, *top) for t in sample.times]

    def moved(alpha, beta, *data_parameters):
        times = [
            data_parameters[1] * mp.exp(2 * mp.asinh(data_parameters[0] * z / 2)) for z in scores
        ]
        return mp.fsum(
            int(count) * (reference.mp_logpdf if failed else reference.mp_logsf)(t, alpha, beta)
            for t, failed, count in zip(times, sample.failed, sample.counts, strict=True)
        )

    def entry(i, j):
        orders = [0] * 4
        orders[j] += 1
        orders[i + second_block] += 1
        return mp.diff(moved, [*point, *top], orders)

    return mp.matrix([[entry(i, j) for j in columns] for i in (0, 1)])


@cache
def mixed_at_the_top(sample, top):
    return mixed(sample, top, top, 0), mixed(sample, top, top, 2)


def frasers_link(sample, top, at, other):
    hessian, crossed = mixed_at_the_top(sample, top)
    step = mp.lu_solve(crossed, mixed(sample, top, at, 2, [other]))
    return mp.sqrt(-(step.T * hessian * step)[0])


@pytest.mark.parametrize("alpha", [0.001, 0.3, 1, 10])
@pytest.mark.parametrize("parameter", ["alpha", "beta"])
@pytest.mark.parametrize(
    ("method", "scheme"),
    [("cox_reid", "complete"), ("barndorff_nielsen", "complete"), ("barndorff_nielsen", "right")],
)
def test_the_statistic_against_its_definition(alpha, parameter, method, scheme):
    sample = reference.random_sample(3, alpha, 14, scheme, 0.25)
    fit = fl.fit(sample)
    peak = adjusted_profile(SampleBatch.of(sample), parameter, method, 0.0).estimate[0]
    width = 1 if parameter == "alpha" else min(alpha, 1)
    with mp.workdps(30):
        left, top, right, null = (
            float(definition(sample, parameter, method, peak * np.exp(width * step)))
            for step in (-1e-3, 0, 1e-3, -0.4)
        )
    assert abs(right - left) < 0.01 * (2 * top - left - right)
    found = fit.test(**{parameter: peak * np.exp(-0.4 * width)}, method=method)
    assert found.statistic == pytest.approx(2 * (top - null), rel=1e-4 if alpha == 10 else 1e-6)


@pytest.mark.parametrize("method", ["cox_reid", "barndorff_nielsen"])
def test_the_normal_limit_divides_by_n_minus_1(method):
    fit = fl.fit(fl.BirnbaumSaunders(1e-4).sample(8))
    assert fit.estimate(method).alpha == pytest.approx(fit.alpha * (8 / 7) ** 0.5, rel=1e-6)


@pytest.mark.parametrize("parameter", ["alpha", "beta"])
@pytest.mark.parametrize(
    ("data", "method"), [("sustainers", "cox_reid"), ("mice", "barndorff_nielsen")]
)
def test_the_interval_inverts_the_test(parameter, data, method):
    fit = fl.fit(fl.datasets.load(data))
    found = fit.interval(parameter, 0.9, method=method)
    for limit in (found.low, found.high):
        assert fit.test(**{parameter: limit}, method=method).pvalue == pytest.approx(0.1)


def test_a_curve_with_no_peak_is_refused():
    with pytest.raises(fl.DataError, match=r"no maximum .* use method='calibrated'"):
        fl.fit([0.05, 1, 20]).test(alpha=1, method="barndorff_nielsen")


def test_a_table_remembers_each_peak_apart_from_the_others():
    sample = fl.Sample([1, 2, 3, 5, 9, 14])
    table = SampleBatch.of(sample)
    for x in (-0.5, 0.5):
        for parameter in ("alpha", "beta"):
            for method in ("cox_reid", "barndorff_nielsen"):
                fresh = adjusted_profile(SampleBatch.of(sample), parameter, method, x)
                np.testing.assert_array_equal(adjusted_profile(table, parameter, method, x), fresh)
