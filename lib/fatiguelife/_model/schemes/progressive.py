"""Type II and progressive type II censoring, in which survivors are withdrawn at failures."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._model.schemes.base import StoppingRule


@dataclass(frozen=True, eq=False)
class Progressive(StoppingRule):
    """`units[k]` are withdrawn at the failure numbered `after[k]`, counting from 0.

    A complete sample has no withdrawals, and a type II sample has one, at its last failure.
    """

    after: Integers
    units: Floats
    failures: int

    @classmethod
    def of(cls, times: Floats, failed: Bools, counts: Floats) -> Self:
        """Every censored unit must be at a failure time. Of tied failures, it follows the last."""
        order = np.argsort(times[failed])
        ends, group = np.unique(times[~failed], return_inverse=True)
        rows = np.searchsorted(times[failed][order], ends, side="right") - 1
        failures = np.cumsum(counts[failed][order]).astype(np.int64)
        units = np.bincount(group, counts[~failed]).astype(float)
        return cls(failures[rows] - 1, units, int(failures[-1]))

    @property
    def complexity(self) -> int:
        return int((self.after < self.failures - 1).any())

    def stops(self, lives: Floats, waits: Floats) -> Floats:
        """At each of those failures, the survivors with the least `waits` are withdrawn."""
        ends = np.full(lives.shape, np.inf)
        for failure, count in zip(
            self.after.tolist(), self.units.astype(int).tolist(), strict=True
        ):
            now = np.sort(np.where(np.isinf(ends), lives, np.inf))[:, [failure]]
            queue = np.where(np.isinf(ends) & (lives > now), waits, np.inf)
            ends = np.where(np.isinf(ends) & (queue <= np.sort(queue)[:, [count - 1]]), now, ends)
        return ends
