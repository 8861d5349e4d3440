"""The laws that a regression can have, each as the distribution of log life about its median."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy import special

from fatiguelife._kernels.regression import terms as regression_terms

_LOG_LOG_2 = math.log(math.log(2))


def _extreme_value(score: Any) -> Any:
    """The smallest extreme value with this normal score, less its median."""
    early = np.minimum(score, -30.0)  # where the cumulative hazard would underflow
    with np.errstate(divide="ignore"):
        return (
            np.where(score < -30, special.log_ndtr(early), np.log(-special.log_ndtr(-score)))
            - _LOG_LOG_2
        )


def _normal_score(extreme_value: Any) -> Any:
    with np.errstate(over="ignore"):
        return -special.ndtri_exp(-np.exp(extreme_value + _LOG_LOG_2))


def _unchanged(score: Any) -> Any:
    return score


class Law(NamedTuple):
    """`standard` turns a normal score into the law's own, and `normal` turns it back.

    `constant` is what the kernel leaves out of the log density of each log life.
    """

    code: int
    constant: float
    standard: Callable[[Any], Any] = _unchanged
    normal: Callable[[Any], Any] = _unchanged

    @property
    def is_sinh_normal(self) -> bool:
        return self.code == regression_terms.BIRNBAUM_SAUNDERS

    def residual(self, alpha: Any, score: Any) -> Any:
        """How far the log life with this normal score lies above the log median."""
        spread = alpha * self.standard(score)
        return 2 * np.arcsinh(spread / 2) if self.is_sinh_normal else spread

    def score(self, alpha: Any, residual: Any) -> Any:
        with np.errstate(over="ignore"):
            spread = 2 * np.sinh(residual / 2) if self.is_sinh_normal else residual
        return self.normal(spread / alpha)


BIRNBAUM_SAUNDERS = Law(regression_terms.BIRNBAUM_SAUNDERS, -math.log(8 * math.pi) / 2)
RIVALS = {
    "weibull": Law(regression_terms.WEIBULL, _LOG_LOG_2, _extreme_value, _normal_score),
    "lognormal": Law(regression_terms.LOGNORMAL, -math.log(2 * math.pi) / 2),
}
