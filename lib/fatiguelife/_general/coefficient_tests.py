"""Tests of several coefficients at once, and the Wald and gradient statistics of a regression."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fatiguelife._arrays import Floats, Integers
from fatiguelife._errors import DataError
from fatiguelife._general import search
from fatiguelife._general.constraints import Contrasts
from fatiguelife._general.fits import FitBatch
from fatiguelife._general.problem import ModelProblem
from fatiguelife._general.solution import Solution
from fatiguelife._inference.testing import Nested, Outcome, chi_square
from fatiguelife._model.quantities.shape import Shape


@dataclass(frozen=True)
class Joint(Nested):
    text: str
    source: Solution
    contrasts: Contrasts

    @property
    def degrees(self) -> int:  # type: ignore[override]
        return self.contrasts.values.size

    @cached_property
    def _under(self) -> FitBatch:
        return self.source.restricted(self.contrasts)

    @property
    def ratio(self) -> float:
        return float(2 * np.maximum(self.source.fit.loglik - self._under.loglik, 0.0)[0])

    def null_ratios(self, key: int, numbers: Integers) -> Floats:
        return self.source.null_ratios(self._under.theta[0], self.contrasts, key, numbers)[0]

    def asymptotic(self, method: str, alternative: str) -> Outcome:
        solution, rows = self.source, self.contrasts.rows
        if method == "wald":
            gap = rows @ solution.theta - self.contrasts.values
            statistic = gap @ np.linalg.solve(rows @ solution.covariance @ rows.T, gap)
        elif method == "gradient":
            score = search.expand(solution.model, solution.data, self._under.theta).gradient[0]
            statistic = np.maximum(score @ (solution.theta - self._under.theta[0]), 0.0)
        else:
            return super().asymptotic(method, alternative)
        return chi_square(float(statistic), self.degrees)


def of_shape(problem: ModelProblem, x: float, method: str) -> Outcome:
    """The Wald or gradient test of a common shape, on its natural scale."""
    solution, quantity = problem.solution, problem.quantity
    if not (isinstance(quantity, Shape) and solution.model.has_common_shape):
        raise DataError(
            f"method={method!r} tests only alpha or coefficients: use method='calibrated' or 'lr'"
        )
    if method == "wald":
        return chi_square(float((np.expm1(x - problem.estimate) / problem.error) ** 2), 1)
    slopes = search.expand(solution.model, solution.data, problem.restricted(x).theta).gradient
    statistic = quantity.power * slopes[0, 0] * np.expm1(problem.estimate - x)
    return chi_square(float(np.maximum(statistic, 0.0)), 1)
