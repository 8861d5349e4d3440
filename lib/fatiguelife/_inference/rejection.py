"""What keeps the bootstrap test from rejecting a null hypothesis that it should not.

A one-sided null hypothesis covers every value beyond the one stated, so its p-value must not rise
again further out. Each safeguard here depends on the hypothesis alone, and not on whether it was
put as a quantile or as a reliability. That is why the bounds on the two agree.
"""

import math

import numpy as np
from scipy import special

from fatiguelife._inference import pvalues
from fatiguelife._inference.problem import Problem
from fatiguelife._inference.targets import Target
from fatiguelife._one_sample.roots import ROOT_WITHOUT_SPREAD

_BEYOND_DOUBT = 6.0  # a root
_FAR_SCORE = 20.0


def least_pvalue(
    problem: Problem,
    x: float,
    sign: int,
    key: int,
    resamples: int,
    found: float,
    level: float = 1.0,
) -> float:
    """The p-value `found` for the value `x`, raised to what the safeguards demand.

    `sign` is 1 if the null hypothesis covers the lower values, and −1 if the higher. A p-value that
    has passed `level` is not simulated further, for a caller that asks only whether it rejects.
    """
    root = sign * problem.root(x)
    if found < (normal := float(special.ndtr(-root))) and problem.trusts_profile(x):
        found = normal
    if root > 0 and (share := problem.least_share()):
        found = max(found, float(special.ndtr(-root / share)))
    for other in problem.local_maxima().tolist():
        if sign * other < sign * x and (height := sign * problem.root(other)) > 0:
            found = max(found, float(special.ndtr(-height)))
    time, score = problem.target.constraint(x)
    if median := unbounded_median(problem, sign, score):
        found = max(found, float(special.ndtr(-sign * median.root(math.log(time)))))
    if found < 0.5 and found <= level:
        found = max(found, far_pvalue(problem, sign, key, resamples, found))
        if found <= level and (extreme := extreme_problem(problem, sign)):
            found = max(found, pvalue_at(extreme, x, sign, key, resamples, found))
    return found


def unbounded_median(problem: Problem, sign: int, score: float) -> Problem | None:
    """The question of the median, if that has no finite estimate and its bound limits this one.

    Its bound is at least as wide as the profile's, and an earlier quantile's must not pass it.
    """
    if problem.target.kind not in ("time", "survival") or not sign * score < 0:
        return None
    median = problem.about(Target.parameter("beta"))
    return None if 0 < median.reported < math.inf or not median.trusts_profile(0.0) else median


def _far_end(problem: Problem, sign: int) -> float:
    if problem.target.kind == "survival":
        return -sign * _FAR_SCORE
    return problem.estimate - sign * problem.reach / 2


def far_pvalue(problem: Problem, sign: int, key: int, resamples: int, least: float) -> float:
    """The p-value at the far end of the quantity's range, if it exceeds `least`.

    The likelihood of a small sample can level off as α grows. The root then stops growing while its
    simulated distribution still widens, so the p-value rises again.
    """
    return pvalue_at(problem, _far_end(problem, sign), sign, key, resamples, least)


def extreme_problem(problem: Problem, sign: int) -> Problem | None:
    """The same question at an extreme fraction failed or time, whose bound limits this one.

    For example, a lower bound on B10 cannot exceed a lower bound on a much later quantile.
    """
    if problem.target.kind == "time":
        return problem.about(Target("time", "", sign * _FAR_SCORE))
    if problem.target.kind == "survival":
        log_time = _far_end(problem.about(Target.parameter("beta")), sign)
        if abs(log_time) < 600 and sign * log_time < sign * math.log(problem.target.at):
            return problem.about(Target.survival(math.exp(log_time)))
    return None


def _ceiling(root: float) -> float:
    """More than the share of simulated roots that exceed this one, even with three failures."""
    if not root < _BEYOND_DOUBT:
        return 0.0
    return math.exp(min(ROOT_WITHOUT_SPREAD**2 - root**2, 0.0) / 3)


def pvalue_at(
    problem: Problem, x: float, sign: int, key: int, resamples: int, least: float
) -> float:
    """Resamples are slow to fit so far out, so it is 0 once it plainly will not exceed `least`."""
    root = sign * problem.root(x)
    if (ceiling := _ceiling(root)) <= least or not problem.is_simulated(x):
        return 0.0
    roots, trial = np.empty(0), int(7 / max(least, 1 / resamples))
    while roots.size < resamples:
        numbers = np.arange(roots.size, min(max(2 * roots.size, trial), resamples))
        roots = np.append(roots, sign * problem.null_roots(x, key, numbers))
        beyond = np.count_nonzero(~(roots < root))
        if not beyond or special.bdtr(beyond, roots.size, least) < 1e-3:
            return 0.0
    return min(float(np.nan_to_num(pvalues.upper_tail(root, roots)[0])), ceiling)
