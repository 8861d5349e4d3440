"""Entry points that run the core over a table of samples, one to a row."""

import math

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._kernels.inspections import reduce_inspections
from fatiguelife._kernels.jit import entry, kernel
from fatiguelife._kernels.likelihood import Reduced, log_slopes, loglik, reduce_sample
from fatiguelife._kernels.maximise import NOT_CONVERGED, OK, Point, free, with_alpha, with_time

# What is recorded of a point: α, β, the log-likelihood, and its gradient and Hessian in
# (log α, log β); then 1/(α√β) and √β/α, which stay finite on a wall.
FIELDS = 10

# Times, failure flags, counts (one row, if all share it), and the lower ends of intervals if any.
Columns = tuple[Floats, Bools, Floats, Floats | None]


@kernel
def reduce_row(
    times: Floats, failed: Bools, counts: Floats, lower: Floats | None, row: int, work: Floats
) -> Reduced:
    own = counts[min(row, len(counts) - 1)]
    if lower is None:
        return reduce_sample(times[row], failed[row], own, lower, work)
    return reduce_inspections(times[row], failed[row], own, lower, row, work)


@kernel
def _record(sample: Reduced, point: Point, out: Floats, row: int) -> None:
    out[0, row], out[1, row] = point.alpha, point.beta
    out[2, row] = loglik(sample, point.p, point.q)
    for offset, slope in enumerate(log_slopes(sample, point.p, point.q)):
        out[3 + offset, row] = slope
    if point.alpha < math.inf:
        root = math.sqrt(point.beta)
        out[8, row], out[9, row] = 1.0 / (point.alpha * root), root / point.alpha
    else:
        root = math.sqrt(sample.centre)
        out[8, row], out[9, row] = (point.p - point.q) / root, (point.p + point.q) * root


@entry
def free_rows(columns: Columns, work: Floats, out: Floats, status: Integers) -> None:
    for row in range(out.shape[1]):
        sample = reduce_row(*columns, row, work)
        point, status[row] = free(sample)
        _record(sample, point, out, row)
        if status[row] == OK and not math.isfinite(out[2, row]):
            status[row] = NOT_CONVERGED


@entry
def alpha_rows(columns: Columns, work: Floats, out: Floats, alpha: float) -> None:
    for row in range(out.shape[1]):
        sample = reduce_row(*columns, row, work)
        _record(sample, with_alpha(sample, alpha), out, row)


@entry
def time_rows(columns: Columns, work: Floats, out: Floats, time: float, score: float) -> None:
    for row in range(out.shape[1]):
        sample = reduce_row(*columns, row, work)
        _record(sample, with_time(sample, time, score), out, row)
