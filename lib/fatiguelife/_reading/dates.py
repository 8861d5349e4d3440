"""Dates as people write them, in days."""

import re
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._reading import vocabulary
from fatiguelife._reading.column import Cell, Column, as_text, quoted, remembered
from fatiguelife._reading.concerns import Choice, Log, Unclear

_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec"
_NAME = rf"(?:{_MONTHS.replace(' ', '|')})[a-z]{{0,6}}"
_YEAR = r"(?P<year>\d{4}|\d\d)"
_CLOCK = (
    r"(?:(?:t|,? +)(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d(?:\.\d+)?))?"
    r" ?(?P<half>[ap]m)?(?P<zone>z|[-+]\d\d:?\d\d)?)?"
)
_FORMS = [
    re.compile(form + _CLOCK, re.IGNORECASE | re.ASCII)
    for form in [
        r"(?P<year>\d{4})(?P<mark>[-/.])(?P<month>\d\d?)(?P=mark)(?P<day>\d\d?)",
        rf"(?P<day>\d\d?)\.(?P<month>\d\d?)\.{_YEAR}",
        rf"(?P<one>\d\d?)(?P<mark>[-/])(?P<two>\d\d?)(?P=mark){_YEAR}",
        rf"(?P<day>\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(?P<month>{_NAME})[.,]?[-/ ]?{_YEAR}",
        rf"(?P<month>{_NAME})\.?[-/ ](?P<day>\d\d?)(?:st|nd|rd|th)?,?[-/ ]{_YEAR}",
    ]
]
_DIGITS_ONLY = re.compile(r"(?P<year>(?:19|20)\d\d)(?P<month>0\d|1[0-2])(?P<day>[0-2]\d|3[01])")
# What databases and spreadsheets write for no date.
_STAND_IN = re.compile(r"(?<!:\d\d\.)\b[29]999(?:\b|1231)|^(?:0000-00-00|1899-12-3[01]|1900-01-00)")
_LAST_YEAR_OF_THIS_CENTURY = 68


def _parts(cell: Cell) -> dict[str, str] | None:
    text = as_text(cell)
    found = next(filter(None, (form.fullmatch(text) for form in [*_FORMS, _DIGITS_ONLY])), None)
    return {name: part for name, part in found.groupdict().items() if part} if found else None


def is_date(cell: Cell) -> bool:
    return isinstance(cell, str) and any(form.fullmatch(cell) for form in _FORMS)


def is_missing(cell: Cell) -> bool:
    text = as_text(cell).casefold()
    return text in vocabulary.NO_DATE or bool(_STAND_IN.search(text))


def _filled(cells: Iterable[Cell]) -> list[Cell]:
    return [cell for cell in cells if not is_missing(cell)]


@remembered
def holds_dates(column: Column) -> bool:
    """Eight digits are a date only if every cell is such a one."""
    cells = _filled(column.glance.cells)[:200]
    if cells and all(_DIGITS_ONLY.fullmatch(as_text(cell)) for cell in cells):
        return any(int(as_text(cell)[6:]) for cell in cells)
    return 2 * sum(map(is_date, cells)) > len(cells)


def _day(parts: dict[str, str], order: str) -> float:
    if "one" in parts:
        day, month = (parts["one"], parts["two"])[:: 1 if order == "dmy" else -1]
    else:
        day, month = parts["day"], parts["month"]
    year, hour = int(parts["year"]), int(parts.get("hour", 0))
    if len(parts["year"]) == 2:
        year += 2000 if year <= _LAST_YEAR_OF_THIS_CENTURY else 1900
    if half := parts.get("half"):
        hour = hour % 12 + 12 * (half.casefold() == "pm")
    number = int(month) if month.isdigit() else _MONTHS.split().index(month[:3].casefold()) + 1
    zone = datetime.strptime(parts["zone"].upper(), "%z").tzinfo if "zone" in parts else UTC
    moment = datetime(year, number, int(day), hour, int(parts.get("minute", 0)), tzinfo=zone)
    return (moment.timestamp() + float(parts.get("second", 0))) / 86400


def _order(parsed: dict[Cell, dict[str, str]], log: Log) -> str:
    pairs = {cell: (int(p["one"]), int(p["two"])) for cell, p in parsed.items() if "one" in p}
    for order, place, first in [("dmy", 0, "day"), ("mdy", 1, "month")]:
        if proof := next((cell for cell, pair in pairs.items() if pair[place] > 12), None):
            log.notes.append(f"Dates were read {first} first, as {quoted(proof)} requires.")
            return order
    if unclear := next((cell for cell, (one, two) in pairs.items() if one != two), None):
        raise Unclear(
            f"it is not clear whether dates such as {quoted(unclear)} have the day or the month "
            "first",
            Choice("If the day is first", {"dates": "dmy"}),
            Choice("If the month is first", {"dates": "mdy"}),
        )
    return "dmy"


def days(columns: Sequence[Column], order: str | None, log: Log) -> list[Floats]:
    """Since 1970, with NaN for no date. The columns share one order of day and month."""
    cells = _filled(dict.fromkeys(cell for column in columns for cell in column.cells))
    parsed = {cell: parts for cell in cells if (parts := _parts(cell))}
    order, values = order or _order(parsed, log), {}
    for cell in cells:
        try:
            values[cell] = _day(parsed[cell], order)
        except (KeyError, ValueError):
            column = next(column for column in columns if cell in column.distinct)
            problem = "a date is needed, in the same format as the others"
            raise column.error(column.cells.index(cell), problem) from None
    return [np.array([values.get(cell, np.nan) for cell in column.cells]) for column in columns]
