"""The log-linear Birnbaum–Saunders regression."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from fatiguelife._data.sample import Sample
from fatiguelife._fits.model_fit import Covariates, ModelFit
from fatiguelife._fits.solving import common_shape, solve
from fatiguelife._formulas.inputs import Formulas, read_inputs
from fatiguelife._general.solution import Solution
from fatiguelife._model.distributions.birnbaum_saunders import BIRNBAUM_SAUNDERS
from fatiguelife._probability.birnbaum_saunders import BirnbaumSaunders

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, repr=False)
class Regression(ModelFit):
    """A fitted log-linear Birnbaum–Saunders regression: the result of `regress`.

    Attributes
    ----------
    formula
        The formula for the median.
    alpha
        The estimate of the shape that all units share. It is NaN if the shape has a formula: use
        `shape_coef` or `distribution` then.
    loglik
        The maximised log-likelihood of the times (not of their logarithms), with all constants
        included.
    sample
        The times, failure indicators and counts that were fitted, as a `Sample`.
    """

    formula: str
    alpha: float
    loglik: float
    sample: Sample
    _solution: Solution
    _formulas: Formulas

    @classmethod
    def _of(cls, solution: Solution, formulas: Formulas) -> "Regression":
        described = formulas.text, common_shape(solution), solution.loglik, solution.sample
        return cls(*described, solution, formulas)

    def distribution(self, at: Covariates) -> BirnbaumSaunders:
        """Return the fitted `BirnbaumSaunders` distribution at given values of the covariates.

        `at` maps each covariate's name to one value. With a formula for the shape, the result's
        `alpha` is the shape at that setting.
        """
        life = self._life(at)
        return BirnbaumSaunders(life.shape, life.median)

    def _heading(self) -> str:
        return (
            f"{self._formulas}: {self.sample.failures} failures of {self.sample.n} units, "
            f"log-likelihood {self.loglik:.6g}"
        )

    def __repr__(self) -> str:
        estimates = ", ".join(f"{name} {value:.6g}" for name, value in self._estimates().items())
        return f"Regression({self._heading()}; {estimates})"

    def _repr_html_(self) -> str:
        return self._html(self._heading())


def regress(
    formula: str,
    frame: "pd.DataFrame",
    *,
    shape: str | None = None,
    failed: str | ArrayLike | None = None,
    counts: str | ArrayLike | None = None,
    end: str | ArrayLike | None = None,
    lower: str | ArrayLike | None = None,
    entry: str | ArrayLike | None = None,
    schedule: ArrayLike | None = None,
) -> Regression:
    """Fit a log-linear Birnbaum–Saunders regression by maximum likelihood.

    This is an accelerated failure time model, log T = xᵀb + ε, where ε has a sinh-normal
    distribution. The median lifetime exp(xᵀb) depends on the covariates x, and by default the shape
    α is the same for all units.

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
    shape
        The right side of a formula for the shape, such as ``"log(stress)"``. log α is then linear
        in its terms. It may use columns that `formula` does not.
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
        a table of both with standard errors. Its methods `test`, `interval`, `quantile`,
        `survival`, `mean`, `median_ratio` and `prediction` give tests and intervals, and
        `residuals`, `influence` and `lack_of_fit` check the model.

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
    >>> varying = regress("hours ~ arrhenius(celsius)", motors, shape="celsius", failed="failed")
    >>> round(varying.distribution({"celsius": 170}).alpha, 2)
    0.6
    >>> import pandas as pd
    >>> ends = {"seen": [0, 1, 2, 1, 2, 4], "by": [1, 2, 4, 2, 4, float("inf")]}
    >>> regress("by ~ v", pd.DataFrame(ends | {"v": [5, 5, 5, 3, 3, 3]}), lower="seen").sample
    Sample(n=6, failures=5, censored=1, scheme='interval')
    """
    columns = {"failed": failed, "counts": counts, "end": end, "lower": lower, "entry": entry}
    inputs = read_inputs(formula, shape, frame, columns, schedule)
    return Regression._of(solve(inputs, BIRNBAUM_SAUNDERS), inputs.formulas)
