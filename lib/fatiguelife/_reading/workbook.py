"""The rows of an xlsx workbook."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from numbers import Real
from typing import Any

from fatiguelife._errors import DataError
from fatiguelife._reading import limits
from fatiguelife._reading.column import Cell, Row, quoted
from fatiguelife._reading.numbers import is_number


def as_cell(value: Any) -> Cell:
    if value is None:
        return ""
    if isinstance(value, Real) and not isinstance(value, bool):
        return float(value)
    return str(value).strip()


def rows(data: bytes, sheet: str | int | None, notes: list[str]) -> list[Row]:
    try:
        _require_small(data)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and other features that are not read
            return _rows(data, sheet, notes)
    except (DataError, MemoryError):
        raise
    except Exception as error:  # a damaged archive can fail anywhere in zipfile, XML or openpyxl
        raise DataError(
            "the file is damaged, or is an archive but not an xlsx workbook: save it again as xlsx "
            "or CSV"
        ) from error


def _require_small(data: bytes) -> None:
    """A part cannot unpack to more than the size that the archive declares for it."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
    limits.require_within(sum(p.file_size for p in parts), limits.UNPACKED_BYTES, "bytes unpacked")
    others = [p for p in parts if not p.filename.startswith(("xl/worksheets/", "xl/media/"))]
    size = sum(part.file_size for part in others)
    limits.require_within(size, limits.OTHER_PART_BYTES, "bytes of text and styles in a workbook")


def _open(data: bytes, *, values: bool) -> "closing[Any]":
    import openpyxl  # slow to import

    book = openpyxl.load_workbook(
        io.BytesIO(data), read_only=True, data_only=values, keep_links=False
    )
    return closing(book)


def _cells(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs declare them wrongly
    total = 0
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        total += len(values)
        limits.require_within(number, limits.ROWS, "rows")
        limits.require_within(total, limits.CELLS, "cells")
        yield number, [as_cell(value) for value in values]


def _choose(book: Any, wanted: str | int | None, notes: list[str]) -> str:
    names: list[str] = [sheet.title for sheet in book.worksheets]
    choices = ", ".join(map(quoted, names))
    if wanted is not None:
        known = {str(number): name for number, name in enumerate(names, 1)}
        known |= {name.casefold(): name for name in names}
        if str(wanted).casefold() not in known:
            raise DataError(f"there is no sheet {quoted(str(wanted))}; the sheets are {choices}")
        return known[str(wanted).casefold()]
    if len(names) == 1:
        return names[0]

    def has_data(name: str) -> bool:
        top = (cells for _, cells in islice(_cells(book[name]), 200))
        return sum(any(is_number(c) or str(c)[:1] == "=" for c in cells) for cells in top) > 1

    filled = [name for name in names if has_data(name)]
    if len(filled) != 1:
        raise DataError(f"the workbook has the sheets {choices}: choose one with `sheet=`")
    notes.append(f"Sheet {quoted(filled[0])} was read; no other has a table of numbers.")
    return filled[0]


def _rows(data: bytes, wanted: str | int | None, notes: list[str]) -> list[Row]:
    with _open(data, values=False) as book:
        name = _choose(book, wanted, notes)
        found = list(_cells(book[name]))
    if any(isinstance(cell, str) and cell[:1] == "=" for _, cells in found for cell in cells):
        # A formula with no stored result keeps its text, and so cannot pass for a blank.
        with _open(data, values=True) as book:
            book[name].reset_dimensions()
            for row, (_, cells) in zip(book[name].iter_rows(), found, strict=False):
                for k, stored in enumerate(row[: len(cells)]):
                    if stored.value is not None or stored.data_type == "str":
                        cells[k] = as_cell(stored.value)
    return found
