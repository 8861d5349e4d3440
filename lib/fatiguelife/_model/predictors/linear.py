"""Predictors that are linear in their coefficients."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._model.predictors.base import Predictor


@dataclass(frozen=True, eq=False)
class Linear(Predictor):
    """A model matrix, held as `basis`·`scales` with an orthonormal basis.

    The coefficients belong to the basis, so a fit ignores the covariates' centring and units.
    """

    basis: Floats
    scales: Floats

    @classmethod
    def of(cls, matrix: Floats, counts: Floats) -> Self:
        root = np.sqrt(counts / counts.sum())[:, None]
        scales = np.asarray(np.linalg.qr(matrix * root, mode="r"))
        # Not Q, in which rounding would set equal rows apart if their counts differ greatly.
        return cls(matrix, scales).at(matrix)

    def at(self, matrix: Floats) -> Self:
        """The same function for other rows of the model matrix."""
        columns = np.array(matrix.T, order="C")
        for j in range(self.size):  # LAPACK's solver would wake its threads for every small matrix
            columns[j] = (columns[j] - self.scales[:j, j] @ columns[:j]) / self.scales[j, j]
        return type(self)(columns.T, self.scales)

    @property
    def terms(self) -> Self:
        """The predictor whose values are the coefficients of the model matrix's own columns."""
        return self.at(np.eye(self.size))

    @property
    def size(self) -> int:
        return len(self.scales)

    def value(self, coef: Floats) -> Floats:
        return coef @ self.basis.T

    def jacobian(self, coef: Floats) -> Floats:
        return self.basis

    def rows(self, index: Any) -> Self:
        return type(self)(self.basis[index], self.scales)


class Constant(Linear):
    """The same value for every row."""

    @classmethod
    def for_rows(cls, rows: int) -> Self:
        return cls(np.ones((rows, 1)), np.ones((1, 1)))
