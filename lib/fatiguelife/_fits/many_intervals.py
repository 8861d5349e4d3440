"""Confidence intervals and standard errors for many samples at once."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, get_args

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats, Integers
from fatiguelife._classical import adjusted, complete_intervals
from fatiguelife._classical.parameter_intervals import IntervalMethod, parameter_interval
from fatiguelife._data import checks
from fatiguelife._errors import DataError
from fatiguelife._inference import intervals
from fatiguelife._inference.coverage import RESAMPLES
from fatiguelife._inference.intervals import Request
from fatiguelife._inference.ordering import order_statistics
from fatiguelife._inference.results import Interval, _Shown
from fatiguelife._inference.status import Status
from fatiguelife._inference.streams import key_source
from fatiguelife._model.quantities.base import Quantity
from fatiguelife._one_sample.batch import SampleBatch, read_only
from fatiguelife._one_sample.many_profiles import profile_bounds
from fatiguelife._one_sample.problem import OneSample
from fatiguelife._one_sample.resampling import bootstrap

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, repr=False)
class Intervals(_Shown):
    """Confidence intervals for many samples, from `Fits.interval`, `quantile` or `survival`.

    Attributes
    ----------
    estimate, low, high
        Arrays of the estimates and bounds, as in `Interval`. They are NaN for a sample that has no
        interval.
    se
        An array of the standard errors of the maximum likelihood estimates, whatever the method.
        They come from the observed information and the delta method, and are in the units of the
        estimates. They are NaN for a sample with no finite maximum.
    method, quantity, level, side
        As in `Interval`.
    """

    estimate: Floats
    se: Floats
    low: Floats
    high: Floats
    method: str
    quantity: str
    level: float
    side: str

    def to_frame(self) -> "pd.DataFrame":
        """Return a DataFrame of the four arrays, with a row for each sample."""
        import pandas as pd  # slow to import

        return pd.DataFrame(self._fields())

    def _title(self) -> str:
        one = Interval(0, 0, 0, self.method, self.quantity, self.level, self.side)
        return f"{one._title()}, in {self.estimate.size} samples"

    def _fields(self) -> dict[str, object]:
        return {"estimate": self.estimate, "se": self.se, "low": self.low, "high": self.high}


def many_intervals(
    batch: SampleBatch, quantity: Quantity, method: str, request: Request, boundary: bool
) -> Intervals:
    methods = get_args(IntervalMethod) if quantity.name in ("alpha", "beta") else intervals.METHODS
    checks.choice(method, f"the method for {quantity.name}", methods)
    estimated = batch.status == Status.OK
    limiting = (batch.status == Status.UNBOUNDED) & bool(boundary)
    found = np.full((3, len(batch)), np.nan)
    with np.errstate(all="ignore"):  # rows without an estimate
        x = quantity.of(batch.parameters)
        error = batch.parameters.error(quantity, batch.free.relative_covariance())
        se = np.where(estimated, error * quantity.slope(x), np.nan)
        if method == "calibrated":
            _one_by_one(
                batch, quantity, method, request, np.flatnonzero(estimated | limiting), found
            )
        elif method in adjusted.METHODS:
            peaks = adjusted.adjusted_profile(batch, quantity.name, method, 0.0).estimate
            rows = np.flatnonzero(estimated & ~np.isnan(peaks))
            _one_by_one(batch, quantity, method, request, rows, found)
        else:
            bounds = _together(batch, quantity, method, request, x, error)
            found[:, estimated] = np.array([quantity.natural(x), *bounds])[:, estimated]
            if method == "profile":
                _one_by_one(batch, quantity, method, request, np.flatnonzero(limiting), found)
    estimate, low, high = read_only(found)
    described = method, quantity.name, float(request.level), request.side
    return Intervals(estimate, read_only(se), low, high, *described)


def _one_by_one(
    batch: SampleBatch,
    quantity: Quantity,
    method: str,
    request: Request,
    rows: Integers,
    found: Floats,
) -> None:
    if method == "calibrated":
        # Each sample takes the next key of one stream, as it does in `misses`.
        stream = key_source(request.rng)
        request = replace(request, resamples=request.count(lambda: RESAMPLES), rng=stream)
    for row in rows.tolist():
        with suppress(DataError):  # a sample that `Fit` refuses has no interval
            one = parameter_interval(OneSample(batch.row(row), quantity), method, request)
            found[:, row] = one.estimate, one.low, one.high


def _together(
    batch: SampleBatch, quantity: Quantity, method: str, request: Request, x: Floats, error: Floats
) -> Floats:
    """A line of lower bounds and a line of upper bounds."""
    wanted = np.array([request.side != "upper", request.side != "lower"])
    fractions = np.array([request.tail, 1 - request.tail])[wanted]
    ends = quantity.natural(np.array([-np.inf, np.inf]))
    bounds = np.repeat(ends[:, None], len(batch), axis=1)
    if method in intervals.WALD:
        centre = quantity.within_range(x)
        bounds[wanted] = quantity.wald(centre, error, special.ndtri(fractions)[:, None], method)
    elif method == "profile":
        rows = np.flatnonzero(batch.status == Status.OK)
        for side, fraction in zip(np.flatnonzero(wanted), fractions, strict=True):
            bounds[side, rows] = profile_bounds(batch, quantity, rows, fraction)
    elif method == "bootstrap":
        refits = bootstrap(batch, request.count(lambda: RESAMPLES), request.rng)
        each = np.tile(fractions, (len(batch), 1))
        bounds[wanted] = order_statistics(quantity.natural(quantity.of(refits)), each).T
    else:
        batch.require_complete(f"method={method!r}", "use method='calibrated' or 'profile'")
        resampled = method in ("bootstrap_t", "bca")
        extra = (
            [bootstrap(batch, request.count(lambda: RESAMPLES), request.rng)] if resampled else []
        )
        bounds[wanted] = getattr(complete_intervals, method)(
            batch, quantity.name, fractions, *extra
        ).T
    return bounds.clip(*ends)
