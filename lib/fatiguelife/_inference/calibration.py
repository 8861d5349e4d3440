"""The calibrated test of one quantity, and the limits that invert it."""

import math

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats, Integers
from fatiguelife._inference.ordering import depth, quantile_error
from fatiguelife._inference.problem import Problem
from fatiguelife._inference.pvalues import upper_tail
from fatiguelife._inference.rejection import (
    extreme_problem,
    far_pvalue,
    least_pvalue,
    pvalue_at,
    unbounded_median,
)
from fatiguelife._inference.searching import crossing, invert, retained_maximum

# No critical value is near this root, so the test rejects without being simulated.
_PLAIN = 8.0
_ROOT_STEP = 0.2
_DIGITS = 3  # of the search's first step


def calibrated_pvalue(
    problem: Problem, x: float, simulated: Floats, alternative: str, key: int
) -> tuple[float, float]:
    """The p-value for `x` and its Monte Carlo error, from the roots simulated with this key."""
    signs = {"greater": [1], "less": [-1], "two-sided": [1, -1]}[alternative]
    root, sides = problem.root(x), []
    for sign in signs:
        p = float(upper_tail(sign * root, sign * simulated)[0]) if problem.is_simulated(x) else 0.0
        if p < 1 / len(signs):
            p = least_pvalue(problem, x, sign, key, simulated.size, p)
        sides.append(p)
    p = float(np.min(sides))
    error = math.sqrt(p * (1 - p) / (1 + simulated.size))
    return float(np.minimum(len(signs) * p, 1.0)), len(signs) * error


class _Tail:
    """The simulated roots on the side of one limit, turned so that the largest are the extreme.

    Every trial value uses the same random numbers, so the search sees one fixed curve. The same
    few resamples stay in the tail as the value moves, and the search repeats only those.
    """

    def __init__(self, problem: Problem, fraction: float, key: int, resamples: int) -> None:
        self.problem, self.key, self.resamples = problem, key, resamples
        self.sign, self.depth = (1 if fraction < 0.5 else -1), int(depth(fraction, resamples))
        self.normal = -special.ndtri(min(fraction, 1 - fraction))
        self.members: Integers = np.empty(0, int)
        self.roots: Floats = np.empty(0)
        self.critical: dict[float, float] = {}

    def _simulate(self, x: float, numbers: Integers) -> Floats:
        if not self.problem.is_simulated(x):
            return np.full(numbers.size, self.normal)
        roots = self.sign * self.problem.null_roots(x, self.key, numbers)
        return np.where(np.isnan(roots), np.inf, roots)

    def survey(self, x: float) -> None:
        """Repeat every resample at `x`, and add the most extreme to the members."""
        self.roots = self._simulate(x, np.arange(self.resamples))
        order = np.argsort(self.roots)
        self.members = np.union1d(self.members, order[-(3 * self.depth + 30) :])
        self.critical = {x: self.roots[order[-self.depth]]}

    def margin(self, x: float) -> float:
        """It falls as `x` rises, and is zero at the limit."""
        root, known = self.problem.root(x), next(iter(self.critical.values()))
        if math.isnan(root) or abs(root) > max(_PLAIN, 2 * abs(known)):
            return root - self.sign * known
        x = self.problem.target.to_simulate(x)
        if x not in self.critical:
            self.critical[x] = np.sort(self._simulate(x, self.members))[-self.depth]
        return float(np.clip(root - self.sign * self.critical[x], -1e3, 1e3))

    def limit_from(self, x: float) -> float:
        """After a survey at `x`. A part of the resamples can only understate the critical value.

        So only a rejection needs checking against them all. That is done just beyond the limit,
        because the critical value of interval-censored data can jump at the limit itself.
        """
        step = self.problem.error / 2
        step = step if self.problem.target.kind == "coefficient" else min(step, 0.5)
        while math.isfinite(x := crossing(self.margin, self.problem, x, step, _DIGITS)):
            beyond = x - self.sign * 2 * step * 10.0**-_DIGITS
            self.survey(beyond)
            if not self.sign * self.margin(beyond) <= 0:
                break
            x = beyond
        return x

    def first_accepted(self, start: float, limit: float) -> float | None:
        """A value that the search passed on its way in from `start`, and should not have.

        With one or two failures the tail's members change on the way, and the test can reject
        values nearer to the estimate than some that it accepts.
        """
        outer, inner = (self.sign * self.problem.root(x) for x in (start, limit))
        if not outer - inner > 2 * _ROOT_STEP:
            return None
        for root in np.arange(outer, inner + _ROOT_STEP / 2, -_ROOT_STEP)[1:]:
            x = invert(self.problem.root, self.problem, special.ndtr(-self.sign * root))
            self.survey(x)
            if self.sign * self.margin(x) <= 0:
                return x
        return None


def calibrated_limit(
    problem: Problem, fraction: float, key: int, resamples: int
) -> tuple[float, float]:
    """The limit with this fraction of the confidence distribution below it, and its error."""
    sign, chance = (1 if fraction < 0.5 else -1), min(fraction, 1 - fraction) + 1e-12
    x, error = _own_limit(problem, fraction, key, resamples)
    extreme = extreme_problem(problem, sign) if math.isfinite(x) else None
    if extreme and pvalue_at(extreme, x, sign, key, resamples, chance) > chance:
        other = _own_limit(extreme, fraction, key, resamples)
        x, error = other if sign * other[0] < sign * x else (x, error)
    if problem.target.kind == "time" and (
        median := unbounded_median(problem, sign, problem.target.at)
    ):
        profile = invert(median.root, median, fraction)
        x, error = (profile, 0.0) if sign * profile < sign * x else (x, error)
    return problem.target.natural(x), error


def _own_limit(problem: Problem, fraction: float, key: int, resamples: int) -> tuple[float, float]:
    """The limit on the working scale, and its error on the natural one."""
    tail = _Tail(problem, fraction, key, resamples)
    sign, chance = tail.sign, min(fraction, 1 - fraction) + 1e-12
    if far_pvalue(problem, sign, key, resamples, chance) > chance:
        return -sign * math.inf, 0.0
    profile = invert(problem.root, problem, fraction)
    if sign * profile > 0:  # a reliability may be 0 or 1 at this limit, but not at a wider one
        profile = problem.target.within_range(profile)
    x = problem.estimate - sign * min(problem.error, 1.0) if math.isinf(profile) else profile
    apart = retained_maximum(problem.root, problem, fraction) is not None
    widen_only = apart or problem.trusts_profile(profile)
    if widen_only and math.isinf(profile):
        return profile, 0.0
    if widen_only:  # with inspections the root can jump at the profile's limit
        x -= sign * 1e-6 * min(problem.error, 1.0)
    tail.survey(x)
    if widen_only and sign * tail.margin(x) >= -1e-8:
        return profile, 0.0
    x = tail.limit_from(x)
    if math.isfinite(profile + x) and (passed := tail.first_accepted(profile, x)) is not None:
        x = tail.limit_from(passed)
    if share := problem.least_share():
        least = invert(problem.root, problem, special.ndtr(share * special.ndtri(fraction)))
        if sign * least < sign * x:
            return least, 0.0
    if math.isinf(x):
        return x, 0.0
    h = min(problem.error, 1.0) / 100
    ends = problem.target.natural(np.array([x - h, x + h]))
    fall = problem.root(x - h) - problem.root(x + h)
    slope = (ends[1] - ends[0]) / fall if fall > 0 else math.inf
    error = quantile_error(tail.roots, max(fraction, 1 - fraction))
    return x, error * slope if error and slope else 0.0
