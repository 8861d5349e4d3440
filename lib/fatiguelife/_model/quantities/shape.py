"""The shape parameter."""

import math
from dataclasses import dataclass

from fatiguelife._arrays import Floats
from fatiguelife._model.lifetimes import Scored
from fatiguelife._model.quantities.base import Quantity

# A limiting fit gives half its units a life of zero or infinity. The statistics of a test have a
# limit there, as they have when the shape shrinks to nothing, and have reached it at these shapes.
LEAST_SHAPE, GREATEST_SHAPE = 1e-9, 1e4


@dataclass(frozen=True)
class Shape(Quantity):
    """The shape to the `power` 1 or −1. The second gives the Weibull's usual shape parameter."""

    power: float = 1.0

    set_by = "shape"
    grows_with_life = False
    has_plain_wald = True

    def of(self, lives: Scored) -> Floats:
        return self.power * lives.log_shape

    def to_simulate(self, x: float) -> float:
        low, high = math.log(LEAST_SHAPE), math.log(GREATEST_SHAPE)
        return self.power * min(max(self.power * x, low), high)


ALPHA = Shape("alpha")
