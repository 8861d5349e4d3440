"""Prediction intervals for the lifetime of a future unit."""

import math

import numpy as np
from scipy import optimize, special

from fatiguelife._arrays import Floats
from fatiguelife._data.sample import Sample
from fatiguelife._inference.intervals import Request, few_failed, joined
from fatiguelife._inference.problem import Problem
from fatiguelife._inference.results import FUTURE_LIFETIME, Interval
from fatiguelife._inference.streams import stream_key
from fatiguelife._model.lifetimes import Scored
from fatiguelife._model.quantities.quantile import Quantile


def _caution(sample: Sample, request: Request) -> str:
    """The rates are those of `benchmarks/error_rates.py`."""
    if request.side == "lower" or not few_failed(sample.failures, sample.n):
        return ""
    return (
        "few units failed, so the upper prediction bound may be too low: in simulated single "
        "samples with 10 to 30 failures, 3% to 10% of future lifetimes exceeded it, against a "
        "nominal 2.5%"
    )


def tails_below(fitted: Scored, refits: Scored, score: float | Floats) -> Floats:
    """For each refit, the chance under the fit of a life shorter than its time with this score."""
    with np.errstate(all="ignore"):
        times = refits.time(score)
        return np.where(np.isinf(times), 1.0, special.ndtr(fitted.score(times)))


def prediction(problem: Problem, sample: Sample, request: Request) -> Interval:
    """Move each bound of the fitted distribution until, over the refits, its tail is as stated.

    A bound only moves outward. With very few failures the refits could otherwise carry it past the
    median.
    """
    count = request.count(problem.resamples)
    fitted, refits = problem.fitted, problem.refits(stream_key(request.rng), count)

    def bound(fraction: float) -> tuple[float, float]:
        def tails(score: float) -> Floats:  # a refit that failed counts against the bound
            return np.nan_to_num(tails_below(fitted, refits, score), nan=float(fraction < 0.5))

        plain = float(special.ndtri(fraction))
        if (tails(plain).mean() - fraction) * plain > 0:
            return fitted.time(plain).item(), 0.0
        if not tails(-1e6).mean() < fraction < tails(1e6).mean():
            return (0.0 if fraction < 0.5 else math.inf), 0.0
        score = math.sinh(optimize.brentq(lambda x: tails(math.sinh(x)).mean() - fraction, -15, 15))
        time, further = (fitted.time(z).item() for z in (score, score + 1e-3))
        with np.errstate(over="ignore"):  # the bound may be near the largest float
            slope = (further - time) / (tails(score + 1e-3).mean() - fraction)
            return time, slope * tails(score).std() / math.sqrt(count)

    note = joined(problem.assumption(), _caution(sample, request))
    median = fitted.time(0.0).item()
    return request.answer(Quantile(FUTURE_LIFETIME), median, "calibrated", bound, note)
