"""A workbook of Excel 95 to 2003, which is a stream of records ([MS-XLS])."""

from collections.abc import Iterator
from itertools import pairwise
from struct import unpack_from

from fatiguelife._reading.spreadsheets import ole
from fatiguelife._reading.spreadsheets.survey import LoadedBook, Lost, Survey

_BEGIN, _END, _PASSWORD, _SHEET = 0x809, 0x00A, 0x02F, 0x085
_FORMULA, _BOOLEAN_OR_ERROR, _RUN_OF_NUMBERS = 0x006, 0x205, 0x0BD
_NUMBERS_AND_TEXTS = {0x203, 0x27E, 0x204, 0x0FD, 0x0D6}
_CELLS = {_FORMULA, _BOOLEAN_OR_ERROR, _RUN_OF_NUMBERS, *_NUMBERS_AND_TEXTS}
_ERROR_RESULT, _EMPTY_RESULT = 2, 3
_ERRORS = {
    0x00: "#NULL!",
    0x07: "#DIV/0!",
    0x0F: "#VALUE!",
    0x17: "#REF!",
    0x1D: "#NAME?",
    0x24: "#NUM!",
    0x2A: "#N/A",
}


def book(data: bytes) -> LoadedBook:
    stream = ole.stream(data, "workbook", "book")
    starts: list[int] = []
    for kind, record in _records(stream):
        if kind == _PASSWORD:
            raise ValueError("the workbook is encrypted")
        if kind == _SHEET:
            starts += unpack_from("<I", record)
    # Each sheet must end before the next begins, so that no record is read twice.
    ends = dict(pairwise([*sorted(starts), len(stream)]))
    if len(ends) < len(starts):
        raise ValueError("two sheets begin at one place")
    sheets = [_Sheet(stream[start : ends[start]]) for start in starts]
    # A program that does not calculate stores empty text as the result of every formula.
    if not any(sheet.has_results for sheet in sheets):
        for sheet in sheets:
            for row, column in sheet.empty_results:
                sheet.lose(row, column, "=(a formula with no stored result)")
    return LoadedBook(data, [sheet.survey for sheet in sheets])


def _records(stream: bytes) -> Iterator[tuple[int, bytes]]:
    """Those of the section that `stream` begins with, less those of any chart within it."""
    at = depth = 0
    while True:
        kind, length = unpack_from("<HH", stream, at)
        at += 4 + length
        depth += (kind == _BEGIN) - (kind == _END)
        if depth < 1:
            return
        if depth == 1:
            yield kind, stream[at - length : at]


class _Sheet:
    def __init__(self, stream: bytes) -> None:
        self.survey = Survey()
        self.has_results = False
        self.empty_results: list[tuple[int, int]] = []
        for kind, record in _records(stream):
            if kind in _CELLS:
                self._add(kind, record)

    def lose(self, row: int, column: int, text: str) -> None:
        self.survey.lost.append(Lost(range(row, row + 1), range(column, column + 1), text))

    def _add(self, kind: int, record: bytes) -> None:
        row, column = (index + 1 for index in unpack_from("<HH", record))
        count = (len(record) - 6) // 6 if kind == _RUN_OF_NUMBERS else 1
        self.survey.reach(row, column + count - 1)
        if kind == _BOOLEAN_OR_ERROR and record[7]:
            self.lose(row, column, _ERRORS.get(record[6], "#ERROR"))
        elif kind == _FORMULA:
            other_than_number = record[6] if record[12:14] == b"\xff\xff" else None
            if other_than_number == _EMPTY_RESULT:
                self.empty_results.append((row, column))
            else:
                self.has_results = True
            if other_than_number == _ERROR_RESULT:
                self.lose(row, column, _ERRORS.get(record[8], "#ERROR"))
