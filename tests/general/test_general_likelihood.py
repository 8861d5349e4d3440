"""The likelihood in NumPy against one written separately, and the compiled ones against that."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fatiguelife as fl
import field_reference
import random_data
from fatiguelife._general import compiled, likelihood
from fatiguelife._general.problem import ModelProblem
from fatiguelife._model.quantities.conditional import reliability
from fatiguelife._model.quantities.mean import MEAN
from fatiguelife._model.quantities.quantile import Quantile
from fatiguelife._model.quantities.shape import ALPHA
from field_reference import EVERY_LAW, LAWS
from general_reference import KINDS, fitted, height, made, theta_of

QUANTITIES = [ALPHA, Quantile.at(0.1), reliability(6), MEAN, reliability(9, 5)]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("law", EVERY_LAW)
def test_the_fit_is_the_maximum_of_scipys_likelihood(law, kind):
    model = fitted(law, frame := made(law, kind))
    function, theta = height(law, model, frame), theta_of(model)
    assert model.loglik == pytest.approx(function(theta), abs=1e-8)
    steps = np.diag(np.sqrt(np.diag(model.cov)) / 200)
    assert max(abs(function(theta + h) - function(theta - h)) for h in steps) < 1e-6

    def bend(a, b):
        return sum(i * j * function(theta + i * a + j * b) for i in (1, -1) for j in (1, -1)) / 4

    information = -np.array([[bend(a, b) for a in steps] for b in steps])
    scaled = np.linalg.inv(steps) @ model.cov.to_numpy() @ np.linalg.inv(steps)
    np.testing.assert_allclose(information @ scaled, np.eye(4), atol=1e-3)


@settings(max_examples=25)
@given(st.sampled_from(list(LAWS)), st.sampled_from(KINDS), st.booleans(), st.integers(0, 999))
def test_the_compiled_likelihood_is_the_general_one(law, kind, varies, seed):
    solution = fitted(law, made(law, kind), "x" if varies else None)._solution
    theta = solution.fit.theta + np.random.default_rng(seed).normal(0, 0.4, solution.model.size)
    for fast, plain in zip(
        *(one.expand(solution.model, solution.data, theta) for one in (compiled, likelihood)),
        strict=True,
    ):
        np.testing.assert_allclose(fast, plain, rtol=1e-9, atol=1e-9 * np.abs(plain).max())


@pytest.mark.parametrize("kind", ["censored", "late and inspected"])
@pytest.mark.parametrize(("law", "shape"), list(zip(LAWS, ["x", None, "x"], strict=True)))
def test_the_compiled_search_finds_the_general_ones_roots(law, shape, kind, without_kernels):
    def roots():
        model, found = fitted(law, made(law, kind), shape), []
        for quantity in QUANTITIES:
            problem = model._ask(quantity, {"x": 0.5})
            x = problem.estimate - 1.5 * problem.error
            found += [problem.root(x), *problem.null_roots(x, 1, np.arange(30))]
        return [model.loglik, model.test(list(model.cov.index[1:]), method="lr").statistic, *found]

    fast = roots()
    without_kernels()
    np.testing.assert_allclose(fast, roots(), rtol=1e-6, atol=2e-4)


@pytest.mark.parametrize(("late", "inspected"), [(0, 0), (1, 0), (0, 1), (1, 1)])
def test_the_one_sample_kernels_agree_with_the_general_likelihood(late, inspected, without_kernels):
    without_kernels()
    fit = fl.fit(field_reference.random_sample(1, 0.6, 60, late, inspected))
    solution = fit._general
    found = likelihood.expand(solution.model, solution.data, solution.fit.theta)
    assert found.value[0] + solution.data.to_time_scale(fit.sample) == pytest.approx(fit.loglik)
    assert np.abs(found.gradient).max() < 1e-6
    for quantity in [ALPHA, Quantile.at(0.1), reliability(1.2)]:
        fast, plain = fit._ask(quantity, None), ModelProblem(solution, quantity, fit._setting(None))
        x = fast.estimate + 2 * fast.error
        assert [fast.estimate, fast.error, fast.root(x)] == pytest.approx(
            [plain.estimate, plain.error, plain.root(x)]
        )


def test_a_truncated_weibull_bound_is_not_spoilt_by_cancelling_hazards():
    model = fl.regress_rival(law="weibull", **random_data.make(812).regression())
    found = model.quantile(0.1, {"x": 2.0, "batch": "A"}, method="profile")
    assert 4000 < found.low < found.estimate < found.high < 10_000
