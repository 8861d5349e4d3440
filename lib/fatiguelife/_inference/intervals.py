"""Confidence limits by the methods that suit any `Problem`."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Literal, get_args

import numpy as np
from scipy import optimize, special

from fatiguelife._arrays import Floats, Seed
from fatiguelife._errors import DataError
from fatiguelife._inference.problem import Problem
from fatiguelife._inference.resampling import order_statistics, quantile_error, stream_key
from fatiguelife._inference.results import Interval
from fatiguelife._inference.targets import Target
from fatiguelife._model import checks

Side = Literal["both", "lower", "upper"]
GeneralMethod = Literal["calibrated", "profile", "wald", "bootstrap"]
METHODS = get_args(GeneralMethod)

# A limit and its Monte Carlo error, from the fraction of the confidence distribution below it.
Limit = Callable[[float], tuple[float, float | None]]


@dataclass(frozen=True)
class Request:
    """The options that all intervals share."""

    level: float
    side: str
    resamples: int | None
    rng: Seed

    def __post_init__(self) -> None:
        checks.number(self.level, "level", 0, 1)
        checks.choice(self.side, "side", ("both", "lower", "upper"))
        if self.resamples is not None:
            checks.whole(self.resamples, "resamples")

    @property
    def tail(self) -> float:
        return (1 - self.level) / (2 if self.side == "both" else 1)

    def count(self, default: Callable[[], int]) -> int:
        """The number of resamples, which must reach into the tail."""
        least = math.ceil(1 / min(self.tail, 1 - self.tail) - 1 - 1e-9)
        if self.resamples is None and least < 10**5:
            return max(default(), 10 * least + 9)
        if self.resamples is None or self.resamples < least:
            raise DataError(
                f"level={self.level:g} needs resamples={least} or more, or method='profile'"
            )
        return int(self.resamples)

    def answer(
        self, target: Target, estimate: float, method: str, limit: Limit, note: str = ""
    ) -> Interval:
        low = (target.natural(-np.inf), None) if self.side == "upper" else limit(self.tail)
        high = (target.natural(np.inf), None) if self.side == "lower" else limit(1 - self.tail)
        simulated = low[1] is not None or high[1] is not None
        mcse = (float(low[1] or 0), float(high[1] or 0)) if simulated else None
        numbers = float(estimate), float(low[0]), float(high[0])
        return Interval(*numbers, method, target.name, float(self.level), self.side, mcse, note)


def crossing(
    falling: Callable[[float], float], problem: Problem, start: float, step: float, digits: int
) -> float:
    """Where a falling function is zero; infinite if it is not, within the problem's reach."""

    @cache
    def value(x: float) -> float:
        found = falling(x)
        # A likelihood that underflows belongs to a value that the data rule out.
        return math.copysign(1e3, problem.estimate - x) if math.isnan(found) else found

    direction, near = math.copysign(1.0, value(start)), start
    step = min(step, problem.reach / 20)
    tolerance, end = step * 10.0**-digits, problem.estimate + direction * problem.reach
    while near != end:
        far = min(near + step, end) if direction > 0 else max(near - step, end)
        if value(far) * direction <= 0:
            return float(optimize.brentq(value, near, far, xtol=tolerance))
        near, step = far, 2 * step
    return direction * math.inf


def invert(root: Callable[[float], float], problem: Problem, fraction: float) -> float:
    """The limit from a signed root that is referred to the normal distribution."""
    z = special.ndtri(fraction)
    return crossing(lambda x: root(x) + z, problem, problem.estimate, problem.error, 10)


def _calibrated(problem: Problem, fraction: float, key: int, resamples: int) -> tuple[float, float]:
    """Every trial value uses the same random numbers, so the search sees one fixed curve."""
    roots: list[Floats] = []

    def margin(x: float) -> float:
        root = problem.root(x)
        if abs(root) < 8 and (simulated := problem.null_roots(x, key, resamples)).size:
            roots[:] = [simulated]
            return root - order_statistics(simulated, np.array([1 - fraction]))[0]
        return root + special.ndtri(fraction)

    guess = invert(problem.root, problem, fraction)
    start = guess if math.isfinite(guess) else problem.estimate
    x = crossing(margin, problem, start, problem.error / 2, 3)
    if math.isinf(x) or not roots:
        return problem.target.natural(x), 0.0
    h = min(problem.error, 1.0) / 100
    ends = problem.target.natural(np.array([x - h, x + h]))
    fall = problem.root(x - h) - problem.root(x + h)
    slope = (ends[1] - ends[0]) / fall if fall > 0 else math.inf
    return problem.target.natural(x), quantile_error(roots[0], 1 - fraction) * slope


def percentile(values: Floats) -> Limit:
    if not values.size:
        raise DataError("no resample had an estimate: use method='profile'")
    return lambda f: (order_statistics(values, np.array([f]))[0], quantile_error(values, f))


def default_method(problem: Problem, fallback: str) -> tuple[str, str]:
    """The method, and a note if it is not the usual one."""
    reason = problem.why_not_calibrated()
    return (fallback, f"not calibrated: {reason}") if reason else ("calibrated", "")


def interval(problem: Problem, method: str | None, request: Request) -> Interval:
    method, note = default_method(problem, "profile") if method is None else (method, "")
    checks.choice(method, f"the method for {problem.target.name}", METHODS)
    limit = _limit(problem, method, request)
    estimate = problem.target.natural(problem.estimate)
    return request.answer(problem.target, estimate, method, limit, note)


def _limit(problem: Problem, method: str, request: Request) -> Limit:
    target = problem.target
    if method == "wald":
        return lambda f: (target.wald(problem.estimate, problem.error, special.ndtri(f)), None)
    if method == "profile":
        return lambda f: (target.natural(invert(problem.root, problem, f)), None)
    key, resamples = stream_key(request.rng), request.count(problem.resamples)
    if method == "bootstrap":
        return percentile(target.natural(problem.bootstrap(key, resamples)))
    return lambda f: _calibrated(problem, f, key, resamples)
