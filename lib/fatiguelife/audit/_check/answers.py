"""The right value of each quantity, for one set of data."""

import math
import re
import warnings
from dataclasses import replace
from functools import cache, cached_property
from typing import Any

from scipy import special

from fatiguelife._analysis import models
from fatiguelife._data import checks
from fatiguelife._errors import DataError, DataWarning
from fatiguelife._fits.fit import Fit
from fatiguelife._fits.regression import Regression
from fatiguelife._goodness.testing import goodness_of_fit
from fatiguelife._inference.results import Interval
from fatiguelife._reading.interpretation import Reading
from fatiguelife.audit._check.questions import DISTANCES, LIKELIHOODS, TESTS, Question
from fatiguelife.audit._simulated import Simulated

Answer = float | Simulated
RESAMPLES = 4999
_TIMES = ("beta", "quantile")


def _answer(value: float, mcse: float | None) -> Answer:
    return float(value) if mcse is None else Simulated(value, mcse, RESAMPLES)


def penalty(criterion: str, parameters: int, n: int) -> float:
    """What an information criterion adds to −2 log L."""
    if criterion == "aicc":
        if n <= parameters + 1:
            raise DataError(f"aicc needs more than {parameters + 1} units")
        return 2 * parameters * n / (n - parameters - 1)
    each = {"aic": 2, "bic": math.log(n), "hqic": 2 * math.log(math.log(max(n, 2)))}
    return parameters * each.get(criterion, 0)


class Case:
    """Data and their model. A question that they cannot answer raises `DataError`."""

    def __init__(self, reading: Reading, formula: str | None, seed: int) -> None:
        self.reading, self.sample, self.formula = reading, reading.sample, formula
        self._random: dict[str, Any] = {"resamples": RESAMPLES, "rng": seed}
        self._interval = cache(self._find_interval)
        self._distance = cache(self._find_distance)

    @cached_property
    def model(self) -> Fit | Regression:
        return models.fit_reading(self.reading, self.formula)

    @property
    def parameters(self) -> int:
        return len(self.model.cov)

    def with_reading(self, reading: Reading) -> "Case":
        return Case(reading, self.formula, self._random["rng"])

    def require_sense(self, question: Question) -> None:
        """Refuse settings that name what these data and this formula do not have."""
        name = question.term or question.tested
        if self.formula is None:
            if question.term or question.at or name not in ("", "alpha", "beta"):
                raise DataError(
                    "coefficients and covariates belong to a regression: give `formula=`"
                )
        elif question.subject in (*_TIMES, "survival"):
            if set(dict(question.at)) != set(self.reading.covariates):
                wanted = ",".join(f"{name}=..." for name in self.reading.covariates)
                raise DataError(
                    f"in a regression, {question.subject} needs the setting at={wanted}"
                )
            self._regression.distribution(*self._where(question))
        elif name and question.tested != "alpha":
            self._term(name)

    def answer(self, question: Question) -> Answer:
        subject = question.subject
        if subject in LIKELIHOODS:
            extra = penalty(subject, self.parameters, self.sample.n)
            return LIKELIHOODS[subject] * self.model.loglik + extra
        if subject in DISTANCES:
            statistic, pvalue = self._distance(subject, bool(question.part))
            return pvalue if question.part else statistic
        if subject in TESTS:
            return self._test(question)
        if question.is_limit:
            return self._limit(question)
        return self._error(question) if question.part else self._estimate(question)

    @property
    def _regression(self) -> Regression:
        assert isinstance(self.model, Regression)
        return self.model

    def _single(self, what: str) -> Fit:
        if not isinstance(self.model, Fit):
            raise DataError(f"{what} is available only for a single sample, not for a regression")
        return self.model

    def _term(self, text: str) -> str:
        """By its name, with any spacing, or as b0, b1 and so on."""
        names = list(self._regression.coef.index)
        known = {f"b{k}": name for k, name in enumerate(names)}
        known |= {re.sub(r"\s", "", name): name for name in names}
        return known[checks.choice(re.sub(r"\s", "", text), "the coefficient", known)]

    def _where(self, question: Question) -> list[dict[str, Any]]:
        return (
            [] if self.formula is None else [models.covariates_at(dict(question.at), self.reading)]
        )

    def _find_interval(self, question: Question) -> Interval:
        model: Any = self.model
        options = {"level": question.level, "method": question.method, **self._random}
        if question.subject == "survival":
            return model.survival(question.time, *self._where(question), **options)
        if question.subject == "quantile" or (question.subject == "beta" and self.formula):
            return model.quantile(question.p, *self._where(question), **options)
        return model.interval(
            self._term(question.term) if question.term else question.subject, **options
        )

    def _wald(self, question: Question, method: str = "wald") -> Interval:
        """So narrow that at most one bound is cut off at the end of its range."""
        return self._interval(replace(question, part="", method=method, level=0.5))

    def _estimate(self, question: Question) -> Answer:
        if question.method in ("", "ml"):
            return self._wald(question).estimate
        method: Any = question.method
        found = self._single(f"method={method}").estimate(method, **self._random)
        mcse = found.mcse[question.subject == "beta"] if found.mcse else None
        return _answer(getattr(found, question.subject), mcse)

    def _error(self, question: Question) -> float:
        z = float(special.ndtri(0.75))
        if question.information == "expected":
            complete = self.sample.scheme == "complete" and self.formula is None
            if not complete or question.subject not in ("alpha", "beta"):
                raise DataError(
                    "the expected information is available only for α and β in a complete sample"
                )
            found = self._wald(question, "asymptotic")
            return (found.high - found.estimate) / z
        found = self._wald(question)
        if question.subject in _TIMES:  # the Wald interval for a time is on the log scale
            return found.estimate * math.log(found.high / found.estimate) / z
        return max(found.high - found.estimate, found.estimate - found.low) / z

    def _limit(self, question: Question) -> Answer:
        level = question.level if question.side == "both" else 2 * question.level - 1
        if question.method not in ("wald", "wald_log"):
            found = self._interval(replace(question, part="", level=level))
            mcse = found.mcse[question.part == "high"] if found.mcse else None
            return _answer(getattr(found, question.part), mcse)
        estimate, z = self._wald(question).estimate, float(special.ndtri((1 + level) / 2))
        step = self._error(question) * (z if question.part == "high" else -z)
        if question.method == "wald":
            return estimate + step
        if question.subject == "coefficient" or not estimate:
            raise DataError("method=wald_log applies only to a quantity that must be positive")
        return estimate * math.exp(min(step / estimate, 700))

    def _test(self, question: Question) -> Answer:
        model: Any = self.model
        options, null = {"method": question.method, **self._random}, question.hypothesis
        if self.formula is None or question.tested == "alpha":
            found = model.test(**{question.tested: null}, **options)
        else:
            found = model.test({self._term(question.tested): null}, **options)
        return (
            found.statistic
            if question.subject == "statistic"
            else _answer(found.pvalue, found.mcse)
        )

    def _find_distance(self, name: Any, with_pvalue: bool) -> tuple[float, Answer]:
        sample = self._single("a goodness-of-fit statistic").sample
        random = self._random if with_pvalue else {"resamples": 19}
        # A paper's test makes no allowance for rounded times, so ours must not.
        with warnings.catch_warnings(action="ignore", category=DataWarning):
            found = goodness_of_fit(sample, name, **random)
        return found.statistic, _answer(found.pvalue, found.mcse)
