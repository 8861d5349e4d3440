"""Inference on one quantity: what the general methods need to know, and its one-sample form."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from fatiguelife._arrays import Floats, Integers
from fatiguelife._inference.design import effort
from fatiguelife._inference.models import Models
from fatiguelife._inference.resampling import null_roots, refits
from fatiguelife._inference.roots import signed_roots
from fatiguelife._inference.table import Table
from fatiguelife._inference.targets import Target

# Beyond this distance on the log scale, a profile is level to all digits or far below any limit.
REACH = 40.0
_ENOUGH_FAILURES = 1000
_ROW = np.zeros(1, int)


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

    def null_roots(self, x: float, key: int, numbers: Integers) -> Floats:
        """Its values in the repetitions with these numbers, under the restricted fit."""

    def bootstrap(self, key: int, resamples: int) -> Floats:
        """The estimates from repetitions of the test under the fit; NaN where there is none."""

    def resamples(self) -> int:
        """How many to take by default."""

    def why_not_calibrated(self) -> str:
        """Empty if calibration should be the default."""


@dataclass(frozen=True)
class OneSample:
    """A `Problem` for a table of one row."""

    table: Table
    target: Target

    @property
    def fitted(self) -> Models:
        return self.table.models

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
        return float(signed_roots(self.table, self.target.constraint(x))[0])

    def null_roots(self, x: float, key: int, numbers: Integers) -> Floats:
        return null_roots(self.table, _ROW, self.target.constraint(x), np.array([key]), numbers)[0]

    def refits(self, key: int, resamples: int) -> Models:
        return refits(self.table, _ROW, np.array([key]), resamples).at(0)

    def bootstrap(self, key: int, resamples: int) -> Floats:
        return self.target.of(self.refits(key, resamples))

    def resamples(self) -> int:
        return resamples_for(effort(self.table))

    def why_not_calibrated(self) -> str:
        if self.table.lower is not None:
            return "inspection data cannot be resampled"
        if self.table.failures[0] > _ENOUGH_FAILURES:
            return f"calibration adds nothing beyond {_ENOUGH_FAILURES:,} failures"
        if effort(self.table) > 10_000:
            return "so many suspension times make calibration slow; ask for it by name"
        return ""


def resamples_for(effort: int) -> int:
    """Fewer where each is costly. Such samples are large, so less rests on the simulation."""
    return 9999 if effort <= 400 else 1999 if effort <= 2000 else 999
