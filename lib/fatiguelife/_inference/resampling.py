"""The parametric bootstrap, which repeats a sample's own censoring scheme."""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from fatiguelife._arrays import Bools, Floats, Seed
from fatiguelife._errors import DataError
from fatiguelife._inference.table import Table
from fatiguelife._kernels import resample
from fatiguelife._kernels.likelihood import WORK_ROWS
from fatiguelife._model.kaplan_meier import withdrawals
from fatiguelife._model.sample import Sample

MOST_FAILURES = 10**7


def stream_key(rng: Seed) -> int:
    """The key of a compiled random stream."""
    try:
        return int(np.random.default_rng(rng).integers(2**63))
    except (TypeError, ValueError) as error:
        raise DataError(f"rng must be a seed of 0 or more or a Generator, not {rng!r}") from error


class Models(NamedTuple):
    """Distributions in the form z = rise·√t − fall/√t, which includes the limit α, β → ∞."""

    rise: Floats
    fall: Floats

    @classmethod
    def of(cls, alpha: Floats, beta: Floats) -> Self:
        return cls(1 / (alpha * np.sqrt(beta)), np.sqrt(beta) / alpha)

    @property
    def alpha(self) -> Floats:
        with np.errstate(divide="ignore"):
            return 1 / np.sqrt(self.rise * self.fall)

    @property
    def beta(self) -> Floats:
        with np.errstate(divide="ignore"):
            return self.fall / self.rise

    def score(self, time: float | Floats) -> Floats:
        return self.rise * np.sqrt(time) - self.fall / np.sqrt(time)

    def time(self, score: float) -> Floats:
        if score == 0:
            return self.beta
        both = abs(score) + np.sqrt(score * score + 4 * self.rise * self.fall)
        with np.errstate(divide="ignore"):
            return (both / (2 * self.rise) if score > 0 else 2 * self.fall / both) ** 2


@dataclass(frozen=True)
class Design:
    """How a life test was run: the groups of units, and what stopped each."""

    groups: Floats
    survived: Floats
    stop: int
    n: int
    failures: int

    @classmethod
    def single(cls, n: int, failures: int, end: float | None) -> Self:
        """One group, run until the time `end` or, if that is None, until `failures` had failed."""
        groups = np.zeros((resample.GROUP_ROWS, 1))
        groups[resample.END], groups[resample.UNITS] = end or np.inf, n
        return cls(groups, np.empty(0), 0 if end else failures, n, failures)

    @classmethod
    def staggered(cls, times: Floats, failed: Bools, counts: Floats) -> Self:
        """A suspension keeps its time. A failure gets a later one from the withdrawals seen."""
        ends, units, hazard = withdrawals(times, failed, counts)
        groups = np.zeros((resample.GROUP_ROWS, ends.size))
        groups[: resample.LIMIT] = ends, units, hazard
        before = np.append(0.0, hazard)[np.searchsorted(ends, times[failed])]
        survived = np.sort(np.repeat(before, counts[failed].astype(int)))
        return cls(groups, survived, 0, int(counts.sum()), survived.size)

    @classmethod
    def of(cls, sample: Sample) -> Self:
        if sample.scheme == "interval":
            raise DataError(
                "inspection data cannot be resampled, because the schedule of inspections is not "
                "known: use method='profile' for an interval or method='lr' for a test"
            )
        if sample.failures > MOST_FAILURES:
            raise DataError(
                f"{sample.failures:,} failures are too many to resample (the limit is "
                f"{MOST_FAILURES:,}): use method='profile' for an interval or 'lr' for a test"
            )
        if sample.scheme == "right":
            return cls.staggered(sample.times, sample.failed, sample.counts.astype(float))
        return cls.single(sample.n, sample.failures, sample.end)

    @property
    def effort(self) -> int:
        """The cost of one repetition, in failures. A normal tail costs about 25 of them."""
        return self.failures + 25 * self.groups.shape[1]

    def compiled(self) -> resample.Design:
        """The kernels write in the groups, so each call gets its own."""
        return self.groups.copy(), self.survived, self.stop, self.n

    def workspace(self, least: int = 0) -> Floats:
        """Room for far more failures than any model that fits the sample would give."""
        return np.empty(
            (WORK_ROWS, max(min(self.n, 4 * self.failures + 400), self.groups.shape[1], least))
        )

    def refits(self, alpha: float, beta: float, key: int, resamples: int) -> Models:
        """The fits to repetitions of the test. Those with no failure or no spread are left out."""
        out = np.empty((2, resamples))
        model = 1 / (alpha * beta**0.5), beta**0.5 / alpha
        resample.estimates(self.compiled(), model, key, self.workspace(), out)
        lost = np.isnan(out[0])
        return Models(*(out[:, ~lost] if lost.any() else out))

    def null_roots(
        self, table: Table, row: int, value: float, score: float, key: int, resamples: int
    ) -> Floats:
        """Signed roots simulated under a row's `Table.held` maximum, left out as in `refits`."""
        out, work = np.empty(resamples), self.workspace(table.times.shape[1])
        resample.null_roots(table.columns, row, self.compiled(), value, score, key, work, out)
        return out[~np.isnan(out)]
