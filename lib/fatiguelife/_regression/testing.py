"""Tests of regression coefficients."""

from typing import Any

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats, Seed
from fatiguelife._errors import DataError
from fatiguelife._inference import pvalues
from fatiguelife._inference.resampling import stream_key
from fatiguelife._model import checks
from fatiguelife._regression.problem import Solution

METHODS = ("calibrated", "lr", "gradient", "wald")


def run_test(
    solution: Solution,
    contrasts: Floats,
    values: Floats,
    method: str,
    resamples: int | None = None,
    rng: Seed = 0,
) -> tuple[float, float, float | None]:
    """The statistic, p-value and Monte Carlo error for `contrasts`·coefficients = `values`."""
    checks.choice(method, "method", METHODS)
    solution, leading = solution.facing(contrasts)
    count, start = len(values), solution.theta.copy()
    tested = slice(1, 1 + count)
    start[tested] = np.linalg.solve(leading, values)
    gap = (solution.theta - start)[tested]
    if method == "wald":
        return _chi_square(gap @ np.linalg.solve(solution.covariance[tested, tested], gap), count)
    held = 1, 1 + count, 0.0, 0.0, 1.0
    under = solution.restricted(start, held)
    ratio = 2 * max(solution.value - under.value[0], 0.0)
    if not np.isfinite(ratio):
        raise DataError("the hypothesis is too far from the data to test")
    if method == "lr":
        return _chi_square(ratio, count)
    if method == "gradient":
        score = solution.solver.slopes(solution.y, solution.failed, under.theta[0])[0]
        return _chi_square(max(score[tested] @ gap, 0.0), count)
    repeats = solution.resamples() if resamples is None else checks.whole(resamples, "resamples")
    ratios, thetas = solution.null_ratios(under.theta[0], held, stream_key(rng), repeats)
    if count > 1:  # several coefficients have no common sign
        return float(ratio), *pvalues.upper_tail(ratio, ratios)
    root = np.copysign(np.sqrt(ratio), leading[0, 0] * gap[0])
    roots = np.copysign(np.sqrt(ratios), leading[0, 0] * (thetas[:, 1] - start[1]))
    return float(root), *pvalues.calibrated(root, roots, "two-sided")


def _chi_square(statistic: Any, degrees: int) -> tuple[float, float, None]:
    return float(statistic), float(special.chdtrc(degrees, statistic)), None
