"""The columns of a file or a DataFrame."""

import gc
import os
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from fatiguelife._data import checks, labels
from fatiguelife._errors import DataError
from fatiguelife._reading import aligned, layout, limits, preamble, text, workbook
from fatiguelife._reading.column import Column, as_cell
from fatiguelife._reading.concerns import Log
from fatiguelife._reading.options import Options

if TYPE_CHECKING:
    import pandas as pd

_FORMAT_OPTIONS = ("sheet", "hidden", "skip", "separator", "decimal", "encoding")
_MOST_BYTES_TRIED, _MOST_ROWS_TRIED = 2 * 10**6, 10**5


def file_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            limits.require_within(os.fstat(file.fileno()).st_size, limits.BYTES, "bytes")
            data = file.read(limits.BYTES + 1)  # a pipe has no size
    except OSError as error:
        raise DataError(f"cannot read {str(path)!r}: {error.strerror}") from error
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


class Parsed(NamedTuple):
    columns: list[Column]
    separator: str
    log: Log


class Source:
    """A file or a DataFrame that is loaded once, however many readings of it are tried."""

    def __init__(self, table: Any) -> None:
        is_path = isinstance(table, str | os.PathLike)
        self._data = file_bytes(Path(table)) if is_path else _of_frame(table)
        self._parsed: dict[str, Parsed] = {}

    @property
    def is_small(self) -> bool:
        """Whether it is quick to read again."""
        if isinstance(self._data, bytes):
            return len(self._data) <= _MOST_BYTES_TRIED
        return len(self._data[0].cells) <= _MOST_ROWS_TRIED

    def parsed(self, options: Options) -> Parsed:
        key = repr([getattr(options, name) for name in _FORMAT_OPTIONS])
        if key not in self._parsed:
            log = Log()
            if isinstance(self._data, bytes):
                found, separator = _of_file(self._data, options, log)
            elif options.skip is None:
                found, separator = self._data, ""
            else:
                raise DataError("`skip=` applies only to a file, and not to a DataFrame")
            uses = Counter(column.header for column in found)
            found = [replace(c, shares_header=uses[c.header] > 1) for c in found]
            self._parsed[key] = Parsed(found, separator, log)
        return self._parsed[key]


@_without_collection()
def _of_file(data: bytes, options: Options, log: Log) -> tuple[list[Column], str]:
    """The contents decide the format, not the name."""
    notes, skip = log.notes, checks.whole(options.skip or 0, "skip", 0)
    if skip:
        notes.append(f"As requested, the reading starts at row {skip + 1:,}.")
    if workbook.is_workbook(data):
        rows = workbook.rows(data, options.sheet, options.hidden, log)
        return layout.columns([row for row in rows if row[0] > skip], notes, ragged=True), ""
    if options.sheet is not None:
        raise DataError("the file is text and not a workbook, so `sheet=` does not apply")
    decoded = text.decode(data, options.encoding, notes)
    if skip:  # blank lines keep the rows' numbers
        *above, rest = f"{decoded}\n".split("\n", min(skip, limits.ROWS))
        decoded = "\n" * len(above) + rest
    rows, separator = text.rows(
        preamble.removed(decoded, notes), options.separator, options.decimal
    )
    if options.separator is None or separator in ("\t", " "):
        rows = aligned.evened(rows, separator, notes)
    return layout.columns(rows, notes, ragged=False), separator


def _of_frame(frame: "pd.DataFrame | Any") -> list[Column]:
    import pandas as pd  # slow to import

    frame = labels.as_pandas(frame)
    frame = frame.to_frame() if isinstance(frame, pd.Series) else frame
    if not isinstance(frame, pd.DataFrame):
        raise DataError(f"give a path or a DataFrame, not {labels.kind_of(frame)}")
    if frame.shape[1] > 1:
        frame = frame.dropna(how="all")
    if frame.empty:
        raise DataError("the DataFrame is empty")
    rows, headed = frame.index.tolist(), not isinstance(frame.columns, pd.RangeIndex)
    return [
        Column(
            str(name).strip() if headed else None,
            position,
            [as_cell(v) for v in values.astype(object).where(values.notna(), None)],
            rows,
        )
        for position, (name, values) in enumerate(frame.items(), 1)
    ]
