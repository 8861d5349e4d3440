"""What every distribution must say, and what follows from that."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

import numpy as np
from scipy import special


class Derivatives(NamedTuple):
    """A function's value, with its first and second derivatives."""

    value: Any
    first: Any
    second: Any


@dataclass(frozen=True)
class Distribution(ABC):
    """A family of lifetimes T for which Z = link(log T − log median) / shape has one distribution.

    Z is called the standard variable, and its median is 0. By default it is symmetric and the link
    is the identity, which makes log T a location–scale family.
    """

    name: ClassVar[str]  # as users type it
    title: ClassVar[str]  # as it is printed
    shape_name: ClassVar[str] = "sigma"
    is_symmetric: ClassVar[bool] = True

    @abstractmethod
    def log_density(self, z: Any) -> Derivatives:
        """The log density of the standard variable."""

    @abstractmethod
    def log_sf(self, z: Any) -> Any:
        """The log of the probability that the standard variable exceeds `z`."""

    @abstractmethod
    def from_normal(self, score: Any) -> Any:
        """The quantile of the standard variable that has this normal score."""

    @abstractmethod
    def log_mean(self, shape: Any) -> Any:
        """The log of the ratio of the mean lifetime to the median."""

    def is_log_concave(self, shape: Any) -> Any:
        """Whether log T has a log-concave density. If not, expect several local maxima."""
        return np.full(np.shape(shape), True)

    def link(self, residual: Any) -> Derivatives:
        return Derivatives(residual, 1.0, 0.0)

    def log_link_slope(self, residual: Any) -> Derivatives:
        return Derivatives(0.0, 0.0, 0.0)

    def inverse_link(self, value: Any) -> Any:
        return value

    def cumulative_hazard(self, z: Any) -> Derivatives:
        """−`log_sf`. Override it if the log density and `log_sf` cancel in the far tail."""
        log_sf, density = self.log_sf(z), self.log_density(z)
        hazard = np.exp(density.value - log_sf)
        return Derivatives(-log_sf, hazard, hazard * (hazard + density.first))

    def to_normal(self, z: Any) -> Any:
        """The inverse of `from_normal`."""
        if self.is_symmetric:
            return np.copysign(special.ndtri_exp(self.log_sf(np.abs(z))), z)
        return -special.ndtri_exp(self.log_sf(z))

    @property
    def label(self) -> str:
        """The text that selects this distribution, with any fixed parameter after a colon."""
        return ":".join([self.name, *(f"{value:g}" for value in vars(self).values())])

    def __str__(self) -> str:
        return self.title + "".join(f" ({name} = {value:g})" for name, value in vars(self).items())
