"""Checked samples of equal length, and the maxima of their likelihoods."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any, NamedTuple, Self, TypeVar

import numpy as np

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._errors import DataError
from fatiguelife._inference.models import NO_SCATTER, Models
from fatiguelife._kernels import maximise, rows
from fatiguelife._kernels.likelihood import INSPECTION_WORK_ROWS, WORK_ROWS
from fatiguelife._model.sample import Sample

Known = TypeVar("Known")


class Status(IntEnum):
    """Whether a sample has a maximum likelihood estimate and, if not, why."""

    OK = maximise.OK
    NO_FAILURES = maximise.NO_FAILURES
    """Every unit is still running."""
    NO_SPREAD = maximise.NO_SPREAD
    """The failures are all at one time and no unit outlived them, so α̂ → 0."""
    UNBOUNDED = maximise.UNBOUNDED
    """The likelihood keeps rising as α grows, and β with it (or, for inspection data, 1/β)."""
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
    rise: Floats
    fall: Floats

    @property
    def models(self) -> Models:
        return Models(self.rise, self.fall)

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
    """A sample in each row of `times` and `failed`; `counts` is shared by all the rows.

    Only in a table of repetitions, which is fitted and no more, has each row its own counts.

    `lower` is `Sample.lower`, for inspection data, and `end` the time at which type I tests stop.
    """

    times: Floats
    failed: Bools
    counts: Floats
    lower: Floats | None = None
    end: float | None = None
    # Not `cached_property`, whose one lock in Python 3.11 would make all threads take turns.
    _known: dict[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        # Also keeps each kernel to one compiled signature.
        for array in (self.times, self.failed, self.counts):
            read_only(array)

    @classmethod
    def of(cls, sample: Sample) -> Self:
        lower = sample.lower[None] if sample.scheme == "interval" else None
        counts = sample.counts.astype(float)
        return cls(sample.times[None], sample.failed[None], counts, lower, sample.end)

    def row(self, index: int) -> "Table":
        if len(self) == 1:
            return self
        chosen = slice(index, index + 1)
        lower = None if self.lower is None else self.lower[chosen]
        return Table(self.times[chosen], self.failed[chosen], self.counts, lower, self.end)

    @property
    def columns(self) -> rows.Columns:
        return self.times, self.failed, np.atleast_2d(self.counts), self.lower

    @property
    def complete(self) -> bool:
        return self.lower is None and bool(self.failed.all())

    def require_complete(self, what: str, instead: str) -> None:
        if not self.complete:
            raise DataError(f"{what} needs a complete sample, and this one is censored: {instead}")

    def require_known_times(self, what: str, instead: str) -> None:
        if self.lower is not None:
            raise DataError(f"{what} does not apply to inspection data: {instead}")

    def __len__(self) -> int:
        return len(self.times)

    @property
    def n(self) -> float:
        return float(self.counts.sum())

    @property
    def failures(self) -> Floats:
        return self.remembered("failures", lambda: (self.failed * self.counts).sum(axis=1))

    def remembered(self, name: str, compute: Callable[[], Known]) -> Known:
        if name not in self._known:
            self._known[name] = compute()
        return self._known[name]

    def run(self, driver: Callable[..., None], fields: int, *arguments: Any) -> Floats:
        """Call a row kernel, and return its output with one line for each field."""
        out = np.empty((fields, len(self)))
        depth = WORK_ROWS if self.lower is None else INSPECTION_WORK_ROWS
        driver(self.columns, np.empty((depth, self.times.shape[1])), out, *arguments)
        read_only(out)
        return out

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

    @property
    def models(self) -> Models:
        """The fitted distributions or, for a row with no estimate, the limits that fit best."""
        if not self.status.any():
            return self.free.models
        with np.errstate(all="ignore"):
            alike = Models.of(np.array(NO_SCATTER), self.times.max(axis=1))
        found = np.where(self.status == Status.NO_SPREAD, alike, self.free.models)
        found[:, self.status == Status.NO_FAILURES] = [[0.0], [np.inf]]
        found[:, self.status == Status.NOT_CONVERGED] = np.nan
        return Models(*found)

    def where_estimated(self, values: Floats) -> Floats:
        return np.where(self.status == Status.OK, values, np.nan)

    def held(self, value: float, score: float) -> Maxima:
        """The maxima with the time `value` at this normal score; if it is NaN, α = `value`.

        The last are remembered, since tests come in families.
        """
        wanted = (float(value),) if np.isnan(score) else (float(value), float(score))
        asked, found = self._known.get("held", (None, None))
        if found is None or asked != wanted:
            driver = rows.alpha_rows if np.isnan(score) else rows.time_rows
            found = Maxima(*self.run(driver, rows.FIELDS, *wanted))
            self._known["held"] = wanted, found
        return found

    def with_value(self, parameter: str, value: float) -> Maxima:
        """The maxima with α or β held."""
        return self.held(value, np.nan if parameter == "alpha" else 0.0)
