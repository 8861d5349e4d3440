"""Whether intervals miss a known truth, for many samples and with no search for their limits."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, get_args

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from fatiguelife._arrays import Floats
from fatiguelife._errors import DataError
from fatiguelife._inference import adjusted, complete_intervals, intervals
from fatiguelife._inference.forecast import tails_below
from fatiguelife._inference.intervals import Request
from fatiguelife._inference.parameter_intervals import IntervalMethod
from fatiguelife._inference.problem import signed_roots
from fatiguelife._inference.pvalues import upper_tail
from fatiguelife._inference.resampling import (
    Design,
    Models,
    bootstrap,
    order_statistics,
    stream_key,
)
from fatiguelife._inference.table import Table
from fatiguelife._inference.testing import Null
from fatiguelife._model import checks

RESAMPLES = 999
_SHARING = ("bootstrap", "bootstrap_t", "bca")


class Misses(NamedTuple):
    """1 where an interval lies wholly above the truth, or wholly below; NaN where there is none."""

    too_high: Floats
    too_low: Floats


@dataclass(frozen=True, eq=False, repr=False)
class Resamples:
    """The result of `Fits.resample`: a line of estimates for each sample.

    A repetition whose likelihood is unbounded has infinite estimates. One with no failure or no
    spread has NaN, as has the whole line of a sample with no estimate.
    """

    _table: Table
    _models: Models

    @property
    def alpha(self) -> Floats:
        """The estimates of the shape."""
        return self._models.alpha

    @property
    def beta(self) -> Floats:
        """The estimates of the median."""
        return self._models.beta

    def predictive_cdf(self, times: ArrayLike) -> Floats:
        """For each sample, the calibrated chance that a future unit fails by its one of `times`.

        The limits of `Fit.prediction` are where this is 2.5% and 97.5%.
        """
        values = checks.as_times(times)
        if values.size != len(self._table):
            raise DataError(f"give one time for each of the {len(self._table)} samples")
        chances = np.full(values.size, np.nan)
        with np.errstate(all="ignore"):  # rows without an estimate
            fitted = Models.of(self._table.free.alpha, self._table.free.beta)
            scores = fitted.score(values)
        for row in np.flatnonzero(np.isfinite(scores)):
            one, again = (Models(m.rise[row], m.fall[row]) for m in (fitted, self._models))
            chances[row] = np.nanmean(tails_below(one, again, scores[row]))
        return self._table.where_estimated(chances)

    def __repr__(self) -> str:
        samples, each = self._models.rise.shape
        return f"Resamples({each} for each of {samples} samples)"


def _signs(above: Floats, below: Floats) -> Misses:
    return Misses(*(np.where(np.isnan(gap), np.nan, gap > 0) for gap in (above, below)))


def by_normal_roots(roots: Floats, request: Request) -> Misses:
    z = -special.ndtri(request.tail)
    return _signs(roots - z, -roots - z)


def by_simulated_roots(
    roots: Floats, null_roots: Callable[[int, int, int], Floats], request: Request
) -> Misses:
    """`null_roots(row, key, count)` simulates a row's root. The rows take their keys in turn."""
    pvalues, count = np.full((2, roots.size), np.nan), request.count(lambda: RESAMPLES)
    shared = isinstance(request.rng, np.random.Generator)
    generator = request.rng if shared else np.random.default_rng(stream_key(request.rng))
    for row in np.flatnonzero(~np.isnan(roots)).tolist():
        null = null_roots(row, stream_key(generator), count)
        pvalues[:, row] = upper_tail(roots[row], null)[0], upper_tail(-roots[row], -null)[0]
    # A p-value equal to the tail rejects, however the level was rounded.
    return _signs(*(request.tail + 1e-12 - pvalues))


def misses(
    table: Table, truth: Null, method: str, request: Request, shared: Resamples | None
) -> Misses:
    target = truth.target
    methods = get_args(IntervalMethod) if target.name in ("alpha", "beta") else intervals.METHODS
    checks.choice(method, f"the method for {target.name}", methods)
    if shared is not None and method == "calibrated":
        raise DataError("method='calibrated' resamples under the truth: give only their number")
    if shared is not None and shared._table is not table:
        raise DataError("these resamples are of other fits")
    with np.errstate(all="ignore"):  # rows without an estimate
        if method in ("profile", "calibrated", *adjusted.METHODS):
            found = _by_test(table, truth, method, request)
        else:
            low, high = _limits(table, truth, method, request, shared).T
            found = _signs(low - truth.value, truth.value - high)
    return Misses(*map(table.where_estimated, found))


def _by_test(table: Table, truth: Null, method: str, request: Request) -> Misses:
    if method in adjusted.METHODS:
        curve = adjusted.adjusted_profile(table, truth.target.name, method, truth.x)
        return by_normal_roots(curve.root, request)
    roots = table.where_estimated(signed_roots(table, truth.target, truth.x))
    if method == "profile":
        return by_normal_roots(roots, request)
    held = truth.target.constraint(truth.x)

    def null_roots(row: int, key: int, count: int) -> Floats:
        return Design.of(table, row).null_roots(table, row, *held, key, count)

    return by_simulated_roots(roots, null_roots, request)


def _limits(
    table: Table, truth: Null, method: str, request: Request, shared: Resamples | None
) -> Floats:
    target, tails = truth.target, np.array([request.tail, 1 - request.tail])
    if method == "wald":
        fitted = Models.of(table.free.alpha, table.free.beta)
        error = target.error(fitted, table.free.relative_covariance())
        return target.wald(target.of(fitted)[:, None], error[:, None], special.ndtri(tails))
    if method != "bootstrap":
        table.require_complete(f"method={method!r}", "use method='calibrated' or 'profile'")
    if method not in _SHARING:
        return getattr(complete_intervals, method)(table, target.name, tails)
    count = request.count(lambda: RESAMPLES)
    refits = bootstrap(table, count, request.rng) if shared is None else shared._models
    if method != "bootstrap":
        return getattr(complete_intervals, method)(table, target.name, tails, refits)
    if target.name in ("alpha", "beta"):  # with no logarithm of every resample
        return order_statistics(getattr(refits, target.name), tails)
    return target.natural(order_statistics(target.of(refits), tails))
