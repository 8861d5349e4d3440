"""Intervals for α or β in one sample, for which there are further methods."""

import math
from typing import Literal, get_args

import numpy as np

from fatiguelife._classical import adjusted, complete_intervals
from fatiguelife._data import checks
from fatiguelife._inference import intervals
from fatiguelife._inference.intervals import Bound, Request
from fatiguelife._inference.results import Interval
from fatiguelife._inference.searching import invert
from fatiguelife._inference.streams import stream_key
from fatiguelife._one_sample.parameters import ParameterBatch
from fatiguelife._one_sample.problem import OneSample

IntervalMethod = Literal[
    "calibrated",
    "profile",
    "wald",
    "transformed_wald",
    "bootstrap",
    "cox_reid",
    "barndorff_nielsen",
    "asymptotic",
    "bias_corrected",
    "bootstrap_t",
    "bca",
]


def parameter_interval(problem: OneSample, method: str | None, request: Request) -> Interval:
    if method is None or method in intervals.METHODS:
        return intervals.interval(problem, method, request)
    checks.choice(method, "method", get_args(IntervalMethod))
    if method in adjusted.METHODS:
        return _adjusted(problem, method, request)
    problem.batch.require_complete(f"method={method!r}", "use method='calibrated' or 'profile'")
    bound = _complete(problem, method, request)
    return request.answer(problem.quantity, math.exp(problem.estimate), method, bound)


def _adjusted(problem: OneSample, method: str, request: Request) -> Interval:
    def curve(x: float) -> adjusted.Adjusted:
        return adjusted.adjusted_profile(problem.batch, problem.quantity.name, method, x)

    def bound(fraction: float) -> tuple[float, None]:
        return math.exp(invert(lambda x: curve(x).root[0], problem, fraction)), None

    estimate = curve(problem.estimate).estimate[0]
    if np.isnan(estimate):
        raise adjusted.no_peak(method)
    return request.answer(problem.quantity, estimate, method, bound)


def _complete(problem: OneSample, method: str, request: Request) -> Bound:
    formula, batch, name = getattr(complete_intervals, method), problem.batch, problem.quantity.name
    if method in ("asymptotic", "bias_corrected"):
        return lambda fraction: (formula(batch, name, np.array([fraction])).item(), None)
    refits = np.array(problem.refits(stream_key(request.rng), request.count(problem.resamples)))
    picks = np.random.default_rng(0).integers(refits.shape[1], size=(50, refits.shape[1]))

    def bound(fraction: float) -> tuple[float, float]:
        at = np.array([fraction])
        # The Monte Carlo error comes from resampling the resamples.
        again = formula(batch, name, at, ParameterBatch(*refits[:, picks]))
        return formula(batch, name, at, ParameterBatch(*refits[:, None])).item(), again.std(ddof=1)

    return bound
