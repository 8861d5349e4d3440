"""From a formula and a table to a sample, with a model matrix that it can estimate."""

import warnings
from collections.abc import Mapping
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


class Rows(NamedTuple):
    """Every row of a table, with those that a count of zero keeps out of the fit."""

    matrix: Floats
    sample: Sample  # of one unit a row
    counts: Floats


class Inputs(NamedTuple):
    """`matrix` and the log `ends` have the rows of `sample`. `rows` is None if those are all."""

    sample: Sample
    matrix: Floats
    ends: Floats | None
    terms: formulas.Terms
    frame: "pd.DataFrame"
    rows: Rows | None


def read_inputs(
    formula: str, frame: "pd.DataFrame", columns: Mapping[str, Column], schedule: ArrayLike | None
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
    flags, counts = (
        checks.as_failed(given["failed"], times.shape),
        checks.as_counts(given["counts"], times.shape),
    )
    taken = [*named, *terms.time_columns, *terms.variables]
    lacks_status = given["failed"] is None and not (inspected and np.isinf(times).any())
    doubts = [
        *overlooked.columns(frame, taken, failed=lacks_status, counts=given["counts"] is None)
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
    rows = None if used.all() else Rows(matrix, sample_of(None, None), counts)
    return Inputs(sample, matrix[used], ends, terms, frame[used], rows)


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
