"""Many Birnbaum–Saunders distributions at once, with their limits."""

from typing import Any, NamedTuple, Self

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._model.quantities.base import Quantity
from fatiguelife._model.quantities.quantile import Quantile
from fatiguelife._model.quantities.shape import GREATEST_SHAPE
from fatiguelife._model.quantities.survival import Survival

# Stands for α = 0, which the form below cannot hold.
NO_SCATTER = 1e-30


class ParameterBatch(NamedTuple):
    """Distributions in the form z = rise·√t − fall/√t, which includes the limit α, β → ∞.

    With `rise` zero and `fall` infinite no unit ever fails, and α has no value.
    """

    rise: Floats
    fall: Floats

    @classmethod
    def of(cls, alpha: Floats, beta: Floats) -> Self:
        return cls(1 / (alpha * np.sqrt(beta)), np.sqrt(beta) / alpha)

    def at(self, index: Any) -> "ParameterBatch":
        return ParameterBatch(self.rise[index], self.fall[index])

    @property
    def alpha(self) -> Floats:
        with np.errstate(divide="ignore", invalid="ignore"):
            alpha = np.asarray(self.rise * self.fall)
            np.reciprocal(np.sqrt(alpha, out=alpha), out=alpha)
        alpha[alpha < 2 * NO_SCATTER] = 0.0
        return alpha

    @property
    def beta(self) -> Floats:
        with np.errstate(divide="ignore", invalid="ignore"):
            return self.fall / self.rise

    def score(self, time: float | Floats) -> Floats:
        return self.rise * np.sqrt(time) - self.fall / np.sqrt(time)

    def time(self, score: float | Floats) -> Floats:
        with np.errstate(divide="ignore", invalid="ignore"):
            both = np.abs(score) + np.sqrt(score * score + 4 * self.rise * self.fall)
            root = np.where(score > 0, both / (2 * self.rise), 2 * self.fall / both)
        return np.where(self.fall == np.inf, np.inf, np.where(score == 0, self.beta, root * root))

    @property
    def log_shape(self) -> Floats:
        with np.errstate(divide="ignore"):
            return np.log(self.alpha)

    def log_time(self, score: float | Floats) -> Floats:
        with np.errstate(divide="ignore"):
            return np.log(self.time(score))

    def error(self, quantity: Quantity, covariance: tuple[Floats, Floats, Floats]) -> Floats:
        """The delta-method standard error, from the covariance of (log α, log β)."""
        aa, ab, bb = covariance
        if not isinstance(quantity, Quantile | Survival):
            return np.sqrt(aa)
        z = self.score(quantity.time) if isinstance(quantity, Survival) else quantity.score
        c = np.sqrt(z * z + 4 * self.rise * self.fall)
        stretch = 2 * z / c
        log_time_error = np.sqrt(stretch * stretch * aa + 2 * stretch * ab + bb)
        return log_time_error * c / 2 if isinstance(quantity, Survival) else log_time_error

    def off_the_walls(self) -> "ParameterBatch":
        """Distributions to draw from, under which every life is finite and positive."""
        if self.rise.all() and self.fall.all():
            return self
        with np.errstate(divide="ignore", over="ignore"):
            least_rise, least_fall = (
                GREATEST_SHAPE**-2 / other for other in (self.fall, self.rise)
            )
        return ParameterBatch(
            np.where(self.rise == 0, least_rise, self.rise),
            np.where(self.fall == 0, least_fall, self.fall),
        )
