"""A column of cells that can say where each came from."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from fatiguelife._errors import DataError

# Text, without its surrounding spaces, or a number that a workbook or a DataFrame held as one.
Cell = str | float
# A row's number in the file, and its cells.
Row = tuple[int, list[Cell]]


def as_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def words(name: str) -> list[str]:
    """The words of a header, in lower case, however they are joined."""
    return re.findall(r"[^\W\d_]+|#", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", name).casefold())


def quoted(text: Cell) -> str:
    text = as_text(text)
    return repr(text if len(text) <= 40 else f"{text[:37]}...")


@dataclass(frozen=True, eq=False)
class Column:
    """`header` is None in a table that has no row of headers. `position` counts from 1."""

    header: str | None
    position: int
    cells: Sequence[Cell]
    rows: Sequence[object]

    @property
    def name(self) -> str:
        return self.header or str(self.position)

    def __str__(self) -> str:
        return f"column {quoted(self.header) if self.header else self.position}"

    @cached_property
    def words(self) -> list[str]:
        return words(self.header or "")

    @cached_property
    def plain_name(self) -> str:
        """The header without its brackets or its legend."""
        return " ".join(words(re.split(r"[(\[:]|\d\s*=", self.header or "")[0]))

    @cached_property
    def distinct(self) -> set[Cell]:
        return set(self.cells)

    def error(self, index: int, problem: str) -> DataError:
        cell = self.cells[index]
        found = "is blank" if cell == "" else f"holds {quoted(cell)}"
        return DataError(f"row {self.rows[index]}, {self} {found}: {problem}")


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
            raise DataError(f"several columns are headed {quoted(text)}: name one as {positions}")
        if found:
            return found[0]
    raise DataError(f"there is no column {quoted(text)}; the columns are {listed(columns)}")


def listed(columns: Sequence[Column]) -> str:
    names = [quoted(c.header) if c.header else str(c.position) for c in columns[:12]]
    return ", ".join(names) + (" and more" if len(columns) > 12 else "")
