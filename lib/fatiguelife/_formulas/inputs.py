"""From a formula and a table to a sample, with a model matrix that it can estimate."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fatiguelife._arrays import Bools, Floats
from fatiguelife._data import checks, labels
from fatiguelife._data.sample import Sample
from fatiguelife._errors import DataError, DataWarning
from fatiguelife._formulas import estimability, overlooked
from fatiguelife._formulas import terms as formulas

if TYPE_CHECKING:
    import pandas as pd

Column = str | ArrayLike | None


class Matrices(NamedTuple):
    """The model matrices of the log shape, which may be a column of ones, and of the log median."""

    shape: Floats
    location: Floats


class Rows(NamedTuple):
    """Every row of a table, with those that a count of zero keeps out of the fit."""

    matrices: Matrices
    sample: Sample  # of one unit a row
    counts: Floats


@dataclass(frozen=True, eq=False)
class Formulas:
    """A fitted model's formulas. `every_row` is None if every row of the table was fitted."""

    text: str
    location: formulas.Terms
    shape_text: str | None = None
    shape: formulas.Terms | None = None
    every_row: Rows | None = None

    @property
    def variables(self) -> list[str]:
        others = self.shape.variables if self.shape else []
        return list(dict.fromkeys([*self.location.variables, *others]))

    def at(self, values: Any) -> Matrices:
        location = self.location.at(values)
        return Matrices(
            self.shape.at(values) if self.shape else np.ones((len(location), 1)), location
        )

    def labels(self, values: Any, rows: int) -> dict[str, list[Any]]:
        """The covariates as they were given to `at`, with a value for each of its rows."""
        import pandas as pd  # slow to import

        values = labels.as_pandas(values)
        given = {name: values[name] for name in self.variables}
        given = {k: pd.Series(v) if isinstance(v, Mapping) else v for k, v in given.items()}
        sequences = {name: one for name, one in given.items() if pd.api.types.is_list_like(one)}
        sequences = dict(zip(sequences, labels.aligned(sequences), strict=True))
        return {name: list(sequences.get(name, [one] * rows)) for name, one in given.items()}

    def __str__(self) -> str:
        return self.text if self.shape is None else f"{self.text}, shape ~ {self.shape_text}"


class Inputs(NamedTuple):
    """`matrices`, the log `ends` and `frame` have the rows of `sample`."""

    sample: Sample
    matrices: Matrices
    ends: Floats | None
    formulas: Formulas
    frame: "pd.DataFrame"

    @property
    def covariates(self) -> Floats:
        """Rows that are equal here have the same setting."""
        return np.hstack(self.matrices[::-1]) if self.formulas.shape else self.matrices.location


