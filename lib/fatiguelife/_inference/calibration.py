"""Calibrated confidence bounds: the search for the value at which `Rule` begins to reject."""

import math

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats, Integers
from fatiguelife._inference.ordering import depth, quantile_error
from fatiguelife._inference.problem import Problem
from fatiguelife._inference.rejection import Rule, threshold
from fatiguelife._inference.searching import crossing, invert
from fatiguelife._model.quantities.base import Signed

# No critical value is near this root, so the test rejects without being simulated.
_PLAIN = 8.0
_ROOT_STEP = 0.2
_NEAR, _CONTENDING = (
    0.5,
    1.5,
)  # a change in the observed root, and a distance below the critical one
_DIGITS = 3  # of the search's first step


class _Tail:
    """The simulated roots on the side of one bound, turned so that the largest are the extreme.

    Every trial value uses the same random numbers, so the search sees one fixed curve. The same
    few resamples stay in the tail as the value moves, and the search repeats only those.
    """

    def __init__(self, rule: Rule, tail: float) -> None:
        self.rule, self.problem, self.sign = rule, rule.problem, rule.sign
        self.depth, self.normal = int(depth(tail, rule.resamples)), -special.ndtri(tail)
        self.members: Integers = np.empty(0, int)
        self.roots: Floats = np.empty(0)
        self.contenders, self.surveyed = self.members, math.nan
        self.critical: dict[float, float] = {}

    def _simulate(self, x: float, numbers: Integers) -> Floats:
        if not self.rule.is_simulated(x):
            return np.full(numbers.size, self.normal)
        roots = self.sign * self.problem.null_roots(x, self.rule.key, numbers)
        return np.where(np.isnan(roots), np.inf, roots)

    def survey(self, x: float) -> None:
        """Repeat the resamples at `x`, and add the most extreme to the members.

        Near the last full survey, one that was then far from the tail cannot have reached it.
        """
        root = self.problem.root(x)
        if abs(root - self.surveyed) < _NEAR and self.problem.has_maximum:
            self.roots[self.contenders] = self._simulate(x, self.contenders)
        else:
            self.roots, self.surveyed = self._simulate(x, np.arange(self.rule.resamples)), root
            least = np.sort(self.roots)[-self.depth] - _CONTENDING
            self.contenders = np.flatnonzero(self.roots > min(least, 1.0))
        order = np.argsort(self.roots)
        self.members = np.union1d(self.members, order[-(3 * self.depth + 30) :])
        self.critical = {x: self.roots[order[-self.depth]]}

    def margin(self, x: float) -> float:
        """It falls as `x` rises, and is zero at the bound."""
        root, known = self.problem.root(x), next(iter(self.critical.values()))
        if math.isnan(root) or abs(root) > max(_PLAIN, 2 * abs(known)):
            return root - self.sign * known
        x = self.problem.quantity.to_simulate(x)
        if x not in self.critical:
            self.critical[x] = np.sort(self._simulate(x, self.members))[-self.depth]
        return float(np.clip(root - self.sign * self.critical[x], -1e3, 1e3))

    def bound_from(self, x: float) -> float:
        """After a survey at `x`. A part of the resamples can only understate the critical value.

        So only a rejection needs checking against them all. That is done just beyond the bound,
        because the critical value of interval-censored data can jump at the bound itself.
        """
        step = self.problem.error / 2
        step = step if isinstance(self.problem.quantity, Signed) else min(step, 0.5)
        while math.isfinite(x := crossing(self.margin, self.problem, x, step, _DIGITS)):
            beyond = x - self.sign * 2 * step * 10.0**-_DIGITS
            self.survey(beyond)
            if not self.sign * self.margin(beyond) <= 0:
                break
            x = beyond
        return x

    def first_accepted(self, start: float, bound: float) -> float | None:
        """A value that the search passed on its way in from `start`, and should not have.

        With one or two failures the tail's members change on the way, and the test can reject
        values nearer to the estimate than some that it accepts.
        """
        outer, inner = self.rule.root(start), self.rule.root(bound)
        if not outer - inner > 2 * _ROOT_STEP:
            return None
        for root in np.arange(outer, inner + _ROOT_STEP / 2, -_ROOT_STEP)[1:]:
            x = invert(self.problem.root, self.problem, special.ndtr(-self.sign * root))
            self.survey(x)
            if self.sign * self.margin(x) <= 0:
                return x
        return None

    def error(self, x: float) -> float:
        """The Monte Carlo standard error of the bound `x`, on the natural scale."""
        if math.isinf(x):
            return 0.0
        h = min(self.problem.error, 1.0) / 100
        ends = self.problem.quantity.natural(np.array([x - h, x + h]))
        fall = self.problem.root(x - h) - self.problem.root(x + h)
        slope = (ends[1] - ends[0]) / fall if fall > 0 else math.inf
        error = quantile_error(self.roots, special.ndtr(self.normal))
        return error * slope if error and slope else 0.0


