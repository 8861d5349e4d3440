"""The common errors that `check` tries. `docs/checking-a-paper.md` lists them for the user."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from scipy import stats

from fatiguelife._data.sample import Sample
from fatiguelife._errors import DataError
from fatiguelife.audit._check.answers import Answer, Case, penalty
from fatiguelife.audit._check.questions import DISTANCES, LIKELIHOODS, TESTS, Question

# What an error gives for a question, or None if it has no bearing on that.
Slip = Callable[[Question], Answer | None]

# A failure's log density holds these two terms with no parameter, which authors leave out in part.
_CONSTANTS = {
    "": 0.0,
    "log √(2π)": math.log(2 * math.pi) / 2,
    "log 2√(2π)": math.log(8 * math.pi) / 2,
}
_LEFT_OUT = "A constant omitted from the log-likelihood: {} for each failure"
_POWERS = {"": 0.0, "log t": 1.0, "1.5 log t": 1.5}


def _of_the_data(case: Case) -> dict[str, Slip]:
    sample, reading = case.sample, case.reading
    if not (sample.censored and sample.failures):
        return {}

    def all_failed(kept: Any) -> Slip:
        ends = sample.lower[kept], sample.times[kept]
        changed = Sample.intervals(*ends, sample.counts[kept], entry=sample.entry[kept])
        covariates = {name: values[kept] for name, values in reading.covariates.items()}
        return case.with_reading(replace(reading, sample=changed, covariates=covariates)).answer

    return {
        "Censored units omitted": all_failed(sample.failed),
        "Censored units counted as failures": all_failed(slice(None)),
    }


def _exact(case: Case, question: Question, **changes: Any) -> float:
    found = case.answer(replace(question, **changes))
    if not isinstance(found, float):
        raise DataError("this error is not tried on a simulated number")
    return found


def _of_the_likelihood(case: Case) -> dict[str, Slip]:
    sample = case.sample
    timed = sample.failed & (sample.lower == sample.times)
    logs, counts = np.log(sample.times[timed]), sample.counts[timed]

    def without(constant: float, power: float, question: Question) -> float | None:
        if question.subject not in LIKELIHOODS:
            return None
        left_out = float(counts @ (constant + power * logs))
        return _exact(case, question) + LIKELIHOODS[question.subject] * left_out

    def counted(fewer: int, n: int, question: Question) -> float | None:
        if not penalty(question.subject, case.parameters, n):
            return None
        return -2 * case.model.loglik + penalty(question.subject, case.parameters - fewer, n)

    slips: dict[str, Slip] = {
        _LEFT_OUT.format(" + ".join(filter(None, [a, b]))): (partial(without, constant, power))
        for a, constant in _CONSTANTS.items()
        for b, power in _POWERS.items()
        if a or b
    }
    return slips | {
        "The sign of the log-likelihood or criterion reversed": lambda q: (
            -_exact(case, q) if q.subject in LIKELIHOODS else None
        ),
        "One parameter not counted": partial(counted, 1, sample.n),
        "The number of failures used as the sample size": partial(
            counted, 0, max(sample.failures, 1)
        ),
    }


def _of_the_method(case: Case) -> dict[str, Slip]:
    def instead(applies: Callable[[Question], bool], **changes: Any) -> Slip:
        return lambda q: case.answer(replace(q, **changes)) if applies(q) else None

    def is_wald(question: Question) -> bool:
        return question.is_limit and question.method == "wald"

    def in_tens(question: Question) -> float | None:
        return _exact(case, question) / math.log(10) if question.term else None

    return {
        "The modified moment estimator used instead of maximum likelihood": instead(
            lambda q: q.method == "ml", method="moments"
        ),
        "The expected information used instead of the observed": instead(
            lambda q: q.part == "se" or is_wald(q), information="expected"
        ),
        "The variance reported as the standard error": lambda q: (
            _exact(case, q) ** 2 if q.part == "se" else None
        ),
        "The Wald interval computed on the log scale": instead(is_wald, method="wald_log"),
        "A profile likelihood interval used instead of the Wald interval": instead(
            is_wald, method="profile"
        ),
        "A one-sided confidence bound used instead of a two-sided interval": instead(
            is_wald, side="one"
        ),
        "The Wald test used instead of the likelihood ratio test": instead(
            lambda q: q.subject in TESTS and q.method == "lr", method="wald"
        ),
        "The p-value halved": lambda q: _exact(case, q) / 2 if q.subject == "pvalue" else None,
        "Logarithms taken to base 10": in_tens,
    }


def _of_the_fit(case: Case) -> dict[str, Slip]:
    n = case.sample.n

    def other_form(question: Question) -> float | None:
        name = question.subject
        if name not in DISTANCES or question.part:
            return None
        plain = name.removesuffix("_modified")
        return _exact(case, question, subject=plain if plain != name else f"{name}_modified")

    def as_if_known(tail: Callable[[float], float], question: Question) -> float | None:
        if (question.subject, question.part) != ("ks", "pvalue"):
            return None
        return float(tail(_exact(case, question, part="")))

    known = "The estimated parameters treated as known, with Kolmogorov's {} distribution"
    return {
        "The unmodified and modified statistics exchanged": other_form,
        known.format("exact"): partial(as_if_known, lambda d: stats.kstwo.sf(d, n)),
        known.format("limiting"): partial(as_if_known, lambda d: stats.kstwobign.sf(d * n**0.5)),
    }


def common(case: Case) -> dict[str, Slip]:
    """By name. Those of the last digit are not here, since they need no computing."""
    return _of_the_data(case) | _of_the_likelihood(case) | _of_the_method(case) | _of_the_fit(case)
