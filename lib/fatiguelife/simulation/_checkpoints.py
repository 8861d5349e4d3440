"""Finished cells, kept on disk until their study is complete."""

import contextlib
import json
import warnings
from pathlib import Path

from fatiguelife._files import write_atomically
from fatiguelife.simulation._cells import Cell, Row, cell_key

FORMAT = 1


class Checkpoints:
    """One JSON file for each cell, used again only under the same fingerprint."""

    def __init__(self, output: Path, fingerprint: str) -> None:
        self._folder = output.with_name(f"{output.name}.checkpoints")
        self._fingerprint = fingerprint
        if any(not path.name.startswith(fingerprint) for path in self._folder.glob("*-*.json")):
            warnings.warn(
                f"{self._folder.name} holds checkpoints made with other code or settings; they "
                "are kept, but not used",
                stacklevel=3,
            )

    def _path(self, cell: Cell) -> Path:
        return self._folder / f"{self._fingerprint}-{cell_key(cell)}.json"

    def load(self, cell: Cell) -> list[Row] | None:
        try:
            stored = json.loads(self._path(cell).read_text(encoding="utf-8"))
            return list(stored["rows"]) if stored["format"] == FORMAT else None
        except (FileNotFoundError, ValueError, KeyError, TypeError):
            return None  # a cell can always be computed again

    def save(self, cell: Cell, rows: list[Row]) -> None:
        record = {"format": FORMAT, "cell": dict(cell), "rows": rows}
        write_atomically(self._path(cell), json.dumps(record, default=lambda value: value.item()))

    def discard(self, cells: list[Cell]) -> None:
        for cell in cells:
            self._path(cell).unlink(missing_ok=True)
        with contextlib.suppress(OSError):  # it still holds another plan's cells
            self._folder.rmdir()
