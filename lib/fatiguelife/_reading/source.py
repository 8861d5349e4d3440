"""The columns of a file or a DataFrame."""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fatiguelife._errors import DataError
from fatiguelife._reading import layout, limits, text, workbook
from fatiguelife._reading.column import Column

if TYPE_CHECKING:
    import pandas as pd


def file_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            limits.require_within(os.fstat(file.fileno()).st_size, limits.BYTES, "bytes")
            data = file.read(limits.BYTES + 1)  # a pipe has no size
    except OSError as error:
        raise DataError(f"cannot read {path}: {error.strerror}") from error
    limits.require_within(len(data), limits.BYTES, "bytes")
    return data


@contextmanager
def _without_collection() -> Iterator[None]:
    """Rows hold no cycles, and searching a million of them for one doubles the time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


@_without_collection()
def of_file(
    path: Path,
    notes: list[str],
    *,
    sheet: str | int | None,
    separator: str | None,
    decimal: str | None,
    encoding: str | None,
) -> tuple[list[Column], str]:
    """The columns, and their separator. The contents decide the format, not the name."""
    data = file_bytes(path)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise DataError("the file is an old (.xls) or encrypted workbook: save it as xlsx or CSV")
    if data.startswith(b"PK\x03\x04"):
        return layout.columns(workbook.rows(data, sheet, notes), notes, ragged=True), ""
    if sheet is not None:
        raise DataError("the file is text, so `sheet=` does not apply")
    rows, separator = text.rows(text.decode(data, encoding, notes), separator, decimal)
    return layout.columns(rows, notes, ragged=False), separator


def of_frame(frame: "pd.DataFrame | Any") -> list[Column]:
    import pandas as pd  # slow to import

    frame = frame.to_frame() if isinstance(frame, pd.Series) else frame
    if not isinstance(frame, pd.DataFrame):
        raise DataError(f"give a path or a DataFrame, not {type(frame).__name__}")
    if frame.shape[1] > 1:
        frame = frame.dropna(how="all")
    if frame.empty:
        raise DataError("the DataFrame is empty")
    rows, headed = frame.index.tolist(), not isinstance(frame.columns, pd.RangeIndex)
    return [
        Column(
            str(name).strip() if headed else None,
            position,
            [workbook.as_cell(v) for v in values.astype(object).where(values.notna(), None)],
            rows,
        )
        for position, (name, values) in enumerate(frame.items(), 1)
    ]
