"""Find where a test begins to reject."""

import math
from collections.abc import Callable
from functools import cache

import numpy as np
from scipy import optimize, special

from fatiguelife._inference.problem import Problem
from fatiguelife._inference.rejection import APART


def crossing(
    falling: Callable[[float], float], problem: Problem, start: float, step: float, digits: int
) -> float:
    """Where a falling function is zero; infinite if it is not, within the problem's reach."""

    @cache
    def value(x: float) -> float:
        found = falling(x)
        # A likelihood that underflows belongs to a value that the data rule out.
        return math.copysign(1e3, problem.estimate - x) if math.isnan(found) else found

    direction, near = math.copysign(1.0, value(start)), start
    step = min(step, problem.reach / 20)
    tolerance, end = step * 10.0**-digits, problem.estimate + direction * problem.reach
    while near != end:
        far = min(near + step, end) if direction > 0 else max(near - step, end)
        if value(far) * direction <= 0:
            return float(optimize.brentq(value, near, far, xtol=tolerance))
        near, step = far, 2 * step
    return direction * math.inf


def retained_maximum(
    root: Callable[[float], float], problem: Problem, fraction: float
) -> float | None:
    """The value at the furthest local maximum, on this bound's side, that is not rejected."""
    sign, critical = (1 if fraction < 0.5 else -1), abs(special.ndtri(fraction))
    kept = (x for x in problem.local_maxima()[::sign].tolist() if APART < sign * root(x) < critical)
    return next(kept, None)


def has_gap(problem: Problem, fraction: float) -> bool:
    """Whether the likelihood ratio test rejects values between the estimate and that maximum."""
    if (other := retained_maximum(problem.root, problem, fraction)) is None:
        return False
    between = problem.estimate + (other - problem.estimate) * np.linspace(0, 1, 41)[1:-1] ** 2
    return any(abs(problem.root(x)) > abs(special.ndtri(fraction)) for x in between.tolist())


def invert(root: Callable[[float], float], problem: Problem, fraction: float) -> float:
    """The bound from a signed root that is referred to the normal distribution."""
    other, z = retained_maximum(root, problem, fraction), special.ndtri(fraction)
    start = problem.estimate if other is None else other
    return crossing(lambda x: root(x) + z, problem, start, problem.error, 10)
