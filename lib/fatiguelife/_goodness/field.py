"""A test of fit for data with inspections or late entry."""

from typing import Any

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats
from fatiguelife._data.sample import Sample
from fatiguelife._errors import DataError
from fatiguelife._goodness.statistics import DISTANCES
from fatiguelife._inference.pvalues import split_ties
from fatiguelife._inference.status import Status
from fatiguelife._kernels.goodness import field as goodness_field
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.resampling import repetitions
from fatiguelife._progress import counting


def require_three_ages(sample: Sample) -> None:
    ages = np.unique(np.concatenate([sample.lower, sample.times]))
    if (seen := np.count_nonzero(ages > sample.entry.min())) < 3:
        raise DataError(
            "a goodness-of-fit test needs at least three distinct ages, and the data have "
            f"{seen}, which two parameters can fit exactly"
        )


def measured(fitted: goodness_field.Fitted, n: int, statistic: str) -> Floats:
    out, gaps = np.empty((3, len(fitted.failed))), np.empty(goodness_field.POINTS)
    own: Any = (np.array(part, order="C") for part in fitted)
    goodness_field.distances(goodness_field.Fitted(*own), float(n), gaps, out)
    return np.asarray(out[DISTANCES.index(statistic)])


def with_ties_split(simulated: Floats) -> Floats:
    return simulated * (1 + split_ties(np.zeros(simulated.size), np.arange(simulated.size)))


def distances(
    batch: SampleBatch, sample: Sample, statistic: str, key: int, count: int
) -> tuple[float, Floats]:
    """The sample's own, and those of resamples under its Birnbaum–Saunders fit."""

    def measure(rows: SampleBatch) -> Floats:
        def log_sf(times: Any) -> Floats:
            with np.errstate(all="ignore"):
                scores = rows.parameters.at((slice(None), None)).score(times)
            return np.where(times > 0, special.log_ndtr(-scores), 0.0)

        first, last = log_sf(np.array([sample.entry.min(), sample.times.max()])).T
        counts = np.broadcast_to(rows.counts, rows.times.shape)
        ends = log_sf(rows.times if rows.lower is None else rows.lower), log_sf(rows.times)
        found = measured(
            goodness_field.Fitted(rows.failed, counts, *ends, first, last), sample.n, statistic
        )
        found[np.isin(rows.status, [Status.NO_FAILURES, Status.NO_SPREAD])] = 0.0
        return found[None]

    numbers, row = np.arange(count), np.zeros(1, int)
    _, drawn = next(repetitions(batch, row, batch.parameters, np.array([key]), numbers))
    with counting(count):
        return measure(batch).item(), with_ties_split(drawn.measured(measure, 1)[0])
