"""Find where a test begins to reject."""

import math
from collections.abc import Callable
from functools import cache

from scipy import optimize, special

from fatiguelife._inference.problem import Problem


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


def invert(root: Callable[[float], float], problem: Problem, fraction: float) -> float:
    """The limit from a signed root that is referred to the normal distribution."""
    z = special.ndtri(fraction)
    sign = 1 if fraction < 0.5 else -1
    accepted = (x for x in problem.outposts()[::sign] if 0 < sign * root(x) < -sign * z)
    start = float(next(accepted, problem.estimate))
    return crossing(lambda x: root(x) + z, problem, start, problem.error, 10)
