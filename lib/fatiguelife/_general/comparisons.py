"""Likelihood ratio tests of a model against separate parameters for each group.

Each side's likelihood is its supremum, so a group with no failure, or no estimate, takes part.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fatiguelife._arrays import Floats, Integers
from fatiguelife._errors import NoEstimateError
from fatiguelife._general import search
from fatiguelife._general.fits import NO_SPREAD, NOT_CONVERGED, FitBatch
from fatiguelife._general.solution import Solution
from fatiguelife._inference.default_method import Size
from fatiguelife._inference.status import ROOT_WITHOUT_SPREAD
from fatiguelife._inference.testing import Nested
from fatiguelife._model.distributions.birnbaum_saunders import BIRNBAUM_SAUNDERS
from fatiguelife._model.model import Model
from fatiguelife._model.observations import Observations
from fatiguelife._model.predictors.linear import Linear
from fatiguelife._one_sample.batch import SampleBatch

# The suprema of the larger model, from the smaller one, some samples, the group of each of their
# rows, the fits of the smaller model, and whether the samples are resamples.
Separately = Callable[[Model, Observations, Integers, FitBatch, bool], Floats]


def indicators(labels: Integers) -> Linear:
    return Linear.of(np.eye(labels.max() + 1)[labels], np.ones(labels.size))


def _suprema(model: Model, data: Observations, start: Floats, resampled: bool) -> Floats:
    if resampled:
        fits = search.refit(model, data, start)
    else:
        fits = search.climb(model, data, start, cold=model.has_common_shape)
        if not search.is_calm(model, data, fits.theta[0]):
            search.restart(model, data, fits, np.zeros(1, int), None, search.restarts_for(data))
    found = np.where(fits.status == NO_SPREAD, np.inf, fits.loglik)
    return np.where(fits.status == NOT_CONVERGED, np.nan, found)


def own_scales(
    model: Model, data: Observations, labels: Integers, under: FitBatch, resampled: bool
) -> Floats:
    larger = replace(model, location=indicators(labels))
    medians = larger.location.nearest(model.lifetimes(under.theta).log_median, np.ones(labels.size))
    return _suprema(larger, data, np.hstack([model.split(under.theta)[0], medians]), resampled)


def own_fits(
    model: Model, data: Observations, labels: Integers, under: FitBatch, resampled: bool
) -> Floats:
    total, lives = np.zeros(data.size), model.lifetimes(under.theta)
    for rows in (np.flatnonzero(labels == label) for label in range(labels.max() + 1)):
        if model.distribution == BIRNBAUM_SAUNDERS:
            total += _one_sample_suprema(data.rows(rows))
        else:
            start = np.column_stack([lives.log_shape[:, rows[0]], lives.log_median[:, rows[0]]])
            alone = Model.common(model.distribution, rows.size)
            total += _suprema(alone, data.rows(rows), start, resampled)
    return total


def _one_sample_suprema(data: Observations) -> Floats:
    """The fast path, which is also sure of every kind of supremum."""
    lower = None if data.lower is None else np.exp(data.lower)
    batch = SampleBatch(np.exp(data.log_time), data.failed, data.counts, lower)
    if data.entry is not None:
        batch = batch.entering(np.exp(data.entry))
    return np.asarray(batch.supremum + (data.timed * data.log_time * data.counts).sum(axis=1))


def _ratios(apart: Floats, under: FitBatch) -> Floats:
    """LR. A fit that passes through every failure counts as it does in one sample."""
    gains = 2 * np.maximum(apart - under.loglik, 0)
    ratios = np.where(apart == np.inf, ROOT_WITHOUT_SPREAD**2, gains)
    ratios[under.status == NO_SPREAD] = 0.0
    return np.where(under.status == NOT_CONVERGED, np.nan, ratios)


@dataclass(frozen=True)
class Comparison(Nested):
    """`source` is the fit under the null hypothesis, and `labels` has each row's group."""

    text: str
    source: Solution
    labels: Integers
    separately: Separately
    degrees: int

    def size(self) -> Size:
        """The smallest groups set the error of χ², and each group has two parameters."""
        sample = self.source.sample
        failures = np.bincount(self.labels, sample.counts * sample.failed)
        each = float(1 / np.mean(1 / np.maximum(failures, 1))) / 2
        return self.source.size()._replace(failures_each=each)

    @cached_property
    def ratio(self) -> float:
        null = self.source
        apart = self.separately(null.model, null.data, self.labels, null.fit, False)
        if apart[0] == np.inf or null.fit.status[0] == NO_SPREAD:
            raise NoEstimateError(
                "a single lifetime in each group is consistent with every observation, so the data "
                f"cannot estimate the shape {null.model.distribution.shape_name}"
            )
        if np.isnan(ratio := _ratios(apart, null.fit).item()):
            raise NoEstimateError("no maximum of the likelihood was found for the separate groups")
        return float(ratio)

    def null_ratios(self, key: int, numbers: Integers) -> Floats:
        null, ratios = self.source, []
        for rows, model, data in null.draw(null.theta, key, numbers):
            under = search.refit(model, data, null.theta)
            ratios.append(
                _ratios(self.separately(model, data, self.labels[rows], under, True), under)
            )
        return null.untied(np.concatenate(ratios), numbers)
