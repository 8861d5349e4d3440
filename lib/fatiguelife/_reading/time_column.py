"""Which single column holds the times."""

from collections.abc import Sequence
from itertools import pairwise, starmap

import numpy as np

from fatiguelife._reading import counts, dates, ends, headers, status, vocabulary
from fatiguelife._reading.column import Column, listed
from fatiguelife._reading.concerns import Choice, Log, Unclear
from fatiguelife._reading.numbers import is_numeric, rough

_LIFE = frozenset({"failure", "fail", "fracture", "life", "lifetime", "ttf", "nf"})
_SURVIVAL = frozenset({"survival", "surv"})
_MOST_OFFERED = 6


def _rank(column: Column) -> int:
    """0 for the surest header: a time to failure, a time, a survival, an age, a year."""
    said = vocabulary.TIME.intersection(column.words)
    if said and headers.mentions(column, _LIFE):
        return 0
    if not said:
        return 1 if column.plain_name == "t" else 2
    weak = vocabulary.WEAK_TIME
    if "age" in said and (len(said) == 1 or "age" in column.plain_name.split()[-2:]):
        return 3
    return 4 if said <= weak[1] else 1


def _numbers(columns: Sequence[Column]) -> list[Column]:
    return [
        column
        for column in columns
        if is_numeric(column)
        and not (headers.is_identifier(column) or status.is_named(column))
        and not (status.might_be_one(column) or counts.is_named(column))
    ]


def named(columns: Sequence[Column]) -> list[Column]:
    numbers = _numbers(columns)
    found = [
        column
        for column in columns
        if headers.mentions(column, vocabulary.TIME)
        or column.plain_name == "t"
        or (headers.is_only(column, _SURVIVAL) and column in numbers)
        if not (headers.mentions(column, vocabulary.NOT_TIME) or dates.holds_dates(column))
    ]
    # A lone T may be a temperature.
    return [c for c in found if len(numbers) < 2 or (c.header or "").split()[0] != "T"]


def surely_named(columns: Sequence[Column]) -> list[Column]:
    return [column for column in named(columns) if is_numeric(column) and _rank(column) < 3]


def plausible(columns: Sequence[Column]) -> list[Column]:
    """The columns of numbers that are nothing else, as far as their headers say."""
    numbers = [c for c in _numbers(columns) if not dates.holds_dates(c) or len(columns) == 1]
    rest = [c for c in numbers if not headers.is_stress(c) and not counts.is_likely(c)]
    unlike_counts = [c for c in rest if c.header != "n" and not counts.of_failures(c)]
    return unlike_counts or rest or numbers


def as_time(column: Column) -> Choice:
    return Choice(f"If {column} contains the lifetimes", {"time": column.handle})


def _are_clock_readings(first: Column, last: Column) -> bool:
    named = headers.mentions(first, vocabulary.IN_SERVICE)
    return (
        named and headers.mentions(last, vocabulary.OUT_OF_SERVICE) and ends.in_order(first, last)
    )


def _are_intervals(*pair: Column) -> bool:
    return ends.in_order(*pair) and (ends.are_open(*pair) or ends.bound_lives(*pair))


def _are_paired(*pair: Column) -> bool:
    return _are_clock_readings(*pair) or _are_intervals(*pair)


def _are_a_block(columns: Sequence[Column]) -> bool:
    """Numbers of one size, with no header."""
    values = [rough(column.glance) for column in columns]
    if columns[0].header is not None or any(np.isnan(one).all() for one in values):
        return False
    sizes = [np.nanmedian(one) for one in values]
    return bool(max(sizes) < 5 * min(sizes))


def _unclear(candidates: Sequence[Column], columns: Sequence[Column]) -> Unclear:
    text = f"it is not clear which column contains the times ({listed(candidates or columns)})"
    if len(candidates) > 2 and _are_a_block(candidates):
        return Unclear(
            f"{text}: give `time=` or, if every number is a lifetime, put one on each line"
        )
    for pair in pairwise(candidates):
        if _are_clock_readings(*pair):
            return Unclear(text, ends.as_clock(*pair), ends.as_entry(*pair))
        if _are_intervals(*pair):
            return Unclear(text, ends.as_inspections(*pair))
    if not 0 < len(candidates) <= _MOST_OFFERED:
        return Unclear(f"{text}: give `time=`")
    return Unclear(text, *map(as_time, candidates))


def chosen(columns: Sequence[Column], log: Log) -> Column:
    only = columns[0] if len(columns) == 1 else None
    if only and not (headers.is_identifier(only) and headers.counts_up(only)):
        return only
    headed, numbers = named(columns), plausible(columns)
    numeric = [column for column in headed if is_numeric(column)]
    best = min(map(_rank, numeric), default=0)
    candidates = [column for column in numeric if _rank(column) == best] or headed or numbers
    if len(candidates) > 1 and not headed:
        # A column of a few codes is a status or a group.
        varied = [c for c in candidates if len(c.distinct) > 2 or len(c.cells) < 8]
        candidates = varied or candidates
    if len(candidates) > 1 and not any(starmap(_are_paired, pairwise(candidates))):
        candidates = [c for c in candidates if (rough(c.glance) <= 0).mean() < 0.25] or candidates
    if len(candidates) != 1:
        raise _unclear(candidates, columns)
    (time,) = candidates
    if passed := [column for column in numeric if column is not time]:
        log.notes.append(f"The times were read from {time}, and not from {listed(passed)}.")
    rivals = [c for c in numbers if c is not time and not headers.is_known(c)]
    if best >= 3 and rivals:
        log.warn(
            f"the lifetimes were read from {time}, but a column with such a name is often a "
            "covariate",
            *map(as_time, rivals[:3]),
        )
    return time
