"""A test of fit for data with inspections or late entry."""

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._data.sample import Sample
from fatiguelife._errors import DataError
from fatiguelife._goodness.statistics import DISTANCES
from fatiguelife._inference.pvalues import split_ties
from fatiguelife._kernels.goodness import field as goodness_field
from fatiguelife._one_sample.batch import SampleBatch, Status
from fatiguelife._one_sample.resampling import repetitions
from fatiguelife._progress import counting


def require_three_ages(sample: Sample) -> None:
    ages = np.unique(np.concatenate([sample.lower, sample.times]))
    if (seen := np.count_nonzero(ages > sample.entry.min())) < 3:
        raise DataError(
            "a goodness-of-fit test needs at least three distinct ages, and the data have "
            f"{seen}, which two parameters can fit exactly"
        )


def distances(
    batch: SampleBatch, sample: Sample, statistic: str, key: int, count: int
) -> tuple[float, Floats]:
    """The sample's own, and those of repetitions under its fit, with ties split evenly."""
    watch = float(sample.entry.min()), float(sample.times.max()), float(sample.n)

    def measure(rows: SampleBatch) -> Floats:
        out, gaps = np.empty((3, len(rows))), np.empty(goodness_field.POINTS)
        goodness_field.distances(rows.columns, np.array(rows.parameters), watch, gaps, out)  # type: ignore[arg-type]
        out[:, np.isin(rows.status, [Status.NO_FAILURES, Status.NO_SPREAD])] = 0.0
        return out[[DISTANCES.index(statistic)]]

    numbers, row = np.arange(count), np.zeros(1, int)
    _, drawn = next(repetitions(batch, row, batch.parameters, np.array([key]), numbers))
    with counting(count):
        simulated = drawn.measured(measure, 1)[0]
    return measure(batch).item(), simulated * (1 + split_ties(np.zeros(count), numbers))
