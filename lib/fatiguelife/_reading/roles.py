"""Which column holds the times, which the status, and which the counts."""

from collections.abc import Collection, Mapping, Sequence

from fatiguelife._errors import DataError
from fatiguelife._reading import status, vocabulary
from fatiguelife._reading.column import Column, as_text, find, listed
from fatiguelife._reading.numbers import is_numeric


def assign(
    columns: Sequence[Column], given: Mapping[str, str | int | None], covariates: Collection[Column]
) -> dict[str, Column]:
    """The columns by role. A role that is given as "none" is not looked for."""
    absent = {role for role in ("status", "counts") if given[role] in ("none", "None")}
    roles = {
        role: find(columns, name)
        for role, name in given.items()
        if name is not None and role not in absent
    }
    if len(set(roles.values())) < len(roles):
        raise DataError("one column was named for two purposes")
    if ("lower" in roles) != ("upper" in roles) or {"lower", "time"} <= set(roles):
        raise DataError("give `time=`, or else both `lower=` and `upper=`")

    def free() -> list[Column]:
        return [c for c in columns if c not in roles.values() and c not in covariates]

    if not {"time", "lower"} & set(roles):
        roles |= _ends(free()) or {"time": _time(free())}
    if not ("status" in roles or "status" in absent or "lower" in roles):
        roles |= _status(free())
    if not ("counts" in roles or "counts" in absent):
        roles |= _counts(free())
    return roles


def _ends(columns: list[Column]) -> dict[str, Column]:
    def name(column: Column) -> str:
        extra = vocabulary.TIME | {"bound", "limit", "t"}
        return " ".join(word for word in column.plain_name.split() if word not in extra)

    lower = [column for column in columns if name(column) in vocabulary.LOWER]
    upper = [column for column in columns if name(column) in vocabulary.UPPER]
    return {"lower": lower[0], "upper": upper[0]} if len(lower) == len(upper) == 1 else {}


def _is_identifier(column: Column) -> bool:
    if column.header == "":
        return _counts_up(column)
    return bool(column.words) and set(column.words) <= vocabulary.IDENTIFIER


def _counts_up(column: Column) -> bool:
    texts = [as_text(cell) for cell in column.cells[:100]]
    return any(texts == [str(k + first) for k in range(len(texts))] for first in (0, 1))


def _time(columns: list[Column]) -> Column:
    if len(columns) == 1 and not (_is_identifier(columns[0]) and _counts_up(columns[0])):
        return columns[0]
    named = [
        column
        for column in columns
        if (vocabulary.TIME.intersection(column.words) or column.plain_name == "t")
        and not vocabulary.NOT_TIME.intersection(column.words)
    ]
    others = [
        column
        for column in columns
        if is_numeric(column)
        and not (_is_identifier(column) or status.is_named(column) or status.might_be_one(column))
        and column.plain_name not in vocabulary.COUNT
    ]
    # A lone T may be a temperature.
    if len(others) > 1:
        named = [column for column in named if (column.header or "").split()[0] != "T"]
    candidates = [column for column in named if is_numeric(column)] or named or others
    if len(candidates) != 1:
        which = listed(candidates or columns)
        raise DataError(f"it is not clear which column holds the times ({which}): give `time=`")
    return candidates[0]


def _status(columns: list[Column]) -> dict[str, Column]:
    named = [column for column in columns if status.is_named(column)]
    spoken = [column for column in columns if status.speaks_for_itself(column)]
    found = [column for column in spoken if column in named] or [*dict.fromkeys(named + spoken)]
    if len(found) > 1:
        raise DataError(f"several columns could be the status ({listed(found)}): give `status=`")
    if found:
        return {"status": found[0]}
    for column in columns:
        if status.might_be_one(column):
            raise DataError(
                f"{column} might say which units failed. If so, give `status=` and the code of a "
                'failure, `failure=`; if not, give `status="none"`'
            )
    return {}


def _counts(columns: list[Column]) -> dict[str, Column]:
    found = [column for column in columns if column.plain_name in vocabulary.COUNT]
    if len(found) > 1:
        raise DataError(f"several columns could be the counts ({listed(found)}): give `counts=`")
    if found:
        return {"counts": found[0]}
    for column in columns:
        whole = all(status.code(cell).isdigit() for cell in column.cells[:1000])
        unnamed = column.header is None
        if not whole or _counts_up(column) or "hz" in column.words:
            continue
        if column.plain_name in ("n", "freq", "frequency") and "1" in status.codes(column):
            return {"counts": column}
        if unnamed or column.plain_name in vocabulary.MAYBE_COUNT:
            raise DataError(
                f"{column} might be the number of units in each row: "
                f'give `counts="{column.name}"` or `counts="none"`'
            )
    return {}
