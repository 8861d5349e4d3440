import mpmath as mp
import numpy as np
import pytest
from scipy import stats

import fatiguelife as fl
import reference
from fatiguelife import simulation

METHODS = ["lr", "gradient", "wald", "score"]


def by_definition(sample, index, value):
    """Each statistic from mpmath's numerical derivatives in (α, β)."""

    def derivative(at, *orders):
        return mp.diff(lambda a, b: reference.mp_loglik(sample, a, b), at, orders)

    def variance(at):
        cross = derivative(at, 1, 1)
        hessian = mp.matrix([[derivative(at, 2, 0), cross], [cross, derivative(at, 0, 2)]])
        return -(hessian**-1)[index, index]

    def held(other):
        return (mp.mpf(value), other) if index == 0 else (other, mp.mpf(value))

    free = [mp.exp(x) for x in reference.maximum(sample)[:2]]
    start = (free[1 - index], free[1 - index] * (1 + mp.mpf(1e-6)))
    null = held(mp.findroot(lambda x: derivative(held(x), index, 1 - index), start, tol=1e-24))
    score, gap = derivative(null, 1 - index, index), free[index] - value
    return {
        "lr": 2 * (derivative(free, 0, 0) - derivative(null, 0, 0)),
        "gradient": score * gap,
        "wald": gap**2 / variance(free),
        "score": score**2 * variance(null),
    }


@pytest.mark.parametrize("alpha", [0.01, 0.4, 1.5])
@pytest.mark.parametrize("scheme", ["complete", "type2", "right"])
@pytest.mark.parametrize("parameter", ["alpha", "beta"])
def test_statistics_match_their_definitions_in_mpmath(alpha, scheme, parameter):
    sample = reference.random_sample(1, alpha, 12, scheme, 0.25)
    fit = fl.fit(sample)
    value = fit.alpha * 0.8 if parameter == "alpha" else fit.beta * np.exp(-0.2 * alpha)
    for method, exact in by_definition(sample, int(parameter == "beta"), value).items():
        result = fit.test(**{parameter: value}, method=method)
        assert result.statistic == pytest.approx(float(exact), rel=1e-4)
        assert result.pvalue == pytest.approx(stats.chi2.sf(result.statistic, 1))


def test_adjusted_gradient_matches_lemonte_and_ferrari_table_5():
    times = np.sort(fl.datasets.load("sustainers").times)
    for failures, printed in [(10, 4.0043), (9, 0), (6, 0.2234)]:
        fit = fl.fit(fl.Sample.type2(times[:failures], n=10))
        result = fit.test(alpha=0.21, method="adjusted_gradient")
        assert result.statistic == pytest.approx(printed, abs=5e-5)


@pytest.mark.parametrize("method", METHODS)
def test_tests_are_free_of_units_and_vanish_at_the_estimate(method):
    sample = fl.datasets.load("locomotives")
    fit, scaled = fl.fit(sample), fl.fit(fl.Sample(sample.times * 1e9, sample.failed))
    expected = fit.test(beta=160, method=method).statistic
    assert scaled.test(beta=160e9, method=method).statistic == pytest.approx(expected, rel=1e-8)
    assert fit.test(alpha=fit.alpha, method=method).statistic == pytest.approx(0, abs=1e-10)


@pytest.mark.parametrize("method", [*METHODS, "adjusted_gradient"])
def test_many_tests_are_the_single_tests(method):
    times, failed = simulation.draw(fl.BirnbaumSaunders(0.5), 5, 40, failures=30)
    many = fl.fit_many(times, failed).test(alpha=0.45, method=method)
    fits = [fl.fit(fl.Sample(*row)) for row in zip(times, failed, strict=True)]
    assert many.pvalue.tolist() == [fit.test(alpha=0.45, method=method).pvalue for fit in fits]


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        ("mice", {}, "exactly one"),
        ("mice", {"alpha": 1, "beta": 1}, "exactly one"),
        ("mice", {"alpha": -1}, "alpha must be a positive"),
        ("mice", {"alpha": 1, "method": "t"}, "method must be one of 'calibrated', 'lr'"),
        ("mice", {"beta": 50, "method": "adjusted_gradient"}, "use method='gradient'"),
        ("locomotives", {"alpha": 1, "method": "adjusted_gradient"}, "use method='gradient'"),
        ("sustainers", {"alpha": 1, "method": "score"}, "not positive definite: use method='lr'"),
    ],
)
def test_a_method_that_does_not_apply_names_one_that_does(data, options, message):
    with pytest.raises(fl.DataError, match=message):
        fl.fit(fl.datasets.load(data)).test(**options)


def test_a_restricted_fit_refuses_to_test():
    with pytest.raises(fl.DataError, match="holds alpha"):
        fl.fit([1, 2, 3], alpha=1).test(alpha=2)
    with pytest.raises(fl.DataError, match="holds beta"):
        fl.fit([1, 2, 3], beta=1).test(alpha=2)
