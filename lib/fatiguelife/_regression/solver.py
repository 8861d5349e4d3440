"""Fits of the log-linear model, in coordinates that ignore the covariates' centring and scale."""

from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple, Self

import numpy as np
from scipy import linalg

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._kernels import regression, regression_likelihood
from fatiguelife._kernels.lanes import LANES

FREE: regression.Constraint = (0, 0, 0.0, 0.0, 1.0)
HOLD_ALPHA: regression.Constraint = (0, 1, 0.0, 0.0, 1.0)

# Restarts in search of a higher peak. A large sample leaves little room for one, and each costs
# more. A resample gets a glance, and the full search only if that finds a second peak.
PATIENCE, _PATIENCE_IF_LARGE, _LARGE = 60, 4, 10_000
GLANCE = 2
_CHUNK = 3000  # units fitted in one call to the kernel, so that Ctrl-C is heard


@cache
def _noise(size: int) -> Floats:
    return np.random.default_rng(0).laplace(size=(500, size))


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
        scales = np.asarray(np.linalg.qr(matrix * root, mode="r"))
        # Not Q, in which rounding would set equal rows apart if their counts differ greatly.
        basis = linalg.solve_triangular(scales, matrix.T, trans="T", check_finite=False).T
        return cls(np.ascontiguousarray(basis), scales, np.array(counts))

    def in_basis(self, contrasts: Floats) -> Floats:
        """Columns that give, from b, what the rows of `contrasts` give from the coefficients."""
        return linalg.solve_triangular(self.scales, contrasts.T, trans="T", check_finite=False)

    def facing(self, contrasts: Floats) -> tuple["Solver", Floats, Floats]:
        """A solver whose leading coordinates span the contrasts.

        With it come the rotation that takes θ there, and the matrix that gives the contrasts from
        those coordinates.
        """
        turn, triangle = np.linalg.qr(self.in_basis(contrasts), mode="complete")
        turned = replace(self, basis=self.basis @ turn, scales=turn.T @ self.scales)
        rotation = np.eye(len(turn) + 1)
        rotation[1:, 1:] = turn.T
        return turned, rotation, triangle[: len(contrasts)].T

    def least_squares(self, y: Floats) -> Floats:
        return np.append(0.0, (y * self.counts) @ self.basis / self.counts.sum())

    def fit(
        self,
        y: Floats,
        failed: Bools,
        start: Floats,
        held: regression.Constraint = FREE,
        glance: int = PATIENCE,
    ) -> Peaks:
        """`y` and `failed` hold one sample, or one in each row, and `start` likewise."""
        y, failed = np.array(y, ndmin=2, order="C"), np.array(failed, ndmin=2, order="C")
        (rows, n), size, data = y.shape, start.shape[-1], self._data()
        theta, moves = np.zeros((2, rows, size))
        found = Peaks(theta, moves, np.empty(rows), np.empty(rows, np.int8))
        found.theta[:] = start
        patience = PATIENCE if n <= _LARGE else _PATIENCE_IF_LARGE
        scratch = np.empty((regression.VECTORS, size)), *np.empty((2, size, size))
        search = regression.Search(glance, patience, _noise(size), *scratch)
        step = max(_CHUNK // n, 1)
        for first in range(0, rows, step):
            part = slice(first, first + step)
            peaks = found.theta[part], found.step[part], found.value[part], found.status[part]
            regression.fit_rows(data, (y[part], failed[part], self.counts), held, search, peaks)
        return found

    def slopes(self, y: Floats, failed: Bools, theta: Floats) -> tuple[Floats, Floats]:
        """The score and the observed information."""
        gradient, lower = np.empty(theta.size), np.zeros((theta.size, theta.size))
        sample = np.array(y), np.array(failed), self.counts
        regression_likelihood.slopes(self._data(), sample, np.array(theta), gradient, lower)
        information = -(lower + lower.T)
        information.flat[:: theta.size + 1] /= 2
        return gradient, information

    def _data(self) -> regression_likelihood.Data:
        n, terms = self.basis.shape
        units = np.zeros((regression_likelihood.BASIS + terms, n + -n % LANES))
        units[regression_likelihood.BASIS :, :n] = self.basis.T
        return units, np.empty(((terms + 1) * (terms + 2), LANES))
