"""Rows whose cells were lined up by eye, or whose separator changes on the way."""

import re
from collections import Counter

from fatiguelife._reading.column import Cell, Row, as_text
from fatiguelife._reading.numbers import is_number

_ROWS_JUDGED = 1000


def _filled(cells: list[Cell]) -> list[Cell]:
    return [cell for cell in cells if cell != ""]


def _words(cells: list[Cell]) -> list[Cell]:
    return [word for cell in cells for word in as_text(cell).split()]


def _divided(cells: list[Cell], width: int) -> list[Cell]:
    """A row of one cell, by another separator that gives it the table's width."""
    if len(filled := _filled(cells)) != 1 or is_number(filled[0]):
        return cells
    for gap in (r"\t", ";", ",", r"\s\s+", r"\s+(?![(\[])"):
        if len(parts := re.split(gap, as_text(filled[0]))) == width:
            return [part.strip() for part in parts]
    return cells


def _one_separator(rows: list[Row], width: int) -> list[Row]:
    """Of the rows with no number, only the one just above the data can be their header."""
    divided = [(number, _divided(cells, width)) for number, cells in rows]
    places = [k for k, (_, cells) in enumerate(divided[:_ROWS_JUDGED]) if _filled(cells)]
    whole = [k for k in places if len(rows[k][1]) >= width]
    first = whole[0] if whole else 0
    if any(map(is_number, rows[first][1])):
        for k in reversed([k for k in places if k < first]):
            if divided[k][1] is rows[k][1]:
                break
            first = k
            if not any(map(is_number, divided[k][1])):
                break
    return rows[:first] + [
        new if new[1] is old[1] or k == first or any(map(is_number, new[1])) else old
        for k, (old, new) in enumerate(zip(rows[first:], divided[first:], strict=True), first)
    ]


def _by_white_space(rows: list[Row]) -> list[Row] | None:
    """If rows differ in length, but each has as many filled cells as the header."""
    table = [cells for _, cells in rows if len(_filled(cells)) > 1]
    if len({len(cells) for cells in table}) < 2:
        return None
    has_gaps = any("" in cells[: len(_filled(cells))] for cells in table)
    for split in (_filled, _words)[: 1 if has_gaps else 2]:
        if len({len(split(cells)) for cells in table}) == 1 and (has_gaps or split is _words):
            width = len(split(table[0]))
            return [(n, split(c) if len(split(c)) == width else c) for n, c in rows]
    return None


def _with_units_joined(rows: list[Row], width: int) -> list[Row]:
    """Spaces divide a header such as Life (h), which is one cell."""
    for k, (number, cells) in enumerate(rows[:_ROWS_JUDGED]):
        if len(cells) > width and not any(map(is_number, cells)):
            joined = re.split(r" (?![(\[])", " ".join(map(as_text, cells)))
            if len(joined) == width:
                return [*rows[:k], (number, list(joined)), *rows[k + 1 :]]
    return rows


def evened(rows: list[Row], separator: str, notes: list[str]) -> list[Row]:
    if not separator or len({len(cells) for _, cells in rows} - {0}) < 2:
        return rows
    if separator == "\t" and (spaced := _by_white_space(rows)):
        notes.append(
            "The columns are aligned with white space, so consecutive spaces or tabs were read as "
            "one separator."
        )
        rows = spaced
    widths = Counter(len(cells) for _, cells in rows[:_ROWS_JUDGED] if len(cells) > 1)
    if not widths:
        return rows
    width = widths.most_common(1)[0][0]
    return _one_separator(_with_units_joined(rows, width) if separator == " " else rows, width)
