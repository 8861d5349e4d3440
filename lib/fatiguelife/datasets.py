"""The published data sets that the workbook uses, with their provenance.

Inside a workbook's folder they are read from its `data/lifetimes/`, and elsewhere from the package.
"""

import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fatiguelife import _shipped
from fatiguelife._data import checks
from fatiguelife._data.sample import Sample

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["Provenance", "frame", "load", "names", "provenance"]


@dataclass(frozen=True)
class Provenance:
    """What a data set is and where it comes from.

    Attributes
    ----------
    title, description, source
        A short name, a description, and the publication that the data come from.
    time
        The name of the column of lifetimes.
    caveat
        Any known differences between public copies of the data, or other cautions.
    covariates
        The names of the covariate columns, if there are any.
    """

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
    """Return the names of the data sets, which `load`, `frame` and `provenance` accept."""
    return list(_sources())


def provenance(name: str) -> Provenance:
    """Return the `Provenance` of the data set `name`: its source, and any cautions about it."""
    entry = _sources()[checks.choice(name, "the data set", names())]
    return Provenance(**entry | {"covariates": tuple(entry.get("covariates", ()))})


def frame(name: str) -> "pd.DataFrame":
    """Return the data set `name` as a pandas DataFrame, with one row for each unit.

    A censored data set has a column ``failed``, which is False for a right-censored unit.
    """
    import pandas as pd  # slow to import, and a fit does not need it

    table = pd.read_csv(_index().parent / f"{checks.choice(name, 'the data set', names())}.csv")
    return table.astype({"failed": bool}) if "failed" in table else table


def load(name: str) -> "Sample | pd.DataFrame":
    """Return the data set `name` as a `Sample`.

    A data set with covariates, such as ``"motorettes"``, is returned as a DataFrame instead, ready
    for `regress`. `names` lists the data sets.

    Examples
    --------
    >>> load("mice")
    Sample(n=10, failures=7, censored=3, scheme='type2')
    """
    about, table = provenance(name), frame(name)
    return table if about.covariates else Sample(table[about.time], table.get("failed"))
