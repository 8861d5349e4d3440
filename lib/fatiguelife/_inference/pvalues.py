"""P-values from a signed root or a simulated distribution."""

import math
from typing import Any, Literal

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats

Alternative = Literal["two-sided", "less", "greater"]


def normal(root: Any, alternative: str) -> Any:
    if alternative == "two-sided":
        return 2 * special.ndtr(-np.abs(root))
    return special.ndtr(root if alternative == "less" else -root)


def upper_tail(statistic: float, simulated: Floats) -> tuple[float, float]:
    """The Monte Carlo p-value, which counts the sample among its resamples, and its error."""
    p = (1 + int(np.count_nonzero(simulated >= statistic))) / (1 + simulated.size)
    return p, math.sqrt(p * (1 - p) / (1 + simulated.size))


def calibrated(root: float, simulated: Floats, alternative: str) -> tuple[float, float]:
    greater, less = upper_tail(root, simulated), upper_tail(-root, -simulated)
    if alternative != "two-sided":
        return less if alternative == "less" else greater
    p, error = min(greater, less)
    return min(2 * p, 1.0), 2 * error
