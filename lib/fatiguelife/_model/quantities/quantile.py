"""The time by which a given fraction of units has failed."""

from dataclasses import dataclass
from typing import Any, Self

from scipy import special

from fatiguelife._arrays import Floats
from fatiguelife._data import checks
from fatiguelife._model.lifetimes import Scored
from fatiguelife._model.quantities.base import Quantity


@dataclass(frozen=True)
class Quantile(Quantity):
    """The time that has the normal score `score`."""

    score: float = 0.0

    @classmethod
    def at(cls, p: Any) -> Self:
        fraction = checks.number(p, "the fraction failed", 0, 1)
        return cls(f"quantile({fraction:g})", float(special.ndtri(fraction)))

    def of(self, lives: Scored) -> Floats:
        return lives.log_time(self.score)

    def pinned(self, x: float) -> tuple[float, float]:
        return x, self.score


BETA = Quantile("beta")
