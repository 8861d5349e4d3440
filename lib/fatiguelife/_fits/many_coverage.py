"""The coverage of confidence intervals in a batch of samples."""

from dataclasses import dataclass
from typing import get_args

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._classical import adjusted, complete_intervals
from fatiguelife._classical.parameter_intervals import IntervalMethod
from fatiguelife._data import checks
from fatiguelife._errors import DataError
from fatiguelife._inference import intervals
from fatiguelife._inference.coverage import (
    RESAMPLES,
    Misses,
    by_bounds,
    by_normal_roots,
    by_simulated_roots,
)
from fatiguelife._inference.intervals import Request
from fatiguelife._inference.ordering import order_statistics
from fatiguelife._inference.prediction import tails_below
from fatiguelife._inference.status import Status
from fatiguelife._inference.testing import Null
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.parameters import ParameterBatch
from fatiguelife._one_sample.problem import OneSample
from fatiguelife._one_sample.resampling import bootstrap, null_roots
from fatiguelife._one_sample.roots import held_at, signed_roots

_SHARING = ("bootstrap", "bootstrap_t", "bca")


@dataclass(frozen=True, eq=False, repr=False)
class Resamples:
    """Parametric bootstrap estimates for many samples: the result of `Fits.resample`.

    `alpha` and `beta` have a row for each sample and a column for each resample. If a resample's
    likelihood has no finite maximum, its estimates are infinite. If its failures are all at one
    time and no unit outlived them, α is 0. If it has no failures, β is infinite and α is NaN. The
    row of a sample with no estimate is all NaN.
    """

    _batch: SampleBatch
    _parameters: ParameterBatch

    @property
    def alpha(self) -> Floats:
        """The estimates of the shape."""
        return self._parameters.alpha

    @property
    def beta(self) -> Floats:
        """The estimates of the median."""
        return self._parameters.beta

    def predictive_cdf(self, times: ArrayLike) -> Floats:
        """Return each sample's predictive probability that a future unit fails by a given time.

        `times` has one time for each sample. The probability is adjusted by the bootstrap to allow
        for the error in the estimates. The bounds of a 95% `Fit.prediction` interval are the times
        at which it is 2.5% and 97.5%.
        """
        values = checks.as_times(times)
        if values.size != len(self._batch):
            raise DataError(f"give one time for each of the {len(self._batch)} samples")
        fitted = self._batch.parameters.at((slice(None), None))
        with np.errstate(all="ignore"):  # rows without an estimate
            tails = tails_below(fitted, self._parameters, fitted.score(values[:, None]))
        return self._batch.where_estimated(np.nan_to_num(tails, nan=0.5).mean(axis=1))

    def __repr__(self) -> str:
        samples, each = self._parameters.rise.shape
        return f"Resamples({each} for each of {samples} samples)"


def misses(
    batch: SampleBatch,
    truth: Null,
    method: str,
    request: Request,
    shared: Resamples | None,
    boundary: bool,
) -> Misses:
    quantity, answered = truth.quantity, batch.status == Status.OK
    if boundary and method in ("profile", "calibrated"):
        answered |= batch.status == Status.UNBOUNDED
    methods = get_args(IntervalMethod) if quantity.name in ("alpha", "beta") else intervals.METHODS
    checks.choice(method, f"the method for {quantity.name}", methods)
    if shared is not None and method == "calibrated":
        raise DataError(
            "method='calibrated' draws its own resamples under the true value: give resamples= as "
            "a number"
        )
    if shared is not None and shared._batch is not batch:
        raise DataError(
            "these resamples were drawn from other fits: use the resamples of this set of fits"
        )
    with np.errstate(all="ignore"):  # rows without an estimate
        if method in ("profile", "calibrated", *adjusted.METHODS):
            found = _by_test(batch, truth, method, request, answered)
        else:
            found = by_bounds(_bounds(batch, truth, method, request, shared), truth.value)
    return Misses(*np.where(answered, found, np.nan))


def _by_test(
    batch: SampleBatch, truth: Null, method: str, request: Request, answered: Bools
) -> Misses:
    if method in adjusted.METHODS:
        curve = adjusted.adjusted_profile(batch, truth.quantity.name, method, truth.x)
        return by_normal_roots(curve.root, request)
    roots = np.where(answered, signed_roots(batch, held_at(truth.quantity, truth.x)), np.nan)
    if method == "profile":
        return by_normal_roots(roots, request)

    def simulate(rows: Integers, keys: Integers, numbers: Integers) -> Floats:
        return null_roots(batch, rows, held_at(truth.quantity, truth.x), keys, numbers)

    def problem(row: int) -> OneSample:
        return OneSample(batch.row(row), truth.quantity)

    return by_simulated_roots(roots, simulate, problem, truth.x, request)


def _bounds(
    batch: SampleBatch, truth: Null, method: str, request: Request, shared: Resamples | None
) -> Floats:
    quantity, tails = truth.quantity, np.array([request.tail, 1 - request.tail])
    if method in intervals.WALD:
        fitted = batch.parameters
        error = fitted.error(quantity, batch.free.relative_covariance())
        z = special.ndtri(tails)
        return quantity.wald(quantity.of(fitted)[:, None], error[:, None], z, method)
    if method != "bootstrap":
        batch.require_complete(f"method={method!r}", "use method='calibrated' or 'profile'")
    if method not in _SHARING:
        return getattr(complete_intervals, method)(batch, quantity.name, tails)
    count = request.count(lambda: RESAMPLES)
    refits = bootstrap(batch, count, request.rng) if shared is None else shared._parameters
    if method != "bootstrap":
        return getattr(complete_intervals, method)(batch, quantity.name, tails, refits)
    if quantity.name in ("alpha", "beta"):  # with no logarithm of every resample
        return order_statistics(getattr(refits, quantity.name), tails)
    return quantity.natural(order_statistics(quantity.of(refits), tails))
