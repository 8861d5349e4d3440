"""Right censoring at many different times, as when units go into service on different dates."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from fatiguelife._arrays import Bools, Floats
from fatiguelife._data.kaplan_meier import withdrawals
from fatiguelife._model.schemes.base import StoppingRule


@dataclass(frozen=True, eq=False)
class Staggered(StoppingRule):
    """A censored unit keeps its time. One that failed is given a later time like the others'.

    `units` were withdrawn at `ends`, by when the cumulative hazard of withdrawal is `hazards`. Each
    row has `survived` some of that hazard, and has its own `seen` end, or inf if it failed.
    """

    ends: Floats
    units: Floats
    hazards: Floats
    survived: Floats
    seen: Floats

    complexity = 2

    @classmethod
    def of(cls, times: Floats, failed: Bools, counts: Floats) -> Self:
        ends, units, hazards = withdrawals(times, failed, counts)
        survived = np.append(0.0, hazards)[np.searchsorted(ends, times)]
        return cls(ends, units, hazards, survived, np.where(failed, np.inf, times))

    def stops(self, lives: Floats, waits: Floats) -> Floats:
        drawn = self.ends[np.searchsorted(self.hazards, self.survived + waits)]
        return np.where(np.isinf(self.seen), drawn, self.seen)
