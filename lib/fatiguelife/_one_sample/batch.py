"""Checked samples of equal length, and the maxima of their likelihoods."""

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, NamedTuple, Self, TypeVar

import numpy as np

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._data.sample import Sample
from fatiguelife._errors import DataError
from fatiguelife._inference.status import Status
from fatiguelife._kernels import statuses
from fatiguelife._kernels.one_sample import rows
from fatiguelife._kernels.one_sample.likelihood import INSPECTION_WORK_ROWS, WORK_ROWS
from fatiguelife._one_sample.parameters import NO_SCATTER, ParameterBatch
from fatiguelife._one_sample.zero_shape import zero_shape_limit

Known = TypeVar("Known")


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
    def parameters(self) -> ParameterBatch:
        return ParameterBatch(self.rise, self.fall)

    def relative_covariance(self) -> tuple[Floats, Floats, Floats]:
        """The inverse observed information for (α, β), divided by α², αβ and β²."""
        aa, ab, bb = self.d_a - self.d_aa, -self.d_ab, self.d_b - self.d_bb
        determinant = aa * bb - ab * ab
        return bb / determinant, -ab / determinant, aa / determinant


def read_only(array: Any) -> Any:
    array.setflags(write=False)
    return array


def _for_kernel(array: Any) -> Any:
    """One layout keeps each kernel to one compiled signature."""
    return read_only(np.ascontiguousarray(array))


@lru_cache(maxsize=64)
def _hash_weights(size: int) -> Integers:
    return np.random.default_rng(0).integers(2**63, size=size)


