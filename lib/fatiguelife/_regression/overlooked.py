"""Notice a column of statuses or counts that a regression was not told about."""

import re
from collections.abc import Collection, Iterator
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

_ONE_IS_FAILURE = re.compile(
    r"fail(ed|ure)?|(failure|event)?status|event(observed)?|observed|dead|death|died|broken?|"
    r"fractured|uncensored"
)
_ONE_IS_RUNNING = re.compile(
    r"(right)?censored|suspen(ded|sion)|runout|survived|(still)?running|alive|(un|not)failed"
)
_EITHER = re.compile(r"cens(or(ing)?)?(status|code)?|outcome")
_COUNT = re.compile(r"counts?|qty|quantity|freq|(n|num|numberof)units|multiplicity")
_FILLER = re.compile(r"^(is|has|was)|(flag|indicator)$")
_TRUE, _FALSE = {"1", "1.0", "true", "yes", "y"}, {"0", "0.0", "false", "no", "n"}


def _codes(column: "pd.Series") -> set[str]:
    return {str(value).strip().casefold() for value in column.drop_duplicates()}


def _status_advice(name: str, header: str, column: "pd.Series") -> str | None:
    """What to pass, or None if the column does not say that any unit survived."""
    codes, is_flag = _codes(column), column.isin([0, 1]).all()
    if all(_ONE_IS_FAILURE.fullmatch(code) for code in codes):
        return None
    if _ONE_IS_FAILURE.fullmatch(header):
        if codes <= _TRUE | {"f"}:
            return None
        if is_flag:
            return f"failed={name!r}"
    elif _ONE_IS_RUNNING.fullmatch(header):
        if codes <= _FALSE:
            return None
        if is_flag:
            return f"failed=frame[{name!r}] == 0"
    elif len(codes) == 1 and codes <= _TRUE | _FALSE | {"f"}:
        return None
    return "failed=, with True for each failure"


def columns(
    frame: "pd.DataFrame", used: Collection[str], *, failed: bool, counts: bool
) -> Iterator[str]:
    """A message for each such column. `failed` and `counts` say which kinds to look for."""
    for place, name in enumerate(frame.columns):
        if not isinstance(name, str) or name in used:
            continue
        header = _FILLER.sub("", re.sub(r"\(.*\)|[\W_]", "", name.casefold()))
        is_status = any(p.fullmatch(header) for p in (_ONE_IS_FAILURE, _ONE_IS_RUNNING, _EITHER))
        if failed and is_status and (advice := _status_advice(name, header, frame.iloc[:, place])):
            reading = "every unit is taken to have failed"
        elif counts and _COUNT.fullmatch(header) and not _codes(frame.iloc[:, place]) <= _TRUE:
            reading, advice = "each row is taken to be one unit", f"counts={name!r}"
        else:
            continue
        yield f"the column {name!r} is not used, so {reading}: give {advice}, or drop the column"
