"""Samples as a regression takes them: on the log scale."""

from typing import Any, NamedTuple, Self

import numpy as np

from fatiguelife._arrays import Bools, Floats
from fatiguelife._data.sample import Sample

# An interval narrower than this, on the log scale, is fitted as a time: its ends would cancel.
_NARROW = 1e-6


def log_ages(ages: Floats) -> Floats:
    with np.errstate(divide="ignore"):
        return np.log(ages)


class Lives(NamedTuple):
    """The fields of a `Sample`, for one sample or with one in each row.

    `lower` is None if every failure is at a known time, and `counts` if they are the solver's.
    """

    y: Floats
    failed: Bools
    lower: Floats | None = None
    counts: Floats | None = None

    @classmethod
    def of(cls, sample: Sample) -> Self:
        y = np.log(sample.times)
        if sample.scheme != "interval":
            return cls(y, sample.failed)
        lower = log_ages(sample.lower)
        narrow = y - lower < _NARROW
        y = np.where(narrow, (y + lower) / 2, y)
        return cls(y, sample.failed, np.where(narrow, y, lower))

    def at(self, index: Any) -> "Lives":
        lower, counts = (None if part is None else part[index] for part in self[2:])
        return Lives(self.y[index], self.failed[index], lower, counts)

    @property
    def timed(self) -> Bools:
        return self.failed if self.lower is None else self.failed & (self.lower == self.y)

    def constant(self, sample: Sample, of_density: float) -> float:
        """What the kernel leaves out of the log-likelihood of the sample that these came from."""
        timed = self.timed
        widths = (sample.times - sample.lower)[timed]
        terms = of_density - self.y[timed] + np.log(np.where(widths > 0, widths, 1.0))
        return float(sample.counts[timed] @ terms)
