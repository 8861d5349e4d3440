"""The time at which the hazard turns."""

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats
from fatiguelife._inference.intervals import Request, few_failed, joined, note_unplaced, percentile
from fatiguelife._inference.results import Interval
from fatiguelife._inference.targets import Target
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.contour import profile_lower_limit
from fatiguelife._one_sample.parameters import ParameterBatch

# As measured by `benchmarks/error_rates.py`.
_CAUTION = (
    "few units failed, so the lower confidence bound may be too high: in simulations with 10 to "
    "30 failures, its error rate was up to 6%, against a nominal 2.5%"
)


def _hazard_rises(z: Floats, kappa: Floats) -> Floats:
    """Has the sign of the hazard's slope at the normal score z, where kappa is 4/α²."""
    c = np.sqrt(z * z + kappa)
    near = (np.sqrt(2 / np.pi) / special.erfcx(z / np.sqrt(2)) - z) * c + z / c - 2
    if not (z > 8).any():
        return near
    # Far out these terms cancel; Laplace's continued fraction gives what is left of them.
    far, tail = np.maximum(z, 8.0), np.zeros_like(z)
    for depth in range(20, 1, -1):
        tail = depth / (far + tail)
    return np.where(z > 8, (kappa / (c * (c + far))) ** 2 - tail / (far + tail), near)


def _peaks(parameters: ParameterBatch) -> Floats:
    """The hazard has one turning point, so bisection finds it."""
    kappa = 4 * parameters.rise * parameters.fall
    low, high = np.full_like(kappa, -2.0), np.arcsinh(kappa + 1)
    for _ in range(50):
        middle = (low + high) / 2
        rises = _hazard_rises(np.sinh(middle), kappa) > 0
        low, high = np.where(rises, middle, low), np.where(rises, high, middle)
    z = np.sinh(low)
    both = np.abs(z) + np.sqrt(z * z + kappa)
    with np.errstate(divide="ignore"):
        return np.where(z > 0, both / (2 * parameters.rise), 2 * parameters.fall / both) ** 2


def hazard_peak(batch: SampleBatch, refits: ParameterBatch, request: Request) -> Interval:
    """Each refit's errors, turned round, give one plausible truth; the limits are percentiles.

    The errors α̂/α and log(β̂/β)/α̂ have nearly one distribution whatever the parameters, and
    exactly one for a lognormal model under type II censoring. That fails when so few units have
    failed that α is hardly known, so a censored sample's lower limit is at most the profile one.
    """
    fitted = batch.parameters
    finite = np.isfinite(refits.beta) & (refits.alpha > 0)
    ratio = fitted.alpha / refits.alpha[finite]
    log_beta = np.log(fitted.beta) + ratio * np.log(fitted.beta / refits.beta[finite])
    # A refit with an infinite shape turns into a shape of zero, whose hazard rises for ever. One
    # with no failure or no spread has no error to turn round.
    peaks = np.where(refits.alpha == np.inf, np.inf, np.nan)
    with np.errstate(over="ignore"):
        peaks[finite] = np.exp(log_beta) * _peaks(
            ParameterBatch.of(fitted.alpha * ratio, np.ones(1))
        )

    def limit(fraction: float) -> tuple[float, float | None]:
        pivotal = percentile(peaks)(fraction)
        if batch.complete or fraction >= 0.5:
            return pivotal
        return min(pivotal, (profile_lower_limit(batch, _peaks, fraction), 0.0))

    target = Target("time", "the time of peak hazard")
    few = request.side != "upper" and few_failed(batch.failures[0], batch.n)
    note = joined(_CAUTION if few else "", note_unplaced(peaks))
    return request.answer(target, _peaks(fitted).item(), "pivotal", limit, note)
