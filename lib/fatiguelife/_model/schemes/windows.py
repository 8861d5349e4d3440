"""When each unit was watched, or would have been had it lived, so that this can be repeated."""

from typing import NamedTuple, Self

import numpy as np

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._data.kaplan_meier import tally
from fatiguelife._data.sample import Sample
from fatiguelife._data.schedule import Schedule, inferred_schedule, snapped, stand_ins

_GOLDEN_SECTION = (5**0.5 - 1) / 2


def schedule_of(sample: Sample) -> Schedule:
    if sample.schedule is not None and sample.scheme == "interval":
        return Schedule(sample.schedule)
    return inferred_schedule(sample.entry, sample.lower, sample.times, sample.failed)


class Windows(NamedTuple):
    """`units` from each of the sample's `rows` are watched from their entry until `ends`.

    The schedule's ages divide life into spans. `timed` is the share of the failures in each span
    whose times are known exactly.
    """

    rows: Integers
    units: Floats
    ends: Floats
    schedule: Schedule
    timed: Floats

    @classmethod
    def of(
        cls, sample: Sample, schedule: Schedule | None = None, timed_if_none: float = 1.0
    ) -> Self:
        schedule, running = schedule or schedule_of(sample), np.flatnonzero(~sample.failed)
        order = np.lexsort((sample.lower, sample.entry, sample.times))
        order = order[sample.failed[order]]
        lost, timed = (
            np.repeat(order, sample.counts[order]),
            _timed(sample, schedule, timed_if_none),
        )
        times, ends = sample.times[lost], _unseen_ends(sample, lost)
        if timed[-1] < 1:
            ends = np.minimum(ends, sample.times.max())
        if schedule.faithful and sample.scheme == "interval":
            # A failure that was found off the schedule was found at its unit's last inspection.
            ends = np.where(
                (sample.lower[lost] < times) & ~np.isin(times, schedule.ages), times, ends
            )
        units = np.append(sample.counts[running], np.ones(lost.size)).astype(float)
        return cls(
            np.append(running, lost), units, np.append(sample.times[running], ends), schedule, timed
        )


def observation_windows(
    sample: Sample, schedule: Schedule | None = None, timed_if_none: float = 1.0
) -> list[Windows]:
    """One `Windows`, or one for each class of units if they were inspected at different ages.

    A unit that has no interval joins the classes in proportion to those that have.
    """
    whole = Windows.of(sample, schedule, timed_if_none)
    found = sample.lower < sample.times
    if whole.schedule.faithful or not found.any():
        return [whole]
    classes, plans = stand_ins(sample.lower[found], sample.times[found], sample.times.max())
    of_row = np.full(found.size, -1)
    of_row[found] = classes
    own = of_row[whole.rows]
    shares = np.bincount(classes, sample.counts[found]).cumsum() / sample.counts[found].sum()
    dither = (0.5 + _GOLDEN_SECTION * np.arange(own.size)) % 1
    shared = np.diff(np.floor(np.outer(shares, whole.units) + dither), axis=0, prepend=0)
    parts = []
    for number, ages in enumerate(plans):
        units = np.where(own < 0, shared[number], whole.units * (own == number))
        plan, used = whole.schedule._replace(ages=ages), units > 0
        timed = _timed(sample, plan, timed_if_none)
        parts.append(Windows(whole.rows[used], units[used], whole.ends[used], plan, timed))
    return parts


def _timed(sample: Sample, schedule: Schedule, if_none: float) -> Floats:
    """A span with no failure is like its neighbours."""
    spans = schedule.ages.size + 1
    exact = (sample.lower == sample.times)[sample.failed]
    if exact.all() or not exact.any():
        return np.full(spans, float(exact.any()) if exact.size else if_none)
    span, counts = (
        np.searchsorted(schedule.ages, sample.times[sample.failed]),
        sample.counts[sample.failed],
    )
    seen = np.unique(span)
    shares = np.bincount(span, counts * exact)[seen] / np.bincount(span, counts)[seen]
    return np.interp(np.arange(spans), seen, shares)


def _unseen_ends(sample: Sample, lost: Integers) -> Floats:
    """For failed units, ends like those of the survivors: at like ages, or after like spells."""
    times, entry, failed, counts = sample.times, sample.entry, sample.failed, sample.counts
    if failed.all():
        return np.full(lost.size, np.inf)
    if not (sample.late and np.ptp((times - entry)[~failed]) < np.ptp(times[~failed])):
        return _later_withdrawals(times, failed, counts.astype(float), entry, lost)
    spells = np.round((times - entry) / times.max(), 13)
    ends = _later_withdrawals(spells, failed, counts.astype(float), 0 * entry, lost) * times.max()
    return np.maximum(snapped(entry[lost] + ends, times), times[lost])


def _later_withdrawals(
    times: Floats, failed: Bools, counts: Floats, entry: Floats, lost: Integers
) -> Floats:
    """Evenly spread quantiles of the product-limit estimate of withdrawal, beyond each failure."""
    distinct, failures, suspensions, at_risk = tally(times, failed, counts, entry)
    seen = suspensions > 0
    share = np.minimum(suspensions[seen] / (at_risk - failures)[seen], 1 - 1e-15)
    ends, hazard = distinct[seen], -np.cumsum(np.log1p(-share))
    survived = np.append(0.0, hazard)[np.searchsorted(ends, times[lost])]
    waits = -np.log((0.5 + _GOLDEN_SECTION * np.arange(lost.size)) % 1)
    return np.append(ends, np.inf)[np.searchsorted(hazard, survived + waits)]
