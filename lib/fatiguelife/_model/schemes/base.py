"""What every censoring scheme must say."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any, ClassVar

import numpy as np

from fatiguelife._arrays import Floats, Integers
from fatiguelife._model.lifetimes import Lifetimes
from fatiguelife._model.observations import Observations

CHUNK = 200_000  # lifetimes held at once
INSTEAD = "use method='profile' for an interval or method='lr' for a test"


class Scheme(ABC):
    """How the lifetimes of a sample's units became its observations."""

    assumption = ""  # anything that it takes for granted and the data do not show
    is_exact = True  # False if it only approximates the way in which the units were inspected

    @abstractmethod
    def resamples(
        self, lives: Lifetimes, key: int, numbers: Integers
    ) -> Iterator[tuple[Integers, Observations]]:
        """Repetitions of the test, a part at a time, with the sample's row for each column.

        `lives` has a distribution for each row of the sample. A repetition depends only on `key`
        and its own number, so it is the same in any selection of `numbers`, which are in order.
        """


class StoppingRule(ABC):
    """When the units of one group are taken off test, if they have not failed."""

    is_random: ClassVar[bool] = True

    @property
    @abstractmethod
    def complexity(self) -> int:
        """Of several rules that could have given the data, the least complex is assumed."""

    @abstractmethod
    def stops(self, lives: Floats, waits: Floats) -> Any:
        """A censoring time for each lifetime. `waits` has a standard exponential for each."""


def most_failures(expected: Any) -> Any:
    """A count that a sum of independent failures exceeds with a chance below 10⁻²⁰."""
    if isinstance(expected, float):
        return int(expected + 10 * math.sqrt(expected) + 40)
    return (expected + 10 * np.sqrt(expected) + 40).astype(np.int64)
