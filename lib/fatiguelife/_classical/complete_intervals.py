"""Intervals for α and β that use the expected information of a complete sample.

Each function gives a row of limits for each sample, one for each of `fractions`.
"""

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats
from fatiguelife._classical import expansions
from fatiguelife._inference.ordering import order_statistics
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.parameters import ParameterBatch


def _with_error(alpha: Floats, beta: Floats, n: float, parameter: str) -> tuple[Floats, Floats]:
    """The estimate, and its standard error."""
    if parameter == "alpha":
        return alpha, alpha * (2 * n) ** -0.5
    return beta, beta * (n * expansions.information(alpha)) ** -0.5


def _fitted(batch: SampleBatch) -> tuple[Floats, Floats]:
    return batch.free.alpha[:, None], batch.free.beta[:, None]


def asymptotic(batch: SampleBatch, parameter: str, fractions: Floats) -> Floats:
    estimate, error = _with_error(*_fitted(batch), batch.n, parameter)
    return np.maximum(estimate + special.ndtri(fractions) * error, 0.0)


def bias_corrected(batch: SampleBatch, parameter: str, fractions: Floats) -> Floats:
    alpha, beta = _fitted(batch)
    of_alpha, of_beta = expansions.relative_biases(alpha, batch.n)
    estimate, error = _with_error(alpha * (1 - of_alpha), beta * (1 - of_beta), batch.n, parameter)
    return np.maximum(estimate + special.ndtri(fractions) * error, 0.0)


def bootstrap_t(
    batch: SampleBatch, parameter: str, fractions: Floats, refits: ParameterBatch
) -> Floats:
    estimate, error = _with_error(*_fitted(batch), batch.n, parameter)
    again, its_error = _with_error(refits.alpha, refits.beta, batch.n, parameter)
    pivots = order_statistics((again - estimate) / its_error, 1 - fractions)
    return np.maximum(estimate - pivots * error, 0.0)


def bca(batch: SampleBatch, parameter: str, fractions: Floats, refits: ParameterBatch) -> Floats:
    """Efron's acceleration is a sixth of the score's skewness: that of χ²ₙ for α, and 0 for β."""
    again, estimate = getattr(refits, parameter), getattr(batch.free, parameter)[:, None]
    below = ((again < estimate).sum(axis=1, keepdims=True) + 0.5) / (again.shape[1] + 1)
    shift = special.ndtri(below)
    acceleration = np.sqrt(8 / batch.n) / 6 if parameter == "alpha" else 0.0
    z = shift + special.ndtri(fractions)
    return order_statistics(again, special.ndtr(shift + z / np.maximum(1 - acceleration * z, 1e-9)))
