"""Lifetimes that are spread over several columns."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from fatiguelife._errors import DataError
from fatiguelife._reading import contents, headers
from fatiguelife._reading.column import Column, find, listed, unique_name
from fatiguelife._reading.concerns import Choice, Log
from fatiguelife._reading.numbers import is_gap, rough
from fatiguelife._reading.vocabulary import MAYBE_COUNT, SUSPENDED_UNITS, TIME

_MOST_RATIO, _MOST_COLUMNS_COMPARED = 3, 60


def _are_alike(one: Column, other: Column) -> bool:
    sizes = [np.nanmedian(rough(column.glance)) for column in (one, other)]
    return bool(max(sizes) < _MOST_RATIO * min(sizes))


def block(columns: Sequence[Column]) -> list[Column]:
    """The columns that could be replicates: a numbered series, or else numbers of one size."""
    varied = [
        column
        for column in columns[:_MOST_COLUMNS_COMPARED]
        if contents.could_be_lifetimes(column) and not contents.counts_up(column)
        if len(column.distinct) > max(1, len(column.cells) / 4) or "" in column.distinct
    ]
    series = defaultdict(list)
    for column in varied:
        if stem := headers.stem(column):
            series[stem].append(column)
    found = max(series.values(), key=len, default=[])
    if len(found) < 2:
        varied = [c for c in varied if headers.mentions(c, TIME) or not headers.is_known(c)]
        varied = [c for c in varied if c.plain_name not in MAYBE_COUNT]
        alike = ([c for c in varied if _are_alike(c, one)] for one in varied)
        found = max(alike, key=len, default=[])
    return found if len(found) > 1 else []


def choices(columns: Sequence[Column]) -> list[Choice]:
    """Of two lists of times, one may be that of the survivors."""
    first, last = columns[0], columns[-1]
    unbroken = last.position - first.position == len(columns) - 1 > 1
    named = f"{first.handle}:{last.handle}" if unbroken else [c.handle for c in columns]
    options: dict[str, Any] = {"time": None, "replicates": named}
    found = [Choice(f"If every number in columns {listed(columns)} is a lifetime", options)]
    if len(columns) == 2 and headers.stem(first) != headers.stem(last):
        failed, running = sorted(columns, key=lambda c: headers.mentions(c, SUSPENDED_UNITS))
        when = f"If {failed} lists failure times and {running} lists right-censored times"
        found.append(Choice(when, options | {"status": "replicate", "censored": running.name}))
    return found


def _named(columns: Sequence[Column], wanted: str) -> list[Column]:
    """By a header, a list such as ``a,b``, or a range such as ``a:d``."""
    with suppress(DataError):
        return [find(columns, wanted)]
    if "," in wanted:
        return [column for part in wanted.split(",") for column in _named(columns, part)]
    ends = [find(columns, end).position for end in wanted.split(":")]
    return [column for column in columns if min(ends) <= column.position <= max(ends)]


def stacked(
    columns: Sequence[Column], wanted: str | Sequence[str | int], name: str | None, log: Log
) -> list[Column]:
    """A row for each filled cell of the `wanted` columns.

    The first column has those cells, under `name`. The last says which column each came from.
    """
    names = wanted if isinstance(wanted, list | tuple) else [wanted]
    parts = list(dict.fromkeys(column for one in names for column in _named(columns, str(one))))
    rest = [column for column in columns if column not in parts]
    places = [(k, part) for k in range(len(columns[0].cells)) for part in parts]
    if not (places := [(k, part) for k, part in places if not is_gap(part.cells[k])]):
        raise DataError("`replicates=` must name columns that contain lifetimes")
    rows = [f"{part.rows[k]} (under {part.name!r:.40})" for k, part in places]
    taken = [column.name for column in rest]
    cells = [part.cells[k] for k, part in places]
    times = Column(name or unique_name("lifetime", taken), parts[0].position, cells, rows)
    origin = replace(
        times,
        header=unique_name("replicate", taken),
        position=columns[-1].position + 1,
        cells=[part.name for _, part in places],
    )
    log.notes.append(
        f"The {len(cells):,} filled cells of columns {listed(parts)} were stacked as {times}, and "
        f"{origin} says where each came from."
    )
    return [times, *(column.take([k for k, _ in places]) for column in rest), origin]
