"""What a worksheet holds, whatever its format. Rows and columns count from 1."""

from dataclasses import dataclass, field

from fatiguelife._reading import limits

ROWS_THAT_SHOW_A_TABLE = 200


@dataclass
class Sheet:
    name: str
    hidden: bool
    rows: dict[int, list[str | float]] = field(default_factory=dict)
    # The rows and the columns of each merged cell.
    merged: list[tuple[range, range]] = field(default_factory=list)
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: set[int] = field(default_factory=set)
    # Whether a number format shows a censoring mark, and whether a conditional format may.
    has_marks: bool = False
    has_conditional_marks: bool = False
    # False if only the first rows were read.
    complete: bool = True
    # The cells in `rows`, blanks included, and the largest rectangle from A1 to a number.
    stored: int = 0
    area: int = 0

    def get(self, row: int, column: int) -> str | float:
        cells = self.rows.get(row, [])
        return cells[column - 1] if column <= len(cells) else ""

    def put(self, row: int, column: int, cell: str | float) -> None:
        if cell == "" == self.get(row, column):
            return
        # A remark may lie anywhere, but a number belongs to the table's rectangle.
        self.reach(row, column, is_table=isinstance(cell, float))
        cells = self.rows.setdefault(row, [])
        if column > len(cells):
            self.stored += column - len(cells)
            limits.require_within(self.stored, limits.CELLS, "cells")
            cells += [""] * (column - len(cells))
        cells[column - 1] = cell

    def reach(self, row: int, column: int, *, is_table: bool) -> None:
        limits.require_within(row, limits.ROWS, "rows")
        limits.require_within(column, limits.COLUMNS, "columns")
        if is_table:
            self.area = max(self.area, row * column)
            limits.require_within(self.area, limits.CELLS, "cells")

    def hide_columns(self, first: int, last: int) -> None:
        self.hidden_columns.update(range(max(first, 1), min(last, limits.COLUMNS) + 1))
