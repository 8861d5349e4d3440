"""Maximum likelihood for many samples at once."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fatiguelife._arrays import Floats, Integers
from fatiguelife._inference.table import Status, Table, read_only
from fatiguelife._inference.testing import TestMethod, TestResult, run_test
from fatiguelife._model import checks
from fatiguelife._model.display import html_table


@dataclass(frozen=True, eq=False, repr=False)
class Fits:
    """The result of `fit_many`: arrays with one entry for each sample.

    `status` holds `Status` codes. Where it is not `Status.OK` (zero), the other entries are NaN.
    """

    alpha: Floats
    beta: Floats
    loglik: Floats
    status: Integers
    _table: Table

    def test(
        self, *, alpha: float | None = None, beta: float | None = None, method: TestMethod = "lr"
    ) -> TestResult[Floats]:
        """`Fit.test` for every row. A negative score statistic is kept, with a NaN p-value."""
        return run_test(self._table, alpha, beta, method)

    def _tally(self) -> dict[str, int]:
        codes, counts = np.unique(self.status, return_counts=True)
        return {Status(c).name.lower(): int(k) for c, k in zip(codes, counts, strict=True)}

    def __repr__(self) -> str:
        return f"Fits({', '.join(f'{name}={count}' for name, count in self._tally().items())})"

    def _repr_html_(self) -> str:
        return html_table(f"{self.status.size} Birnbaum–Saunders fits", self._tally())


def fit_many(times: ArrayLike, failed: ArrayLike | None = None) -> Fits:
    """Fit every row of `times`, with the same compiled code as `fit`.

    `failed` has the shape of `times`. A row with no estimate gets a status and does not stop the
    rest. The work releases the GIL, so threads that call this run in parallel.

    Examples
    --------
    >>> fit_many([[1, 2, 4], [3, 3, 3]])
    Fits(ok=1, no_spread=1)
    """
    values = checks.as_times(times, ndim=2)
    table = Table(values, checks.as_failed(failed, values.shape), np.ones(values.shape[1]))
    alpha, beta, loglik = (read_only(table.where_estimated(field)) for field in table.free[:3])
    return Fits(alpha, beta, loglik, table.status, table)
