"""The quantities that can be estimated, each on a working scale that covers the whole line."""

import math
from dataclasses import dataclass
from typing import Any, Literal, Self

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats
from fatiguelife._data import checks
from fatiguelife._one_sample.parameters import LEAST_ALPHA, WALL_ALPHA, ParameterBatch


@dataclass(frozen=True)
class Target:
    """log α; the log of the time with the normal score `at`; or Φ⁻¹ of survival at the time `at`.

    A regression coefficient is its own working scale.
    """

    kind: Literal["alpha", "time", "survival", "coefficient"]
    name: str
    at: float = 0.0

    @classmethod
    def parameter(cls, name: Any) -> Self:
        checks.choice(name, "parameter", ("alpha", "beta"))
        return cls("alpha" if name == "alpha" else "time", name)

    @classmethod
    def quantile(cls, p: Any) -> Self:
        fraction = checks.number(p, "the fraction failed", 0, 1)
        return cls("time", f"quantile({fraction:g})", float(special.ndtri(fraction)))

    @classmethod
    def survival(cls, t: Any) -> Self:
        time = checks.positive(t, "the time")
        return cls("survival", f"survival({time:g})", time)

    def natural(self, x: Any) -> Any:
        if self.kind == "coefficient":
            return x
        with np.errstate(over="ignore"):
            return special.ndtr(x) if self.kind == "survival" else np.exp(x)

    def working(self, value: Any) -> float:
        if self.kind == "coefficient":
            return checks.number(value, self.name)
        if self.kind == "survival":
            return float(special.ndtri(checks.number(value, self.name, 0, 1)))
        return math.log(checks.positive(value, self.name))

    def within_range(self, x: float) -> float:
        """A reliability is 0 or 1 to every digit beyond a normal score of 40."""
        return min(max(x, -40.0), 40.0) if self.kind == "survival" else x

    def constraint(self, x: float) -> tuple[float, float]:
        """The hypothesis that the target is `x`, as the arguments of `SampleBatch.held`."""
        if self.kind == "survival":
            return self.at, -x
        return float(self.natural(x)), math.nan if self.kind == "alpha" else self.at

    def to_simulate(self, x: float) -> float:
        """The hypothesis whose resamples stand for those of `x`."""
        if self.kind != "alpha":
            return x
        return min(max(x, math.log(LEAST_ALPHA)), math.log(WALL_ALPHA))

    def of(self, models: ParameterBatch) -> Floats:
        if self.kind == "survival":
            return -models.score(self.at)
        with np.errstate(divide="ignore"):
            return np.log(models.alpha if self.kind == "alpha" else models.time(self.at))

    def error(self, models: ParameterBatch, covariance: tuple[Floats, Floats, Floats]) -> Floats:
        """The delta-method standard error, from the covariance of (log α, log β)."""
        aa, ab, bb = covariance
        if self.kind == "alpha":
            return np.sqrt(aa)
        z = models.score(self.at) if self.kind == "survival" else self.at
        c = np.sqrt(z * z + 4 * models.rise * models.fall)
        stretch = 2 * z / c
        log_time_error = np.sqrt(stretch * stretch * aa + 2 * stretch * ab + bb)
        return log_time_error * c / 2 if self.kind == "survival" else log_time_error

    def wald(self, x: Any, error: Any, z: Any, method: str = "wald") -> Any:
        """The bound z standard errors above the estimate `x`.

        A time is always taken on the log scale. The plain method takes α and a reliability on
        their natural scales, and the transformed method on their working scales.
        """
        if method == "wald" and self.kind == "alpha":
            return np.maximum(np.exp(x) * (1 + z * error), 0.0)
        if method == "wald" and self.kind == "survival":
            density = np.exp(-x * x / 2) / math.sqrt(2 * math.pi)
            return np.clip(special.ndtr(x) + z * error * density, 0.0, 1.0)
        return self.natural(x + z * error)
