"""Conditional reliability: the chance of reaching a time, for a unit that has reached an age."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats
from fatiguelife._data import checks
from fatiguelife._errors import DataError
from fatiguelife._model.lifetimes import Lifetimes
from fatiguelife._model.quantities.base import Probability
from fatiguelife._model.quantities.survival import Survival


@dataclass(frozen=True)
class ConditionalSurvival(Probability):
    time: float
    age: float

    # Where the hazard of the log lifetime falls, a longer median makes this smaller.
    set_by = "both"

    def of(self, lives: Lifetimes) -> Floats:
        return np.asarray(special.ndtri_exp(-self._added_hazard(lives)))

    def gap(self, lives: Lifetimes, x: float) -> Floats:
        return np.asarray(self.log_hazard(x) - np.log(self._added_hazard(lives)))

    @staticmethod
    def log_hazard(x: float) -> float:
        """The log of the cumulative hazard between the two ages, when the working value is `x`."""
        return float(special.log_ndtr(-x) if x > 8 else np.log(-special.log_ndtr(x)))

    def _added_hazard(self, lives: Lifetimes) -> Floats:
        before, after = (lives.log_sf(math.log(one)) for one in (self.age, self.time))
        with np.errstate(invalid="ignore"):
            return np.where(after == -np.inf, np.inf, np.maximum(before - after, 0.0))


def reliability(t: Any, given: Any = None) -> Survival | ConditionalSurvival:
    """The reliability at `t`, for a unit that has lasted until the age `given`."""
    plain = Survival.at(t)
    if given is None or (age := checks.number(given, "given")) == 0:
        return plain
    if not 0 < age < plain.time:
        raise DataError(
            f"given is the age already reached, so it must be at least 0 and less than the time "
            f"{plain.time:g}, not {age:g}. Both are measured from new"
        )
    return ConditionalSurvival(f"survival({plain.time:g}, given={age:g})", plain.time, age)
