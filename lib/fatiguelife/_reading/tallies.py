"""Tables that give, for each age, how many units failed and how many did not."""

from collections.abc import Sequence

import numpy as np

from fatiguelife._arrays import Bools, Floats
from fatiguelife._data import checks
from fatiguelife._errors import DataError
from fatiguelife._reading import contents, headers, vocabulary
from fatiguelife._reading.column import Column, Roles
from fatiguelife._reading.concerns import Choice, Log
from fatiguelife._reading.lives import Lives
from fatiguelife._reading.numbers import Notation, is_numeric, rough
from fatiguelife._reading.options import Options

_PADDING = vocabulary.HOW_MANY | (vocabulary.THINGS - {"events"}) | {"at", "on", "right", "new"}
_PLAIN_TOTAL = _PADDING | {"sample", "size", "test"}
MEANINGS = {
    "separate": "each row is a separate set of units, inspected once",
    "cumulative": "the rows follow one set of units and give the cumulative number of failures",
    "new": "the rows follow one set of units and give the new failures since the previous row",
}


def _one(columns: Sequence[Column], names: frozenset[str]) -> Column | None:
    padding = _PADDING | vocabulary.SO_FAR
    found = [c for c in columns if headers.is_only(c, names, padding) and is_numeric(c)]
    return found[0] if len(found) == 1 else None


def _most(column: Column) -> float:
    return float(np.nanmax(rough(column.glance), initial=0))


def find(columns: Sequence[Column]) -> Roles:
    """The column of failures and its partner. A lone column of 0 and 1 is a status."""
    if not (failed := _one(columns, vocabulary.FAILED_UNITS)):
        return {}
    rest = [column for column in columns if column is not failed]
    total = _one(rest, vocabulary.INSPECTED_UNITS | vocabulary.UNITS_AT_RISK)
    if not total and (_most(failed) > 2 or (_most(failed) > 1 and failed.words[-1][-1] == "s")):
        total = _one([c for c in rest if not contents.counts_up(c)], _PLAIN_TOTAL)
    if total and (_most(total) <= 1 or (rough(total.glance) < rough(failed.glance)).mean() > 0.5):
        total = None
    found = {"failures": failed} | ({"inspected": total} if total else {})
    for role, names in [
        ("suspensions", vocabulary.SUSPENDED_UNITS),
        ("survivors", vocabulary.SOUND_UNITS),
    ]:
        other = _one(rest, names)
        if other and max(_most(failed), _most(other)) > 1:
            return found | {role: other}
    return found if total else {}


def side_by_side(used: Roles, notation: Notation, log: Log) -> Lives:
    """One column lists the failure times, and another the times of the suspensions."""
    failed, running = used["failure times"], used["suspension times"]
    parts = [notation.with_gaps(column) for column in (failed, running)]
    for column, times in zip((failed, running), parts, strict=True):
        column.require(~(times <= 0) & (times != np.inf), "a time must be positive and finite")
    log.notes.append(
        f"Each number in {failed} is a failure time, and each number in {running} is a "
        "right-censored time."
    )
    rows, upper = np.tile(np.arange(parts[0].size), 2), np.r_[parts[0], parts[1] + np.inf]
    lives = Lives(np.concatenate(parts), upper, np.ones(rows.size), rows)
    return lives.at(~np.isnan(lives.lower))


def _before(values: Floats, first: Bools) -> Floats:
    return np.where(first, 0.0, np.roll(values, 1))


