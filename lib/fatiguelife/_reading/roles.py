"""Which column holds the times, which the status, and so on, where the table leaves no doubt."""

from collections.abc import Collection, Sequence

import numpy as np

from fatiguelife._data import status_words
from fatiguelife._errors import DataError
from fatiguelife._reading import (
    contents,
    dates,
    ends,
    headers,
    service,
    status,
    tallies,
    time_column,
    unsupported,
    vocabulary,
)
from fatiguelife._reading.column import Column, Roles, find, listed
from fatiguelife._reading.concerns import Choice, Log, Unclear
from fatiguelife._reading.numbers import is_number, is_numeric, is_whole, rough
from fatiguelife._reading.options import Options

_OPTIONAL = ("status", "counts", "entry")


def _given(columns: Sequence[Column], options: Options) -> Roles:
    roles = {
        role: find(columns, name)
        for role in ("time", "lower", "upper", "start", *_OPTIONAL)
        if (name := getattr(options, role)) is not None
        and not (role in _OPTIONAL and options.denies(role))
    }
    until = str(options.until)
    if options.until is not None and not (dates.is_date(until) or is_number(until)):
        roles["until"] = find(columns, until)
    if len(set(roles.values())) < len(roles):
        raise DataError("the same column cannot be used for two purposes")
    if ("lower" in roles) != ("upper" in roles) or {"lower", "time"} <= set(roles):
        raise DataError("give either `time=` or both `lower=` and `upper=`")
    if {"lower", "start"} <= set(roles):
        raise DataError("`start=` can be used with `time=`, but not with `lower=` and `upper=`")
    return roles


def assign(
    columns: Sequence[Column],
    options: Options,
    response: Column | None,
    covariates: Collection[Column],
    log: Log,
) -> Roles:
    """The columns by role. `response` is the left side of a formula, or the stacked replicates."""
    roles = _given(columns, options)
    entries = [c for c in columns if _names_entry(c) and c is not response and len(columns) > 1]

    def free() -> list[Column]:
        taken = {*roles.values(), *covariates, *entries}
        return [column for column in columns if column not in taken]

    if options.status is None and not options.lists_codes and options.counts is None:
        roles |= tallies.find([column for column in free() if column is not response])
    if _lists_times(roles, free()) and response is None:
        return {"failure times": roles["failures"], "suspension times": roles["suspensions"]}
    roles |= _times(free(), roles, response, log)
    if options.entry is None:
        unclaimed = [c for c in entries if c not in roles.values() and c not in covariates]
        roles |= _entry(unclaimed, roles.get("time") or roles["upper"])
    if options.until is not None and "start" not in roles:
        raise DataError(
            "`until=` applies only to dates in and out of service: name the column of start dates "
            "with `start=`"
        )
    if "failures" in roles:
        return roles
    if options.status is None:
        roles |= _status(free(), options)
    if options.lists_codes and "status" not in roles:
        raise DataError("status codes need a status column: name it with `status=`")
    if "time" in roles and not options.denies("status"):
        roles |= _only(list(filter(status.flags_left_censoring, free())), "left-censored", "status")
    if options.counts is None:
        roles |= _counts(free(), inspected="lower" in roles)
    return _as_tally(roles) if options.tally else roles


def _only(found: Sequence[Column], role: str, option: str | None = None) -> Roles:
    if len(found) > 1:
        raise Unclear(
            f"several columns could contain the {role} ({listed(found)})",
            *(Choice(f"If it is {column}", {option or role: column.handle}) for column in found),
        )
    return {role: found[0]} if found else {}


def _lists_times(roles: Roles, rest: Sequence[Column]) -> bool:
    """With no column of ages, the failures and suspensions are times and not counts."""
    ageless = all(headers.is_identifier(c) or not is_numeric(c) for c in rest)
    return ageless and set(roles) == {"failures", "suspensions"}


def _as_tally(roles: Roles) -> Roles:
    if "status" not in roles:
        raise DataError("`tally=` needs the column of numbers failed: name it with `status=`")
    renamed = {"status": "failures", "counts": "inspected"}
    return {renamed.get(role, role): column for role, column in roles.items()}


