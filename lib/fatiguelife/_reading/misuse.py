"""Columns that are used, but whose headers suggest that they were misunderstood."""

import re
from collections.abc import Mapping, Sequence

import numpy as np

from fatiguelife._reading import headers
from fatiguelife._reading.column import Column, Roles, as_text
from fatiguelife._reading.concerns import REPAIRS, Choice, Log
from fatiguelife._reading.lives import Lives
from fatiguelife._reading.pooling import IN_CELSIUS


def question_outcomes(columns: Sequence[Column], used: Roles, log: Log) -> None:
    """What became of a unit cannot choose it, or explain its life."""
    outcomes = [used.get(role) for role in ("time", "status", "lower", "upper")]
    for column in dict.fromkeys(columns):
        if column in outcomes or headers.is_mode(column):
            said = (
                f"{column} is an outcome of the test, so selecting or grouping units by it biases "
                "the estimates"
            )
            if column is used.get("status") or headers.is_mode(column):
                said += ". To analyse one mode, keep every row and give `status=` and `failure=`"
            log.warn(said)


def question_temperatures(columns: Mapping[str, Column], formula: str, log: Log) -> None:
    """`columns` has the covariates, by their names in the formula."""
    for name, column in columns.items():
        bare = re.search(rf"arrhenius\(\s*(`?{re.escape(name)}`?)\s*\)", formula)
        if bare and (unit := headers.temperature_unit(column)) in ("K", "F"):
            mended = formula.replace(bare[0], f"arrhenius({IN_CELSIUS[unit][0].format(bare[1])})")
            log.warn(
                f"arrhenius() takes degrees Celsius, but the header of {column} names another unit",
                Choice("To convert it", {"formula": mended}),
            )


def question_totals(time: Column, lives: Lives, log: Log) -> None:
    if headers.mentions(time, frozenset({"cumulative", "cum"})):
        log.warn(
            f"{time} may be the cumulative operating time of a single unit at each failure. If so, "
            f"{REPAIRS}"
        )
    times = lives.times
    if times.size > 3 and np.isclose(times[-1], times[:-1].sum(), rtol=1e-6) and times[-1] > 100:
        log.warn(
            f"the last time in {time} is the sum of the others, so it may be a total, but it was "
            "treated as a lifetime"
        )


def question_inspections(used: Roles, lives: Lives, log: Log) -> None:
    time, status, counts = used["time"], used.get("status"), used.get("counts")
    if "inspect" not in time.plain_name or not (lives.lower == lives.upper).any():
        return
    said = f"{time} seems to contain inspection times, but they were treated as exact failure times"
    if counts and not status:
        log.warn(
            f"{said}. If the failures were only discovered at those times, name {counts} as "
            "`status=`, and give "
            '`tally="new"` and the number of units as `n=`'
        )
        return
    flags = status and [as_text(status.cells[k]) for k in lives.rows.tolist()]
    plain = not counts and flags == [str(int(one)) for one in lives.failed]
    log.warn(
        f"{said}. If the failures were only discovered at those times, they are left-censored, and "
        "their status should be 'left'",
        *[Choice("To treat them as left-censored", {"tally": "separate"})] * plain,
    )
