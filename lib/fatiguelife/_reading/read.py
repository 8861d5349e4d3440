"""Read lifetimes from a table."""

import os
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from fatiguelife._errors import DataError, DataWarning
from fatiguelife._model import checks
from fatiguelife._model.sample import Sample
from fatiguelife._reading import (
    limits,
    misuse,
    pairs,
    roles,
    runouts,
    selection,
    source,
    tallies,
    unused,
)
from fatiguelife._reading import lives as life
from fatiguelife._reading import scheme as schemes
from fatiguelife._reading.column import Column, Roles, as_text, find, listed
from fatiguelife._reading.concerns import Concern, Log
from fatiguelife._reading.numbers import Notation, is_numeric
from fatiguelife._reading.options import DATE_ORDERS, TALLIES, Code, Model, Name, Options, Where

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Reading:
    """A sample, the columns that it came from by role, and every decision made on the way.

    `covariates` and `groups` have a value for each row of the sample.
    """

    sample: Sample
    columns: dict[str, str]
    covariates: dict[str, Any]
    notes: list[str]
    warnings: list[Concern] = field(default_factory=list)
    groups: Any = None


def read(
    source: "str | os.PathLike[str] | pd.DataFrame",
    *,
    time: Name = None,
    status: Name = None,
    failure: Code | Sequence[Code] | None = None,
    counts: Name = None,
    lower: Name = None,
    upper: Name = None,
    entry: Name = None,
    start: Name = None,
    until: Name = None,
    runout: float | Literal["none"] | None = None,
    tally: Literal["separate", "cumulative", "new"] | None = None,
    where: Where = None,
    sheet: Name = None,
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

    Most files need no options. If a file is ambiguous, a `DataError` is raised that names the
    option to give. ``fatiguelife analyse`` reads files in the same way, and lists its decisions.

    Parameters
    ----------
    time, status, counts, lower, upper, entry
        A column's header, or its position counting from 1. `lower` and `upper` are the ends of
        the intervals in interval-censored data. `entry` is the age at which each unit came under
        observation, in left-truncated data. Give ``"none"`` for `status`, `counts` or `entry` to
        say that there is no such column.
    failure
        The status code of a failure, or a list of such codes. Any other code means that the unit
        is right-censored (a suspension).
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
    sheet, skip
        A worksheet's name, or its position counting from 1; and the number of rows to skip above
        the table.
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
    reading = read_table(source, Options(**given))
    warn(reading, source, given)
    return reading.sample


def warn(reading: Reading, table: Any, given: dict[str, Any]) -> None:
    """To the caller of the function that calls this."""
    file = os.fspath(table) if isinstance(table, str | os.PathLike) else None
    given = given | {"where": selection.conditions(given.get("where"))}
    for concern in reading.warnings:
        warnings.warn(concern.in_python(file, given), DataWarning, stacklevel=3)


def read_table(table: Any, options: Options, model: Model | None = None) -> Reading:
    log, model = Log(), model or Model()
    for name, known in [("decimal", (".", ",")), ("dates", DATE_ORDERS), ("tally", TALLIES)]:
        if (value := getattr(options, name)) is not None:
            checks.choice(value, name, known)
    columns, separator = source.columns(table, options, log.notes)
    notation = Notation(options.decimal, continental=separator == ";")
    columns, selectors = selection.kept(columns, options.where, notation, log)
    columns = pairs.divided(columns, log) if options.time is None else columns
    extras = {name: find(columns, name) for name in model.covariates}
    by = None if model.by is None else find(columns, model.by)
    covariates = [*extras.values(), *([by] if by else [])]
    response = None if model.response is None else find(columns, model.response)
    used = roles.assign(columns, options, response, covariates, log)
    if set(covariates) & set(used.values()):
        raise DataError("the same column cannot be used for two purposes")
    misuse.question_outcomes([*selectors, *covariates], used, log)
    misuse.question_temperatures(extras, model.formula or "", log)

    lives = _lives(used, options, notation, log)
    if rest := [c for c in columns if c not in used.values() and c not in covariates]:
        log.notes.append(f"The analysis does not use column{'s' * (len(rest) > 1)} {listed(rest)}.")
    unused.account(rest, used, covariates, lives, options, model, log)
    unlisted = None if options.tally else options.n
    sample = schemes.stated(lives.sample(), options.scheme, options.end, unlisted, log.notes)
    limits.require_within(sample.n, limits.UNITS, "units")
    return Reading(
        sample,
        {role: column.name for role, column in (used | ({"groups": by} if by else {})).items()},
        {name: _covariate(column, notation)[lives.rows] for name, column in extras.items()},
        log.notes,
        log.warnings,
        by and _texts(by)[lives.rows],
    )


def _lives(used: Roles, options: Options, notation: Notation, log: Log) -> life.Lives:
    """Those that stand for at least one unit."""
    if "failure times" in used:
        lives = tallies.side_by_side(used, notation, log)
    else:
        lives = (life.of_times if "time" in used else life.of_ends)(used, options, notation, log)
    if "failures" in used:
        lives = tallies.lives(used, lives, options, notation, log)
    elif "counts" in used:
        lives = lives._replace(counts=notation.counts(used["counts"]))
    if "entry" in used:
        lives = life.entering(lives, used, options, notation, log)
    if (new := (lives.times == 0) & (lives.counts > 0)).any():
        if (new & lives.failed).any():
            row = lives.rows[(new & lives.failed).argmax()]
            raise used["time"].error(row, "a failure time must be positive")
        log.notes.append(
            f"Units censored at age zero carry no information, so {new.sum():,} such "
            f"{'rows were' if new.sum() > 1 else 'row was'} left out."
        )
    lives = lives.at((lives.counts > 0) & ~new)
    if not lives.rows.size:
        raise DataError("the table has no units: every count or age is zero")
    if options.runout is not None and not options.denies("runout"):
        lives = runouts.stated(lives, options.runout, log)
    elif "time" in used and not {"status", "failures"} & set(used) and lives.failed.all():
        if options.runout is None and not lives.inspected:
            runouts.question(lives, options, log)
        if options.n is None:
            log.notes.append("There is no status column, so every row was treated as a failure.")
    elif "lower" in used and options.runout is None and lives.failed.all():
        runouts.question_last_ends(lives, log)
    if "time" in used:
        misuse.question_inspections(used, lives, log)
        misuse.question_totals(used["time"], lives, log)
    return lives


def _texts(column: Column) -> Any:
    return np.array([as_text(cell) for cell in column.cells], dtype=object)


def _covariate(column: Column, notation: Notation) -> Any:
    if is_numeric(column):
        return notation.numbers(column)
    column.require(_texts(column) != "", "a covariate needs a value in every row")
    return _texts(column)