def _meaning(used: Roles, failed: Floats, total: Floats, first: Bools, log: Log) -> str:
    """What the headers or the numbers show. A reading that is only possible gets a warning."""
    follows = ~first
    left = _before(total - failed, first)
    if headers.mentions(used["failures"], vocabulary.SO_FAR):
        return "cumulative"
    at_risk = "inspected" in used and headers.mentions(used["inspected"], vocabulary.UNITS_AT_RISK)
    exactly = follows.sum() > 1 and (total == left)[follows].all() and failed[:-1].any()
    if (at_risk and (total <= _before(total, first))[follows].all()) or exactly or "lower" in used:
        return "new"
    if 2 * follows.sum() < follows.size:
        return "separate"
    same = (total == _before(total, first))[follows].all()
    others = []
    if same and (failed >= _before(failed, first)).all():
        others.append("cumulative")
    elif (total <= left)[follows].all() or (same and failed.sum() <= total[first].sum()):
        others.append("new")
    for other in others:
        log.warn(
            f"it was assumed that {MEANINGS['separate']}, but the numbers are also consistent "
            "with one set of units that was inspected repeatedly",
            Choice(f"If {MEANINGS[other]}", {"tally": other}),
            Choice("If the assumption is right", {"tally": "separate"}),
            exhaustive=True,
        )
    return "separate"


def _followed(column: Column, new: Floats, total: Floats, first: Bools) -> Floats:
    """The units last seen running at each row. A total that never changes is the first one."""
    last = np.roll(first, -1)
    if (total == _before(total, first))[~first].all():
        earlier = np.cumsum(new) - new
        total = total - (earlier - earlier[first][np.cumsum(first) - 1])
    leaving = total - new - np.where(last, 0, np.roll(total, -1))
    column.require(leaving >= 0, "this leaves fewer survivors than the later rows have units")
    return leaving


def lives(used: Roles, ages: Lives, options: Options, notation: Notation, log: Log) -> Lives:
    """`ages` has one life for each row, as if each row were one failure."""
    counted: dict[str, Floats] = {
        role: notation.counts(used[role])
        for role in ("failures", "inspected", "suspensions", "survivors")
        if role in used
    }
    failed, lower = counted["failures"], ages.lower
    times = np.where(ages.failed, ages.upper, lower)
    first = times <= np.r_[np.inf, times[:-1]]
    if "suspensions" in used:
        running = counted["suspensions"]
        _require_all_counted(used, counted, first)
        when = "at the row's upper end" if "lower" in used else "at the same time"
        log.notes.append(
            "Each row gives a number of failures, and a number of units that were right-censored "
            f"{when}."
        )
    else:
        tally = options.tally
        total = counted.get("inspected", failed + counted.get("survivors", 1 - failed))
        if options.n is not None:
            if len(counted) > 1 or tally == "separate" or first.sum() > 1:
                raise DataError(
                    "`n=` applies only to a single set of units whose total is not in the table"
                )
            total = np.full(times.size, float(checks.whole(options.n, "n")))
        used["failures"].require(failed <= total, "more units failed than were inspected")
        tally = tally or _meaning(used, failed, total, first, log)
        log.notes.append(f"Failures were found at inspections: {MEANINGS[tally]}.")
        if tally == "cumulative":
            failed = failed - _before(failed, first)
            used["failures"].require(failed >= 0, "a cumulative count of failures cannot decrease")
            total = total - _before(counted["failures"], first)
        if tally == "separate":
            lower, running = np.zeros(times.size), total - failed
        else:
            lower = lower if "lower" in used else _before(times, first)
            running = _followed(used["failures"], failed, total, first)
    upper = np.r_[ages.upper, np.full(times.size, np.inf)]
    return Lives(np.r_[lower, times], upper, np.r_[failed, running], np.tile(ages.rows, 2))


def _require_all_counted(used: Roles, counted: dict[str, Floats], first: Bools) -> None:
    if "inspected" in used:
        begun = counted["inspected"][first].sum()
        ended = counted["failures"].sum() + counted["suspensions"].sum()
        if ended not in (begun, counted["inspected"].sum()):
            raise DataError(
                f"{used['inspected']} starts with {begun:,.0f} units, but the failures and "
                f"censored units add up to {ended:,.0f}: add the units that are still running to "
                f"{used['suspensions']}"
            )
