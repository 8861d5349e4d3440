"""What every quantity must say, and the scales on which quantities are searched."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar, Literal

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats
from fatiguelife._data import checks
from fatiguelife._model.lifetimes import Lifetimes


@dataclass(frozen=True)
class Quantity(ABC):
    """A function of the distribution at one setting, on a working scale that covers the real line.

    This class is for a positive quantity, whose working scale is the logarithm.
    """

    name: str

    # The parameter that can be moved to give the quantity any value, or "both" if neither can.
    set_by: ClassVar[Literal["shape", "location", "both"]] = "location"
    grows_with_life: ClassVar[bool] = True
    has_plain_wald: ClassVar[bool] = False  # whether method="wald" uses the natural scale

    @abstractmethod
    def of(self, lives: Any) -> Floats:
        """Its working value under each of these `Lifetimes`."""

    def gap(self, lives: Lifetimes, x: float) -> Floats:
        """Zero where the working value is `x`. The nearer to linear it is, the better."""
        return self.of(lives) - x

    def pinned(self, x: float) -> tuple[float, float] | None:
        """If the value `x` only says that some time has some normal score: the log time, and that.

        The compiled code has fast paths for such hypotheses.
        """
        return None

    def natural(self, x: Any) -> Any:
        with np.errstate(over="ignore"):
            return np.exp(x)

    def slope(self, x: Any) -> Any:
        """The derivative of `natural`."""
        return self.natural(x)

    def working(self, value: Any) -> float:
        return math.log(checks.positive(value, self.name))

    def within_range(self, x: Any) -> Any:
        """The nearest working value that can be told from the end of the natural scale."""
        return x

    def to_simulate(self, x: float) -> float:
        """The hypothesis whose resamples stand for those of `x`."""
        return x

    def wald(self, x: Any, error: Any, z: Any, method: str) -> Any:
        """The bound that lies `z` standard errors above the estimate `x`."""
        if method == "wald" and self.has_plain_wald:
            ends = self.natural(np.array([-np.inf, np.inf]))
            return np.clip(self.natural(x) + z * error * self.slope(x), *ends)
        return self.natural(x + z * error)


class Probability(Quantity):
    """A quantity whose working scale is the probit."""

    has_plain_wald = True

    def natural(self, x: Any) -> Any:
        return special.ndtr(x)

    def slope(self, x: Any) -> Any:
        return np.exp(-x * x / 2) / math.sqrt(math.tau)

    def working(self, value: Any) -> float:
        return float(special.ndtri(checks.number(value, self.name, 0, 1)))

    def within_range(self, x: Any) -> Any:
        return np.minimum(np.maximum(x, -40.0), 40.0)


class Signed(Quantity):
    """A quantity that is its own working scale."""

    def natural(self, x: Any) -> Any:
        return x

    def slope(self, x: Any) -> Any:
        return np.ones_like(x)

    def working(self, value: Any) -> float:
        return checks.number(value, self.name)


class MultipleOfMedian(Quantity):
    """A time that is the median times a function of the shape. It has a compiled fast path."""

    @staticmethod
    @abstractmethod
    def log_ratio(distribution: Any, shape: Floats) -> Floats:
        """The log of that function."""

    def of(self, lives: Lifetimes) -> Floats:
        with np.errstate(over="ignore"):
            return lives.log_median + self.log_ratio(lives.distribution, lives.shape)
