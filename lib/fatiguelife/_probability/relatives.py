"""The sinh-normal distribution, and two three-parameter generalisations of Birnbaum–Saunders."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fatiguelife._arrays import Floats
from fatiguelife._data import checks
from fatiguelife._probability.transformed_normal import TransformedNormal, points


def _log_2cosh(x: Floats) -> Floats:
    return np.logaddexp(x, -x)


def _log_time(t: ArrayLike) -> tuple[Floats, Floats]:
    """log t, and the same with a finite stand-in outside the support."""
    with np.errstate(divide="ignore"):
        y = np.log(np.maximum(points(t, "t"), 0.0))
    return y, np.where(np.isfinite(y), y, 0.0)


@dataclass(frozen=True)
class SinhNormal(TransformedNormal):
    """The distribution of the logarithm Y of a Birnbaum–Saunders lifetime.

    (2/α)·sinh((Y − γ)/2) is standard normal. The distribution is symmetric about `gamma` = log β,
    and has two modes when the shape `alpha` exceeds 2.

    Examples
    --------
    >>> print(f"{SinhNormal(alpha=1, gamma=5).quantile(0.1):.4f}")
    3.7931
    """

    alpha: float
    gamma: float = 0.0

    def __post_init__(self) -> None:
        checks.positive(self.alpha, "alpha")
        checks.number(self.gamma, "gamma")

    def _score(self, t: ArrayLike) -> Floats:
        with np.errstate(over="ignore"):
            return 2 * np.sinh((points(t, "t") - self.gamma) / 2) / self.alpha

    def _log_score_slope(self, t: ArrayLike) -> Floats:
        half = np.nan_to_num((points(t, "t") - self.gamma) / 2, posinf=0, neginf=0)
        return _log_2cosh(half) - math.log(2 * self.alpha)

    def _time(self, z: Floats) -> Floats:
        return self.gamma + 2 * np.arcsinh(self.alpha * z / 2)


@dataclass(frozen=True)
class PowerBirnbaumSaunders(TransformedNormal):
    """The distribution of a lifetime T for which ((T/β)^κ − (β/T)^κ) / α is standard normal.

    `alpha` is the shape, `beta` the median and `kappa` the power. κ = ½ gives the Birnbaum–Saunders
    distribution. As κ and α tend to 0 together, it tends to the lognormal distribution with σ = α /
    (2κ).
    """

    alpha: float
    beta: float
    kappa: float

    def __post_init__(self) -> None:
        for name in ("alpha", "beta", "kappa"):
            checks.positive(getattr(self, name), name)

    def _score(self, t: ArrayLike) -> Floats:
        with np.errstate(over="ignore"):
            return 2 * np.sinh(self.kappa * (_log_time(t)[0] - math.log(self.beta))) / self.alpha

    def _log_score_slope(self, t: ArrayLike) -> Floats:
        y = _log_time(t)[1]
        constant = math.log(self.kappa / self.alpha)
        return _log_2cosh(self.kappa * (y - math.log(self.beta))) - y + constant

    def _time(self, z: Floats) -> Floats:
        with np.errstate(over="ignore"):
            return self.beta * np.exp(np.arcsinh(self.alpha * z / 2) / self.kappa)


@dataclass(frozen=True)
class Lognormal(TransformedNormal):
    """The power form's limit: log(T/β) / σ is standard normal."""

    sigma: float
    beta: float

    def __post_init__(self) -> None:
        for name in ("sigma", "beta"):
            checks.positive(getattr(self, name), name)

    def _score(self, t: ArrayLike) -> Floats:
        return (_log_time(t)[0] - math.log(self.beta)) / self.sigma

    def _log_score_slope(self, t: ArrayLike) -> Floats:
        return -_log_time(t)[1] - math.log(self.sigma)

    def _time(self, z: Floats) -> Floats:
        return self.beta * np.exp(self.sigma * z)


@dataclass(frozen=True)
class OwenBirnbaumSaunders(TransformedNormal):
    """Owen's (2006) distribution, in which (T − β) / (α·√β·T^κ) is standard normal.

    `alpha` is the shape, `beta` is the median, and `kappa` lies between 0 and 1. κ = ½ gives the
    Birnbaum–Saunders distribution. For any other κ, the value of `alpha` depends on the unit of
    time.
    """

    alpha: float
    beta: float
    kappa: float

    def __post_init__(self) -> None:
        checks.positive(self.alpha, "alpha")
        checks.positive(self.beta, "beta")
        checks.number(self.kappa, "kappa", 0, 1)

    @property
    def _spread(self) -> float:
        """α for time measured in medians."""
        return self.alpha * self.beta ** (self.kappa - 0.5)

    def _log_size(self, e: Floats) -> Floats:
        """log |z| where e = log(t/β)."""
        with np.errstate(divide="ignore"):
            rate = np.where(e > 0, 1 - self.kappa, self.kappa)
            return rate * np.abs(e) + np.log(-np.expm1(-np.abs(e))) - math.log(self._spread)

    def _score(self, t: ArrayLike) -> Floats:
        e = _log_time(t)[0] - math.log(self.beta)
        with np.errstate(over="ignore"):
            return np.sign(e) * np.exp(self._log_size(e))

    def _log_score_slope(self, t: ArrayLike) -> Floats:
        y, kappa = _log_time(t)[1], self.kappa
        e = y - math.log(self.beta)
        both = np.logaddexp(math.log1p(-kappa) + e, math.log(kappa))
        return both - kappa * e - y - math.log(self._spread)

    def _time(self, z: Floats) -> Floats:
        # log |z| is concave in |e|, so Newton's method climbs to the root from any start below it.
        size = np.clip(np.abs(z), 1e-300, 1e300)
        side = np.where(z > 0, 1.0, -1.0)
        rate, distance = np.where(z > 0, 1 - self.kappa, self.kappa), np.log1p(size * self._spread)
        with np.errstate(over="ignore"):
            for _ in range(100):
                gap = np.log(size) - self._log_size(side * distance)
                distance = distance + gap / (rate + 1 / np.expm1(distance))
                if np.all(np.abs(gap) < 1e-10):
                    break
            return self.beta * np.exp(np.where(np.isinf(z), z, side * distance))