def read_inputs(
    formula: str,
    shape: str | None,
    frame: "pd.DataFrame",
    columns: Mapping[str, Column],
    schedule: ArrayLike | None,
) -> Inputs:
    """`columns` has the arguments `failed`, `counts`, `end`, `lower` and `entry` of `regress`."""
    import pandas as pd  # slow to import

    frame = labels.as_pandas(frame)
    if not isinstance(frame, pd.DataFrame) or frame.empty:
        raise DataError("the data must be a pandas or polars DataFrame with at least one row")
    given = dict[str, Any](columns)
    named = [source for source in given.values() if isinstance(source, str)]
    for argument, source in given.items():
        if isinstance(source, str):
            given[argument] = frame[checks.choice(source, "the column", list(frame.columns))]
    given = dict(zip(given, labels.aligned({"the frame": frame} | given)[1:], strict=True))
    inspected = given["lower"] is not None
    if schedule is not None and not inspected:
        raise DataError(
            "schedule= applies only to interval-censored (inspection) data: give the lower ends "
            "of the intervals as lower="
        )

    times, matrix, terms = formulas.parse(formula, frame, named, inspected)
    parsed, of_shape = Formulas(formula, terms), np.ones((times.size, 1))
    if shape is not None:
        of_shape, shape_terms = _parse_shape(shape, frame, [*named, *terms.time_columns])
        if shape_terms.variables:  # an intercept alone is the common shape
            parsed = replace(parsed, shape_text=shape.strip(" ~"), shape=shape_terms)
        outcomes = dict.fromkeys(terms.time_columns, "the times")
        for argument, held in [("lower", "the intervals' lower ends"), ("failed", "the status")]:
            if isinstance(source := columns[argument], str):
                outcomes[source] = held
        if name := next((one for one in shape_terms.variables if one in outcomes), None):
            raise DataError(f"the shape cannot depend on {name}, which holds {outcomes[name]}")
    flags, counts = (
        checks.as_failed(given["failed"], times.shape),
        checks.as_counts(given["counts"], times.shape),
    )
    taken, lacks_counts = [*named, *terms.time_columns], given["counts"] is None
    lacks_status = given["failed"] is None and not (inspected and np.isinf(times).any())
    doubts = [
        *overlooked.columns(
            frame, taken, parsed.variables, failed=lacks_status, counts=lacks_counts
        )
    ]
    if isinstance(status := columns["failed"], str):
        doubts += overlooked.reversed_status(status, frame[status])
    for message in doubts:
        warnings.warn(message, DataWarning, stacklevel=3)

    def sample_of(units: Floats | None, ages: ArrayLike | None) -> Sample:
        if not inspected:
            return Sample(times, flags, counts=units, entry=given["entry"])
        lower = checks.as_floats(given["lower"], "lower")
        upper = times if given["failed"] is None else _upper_ends(lower, times, flags)
        return Sample.intervals(lower, upper, units, entry=given["entry"], schedule=ages)

    sample, used = sample_of(counts, schedule), counts > 0
    ends = None if given["end"] is None else _log_ends(given["end"], used, sample)
    estimability.require_independent(matrix[used], terms.names)
    if parsed.shape:
        estimability.require_independent(of_shape[used], parsed.shape.names)
    if not used.all():
        every_row = Rows(Matrices(of_shape, matrix), sample_of(None, None), counts)
        parsed = replace(parsed, every_row=every_row)
    return Inputs(sample, Matrices(of_shape[used], matrix[used]), ends, parsed, frame[used])


def _parse_shape(
    shape: Any, frame: "pd.DataFrame", reserved: list[str]
) -> tuple[Floats, formulas.Terms]:
    try:
        return formulas.parse_right_side(shape, frame, reserved)
    except DataError as error:
        raise DataError(f"in the formula for the shape, {error}") from None


def _upper_ends(lower: Floats, upper: Floats, failed: Bools) -> Floats:
    """With a status, a unit still running may have its age, or nothing, as its upper end."""
    if lower.shape != upper.shape:
        raise DataError(f"lower must have one value for each of the {upper.size} rows")
    checks.require(
        ~failed | (upper != np.inf),
        upper,
        "upper",
        "it must be finite, because failed= says that this unit failed",
    )
    rule = (
        "failed= says that this unit is right-censored, so it must be inf, or equal the lower end"
    )
    checks.require(failed | (upper == lower) | ~np.isfinite(upper), upper, "upper", rule)
    return np.where(failed, upper, np.inf)


def _log_ends(end: ArrayLike, used: Bools, sample: Sample) -> Floats:
    values = checks.as_floats(end, "end")
    if values.shape not in ((), used.shape):
        raise DataError(f"end must be one time, or one for each of the {used.size} rows")
    ends = np.broadcast_to(values, used.size)[used]
    fits = np.where(sample.failed, ends >= sample.times, ends == sample.times)
    checks.require(
        fits,
        ends,
        "end",
        "it must equal the time of a censored unit, and must not be earlier than the time of a "
        "failure",
    )
    if sample.scheme == "interval":
        checks.require(
            ends < np.inf, ends, "end", "it must be the age of the unit's last inspection"
        )
    return np.log(ends)
