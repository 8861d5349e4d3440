"""The statistics by name, for samples, for normal scores and for resamples."""

from collections.abc import Sequence
from typing import Literal, get_args

import numpy as np

from fatiguelife._arrays import Floats, Integers
from fatiguelife._inference.resampling import Design
from fatiguelife._inference.table import Table
from fatiguelife._kernels import goodness
from fatiguelife._kernels.likelihood import WORK_ROWS

# In the order of the kernels' codes.
Statistic = Literal[
    "vasicek",
    "ebrahimi",
    "van_es",
    "correa",
    "alizadeh",
    "ks",
    "cvm",
    "ad",
    "ks_modified",
    "cvm_modified",
    "ad_modified",
    "meintanis",
]
NAMES: tuple[str, ...] = get_args(Statistic)
ENTROPIES, DISTANCES = NAMES[:5], NAMES[5:8]

# Names with their windows, which only the entropy statistics read.
Wanted = Sequence[tuple[str, int]]


def default_window(n: int) -> int:
    return max(min(round(n**0.5), (n - 1) // 2), 1)


def _buffers(wanted: Wanted, columns: int, rows: int) -> tuple[Integers, Floats, Floats]:
    codes = np.array([(NAMES.index(name), window) for name, window in wanted])
    return codes, np.empty((goodness.SCRATCH_ROWS, columns)), np.full((rows, len(codes)), np.nan)


def of_table(table: Table, wanted: Wanted) -> Floats:
    """NaN for a sample with no fit. Suspensions must be in order, and failures not pooled."""
    buffers = _buffers(wanted, table.times.shape[1], len(table))
    goodness.of_rows(table.columns, np.empty((WORK_ROWS, table.times.shape[1])), *buffers)
    return buffers[-1]


def of_scores(scores: Floats, wanted: Wanted) -> Floats:
    buffers = _buffers(wanted, scores.shape[1], len(scores))
    goodness.of_scores(np.sort(scores), *buffers)
    return buffers[-1]


def of_resamples(table: Table, row: int, wanted: Wanted, key: int, resamples: int) -> Floats:
    design, alpha, beta = Design.of(table, row), table.free.alpha[row], table.free.beta[row]
    work, model = design.workspace(), (1 / (alpha * beta**0.5), beta**0.5 / alpha)
    buffers = _buffers(wanted, work.shape[1], resamples)
    goodness.of_resamples(design.compiled(), model, key, work, *buffers)
    return buffers[-1]
