"""A stored value as its number format shows it: a number, a date, or a time with a mark."""

import operator
import re
from contextlib import suppress
from datetime import date, datetime, time
from functools import cache

from openpyxl.styles.numbers import is_date_format, is_timedelta_format
from openpyxl.utils.datetime import from_excel

from fatiguelife._reading.spreadsheets.sheet import Sheet

_SECTION = re.compile(r'(?:^|;)((?:"[^"]*"|[\\_*].|[^;])*)')
_CONDITION = re.compile(r"\[([<>=]+) *(-?[\d.]+(?:E[-+]?\d+)?)\]", re.IGNORECASE)
_COMPARISONS = {"<": operator.lt, "=": operator.eq, ">": operator.gt}
# Quoted text and an escaped character are shown. Colours, conditions and padding are not.
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].')
_ZERO_DATES = (datetime(1899, 12, 30), date(1899, 12, 30))


def excel_cell(sheet: Sheet, number: float, code: str, epoch: datetime) -> str | float:
    """`code` is the cell's number format."""
    if code == "General":
        return number
    if is_date_format(code):
        if number == 0 and re.search("[dy]", _LITERAL.sub("", code), re.IGNORECASE):
            return "0:00:00" if is_timedelta_format(code) else ""
        with suppress(OverflowError, ValueError):
            return date_cell(from_excel(number, epoch, is_timedelta_format(code)))
    return number_cell(sheet, number, _pattern(_section(code, number)))


def date_cell(value: object) -> str:
    if value in _ZERO_DATES:
        return ""
    is_midnight = isinstance(value, datetime) and value.time() == time()
    return str(value)[:10] if is_midnight else str(value)


def number_cell(sheet: Sheet, number: float, shown: str) -> str | float:
    """The number in full, with the censoring mark that `shown` has, if any."""
    template = _mark(shown)
    if not template:
        return number
    sheet.has_marks = True
    digits = repr(number).removesuffix(".0")
    # With exactly three decimals, the point could be taken for a thousands separator.
    return template.format(digits + "0" if re.search(r"\.\d{3}$", digits) else digits)


def may_show_mark(code: str) -> bool:
    return any(_mark(_pattern(section)) for section in _SECTION.findall(code))


def _mark(shown: str) -> str:
    if re.match(r"\s*[>≥].*[\d#?]", shown):
        return ">{}"
    if re.match(r"\s*[<≤].*[\d#?]", shown):
        return "<{}"
    return "{}+" if re.search(r"[\d#?][^\d#?]*\+(?!/?[-−])[^\d#?]*$", shown) else ""


@cache
def _pattern(section: str) -> str:
    """Roughly what the section shows, with placeholders for the digits."""
    return re.sub("(?i)general|@", "0", _LITERAL.sub(r"\1\2", section))


def _section(code: str, number: float) -> str:
    """The first section whose condition the number meets. By default they go by its sign."""
    *sections, last = [s for s in _SECTION.findall(code)[:3] if "@" not in s] or [code]
    by_sign = ["[>0]", "[<0]"] if len(sections) == 2 else ["[>=0]"] * len(sections)
    for section, default in zip([*sections, last], [*by_sign, "[<=>0]"], strict=True):
        signs, bound = _CONDITION.findall(section + default)[0]
        if any(_COMPARISONS[sign](number, float(bound)) for sign in signs):
            return section
    return ""
