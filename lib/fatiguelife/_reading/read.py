"""Read lifetimes from a table."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from fatiguelife._arrays import Bools, Floats
from fatiguelife._errors import DataError
from fatiguelife._model import checks
from fatiguelife._model.sample import Sample
from fatiguelife._reading import limits, roles, source, vocabulary
from fatiguelife._reading import scheme as schemes
from fatiguelife._reading import status as statuses
from fatiguelife._reading.column import Column, as_text, find, listed
from fatiguelife._reading.numbers import Notation, is_numeric
from fatiguelife._reading.workbook import as_cell

if TYPE_CHECKING:
    import pandas as pd

Name = str | int | None
Code = str | float | bool


@dataclass(frozen=True)
class Options:
    """The keywords of `read`."""

    time: Name = None
    status: Name = None
    failure: Code | Sequence[Code] | None = None
    counts: Name = None
    lower: Name = None
    upper: Name = None
    sheet: Name = None
    separator: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    scheme: str | None = None
    end: float | None = None
    n: int | None = None


@dataclass(frozen=True)
class Reading:
    """A sample, the columns that it came from by role, and every decision made on the way."""

    sample: Sample
    columns: dict[str, str]
    covariates: dict[str, Any]
    notes: list[str]


def read(
    source: "str | os.PathLike[str] | pd.DataFrame",
    *,
    time: Name = None,
    status: Name = None,
    failure: Code | Sequence[Code] | None = None,
    counts: Name = None,
    lower: Name = None,
    upper: Name = None,
    sheet: Name = None,
    separator: str | None = None,
    decimal: Literal[".", ","] | None = None,
    encoding: str | None = None,
    scheme: Literal["type1", "type2"] | None = None,
    end: float | None = None,
    n: int | None = None,
) -> Sample:
    """Read lifetimes from CSV, TSV, plain text, an xlsx workbook or a DataFrame.

    An ordinary file needs no option. Where a file could mean two things, `DataError` names the
    option that settles it. ``fatiguelife analyse`` reads in the same way, and lists its decisions.

    Parameters
    ----------
    time, status, counts, lower, upper
        A column's header, or its position from 1. `status` and `counts` may be ``"none"``.
    failure
        The status code of a failure, or a list of them. Any other code is a suspension.
    sheet
        A sheet's name, or its position from 1.
    separator, decimal, encoding
        For text. The separator is one character, ``"tab"``, ``"space"`` or ``"none"``.
    scheme, end, n
        A test that stopped at the time `end` (``"type1"``) or at its last failure (``"type2"``).
        If it had `n` units, those not listed were still running then.

    Examples
    --------
    >>> import pandas as pd
    >>> read(pd.DataFrame({"hours": ["152.7", "172", "193", "200+"], "qty": [1, 2, 1, 6]}))
    Sample(n=10, failures=4, censored=6, scheme='type1')
    """
    columns = time, status, failure, counts, lower, upper
    options = Options(*columns, sheet, separator, decimal, encoding, scheme, end, n)
    return read_table(source, options).sample


def read_table(table: Any, options: Options, covariates: Sequence[str] = ()) -> Reading:
    notes: list[str] = []
    if options.decimal is not None:
        checks.choice(options.decimal, "decimal", [".", ","])
    if isinstance(table, str | os.PathLike):
        names = ("sheet", "separator", "decimal", "encoding")
        chosen = {name: getattr(options, name) for name in names}
        columns, separator = source.of_file(Path(table), notes, **chosen)
    else:
        columns, separator = source.of_frame(table), ""
    notation = Notation(options.decimal, continental=separator == ";")
    extras = {name: find(columns, name) for name in covariates}
    given = {
        role: getattr(options, role) for role in ("time", "status", "counts", "lower", "upper")
    }
    used = roles.assign(columns, given, list(extras.values()))

    counts = _counts(used["counts"], notation) if "counts" in used else None
    if "time" in used:
        sample = Sample(*_times(used, options.failure, notation, notes), counts=counts)
    elif "status" in used or options.failure is not None:
        raise DataError("inspection data have no status: a blank upper end is a unit still running")
    else:
        sample = Sample.intervals(*_ends(used["lower"], used["upper"], notation, notes), counts)
    sample = schemes.stated(sample, options.scheme, options.end, options.n, notes)
    limits.require_within(sample.n, limits.UNITS, "units")
    if unused := [c for c in columns if c not in used.values() and c not in extras.values()]:
        notes.append(f"Columns not used: {listed(unused)}.")
    kept = slice(None) if counts is None else counts > 0
    values = {name: _covariate(column, notation)[kept] for name, column in extras.items()}
    return Reading(sample, {role: column.name for role, column in used.items()}, values, notes)


def _require(valid: Bools, column: Column, problem: str) -> None:
    if not valid.all():
        raise column.error(int(valid.argmin()), problem)


def _counts(column: Column, notation: Notation) -> Floats:
    counts = notation.numbers(column)
    _require((counts >= 0) & (counts == np.floor(counts)), column, "a count is a whole number")
    _require(counts <= limits.UNITS, column, f"the limit is {limits.UNITS:,} units")
    return counts


def _times(
    used: dict[str, Column], failure: Any, notation: Notation, notes: list[str]
) -> tuple[Floats, Bools]:
    column = used["time"]
    times, running = notation.times(column)
    _require((times > 0) & (times < np.inf), column, "a time must be positive and finite")
    if "status" in used:
        if failure is not None:
            failure = [as_cell(code) for code in np.atleast_1d(np.array(failure, dtype=object))]
        failed = statuses.failures(used["status"], failure, notes)
        _require(~(failed & running), column, f"that is a suspension, but {used['status']} differs")
        return times, failed
    if failure is not None:
        raise DataError("`failure=` needs a status column: name it with `status=`")
    if running.any():
        notes.append("A time marked with + or > is still running.")
    else:
        notes.append("There is no status column, so every row is a failure.")
    return times, ~running


def _ends(
    lower: Column, upper: Column, notation: Notation, notes: list[str]
) -> tuple[Floats, Floats]:
    def numbers(column: Column, open_end: float) -> Floats:
        marks = vocabulary.UNBOUNDED | {"na", "-"} if open_end else {"", "*", "na", "-"}
        is_open = np.array([as_text(cell).casefold() in marks for cell in column.cells])
        cells = ["0" if skip else cell for skip, cell in zip(is_open, column.cells, strict=True)]
        return np.where(is_open, open_end, notation.numbers(replace(column, cells=cells)))

    low, high = numbers(lower, 0.0), numbers(upper, np.inf)
    _require((low >= 0) & (low < np.inf), lower, "a lower end is finite, and zero or more")
    _require((high >= low) & (high > 0), upper, "an upper end is positive, and not below the lower")
    _require((low > 0) | (high < np.inf), upper, "with neither end, the row says nothing")
    notes.append("A row with no upper end is still running; one with no lower end starts at 0.")
    return low, high


def _covariate(column: Column, notation: Notation) -> Any:
    if is_numeric(column):
        return notation.numbers(column)
    texts = np.array([as_text(cell) for cell in column.cells], dtype=object)
    _require(texts != "", column, "fill it in, or delete the row")
    return texts
