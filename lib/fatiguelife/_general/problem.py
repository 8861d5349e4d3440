"""Restricted fits and resampling for a fitted regression."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from fatiguelife._arrays import Floats, Integers
from fatiguelife._data.sample import Sample
from fatiguelife._errors import DataError
from fatiguelife._general import local_maxima
from fatiguelife._general.laws import Law
from fatiguelife._general.lives import Lives
from fatiguelife._general.repeat import Censoring
from fatiguelife._general.repeat_watch import Watches
from fatiguelife._general.solver import FREE, GLANCE, HOLD_ALPHA, PATIENCE, Peaks, Solver
from fatiguelife._inference.default_method import large_sample_note
from fatiguelife._inference.problem import REACH
from fatiguelife._inference.pvalues import split_ties
from fatiguelife._inference.targets import Target
from fatiguelife._kernels.regression.maximise import Constraint
from fatiguelife._one_sample.batch import Status
from fatiguelife._one_sample.parameters import ParameterBatch
from fatiguelife._one_sample.roots import ROOT_WITHOUT_SPREAD
from fatiguelife._progress import counting

CALIBRATED_ROWS, _POOLED_UNITS, _MOST_UNITS = 500, 20_000, 10**6


def likelihood_ratios(free: Peaks, under: Peaks) -> Floats:
    """LR, also where a fit passes through every failure. NaN if a search failed."""
    ratios = 2 * np.maximum(free.value - under.value, 0.0)
    ratios[free.status == Status.NO_SPREAD] = ROOT_WITHOUT_SPREAD**2
    ratios[under.status == Status.NO_SPREAD] = 0.0
    ratios[(free.status == Status.NOT_CONVERGED) | (under.status == Status.NOT_CONVERGED)] = np.nan
    return ratios


def _better(one: Peaks, other: Peaks) -> Peaks:
    """The higher of two searches or, if they tie, one that converged."""

    def merit(found: Peaks) -> float:
        failed = found.status[0] == Status.NOT_CONVERGED
        return float(np.nan_to_num(found.value[0], nan=-np.inf)) - 1e-6 * failed

    return other if merit(other) > merit(one) + 1e-9 else one


@dataclass(frozen=True, eq=False)
class Solution:
    """One sample and its free maximum. `ends` holds the log stopping times, if they were given.

    `field_sample` is the sample itself, if it has inspections, late entry or very many survivors.
    """

    solver: Solver
    lives: Lives
    theta: Floats
    value: float
    matrix: Floats
    ends: Floats | None
    field_sample: Sample | None = None
    _plans: list[Censoring | Watches] = field(default_factory=list)
    _maxima: list[Floats] = field(default_factory=list, init=False)

    @property
    def covariance(self) -> Floats:
        information = self.solver.slopes(self.lives, self.theta)[1]
        return np.asarray(np.linalg.inv(information), float)

    @property
    def is_irregular(self) -> bool:
        """Whether intervals or truncation can give the likelihood ridges or several maxima."""
        return self.lives.lower is not None or self.solver.entry is not None

    @property
    def is_all_truncated(self) -> bool:
        return self.solver.entry is not None and bool(self.solver.entry.min() > -np.inf)

    @property
    def is_faithful(self) -> bool:
        """False if resampling has to put one schedule of inspections in place of the units' own."""
        return (
            self.lives.lower is None or not isinstance(plan := self._plan, Watches) or plan.faithful
        )

    def local_maxima(self) -> Floats:
        """θ at the other maxima that scattered starts lead to, if the data could support them."""
        if not self._maxima:
            self._maxima.append(
                local_maxima.search(self.solver, self.lives, self.theta, self.value)
            )
        return self._maxima[0]

    def facing(self, contrasts: Floats) -> tuple["Solution", Floats]:
        solver, rotation, leading = self.solver.facing(contrasts)
        return replace(self, solver=solver, theta=rotation @ self.theta), leading

    def restricted(self, start: Floats, held: Constraint) -> Peaks:
        return self.solver.fit(self.lives, start, held)

    @property
    def _unit_rows(self) -> Integers:
        """The row of each unit."""
        if self.solver.counts.sum() > _MOST_UNITS:
            raise DataError(
                f"over {_MOST_UNITS:,} units are too many to resample: use method='profile' for "
                "an interval or method='lr' for a test"
            )
        return np.repeat(np.arange(len(self.matrix)), self.solver.counts.astype(int))

    @property
    def _plan(self) -> Censoring | Watches:
        if not self._plans:
            unit = self._unit_rows
            if self.field_sample:
                self._plans.append(Watches.of(self.field_sample, self.matrix, self.ends))
            elif self.ends is None:
                y, failed = self.lives.at(unit)[:2]
                self._plans.append(Censoring.recognise(y, failed, self.matrix[unit]))
            else:
                self._plans.append(Censoring(self.ends[unit]))
        return self._plans[0]

    def assumption(self) -> str:
        return plan.assumption if isinstance(plan := self._plan, Watches) else ""

    def untied(self, simulated: Floats, numbers: Integers) -> Floats:
        return simulated if self.lives.lower is None else split_ties(simulated, numbers)

    def repetitions(
        self, theta: Floats, key: int, numbers: Integers
    ) -> Iterator[tuple[Integers, Solver, Lives]]:
        """A part at a time, with the sample's row for each column."""
        plan, alpha, law = self._plan, math.exp(theta[0]), self.solver.law
        log_medians = self.solver.basis @ theta[1:]
        if isinstance(plan, Watches):
            drawn = plan.repetitions(alpha, log_medians, key, numbers, law)
        else:
            rows = self._unit_rows
            drawn = (
                (rows, lives)
                for lives in plan.repetitions(alpha, log_medians[rows], key, numbers, law)
            )
        with counting(numbers.size) as advance:
            for columns, lives in drawn:
                yield columns, self.solver.one_each(columns), lives
                advance(len(lives.y))

    def refits(self, key: int, resamples: int) -> Peaks:
        drawn = self.repetitions(self.theta, key, np.arange(resamples))
        parts = [solver.fit(lives, self.theta, FREE, GLANCE) for _, solver, lives in drawn]
        return Peaks(*map(np.concatenate, zip(*parts, strict=True)))

    def null_ratios(
        self, null: Floats, held: Constraint, key: int, numbers: Integers, glance: int = GLANCE
    ) -> tuple[Floats, Peaks]:
        """LR and the free maximum for repetitions under the restricted fit `null`."""
        ratios, peaks = [], []
        for _, solver, lives in self.repetitions(null, key, numbers):
            free = solver.fit(lives, null, FREE, glance)
            under = solver.fit(lives, null, held, glance, warm=self.is_irregular)
            if (missed := under.value > free.value + 1e-7).any():
                again = solver.fit(lives.at(missed), under.theta[missed])
                for whole, part in zip(free, again, strict=True):
                    whole[missed] = part
            ratios.append(likelihood_ratios(free, under))
            peaks.append(free)
        ratio = self.untied(np.concatenate(ratios), numbers)
        return np.abs(ratio), Peaks(*map(np.concatenate, zip(*peaks, strict=True)))

    def resamples(self) -> int:
        return 1999 if self.solver.counts.sum() <= 150 else 999

    @property
    def is_slow(self) -> bool:
        """Whether resampling would fit more than 500 rows each time."""
        units = self.solver.counts.sum()
        if units <= CALIBRATED_ROWS:
            return False
        if self.field_sample and units <= _POOLED_UNITS and isinstance(plan := self._plan, Watches):
            timed = self.solver.counts @ self.lives.timed
            return bool(plan.pooled_rows + timed > min(CALIBRATED_ROWS, units / 2))
        return True

    def why_not_calibrated(self, failures_each: float | None = None) -> str:
        """A test that fits more parameters than the formula gives its own failures for each."""
        if failures_each is None:
            failures_each = float(self.solver.counts @ self.lives.failed) / self.theta.size
        too_slow = bool(self.solver.counts.sum() > _POOLED_UNITS)
        return large_sample_note(failures_each, slow=self.is_slow, too_slow=too_slow)


