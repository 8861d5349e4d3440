"""Repeat the observation of units that were inspected, that entered late, or that mostly survive.

Only the failures are drawn. The i-th of n exponential order statistics is the one before, plus a
fresh exponential divided by the number of units still running (Rényi's representation).
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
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

    @cached_property
    def _spans(self) -> Plan:
        """A line for each cohort, within its entry and end. The last span is for its survivors."""
        most = max(plan.timed.size for plan in self.plans)
        edges, timed = (
            np.full((len(self.plans), most + 1), np.inf),
            np.zeros((len(self.plans), most + 1)),
        )
        for row, plan in enumerate(self.plans):
            edges[row, : plan.edges.size], timed[row, : plan.timed.size] = plan
        return Plan(
            edges[self.plan].clip(self.entry[:, None], self.ends[:, None]), timed[self.plan]
        )

    def resamples(
        self, lives: Lifetimes, key: int, numbers: Integers
    ) -> Iterator[tuple[Integers, Observations]]:
        """Each lifetime is drawn beyond its unit's entry age."""
        lives, (edges, shares) = lives.at(self.rows), self._spans
        log_sf = lives.at((slice(None), None)).log_sf(edges).clip(-1e300)
        by_edge = np.maximum.accumulate(log_sf[:, :1] - log_sf, axis=1)
        room = np.minimum(self.units, most_failures(self.units * -np.expm1(-by_edge[:, -1])))
        if room.sum() > _MOST_FAILURES:
            raise DataError(f"about {room.sum():,} failures are too many to resample: {INSTEAD}")
        cohort, starts = np.repeat(np.arange(room.size), room), room.cumsum() - room
        rank, width = np.arange(cohort.size) - starts[cohort], edges.shape[1]
        places = (self.units.cumsum() - self.units)[cohort] + rank
        # One sorted list for all the cohorts, so that one search finds every unit's span.
        thresholds = (2 * np.arange(room.size)[:, None] + by_edge / (1 + by_edge)).ravel()
        uppers = np.hstack([edges[:, 1:], edges[:, -1:]])
        inspected = any((plan.timed < 1).any() for plan in self.plans)
        pooled = 2 * room.size * (width if inspected else 1) <= self.units.sum()
        parts = min(-(-numbers.size * cohort.size // CHUNK), numbers.size)
        for part in np.array_split(numbers, parts):
            steps = np.log(uniforms(key, part, places)) / (rank - self.units[cohort])
            hazards = steps.cumsum(axis=1)
            hazards -= (hazards - steps)[:, starts[cohort]]
            span = thresholds.searchsorted(2 * cohort + hazards / (1 + hazards), "right") - 1
            y, lower, failed = uppers.take(span), edges.take(span), span < (cohort + 1) * width - 1
            timed = failed & (not inspected)
            if inspected and shares.any():
                timed = uniforms(key + 1, part, places) < shares.take(span)
            if timed.any():
                own = cohort[timed.nonzero()[1]]
                drawn = lives.at(own).log_time(-special.ndtri_exp(log_sf[own, 0] - hazards[timed]))
                lower[timed] = y[timed] = drawn.clip(np.nextafter(lower[timed], np.inf), y[timed])
            entry = self.entry[cohort] if self.entry.max() > -np.inf else None
            data = Observations(y, failed, np.ones(y.shape), lower if inspected else None, entry)
            if pooled or cohort.size < self.units.sum():
                yield self._pooled(
                    data, cohort, np.where(timed, -1 - np.arange(cohort.size), span), lives
                )
            else:
                yield self.rows[cohort], data

    def _pooled(
        self, each: Observations, cohort: Integers, codes: Integers, lives: Lifetimes
    ) -> tuple[Integers, Observations]:
        """Failures with one code share a column, and each cohort has one for its survivors."""
        sample, unit = found = each.failed.nonzero()
        _, first, column = np.unique(codes[found], return_index=True, return_inverse=True)
        cohorts = np.append(cohort[unit[first]], np.arange(self.units.size))
        blank = np.where(self.ends < np.inf, self.ends, lives.log_median)[cohorts]
        y, lower = np.tile(blank, (2, each.size, 1))
        y[sample, column] = each.log_time[found]
        counts = np.zeros(y.shape)
        counts[:, first.size :] = self.units
        np.add.at(counts, (sample, column), 1.0)
        np.add.at(counts, (sample, first.size + cohort[unit]), -1.0)
        failed = (np.arange(cohorts.size) < first.size) & (counts > 0)
        data = Observations(
            y, failed, counts, None, None if each.entry is None else self.entry[cohorts]
        )
        if each.lower is not None:
            lower[sample, column] = each.lower[found]
            data = data._replace(lower=lower)
        return self.rows[cohorts], data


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
