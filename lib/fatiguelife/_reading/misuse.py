"""Columns that are used, but whose headers suggest that they were misunderstood."""

from collections.abc import Sequence

from fatiguelife._reading import headers
from fatiguelife._reading.column import Column, Roles, as_text
from fatiguelife._reading.concerns import Choice, Log
from fatiguelife._reading.lives import Lives


def question_outcomes(columns: Sequence[Column], used: Roles, log: Log) -> None:
    """What became of a unit cannot choose it, or explain its life."""
    outcomes = [used.get(role) for role in ("time", "status", "lower", "upper")]
    for column in dict.fromkeys(columns):
        if column in outcomes or headers.is_mode(column):
            log.warn(
                f"{column} says what became of each unit, so to choose or group units by it "
                "distorts the lives. To study one failure mode, keep every row and name the mode "
                "with `status=` and `failure=`"
            )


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
