"""Weibull and lognormal fits, to show how much a conclusion depends on the distribution."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from fatiguelife._arrays import Floats, Seed
from fatiguelife._data import checks
from fatiguelife._data.display import html_table
from fatiguelife._data.sample import Sample, as_sample
from fatiguelife._errors import DataError, NoEstimateError
from fatiguelife._formulas.inputs import read_inputs
from fatiguelife._formulas.terms import Terms
from fatiguelife._general.laws import RIVALS
from fatiguelife._general.problem import RegressionProblem, Solution
from fatiguelife._general.solving import is_maximum, loglik, solve, supremum
from fatiguelife._inference.intervals import GeneralMethod, Request, Side, interval
from fatiguelife._inference.results import Interval
from fatiguelife._inference.targets import Target

if TYPE_CHECKING:
    import pandas as pd

Rival = Literal["weibull", "lognormal"]
Covariates = Mapping[str, Any] | None


@dataclass(frozen=True, eq=False, repr=False)
class RivalFit:
    """A fitted Weibull or lognormal model: the result of `fit_rival` or `regress_rival`.

    After `regress_rival`, the methods need `at`, a mapping with one value for each covariate. After
    `fit_rival`, leave it out.

    Attributes
    ----------
    law
        The distribution, ``"weibull"`` or ``"lognormal"``.
    sigma
        The scale parameter of the log lifetime. The usual Weibull shape parameter is 1 / `sigma`.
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
    _terms: Terms | None
    _solution: Solution

    @property
    def coef(self) -> "pd.Series":
        """The coefficients of the log median, as in `Regression`."""
        import pandas as pd  # slow to import

        names = self._terms.names if self._terms else ["Intercept"]
        return pd.Series(self._log_medians(np.eye(len(names))), names)

    def distribution(self, at: Covariates = None) -> Any:
        """Return the fitted distribution, as SciPy's frozen ``weibull_min`` or ``lognorm``."""
        from scipy import stats  # slow to import

        shape, scale = self._shape_and_scale(at)
        return (stats.weibull_min if self.law == "weibull" else stats.lognorm)(shape, scale=scale)

    def quantile(
        self,
        p: float,
        at: Covariates = None,
        level: float = 0.95,
        *,
        side: Side = "both",
        method: GeneralMethod | None = None,
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> Interval:
        """Estimate the time by which a fraction `p` of units fail, with a confidence interval.

        The arguments, the default method and the `Interval` that is returned are as in
        `Regression.quantile`.
        """
        return self._limits(Target.quantile(p), at, method, Request(level, side, resamples, rng))

    def survival(
        self,
        t: float,
        at: Covariates = None,
        level: float = 0.95,
        *,
        side: Side = "both",
        method: GeneralMethod | None = None,
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> Interval:
        """Estimate the probability of surviving beyond time `t`, with a confidence interval.

        The arguments, the default method and the `Interval` that is returned are as in
        `Regression.survival`.
        """
        return self._limits(Target.survival(t), at, method, Request(level, side, resamples, rng))

    def _limits(
        self, target: Target, at: Covariates, method: str | None, request: Request
    ) -> Interval:
        return interval(self._problem(target, at), method, request)

    def _problem(self, target: Target, at: Covariates) -> RegressionProblem:
        row = self._row(at)
        if not row.any():
            raise DataError(
                "every term of the formula is zero at these covariates, which fixes the median at "
                "1: add an intercept, or choose other values"
            )
        solution, leading = self._solution.facing(row)
        return RegressionProblem(solution, target, leading.item())

    def _row(self, at: Covariates) -> Floats:
        if self._terms is None:
            if at is not None:
                raise DataError(f"this fit has no covariates: leave out at=, which is {at!r:.40}")
            return np.ones((1, 1))
        if len(row := self._terms.at({} if at is None else at)) != 1:
            raise DataError(f"give one setting of the covariates, not {len(row)}")
        return row

    def _log_medians(self, rows: Floats) -> Floats:
        return self._solution.theta[1:] @ self._solution.solver.in_basis(rows)

    def _life(self, score: Any, at: Covariates = None) -> Any:
        """The time with this normal score."""
        residual = self._solution.solver.law.residual(self.sigma, score)
        with np.errstate(over="ignore"):
            return np.exp(self._log_medians(self._row(at)).item() + residual)

    def _shape_and_scale(self, at: Covariates) -> tuple[float, float]:
        median = float(self._life(0.0, at))
        if self.law == "weibull":
            return 1 / self.sigma, median / math.log(2) ** self.sigma
        return self.sigma, median

    def _fields(self) -> dict[str, object]:
        fields: dict[str, object]
        if self._terms:
            fields = {**self.coef.to_dict(), "sigma": self.sigma}
        else:
            names = ["shape", "scale"] if self.law == "weibull" else ["sigma", "median"]
            fields = dict(zip(names, self._shape_and_scale(None), strict=True))
        return fields | {"loglik": self.loglik}

    def __repr__(self) -> str:
        numbers = ", ".join(f"{name} {value:.6g}" for name, value in self._fields().items())
        return f"RivalFit({self.law}{f', {self.formula}' if self.formula else ''}: {numbers})"

    def _repr_html_(self) -> str:
        return html_table(f"{self.law} fit {self.formula or ''}".strip(), self._fields())


def fit_rival(sample: Sample | ArrayLike, law: Rival) -> RivalFit:
    """Fit a Weibull or lognormal distribution by maximum likelihood, to compare with `fit`.

    Parameters
    ----------
    sample
        A `Sample`, SciPy's ``CensoredData``, or a plain sequence of failure times.
    law
        The distribution, ``"weibull"`` or ``"lognormal"``.

    Returns
    -------
    RivalFit
        The estimates and log-likelihood, with methods for quantiles and survival probabilities.

    Examples
    --------
    >>> fit_rival(Sample.type2([41, 44, 46, 54, 55, 58, 60], n=10), "weibull")
    RivalFit(weibull: shape 7.44525, scale 58.8398, loglik -28.2138)
    """
    checks.choice(law, "law", RIVALS)
    sample = as_sample(sample)
    if not sample.failures:
        raise NoEstimateError("there is no failure, so the likelihood keeps rising with the median")
    ends = np.full(sample.times.size, math.log(sample.end)) if sample.end else None
    solution, peak = supremum(sample, np.ones((sample.times.size, 1)), ends, RIVALS[law])
    if not is_maximum(solution, peak):
        raise NoEstimateError(f"the {law} likelihood has no finite maximum for this sample")
    return _fitted(law, sample, None, None, solution)


def regress_rival(
    formula: str,
    frame: "pd.DataFrame",
    law: Rival,
    *,
    failed: str | ArrayLike | None = None,
    counts: str | ArrayLike | None = None,
    end: str | ArrayLike | None = None,
    lower: str | ArrayLike | None = None,
    entry: str | ArrayLike | None = None,
    schedule: ArrayLike | None = None,
) -> RivalFit:
    """Fit a Weibull or lognormal accelerated failure time model, to compare with `regress`.

    `law` is the distribution, ``"weibull"`` or ``"lognormal"``. The other arguments are those of
    `regress`, and the result is a `RivalFit`.

    The coefficients are those of the log median. Other software usually reports the log of the
    Weibull scale parameter instead; to get that intercept, add 0.3665 times `sigma`.

    Examples
    --------
    >>> from fatiguelife import datasets
    >>> motors, formula = datasets.load("motorettes"), "hours ~ I(1000 / (273.2 + celsius))"
    >>> regress_rival(formula, motors, "lognormal", failed="failed").coef.round(3).tolist()
    [-13.86, 9.927]
    """
    checks.choice(law, "law", RIVALS)
    columns = {"failed": failed, "counts": counts, "end": end, "lower": lower, "entry": entry}
    inputs = read_inputs(formula, frame, columns, schedule)
    return _fitted(law, inputs.sample, formula, inputs.terms, solve(inputs, RIVALS[law]))


def _fitted(
    law: str, sample: Sample, formula: str | None, terms: Terms | None, solution: Solution
) -> RivalFit:
    sigma = math.exp(solution.theta[0])
    return RivalFit(law, sigma, loglik(sample, solution), sample, formula, terms, solution)
