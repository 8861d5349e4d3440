"""The time at which the Birnbaum–Saunders hazard is greatest."""

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats
from fatiguelife._model.distributions.base import Distribution
from fatiguelife._model.quantities.base import MultipleOfMedian


def _hazard_rises(z: Floats, kappa: Floats) -> Floats:
    """Has the sign of the hazard's slope at the normal score z, where kappa is 4/α²."""
    c = np.sqrt(z * z + kappa)
    near = (np.sqrt(2 / np.pi) / special.erfcx(z / np.sqrt(2)) - z) * c + z / c - 2
    if not (z > 8).any():
        return near
    # Far out these terms cancel; Laplace's continued fraction gives what is left of them.
    far, tail = np.maximum(z, 8.0), np.zeros_like(z)
    for depth in range(20, 1, -1):
        tail = depth / (far + tail)
    return np.where(z > 8, (kappa / (c * (c + far))) ** 2 - tail / (far + tail), near)


class HazardPeak(MultipleOfMedian):
    @staticmethod
    def log_ratio(distribution: Distribution, shape: Floats) -> Floats:
        """The hazard has one turning point, so bisection finds it."""
        kappa = 4 / shape**2
        low, high = np.full_like(kappa, -2.0), np.arcsinh(kappa + 1)
        for _ in range(50):
            middle = (low + high) / 2
            rises = _hazard_rises(np.sinh(middle), kappa) > 0
            low, high = np.where(rises, middle, low), np.where(rises, high, middle)
        return np.asarray(distribution.inverse_link(shape * np.sinh(low)))


HAZARD_PEAK = HazardPeak("the time of peak hazard")
