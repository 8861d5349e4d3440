"""Account for each column that was not used: it is harmless, or the user hears of it."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from fatiguelife._model import status_words
from fatiguelife._reading import (
    counts,
    dates,
    dependence,
    ends,
    headers,
    pooling,
    repeats,
    status,
    survivors,
    truncation,
    vocabulary,
)
from fatiguelife._reading.column import Column, Roles, some
from fatiguelife._reading.concerns import Choice, Log
from fatiguelife._reading.lives import Lives
from fatiguelife._reading.numbers import is_numeric, is_whole, rough
from fatiguelife._reading.options import Model, Options

_MOST_MODES_OFFERED = 3
_ROWS_JUDGED = 5000
_EARLIER = vocabulary.IN_SERVICE - {"in"} | {"initial", "prior", "previous", "bought", "tl"}


class _Accounts:
    """Each check says whether it has accounted for the column."""

    def __init__(
        self, used: Roles, others: Sequence[Column], lives: Lives, options: Options, log: Log
    ) -> None:
        self.groups = [c for c in others if headers.is_known(c) and len(c.distinct) <= 12][:5]
        self.used, self.options, self.log = used, options, log
        self.lives = dependence.thinned(lives, _ROWS_JUDGED)
        self.time = used.get("time")

    def _part(self, column: Column) -> Column:
        return column.take(self.lives.rows.tolist())

    def _codes_by_fate(self, column: Column) -> tuple[Counter[str], Counter[str]]:
        """Among the failures, and among the rest."""
        found = np.array([status.code(cell) for cell in self._part(column).cells], dtype=object)
        return Counter(found[self.lives.failed]), Counter(found[~self.lives.failed])

    def is_harmless(self, column: Column) -> bool:
        numbered = headers.counts_up(column) and not (self._is_tallied(column) and is_whole(column))
        serial = headers.is_identifier(column) and len(column.distinct) == len(column.cells)
        if serial or (numbered and not headers.is_stress(column)) or truncation.is_named(column):
            return True
        return dates.holds_dates(column)

    def is_remark(self, column: Column) -> bool:
        return headers.mentions(column, vocabulary.REMARK)

    def modes(self, column: Column) -> bool:
        if not status.codes(column) or headers.is_stress(column) or self.is_remark(column):
            return False
        failing, running = self._codes_by_fate(column)
        marks = len(running) == 1 and not running.keys() & failing.keys()
        if marks and len(failing) == 1:  # it repeats the status, or counts the survivors
            return not (rough(column.glance) > 2).any()
        (mark,) = running if marks else ("?",)
        by_value = marks and (mark in vocabulary.GAP | status_words.RUNNING or mark == "0")
        if not (headers.is_mode(column) or (by_value and not is_numeric(column))):
            return False
        modes = [mode for mode, _ in failing.most_common() if mode]
        if len(modes) > 1 and len(status_words.worded(modes)) < len(modes):
            timed = not self.lives.inspected
            apart = timed and not running.keys() & set(modes) and "failures" not in self.used
            self.log.warn(
                f"{column} has {len(modes)} failure modes ({some(modes)}), and this fit describes "
                "the time to failure from any of them. Different modes often have different "
                "lifetime distributions",
                *(
                    Choice(f"To analyse {some([mode])} alone", status.as_failures(column, [mode]))
                    for mode in modes[: _MOST_MODES_OFFERED * bool(apart)]
                ),
            )
        return True

    def other_status(self, column: Column) -> bool:
        if status.speaks_for_itself(column) or status.is_named(column):
            if self.options.status is not None:
                return True
            if "failures" in self.used and len(status.codes(column)) > 1:
                self.log.warn(f"{column} looks like a status column, but it was not used")
                return True
        stated = self.options.status is not None or self.options.runout is not None
        if stated or {"status", "failures"} & set(self.used) or not self.lives.failed.all():
            return False
        return survivors.account(column, self.used, self.lives, self.log)

    def other_end(self, column: Column) -> bool:
        """The other end of an interval, beside a time that was taken as exact."""
        time = self.time
        if time is None or "start" in self.used or headers.is_stress(column):
            return False
        for first, last in [(column, time), (time, column)]:
            if ends.in_order(first, last) and ends.bound_lives(first, last):
                self.log.warn(
                    f"{first} and {last} look like the ends of intervals, but the times in {time} "
                    "were treated as exact",
                    ends.as_inspections(first, last),
                )
                return True
        return False

    def entry(self, column: Column) -> bool:
        """An age that never comes after a unit was last seen running."""
        last = self.time or self.used.get("upper")
        if not last or {"entry", "start"} & set(self.used) or self.options.entry is not None:
            return False
        if headers.is_stress(column) or not is_numeric(column):
            return False
        ages, times = rough(self._part(column)), self.lives.times
        known = np.where(self.lives.lower > 0, self.lives.lower, times)
        if ((ages < 0) | (ages > known)).any() or not np.nansum(ages):
            return False
        is_age = headers.mentions(column, vocabulary.TIME) or not headers.is_known(column)
        some_new = (ages == 0).any() and np.nanmax(ages) > times.min() and len(column.distinct) > 2
        # So many would not all fall short by chance.
        close = (
            ages.size >= 15 and np.nanmax(ages) > np.median(times) and not headers.is_known(column)
        )
        close = close and not self.restates_time(column)
        if not (headers.mentions(column, _EARLIER) or (is_age and some_new) or close):
            return False
        choices = [ends.as_entry(column, last), ends.as_clock(column, last)]
        self.log.warn(
            f"{column} was not used, but it never exceeds {last}, so it may be an entry age or a "
            "starting reading",
            *(choices if self.time else [Choice(choices[0].when, {"entry": column.handle})]),
            Choice("If it is unrelated to the lifetimes", {"entry": "none"}),
        )
        return True

    def restates_time(self, column: Column) -> bool:
        """Such as the life in other units, its logarithm, its rank or the fraction failed."""
        if not is_numeric(column) or headers.is_stress(column):
            return False
        values = rough(self._part(column))
        if headers.mentions(column, vocabulary.TIME) and self.options.time is not None:
            return "age" not in column.words
        known = ~np.isnan(values)
        times, values = self.lives.times[known], values[known]
        if 4 * np.unique(values).size < 3 * np.unique(times).size:
            return False
        falling = {"survival", "reliability", "risk", "reverse", "surviving", "remaining"}
        values = -values if headers.mentions(column, frozenset(falling)) else values
        return bool((np.diff(values[np.lexsort([values, times])]) >= 0).all())

    def measurements(self, column: Column) -> bool:
        """Many values at each of a few times, with no word on failure, are readings of wear."""
        if self.time is None or len(self.used) > 1 or not is_numeric(column):
            return False
        sizes = np.unique(self.lives.times, return_counts=True)[1]
        planned = sizes.size > 1 and sizes.min() > 2 and sizes.max() <= 2 * sizes.min()
        if found := planned and len(column.distinct) > 2 * sizes.size and self.lives.failed.all():
            self.log.warn(
                f"{self.time} has {sizes.size} values, each about equally often, so {column} may "
                "contain measurements made at scheduled times. Degradation data are not lifetimes, "
                "and this fit would not apply to them"
            )
        return bool(found)

    def _is_tallied(self, column: Column) -> bool:
        """Whether the rows look like a table of frequencies: none twice, at regular times."""
        steps = np.diff(np.unique(self.lives.times))
        regular = steps.size > 1 and np.allclose(steps, steps[0])
        return (regular or "lower" in self.used) and self._lacks_counts(column)

    def _lacks_counts(self, column: Column) -> bool:
        """Hardly any two rows are alike, apart from this column."""
        if {"counts", "failures"} & set(self.used) or self.options.counts is not None:
            return False
        groups = [self._part(one).cells for one in self.groups if one is not column]
        rows = zip(self.lives.lower.tolist(), self.lives.upper.tolist(), *groups, strict=True)
        return len(set(rows)) > 0.9 * self.lives.rows.size

    def counts(self, column: Column) -> bool:
        number = column.plain_name in ("no", "nr", "#", "sample size")
        if (headers.is_known(column) and not number) or not self._lacks_counts(column):
            return False
        values, failed = rough(self._part(column)), self.lives.failed
        if not is_whole(column) or np.isnan(values).any():
            named = counts.is_named(column) or (
                self._is_tallied(column) and column.plain_name in vocabulary.MAYBE_COUNT
            )
            if named:
                self.log.warn(
                    f"each row was treated as one unit, and {column} was not used, because a count "
                    "must be a whole number in every row"
                )
            return named
        sizes = np.unique(values, return_counts=True)[1]
        balanced = sizes.min() > 1 and sizes.max() <= 2 * sizes.min()  # as the codes of groups are
        heaped = 0 < failed.sum() < failed.size and values[~failed].max() > 2 * values[failed].max()
        if balanced or values.max() < 2 or not (heaped or 1 in values or self._is_tallied(column)):
            return False
        self.log.warn(
            f"each row was treated as one unit, but {column} might be the number of units in the "
            "row",
            counts.as_counts(column),
            Choice("If each row is one unit", {"counts": "none"}),
        )
        return True


def account(
    columns: Sequence[Column],
    used: Roles,
    covariates: Sequence[Column],
    lives: Lives,
    options: Options,
    model: Model,
    log: Log,
) -> None:
    books, factors = _Accounts(used, [*covariates, *columns], lives, options, log), []
    if "status" in used and options.failure is None and status.names_modes(used["status"]):
        books.modes(used["status"])
    checks = [books.is_harmless, books.modes, books.other_status, books.is_remark, books.other_end]
    checks += [books.entry, books.counts, books.restates_time, books.measurements]
    every = [*covariates, *columns]
    for column in columns:
        if repeats.account(column, lives, every, log) or len(column.distinct) == 1:
            continue
        if not any(check(column) for check in checks):
            factors.append(column)
    if time := used.get("time") or used.get("upper"):
        pooling.account(factors, covariates, time, lives, model, log)
