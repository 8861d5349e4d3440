"""Fit the log-linear model to a table."""

import math
from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from fatiguelife._data.sample import Sample
from fatiguelife._fits.regression import Regression
from fatiguelife._formulas.inputs import Rows, read_inputs
from fatiguelife._formulas.terms import Terms
from fatiguelife._general.laws import BIRNBAUM_SAUNDERS
from fatiguelife._general.problem import Solution
from fatiguelife._general.solving import loglik, solve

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
    """Fit a log-linear Birnbaum–Saunders regression by maximum likelihood.

    This is an accelerated failure time model, log T = xᵀb + ε, where ε has a sinh-normal
    distribution. The median lifetime exp(xᵀb) depends on the covariates x, and the shape α is the
    same for all units.

    Parameters
    ----------
    formula
        A formula in the syntax of `formulaic`, such as ``"hours ~ celsius"``. The left side is the
        time itself, not its logarithm. Arithmetic goes inside ``I()``. Each term must depend only
        on its own row, or be a transformation such as ``center(x)`` that remembers the data. The
        coefficient of ``arrhenius(celsius)`` is the activation energy in eV. The formula is
        evaluated as Python, so do not take it from a source that you do not trust.
    frame
        A pandas or polars DataFrame with one row for each unit, or for each group of identical
        units if `counts` is given. It must have the columns that the formula names.
    failed, counts, entry
        The failure indicators, the number of units in each row, and the entry ages under left
        truncation, as for `Sample`. Each is the name of a column of `frame`, or the values
        themselves. A Series is aligned with `frame` by its index. By default every unit failed.
    end
        The time at which each unit would have been censored had it not failed: a column name, one
        time, or a time for each row. Only the bootstrap uses it. By default the censoring scheme is
        inferred from the data.
    lower, schedule
        For interval-censored (inspection) data, the lower ends of the intervals and the inspection
        ages, as in `Sample.intervals`. The left side of the formula is then the upper end. For a
        right-censored unit the upper end is inf; if `failed` marks the unit as censored, it may
        instead be the unit's age, or missing.

    Returns
    -------
    Regression
        The fitted model. `coef` holds the coefficients b, `alpha` the shape, and `summary()` gives
        a table of both with standard errors. Its methods `test`, `interval`, `quantile`, `survival`
        and `prediction` give tests and intervals, and `residuals` and `lack_of_fit` check the
        model.

    Raises
    ------
    DataError
        If the input is not valid, or columns are collinear. A missing covariate is an error: rows
        are never dropped.
    NoEstimateError
        If the likelihood has no finite maximum, as when one level of a factor has no failures.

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
