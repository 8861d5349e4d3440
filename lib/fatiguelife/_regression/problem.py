"""Restricted fits and resampling for a fitted regression."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._errors import DataError
from fatiguelife._inference.models import Models
from fatiguelife._inference.problem import REACH
from fatiguelife._inference.roots import ROOT_WITHOUT_SPREAD
from fatiguelife._inference.table import Status
from fatiguelife._inference.targets import Target
from fatiguelife._kernels.regression import Constraint
from fatiguelife._progress import counting
from fatiguelife._regression.repeat import Censoring
from fatiguelife._regression.solver import FREE, GLANCE, HOLD_ALPHA, Peaks, Solver

_CALIBRATED_UNITS, _MOST_UNITS = 500, 10**6


def likelihood_ratios(free: Peaks, under: Peaks) -> Floats:
    """LR, also where a fit passes through every failure. NaN if a search failed."""
    ratios = 2 * np.maximum(free.value - under.value, 0.0)
    ratios[free.status == Status.NO_SPREAD] = ROOT_WITHOUT_SPREAD**2
    ratios[under.status == Status.NO_SPREAD] = 0.0
    ratios[(free.status == Status.NOT_CONVERGED) | (under.status == Status.NOT_CONVERGED)] = np.nan
    return ratios


@dataclass(frozen=True, eq=False)
class Solution:
    """One sample and its free maximum. `ends` holds the log stopping times, if they were given."""

    solver: Solver
    y: Floats
    failed: Bools
    theta: Floats
    value: float
    matrix: Floats
    ends: Floats | None

    @property
    def covariance(self) -> Floats:
        information = self.solver.slopes(self.y, self.failed, self.theta)[1]
        return np.asarray(np.linalg.inv(information), float)

    def facing(self, contrasts: Floats) -> tuple["Solution", Floats]:
        solver, rotation, leading = self.solver.facing(contrasts)
        return replace(self, solver=solver, theta=rotation @ self.theta), leading

    def restricted(self, start: Floats, held: Constraint) -> Peaks:
        return self.solver.fit(self.y, self.failed, start, held)

    def repetitions(
        self, theta: Floats, key: int, numbers: Integers
    ) -> Iterator[tuple[Solver, Floats, Bools]]:
        if self.solver.counts.sum() > _MOST_UNITS:
            raise DataError(f"over {_MOST_UNITS:,} units are too many to resample: use the profile")
        unit = np.repeat(np.arange(self.y.size), self.solver.counts.astype(int))
        solver = replace(self.solver, basis=self.solver.basis[unit], counts=np.ones(unit.size))
        if self.ends is None:
            censoring = Censoring.recognise(self.y[unit], self.failed[unit], self.matrix[unit])
        else:
            censoring = Censoring(self.ends[unit])
        model = math.exp(theta[0]), solver.basis @ theta[1:]
        with counting(numbers.size) as advance:
            for y, failed in censoring.repetitions(*model, key, numbers):
                yield solver, y, failed
                advance(len(y))

    def refits(self, key: int, resamples: int) -> Peaks:
        drawn = self.repetitions(self.theta, key, np.arange(resamples))
        parts = [solver.fit(y, failed, self.theta, FREE, GLANCE) for solver, y, failed in drawn]
        return Peaks(*map(np.concatenate, zip(*parts, strict=True)))

    def null_ratios(
        self, null: Floats, held: Constraint, key: int, numbers: Integers, glance: int = GLANCE
    ) -> tuple[Floats, Peaks]:
        """LR and the free maximum for repetitions under the restricted fit `null`."""
        ratios, peaks = [], []
        for solver, y, failed in self.repetitions(null, key, numbers):
            free, under = (solver.fit(y, failed, null, one, glance) for one in (FREE, held))
            if (missed := under.value > free.value + 1e-7).any():
                again = solver.fit(y[missed], failed[missed], under.theta[missed])
                for whole, part in zip(free, again, strict=True):
                    whole[missed] = part
            ratios.append(likelihood_ratios(free, under))
            peaks.append(free)
        return np.concatenate(ratios), Peaks(*map(np.concatenate, zip(*peaks, strict=True)))

    def resamples(self) -> int:
        return 1999 if self.solver.counts.sum() <= 150 else 999

    def why_not_calibrated(self) -> str:
        if self.solver.counts.sum() > _CALIBRATED_UNITS:
            return f"a regression of over {_CALIBRATED_UNITS} units is slow to calibrate"
        return ""


@dataclass(frozen=True, eq=False)
class RegressionProblem:
    """A `Problem` about α, or about the linear predictor `scale`·θ[1] and what follows from it."""

    solution: Solution
    target: Target
    scale: float = 1.0
    _solved: dict[float, Peaks] = field(default_factory=dict)

    def models(self, theta: Floats) -> Models:
        log_median = np.clip(self.scale * theta[..., 1], -600, 600)
        return Models.of(np.exp(theta[..., 0]), np.exp(log_median))

    def _of(self, theta: Floats) -> Any:
        if self.target.kind == "coefficient":
            return self.scale * theta[..., 1]
        if self.target.kind == "time":
            shift = 2 * np.arcsinh(np.exp(theta[..., 0]) * self.target.at / 2)
            return self.scale * theta[..., 1] + shift
        return theta[..., 0] if self.target.kind == "alpha" else self.target.of(self.models(theta))

    @property
    def estimate(self) -> float:
        return float(self._of(self.solution.theta))

    @property
    def error(self) -> float:
        (aa, ab), (_, bb) = self.solution.covariance[:2, :2]
        if self.target.kind == "coefficient":
            return abs(self.scale) * math.sqrt(bb)
        covariance = aa, ab * self.scale, bb * self.scale**2
        return float(self.target.error(self.models(self.solution.theta), covariance))

    @property
    def reach(self) -> float:
        """A change of 1 in θ[1] moves the log medians by 1 in root mean square."""
        if self.target.kind == "survival":
            return REACH + abs(self.estimate)
        return REACH / 2 * (1 if self.target.kind == "alpha" else max(abs(self.scale), 1e-300))

    def held(self, x: float) -> Constraint:
        if self.target.kind == "alpha":
            return HOLD_ALPHA
        if self.target.kind == "survival":
            return 1, 2, math.log(self.target.at), -float(x), self.scale
        return 1, 2, float(x), self.target.at, self.scale

    def restricted(self, x: float) -> Peaks:
        if x not in self._solved:
            start, held = self.solution.theta.copy(), self.held(x)
            if self.target.kind == "alpha":
                start[0] = x
            else:
                start[1] = (held[2] - 2 * math.asinh(math.exp(start[0]) * held[3] / 2)) / self.scale
            self._solved[x] = self.solution.restricted(start, held)
        return self._solved[x]

    def root(self, x: float) -> float:
        gap = np.maximum(self.solution.value - self.restricted(x).value[0], 0.0)
        return math.copysign(math.sqrt(2 * gap), self.estimate - x)

    def null_roots(self, x: float, key: int, numbers: Integers) -> Floats:
        x = self.target.to_simulate(x)
        null = self.restricted(x).theta[0]
        ratios, peaks = self.solution.null_ratios(null, self.held(x), key, numbers)
        side = self._of(peaks.theta) - x
        if self.target.kind != "coefficient":  # with no failure, every life is estimated as endless
            side[peaks.status == Status.NO_FAILURES] = 1.0
        return np.copysign(np.sqrt(ratios), side)

    def refits(self, key: int, resamples: int) -> Models:
        peaks = self.solution.refits(key, resamples)
        found = np.array(self.models(peaks.theta))
        found[:, peaks.status == Status.NO_FAILURES] = [[0.0], [np.inf]]
        found[:, peaks.status == Status.NOT_CONVERGED] = np.nan
        return Models(*found)

    def bootstrap(self, key: int, resamples: int) -> Floats:
        """An estimate that is still moving at a supremum is infinite."""
        peaks = self.solution.refits(key, resamples)
        values = self._of(peaks.theta)
        drift = self._of(peaks.theta + peaks.step.clip(-4, 4)) - values
        moving = np.isin(peaks.status, [Status.UNBOUNDED, Status.NO_SPREAD])
        values = np.where(
            moving & (np.abs(drift) > 1e-3 * self.error), np.copysign(np.inf, drift), values
        )
        is_life = self.target.kind in ("time", "survival")
        values[peaks.status == Status.NO_FAILURES] = np.inf if is_life else np.nan
        values[peaks.status == Status.NOT_CONVERGED] = np.nan
        return values

    def resamples(self) -> int:
        return self.solution.resamples()

    def why_not_calibrated(self) -> str:
        return self.solution.why_not_calibrated()
