"""The lesser maxima that left truncation, or an α above 2, can give a regression's likelihood.

A confidence set can then have separate parts, and an interval spans them all.
"""

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._inference.table import Status
from fatiguelife._regression.lives import Lives
from fatiguelife._regression.solver import FREE, Solver

_MOST_ROWS = 2000  # beyond which a second maximum is not plausible
_LOG_SHAPES = np.repeat([-4.0, 0.0, 1.0, 2.5], 8)
_PLAUSIBLE = 8.0  # a fall in log-likelihood, which is a root of 4
_MOST_KEPT = 4


def search(solver: Solver, lives: Lives, theta: Floats, loglik: float) -> Floats:
    """A row of θ for each, from the highest down. The search is no proof that there is no other."""
    concave = solver.entry is None and (theta[0] <= np.log(2) or not solver.law.is_sinh_normal)
    if concave or lives.y.size > _MOST_ROWS:
        return np.empty((0, theta.size))
    # As the shape grows, the medians that fit run off toward zero or infinity.
    spread = np.maximum(2 * _LOG_SHAPES, 0.05)[:, None]
    shift = np.resize([-1.0, 1.0, -1.0, 0.0], _LOG_SHAPES.size)[:, None]
    noise = np.random.default_rng(0).standard_normal((_LOG_SHAPES.size, theta.size))
    starts = theta + spread * (shift * solver.least_squares(np.ones(lives.y.size)) + noise / 2)
    starts[:, 0] = _LOG_SHAPES
    copies = lives.at(np.tile(np.arange(lives.y.size), (len(starts), 1)))
    found = solver.fit(copies, starts, FREE, 0, warm=True)
    falls = np.where(found.status == Status.NOT_CONVERGED, np.inf, loglik - found.value)
    rows = np.flatnonzero((falls > 1e-5) & (falls < _PLAUSIBLE))
    distinct = np.unique(falls[rows].round(2), return_index=True)[1]
    return found.theta[rows[distinct[:_MOST_KEPT]]]
