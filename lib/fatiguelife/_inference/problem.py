"""Inference on one quantity: what the general methods need to know, and its one-sample form."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Protocol, Self

import numpy as np

from fatiguelife._arrays import Floats, Integers
from fatiguelife._inference.default_method import large_sample_note
from fatiguelife._inference.targets import Target
from fatiguelife._one_sample.batch import SampleBatch, Status
from fatiguelife._one_sample.drawing import assumption, effort, is_faithful
from fatiguelife._one_sample.local_maxima import local_maxima
from fatiguelife._one_sample.parameters import ParameterBatch
from fatiguelife._one_sample.resampling import null_roots, refits
from fatiguelife._one_sample.roots import signed_roots

# Beyond this distance on the log scale, a profile is level to all digits or far below any limit.
REACH = 40.0
_ENOUGH_FAILURES = 1000
FIELD_RESAMPLES = 3999  # each costs two or three times a plain one
_STEP_AT_BOUNDARY = 0.25  # where there is no standard error to set a search's first step
_EDGE_ALPHA = 30.0  # as good as infinite, with a root still clear of rounding
_CONTRADICTED = 0.002  # a p-value, and the most that heeding it can take from a rate of misses
_REFUTING = 10  # of the 4,999 resamples of `edge_pvalue`, which put it above that
_ROW = np.zeros(1, int)


class Problem(Protocol):
    """Every value of the target is on its working scale."""

    @property
    def target(self) -> Target: ...

    @property
    def reported(self) -> float:
        """The estimate on the natural scale, which on the boundary may be 0 or infinite."""

    @property
    def estimate(self) -> float:
        """Or, where that is out of reach, a value from which to start looking for a limit."""

    @property
    def error(self) -> float:
        """The standard error of the estimate."""

    @property
    def reach(self) -> float:
        """How far from the estimate to look for a limit."""

    def root(self, x: float) -> float:
        """The signed likelihood root for the hypothesis `x`. It falls as `x` rises."""

    def null_roots(self, x: float, key: int, numbers: Integers) -> Floats:
        """Its values in the repetitions with these numbers, under the restricted fit."""

    def bootstrap(self, key: int, resamples: int) -> Floats:
        """The estimates from repetitions of the test under the fit; NaN where there is none."""

    def resamples(self) -> int:
        """How many to take by default."""

    def about(self, target: Target) -> Self:
        """Another quantity of the same fitted distribution."""

    def why_not_calibrated(self) -> str:
        """The note for a large-sample default. It is empty if calibration is the default."""

    def assumption(self) -> str:
        """What resampling takes for granted that the data do not show, if anything."""

    def trusts_profile(self, x: float) -> bool:
        """Whether calibration may widen a profile limit at `x`, but not narrow it."""

    def is_simulated(self, x: float) -> bool:
        """False where the root is referred to the normal distribution instead.

        That is so where the fit, or the fit under a lower value `x`, has every unit enter
        observation after its median life. The likelihood is nearly level there, and a simulated
        critical value varies so much that the bounds on different quantiles would cross.
        """

    def least_share(self) -> float:
        """The share of the normal critical value below which calibration may not go."""

    def local_maxima(self) -> Floats:
        """The values at any other local maxima of the likelihood, in order."""


@dataclass(frozen=True)
class OneSample:
    """A `Problem` for a batch of one row."""

    batch: SampleBatch
    target: Target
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
        if self.target.kind == "alpha" and self._status == Status.NO_SPREAD:
            return 0.0
        return float(self.target.natural(self.target.of(self.fitted)[0]))

    @cached_property
    def estimate(self) -> float:
        found, status = float(self.target.of(self.fitted)[0]), self._status
        if status == Status.OK:
            return self.target.within_range(found)
        if self.target.kind == "alpha":
            return 2.0 if status == Status.UNBOUNDED else -2.0
        if self.target.kind == "survival":
            return min(max(found, -8.0), 8.0)
        return found if math.isfinite(found) else math.log(self.batch.times.max())

    @cached_property
    def error(self) -> float:
        if self._status != Status.OK:
            return _STEP_AT_BOUNDARY
        return float(self.target.error(self.fitted, self.batch.free.relative_covariance())[0])

    @property
    def reach(self) -> float:
        return REACH + (abs(self.estimate) if self.target.kind == "survival" else 0.0)

    def root(self, x: float) -> float:
        if x not in self._roots:
            value, score = self.target.constraint(x)
            if self.target.kind == "time" and (sample := self.batch.field_sample):
                value = sample._at_inspection(value)
            self._roots[x] = float(signed_roots(self.batch, (value, score))[0])
        return self._roots[x]

    def null_roots(self, x: float, key: int, numbers: Integers) -> Floats:
        return null_roots(self.batch, _ROW, self.target.constraint(x), np.array([key]), numbers)[0]

    def refits(self, key: int, resamples: int) -> ParameterBatch:
        return refits(self.batch, _ROW, np.array([key]), resamples).at(0)

    def bootstrap(self, key: int, resamples: int) -> Floats:
        return self.target.of(self.refits(key, resamples))

    def resamples(self) -> int:
        return default_resamples(self.batch)

    def why_not_calibrated(self) -> str:
        failures = float(self.batch.failures[0])
        cost = math.inf if failures > _ENOUGH_FAILURES else effort(self.batch)
        return large_sample_note(failures / 2, slow=cost > 10_000, too_slow=cost > 250_000)

    def assumption(self) -> str:
        return assumption(self.batch)

    def about(self, target: Target) -> Self:
        return replace(self, target=target)

    def local_maxima(self) -> Floats:
        if not (others := local_maxima(self.batch)).rise.size:
            return others.rise
        found, far = self.target.of(others), self.reach / 2
        return np.unique(found[~np.isnan(found)].clip(self.estimate - far, self.estimate + far))

    def least_share(self) -> float:
        """On the boundary the estimate is as extreme as those failures allow, under any model.

        With one or two of them, calibration alone could then reject values that fit almost as well
        as the estimate does, and return the estimate as its own bound.
        """
        return 0.0 if self._status == Status.OK else 0.5

    def trusts_profile(self, x: float) -> bool:
        """Data far beyond the boundary are extreme under every model, so few would be accepted.

        Calibration would leave only an infinite value for what is unbounded and, if the data
        contradict the law itself, only a sliver for the rest. Nor may it narrow a limit if the
        resamples only imitate the inspections, or if some hypotheses are not simulated.
        """
        if self._first_entry or not is_faithful(self.batch):
            return True
        if self._status != Status.UNBOUNDED:
            return False
        score = self.target.constraint(float(np.clip(x, -REACH, REACH)))[1]
        unbounded = not 0 < self.fitted.time(score)[0] < math.inf
        return unbounded or edge_pvalue(self.batch, _REFUTING) <= _CONTRADICTED

    @cached_property
    def _first_entry(self) -> float:
        return float(sample.entry.min()) if (sample := self.batch.field_sample) else 0.0

    def is_simulated(self, x: float) -> bool:
        if not (entry := self._first_entry):
            return True
        fits = [self.fitted]
        if x < self.estimate:
            fits.append(self.batch.held(*self.target.constraint(x)).parameters)
        return not any(one.score(entry)[0] > 0 for one in fits)


def edge_pvalue(batch: SampleBatch, enough: int = 50) -> float:
    """For an unbounded likelihood, how often the limiting law lies so far beyond the boundary.

    It stops once `enough` resamples have, as Besag and Clifford's sequential test does.
    """

    def compute() -> float:
        held, beyond = (_EDGE_ALPHA, math.nan), 0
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
