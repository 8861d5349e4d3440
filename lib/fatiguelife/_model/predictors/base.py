"""What every predictor must say."""

from abc import ABC, abstractmethod
from typing import Any, Self

import numpy as np

from fatiguelife._arrays import Floats


class Predictor(ABC):
    """A function from `size` coefficients to a log median, or a log shape, for each row of data.

    `coef` may have leading axes, one for each sample. The searches limit the length of their steps,
    so a change of 1 in a coefficient should change the values by roughly 1.
    """

    @property
    @abstractmethod
    def size(self) -> int: ...

    @abstractmethod
    def value(self, coef: Floats) -> Floats:
        """The last axis has the rows of data."""

    @abstractmethod
    def jacobian(self, coef: Floats) -> Floats:
        """The last two axes have the rows of data and the coefficients."""

    @abstractmethod
    def rows(self, index: Any) -> Self:
        """The same function for some of the rows."""

    def curvature(self, coef: Floats, weights: Floats) -> Any:
        """The weighted sum of the rows' Hessians. Leaving it out slows a search, and makes the
        standard errors of a curved predictor approximate."""
        return 0.0

    def nearest(self, values: Floats, counts: Floats) -> Floats:
        """Coefficients that roughly give these values, by one least squares step from zero."""
        zero, root = np.zeros(self.size), np.sqrt(counts)
        weighted = self.jacobian(zero) * root[:, None]
        inverse = np.linalg.pinv(weighted.T @ weighted, hermitian=True)
        return np.asarray(((values - self.value(zero)) * root) @ weighted @ inverse)
