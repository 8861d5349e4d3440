"""Repeat a life test, with one repetition in each lane.

A model is the pair (rise, fall) in z = rise·√t − fall/√t, that is 1/(α√β) and √β/α. The i-th of n
exponential order statistics is the one before plus a fresh exponential divided by the units still
running (Rényi). So only the failures are drawn, however many units survive.

A repetition is fixed by the state at which its random stream starts. Two simulations under
different models can therefore share their numbers, and any repetition can be drawn again alone.
"""

import math
from typing import NamedTuple

from fatiguelife._arrays import Floats, Integers, Words
from fatiguelife._kernels.jit import entry, inline_kernel
from fatiguelife._kernels.lane_functions import (
    GOLDEN,
    exponential,
    normal_tail,
    skipped,
    to_normal_scores,
)
from fatiguelife._kernels.lanes import (
    LANES,
    Lanes,
    any_lane,
    gather,
    load,
    numbers,
    scatter,
    spread,
    store,
    where,
)

# A block of repetitions has a row for their numbers of failures, then a pair of rows for each
# suspension (its time and its units), then three for each interval between inspections (its ends
# and the failures found in it), then rows of failure times, of which a lane uses its first.
FAILURES, SUSPENSIONS = 0, 1
# Rise, fall and the stream's state, for each repetition.
Sources = tuple[Floats, Floats, Words]


@inline_kernel
def _to_times(block: Floats, first: int, last: int, rise: Lanes, fall: Lanes) -> None:
    """Turn rows of cumulative hazards into times."""
    to_normal_scores(block, first, last)
    for row in range(first, last):
        z = load(block, row)
        both = abs(z) + math.sqrt(z * z + 4.0 * rise * fall)
        root = where(z > 0.0, both, 2.0 * fall) / where(z > 0.0, 2.0 * rise, both)
        store(block, row, root * root)


@inline_kernel
def _failures_to_times(
    block: Floats, first: int, failures: Lanes, rise: Lanes, fall: Lanes
) -> None:
    last = first
    while last < len(block) - 1 and any_lane(failures > last - first):
        last += 1
    _to_times(block, first, last, rise, fall)


@inline_kernel
def _hazard_by(time: float, rise: Lanes, fall: Lanes) -> Lanes:
    root = math.sqrt(time)
    return -normal_tail(rise * root - fall / root)[0] if root < math.inf else spread(root)


@entry
def together(
    sources: Sources, at_risk: Floats, end: float, after: Integers, units: Floats, blocks: Floats
) -> None:
    """Units that start together, with `at_risk[i]` running before failure i.

    The test stops at `end`. If that is infinite, `units[k]` are withdrawn at failure `after[k]`.
    """
    first = SUSPENSIONS + 2 * units.size
    for b in range(len(blocks)):
        block, rise, fall, state = (
            blocks[b],
            load(sources[0], b),
            load(sources[1], b),
            load(sources[2], b),
        )
        limit, total, failures = _hazard_by(end, rise, fall), spread(0.0), spread(0.0)
        rows = 0
        while rows < at_risk.size and any_lane(total <= limit):
            total += exponential(state) * (1.0 / at_risk[rows])
            failures += where(total <= limit, 1.0, 0.0)
            store(block, first + rows, total)
            rows, state = rows + 1, state + GOLDEN
        used = rows if any_lane(total <= limit) else rows - 1
        _to_times(block, first, first + used, rise, fall)
        store(block, FAILURES, failures)
        for k in range(units.size):
            timed = end < math.inf
            store(block, SUSPENSIONS + 2 * k, end if timed else load(block, first + after[k]))
            store(block, SUSPENSIONS + 2 * k + 1, units[k] - failures if timed else units[k])


@inline_kernel
def _assign_groups(block: Floats, state: Lanes, hazards: Floats, survived: Floats) -> None:
    """A unit that failed never showed its withdrawal time, so draw one later than its failure."""
    for so_far in survived:
        reached, state = so_far + exponential(state), state + GOLDEN
        group, span = spread(0.0), hazards.size
        while span > 1:  # bisection
            half = span // 2
            group += where(gather(hazards, group + (half - 1)) < reached, half, 0.0)
            span -= half
        counts = (SUSPENSIONS + 1.0 + 2.0 * group) * LANES + numbers()
        scatter(block, counts, gather(block, counts) + 1.0)


