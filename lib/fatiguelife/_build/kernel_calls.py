"""A small call of each `entry` kernel, with each of its signatures.

The calls go through the library's own wrappers, which decide the types of the arguments. The two
halves take about equally long to compile, and run at the same time. They must not share an entry,
because two processes that write one entry's cache can corrupt it.
"""

import math
import pkgutil
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np

from fatiguelife import _kernels
from fatiguelife._classical import adjusted
from fatiguelife._data.sample import Sample
from fatiguelife._general import search
from fatiguelife._goodness import families, field, statistics
from fatiguelife._kernels.goodness import field as goodness_field
from fatiguelife._kernels.one_sample import profile_rows, rows
from fatiguelife._model.distributions.birnbaum_saunders import BIRNBAUM_SAUNDERS
from fatiguelife._model.model import Model
from fatiguelife._model.observations import Observations
from fatiguelife._one_sample import local_maxima, resampling
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.parameters import ParameterBatch

_TIMES = np.linspace(1.0, 3.0, 20)
_COMPLETE = Sample(_TIMES)
_CENSORED = Sample(_TIMES, np.arange(_TIMES.size) % 4 > 0)
_INSPECTED = Sample.intervals(_TIMES - 0.5, _TIMES)
_TRUNCATED = Sample(_TIMES, entry=_TIMES / 4)
_STATISTIC = [("ad", 0)]


def first_half() -> None:
    """The scalar fits of one sample, which share most of their code."""
    for batch in map(SampleBatch.of, (_COMPLETE, _TRUNCATED)):
        batch.with_value("alpha", batch.free.alpha.item())
        batch.with_value("beta", 2.0)
        batch.run(rows.known_shape_rows, 2, 0.5, 2.0)
        local_maxima.local_maxima(batch)
    held = np.zeros(1, int), np.ones(1), np.zeros(1)
    SampleBatch.of(_COMPLETE).run(profile_rows.profile_rows, 1, *held)
    adjusted.adjusted_profile(SampleBatch.of(_COMPLETE), "alpha", "cox_reid", math.log(0.5))
    statistics.of_batch(SampleBatch.of(_COMPLETE), _STATISTIC)


def second_half() -> None:
    """Resampling, regression, and the statistics that need no scalar fit."""
    model, zero = ParameterBatch.of(np.array([0.3]), np.array([2.0])), np.zeros(1, np.int64)
    for sample in (_COMPLETE, _CENSORED, _INSPECTED, _TRUNCATED):
        _, drawn = next(resampling.repetitions(SampleBatch.of(sample), zero, model, zero, zero))
        drawn.fits()
    for data in map(Observations.of, (_COMPLETE, _INSPECTED)):
        common = Model.common(BIRNBAUM_SAUNDERS, _TIMES.size)
        search.expand(common, data, search.climb(common, data, np.zeros(2)).theta)
    statistics.of_scores(families.fit_rows(_TIMES[None], "owen", None)[0], _STATISTIC)
    ends = np.zeros((2, 1, 1))
    field.measured(goodness_field.Fitted(ends[0] > 0, ends[0], *ends, *ends[:, 0]), 1, "ad")


def entries() -> set[Any]:
    """Every `entry` kernel. They alone release the GIL."""
    modules = pkgutil.walk_packages(_kernels.__path__, f"{_kernels.__name__}.")
    values = [value for module in modules for value in vars(import_module(module.name)).values()]
    return {value for value in values if getattr(value, "targetoptions", {}).get("nogil")}


def cached_files() -> list[Path]:
    """Numba's indexes and machine code for the kernels as they now are."""
    return sorted(
        path
        for entry in entries()
        if (folder := entry.stats.cache_path)
        for path in Path(folder).glob(f"*.{entry.py_func.__qualname__}-*.nb[ci]")
    )
