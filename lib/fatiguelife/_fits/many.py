"""Maximum likelihood for many samples at once."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from fatiguelife._arrays import Floats, Integers, Seed
from fatiguelife._classical.estimators import Estimator, estimate
from fatiguelife._classical.parameter_intervals import IntervalMethod
from fatiguelife._classical.testing import TestMethod
from fatiguelife._data import checks, labels
from fatiguelife._data.display import html_table
from fatiguelife._fits.many_coverage import Resamples, misses
from fatiguelife._fits.many_intervals import Intervals, many_intervals
from fatiguelife._fits.many_tests import many_tests
from fatiguelife._inference.coverage import RESAMPLES, Misses
from fatiguelife._inference.intervals import GeneralMethod, Request, Side
from fatiguelife._inference.pvalues import Alternative
from fatiguelife._inference.results import Estimate, TestResult
from fatiguelife._inference.status import Status
from fatiguelife._inference.testing import Null, TestRequest
from fatiguelife._model.quantities.quantile import BETA, Quantile
from fatiguelife._model.quantities.shape import ALPHA
from fatiguelife._model.quantities.survival import Survival
from fatiguelife._one_sample.batch import SampleBatch, read_only
from fatiguelife._one_sample.resampling import bootstrap


@dataclass(frozen=True, eq=False, repr=False)
class Fits:
    """Maximum likelihood fits to many samples: the result of `fit_many`.

    Attributes
    ----------
    alpha, beta, loglik
        Arrays of the estimates and the maximised log-likelihoods, with one entry for each sample.
    status
        An array of `Status` codes. Where the code is not `Status.OK` (zero), the sample has no
        estimate and its other entries are NaN.
    """

    alpha: Floats
    beta: Floats
    loglik: Floats
    status: Integers
    _batch: SampleBatch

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
        """Apply `Fit.test` to every sample, and return a `TestResult` of arrays.

        The arguments are those of `Fit.test`, but the default method is ``"lr"``, which needs no
        resampling. A negative score statistic is returned with a p-value of NaN.
        """
        null = Null.of(alpha=alpha, beta=beta, quantile=quantile, survival=survival)
        return many_tests(
            self._batch, null, method, TestRequest(method, alternative, resamples, rng)
        )

    def estimate(
        self, method: Estimator, *, resamples: int = 2000, rng: Seed = 0
    ) -> Estimate[Floats]:
        """Apply `Fit.estimate`, with the same arguments, and return an `Estimate` of arrays."""
        return estimate(self._batch, method, resamples, rng)

    def interval(
        self,
        parameter: Literal["alpha", "beta"],
        level: float = 0.95,
        *,
        side: Side = "both",
        method: IntervalMethod = "profile",
        resamples: int = RESAMPLES,
        rng: Seed = 0,
        boundary: bool = False,
    ) -> Intervals:
        """Apply `Fit.interval` to every sample, and return the bounds and standard errors.

        The arguments are those of `Fit.interval`, but the default method is ``"profile"``, which
        needs no resampling, and the default number of resamples is 999. Each sample gets its own
        random numbers, which are those that `misses` uses for the same `rng`. If `boundary` is
        true, ``"profile"`` and ``"calibrated"`` also give an interval for a sample whose status is
        `Status.UNBOUNDED`.

        The calibrated and adjusted profile intervals are found one sample at a time, which is
        slow. If you need only their coverage, use `misses`.

        Examples
        --------
        >>> found = fit_many([[9, 10, 11], [3, 3, 3]]).interval("beta", method="wald")
        >>> found.low.round(2), found.se.round(2)
        (array([9.08,  nan]), array([0.47,  nan]))
        """
        request = Request(level, side, resamples, rng)
        is_shape = checks.choice(parameter, "parameter", ("alpha", "beta")) == "alpha"
        return many_intervals(self._batch, ALPHA if is_shape else BETA, method, request, boundary)

    def quantile(
        self,
        p: float,
        level: float = 0.95,
        *,
        side: Side = "both",
        method: GeneralMethod = "profile",
        resamples: int = RESAMPLES,
        rng: Seed = 0,
        boundary: bool = False,
    ) -> Intervals:
        """Apply `Fit.quantile` to every sample, with the options of `Fits.interval`."""
        request = Request(level, side, resamples, rng)
        return many_intervals(self._batch, Quantile.at(p), method, request, boundary)

    def survival(
        self,
        t: float,
        level: float = 0.95,
        *,
        side: Side = "both",
        method: GeneralMethod = "profile",
        resamples: int = RESAMPLES,
        rng: Seed = 0,
        boundary: bool = False,
    ) -> Intervals:
        """Apply `Fit.survival` to every sample, with the options of `Fits.interval`."""
        request = Request(level, side, resamples, rng)
        return many_intervals(self._batch, Survival.at(t), method, request, boundary)

    @property
    def supremum(self) -> Floats:
        """The supremum of each sample's log-likelihood.

        It equals `loglik`, except where the status is `Status.UNBOUNDED`. There `loglik` is NaN,
        and this is the limit that the log-likelihood rises towards.
        """
        reached = np.isin(self.status, [Status.OK, Status.UNBOUNDED])
        return np.where(reached, self._batch.free.loglik, np.nan)

    def resample(self, resamples: int = RESAMPLES, *, rng: Seed = 0) -> Resamples:
        """Run a parametric bootstrap for each sample, and return the estimates as `Resamples`.

        For each sample, `resamples` new samples are drawn from its fitted distribution, censored in
        the same way, and fitted. `rng` is a seed or a NumPy Generator.
        """
        parameters = bootstrap(self._batch, checks.whole(resamples, "resamples"), rng)
        return Resamples(self._batch, parameters)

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
        """Find which samples' confidence intervals fail to cover a known true value.

        This is for simulation studies of coverage. An interval that inverts a test excludes the
        true value exactly when that test rejects it, so the bounds themselves need not be computed.

        Parameters
        ----------
        alpha, beta, quantile, survival
            The true value; give exactly one, in the form that `Fit.test` takes.
        method
            Any method of `Fit.interval`, including ``"calibrated"`` (a parametric bootstrap of the
            signed likelihood root) and ``"transformed_wald"``.
        level
            The confidence level of the two-sided interval.
        resamples
            The number of bootstrap resamples. For ``"bootstrap"``, ``"bootstrap_t"`` and ``"bca"``
            it may instead be the result of `resample`, so that they share their resamples.
        rng
            A seed or a NumPy Generator.

        Returns
        -------
        too_high, too_low : numpy.ndarray
            For each sample, 1 if its interval lies wholly above (or wholly below) the true value, 0
            if not, and NaN if it has no interval. Their means estimate the error rate in each tail.

        Examples
        --------
        >>> fits = fit_many([[9, 10, 11], [1, 10, 100], [3, 3, 3]])
        >>> fits.misses(alpha=0.1).too_high
        array([ 0.,  1., nan])
        """
        truth = Null.of(alpha=alpha, beta=beta, quantile=quantile, survival=survival)
        if isinstance(resamples, Resamples):
            request = Request(level, "both", resamples._parameters.rise.shape[1], rng)
            return misses(self._batch, truth, method, request, resamples, boundary)
        request = Request(level, "both", resamples, rng)
        return misses(self._batch, truth, method, request, None, boundary)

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
    """Fit many samples of the same size at once, as in a simulation study.

    This uses the same compiled code as `fit`. A sample with no estimate gets a `Status` code and
    does not stop the rest. The computation releases the GIL, so threads that call it run in
    parallel.

    Parameters
    ----------
    times
        A two-dimensional array of positive times, with one sample in each row.
    failed
        An array of the same shape: True for a failure and False for a right-censored unit. By
        default every unit failed.
    end
        The time at which the tests were stopped, under type I censoring. Only the bootstrap needs
        it, and only for a row in which every unit failed before that time.

    Returns
    -------
    Fits
        Arrays of estimates, with one entry for each row.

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
    batch = SampleBatch(values, flags, np.ones(values.shape[1]), end=end)
    alpha, beta, loglik = (read_only(batch.where_estimated(field)) for field in batch.free[:3])
    return Fits(alpha, beta, loglik, batch.status, batch)
