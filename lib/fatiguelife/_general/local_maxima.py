"""The lesser maxima that left truncation, or an α above 2, can give a regression's likelihood.

A confidence set can then have separate parts, and an interval spans them all.
"""

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._general.lives import Lives
from fatiguelife._general.solver import FREE, Solver
from fatiguelife._one_sample.batch import Status

_MOST_ROWS = 2000  # beyond which a second maximum is not plausible
_LOG_SHAPES = [-6.0, -4.0, -2.0, -1.0, 0.0, 1.0, 2.0, 3.0]
_STARTS, _ROWS_FITTED = (32, 512), 40_000  # the fewest and most starts, and their rows in all
_PLAUSIBLE = 8.0  # a fall in log-likelihood, which is a root of 4
_MOST_KEPT = 6


def search(solver: Solver, lives: Lives, theta: Floats, loglik: float) -> Floats:
    """A row of θ for each, from the highest down. The search is no proof that there is no other."""
    concave = solver.entry is None and (theta[0] <= np.log(2) or not solver.law.is_sinh_normal)
    if concave or lives.y.size > _MOST_ROWS:
        return np.empty((0, theta.size))
    starts = _scattered_starts(solver, lives, theta)
    copies = lives.at(np.tile(np.arange(lives.y.size), (len(starts), 1)))
    found = solver.fit(copies, starts, FREE, 0, warm=True)
    falls = np.where(found.status == Status.NOT_CONVERGED, np.inf, loglik - found.value)
    rows = np.flatnonzero((falls > 1e-5) & (falls < _PLAUSIBLE))
    distinct = np.unique(falls[rows].round(2), return_index=True)[1]
    return found.theta[rows[distinct[:_MOST_KEPT]]]


def _scattered_starts(solver: Solver, lives: Lives, theta: Floats) -> Floats:
    """Around the estimate and the least squares fit, as widely as each shape scatters lifetimes."""
    rng = np.random.default_rng(0)
    count = int(np.clip(_ROWS_FITTED // lives.y.size, *_STARTS))
    log_shapes = np.resize(np.repeat(_LOG_SHAPES, 4), count)
    centres = np.where(rng.random((count, 1)) < 0.5, theta, solver.least_squares(lives.y))
    noise = rng.standard_normal((count, theta.size)) * rng.uniform(0.2, 1.5, (count, 1))
    # As the shape grows, the medians that fit run off toward zero or infinity.
    every_median = solver.least_squares(np.ones(lives.y.size))
    shifts = np.outer(np.resize([-1.0, 1.0, -1.0, 0.0], count), every_median)
    starts = centres + 2 * np.arcsinh(np.exp(log_shapes))[:, None] * (shifts + noise)
    starts[:, 0] = log_shapes
    return starts
