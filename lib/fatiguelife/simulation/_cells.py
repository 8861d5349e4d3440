"""The cells of a study, and the computation of one of them."""

import hashlib
import itertools
import json
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol, Self, TypeAlias, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from fatiguelife._arrays import Floats
from fatiguelife._errors import DataError

Cell: TypeAlias = Mapping[str, Any]
Row: TypeAlias = dict[str, Any]
# The labels of a result, its estimate and standard error, and the number of samples left out.
Summarised: TypeAlias = tuple[tuple[Any, ...], float, float, int]


@runtime_checkable
class SelfSummarising(Protocol):
    """A batch that knows its own summaries, as `Performance` does.

    That is not imported, so that an edit to it reruns only the studies that use it.
    """

    _labels: tuple[str, ...]
    _size: int

    def _pooled(self, batches: Sequence[Self]) -> Iterator[Summarised]: ...


Replicate: TypeAlias = Callable[..., Mapping[Any, ArrayLike] | SelfSummarising]
Summarise: TypeAlias = Callable[..., Mapping[Any, tuple[float, float]]]

RESULT_COLUMNS = ("estimate", "mcse", "replications", "failed")


def grid(*blocks: Mapping[str, Any]) -> list[dict[str, Any]]:
    """Return the cells of a factorial design, as a list of dictionaries for `run`.

    Each block maps the names of parameters to a value or a list of values, and contributes every
    combination of them. A cell that occurs in several blocks is listed once.

    Examples
    --------
    >>> grid({"n": [10, 20], "alpha": 0.5}, {"n": 20, "alpha": [0.5, 1]})
    [{'n': 10, 'alpha': 0.5}, {'n': 20, 'alpha': 0.5}, {'n': 20, 'alpha': 1}]
    """
    cells: dict[str, dict[str, Any]] = {}
    for block in blocks:
        axes = [[value] if np.ndim(value) == 0 else value for value in block.values()]
        for values in itertools.product(*axes):
            cell = dict(zip(block, values, strict=True))
            cells.setdefault(cell_key(cell), cell)
    return list(cells.values())


def cell_key(cell: Cell) -> str:
    """A cell's identity: the same for 1 and 1.0, and for any order of its parameters."""
    plain = {}
    for name, value in cell.items():
        if not isinstance(value, str | int | float | np.integer | np.floating):
            raise DataError(f"the cell parameter {name} must be a number or text, not {value!r}")
        plain[name] = value if isinstance(value, str) else float(value)
    return hashlib.sha256(json.dumps(plain, sort_keys=True).encode()).hexdigest()[:32]


class _Moments:
    """A running mean and variance that skips NaN (Chan's update)."""

    def __init__(self) -> None:
        self.count, self.mean, self.squares = 0, 0.0, 0.0

    def add(self, values: Floats) -> None:
        values = values[~np.isnan(values)]
        if values.size:
            mean, total = float(values.mean()), self.count + values.size
            shift = mean - self.mean
            self.squares += float(((values - mean) ** 2).sum())
            self.squares += shift**2 * self.count * values.size / total
            self.mean += shift * values.size / total
            self.count = total

    def estimate(self) -> tuple[float, float]:
        if self.count < 2:
            return (self.mean if self.count else math.nan), math.nan
        return self.mean, math.sqrt(self.squares / (self.count - 1) / self.count)


@dataclass(frozen=True)
class Plan:
    """All that decides a cell's result, apart from the cell."""

    replicate: Replicate
    summarise: Summarise | None
    labels: tuple[str, ...]
    replications: int
    batch: int
    seed: int

    def compute(self, cell: Cell, after_batch: Callable[[int], None] | None = None) -> list[Row]:
        # Once it has freed a block this large, glibc stops giving memory back after every batch.
        np.empty(30 * 2**20, np.uint8)
        stream = np.random.SeedSequence(self.seed, spawn_key=(int(cell_key(cell), 16),))
        rng = np.random.Generator(np.random.PCG64(stream))
        moments: dict[Any, _Moments] = {}
        kept: dict[Any, list[Floats]] = {}
        whole: list[SelfSummarising] = []
        incomplete = 0
        for size, outcomes in self._batches(rng, cell, whole):
            for key, values in outcomes.items():
                if self.summarise:
                    kept.setdefault(key, []).append(values)
                else:
                    moments.setdefault(key, _Moments()).add(values)
            incomplete += int(np.isnan(list(outcomes.values())).any(axis=0).sum())
            if after_batch:
                after_batch(size)
        if whole:
            return self._pooled(whole, cell)
        if self.summarise:
            joined = {key: np.concatenate(parts) for key, parts in kept.items()}
            summary = self.summarise(joined, **cell)
            return [self._row(key, *pair, incomplete) for key, pair in summary.items()]
        return [
            self._row(k, *m.estimate(), self.replications - m.count) for k, m in moments.items()
        ]

    def _batches(
        self, rng: np.random.Generator, cell: Cell, whole: list[SelfSummarising]
    ) -> Iterator[tuple[int, dict[Any, Floats]]]:
        """A batch that summarises itself is added to `whole`, and has no separate outcomes."""
        for start in range(0, self.replications, self.batch):
            size = min(self.batch, self.replications - start)
            returned = self.replicate(rng, size, **cell)
            if not isinstance(returned, Mapping) and isinstance(returned, SelfSummarising):
                whole.append(self._checked(returned, size))
                returned = {}
            outcomes = {key: np.array(values, dtype=float) for key, values in returned.items()}
            for key, values in outcomes.items():
                if values.shape != (size,):
                    raise DataError(
                        f"the outcome {key!r} has shape {values.shape}, but needs one value for "
                        f"each of the {size} replications asked for"
                    )
            yield size, outcomes

    def _checked(self, batch: SelfSummarising, size: int) -> SelfSummarising:
        if self.summarise or len(self.labels) != len(batch._labels):
            raise DataError(
                f"replicate returned a Performance, so give labels={list(batch._labels)} and no "
                "summarise"
            )
        if batch._size != size:
            raise DataError(
                f"the methods have results for {batch._size} samples, but need one for each of the "
                f"{size} replications asked for"
            )
        return batch

    def _pooled(self, batches: list[SelfSummarising], cell: Cell) -> list[Row]:
        try:
            return [self._row(*found) for found in batches[0]._pooled(batches)]
        except DataError as error:
            raise DataError(f"in the cell {dict(cell)}, {error}") from error.__cause__

    def _row(self, key: Any, estimate: float, mcse: float, failed: int) -> Row:
        parts = key if isinstance(key, tuple) else (key,)
        if len(parts) != len(self.labels):
            raise DataError(
                f"the outcome {key!r} must have one part for each of the labels {self.labels}"
            )
        plain = [part.item() if isinstance(part, np.generic) else part for part in parts]
        numbers = float(estimate), float(mcse), self.replications, failed
        return dict(zip(self.labels + RESULT_COLUMNS, [*plain, *numbers], strict=True))
