"""The published data sets that the workbook uses, with their provenance.

Inside a workbook's folder they are read from its `data/lifetimes/`, and elsewhere from the package.
"""

import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fatiguelife import _shipped
from fatiguelife._model import checks
from fatiguelife._model.sample import Sample

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["Provenance", "frame", "load", "names", "provenance"]


@dataclass(frozen=True)
class Provenance:
    """What a data set is and where it comes from. `time` names its column of lifetimes."""

    title: str
    time: str
    description: str
    source: str
    caveat: str = ""
    covariates: tuple[str, ...] = ()


def _index() -> Path:
    return _shipped.nearest("data/lifetimes/sources.toml")


def _sources() -> dict[str, Any]:
    return tomllib.loads(_index().read_text(encoding="utf-8"))


def names() -> list[str]:
    """The names that `load`, `frame` and `provenance` accept."""
    return list(_sources())


def provenance(name: str) -> Provenance:
    """The source of a data set, and any known differences between public copies of it."""
    entry = _sources()[checks.choice(name, "the data set", names())]
    return Provenance(**entry | {"covariates": tuple(entry.get("covariates", ()))})


def frame(name: str) -> "pd.DataFrame":
    """A data set as a table, with one row for each unit."""
    import pandas as pd  # slow to import, and a fit does not need it

    table = pd.read_csv(_index().parent / f"{checks.choice(name, 'the data set', names())}.csv")
    return table.astype({"failed": bool}) if "failed" in table else table


def load(name: str) -> "Sample | pd.DataFrame":
    """A data set as a `Sample`. The motorettes have a covariate, so they come as a `frame`.

    Examples
    --------
    >>> load("mice")
    Sample(n=10, failures=7, censored=3, scheme='type2')
    """
    about, table = provenance(name), frame(name)
    return table if about.covariates else Sample(table[about.time], table.get("failed"))
