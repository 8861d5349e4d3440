"""A study's results as a table for a paper."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from fatiguelife import _escaping
from fatiguelife._errors import DataError
from fatiguelife._rounding import places_above_noise, rounded
from fatiguelife.simulation import _table_formats as formats
from fatiguelife.simulation._selection import Selection, listed

_MOST_DIGITS = 7  # an error that is smaller still comes from floating-point arithmetic


def _digits(estimate: float, error: float) -> tuple[str, str]:
    """Both numbers, rounded to the error's leading digits. NaN becomes empty text."""
    size = max((abs(x) for x in (estimate, error) if math.isfinite(x)), default=0.0)
    if math.isfinite(estimate) and 0 < error < math.inf and 1e-9 < size < 1e9:
        places = min(places_above_noise(error), _MOST_DIGITS - 1 - math.floor(math.log10(size)))
        return rounded(estimate, places), rounded(error, places)
    return (
        "" if math.isnan(estimate) else f"{estimate:z.4g}",
        "" if math.isnan(error) else f"{error:.2g}",
    )


class ResultsTable:
    """A table of a study's estimates, each followed by its Monte Carlo standard error.

    It displays itself in a notebook, and prints as plain text. Each entry is rounded to the first
    digit of its error, or to the second if the first is 1 or 2. If some samples gave no result,
    their number follows in square brackets. Labels and captions are always treated as plain text.

    Parameters
    ----------
    results
        The results of `run` or of `Performance.summary`.
    rows, columns
        The column of `results`, or a list of columns, whose values label the table's rows, and the
        same for its columns.
    where
        A mapping from columns of `results` to the value to select. A list selects any of its
        values, and sets their order. None selects blanks. A note under the table names any value
        that has no results.
    names
        A mapping from names of columns, and values in them, to the words to print for them. In a
        column's words, ``{}`` marks the place of its value, as in ``"{}% censored"``.
    percent
        Whether to multiply the estimates and their errors by 100.
    caption
        The table's caption.

    Raises
    ------
    DataError
        If several results would fall in one entry. The message names the columns that still vary.

    Examples
    --------
    >>> results = pd.DataFrame({"n": [10, 20], "method": "mine", "estimate": [0.0712, 0.0583]})
    >>> ResultsTable(results.assign(mcse=0.0024), "n", "method", percent=True)
    n          mine
    10  7.12 (0.24)
    20  5.83 (0.24)
    Entries are percentages. Monte Carlo standard errors are in parentheses.
    """

    def __init__(
        self,
        results: pd.DataFrame,
        rows: str | Sequence[str],
        columns: str | Sequence[str] | None = None,
        *,
        where: Mapping[str, Any] | None = None,
        names: Mapping[Any, str] | None = None,
        percent: bool = False,
        caption: str = "",
    ) -> None:
        down, across = listed(rows), listed(columns)
        if not down:
            raise DataError("rows must name at least one column of the results")
        chosen = Selection(results, [*down, *across], where, names)
        found = chosen.grouped([*down, *across])
        row_keys, column_keys = list(chosen.grouped(down)), list(chosen.grouped(across)) or [()]
        self._scale = 100 if percent else 1
        self._entries = [
            [found.get(row + column, [{}])[0] for column in column_keys] for row in row_keys
        ]
        self._sheet = formats.Sheet(
            caption=caption,
            label_names=[chosen.name(column) for column in down],
            labels=[tuple(map(chosen.name, key)) for key in row_keys],
            headings=[
                tuple(map(chosen.described, across, key)) or ("estimate",) for key in column_keys
            ],
            cells=[list(map(self._cell, row)) for row in self._entries],
            note=_note(chosen, percent),
        )

    def _numbers(self, entry: Mapping[str, Any]) -> tuple[str, str]:
        return _digits(self._scale * entry["estimate"], self._scale * entry["mcse"])

    def _cell(self, entry: Mapping[str, Any]) -> str:
        if not entry:
            return ""
        estimate, error = self._numbers(entry)
        text = f"{estimate} ({error})" if estimate and error else estimate or "n/a"
        text = text.replace("inf", "∞").replace("-", "−")
        return f"{text} [{entry['failed']:,}]" if entry["failed"] else text

    def to_latex(self) -> str:
        """Return a LaTeX ``table`` environment, which needs the package ``booktabs``."""
        return formats.as_latex(self._sheet)

    def to_markdown(self) -> str:
        """Return a Markdown table, with its caption above it and its note below."""
        return formats.as_markdown(self._sheet)

    def to_csv(self) -> str:
        """Return the table as CSV, without its caption and note.

        The errors, and any counts of samples with no result, have columns of their own, so that a
        spreadsheet reads them as numbers. A label that looks like a formula gets an apostrophe.
        """
        sheet, unit = self._sheet, " (%)" if self._scale == 100 else ""
        counted = any(entry.get("failed") for row in self._entries for entry in row)
        endings = [unit, f", mcse{unit}", *([", failed"] if counted else [])]
        lines = [
            sheet.label_names + [", ".join(h) + end for h in sheet.headings for end in endings]
        ]
        for labels, entries in zip(sheet.labels, self._entries, strict=True):
            lines.append(list(labels))
            for entry in entries:
                parts = [*self._numbers(entry), str(entry["failed"])] if entry else [""] * 3
                lines[-1] += parts[: len(endings)]
        return _escaping.csv_text(lines)

    def __repr__(self) -> str:
        return formats.as_text(self._sheet)

    def _repr_html_(self) -> str:
        return formats.as_html(self._sheet)


def _note(chosen: Selection, percent: bool) -> str:
    if not chosen.rows:
        return "No results match the selection."
    sentences = ["Entries are percentages."] if percent else []
    sentences.append("Monte Carlo standard errors are in parentheses.")
    if any(row["failed"] for row in chosen.rows):
        sentences.append("Square brackets count the samples left out because they gave no result.")
    if (totals := {row["replications"] for row in chosen.rows}) != {0}:
        span = " to ".join(f"{total:,}" for total in sorted({min(totals), max(totals)}))
        sentences.append(f"Each design has {span} simulated samples.")
    if absent := chosen.absent():
        sentences.append(f"There are no results for {'; '.join(absent)}.")
    return " ".join(sentences)
