"""The public functions that read a file of lifetimes."""

import os
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from fatiguelife._analysis import covariates, models, pooling
from fatiguelife._analysis.wording import DEFAULT_LAW
from fatiguelife._data import checks
from fatiguelife._data.sample import Sample
from fatiguelife._errors import DataError, DataWarning
from fatiguelife._fits.regression import Regression
from fatiguelife._fits.rivals import RivalFit
from fatiguelife._reading import contents, trials
from fatiguelife._reading.column import Column, as_text, unique_name
from fatiguelife._reading.concerns import Concern
from fatiguelife._reading.numbers import Notation
from fatiguelife._reading.options import Codes, Model, Name, Options, Where
from fatiguelife._reading.source import Source

if TYPE_CHECKING:
    import pandas as pd


def read(
    source: "str | os.PathLike[str] | pd.DataFrame",
    *,
    time: Name = None,
    status: Name = None,
    failure: Codes = None,
    censored: Codes = None,
    left_censored: Codes = None,
    counts: Name = None,
    lower: Name = None,
    upper: Name = None,
    entry: Name = None,
    start: Name = None,
    until: Name = None,
    replicates: str | Sequence[str | int] | None = None,
    runout: float | Literal["none"] | None = None,
    tally: Literal["separate", "cumulative", "new"] | None = None,
    where: Where = None,
    sheet: Name = None,
    hidden: Literal["use", "skip"] | None = None,
    skip: int | None = None,
    separator: str | None = None,
    decimal: Literal[".", ","] | None = None,
    dates: Literal["dmy", "mdy"] | None = None,
    encoding: str | None = None,
    scheme: Literal["type1", "type2"] | None = None,
    end: float | None = None,
    n: int | None = None,
) -> Sample:
    """Read lifetimes from CSV, TSV, plain text, a workbook (xlsx, xls or ods) or a DataFrame.

    Most files need no options. If a file is ambiguous, a `DataError` describes its columns and
    lists the plausible readings, each with its options. ``fatiguelife analyse`` reads files in the
    same way. Use `read_table` to get the covariates as well.

    Parameters
    ----------
    time, status, counts, lower, upper, entry
        A column's header, or its position counting from 1. `lower` and `upper` are the ends of
        the intervals in interval-censored data. `entry` is the age at which each unit came under
        observation, in left-truncated data. Give ``"none"`` for `status`, `counts` or `entry` to
        say that there is no such column.
    failure, censored, left_censored
        The status code, or a list of codes, for a failure, for a right-censored unit (a
        suspension), and for a unit that failed at some time before the one given. ``"blank"``
        stands for an empty cell. A code that is not listed means right-censored if `failure` is
        given, and otherwise means a failure.
    replicates
        The columns in which every filled cell is a lifetime: a list, or text such as ``"a,b"`` or
        the range ``"Run1:Run4"``. They are stacked as a column named ``lifetime``.
    start, until
        `start` is a column of dates or clock readings, and each lifetime is `time` minus `start`.
        `until` is the date on which the records end, or a column of such dates. Units whose
        `time` is blank are right-censored at that date. If no `time` is blank and there is no
        status column, the units that reach that date are right-censored.
    runout
        Times this long or longer are right-censored (run-outs). ``"none"`` says that ties at the
        largest time are failures.
    tally
        Read `status` as the number that had failed at an inspection, out of `counts`. The rows are
        ``"separate"`` sets of units, or one set whose failures are ``"cumulative"`` or ``"new"``.
    where
        The rows to keep: a condition such as ``"batch=A"`` or ``"stress>=300"``, a list of
        conditions, or a mapping. If several values are given for a column, a row may match any.
    sheet, hidden, skip
        A worksheet's name, or its position counting from 1; whether to ``"use"`` or ``"skip"`` its
        hidden rows and columns; and the number of rows to skip above the table.
    separator, decimal, dates, encoding
        The format of a text file. The separator is one character, ``"tab"``, ``"space"`` or
        ``"none"``.
    scheme, end, n
        The censoring scheme: the test stopped at the time `end` (``"type1"``) or at its last
        failure (``"type2"``). If it had `n` units, those not listed are right-censored then.

    Warns
    -----
    DataWarning
        If a column that was not used could change the answer, such as a stress.

    Examples
    --------
    >>> import pandas as pd
    >>> read(pd.DataFrame({"hours": ["152.7", "172", "193", "200+"], "qty": [1, 2, 1, 6]}))
    Sample(n=10, failures=4, censored=6, scheme='type1')
    """
    given = {name: value for name, value in locals().items() if name != "source"}
    reading = trials.read(Source(source), Options(**given), Model())
    advice = "To allow for this, use `fl.read_table` with `fl.regress` or `fl.compare`"
    warn([*reading.warnings, *pooling.concerns(reading, advice)])
    return reading.sample


