"""Our own Monte Carlo estimates, from a study's table of results."""

import math
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from fatiguelife._rounding import places_above_noise, rounded
from fatiguelife.audit._lookups import passed_on
from fatiguelife.audit._verdicts import BEYOND_NOISE

if TYPE_CHECKING:
    import pandas as pd


class Simulated(NamedTuple):
    """A Monte Carlo estimate, with its standard error and its number of replications.

    It prints as the estimate ± the standard error, both rounded to the digits that the standard
    error justifies.

    Examples
    --------
    >>> print(Simulated(0.0177, 0.2466, 10_000))
    0.02 ± 0.25
    """

    value: float
    mcse: float
    replications: int

    def scaled(self, factor: float, shift: float = 0.0) -> "Simulated":
        """Return the estimate of `factor` times the quantity, plus `shift`."""
        return Simulated(factor * self.value + shift, abs(factor) * self.mcse, self.replications)

    def minus(self, other: "Simulated") -> "Simulated":
        """Return the difference between two estimates, which are taken to be independent.

        The standard error is overstated if they are positively correlated, as estimates from the
        same samples usually are.
        """
        error = math.hypot(self.mcse, other.mcse)
        return Simulated(self.value - other.value, error, self.replications)

    def exceeds(self, threshold: float) -> bool | None:
        """Return whether the quantity is above `threshold`, or None if that is undecided.

        It is undecided when the estimate is within 2.58 standard errors of `threshold`.
        """
        gap = self.value - threshold
        return bool(gap > 0) if abs(gap) > BEYOND_NOISE * self.mcse else None

    def __str__(self) -> str:
        places = places_above_noise(self.mcse)
        return f"{rounded(self.value, places)} ± {rounded(self.mcse, places)}"


def _matching(results: "pd.DataFrame", where: dict[str, Any]) -> "pd.DataFrame":
    import pandas as pd  # slow to import

    found = np.arange(len(results))
    for name, value in where.items():
        column = np.asarray(results[name].array)[found]
        if isinstance(value, list):
            found = found[pd.Index(column).isin(value)]
        else:
            found = found[pd.isna(column) if value is None else column == value]
    return passed_on(results.iloc[found])


def lookup(results: "pd.DataFrame", **where: Any) -> Simulated:
    """Return the estimate in the one row of a simulation study's results that matches `where`.

    Each keyword names a column, and the value None matches an empty cell. Raises `LookupError`
    unless exactly one row matches.
    """
    found = _matching(results, where)
    if len(found) != 1:
        raise LookupError(f"{len(found)} stored results match {where}: check params.yaml")
    row = found.iloc[0]
    return Simulated(float(row.estimate), float(row.mcse), int(row.replications))


def average(results: "pd.DataFrame", **where: Any) -> Simulated:
    """Return the mean estimate over the rows of a simulation study's results that match `where`.

    Rows are selected as in `lookup`, and a list matches any of its values. The standard error
    assumes that the rows are independent, so they should come from different cells of the study.
    """
    found = _matching(results, where)
    if found.empty:
        raise LookupError(f"no stored result matches {where}: check params.yaml")
    error = math.hypot(*found.mcse) / len(found)
    return Simulated(float(found.estimate.mean()), error, int(found.replications.min()))
