"""From the columns that hold times to what is known of each lifetime."""

import re
from dataclasses import replace
from itertools import compress
from typing import Any, NamedTuple

import numpy as np

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._data.sample import Sample
from fatiguelife._data.status_words import Fate
from fatiguelife._reading import contents, dates, service, status, status_readings, vocabulary
from fatiguelife._reading.column import Cell, Column, Roles, as_text, some
from fatiguelife._reading.concerns import Choice, Log, Unclear
from fatiguelife._reading.numbers import Notation, is_number
from fatiguelife._reading.options import Options

# Numbers for the four fates, and the one that must be there for the convention to apply.
_CONVENTIONS = [
    ({"0": Fate.RUNNING, "1": Fate.FAILED, "2": Fate.LEFT, "3": Fate.INTERVAL}, "0"),
    ({"1": Fate.FAILED, "2": Fate.RUNNING, "3": Fate.LEFT, "4": Fate.INTERVAL}, "2"),
]


class Lives(NamedTuple):
    """As `Sample.intervals` takes them, with the index of each one's row in the table."""

    lower: Floats
    upper: Floats
    counts: Floats
    rows: Integers
    entry: Floats | None = None

    @classmethod
    def one_a_row(cls, lower: Floats, upper: Floats) -> "Lives":
        return cls(lower, upper, np.ones(lower.size), np.arange(lower.size))

    @property
    def failed(self) -> Bools:
        return self.upper < np.inf

    @property
    def times(self) -> Floats:
        return np.where(self.failed, self.upper, self.lower)

    @property
    def inspected(self) -> bool:
        return bool((self.lower < self.upper)[self.failed].any())

    def at(self, index: Any) -> "Lives":
        entry = None if self.entry is None else self.entry[index]
        return Lives._make([*(part[index] for part in self[:-1]), entry])

    def thinned(self, most: int) -> "Lives":
        """A random part of a long table, for judging its columns."""
        if self.rows.size <= most:
            return self
        chosen = np.random.default_rng(0).choice(self.rows.size, most, replace=False)
        return self.at(np.sort(chosen))

    def sample(self) -> Sample:
        return Sample.intervals(self.lower, self.upper, self.counts, entry=self.entry)


