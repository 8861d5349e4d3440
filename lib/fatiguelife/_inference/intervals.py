"""Confidence intervals by the methods that suit any `Problem`."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, get_args

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats, Seed
from fatiguelife._data import checks
from fatiguelife._errors import DataError
from fatiguelife._inference.calibration import calibrated_bound
from fatiguelife._inference.default_method import default_method
from fatiguelife._inference.ordering import order_statistics, quantile_error
from fatiguelife._inference.problem import Problem
from fatiguelife._inference.results import Interval
from fatiguelife._inference.searching import has_gap, invert
from fatiguelife._inference.streams import stream_key
from fatiguelife._model.quantities.base import Quantity
from fatiguelife._progress import counting

Side = Literal["both", "lower", "upper"]
GeneralMethod = Literal["calibrated", "profile", "wald", "transformed_wald", "bootstrap"]
METHODS = get_args(GeneralMethod)
WALD = ("wald", "transformed_wald")

_SEPARATE_PARTS = (
    "the likelihood has more than one local maximum and the confidence set is not connected, so "
    "the interval reported is the shortest that contains the whole set"
)
_BIASED = (
    "the estimate is so biased that the bootstrap interval excluded it, so the interval was "
    "extended to include it"
)

# A bound and its Monte Carlo error, from the fraction of the confidence distribution below it.
Bound = Callable[[float], tuple[float, float | None]]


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
        self, quantity: Quantity, estimate: float, method: str, bound: Bound, note: str = ""
    ) -> Interval:
        low = (quantity.natural(-np.inf), None) if self.side == "upper" else bound(self.tail)
        high = (quantity.natural(np.inf), None) if self.side == "lower" else bound(1 - self.tail)
        simulated = low[1] is not None or high[1] is not None
        mcse = (float(low[1] or 0), float(high[1] or 0)) if simulated else None
        least, most = quantity.natural(np.array([-np.inf, np.inf]))
        numbers = float(estimate), float(max(low[0], least)), float(min(high[0], most))
        return Interval(*numbers, method, quantity.name, float(self.level), self.side, mcse, note)


def percentile(values: Floats) -> Bound:
    return lambda f: (order_statistics(values, np.array([f]))[0], quantile_error(values, f))


def note_unplaced(values: Floats) -> str:
    unplaced = np.count_nonzero(np.isnan(values))
    text = (
        f"{unplaced} of {values.size} resamples give no estimate of this quantity, and are "
        "counted as falling beyond both confidence bounds"
    )
    return text if unplaced else ""


def joined(*notes: str) -> str:
    return "; ".join(filter(None, notes))


def few_failed(failures: float, n: float) -> bool:
    """Whether bounds that rest on the fitted α are known to miss too often."""
    return failures <= min(n / 4, 300)


def interval(problem: Problem, method: str | None, request: Request) -> Interval:
    method, note = default_method(problem.size(), "profile") if method is None else (method, "")
    checks.choice(method, f"the method for {problem.quantity.name}", METHODS)
    quantity, estimate = problem.quantity, problem.reported
    if method == "bootstrap":
        key, resamples = stream_key(request.rng), request.count(problem.resamples)
        values = quantity.natural(problem.bootstrap(key, resamples))
        note = joined(problem.assumption(), note_unplaced(values))
        return request.answer(quantity, estimate, method, percentile(values), note)
    if method == "calibrated":
        note = problem.assumption()
    with counting():
        found = request.answer(quantity, estimate, method, _bound(problem, method, request), note)
    if method in WALD:
        return found
    fractions = {"lower": [request.tail], "upper": [1 - request.tail]}
    if any(
        has_gap(problem, f) for f in fractions.get(request.side, [request.tail, 1 - request.tail])
    ):
        found = replace(found, note=joined(found.note, _SEPARATE_PARTS))
    return _around_estimate(found)


def _around_estimate(found: Interval) -> Interval:
    """A bootstrap can find an estimate so biased that it rejects the estimate itself."""
    low, high = min(found.low, found.estimate), max(found.high, found.estimate)
    if (low, high) == (found.low, found.high) or (found.side != "both" and found.level <= 0.5):
        return found
    biased = found.method != "profile" and found.estimate not in (0, 1, math.inf)
    return replace(found, low=low, high=high, note=joined(found.note, _BIASED * biased))


def _bound(problem: Problem, method: str, request: Request) -> Bound:
    quantity = problem.quantity
    if method in WALD:
        x, error = problem.estimate, problem.error
        return lambda f: (quantity.wald(x, error, special.ndtri(f), method), None)
    if method == "profile":
        return lambda f: (quantity.natural(invert(problem.root, problem, f)), None)
    key, resamples = stream_key(request.rng), request.count(problem.resamples)
    return lambda f: calibrated_bound(problem, f, key, resamples)
