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
            said = f"to choose or group units by {column}, which is an outcome, distorts the lives"
            if column is used.get("status") or headers.is_mode(column):
                said += ". For one failure mode, keep every row and give `status=` and `failure=`"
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
        log.warn(f"{time} may be the running time of one unit at each failure. If so, {REPAIRS}")
    times = lives.times
    if times.size > 3 and np.isclose(times[-1], times[:-1].sum(), rtol=1e-6) and times[-1] > 100:
        log.warn(f"the last time in {time} is the sum of the others, but was taken as a life")


def question_inspections(used: Roles, lives: Lives, log: Log) -> None:
    time, status, counts = used["time"], used.get("status"), used.get("counts")
    if "inspect" not in time.plain_name or not (lives.lower == lives.upper).any():
        return
    said = (
        f"{time} seems to hold ages of inspection, but failures were taken to happen at just those "
        "ages"
    )
    if counts and not status:
        log.warn(
            f"{said}. If they were only found then, name {counts} as `status=`, and give "
            '`tally="new"` and the number of units, `n=`'
        )
        return
    flags = status and [as_text(status.cells[k]) for k in lives.rows.tolist()]
    plain = not counts and flags == [str(int(one)) for one in lives.failed]
    log.warn(
        f"{said}. If they were only found then, their status is 'left'",
        *[Choice("To read them so", {"tally": "separate"})] * plain,
    )
