"""Turnbull's estimate of survival from inspection data, which assumes no distribution."""

import numpy as np

from fatiguelife._model.kaplan_meier import Steps, kaplan_meier
from fatiguelife._model.sample import Sample


def turnbull(sample: Sample) -> Steps:
    """By self-consistency. Each drop is put at the end of its interval; there is no variance."""
    upper = np.where(sample.failed, sample.times, np.inf)
    lower = np.where(sample.lower == upper, np.nextafter(upper, 0), sample.lower)
    ends = np.unique(upper)
    # Mass can lie only where some lower end is followed directly by an upper end.
    ends = ends[np.unique(np.searchsorted(ends, lower, side="right"))]
    spans = [np.searchsorted(ends, edge, side="right") for edge in (lower, upper)]
    (first, past), index = np.unique(spans, axis=1, return_inverse=True)
    shares = np.bincount(index.ravel(), sample.counts) / sample.n
    mass = np.full(ends.size, 1 / ends.size)
    for _ in range(max(10**7 // (first.size + 1000), 100)):
        below = np.append(0.0, np.cumsum(mass))
        weights = shares / (below[past] - below[first])
        change = np.bincount(first, weights, ends.size + 1) - np.bincount(
            past, weights, ends.size + 1
        )
        factor = np.cumsum(change)[:-1]
        mass = mass * factor
        if factor.max() < 1 + 1e-8:
            break
    seen = np.isfinite(ends)
    survival = np.maximum(1 - np.cumsum(mass), 0.0)[seen]
    return Steps(ends[seen], survival, np.full(survival.size, np.nan))


def survival_steps(sample: Sample) -> Steps:
    """Kaplan and Meier's estimate, or Turnbull's for inspection data."""
    if sample.scheme == "interval":
        return turnbull(sample)
    return kaplan_meier(sample.times, sample.failed, sample.counts.astype(float))
