"""The ages at which units were inspected: as stated, or as far as their intervals show."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._data import checks
from fatiguelife._errors import DataError

_MOST_AGES = 200  # of those that are filled in
_FEW_ENDS = 50


class Schedule(NamedTuple):
    """Every unit in service is inspected at `ages`, and each at its own last age too.

    It is `faithful` unless it only stands in for ages that differ from unit to unit.
    """

    ages: Floats
    assumption: str = ""
    faithful: bool = True


def snapped(values: Floats, known: Floats) -> Floats:
    """`values`, with any that differs from one of `known` by rounding alone set equal to it."""
    known = np.unique(known[known < np.inf])
    nearest = known[np.searchsorted(known, values * (1 - 1e-9)).clip(max=known.size - 1)]
    return np.where(np.abs(nearest - values) <= 1e-9 * nearest, nearest, values)


def _inside(ages: Floats, lower: Floats, upper: Floats) -> Bools:
    """Whether each age lies strictly within some interval, whose unit was not inspected then."""
    begun, over = (
        np.searchsorted(np.sort(lower), ages),
        np.searchsorted(np.sort(upper), ages, "right"),
    )
    return np.asarray(begun > over)


def stated_schedule(given: ArrayLike, entry: Floats, lower: Floats, upper: Floats) -> Floats:
    """The ages in order, if the intervals could have come from them."""
    ages = checks.as_floats(given, "schedule")
    if ages.ndim != 1:
        raise DataError("schedule must be a flat sequence of ages, such as [100, 200, 300]")
    checks.require(
        (ages >= 0) & (ages < np.inf),
        ages,
        "schedule",
        "an inspection age must be finite, and zero or more",
    )
    ages = np.unique(snapped(ages[ages > 0], np.concatenate([entry, lower, upper])))
    found = (lower < upper) & (upper < np.inf)
    on_time = (lower == entry) | np.isin(lower, ages)
    checks.require(on_time | ~found, lower, "lower", "the schedule has no inspection at that age")
    skips = np.searchsorted(ages, upper) > np.searchsorted(ages, lower, "right")
    rule = "the schedule has an earlier inspection, which would have found this failure"
    checks.require(~(found & skips), upper, "upper", rule)
    ages.flags.writeable = False
    return ages


def inferred_schedule(entry: Floats, lower: Floats, times: Floats, failed: Bools) -> Schedule:
    """The first that the intervals allow: one look, even steps, shared ages, a stand-in."""
    found = lower < times
    if not found.any():
        return Schedule(np.empty(0))
    low, high, ends = lower[found], times[found], np.unique(times[~failed])
    passed = np.unique(low[low > entry[found]])
    if not passed.size and _inside(np.append(high, ends), low, high).any():
        return Schedule(np.empty(0), "the bootstrap assumes that each unit was inspected once")
    if _inside(passed, low, high).any():
        text = (
            "the units were inspected at different ages, so the bootstrap uses an approximate "
            "inspection schedule"
        )
        return Schedule(_stand_in(low, high, times.max()), text, faithful=False)
    step = (high - low).max()
    if (found == failed).all() and times.max() < _MOST_AGES * step:
        ages = step * np.arange(1, int(times.max() / step + 1e-6) + 1)
        ages = snapped(ages, np.concatenate([entry, lower, times]))
        if ages.size > 1 and np.isin(passed, ages).all() and not _inside(ages, low, high).any():
            return Schedule(
                ages, f"the bootstrap assumes that units were inspected at intervals of {step:g}"
            )
    ages = np.unique(np.concatenate([passed, high, ends[: ends.size * (ends.size <= _FEW_ENDS)]]))
    ages = ages[~_inside(ages, low, high)]
    listed = ", ".join(f"{age:g}" for age in ages) if ages.size <= 8 else f"{ages.size} shared ages"
    return Schedule(ages, f"the bootstrap assumes that units were inspected at {listed}")


def stand_ins(low: Floats, high: Floats, last: float) -> tuple[Integers, list[Floats]]:
    """For intervals that share no schedule: the class of each, and each class's ages.

    A class has intervals of about one width, once any trend with age is allowed for. One schedule
    for all would hide how much more some units tell than others.
    """
    widths = np.log2(high - low)
    trend = np.column_stack([np.ones(low.size), np.log(low + high)])
    departures = widths - trend @ np.linalg.lstsq(trend, widths)[0]
    kinds, classes = np.unique(departures.round().clip(-3, 3), return_inverse=True)
    chosen = (classes == kind for kind in range(kinds.size))
    return classes, [_stand_in(low[own], high[own], last) for own in chosen]


def _stand_in(low: Floats, high: Floats, last: float) -> Floats:
    """Each gap is the median width of the intervals nearest to where it starts."""
    ages = [0.0]
    while ages[-1] < last:
        distance = np.maximum(np.maximum(low - ages[-1], ages[-1] - high), 0.0)
        gap = float(np.median((high - low)[distance == distance.min()]))
        ages.append(ages[-1] + max(gap, last / _MOST_AGES))
    return np.array(ages[1:-1])
