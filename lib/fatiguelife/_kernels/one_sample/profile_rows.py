"""The profile log-likelihood of many samples, each at a value of its own."""

import math

from fatiguelife._arrays import Floats, Integers
from fatiguelife._kernels.jit import entry
from fatiguelife._kernels.one_sample.likelihood import loglik
from fatiguelife._kernels.one_sample.maximise import with_alpha, with_quantile
from fatiguelife._kernels.one_sample.rows import Columns, reduce_row


@entry
def profile_rows(
    columns: Columns, work: Floats, out: Floats, rows: Integers, values: Floats, scores: Floats
) -> None:
    """For each of `rows`, hold a time at a normal score or, if the score is NaN, hold α."""
    for place, row in enumerate(rows):
        sample = reduce_row(*columns, row, work)
        if math.isnan(scores[place]):
            point = with_alpha(sample, values[place])
        else:
            delta = math.log(values[place]) - math.log(sample.centre)
            point = with_quantile(sample, delta, scores[place])
        out[0, row] = loglik(sample, point.p, point.q)
