"""One reading of a table: the sample that it holds under the options given."""

from copy import deepcopy
from dataclasses import dataclass, field, replace
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from fatiguelife._data import checks, stated_scheme, status_words
from fatiguelife._data.sample import Sample
from fatiguelife._errors import DataError
from fatiguelife._reading import (
    headers,
    limits,
    pairs,
    possible_roles,
    replicates,
    roles,
    runouts,
    selection,
    status,
    status_readings,
    tallies,
    unsupported,
    unused,
)
from fatiguelife._reading import lives as life
from fatiguelife._reading.column import Column, Roles, as_text, counted, find
from fatiguelife._reading.concerns import Choice, Concern, Log, Unclear
from fatiguelife._reading.lives import Lives
from fatiguelife._reading.numbers import Notation, is_numeric
from fatiguelife._reading.options import DATE_ORDERS, HIDDEN, TALLIES, Model, Options
from fatiguelife._reading.possible_roles import Case
from fatiguelife._reading.source import Source

_ROWS_JUDGED = 5000
_CHOICES = {"decimal": (".", ","), "dates": DATE_ORDERS, "tally": TALLIES, "hidden": HIDDEN}


class Origin(NamedTuple):
    """`selectors` chose the rows, `modelled` are in the model, and `candidates` could be."""

    case: Case
    lives: Lives
    selectors: list[Column]
    modelled: list[Column]
    candidates: list[Column]
    notation: Notation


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
    origin: Origin | None = None


def interpret(source: Source, options: Options, model: Model) -> Reading:
    """The choices in its warnings, or in the `Unclear` that it raises, have not been tried."""
    for name, known in _CHOICES.items():
        if (value := getattr(options, name)) is not None:
            checks.choice(value, name, known)
    columns, separator, log = source.parsed(options)
    log, notation = deepcopy(log), Notation(options.decimal, continental=separator == ";")
    columns, selectors = selection.kept(
        _stacked(columns, options, model, log), options.where, notation, log
    )
    if options.replicates is None:
        columns, time = pairs.divided(columns, options.time, log)
        options = replace(options, time=time)
        response = None if model.response is None else find(columns, model.response)
    else:
        response = columns[0]
    extras = {name: find(columns, name) for name in model.covariates}
    by = None if model.by is None else find(columns, model.by)
    modelled = [*extras.values(), *([by] if by else [])]
    used = roles.assign(columns, options, response, modelled, log)
    _require_one_purpose(used, extras, by)

    lives = _lives(used, options, notation, log)
    others = [column for column in columns if column not in used.values()]
    case = Case(used, others, lives.thinned(_ROWS_JUDGED), options)
    candidates = unused.account([c for c in others if c not in modelled], case, log)
    lives = _with_units(lives, used, log)
    _question_failures(lives, case, log)
    _question_modelled(modelled, lives, case, log)
    unlisted = None if options.tally else options.n
    sample = stated_scheme.applied(lives.sample(), options.scheme, options.end, unlisted, log.notes)
    limits.require_within(sample.n, limits.UNITS, "units")
    return Reading(
        sample,
        {role: column.name for role, column in (used | ({"groups": by} if by else {})).items()},
        {name: _covariate(column, notation)[lives.rows] for name, column in extras.items()},
        log.notes,
        log.warnings,
        by and _texts(by)[lives.rows],
        Origin(case, lives, selectors, modelled, candidates, notation),
    )


def _stacked(columns: list[Column], options: Options, model: Model, log: Log) -> list[Column]:
    if options.replicates is not None:
        if (options.time, options.lower, options.start) != (None, None, None):
            raise DataError("`replicates=` names the columns of times, so give no other")
        return replicates.stacked(columns, options.replicates, model.response, log)
    if options.time is None:
        unsupported.refuse_warranty_chart(columns)
    return columns


def _lives(used: Roles, options: Options, notation: Notation, log: Log) -> Lives:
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
    if options.runout is not None and not options.denies("runout"):
        lives = runouts.stated(lives, options.runout, log)
    return lives


