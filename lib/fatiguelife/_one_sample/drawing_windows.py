"""The design of a sample with inspections or late entry, as the kernel that repeats it needs it."""

import math
from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from scipy import special

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._data.sample import Sample
from fatiguelife._kernels.lanes import LANES
from fatiguelife._kernels.resampling import draw
from fatiguelife._model.schemes.windows import Windows, observation_windows
from fatiguelife._one_sample.parameters import ParameterBatch


class _Periods(NamedTuple):
    """The places of each span's ends among the ages, its units and the share of failures timed.

    `entered` has the place of each group's entry, and `last` marks each group's last span.
    """

    low: Integers
    high: Integers
    units: Floats
    timed: Floats
    entered: Integers
    last: Bools


def _periods(windows: Windows, starts: Floats, ages: Floats) -> _Periods:
    visits = windows.schedule.ages
    pairs = np.searchsorted(ages, starts) * ages.size + np.searchsorted(ages, windows.ends)
    pairs, group = np.unique(pairs, return_inverse=True)
    (entered, ended), units = np.divmod(pairs, ages.size), np.bincount(group, windows.units)

    first = np.searchsorted(visits, ages[entered], side="right")
    number = np.maximum(np.searchsorted(visits, ages[ended]) - first, 0) + 1
    owner, last = np.repeat(np.arange(pairs.size), number), np.cumsum(number) - 1
    span = first[owner] + np.arange(owner.size) - (last - number + 1)[owner]
    high = np.append(np.searchsorted(ages, visits), 0)[span]
    high[last] = ended
    low = high[np.arange(-1, high.size - 1)]
    low[last - number + 1] = entered
    is_last = last[owner] == np.arange(owner.size)
    return _Periods(low, high, units[owner].astype(float), windows.timed[span], entered, is_last)


@dataclass(frozen=True, eq=False)
class WindowDraws:
    """Groups that share an entry and an end, whose lives the inspections cut into spans.

    `ages` and `spans` are as `draw.inspected` takes them. `blank` holds a block's rows before the
    failure times, with only the entries counted.
    """

    ages: Floats
    spans: draw.Spans
    blank: Floats
    suspensions: int
    intervals: int
    late: int
    assumption: str
    faithful: bool

    @classmethod
    def of(cls, sample: Sample) -> Self:
        parts = observation_windows(sample)
        known = [(one.schedule.ages, sample.entry[one.rows], one.ends) for one in parts]
        ages = np.unique(np.concatenate([values for own in known for values in own]))
        every = (_periods(one, sample.entry[one.rows], ages) for one in parts)
        low, high, units, timed, entered, last = map(np.concatenate, zip(*every, strict=True))

        tails = np.union1d(entered, high[last])
        tails = tails[(ages[tails] > 0) & (ages[tails] < np.inf)]
        start = draw.SUSPENSIONS + 2 * tails.size
        cells, cell = np.unique((low * ages.size + high)[timed < 1], return_inverse=True)
        found_row, survivor_row = np.zeros((2, low.size), np.int64)
        found_row[timed < 1] = start + 3 * cell + 2
        # No unit survives to an infinite end, so any row will do to count those that did.
        tail = np.searchsorted(tails, high[last]) % max(tails.size, 1)
        survivor_row[last] = draw.SUSPENSIONS + 2 * tail + 1
        with np.errstate(divide="ignore"):
            spans = draw.Spans(low, high, units, found_row, -np.log(timed), survivor_row)

        blank = np.zeros(start + 3 * cells.size)
        blank[draw.SUSPENSIONS : start : 2] = ages[tails]
        blank[draw.SUSPENSIONS + 1 : start : 2] -= np.bincount(entered, units[last], ages.size)[
            tails
        ]
        blank[start::3], blank[start + 1 :: 3] = ages[cells // ages.size], ages[cells % ages.size]
        _, assumption, faithful = parts[0].schedule
        return cls(ages, spans, blank, tails.size, cells.size, sample.late, assumption, faithful)

    @staticmethod
    def signature(sample: Sample) -> tuple[Hashable, ...]:
        """All that the draws of `of` depend on, at half the cost of building it."""

        def of_windows(windows: Windows) -> Hashable:
            groups = defaultdict[tuple[float, float], float](float)
            spells = zip(sample.entry[windows.rows].tolist(), windows.ends.tolist(), strict=True)
            for spell, units in zip(spells, windows.units.tolist(), strict=True):
                groups[spell] += units
            return (
                frozenset(groups.items()),
                windows.schedule.ages.tobytes(),
                windows.timed.tobytes(),
            )

        return tuple(map(of_windows, observation_windows(sample)))

    @property
    def times_failures(self) -> bool:
        return bool((self.spans.timed_beyond < math.inf).any())

    @property
    def stride(self) -> int:
        return 2 * int(self.spans.units.sum())

    @property
    def n(self) -> int:
        return int(self.spans.units @ (self.spans.survivor_row > 0))

    def expected(self, parameters: ParameterBatch) -> float:
        """At least the failures to be expected under any of the distributions."""
        with np.errstate(all="ignore"):
            survived = special.log_ndtr(-parameters.at((slice(None), None)).score(self.ages))
            low, high = survived[:, self.spans.low], survived[:, self.spans.high]
            most = float((-np.expm1(high - low) @ self.spans.units).max())
        return self.n if math.isnan(most) else most

    def draw(self, sources: draw.Sources, blocks: Floats, room: int) -> None:
        blocks[:, : self.blank.size] = self.blank[:, None]
        hazards = np.empty((self.ages.size, LANES))
        draw.inspected(sources, self.ages, self.spans, self.blank.size, hazards, blocks)
