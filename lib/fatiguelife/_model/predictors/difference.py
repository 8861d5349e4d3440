"""The difference that a change of covariates makes to a predictor."""

from dataclasses import dataclass
from typing import Any, Self

from fatiguelife._arrays import Floats
from fatiguelife._model.predictors.base import Predictor


@dataclass(frozen=True, eq=False)
class Difference(Predictor):
    """`first` minus `second`, which are one predictor at two settings."""

    first: Predictor
    second: Predictor

    @property
    def size(self) -> int:
        return self.first.size

    def value(self, coef: Floats) -> Floats:
        return self.first.value(coef) - self.second.value(coef)

    def jacobian(self, coef: Floats) -> Floats:
        return self.first.jacobian(coef) - self.second.jacobian(coef)

    def curvature(self, coef: Floats, weights: Floats) -> Any:
        return self.first.curvature(coef, weights) - self.second.curvature(coef, weights)

    def rows(self, index: Any) -> Self:
        return type(self)(self.first.rows(index), self.second.rows(index))
