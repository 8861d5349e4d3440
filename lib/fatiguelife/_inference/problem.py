"""Inference on one quantity: what the general methods need to know, and its one-sample form."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._inference.resampling import Design, Models
from fatiguelife._inference.table import Table
from fatiguelife._inference.targets import Target

# Beyond this distance on the log scale, a profile is level to all digits or far below any limit.
REACH = 40.0
_ENOUGH_FAILURES = 1000


class Problem(Protocol):
    """Every value of the target is on its working scale."""

    @property
    def target(self) -> Target: ...

    @property
    def estimate(self) -> float: ...

    @property
    def error(self) -> float:
        """The standard error of the estimate."""

    @property
    def reach(self) -> float:
        """How far from the estimate to look for a limit."""

    def root(self, x: float) -> float:
        """The signed likelihood root for the hypothesis `x`. It falls as `x` rises."""

    def null_roots(self, x: float, key: int, resamples: int) -> Floats:
        """Its simulated distribution under the restricted fit."""

    def bootstrap(self, key: int, resamples: int) -> Floats:
        """The estimates from repetitions of the test under the fit, where they exist."""

    def resamples(self) -> int:
        """How many to take by default."""

    def why_not_calibrated(self) -> str:
        """Empty if calibration should be the default."""


def signed_roots(table: Table, target: Target, x: float) -> Floats:
    value, score = target.constraint(x)
    free = table.free
    with np.errstate(all="ignore"):  # rows without an estimate
        gap = np.maximum(free.loglik - table.held(value, score).loglik, 0.0)
        return np.copysign(np.sqrt(2 * gap), target.of(Models.of(free.alpha, free.beta)) - x)


@dataclass(frozen=True)
class OneSample:
    """A `Problem` for a table of one row."""

    table: Table
    target: Target

    @property
    def fitted(self) -> Models:
        return Models.of(self.table.free.alpha, self.table.free.beta)

    @property
    def estimate(self) -> float:
        return float(self.target.of(self.fitted)[0])

    @property
    def error(self) -> float:
        return float(self.target.error(self.fitted, self.table.free.relative_covariance())[0])

    @property
    def reach(self) -> float:
        return REACH + (abs(self.estimate) if self.target.kind == "survival" else 0.0)

    def root(self, x: float) -> float:
        return float(signed_roots(self.table, self.target, x)[0])

    def null_roots(self, x: float, key: int, resamples: int) -> Floats:
        value, score = self.target.constraint(x)
        return Design.of(self.table).null_roots(self.table, 0, value, score, key, resamples)

    def refits(self, key: int, resamples: int) -> Models:
        free = self.table.free
        models = Design.of(self.table).refits(free.alpha[0], free.beta[0], key, resamples)
        return Models(*np.array(models)[:, ~np.isnan(models.rise)])

    def bootstrap(self, key: int, resamples: int) -> Floats:
        return self.target.of(self.refits(key, resamples))

    def resamples(self) -> int:
        return resamples_for(Design.of(self.table).effort)

    def why_not_calibrated(self) -> str:
        if self.table.lower is not None:
            return "inspection data cannot be resampled"
        if self.table.failures[0] > _ENOUGH_FAILURES:
            return f"calibration adds nothing beyond {_ENOUGH_FAILURES:,} failures"
        if Design.of(self.table).effort > 10_000:
            return "so many suspension times make calibration slow; ask for it by name"
        return ""


def resamples_for(effort: int) -> int:
    """Fewer where each is costly. Such samples are large, so less rests on the simulation."""
    return 9999 if effort <= 400 else 1999 if effort <= 2000 else 999
