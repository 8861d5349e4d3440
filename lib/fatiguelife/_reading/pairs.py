"""Columns with two numbers in each cell: a range of ages, or failed out of inspected."""

import re
from dataclasses import replace

from fatiguelife._reading import headers, vocabulary
from fatiguelife._reading.column import Cell, Column, as_text, find
from fatiguelife._reading.concerns import Choice, Log
from fatiguelife._reading.numbers import is_number, is_numeric, unmarked
from fatiguelife._reading.options import Name

_NUMBER = r"(\d[\d.,]*?)"
_RANGE = re.compile(rf"[(\[]?{_NUMBER} ?(?:[-–;]|to|, |,(?=.*[)\]])) ?(\d[\d.,]*|inf|∞)[)\]]?")
_FRACTION = re.compile(r"(\d+) ?(?:/|of|out of) ?(\d+)")
_SPANS = vocabulary.TIME | {"interval", "range", "period", "class", "bin"}
_ENDS = "lower", "upper"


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


def _halves(columns: list[Column], whole: Column, names: tuple[str, str], log: Log) -> list[Column]:
    log.notes.append(
        f"The cells of {whole} were split into two columns, {names[0]!r} and {names[1]!r}."
    )
    cells = zip(*map(_ends if names == _ENDS else _fraction, whole.cells), strict=True)
    parts = [replace(whole, header=n, cells=c) for n, c in zip(names, cells, strict=True)]
    return [part for column in columns for part in (parts if column is whole else [column])]


def divided(columns: list[Column], time: Name, log: Log) -> tuple[list[Column], Name]:
    """Split a column of ranges or fractions. Return `time` too, or None if it was split."""
    if time is not None:
        ranged = _mostly(_RANGE, whole := find(columns, time))
        return (_halves(columns, whole, _ENDS, log), None) if ranged else (columns, time)
    timed = any(headers.mentions(c, vocabulary.TIME) and is_numeric(c) for c in columns)
    for column in columns:
        headed = headers.mentions(column, _SPANS)
        if (headed or not (timed or headers.is_known(column))) and _mostly(_RANGE, column):
            if headed and not timed:
                return _halves(columns, column, _ENDS, log), None
            when = f"If each unit failed within the range in {column}"
            log.warn(
                f"{column} contains ranges, but was not used", Choice(when, {"time": column.handle})
            )
        elif headers.mentions(column, vocabulary.FAILED_UNITS) and _mostly(_FRACTION, column):
            return _halves(columns, column, ("failed", "inspected"), log), None
    return columns, None
