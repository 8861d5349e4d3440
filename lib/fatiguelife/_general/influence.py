"""The fit without one unit, for each row in turn."""

import numpy as np

from fatiguelife._errors import DataError
from fatiguelife._general import search
from fatiguelife._general.fits import NOT_CONVERGED, OK, UNBOUNDED, FitBatch
from fatiguelife._general.solution import Solution

_MOST_ROWS, _MOST_ROWS_RESTARTED, _CHUNK = 5000, 200, 500_000
_RESTARTS = 12


def leave_one_out(solution: Solution) -> FitBatch:
    """Each is a full refit, since an influential unit is just where an approximation fails."""
    model, data, rows = solution.model, solution.data, solution.sample.times.size
    if rows > _MOST_ROWS:
        raise DataError(
            f"influence() refits the model once for each row, and takes at most {_MOST_ROWS:,} "
            f"rows, not {rows:,}: pool equal rows with counts=, or use residuals()"
        )
    parts = []
    for part in np.array_split(np.arange(rows), -(-rows * rows // _CHUNK)):
        own, places = data.samples(np.zeros(part.size, int)), np.arange(part.size)
        own.counts[places, part] -= 1
        fits = search.climb(model, own, solution.theta)
        if not search.is_concave(model, data):
            fits.improve(
                places, search.climb(model, own, search.least_squares(model, own), cold=True)
            )
        if rows <= _MOST_ROWS_RESTARTED and not search.is_calm(model, data, solution.theta):
            search.restart(model, own, fits, places, None, _RESTARTS)
        parts.append(fits)
    found = FitBatch.joined(parts)
    # A unit that alone determines a coefficient leaves the likelihood level, and not rising.
    level = (found.status == UNBOUNDED) & (np.abs(found.step).max(axis=1) < 1e-2)
    found.status[level & (solution.fit.status[0] == OK)] = NOT_CONVERGED
    return found
