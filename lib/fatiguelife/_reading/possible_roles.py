"""The roles that an unused column could have, judged mainly by its contents."""

import json
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._data.status_words import FAILURE
from fatiguelife._reading import (
    contents,
    dates,
    ends,
    headers,
    relations,
    status_readings,
    unsupported,
    vocabulary,
)
from fatiguelife._reading.column import Column, Roles
from fatiguelife._reading.concerns import Choice
from fatiguelife._reading.lives import Lives
from fatiguelife._reading.numbers import is_numeric, is_whole, rough
from fatiguelife._reading.options import Options
from fatiguelife._reading.status_readings import MOST_CODES
from fatiguelife._reading.tallies import MEANINGS

_MOST_COLUMNS_PAIRED = 12
_EARLIER = vocabulary.IN_SERVICE - {"in"} | vocabulary.LOWER | {"initial", "prior", "previous"}


class Role(NamedTuple):
    """`what` follows "it could be". `denial` has the options that rule the role out.

    A `likely` role stops the analysis, and any other gets a warning.
    """

    what: str
    choices: Sequence[Choice]
    denial: Mapping[str, str]
    remark: str = ""
    likely: bool = False


@dataclass(frozen=True)
class Case:
    """A table as it has been read so far. `lives` may be a random part of a long one."""

    used: Roles
    others: Sequence[Column]
    lives: Lives
    options: Options

    def part(self, column: Column) -> Column:
        return column.take(self.lives.rows.tolist())

    def values(self, column: Column) -> Floats:
        return rough(self.part(column))

    def codes_by_fate(self, column: Column) -> tuple[Counter[str], Counter[str]]:
        """Among the failures, and among the rest."""
        found = np.array([contents.code(cell) for cell in self.part(column).cells], dtype=object)
        return Counter(found[self.lives.failed]), Counter(found[~self.lives.failed])

    @property
    def time(self) -> Column | None:
        return self.used.get("time") or self.used.get("upper")

    @property
    def lacks_status(self) -> bool:
        """Whether every unit was taken to have failed only because nothing said otherwise."""
        stated = self.options.status is not None or self.options.runout is not None
        return not (stated or {"status", "failures"} & set(self.used) or (~self.lives.failed).any())

    @cached_property
    def groups(self) -> list[Column]:
        return [column for column in self.others if contents.has_levels(column)][:6]


def status(column: Column, case: Case) -> Role | None:
    """Any blanks or few values that split the rows, unless the header names something else."""
    is_stress = headers.is_stress(column) and is_numeric(column)
    if not case.lacks_status or is_stress or headers.is_count(column):
        return None
    found, known = contents.codes(column), headers.is_known(column)
    marks, is_date = contents.marks(column), dates.holds_dates(column)
    is_text = not (is_numeric(column) or is_date)
    few = len(found) == 2 or (contents.has_levels(column) and len(found) <= MOST_CODES)
    small = not is_numeric(column) or all(len(word.lstrip("-")) <= 1 for word in found)
    coded = few and small and not (known or is_date)
    # Under a header that names something else, only blanks or one remark can be a status.
    marked = marks and (not known or len(found) == 2 or ("" in marks and not is_text))
    # A date that some units lack, beside another date, is probably that of a failure.
    dated = any(map(dates.is_missing, marks)) and sum(map(dates.holds_dates, case.others)) > 1
    likely = bool(
        (contents.is_flag(column) and not known)
        or status_readings.evident_survivors(column, case.time)
        or (len(found - {""}) == 2 and any(len(word) > 2 for word in found & FAILURE))
        or (marks and (headers.is_mode(column) or (is_date and dated)))
    )
    hinted = contents.is_flag(column) or status_readings.hinted_survivors(column)
    if not (likely or coded or marked or hinted):
        return None
    choices = status_readings.readings(column, case.time)
    how = "" if choices else f"To use it, name it with `status=`. {status_readings.HOW}"
    return Role("the status (which units failed)", choices, {"status": "none"}, how, likely)


def _is_tallied(column: Column, case: Case) -> bool:
    """Whether the column looks like frequencies, in a table that has hardly any row twice."""
    lives, values = case.lives, case.values(column)
    groups = [case.part(one).cells for one in case.groups if one is not column]
    rows = set(zip(lives.lower.tolist(), lives.upper.tolist(), *groups, strict=True))
    sizes = np.unique(values, return_counts=True)[1]
    balanced = sizes.min() > 1 and sizes.max() <= 2 * sizes.min()  # as the codes of groups are
    dwindling = values.size > 10 and (np.diff(values) < 0).all()  # as the numbers at risk are
    if balanced or dwindling or len(rows) <= 0.9 * values.size or values.max() < 2:
        return False
    heaped = values[~lives.failed].max(initial=0) > 2 * values[lives.failed].max(initial=0)
    in_order = (np.diff(lives.times) >= 0).all() and not contents.counts_up(column)
    return bool(heaped or in_order or (values.min() <= 1 and not contents.counts_up(column)))


