"""A smooth test that a regression's scores are normal, as the law says that they are.

It sums the third and fourth Hermite polynomials of the scores, which measure skewness and tails. A
censored score gives their mean over what is known of it, so the one test serves all kinds of data.
"""

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats, Seed
from fatiguelife._errors import NoEstimateError
from fatiguelife._general.lives import Lives
from fatiguelife._general.problem import Solution
from fatiguelife._general.solver import FREE, GLANCE, Solver
from fatiguelife._inference import pvalues
from fatiguelife._inference.results import TestResult
from fatiguelife._one_sample.batch import Status
from fatiguelife._one_sample.resampling import stream_key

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


def _sums(solver: Solver, lives: Lives, theta: Floats) -> Floats:
    """A row for each sample, and a column for each degree."""
    alpha, medians = np.exp(theta[:, :1]), theta[:, 1:] @ solver.basis.T

    def score(log_ages: Floats) -> Floats:
        return np.asarray(solver.law.score(alpha, log_ages - medians))

    low = score(lives.y if lives.lower is None else lives.lower)
    high = np.where(lives.failed, score(lives.y), np.inf)
    counts, sums = solver.counts if lives.counts is None else lives.counts, []
    for degree in _DEGREES:
        terms = mean_between(degree, low, high)
        if solver.entry is not None:
            terms -= mean_between(degree, score(solver.entry), np.full(low.shape, np.inf))
        sums.append(np.where(counts > 0, counts * terms, 0.0).sum(axis=1))
    return np.column_stack(sums)


def test(solution: Solution, rng: Seed = 0, resamples: int = _RESAMPLES) -> TestResult[float]:
    """Against repetitions of the test that have an estimate, as the sample does."""
    parts = [_sums(solution.solver, solution.lives, solution.theta[None])]
    drawn = solution.repetitions(solution.theta, stream_key(rng), np.arange(resamples))
    for _, solver, lives in drawn:
        peaks = solver.fit(lives, solution.theta, FREE, GLANCE)
        with np.errstate(all="ignore"):
            parts.append(_sums(solver, lives, peaks.theta)[peaks.status == Status.OK])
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
    hypothesis = "the Birnbaum-Saunders distribution of the residuals"
    note = solution.assumption()
    return TestResult(float(distances[0]), pvalue, "calibrated", hypothesis, mcse=mcse, note=note)
