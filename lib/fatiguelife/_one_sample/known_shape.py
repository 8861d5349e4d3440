"""Inference when α is known. One failure then gives an estimate, and none gives a bound."""

import math
from dataclasses import dataclass, replace
from typing import get_args

import numpy as np
from scipy import optimize

from fatiguelife._arrays import Floats, Integers, Seed
from fatiguelife._data import checks
from fatiguelife._errors import DataError
from fatiguelife._inference import intervals, pvalues
from fatiguelife._inference.calibration import calibrated_pvalue
from fatiguelife._inference.intervals import Request, default_method, joined
from fatiguelife._inference.problem import FIELD_RESAMPLES, OneSample
from fatiguelife._inference.results import Interval, TestResult
from fatiguelife._inference.searching import crossing
from fatiguelife._inference.testing import Null
from fatiguelife._kernels.one_sample.rows import known_shape_rows
from fatiguelife._one_sample.drawing import is_faithful
from fatiguelife._one_sample.parameters import ParameterBatch
from fatiguelife._one_sample.resampling import repetitions, stream_key

_ROW = np.zeros(1, int)


@dataclass(frozen=True)
class KnownShape(OneSample):
    """A `Problem` in which every quantity is a function of β alone."""

    alpha: float

    @property
    def fitted(self) -> ParameterBatch:
        if self.batch.failures[0]:
            return self.batch.with_value("alpha", self.alpha).parameters
        return self._model(self.batch.times.max())  # only a place to start a search

    @property
    def estimate(self) -> float:
        return self.target.within_range(float(self.target.of(self.fitted)[0]))

    @property
    def error(self) -> float:
        variance = np.ones(1)
        if self.batch.failures[0]:
            variance = -1 / self.batch.with_value("alpha", self.alpha).d_bb
        return float(self.target.error(self.fitted, (0 * variance, 0 * variance, variance))[0])

    def _model(self, beta: float) -> ParameterBatch:
        return ParameterBatch.of(np.array(self.alpha), np.array([beta]))

    def _beta(self, x: float) -> float:
        time, score = self.target.constraint(x)
        return time * math.exp(-2 * math.asinh(self.alpha * score / 2))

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

    def trusts_profile(self, x: float) -> bool:
        return not is_faithful(self.batch)

    def is_simulated(self, x: float) -> bool:
        return True

    def least_share(self) -> float:
        return 0.0

    def local_maxima(self) -> Floats:
        """The likelihood is concave in log β up to α = 2, unless the sample is truncated."""
        sample = self.batch.field_sample
        if not self.batch.failures[0] or (self.alpha <= 2 and not (sample and sample.late)):
            return np.empty(0)
        betas = self.batch.remembered(f"maxima at {self.alpha}", self._betas_at_maxima)
        return np.sort(self.target.of(ParameterBatch.of(np.array(self.alpha), betas)))

    def _betas_at_maxima(self) -> Floats:
        def fall(log_beta: float) -> float:
            return abs(self.batch.run(known_shape_rows, 2, self.alpha, math.exp(log_beta))[1, 0])

        ages, reach = np.log(self.batch.times), 4 * math.asinh(self.alpha) + 2
        grid = np.linspace(ages.min() - reach, ages.max() + reach, 60)
        falls = np.array([fall(x) for x in grid])
        dips = np.flatnonzero((falls[1:-1] < falls[:-2]) & (falls[1:-1] < falls[2:]))
        return np.exp([optimize.minimize_scalar(fall, bounds=grid[[k, k + 2]]).x for k in dips])

    def chance_of_no_failure(self, x: float) -> float:
        """For a sample that has none, whose root then measures just this."""
        return math.exp(-(self.root(x) ** 2) / 2)

    @property
    def note(self) -> str:
        return f"alpha is taken to be {self.alpha:g}"


def interval(problem: KnownShape, method: str | None, request: Request) -> Interval:
    target = problem.target
    if problem.batch.failures[0]:
        found = intervals.interval(problem, method, request)
        return replace(found, note=joined(problem.note, found.note))
    if method not in (None, "calibrated"):
        raise DataError(
            f"method={method!r} needs at least one failure: leave out method= to get the exact "
            "confidence bound"
        )

    def limit(fraction: float) -> tuple[float, None]:
        if fraction != request.tail or request.side == "upper":
            return target.natural(math.inf), None
        root = math.sqrt(-2 * math.log(fraction))
        x = crossing(lambda x: problem.root(x) - root, problem, problem.estimate, 1.0, 10)
        return target.natural(x), None

    return request.answer(target, target.natural(math.inf), "exact", limit, problem.note)


def test(
    problem: KnownShape,
    null: Null,
    method: str | None,
    alternative: str,
    resamples: int | None,
    rng: Seed,
) -> TestResult[float]:
    checks.choice(alternative, "alternative", get_args(pvalues.Alternative))
    if method is not None:
        checks.choice(method, "with alpha known, method", ("calibrated", "lr"))
    if math.isnan(root := problem.root(null.x)):
        raise DataError(f"{null} is too far from the data to test")
    if not problem.batch.failures[0] and method != "lr":
        chance = problem.chance_of_no_failure(null.x)
        pvalue = {"greater": chance, "less": 1.0, "two-sided": min(2 * chance, 1.0)}[alternative]
        return TestResult(root, pvalue, "exact", str(null), alternative, None, problem.note)
    chosen, note = default_method(problem, "lr") if method is None else (method, "")
    if chosen == "lr":
        statistic, pvalue, mcse = root**2, float(pvalues.normal(root, alternative)), None
    else:
        count = problem.resamples() if resamples is None else checks.whole(resamples, "resamples")
        key, statistic, note = stream_key(rng), root, problem.assumption()
        simulated = problem.null_roots(null.x, key, np.arange(count))
        pvalue, mcse = calibrated_pvalue(problem, null.x, simulated, alternative, key)
    note = joined(problem.note, note)
    return TestResult(statistic, pvalue, chosen, str(null), alternative, mcse, note)
