"""The Birnbaum–Saunders distribution."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from fatiguelife._arrays import Floats
from fatiguelife._data import checks
from fatiguelife._probability.transformed_normal import LOG_ROOT_2PI, TransformedNormal, points


@dataclass(frozen=True)
class BirnbaumSaunders(TransformedNormal):
    """The distribution of a lifetime T for which Z = (√(T/β) − √(β/T)) / α is standard normal.

    `alpha` is the shape, and `beta` is the scale, which is also the median. The methods take a time
    `t` or a probability `p`, as a number or an array, and return a result of the same shape. In
    their descriptions, z is the value of Z at `t`, called its normal score. Any real time is
    allowed: the density is zero at and below zero.

    Examples
    --------
    >>> life = BirnbaumSaunders(alpha=0.1, beta=1)
    >>> print(f"{life.quantile(0.1):.4f} {life.logsf(20):.5f}")
    0.8798 -907.16865
    """

    alpha: float
    beta: float = 1.0

    def __post_init__(self) -> None:
        for name in ("alpha", "beta"):
            object.__setattr__(self, name, checks.positive(getattr(self, name), name))

    def _score(self, t: ArrayLike) -> Floats:
        time = np.maximum(points(t, "t"), 0.0)
        with np.errstate(all="ignore"):
            z = (time - self.beta) / np.sqrt(time) / math.sqrt(self.beta) / self.alpha
        return np.where(time == np.inf, np.inf, z)

    def _log_score_slope(self, t: ArrayLike) -> Floats:
        time = points(t, "t")
        log_time = np.log(np.where((time > 0) & (time < np.inf), time, 1.0))
        log_beta = math.log(self.beta)
        constant = math.log(2 * self.alpha) + 0.5 * log_beta
        return np.asarray(np.logaddexp(log_time, log_beta) - 1.5 * log_time - constant)

    def _time(self, z: Floats) -> Floats:
        # The lower half is a reciprocal, to avoid cancellation.
        half = 0.5 * self.alpha * np.abs(z)
        ratio = (half + np.sqrt(half * half + 1.0)) ** 2
        return self.beta * np.where(z < 0, 1.0 / ratio, ratio)

    def loghazard(self, t: ArrayLike) -> Floats:
        """The logarithm of `hazard`."""
        z = self._score(t)
        with np.errstate(all="ignore"):
            # Above the median, logpdf − logsf would subtract two huge numbers.
            upper = -np.log(special.erfcx(z / math.sqrt(2)) * math.sqrt(math.pi / 2))
            lower = -0.5 * z * z - LOG_ROOT_2PI - special.log_ndtr(-z)
        value = np.where(z > 0, upper, lower) + self._log_score_slope(t)
        limit = -2 * math.log(self.alpha) - math.log(2 * self.beta)
        return np.where(z == np.inf, limit, value)[()]

    def hazard(self, t: ArrayLike) -> Floats:
        """The hazard function, pdf / sf. It rises to a peak, and then falls towards 1 / (2α²β)."""
        return np.exp(self.loghazard(t))

    def moment(self, order: float) -> float:
        """The moment E[Tʳ], for any real `order` r.

        It is computed from modified Bessel functions of orders r ± ½ at 1/α².
        """
        order = checks.number(order, "order")
        x = self.alpha**-2
        log_sum = np.logaddexp(_log_bessel_ratio(order + 0.5, x), _log_bessel_ratio(order - 0.5, x))
        with np.errstate(over="ignore"):
            return float(np.exp(order * math.log(self.beta) + log_sum - math.log(2)))

    @property
    def mean(self) -> float:
        """β(1 + α²/2)."""
        return self.beta * (1 + self.alpha**2 / 2)

    @property
    def variance(self) -> float:
        """(αβ)²(1 + 5α²/4)."""
        return (self.alpha * self.beta) ** 2 * (1 + 1.25 * self.alpha**2)

    @property
    def skewness(self) -> float:
        """4α(11α² + 6) / (5α² + 4)^(3/2)."""
        return 4 * self.alpha * (11 * self.alpha**2 + 6) / math.pow(5 * self.alpha**2 + 4, 1.5)

    @property
    def kurtosis(self) -> float:
        """3 + 6α²(93α² + 40) / (5α² + 4)². The normal distribution's is 3."""
        return 3 + 6 * self.alpha**2 * (93 * self.alpha**2 + 40) / (5 * self.alpha**2 + 4) ** 2


def _log_bessel_ratio(order: float, x: float) -> float:
    """log(K_order(x) / K_½(x))."""
    scaled = float(special.kve(order, x))
    if 0 < scaled < math.inf:
        return math.log(scaled) + 0.5 * math.log(2 * x / math.pi)
    # SciPy gives up at a huge order or argument, just where Debye's expansion is accurate.
    order = abs(order)
    radius = math.hypot(order, x)
    share = (order / radius) ** 2
    series = (5 * share - 3) / 24 + (81 - 462 * share + 385 * share**2) / (1152 * radius)
    exponent = order * math.asinh(order / x) - order**2 / (radius + x)
    return 0.5 * math.log(x / radius) + exponent + math.log1p(series / radius)
