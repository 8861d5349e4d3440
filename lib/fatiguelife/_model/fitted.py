"""One member of any family, with the usual functions of a distribution."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fatiguelife._arrays import Floats
from fatiguelife._model.distributions.base import Distribution
from fatiguelife._model.lifetimes import Lifetimes
from fatiguelife._model.observations import log_ages
from fatiguelife._probability.transformed_normal import LOG_ROOT_2PI, TransformedNormal, points


@dataclass(frozen=True, repr=False)
class Fitted(TransformedNormal):
    """A distribution of this `family`, with the same methods as `BirnbaumSaunders`."""

    family: Distribution
    shape: float
    median: float

    @property
    def _lives(self) -> Lifetimes:
        return Lifetimes(self.family, np.log(self.shape), np.log(self.median))

    def _score(self, t: ArrayLike) -> Floats:
        return self._lives.score(np.maximum(points(t, "t"), 0.0))

    def _time(self, z: Floats) -> Floats:
        return self._lives.time(z)

    def _log_score_slope(self, t: ArrayLike) -> Floats:
        return self.logpdf(t) + self._score(t) ** 2 / 2 + LOG_ROOT_2PI

    def logpdf(self, t: ArrayLike) -> Floats:
        """The logarithm of the density."""
        y, lives = log_ages(np.maximum(points(t, "t"), 0.0)), self._lives
        with np.errstate(all="ignore"):
            value = self.family.log_density(lives.standard(y)).value - y - lives.log_shape
            value += self.family.log_link_slope(y - lives.log_median).value
        return np.where(np.isfinite(y), value, -np.inf)[()]

    def hazard(self, t: ArrayLike) -> Floats:
        """The hazard function, pdf / sf."""
        return np.exp(self.logpdf(t) - self.logsf(t))

    @property
    def mean(self) -> float:
        """The mean lifetime, which may be infinite."""
        return self.median * float(np.exp(self.family.log_mean(self.shape)))

    def __repr__(self) -> str:
        shape = f"{self.family.shape_name} {self.shape:.6g}"
        return f"{self.family} distribution: {shape}, median {self.median:.6g}"
