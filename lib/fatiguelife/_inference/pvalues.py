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


def as_extreme(statistic: Any, simulated: Floats) -> Any:
    """How many resamples, along the last axis, reach the statistic or could not be computed."""
    return simulated.shape[-1] - (simulated < np.expand_dims(statistic, -1)).sum(axis=-1)


def share(extreme: Any, count: int) -> Any:
    """The Monte Carlo p-value, which counts the sample among its resamples."""
    return (1 + extreme) / (1 + count)


def upper_tail(statistic: Any, simulated: Floats) -> tuple[Any, Any]:
    """The `share` and its error.

    It is NaN if the resamples that could not be computed add over 0.01 to it, and over a tenth.
    """
    count = simulated.shape[-1]
    p = share(as_extreme(statistic, simulated), count)
    p = np.where(np.isnan(simulated).mean(axis=-1) > np.maximum(0.01, p / 10), np.nan, p)
    return p, np.sqrt(p * (1 - p) / (1 + count))
