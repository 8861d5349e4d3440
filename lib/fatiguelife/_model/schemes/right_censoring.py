"""Repeat a life test in which each group of units follows a stopping rule."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from fatiguelife._arrays import Integers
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
        lives, units = lives.at(self.rows), self.rows.size
        of_lives, of_waits = np.random.default_rng(key), None
        if any(rule.is_random for _, rule in self.rules):
            of_waits = np.random.default_rng([key, 1])
        step, total = max(CHUNK // units, 1), int(numbers[-1]) + 1
        for done in range(0, total, step):
            shape = min(step, total - done), units
            chosen = numbers[(numbers >= done) & (numbers < done + step)] - done
            scores = of_lives.standard_normal(shape)[chosen]
            waits = of_waits.exponential(size=shape)[chosen] if of_waits else scores
            if chosen.size:
                y, ends = lives.log_time(scores), np.empty(scores.shape)
                for group, rule in self.rules:
                    ends[:, group] = rule.stops(y[:, group], waits[:, group])
                yield self.rows, Observations(np.minimum(y, ends), y <= ends, np.ones(y.shape))
