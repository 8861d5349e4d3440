"""Fits of the log-linear model, in coordinates that ignore the covariates' centring and scale."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np
from scipy import linalg

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._kernels import regression

FREE: regression.Constraint = (0, 0, 0.0, 0.0, 1.0)
HOLD_ALPHA: regression.Constraint = (0, 1, 0.0, 0.0, 1.0)


class Peaks(NamedTuple):
    """For each sample θ = (log α, b), the last step, the log-likelihood and the status."""

    theta: Floats
    step: Floats
    value: Floats
    status: Integers


@dataclass(frozen=True, eq=False)
class Solver:
    """The model matrix is `basis`·`scales`, so b = `scales`·coefficients."""

    basis: Floats
    scales: Floats
    counts: Floats

    @classmethod
    def of(cls, matrix: Floats, counts: Floats) -> Self:
        root = np.sqrt(counts / counts.sum())[:, None]
        basis, scales = np.linalg.qr(matrix * root)
        return cls(np.ascontiguousarray(basis / root), scales, np.array(counts))

    def in_basis(self, contrasts: Floats) -> Floats:
        """Columns that give, from b, what the rows of `contrasts` give from the coefficients."""
        return linalg.solve_triangular(self.scales, contrasts.T, trans="T")

    def facing(self, contrasts: Floats) -> tuple["Solver", Floats, Floats]:
        """A solver whose leading coordinates span the contrasts.

        With it come the rotation that takes θ there, and the matrix that gives the contrasts from
        those coordinates.
        """
        turn, triangle = np.linalg.qr(self.in_basis(contrasts), mode="complete")
        turned = replace(self, basis=self.basis @ turn, scales=turn.T @ self.scales)
        return turned, linalg.block_diag(1.0, turn.T), triangle[: len(contrasts)].T

    def least_squares(self, y: Floats) -> Floats:
        return np.append(0.0, (y * self.counts) @ self.basis / self.counts.sum())

    def fit(
        self, y: Floats, failed: Bools, start: Floats, held: regression.Constraint = FREE
    ) -> Peaks:
        """`y` and `failed` hold one sample, or one in each row."""
        y, failed = np.array(y, ndmin=2), np.array(failed, ndmin=2)
        thetas = np.tile(start, (len(y), 1))
        found = Peaks(thetas, np.zeros_like(thetas), np.empty(len(y)), np.empty(len(y), np.int8))
        regression.fit_rows((self.basis, y, failed, self.counts), held, *found)
        return found

    def slopes(self, y: Floats, failed: Bools, theta: Floats) -> tuple[Floats, Floats]:
        """The score and the observed information."""
        gradient, lower = np.empty(theta.size), np.zeros((theta.size, theta.size))
        data = self.basis, np.array(y), np.array(failed), self.counts
        regression.evaluate(data, np.array(theta), gradient, lower)
        return gradient, -(lower + np.tril(lower, -1).T)
