"""A future unit's life, and the time at which the hazard turns."""

import math
from functools import partial

import numpy as np
from scipy import optimize, special

from fatiguelife._arrays import Floats
from fatiguelife._inference.intervals import Request, percentile
from fatiguelife._inference.resampling import Models
from fatiguelife._inference.results import Interval
from fatiguelife._inference.targets import Target


def tails_below(fitted: Models, refits: Models, score: float) -> Floats:
    """For each refit, the chance under the fit of a life shorter than its time with this score."""
    with np.errstate(all="ignore"):
        times = refits.time(score)
        return np.where(np.isinf(times), 1.0, special.ndtr(fitted.score(times)))


def prediction(fitted: Models, refits: Models, request: Request) -> Interval:
    """Move each limit of the fitted distribution until, over the refits, its tail is as stated."""
    tails = partial(tails_below, fitted, refits)

    def limit(fraction: float) -> tuple[float, float]:
        if not tails(-1e6).mean() < fraction < tails(1e6).mean():
            return (0.0 if fraction < 0.5 else math.inf), 0.0
        score = math.sinh(optimize.brentq(lambda x: tails(math.sinh(x)).mean() - fraction, -15, 15))
        time, further = (fitted.time(z).item() for z in (score, score + 1e-3))
        slope = (further - time) / (tails(score + 1e-3).mean() - fraction)
        return time, slope * tails(score).std() / math.sqrt(refits.rise.size)

    target = Target("time", "a future life")
    return request.answer(target, fitted.beta.item(), "calibrated", limit)


def _hazard_rises(z: Floats, kappa: Floats) -> Floats:
    """Has the sign of the hazard's slope at the normal score z, where kappa is 4/α²."""
    c = np.sqrt(z * z + kappa)
    near = (np.sqrt(2 / np.pi) / special.erfcx(z / np.sqrt(2)) - z) * c + z / c - 2
    # Far out these terms cancel; Laplace's continued fraction gives what is left of them.
    far, tail = np.maximum(z, 8.0), np.zeros_like(z)
    for depth in range(20, 1, -1):
        tail = depth / (far + tail)
    return np.where(z > 8, (kappa / (c * (c + far))) ** 2 - tail / (far + tail), near)


def hazard_peaks(models: Models) -> Floats:
    """The hazard has one turning point, so bisection finds it."""
    kappa = 4 * models.rise * models.fall
    low, high = np.full_like(kappa, -2.0), np.arcsinh(kappa + 1)
    for _ in range(50):
        middle = (low + high) / 2
        rises = _hazard_rises(np.sinh(middle), kappa) > 0
        low, high = np.where(rises, middle, low), np.where(rises, high, middle)
    z = np.sinh(low)
    both = np.abs(z) + np.sqrt(z * z + kappa)
    with np.errstate(divide="ignore"):
        return np.where(z > 0, both / (2 * models.rise), 2 * models.fall / both) ** 2


def hazard_peak(fitted: Models, refits: Models, request: Request) -> Interval:
    target, limit = Target("time", "the hazard's peak"), percentile(hazard_peaks(refits))
    return request.answer(target, hazard_peaks(fitted).item(), "bootstrap", limit)
