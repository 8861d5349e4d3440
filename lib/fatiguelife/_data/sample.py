"""A sample of lifetimes that knows how it was censored."""

import sys
from dataclasses import dataclass
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._data import checks, labels
from fatiguelife._data.display import html_table
from fatiguelife._data.schedule import stated_schedule
from fatiguelife._errors import DataError

Scheme = Literal["complete", "type1", "type2", "right", "interval"]


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Sample:
    """A sample of lifetimes, which may be censored or left-truncated.

    A right-censored unit (a suspension or run-out) was still running when it was last observed. For
    left-censored or interval-censored data, use `Sample.intervals`.

    Parameters
    ----------
    times
        The failure or censoring times. They must be positive, and may be in any one unit and in any
        order.
    failed
        True or 1 for a failure, and False or 0 for a right-censored unit. The words that `read`
        knows, such as "Failed" and "Censored", are accepted too. By default every unit failed.
    counts
        How many units each row stands for. Rows with a count of zero are left out.
    entry
        For left-truncated data (late entry), the age at which each unit came under observation.
        Give it if a unit that failed before that age would never have been recorded. `times` are
        still measured from age 0, which is the default entry age.

    Attributes
    ----------
    scheme
        The censoring scheme. It is ``"complete"`` if no unit is censored; ``"type2"`` if all
        censored units are censored at the last failure; ``"type1"`` if all are censored at one
        later time; and otherwise ``"right"``. `type1` and `type2` set it explicitly, and
        `intervals` gives ``"interval"``.
    lower
        The last time at which each unit is known to have been running. It differs from `times` only
        for a left-censored or interval-censored failure.
    end
        The time at which a type I test stopped, otherwise None.
    schedule
        The inspection ages that were given to `intervals`, otherwise None.

    Notes
    -----
    Arguments that are pandas Series are aligned by their indexes. Anything else is paired by
    position.

    Examples
    --------
    >>> Sample([3, 5, 8], [True, True, False], counts=[1, 2, 7])
    Sample(n=10, failures=3, censored=7, scheme='type1')
    >>> Sample([3, 5, 8], [True, True, False], entry=[0, 4, 6])
    Sample(n=3, failures=2, censored=1, scheme='type1', late=2)
    """

    times: Floats
    failed: Bools
    counts: Integers
    lower: Floats
    scheme: Scheme
    end: float | None
    entry: Floats
    schedule: Floats | None

    def __init__(
        self,
        times: ArrayLike,
        failed: ArrayLike | None = None,
        *,
        counts: ArrayLike | None = None,
        entry: ArrayLike | None = None,
    ) -> None:
        given = {"times": times, "failed": failed, "counts": counts, "entry": entry}
        times, failed, counts, entry = labels.aligned(given)
        values = checks.as_times(times)
        flags = checks.as_failed(failed, values.shape)
        units = checks.as_counts(counts, values.shape).astype(np.int64)
        starts = checks.as_entry(entry, values, flags)
        self._fill(values, flags, units, starts)

    def _fill(self, times: Floats, failed: Bools, counts: Integers, entry: Floats) -> Self:
        """From arrays that are known to be valid, and that the sample may keep."""
        if not counts.all():
            used = counts > 0
            times, failed, counts, entry = times[used], failed[used], counts[used], entry[used]
        for array in (times, failed, counts, entry):
            array.setflags(write=False)
        scheme, end = recognise_scheme(times, failed)
        self._set(times=times, failed=failed, counts=counts, lower=times, scheme=scheme, end=end)
        return self._set(entry=entry, schedule=None)

    def _set(self, **fields: Any) -> Self:
        vars(self).update(fields)
        return self

    @classmethod
    def type1(cls, failures: ArrayLike, n: int, end: float) -> Self:
        """Return a type I censored sample: `n` units were tested until the time `end`.

        `failures` holds the failure times, and may be empty. The other units are censored at `end`.
        """
        times = checks.as_times(failures, "failures", empty=True)
        end = checks.positive(end, "end")
        checks.require(
            times <= end,
            times,
            "failures",
            f"a failure cannot be later than the end of the test, which is {end:g}",
        )
        return cls._stopped_at(times, n, end)._set(scheme="type1", end=end)

    @classmethod
    def type2(cls, failures: ArrayLike, n: int) -> Self:
        """Return a type II censored sample: `n` units were tested until a set number had failed.

        `failures` holds the failure times. The other units are censored at the last of them.
        """
        times = checks.as_times(failures, "failures")
        return cls._stopped_at(times, n, times.max())

    @classmethod
    def intervals(
        cls,
        lower: ArrayLike,
        upper: ArrayLike,
        counts: ArrayLike | None = None,
        *,
        entry: ArrayLike | None = None,
        schedule: ArrayLike | None = None,
    ) -> Self:
        """Return an interval-censored sample, such as inspection data.

        Parameters
        ----------
        lower, upper
            Each unit failed after `lower` and no later than `upper`. A `lower` of 0 means
            left-censored (failed before the first inspection), an `upper` of inf means
            right-censored, and equal ends mean a failure at a known time.
        counts, entry
            As for `Sample`.
        schedule
            The ages at which every unit in service was inspected, in addition to its own last
            inspection. So ``[]`` means that each unit was inspected once (current status data).
            Only the bootstrap uses the schedule. By default it is inferred from the intervals, and
            each result's `note` says what was assumed.

        Examples
        --------
        >>> Sample.intervals([0, 10, 20], [10, 20, float("inf")], counts=[2, 5, 13])
        Sample(n=20, failures=7, censored=13, scheme='interval')
        """
        given = {"lower": lower, "upper": upper, "counts": counts, "entry": entry}
        lower, upper, counts, entry = labels.aligned(given)
        low, high = checks.as_intervals(lower, upper)
        failed = high < np.inf
        sample = cls(np.where(failed, high, low), failed, counts=counts, entry=entry)
        starts = checks.as_entry(entry, high, failed)
        low, used = np.where(low == 0, starts, low), checks.as_counts(counts, low.shape) > 0
        checks.require(
            starts <= low,
            starts,
            "entry",
            "the entry age must not exceed the lower end of the interval",
        )
        if schedule is not None:
            sample._set(
                schedule=stated_schedule(schedule, starts, low, np.where(used, high, np.inf))
            )
        return sample._last_seen_at(low[used])

    def _last_seen_at(self, lower: Floats) -> Self:
        lower.setflags(write=False)
        if (lower == self.times).all():
            return self
        return self._set(lower=lower, scheme="interval", end=None)

    @classmethod
    def _stopped_at(cls, failures: Floats, n: int, end: float) -> Self:
        running = checks.whole(n, "n") - failures.size
        if running < 0:
            raise DataError(
                f"n is {n}, but there are {failures.size} failures: n must count all units, "
                "failed or censored"
            )
        ones = np.ones(failures.size)
        return cls(np.append(failures, end), np.append(ones, 0), counts=np.append(ones, running))

    @property
    def n(self) -> int:
        """The number of units."""
        return int(self.counts.sum())

    @property
    def failures(self) -> int:
        """The number of units that failed."""
        return int(self.counts.sum(where=self.failed))

    @property
    def censored(self) -> int:
        """The number of right-censored units."""
        return self.n - self.failures

    @property
    def late(self) -> int:
        """The number of left-truncated units: those with an entry age above zero."""
        return int(self.counts @ (self.entry > 0))

    @property
    def _is_plain(self) -> bool:
        """Whether every unit was watched from new, and without a break."""
        return self.scheme != "interval" and not self.late

    def _at_inspection(self, time: float) -> float:
        """The age of an inspection, for a time that differs from it by rounding alone.

        The likelihood can jump there, and the two sides are then beyond floating point.
        """
        if self.scheme != "interval":
            return time
        ages = np.concatenate([self.lower, self.times])
        nearest = float(ages[np.abs(ages - time).argmin()])
        return nearest if abs(nearest - time) < 1e-7 * time else time

    def _rows(self, chosen: Integers) -> "Sample":
        lower, upper = self.lower[chosen], np.where(self.failed, self.times, np.inf)[chosen]
        part = Sample.intervals(lower, upper, self.counts[chosen], entry=self.entry[chosen])
        return part._set(schedule=self.schedule)

    def _fields(self) -> dict[str, object]:
        names = ["n", "failures", "censored", "scheme", *(["late"] if self.late else [])]
        return {name: getattr(self, name) for name in names}

    def __repr__(self) -> str:
        return f"Sample({', '.join(f'{k}={v!r}' for k, v in self._fields().items())})"

    def _repr_html_(self) -> str:
        return html_table("Sample", self._fields())


def as_sample(data: Any) -> Sample:
    """From a `Sample`, SciPy's ``CensoredData`` or a sequence of failure times."""
    if isinstance(data, Sample):
        return data
    if isinstance(getattr(data, "sample", None), Sample):
        raise DataError("this takes the data, and not a fitted model: give the model's .sample")
    stats = sys.modules.get("scipy.stats")  # slow to import, and loaded if the caller uses it
    if stats is None or not isinstance(data, stats.CensoredData):
        return Sample(data)
    # SciPy has no public way to read these.
    exact, left, right, spans = data._uncensored, data._left, data._right, data._interval
    lower = np.concatenate([exact, np.zeros(left.size), right, spans[:, 0]])
    upper = np.concatenate([exact, left, np.full(right.size, np.inf), spans[:, 1]])
    return Sample.intervals(lower, upper)


def recognise_scheme(times: Floats, failed: Bools) -> tuple[Scheme, float | None]:
    if failed.all():
        return "complete", None
    last = float(times.max())
    if times[~failed].min() < last:
        return "right", None
    return ("type2", None) if (times[failed] == last).any() else ("type1", last)
