"""The rows of an xlsx, xls or ods workbook."""

from collections.abc import Iterable
from numbers import Real
from typing import Any, Protocol

from fatiguelife._errors import DataError
from fatiguelife._reading.column import Cell, Row, quoted
from fatiguelife._reading.concerns import Choice, Unclear
from fatiguelife._reading.numbers import is_number
from fatiguelife._reading.spreadsheets import ods, xls, xlsx
from fatiguelife._reading.spreadsheets.archive import Archive
from fatiguelife._reading.spreadsheets.calamine import ReaderError

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_ROWS_THAT_SHOW_A_TABLE, _MOST_SHEETS_OFFERED = 200, 6


class _Book(Protocol):
    names: list[str]

    def rows(self, name: str) -> list[Row]: ...

    def tops(self, last_row: int) -> Iterable[list[Row]]:
        """The first rows of each sheet."""


def as_cell(value: Any) -> Cell:
    if value is None:
        return ""
    if isinstance(value, Real) and not isinstance(value, bool):
        return float(value)
    return str(value).strip()


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


def rows(data: bytes, sheet: str | int | None, notes: list[str]) -> list[Row]:
    """Empty rows are left out."""
    try:
        book = _open(data)
        return book.rows(_choose(book, sheet, notes))
    except (DataError, MemoryError, ReaderError):
        raise
    except Exception as error:  # damage can show anywhere in the archive, its XML or its records
        raise DataError(
            "the file is damaged or encrypted, or is not an xlsx, xls or ods workbook: save it as "
            "xlsx or CSV, with no password"
        ) from error


def _open(data: bytes) -> _Book:
    if data.startswith(_OLE):
        return xls.book(data)
    archive = Archive(data)
    return ods.book(archive) if ods.CONTENT in archive else xlsx.Book(archive)


def _has_table(top: list[Row]) -> bool:
    return (
        sum(any(is_number(c) or str(c)[:1] == "=" for c in cells if c != "") for _, cells in top)
        > 1
    )


def _choose(book: _Book, wanted: str | int | None, notes: list[str]) -> str:
    names = book.names
    if not names:
        raise DataError("the workbook has no worksheet")
    choices = ", ".join(map(quoted, names))
    if wanted is not None:
        known = {str(number): name for number, name in enumerate(names, 1)}
        known |= {name.casefold(): name for name in names}
        if str(wanted).casefold() not in known:
            raise DataError(f"there is no sheet {quoted(str(wanted))}; the sheets are {choices}")
        return known[str(wanted).casefold()]
    if len(names) == 1:
        return names[0]
    tops = book.tops(_ROWS_THAT_SHOW_A_TABLE)
    filled = [name for name, top in zip(names, tops, strict=True) if _has_table(top)]
    if len(filled) != 1:
        offered = [Choice(f"To read sheet {quoted(name)}", {"sheet": name}) for name in filled]
        if 0 < len(offered) <= _MOST_SHEETS_OFFERED:
            raise Unclear(f"the workbook has the sheets {choices}", *offered)
        raise DataError(f"the workbook has the sheets {choices}: choose one with `sheet=`")
    notes.append(
        f"Sheet {quoted(filled[0])} was read, because no other sheet has a table of numbers."
    )
    return filled[0]
