"""Distances from a fit to data with inspections or late entry.

The fit is compared with one step of Turnbull's algorithm from it, in which each unit's chance of
having failed by an age is conditioned on what was seen of it. For a complete sample that step is
the empirical distribution. The comparison is at `POINTS` ages, evenly spaced in the fitted fraction
failed, from the first entry to the last age seen.
"""

import math
from typing import NamedTuple

from fatiguelife._arrays import Bools, Floats
from fatiguelife._kernels.jit import entry
from fatiguelife._kernels.lanes import LANES, load, numbers, store, where

POINTS = 8 * LANES


class Fitted(NamedTuple):
    """For each sample, the fitted log survival at each row's ends, and at the first and last ages.

    A left-truncated unit's entry is a censored row with a negative count.
    """

    failed: Bools
    counts: Floats
    at_lower: Floats
    at_upper: Floats
    at_first: Floats
    at_last: Floats


@entry
def distances(fitted: Fitted, n: float, gaps: Floats, out: Floats) -> None:
    """KS, CvM and AD for each sample of `n` units."""
    for row in range(len(fitted.failed)):
        own, start = fitted.counts[row], fitted.at_first[row]
        reach = -math.expm1(fitted.at_last[row] - start)
        if not reach > 0.0:  # no failure is seen or expected
            out[0, row] = out[1, row] = out[2, row] = reach
            continue
        step, net = reach / POINTS, 0.0
        for k in range(POINTS):
            gaps[k] = 0.0
        for i in range(own.size):
            if own[i] == 0.0:
                continue
            net += own[i]
            low = -math.expm1(min(fitted.at_lower[row, i] - start, 0.0))
            high = -math.expm1(fitted.at_upper[row, i] - start) if fitted.failed[row, i] else 1.0
            slope = 1.0 / max(high - low, 1e-300)
            for b in range(POINTS // LANES):
                share = ((numbers() + (b * LANES + 0.5)) * step - low) * slope
                share = where(share > 1.0, 1.0, where(share > 0.0, share, 0.0))
                store(gaps, b, load(gaps, b) + own[i] * share)
        ks, cvm, ad = 0.0, 0.0, 0.0
        for k in range(POINTS):
            fraction = (k + 0.5) * step
            gap = (gaps[k] - net * fraction) / n
            ks, cvm = max(ks, abs(gap)), cvm + gap * gap
            ad += gap * gap / (fraction * (1.0 - fraction))
        out[0, row], out[1, row], out[2, row] = ks, n * cvm * step, n * ad * step
