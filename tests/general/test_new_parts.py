"""A new part of each kind, as `docs/architecture.md` describes them, works with all the others."""

from dataclasses import dataclass

import numpy as np
import pytest
from scipy import optimize, special, stats

import fatiguelife as fl
from fatiguelife._general.problem import ModelProblem
from fatiguelife._general.solution import Solution
from fatiguelife._inference.intervals import Request, interval
from fatiguelife._model.distributions import registry
from fatiguelife._model.distributions.base import Derivatives, Distribution
from fatiguelife._model.distributions.birnbaum_saunders import BIRNBAUM_SAUNDERS
from fatiguelife._model.lifetimes import Lifetimes
from fatiguelife._model.model import Model
from fatiguelife._model.predictors.base import Predictor
from fatiguelife._model.predictors.linear import Constant
from fatiguelife._model.quantities.base import Quantity
from fatiguelife._model.quantities.quantile import Quantile
from fatiguelife._model.schemes.base import StoppingRule
from fatiguelife._model.schemes.right_censoring import RightCensoring
from field_reference import loglik
from general_reference import restricted_maximum

MICE, CRITICAL = fl.datasets.load("mice"), stats.chi2.isf(0.05, 1)
PROFILE = "profile", Request(0.975, "lower", None, 0)


class LogLogistic(Distribution):
    name = title = "loglogistic"

    def log_density(self, z):
        p = special.expit(z)
        return Derivatives(self.log_sf(z) + self.log_sf(-z), 1 - 2 * p, -2 * p * (1 - p))

    def log_sf(self, z):
        return special.log_expit(-z)

    def from_normal(self, score):
        return special.log_ndtr(score) - special.log_ndtr(-score)

    def log_mean(self, shape):
        return np.where(shape < 1, -np.log(np.abs(np.sinc(shape))), np.inf)


def test_a_distribution(monkeypatch):
    monkeypatch.setitem(registry.FAMILIES, "loglogistic", LogLogistic)
    fit = fl.fit_rival(MICE, "loglogistic")
    shape, _, scale = stats.fisk.fit(
        stats.CensoredData.right_censored(MICE.times, ~MICE.failed), floc=0
    )
    assert [1 / fit.sigma, *fit.predict()] == pytest.approx([shape, scale], rel=1e-4)
    assert fit.mean(method="wald").estimate == pytest.approx(
        stats.fisk(shape, scale=scale).mean(), rel=1e-4
    )
    assert (
        20
        < fit.quantile(0.1, side="lower", resamples=99).low
        < fit.quantile(0.1, side="lower", method="profile").low
    )


class InterquartileRange(Quantity):
    def of(self, lives):
        return np.log(lives.time(special.ndtri(0.75)) - lives.time(special.ndtri(0.25)))


def test_a_quantity():
    fit = fl.fit(MICE)
    low = interval(fit._ask(InterquartileRange("the range"), None), *PROFILE).low

    def life(p):
        return stats.fatiguelife(np.exp(p[0]), scale=np.exp(p[1]))

    start = np.log([fit.alpha, fit.beta])
    best = restricted_maximum(
        lambda p: loglik(MICE, life(p)),
        start,
        lambda p: np.diff(life(p).ppf([0.25, 0.75]))[0] - low,
    )
    assert 2 * (fit.loglik - best) == pytest.approx(CRITICAL, abs=1e-5)


@dataclass(frozen=True, eq=False)
class Decay(Predictor):
    """a + b·exp(−c·x), with c = exp(coef[2])."""

    x: np.ndarray
    size = 3

    def value(self, coef):
        return coef[..., :1] + coef[..., 1:2] * np.exp(-np.exp(coef[..., 2:]) * self.x)

    def jacobian(self, coef):
        power = -np.exp(coef[..., 2:]) * self.x
        return np.stack([power**0, np.exp(power), coef[..., 1:2] * power * np.exp(power)], axis=-1)

    def rows(self, index):
        return Decay(self.x[index])


@pytest.mark.slow
def test_a_predictor():
    x = np.repeat([0.0, 0.5, 1, 2, 4], 6)
    times = np.exp(1 + 3 * np.exp(-x)) * fl.BirnbaumSaunders(0.2).sample(30, rng=0)
    sample, model = (
        fl.Sample(times.clip(max=55), times < 55),
        Model(BIRNBAUM_SAUNDERS, Constant.for_rows(30), Decay(x)),
    )
    solution = Solution.of(model, sample, x[:, None])

    def life(p, x):
        return stats.fatiguelife(
            np.exp(p[0]), scale=np.exp(p[1] + p[2] * np.exp(-np.exp(p[3]) * x))
        )

    best = optimize.minimize(lambda p: -loglik(sample, life(p, x)), [-1.6, 1, 3, 0])
    assert solution.loglik == pytest.approx(-best.fun, abs=1e-6)
    setting = Model(BIRNBAUM_SAUNDERS, Constant.for_rows(1), Decay(np.array([1.5])))
    problem = ModelProblem(solution, Quantile.at(0.1), setting)
    low = interval(problem, *PROFILE).low
    under = restricted_maximum(
        lambda p: loglik(sample, life(p, x)), best.x, lambda p: np.log(life(p, 1.5).ppf(0.1) / low)
    )
    assert 2 * (solution.loglik - under) == pytest.approx(CRITICAL, abs=1e-5)
    assert interval(problem, "calibrated", Request(0.975, "lower", 199, 0)).low == pytest.approx(
        low, rel=0.1
    )


class Hybrid(StoppingRule):
    """At the seventh failure or at time 60, whichever is first."""

    is_random, complexity = False, 0

    def stops(self, lives, waits):
        return np.minimum(np.sort(lives)[:, [6]], np.log(60))


def test_a_stopping_rule():
    scheme = RightCensoring(np.arange(10), [(slice(None), Hybrid())])
    lives = Lifetimes(BIRNBAUM_SAUNDERS, np.log([0.2] * 10), np.log([55.0] * 10))
    ((_, drawn),) = scheme.resamples(lives, 0, np.arange(4000))
    expected = stats.binom(10, stats.fatiguelife.cdf(60, 0.2, scale=55)).expect(
        lambda k: np.minimum(k, 7)
    )
    assert drawn.failures.mean() == pytest.approx(expected, abs=0.06)
