"""Repeat the observation of units that were inspected, that entered late, or that mostly survive.

Only the failures are drawn. The i-th of n exponential order statistics is the one before, plus a
fresh exponential divided by the number of units still running (Rényi's representation).
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats, Integers
from fatiguelife._data.sample import Sample
from fatiguelife._data.schedule import Schedule
from fatiguelife._errors import DataError
from fatiguelife._model.lifetimes import Lifetimes
from fatiguelife._model.observations import Observations, log_ages
from fatiguelife._model.schemes.base import CHUNK, INSTEAD, Scheme, most_failures
from fatiguelife._model.schemes.uniforms import uniforms
from fatiguelife._model.schemes.windows import Windows, observation_windows, schedule_of

_MOST_FAILURES = 10**6


class Plan(NamedTuple):
    """Log ages of inspection from −inf to inf, and the share of failures timed in each span."""

    edges: Floats
    timed: Floats


class _Failures(NamedTuple):
    """Those of some resamples, in order. `span` is the schedule's, or −1 for a known time."""

    resample: Integers
    cohort: Integers
    rank: Integers
    y: Floats
    lower: Floats
    span: Integers


@dataclass(frozen=True, eq=False)
class Inspections(Scheme):
    """Cohorts of units that are alike in covariates, entry age, last age and inspections.

    Each has one of its rows in the sample, its units, its log entry and end, and its plan.
    """

    rows: Integers
    units: Integers
    entry: Floats
    ends: Floats
    plan: Integers
    plans: list[Plan]
    assumption: str = ""
    is_exact: bool = True

    @classmethod
    def of(
        cls, sample: Sample, labels: Integers, groups: list[Integers], ends: Floats | None
    ) -> Self:
        """Each setting has its own ends and, unless one will do for all, its own schedule."""
        shared, timed = schedule_of(sample), _timed_by_default(sample)
        parts, fields = list[Windows](), []
        for group in groups if 2 * len(groups) <= sample.n else [np.arange(labels.size)]:
            part = sample._rows(group)
            own = not shared.faithful and part.scheme == "interval"
            for one in observation_windows(part, None if own else shared, timed):
                number = np.full(one.rows.size, len(parts))
                fields.append((group[one.rows], one.units, np.log(one.ends), number))
                parts.append(one)
        rows, units, stops, plan = map(np.concatenate, zip(*fields, strict=True))
        entry, stops = log_ages(sample.entry[rows]), stops if ends is None else ends[rows]
        _, first, cohort = np.unique([labels[rows], entry, stops, plan], True, True, axis=1)
        sizes = np.bincount(cohort.ravel(), units).astype(np.int64)
        plans = [
            Plan(np.r_[-np.inf, np.log(one.schedule.ages), np.inf], one.timed) for one in parts
        ]
        each = rows[first], sizes, entry[first], stops[first], plan[first]
        return cls(*each, plans, _assumption([one.schedule for one in parts]), shared.faithful)

    @property
    def _inspected(self) -> bool:
        return any((plan.timed < 1).any() for plan in self.plans)

    def resamples(
        self, lives: Lifetimes, key: int, numbers: Integers
    ) -> Iterator[tuple[Integers, Observations]]:
        """Each lifetime is drawn beyond its unit's entry age."""
        lives = lives.at(self.rows)
        reached = lives.log_sf(self.entry).clip(-1e300)
        by_end = reached - lives.log_sf(self.ends)
        room = np.minimum(self.units, most_failures(self.units * -np.expm1(-by_end.clip(0))))
        if room.sum() > _MOST_FAILURES:
            raise DataError(f"about {room.sum():,} failures are too many to resample: {INSTEAD}")
        cohort, starts = np.repeat(np.arange(room.size), room), room.cumsum() - room
        rank = np.arange(cohort.size) - starts[cohort]
        places = (self.units.cumsum() - self.units)[cohort] + rank
        mixed = self._inspected and any(plan.timed.any() for plan in self.plans)
        spans = max(plan.timed.size for plan in self.plans) if self._inspected else 0
        pooled = 2 * room.size * (spans + 1) <= self.units.sum()
        for part in np.array_split(
            numbers, min(-(-numbers.size * cohort.size // CHUNK), numbers.size)
        ):
            steps = np.log(uniforms(key, part, places)) / (rank - self.units[cohort])
            hazards = steps.cumsum(axis=1)
            hazards -= (hazards - steps)[:, starts[cohort]]
            resample, column = found = np.nonzero(hazards < by_end[cohort])
            own = cohort[column]
            y = lives.at(own).log_time(-special.ndtri_exp(reached[own] - hazards[found]))
            y = y.clip(np.nextafter(self.entry, np.inf)[own], self.ends[own])
            coins = uniforms(key + 1, part, places)[found] if mixed else np.zeros(y.size)
            failures = _Failures(resample, own, rank[column], *self._found(own, y, coins))
            arrange = self._pooled if pooled else self._one_each
            yield arrange(failures, part.size, lives.log_median)

    def _found(self, cohort: Integers, y: Floats, coins: Floats) -> tuple[Floats, Floats, Integers]:
        lower, spans, plans = y.copy(), np.full(y.size, -1), self.plan[cohort]
        for number, (edges, timed) in enumerate(self.plans if self._inspected else []):
            own = np.flatnonzero(plans == number)
            span = np.searchsorted(edges, y[own]) - 1
            own, span = (part[coins[own] >= timed[span]] for part in (own, span))
            lower[own] = np.maximum(edges[span], self.entry[cohort[own]])
            y[own], spans[own] = np.minimum(edges[span + 1], self.ends[cohort[own]]), span
        return y, lower, spans

    def _one_each(self, found: _Failures, size: int, _: Floats) -> tuple[Integers, Observations]:
        cohorts = np.repeat(np.arange(self.units.size), self.units)
        places = found.resample, (self.units.cumsum() - self.units)[found.cohort] + found.rank
        y, lower = np.tile(self.ends[cohorts], (2, size, 1))
        failed = np.zeros(y.shape, bool)
        y[places], lower[places], failed[places] = found.y, found.lower, True
        return self._observed(cohorts, y, failed, np.ones(y.shape), lower)

    def _pooled(
        self, found: _Failures, size: int, log_medians: Floats
    ) -> tuple[Integers, Observations]:
        """A cohort has columns for its survivors, for each span, and for each timed failure."""
        total = self.units.size
        codes = np.where(found.span < 0, -1 - found.rank, found.span)
        used, column = np.unique(codes * total + found.cohort, return_inverse=True)
        cohorts = np.append(used % total, np.arange(total))
        blank = np.where(self.ends < np.inf, self.ends, log_medians)[cohorts]
        y, lower = np.tile(blank, (2, size, 1))
        y[found.resample, column], lower[found.resample, column] = found.y, found.lower
        counts = np.zeros(y.shape)
        counts[:, used.size :] = self.units
        np.add.at(counts, (found.resample, column), 1.0)
        np.add.at(counts, (found.resample, used.size + found.cohort), -1.0)
        failed = (np.arange(cohorts.size) < used.size) & (counts > 0)
        return self._observed(cohorts, y, failed, counts, lower)

    def _observed(
        self, cohorts: Integers, y: Floats, failed: np.ndarray, counts: Floats, lower: Floats
    ) -> tuple[Integers, Observations]:
        entry = self.entry[cohorts] if self.entry.max() > -np.inf else None
        ends = lower if self._inspected else None
        return self.rows[cohorts], Observations(y, failed, counts, ends, entry)


def _timed_by_default(sample: Sample) -> float:
    """The share of all the failures that are at known times, for a setting that has none."""
    exact = sample.counts.sum(where=sample.failed & (sample.lower == sample.times))
    return float(exact / max(sample.failures, 1))


def _assumption(schedules: list[Schedule]) -> str:
    texts = {schedule.assumption for schedule in schedules}
    return (
        texts.pop()
        if len(texts) == 1
        else "the bootstrap infers each setting's inspection schedule from its censoring intervals"
    )