def warn(concerns: Iterable[Concern]) -> None:
    """To the caller of the function that calls this."""
    for concern in concerns:
        warnings.warn(concern.in_python(), DataWarning, stacklevel=3)


@dataclass(frozen=True, eq=False)
class LifeTable:
    """A file of lifetimes as `read_table` read it.

    Attributes
    ----------
    frame
        A DataFrame with one row for each row of `sample`. It has the times, the columns that
        `arguments` names, and every column of the file that has no other role.
    time
        The name of the column of times, which goes on the left of a formula. For interval-censored
        data it has the upper ends, with inf for a right-censored unit.
    arguments
        The keywords that tell `fatiguelife.regress` or `regress_rival` about the censoring, counts
        and truncation in `frame`.
    sample
        The `Sample` that `read` returns.
    notes
        The decisions that were made in reading the file.
    """

    frame: "pd.DataFrame"
    time: str
    arguments: dict[str, Any]
    sample: Sample
    notes: list[str]

    def regress(
        self, formula: str, *, shape: str | None = None, law: str = DEFAULT_LAW
    ) -> Regression | RivalFit:
        """Fit ``fl.regress(formula, table.frame, shape=shape, **table.arguments)``.

        With another `law`, such as ``"weibull"``, the fit is that of `regress_rival`.
        """
        given = {"formula": formula, "frame": self.frame, "shape": shape}
        return models.regress_under(law, **given, **self.arguments)


def read_table(source: "str | os.PathLike[str] | pd.DataFrame", **options: Any) -> LifeTable:
    """Read a file as `read` does, with the same options, and keep its covariates.

    A column of numbers becomes floats, whatever its decimal mark, and any other stays text. A
    blank is a missing value. A column with no header is named by its position, as in ``"2"``.

    Examples
    --------
    >>> import pandas as pd
    >>> tests = pd.DataFrame({"MPa": [300, 300, 200, 200], "cycles": ["41", "55", "390", "500+"]})
    >>> table = read_table(tests)
    >>> table.frame
       cycles  failed  count    MPa
    0    41.0    True      1  300.0
    1    55.0    True      1  300.0
    2   390.0    True      1  200.0
    3   500.0   False      1  200.0
    >>> table.regress("cycles ~ log(MPa)").sample
    Sample(n=4, failures=3, censored=1, scheme='type1')
    """
    import pandas as pd  # slow to import

    for name in options:
        checks.choice(name, "an option", [one.name for one in fields(Options)])
    reading = trials.read(Source(source), Options(**options), Model())
    warn([*reading.warnings, *covariates.outcomes_used(reading)])
    sample, origin = reading.sample, reading.origin
    assert origin is not None
    others: dict[str, Any] = {}
    for column in origin.case.others:
        name = str(column.position) if column.shares_header else column.name
        others[unique_name(name, others)] = _values(column, origin.notation, reading.notes)
    # Units that the file does not list have a last row, with no covariates.
    frame = pd.DataFrame(others).take(origin.lives.rows) if others else pd.DataFrame()
    frame = frame.reset_index(drop=True).reindex(range(sample.times.size))

    inspected = sample.scheme == "interval"
    named = origin.case.used.get("upper") or origin.case.used.get("time")
    time = unique_name(
        named.name if named and "start" not in origin.case.used else "lifetime", others
    )
    frame.insert(0, time, np.where(sample.failed | (not inspected), sample.times, np.inf))
    parts: dict[str, tuple[str, Any]] = {"failed": ("failed", sample.failed)}
    parts["counts"] = "count", sample.counts.astype(int)
    parts |= {"lower": ("lower", sample.lower)} if inspected else {}
    parts |= {"entry": ("entry", sample.entry)} if sample.late else {}
    arguments: dict[str, Any] = {}
    for place, (argument, (name, values)) in enumerate(parts.items(), 1):
        arguments[argument] = unique_name(name, frame.columns)
        frame.insert(place, arguments[argument], values)
    arguments |= {} if sample.end is None else {"end": sample.end}
    return LifeTable(frame, time, arguments, sample, reading.notes)


def _values(column: Column, notation: Notation, notes: list[str]) -> Any:
    if contents.is_quantity(column):
        try:
            return notation.with_gaps(column)
        except DataError as error:
            notes.append(f"The table keeps {column} as text, because of this: {error}")
    return [as_text(cell) or None for cell in column.cells]
