"""Notice a column of statuses or counts that a regression was not told about."""

from collections.abc import Collection, Iterator
from typing import TYPE_CHECKING

from fatiguelife._data import status_words
from fatiguelife._data.status_words import EITHER, ONE_IS_FAILURE, ONE_IS_RUNNING, Fate

if TYPE_CHECKING:
    import pandas as pd

_MOST_CODES = 50


def _codes(column: "pd.Series") -> set[str]:
    """Enough of the column's values to tell what it holds."""
    values = column.astype(str).drop_duplicates().head(_MOST_CODES)
    return {status_words.code(str(value)) for value in values}


def _is_among(name: str, headers: Collection[str]) -> bool:
    joined = status_words.status_name(name).replace(" ", "")
    return any(joined == header.replace(" ", "") for header in headers)


def _status_advice(name: str, column: "pd.Series", is_covariate: bool) -> str | None:
    """What to pass, or None if the column does not say that any unit survived."""
    is_named = _is_among(name, ONE_IS_FAILURE | ONE_IS_RUNNING | EITHER)
    if not is_named and column.dtype.kind != "O":
        return None
    codes = _codes(column)
    fates, truths = status_words.worded(codes), status_words.truths(codes)
    if len(fates) == len(codes) and set(fates.values()) <= {Fate.FAILED, Fate.RUNNING}:
        return f"failed={name!r}" if Fate.RUNNING in fates.values() else None
    if not is_named or (is_covariate and not codes <= set(truths)):
        return None
    if codes <= set(truths):
        said = {truths[code] for code in codes}
        if _is_among(name, ONE_IS_FAILURE):
            return f"failed={name!r}" if False in said else None
        if said == {False} or (len(said) == 1 and _is_among(name, EITHER)):
            return None
        if _is_among(name, ONE_IS_RUNNING) and column.isin([0, 1]).all():
            return f"failed=frame[{name!r}] == 0"
    return "failed=, with True for each failure"


def columns(
    frame: "pd.DataFrame",
    used: Collection[str],
    covariates: Collection[str],
    *,
    failed: bool,
    counts: bool,
) -> Iterator[str]:
    """A message for each such column. `failed` and `counts` say which kinds to look for."""
    for name, column in frame.items():
        if not isinstance(name, str) or name in used:
            continue
        is_count = _is_among(name, status_words.COUNT) or (
            _is_among(name, {"freq"}) and name not in covariates
        )
        if failed and (advice := _status_advice(name, column, name in covariates)):
            reading = "every unit is taken to have failed"
        elif counts and is_count and not _codes(column) <= status_words.TRUE:
            reading, advice = "each row is taken to be one unit", f"counts={name!r}"
        else:
            continue
        if name in covariates:
            yield (
                f"the column {name!r} is a covariate, so {reading}: take it out of the formula "
                f"and give {advice}, or rename it if it is a true covariate"
            )
        else:
            yield (
                f"the column {name!r} is not used, so {reading}: give {advice}, or drop the column"
            )


def reversed_status(name: str, column: "pd.Series") -> Iterator[str]:
    """A message if the column given as `failed` is true for the units that did not fail."""
    codes = _codes(column)
    if _is_among(name, ONE_IS_RUNNING) and codes <= set(status_words.truths(codes)):
        yield (
            f"failed={name!r} treats True or 1 as a failure, but a column of that name usually "
            "marks the censored units: if it does, pass its negation"
        )
