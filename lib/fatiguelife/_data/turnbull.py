"""Turnbull's estimate of survival from inspection data, which assumes no distribution."""

import numpy as np

from fatiguelife._arrays import Floats, Integers
from fatiguelife._data.kaplan_meier import Steps, kaplan_meier
from fatiguelife._data.sample import Sample


def _spanning(first: Integers, past: Integers, weights: Floats, size: int) -> Floats:
    """For each place, the sum of the weights whose span covers it."""
    change = np.bincount(first, weights, size + 1) - np.bincount(past, weights, size + 1)
    return np.cumsum(change, dtype=float)[:-1]


def turnbull(lower: Floats, upper: Floats, counts: Floats, entry: Floats) -> Steps:
    """By self-consistency. Each drop is put at the end of its interval; there is no variance.

    Each round shares out the failures, and divides them by the units then at risk. So it is the
    survival of units that reached the earliest entry.
    """
    lower = np.where(lower == upper, np.nextafter(upper, -np.inf), lower)
    ends = np.unique(np.append(upper, entry))
    # Mass can lie only where some lower end is followed directly by an upper end or an entry.
    ends = ends[np.unique(np.searchsorted(ends, lower, side="right"))]
    spans = [np.searchsorted(ends, edge, side="right") for edge in (lower, upper)]
    (first, past), index = np.unique(spans, axis=1, return_inverse=True)
    shares, size = np.bincount(index.ravel(), counts), ends.size
    joined = np.searchsorted(ends, entry, side="right")
    waiting = _spanning(0 * joined, joined, counts, size)
    mass = np.full(size, 1 / size)
    for _ in range(max(10**7 // (first.size + 1000), 100)):
        beyond = np.append(np.cumsum(mass[::-1])[::-1], 0.0)
        weights = shares / np.maximum(beyond[first] - beyond[past], 1e-300)
        failures = mass * _spanning(first, past, weights, size)
        at_risk = np.cumsum(failures[::-1])[::-1] - waiting
        # If all those at risk fail, a trace must be left for the units that enter later.
        hazard = np.clip(failures / np.maximum(at_risk, 1e-300), 0.0, 1 - 1e-7 * (waiting > 0))
        survival = np.cumprod(1 - hazard)
        mass, before = hazard * np.append(1.0, survival[:-1]), mass
        if (mass <= before * (1 + 1e-8)).all():
            break
    seen = np.isfinite(ends)
    return Steps(ends[seen], survival[seen], np.full(np.count_nonzero(seen), np.nan))


def survival_steps(sample: Sample) -> Steps:
    """Kaplan and Meier's estimate, or Turnbull's for inspection data."""
    counts = sample.counts.astype(float)
    if sample.scheme == "interval":
        upper = np.where(sample.failed, sample.times, np.inf)
        return turnbull(sample.lower, upper, counts, sample.entry)
    return kaplan_meier(sample.times, sample.failed, counts, sample.entry if sample.late else None)
