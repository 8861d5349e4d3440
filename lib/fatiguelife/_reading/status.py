"""Which rows of a status column are failures."""

import re
from collections.abc import Sequence

import numpy as np

from fatiguelife._arrays import Bools
from fatiguelife._errors import DataError
from fatiguelife._reading import vocabulary
from fatiguelife._reading.column import Cell, Column, as_text, quoted
from fatiguelife._reading.vocabulary import FAILURE, FALSE, RUNNING, TRUE

_MOST_CODES = 50


def code(cell: Cell) -> str:
    """One spelling for RUN-OUT and run out, or for 1 and 1.0."""
    text = re.sub(r"(?<=\d)[.,]0+$", "", as_text(cell).casefold().strip())
    return re.sub(r"(?<=[a-z])[-_\s]+", " ", text).rstrip(". ")


def codes(column: Column) -> set[str]:
    """Empty for a column with too many values to be a status."""
    return set(map(code, column.distinct)) if len(column.distinct) <= _MOST_CODES else set()


def _name(column: Column) -> str:
    kept = [word for word in column.plain_name.split() if word not in vocabulary.FILLER]
    return " ".join(kept) or column.plain_name


def is_named(column: Column) -> bool:
    names = vocabulary.ONE_IS_FAILURE | vocabulary.ONE_IS_RUNNING | vocabulary.EITHER
    return _name(column) in names


def speaks_for_itself(column: Column) -> bool:
    """Its values are words for failure and suspension, whatever its header."""
    found = codes(column) - {""}
    telling = found & FAILURE or any(len(word) > 2 or word == "+" for word in found)
    return bool(found) and found <= FAILURE | RUNNING and bool(telling)


def might_be_one(column: Column) -> bool:
    found = codes(column) - {""}
    if found and (found <= TRUE | FALSE | {"f"} or found == {"1", "-1"}):
        return found != {"1"} or "" in column.distinct
    mention = re.compile(r"run.?out|suspen|censor|did not fail|no failure", re.IGNORECASE)
    return any(isinstance(cell, str) and mention.search(cell) for cell in column.distinct)


def _from_legend(column: Column) -> dict[str, bool]:
    """What a header such as "status (0 = failed)" says."""
    pairs = re.findall(r"(\w+)\s*=\s*([a-z][a-z -]*[a-z])", (column.header or "").casefold())
    legend = {key: code(word) in FAILURE for key, word in pairs if code(word) in FAILURE | RUNNING}
    for key, other in ("01", "10"):
        if key in legend:
            legend.setdefault(other, not legend[key])
    return legend


def _meanings(column: Column, found: set[str]) -> dict[str, bool]:
    legend = _from_legend(column)
    if legend and found <= set(legend):
        return legend
    filled = found - {""}
    # Beside T, an F is "false".
    false = FALSE | {"f"} if "t" in filled else FALSE
    if 2 * len(filled & (TRUE | false)) > len(filled) and "=" not in (column.header or ""):
        for names, true_fails in [
            (vocabulary.ONE_IS_FAILURE, True),
            (vocabulary.ONE_IS_RUNNING, False),
        ]:
            if _name(column) in names:
                return dict.fromkeys(TRUE, true_fails) | dict.fromkeys(false, not true_fails)
    elif filled & (FAILURE | RUNNING):
        only_marks = {"": True} if filled <= RUNNING else {}
        return dict.fromkeys(FAILURE, True) | dict.fromkeys(RUNNING, False) | only_marks
    if not filled:
        raise column.error(0, 'so is the whole column. If every unit failed, give `status="none"`')
    raise DataError(
        f"{column} holds {_some(found)}, and does not say which means a failure: "
        f'give it, as in `failure="{max(filled):.20}"`, or give `status="none"`'
    )


def _some(found: set[str]) -> str:
    shown = [quoted(value) if value else "a blank" for value in sorted(found)[:8]]
    return ", ".join(shown) + (" and more" if len(found) > 8 else "")


def failures(column: Column, failure: Sequence[Cell] | None, notes: list[str]) -> Bools:
    spelt = {cell: code(cell) for cell in column.distinct}
    found = set(spelt.values())
    if failure is None:
        meanings = _meanings(column, found)
    else:
        given = set(map(code, failure))
        given |= found & (TRUE if "true" in given else FALSE if "false" in given else set())
        if len(found) > 1 and not given & found:
            raise DataError(f"{column} holds {_some(found)}, and never {_some(given)}")
        meanings = dict.fromkeys(found - {""}, False) | dict.fromkeys(given, True)
    if not found <= set(meanings):
        index = next(k for k, cell in enumerate(column.cells) if spelt[cell] not in meanings)
        raise column.error(index, "correct this status, or list the failure codes with `failure=`")
    parts = [
        f"{_some(values)} {verb}"
        for flag, verb in [(True, "is a failure"), (False, "is still running")]
        if (values := {value for value in found if meanings[value] == flag})
    ]
    notes.append(f"In {column}, {' and '.join(parts)}.")
    return np.array([meanings[spelt[cell]] for cell in column.cells])
