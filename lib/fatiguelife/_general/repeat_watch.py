"""Repeat the watch over units with covariates that were inspected, or that entered late."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats, Integers
from fatiguelife._data.sample import Sample
from fatiguelife._data.schedule import Schedule
from fatiguelife._general.laws import Law
from fatiguelife._general.lives import Lives, log_ages
from fatiguelife._general.repeat import chunks, settings
from fatiguelife._model.schemes.windows import Windows, observation_windows, schedule_of


class Failures(NamedTuple):
    """Those of some repetitions, in order. `span` is the schedule's, or −1 for a known time."""

    repetition: Integers
    unit: Integers
    y: Floats
    lower: Floats
    span: Integers


@dataclass(frozen=True, eq=False)
class Watches:
    """For each unit: its row of the sample, its log entry and end, its kind and its plan.

    Units of a kind are alike in covariates, entry, end and plan, and stand together. Each of
    `plans` has the log ages of inspection, between −inf and inf, and the share timed in each span.
    """

    rows: Integers
    entry: Floats
    ends: Floats
    kind: Integers
    plan: Integers
    plans: list[tuple[Floats, Floats]]
    assumption: str
    faithful: bool

    @classmethod
    def of(cls, sample: Sample, matrix: Floats, ends: Floats | None) -> Self:
        """Each setting has its own ends and, unless one will do for all, its own schedule."""
        groups, shared = settings(matrix), schedule_of(sample)
        setting = np.empty(len(matrix), int)
        for number, group in enumerate(groups):
            setting[group] = number
        if 2 * len(groups) > sample.n:
            groups = [np.arange(len(matrix))]
        parts, units = list[Windows](), []
        for group in groups:
            part = sample._rows(group)
            own = not shared.faithful and part.scheme == "interval"
            for one in observation_windows(
                part, None if own else shared, _timed_by_default(sample)
            ):
                fields = group[one.rows], np.log(one.ends), np.full(one.rows.size, len(parts))
                units.append([np.repeat(field, one.units.astype(int)) for field in fields])
                parts.append(one)
        rows, stops, plan = map(np.concatenate, zip(*units, strict=True))
        entry, stops = log_ages(sample.entry[rows]), stops if ends is None else ends[rows]
        kind = np.unique([setting[rows], entry, stops, plan], axis=1, return_inverse=True)[
            1
        ].ravel()
        order = np.argsort(kind, kind="stable")
        plans = [(np.r_[-np.inf, np.log(one.schedule.ages), np.inf], one.timed) for one in parts]
        assumption = _assumption([one.schedule for one in parts])
        each = rows[order], entry[order], stops[order], kind[order], plan[order]
        return cls(*each, plans, assumption, shared.faithful)

    @property
    def inspected(self) -> bool:
        return any((timed < 1).any() for _, timed in self.plans)

    @property
    def pooled_rows(self) -> int:
        """About how many rows the units come to when those that fare alike are counted together."""
        spans = max(timed.size for _, timed in self.plans) if self.inspected else 0
        return min(int(self.kind[-1] + 1) * (spans + 1), self.rows.size)

    def repetitions(
        self, alpha: float, log_medians: Floats, key: int, numbers: Integers, law: Law
    ) -> Iterator[tuple[Integers, Lives]]:
        """As `Censoring.repetitions`, with the sample's row for each column.

        `log_medians` has one for each of those rows. Each life is drawn beyond its unit's entry.
        """
        log_medians = log_medians[self.rows]
        reached = special.log_ndtr(-law.score(alpha, self.entry - log_medians)).clip(-1e300)
        by_end = reached - special.log_ndtr(-law.score(alpha, self.ends - log_medians))
        of_lives, of_coins = np.random.default_rng(key), np.random.default_rng([key, 1])
        mixed = self.inspected and any(timed.any() for _, timed in self.plans)
        arrange = self._pooled if 2 * self.pooled_rows <= self.rows.size else self._one_each
        for shape, chosen in chunks(numbers, log_medians.size):
            hazards = of_lives.standard_exponential(shape)[chosen]
            coins = of_coins.random(shape)[chosen] if mixed else None
            if chosen.size:
                _, unit = places = np.nonzero(hazards < by_end)
                scores = -special.ndtri_exp(reached[unit] - hazards[places])
                y = log_medians[unit] + law.residual(alpha, scores)
                y = y.clip(np.nextafter(self.entry[unit], np.inf), self.ends[unit])
                found = self._found(unit, y, np.zeros(y.size) if coins is None else coins[places])
                yield arrange(Failures(places[0], unit, *found), chosen.size, log_medians)

    def _found(self, unit: Integers, y: Floats, coins: Floats) -> tuple[Floats, Floats, Integers]:
        lower, spans = y.copy(), np.full(y.size, -1)
        for number, (edges, timed) in enumerate(self.plans if self.inspected else []):
            own = np.flatnonzero(self.plan[unit] == number)
            span = np.searchsorted(edges, y[own]) - 1
            own, span = (part[coins[own] >= timed[span]] for part in (own, span))
            lower[own] = np.maximum(edges[span], self.entry[unit[own]])
            y[own], spans[own] = np.minimum(edges[span + 1], self.ends[unit[own]]), span
        return y, lower, spans

    def _one_each(self, found: Failures, size: int, _: Floats) -> tuple[Integers, Lives]:
        y, places = np.tile(self.ends, (size, 1)), (found.repetition, found.unit)
        lower, failed = y.copy(), np.zeros(y.shape, bool)
        y[places], lower[places], failed[places] = found.y, found.lower, True
        return self.rows, Lives(y, failed, lower if self.inspected else None)

    def _pooled(self, found: Failures, size: int, log_medians: Floats) -> tuple[Integers, Lives]:
        """A kind has columns for its survivors, each span, and its k-th timed failure."""
        kind, kinds = self.kind[found.unit], int(self.kind[-1]) + 1
        runs, codes = (found.repetition * kinds + kind)[found.span < 0], found.span.copy()
        codes[found.span < 0] = np.searchsorted(runs, runs) - np.arange(runs.size) - 1
        used, column = np.unique(codes * kinds + kind, return_inverse=True)
        units = np.searchsorted(self.kind, np.append(used % kinds, np.arange(kinds)))
        blank = np.where(self.ends < np.inf, self.ends, log_medians)[units]
        y, lower = np.tile(blank, (2, size, 1))
        y[found.repetition, column], lower[found.repetition, column] = found.y, found.lower
        counts = np.zeros(y.shape)
        counts[:, used.size :] = np.bincount(self.kind)
        np.add.at(counts, (found.repetition, column), 1.0)
        np.add.at(counts, (found.repetition, used.size + kind), -1.0)
        failed = (np.arange(units.size) < used.size) & (counts > 0)
        return self.rows[units], Lives(y, failed, lower if self.inspected else None, counts)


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
