"""Fits of the Weibull, lognormal and other distributions, with or without covariates."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from numpy.typing import ArrayLike
from scipy import special

from fatiguelife._data.sample import Sample, as_sample
from fatiguelife._errors import DataError
from fatiguelife._fits.model_fit import Covariates, ModelFit
from fatiguelife._fits.solving import common_shape, solve, solve_sample
from fatiguelife._formulas.inputs import Formulas, read_inputs
from fatiguelife._general.solution import Solution
from fatiguelife._model.distributions.base import Distribution
from fatiguelife._model.distributions.birnbaum_saunders import BIRNBAUM_SAUNDERS
from fatiguelife._model.distributions.registry import distribution_named
from fatiguelife._model.model import Model
from fatiguelife._model.quantities.base import Quantity
from fatiguelife._model.quantities.quantile import Quantile
from fatiguelife._model.quantities.shape import Shape

if TYPE_CHECKING:
    import pandas as pd

Rival = Literal["weibull", "lognormal"]  # the usual two; any registered name will do
# The Weibull scale is the time by which the cumulative hazard reaches 1.
_WEIBULL = Shape("shape", -1.0), Quantile("scale", float(-special.ndtri(math.exp(-1))))


@dataclass(frozen=True, eq=False, repr=False)
class RivalFit(ModelFit):
    """A fitted model with another distribution: the result of `fit_rival` or `regress_rival`.

    It has all the methods of `Regression`. After `fit_rival` there are no covariates, so leave out
    `at`. The parameters of one sample are then ``"shape"`` and ``"scale"`` for the Weibull
    distribution, and otherwise the shape (``"sigma"`` or ``"alpha"``) and ``"median"``.

    Attributes
    ----------
    law
        The distribution, such as ``"weibull"`` or ``"student:4"``.
    sigma
        The scale parameter of the log lifetime. The usual Weibull shape parameter is 1 / `sigma`.
        For the Student-t Birnbaum–Saunders distribution it is α. It is NaN if it has a formula.
    loglik
        The maximised log-likelihood of the times, with all constants included, so that it can be
        compared with that of a `Fit` or a `Regression`.
    sample
        The data that were fitted.
    formula
        The formula of a regression, or None.
    """

    law: str
    sigma: float
    loglik: float
    sample: Sample
    formula: str | None
    _solution: Solution
    _formulas: Formulas | None

    @classmethod
    def _of(cls, solution: Solution, formulas: Formulas | None) -> "RivalFit":
        law, formula = solution.model.distribution.label, formulas.text if formulas else None
        described = law, common_shape(solution), solution.loglik, solution.sample, formula
        return cls(*described, solution, formulas)

    def distribution(self, at: Covariates | None = None) -> Any:
        """Return the fitted distribution, as SciPy's frozen ``weibull_min`` or ``lognorm``.

        A distribution that SciPy lacks has the functions of `BirnbaumSaunders`, such as `cdf` and
        `quantile`, and the attributes ``shape``, ``median`` and ``mean``.
        """
        life = self._life(at)
        if self.law not in ("weibull", "lognormal"):
            return life
        from scipy import stats  # slow to import

        if self.law == "weibull":
            return stats.weibull_min(1 / life.shape, scale=life.median / math.log(2) ** life.shape)
        return stats.lognorm(life.shape, scale=life.median)

    def _parameters(self) -> dict[str, tuple[Quantity, Model]]:
        if self._formulas is not None:
            return self._coefficients()
        usual = (
            _WEIBULL if self.law == "weibull" else (Shape(self._shape_names[0]), Quantile("median"))
        )
        return {quantity.name: (quantity, self._setting(None)) for quantity in usual}

    def _shapes(self) -> dict[str, Shape]:
        is_free = self.law == "weibull" and "shape" not in self._names
        return super()._shapes() | ({"shape": _WEIBULL[0]} if is_free else {})

    def _named(self) -> dict[str, tuple[Quantity, Model]]:
        median = {} if self._formulas else {"median": (Quantile("median"), self._setting(None))}
        return self._parameters() | median | self._coefficients()

    def _heading(self) -> str:
        return f"{self.law}, {self._formulas}" if self._formulas else self.law

    def __repr__(self) -> str:
        fields = self._estimates() | {"loglik": self.loglik}
        numbers = ", ".join(f"{name} {value:.6g}" for name, value in fields.items())
        return f"RivalFit({self._heading()}: {numbers})"

    def _repr_html_(self) -> str:
        return self._html(f"{self._heading()}: log-likelihood {self.loglik:.6g}")


def _rival(law: Any) -> Distribution:
    if (distribution := distribution_named(law)) == BIRNBAUM_SAUNDERS:
        raise DataError("for the Birnbaum-Saunders distribution, use fit() or regress()")
    return distribution


def fit_rival(sample: Sample | ArrayLike, law: Rival | str) -> RivalFit:
    """Fit a Weibull, lognormal or Student-t Birnbaum–Saunders distribution by maximum likelihood.

    Parameters
    ----------
    sample
        A `Sample`, SciPy's ``CensoredData``, or a plain sequence of failure times.
    law
        The distribution: ``"weibull"``, ``"lognormal"`` or ``"student"``. The last is the
        Birnbaum–Saunders distribution with Student's t in place of the normal, which gives outliers
        less weight. It has 4 degrees of freedom, and ``"student:7"`` has 7.

    Returns
    -------
    RivalFit
        The estimates and log-likelihood, with methods for tests, intervals and prediction.

    Examples
    --------
    >>> fit_rival(Sample.type2([41, 44, 46, 54, 55, 58, 60], n=10), "weibull")
    RivalFit(weibull: shape 7.44525, scale 58.8398, loglik -28.2138)
    """
    return RivalFit._of(solve_sample(as_sample(sample), _rival(law)), None)


def regress_rival(
    formula: str,
    frame: "pd.DataFrame",
    law: Rival | str,
    *,
    shape: str | None = None,
    failed: str | ArrayLike | None = None,
    counts: str | ArrayLike | None = None,
    end: str | ArrayLike | None = None,
    lower: str | ArrayLike | None = None,
    entry: str | ArrayLike | None = None,
    schedule: ArrayLike | None = None,
) -> RivalFit:
    """Fit an accelerated failure time model with another distribution than that of `regress`.

    `law` is the distribution, as in `fit_rival`. The other arguments are those of `regress`, and
    the result is a `RivalFit`. A formula for the `shape` gives log σ.

    The coefficients are those of the log median. Other software usually reports the log of the
    Weibull scale parameter instead; to get that intercept, add 0.3665 times `sigma`.

    Examples
    --------
    >>> from fatiguelife import datasets
    >>> motors, formula = datasets.load("motorettes"), "hours ~ I(1000 / (273.2 + celsius))"
    >>> regress_rival(formula, motors, "lognormal", failed="failed").coef.round(3).tolist()
    [-13.86, 9.927]
    """
    distribution = _rival(law)
    columns = {"failed": failed, "counts": counts, "end": end, "lower": lower, "entry": entry}
    inputs = read_inputs(formula, shape, frame, columns, schedule)
    return RivalFit._of(solve(inputs, distribution), inputs.formulas)
