"""Repeat a life test with covariates, censoring included."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._data.kaplan_meier import withdrawals
from fatiguelife._data.sample import recognise_scheme
from fatiguelife._general.laws import BIRNBAUM_SAUNDERS, Law
from fatiguelife._general.lives import Lives
from fatiguelife._model.schemes.progressive import removals

_CHUNK = 200_000  # times held at once


def settings(matrix: Floats) -> list[Integers]:
    """The rows that have each distinct setting of the covariates."""
    labels = np.unique(matrix, axis=0, return_inverse=True)[1].ravel()
    return np.split(np.argsort(labels, kind="stable"), np.bincount(labels).cumsum()[:-1])


def chunks(numbers: Integers, units: int) -> Iterator[tuple[tuple[int, int], Integers]]:
    """The shape of each lot of random numbers to draw, and the rows of it that `numbers` want."""
    rows, total = max(_CHUNK // units, 1), int(numbers[-1]) + 1
    for done in range(0, total, rows):
        yield (
            (min(rows, total - done), units),
            numbers[(numbers >= done) & (numbers < done + rows)] - done,
        )


@dataclass(frozen=True, eq=False)
class Censoring:
    """When each unit would have been stopped, on the log scale.

    `ends` is fixed. Each of `quotas` is a group of units, the numbers of the failures at which some
    of them are withdrawn, and how many.
    `withdrawn` is a distribution of ends, and the hazard of it that each unit has survived.
    """

    ends: Floats
    quotas: tuple[tuple[Integers, Integers, Floats], ...] = ()
    withdrawn: tuple[Floats, Floats, Floats] | None = None

    @classmethod
    def recognise(cls, y: Floats, failed: Bools, matrix: Floats) -> Self:
        """One plan for all; failing that, one for each setting of the covariates; or staggered."""
        groupings, groups = [[np.arange(y.size)]], settings(matrix)
        if 2 * len(groups) <= y.size:
            groupings.append(groups)
        # Tests that each stop at a failure also look like one progressive test, so they come first.
        for progressive, groups in itertools.product((False, True), groupings):
            if found := cls._planned(y, failed, groups, progressive):
                return found
        times, _, hazard = withdrawals(y, failed, np.ones(y.size))
        survived = np.append(0.0, hazard)[np.searchsorted(times, y)]
        return cls(np.where(failed, np.inf, y), (), (times, hazard, survived))

    @classmethod
    def _planned(
        cls, y: Floats, failed: Bools, groups: list[Integers], progressive: bool
    ) -> Self | None:
        ends, quotas = np.full(y.size, np.inf), []
        for group in groups:
            scheme, end = recognise_scheme(y[group], failed[group])
            if scheme == "type1":
                ends[group] = end
            elif scheme != "complete":
                plan = removals(y[group], failed[group], np.ones(group.size))
                if not plan or (scheme == "right" and not progressive):
                    return None
                quotas.append((group, *plan))
        return cls(ends, tuple(quotas))

    def _apply(self, lives: Floats, waits: Floats) -> Lives:
        """`waits` holds a standard exponential for each life, if withdrawals are random."""
        ends = np.tile(self.ends, (len(lives), 1))
        for group, after, units in self.quotas:
            ends[:, group] = _withdrawal_times(lives[:, group], waits[:, group], after, units)
        if self.withdrawn:
            times, hazard, survived = self.withdrawn
            ends = np.where(np.isinf(ends), times[np.searchsorted(hazard, survived + waits)], ends)
        return Lives(np.minimum(lives, ends), lives <= ends)

    def repetitions(
        self,
        alpha: float,
        log_medians: Floats,
        key: int,
        numbers: Integers,
        law: Law = BIRNBAUM_SAUNDERS,
    ) -> Iterator[Lives]:
        """Those with these numbers, which are in order. Each is the same in any selection."""
        of_lives, of_waits = np.random.default_rng(key), None
        if self.quotas or self.withdrawn:
            of_waits = np.random.default_rng([key, 1])
        for shape, chosen in chunks(numbers, log_medians.size):
            z = of_lives.standard_normal(shape)[chosen]
            waits = of_waits.exponential(size=shape)[chosen] if of_waits else z
            if chosen.size:
                yield self._apply(log_medians + law.residual(alpha, z), waits)


def _withdrawal_times(lives: Floats, waits: Floats, after: Integers, units: Floats) -> Floats:
    """At each failure in `after`, the survivors with the least `waits` are withdrawn."""
    ends = np.full(lives.shape, np.inf)
    for failure, count in zip(after.tolist(), units.astype(int).tolist(), strict=True):
        now = np.sort(np.where(np.isinf(ends), lives, np.inf))[:, [failure]]
        queue = np.where(np.isinf(ends) & (lives > now), waits, np.inf)
        ends = np.where(np.isinf(ends) & (queue <= np.sort(queue)[:, [count - 1]]), now, ends)
    return ends
