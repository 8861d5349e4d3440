"""Quantiles of resampled values. NaN is a value with no place, and counts against every claim."""

import numpy as np

from fatiguelife._arrays import Floats


def depth(fractions: Floats | float, count: int) -> np.ndarray:
    """How far in from the nearer end a quantile lies: ⌊f(B + 1)⌋ of B values.

    That makes an interval agree exactly with its Monte Carlo test.
    """
    nearer = np.minimum(fractions, 1 - fractions)
    return np.asarray(np.maximum(np.floor(nearer * (count + 1) + 1e-9), 1), int)


def order_statistics(values: Floats, fractions: Floats) -> Floats:
    """Quantiles along the last axis. A NaN is the lowest value for one, the highest for another."""
    ordered, count = np.sort(values), values.shape[-1]
    unplaced = np.isnan(ordered[..., -1:]).astype(int)  # NaN is sorted last
    if unplaced.any():
        unplaced = np.isnan(ordered).sum(axis=-1, keepdims=True)
    low, steps = fractions < 0.5, depth(fractions, count)
    index = np.where(low, steps - 1 - unplaced, count - steps)
    found = np.take_along_axis(ordered, np.maximum(index, 0), axis=-1)
    return np.where((index < 0) | np.isnan(found), np.where(low, -np.inf, np.inf), found)


def quantile_error(values: Floats, fraction: float) -> float:
    """The standard error of a sample quantile, from the order statistics on either side of it."""
    spread = 2 * np.sqrt(fraction * (1 - fraction) / values.size)
    low, high = order_statistics(values, np.clip(fraction + np.array([-spread, spread]), 0, 1))
    return 0.0 if low == high else float(high - low) / 4
