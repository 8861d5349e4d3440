"""The rows that `where` keeps."""

import operator
import re
from collections.abc import Mapping, Sequence

import numpy as np

from fatiguelife._arrays import Bools
from fatiguelife._errors import DataError
from fatiguelife._reading.column import Column, as_text, find, quoted, some
from fatiguelife._reading.concerns import Log
from fatiguelife._reading.numbers import Notation, is_numeric
from fatiguelife._reading.options import Where

_ORDERINGS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_SIGN = re.compile(r"[<>!=]=|[<>=]")


def conditions(where: Where) -> list[str]:
    """Each as text, such as ``batch=A``."""
    if isinstance(where, Mapping):
        return [
            f"{name}={value}"
            for name, given in where.items()
            for value in (given if isinstance(given, list | tuple | set) else [given])
        ]
    if where is None:
        return []
    return [str(one) for one in (where if isinstance(where, list | tuple) else [where])]


def _parsed(columns: Sequence[Column], condition: str) -> tuple[Column, str, str]:
    """A header may hold a sign itself, so each sign is tried as the divider."""
    refusal = DataError(
        f"`where=` must have the form batch=A or stress>=300, not {quoted(condition)}"
    )
    for sign in reversed(list(_SIGN.finditer(condition))):
        try:
            column = find(columns, condition[: sign.start()].strip(" `"))
        except DataError as error:
            refusal = error
        else:
            return column, sign[0].replace("==", "="), condition[sign.end() :].strip()
    raise refusal


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return np.nan


def _equal(column: Column, value: str, notation: Notation) -> Bools:
    """As written, or else in any case, or else as a number."""
    for spelt in (str, str.casefold):
        if cells := {cell for cell in column.distinct if spelt(as_text(cell)) == spelt(value)}:
            break
    found = np.array([cell in cells for cell in column.cells])
    if is_numeric(column):
        found |= notation.with_gaps(column) == _number(value)
    if not found.any():
        raise DataError(f"{column} contains {some(column.distinct)}, but not {quoted(value)}")
    return found


def kept(
    columns: list[Column], where: Where, notation: Notation, log: Log
) -> tuple[list[Column], list[Column]]:
    """The columns with those rows alone, and the ones among them that chose the rows."""
    if not (texts := conditions(where)):
        return columns, []
    parsed = [_parsed(columns, text) for text in texts]
    keep, any_of = np.ones(len(columns[0].cells), bool), dict[Column, Bools]()
    for column, sign, value in parsed:
        if sign == "=":
            any_of[column] = any_of.get(column, False) | _equal(column, value, notation)
        elif sign == "!=":
            keep &= ~_equal(column, value, notation)
        elif np.isnan(_number(value)):
            raise DataError(f"`where=` needs a number after {sign}, not {quoted(value)}")
        else:
            keep &= _ORDERINGS[sign](notation.numbers(column), float(value))
    rows = np.flatnonzero(np.logical_and.reduce([keep, *any_of.values()])).tolist()
    said = ", ".join(map(quoted, texts))
    if not rows:
        raise DataError(f"no row satisfies {said}")
    log.notes.append(
        f"Only the rows that satisfy {said} were kept ({len(rows):,} of {keep.size:,})."
    )
    taken = {column: column.take(rows) for column in columns}
    return list(taken.values()), [taken[column] for column, *_ in parsed]
