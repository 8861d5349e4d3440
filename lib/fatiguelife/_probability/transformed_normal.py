"""What follows for any variable that an increasing function makes standard normal."""

import math
from abc import ABC, abstractmethod

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from fatiguelife._arrays import Floats, Seed
from fatiguelife._data import checks

LOG_ROOT_2PI = 0.5 * math.log(2 * math.pi)


def points(values: ArrayLike, name: str) -> Floats:
    points = checks.as_floats(values, name)
    checks.require(~np.isnan(points), points, name, "a number is needed")
    return points


def _normal_quantile(p: ArrayLike) -> Floats:
    fraction = points(p, "p")
    checks.require((fraction >= 0) & (fraction <= 1), fraction, "p", "it must be in [0, 1]")
    return special.ndtri(fraction)


class TransformedNormal(ABC):
    @abstractmethod
    def _score(self, t: ArrayLike) -> Floats:
        """The normal score z of a value."""

    @abstractmethod
    def _log_score_slope(self, t: ArrayLike) -> Floats:
        """log dz/dt, with a finite stand-in outside the support."""

    @abstractmethod
    def _time(self, z: Floats) -> Floats:
        """The value with a normal score."""

    def logpdf(self, t: ArrayLike) -> Floats:
        """The logarithm of the density."""
        with np.errstate(over="ignore"):
            return -0.5 * self._score(t) ** 2 - LOG_ROOT_2PI + self._log_score_slope(t)

    def pdf(self, t: ArrayLike) -> Floats:
        """The density, φ(z)·dz/dt."""
        return np.exp(self.logpdf(t))

    def cdf(self, t: ArrayLike) -> Floats:
        """The probability of failure by `t`, Φ(z)."""
        return special.ndtr(self._score(t))

    def logcdf(self, t: ArrayLike) -> Floats:
        """The logarithm of `cdf`, finite far into the lower tail."""
        return special.log_ndtr(self._score(t))

    def sf(self, t: ArrayLike) -> Floats:
        """The survival function (the reliability at `t`), Φ(−z)."""
        return special.ndtr(-self._score(t))

    def logsf(self, t: ArrayLike) -> Floats:
        """The logarithm of `sf`, finite far into the upper tail."""
        return special.log_ndtr(-self._score(t))

    def quantile(self, p: ArrayLike) -> Floats:
        """The time by which a fraction `p` has failed; ``quantile(0.1)`` is the B10 life."""
        return self._time(_normal_quantile(p))

    def isf(self, p: ArrayLike) -> Floats:
        """The time that a fraction `p` survives: the inverse of `sf`, accurate for tiny `p`."""
        return self._time(-_normal_quantile(p))

    def sample(self, size: int | tuple[int, ...], *, rng: Seed = 0) -> Floats:
        """Return an array of random values with the shape `size`.

        `rng` is a seed or a NumPy Generator. The default seed gives the same values at every call,
        so pass a Generator to get new ones each time.
        """
        lengths = size if isinstance(size, tuple) else (size,)
        shape = [checks.whole(length, "size", 0) for length in lengths]
        return self._time(np.random.default_rng(rng).standard_normal(shape))
