"""Which two columns, if any, bound each lifetime or give its first and last day."""

import re
from collections.abc import Sequence
from itertools import permutations

import numpy as np

from fatiguelife._data import status_words
from fatiguelife._reading import contents, dates, headers, relations, status, vocabulary
from fatiguelife._reading.column import Column, Roles, as_text, remembered
from fatiguelife._reading.concerns import Choice, Unclear
from fatiguelife._reading.numbers import mostly_numbers, rough

_PADDING = vocabulary.TIME | {"bound", "limit", "t", "of", "at", "endpoint"}
# As in HoursL and HoursU, or xl and xr.
_MARKED = [
    (r"(.+?)[ _.]?(?:l|lo|low|lower|left|min)", r"(.+?)[ _.]?(?:u|r|hi|high|upper|right|max)"),
    (r"(?:l|lower|left)[ _.]?(.+)", r"(?:u|r|upper|right)[ _.]?(.+)"),
    (r"()l", r"()[ur]"),
]
_MOST_COLUMNS_PAIRED = 40
_NUMBERED = [(r"(t|time)[ _.]?1?", r"(t|time)[ _.]?2"), (r"(t|time)[ _.]?0", r"(t|time)[ _.]?1")]


def _bare(column: Column, *more: str) -> str:
    kept = [word for word in column.plain_name.split() if word not in _PADDING | set(more)]
    return " ".join(kept)


def _named(
    columns: Sequence[Column], first: frozenset[str], second: frozenset[str], *more: str
) -> tuple[Column, Column] | None:
    lower, upper = ([c for c in columns if _bare(c, *more) in names] for names in (first, second))
    return (lower[0], upper[0]) if len(lower) == len(upper) == 1 else None


def _marked(
    columns: Sequence[Column], forms: list[tuple[str, str]]
) -> tuple[Column, Column] | None:
    for one, other in permutations(columns[:_MOST_COLUMNS_PAIRED], 2):
        for patterns in forms:
            low, high = (
                re.fullmatch(pattern, (column.header or "").casefold())
                for pattern, column in zip(patterns, (one, other), strict=True)
            )
            if low and high and low[1] == high[1] and in_order(one, other):
                return one, other
    return None


@remembered
def _holds_ends(column: Column) -> bool:
    marks = vocabulary.NO_LOWER_END | vocabulary.NO_UPPER_END
    return mostly_numbers([c for c in column.glance.cells if as_text(c).casefold() not in marks])


def in_order(lower: Column, upper: Column, *, named: bool = False) -> bool:
    """If they are `named` as ends, an upper one of 0 or −1 stands for none."""
    if not (_holds_ends(lower) and _holds_ends(upper)):
        return False
    low, high = rough(lower.glance), rough(upper.glance)
    return not ((low > high) & ~(named & np.isin(high, (0, -1))) | (low < 0)).any()


def _are_open(lower: Column, upper: Column) -> bool:
    return any(np.isnan(rough(column.glance)).any() for column in (lower, upper))


def _share_inspections(lower: Column, upper: Column) -> bool:
    """Most rows start at an age at which another ends."""
    low, high = rough(lower.glance), rough(upper.glance)
    low = low[low > 0]
    return 2 * np.isin(low, high).sum() > low.size > 0


def as_inspections(lower: Column, upper: Column) -> Choice:
    when = f"If each unit failed between the times in {lower} and {upper}"
    return Choice(when, {"time": None, "lower": lower.handle, "upper": upper.handle})


def as_entry(first: Column, last: Column | None) -> Choice:
    when = f"If {first} is the age at which a unit came under observation (left truncation)"
    return Choice(when, {"time": last and last.handle, "entry": first.handle})


def as_clock(first: Column, last: Column) -> Choice:
    when = f"If each lifetime is {last} minus {first}"
    return Choice(when, {"time": last.handle, "start": first.handle})


def readings(first: Column, last: Column) -> list[Choice]:
    """For two columns of times, if there is a sign that the first must precede the second."""
    if not in_order(first, last):
        return []
    if headers.mentions(first, vocabulary.IN_SERVICE):
        return [as_clock(first, last), as_entry(first, last)]
    if _are_open(first, last) or _share_inspections(first, last):
        return [as_inspections(first, last)]
    if relations.chance_of_order(rough(first.glance), rough(last.glance)) < relations.RARE:
        return [as_inspections(first, last), as_entry(first, last), as_clock(first, last)]
    return []


def _settled(first: Column, last: Column, columns: Sequence[Column]) -> Roles:
    """A start and an end may bound a failure, a watch or a whole life."""
    low, high = rough(first.glance), rough(last.glance)
    spoken = [column for column in columns if status.speaks_for_itself(column)]
    fates = {
        fate for column in spoken for fate in status_words.worded(contents.codes(column)).values()
    }
    if _are_open(first, last) or (low >= high).any() or status_words.Fate.INTERVAL in fates:
        return {"lower": first, "upper": last}
    if not low.any():
        return {"time": last}
    statuses = [c for c in columns if status.is_named(c) or contents.is_flag(c)] + spoken
    varies = any(len(contents.codes(column)) > 1 for column in statuses)
    if not varies and _share_inspections(first, last):
        return {"lower": first, "upper": last}
    choices = [as_entry(first, last), as_clock(first, last), as_inspections(first, last)]
    raise Unclear(
        f"{first} and {last} can be interpreted in three ways", *choices[:: 1 if varies else -1]
    )


def intervals(columns: Sequence[Column], times: Sequence[Column]) -> Roles:
    """`times` are the columns headed as times. One of those outranks a start and an end."""
    columns = [column for column in columns if not dates.holds_dates(column)]
    if pair := _named(columns, vocabulary.LOWER, vocabulary.UPPER):
        return {"lower": pair[0], "upper": pair[1]}
    begins, ends = vocabulary.BEGIN | vocabulary.LOWER, vocabulary.END | vocabulary.UPPER
    pair = _named(columns, begins, ends, "interval") or _named(columns, begins, ends, "inspection")
    marked = None if pair else _marked(columns, _MARKED)
    pair = pair or marked or _marked(columns, _NUMBERED)
    if not pair or set(times) - set(pair) or not in_order(*pair, named=True):
        return {}
    if marked:
        return {"lower": pair[0], "upper": pair[1]}
    return _settled(*pair, [column for column in columns if column not in pair])
