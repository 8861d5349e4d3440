"""Put each audited number in its place in a table. Nothing here knows any particular paper."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from fatiguelife._errors import DataError
from fatiguelife.audit._classes import CLASSES, Class, mark_of
from fatiguelife.audit._digits import digits
from fatiguelife.audit._paper import Paper, settings_of
from fatiguelife.audit._tables.layout import Layout, Symbols, filled
from fatiguelife.audit._verdicts import last_digit


class Entry(NamedTuple):
    """One number. `gap` is printed minus ours, in standard errors, or NaN if not simulated."""

    id: str
    settings: dict[str, str]
    printed: str
    ours: str
    changed: str
    outcome: Class
    gap: float


class Column(NamedTuple):
    """`quantity` tells apart the numbers that share a printed cell, such as a p-value."""

    headings: tuple[str, ...]
    quantity: str = ""


class Row(NamedTuple):
    """A cell is a number, the label of an inner row, or nothing."""

    block: str
    labels: tuple[str, ...]
    cells: list[Entry | str | None]


class Grid(NamedTuple):
    layout: Layout
    row_headings: list[str]
    columns: list[Column]
    rows: list[Row]
    key: str  # what the symbols stand for

    def entries(self, column: int | None = None) -> list[Entry]:
        cells = (row.cells if column is None else [row.cells[column]] for row in self.rows)
        return [cell for row in cells for cell in row if isinstance(cell, Entry)]

    @property
    def simulated(self) -> bool:
        """Whether most of the numbers are, so that a view of their differences is of use."""
        return 2 * sum(math.isnan(one.gap) for one in self.entries()) < len(self.entries())

    def mean_gaps(self) -> list[float]:
        columns = (self.entries(k) for k in range(len(self.columns)))
        gaps = ([one.gap for one in column if not math.isnan(one.gap)] for column in columns)
        return [sum(column) / len(column) if column else math.nan for column in gaps]


def _gap(row: Mapping[str, Any]) -> float:
    difference = float(row["printed"]) - row["computed"]
    if row["mcse"] == 0:  # a rate of 0 or 1 in every replication
        exact = abs(difference) <= last_digit(row["printed"]) / 2
        return 0.0 if exact else math.copysign(math.inf, difference)
    return difference / row["mcse"]


def entry(row: Mapping[str, Any]) -> Entry:
    """From a row of `Ledger.rows`."""
    ours, changed = (
        digits(row[value], row["printed"], None if math.isnan(row[error]) else row[error])
        for value, error in [("computed", "own_mcse"), ("variant_value", "variant_own_mcse")]
    )
    settings = settings_of(row["description"])
    return Entry(row["id"], settings, row["printed"], ours, changed, mark_of(row), _gap(row))


def gap_text(gap: float) -> str:
    if math.isnan(gap):
        return ""
    text = f"{gap:+z.{int(abs(gap) < 99.95)}f}".replace("inf", "∞")
    return text.replace("-", "−").replace("+0.0", "0.0")


def listed(parts: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def tally(entries: Iterable[Entry]) -> str:
    """The counts of the classes, as a clause such as "3 are reproduced and 1 is impossible"."""
    counts = Counter(CLASSES[one.outcome.key] for one in entries)
    parts = [
        f"{n:,} {'' if one.key == 'not_checkable' else 'is ' if n == 1 else 'are '}{one.words}"
        for one in CLASSES.values()
        if (n := counts[one])
    ]
    return listed(parts)


def _nested(keys: Iterable[tuple[Any, ...]]) -> list[tuple[Any, ...]]:
    """The distinct keys in order of first appearance, with those that start alike together."""
    distinct = list(dict.fromkeys(keys))
    starts = dict.fromkeys(key[: k + 1] for key in distinct for k in range(len(key)))
    rank = {start: place for place, start in enumerate(starts)}
    return sorted(distinct, key=lambda key: [rank[key[: k + 1]] for k in range(len(key))])


def _as_printed(one: Entry, layout: Layout) -> Entry:
    """A paper may print a number in brackets, or with a setting beside it if it has one."""
    with suppress(KeyError):
        settings = one.settings | {"printed": one.printed}
        return one._replace(printed=filled(layout.entries[settings["quantity"]], settings, {}))
    return one


def _cells(
    layout: Layout, entries: Sequence[Entry], symbols: Symbols
) -> dict[tuple[tuple[Any, ...], tuple[str, ...]], Entry | str]:
    """Keyed by row (block, labels, inner row) and by column (headings, quantity)."""
    cells: dict[tuple[tuple[Any, ...], tuple[str, ...]], Entry | str] = {}
    inner_rows: dict[tuple[str, ...], dict[str, int]] = {}
    for one in entries:
        try:
            row, headings, (inner, inner_heading) = (
                tuple(filled(template, one.settings, symbols) for template in templates)
                for templates in (
                    [layout.block, *layout.rows],
                    layout.columns,
                    [layout.inner_row, layout.inner_heading],
                )
            )
        except KeyError as error:
            raise DataError(
                f"the layout of {layout.location} uses the setting {error}, which {one.id} lacks"
            ) from None
        # Each outermost group of columns has its own inner rows, which are aligned by position.
        seen = inner_rows.setdefault((*row, headings[0]), {})
        position = (*row, seen.setdefault(inner, len(seen)))
        if inner:
            cells[position, (*headings[:-1], inner_heading, "")] = inner
        place = position, (*headings, one.settings["quantity"])
        if isinstance(other := cells.get(place), Entry):
            raise DataError(
                f"the layout of {layout.location} puts {other.id} and {one.id} in one cell: add "
                "the setting in which they differ to its rows or columns"
            )
        cells[place] = _as_printed(one, layout)
    return cells


def arrange(paper: Paper, layout: Layout, entries: Sequence[Entry]) -> Grid:
    if not entries:
        raise DataError(f"{paper.key} has a layout for {layout.location}, but no numbers there")
    if not (layout.rows and layout.columns) or len(layout.row_headings) > len(layout.rows):
        raise DataError(
            f"the layout of {layout.location} needs rows and columns, and at most one of "
            "row_headings for each level of its rows"
        )
    symbols = {**paper.symbols, **layout.symbols}
    cells = _cells(layout, entries, symbols)
    # A quantity has a column of its own only where two of them share a printed cell.
    if len({(row, column[:-1]) for row, column in cells}) == len(cells):
        cells = {(row, (*column[:-1], "")): cell for (row, column), cell in cells.items()}
    rows, columns = (_nested(keys) for keys in zip(*cells, strict=True))
    meanings = {
        filled(f"{{{name}}}", one.settings, symbols): paper.word(name, one.settings[name])
        for name in layout.key
        for one in entries
        if name in one.settings
    }
    key = "; ".join(
        f"{' and '.join(symbol for symbol in meanings if meanings[symbol] == words)}: {words}"
        for words in dict.fromkeys(meanings.values())
    )
    headings = [filled(text, {}, {}) for text in layout.row_headings]
    return Grid(
        layout,
        headings + [""] * (len(layout.rows) - len(headings)),
        [Column(column[:-1], column[-1]) for column in columns],
        [Row(row[0], row[1:-1], [cells.get((row, column)) for column in columns]) for row in rows],
        key and f"{key}.",
    )
