"""A distribution with a predictor for each of its two parameters."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._model.distributions.base import Distribution
from fatiguelife._model.lifetimes import Lifetimes
from fatiguelife._model.predictors.base import Predictor
from fatiguelife._model.predictors.linear import Constant


class Terms(NamedTuple):
    """A value for each sample and row, with its derivatives in the log shape and the log median."""

    value: Any
    by_shape: Any
    by_median: Any
    by_shape_shape: Any
    by_shape_median: Any
    by_median_median: Any


class Expansion(NamedTuple):
    """A function of θ for each sample, with its gradient and Hessian."""

    value: Floats
    gradient: Floats
    hessian: Floats


@dataclass(frozen=True, eq=False)
class Model:
    """Its parameter vector θ has the coefficients of `shape`, and then those of `location`.

    A model with one row is called a setting. It says where a quantity is wanted.
    """

    distribution: Distribution
    shape: Predictor
    location: Predictor

    @classmethod
    def common(cls, distribution: Distribution, rows: int) -> "Model":
        """One shape and one median for all the rows."""
        return cls(distribution, Constant.for_rows(rows), Constant.for_rows(rows))

    @property
    def size(self) -> int:
        return self.shape.size + self.location.size

    @property
    def has_common_shape(self) -> bool:
        return isinstance(self.shape, Constant)

    def split(self, theta: Floats) -> tuple[Floats, Floats]:
        return theta[..., : self.shape.size], theta[..., self.shape.size :]

    def rows(self, index: Any) -> "Model":
        return Model(self.distribution, self.shape.rows(index), self.location.rows(index))

    def lifetimes(self, theta: Floats) -> Lifetimes:
        of_shape, of_location = self.split(theta)
        values = self.shape.value(of_shape), self.location.value(of_location)
        return Lifetimes(self.distribution, *values)

    def total(self, theta: Floats, terms: Terms) -> Expansion:
        """The sum of the terms over the rows, differentiated in θ by the chain rule."""
        of_shape, of_location = self.split(theta)
        a, m = self.shape.jacobian(of_shape), self.location.jacobian(of_location)
        aa = _product(a, terms.by_shape_shape, a) + self.shape.curvature(of_shape, terms.by_shape)
        am = _product(a, terms.by_shape_median, m)
        mm = _product(m, terms.by_median_median, m)
        mm += self.location.curvature(of_location, terms.by_median)
        gradient = np.concatenate([terms.by_shape[:, None] @ a, terms.by_median[:, None] @ m], 2)
        hessian = np.block([[aa, am], [am.swapaxes(1, 2), mm]])
        return Expansion(terms.value.sum(axis=1), gradient[:, 0], hessian)


def _product(left: Floats, weights: Floats, right: Floats) -> Floats:
    """leftᵀ·diag(weights)·right for each sample."""
    if left.ndim == right.ndim == 2 and len(weights) > 1:  # one large product is much quicker
        pairs = (left[:, :, None] * right[:, None]).reshape(len(left), -1)
        return (weights @ pairs).reshape(len(weights), left.shape[1], -1)
    return (left.swapaxes(-1, -2) * weights[:, None]) @ right
