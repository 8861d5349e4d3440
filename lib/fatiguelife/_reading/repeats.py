"""Units that have several rows."""

from collections.abc import Sequence

import numpy as np

from fatiguelife._arrays import Integers
from fatiguelife._reading import headers, vocabulary
from fatiguelife._reading.column import Column, some
from fatiguelife._reading.concerns import REPAIRS, Log, NotLives
from fatiguelife._reading.lives import Lives
from fatiguelife._reading.numbers import is_gap

_MOST_GROUPS, _MOST_REPAIRS = 50, 4
_REPAIR = frozenset({"repair", "replacement", "recurrence", "episode"})


def labels(column: Column, rows: Integers) -> Integers:
    """A number for each distinct cell, from 0."""
    seen: dict[object, int] = {}
    return np.array([seen.setdefault(column.cells[k], len(seen)) for k in rows.tolist()])


def _names_units(column: Column) -> bool:
    extra = vocabulary.NUMBERING | vocabulary.EQUIPMENT | {"part", "sample", "component", "tag"}
    return headers.is_only(column, vocabulary.UNIT, extra)


def _are_histories(ids: Integers, lives: Lives) -> bool:
    """Most units are followed past their failures, to one last sighting."""
    running = ~lives.failed
    sightings = np.bincount(ids, running)
    last = np.zeros(sightings.size)
    np.maximum.at(last, ids, lives.times)
    one_each = (lives.counts[running] == 1).all() and sightings.max() == 1
    return bool(one_each and sightings.mean() > 0.5 and (lives.times == last[ids])[running].all())


def _restart_in_groups(ids: Integers, others: Sequence[Column], rows: Integers) -> bool:
    """As specimens 1 to 5 do at each stress."""
    groups = [labels(c, rows) for c in others if 1 < len(c.distinct) <= _MOST_GROUPS]
    joint = ids
    for group in groups[:6]:
        if 2 * (group.max() + 1) <= ids.size:
            joint = np.unique(joint * _MOST_GROUPS + group, return_inverse=True)[1]
    return bool(joint.max() + 1 == ids.size)


def _might_be_histories(column: Column, lives: Lives, log: Log) -> bool:
    """For a column whose header does not say that it names units."""
    if headers.is_known(column) or not 3 <= len(column.distinct) <= len(column.cells) / 2:
        return False
    if (~lives.failed).sum() != len(column.distinct):
        return False
    ids = labels(column, lives.rows)
    if found := _are_histories(ids, lives) and np.bincount(ids, ~lives.failed).all():
        log.warn(
            f"each value of {column} has failures followed by one censored time. If that column "
            f"identifies the units, {REPAIRS}"
        )
    return bool(found)


def account(column: Column, lives: Lives, others: Sequence[Column], log: Log) -> bool:
    """Whether the column names units. Repairs are refused, and other repeats get a warning."""
    equipment = headers.is_only(column, vocabulary.EQUIPMENT, vocabulary.NUMBERING)
    if headers.is_only(column, _REPAIR, vocabulary.NUMBERING) and len(column.words) > 1:
        log.warn(f"{column} suggests that each unit has several rows. If so, {REPAIRS}")
        return True
    if 1 < len(column.distinct) < 6 and all(
        str(c).casefold() in vocabulary.MEASURES for c in column.distinct
    ):
        log.warn(
            f"{column} contains several units of measurement ({some(column.distinct)}): convert "
            "all the times to one unit"
        )
        return True
    if not (equipment or _names_units(column)):
        return _might_be_histories(column, lives, log)
    if len(column.distinct) == len(column.cells):
        return True
    lives = lives.at(np.unique(lives.rows, return_index=True)[1])
    lives = lives.at(np.array([not is_gap(column.cells[k]) for k in lives.rows.tolist()]))
    ids = labels(column, lives.rows)
    if len(column.distinct) == 1 or not ids.size or not (repeats := (np.bincount(ids) > 1).sum()):
        return True
    said = f"{repeats:,} identifier{'s are' if repeats > 1 else ' is'} repeated in {column}"
    if _are_histories(ids, lives):
        raise NotLives(f"{said}, and units stay in service after they fail: {REPAIRS}")
    # A machine may be the rig, and a few pumps with many rows each may be their types.
    few_rows_each = ids.max() + 1 >= 3 and ids.size <= _MOST_REPAIRS * (ids.max() + 1)
    if equipment and ("machine" in column.words or not few_rows_each):
        return False
    if not _restart_in_groups(ids, [c for c in others if c is not column], lives.rows):
        log.warn(
            f"{said}, but each row was treated as a separate unit. If the rows are repairs or "
            "repeated measurements of one unit, they are not independent lifetimes, and this fit "
            "does not apply"
        )
    return True
