"""Reduce a sample in which some failures are known only to lie between two inspections."""

import math

from fatiguelife._arrays import Bools, Floats
from fatiguelife._kernels.jit import kernel
from fatiguelife._kernels.likelihood import (
    COUNT,
    HALF_U,
    HALF_V,
    INTERVAL_COUNT,
    MIDDLE_U,
    MIDDLE_V,
    SUSPENDED_COUNT,
    TIME,
    Reduced,
    U,
    V,
    coordinates,
    failure_sums,
)


@kernel
def reduce_inspections(
    times: Floats, failed: Bools, counts: Floats, lowers: Floats, row: int, work: Floats
) -> Reduced:
    """Each unit was running at `lowers[row]` and, if `failed`, had failed by `times`."""
    lower = lowers[row]
    first, last = math.inf, 0.0
    for i in range(times.size):
        first, last = min(first, times[i] if failed[i] else math.inf), max(last, lower[i])
    centre = math.sqrt(first) * math.sqrt(last) if last > 0.0 and first < math.inf else times[0]
    exact, tails, intervals, events = 0, 0, 0, 0.0
    for i in range(times.size):
        u, v = coordinates(times[i], centre)
        events += counts[i] * failed[i]
        if not failed[i] or lower[i] == 0.0:
            # Φ(z) = 1 − Φ(−z): failing before a time is a suspension with the score negated.
            side = -1.0 if failed[i] else 1.0
            work[U, tails], work[V, tails] = side * u, side * v
            work[SUSPENDED_COUNT, tails] = counts[i]
            tails += 1
        elif lower[i] == times[i]:
            work[TIME, exact], work[COUNT, exact] = times[i], counts[i]
            exact += 1
        else:
            low_u, low_v = coordinates(lower[i], centre)
            # The half-widths come from the difference of the times, which does not cancel.
            top, bottom, middle = math.sqrt(times[i]), math.sqrt(lower[i]), math.sqrt(centre)
            gap = 0.5 * (times[i] - lower[i]) / (top + bottom)
            work[HALF_U, intervals] = gap / middle + gap * middle / (top * bottom)
            work[HALF_V, intervals] = gap / middle - gap * middle / (top * bottom)
            work[MIDDLE_U, intervals] = 0.5 * (u + low_u)
            work[MIDDLE_V, intervals] = 0.5 * (v + low_v)
            work[INTERVAL_COUNT, intervals] = counts[i]
            intervals += 1
    rows = exact, tails, intervals
    failures, uu, uv = failure_sums(work, exact, centre)
    return Reduced(work, lowers, *rows, failures, events, centre, last > first, uu, uv)
