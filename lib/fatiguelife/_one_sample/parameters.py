"""Many Birnbaum–Saunders distributions at once, with their limits."""

from typing import Any, NamedTuple, Self

import numpy as np

from fatiguelife._arrays import Floats

# Stands for α = 0, which the form below cannot hold.
NO_SCATTER = 1e-30
# A fit on a wall gives half its units a life of zero or infinity. The statistics of a test have a
# limit there, as they have when α shrinks to nothing, and at these shapes they have reached it.
LEAST_ALPHA, WALL_ALPHA = 1e-9, 1e4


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

    def off_the_walls(self) -> "ParameterBatch":
        """ParameterBatch to draw from, under which every life is finite and positive."""
        if self.rise.all() and self.fall.all():
            return self
        with np.errstate(divide="ignore", over="ignore"):
            least_rise, least_fall = (WALL_ALPHA**-2 / other for other in (self.fall, self.rise))
        return ParameterBatch(
            np.where(self.rise == 0, least_rise, self.rise),
            np.where(self.fall == 0, least_fall, self.fall),
        )
