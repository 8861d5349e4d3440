"""The Weibull distribution. Its usual shape parameter is 1/σ, where σ is the shape used here."""

import math
from typing import Any

import numpy as np
from scipy import special

from fatiguelife._model.distributions.base import Derivatives, Distribution

_LOG_LOG_2 = math.log(math.log(2))  # the median of the smallest extreme value distribution


class Weibull(Distribution):
    name, title = "weibull", "Weibull"
    is_symmetric = False

    def log_density(self, z: Any) -> Derivatives:
        hazard = self.cumulative_hazard(z).value
        return Derivatives(z + _LOG_LOG_2 - hazard, 1 - hazard, -hazard)

    def log_sf(self, z: Any) -> Any:
        with np.errstate(over="ignore"):
            return -np.exp(z + _LOG_LOG_2)

    def cumulative_hazard(self, z: Any) -> Derivatives:
        hazard = -self.log_sf(np.minimum(z, 300.0))  # so that its square is finite
        return Derivatives(hazard, hazard, hazard)

    def from_normal(self, score: Any) -> Any:
        early = np.minimum(score, -30.0)  # where the cumulative hazard would underflow
        with np.errstate(divide="ignore"):
            late = np.log(-special.log_ndtr(-score))
        return np.where(score < -30, special.log_ndtr(early), late) - _LOG_LOG_2

    def log_mean(self, shape: Any) -> Any:
        return special.gammaln(1 + shape) - shape * _LOG_LOG_2
