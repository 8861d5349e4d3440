"""Distributions with given parameters, many at once."""

from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._model.distributions.base import Distribution


class Scored(Protocol):
    """Distributions that convert between a time and its normal score, Φ⁻¹(F(time))."""

    @property
    def log_shape(self) -> Floats: ...

    def log_time(self, score: Any) -> Floats: ...

    def time(self, score: Any) -> Floats: ...

    def score(self, time: Any) -> Floats: ...


@dataclass(frozen=True)
class Lifetimes:
    """Members of one family. The two arrays broadcast against each other."""

    distribution: Distribution
    log_shape: Floats
    log_median: Floats

    def at(self, index: Any) -> "Lifetimes":
        return Lifetimes(self.distribution, self.log_shape[index], self.log_median[index])

    @property
    def shape(self) -> Floats:
        return np.exp(self.log_shape)

    def standard(self, log_time: Any) -> Floats:
        with np.errstate(over="ignore"):
            return np.asarray(self.distribution.link(log_time - self.log_median).value / self.shape)

    def log_time(self, score: Any) -> Floats:
        spread = self.shape * self.distribution.from_normal(score)
        return np.asarray(self.log_median + self.distribution.inverse_link(spread))

    def time(self, score: Any) -> Floats:
        with np.errstate(over="ignore"):
            return np.exp(self.log_time(score))

    def score_of_log(self, log_time: Any) -> Floats:
        return np.asarray(self.distribution.to_normal(self.standard(log_time)))

    def score(self, time: Any) -> Floats:
        with np.errstate(divide="ignore"):
            return self.score_of_log(np.log(time))

    def log_sf(self, log_time: Any) -> Floats:
        return np.asarray(self.distribution.log_sf(self.standard(log_time)))