def calibrated_bound(
    problem: Problem, fraction: float, key: int, resamples: int
) -> tuple[float, float]:
    """The bound with this fraction of the confidence distribution below it, and its error.

    The rule's p-value is the largest of several, so the bound is the outermost of theirs.
    """
    rule = Rule(problem, 1 if fraction < 0.5 else -1, key, resamples)
    tail = min(fraction, 1 - fraction)
    level = threshold(tail)
    if rule.simulated(rule.far_end(), level) > level:
        return problem.quantity.natural(-rule.sign * math.inf), 0.0
    x, error = _own_bound(rule, fraction, tail)
    if math.isfinite(x) and (other := rule.extreme()) and other.simulated(x, level) > level:
        search = _Tail(other, tail)
        search.survey(x)
        if rule.sign * (wider := search.bound_from(x)) < rule.sign * x:
            x, error = wider, search.error(wider)
    return problem.quantity.natural(x), error


def _own_bound(rule: Rule, fraction: float, tail: float) -> tuple[float, float]:
    """The bound on the working scale, and its error on the natural one."""
    problem, sign, search = rule.problem, rule.sign, _Tail(rule, tail)
    profile = invert(problem.root, problem, fraction)
    if sign * profile > 0:  # a reliability may be 0 or 1 at this bound, but not at a wider one
        profile = float(problem.quantity.within_range(profile))
    nudge = sign * 1e-6 * min(problem.error, 1.0)  # with inspections the root can jump at the bound
    ends = problem.estimate - problem.reach, problem.estimate + problem.reach
    if rule.floor(min(max(profile + nudge, ends[0]), ends[1])) > threshold(tail):
        if math.isinf(least := _past_floor(rule, profile, nudge, tail)):
            return least, 0.0
        search.survey(x := least - nudge)
        if sign * search.margin(x) >= -1e-8:
            return least, 0.0
    else:
        x = problem.estimate - sign * min(problem.error, 1.0) if math.isinf(profile) else profile
        search.survey(x)
    x = search.bound_from(x)
    if math.isfinite(profile + x) and (passed := search.first_accepted(profile, x)) is not None:
        x = search.bound_from(passed)
    if (least := _past_floor(rule, min(max(x, ends[0]), ends[1]), nudge, tail)) not in (x, *ends):
        return least, 0.0
    return x, search.error(x)


def _past_floor(rule: Rule, x: float, nudge: float, tail: float) -> float:
    """`x`, or the first value beyond it that the rule's floor allows to be rejected."""
    if math.isinf(x) or not rule.floor(x - nudge) > threshold(tail):
        return x

    def margin(x: float) -> float:
        return rule.sign * (min(-special.ndtri(rule.floor(x)), 40.0) + special.ndtri(tail))

    return crossing(margin, rule.problem, x - nudge, rule.problem.error, 10)
