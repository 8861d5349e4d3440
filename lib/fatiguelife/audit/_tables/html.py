"""A grid as an HTML table. Each number is a link to itself, and has its ledger id as its anchor."""

import math
from collections.abc import Iterable, Sequence
from html import escape
from itertools import groupby

from fatiguelife.audit._classes import marks_among
from fatiguelife.audit._tables.grid import Entry, Grid, gap_text
from fatiguelife.audit._tables.layout import as_html

_FULL_SHADE = 4  # standard errors
_WIDE = 12  # columns


def _shade(gap: float) -> str:
    if math.isnan(gap):
        return ""
    side = "above" if gap > 0 else "below"
    return f' data-side="{side}" style="--shade:{min(abs(gap) / _FULL_SHADE, 1):.2f}"'


def number(one: Entry, *, opens: bool = False) -> str:
    """The cell holds three views of our result, and a style sheet shows one of them."""
    parts = {
        "printed": one.printed,
        "ours": one.ours,
        "changed": one.changed or one.ours,
        "gap": gap_text(one.gap) or "n/a",
    }
    spans = "".join(f'<span class="{name}">{escape(text)}</span>' for name, text in parts.items())
    sign = (
        f'<span class="sign" role="img" aria-label="{one.outcome.words}">{one.outcome.sign}</span>'
    )
    link = f'<a id="{escape(one.id)}" href="#{escape(one.id)}">{spans}{sign}</a>'
    return f'<td class="{"first " * opens}number {one.outcome.key}"{_shade(one.gap)}>{link}</td>'


def _stub(level: int) -> str:
    """A script gives the offsets at which the row labels stay while a wide table scrolls."""
    return f'class="stub" style="left:var(--stub-{level}, 0)"'


def _runs(keys: Sequence[tuple[str, ...]]) -> dict[int, int]:
    """The start and length of each run of equal keys."""
    runs = (list(run) for _, run in groupby(range(len(keys)), keys.__getitem__))
    return {run[0]: len(run) for run in runs}


def _head(grid: Grid) -> Iterable[str]:
    depth = len(grid.layout.columns)
    for level in range(depth):
        cells = [
            f'<th scope="col" {_stub(k)} rowspan="{depth}">{as_html(text)}</th>'
            for k, text in enumerate([] if level else grid.row_headings)
        ]
        for start, width in _runs([one.headings[: level + 1] for one in grid.columns]).items():
            text = as_html(grid.columns[start].headings[level])
            cells.append(f'<th scope="col" colspan="{width}">{text}</th>')
        yield f"<tr>{''.join(cells)}</tr>"


def _body(grid: Grid) -> Iterable[str]:
    levels = range(len(grid.row_headings))
    blocks = _runs([(row.block,) for row in grid.rows])
    spans = [_runs([(row.block, *row.labels[: k + 1]) for row in grid.rows]) for k in levels]
    groups = _runs([one.headings[:-1] for one in grid.columns])
    for place, row in enumerate(grid.rows):
        if row.block and place in blocks:
            width = len(levels) + len(grid.columns)
            yield f'<tr><th class="block" colspan="{width}">{as_html(row.block)}</th></tr>'
        cells = [
            f'<th scope="row" {_stub(k)} rowspan="{spans[k][place]}">{as_html(text)}</th>'
            for k, text in enumerate(row.labels)
            if place in spans[k]
        ]
        cells += [
            number(cell, opens=k > 0 and k in groups)
            if isinstance(cell, Entry)
            else f"<td>{as_html(cell or '')}</td>"
            for k, cell in enumerate(row.cells)
        ]
        # A rule stands above each group of rows.
        opens = place and any(span.get(place, 1) > 1 for span in spans)
        yield ('<tr class="first">' if opens else "<tr>") + f"{''.join(cells)}</tr>"


def table(grid: Grid) -> str:
    parts = ["<thead>", *_head(grid), "</thead>", "<tbody>", *_body(grid), "</tbody>"]
    if grid.simulated:
        means = "".join(f"<td{_shade(gap)}>{gap_text(gap)}</td>" for gap in grid.mean_gaps())
        label = f'<th scope="row" {_stub(0)} colspan="{len(grid.row_headings)}">mean</th>'
        parts.append(f"<tfoot><tr>{label}{means}</tr></tfoot>")
    classes = "audited wide" if len(grid.columns) > _WIDE else "audited"
    return "\n".join([f'<table class="{classes}">', *parts, "</table>"])


def legend(entries: Iterable[Entry]) -> str:
    """The sign and the colour of each class that these numbers have."""
    return " ".join(
        f'<span class="mark {one.key}">{one.sign}\u00a0{one.words}</span>'
        for one in marks_among(one.outcome for one in entries)
    )
