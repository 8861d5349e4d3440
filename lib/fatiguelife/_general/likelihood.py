"""The log-likelihood of any model, under every kind of censoring and truncation.

This defines the answer. The compiled likelihoods are fast paths, and are tested against it.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from fatiguelife._arrays import Bools, Floats
from fatiguelife._model.distributions.base import Derivatives, Distribution
from fatiguelife._model.model import Expansion, Model, Terms
from fatiguelife._model.observations import Observations


def _of_standard(
    function: Callable[[Floats], Derivatives], link: Derivatives, inverse: Floats
) -> Floats:
    """The six `Terms` of a function of z = link(e)·`inverse`, where e = log(time / median)."""
    z, slope, curve = (part * inverse for part in link)
    value, first, second = function(z)
    mixed = second * z + first
    by_median_median = second * slope * slope + first * curve
    return np.array([value, -first * z, -first * slope, mixed * z, mixed * slope, by_median_median])


def _log_density(distribution: Distribution, residual: Floats, log_shape: Floats) -> Floats:
    terms = _of_standard(distribution.log_density, distribution.link(residual), np.exp(-log_shape))
    value, first, second = distribution.log_link_slope(residual)
    terms[0] += value - log_shape
    terms[1] -= 1
    terms[2] -= first
    terms[5] += second
    return terms


def _hazard(
    distribution: Distribution, residual: Floats, log_shape: Floats, side: Any = 1
) -> Floats:
    """The cumulative hazard or, where `side` is −1, minus the log of the chance of failure."""
    inverse = side * np.exp(-log_shape)
    return _of_standard(distribution.cumulative_hazard, distribution.link(residual), inverse)


def _log_chance(distribution: Distribution, low: Floats, high: Floats, log_shape: Floats) -> Floats:
    """Of failing between two residuals, of which `low` may be −inf.

    A symmetric distribution's lower tail is taken as its upper one, where nothing underflows.
    """
    mirrored = (low + high < 0) & distribution.is_symmetric
    side, ends = np.where(mirrored, -1.0, 1.0), np.where(mirrored, [high, low], [low, high])
    near, far = (
        np.where(end > -np.inf, _hazard(distribution, end, log_shape, side), 0) for end in ends
    )
    gap = far - near
    # Beyond 500 the far end counts for nothing, and its derivatives could overflow.
    counted = (ends[1] > -np.inf) & (gap[0] < 500)
    gap = np.where(counted, gap, 0.0)
    odds = np.where(counted, 1 / np.expm1(gap[0]), 0.0)
    terms = odds * gap
    terms[0] = np.where(counted, np.log(-np.expm1(-gap[0])), 0.0)
    for place, (one, other) in enumerate([(1, 1), (1, 2), (2, 2)], 3):
        terms[place] -= terms[one] * (terms[other] + gap[other])
    return terms - near


def row_terms(model: Model, data: Observations, theta: Floats) -> Terms:
    """Each row's part of the log-likelihood of the log times, for each sample and its θ."""
    lives, distribution = model.lifetimes(theta), model.distribution
    terms, used, timed = np.zeros((6, *data.log_time.shape)), data.counts > 0, data.timed

    def add(rows: Bools, sign: float, function: Callable[..., Floats], *ages: Any) -> None:
        if (places := np.flatnonzero(rows & used)).size:
            residuals = ((age - lives.log_median).take(places) for age in ages)
            found = function(distribution, *residuals, lives.log_shape.take(places))
            found *= sign * data.counts.take(places)
            for total, part in zip(terms.reshape(6, -1), found, strict=True):
                total[places] += part

    with np.errstate(all="ignore"):  # a trial step may be far out, and is then refused
        add(timed, 1, _log_density, data.log_time)
        add(~data.failed, -1, _hazard, data.log_time)
        if data.lower is not None:
            add(data.failed & ~timed, 1, _log_chance, data.lower, data.log_time)
        if data.entry is not None:
            add(data.entry > -math.inf, 1, _hazard, data.entry)
    return Terms(*terms)


def expand(model: Model, data: Observations, theta: Floats) -> Expansion:
    with np.errstate(all="ignore"):
        return model.total(theta, row_terms(model, data, theta))
