"""The statistics by name, for samples, for normal scores and for resamples."""

from collections.abc import Callable, Sequence
from typing import Literal, get_args

import numpy as np

from fatiguelife._arrays import Floats, Integers
from fatiguelife._kernels.goodness import statistics as goodness
from fatiguelife._kernels.lanes import LANES
from fatiguelife._kernels.one_sample.likelihood import WORK_ROWS
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.resampling import Repetitions
from fatiguelife._progress import counting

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
    scratch = np.zeros((goodness.SCRATCH_ROWS, 2 * (columns + LANES)))
    return codes, scratch, np.full((rows, len(codes)), np.nan)


def of_batch(batch: SampleBatch, wanted: Wanted) -> Floats:
    """Suspensions must be in order, and failures not pooled."""
    buffers = _buffers(wanted, batch.times.shape[1], len(batch))
    goodness.of_rows(batch.columns, np.empty((WORK_ROWS, batch.times.shape[1])), *buffers)
    return buffers[-1]


def of_steps(steps: goodness.Steps, wanted: Wanted) -> Floats:
    buffers = _buffers(wanted, steps.scores.shape[1], len(steps.scores))
    goodness.of_steps(steps, *buffers)
    return buffers[-1]


def of_scores(scores: Floats, wanted: Wanted) -> Floats:
    """For complete samples."""
    (rows, n), ordered = scores.shape, np.ascontiguousarray(np.sort(scores))
    parts = np.arange(1, n + 1)[None] / n, np.full(rows, n), np.full(rows, np.inf)
    return of_steps(goodness.Steps(ordered, *parts, float(n)), wanted)


def of_repetitions(
    drawn: Repetitions, wanted: Wanted, recorded: Callable[[SampleBatch], SampleBatch] | None = None
) -> Floats:
    """`recorded` turns samples into what would have been written down of them."""
    out = np.empty((len(drawn), len(wanted)))
    with counting(len(drawn)) as advance:
        for chosen, batch in drawn.batches():
            out[chosen] = of_batch(recorded(batch) if recorded else batch, wanted)
            advance(len(batch))
    return out
