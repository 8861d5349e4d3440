"""Display computed prose, tables and rows of the audit's ledger in a notebook.

The ledger has a row for each number printed in a paper, with its recomputed value and a verdict.
Each output also has a plain-text form, so that nbval can compare every number in it.
"""

import textwrap
from collections.abc import Callable, Sequence
from html import escape

import pandas as pd
from IPython.display import display

from fatiguelife.audit._classes import VERDICTS
from fatiguelife.audit._digits import digits
from fatiguelife.audit._verdicts import agrees
from fatiguelife.notebook._quotes import holds, quoted

__all__ = [
    "as_in_paper",
    "columns",
    "compared",
    "counts",
    "holds",
    "quoted",
    "say",
    "table",
    "variants",
]

_MARKS = {"reproduced": "", "explained": " †", "differs": " ‡", "not_checkable": ""}


def say(text: str) -> None:
    """Display `text` as Markdown. Use it for a paragraph that contains computed numbers."""
    text = textwrap.dedent(text).strip()
    display({"text/markdown": text, "text/plain": text}, raw=True)


def _bundle(
    frame: pd.DataFrame, caption: str, folded: bool, number: Callable[[float], str]
) -> dict[str, str]:
    named = any(name is not None for name in frame.index.names) or frame.index.dtype.kind != "i"
    options = {"float_format": number, "na_rep": "", "index": named}
    wordy = any(isinstance(cell, str) and len(cell) > 30 for cell in frame.to_numpy().flat)
    with pd.option_context("display.max_colwidth", None):
        html = frame.to_html(border=0, classes="words" if wordy else None, **options)
        text = frame.to_string(**options)
    html = "".join(line.strip() for line in html.splitlines())
    html = (
        f'<div class="scrolls tex2jax_ignore mathjax_ignore" style="overflow-x:auto">{html}</div>'
    )
    if folded:
        html = f"<details><summary>{escape(caption)}</summary>{html}</details>"
    elif caption:
        html = f"<p><em>{escape(caption)}</em></p>{html}"
    return {"text/html": html, "text/plain": caption if folded else f"{caption}\n{text}".strip()}


def table(
    frame: pd.DataFrame, caption: str = "", *, folded: bool = False, fmt: str = ".4g"
) -> None:
    """Display the whole of the DataFrame `frame`, without truncating it.

    `fmt` is the format of the floating-point numbers. If `folded` is true, the table is hidden
    under its `caption` until the reader opens it.
    """
    display(_bundle(frame, caption, folded, lambda value: f"{value:z{fmt}}"), raw=True)


def _label(value: object) -> object:
    return f"{value:g}" if isinstance(value, float) else value


def as_in_paper(
    rows: pd.DataFrame, index: Sequence[str], columns: Sequence[str], caption: str
) -> None:
    """Display the ledger rows `rows` in the layout of the paper's own table.

    Each entry reads "printed / recomputed". `index` and `columns` name the ledger columns that
    label the table's rows and columns. The table is hidden under its `caption` until the reader
    opens it.
    """
    entries = [
        f"{row.printed}\u00a0/\u00a0{digits(row.computed, row.printed, row.own_mcse) or '?'}"
        + _MARKS[row.verdict].replace(" ", "\u00a0")
        for row in rows.itertuples()
    ]
    keys = rows[[*index, *columns]].map(_label)
    wide = keys.assign(entry=entries).pivot(index=index, columns=columns, values="entry")
    order = [keys.set_index(list(names)).index.unique() for names in (index, columns)]
    legend = "printed / recomputed"
    if rows.verdict.isin(["explained", "differs"]).any():
        legend += "; † reproduced with a changed method, ‡ not reproduced"
    table(wide.reindex(index=order[0], columns=order[1]), f"{caption} ({legend})", folded=True)


def compared(
    rows: pd.DataFrame,
    by: Sequence[str],
    caption: str = "",
    *,
    folded: bool = False,
    judged: bool = True,
) -> None:
    """Display the printed and recomputed values of a few ledger rows, one to a line.

    `by` names the ledger columns that identify a row. `caption` and `folded` are as in `table`. If
    `judged` is false, the verdict and any value obtained with a changed method are left out.
    """
    shown = rows[list(by)].map(_label, na_action="ignore").assign(printed=rows.printed)
    shown["recomputed"] = [digits(r.computed, r.printed, r.own_mcse) for r in rows.itertuples()]
    if rows.mcse.notna().any():
        shown["Monte Carlo SE"] = rows.own_mcse
    if judged and rows.variant_value.notna().any():
        shown["with a changed method"] = [
            digits(r.variant_value, r.printed, r.variant_own_mcse) for r in rows.itertuples()
        ]
    table(
        shown.assign(verdict=rows.verdict) if judged else shown, caption, folded=folded, fmt=".2g"
    )


def variants(rows: pd.DataFrame) -> None:
    """Display how many of the numbers in `rows` each changed method (variant) reproduces.

    For each variant, the table counts the numbers that it was applied to, those that the paper's
    stated method reproduces, and those that the variant reproduces.
    """
    trials = [
        (name, row.verdict == "reproduced", agrees(row.printed, value, row.comparisons))
        for row in rows.itertuples()
        for name, value in row.variants.items()
    ]
    names = ["change", "reproduced by the stated method", "reproduced with the change"]
    grouped = pd.DataFrame(trials, columns=names).groupby("change", sort=False)
    table(pd.concat([grouped.size().rename("numbers"), grouped.sum()], axis=1).reset_index())


def columns(rows: pd.DataFrame) -> None:
    """Display the verdict on each column of a paper's table, tested as a whole.

    `rows` are ledger rows. Beside each verdict is the count of the column's numbers that are
    reproduced when tested individually.
    """
    judged = rows[rows.column != ""].assign(alone=rows.verdict == "reproduced")
    grouped = judged.groupby("column", sort=False)
    found = {
        "numbers": grouped.size(),
        "reproduced individually": grouped.alone.sum(),
        "verdict on the whole column": grouped.column_verdict.first(),
    }
    table(pd.DataFrame(found).reset_index())


def counts(rows: pd.DataFrame) -> None:
    """Display the count of each verdict in the ledger rows `rows`, by location in the paper."""
    found = pd.crosstab(rows.location, rows.verdict).reindex(
        index=rows.location.unique(), columns=list(VERDICTS), fill_value=0
    )
    found.loc["All"] = found.sum()
    table(found.rename_axis(columns=None).reset_index())
