"""An OpenDocument spreadsheet.

It is read as a stream. The libraries for this format hold the whole document as a tree, which
takes many times the memory that the limits allow.
"""

import io
import re
from collections.abc import Iterator
from datetime import datetime
from itertools import product
from xml.etree.ElementTree import Element, iterparse

from fatiguelife._reading import limits
from fatiguelife._reading.spreadsheets import display
from fatiguelife._reading.spreadsheets.archive import Archive
from fatiguelife._reading.spreadsheets.sheet import Sheet

CONTENT = "content.xml"
_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "table", "text")
)
_ERROR = re.compile(r"#[A-Z].*|Err:\d+")
_TIME_OF_DAY = re.compile(r"PT([01]\d|2[0-3])H(\d\d)M(\d\d(?:\.\d+)?)S")


def sheets(archive: Archive) -> Iterator[Sheet]:
    hiding_styles: set[str | None] = set()

    def is_hidden(element: Element) -> bool:
        visibility = element.get(_TABLE + "visibility", "visible")
        return visibility != "visible" or element.get(_TABLE + "style-name") in hiding_styles

    is_spreadsheet, depth = False, 0  # a drawing on a sheet may hold a table of its own
    for event, element in iterparse(io.BytesIO(archive.read(CONTENT)), ["start", "end"]):
        tag = element.tag.removeprefix(_TABLE)
        if tag == "table" and (depth or _TABLE + "name" in element.attrib):
            depth += 1 if event == "start" else -1
            if (event, depth) == ("start", 1):
                sheet = Sheet(element.attrib[_TABLE + "name"], is_hidden(element))
                rows = columns = range(1)
            elif depth == 0:
                yield sheet
        elif event == "start":
            is_spreadsheet = is_spreadsheet or tag == _OFFICE + "spreadsheet"
        elif tag == _STYLE + "style" and any(map(_hides, element)):
            hiding_styles.add(element.attrib[_STYLE + "name"])
        elif tag == "table-column" and depth == 1:
            columns = _span(columns.stop, element, "columns-repeated")
            if is_hidden(element):
                sheet.hide_columns(columns[0], columns[-1])
        elif tag == "table-row" and depth == 1:
            rows = _span(rows.stop, element, "rows-repeated")
            _add_rows(sheet, rows, element)
            if is_hidden(element):
                sheet.hidden_rows.append(rows)
            element.clear()
    if not is_spreadsheet:
        raise ValueError("another kind of OpenDocument file")


def _hides(properties: Element) -> bool:
    size = properties.get(_STYLE + "row-height") or properties.get(_STYLE + "column-width", "")
    return properties.get(_TABLE + "display") == "false" or bool(re.fullmatch("[0.]+[a-z]*", size))


def _span(first: int, element: Element, name: str) -> range:
    count = int(element.get(f"{_TABLE}number-{name}", 1))
    if count < 1:
        raise ValueError(f"number-{name} is {count}")
    return range(first, first + count)


def _add_rows(sheet: Sheet, rows: range, row: Element) -> None:
    """Only filled cells count: a sheet often ends in a million empty rows, written as one."""
    columns = range(1)
    for element in row:
        columns = _span(columns.stop, element, "columns-repeated")
        # A cell beneath a merged one may keep a value that the user cannot see.
        cell = _cell(sheet, element) if element.tag == _TABLE + "table-cell" else ""
        if cell == "":
            continue
        limits.require_within(rows[-1], limits.ODS_ROWS, "rows in an ods file")
        sheet.reach(rows[-1], columns[-1], is_table=True)
        is_merged = any(key.endswith("-spanned") for key in element.attrib)
        for top, left in product(rows, columns):
            sheet.put(top, left, cell)
            if is_merged:
                sheet.merged.append(
                    (_span(top, element, "rows-spanned"), _span(left, element, "columns-spanned"))
                )


def _cell(sheet: Sheet, element: Element) -> str | float:
    paragraphs = element.findall(_TEXT + "p")
    shown = "\n".join(map(_text, paragraphs)).strip()
    formula = element.get(_TABLE + "formula")
    if formula and _ERROR.fullmatch(shown):  # some programs store an error as a zero
        return shown
    if number := element.get(_OFFICE + "value"):
        return display.number_cell(sheet, float(number), shown)
    if day := element.get(_OFFICE + "date-value"):
        return _date(day, shown)
    if duration := element.get(_OFFICE + "time-value"):
        clock = _TIME_OF_DAY.fullmatch(duration)
        return ":".join(clock.groups()) if clock else duration
    if truth := element.get(_OFFICE + "boolean-value"):
        return str(truth.lower() in ("true", "1"))
    text = element.get(_OFFICE + "string-value")
    if formula and text is None and not paragraphs:
        return "=" + formula.partition("=")[2]
    return (text or shown).strip()


def _date(stored: str, shown: str) -> str:
    try:
        return display.date_cell(datetime.fromisoformat(stored))
    except ValueError:
        return shown or stored


def _text(element: Element) -> str:
    if element.tag in (_TEXT + "s", _TEXT + "tab", _TEXT + "line-break"):
        return " " * min(int(element.get(_TEXT + "c", 1)), 100)
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
