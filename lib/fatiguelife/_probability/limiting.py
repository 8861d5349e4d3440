"""What the Birnbaum–Saunders distribution tends to at the edges of its parameters."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fatiguelife._arrays import Floats
from fatiguelife._probability.transformed_normal import TransformedNormal, points


@dataclass(frozen=True)
class Limiting(TransformedNormal):
    """The life for which `rise`·√T − `fall`/√T is standard normal.

    With `rise` zero, α and β are infinite and `fall`² is the limit of β/α²: half the units fail as
    Lévy's distribution has it, and half never do. With `fall` zero, half fail at once.
    """

    rise: float
    fall: float

    def _score(self, t: ArrayLike) -> Floats:
        root = np.sqrt(np.maximum(points(t, "t"), 0.0))
        with np.errstate(all="ignore"):
            z = (self.rise * root if self.rise else 0.0) - self.fall / root
        return np.where((root == 0) | (self.fall == math.inf), -np.inf, z)

    def _log_score_slope(self, t: ArrayLike) -> Floats:
        time = points(t, "t")
        usable = np.where((time > 0) & (time < np.inf), time, 1.0)
        slope = np.log((self.rise + min(self.fall, 1e300) / usable) / 2) - np.log(usable) / 2
        return np.where(time == np.inf, -np.inf, slope)

    def _time(self, z: Floats) -> Floats:
        with np.errstate(all="ignore"):
            both = np.abs(z) + np.sqrt(z * z + (4 * self.rise * self.fall if self.rise else 0.0))
            root = np.where(z > 0, both / (2 * self.rise), 2 * self.fall / both)
        return np.where(np.isnan(root), np.where(z > 0, np.inf, 0.0), root * root)[()]

    def hazard(self, t: ArrayLike) -> Floats:
        """The failure rate of survivors, pdf / sf."""
        return np.exp(self.logpdf(t) - self.logsf(t))
