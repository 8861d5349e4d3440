"""The four verdicts, and the five classes in which a reader meets them."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

VERDICTS = ("reproduced", "explained", "differs", "not_checkable")


class Class(NamedTuple):
    key: str
    words: str
    sign: str


CLASSES = {
    one.key: one
    for one in [
        Class("reproduced", "reproduced", "✓"),
        Class("explained", "reproduced with a changed method", "†"),
        Class("impossible", "impossible", "✗"),
        Class("unexplained", "unexplained", "?"),
        Class("not_checkable", "cannot be checked", "∅"),
    ]
}

# A table marks this part of the first class apart.
DOUBTFUL = Class("reproduced", "reproduced, but not its column as a whole", "(✓)")


def class_of(row: Mapping[str, Any]) -> Class:
    """A ledger row's class. The verdict ``differs`` covers two of them."""
    if row["verdict"] == "differs":
        return CLASSES["impossible" if row.get("impossible") else "unexplained"]
    return CLASSES[row["verdict"]]


def mark_of(row: Mapping[str, Any]) -> Class:
    in_failed_column = row.get("column_verdict") in ("explained", "differs")
    return DOUBTFUL if row["verdict"] == "reproduced" and in_failed_column else class_of(row)


def marks_among(found: Iterable[Class]) -> list[Class]:
    """Each mark once, in the order of a legend."""
    first, *others = CLASSES.values()
    return sorted(set(found), key=[first, DOUBTFUL, *others].index)
