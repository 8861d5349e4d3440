"""A grid as a Markdown table, and as CSV."""

import math
from collections.abc import Callable, Iterable

from fatiguelife import _escaping
from fatiguelife.audit._tables.grid import Entry, Grid, gap_text
from fatiguelife.audit._tables.layout import as_plain, with_subscripts

_LINES: dict[str, Callable[[Entry], str]] = {
    "printed": lambda one: one.printed,
    "recomputed": lambda one: one.ours,
    "with a changed method": lambda one: one.changed,
    "difference in standard errors": lambda one: "" if math.isnan(one.gap) else f"{one.gap:z.2f}",
    "verdict": lambda one: one.outcome.words,
    "id": lambda one: one.id,
}


def escaped(text: str) -> str:
    """Text that Markdown will show as it stands, with its subscripts."""
    return with_subscripts(_escaping.markdown(text))


def _line(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"


def markdown(grid: Grid, *, gaps: bool = False) -> str:
    """Each cell has the printed value over ours or, with `gaps`, only their difference."""

    def shown(cell: Entry | str | None) -> str:
        if not isinstance(cell, Entry):
            return escaped(cell or "")
        values = gap_text(cell.gap) if gaps else f"**{escaped(cell.printed)}**<br>{cell.ours}"
        return f"{values}\u00a0{cell.outcome.sign}"

    # Markdown has one row of headings, so each column carries all of its own.
    headings = [
        "<br>".join(map(escaped, filter(None, [*c.headings, c.quantity]))) for c in grid.columns
    ]
    stubs = len(grid.row_headings)
    lines = [
        _line([*map(escaped, grid.row_headings), *headings]),
        _line([*["---"] * stubs, *["---:"] * len(headings)]),
    ]
    last: tuple[str, ...] = ("",)
    for row in grid.rows:
        if row.block != last[0]:
            lines.append(_line([f"**{escaped(row.block)}**", *[""] * (stubs + len(headings) - 1)]))
        key = (row.block, *row.labels)
        labels = [
            "" if key[: k + 2] == last[: k + 2] else text for k, text in enumerate(row.labels)
        ]
        lines.append(_line([*map(escaped, labels), *map(shown, row.cells)]))
        last = key
    if gaps:
        lines.append(_line(["**mean**", *[""] * (stubs - 1), *map(gap_text, grid.mean_gaps())]))
    return "\n".join(lines)


def as_csv(grid: Grid) -> str:
    """The paper's columns, with several lines for each of its rows, named in the column `value`."""
    block = ["block"] if grid.layout.block else []
    headings = [", ".join(filter(None, [*one.headings, one.quantity])) for one in grid.columns]
    lines = [[*block, *grid.row_headings, "value", *headings]]
    used = {name: get for name, get in _LINES.items() if any(map(get, grid.entries()))}
    for row in grid.rows:
        for name, get in used.items():
            cells = [get(cell) if isinstance(cell, Entry) else cell or "" for cell in row.cells]
            lines.append([*([row.block] if block else []), *row.labels, name, *cells])
    return _escaping.csv_text(map(as_plain, line) for line in lines)
