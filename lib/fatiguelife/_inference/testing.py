"""The one driver of tests: from a null hypothesis and a request to a result."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Any, NamedTuple, Self, get_args

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats, Integers, Seed
from fatiguelife._data import checks
from fatiguelife._errors import DataError
from fatiguelife._inference import pvalues
from fatiguelife._inference.default_method import Size, default_method
from fatiguelife._inference.problem import Problem, Resampled
from fatiguelife._inference.rejection import calibrated_pvalue
from fatiguelife._inference.results import TestResult
from fatiguelife._inference.streams import stream_key
from fatiguelife._model.quantities.base import Quantity
from fatiguelife._model.quantities.conditional import reliability
from fatiguelife._model.quantities.mean import MEAN
from fatiguelife._model.quantities.quantile import BETA, Quantile
from fatiguelife._model.quantities.shape import ALPHA

SIMULATED = ("calibrated", "bootstrap")
ONE_SIDED = ("calibrated", "lr", "cox_reid", "barndorff_nielsen")


@dataclass(frozen=True)
class Null:
    """The hypothesis that `quantity` equals `value`."""

    quantity: Quantity
    value: float

    @classmethod
    def of(cls, given: Any = None, **values: Any) -> Self:
        """From alpha, beta, mean, quantile or survival, of which just one is not None."""
        stated = [(name, value) for name, value in values.items() if value is not None]
        if len(stated) != 1:
            raise DataError(f"give the null hypothesis as exactly one of {'=, '.join(values)}=")
        name, value = stated[0]
        if given is not None and name != "survival":
            raise DataError("given= is the age already reached, and goes only with survival=")
        quantity: Quantity
        if name not in ("quantile", "survival"):
            quantity = {"alpha": ALPHA, "beta": BETA, "mean": MEAN}[name]
        elif isinstance(value, tuple | list) and len(value) == 2:
            quantity = Quantile.at(value[0]) if name == "quantile" else reliability(value[0], given)
            value = value[1]
        else:
            form = "(fraction failed, time)" if name == "quantile" else "(time, probability)"
            raise DataError(f"{name} must be a pair {form}, not {value!r:.60}")
        quantity.working(value)
        return cls(quantity, float(value))

    @property
    def x(self) -> float:
        return self.quantity.working(self.value)

    def __str__(self) -> str:
        return f"{self.quantity.name} = {self.value:g}"


class TestRequest(NamedTuple):
    """The options that all tests share."""

    method: str | None
    alternative: str = "two-sided"
    resamples: int | None = None
    rng: Seed = 0

    def check(self, method: str, methods: Collection[str], name: str = "method") -> None:
        checks.choice(method, name, methods)
        checks.choice(self.alternative, "alternative", get_args(pvalues.Alternative))
        if self.alternative != "two-sided" and method not in ONE_SIDED:
            raise DataError(
                f"method={method!r} gives only a two-sided test: use method='calibrated' or 'lr'"
            )

    def count(self, default: Callable[[], int]) -> int:
        return default() if self.resamples is None else checks.whole(self.resamples, "resamples")


class Outcome(NamedTuple):
    statistic: Any
    pvalue: Any
    mcse: Any = None


def chi_square(statistic: float, degrees: int) -> Outcome:
    return Outcome(statistic, special.chdtrc(degrees, statistic))


class Hypothesis(ABC):
    """A null hypothesis about one sample."""

    text: str
    source: Resampled

    def size(self) -> Size:
        return self.source.size()

    @abstractmethod
    def asymptotic(self, method: str, alternative: str) -> Outcome: ...

    @abstractmethod
    def simulated(self, method: str, alternative: str, key: int, numbers: Integers) -> Outcome: ...


@dataclass(frozen=True)
class OfQuantity(Hypothesis):
    """That a quantity is `x`, tested by the signed root that its interval inverts.

    `other` gives the outcome of any further method, from its name and the alternative.
    """

    text: str
    source: Problem
    x: float
    other: Callable[[str, str], Outcome]

    def asymptotic(self, method: str, alternative: str) -> Outcome:
        if method != "lr":
            return self.other(method, alternative)
        root = self.source.root(self.x)
        return Outcome(root**2, pvalues.normal(root, alternative))

    def simulated(self, method: str, alternative: str, key: int, numbers: Integers) -> Outcome:
        if math.isnan(root := self.source.root(self.x)):
            return Outcome(root, root)
        roots = self.source.null_roots(self.x, key, numbers)
        if method == "bootstrap":
            return of_squares(root, roots)
        return Outcome(root, *calibrated_pvalue(self.source, self.x, roots, alternative, key))


def of_squares(root: Any, simulated: Floats) -> Outcome:
    """The bootstrap test of the likelihood ratio itself, which ignores the root's sign."""
    return Outcome(root**2, *pvalues.upper_tail(root**2, simulated**2))


class Nested(Hypothesis):
    """That a smaller model holds, tested by the likelihood ratio against a larger one."""

    degrees: int

    @property
    @abstractmethod
    def ratio(self) -> float:
        """Twice the difference of the two maximised log-likelihoods."""

    @abstractmethod
    def null_ratios(self, key: int, numbers: Integers) -> Floats:
        """Its values in the resamples with these numbers, drawn from the smaller model's fit."""

    def asymptotic(self, method: str, alternative: str) -> Outcome:
        return chi_square(self.ratio, self.degrees)

    def simulated(self, method: str, alternative: str, key: int, numbers: Integers) -> Outcome:
        if math.isnan(ratio := self.ratio):
            return Outcome(ratio, ratio)
        pvalue, mcse = pvalues.upper_tail(ratio, self.null_ratios(key, numbers))
        if not self.source.is_exactly_resampled:  # such resamples may raise it, but not lower it
            pvalue = np.maximum(pvalue, chi_square(ratio, self.degrees).pvalue)
        return Outcome(ratio, pvalue, mcse)


def run_test(
    hypothesis: Hypothesis, request: TestRequest, methods: Collection[str]
) -> TestResult[float]:
    source, alternative = hypothesis.source, request.alternative
    method, note = (
        (request.method, "") if request.method else default_method(hypothesis.size(), "lr")
    )
    request.check(method, methods)
    if method in SIMULATED:
        numbers, note = np.arange(request.count(source.resamples)), source.assumption()
        found = hypothesis.simulated(method, alternative, stream_key(request.rng), numbers)
    else:
        found = hypothesis.asymptotic(method, alternative)
    if np.isnan(found.statistic):
        raise DataError(f"{hypothesis.text} is too far from the data to test by method={method!r}")
    if np.isnan(found.pvalue):
        raise DataError(
            "too many resamples under the null hypothesis cannot be fitted: use method='lr'"
        )
    statistic, pvalue, mcse = (None if part is None else float(part) for part in found)
    assert statistic is not None and pvalue is not None
    return TestResult(statistic, pvalue, method, hypothesis.text, alternative, mcse, note)
