"""A sample of lifetimes that knows how it was censored."""

from dataclasses import dataclass
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._errors import DataError
from fatiguelife._model import checks, labels
from fatiguelife._model.display import html_table

Scheme = Literal["complete", "type1", "type2", "right", "interval"]


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Sample:
    """Lifetimes, some of which may be suspensions: units still running when last seen.

    Parameters
    ----------
    times
        Positive times, in any one unit and any order.
    failed
        True or 1 for a failure, False or 0 for a suspension. By default every unit failed.
    counts
        How many units each row stands for. Rows with a count of zero are left out.

    Several pandas Series are paired by their indexes, and anything else by position.

    Attributes
    ----------
    scheme
        ``"complete"``; ``"type2"`` if every suspension is at the last failure; ``"type1"`` if all
        are at one later time; otherwise ``"right"``. `type1` and `type2` state it outright, and
        `intervals` gives ``"interval"``.
    lower
        The last time at which each unit is known to have been running. It differs from `times`
        only for a failure found at an inspection.
    end
        The time at which a type I test stopped, otherwise None.

    Examples
    --------
    >>> Sample([3, 5, 8], [True, True, False], counts=[1, 2, 7])
    Sample(n=10, failures=3, censored=7, scheme='type1')
    """

    times: Floats
    failed: Bools
    counts: Integers
    lower: Floats
    scheme: Scheme
    end: float | None

    def __init__(
        self, times: ArrayLike, failed: ArrayLike | None = None, *, counts: ArrayLike | None = None
    ) -> None:
        times, failed, counts = labels.aligned({"times": times, "failed": failed, "counts": counts})
        values = checks.as_times(times)
        flags = checks.as_failed(failed, values.shape)
        units = checks.as_counts(counts, values.shape).astype(np.int64)
        if not units.all():
            values, flags, units = values[units > 0], flags[units > 0], units[units > 0]
        for array in (values, flags, units):
            array.flags.writeable = False
        scheme, end = recognise_scheme(values, flags)
        self._set(times=values, failed=flags, counts=units, lower=values, scheme=scheme, end=end)

    def _set(self, **fields: Any) -> Self:
        vars(self).update(fields)
        return self

    @classmethod
    def type1(cls, failures: ArrayLike, n: int, end: float) -> Self:
        """`n` units were run until the time `end`, and these are the times of those that failed."""
        times = checks.as_times(failures, "failures", empty=True)
        end = checks.positive(end, "end")
        checks.require(times <= end, times, "failures", f"the test ended at {end:g}")
        return cls._stopped_at(times, n, end)._set(scheme="type1", end=end)

    @classmethod
    def type2(cls, failures: ArrayLike, n: int) -> Self:
        """`n` units were run until these first few had failed."""
        times = checks.as_times(failures, "failures")
        return cls._stopped_at(times, n, times.max())

    @classmethod
    def intervals(cls, lower: ArrayLike, upper: ArrayLike, counts: ArrayLike | None = None) -> Self:
        """Inspection data: each unit failed after `lower` and by `upper`.

        A `lower` of 0 is a failure before the first inspection, an `upper` of inf is a unit still
        running, and equal ends are a failure at a known time.

        Examples
        --------
        >>> Sample.intervals([0, 10, 20], [10, 20, float("inf")], counts=[2, 5, 13])
        Sample(n=20, failures=7, censored=13, scheme='interval')
        """
        lower, upper, counts = labels.aligned({"lower": lower, "upper": upper, "counts": counts})
        low, high = checks.as_intervals(lower, upper)
        failed = high < np.inf
        sample = cls(np.where(failed, high, low), failed, counts=counts)
        low = low[checks.as_counts(counts, low.shape) > 0]
        low.flags.writeable = False
        if (low == sample.times).all():
            return sample
        return sample._set(lower=low, scheme="interval", end=None)

    @classmethod
    def _stopped_at(cls, failures: Floats, n: int, end: float) -> Self:
        running = checks.whole(n, "n") - failures.size
        if running < 0:
            raise DataError(f"n is {n}, but there are {failures.size} failures")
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
        """The number of suspensions."""
        return self.n - self.failures

    def _fields(self) -> dict[str, object]:
        return {name: getattr(self, name) for name in ("n", "failures", "censored", "scheme")}

    def __repr__(self) -> str:
        return f"Sample({', '.join(f'{k}={v!r}' for k, v in self._fields().items())})"

    def _repr_html_(self) -> str:
        return html_table("Sample", self._fields())


def recognise_scheme(times: Floats, failed: Bools) -> tuple[Scheme, float | None]:
    if failed.all():
        return "complete", None
    last = float(times.max())
    if times[~failed].min() < last:
        return "right", None
    return ("type2", None) if (times[failed] == last).any() else ("type1", last)
