"""What a user may say about a table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

Name = str | int | None
Code = str | float | bool
Where = str | Sequence[str] | Mapping[str, Any] | None

TALLIES = ("separate", "cumulative", "new")
DATE_ORDERS = ("dmy", "mdy")


@dataclass(frozen=True)
class Options:
    """The keywords of `read`."""

    time: Name = None
    status: Name = None
    failure: Code | Sequence[Code] | None = None
    counts: Name = None
    lower: Name = None
    upper: Name = None
    entry: Name = None
    start: Name = None
    until: Name = None
    runout: float | str | None = None
    tally: str | None = None
    where: Where = None
    sheet: Name = None
    skip: int | None = None
    separator: str | None = None
    decimal: str | None = None
    dates: str | None = None
    encoding: str | None = None
    scheme: str | None = None
    end: float | None = None
    n: int | None = None

    def denies(self, name: str) -> bool:
        """Whether the user said that the table has no such thing."""
        return getattr(self, name) in ("none", "None")


@dataclass(frozen=True)
class Model:
    """The columns that an analysis needs beside the lives. `by` names the groups to compare."""

    formula: str | None = None
    response: str | None = None
    covariates: Sequence[str] = ()
    by: Name = None
