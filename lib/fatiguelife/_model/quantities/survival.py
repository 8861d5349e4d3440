"""The probability of surviving beyond a given time: the reliability."""

import math
from dataclasses import dataclass
from typing import Any, Self

from fatiguelife._arrays import Floats
from fatiguelife._data import checks
from fatiguelife._model.lifetimes import Lifetimes, Scored
from fatiguelife._model.quantities.base import Probability


@dataclass(frozen=True)
class Survival(Probability):
    time: float

    @classmethod
    def at(cls, t: Any) -> Self:
        time = checks.positive(t, "the time")
        return cls(f"survival({time:g})", time)

    def of(self, lives: Scored) -> Floats:
        return -lives.score(self.time)

    def gap(self, lives: Lifetimes, x: float) -> Floats:
        return lives.log_time(-x) - math.log(self.time)

    def pinned(self, x: float) -> tuple[float, float]:
        return math.log(self.time), -x
