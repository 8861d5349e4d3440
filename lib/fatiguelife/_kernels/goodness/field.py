"""Distances from a fit to data with inspections or late entry.

The fit is compared with one step of Turnbull's algorithm from it, in which each unit's chance of
having failed by an age is conditioned on what was seen of it. For a complete sample that step is
the empirical distribution. The comparison is at `POINTS` ages, evenly spaced in the fitted fraction
failed, from the first entry to the last age seen.
"""

import math

from fatiguelife._arrays import Bools, Floats
from fatiguelife._kernels.jit import entry, kernel
from fatiguelife._kernels.lanes import LANES, load, numbers, store, where
from fatiguelife._kernels.normal import log_survival

POINTS = 8 * LANES


@kernel
def _log_surviving(rise: float, fall: float, time: float) -> float:
    return log_survival(rise * math.sqrt(time) - fall / math.sqrt(time)) if time else 0.0


@entry
def distances(
    columns: tuple[Floats, Bools, Floats, Floats],
    models: Floats,
    watch: tuple[float, float, float],
    gaps: Floats,
    out: Floats,
) -> None:
    """KS, CvM and AD for each row. `watch` has the first age, the last, and the units."""
    (times, failed, counts, lower), (first, last, n) = columns, watch
    for row in range(len(times)):
        rise, fall, own = models[0, row], models[1, row], counts[min(row, len(counts) - 1)]
        start = _log_surviving(rise, fall, first)
        reach = -math.expm1(_log_surviving(rise, fall, last) - start)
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
            low = -math.expm1(min(_log_surviving(rise, fall, lower[row, i]) - start, 0.0))
            high = low if failed[row, i] else 1.0
            if lower[row, i] < times[row, i]:
                high = -math.expm1(_log_surviving(rise, fall, times[row, i]) - start)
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
