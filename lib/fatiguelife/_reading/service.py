"""Lives that are given by their first and last day, or by two readings of a clock."""

from collections.abc import Sequence
from itertools import permutations

import numpy as np

from fatiguelife._arrays import Bools, Floats
from fatiguelife._errors import DataError
from fatiguelife._reading import dates, ends, headers, vocabulary
from fatiguelife._reading.column import Column, Roles, as_cell, as_text, listed
from fatiguelife._reading.concerns import Choice, Log, Unclear
from fatiguelife._reading.numbers import Notation, is_numeric, rough
from fatiguelife._reading.options import Options

# From 1954 to 2119, as a spreadsheet counts.
_SERIAL_DAYS = 20_000, 80_000
_FOUND = frozenset({"found", "detected", "discovered", "noticed", "first"})
_WATCHED = frozenset({"entry", "monitoring", "monitored", "observation", "observed", "records"})


def _is_dated(column: Column) -> bool:
    """A spreadsheet's date may have been saved as its number of days."""
    if dates.holds_dates(column):
        return True
    events = (vocabulary.IN_SERVICE | vocabulary.OUT_OF_SERVICE) - vocabulary.BEGIN - vocabulary.END
    if "date" in column.words or headers.is_only(column, events - {"in", "out", "from", "to"}):
        days = rough(column.glance)
        recent = not ((days < _SERIAL_DAYS[0]) | (days > _SERIAL_DAYS[1])).any()
        return is_numeric(column) and ("date" in column.words or recent)
    return False


def _is_last_sighting(column: Column) -> bool:
    last = "last" in column.words and headers.mentions(column, vocabulary.SIGHTING)
    return last or headers.mentions(column, vocabulary.END_OF_RECORDS)


def find(columns: Sequence[Column], given: Roles, *, needed: bool) -> Roles:
    """The dates in and out of service. Unless `needed`, their headers must say so."""
    dated = [column for column in columns if _is_dated(column)]
    until = list(filter(_is_last_sighting, dated))
    ins = [c for c in dated if headers.mentions(c, vocabulary.IN_SERVICE) and c not in until]
    outs = [c for c in dated if headers.mentions(c, vocabulary.OUT_OF_SERVICE) and c not in until]
    ins, outs = [c for c in ins if c not in outs], [c for c in outs if c not in ins] or until
    ins, outs = ([given[r]] if r in given else c for r, c in [("start", ins), ("time", outs)])
    if len(ins) == len(outs) == 1:
        until = [column for column in until if column not in outs]
        return {"start": ins[0], "time": outs[0]} | ({"until": until[0]} if len(until) == 1 else {})
    if not needed or len(dated) + len(given) < 2:
        return {}
    if not (firsts := ins or [column for column in dated if column not in until + outs]):
        raise DataError("no column gives the date on which each unit was new")
    watched = [column for column in firsts if headers.mentions(column, _WATCHED)]
    firsts = [column for column in firsts if column not in watched] or watched
    choices = [ends.as_clock(a, b) for a in firsts[:3] for b in (outs or dated)[:3] if a is not b]
    if len(watched) == 1 and watched != firsts:
        late = Choice(f"If the records start at {watched[0]}", {"entry": watched[0].handle})
        choices = [one.then(late) for one in choices] + choices
    raise Unclear(
        f"it is not clear which dates start and end a lifetime ({listed(dated)})", *choices
    )


def readings(columns: Sequence[Column]) -> list[Choice]:
    """Each way in which two of the dates could be the start and the end of service."""
    dated = [column for column in columns if dates.holds_dates(column)][:3]
    return [ends.as_clock(*pair) for pair in permutations(dated, 2)]


def _readings(
    columns: Sequence[Column], options: Options, notation: Notation, log: Log
) -> list[Floats]:
    if dates.holds_dates(columns[0]):
        return dates.days(columns, options.dates, log)
    return [notation.with_gaps(column) for column in columns]


def _question_last_day(stop: Column, last: Floats, log: Log) -> None:
    sizes = np.unique(last, return_counts=True)[1]
    if sizes.size > 1 and sizes[-1] >= 2 * sizes[:-1].max():
        day = as_text(stop.cells[int(last.argmax())])
        log.warn(
            f"{sizes[-1]:,} rows have the latest date in {stop}, and were treated as failures",
            Choice(
                "If the records end on that date and those units are right-censored", {"until": day}
            ),
        )


def ages(
    used: Roles, options: Options, notation: Notation, log: Log
) -> tuple[Floats, Floats, Bools]:
    """The final ages, the ages when last seen running, and which units are still running."""
    start, stop, until = used["start"], used["time"], used.get("until")
    if until is None and options.until is not None:
        until = Column("until", 0, [as_cell(options.until)], ["given"])
    columns = [start, stop, until] if until else [start, stop]
    first, last, *rest = _readings(columns, options, notation, log)
    start.require(~np.isnan(first), "every unit needs a start date or reading")
    running, end = np.isnan(last), rest[0] if rest else np.full(last.size, np.nan)
    if running.any() and not until:
        cell = as_text([*start.cells, *stop.cells][np.nanargmax(np.r_[first, last])])
        raise Unclear(
            f"{stop} has no date in {running.sum():,} of {running.size:,} rows. These units are "
            "right-censored (still running). To calculate their ages, give the date on which the "
            "records end as `until=`",
            Choice(f"If the records end on {cell}, the latest date in the file", {"until": cell}),
        )
    if not (running.any() or "status" in used or "until" in used):
        running = last >= end
        if not until:
            _question_last_day(stop, last, log)
    last = seen = np.where(np.isnan(last), end, last)
    stop.require(~np.isnan(last), f"{until} is also blank, so the unit's age is unknown")
    stop.require(last >= first, f"this is earlier than the start of service in {start}")
    log.notes.append(
        f"Each lifetime is measured from {start} to {stop}{', in days' * _is_dated(start)}."
    )
    if "until" in used and headers.mentions(stop, _FOUND):
        seen = np.where(np.isnan(end), first, end)
        between = (first <= seen) & (seen <= last)
        used["until"].require(between, f"this date must lie between those in {start} and {stop}")
        log.notes.append(f"Each failure is interval-censored between {until} and {stop}.")
    return (last - first).round(8), (seen - first).round(8), running


def entry_ages(used: Roles, options: Options, notation: Notation) -> Floats:
    """From a date of entry. A unit that is younger than the records was watched from new."""
    columns = [used["start"], used["entry"], used["time"]]
    first, entry, _ = _readings(columns, options, notation, Log())
    return np.asarray(np.maximum(np.nan_to_num(entry - first), 0).round(8))
