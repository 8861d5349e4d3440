"""Fit the log-linear model to a table."""

import math
from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from fatiguelife._model.sample import Sample
from fatiguelife._regression.formula import Terms
from fatiguelife._regression.inputs import Rows, read_inputs
from fatiguelife._regression.laws import BIRNBAUM_SAUNDERS
from fatiguelife._regression.model import Regression
from fatiguelife._regression.problem import Solution
from fatiguelife._regression.solving import loglik, solve

if TYPE_CHECKING:
    import pandas as pd


def regress(
    formula: str,
    frame: "pd.DataFrame",
    *,
    failed: str | ArrayLike | None = None,
    counts: str | ArrayLike | None = None,
    end: str | ArrayLike | None = None,
    lower: str | ArrayLike | None = None,
    entry: str | ArrayLike | None = None,
    schedule: ArrayLike | None = None,
) -> Regression:
    """Fit log T = xᵀb + ε, where ε is sinh-normal: the median depends on x, and α does not.

    Parameters
    ----------
    formula
        The time, not its logarithm, then ``~`` and the terms, in the language of `formulaic`.
        It is evaluated as Python, so do not take it from a source that you do not trust.
        Arithmetic goes inside ``I()``, and each term must be a function of its own row, or one
        such as ``center(x)`` that remembers the data. The coefficient of ``arrhenius(celsius)`` is
        the activation energy in eV.
    failed, counts, entry
        A column's name, or the values, as for `Sample`. A Series is paired by its index.
    end
        The time at which each unit would have been stopped. Only resampling uses it; by default
        the censoring scheme is recognised from the data.
    lower, schedule
        For inspection data, as in `Sample.intervals`. The formula then has the upper ends on its
        left. A unit still running has inf there or, if `failed` marks it, its age or nothing.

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
    >>> import pandas as pd
    >>> ends = {"seen": [0, 1, 2, 1, 2, 4], "by": [1, 2, 4, 2, 4, math.inf]}
    >>> regress("by ~ v", pd.DataFrame(ends | {"v": [5, 5, 5, 3, 3, 3]}), lower="seen").sample
    Sample(n=6, failures=5, censored=1, scheme='interval')
    """
    columns = {"failed": failed, "counts": counts, "end": end, "lower": lower, "entry": entry}
    inputs = read_inputs(formula, frame, columns, schedule)
    return fitted(
        formula, inputs.sample, inputs.terms, solve(inputs, BIRNBAUM_SAUNDERS), inputs.rows
    )


def fitted(
    formula: str, sample: Sample, terms: Terms, solution: Solution, rows: Rows | None = None
) -> Regression:
    alpha = math.exp(solution.theta[0])
    return Regression(formula, alpha, loglik(sample, solution), sample, terms, solution, rows)
