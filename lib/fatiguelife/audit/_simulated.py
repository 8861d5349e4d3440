"""Our own Monte Carlo estimates, from a study's table of results."""

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

if TYPE_CHECKING:
    import pandas as pd


class Simulated(NamedTuple):
    """One of our own Monte Carlo estimates."""

    value: float
    mcse: float
    replications: int

    def scaled(self, factor: float, shift: float = 0.0) -> "Simulated":
        """The estimate of `factor` times the quantity, plus `shift`."""
        return Simulated(factor * self.value + shift, abs(factor) * self.mcse, self.replications)


def lookup(results: "pd.DataFrame", **where: Any) -> Simulated:
    """The one row of a study's results with these parameters and labels. None matches a blank."""
    import pandas as pd  # slow to import

    found = np.arange(len(results))
    for name, value in where.items():
        column = np.asarray(results[name].array)[found]
        found = found[pd.isna(column) if value is None else column == value]
    if found.size != 1:
        raise LookupError(f"{found.size} stored results match {where}: check params.yaml")
    row = results.iloc[found[0]]
    return Simulated(float(row.estimate), float(row.mcse), int(row.replications))
