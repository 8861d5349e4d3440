"""The parametric bootstrap, which repeats a sample's own censoring scheme."""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from fatiguelife._arrays import Bools, Floats, Seed
from fatiguelife._errors import DataError
from fatiguelife._inference.table import Status, Table
from fatiguelife._kernels import resample
from fatiguelife._kernels.likelihood import WORK_ROWS
from fatiguelife._model.kaplan_meier import withdrawals
from fatiguelife._model.sample import recognise_scheme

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
    def of(cls, table: Table, row: int = 0) -> Self:
        instead = "use method='profile' for an interval or method='lr' for a test"
        table.require_known_times("resampling", f"the schedule is not known, so {instead}")
        times, failed = table.times[row], table.failed[row]
        failures = int(table.counts @ failed)
        if failures > MOST_FAILURES:
            raise DataError(f"{failures:,} failures are too many to resample: {instead}")
        scheme, end = ("type1", table.end) if table.end else recognise_scheme(times, failed)
        if scheme == "right":
            return cls.staggered(times, failed, table.counts)
        return cls.single(int(table.n), failures, end)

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
        """The fits to repetitions of the test. NaN for one with no failure or no spread."""
        out = np.empty((2, resamples))
        model = 1 / (alpha * beta**0.5), beta**0.5 / alpha
        resample.estimates(self.compiled(), model, key, self.workspace(), out)
        return Models(*out)

    def null_roots(
        self, table: Table, row: int, value: float, score: float, key: int, resamples: int
    ) -> Floats:
        """Signed roots simulated under a row's `Table.held` maximum, where they exist."""
        out, work = np.empty(resamples), self.workspace(table.times.shape[1])
        resample.null_roots(table.columns, row, self.compiled(), value, score, key, work, out)
        return out[~np.isnan(out)]


def bootstrap(table: Table, resamples: int, rng: Seed) -> Models:
    """`Design.refits` under each row's own fit, one row to a line. NaN for a row with no fit."""
    generator, free = np.random.default_rng(stream_key(rng)), table.free
    out = np.full((2, len(table), resamples), np.nan)
    for row in np.flatnonzero(table.status == Status.OK).tolist():
        design, key = Design.of(table, row), stream_key(generator)
        out[:, row] = design.refits(free.alpha[row], free.beta[row], key, resamples)
    return Models(*out)


def order_statistics(values: Floats, fractions: Floats) -> Floats:
    """Quantiles along the last axis, without the NaNs. Infinite values count like any others.

    Of B values, the fraction f < ½ gives the ⌊f(B + 1)⌋-th smallest, and 1 − f as far from the
    top. That makes an interval agree exactly with its Monte Carlo test.
    """
    ordered, count = np.sort(values), (~np.isnan(values)).sum(axis=-1, keepdims=True)
    depth = np.floor(np.minimum(fractions, 1 - fractions) * (count + 1) + 1e-9).astype(int)
    index = np.clip(np.where(fractions < 0.5, depth - 1, count - depth), 0, count - 1)
    return np.take_along_axis(ordered, index, axis=-1)


def quantile_error(values: Floats, fraction: float) -> float:
    """The standard error of a sample quantile, from the order statistics on either side of it."""
    spread = 2 * np.sqrt(fraction * (1 - fraction) / values.size)
    low, high = order_statistics(values, np.clip(fraction + np.array([-spread, spread]), 0, 1))
    return 0.0 if low == high else float(high - low) / 4
