"""The local maxima of a likelihood under left truncation.

A confidence set can then have separate parts, and an interval spans them all.
"""

import numpy as np

from fatiguelife._inference.models import Models
from fatiguelife._inference.table import Table
from fatiguelife._kernels import rows


def peaks(table: Table) -> Models:
    """For one sample, the peaks on both walls and the outermost between them."""
    if table.field_sample is None or not table.field_sample.late:
        return Models(np.empty(0), np.empty(0))
    found = table.remembered(
        "peaks", lambda: table.run(rows.peak_rows, 2 * rows.PEAKS).reshape(-1, 2)
    )
    return Models(*found[found.sum(axis=1) > 0].T)
