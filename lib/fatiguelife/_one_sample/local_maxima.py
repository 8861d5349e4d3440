"""The local maxima of a likelihood under left truncation.

A confidence set can then have separate parts, and an interval spans them all.
"""

import numpy as np

from fatiguelife._kernels.one_sample import rows
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.parameters import ParameterBatch
from fatiguelife._one_sample.zero_shape import zero_shape_limit


def local_maxima(batch: SampleBatch) -> ParameterBatch:
    """For one sample, the maxima at infinite α, the outermost at a finite α, and any at α = 0."""
    if batch.field_sample is None or not batch.field_sample.late:
        return ParameterBatch(np.empty(0), np.empty(0))
    found = batch.remembered(
        "peaks", lambda: batch.run(rows.maxima_rows, 2 * rows.MAXIMA).reshape(-1, 2)
    )
    found = found[found.sum(axis=1) > 0]
    sample = batch.field_sample
    first = sample.times.min(where=sample.failed, initial=np.inf)
    if sample.scheme == "interval" and sample.lower.max() <= first < np.inf:
        assert batch.lower is not None
        narrow = zero_shape_limit(batch.times, batch.failed, batch.counts[None], batch.lower)
        found = np.vstack([found, np.transpose(narrow)])
    return ParameterBatch(*found.T)
