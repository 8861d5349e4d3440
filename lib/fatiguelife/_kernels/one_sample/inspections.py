"""Reduce a sample that has failures found at inspections, or units that entered late."""

import math

from fatiguelife._arrays import Bools, Floats
from fatiguelife._kernels.jit import kernel
from fatiguelife._kernels.one_sample.likelihood import (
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
def _binomial_loglik(found: float, passed: float) -> float:
    if found <= 0.0 or passed <= 0.0:
        return 0.0
    return -found * math.log1p(passed / found) - passed * math.log1p(found / passed)


@kernel
def reduce_inspections(
    times: Floats, failed: Bools, counts: Floats, lowers: Floats, row: int, work: Floats
) -> Reduced:
    """Each unit was running at `lowers[row]` and, if `failed`, had failed by `times`."""
    lower = lowers[row]
    first, last = math.inf, 0.0
    latest, truncated = 0.0, False
    for i in range(times.size):
        if counts[i] > 0.0:
            first, last = min(first, times[i] if failed[i] else math.inf), max(last, lower[i])
        latest, truncated = max(latest, times[i]), truncated or counts[i] < 0.0
    centre = math.sqrt(first) * math.sqrt(last) if last > 0.0 and first < math.inf else latest
    exact, tails, intervals, events = 0, 0, 0, 0.0
    outlived, size = 0.0, 0.0  # the time that units were seen to survive beyond the first failure
    found, passed = 0.0, 0.0  # at the age of the first failure
    for i in range(times.size):
        if counts[i] == 0.0:
            continue
        found += counts[i] * (failed[i] and times[i] == first)
        passed += counts[i] * (lower[i] == first)
        beyond = counts[i] * max(lower[i] - first, 0.0)
        outlived, size = outlived + beyond, size + abs(beyond)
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
    zero_shape_limit = math.inf if exact else _binomial_loglik(found, passed)
    kind = outlived > 1e-13 * size, zero_shape_limit, truncated
    return Reduced(work, lowers, *rows, failures, events, centre, *kind, uu, uv)
