"""An OpenDocument spreadsheet."""

import re

from fatiguelife._reading import limits
from fatiguelife._reading.spreadsheets.archive import Archive, packed, xml_parser
from fatiguelife._reading.spreadsheets.survey import LoadedBook, Lost, Survey

CONTENT = "content.xml"
_TYPE = b"application/vnd.oasis.opendocument.spreadsheet"
_CELLS = ("table:table-cell", "table:covered-table-cell")
_VALUES = {f"office:{kind}value" for kind in ("", "string-", "date-", "time-", "boolean-")}
_ERROR = re.compile(r"#[A-Z].*|Err:\d+")


def book(archive: Archive) -> LoadedBook:
    content = archive.xml(CONTENT)
    surveys = _Surveyor(content).surveys
    if not surveys or b"<office:spreadsheet" not in content:
        raise ValueError("another kind of OpenDocument file")
    parts = [("mimetype", _TYPE), ("META-INF/manifest.xml", b""), (CONTENT, content)]
    return LoadedBook(packed(parts), surveys)


def _repeats(attributes: dict[str, str], name: str) -> int:
    count = int(attributes.get(name, 1))
    if count < 1:
        raise ValueError(f"{name} is {count}")
    return count


def _lost_text(cell: dict[str, str], shown: str | None) -> str | None:
    """`shown` is the text of the cell's paragraphs, if it has any."""
    formula = cell.get("table:formula")
    if shown is None:
        has_result = formula is None or not _VALUES.isdisjoint(cell)
        return None if has_result else "=" + (formula or "").partition("=")[2]
    if formula is not None and _ERROR.fullmatch(shown):  # some programs store it as a zero
        return shown
    is_text = cell.get("office:value-type") == "string" and "office:string-value" not in cell
    return None if is_text or any(map(cell.get, _VALUES)) else shown


class _Surveyor:
    """Only filled cells count: a sheet often ends in a million empty rows, written as one."""

    def __init__(self, content: bytes) -> None:
        self.surveys: list[Survey] = []
        self._in_sheet = False
        self._rows = self._columns = range(1)
        self._cell: dict[str, str] = {}
        self._depth = 0  # within a cell, which may hold comments, drawings and their tables
        self._shown: list[str] | None = None
        self._in_paragraph = False
        parser = xml_parser()
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._characters
        parser.Parse(content, True)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if self._depth:
            self._depth += 1
            if self._depth == 2 and tag == "text:p":
                self._in_paragraph, self._shown = True, self._shown or []
        elif tag in _CELLS and self._in_sheet:
            first, count = self._columns.stop, _repeats(attributes, "table:number-columns-repeated")
            self._columns = range(first, first + count)
            self._cell, self._shown, self._depth = attributes, None, 1
        elif tag == "table:table-row":
            first, count = self._rows.stop, _repeats(attributes, "table:number-rows-repeated")
            self._rows, self._columns = range(first, first + count), range(1)
        elif tag == "table:table" and "table:name" in attributes:
            self.surveys.append(Survey())
            self._in_sheet, self._rows = True, range(1)

    def _characters(self, text: str) -> None:
        if self._in_paragraph and self._shown is not None:
            self._shown.append(text)

    def _end(self, tag: str) -> None:
        if self._depth:
            self._depth -= 1
            if self._depth == 1:
                self._in_paragraph = False
            elif self._depth == 0:
                self._end_cell()
        elif tag == "table:table":
            self._in_sheet = False

    def _end_cell(self) -> None:
        cell, survey = self._cell, self.surveys[-1]
        lost = _lost_text(cell, None if self._shown is None else "".join(self._shown).strip())
        if lost or "office:value-type" in cell or "table:formula" in cell or cell.keys() & _VALUES:
            limits.require_within(self._rows[-1], limits.ODS_ROWS, "rows in an ods file")
            survey.reach(self._rows[-1], self._columns[-1])
        if lost:
            survey.lost.append(Lost(self._rows, self._columns, lost))
