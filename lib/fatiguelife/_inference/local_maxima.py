"""The local maxima of a likelihood under left truncation.

A confidence set can then have separate parts, and an interval spans them all.
"""

import numpy as np

from fatiguelife._inference.models import Models
from fatiguelife._inference.sudden import sudden_failure
from fatiguelife._inference.table import Table
from fatiguelife._kernels import rows


def peaks(table: Table) -> Models:
    """For one sample, the maxima at infinite α, the outermost at a finite α, and any at α = 0."""
    if table.field_sample is None or not table.field_sample.late:
        return Models(np.empty(0), np.empty(0))
    found = table.remembered(
        "peaks", lambda: table.run(rows.peak_rows, 2 * rows.PEAKS).reshape(-1, 2)
    )
    found = found[found.sum(axis=1) > 0]
    sample = table.field_sample
    first = sample.times.min(where=sample.failed, initial=np.inf)
    if sample.scheme == "interval" and sample.lower.max() <= first < np.inf:
        assert table.lower is not None
        narrow = sudden_failure(table.times, table.failed, table.counts[None], table.lower)
        found = np.vstack([found, np.transpose(narrow)])
    return Models(*found.T)
