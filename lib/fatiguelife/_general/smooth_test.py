"""A smooth test that the normal scores of a regression's residuals are standard normal.

It sums the third and fourth Hermite polynomials of the scores, which measure skewness and tails. A
censored score gives their mean over what is known of it, so the one test serves all kinds of data.
"""

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats, Seed
from fatiguelife._data import checks
from fatiguelife._errors import NoEstimateError
from fatiguelife._general import search
from fatiguelife._general.fits import OK
from fatiguelife._general.solution import Solution
from fatiguelife._inference import pvalues
from fatiguelife._inference.results import TestResult
from fatiguelife._inference.streams import stream_key
from fatiguelife._model.model import Model
from fatiguelife._model.observations import Observations

_DEGREES, _RESAMPLES = (3, 4), 999
_FARTHEST, _NARROW = 30.0, 1e-5


def mean_between(degree: int, low: Floats, high: Floats) -> Floats:
    """Of He(degree, Z) for low < Z < high. He(k)·φ is the derivative of −He(k − 1)·φ."""
    low, high = low.clip(-_FARTHEST, _FARTHEST), high.clip(-_FARTHEST, _FARTHEST)
    chance = np.where(
        low > 0, special.ndtr(-low) - special.ndtr(-high), special.ndtr(high) - special.ndtr(low)
    )
    at_low, at_high = (
        special.eval_hermitenorm(degree - 1, z) * np.exp(-z * z / 2) for z in (low, high)
    )
    narrow = high - low < _NARROW
    spread = (at_low - at_high) / np.where(narrow, 1.0, np.sqrt(2 * np.pi) * chance)
    return np.where(narrow, special.eval_hermitenorm(degree, low), spread)


def _sums(model: Model, data: Observations, theta: Floats) -> Floats:
    """A row for each sample, and a column for each degree."""
    score = model.lifetimes(theta).score_of_log
    low = score(data.log_time if data.lower is None else data.lower)
    high, sums = np.where(data.failed, score(data.log_time), np.inf), []
    for degree in _DEGREES:
        terms = mean_between(degree, low, high)
        if data.entry is not None:
            terms -= mean_between(degree, score(data.entry), np.full(low.shape, np.inf))
        sums.append(np.where(data.counts > 0, data.counts * terms, 0.0).sum(axis=1))
    return np.column_stack(sums)


def smooth_test(
    solution: Solution, rng: Seed = 0, resamples: int | None = None
) -> TestResult[float]:
    """Against resamples that have an estimate, as the sample does."""
    resamples = _RESAMPLES if resamples is None else checks.whole(resamples, "resamples", 4)
    parts = [_sums(solution.model, solution.data, solution.fit.theta)]
    for _, model, data in solution.draw(solution.theta, stream_key(rng), np.arange(resamples)):
        fits = search.refit(model, data, solution.theta)
        with np.errstate(all="ignore"):
            parts.append(_sums(model, data, fits.theta)[fits.status == OK])
    sums = np.concatenate(parts)
    if 2 * len(sums) < resamples:
        raise NoEstimateError(
            "most bootstrap resamples have no maximum likelihood estimate, so the distribution "
            "cannot be tested"
        )
    # The sample counts among its resamples here, so that all are treated alike.
    centred = sums - sums.mean(axis=0)
    distances = ((centred @ np.linalg.pinv(np.cov(centred.T))) * centred).sum(axis=1)
    pvalue, mcse = map(float, pvalues.upper_tail(distances[0], distances[1:]))
    hypothesis = f"the {solution.model.distribution} distribution of the residuals".replace(
        "–", "-"
    )
    note = solution.assumption()
    return TestResult(float(distances[0]), pvalue, "calibrated", hypothesis, mcse=mcse, note=note)
