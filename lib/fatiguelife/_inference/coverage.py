"""Whether intervals miss a known truth, for many samples and with no search for their limits."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, get_args

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._classical import adjusted, complete_intervals
from fatiguelife._classical.parameter_intervals import IntervalMethod
from fatiguelife._data import checks
from fatiguelife._errors import DataError
from fatiguelife._inference import intervals
from fatiguelife._inference.intervals import Request
from fatiguelife._inference.ordering import depth, order_statistics
from fatiguelife._inference.prediction import tails_below
from fatiguelife._inference.problem import OneSample, Problem
from fatiguelife._inference.rejection import least_pvalue
from fatiguelife._inference.testing import Null
from fatiguelife._one_sample.batch import SampleBatch, Status
from fatiguelife._one_sample.parameters import ParameterBatch
from fatiguelife._one_sample.resampling import bootstrap, null_roots, stream_key
from fatiguelife._one_sample.roots import signed_roots

RESAMPLES = 999
_SHARING = ("bootstrap", "bootstrap_t", "bca")


class Misses(NamedTuple):
    """1 where an interval lies wholly above the truth, or wholly below; NaN where there is none."""

    too_high: Floats
    too_low: Floats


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


def _signs(above: Floats, below: Floats) -> Misses:
    return Misses(*(np.where(np.isnan(gap), np.nan, gap > 0) for gap in (above, below)))


def by_limits(limits: Floats, truth: Null) -> Misses:
    return _signs(limits[:, 0] - truth.value, truth.value - limits[:, 1])


def by_normal_roots(roots: Floats, request: Request) -> Misses:
    z = -special.ndtri(request.tail)
    return _signs(roots - z, -roots - z)


def by_simulated_roots(
    roots: Floats,
    simulate: Callable[[Integers, Integers, Integers], Floats],
    problem: Callable[[int], Problem],
    truth: float,
    request: Request,
) -> Misses:
    """`simulate(rows, keys, numbers)` gives a line of roots under the truth for each of `rows`.

    A row is resampled only until its answer is certain, which for most is soon.
    """
    count, rows = request.count(lambda: RESAMPLES), np.flatnonzero(~np.isnan(roots))
    shared = isinstance(request.rng, np.random.Generator)
    generator = np.random.default_rng(request.rng if shared else stream_key(request.rng))
    keys, enough = generator.integers(2**63, size=rows.size), int(depth(request.tail, count))
    every_key = dict(zip(rows.tolist(), keys.tolist(), strict=True))
    # An interval always holds its estimate, so it can miss only on the side of the root.
    signs, beyond, done = np.where(roots < 0, -1, 1), roots * 0, 0
    while done < count and rows.size:
        numbers = np.arange(done, min(done + min(max(done, 32), 1024), count))
        simulated = simulate(rows, keys, numbers) * signs[rows, None]
        beyond[rows] += (~(simulated < np.abs(roots[rows, None]))).sum(axis=1)
        undecided = beyond[rows] < enough
        rows, keys, done = rows[undecided], keys[undecided], done + numbers.size
    missed, chance = beyond < enough, request.tail + 1e-12
    for row in np.flatnonzero(missed | (np.abs(roots) > -special.ndtri(request.tail))).tolist():
        own, sign = problem(row), int(signs[row])
        if missed[row] or not own.is_simulated(truth):
            pvalue = least_pvalue(own, truth, sign, every_key[row], count, chance, level=chance)
            missed[row] = pvalue <= chance
    return Misses(*((missed & (signs == sign)) + 0 * roots for sign in (1, -1)))


def misses(
    batch: SampleBatch,
    truth: Null,
    method: str,
    request: Request,
    shared: Resamples | None,
    boundary: bool,
) -> Misses:
    target, answered = truth.target, batch.status == Status.OK
    if boundary and method in ("profile", "calibrated"):
        answered |= batch.status == Status.UNBOUNDED
    methods = get_args(IntervalMethod) if target.name in ("alpha", "beta") else intervals.METHODS
    checks.choice(method, f"the method for {target.name}", methods)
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
            found = by_limits(_limits(batch, truth, method, request, shared), truth)
    return Misses(*np.where(answered, found, np.nan))


def _by_test(
    batch: SampleBatch, truth: Null, method: str, request: Request, answered: Bools
) -> Misses:
    if method in adjusted.METHODS:
        curve = adjusted.adjusted_profile(batch, truth.target.name, method, truth.x)
        return by_normal_roots(curve.root, request)
    roots = np.where(answered, signed_roots(batch, truth.held), np.nan)
    if method == "profile":
        return by_normal_roots(roots, request)

    def simulate(rows: Integers, keys: Integers, numbers: Integers) -> Floats:
        return null_roots(batch, rows, truth.held, keys, numbers)

    def problem(row: int) -> OneSample:
        return OneSample(batch.row(row), truth.target)

    return by_simulated_roots(roots, simulate, problem, truth.x, request)


def _limits(
    batch: SampleBatch, truth: Null, method: str, request: Request, shared: Resamples | None
) -> Floats:
    target, tails = truth.target, np.array([request.tail, 1 - request.tail])
    if method in intervals.WALD:
        fitted = batch.parameters
        error = target.error(fitted, batch.free.relative_covariance())
        z = special.ndtri(tails)
        return target.wald(target.of(fitted)[:, None], error[:, None], z, method)
    if method != "bootstrap":
        batch.require_complete(f"method={method!r}", "use method='calibrated' or 'profile'")
    if method not in _SHARING:
        return getattr(complete_intervals, method)(batch, target.name, tails)
    count = request.count(lambda: RESAMPLES)
    refits = bootstrap(batch, count, request.rng) if shared is None else shared._parameters
    if method != "bootstrap":
        return getattr(complete_intervals, method)(batch, target.name, tails, refits)
    if target.name in ("alpha", "beta"):  # with no logarithm of every resample
        return order_statistics(getattr(refits, target.name), tails)
    return target.natural(order_statistics(target.of(refits), tails))
