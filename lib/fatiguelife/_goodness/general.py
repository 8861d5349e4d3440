"""The statistics of fit under any distribution, for a sample and for its resamples."""

from contextlib import suppress
from typing import Any

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._data.sample import Sample
from fatiguelife._errors import NoEstimateError
from fatiguelife._fits.solving import solve_sample
from fatiguelife._general import search
from fatiguelife._general.fits import NO_FAILURES, NO_SPREAD, NOT_CONVERGED
from fatiguelife._general.solution import Solution
from fatiguelife._goodness import field, statistics
from fatiguelife._goodness.rounding import Rounding
from fatiguelife._goodness.statistics import DISTANCES, Wanted
from fatiguelife._kernels.goodness.field import Fitted
from fatiguelife._kernels.goodness.statistics import Steps
from fatiguelife._model.lifetimes import Lifetimes
from fatiguelife._model.observations import Observations, log_ages


def _against_kaplan_meier(lives: Lifetimes, data: Observations, n: int, wanted: Wanted) -> Floats:
    rows, order = np.arange(data.size)[:, None], np.lexsort((~data.failed, data.log_time))
    fields: list[Any] = [data.log_time, data.failed, data.counts]
    y, failed, counts = (part[rows, order] for part in fields)
    failed, scores = failed & (counts > 0), lives.score_of_log(y)
    at_risk = n - counts.cumsum(axis=1) + counts
    failed_by = 1 - np.cumprod(1 - failed * counts / np.maximum(at_risk, 1), axis=1)
    last = y.shape[1] - 1 - (counts > 0)[:, ::-1].argmax(axis=1, keepdims=True)
    ends = np.take_along_axis(np.where(failed, np.inf, scores), last, axis=1)[:, 0]
    first = np.argsort(~failed, axis=1, kind="stable")
    steps = scores[rows, first], failed_by[rows, first]
    return statistics.of_steps(Steps(*steps, failed.sum(axis=1), ends.copy(), float(n)), wanted)[
        :, 0
    ]


def _against_turnbull(lives: Lifetimes, data: Observations, sample: Sample, name: str) -> Floats:
    failed, counts, upper = data.failed, data.counts, lives.log_sf(data.log_time)
    lower = upper if data.lower is None else lives.log_sf(data.lower)
    if data.entry is not None:
        entered = lives.log_sf(data.entry)
        failed = np.hstack([failed, np.zeros_like(failed)])
        counts = np.hstack([counts, -counts * (data.entry > -np.inf)])
        lower, upper = np.hstack([lower, entered]), np.hstack([upper, entered])
    first, last = lives.log_sf(log_ages(np.array([sample.entry.min(), sample.times.max()]))).T
    return field.measured(Fitted(failed, counts, lower, upper, first, last), sample.n, name)


def statistic_and_resamples(
    solution: Solution, rounding: Rounding | None, wanted: Wanted, key: int, count: int
) -> tuple[float, Floats]:
    sample, theta, (name, _) = solution.sample, solution.theta, wanted[0]
    setting, simulated = solution.model.rows([0]), []

    def measure(data: Observations, theta: Floats) -> Floats:
        with np.errstate(all="ignore"):
            if sample._is_plain:
                return _against_kaplan_meier(setting.lifetimes(theta), data, sample.n, wanted)
            return _against_turnbull(setting.lifetimes(theta), data, sample, name)

    if rounding:  # which inflates the estimate of the shape
        with suppress(NoEstimateError):
            theta = solve_sample(rounding.intervals(sample), setting.distribution).theta
    for _, model, data in solution.draw(theta, key, np.arange(count)):
        if rounding:
            rounded = np.log(rounding.times(np.exp(data.log_time)))
            is_rounded = data.failed | rounding.with_suspensions
            data = data._replace(log_time=np.where(is_rounded, rounded, data.log_time))
        fits = search.refit(model, data, theta)
        simulated.append(found := measure(data, fits.theta))
        found[np.isin(fits.status, [NO_FAILURES, NO_SPREAD])] = 0.0 if name in DISTANCES else np.nan
        found[fits.status == NOT_CONVERGED] = np.nan
    data = solution.data
    if name not in DISTANCES:  # these need a row for each unit
        data = data.rows(np.repeat(np.arange(sample.times.size), sample.counts))
        data = data._replace(counts=np.ones(data.counts.shape))
    every = np.concatenate(simulated)
    return measure(
        data, solution.fit.theta
    ).item(), every if sample._is_plain else field.with_ties_split(every)
