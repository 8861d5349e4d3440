"""Columns with two numbers in each cell: a range of ages, or failed out of inspected."""

import re
from dataclasses import replace

from fatiguelife._reading import headers, vocabulary
from fatiguelife._reading.column import Cell, Column, as_text
from fatiguelife._reading.concerns import Log
from fatiguelife._reading.numbers import is_number, is_numeric, unmarked

_NUMBER = r"(\d[\d.,]*?)"
_RANGE = re.compile(rf"[(\[]?{_NUMBER} ?(?:[-–;]|to|, |,(?=.*[)\]])) ?(\d[\d.,]*|inf|∞)[)\]]?")
_FRACTION = re.compile(r"(\d+) ?(?:/|of|out of) ?(\d+)")
_SPANS = vocabulary.TIME | {"interval", "range", "period", "class", "bin"}


def _ends(cell: Cell) -> tuple[Cell, Cell]:
    text = as_text(cell)
    if found := _RANGE.fullmatch(text.casefold()):
        return found[1], found[2]
    if text[:1] in "<≤":
        return "0", text[1:].lstrip("= ") or "?"
    return (unmarked(text), "") if unmarked(text) != text else (text, text)


def _fraction(cell: Cell) -> tuple[Cell, Cell]:
    found = _FRACTION.fullmatch(as_text(cell))
    return (found[1], found[2]) if found else (cell, cell)


def _mostly(pattern: re.Pattern[str], column: Column) -> bool:
    cells = [as_text(cell).casefold() for cell in column.glance.cells[:200]]
    return 2 * sum(bool(pattern.fullmatch(c)) and not is_number(c) for c in cells) >= len(cells)


def divided(columns: list[Column], log: Log) -> list[Column]:
    timed = any(headers.mentions(c, vocabulary.TIME) and is_numeric(c) for c in columns)
    for place, column in enumerate(columns):
        ranged = headers.mentions(column, _SPANS) and _mostly(_RANGE, column)
        if ranged and timed:
            log.warn(f"{column} contains ranges, which are read only if no other column has times")
        if ranged and not timed:
            names, split = ("lower", "upper"), _ends
        elif headers.mentions(column, vocabulary.FAILED_UNITS) and _mostly(_FRACTION, column):
            names, split = ("failed", "inspected"), _fraction
        else:
            continue
        log.notes.append(
            f"The cells of {column} were split into two columns, {names[0]!r} and {names[1]!r}."
        )
        halves = zip(names, zip(*map(split, column.cells), strict=True), strict=True)
        parts = [replace(column, header=name, cells=cells) for name, cells in halves]
        return [*columns[:place], *parts, *columns[place + 1 :]]
    return columns
