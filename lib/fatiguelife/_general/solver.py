"""Fits of the log-linear model, in coordinates that ignore the covariates' centring and scale."""

import math
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple, Self

import numpy as np
from scipy import linalg

from fatiguelife._arrays import Floats, Integers
from fatiguelife._general.laws import BIRNBAUM_SAUNDERS, Law
from fatiguelife._general.lives import Lives
from fatiguelife._kernels.lanes import LANES
from fatiguelife._kernels.regression import likelihood as regression_likelihood
from fatiguelife._kernels.regression import maximise as regression
from fatiguelife._kernels.regression.terms import ENTRY

FREE: regression.Constraint = (0, 0, 0.0, 0.0, 1.0)
HOLD_ALPHA: regression.Constraint = (0, 1, 0.0, 0.0, 1.0)

# Restarts in search of a higher peak. A large sample leaves little room for one, and each costs
# more. A resample gets a glance, and the full search only if that finds a second peak.
PATIENCE, _PATIENCE_IF_LARGE, _LARGE = 60, 4, 10_000
GLANCE = 2
_CALM_ALPHA = 1.5  # below which lives that were watched from new have one peak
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
    """The model matrix is `basis`·`scales`, so b = `scales`·coefficients.

    `entry` has the logs of the ages at entry, if any unit entered late.
    """

    basis: Floats
    scales: Floats
    counts: Floats
    entry: Floats | None = None
    law: Law = BIRNBAUM_SAUNDERS

    @classmethod
    def of(
        cls,
        matrix: Floats,
        counts: Floats,
        entry: Floats | None = None,
        law: Law = BIRNBAUM_SAUNDERS,
    ) -> Self:
        root = np.sqrt(counts / counts.sum())[:, None]
        scales = np.asarray(np.linalg.qr(matrix * root, mode="r"))
        # Not Q, in which rounding would set equal rows apart if their counts differ greatly.
        basis = linalg.solve_triangular(scales, matrix.T, trans="T", check_finite=False).T
        return cls(np.ascontiguousarray(basis), scales, np.array(counts), entry, law)

    def one_each(self, rows: Integers) -> "Solver":
        """For one unit from each of these rows."""
        entry = None if self.entry is None else self.entry[rows]
        return replace(self, basis=self.basis[rows], counts=np.ones(rows.size), entry=entry)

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
        lives: Lives,
        start: Floats,
        held: regression.Constraint = FREE,
        glance: int = PATIENCE,
        *,
        warm: bool = False,
    ) -> Peaks:
        """`lives` holds one sample, or one in each row, and `start` likewise.

        Unless the start is `warm`, its α is replaced by a guess from the residuals.
        """
        y, failed, lower, counts = self._in_rows(lives)
        (rows, n), size, data = y.shape, start.shape[-1], self._data(lives)
        theta, moves = np.zeros((2, rows, size))
        found = Peaks(theta, moves, np.empty(rows), np.empty(rows, np.int8))
        found.theta[:] = start
        patience = PATIENCE if n <= _LARGE else _PATIENCE_IF_LARGE
        scratch = np.empty((regression.VECTORS, size)), *np.empty((2, size, size))
        calm = 0.0 if self.entry is not None and glance > GLANCE else _CALM_ALPHA
        calm = calm if self.law.is_sinh_normal else math.inf
        search = regression.Search(
            glance, patience, calm, _least_start(y, lower), warm, _noise(size), *scratch
        )
        step = max(_CHUNK // n, 1)
        for first in range(0, rows, step):
            part = slice(first, first + step)
            peaks = found.theta[part], found.step[part], found.value[part], found.status[part]
            regression.fit_rows(
                data, (y[part], failed[part], lower[part], counts[part]), held, search, peaks
            )
        return found

    def slopes(self, lives: Lives, theta: Floats) -> tuple[Floats, Floats]:
        """The score and the observed information."""
        gradient, lower = np.empty(theta.size), np.zeros((theta.size, theta.size))
        sample = self._in_rows(lives)
        regression_likelihood.slopes(self._data(lives), sample, np.array(theta), gradient, lower)
        information = -(lower + lower.T)
        information.flat[:: theta.size + 1] /= 2
        return gradient, information

    def _in_rows(self, lives: Lives) -> regression_likelihood.Samples:
        y = np.array(lives.y, ndmin=2, order="C")
        failed = np.array(lives.failed, ndmin=2, order="C")
        lower = y if lives.lower is None else np.array(lives.lower, ndmin=2, order="C")
        counts = np.broadcast_to(self.counts if lives.counts is None else lives.counts, y.shape)
        return y, failed, lower, np.array(counts, order="C")

    def _data(self, lives: Lives) -> regression_likelihood.Data:
        n, terms = self.basis.shape
        units = np.zeros((regression_likelihood.BASIS + terms, n + -n % LANES))
        units[regression_likelihood.BASIS :, :n] = self.basis.T
        sums = np.empty(((terms + 1) * (terms + 2), LANES))
        if lives.lower is None and self.entry is None and self.law.is_sinh_normal:
            return units, sums, None
        windows = np.full((2, units.shape[1]), -np.inf)
        if self.entry is not None:
            windows[ENTRY, :n] = self.entry
        return units, sums, (self.law.code, windows)


def _least_start(y: Floats, lower: Floats) -> float:
    """The upper ends of intervals can lie on one line, however wide the scatter."""
    widths = np.minimum(y - lower, 1.0).max() if lower is not y else 0.0
    return math.log(widths / 4) if widths > 0 else -math.inf
