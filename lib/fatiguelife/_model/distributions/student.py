"""The Student-t Birnbaum–Saunders distribution, whose heavy tails give outliers less weight."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import special

from fatiguelife._data import checks
from fatiguelife._model.distributions.base import Derivatives
from fatiguelife._model.distributions.birnbaum_saunders import SinhLink


@dataclass(frozen=True)
class Student(SinhLink):
    """(√(T/β) − √(β/T)) / α has Student's t distribution with `df` degrees of freedom."""

    name, title = "student", "Student-t Birnbaum–Saunders"
    df: float = 4.0

    def __post_init__(self) -> None:
        checks.number(self.df, "the degrees of freedom", 0.5, 1000)

    def log_density(self, z: Any) -> Derivatives:
        df, weight = self.df, (self.df + 1) / (self.df + z * z)
        constant = special.betaln(df / 2, 0.5) + math.log(df) / 2
        value = -(df + 1) / 2 * np.log1p(z * z / df) - constant
        return Derivatives(value, -weight * z, weight * (1 - 2 * df / (df + z * z)))

    def log_sf(self, z: Any) -> Any:
        tail = special.stdtr(self.df, -np.abs(z))
        with np.errstate(divide="ignore"):
            return np.where(z > 0, np.log(tail), np.log1p(-tail))

    def from_normal(self, score: Any) -> Any:
        return np.copysign(special.stdtrit(self.df, special.ndtr(-np.abs(score))), score)

    def log_mean(self, shape: Any) -> Any:
        variance = self.df / (self.df - 2) if self.df > 2 else math.inf
        return np.log1p(shape * shape * variance / 2)

    def is_log_concave(self, shape: Any) -> Any:
        return np.full(np.shape(shape), False)