def _is_less_than(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.startswith(("<", "≤")) and is_number(cell.lstrip("<≤= "))


def _without_less_than(column: Column) -> Column:
    plain = {c: as_text(c).lstrip("<≤= ") for c in column.distinct if _is_less_than(c)}
    return replace(column, cells=[plain.get(c, c) for c in column.cells]) if plain else column


def _stand_ins(low: Floats, high: Floats, column: Column, log: Log) -> Bools:
    """The upper ends that only stand for none: 0, −1, or a far-off row of nines."""
    found = np.isin(high, (0, -1)) & (low > 0)
    top = np.nanmax(high, initial=0)
    rest = np.nanmax(np.r_[low, high[high < top]], initial=0)
    if re.fullmatch("9{4,}", f"{top:.0f}") and top > 5 * rest > 0:
        found |= high == top
    if found.any():
        marks = some(set(high[found].tolist()))
        log.notes.append(f"In {column}, {marks} was taken to mean that there is no upper end.")
    return found


def of_times(used: Roles, options: Options, notation: Notation, log: Log) -> Lives:
    column = used["time"]
    if "start" in used:
        times, seen, running = service.ages(used, options, notation, log)
        mark = "A unit that reached the end of the records"
    else:
        times, running = notation.times(_without_less_than(column))
        mark = "A time marked with + or >"
        early = {cell for cell in column.distinct if _is_less_than(cell)}
        seen = np.where([cell in early for cell in column.cells], 0.0, times) if early else times
        if early:
            log.notes.append("A time marked with < is left-censored: the unit had failed by then.")
        column.require((times >= 0) & (times < np.inf), "a time must be positive and finite")
    fates = np.where(running, Fate.RUNNING, Fate.FAILED)
    if "status" in used:
        fates = status.fates(used["status"], options, column, log)
        agrees = ~running | (fates == Fate.RUNNING)
        column.require(agrees, f"this is right-censored, but {used['status']} says that it failed")
        used["status"].require(
            fates != Fate.INTERVAL,
            "an interval-censored time needs two columns: name them with `lower=` and `upper=`",
        )
    elif running.any():
        log.notes.append(f"{mark} is right-censored (still running).")
    if flags := used.get("left-censored"):
        left = status.fates(flags, Options(), column, log) == Fate.LEFT
        flags.require(~left | (fates != Fate.RUNNING), "this unit is also marked as right-censored")
        fates = np.where(left, Fate.LEFT, fates)
    lower = np.where(fates == Fate.RUNNING, times, np.where(fates == Fate.LEFT, 0.0, seen))
    return Lives.one_a_row(lower, np.where(fates == Fate.RUNNING, np.inf, times))


def _codes_of(column: Column, rows: Bools) -> set[str]:
    return set(map(contents.code, set(compress(column.cells, rows))))


def _adds_nothing(column: Column, low: Floats, high: Floats) -> bool:
    """Whether the codes only repeat what the ends say. Equal ends say little, if none is open."""
    if (is_open := high == np.inf).any():
        return _codes_of(column, is_open).isdisjoint(_codes_of(column, ~is_open))
    return len(_codes_of(column, low > 0)) <= 1 and not (low == high).any()


def _fates_of_ends(
    column: Column, low: Floats, high: Floats, options: Options, log: Log
) -> Integers | None:
    found = set(map(contents.code, column.distinct))
    if not options.lists_codes and not found <= set(status.meanings(column, found)):
        if len(found) == 1 or _adds_nothing(column, low, high):
            log.notes.append(f"The status in {column} only repeats what the intervals show.")
            return None
        between = _codes_of(column, (low > 0) & (low < high) & (high < np.inf))
        for known, sign in _CONVENTIONS:
            fits = sign in found and found <= set(known)
            if fits and {known[one] for one in between} == {Fate.INTERVAL}:
                log.warn(
                    f"{column} does not explain its codes, so they were read by a common "
                    "convention: "
                    f"{', '.join(f'{k} = {fate.name.lower()}' for k, fate in known.items())}. If "
                    "your codes mean something else, replace them with those words"
                )
                return status.described(column, known, log)
        tied = _codes_of(column, low == high)
        if len(tied) == 1:
            failed = {"status": column.handle, "censored": status_readings.as_written(column, tied)}
            raise Unclear(
                f"it is not clear what {some(tied)} in {column} means in the rows whose lower and "
                "upper ends are equal",
                Choice("If those units are right-censored (still running)", failed),
                Choice("If they failed at that time", {"status": "none"}),
            )
    return status.fates(column, options, None, log)


def of_ends(used: Roles, options: Options, notation: Notation, log: Log) -> Lives:
    lower, upper = used["lower"], used["upper"]
    low = np.nan_to_num(notation.with_gaps(lower, vocabulary.NO_LOWER_END), posinf=np.inf)
    high = notation.with_gaps(upper, vocabulary.NO_UPPER_END)
    high[np.isnan(high) | _stand_ins(low, high, upper, log)] = np.inf
    lower.require((low >= 0) & (low < np.inf), "a lower end must be finite and not negative")
    upper.require((high >= low) & (high > 0), "this must be positive and at least the lower end")
    upper.require((low > 0) | (high < np.inf), "an interval needs at least one of its ends")
    fates = _fates_of_ends(used["status"], low, high, options, log) if "status" in used else None
    if fates is None:
        log.notes.append(
            "A row with no upper end is right-censored (still running), and a row with no lower "
            "end is left-censored (it failed before the upper end)."
        )
        return Lives.one_a_row(low, high)
    running, is_open = fates == Fate.RUNNING, high == np.inf
    if not running.any():  # so the status is not what marks the survivors
        running = is_open & (fates != Fate.LEFT)
    if (wide := running & (low > 0) & (low < high) & ~is_open).any():
        log.warn(
            f"{wide.sum():,} right-censored rows have different lower and upper ends. They were "
            "treated as censored at the lower end",
            Choice(
                f"If {lower} is the age at which a unit came under observation (left truncation)",
                {"lower": None, "upper": None, "time": upper.handle, "entry": lower.handle},
            ),
        )
    only = np.where(is_open, low, high)
    low = np.where(running & (low == 0), high, np.where(fates == Fate.LEFT, 0.0, low))
    return Lives.one_a_row(low, np.where(running, np.inf, only))


def entering(lives: Lives, used: Roles, options: Options, notation: Notation, log: Log) -> Lives:
    column = used["entry"]
    if "start" in used and dates.holds_dates(column):
        ages = service.entry_ages(used, options, notation)
    else:
        ages = np.nan_to_num(notation.with_gaps(column), posinf=np.inf)
    column.require((ages >= 0) & (ages < np.inf), "an entry age must be finite and not negative")
    entry = ages[lives.rows]
    late = (entry >= lives.upper) | ((entry > lives.lower) & (lives.lower > 0))
    if late.any():
        problem = "a unit must come under observation before it fails or is last seen running"
        raise column.error(lives.rows[late.argmax()], problem)
    log.notes.append(
        "The data are left-truncated (late entry): each unit came under observation at the time in "
        f"{column}, and units that failed earlier were never recorded."
    )
    return lives._replace(entry=entry)
