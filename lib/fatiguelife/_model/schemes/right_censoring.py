"""Repeat a life test in which each group of units follows a stopping rule."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from fatiguelife._arrays import Floats, Integers
from fatiguelife._model.lifetimes import Lifetimes
from fatiguelife._model.observations import Observations
from fatiguelife._model.schemes.base import CHUNK, Scheme, StoppingRule


@dataclass(frozen=True, eq=False)
class RightCensoring(Scheme):
    """`rows` has the sample's row for each unit. Each of `rules` has its units' places."""

    rows: Integers
    rules: Sequence[tuple[Any, StoppingRule]]

    def resamples(
        self, lives: Lifetimes, key: int, numbers: Integers
    ) -> Iterator[tuple[Integers, Observations]]:
        lives, is_random = lives.at(self.rows), any(rule.is_random for _, rule in self.rules)
        for scores, waits in _variates(key, self.rows.size, is_random, numbers):
            y, ends = lives.log_time(scores), np.empty(scores.shape)
            for group, rule in self.rules:
                ends[:, group] = rule.stops(y[:, group], waits[:, group])
            yield self.rows, Observations(np.minimum(y, ends), y <= ends, np.ones(y.shape))


def _variates(
    key: int, units: int, with_waits: bool, numbers: Integers
) -> Iterator[tuple[Floats, Floats]]:
    """The normal scores and the exponential waits of these resamples, a part at a time."""
    total = int(numbers[-1]) + 1
    if (rounded := 1 << (total - 1).bit_length()) * units <= 2 * CHUNK:
        parts: Iterable[tuple[int, Floats, Floats]] = _kept(key, units, with_waits, rounded)
    else:
        parts = _drawn(key, units, with_waits, total)
    for first, scores, waits in parts:
        if (chosen := numbers[(numbers >= first) & (numbers < first + len(scores))] - first).size:
            yield (own := scores[chosen]), waits[chosen] if with_waits else own


def _drawn(
    key: int, units: int, with_waits: bool, total: int
) -> Iterator[tuple[int, Floats, Floats]]:
    """For the first `total` resamples. Each part comes with the number of its first."""
    of_lives, step = np.random.default_rng(key), max(CHUNK // units, 1)
    of_waits = np.random.default_rng([key, 1]) if with_waits else None
    for first in range(0, total, step):
        scores = of_lives.standard_normal((min(step, total - first), units))
        yield first, scores, of_waits.exponential(size=scores.shape) if of_waits else scores


@lru_cache(maxsize=2)
def _kept(key: int, units: int, with_waits: bool, total: int) -> list[tuple[int, Floats, Floats]]:
    """The search for a bound asks many times for a few resamples, from anywhere in the stream."""
    return list(_drawn(key, units, with_waits, total))
