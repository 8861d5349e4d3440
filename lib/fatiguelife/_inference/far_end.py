"""The calibrated test at the far end of a quantity's range.

The likelihood of a small sample can level off as α grows. The root then stops growing while its
simulated distribution still widens, so the p-value would rise again. A one-sided hypothesis
includes the far end, so its p-value is at least the one there, and a limit is infinite if the far
end is accepted.
"""

import numpy as np

from fatiguelife._inference import pvalues
from fatiguelife._inference.problem import Problem

_BEYOND_DOUBT = 6.0  # a root


def far_pvalue(problem: Problem, sign: int, key: int, resamples: int, tail: float = 0.0) -> float:
    """At the lower end if `sign` is 1, where the root is positive, and the upper if it is −1.

    If all that matters is whether it exceeds `tail`, a trial that shows it cannot returns 0.
    """
    x = problem.estimate - sign * problem.reach / 2
    root = sign * problem.root(x)
    if not root < _BEYOND_DOUBT:
        return 0.0
    trial = resamples if not tail else min(int(10 / tail), resamples)
    roots = sign * problem.null_roots(x, key, np.arange(trial))
    if trial < resamples:
        if (roots < root).all():
            return 0.0
        roots = np.append(roots, sign * problem.null_roots(x, key, np.arange(trial, resamples)))
    return float(np.nan_to_num(pvalues.upper_tail(root, roots)[0]))


def accepts_far_end(problem: Problem, sign: int, key: int, resamples: int, tail: float) -> bool:
    return far_pvalue(problem, sign, key, resamples, tail) > tail + 1e-12