def counts(column: Column, case: Case) -> Role | None:
    """Whole numbers that are headed as a count, or that look like frequencies."""
    used, name = case.used, column.plain_name
    stated = case.options.counts is not None or case.options.replicates is not None
    if stated or {"counts", "failures"} & set(used):
        return None
    of_failures = headers.counts_failures(column) and case.lacks_status
    headed = of_failures or (name in vocabulary.MAYBE_COUNT and "hz" not in column.words)
    if not is_whole(column) or np.isnan(case.values(column)).any():
        spoilt = "To use it, put a whole number in every row"
        return Role("a count", [], {"counts": "none"}, spoilt) if headers.is_count(column) else None
    known = headers.is_known(column) and name not in ("no", "nr", "#", "sample size")
    numbering = contents.counts_up(column) and len(column.cells) > 3
    if numbering or not (headed or (not known and _is_tallied(column, case))):
        return None
    options = {"counts": column.handle}
    choices = [Choice(f"If {column} is the number of units in each row", options)]
    if not case.lacks_status or (np.diff(case.lives.times) <= 0).any():
        return Role("the number of units in each row", choices, {"counts": "none"}, likely=headed)
    choices = [] if headers.mentions(column, vocabulary.SO_FAR) else choices
    denial = {} if of_failures else {"counts": "none"}
    return Role("the number of failures in each row", choices, denial, tally_advice(column), headed)


def tally_advice(column: Column) -> str:
    """The total is not in the table, so there is no command to try."""
    name = json.dumps(column.handle, ensure_ascii=False)
    return (
        f"If {column} counts the failures found at each inspection, give `status={name}` and "
        '`tally="new"` (or `tally="cumulative"` for a running total), and give the number of units '
        "on test as `n=`"
    )


def tally(column: Column, case: Case) -> Role | None:
    """Of two columns of whole numbers, one may be the number that failed out of the other."""
    counted = case.used.get("counts")
    unknown = [c for c in case.others if not (headers.is_known(c) or contents.counts_up(c))]
    if not (case.lacks_status and column in unknown and is_whole(column)):
        return None
    pairs = [(column, counted), (counted, column)] if counted else []
    if not counted and _is_tallied(column, case):
        pairs = [(column, total) for total in unknown if total is not column and is_whole(total)]
    for failed, total in pairs:
        if case.values(failed).max() > 1 and (case.values(failed) <= case.values(total)).all():
            options = {"status": failed.handle, "counts": total.handle}
            when = f"If {failed} counts the failures out of {total}, and"
            choices = [Choice(f"{when} {MEANINGS[k]}", options | {"tally": k}) for k in MEANINGS]
            return Role("a number of units at an inspection", choices, {"status": "none"})
    return None


def earlier_time(column: Column, case: Case) -> Role | None:
    """A time that never comes after a unit was last seen running."""
    last, lives = case.time, case.lives
    if not last or {"entry", "start"} & set(case.used) or case.options.entry is not None:
        return None
    if headers.is_property(column) or not contents.is_quantity(column):
        return None
    ages, seen = case.values(column), np.where(lives.lower > 0, lives.lower, lives.times)
    choices = [ends.as_entry(column, case.used.get("time"))]
    if headers.is_entry(column) and np.nansum(ages) and (ages > seen).any():
        return Role("an entry age, although it often exceeds the time", [], {"entry": "none"})
    if (ages < 0).any() or (ages > seen).any() or not np.nansum(ages):
        return None
    chance = relations.chance_of_order(ages, seen)
    some_new = chance < 1 and 0 in ages and len(column.distinct) > 2
    if not (chance < relations.RARE or some_new or headers.mentions(column, _EARLIER)):
        return None
    if "lower" in case.used:
        return Role("an entry age", choices, {"entry": "none"})
    choices += [ends.as_clock(column, last), ends.as_inspections(column, last)]
    what = "an entry age, a starting reading or an earlier inspection"
    return Role(f"{what}, since it never exceeds {last}", choices, {"entry": "none"})


def later_time(column: Column, case: Case) -> Role | None:
    """A time that never comes before a unit's failure."""
    time, times = case.used.get("time"), case.lives.times
    if not time or "start" in case.used or case.options.entry is not None:
        return None
    if headers.is_property(column) or not contents.is_quantity(column):
        return None
    ages = case.values(column)
    one_limit = len(column.distinct) == 1 and times.size >= 10 and 1 <= ages[0] / times.max() < 1.1
    if not (one_limit or relations.chance_of_order(times, ages) < relations.RARE):
        return None
    choices = [] if one_limit else [ends.as_inspections(time, column)]
    if not case.lives.failed.all():
        return Role("the upper end of an interval", choices, {"entry": "none"}) if choices else None
    what = (
        "the latest time at which a failure would have been recorded (right truncation)"
        f"{' or the upper end of an interval' * bool(choices)}, since it is never less than {time}"
    )
    return Role(what, choices, {"entry": "none"}, unsupported.RIGHT_TRUNCATION)


def exit_age(column: Column, case: Case) -> Role | None:
    """An age that equals the time plus another column, so the time may be only that observed."""
    if "time" not in case.used or "entry" in case.used or case.options.entry is not None:
        return None
    for entry in filter(contents.is_quantity, case.others[:_MOST_COLUMNS_PAIRED]):
        if np.isclose(case.values(column) - case.values(entry), case.lives.times).mean() > 0.9:
            what = f"the age at the end of observation, since it is {entry} plus the time"
            return Role(what, [ends.as_entry(entry, column)], {"entry": "none"})
    return None


ALL = (status, earlier_time, counts, tally, later_time, exit_age)
