"""What xls and ods have in common: calamine loads all their sheets as it opens them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from fatiguelife._reading import limits
from fatiguelife._reading.column import Row
from fatiguelife._reading.spreadsheets import calamine


class Lost(NamedTuple):
    """Equal cells that calamine would misread. Rows and columns count from 1."""

    rows: range
    columns: range
    text: str


@dataclass
class Survey:
    """A sheet's rectangle, from A1 to its last filled cell."""

    height: int = 0
    width: int = 0
    lost: list[Lost] = field(default_factory=list)

    def reach(self, row: int, column: int) -> None:
        if row > self.height or column > self.width:
            self.height, self.width = max(self.height, row), max(self.width, column)
            limits.require_within(self.height, limits.ROWS, "rows")
            limits.require_within(self.width, limits.COLUMNS, "columns")
            limits.require_within(self.height * self.width, limits.CELLS, "cells")

    def restored(self, rows: list[Row]) -> list[Row]:
        if not self.lost:
            return rows
        by_number = dict(rows)
        for numbers, columns, text in self.lost:
            for number in numbers:
                cells = by_number.setdefault(number, [])
                cells += [""] * (columns[-1] - len(cells))
                cells[columns[0] - 1 : columns[-1]] = [text] * len(columns)
        return sorted(by_number.items())


class LoadedBook:
    def __init__(self, data: bytes, surveys: list[Survey]) -> None:
        limits.require_within(sum(s.height * s.width for s in surveys), limits.CELLS, "cells")
        sheets = calamine.sheets(data)
        if len(dict(sheets)) < len(sheets):
            raise ValueError("calamine keeps only one of the sheets that share a name")
        self._sheets = {
            name: survey.restored(rows)
            for (name, rows), survey in zip(sheets, surveys, strict=True)
            if rows is not None
        }
        self.names = list(self._sheets)

    def rows(self, name: str) -> list[Row]:
        return self._sheets[name]

    def tops(self, last_row: int) -> Iterator[list[Row]]:
        for rows in self._sheets.values():
            yield [row for row in rows[:last_row] if row[0] <= last_row]
