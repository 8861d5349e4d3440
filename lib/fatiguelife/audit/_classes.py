"""The five classes in which a reader meets the verdicts."""

from collections.abc import Mapping
from typing import Any, NamedTuple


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


def class_of(row: Mapping[str, Any]) -> Class:
    """A ledger row's class. The verdict ``differs`` covers two of them."""
    if row["verdict"] == "differs":
        return CLASSES["impossible" if row.get("impossible") else "unexplained"]
    return CLASSES[row["verdict"]]
