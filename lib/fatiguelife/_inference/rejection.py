"""The one rejection rule of the calibrated test. P-values, intervals and studies all call it.

The p-value is the share of resampled signed roots that are as extreme as the observed one, raised
by the safeguards below. Each safeguard depends on the hypothesis alone, and not on whether it was
put as a quantile or as a reliability. That is why the bounds on the two agree.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats
from fatiguelife._inference import pvalues
from fatiguelife._inference.problem import Problem
from fatiguelife._inference.status import ROOT_WITHOUT_SPREAD
from fatiguelife._model.quantities.base import Probability
from fatiguelife._model.quantities.quantile import BETA, Quantile
from fatiguelife._model.quantities.survival import Survival

_BEYOND_DOUBT = 6.0  # a root
_FAR_SCORE = 20.0
APART = 1e-3  # the least root that tells another local maximum from the estimate


def threshold(tail: float) -> float:
    """A p-value up to this rejects. The margin is for rounding in 1 − level."""
    return tail + 1e-12


@dataclass(frozen=True)
class Rule:
    """A one-sided test. `sign` is 1 if the null hypothesis covers the values below the one that is
    stated, and −1 if it covers those above. `key` selects the random stream."""

    problem: Problem
    sign: int
    key: int
    resamples: int

    def pvalue(self, x: float, share: float, level: float | None = None) -> float:
        """For the null value `x`, at which the resamples give the plain p-value `share`.

        Given a `level`, it does only the work that shows on which side of that the p-value lies.
        """
        found = self.floor(x, share if self.is_simulated(x) else 0.0)
        for other, value in self.wider_hypotheses(x):
            if found < 0.5 and (level is None or found <= level):
                found = max(found, other.simulated(value, level or found, level is not None))
        return found

    def root(self, x: float) -> float:
        """Positive on the side on which this test can reject."""
        return self.sign * self.problem.root(x)

    def is_simulated(self, x: float) -> bool:
        """False where the root is referred to the normal distribution instead.

        If every unit enters after its median life, the likelihood is nearly level, and a simulated
        critical value varies so much that the bounds on different quantiles would cross.
        """
        problem = self.problem
        if not problem.is_all_truncated:
            return True
        fits = [None, x] if x < problem.estimate else [None]
        return not any(map(problem.enters_after_median, fits))

    def floor(self, x: float, found: float = 0.0) -> float:
        """The p-value `found`, raised by each safeguard that needs no resampling."""
        problem, root = self.problem, self.root(x)
        if found < (normal := _normal(root)) and self._trusts_profile(x):
            found = normal
        # With no maximum, the estimate is as extreme as these failures allow under any model. With
        # one or two of them, the bootstrap alone could return the estimate as its own bound.
        if root > 0 and not problem.has_maximum:
            found = max(found, _normal(2 * root))
        # A confidence set can have separate parts, and the interval must span them all.
        for other in problem.local_maxima().tolist():
            if (there := self.root(other)) > APART:
                found = max(found, _normal(there if self.sign * (other - x) < 0 else root))
        # A median with no finite estimate has the profile's bound, which B10's must not pass.
        if not problem.has_maximum and (pinned := problem.quantity.pinned(x)):
            log_time, score = pinned
            median = replace(self, problem=problem.about(BETA))
            if self.sign * score < 0 and not 0 < median.problem.reported < math.inf:
                found = max(found, _normal(median.root(log_time)) * median._trusts_profile(0.0))
        return found

    def _trusts_profile(self, x: float) -> bool:
        """Whether the bootstrap may widen a profile likelihood bound at `x`, but not narrow it.

        It may not narrow one if the resamples only imitate the inspections, or if some hypotheses
        are not simulated. Data far beyond the boundary are extreme under every model, so it would
        leave only an infinite value for what is unbounded, and only a sliver for the rest.
        """
        problem = self.problem
        if problem.is_all_truncated or not problem.is_exactly_resampled:
            return True
        return not problem.has_maximum and problem.is_beyond_boundary(x)

    def wider_hypotheses(self, x: float) -> list[tuple["Rule", float]]:
        """Others that the null hypothesis covers, so that it falls only if they do too."""
        extreme = self.extreme()
        return [(self, self.far_end()), *([(extreme, x)] if extreme else [])]

    def far_end(self) -> float:
        """The likelihood of a small sample can level off as the shape grows. The root then stops
        growing while its simulated distribution still widens, so the p-value rises again."""
        if isinstance(self.problem.quantity, Probability):
            return -self.sign * _FAR_SCORE
        return self.problem.estimate - self.sign * self.problem.reach / 2

    def extreme(self) -> "Rule | None":
        """The same question at an extreme fraction failed or time, whose bound limits this one.

        For example, a lower bound on B10 cannot exceed a lower bound on a much later quantile.
        """
        problem, quantity, sign = self.problem, self.problem.quantity, self.sign
        if isinstance(quantity, Quantile):
            return replace(self, problem=problem.about(Quantile("", sign * _FAR_SCORE)))
        if isinstance(quantity, Survival):
            log_time = replace(self, problem=problem.about(BETA)).far_end()
            if abs(log_time) < 600 and sign * log_time < sign * math.log(quantity.time):
                return replace(self, problem=problem.about(Survival.at(math.exp(log_time))))
        return None

    def simulated(self, x: float, least: float, only_side: bool = True) -> float:
        """The plain p-value of a distant hypothesis, whose resamples are slow to fit.

        It is 0 once it plainly will not exceed `least`. With `only_side`, resampling also stops
        once it must exceed that.
        """
        if self.sign * (self.problem.estimate - x) > 0 and self.problem.has_root_beyond(
            x, _BEYOND_DOUBT
        ):
            return 0.0
        root = self.root(x)
        if (ceiling := _ceiling(root)) <= least or not self.is_simulated(x):
            return 0.0
        roots, trial = np.empty(0), int(7 / max(least, 1 / self.resamples))
        while roots.size < self.resamples:
            numbers = np.arange(roots.size, min(max(2 * roots.size, trial), self.resamples))
            roots = np.append(roots, self.sign * self.problem.null_roots(x, self.key, numbers))
            beyond = int(pvalues.as_extreme(root, roots))
            if not beyond or special.bdtr(beyond, roots.size, least) < 1e-3:
                return 0.0
            so_far = pvalues.share(np.count_nonzero(roots >= root), self.resamples)
            if only_side and so_far > least:
                return min(so_far, ceiling)
        return min(float(np.nan_to_num(pvalues.upper_tail(root, roots)[0])), ceiling)


def _normal(root: float) -> float:
    return float(special.ndtr(-root))


def _ceiling(root: float) -> float:
    """More than the share of simulated roots that exceed this one, even with three failures."""
    if not root < _BEYOND_DOUBT:
        return 0.0
    return math.exp(min(ROOT_WITHOUT_SPREAD**2 - root**2, 0.0) / 3)


def calibrated_pvalue(
    problem: Problem, x: float, simulated: Floats, alternative: str, key: int
) -> tuple[float, float]:
    """The p-value for `x` and its Monte Carlo error, from the roots simulated with this key."""
    signs, sides = {"greater": [1], "less": [-1], "two-sided": [1, -1]}[alternative], []
    for rule in (Rule(problem, sign, key, simulated.size) for sign in signs):
        share = float(pvalues.upper_tail(rule.root(x), rule.sign * simulated)[0])
        settled = not share < 1 / len(signs) and rule.is_simulated(x)
        sides.append(share if settled else rule.pvalue(x, share))
    p = float(np.min(sides))
    error = math.sqrt(p * (1 - p) / (1 + simulated.size))
    return float(np.minimum(len(signs) * p, 1.0)), len(signs) * error
