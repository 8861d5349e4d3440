"""Entry points that run the core over a table of samples, one to a row."""

import math

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._kernels.jit import entry, kernel
from fatiguelife._kernels.one_sample.inspections import reduce_inspections
from fatiguelife._kernels.one_sample.likelihood import Reduced, log_slopes, loglik, reduce_sample
from fatiguelife._kernels.one_sample.maximise import (
    Point,
    free,
    point_at,
    with_alpha,
    with_quantile,
)
from fatiguelife._kernels.one_sample.truncated import highest, highest_on_ray, outer_maxima
from fatiguelife._kernels.statuses import NO_SPREAD, NOT_CONVERGED, OK

# What is recorded of a point: α, β, the log-likelihood, and its gradient and Hessian in
# (log α, log β); then 1/(α√β) and √β/α, which stay finite on a wall.
FIELDS = 10
MAXIMA = 4

# Times, failure flags, counts (one row, if all share it), and any lower ends of intervals.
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
        point, found = free(sample)
        point, status[row] = highest(columns[3], sample, point, found)
        _record(sample, point, out, row)
        if status[row] == OK and not math.isfinite(out[2, row]):
            status[row] = NOT_CONVERGED
        elif status[row] == NO_SPREAD:
            out[2, row] = sample.zero_shape_limit


@entry
def alpha_rows(columns: Columns, work: Floats, out: Floats, alpha: float) -> None:
    for row in range(out.shape[1]):
        sample = reduce_row(*columns, row, work)
        _record(sample, with_alpha(sample, alpha), out, row)


@entry
def time_rows(columns: Columns, work: Floats, out: Floats, time: float, score: float) -> None:
    for row in range(out.shape[1]):
        sample = reduce_row(*columns, row, work)
        delta = math.log(time) - math.log(sample.centre)
        point = with_quantile(sample, delta, score)
        _record(sample, highest_on_ray(columns[3], sample, point, delta, score), out, row)


@entry
def maxima_rows(columns: Columns, work: Floats, out: Floats) -> None:
    """The last two fields of each of the `outer_maxima`."""
    for row in range(out.shape[1]):
        sample = reduce_row(*columns, row, work)
        for k, peak in enumerate(outer_maxima(sample)):
            root = math.sqrt(sample.centre)
            out[2 * k, row], out[2 * k + 1, row] = (
                (peak.p - peak.q) / root,
                (peak.p + peak.q) * root,
            )


@entry
def known_shape_rows(
    columns: Columns, work: Floats, out: Floats, alpha: float, beta: float
) -> None:
    """With α known: the estimate of β, and the signed root for the hypothesis `beta`."""
    for row in range(out.shape[1]):
        sample = reduce_row(*columns, row, work)
        best = with_alpha(sample, alpha)
        null = point_at(sample, alpha, math.log(beta) - math.log(sample.centre))
        best_value = loglik(sample, best.p, best.q) if sample.events else 0.0
        gap = best_value - loglik(sample, null.p, null.q)
        size = math.sqrt(2.0 * (0.0 if gap < 0.0 else gap))
        out[0, row], out[1, row] = best.beta, math.copysign(size, best.beta - beta)
