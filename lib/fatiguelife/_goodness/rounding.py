"""Times that were rounded when they were written down."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._data import checks
from fatiguelife._data.sample import Sample
from fatiguelife._errors import DataError, NoEstimateError
from fatiguelife._fits.fit import fit
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.drawing import TogetherDraws, design_of
from fatiguelife._one_sample.parameters import ParameterBatch

_SLACK = 1e-3  # of a step, for times that were converted to another unit
_MOST_DIVISIONS = 100


def _off_grid(times: Floats, step: float) -> Floats:
    steps = (times - times[0]) / step
    return np.abs(steps - np.rint(steps)) > _SLACK


def tied_failures(sample: Sample) -> Floats:
    """The number of failures at each distinct time."""
    index = np.unique(sample.times[sample.failed], return_inverse=True)[1]
    return np.bincount(index, sample.counts[sample.failed]).astype(float)


def tie_load(sample: Sample) -> float:
    """The failures, times the square of the share of their pairs that are tied.

    Rounding adds about half of this to the Anderson–Darling statistic.
    """
    tied, failures = tied_failures(sample), float(sample.failures)
    pairs = (tied * (tied - 1)).sum() / 2
    return failures * (2 * pairs / (failures * (failures - 1))) ** 2 if pairs > 1 else 0.0


def apparent_resolution(sample: Sample) -> float | None:
    """The largest step on which all the failure times lie, if some are tied."""
    times = np.unique(sample.times[sample.failed])
    if not 1 < times.size < sample.failures:
        return None
    span, closest = times[-1] - times[0], np.diff(times).min()
    for divisions in range(1, _MOST_DIVISIONS + 1):
        step = float(f"{span / np.rint(span * divisions / closest):.10g}")
        if not _off_grid(times, step).any():
            return step
    return None


@dataclass(frozen=True)
class Rounding:
    """To the nearest of the times `least` + k·`step`.

    In a test that is stopped by failures, the suspensions are written down with them.
    """

    step: float
    least: float
    end: float
    with_suspensions: bool

    @classmethod
    def of(cls, sample: Sample, resolution: float) -> Self:
        step, times = checks.positive(resolution, "resolution"), sample.times[sample.failed]
        if (off := _off_grid(times, step)).any():
            apparent = apparent_resolution(sample)
            raise DataError(
                f"the failures at {times[0]:g} and {times[off.argmax()]:g} are not a whole number "
                f"of steps of {step:g} apart: give "
                + (
                    f"resolution={apparent:.10g}"
                    if apparent
                    else "the step to which all the times were rounded"
                )
            )
        least = float(times[0] - step * np.floor(times[0] / step - _SLACK))
        design = design_of(SampleBatch.of(sample))
        end = design.end if isinstance(design, TogetherDraws) else np.inf
        return cls(step, least, end, isinstance(design, TogetherDraws) and end == np.inf)

    def times(self, exact: Floats) -> Floats:
        steps = np.maximum(np.rint((exact - self.least) / self.step), 0.0)
        return np.minimum(self.least + steps * self.step, self.end)

    def batch(self, exact: SampleBatch) -> SampleBatch:
        times = np.where(exact.failed | self.with_suspensions, self.times(exact.times), exact.times)
        return SampleBatch(times, exact.failed, exact.counts)

    def intervals(self, sample: Sample) -> Sample:
        """Those that the times stand for."""
        lower = np.where(sample.times < self.least + self.step / 2, 0, sample.times - self.step / 2)
        upper = np.minimum(sample.times + self.step / 2, self.end)
        ends = np.where(sample.failed, lower, sample.times), np.where(sample.failed, upper, np.inf)
        return Sample.intervals(*ends, sample.counts)

    def unrounded_fit(self, sample: Sample) -> ParameterBatch:
        """The fit to the `intervals`, since rounding inflates α."""
        try:
            return fit(self.intervals(sample))._batch.parameters
        except NoEstimateError:
            return SampleBatch.of(sample).parameters
