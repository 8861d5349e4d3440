"""Fit the log-linear model to a table."""

import math
import warnings
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from fatiguelife._errors import DataError, DataWarning, NoEstimateError
from fatiguelife._inference.table import Status
from fatiguelife._model import checks, labels
from fatiguelife._model.sample import Sample
from fatiguelife._regression import formula as formulas
from fatiguelife._regression import overlooked
from fatiguelife._regression.model import Regression, Rows
from fatiguelife._regression.problem import Solution
from fatiguelife._regression.solver import Solver

if TYPE_CHECKING:
    import pandas as pd

_NO_ESTIMATE = {
    Status.NO_SPREAD: "the formula passes through every failure, so the likelihood keeps rising as "
    "alpha shrinks to zero: use fewer terms",
    Status.UNBOUNDED: "the likelihood keeps rising as the medians grow: there are too few failures "
    "to locate them",
    Status.NOT_CONVERGED: "no maximum of the likelihood was found: use fewer terms",
}


def regress(
    formula: str,
    frame: "pd.DataFrame",
    *,
    failed: str | ArrayLike | None = None,
    counts: str | ArrayLike | None = None,
    end: str | ArrayLike | None = None,
) -> Regression:
    """Fit log T = xᵀb + ε, where ε is sinh-normal: the median depends on x, and α does not.

    Parameters
    ----------
    formula
        The time, not its logarithm, then ``~`` and the terms, in the language of `formulaic`.
        It is evaluated as Python, so do not take it from a source that you do not trust.
        Arithmetic goes inside ``I()``, and each term must be a function of its own row, or one
        such as ``center(x)`` that remembers the data.
    failed, counts
        A column's name, or the values, as for `Sample`. A Series is paired by its index.
    end
        The time at which each unit would have been stopped. Only resampling uses it; by default
        the censoring scheme is recognised from the data.

    Raises
    ------
    DataError
        If the input is not valid, or columns are collinear. No row is ever dropped.
    NoEstimateError
        If the likelihood has no finite maximum, as when a factor's level has no failure.

    Warns
    -----
    DataWarning
        If an unused column looks like `failed` or `counts`, and that argument is not given.

    Examples
    --------
    >>> from fatiguelife import datasets
    >>> motors = datasets.load("motorettes")
    >>> model = regress("hours ~ I(1000 / (273.2 + celsius))", motors, failed="failed")
    >>> model.coef.round(3).tolist(), round(model.alpha, 4)
    ([-14.203, 10.082], 0.6445)
    """
    import pandas as pd  # slow to import

    if not isinstance(frame, pd.DataFrame) or frame.empty:
        raise DataError("the data must be a pandas DataFrame with at least one row")
    given = {"failed": failed, "counts": counts, "end": end}
    named = [source for source in given.values() if isinstance(source, str)]
    for argument, source in given.items():
        if isinstance(source, str):
            given[argument] = frame[checks.choice(source, "the column", list(frame.columns))]
    _, flags, units, stops = labels.aligned({"the frame": frame} | given)

    times, matrix, terms = formulas.parse(formula, frame, named)
    rows = Rows(
        matrix, times, checks.as_failed(flags, times.shape), checks.as_counts(units, times.shape)
    )
    taken = [*named, *terms.time_columns, *terms.variables]
    for message in overlooked.columns(frame, taken, failed=failed is None, counts=counts is None):
        warnings.warn(message, DataWarning, stacklevel=2)
    sample, used = Sample(times, rows.failed, counts=rows.counts), rows.counts > 0
    matrix, y = matrix[used], np.log(sample.times)
    ends = None if stops is None else _log_ends(stops, times.size, used, sample)

    formulas.require_independent(matrix, terms.names)
    solver = Solver.of(matrix, sample.counts.astype(float))
    formulas.require_failures(solver.basis, solver.scales, sample.failed, terms, frame[used])
    theta, _, value, status = (
        part[0] for part in solver.fit(y, sample.failed, solver.least_squares(y))
    )
    if status != Status.OK:
        raise NoEstimateError(_NO_ESTIMATE[Status(status)])
    solution = Solution(solver, y, sample.failed, theta, value, matrix, ends)
    return replace(fitted(formula, sample, terms, solution), _rows=None if used.all() else rows)


def fitted(formula: str, sample: Sample, terms: formulas.Terms, solution: Solution) -> Regression:
    constant = (sample.counts * sample.failed) @ (solution.y + math.log(8 * math.pi) / 2)
    alpha, loglik = math.exp(solution.theta[0]), float(solution.value - constant)
    return Regression(formula, alpha, loglik, sample, terms, solution)


def _log_ends(end: ArrayLike, rows: int, used: Any, sample: Sample) -> Any:
    values = checks.as_floats(end, "end")
    if values.shape not in ((), (rows,)):
        raise DataError(f"end must be one time, or one for each of the {rows} rows")
    ends = np.broadcast_to(values, rows)[used]
    fits = np.where(sample.failed, ends >= sample.times, ends == sample.times)
    checks.require(
        fits, ends, "end", "it must equal a suspension's time, and not precede a failure"
    )
    return np.log(ends)
