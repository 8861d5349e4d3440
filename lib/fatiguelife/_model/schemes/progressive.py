"""Progressive type II censoring, in which survivors are withdrawn at chosen failures."""

import numpy as np

from fatiguelife._arrays import Bools, Floats, Integers


def removals(times: Floats, failed: Bools, counts: Floats) -> tuple[Integers, Floats] | None:
    """The numbers, from 0, of the failures at which units were withdrawn, and how many at each.

    None unless every suspension is at the time of a failure. Of tied failures it follows the last.
    """
    if not np.isin(times[~failed], times[failed]).all():
        return None
    order = np.argsort(times[failed])
    ends, group = np.unique(times[~failed], return_inverse=True)
    rows = np.searchsorted(times[failed][order], ends, side="right") - 1
    failures = np.cumsum(counts[failed][order])[rows]
    return failures.astype(np.int64) - 1, np.bincount(group, counts[~failed]).astype(float)