def _times(columns: list[Column], roles: Roles, response: Column | None, log: Log) -> Roles:
    stated = [roles[role] for role in ("time", "lower", "upper") if role in roles]
    if response and (response not in stated if stated else response not in columns):
        raise DataError("the formula must name the time column once, on its left-hand side")
    if "lower" in roles:
        return {}
    time = roles.get("time") or response
    headed = time_column.surely_named(columns)
    if "time" not in roles and "start" not in roles:
        pair = ends.intervals(columns, [time] if time else headed)
        if pair and (time is None or time in pair.values()):
            return pair
    known = {role: c for role, c in [("time", time), ("start", roles.get("start"))] if c}
    if "start" in roles or (dates.holds_dates(time) if time else not headed):
        others = [column for column in columns if column is not time]
        needed = bool(known) or not time_column.unexplained(columns)
        aged = not known and any(map(is_numeric, time_column.named(columns)))
        if not aged and (found := service.find(others, known, needed=needed)):
            return (found if known else _dates_or_numbers(found, columns, log)) | roles
    return {"time": time or time_column.chosen(columns, log)}


def _dates_or_numbers(dated: Roles, columns: list[Column], log: Log) -> Roles:
    """Beside a column that could be the lifetimes, a start and an end may only date the test."""
    numbers = time_column.unexplained([c for c in columns if c not in dated.values()])
    numbers = [c for c in numbers if not headers.is_known(c) and len(c.distinct) > 2]
    if len(numbers) != 1:
        return dated
    choices = [ends.as_clock(dated["start"], dated["time"]), time_column.choice(numbers[0])]
    dates_the_test = headers.mentions(dated["start"], vocabulary.BEGIN)
    said = f"{numbers[0]}, not the dates" if dates_the_test else f"the dates, not {numbers[0]}"
    log.warn(f"the lifetimes were taken from {said}", *choices, exhaustive=True)
    return {"time": numbers[0]} if dates_the_test else dated


def _names_entry(column: Column) -> bool:
    numbering = contents.counts_up(column) and not headers.is_truncation(column)
    return headers.is_entry(column) and not (numbering or dates.holds_dates(column))


def _entry(columns: Sequence[Column], exits: Column) -> Roles:
    """A few late entries are errors to report, but many mean that the column is something else."""
    for column in columns:
        unsupported.refuse_right_truncation(column, exits)
    ages = [
        column
        for column in columns
        if is_numeric(column) and np.nansum(rough(column.glance)) > 0
        if not headers.mentions(column, frozenset({"code", "type", "event", "flag"}))
    ]
    early = len(ages) == 1 and (rough(ages[0].glance) > rough(exits.glance)).mean() < 0.1
    return {"entry": ages[0]} if early else {}


def _status(columns: list[Column], options: Options) -> Roles:
    named = list(filter(status.is_named, columns))
    if options.tally:
        named = named or list(filter(headers.counts_failures, columns))
    elif not options.lists_codes:
        # Under "failed", numbers beyond 2 are more likely units than codes.
        counting = [c for c in named if headers.counts_failures(c) and is_whole(c)]
        named = [c for c in named if c not in counting or np.nanmax(rough(c.glance)) <= 2]
    spoken = list(filter(status.speaks_for_itself, columns))
    found = [column for column in spoken if column in named] or [*dict.fromkeys(named + spoken)]
    return _only(found or list(filter(status.names_modes, columns)), "status")


def _counts(columns: Sequence[Column], *, inspected: bool) -> Roles:
    def is_tally(column: Column) -> bool:
        """Inspections are nearly always tallied, so beside them a frequency is a count."""
        name = column.plain_name
        if "hz" in column.words or (contents.counts_up(column) and name[:4] != "freq"):
            return False
        of_failures = headers.counts_failures(column) and not status.is_named(column)
        of_failures = of_failures and not headers.mentions(column, vocabulary.SO_FAR)
        if inspected:
            return of_failures or name in vocabulary.FREQUENCY | {"number", "units"}
        return time_column.is_frequency(column) or (of_failures and "0" in contents.codes(column))

    whole = list(filter(is_whole, columns))
    found = [column for column in columns if column.plain_name in status_words.COUNT]
    found = found or list(filter(headers.is_count, whole)) or list(filter(is_tally, whole))
    return _only(found, "counts")
