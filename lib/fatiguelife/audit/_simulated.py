"""Our own Monte Carlo estimates, from a study's table of results."""

import math
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from fatiguelife.audit._digits import places_above_noise, rounded
from fatiguelife.audit._verdicts import BEYOND_NOISE

if TYPE_CHECKING:
    import pandas as pd


class Simulated(NamedTuple):
    """One of our own Monte Carlo estimates. As text it has its error, and no digit that is noise.

    Examples
    --------
    >>> print(Simulated(0.0177, 0.2466, 10_000))
    0.02 ± 0.25
    """

    value: float
    mcse: float
    replications: int

    def scaled(self, factor: float, shift: float = 0.0) -> "Simulated":
        """The estimate of `factor` times the quantity, plus `shift`."""
        return Simulated(factor * self.value + shift, abs(factor) * self.mcse, self.replications)

    def minus(self, other: "Simulated") -> "Simulated":
        """The difference. Its error is too large if the two rise and fall with the same samples."""
        error = math.hypot(self.mcse, other.mcse)
        return Simulated(self.value - other.value, error, self.replications)

    def exceeds(self, threshold: float) -> bool | None:
        """Whether the quantity is above `threshold`; None if that is within 2.58 errors of it."""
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
    return results.iloc[found]


def lookup(results: "pd.DataFrame", **where: Any) -> Simulated:
    """The one row of a study's results with these parameters and labels. None matches a blank."""
    found = _matching(results, where)
    if len(found) != 1:
        raise LookupError(f"{len(found)} stored results match {where}: check params.yaml")
    row = found.iloc[0]
    return Simulated(float(row.estimate), float(row.mcse), int(row.replications))


def average(results: "pd.DataFrame", **where: Any) -> Simulated:
    """The mean of the rows that `lookup` would choose among, where a list means "any of".

    The error is right only if they come from different cells of the study.
    """
    found = _matching(results, where)
    if found.empty:
        raise LookupError(f"no stored result matches {where}: check params.yaml")
    error = math.hypot(*found.mcse) / len(found)
    return Simulated(float(found.estimate.mean()), error, int(found.replications.min()))
