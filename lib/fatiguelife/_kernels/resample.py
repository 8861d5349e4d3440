"""Repeat a life test under a fitted model, and fit each repetition.

A model is given by the pair (rise, fall) in z = rise·√t − fall/√t, that is 1/(α√β) and √β/α.
Unlike α and β, the pair stays finite on a wall.
"""

import math

from fatiguelife._arrays import Floats
from fatiguelife._kernels.jit import inline_kernel, kernel, vector_kernel
from fatiguelife._kernels.likelihood import (
    COUNT,
    SUSPENDED_COUNT,
    SUSPENDED_TIME,
    TIME,
    Reduced,
    summarise,
)
from fatiguelife._kernels.maximise import OK, UNBOUNDED, Point, free, free_from, held, signed_root
from fatiguelife._kernels.normal import log_survival
from fatiguelife._kernels.order_statistics import earliest, exponential
from fatiguelife._kernels.rows import Columns, reduce_row

# Rows of a design's groups, which are ordered by the time at which their units are withdrawn.
# The last two are filled here.
END, UNITS, WITHDRAWAL_HAZARD, LIMIT, DRAWN_UNITS = range(5)
GROUP_ROWS = 5

# The groups; the withdrawal hazard already survived by each unit whose group must be drawn;
# the number of failures that stops the test, or 0; the number of units.
Design = tuple[Floats, Floats, int, int]
Model = tuple[float, float]


@kernel
def model_of(sample: Reduced, point: Point) -> Model:
    if math.isfinite(point.alpha):
        return 1.0 / (point.alpha * math.sqrt(point.beta)), math.sqrt(point.beta) / point.alpha
    root = math.sqrt(sample.centre)
    return (point.p - point.q) / root, (point.p + point.q) * root


@kernel
def prepare(design: Design, model: Model, work: Floats) -> None:
    """Fill in what all repetitions share: unit counts, and the hazard that each group reaches."""
    groups, (rise, fall) = design[0], model
    for i in range(work.shape[1]):
        work[COUNT, i] = 1.0
    for k in range(groups.shape[1]):
        root = math.sqrt(groups[END, k])
        groups[LIMIT, k] = -log_survival(rise * root - fall / root) if root < math.inf else root


@inline_kernel
def _assign_groups(design: Design, key: int, position: int) -> None:
    """A unit that failed never showed its withdrawal time, so draw one later than its failure."""
    groups, survived = design[0], design[1]
    for k in range(groups.shape[1]):
        groups[DRAWN_UNITS, k] = groups[UNITS, k]
    for i in range(survived.size):
        reached = survived[i] + exponential(key, position + i)
        low, high = 0, groups.shape[1] - 1
        while low < high:
            middle = (low + high) // 2
            if groups[WITHDRAWAL_HAZARD, middle] < reached:
                low = middle + 1
            else:
                high = middle
        groups[DRAWN_UNITS, low] += 1.0


@vector_kernel
def _scores_to_times(times: Floats, rows: int, model: Model) -> None:
    rise, fall = model
    for i in range(rows):
        z = times[i]
        both = abs(z) + math.sqrt(z * z + 4.0 * rise * fall)
        root = (both if z > 0.0 else 2.0 * fall) / (2.0 * rise if z > 0.0 else both)
        times[i] = root * root


@inline_kernel
def draw(design: Design, model: Model, key: int, number: int, work: Floats) -> Reduced:
    """The repetition with this number. One that overflows `work` comes back empty."""
    groups, survived, stop, units = design
    position = number * (units + survived.size)
    _assign_groups(design, key, position + units)
    room = stop if stop else work.shape[1]
    failures, suspensions = 0, 0
    for k in range(groups.shape[1]):
        size = groups[DRAWN_UNITS, k]
        end = earliest(key, position, size, groups[LIMIT, k], work[TIME], failures, room)
        if end - failures < size:
            work[SUSPENDED_TIME, suspensions] = groups[END, k]
            work[SUSPENDED_COUNT, suspensions] = size - (end - failures)
            suspensions += 1
        failures, position = end, position + int(size)
    _scores_to_times(work[TIME], failures, model)
    if stop:
        work[SUSPENDED_TIME, 0] = work[TIME, stop - 1]
    elif failures == room < units:
        failures = 0
    return summarise(work, failures, suspensions)


@kernel
def refit(sample: Reduced, model: Model) -> tuple[Point, int]:
    """The free maximum of a repetition, started from the model that it was drawn from."""
    if sample.suspension_rows == 0:  # least squares is nearer still
        return free(sample)
    root = math.sqrt(sample.centre)
    rise, fall = model[0] * root, model[1] / root
    return free_from(sample, 0.5 * (fall + rise), 0.5 * (fall - rise))


@kernel
def estimates(design: Design, model: Model, key: int, work: Floats, out: Floats) -> None:
    """The fitted (rise, fall) of each repetition. NaN where the likelihood has no supremum."""
    prepare(design, model, work)
    for number in range(out.shape[1]):
        sample = draw(design, model, key, number, work)
        point, status = refit(sample, model)
        usable = status in (OK, UNBOUNDED)
        out[0, number], out[1, number] = model_of(sample, point) if usable else (math.nan, math.nan)


@kernel
def null_roots(
    columns: Columns,
    row: int,
    design: Design,
    value: float,
    score: float,
    key: int,
    work: Floats,
    out: Floats,
) -> None:
    """The signed roots of repetitions drawn from this row's `held` maximum."""
    observed = reduce_row(columns, row, work)
    model = model_of(observed, held(observed, value, score))
    prepare(design, model, work)
    for number in range(out.size):
        sample = draw(design, model, key, number, work)
        top, status = refit(sample, model)
        out[number] = math.nan
        if status in (OK, UNBOUNDED):
            out[number] = signed_root(sample, top, held(sample, value, score), value, score)
