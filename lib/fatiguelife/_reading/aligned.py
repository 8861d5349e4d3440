"""Rows whose cells were lined up by eye, or whose separator changes on the way."""

import re
from collections import Counter
from itertools import zip_longest

from fatiguelife._reading.column import Cell, Row, as_text, filled
from fatiguelife._reading.numbers import is_number

_ROWS_JUDGED, _WIDEST_LINE = 1000, 500


def _words(cells: list[Cell]) -> list[Cell]:
    return [word for cell in cells for word in as_text(cell).split()]


def _divided(cells: list[Cell], width: int) -> list[Cell]:
    """A row of one cell, by another separator that gives it the table's width."""
    if len(only := filled(cells)) != 1 or is_number(only[0]):
        return cells
    for gap in (r"\t", ";", ",", r"\s\s+", r"\s+(?![(\[])"):
        if len(parts := re.split(gap, as_text(only[0]))) == width:
            return [part.strip() for part in parts]
    return cells


def _one_separator(rows: list[Row], width: int) -> list[Row]:
    """Of the rows with no number, only the one just above the data can be their header."""
    divided = [(number, _divided(cells, width)) for number, cells in rows]
    places = [k for k, (_, cells) in enumerate(divided[:_ROWS_JUDGED]) if filled(cells)]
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
    table = [cells for _, cells in rows if len(filled(cells)) > 1]
    if len({len(cells) for cells in table}) < 2:
        return None
    has_gaps = any("" in cells[: len(filled(cells))] for cells in table)
    for split in (filled, _words)[: 1 if has_gaps else 2]:
        if len({len(split(cells)) for cells in table}) == 1 and (has_gaps or split is _words):
            width = len(split(table[0]))
            return [(n, split(c) if len(split(c)) == width else c) for n, c in rows]
    return None


def _spans(lines: list[str]) -> list[tuple[int, int]]:
    """The stretches between the gaps, two or more spaces wide, that run through every line."""
    inked = ("x" if set(marks) != {" "} else " " for marks in zip_longest(*lines, fillvalue=" "))
    return [found.span() for found in re.finditer(r"x+(?: x+)*", "".join(inked))]


def by_position(lines: list[str], rows: list[Row]) -> list[Row]:
    """Splitting at spaces would shift the cells after a blank one, so fixed columns are used."""
    used = [k for k, (_, cells) in enumerate(rows[:_ROWS_JUDGED]) if cells]
    if len({len(rows[k][1]) for k in used}) < 2 or max(map(len, lines)) > _WIDEST_LINE:
        return rows
    # Titles run across the gaps, so the table starts where it has the most columns.
    tables = [[lines[k] for k in used[start:]] for start in range(min(len(used) // 2, 10) + 1)]
    table = max(tables, key=lambda one: len(_spans(one)))
    starts, first = [0, *(start for start, _ in _spans(table)[1:])], used[-len(table)]
    # Fewer columns than any row of data has means that some are only one space apart.
    later = [rows[k][1] for k in used[len(used) // 2 :] if any(map(is_number, rows[k][1]))]
    if len(starts) < min(map(len, later), default=0):
        return rows
    cut: list[Row] = [
        (number, [line[a:b].strip() for a, b in zip_longest(starts, starts[1:])])
        for (number, _), line in zip(rows[first:], lines[first:], strict=False)
    ]
    # Later lines were not judged, and two numbers in one cell show a gap that was missed.
    split = any(line[a - 1 : a].strip() for line in lines[first:] for a in starts[1:])
    joined = any(re.match(r"[\d.,+]+\s+[\d.,+]+$|.*\t", str(c)) for _, row in cut for c in row)
    return rows if split or joined or len(starts) < 2 else rows[:first] + cut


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
    return _one_separator(rows, widths.most_common(1)[0][0]) if widths else rows