def _with_units(lives: Lives, used: Roles, log: Log) -> Lives:
    """The rows that stand for at least one unit of positive age."""
    new = (lives.times == 0) & (lives.counts > 0)
    if (new & lives.failed).any():
        row = lives.rows[(new & lives.failed).argmax()]
        error = used["time"].error(row, "a failure time must be positive")
        # Under another reading, the row may stand for no failure at all.
        raise Unclear(str(error), *(choice for one in log.warnings for choice in one.choices))
    if new.any():
        rows = counted(new.sum(), "row")
        log.notes.append(f"Units censored at age zero carry no information ({rows} left out).")
    if not (kept := (lives.counts > 0) & ~new).any():
        raise DataError("the table has no units: every count or age is zero")
    return lives.at(kept)


def _require_one_purpose(used: Roles, extras: dict[str, Column], by: Column | None) -> None:
    for role, column in used.items():
        if column in (*extras.values(), by):
            raise DataError(
                f"the same column cannot be used for two purposes: {column} gives the {role}, so "
                "leave it out of the model"
            )
    for one, other in combinations(extras, 2):
        if extras[one] is extras[other]:
            raise DataError(f"{one!r} and {other!r} name the same column: spell it in one way")


def _question_modelled(modelled: list[Column], lives: Lives, case: Case, log: Log) -> None:
    """A status or a count that is taken for a covariate or a group loses its meaning."""
    lacks_status = case.options.status is None and "status" not in case.used and lives.failed.all()
    lacks_counts = case.options.counts is None and (lives.counts == 1).all()
    for column in modelled:
        if lacks_status and status.is_evident(column):
            role, reading, choice = "the status", "a failure", status_readings.ALL_FAILED
        elif lacks_counts and column.plain_name in status_words.COUNT:
            role, reading = "a count of units", "one unit"
            choice = Choice("If each row is one unit", {"counts": "none"})
        else:
            continue
        log.warn(
            f"{column} looks like {role}, but it is used in the model, so every row was treated "
            f"as {reading}. If that is wrong, leave the column out of the model",
            choice,
        )


def _question_failures(lives: Lives, case: Case, log: Log) -> None:
    """Some of the units that were taken as exact failures may be censored."""
    used, options, time = case.used, case.options, case.used.get("time")
    if time and headers.mentions(time, frozenset({"log", "ln", "lg"})):
        log.warn(f"{time} is headed as a logarithm, but the analysis needs the times themselves")
    unmarked = lives.failed.all() and not {"status", "failures"} & set(used)
    if options.runout is None and (unmarked if time else lives.failed.all()):
        runouts.question(lives, options, log, may_stop=bool(time) and not lives.inspected)
    if time and unmarked:
        if options.n is None:
            log.notes.append("There is no status column, so every row was treated as a failure.")
        if said := unsupported.of_times(time, lives.times, case.others if len(used) == 1 else []):
            log.warn(said)
    inspected = time and "inspect" in time.plain_name and (lives.lower == lives.upper).any()
    if (counts := used.get("counts")) and unmarked and (options.counts, options.n) == (None, None):
        if inspected or headers.counts_failures(counts):
            log.warn(
                "the table counts no survivors, so every unit was treated as a failure. "
                + possible_roles.tally_advice(counts),
                Choice("If every unit failed as the table says", {"counts": counts.handle}),
            )
    elif inspected:
        log.warn(
            f"{time} seems to contain inspection times, but they were treated as exact failure "
            "times. If the failures were only discovered then, they are left-censored",
            *([_as_left_censored(used["status"], case)] if "status" in used else []),
        )


def _as_left_censored(status: Column, case: Case) -> Choice:
    failing, running = case.codes_by_fate(status)
    return status_readings.reading(status, running, failing)


def _texts(column: Column) -> Any:
    return np.array([as_text(cell) for cell in column.cells], dtype=object)


def _covariate(column: Column, notation: Notation) -> Any:
    if is_numeric(column):
        return notation.numbers(column)
    column.require(_texts(column) != "", "a covariate needs a value in every row")
    return _texts(column)
