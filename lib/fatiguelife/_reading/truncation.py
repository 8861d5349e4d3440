"""Columns that say that some units could never have been recorded."""

import re
from collections.abc import Sequence

import numpy as np

from fatiguelife._reading import dates, headers, status, vocabulary
from fatiguelife._reading.column import Column
from fatiguelife._reading.concerns import Choice, Log, NotLives
from fatiguelife._reading.numbers import is_numeric, rough


def is_named(column: Column) -> bool:
    kept = [word for word in column.plain_name.split() if word not in vocabulary.TIME | {"at", "t"}]
    entry = " ".join(kept) in vocabulary.ENTRY and not headers.counts_up(column)
    truncation = re.search(r"\b[lr]?trun(c\w*|time|type|code)?\b", column.plain_name)
    return bool(entry or truncation) and not dates.holds_dates(column)


def entry(columns: Sequence[Column], exits: Column, log: Log) -> dict[str, Column]:
    """The ages of entry. Right truncation is refused."""
    times, found = rough(exits.glance), []
    for column in columns:
        ages = rough(column.glance)
        later = is_numeric(column) and (ages > times).any() and not (ages < times).any()
        if (later and "trun" in column.plain_name) or "right" in status.codes(column):
            raise NotLives(
                f"{column} says that the data are right-truncated: a unit was recorded only if it "
                "failed before a cut-off time, and the other units were never counted. Right "
                "truncation is not supported, and ignoring it would underestimate the lifetimes"
            )
        is_code = re.search("code|type|event|flag", column.plain_name)
        if is_numeric(column) and np.nansum(ages) > 0 and not is_code:
            found.append(column)
    for column in found:
        if len(found) == 1 and (rough(column.glance) > times).mean() < 0.1:
            return {"entry": column}
        said = f"{column} may be the age at which units came under observation, but was not used"
        if len(found) > 1:
            log.warn(said, Choice("If it is the entry age", {"entry": column.handle}))
        else:
            log.warn(
                f"{said}, because it often exceeds {exits}",
                Choice("If it is not the entry age", {"entry": "none"}),
            )
    return {}
