"""Statistics for a hypothesis on α or β, each χ² with one degree of freedom in large samples."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._classical.expansions import bartlett_constants
from fatiguelife._errors import DataError
from fatiguelife._one_sample.batch import Maxima, SampleBatch


@dataclass(frozen=True)
class Restriction:
    """`parameter` = `value`, in every row of a batch."""

    batch: SampleBatch
    parameter: str
    value: float

    @property
    def restricted(self) -> Maxima:
        return self.batch.with_value(self.parameter, self.value)

    @property
    def estimate(self) -> Floats:
        return self.batch.free.alpha if self.parameter == "alpha" else self.batch.free.beta

    @property
    def relative_score(self) -> Floats:
        """The score at the restricted maximum, times the value under test."""
        return self.restricted.d_a if self.parameter == "alpha" else self.restricted.d_b

    def relative_variance(self, at: Maxima) -> Floats:
        return at.relative_covariance()[0 if self.parameter == "alpha" else 2]


def bartlett(null: Restriction) -> Floats:
    batch, restricted = null.batch, null.restricted
    batch.require_complete("method='bartlett'", "use method='calibrated' or 'lr'")
    constant = bartlett_constants(restricted.alpha)[null.parameter == "beta"]
    return np.maximum(2 * (batch.free.loglik - restricted.loglik), 0.0) / (1 + constant / batch.n)


def gradient(null: Restriction) -> Floats:
    return np.maximum(null.relative_score * (null.estimate / null.value - 1), 0.0)


def adjusted_gradient(null: Restriction) -> Floats:
    """The gradient statistic at the bias-reduced α of Ng, Kundu and Balakrishnan (2006)."""
    batch = null.batch
    if null.parameter != "alpha":
        raise DataError("the adjusted gradient test is for alpha only: use method='gradient'")
    batch.require_known_times("the adjusted gradient test", "use method='gradient'")
    last_failure = batch.times.max(axis=1, where=batch.failed, initial=0.0, keepdims=True)
    if not (batch.failed | (batch.times == last_failure)).all():
        raise DataError(
            "the adjusted gradient test needs a complete or type II censored sample: use "
            "method='gradient'"
        )
    shrinkage = 1 - (1 + 2.5 * (1 - batch.failures / batch.n)) / batch.n
    return np.maximum(null.relative_score * (null.estimate / shrinkage / null.value - 1), 0.0)


def wald(null: Restriction) -> Floats:
    return (1 - null.value / null.estimate) ** 2 / null.relative_variance(null.batch.free)


def score(null: Restriction) -> Floats:
    """Negative where the observed information under the hypothesis is not positive definite."""
    return null.relative_score**2 * null.relative_variance(null.restricted)


STATISTICS: dict[str, Callable[[Restriction], Floats]] = {
    "bartlett": bartlett,
    "gradient": gradient,
    "adjusted_gradient": adjusted_gradient,
    "wald": wald,
    "score": score,
}
