"""The design of a sample with inspections or late entry, as the kernel that repeats it needs it."""

import math
from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from scipy import special

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._inference.models import Models
from fatiguelife._kernels import draw
from fatiguelife._kernels.lanes import LANES
from fatiguelife._model.sample import Sample
from fatiguelife._model.watch import Watch, watches


class _Legs(NamedTuple):
    """The places of each leg's ends among the ages, its units and the share of failures timed.

    `entered` has the place of each group's entry, and `last` marks each group's last leg.
    """

    low: Integers
    high: Integers
    units: Floats
    timed: Floats
    entered: Integers
    last: Bools


def _legs(watch: Watch, starts: Floats, ages: Floats) -> _Legs:
    visits = watch.schedule.ages
    pairs = np.searchsorted(ages, starts) * ages.size + np.searchsorted(ages, watch.ends)
    pairs, group = np.unique(pairs, return_inverse=True)
    (entered, ended), units = np.divmod(pairs, ages.size), np.bincount(group, watch.units)

    first = np.searchsorted(visits, ages[entered], side="right")
    number = np.maximum(np.searchsorted(visits, ages[ended]) - first, 0) + 1
    owner, last = np.repeat(np.arange(pairs.size), number), np.cumsum(number) - 1
    span = first[owner] + np.arange(owner.size) - (last - number + 1)[owner]
    high = np.append(np.searchsorted(ages, visits), 0)[span]
    high[last] = ended
    low = high[np.arange(-1, high.size - 1)]
    low[last - number + 1] = entered
    is_last = last[owner] == np.arange(owner.size)
    return _Legs(low, high, units[owner].astype(float), watch.timed[span], entered, is_last)


@dataclass(frozen=True, eq=False)
class Watched:
    """Groups that share an entry and an end, whose lives the inspections cut into legs.

    `ages` and `legs` are as `draw.watched` takes them. `blank` holds a block's rows before the
    failure times, with only the entries counted.
    """

    ages: Floats
    legs: Floats
    blank: Floats
    suspensions: int
    intervals: int
    late: int
    assumption: str
    faithful: bool

    @classmethod
    def of(cls, sample: Sample) -> Self:
        parts = watches(sample)
        known = [(one.schedule.ages, sample.entry[one.rows], one.ends) for one in parts]
        ages = np.unique(np.concatenate([values for own in known for values in own]))
        every = (_legs(one, sample.entry[one.rows], ages) for one in parts)
        low, high, units, timed, entered, last = map(np.concatenate, zip(*every, strict=True))

        tails = np.union1d(entered, high[last])
        tails = tails[(ages[tails] > 0) & (ages[tails] < np.inf)]
        start = draw.SUSPENSIONS + 2 * tails.size
        cells, cell = np.unique((low * ages.size + high)[timed < 1], return_inverse=True)
        legs = np.zeros((low.size, 6))
        legs[:, 0], legs[:, 1], legs[:, 2] = low, high, units
        legs[timed < 1, 3] = start + 3 * cell + 2
        with np.errstate(divide="ignore"):
            legs[:, 4] = -np.log(timed)
        # No unit survives to an infinite end, so any row will do to count those that did.
        tail = np.searchsorted(tails, high[last]) % max(tails.size, 1)
        legs[last, 5] = draw.SUSPENSIONS + 2 * tail + 1

        blank = np.zeros(start + 3 * cells.size)
        blank[draw.SUSPENSIONS : start : 2] = ages[tails]
        blank[draw.SUSPENSIONS + 1 : start : 2] -= np.bincount(entered, units[last], ages.size)[
            tails
        ]
        blank[start::3], blank[start + 1 :: 3] = ages[cells // ages.size], ages[cells % ages.size]
        _, assumption, faithful = parts[0].schedule
        return cls(ages, legs, blank, tails.size, cells.size, sample.late, assumption, faithful)

    @staticmethod
    def signature(sample: Sample) -> tuple[Hashable, ...]:
        """All that the draws of `of` depend on, at half the cost of building it."""

        def of_watch(watch: Watch) -> Hashable:
            groups = defaultdict[tuple[float, float], float](float)
            spells = zip(sample.entry[watch.rows].tolist(), watch.ends.tolist(), strict=True)
            for spell, units in zip(spells, watch.units.tolist(), strict=True):
                groups[spell] += units
            return frozenset(groups.items()), watch.schedule.ages.tobytes(), watch.timed.tobytes()

        return tuple(map(of_watch, watches(sample)))

    @property
    def times_failures(self) -> bool:
        return bool((self.legs[:, 4] < math.inf).any())

    @property
    def stride(self) -> int:
        return 2 * int(self.legs[:, 2].sum())

    @property
    def n(self) -> int:
        return int(self.legs[:, 2] @ (self.legs[:, 5] > 0))

    def expected(self, models: Models) -> float:
        """At least the failures to be expected under any of the models."""
        with np.errstate(all="ignore"):
            survived = special.log_ndtr(-models.at((slice(None), None)).score(self.ages))
            low, high = (survived[:, self.legs[:, k].astype(int)] for k in (0, 1))
            most = float((-np.expm1(high - low) @ self.legs[:, 2]).max())
        return self.n if math.isnan(most) else most

    def draw(self, sources: draw.Sources, blocks: Floats, room: int) -> None:
        blocks[:, : self.blank.size] = self.blank[:, None]
        hazards = np.empty((self.ages.size, LANES))
        draw.watched(sources, self.ages, self.legs, self.blank.size, hazards, blocks)