@dataclass(frozen=True, eq=False)
class RegressionProblem:
    """A `Problem` about α, or about the linear predictor `scale`·θ[1] and what follows from it."""

    solution: Solution
    target: Target
    scale: float = 1.0
    _solved: dict[float, Peaks] = field(default_factory=dict)

    @property
    def law(self) -> Law:
        return self.solution.solver.law

    def models(self, theta: Floats) -> ParameterBatch:
        log_median = np.clip(self.scale * theta[..., 1], -600, 600)
        return ParameterBatch.of(np.exp(theta[..., 0]), np.exp(log_median))

    def _of(self, theta: Floats) -> Any:
        if self.target.kind == "coefficient":
            return self.scale * theta[..., 1]
        if self.target.kind == "time":
            return self.scale * theta[..., 1] + self.law.residual(
                np.exp(theta[..., 0]), self.target.at
            )
        if self.target.kind == "alpha":
            return theta[..., 0]
        residual = math.log(self.target.at) - np.clip(self.scale * theta[..., 1], -600, 600)
        return -self.law.score(np.exp(theta[..., 0]), residual)

    @property
    def reported(self) -> float:
        return float(self.target.natural(self.estimate))

    @cached_property
    def estimate(self) -> float:
        return self.target.within_range(float(self._of(self.solution.theta)))

    @cached_property
    def error(self) -> float:
        (aa, ab), (_, bb) = self.solution.covariance[:2, :2]
        if self.target.kind == "coefficient":
            return abs(self.scale) * math.sqrt(bb)
        if self.estimate != self._of(self.solution.theta):  # a reliability of 0 or 1
            return 1.0
        if not self.law.is_sinh_normal:  # the delta method, by central differences
            steps = 1e-4 * np.sqrt([aa, bb])
            ahead, behind = (
                self._of(self.solution.theta[:2] + np.diag(h)) for h in (steps, -steps)
            )
            slope = (ahead - behind) / (2 * steps)
            return math.sqrt(slope @ [[aa, ab], [ab, bb]] @ slope)
        covariance = aa, ab * self.scale, bb * self.scale**2
        return float(self.target.error(self.models(self.solution.theta), covariance))

    @property
    def reach(self) -> float:
        """A change of 1 in θ[1] moves the log medians by 1 in root mean square."""
        if self.target.kind == "survival":
            return REACH + abs(self.estimate)
        if self.target.kind == "alpha":
            return REACH / 2
        reach = REACH / 2 * max(abs(self.scale), 1e-300)
        if self.target.kind == "time" and not self.law.is_sinh_normal:
            # Under these distributions the log quantiles spread in proportion to the scale.
            reach = max(reach, min(REACH * math.exp(self.solution.theta[0]), 400.0))
        return reach

    def held(self, x: float) -> Constraint:
        if self.target.kind == "alpha":
            return HOLD_ALPHA
        if self.target.kind == "survival":
            return 1, 2, math.log(self.target.at), float(self.law.standard(-x)), self.scale
        score = self.law.standard(self.target.at) if self.target.at else 0.0
        return 1, 2, float(x), float(score), self.scale

    def restricted(self, x: float) -> Peaks:
        """The maximum under the hypothesis `x`.

        A search from afar can stop short, or with intervals or truncation at a lower maximum. The
        maximum is then also followed out from the estimate, in steps that depend on `x` alone, and
        sought again from a small α and from any other local maximum.
        """
        if x not in self._solved:
            found = self._search(x, self.solution.theta, warm=False)
            if int(found.status[0]) == Status.NOT_CONVERGED or self.solution.is_irregular:
                nearer = self._step_before(x)
                start = self.solution.theta if nearer is None else self.restricted(nearer).theta[0]
                found = _better(found, self._search(x, start, warm=True))
            if self.solution.is_irregular and self.target.kind != "alpha":
                narrow = self.solution.theta.copy()
                narrow[0] = min(narrow[0], 0.0) - 3
                found = _better(found, self._search(x, narrow, warm=True))
            for other in self.solution.local_maxima():
                found = _better(found, self._search(x, other, warm=True))
            self._solved[x] = found
        return self._solved[x]

    def _search(self, x: float, theta: Floats, *, warm: bool) -> Peaks:
        start, held, solution = theta.copy(), self.held(x), self.solution
        if self.target.kind == "alpha":
            start[0] = x
        else:
            score = -x if self.target.kind == "survival" else self.target.at
            start[1] = (held[2] - self.law.residual(math.exp(start[0]), score)) / self.scale
        return solution.solver.fit(solution.lives, start, held, 0 if warm else PATIENCE, warm=warm)

    def _step_before(self, x: float) -> float | None:
        """The last value short of `x`, among those whose distances from the estimate double."""
        gap, first = x - self.estimate, min(self.error, self.reach / 20)
        if not first * 1.001 < abs(gap) < math.inf:
            return None
        doublings = math.floor(math.log2(abs(gap) / (first * 1.001)))
        return self.estimate + math.copysign(first * 2.0**doublings, gap)

    def _failed(self, x: float) -> bool:
        return int(self.restricted(x).status[0]) == Status.NOT_CONVERGED

    def root(self, x: float) -> float:
        """A search that failed shows nothing against `x`, so the root is that of a nearer value."""
        if self._failed(x):
            nearer = self._step_before(x)
            if nearer is not None and self._failed(nearer):
                return self.root(nearer)
            ends = [self.estimate if nearer is None else nearer, x]
            for _ in range(5):
                middle = sum(ends) / 2
                ends[self._failed(middle)] = middle
            return 0.0 if ends[0] == self.estimate else self.root(ends[0])
        found = self.restricted(x)
        gap = np.maximum(self.solution.value - found.value[0], 0.0)
        return math.copysign(math.sqrt(2 * gap), self._of(self.solution.theta) - x)

    def null_roots(self, x: float, key: int, numbers: Integers) -> Floats:
        x = self.target.to_simulate(x)
        null = self.restricted(x).theta[0]
        ratios, peaks = self.solution.null_ratios(null, self.held(x), key, numbers)
        side = self._of(peaks.theta) - x
        if self.target.kind != "coefficient":  # with no failure, every life is estimated as endless
            side[peaks.status == Status.NO_FAILURES] = 1.0
        return np.copysign(np.sqrt(ratios), side)

    def refits(self, key: int, resamples: int) -> ParameterBatch:
        peaks = self.solution.refits(key, resamples)
        found = np.array(self.models(peaks.theta))
        found[:, peaks.status == Status.NO_FAILURES] = [[0.0], [np.inf]]
        found[:, peaks.status == Status.NOT_CONVERGED] = np.nan
        return ParameterBatch(*found)

    def bootstrap(self, key: int, resamples: int) -> Floats:
        """An estimate that is still moving at a supremum is infinite."""
        peaks = self.solution.refits(key, resamples)
        values = self._of(peaks.theta)
        with np.errstate(invalid="ignore"):  # a value that is already infinite
            drift = self._of(peaks.theta + peaks.step.clip(-4, 4)) - values
        moving = np.isin(peaks.status, [Status.UNBOUNDED, Status.NO_SPREAD])
        if self.target.kind == "time":  # as α shrinks, every quantile only nears the median
            moving &= peaks.step[:, 0] > -1e-3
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

    def assumption(self) -> str:
        return self.solution.assumption()

    def least_share(self) -> float:
        return 0.0

    def trusts_profile(self, x: float) -> bool:
        return self.solution.is_all_truncated or not self.solution.is_faithful

    def is_simulated(self, x: float) -> bool:
        solver = self.solution.solver
        if solver.entry is None or not self.solution.is_all_truncated:
            return True
        fits = [self.solution.theta, *(self.restricted(x).theta if x < self.estimate else [])]
        return not any((solver.basis @ theta[1:] < solver.entry).all() for theta in fits)

    def about(self, target: Target) -> Self:
        return replace(self, target=target, _solved={})

    def local_maxima(self) -> Floats:
        if not len(thetas := self.solution.local_maxima()):
            return np.empty(0)
        far = 0.95 * self.reach
        return np.unique(self._of(thetas).clip(self.estimate - far, self.estimate + far))
