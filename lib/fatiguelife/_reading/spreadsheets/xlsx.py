"""An xlsx or xlsm workbook.

`openpyxl.load_workbook` would make an object for every cell of a merged range, and it rejects a
whole file for an unusual font or filter. So openpyxl is given only the parts that matter here.
"""

import io
from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring, iterparse

from openpyxl.packaging.relationship import get_dependents, get_rels_path
from openpyxl.reader.strings import read_string_table
from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils import range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH
from openpyxl.utils.escape import unescape
from openpyxl.worksheet._reader import WorkSheetParser
from openpyxl.xml.constants import SHEET_MAIN_NS

from fatiguelife._reading import limits
from fatiguelife._reading.spreadsheets import display
from fatiguelife._reading.spreadsheets.archive import Archive
from fatiguelife._reading.spreadsheets.sheet import ROWS_THAT_SHOW_A_TABLE, Sheet

_STRICT = b"http://purl.oclc.org/ooxml/spreadsheetml/main"
_MAIN = f"{{{SHEET_MAIN_NS}}}"
_TRUE = ("1", "true")


def sheets(archive: Archive, only: int | None) -> Iterator[Sheet]:
    """The sheet with the index `only`, or else every sheet. Of several, only the top is read."""
    book = _Book(archive)
    listed = book.sheets if only is None else [book.sheets[only]]
    for sheet, path in listed:
        book.fill(sheet, path, whole=len(listed) == 1)
        yield sheet


def _is_hidden(element: Element, size: str) -> bool:
    return element.get("hidden") in _TRUE or float(element.get(size) or 1) == 0


class _Book:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        main = self._linked("", "officeDocument") or "xl/workbook.xml"
        root = fromstring(self._xml(main))
        from_1904 = any(e.get("date1904") in _TRUE for e in root.findall("{*}workbookPr"))
        self._epoch = MAC_EPOCH if from_1904 else WINDOWS_EPOCH

        links = get_dependents(archive, get_rels_path(main))
        paths = {link.Id: link.target for link in links if not link.Type.endswith("chartsheet")}
        self.sheets: list[tuple[Sheet, str]] = []
        for element in root.findall("{*}sheets/{*}sheet"):
            ids = [value for key, value in element.items() if key.endswith("}id")]
            if ids and (path := paths.get(ids[0], "")) in archive:
                hidden = element.get("state") in ("hidden", "veryHidden")
                self.sheets.append((Sheet(element.attrib["name"], hidden), path))
        if len({path.lower() for _, path in self.sheets}) < len(self.sheets):
            raise ValueError("sheets that share a part would escape the limit on unpacked bytes")

        strings = read_string_table(io.BytesIO(self._shared(main, "sharedStrings")))
        self._parser = WorkSheetParser(None, strings, data_only=True)
        styles = fromstring(self._shared(main, "styles"))
        codes = BUILTIN_FORMATS | {
            int(e.attrib["numFmtId"]): e.get("formatCode")
            for e in styles.findall("{*}numFmts/{*}numFmt")
        }
        formats = styles.findall("{*}cellXfs/{*}xf")
        self._codes = {k: codes.get(int(e.get("numFmtId", 0))) for k, e in enumerate(formats)}
        self._conditional_marks = {
            str(k)
            for k, style in enumerate(styles.findall("{*}dxfs/{*}dxf"))
            for e in style.findall("{*}numFmt")
            if display.may_show_mark(e.get("formatCode", ""))
        }

    def _linked(self, part: str, kind: str) -> str | None:
        path = get_rels_path(part)
        links = get_dependents(self._archive, path) if path in self._archive else []
        return next((link.target for link in links if link.Type.endswith(f"/{kind}")), None)

    def _shared(self, main: str, kind: str) -> bytes:
        path = self._linked(main, kind) or f"xl/{kind}.xml"
        return self._xml(path) if path in self._archive else b"<none/>"

    def _xml(self, path: str) -> bytes:
        """Strict OOXML differs here only in its namespace."""
        return self._archive.read(path).replace(_STRICT, SHEET_MAIN_NS.encode())

    def fill(self, sheet: Sheet, path: str, *, whole: bool) -> None:
        xml = self._xml(path)
        if whole:  # counting takes a moment, where parsing up to a limit would take a minute
            limits.require_within(xml.count(b"<row ") + xml.count(b"<row>"), limits.ROWS, "rows")
            limits.require_within(xml.count(b"<c ") + xml.count(b"<c>"), limits.CELLS, "cells")
        self._parser.row_counter = 0
        for _, element in iterparse(io.BytesIO(xml)):
            tag = element.tag.removeprefix(_MAIN)
            if tag == "row":
                row = int(float(element.get("r") or self._parser.row_counter + 1))
                if row > ROWS_THAT_SHOW_A_TABLE and not whole:
                    sheet.complete = False
                    return
                self._parser.row_counter, self._parser.col_counter = row, 0
                for cell in element.findall(_MAIN + "c"):
                    sheet.put(*self._cell(sheet, cell))
                if _is_hidden(element, "ht"):
                    sheet.hidden_rows.append(range(row, row + 1))
                element.clear()
            elif tag == "col" and _is_hidden(element, "width"):
                sheet.hide_columns(int(element.attrib["min"]), int(element.attrib["max"]))
            elif tag == "mergeCell":
                left, top, right, bottom = range_boundaries(element.attrib["ref"])
                if left and top:
                    sheet.merged.append((range(top, bottom + 1), range(left, right + 1)))
            elif tag == "cfRule" and element.get("dxfId") in self._conditional_marks:
                sheet.has_conditional_marks = True
        if element.tag == element.tag.removeprefix(_MAIN):
            raise ValueError("the sheet is not in Excel's namespace")

    def _cell(self, sheet: Sheet, element: Element) -> tuple[int, int, str | float]:
        """The cell's row, column and value."""
        try:
            cell = self._parser.parse_cell(element)
        except ValueError:  # some programs store text, such as NaN, where a number belongs
            element.set("t", "str")
            self._parser.col_counter -= 1
            cell = self._parser.parse_cell(element)
        value, kind = cell["value"], element.get("t")
        if value is None:
            formula = element.findtext(_MAIN + "f")
            gave_empty_text = kind == "str" and element.find(_MAIN + "v") is not None
            value = "#ERROR" if kind == "e" else ""
            if formula is not None and not gave_empty_text:
                value = f"={formula}"
        elif kind == "d":
            value = display.date_cell(value)
        elif type(value) in (int, float):
            code = self._codes.get(cell["style_id"] or 0) or "General"
            value = display.excel_cell(sheet, float(value), code, self._epoch)
        else:
            value = unescape(str(value)).strip()
        return cell["row"], cell["column"], value
