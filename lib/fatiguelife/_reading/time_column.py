"""Which single column holds the times."""

import re
from collections.abc import Sequence
from itertools import permutations

import numpy as np

from fatiguelife._reading import (
    contents,
    dates,
    ends,
    headers,
    replicates,
    service,
    status,
    vocabulary,
)
from fatiguelife._reading.column import Column, as_text
from fatiguelife._reading.concerns import Choice, Log, Unclear
from fatiguelife._reading.numbers import is_numeric, is_whole, rough

_LIFE = frozenset({"failure", "fail", "fracture", "life", "lifetime", "ttf", "nf"})
_SURVIVAL = frozenset({"survival", "surv"})
_CALENDAR = frozenset({"year", "month", "week", "day"})
# From this rank on, a header names a covariate as often as it names a lifetime.
_WEAK = 3
_MOST_PAIRED = 4


def _rank(column: Column) -> int:
    """0 for the surest header: a time to failure, a time, a survival, an age, a week."""
    said = vocabulary.TIME.intersection(column.words)
    if said and headers.mentions(column, _LIFE):
        return 0
    if not said:
        return 1 if column.plain_name == "t" else 2
    if "age" in said and (len(said) == 1 or "age" in column.plain_name.split()[-2:]):
        return _WEAK
    return _WEAK + 1 if said <= _CALENDAR else 1


def _numbers_rows(column: Column) -> bool:
    return headers.is_identifier(column) and contents.counts_up(column)


def candidates(columns: Sequence[Column]) -> list[Column]:
    """The columns whose contents could be lifetimes, and that have no other role."""
    return [
        column
        for column in columns
        if contents.could_be_lifetimes(column)
        and not (status.is_named(column) or headers.is_count(column) or _numbers_rows(column))
    ]


def named(columns: Sequence[Column]) -> list[Column]:
    """The columns that are headed as times, and that have digits in them."""
    numbers = candidates(columns)
    return [
        column
        for column in columns
        if headers.mentions(column, vocabulary.TIME)
        or (headers.is_only(column, _SURVIVAL) and column in numbers)
        # A capital T may be a temperature.
        or (column.plain_name == "t" and not (column.name[0] == "T" and len(numbers) > 1))
        if not (headers.mentions(column, vocabulary.NOT_TIME) or dates.holds_dates(column))
        if any(re.search(r"\d", as_text(cell)) for cell in column.glance.cells)
    ]


def surely_named(columns: Sequence[Column]) -> list[Column]:
    return [column for column in named(columns) if is_numeric(column) and _rank(column) < _WEAK]


def unexplained(columns: Sequence[Column]) -> list[Column]:
    """The candidates whose headers do not name a stress, an identifier or a count."""
    return [
        column
        for column in candidates(columns)
        if not (headers.is_stress(column) or headers.is_identifier(column))
        and not (headers.counts_failures(column) or column.header == "n" or is_frequency(column))
    ]


def is_frequency(column: Column) -> bool:
    headed = column.plain_name in vocabulary.FREQUENCY and "hz" not in column.words
    return headed and "1" in contents.codes(column) and not contents.counts_up(column)


def choice(column: Column) -> Choice:
    return Choice(f"If {column} contains the lifetimes", {"time": column.handle})


def _holds_years(column: Column) -> bool:
    values = rough(column.glance)
    return is_whole(column) and bool(np.all(abs(values - 2000) < 100))


def _question(offered: Sequence[Column], block: Sequence[Column], dated: list[Choice]) -> Unclear:
    """The likelier readings come first: two similar columns, or a numbering, often mean nothing."""
    offered = sorted(offered, key=lambda c: (contents.counts_up(c), -len(c.distinct)))
    stacked = replicates.choices(block) if block else []
    if block and block[0].header is None:
        options = {"skip": block[0].rows[0], "replicates": ",".join(c.name for c in offered)}
        stacked.append(Choice("If the first row has headers, and the rest are lifetimes", options))
    if len(block) > 2 or len({headers.stem(c) for c in block} - {""}) == 1:
        choices = stacked + [choice(c) for c in offered if c not in block or len(block) == 2]
    else:
        paired = [column for column in offered if not contents.counts_up(column)][:_MOST_PAIRED]
        choices = [one for pair in permutations(paired, 2) for one in ends.readings(*pair)]
        choices += [*dated, *map(choice, offered), *stacked]
    how = "Name it with `time=`" + ", or name several columns with `replicates=`" * bool(block)
    return Unclear(f"it is not clear which column contains the times. {how}", *choices)


def chosen(columns: Sequence[Column], log: Log) -> Column:
    """By its header, or because no other column could hold lifetimes."""
    if len(columns) == 1 and not (columns[0].header and _numbers_rows(columns[0])):
        return columns[0]
    numbers, block, headed = candidates(columns), replicates.block(columns), named(columns)
    headed = [column for column in headed if is_numeric(column)] or headed
    if headed:
        best = min(map(_rank, headed))
        found = [column for column in headed if _rank(column) == best]
        found = [column for column in found if column in numbers] or found
        rivals = [c for c in unexplained(columns) if c in headed or not headers.is_known(c)]
        rivals = [c for c in rivals if best >= _WEAK and not _holds_years(c)]
        doubt = "a column with such a name is often a covariate"
    else:
        found = [c for c in numbers if c in block or c in unexplained(columns)]
        found = found or (numbers if len(numbers) == 1 else [])
        serials = [c for c in numbers if headers.is_identifier(c) and is_whole(c)]
        rivals = [c for c in numbers if not (contents.has_levels(c) or c in serials)]
        doubt = "its header does not say that it contains lifetimes"
    dated = [] if surely_named(columns) else service.readings(columns)
    if len(found) != 1:
        raise _question(found, block, dated)
    (time,) = found
    rivals = [column for column in rivals if column is not time]
    is_setting = contents.has_levels(time) or contents.counts_up(time) or _holds_years(time)
    if not headed and is_setting and (rivals or dated or headers.is_known(time)):
        raise _question([time, *rivals] if time in unexplained(columns) else [], block, dated)
    if rivals or dated or (not headed and (contents.counts_up(time) or headers.is_known(time))):
        choices = [*map(choice, rivals[:3]), *dated, choice(time)]
        log.warn(f"the lifetimes were read from {time}, but {doubt}", *choices, exhaustive=True)
    return time
