"""Signs of data that are not independent lifetimes, or that cannot be fitted here."""

import re
from collections.abc import Sequence

import numpy as np

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._reading import contents, headers, vocabulary
from fatiguelife._reading.column import Column, counted, listed, some
from fatiguelife._reading.concerns import Unsupported
from fatiguelife._reading.numbers import is_gap, is_numeric, is_whole, rough

REPAIRS = (
    "these are repairs (recurrent events) and not independent lifetimes, so fatiguelife cannot fit "
    "them. You can instead analyse each unit's time to first failure, treating a unit that never "
    "failed as right-censored at its current age"
)
RIGHT_TRUNCATION = (
    "Right truncation is not supported, and ignoring it would underestimate the lifetimes"
)
_REPAIR = frozenset({"repair", "replacement", "recurrence", "episode"})
_MOST_REPAIRS = 4


def refuse_warranty_chart(columns: Sequence[Column]) -> None:
    """Returns by month form a triangle, beside the numbers shipped."""
    if not 3 < len(columns) < 500 or not 2 < len(columns[0].cells) < 500:
        return
    counts = [column for column in columns if contents.is_quantity(column) or "" in column.distinct]
    for place, shipped in enumerate(counts[:-3]):
        rows = np.isfinite(rough(shipped))
        returns = np.array([rough(column)[rows] for column in counts[place + 1 :]]).T
        steps = -np.diff(np.isfinite(returns).sum(axis=1))
        is_triangle = set(steps) <= {0, 1} and steps.sum() >= max(2, steps.size / 2)
        if is_triangle and (np.nansum(returns, axis=1) <= rough(shipped)[rows]).all():
            raise Unsupported(
                f"the table looks like a warranty (Nevada) chart, with the units shipped in "
                f"{shipped} and the returns by period in {listed(counts[place + 1 :])}. This "
                "layout is not read. Rewrite it with one row for each age in service, and the "
                "columns 'from', 'to', 'failures' and 'suspensions'"
            )


def refuse_histories(status: Column) -> None:
    found = contents.codes(status)
    if "end" in found and (len(found) == 2 or "start" in found):
        raise Unsupported(
            f"{status} contains {some(found)}, which suggests a service history for each unit: "
            f"{REPAIRS}"
        )


def refuse_right_truncation(column: Column, exits: Column) -> None:
    ages, times = rough(column.glance), rough(exits.glance)
    later = is_numeric(column) and (ages > times).any() and not (ages < times).any()
    if (later and headers.is_truncation(column)) or "right" in contents.codes(column):
        raise Unsupported(
            f"{column} says that the data are right-truncated: a unit was recorded only if it "
            f"failed before a cut-off time, and the other units were never counted. "
            f"{RIGHT_TRUNCATION}"
        )


def _are_histories(ids: Integers, times: Floats, failed: Bools) -> float:
    """The share of units that are followed past their failures, to one last sighting."""
    sightings, last = np.bincount(ids, ~failed), np.zeros(ids.max() + 1)
    np.maximum.at(last, ids, times)
    orderly = sightings.max() == 1 and (times == last[ids])[~failed].all()
    return float(sightings.mean() * orderly)


def repeated_units(
    column: Column, times: Floats, failed: Bools, groups: Sequence[Column]
) -> str | None:
    """A warning if units have several rows. The arguments have one entry for each unit's row."""
    known = np.array([not is_gap(cell) for cell in column.cells])
    ids = column.take(np.flatnonzero(known).tolist()).labels
    repeats = (np.bincount(ids) > 1).sum()
    if not repeats or not ids.max() or (is_numeric(column) and not is_whole(column)):
        return None
    said = f"{column} repeats {counted(repeats, 'identifier')}"
    followed = _are_histories(ids, times[known], failed[known])
    extra = vocabulary.NUMBERING | vocabulary.EQUIPMENT | {"part", "sample", "component", "tag"}
    names_units = headers.is_only(column, vocabulary.UNIT, extra)
    equipment = headers.is_only(column, vocabulary.EQUIPMENT, vocabulary.NUMBERING)
    if (names_units or equipment) and followed > 0.5:
        raise Unsupported(f"{said}, and units stay in service after they fail: {REPAIRS}")
    if followed == 1 and ids.max() > 1 and not headers.is_property(column):
        return (
            f"each value of {column} has failures followed by one censored time. If that column "
            f"identifies the units, {REPAIRS}"
        )
    # A machine may be the rig, and a few pumps with many rows each may be their types.
    few_rows_each = ids.max() > 1 and ids.size <= _MOST_REPAIRS * (ids.max() + 1)
    if not (names_units or (equipment and few_rows_each and "machine" not in column.words)):
        return None
    # Specimens may be numbered from 1 again at each stress.
    if len(set(zip(column.cells, *(c.cells for c in groups), strict=True))) == len(column.cells):
        return None
    return (
        f"{said}, but each row was treated as a separate unit. If the rows are repairs or repeated "
        "measurements of one unit, they are not independent lifetimes, and this fit does not apply"
    )


def of_unused(column: Column) -> str | None:
    """A warning if an unused column shows that the rows are not what they were taken for."""
    if headers.is_only(column, _REPAIR, vocabulary.NUMBERING) and len(column.words) > 1:
        return f"{column} suggests that each unit has several rows. If so, {REPAIRS}"
    if (found := contents.codes(column)) and found <= vocabulary.MEASURES - {"s", "d"}:
        return (
            f"{column} contains several units of measurement ({some(found)}): convert all the "
            "times to one unit"
        )
    share = re.search(r"%|percent|fraction|proportion|rate", (column.header or "").casefold())
    steps = np.diff(np.unique(rough(column.glance)))
    # Plotting positions rise in equal steps, and are harmless.
    uneven = steps.size > 1 and np.ptp(steps) > 0.2 * steps.mean()
    if share and uneven and headers.mentions(column, vocabulary.FAILED_UNITS):
        return (
            f"{column} suggests that the times are inspection times, but each was treated as one "
            "unit's lifetime. Give the number failed and the number inspected in two columns"
        )
    return None


def of_times(time: Column, times: Floats, others: Sequence[Column]) -> str | None:
    """A warning if times that were all taken for failures do not look like lifetimes."""
    if headers.mentions(time, vocabulary.SO_FAR):
        return (
            f"{time} may be the cumulative operating time of a single unit at each failure. If so, "
            f"{REPAIRS}"
        )
    if times.size > 3 and np.isclose(times[-1], times[:-1].sum(), rtol=1e-6) and times[-1] > 100:
        return (
            f"the last time in {time} is the sum of the others, so it may be a total, but it was "
            "treated as a lifetime"
        )
    sizes = np.unique(times, return_counts=True)[1]
    planned = sizes.size > 1 and sizes.min() > 2 and sizes.max() <= 2 * sizes.min()
    measured = [c for c in others if contents.is_quantity(c) and len(c.distinct) > 2 * sizes.size]
    if planned and measured:
        return (
            f"{time} has {sizes.size} values, each about equally often, so {measured[0]} may "
            "contain measurements made at scheduled times. Degradation data are not lifetimes, "
            "and this fit would not apply to them"
        )
    return None
