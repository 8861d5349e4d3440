"""Tests of regression coefficients, of α, and of a quantile or a probability."""

from typing import Any, NamedTuple, get_args

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats, Integers, Seed
from fatiguelife._data import checks
from fatiguelife._errors import DataError
from fatiguelife._general.problem import RegressionProblem, Solution
from fatiguelife._inference import pvalues
from fatiguelife._inference.calibration import calibrated_pvalue
from fatiguelife._inference.targets import Target
from fatiguelife._one_sample.resampling import stream_key

METHODS = ("calibrated", "lr", "gradient", "wald")


class Question(NamedTuple):
    method: str
    alternative: str
    resamples: int | None
    rng: Seed

    def check(self) -> None:
        checks.choice(self.method, "method", METHODS)
        checks.choice(self.alternative, "alternative", get_args(pvalues.Alternative))
        if self.alternative != "two-sided" and self.method not in ("calibrated", "lr"):
            raise DataError(
                f"method={self.method!r} gives only a two-sided test: use method='calibrated' or "
                "'lr'"
            )

    def stream(self, solution: Solution) -> tuple[int, Integers]:
        """The key, and the numbers of the repetitions."""
        given = solution.resamples() if self.resamples is None else self.resamples
        return stream_key(self.rng), np.arange(checks.whole(given, "resamples"))


# The statistic, the p-value and its Monte Carlo error.
Answer = tuple[float, float, float | None]


def of_quantity(problem: RegressionProblem, x: float, question: Question) -> Answer:
    """That the target is `x` on its working scale, by the root that its interval inverts."""
    question.check()
    if question.method in ("gradient", "wald"):
        return chi_square(_of_alpha(problem, x, question.method), 1)
    root = finite(problem.root(x))
    if question.method == "lr":
        return root**2, float(pvalues.normal(root, question.alternative)), None
    key, numbers = question.stream(problem.solution)
    roots = problem.null_roots(x, key, numbers)
    return simulated(root, *calibrated_pvalue(problem, x, roots, question.alternative, key))


def _of_alpha(problem: RegressionProblem, x: float, method: str) -> float:
    if problem.target.kind != "alpha":
        raise DataError(
            f"method={method!r} tests only alpha or coefficients: use method='calibrated' or 'lr'"
        )
    if method == "wald":
        return float((np.expm1(x - problem.estimate) / problem.error) ** 2)
    solution = problem.solution
    score = solution.solver.slopes(solution.lives, problem.restricted(x).theta[0])[0]
    return max(finite(score[0] * np.expm1(problem.estimate - x)), 0.0)


def of_coefficients(
    solution: Solution, contrasts: Floats, values: Floats, question: Question
) -> Answer:
    """That `contrasts`·coefficients = `values`."""
    question.check()
    solution, leading = solution.facing(contrasts)
    count, start = len(values), solution.theta.copy()
    if count == 1 and question.method in ("calibrated", "lr"):
        problem = RegressionProblem(solution, Target("coefficient", ""), leading.item())
        return of_quantity(problem, values.item(), question)
    if question.alternative != "two-sided":
        raise DataError(
            f"a joint test of {count} coefficients cannot be one-sided: test them one at a time"
        )
    tested = slice(1, 1 + count)
    start[tested] = np.linalg.solve(leading, values)
    gap = (solution.theta - start)[tested]
    if question.method == "wald":
        return chi_square(gap @ np.linalg.solve(solution.covariance[tested, tested], gap), count)
    held = 1, 1 + count, 0.0, 0.0, 1.0
    under = solution.restricted(start, held)
    ratio = finite(2 * max(solution.value - under.value[0], 0.0))
    if question.method == "lr":
        return chi_square(ratio, count)
    if question.method == "gradient":
        score = solution.solver.slopes(solution.lives, under.theta[0])[0]
        return chi_square(max(score[tested] @ gap, 0.0), count)
    ratios = solution.null_ratios(under.theta[0], held, *question.stream(solution))[0]
    return simulated_ratio(solution, ratio, ratios, count)


def simulated_ratio(null: Solution, ratio: float, ratios: Floats, degrees: int) -> Answer:
    """Resamples that only imitate the inspections may raise the χ² p-value, but not lower it."""
    _, pvalue, mcse = simulated(ratio, *pvalues.upper_tail(ratio, ratios))
    return ratio, pvalue if null.is_faithful else max(pvalue, chi_square(ratio, degrees)[1]), mcse


def finite(statistic: Any) -> float:
    if not np.isfinite(statistic):
        raise DataError(
            "the null hypothesis is too far from the data for the test statistic to be computed"
        )
    return float(statistic)


def simulated(statistic: float, pvalue: Any, mcse: Any) -> Answer:
    if np.isnan(pvalue):
        raise DataError(
            "too many resamples under the null hypothesis cannot be fitted: use method='lr'"
        )
    return statistic, float(pvalue), float(mcse)


def chi_square(statistic: Any, degrees: int) -> Answer:
    return float(statistic), float(special.chdtrc(degrees, statistic)), None
