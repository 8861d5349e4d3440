"""Checked samples of equal length, and the maxima of their likelihoods."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._kernels import maximise, rows
from fatiguelife._kernels.likelihood import WORK_ROWS
from fatiguelife._model.sample import Sample


class Status(IntEnum):
    """Whether a sample has a maximum likelihood estimate and, if not, why."""

    OK = maximise.OK
    NO_FAILURES = maximise.NO_FAILURES
    """Every unit is still running."""
    NO_SPREAD = maximise.NO_SPREAD
    """The failures are all at one time and no unit outlived them, so α̂ → 0."""
    UNBOUNDED = maximise.UNBOUNDED
    """The likelihood keeps rising as α and β grow together."""
    NOT_CONVERGED = maximise.NOT_CONVERGED
    """The times span more orders of magnitude than floating point can follow."""


class Maxima(NamedTuple):
    """One point for each row, with the log-likelihood's derivatives in (log α, log β) there."""

    alpha: Floats
    beta: Floats
    loglik: Floats
    d_a: Floats
    d_b: Floats
    d_aa: Floats
    d_ab: Floats
    d_bb: Floats

    def relative_covariance(self) -> tuple[Floats, Floats, Floats]:
        """The inverse observed information for (α, β), divided by α², αβ and β²."""
        aa, ab, bb = self.d_a - self.d_aa, -self.d_ab, self.d_b - self.d_bb
        determinant = aa * bb - ab * ab
        return bb / determinant, -ab / determinant, aa / determinant


def read_only(array: Any) -> Any:
    array.flags.writeable = False
    return array


@dataclass(frozen=True, eq=False)
class Table:
    """A sample in each row of `times` and `failed`; `counts` is shared by all the rows."""

    times: Floats
    failed: Bools
    counts: Floats
    # Not `cached_property`, whose one lock in Python 3.11 would make all threads take turns.
    _known: dict[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        # Also keeps each kernel to one compiled signature.
        for array in (self.times, self.failed, self.counts):
            read_only(array)

    @classmethod
    def of(cls, sample: Sample) -> Self:
        return cls(sample.times[None], sample.failed[None], sample.counts.astype(float))

    def __len__(self) -> int:
        return len(self.times)

    @property
    def n(self) -> float:
        return float(self.counts.sum())

    @property
    def failures(self) -> Floats:
        return np.asarray(self.failed @ self.counts)

    def run(self, driver: Callable[..., None], fields: int, *arguments: Any) -> Floats:
        """Call a row kernel, and return its output with one line for each field."""
        out = np.empty((fields, len(self)))
        work = np.empty((WORK_ROWS, self.times.shape[1]))
        driver(self.times, self.failed, self.counts, work, out, *arguments)
        read_only(out)
        return out

    def per_row(self, value: ArrayLike) -> Floats:
        return np.full(len(self), value, dtype=float)

    @property
    def _solution(self) -> tuple[Maxima, Integers]:
        if "free" not in self._known:
            status = np.empty(len(self), dtype=np.int8)
            found = Maxima(*self.run(rows.free_rows, rows.FIELDS, status))
            self._known["free"] = found, read_only(status)
        return self._known["free"]

    @property
    def free(self) -> Maxima:
        """The unrestricted maxima. An unbounded row has α = β = inf and the supremum."""
        return self._solution[0]

    @property
    def status(self) -> Integers:
        return self._solution[1]

    def where_estimated(self, values: Floats) -> Floats:
        return np.where(self.status == Status.OK, values, np.nan)

    def with_alpha(self, alpha: ArrayLike) -> Maxima:
        return Maxima(*self.run(rows.alpha_rows, rows.FIELDS, self.per_row(alpha)))

    def with_quantile(self, time: ArrayLike, score: ArrayLike) -> Maxima:
        """The maxima when `time` has the normal score `score`."""
        held = self.per_row(time), self.per_row(score)
        return Maxima(*self.run(rows.quantile_rows, rows.FIELDS, *held))

    def with_value(self, parameter: str, value: float) -> Maxima:
        """The maxima with α or β held. The last are remembered, since tests come in families."""
        asked, found = self._known.get("held", (None, None))
        if found is None or asked != (parameter, value):
            found = self.with_alpha(value) if parameter == "alpha" else self.with_quantile(value, 0)
            self._known["held"] = (parameter, value), found
        return found
