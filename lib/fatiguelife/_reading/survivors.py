"""Signs, in an unused column, that some of the units taken as failures did not fail."""

import re

import numpy as np

from fatiguelife._reading import headers, status, vocabulary
from fatiguelife._reading.column import Column, Roles, some
from fatiguelife._reading.concerns import Choice, Log
from fatiguelife._reading.lives import Lives
from fatiguelife._reading.numbers import is_whole, rough

_SIDES = frozenset({"side", "position", "wheel", "hand"})
_REMARK = re.compile(
    r"\bstill \w|in service|un(broken|failed|cracked)|(not|never) (yet )?(broke|fail|crack)|\bdnf\b"
    r"|no (crack|break|fracture)|stopped|surviv|intact|discontinued|aborted|terminated|withdrawn"
)
_FATE = re.compile(
    r"fail|pass|intact|broke|crack|surviv|cens|dispos|ausfall|bruch|running|\b(ro|fate|ok|dead)\b"
)
_EVERY = Choice("If every unit failed", {"status": "none"})
_LEAD = "every row was treated as a failure, but"


def _might_be_tally(column: Column, used: Roles, lives: Lives) -> bool:
    if not ("time" in used and "counts" in used and is_whole(column)):
        return False
    values = rough(column.take(lives.rows.tolist()))
    within = (values <= lives.counts).all() and values.max() > 1
    return bool(within) and not headers.is_known(column)


def _is_share_failed(column: Column) -> bool:
    """Plotting positions rise in equal steps, and are harmless."""
    share = re.search(r"%|percent|fraction|proportion|rate", (column.header or "").casefold())
    if not (share and headers.mentions(column, vocabulary.FAILED_UNITS)):
        return False
    steps = np.diff(np.unique(rough(column.glance)))
    return bool(steps.size > 1 and np.ptp(steps) > 0.2 * steps.mean())


def _is_coded(column: Column) -> bool:
    found = status.codes(column)
    said = any(_FATE.search(text) for text in (column.plain_name, *found))
    if len(found) == 2 and said:
        return True
    marks = found <= {"-1", "0", "1", "2"} or (len(found) == 2 and "" in found)
    return 1 < len(found) <= 3 and marks and not headers.is_known(column)


def _in_remarks(column: Column, log: Log) -> bool:
    remarks = {status.code(cell) for cell in column.glance.distinct if isinstance(cell, str)}
    if not (running := set(filter(_REMARK.search, remarks))) or running == remarks:
        return False
    if (found := status.codes(column)) and len(found - running) <= 6:
        marked = Choice(
            "If only those units are right-censored", status.as_failures(column, found - running)
        )
        log.warn(f"{_LEAD} {column} says {some(running)}", marked, _EVERY)
    else:
        log.warn(
            f"{_LEAD} {column} says {some(running)}. Mark each right-censored time with a plus "
            "sign, as in 135+"
        )
    return True


def account(column: Column, used: Roles, lives: Lives, log: Log) -> bool:
    """For a table with no status and no survivor. Whether the column got a warning."""
    if _in_remarks(column, log):
        return True
    if headers.mentions(column, vocabulary.REMARK) and not status.might_be_one(column):
        return False
    if status.codes(column) == {"left", "right"} and not headers.mentions(column, _SIDES):
        said = "may say which units are left-censored and which are right-censored"
        log.warn(f"{column} {said}", Choice("If so", {"status": column.handle}))
    elif _might_be_tally(column, used, lives):
        options = {"status": column.handle, "counts": used["counts"].handle, "tally": "separate"}
        log.warn(
            f"{_LEAD} {column} might be the number that failed out of {used['counts']}",
            Choice(
                "If so, and each row is a separate set of units that was inspected once", options
            ),
        )
    elif _is_share_failed(column):
        log.warn(
            f"{_LEAD} {column} suggests that the times are inspection times. To fit inspection "
            "data, give the number failed and the number inspected in two columns"
        )
    elif _is_coded(column) or status.might_be_one(column):
        offered = status.choices(column, used.get("time"))
        how = "" if offered else ". If so, replace its codes with failed, running or left"
        log.warn(f"{_LEAD} {column} might say which units failed{how}", *offered, _EVERY)
    else:
        return False
    return True
