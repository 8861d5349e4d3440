"""Inference on one quantity of one fitted model: all that the tests and intervals need to know."""

from abc import ABC, abstractmethod
from typing import Self

import numpy as np

from fatiguelife._arrays import Floats, Integers
from fatiguelife._inference.default_method import Size
from fatiguelife._model.lifetimes import Scored
from fatiguelife._model.quantities.base import Quantity

# Beyond this distance on the log scale, a profile is level to all digits or far below any bound.
REACH = 40.0
STEP_AT_BOUNDARY = 0.25  # where there is no standard error to set a search's first step


class Resampled(ABC):
    """A sample that can be resampled."""

    @abstractmethod
    def size(self) -> Size: ...

    @abstractmethod
    def resamples(self) -> int:
        """How many to take by default."""

    @abstractmethod
    def assumption(self) -> str:
        """What resampling takes for granted that the data do not show, if anything."""

    @property
    @abstractmethod
    def is_exactly_resampled(self) -> bool:
        """False if the resamples only approximate the units' own schedules of inspection."""


class Problem(Resampled):
    """Every value of the quantity is on its working scale."""

    quantity: Quantity

    @property
    @abstractmethod
    def reported(self) -> float:
        """The estimate on the natural scale, which on the boundary may be 0 or infinite."""

    @property
    @abstractmethod
    def estimate(self) -> float:
        """Or, where that is out of reach, a value from which to start looking for a bound."""

    @property
    @abstractmethod
    def error(self) -> float:
        """The standard error of the estimate."""

    @property
    @abstractmethod
    def reach(self) -> float:
        """How far from the estimate to look for a bound."""

    @abstractmethod
    def root(self, x: float) -> float:
        """The signed likelihood root for the null value `x`. It falls as `x` rises."""

    @abstractmethod
    def null_roots(self, x: float, key: int, numbers: Integers) -> Floats:
        """Its values in the resamples with these numbers, drawn from the restricted fit."""

    @abstractmethod
    def bootstrap(self, key: int, resamples: int) -> Floats:
        """The estimates from resamples that are drawn from the fit; NaN where there is none."""

    @property
    @abstractmethod
    def fitted(self) -> Scored:
        """The fitted distribution at the quantity's setting."""

    @abstractmethod
    def refits(self, key: int, resamples: int) -> Scored:
        """The same for each of those resamples."""

    @abstractmethod
    def about(self, quantity: Quantity) -> Self:
        """Another quantity at the same setting."""

    # The rest are the facts that the safeguards of `rejection` ask for.

    @property
    @abstractmethod
    def has_maximum(self) -> bool:
        """False if the fit is only a limit that the likelihood rises towards."""

    @property
    @abstractmethod
    def is_all_truncated(self) -> bool: ...

    @abstractmethod
    def enters_after_median(self, x: float | None) -> bool:
        """Whether every unit came under observation after its median, in the fit or under `x`."""

    @abstractmethod
    def is_beyond_boundary(self, x: float) -> bool:
        """Whether the limiting fit makes the quantity of `x` infinite, or is itself rejected."""

    def has_root_beyond(self, x: float, size: float) -> bool:
        """True only if the root at `x` is known to exceed this size without computing it."""
        return False

    def local_maxima(self) -> Floats:
        """The values at any other local maxima of the likelihood, in order."""
        return np.empty(0)
