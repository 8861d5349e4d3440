"""Numbers as people write them: with either decimal mark, grouped digits, or a run-out's sign."""

import re
from collections.abc import Collection
from dataclasses import dataclass, replace

import numpy as np

from fatiguelife._arrays import Bools, Floats
from fatiguelife._reading import limits, vocabulary
from fatiguelife._reading.column import Cell, Column, as_text, filled, quoted, remembered
from fatiguelife._reading.concerns import Choice, Unclear

_SPACES = " \u00a0\u202f\u2009'’"


def _pattern(mark: str, group: str) -> re.Pattern[str]:
    whole = (
        rf"\d+|[1-9]\d{{0,2}}(?:[{group}{_SPACES}]\d{{3}})+|[1-9]\d?(?:{group}\d\d)+{group}\d{{3}}"
    )
    return re.compile(rf"[-+−]?(?:(?:{whole})(?:{mark}\d*)?|{mark}\d+)(?:[eE][-+]?\d+)?", re.ASCII)


_PATTERNS = {".": _pattern(r"\.", ","), ",": _pattern(",", r"\.")}
_CLEANERS = {
    mark: str.maketrans({mark: ".", "−": "-"} | dict.fromkeys(group + _SPACES))
    for mark, group in (".,", ",.")
}
_EITHER_WAY = re.compile(r"[-+−]?[1-9]\d{0,2}([.,])\d{3}")


def unmarked(cell: Cell) -> Cell:
    """The cell without the sign of a unit still running: 135+, >135 or ≥135."""
    if isinstance(cell, str) and cell:
        if cell[-1] == "+":
            return cell[:-1].rstrip() or cell
        if cell[0] in ">≥":
            return cell[1:].lstrip("= ") or cell
    return cell


def is_number(cell: Cell) -> bool:
    cell = unmarked(cell)
    return not isinstance(cell, str) or any(p.fullmatch(cell) for p in _PATTERNS.values())


def mostly_numbers(cells: Collection[Cell]) -> bool:
    return 2 * sum(map(is_number, cells)) > len(filled(cells))


@remembered
def is_numeric(column: Column) -> bool:
    return mostly_numbers(column.cells[:: len(column.cells) // 200 + 1])


def is_gap(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.casefold() in vocabulary.GAP


@remembered
def rough(column: Column) -> Floats:
    """For judging a column and never for fitting it: whatever is not a number is NaN."""
    texts = {cell: as_text(unmarked(cell)) for cell in column.distinct if isinstance(cell, str)}
    readings = [
        {
            cell: float(text.translate(_CLEANERS[mark]))
            for cell, text in texts.items()
            if pattern.fullmatch(text)
        }
        for mark, pattern in _PATTERNS.items()
    ]
    values = max(readings, key=len)
    found = np.array([values.get(c, np.nan) if isinstance(c, str) else c for c in column.cells])
    return np.where(np.isfinite(found), found, np.nan)


def is_whole(column: Column) -> bool:
    """Whole numbers that are not negative, at a glance, and allowing for a spoilt cell."""
    values = rough(column.glance)
    return bool((values >= 0).mean() > 0.7) and not (values % 1 > 0).any()


@dataclass(frozen=True)
class Notation:
    """The decimal mark, if it was given; and whether the file's separator hints at a comma."""

    mark: str | None = None
    continental: bool = False

    def numbers(self, column: Column) -> Floats:
        return self._parse(column, list(column.cells))

    def with_gaps(self, column: Column, marks: Collection[str] = vocabulary.GAP) -> Floats:
        """NaN where a cell is one of `marks`."""
        gaps = {cell for cell in column.distinct if as_text(cell).casefold() in marks}
        cells = ["0" if cell in gaps else cell for cell in column.cells]
        numbers = self.numbers(replace(column, cells=cells))
        return np.where([cell in gaps for cell in column.cells], np.nan, numbers)

    def counts(self, column: Column) -> Floats:
        counts = self.numbers(column)
        column.require(
            (counts >= 0) & (counts == np.floor(counts)), "a count must be a whole number"
        )
        column.require(counts <= limits.UNITS, f"the limit is {limits.UNITS:,} units")
        return counts

    def times(self, column: Column) -> tuple[Floats, Bools]:
        """The numbers, and which of them are marked as still running."""
        cells = [unmarked(cell) for cell in column.cells]
        marked = np.array([a is not b for a, b in zip(cells, column.cells, strict=True)])
        hint = ". For a right-censored unit, write its age and a plus sign, as in 135+"
        return self._parse(column, cells, hint), marked

    def _parse(self, column: Column, cells: list[Cell], hint: str = "") -> Floats:
        texts = {cell for cell in cells if isinstance(cell, str)}
        refused = {
            mark: {text for text in texts if not _PATTERNS[mark].fullmatch(text)}
            for mark in self.mark or ".,"
        }
        mark = min(refused, key=lambda one: len(refused[one]))
        if refused[mark]:
            never = set.intersection(*refused.values())
            index = next(i for i, cell in enumerate(cells) if cell in (never or refused[mark]))
            if is_number(cells[index]) and cells[index] is unmarked(cells[index]):
                raise column.error(
                    index, f"the rest of the column uses {mark!r} as its decimal mark"
                )
            raise column.error(index, f"a number is needed{hint}")
        if len(refused) == 2 and not any(refused.values()):
            self._require_settled(column, cells)
        cleaner = _CLEANERS[mark]
        return np.array([float(c.translate(cleaner)) if isinstance(c, str) else c for c in cells])

    def _require_settled(self, column: Column, cells: list[Cell]) -> None:
        """Both marks fit every cell. A point is a decimal point unless something suggests not."""
        unclear = [c for c in cells if isinstance(c, str) and _EITHER_WAY.fullmatch(c)]
        if not unclear:
            return
        whole = [len(c) for c in cells if isinstance(c, str) and c.isdigit()]
        # A workbook that holds some of a column as text may have been typed in another locale.
        mixed = not all(isinstance(cell, str) for cell in cells)
        hundreds = bool(whole) and max(whole) == 3
        if self.continental or mixed or hundreds or any("," in cell for cell in unclear):
            raise Unclear(
                f"row {column.rows[cells.index(unclear[0])]}, {column}: the mark in "
                f"{quoted(unclear[0])} could be a thousands separator or a decimal mark",
                Choice("If the decimal mark is a point", {"decimal": "."}),
                Choice("If it is a comma", {"decimal": ","}),
            )
