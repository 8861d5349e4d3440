"""The lognormal distribution, whose shape σ is the standard deviation of the log lifetime."""

import math
from typing import Any

import numpy as np
from scipy import special

from fatiguelife._model.distributions.base import Derivatives, Distribution


class Lognormal(Distribution):
    name = title = "lognormal"

    def log_density(self, z: Any) -> Derivatives:
        return Derivatives(-(z * z + math.log(math.tau)) / 2, -z, -1.0)

    def log_sf(self, z: Any) -> Any:
        return special.log_ndtr(-z)

    def cumulative_hazard(self, z: Any) -> Derivatives:
        hazard = math.sqrt(2 / math.pi) / special.erfcx(z / math.sqrt(2))
        slope = np.where(z > 3000, 1.0, hazard * (hazard - z))
        return Derivatives(-self.log_sf(z), hazard, slope)

    def from_normal(self, score: Any) -> Any:
        return score

    def to_normal(self, z: Any) -> Any:
        return z

    def log_mean(self, shape: Any) -> Any:
        return shape * shape / 2
