"""What a user may say about a table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

Name = str | int | None
Code = str | float | bool
Codes = Code | Sequence[Code] | None
Where = str | Sequence[str] | Mapping[str, Any] | None

TALLIES = ("separate", "cumulative", "new")
DATE_ORDERS = ("dmy", "mdy")
HIDDEN = ("use", "skip")


@dataclass(frozen=True)
class Options:
    """The keywords of `read`."""

    time: Name = None
    status: Name = None
    failure: Codes = None
    censored: Codes = None
    left_censored: Codes = None
    counts: Name = None
    lower: Name = None
    upper: Name = None
    entry: Name = None
    start: Name = None
    until: Name = None
    replicates: str | Sequence[str | int] | None = None
    runout: float | str | None = None
    tally: str | None = None
    where: Where = None
    sheet: Name = None
    hidden: str | None = None
    skip: int | None = None
    separator: str | None = None
    decimal: str | None = None
    dates: str | None = None
    encoding: str | None = None
    scheme: str | None = None
    end: float | None = None
    n: int | None = None

    @property
    def lists_codes(self) -> bool:
        """Whether the user said what any status code means."""
        return any(one is not None for one in (self.failure, self.censored, self.left_censored))

    def denies(self, name: str) -> bool:
        """Whether the user said that the table has no such thing."""
        return getattr(self, name) in ("none", "None")


@dataclass(frozen=True)
class Model:
    """The columns that an analysis needs beside the lifetimes. `by` names the groups to compare."""

    response: str | None = None
    covariates: Sequence[str] = ()
    by: Name = None
