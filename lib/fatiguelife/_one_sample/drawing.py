"""The compiled twins of the censoring schemes, which draw sixteen resamples at a time."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from scipy import special

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._errors import DataError
from fatiguelife._kernels.resampling import draw
from fatiguelife._model.schemes.base import INSTEAD, most_failures
from fatiguelife._model.schemes.progressive import Progressive
from fatiguelife._model.schemes.recognise import stopping_rule
from fatiguelife._model.schemes.staggered import Staggered
from fatiguelife._model.schemes.type1 import TypeI
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.drawing_windows import WindowDraws
from fatiguelife._one_sample.parameters import ParameterBatch

MOST_FAILURES = 10**7
_FEW = 40  # units, all of which are given room to fail


def _failing(parameters: ParameterBatch, ends: Floats) -> Floats:
    """The chance of failing by each of `ends`, with a row for each model. NaN is taken as 1."""
    with np.errstate(invalid="ignore"):
        return np.fmin(special.ndtr(parameters.at((slice(None), None)).score(ends)), 1.0)


@dataclass(frozen=True, eq=False)
class TogetherDraws:
    """`n` units that start together, and run until the time `end`.

    If that is infinite, `units[k]` of them are withdrawn at the failure numbered `after[k]`, and
    the rest fail. That covers complete, type II and progressive type II samples.
    """

    n: int
    end: float
    after: Integers
    units: Floats

    @classmethod
    def until(cls, n: int, end: float) -> Self:
        stops = int(end < math.inf)
        return cls(n, end, np.zeros(stops, np.int64), np.full(stops, float(n)))

    @property
    def suspensions(self) -> int:
        return self.units.size

    @property
    def stride(self) -> int:
        """The random numbers that one repetition may use."""
        return self.n

    def room(self, parameters: ParameterBatch) -> int:
        """The most failures that a repetition will have."""
        if self.end == math.inf:
            return self.n - int(self.units.sum())
        if self.n <= _FEW:
            return self.n
        return min(self.n, most_failures(self.n * _failing(parameters, np.array([self.end])).max()))

    def draw(self, sources: draw.Sources, blocks: Floats, room: int) -> None:
        at_risk = self.n - np.arange(room, dtype=float)
        if self.end == math.inf and self.suspensions > 1:
            at_risk -= np.cumsum(np.bincount(self.after + 1, self.units, room))[:room]
        draw.together(sources, at_risk, self.end, self.after, self.units, blocks)


@dataclass(frozen=True, eq=False)
class StaggeredDraws:
    """A suspension keeps its time. A failure gets a later one from the withdrawals seen."""

    ends: Floats
    units: Floats
    hazards: Floats
    survived: Floats

    @property
    def suspensions(self) -> int:
        return self.ends.size

    @property
    def stride(self) -> int:
        return int(self.units.sum()) + 2 * self.survived.size

    def room(self, parameters: ParameterBatch) -> int:
        most = int(self.units.sum())
        if most > _FEW:
            most = min(most, most_failures((_failing(parameters, self.ends) @ self.units).max()))
        return self.survived.size + most

    def draw(self, sources: draw.Sources, blocks: Floats, room: int) -> None:
        draw.staggered(sources, self.ends, self.units, self.hazards, self.survived, blocks)


Draws = TogetherDraws | StaggeredDraws | WindowDraws


def room_for_failures(design: Draws, parameters: ParameterBatch) -> int:
    if isinstance(design, WindowDraws):
        return min(design.n, most_failures(design.expected(parameters)))
    return design.room(parameters)


def designs(batch: SampleBatch, rows: Integers) -> Iterator[tuple[Draws, Integers]]:
    """Each design that these rows have, with the places in `rows` of those that share it."""
    if len(batch) == rows.size == 1:
        yield design_of(batch), np.zeros(1, int)
        return
    every, found = _recognised(batch)
    labels = every[rows]
    order = np.argsort(labels, kind="stable")
    for places in np.split(order, np.flatnonzero(np.diff(labels[order])) + 1) if rows.size else ():
        yield found[labels[places[0]]], places


def design_of(batch: SampleBatch, row: int = 0) -> Draws:
    labels, found = _recognised(batch)
    return found[labels[row]]


def signature(batch: SampleBatch) -> tuple[Any, ...]:
    """Equal for batches of one row that have the same design."""
    if batch.field_sample:
        return WindowDraws.signature(batch.field_sample)
    parts = vars(design_of(batch)).values()
    return tuple(part.tobytes() if isinstance(part, np.ndarray) else part for part in parts)


def effort(batch: SampleBatch, row: int = 0) -> int:
    """The cost of one repetition, in failures. A normal tail costs about 25 of them."""
    design = design_of(batch, row)
    tails = design.suspensions + (2 * design.intervals if isinstance(design, WindowDraws) else 0)
    return int(batch.failures[row]) + 25 * max(tails, 1)


def assumption(batch: SampleBatch) -> str:
    """What resampling takes for granted that the data do not show."""
    design = design_of(batch)
    return design.assumption if isinstance(design, WindowDraws) else ""


def is_faithful(batch: SampleBatch) -> bool:
    """False if resampling has to put one schedule of inspections in place of the units' own."""
    if not batch.inspected:
        return True
    design = design_of(batch)
    return not isinstance(design, WindowDraws) or design.faithful


def _recognised(batch: SampleBatch) -> tuple[Integers, list[Draws]]:
    """For each row, the place of its design in the list."""
    return batch.remembered("designs", lambda: _recognise(batch))


def _recognise(batch: SampleBatch) -> tuple[Integers, list[Draws]]:
    if (most := batch.failures.max()) > MOST_FAILURES:
        raise DataError(f"{most:,.0f} failures are too many to resample: {INSTEAD}")
    if batch.field_sample:
        return np.zeros(1, int), [WindowDraws.of(batch.field_sample)]
    n, times, failed = int(batch.n), batch.times, batch.failed
    if batch.end:
        return np.zeros(len(batch), int), [TogetherDraws.until(n, batch.end)]
    # Complete and type II samples with equally many failures share their rule.
    last = times == times.max(axis=1, keepdims=True)
    counted = (failed | last).all(axis=1) & (failed & last).any(axis=1)
    kinds = np.where(counted, batch.failures, -1 - np.arange(len(batch)))
    _, first, labels = np.unique(kinds, return_index=True, return_inverse=True)
    return labels, [_twin(times[row], failed[row], batch.counts) for row in first.tolist()]


def _twin(times: Floats, failed: Bools, counts: Floats) -> Draws:
    rule, n = stopping_rule(times, failed, counts), int(counts.sum())
    if isinstance(rule, TypeI):
        return TogetherDraws.until(n, rule.end)
    if isinstance(rule, Progressive):
        return TogetherDraws(n, math.inf, rule.after, rule.units)
    assert isinstance(rule, Staggered)
    survived = np.sort(np.repeat(rule.survived[failed], counts[failed].astype(int)))
    return StaggeredDraws(rule.ends, rule.units, rule.hazards, survived)