@dataclass(frozen=True, eq=False)
class SampleBatch:
    """A sample in each row of `times` and `failed`; `counts` is shared by all the rows.

    Only in a `stacked` batch or one of repetitions, which is fitted and no more, has each row its
    own counts.

    `end` is the time at which type I tests stop. With inspections or late entry there is `lower`,
    as in `Sample`, and a suspension with a negative count at each entry; `field_sample` is then the
    source of a single row. With `boundary`, a supremum serves where there is no maximum.
    """

    times: Floats
    failed: Bools
    counts: Floats
    lower: Floats | None = None
    end: float | None = None
    field_sample: Sample | None = None
    boundary: bool = False
    # Not `cached_property`, whose one lock in Python 3.11 would make all threads take turns.
    _known: dict[Hashable, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for array in (self.times, self.failed, self.counts):
            read_only(array)

    @classmethod
    def of(cls, sample: Sample, boundary: bool = False) -> Self:
        times, failed, counts = sample.times, sample.failed, sample.counts.astype(float)
        if sample._is_plain:
            return cls(times[None], failed[None], counts, end=sample.end, boundary=boundary)
        batch = cls(times[None], failed[None], counts, sample.lower[None], None, sample, boundary)
        return batch.entering(sample.entry) if sample.late else batch

    @classmethod
    def stacked(cls, batches: Sequence["SampleBatch"]) -> Self:
        """A row for each of these batches of one row, to fit them at once.

        Either all have `lower`, or none has. The columns that pad a row count 0.
        """
        widths = np.array([batch.counts.size for batch in batches])
        used = np.arange(widths.max()) < widths[:, None]

        def padded(name: str) -> Any:
            values = np.concatenate([getattr(batch, name) for batch in batches], axis=-1)
            whole = np.zeros(used.shape, values.dtype)
            whole[used] = values.ravel()
            return whole

        lower = None if batches[0].lower is None else padded("lower")
        return cls(padded("times"), padded("failed"), padded("counts"), lower)

    def entering(self, entry: Floats) -> Self:
        """With the units of each column first seen at these ages."""
        late = entry > 0
        ages = np.unique(entry[late])
        entered = np.bincount(ages.searchsorted(entry[late]), np.atleast_2d(self.counts)[0, late])

        def joined(columns: Any, added: Any) -> Any:
            whole = np.empty((*columns.shape[:-1], late.size + ages.size), columns.dtype)
            whole[..., : late.size], whole[..., late.size :] = columns, added
            return whole

        return replace(
            self,
            times=joined(self.times, ages),
            failed=joined(self.failed, False),
            counts=joined(self.counts, -entered),
            lower=joined(self.times if self.lower is None else self.lower, ages),
            _known={},
        )

    def distinct_counts(self, apart: Bools) -> tuple["SampleBatch", Integers]:
        """One row of each kind, and each row's place among those.

        The rows marked `apart` are all kept. The others must differ only in their counts.
        """
        hashes = self.counts.astype(np.int64) @ _hash_weights(self.counts.shape[1])
        _, kept, places = np.unique(np.where(apart, np.arange(len(self)), hashes), True, True)
        lower = None if self.lower is None else self.lower[kept]
        return SampleBatch(self.times[kept], self.failed[kept], self.counts[kept], lower), places

    def as_sample(self) -> Sample:
        """For a batch of one sample that has no intervals or entries."""
        parts = self.times[0], self.failed[0], self.counts.astype(np.int64)
        return Sample.__new__(Sample)._fill(*parts, np.broadcast_to(0.0, self.counts.shape))

    def row(self, index: int) -> "SampleBatch":
        if len(self) == 1:
            return self
        chosen = slice(index, index + 1)
        lower = None if self.lower is None else self.lower[chosen]
        return SampleBatch(self.times[chosen], self.failed[chosen], self.counts, lower, self.end)

    @property
    def columns(self) -> rows.Columns:
        lower = None if self.lower is None else _for_kernel(self.lower)
        counts = np.atleast_2d(self.counts)
        return _for_kernel(self.times), _for_kernel(self.failed), _for_kernel(counts), lower

    @property
    def complete(self) -> bool:
        return self.lower is None and bool(self.failed.all())

    @property
    def inspected(self) -> bool:
        return self.field_sample is not None and self.field_sample.scheme == "interval"

    def require_complete(self, what: str, instead: str) -> None:
        if not self.complete:
            kind = "censored" if self.lower is None or self.inspected else "left-truncated"
            raise DataError(f"{what} needs a complete sample, and this one is {kind}: {instead}")

    def require_known_times(self, what: str, instead: str) -> None:
        if self.lower is not None:
            kind = (
                "interval-censored (inspection) data"
                if self.inspected
                else "left-truncated data (late entry)"
            )
            raise DataError(f"{what} does not apply to {kind}: {instead}")

    def __len__(self) -> int:
        return len(self.times)

    @property
    def n(self) -> float:
        return float(self.counts.sum(where=self.counts > 0))

    @property
    def failures(self) -> Floats:
        return self.remembered("failures", lambda: (self.failed * self.counts).sum(axis=1))

    def remembered(self, name: Hashable, compute: Callable[[], Known]) -> Known:
        if name not in self._known:
            self._known[name] = compute()
        return self._known[name]

    def run(self, driver: Callable[..., None], fields: int, *arguments: Any) -> Floats:
        """Call a row kernel, and return its output with one line for each field."""
        out = np.empty((fields, len(self)))
        depth = WORK_ROWS if self.lower is None else INSPECTION_WORK_ROWS
        driver(self.columns, np.empty((depth, self.times.shape[1])), out, *arguments)
        return read_only(out)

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
    def all_estimated(self) -> bool:
        return not np.count_nonzero(self.status)

    @property
    def parameters(self) -> ParameterBatch:
        """The fitted distributions or, for a row with no estimate, the limits that fit best."""
        return (
            self.free.parameters if self.all_estimated else self.remembered("limits", self._limits)
        )

    def _limits(self) -> ParameterBatch:
        found, status = np.array(self.free.parameters), self.status
        if (no_spread := status == statuses.NO_SPREAD).any():
            if self.lower is None:
                found[:, no_spread] = ParameterBatch.of(
                    np.array(NO_SCATTER), self.times[no_spread].max(axis=1)
                )
            else:
                counts = np.broadcast_to(self.counts, self.times.shape)
                columns = self.times, self.failed, counts, self.lower
                found[:, no_spread] = zero_shape_limit(*(part[no_spread] for part in columns))
        found[:, status == statuses.NO_FAILURES] = [[0.0], [np.inf]]
        found[:, status == statuses.NOT_CONVERGED] = np.nan
        return ParameterBatch(*found)

    @property
    def supremum(self) -> Floats:
        """The value that each log-likelihood reaches or rises toward, which may be infinite."""
        return self.free.loglik if self.all_estimated else self.remembered("sup", self._supremum)

    def _supremum(self) -> Floats:
        loglik = np.where(self.status == statuses.NO_FAILURES, 0.0, self.free.loglik)
        return np.where(self.status == statuses.NOT_CONVERGED, np.nan, loglik)

    def where_estimated(self, values: Floats) -> Floats:
        return values if self.boundary else np.where(self.status == Status.OK, values, np.nan)

    def held(self, value: float, score: float) -> Maxima:
        """The maxima with the time `value` at this normal score; if it is NaN, α = `value`.

        The last are remembered, since tests come in families.
        """
        wanted = (float(value),) if math.isnan(score) else (float(value), float(score))
        asked, found = self._known.get("held", (None, None))
        if found is None or asked != wanted:
            driver = rows.alpha_rows if math.isnan(score) else rows.time_rows
            found = Maxima(*self.run(driver, rows.FIELDS, *wanted))
            self._known["held"] = wanted, found
        return found

    def with_value(self, parameter: str, value: float) -> Maxima:
        """The maxima with α or β held."""
        return self.held(value, np.nan if parameter == "alpha" else 0.0)
