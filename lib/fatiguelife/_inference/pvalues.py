"""P-values from a signed root or a simulated distribution."""

from typing import Any, Literal

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats, Integers

Alternative = Literal["two-sided", "less", "greater"]


def normal(root: Any, alternative: str) -> Any:
    if alternative == "two-sided":
        return 2 * special.ndtr(-np.abs(root))
    return special.ndtr(root if alternative == "less" else -root)


def split_ties(simulated: Floats, numbers: Integers) -> Floats:
    """Nudge the odd repetitions up and the even ones down, so that a tie counts as a half.

    Counts at inspections can repeat the sample exactly. This gives Lancaster's mid-p value.
    """
    return simulated + np.where(numbers % 2, 1e-6, -1e-6)


def upper_tail(statistic: Any, simulated: Floats) -> tuple[Any, Any]:
    """The Monte Carlo p-value, which counts the sample among its resamples, and its error.

    The resamples lie along the last axis. One that could not be computed counts as extreme, and if
    more than a hundredth could not, the p-value is NaN.
    """
    count = simulated.shape[-1]
    p = (1 + count - (simulated < np.expand_dims(statistic, -1)).sum(axis=-1)) / (1 + count)
    p = np.where(100 * np.isnan(simulated).sum(axis=-1) > count, np.nan, p)
    return p, np.sqrt(p * (1 - p) / (1 + count))
