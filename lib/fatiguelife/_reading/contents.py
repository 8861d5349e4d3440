"""What a column holds. Only the cells are judged, so the language of the header does not matter."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from fatiguelife._data import status_words
from fatiguelife._reading import dates
from fatiguelife._reading.column import Cell, Column, as_text, counted, quoted, remembered
from fatiguelife._reading.numbers import is_gap, is_number, is_numeric, is_whole, rough

MOST_CODES = 50
_MOST_VALUES_SHOWN, _MOST_COLUMNS_SHOWN = 4, 20


def code(cell: Cell) -> str:
    return status_words.code(as_text(cell))


@remembered
def codes(column: Column) -> set[str]:
    """Empty for a column with too many values to be a status."""
    return set(map(code, column.distinct)) if len(column.distinct) <= MOST_CODES else set()


def counts_up(column: Column) -> bool:
    texts = [as_text(cell) for cell in column.cells[:100]]
    return any(texts == [str(k + first) for k in range(len(texts))] for first in (0, 1))


def has_levels(column: Column) -> bool:
    """Whether a few values recur, as those of a group, a setting or a status do."""
    return 1 < len(column.distinct) <= min(MOST_CODES, len(column.cells) / 2)


def is_flag(column: Column) -> bool:
    """Whether it splits the rows by yes and no, or by 1, 0 and −1."""
    known = status_words.TRUE | status_words.FALSE | {"f", "-1", ""}
    return len(codes(column)) > 1 and codes(column) <= known


def is_quantity(column: Column) -> bool:
    return is_numeric(column) and not dates.holds_dates(column)


def could_be_lifetimes(column: Column) -> bool:
    """Positive numbers, and in all but the shortest tables more than two different ones."""
    if not is_quantity(column) or is_flag(column):
        return False
    zeros = rough(column.glance) <= 0
    varied = len(column.distinct - {0, "0"}) > 2 or len(column.cells) < 8
    return varied and (zeros.mean() < 0.25 or zeros.sum() == 1)


@remembered
def marks(column: Column) -> set[Cell]:
    """The values that set some rows apart from the rest.

    They are blanks, words among numbers or dates, or one value that recurs when no other does.
    """
    rows = Counter(column.glance.cells)
    if dates.holds_dates(column):
        found = {c for c in rows if dates.is_missing(c) or not (dates.is_date(c) or is_number(c))}
    elif is_numeric(column):
        found = {cell for cell in rows if not is_number(cell)}
    else:
        found = set(filter(is_gap, rows))
    if not found and len(rows) > 4:
        (commonest, most), (_, next_most) = rows.most_common(2)
        found = {commonest} if most > 2 and next_most == 1 else found
    return found if len(found) < len(rows) else set()


def described(column: Column) -> str:
    rows = Counter(column.cells)
    if len(rows) <= _MOST_VALUES_SHOWN:
        return ", ".join(_with_rows(cell, count) for cell, count in rows.most_common())
    odd = [cell for cell in rows if cell in marks(column) and not is_number(cell)]
    said = [_with_rows(cell, rows.pop(cell)) for cell in odd[:_MOST_VALUES_SHOWN]]
    if is_quantity(column) and np.isfinite(values := rough(column)).any():
        kind = "whole numbers" if is_whole(column) else "numbers"
        kind += f" from {np.nanmin(values):,.10g} to {np.nanmax(values):,.10g}"
    else:
        kind = "dates" if dates.holds_dates(column) else "texts"
        kind += f", such as {quoted(next(iter(rows)))}"
    return ", and ".join([f"{len(rows):,} different {kind}", *said])


def _with_rows(cell: Cell, count: int) -> str:
    return f"{quoted(cell) if cell != '' else 'a blank'} ({counted(count, 'row')})"


def table(columns: Sequence[Column]) -> list[str]:
    """A line for each column, with its position, its header and what it holds."""
    shown = columns[:_MOST_COLUMNS_SHOWN]
    names = [quoted(column.header) if column.header else "(no header)" for column in shown]
    width = max(map(len, names))
    return [
        f"The table has {counted(len(columns[0].cells), 'row')}, and these columns:",
        *(
            f"{column.position:>3}  {name:<{width}}  {described(column)}"
            for column, name in zip(shown, names, strict=True)
        ),
        *[f"     and {len(columns) - len(shown):,} more"] * (len(columns) > len(shown)),
    ]
