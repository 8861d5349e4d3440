"""Inference when α is known. One failure then gives an estimate, and none gives a bound."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import optimize

from fatiguelife._arrays import Floats, Integers
from fatiguelife._errors import DataError
from fatiguelife._inference import intervals, pvalues
from fatiguelife._inference.intervals import Request, joined
from fatiguelife._inference.problem import REACH
from fatiguelife._inference.results import Interval, TestResult
from fatiguelife._inference.searching import crossing
from fatiguelife._inference.testing import Null
from fatiguelife._kernels.one_sample.rows import known_shape_rows
from fatiguelife._model.distributions.birnbaum_saunders import BIRNBAUM_SAUNDERS
from fatiguelife._model.lifetimes import Lifetimes
from fatiguelife._one_sample.parameters import ParameterBatch
from fatiguelife._one_sample.problem import FIELD_RESAMPLES, OneSample
from fatiguelife._one_sample.resampling import repetitions
from fatiguelife._one_sample.roots import has_fast_path, held_at

_ROW = np.zeros(1, int)
METHODS = ("calibrated", "lr")


@dataclass(frozen=True)
class KnownShape(OneSample):
    """A `Problem` in which every quantity is a function of β alone."""

    alpha: float

    def __post_init__(self) -> None:
        if self.quantity.set_by == "both" and self.alpha > 2:
            raise DataError(
                "with alpha fixed above 2, one conditional reliability can belong to several "
                "medians: estimate alpha, or use survival() without given="
            )

    @property
    def fitted(self) -> ParameterBatch:
        if self.batch.failures[0]:
            return self.batch.with_value("alpha", self.alpha).parameters
        return self._model(self.batch.times.max())  # only a place to start a search

    def _of(self, parameters: ParameterBatch) -> Floats:
        if has_fast_path(self.quantity):
            return self.quantity.of(parameters)
        return self.quantity.of(self._lives(np.log(parameters.beta)))

    def _lives(self, log_beta: Floats) -> Lifetimes:
        return Lifetimes(BIRNBAUM_SAUNDERS, np.log([self.alpha]), log_beta)

    @property
    def reported(self) -> float:
        return float(self.quantity.natural(self._of(self.fitted)[0]))

    @cached_property
    def estimate(self) -> float:
        return float(self.quantity.within_range(self._of(self.fitted)[0]))

    @cached_property
    def error(self) -> float:
        spread, step = 1.0, 1e-5 * min(self.alpha, 1.0)
        if self.batch.failures[0]:
            spread = (-self.batch.with_value("alpha", self.alpha).d_bb.item()) ** -0.5
        low, high = self.quantity.of(
            self._lives(np.log(self.fitted.beta) + np.array([-step, step]))
        )
        return float(np.nan_to_num(spread * (high - low) / (2 * step), nan=1.0))

    def _model(self, beta: float) -> ParameterBatch:
        return ParameterBatch.of(np.array(self.alpha), np.array([beta]))

    def _beta(self, x: float) -> float:
        if has_fast_path(self.quantity):
            time, score = held_at(self.quantity, x)
            return time * math.exp(-2 * math.asinh(self.alpha * score / 2))

        def shortfall(log_beta: float) -> float:
            with np.errstate(all="ignore"):
                gap = self.quantity.gap(self._lives(np.array([log_beta])), x)
            return float(-gap.clip(-1e3, 1e3)[0])

        start = math.log(self.fitted.beta.item())
        ends = start - 2 * REACH, start + 2 * REACH
        if past := [end for end in ends if (end - start) * shortfall(end) > 0]:
            return math.exp(past[0])
        return math.exp(optimize.brentq(shortfall, *ends, xtol=1e-13))

    def bootstrap(self, key: int, resamples: int) -> Floats:
        return self._of(self.refits(key, resamples))

    def root(self, x: float) -> float:
        return float(self.batch.run(known_shape_rows, 2, self.alpha, self._beta(x))[1, 0])

    def _repeated(self, beta: float, key: int, numbers: Integers) -> Floats:
        _, drawn = next(repetitions(self.batch, _ROW, self._model(beta), np.array([key]), numbers))
        return drawn.measured(lambda batch: batch.run(known_shape_rows, 2, self.alpha, beta), 2)

    def null_roots(self, x: float, key: int, numbers: Integers) -> Floats:
        roots = self._repeated(self._beta(x), key, numbers)[1]
        return pvalues.split_ties(roots, numbers) if self.batch.inspected else roots

    def refits(self, key: int, resamples: int) -> ParameterBatch:
        betas = self._repeated(self.fitted.beta.item(), key, np.arange(resamples))[0]
        return ParameterBatch.of(np.array(self.alpha), betas)

    def resamples(self) -> int:
        return min(super().resamples(), FIELD_RESAMPLES)

    # Neither the boundary nor a level likelihood troubles a fit whose shape is known.
    has_maximum, is_all_truncated = True, False

    def local_maxima(self) -> Floats:
        """The likelihood is concave in log β up to α = 2, unless the sample is truncated."""
        sample = self.batch.field_sample
        if not self.batch.failures[0] or (self.alpha <= 2 and not (sample and sample.late)):
            return np.empty(0)
        betas = self.batch.remembered(f"maxima at {self.alpha}", self._betas_at_maxima)
        return np.sort(self._of(ParameterBatch.of(np.array(self.alpha), betas)))

    def _betas_at_maxima(self) -> Floats:
        def fall(log_beta: float) -> float:
            return abs(self.batch.run(known_shape_rows, 2, self.alpha, math.exp(log_beta))[1, 0])

        ages, reach = np.log(self.batch.times), 4 * math.asinh(self.alpha) + 2
        grid = np.linspace(ages.min() - reach, ages.max() + reach, 60)
        falls = np.array([fall(x) for x in grid])
        dips = np.flatnonzero((falls[1:-1] < falls[:-2]) & (falls[1:-1] < falls[2:]))
        return np.exp([optimize.minimize_scalar(fall, bounds=grid[[k, k + 2]]).x for k in dips])

    @property
    def note(self) -> str:
        return f"alpha is taken to be {self.alpha:g}"


def interval(problem: KnownShape, method: str | None, request: Request) -> Interval:
    quantity = problem.quantity
    if problem.batch.failures[0]:
        found = intervals.interval(problem, method, request)
        return replace(found, note=joined(problem.note, found.note))
    if method not in (None, "calibrated"):
        raise DataError(
            f"method={method!r} needs at least one failure: leave out method= to get the exact "
            "confidence bound"
        )

    def bound(fraction: float) -> tuple[float, None]:
        if fraction != request.tail or request.side == "upper":
            return quantity.natural(math.inf), None
        root = math.sqrt(-2 * math.log(fraction))
        x = crossing(lambda x: problem.root(x) - root, problem, problem.estimate, 1.0, 10)
        return quantity.natural(x), None

    return request.answer(quantity, quantity.natural(math.inf), "exact", bound, problem.note)


def exact_test(problem: KnownShape, null: Null, alternative: str) -> TestResult[float]:
    """For a sample with no failure, whose root measures the chance of just that."""
    if math.isnan(root := problem.root(null.x)):
        raise DataError(f"{null} is too far from the data to test")
    chance = math.exp(-(root**2) / 2)
    pvalue = {"greater": chance, "less": 1.0, "two-sided": min(2 * chance, 1.0)}[alternative]
    return TestResult(root, pvalue, "exact", str(null), alternative)