@entry
def staggered(
    sources: Sources, ends: Floats, units: Floats, hazards: Floats, survived: Floats, blocks: Floats
) -> None:
    """Groups of `units` that are withdrawn at `ends`, by when the hazard of that is `hazards`.

    Each further unit joins a group at random, given the hazard that it has `survived`.
    """
    first, room, n = SUSPENSIONS + 2 * ends.size, blocks.shape[1] - 1, float(survived.size)
    for count in units:
        n += count
    for b in range(len(blocks)):
        block, rise, fall, state = (
            blocks[b],
            load(sources[0], b),
            load(sources[1], b),
            load(sources[2], b),
        )
        for k in range(ends.size):
            store(block, SUSPENSIONS + 2 * k, ends[k])
            store(block, SUSPENSIONS + 2 * k + 1, units[k])
        _assign_groups(block, skipped(state, spread(n)), hazards, survived)
        failures = spread(0.0)
        for k in range(ends.size):
            running, limit = load(block, SUSPENSIONS + 2 * k + 1), _hazard_by(ends[k], rise, fall)
            inner, state = state, skipped(state, running)
            total, going = spread(0.0), running > 0.0
            while any_lane(going):
                total += exponential(inner) / running
                going &= total <= limit
                row = where(failures < room - first, first + failures, room)
                scatter(block, row * LANES + numbers(), total)  # only a failure moves on from it
                failed = where(going, 1.0, 0.0)
                failures, running, inner = failures + failed, running - failed, inner + GOLDEN
                going &= running > 0.0
            store(block, SUSPENSIONS + 2 * k + 1, running)
        store(block, FAILURES, failures)
        _failures_to_times(block, first, failures, rise, fall)


class Spans(NamedTuple):
    """The periods between one inspection and the next, for each group of units in turn."""

    low: Integers  # the places of the two ends among the ages
    high: Integers
    units: Floats  # in the whole group
    found_row: Integers  # counts the failures that are found at the end of the span
    timed_beyond: Floats  # a failure's time is known if a standard exponential exceeds this
    survivor_row: Integers  # counts the survivors, and is 0 until a group's last span


@entry
def inspected(
    sources: Sources, ages: Floats, spans: Spans, first: int, hazards: Floats, blocks: Floats
) -> None:
    """Groups of units with observation windows. `blocks` have only the entries counted.

    Failure times start at row `first`.
    """
    room = blocks.shape[1] - 1
    for b in range(len(blocks)):
        block, rise, fall = blocks[b], load(sources[0], b), load(sources[1], b)
        state, failures, lost = load(sources[2], b), spread(0.0), spread(0.0)
        for k in range(ages.size):
            store(hazards, k, _hazard_by(ages[k], rise, fall) if ages[k] else spread(0.0))
        for k in range(spans.units.size):
            units, bar = spans.units[k], spans.timed_beyond[k]
            found_row, last_row = spans.found_row[k], spans.survivor_row[k]
            total, limit = load(hazards, spans.low[k]), load(hazards, spans.high[k])
            inner, state = state, skipped(state, spread(2.0 * units))
            found, going = spread(0.0), lost < units
            while any_lane(going):
                total += exponential(inner) / (units - lost)
                going &= total <= limit
                timed = where(going & (spread(bar) < math.inf), 1.0, 0.0)
                if 0.0 < bar < math.inf:
                    timed = where(exponential(inner + GOLDEN) > bar, timed, 0.0)
                if any_lane(timed > 0.0):
                    row = where(failures < room - first, first + failures, room)
                    scatter(block, row * LANES + numbers(), total)
                failed = where(going, 1.0, 0.0)
                failures, found, lost = failures + timed, found + failed - timed, lost + failed
                going, inner = going & (lost < units), inner + GOLDEN + GOLDEN
            store(block, found_row, load(block, found_row) + found)
            if last_row:
                store(block, last_row, load(block, last_row) + units - lost)
                lost = spread(0.0)
        store(block, FAILURES, failures)
        _failures_to_times(block, first, failures, rise, fall)
