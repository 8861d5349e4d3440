"""Maximum likelihood for many samples at once."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fatiguelife._arrays import Floats, Integers, Seed
from fatiguelife._inference.estimators import Estimator, estimate
from fatiguelife._inference.intervals import Request
from fatiguelife._inference.misses import RESAMPLES, Misses, Resamples, misses
from fatiguelife._inference.parameter_intervals import IntervalMethod
from fatiguelife._inference.pvalues import Alternative
from fatiguelife._inference.resampling import bootstrap
from fatiguelife._inference.results import Estimate, TestResult
from fatiguelife._inference.table import Status, Table, read_only
from fatiguelife._inference.testing import Null, TestMethod, run_test
from fatiguelife._model import checks, labels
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
        self,
        *,
        alpha: float | None = None,
        beta: float | None = None,
        quantile: tuple[float, float] | None = None,
        survival: tuple[float, float] | None = None,
        method: TestMethod = "lr",
        alternative: Alternative = "two-sided",
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> TestResult[Floats]:
        """`Fit.test` for every row, by default without resampling.

        A negative score statistic is kept, with a NaN p-value.
        """
        null = Null.of(alpha, beta, quantile, survival)
        return run_test(self._table, null, method, alternative, resamples, rng)

    def estimate(
        self, method: Estimator, *, resamples: int = 2000, rng: Seed = 0
    ) -> Estimate[Floats]:
        """`Fit.estimate` for every row."""
        return estimate(self._table, method, resamples, rng)

    @property
    def supremum(self) -> Floats:
        """`loglik`, and where the status is `Status.UNBOUNDED` the height that it rises toward."""
        reached = np.isin(self.status, [Status.OK, Status.UNBOUNDED])
        return np.where(reached, self._table.free.loglik, np.nan)

    def resample(self, resamples: int = RESAMPLES, *, rng: Seed = 0) -> Resamples:
        """Repeat each row's test under its own fit, censoring included, and fit the repetitions."""
        models = bootstrap(self._table, checks.whole(resamples, "resamples"), rng)
        return Resamples(self._table, models)

    def misses(
        self,
        *,
        alpha: float | None = None,
        beta: float | None = None,
        quantile: tuple[float, float] | None = None,
        survival: tuple[float, float] | None = None,
        method: IntervalMethod = "profile",
        level: float = 0.95,
        resamples: int | Resamples = RESAMPLES,
        rng: Seed = 0,
        boundary: bool = False,
    ) -> Misses:
        """Whether each row's interval lies wholly above the truth, and whether wholly below it.

        The truth is given as a hypothesis is to `test`, and the methods are those of
        `Fit.interval`. An interval that inverts a test misses when that test rejects the truth, so
        no limit is searched for. The three bootstrap methods can share the result of `resample`.

        With `boundary`, a row that has no finite estimate gets the calibrated or profile likelihood
        interval of ``fit(sample, boundary=True)``. The other methods give no interval for it.

        Returns
        -------
        too_high, too_low
            Arrays of 0 and 1, with NaN for a row that has no interval.

        Examples
        --------
        >>> fits = fit_many([[9, 10, 11], [1, 10, 100], [3, 3, 3]])
        >>> fits.misses(alpha=0.1).too_high
        array([ 0.,  1., nan])
        """
        truth = Null.of(alpha, beta, quantile, survival)
        if isinstance(resamples, Resamples):
            request = Request(level, "both", resamples._models.rise.shape[1], rng)
            return misses(self._table, truth, method, request, resamples, boundary)
        request = Request(level, "both", resamples, rng)
        return misses(self._table, truth, method, request, None, boundary)

    def _tally(self) -> dict[str, int]:
        codes, counts = np.unique(self.status, return_counts=True)
        return {Status(c).name.lower(): int(k) for c, k in zip(codes, counts, strict=True)}

    def __repr__(self) -> str:
        return f"Fits({', '.join(f'{name}={count}' for name, count in self._tally().items())})"

    def _repr_html_(self) -> str:
        return html_table(f"{self.status.size} Birnbaum–Saunders fits", self._tally())


def fit_many(
    times: ArrayLike, failed: ArrayLike | None = None, *, end: float | None = None
) -> Fits:
    """Fit every row of `times`, with the same compiled code as `fit`.

    `failed` has the shape of `times`. A row with no estimate gets a status and does not stop the
    rest. The work releases the GIL, so threads that call this run in parallel.

    `end` is the time at which type I tests stopped. Only resampling needs it, and only for a row
    in which every unit failed before then.

    Examples
    --------
    >>> fit_many([[1, 2, 4], [3, 3, 3]])
    Fits(ok=1, no_spread=1)
    """
    times, failed = labels.aligned({"times": times, "failed": failed})
    values = checks.as_times(times, ndim=2)
    flags = checks.as_failed(failed, values.shape)
    if end is not None:
        end = checks.positive(end, "end")
        stopped = np.where(flags, values <= end, values == end)
        checks.require(
            stopped,
            values,
            "times",
            f"the tests ended at {end:g}, so a censored time must equal that, and a failure must "
            "not be later",
        )
    table = Table(values, flags, np.ones(values.shape[1]), end=end)
    alpha, beta, loglik = (read_only(table.where_estimated(field)) for field in table.free[:3])
    return Fits(alpha, beta, loglik, table.status, table)
