"""The `Problem` for α, a quantile or a reliability of one Birnbaum–Saunders sample."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np

from fatiguelife._arrays import Floats, Integers
from fatiguelife._inference.default_method import Size, observations
from fatiguelife._inference.problem import REACH, STEP_AT_BOUNDARY, Problem
from fatiguelife._inference.status import Status
from fatiguelife._model.quantities.base import Probability, Quantity
from fatiguelife._model.quantities.quantile import Quantile
from fatiguelife._model.quantities.shape import Shape
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.drawing import assumption, effort, is_faithful
from fatiguelife._one_sample.local_maxima import local_maxima
from fatiguelife._one_sample.parameters import ParameterBatch
from fatiguelife._one_sample.resampling import null_roots, refits
from fatiguelife._one_sample.roots import Held, held_at, signed_roots

FIELD_RESAMPLES = 3999  # each costs two or three times a plain one
_EDGE_ALPHA = 30.0  # as good as infinite, with a root still clear of rounding
_CONTRADICTED = 0.002  # a p-value, and the most that heeding it can take from a rate of misses
_REFUTING = 10  # of the 4,999 resamples of `edge_pvalue`, which put it above that
_ROW = np.zeros(1, int)


@dataclass(frozen=True)
class OneSample(Problem):
    """For a batch of one sample."""

    batch: SampleBatch
    quantity: Quantity
    _roots: dict[float, float] = field(default_factory=dict, init=False, compare=False)

    @property
    def _status(self) -> int:
        """A plain integer, since NumPy takes microseconds to compare its own with an enum."""
        return int(self.batch.status[0])

    @property
    def fitted(self) -> ParameterBatch:
        return self.batch.parameters

    @property
    def reported(self) -> float:
        if isinstance(self.quantity, Shape) and self._status == Status.NO_SPREAD:
            return 0.0
        return float(self.quantity.natural(self.quantity.of(self.fitted)[0]))

    @cached_property
    def estimate(self) -> float:
        found, status = float(self.quantity.of(self.fitted)[0]), self._status
        if status == Status.OK:
            return float(self.quantity.within_range(found))
        if isinstance(self.quantity, Shape):
            return 2.0 if status == Status.UNBOUNDED else -2.0
        if isinstance(self.quantity, Probability):
            return min(max(found, -8.0), 8.0)
        return found if math.isfinite(found) else math.log(self.batch.times.max())

    @cached_property
    def error(self) -> float:
        if self._status != Status.OK:
            return STEP_AT_BOUNDARY
        return float(self.fitted.error(self.quantity, self.batch.free.relative_covariance())[0])

    @property
    def reach(self) -> float:
        return REACH + (abs(self.estimate) if isinstance(self.quantity, Probability) else 0.0)

    def _held(self, x: float) -> Held:
        return held_at(self.quantity, x)

    def root(self, x: float) -> float:
        if x not in self._roots:
            value, score = self._held(x)
            if isinstance(self.quantity, Quantile) and (sample := self.batch.field_sample):
                value = sample._at_inspection(value)
            self._roots[x] = float(signed_roots(self.batch, Held(value, score))[0])
        return self._roots[x]

    def null_roots(self, x: float, key: int, numbers: Integers) -> Floats:
        return null_roots(self.batch, _ROW, self._held(x), np.array([key]), numbers)[0]

    def refits(self, key: int, resamples: int) -> ParameterBatch:
        return refits(self.batch, _ROW, np.array([key]), resamples).at(0)

    def bootstrap(self, key: int, resamples: int) -> Floats:
        return self.quantity.of(self.refits(key, resamples))

    def about(self, quantity: Quantity) -> Self:
        return replace(self, quantity=quantity)

    def size(self) -> Size:
        batch = self.batch
        sample = batch.field_sample or batch.as_sample()
        return Size(sample.failures / 2, batch.remembered("size", lambda: observations(sample)))

    def resamples(self) -> int:
        return default_resamples(self.batch)

    def assumption(self) -> str:
        return assumption(self.batch)

    @property
    def is_exactly_resampled(self) -> bool:
        return is_faithful(self.batch)

    @property
    def has_maximum(self) -> bool:
        return self._status == Status.OK

    @cached_property
    def _first_entry(self) -> float:
        return float(sample.entry.min()) if (sample := self.batch.field_sample) else 0.0

    @property
    def is_all_truncated(self) -> bool:
        return self._first_entry > 0

    def enters_after_median(self, x: float | None) -> bool:
        fit = self.fitted if x is None else self.batch.held(*self._held(x)).parameters
        return bool(fit.score(self._first_entry)[0] > 0)

    def is_beyond_boundary(self, x: float) -> bool:
        if self._status != Status.UNBOUNDED:
            return False
        score = self._held(float(np.clip(x, -REACH, REACH))).score
        unbounded = not 0 < self.fitted.time(score)[0] < math.inf
        return unbounded or edge_pvalue(self.batch, _REFUTING) <= _CONTRADICTED

    def local_maxima(self) -> Floats:
        if not (others := local_maxima(self.batch)).rise.size:
            return others.rise
        found, far = self.quantity.of(others), self.reach / 2
        return np.unique(found[~np.isnan(found)].clip(self.estimate - far, self.estimate + far))


def edge_pvalue(batch: SampleBatch, enough: int = 50) -> float:
    """For an unbounded likelihood, how often the limiting distribution lies so far out.

    It stops once `enough` resamples have, as Besag and Clifford's sequential test does.
    """

    def compute() -> float:
        held, beyond = Held(_EDGE_ALPHA, math.nan), 0
        root = signed_roots(batch, held)[0]
        for numbers in np.split(np.arange(4999), [32, 192, 992]):
            beyond += int((~(null_roots(batch, _ROW, held, _ROW, numbers) < root)).sum())
            if beyond >= enough:
                break
        return float((1 + beyond) / (2 + numbers[-1]))

    return batch.remembered(("edge", enough), compute)


def default_resamples(batch: SampleBatch, row: int = 0) -> int:
    most = FIELD_RESAMPLES if batch.field_sample else 9999
    return min(resamples_for(effort(batch, row)), most)


def resamples_for(effort: int) -> int:
    """Fewer where each is costly. Such samples are large, so less rests on the simulation."""
    return 9999 if effort <= 400 else 1999 if effort <= 2000 else 999
