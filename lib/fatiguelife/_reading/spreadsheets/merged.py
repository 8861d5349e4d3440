"""Give a merged cell's value to the cells that it covers."""

import re
from itertools import product

from fatiguelife._reading import headers, limits
from fatiguelife._reading.column import Cell, as_text
from fatiguelife._reading.numbers import is_number
from fatiguelife._reading.spreadsheets.sheet import Sheet

_DATE_OR_BOUND = re.compile(r"<?\d[\d.:/ -]*")


def fill(sheet: Sheet, *, skip_hidden: bool) -> int:
    """Return the number of merged cells whose value was repeated."""
    merged = _lifted(sheet)
    for value, rows, columns in merged:
        sheet.put(rows[0], columns[0], value)
    # A column with nothing of its own only makes its neighbour wider.
    used = {k for cells in sheet.rows.values() for k, cell in enumerate(cells, 1) if cell != ""}
    # A row of data has a number or a date, merged or not. Any other is a title, header or remark.
    data = {number for number, cells in sheet.rows.items() if any(map(_is_value, cells))}
    data.update(*(rows for value, rows, _ in merged if _is_value(value)))
    first, count = min(data, default=0), 0
    for value, rows, columns in merged:
        # An empty row stays empty, and a row of units beneath the headers stays as it is.
        down = [n for n in rows if n in data or not headers.is_units(sheet.rows.get(n, []))]
        if down and down[0] < first <= down[-1]:  # a remark beside the table is not a header
            sheet.put(rows[0], columns[0], "")
            down = [n for n in down if n >= first]
        seen = [k for k in columns if not (skip_hidden and k in sheet.hidden_columns)]
        across = [k for k in seen if k in used] or seen[:1]
        places = [(n, k) for n in down for k in (across if n in data else across[:1])]
        for row, column in places:
            sheet.put(row, column, value)
        count += len(places) > 1
    return count


def _is_value(cell: Cell) -> bool:
    return is_number(cell) or bool(_DATE_OR_BOUND.fullmatch(as_text(cell)))


def _lifted(sheet: Sheet) -> list[tuple[Cell, range, range]]:
    """Each filled merged cell. What lies beneath it is erased, since the user cannot see that."""
    height, width = max(sheet.rows, default=0), max(map(len, sheet.rows.values()), default=0)
    merged = [(sheet.get(r[0], c[0]), r, c) for r, c in sheet.merged if r and c]
    area = 0
    for value, rows, columns in merged:
        if value == "":  # it fills nothing, so it may be as large as it likes
            rows = range(rows.start, min(rows.stop, height + 1))
            columns = range(columns.start, min(columns.stop, width + 1))
        area += max(rows.stop - rows.start, 0) * max(columns.stop - columns.start, 0)
        limits.require_within(area, limits.CELLS, "cells")
        limits.require_within(rows.stop - 1, limits.ROWS, "rows")
        for row, column in product(rows, columns) if columns else ():
            sheet.put(row, column, "")
    return [each for each in merged if each[0] != ""]
