"""Repeat a life test with covariates, censoring included."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._model.kaplan_meier import withdrawals
from fatiguelife._model.sample import recognise_scheme

_CHUNK = 500_000  # times held at once


@dataclass(frozen=True, eq=False)
class Censoring:
    """When each unit would have been stopped, on the log scale.

    `ends` is fixed. Each of `quotas` is a group of units and the failures that stop it.
    `withdrawn` is a distribution of ends, and the hazard of it that each unit has survived.
    """

    ends: Floats
    quotas: tuple[tuple[Integers, int], ...] = ()
    withdrawn: tuple[Floats, Floats, Floats] | None = None

    @classmethod
    def recognise(cls, y: Floats, failed: Bools, matrix: Floats) -> Self:
        """One stop for all; failing that, one for each setting of the covariates; or staggered."""
        settings = np.unique(matrix, axis=0, return_inverse=True)[1].ravel()
        for labels in (np.zeros(y.size, int), settings):
            groups = [np.flatnonzero(labels == label) for label in range(labels.max() + 1)]
            schemes = [recognise_scheme(y[group], failed[group]) for group in groups]
            if 2 * len(groups) > y.size or any(scheme == "right" for scheme, _ in schemes):
                continue
            ends, quotas = np.full(y.size, np.inf), []
            for group, (scheme, end) in zip(groups, schemes, strict=True):
                if scheme == "type1":
                    ends[group] = end
                elif scheme == "type2":
                    quotas.append((group, int(failed[group].sum())))
            return cls(ends, tuple(quotas))
        times, _, hazard = withdrawals(y, failed, np.ones(y.size))
        survived = np.append(0.0, hazard)[np.searchsorted(times, y)]
        return cls(np.where(failed, np.inf, y), (), (times, hazard, survived))

    def apply(self, lives: Floats, rng: np.random.Generator) -> tuple[Floats, Bools]:
        ends = np.tile(self.ends, (len(lives), 1))
        for group, failures in self.quotas:
            ends[:, group] = np.sort(lives[:, group])[:, [failures - 1]]
        if self.withdrawn:
            times, hazard, survived = self.withdrawn
            drawn = times[np.searchsorted(hazard, survived + rng.exponential(size=lives.shape))]
            ends = np.where(np.isinf(ends), drawn, ends)
        return np.minimum(lives, ends), lives <= ends

    def repetitions(
        self, alpha: float, log_medians: Floats, key: int, resamples: int
    ) -> Iterator[tuple[Floats, Bools]]:
        rng, rows = np.random.default_rng(key), max(_CHUNK // log_medians.size, 1)
        for done in range(0, resamples, rows):
            z = rng.standard_normal((min(rows, resamples - done), log_medians.size))
            yield self.apply(log_medians + 2 * np.arcsinh(alpha * z / 2), rng)
