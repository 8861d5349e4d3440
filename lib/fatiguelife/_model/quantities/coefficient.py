"""Quantities that are the value of one predictor, at a setting that is made for the purpose."""

from fatiguelife._arrays import Floats
from fatiguelife._model.lifetimes import Lifetimes
from fatiguelife._model.quantities.base import Quantity, Signed


class MedianRatio(Quantity):
    """Its setting has the `Difference` of two log medians in place of a log median."""

    grows_with_life = False

    def of(self, lives: Lifetimes) -> Floats:
        return lives.log_median

    def pinned(self, x: float) -> tuple[float, float]:
        return x, 0.0


class Coefficient(Signed, MedianRatio):
    """A coefficient of the log median. Its setting is one row of the predictor's `terms`."""


class ShapeCoefficient(Signed):
    """The same for a coefficient of the log shape."""

    set_by = "shape"
    grows_with_life = False

    def of(self, lives: Lifetimes) -> Floats:
        return lives.log_shape
