"""Which column holds the times, which the status, and so on."""

from collections.abc import Collection, Sequence

from fatiguelife._errors import DataError
from fatiguelife._model import status_words
from fatiguelife._reading import (
    counts,
    dates,
    ends,
    headers,
    service,
    status,
    tallies,
    time_column,
    truncation,
    vocabulary,
)
from fatiguelife._reading.column import Column, Roles, find, listed
from fatiguelife._reading.concerns import Choice, Log, Unclear
from fatiguelife._reading.numbers import is_gap, is_number, is_numeric, is_whole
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
    """The columns by role. `response` is the left side of a formula."""
    roles = _given(columns, options)
    cut_off = [c for c in columns if truncation.is_named(c) and c is not response]
    cut_off = [] if len(cut_off) == len(columns) else cut_off

    def free() -> list[Column]:
        taken = {*roles.values(), *covariates, *cut_off}
        return [column for column in columns if column not in taken]

    def is_open(role: str) -> bool:
        return getattr(options, role) is None

    if is_open("status") and is_open("failure") and is_open("counts"):
        roles |= tallies.find([column for column in free() if column is not response])
    if "failures" not in roles and is_open("status"):
        tallies.question_running_total(free())
    if _lists_times(roles, free()) and response is None:
        return {"failure times": roles["failures"], "suspension times": roles["suspensions"]}
    roles |= _times(free(), roles, response, log)
    exits = roles.get("time") or roles["upper"]
    if is_open("entry"):
        unclaimed = [c for c in cut_off if c not in roles.values() and c not in covariates]
        roles |= truncation.entry(unclaimed, exits, log)
    if options.until is not None and "start" not in roles:
        raise DataError(
            "`until=` applies only to dates in and out of service: name the column of start dates "
            "with `start=`"
        )
    if "failures" not in roles and is_open("status"):
        roles |= _status(free(), roles.get("time"), options)
    if "failures" not in roles and is_open("counts"):
        roles |= counts.find(free(), inspected="lower" in roles)
    return _as_tally(roles) if options.tally and "failures" not in roles else roles


def _lists_times(roles: Roles, rest: Sequence[Column]) -> bool:
    """With no column of ages, the failures and suspensions are times and not counts."""
    if set(roles) != {"failures", "suspensions"}:
        return False
    return all(headers.is_identifier(c) or not is_numeric(c) for c in rest)


def _as_tally(roles: Roles) -> Roles:
    if "status" not in roles:
        raise DataError(
            "`tally=` needs the number that failed in each row: name that column with `status=`"
        )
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
        needed = bool(known) or not time_column.plausible(columns)
        aged = not known and any(map(is_numeric, time_column.named(columns)))
        if not aged and (found := service.find(others, known, needed=needed)):
            return (found if known else _dates_or_numbers(found, columns, log)) | roles
    return {"time": time or time_column.chosen(columns, log)}


def _dates_or_numbers(dated: Roles, columns: list[Column], log: Log) -> Roles:
    """Beside a column that could be the lives, a start and an end may only date the test."""
    numbers = time_column.plausible([c for c in columns if c not in dated.values()])
    numbers = [c for c in numbers if not headers.is_known(c) and len(c.distinct) > 2]
    if len(numbers) != 1:
        return dated
    start, stop, (other,) = dated["start"], dated["time"], numbers
    if headers.mentions(start, vocabulary.BEGIN):
        log.warn(
            f"the lifetimes were read from {other}, and not calculated from the dates",
            ends.as_clock(start, stop),
        )
        return {"time": other}
    log.warn(
        f"the lifetimes were calculated from the dates, and not read from {other}",
        time_column.as_time(other),
    )
    return dated


def _counts_failures(column: Column) -> bool:
    """Under "failed", numbers beyond 2 are more likely units than codes."""
    if not (headers.is_only(column, vocabulary.FAILED_UNITS) and is_whole(column)):
        return False
    return not status.codes(column) <= {"0", "1", "2"}


def _hints_at_survivors(column: Column, time: Column) -> bool:
    found = status.codes(column)
    if headers.is_stress(column) or counts.is_named(column) or len(found) < 2:
        return False
    failing = any(len(word) > 2 and word in status_words.FAILURE for word in found)
    if headers.is_mode(column) and any(map(is_gap, found)):
        return True
    if len(found) == 2 and failing and "" not in found:
        return not headers.mentions(column, vocabulary.REMARK)
    return len(found) == 2 and bool(status.only_at_last_time(column, time))


def _status(columns: list[Column], time: Column | None, options: Options) -> Roles:
    named = [column for column in columns if status.is_named(column)]
    spoken = [column for column in columns if status.speaks_for_itself(column)]
    if options.failure is None and not options.tally:
        for column in filter(_counts_failures, named):
            if time and not spoken:
                raise Unclear(
                    f"{column} looks like the number of failures in each row, but no column counts "
                    "the survivors. If there were survivors, add them with `n=` and `end=`",
                    Choice("If every unit failed", {"counts": column.handle, "status": "none"}),
                )
        named = [column for column in named if not _counts_failures(column)]
    found = [column for column in spoken if column in named] or [*dict.fromkeys(named + spoken)]
    found = found or [column for column in columns if status.names_modes(column)]
    if len(found) > 1:
        raise Unclear(
            f"several columns could be the status ({listed(found)})",
            *(Choice(f"If it is {c}", {"status": c.handle}) for c in found[:4]),
        )
    if found or time is None:
        return {"status": found[0]} if found else {}
    for column in columns:
        if (hints := _hints_at_survivors(column, time)) or status.might_be_one(column):
            offered = status.choices(column, time)
            how = (
                ""
                if offered
                else ". If so, give it as `status=` and the failure code as `failure=`"
            )
            if not (offered and (hints or status.mentions_survivors(column))):
                offered.append(Choice("If every unit failed", {"status": "none"}))
            raise Unclear(f"{column} might say which units failed{how}", *offered)
    return {}
