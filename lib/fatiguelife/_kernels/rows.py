"""Entry points that run the core over a table of samples, one to a row."""

import math

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._kernels.jit import kernel
from fatiguelife._kernels.likelihood import Reduced, log_slopes, loglik, reduce_sample
from fatiguelife._kernels.maximise import (
    NOT_CONVERGED,
    OK,
    Point,
    free,
    with_alpha,
    with_quantile,
)

# What is recorded of a point: α, β, the log-likelihood, and its gradient and Hessian in
# (log α, log β).
FIELDS = 8


@kernel
def _record(sample: Reduced, point: Point, out: Floats, row: int) -> None:
    out[0, row], out[1, row] = point.alpha, point.beta
    out[2, row] = loglik(sample, point.p, point.q)
    for offset, slope in enumerate(log_slopes(sample, point.p, point.q)):
        out[3 + offset, row] = slope


@kernel
def free_rows(
    times: Floats, failed: Bools, counts: Floats, work: Floats, out: Floats, status: Integers
) -> None:
    for row in range(times.shape[0]):
        sample = reduce_sample(times[row], failed[row], counts, work)
        point, status[row] = free(sample)
        _record(sample, point, out, row)
        if status[row] == OK and not math.isfinite(out[2, row]):
            status[row] = NOT_CONVERGED


@kernel
def alpha_rows(
    times: Floats, failed: Bools, counts: Floats, work: Floats, out: Floats, alpha: Floats
) -> None:
    for row in range(times.shape[0]):
        sample = reduce_sample(times[row], failed[row], counts, work)
        _record(sample, with_alpha(sample, alpha[row]), out, row)


@kernel
def quantile_rows(
    times: Floats,
    failed: Bools,
    counts: Floats,
    work: Floats,
    out: Floats,
    time: Floats,
    score: Floats,
) -> None:
    for row in range(times.shape[0]):
        sample = reduce_sample(times[row], failed[row], counts, work)
        delta = math.log(time[row] / sample.centre)
        _record(sample, with_quantile(sample, delta, score[row]), out, row)
