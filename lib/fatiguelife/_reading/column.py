"""A column of cells that can say where each came from."""

import random
import re
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, wraps
from numbers import Real
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

import numpy as np

from fatiguelife._arrays import Bools, Integers
from fatiguelife._data import status_words
from fatiguelife._errors import DataError

# Text, without its surrounding spaces, or a number that a workbook or a DataFrame held as one.
Cell = str | float
# A row's number in the file, and its cells.
Row = tuple[int, list[Cell]]

_ROWS_AT_A_GLANCE = 2000
_T = TypeVar("_T")


def as_cell(value: Any) -> Cell:
    if value is None:
        return ""
    if isinstance(value, Real) and not isinstance(value, bool):
        return float(value)
    return str(value).strip()


def as_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def quoted(text: Cell) -> str:
    text = as_text(text)
    return repr(text if len(text) <= 40 else f"{text[:37]}...")


def filled(cells: Iterable[Cell]) -> list[Cell]:
    return [cell for cell in cells if cell != ""]


def counted(count: float, noun: str) -> str:
    return f"{count:,.0f} {noun}{'' if count == 1 else 's'}"


def some(values: Collection[Cell]) -> str:
    shown = [quoted(text) if text else "a blank" for text in sorted(map(as_text, values))[:8]]
    return ", ".join(shown) + (" and more" if len(values) > 8 else "")


@dataclass(frozen=True, eq=False)
class Column:
    """`header` is None in a table that has no row of headers. `position` counts from 1."""

    header: str | None
    position: int
    cells: Sequence[Cell]
    rows: Sequence[object]
    shares_header: bool = False

    @property
    def name(self) -> str:
        return self.header or str(self.position)

    @property
    def handle(self) -> str:
        """What names it in an option or a formula."""
        usable = self.name.isprintable() and not re.search(r"[`\\{}'\"~]|^[nN]one$", self.name)
        return self.name if usable and not self.shares_header else str(self.position)

    def __str__(self) -> str:
        return f"column {quoted(self.header) if self.header else self.position}"

    @cached_property
    def words(self) -> list[str]:
        return status_words.words(self.header or "")

    @cached_property
    def plain_name(self) -> str:
        """The header without its brackets or its legend."""
        return status_words.plain_name(self.header or "")

    @cached_property
    def distinct(self) -> set[Cell]:
        return set(self.cells)

    @property
    def labels(self) -> Integers:
        """A number for each distinct cell, from 0."""
        seen: dict[Cell, int] = {}
        return np.array([seen.setdefault(cell, len(seen)) for cell in self.cells], dtype=int)

    def take(self, indices: Sequence[int]) -> "Column":
        cells, rows = [self.cells[k] for k in indices], [self.rows[k] for k in indices]
        return replace(self, cells=cells, rows=rows)

    @cached_property
    def glance(self) -> "Column":
        """Enough rows to tell what it holds. They are the same rows in every column."""
        size = len(self.cells)
        if size <= _ROWS_AT_A_GLANCE:
            return self
        return self.take(sorted(random.Random(0).sample(range(size), _ROWS_AT_A_GLANCE)))

    def error(self, index: int, problem: str) -> DataError:
        cell = self.cells[index]
        found = "is blank" if cell == "" else f"contains {quoted(cell)}"
        return DataError(f"row {self.rows[index]}, {self} {found}: {problem}")

    def require(self, valid: Bools, problem: str) -> None:
        if not valid.all():
            raise self.error(int(valid.argmin()), problem)


def remembered(judge: Callable[[Column], _T]) -> Callable[[Column], _T]:
    """For what many checks ask of a column. The answer lasts as long as the column does."""
    answers: WeakKeyDictionary[Column, _T] = WeakKeyDictionary()

    @wraps(judge)
    def ask(column: Column) -> _T:
        if column not in answers:
            answers[column] = judge(column)
        return answers[column]

    return ask


# The columns that are used, by what each holds.
Roles = dict[str, Column]


def find(columns: Sequence[Column], wanted: str | int) -> Column:
    """By header, exactly or in any case, or else by position."""
    text = str(wanted).strip()
    for found in (
        [column for column in columns if column.header == text],
        [column for column in columns if (column.header or "").casefold() == text.casefold()],
        [column for column in columns if str(column.position) == text],
    ):
        if len(found) > 1:
            positions = " or ".join(str(column.position) for column in found)
            raise DataError(
                f"several columns have the header {quoted(text)}: choose one by its position, "
                f"{positions}"
            )
        if found:
            return found[0]
    raise DataError(f"there is no column {quoted(text)}; the columns are {listed(columns)}")


def listed(columns: Sequence[Column]) -> str:
    names = [quoted(c.header) if c.header else str(c.position) for c in columns[:12]]
    return ", ".join(names) + (" and more" if len(columns) > 12 else "")


def unique_name(name: str, taken: Collection[str]) -> str:
    """For a column that the file does not have."""
    while name in taken:
        name += "_"
    return name
