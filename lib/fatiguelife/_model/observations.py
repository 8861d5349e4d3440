"""Samples as the general likelihood takes them: on the log scale, and many at once."""

from typing import Any, NamedTuple, Self

import numpy as np

from fatiguelife._arrays import Bools, Floats
from fatiguelife._data.sample import Sample

# An interval narrower than this, on the log scale, is fitted as a time: its ends would cancel.
_NARROW = 1e-6


def log_ages(ages: Floats) -> Floats:
    with np.errstate(divide="ignore"):
        return np.log(ages)


class Observations(NamedTuple):
    """The fields of `Sample`, with a line for each sample and a column for each row of data.

    `lower` is None if every failure is at a known time. `entry` is shared by the samples, and is
    None if no unit is left-truncated.
    """

    log_time: Floats
    failed: Bools
    counts: Floats
    lower: Floats | None = None
    entry: Floats | None = None

    @classmethod
    def of(cls, sample: Sample) -> Self:
        y, lower = np.log(sample.times)[None], None
        if sample.scheme == "interval":
            lower = log_ages(sample.lower)
            narrow = y - lower < _NARROW
            y = np.where(narrow, (y + lower) / 2, y)
            lower = np.where(narrow, y, lower)
        entry = log_ages(sample.entry) if sample.late else None
        return cls(y, np.array([sample.failed]), sample.counts[None].astype(float), lower, entry)

    @property
    def size(self) -> int:
        """The number of samples."""
        return len(self.log_time)

    def samples(self, index: Any) -> "Observations":
        lower = None if self.lower is None else self.lower[index]
        chosen = self.log_time[index], self.failed[index], self.counts[index]
        return Observations(*chosen, lower, self.entry)

    def rows(self, index: Any) -> "Observations":
        parts: list[Any] = [None if part is None else part[..., index] for part in self]
        return Observations(*parts)

    @property
    def timed(self) -> Bools:
        """Which rows are failures at known times."""
        return self.failed if self.lower is None else self.failed & (self.lower == self.log_time)

    @property
    def failures(self) -> Floats:
        return np.asarray((self.counts * self.failed).sum(axis=1))

    @property
    def is_plain(self) -> bool:
        """Intervals and truncation can give the likelihood ridges, or several maxima."""
        return self.lower is None and self.entry is None

    def to_time_scale(self, sample: Sample) -> float:
        """What turns the log-likelihood of the log times into that of the sample's times."""
        timed = self.timed[0]
        widths = (sample.times - sample.lower)[timed]
        terms = np.log(np.where(widths > 0, widths, 1.0)) - self.log_time[0, timed]
        return float(sample.counts[timed] @ terms)
