"""The calibrated test at the far end of a quantity's range.

The likelihood of a small sample can level off as α grows. The root then stops growing while its
simulated distribution still widens, so the p-value would rise again. A one-sided hypothesis
includes the far end, so its p-value is at least the one there, and a limit is infinite if the far
end is accepted.
"""

import math

import numpy as np
from scipy import special

from fatiguelife._inference import pvalues
from fatiguelife._inference.problem import Problem
from fatiguelife._inference.roots import ROOT_WITHOUT_SPREAD

_BEYOND_DOUBT = 6.0  # a root


def _ceiling(root: float) -> float:
    """More than the share of simulated roots that exceed this one, even with three failures."""
    if not root < _BEYOND_DOUBT:
        return 0.0
    return math.exp(min(ROOT_WITHOUT_SPREAD**2 - root**2, 0.0) / 3)


def far_pvalue(problem: Problem, sign: int, key: int, resamples: int, least: float) -> float:
    """At the lower end if `sign` is 1, where the root is positive, and the upper if it is −1."""
    return _pvalue_at(
        problem, problem.estimate - sign * problem.reach / 2, sign, key, resamples, least
    )


def _pvalue_at(
    problem: Problem, x: float, sign: int, key: int, resamples: int, least: float
) -> float:
    """Resamples are slow to fit so far out, so it is 0 once it plainly will not exceed `least`."""
    root = sign * problem.root(x)
    if (ceiling := _ceiling(root)) <= least:
        return 0.0
    roots, trial = np.empty(0), int(7 / least)
    while roots.size < resamples:
        numbers = np.arange(roots.size, min(max(2 * roots.size, trial), resamples))
        roots = np.append(roots, sign * problem.null_roots(x, key, numbers))
        beyond = np.count_nonzero(~(roots < root))
        if not beyond or special.bdtr(beyond, roots.size, least) < 1e-3:
            return 0.0
    return min(float(np.nan_to_num(pvalues.upper_tail(root, roots)[0])), ceiling)


def accepts_far_end(problem: Problem, sign: int, key: int, resamples: int, tail: float) -> bool:
    return far_pvalue(problem, sign, key, resamples, tail) > tail + 1e-12


def accepted_outpost(
    problem: Problem, beyond: float, sign: int, key: int, resamples: int, tail: float
) -> float | None:
    """The furthest of the problem's outposts on that side of `beyond` that the test accepts."""
    for x in problem.outposts()[::sign].tolist():
        if (
            sign * x < sign * beyond
            and _pvalue_at(problem, x, sign, key, resamples, tail) > tail + 1e-12
        ):
            return float(x)
    return None
