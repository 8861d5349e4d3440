"""Which column says how many units each row stands for."""

from collections.abc import Sequence

from fatiguelife._model import status_words
from fatiguelife._reading import headers, status, vocabulary
from fatiguelife._reading.column import Column, listed
from fatiguelife._reading.concerns import Choice, Unclear
from fatiguelife._reading.numbers import is_whole

_FREQUENCY = ("n", "freq", "frequency")


def is_named(column: Column) -> bool:
    if column.plain_name in status_words.COUNT:
        return True
    things = vocabulary.THINGS | {"failures"}
    return headers.is_only(column, things, vocabulary.HOW_MANY) and len(column.words) > 1


def is_likely(column: Column) -> bool:
    frequency = column.plain_name in _FREQUENCY and "hz" not in column.words
    return frequency and "1" in status.codes(column) and not headers.counts_up(column)


def of_failures(column: Column) -> bool:
    return headers.is_only(column, vocabulary.FAILED_UNITS, vocabulary.HOW_MANY)


def as_counts(column: Column) -> Choice:
    return Choice(f"If {column} is the number of units in each row", {"counts": column.handle})


def find(columns: Sequence[Column], *, inspected: bool) -> dict[str, Column]:
    """Inspections are nearly always tallied, so beside them a frequency is one."""
    found = [column for column in columns if column.plain_name in status_words.COUNT]
    found = found or [column for column in columns if is_named(column) and is_whole(column)]
    if len(found) > 1:
        raise Unclear(
            f"several columns could contain the number of units in each row ({listed(found)})",
            *(Choice(f"If it is {c}", {"counts": c.handle}) for c in found[:4]),
        )
    if found:
        return {"counts": found[0]}
    for column in columns:
        tallied = of_failures(column) or column.plain_name in (*_FREQUENCY, "number", "units")
        maybe = column.header is None or column.plain_name in vocabulary.MAYBE_COUNT
        if not (tallied or maybe) or "hz" in column.words or not is_whole(column):
            continue
        if headers.counts_up(column) and not (inspected and column.plain_name in _FREQUENCY[1:]):
            continue
        has_zero = of_failures(column) and "0" in status.codes(column)
        if is_likely(column) or has_zero or (inspected and tallied):
            return {"counts": column}
        if maybe and all(status.code(cell).isdigit() for cell in column.cells[:1000]):
            raise Unclear(
                f"{column} might be the number of units in each row",
                as_counts(column),
                Choice("If each row is one unit", {"counts": "none"}),
            )
    return {}
