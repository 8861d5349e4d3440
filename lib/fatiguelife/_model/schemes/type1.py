"""Type I censoring, in which the stopping times are fixed in advance."""

from dataclasses import dataclass
from typing import Any

from fatiguelife._arrays import Floats
from fatiguelife._model.schemes.base import StoppingRule


@dataclass(frozen=True, eq=False)
class TypeI(StoppingRule):
    """`end` is one time, or a time for each unit."""

    end: Any

    is_random = False
    complexity = 0

    def stops(self, lives: Floats, waits: Floats) -> Any:
        return self.end
