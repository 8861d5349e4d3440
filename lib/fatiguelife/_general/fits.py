"""What a search for maxima is told, and what it finds."""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple, Self

import numpy as np

from fatiguelife._arrays import Floats, Integers
from fatiguelife._general.constraints import Constraint
from fatiguelife._inference.status import ROOT_WITHOUT_SPREAD, Status
from fatiguelife._model.model import Model
from fatiguelife._model.observations import Observations

# Plain integers, since NumPy takes microseconds to compare its own with an enum.
OK, NO_FAILURES, NO_SPREAD, UNBOUNDED, NOT_CONVERGED = map(int, Status)


class Settings(NamedTuple):
    is_rough: bool  # whether seven decimals of the log-likelihood will do, as in a resample
    may_have_ridge: bool  # whether it can level off along a curve, as the shape grows or shrinks
    bounds_medians: (
        bool  # whether the constraint keeps a sample with no failure from a likelihood of 1
    )
    least_guess: float  # of the log shape

    @classmethod
    def of(cls, model: Model, data: Observations, on: Constraint, is_rough: bool) -> Self:
        # The upper ends of intervals can lie on one line, however wide the scatter.
        width = 0.0 if data.lower is None else min(float((data.log_time - data.lower).max()), 1.0)
        least = math.log(width / 4) if width > 0 else -math.inf
        return cls(is_rough, not data.is_plain, on.bounds_medians(model), least)


class FitBatch(NamedTuple):
    """The end of a search for each sample. If there is no maximum, `step` points to the supremum.

    `loglik` is that of the log times.
    """

    theta: Floats
    step: Floats
    loglik: Floats
    status: Integers

    @classmethod
    def starting_at(cls, start: Floats, samples: int) -> Self:
        theta, step = np.zeros((2, samples, start.shape[-1]))
        theta[:] = start
        return cls(theta, step, np.zeros(samples), np.full(samples, NO_FAILURES, np.int8))

    @classmethod
    def joined(cls, parts: Iterable["FitBatch"]) -> Self:
        return cls(*map(np.concatenate, zip(*parts, strict=True)))

    def samples(self, index: Any) -> "FitBatch":
        return FitBatch(self.theta[index], self.step[index], self.loglik[index], self.status[index])

    @property
    def merit(self) -> Floats:
        """The log-likelihood, less a trifle if the search failed."""
        return np.fmax(self.loglik, -np.inf) - 1e-6 * (self.status == NOT_CONVERGED)

    def improve(self, rows: Integers, others: "FitBatch") -> None:
        """`others` has equally many fits for each of `rows`. Take the best, if it is better."""
        merits = others.merit.reshape(rows.size, -1)
        best = merits.argmax(axis=1) + merits.shape[1] * np.arange(rows.size)
        theirs = merits.max(axis=1)
        with np.errstate(invalid="ignore"):
            better = theirs - 1e-7 - 1e-11 * np.abs(theirs) > self.merit[rows]
        if better.any():
            for whole, part in zip(self, others, strict=True):
                whole[rows[better]] = part[best[better]]


def likelihood_ratios(free: FitBatch, under: FitBatch) -> Floats:
    """LR, also where a fit passes through every failure. NaN if a search failed."""
    with np.errstate(invalid="ignore"):
        ratios = 2 * np.maximum(free.loglik - under.loglik, 0.0)
    ratios[free.status == NO_SPREAD] = ROOT_WITHOUT_SPREAD**2
    ratios[under.status == NO_SPREAD] = 0.0
    ratios[(free.status == NOT_CONVERGED) | (under.status == NOT_CONVERGED)] = np.nan
    return ratios
