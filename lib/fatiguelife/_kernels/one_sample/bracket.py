"""Newton's method for a root of a decreasing function, kept inside a bracket.

The caller owns the loop, because Numba cannot cache a kernel that takes a function.
"""

import math
from typing import NamedTuple

from fatiguelife._kernels.jit import kernel

MAX_STEPS = 200


class Bracket(NamedTuple):
    x: float
    low: float
    high: float
    step: float
    done: bool


@kernel
def begin(x: float, low: float = -math.inf, high: float = math.inf) -> Bracket:
    return Bracket(x, low, high, math.inf, False)


@kernel
def advance(bracket: Bracket, value: float, slope: float, scale: float) -> Bracket:
    """The next trial, given the function at `bracket.x`. `scale` is its natural width in x."""
    x, last = bracket.x, abs(bracket.step)
    if math.isnan(value):
        return Bracket(math.nan, bracket.low, bracket.high, 0.0, True)
    low, high = (x, bracket.high) if value > 0.0 else (bracket.low, x)
    step = -value / slope if slope < 0.0 else math.inf
    if abs(step) <= min(0.75 * last, 2.0) and low <= x + step <= high:
        # Convergence is quadratic, so the error left is the square of this step.
        return Bracket(x + step, low, high, step, abs(step) <= 1e-7 * scale)
    if math.isfinite(high - low):
        step = 0.5 * (low + high) - x
    else:
        step = math.copysign(min(2.0 * last, 32.0) if last < math.inf else 1.0, value)
    return Bracket(x + step, low, high, step, abs(step) <= 1e-14 * scale or x + step == x)
