"""The fitted log-linear model."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from fatiguelife._arrays import Floats, Seed
from fatiguelife._data import checks
from fatiguelife._data.sample import Sample
from fatiguelife._errors import DataError
from fatiguelife._fits import comparing
from fatiguelife._formulas.inputs import Rows
from fatiguelife._formulas.terms import Terms
from fatiguelife._general import testing
from fatiguelife._general.lives import log_ages
from fatiguelife._general.problem import RegressionProblem, Solution
from fatiguelife._general.repeat import settings
from fatiguelife._inference import prediction as forecast
from fatiguelife._inference.intervals import GeneralMethod, Request, Side, interval, joined
from fatiguelife._inference.pvalues import Alternative
from fatiguelife._inference.results import Interval, TestResult
from fatiguelife._inference.targets import Target
from fatiguelife._inference.testing import Null
from fatiguelife._one_sample.resampling import stream_key
from fatiguelife._probability.birnbaum_saunders import BirnbaumSaunders

if TYPE_CHECKING:
    import pandas as pd

Covariates = Mapping[str, Any]


@dataclass(frozen=True, eq=False, repr=False)
class Regression:
    """A fitted log-linear Birnbaum–Saunders regression: the result of `regress`.

    Attributes
    ----------
    formula
        The formula that was fitted.
    alpha
        The estimate of the shape, which is the same for all units.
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
    _terms: Terms
    _solution: Solution
    _rows: Rows | None = None

    @property
    def _from_basis(self) -> Floats:
        return self._solution.solver.in_basis(np.eye(len(self._terms.names))).T

    @property
    def coef(self) -> "pd.Series":
        """The estimated coefficients of the log median, as a Series indexed by their names."""
        import pandas as pd

        return pd.Series(self._from_basis @ self._solution.theta[1:], self._terms.names)

    @property
    def cov(self) -> "pd.DataFrame":
        """The estimated covariance matrix of α and the coefficients, as a DataFrame.

        It is the inverse of the observed Fisher information.
        """
        import pandas as pd

        names = ["alpha", *self._terms.names]
        jacobian = np.zeros((len(names), len(names)))
        jacobian[0, 0], jacobian[1:, 1:] = self.alpha, self._from_basis
        return pd.DataFrame(jacobian @ self._solution.covariance @ jacobian.T, names, names)

    def summary(self) -> "pd.DataFrame":
        """Return a DataFrame of estimates, standard errors and p-values.

        Each p-value is from the likelihood ratio test that the coefficient is zero, with the χ²
        approximation. Use `test` for a bootstrap p-value.
        """
        table = self.coef.to_frame("estimate")
        table["p-value"] = [self.test(name, method="lr").pvalue for name in table.index]
        table.loc["alpha", "estimate"] = self.alpha
        cov = self.cov
        table.insert(1, "s.e.", [cov.loc[name, name] ** 0.5 for name in table.index])
        return table

    def predict(self, at: "Covariates | pd.DataFrame") -> Floats:
        """Return the fitted median lifetime for each row of covariates in `at`.

        `at` is a DataFrame, or a mapping from each covariate's name to a value or a sequence of
        values. The result is an unlabelled array in the order of the rows. Several Series in a
        mapping are aligned by their indexes, in the order of the first.
        """
        weights = self._solution.solver.in_basis(self._terms.at(at))
        with np.errstate(over="ignore"):
            return np.exp(self._solution.theta[1:] @ weights)

    def distribution(self, at: Covariates) -> BirnbaumSaunders:
        """Return the fitted `BirnbaumSaunders` distribution at given values of the covariates.

        `at` maps each covariate's name to one value.
        """
        self._one_row(at)
        return BirnbaumSaunders(self.alpha, self.predict(at).item())

    def residuals(self) -> "pd.DataFrame":
        """Return a DataFrame of fitted medians and residuals, with the index of the fitted frame.

        The columns are ``median``, ``score``, ``failed`` and ``count``. The residual ``score`` is
        the normal score of the time, Φ⁻¹ of its fitted distribution function. Under the model the
        scores are approximately a standard normal sample, censored where the times are censored.
        Rows with a count of zero are included.

        With interval censoring, the column ``lower`` has the score of the interval's lower end.
        With left truncation, the column ``entry`` has the score of the entry age.
        """
        import pandas as pd

        solution = self._solution
        matrix, sample, counts = self._rows or (solution.matrix, self.sample, self.sample.counts)
        fitted = solution.theta[1:] @ solution.solver.in_basis(matrix)

        def score(ages: Floats) -> Floats:
            return solution.solver.law.score(self.alpha, log_ages(ages) - fitted)

        with np.errstate(over="ignore"):
            table: dict[str, Any] = {"median": np.exp(fitted), "score": score(sample.times)}
        table |= {"failed": sample.failed, "count": counts.astype(np.int64)}
        if sample.scheme == "interval":
            table["lower"] = score(sample.lower)
        if sample.late:
            table["entry"] = score(sample.entry)
        return pd.DataFrame(table, self._terms.index)

    def lack_of_fit(
        self,
        part: Literal["scale", "shape"] = "scale",
        *,
        method: Literal["calibrated", "lr"] | None = None,
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> TestResult[float]:
        """Test the model against one with separate parameters at each setting of the covariates.

        A setting is a distinct combination of covariate values. Settings with no failures are
        included.

        Parameters
        ----------
        part
            ``"scale"`` tests the formula against a separate scale at each setting. ``"shape"``
            gives each setting its own scale, and tests that all have the same shape α.
        method
            ``"calibrated"`` (here a parametric bootstrap of the likelihood ratio statistic) or
            ``"lr"`` (its χ² approximation), as in `compare`.
        resamples, rng
            The number of bootstrap resamples, and a seed or a NumPy Generator.

        Returns
        -------
        TestResult
            The likelihood ratio statistic and its p-value.

        Examples
        --------
        >>> from fatiguelife import datasets, regress
        >>> motors = datasets.load("motorettes")
        >>> model = regress("hours ~ I(1000 / (273.2 + celsius))", motors, failed="failed")
        >>> round(model.lack_of_fit(method="lr").pvalue, 4)
        0.0212
        """
        checks.choice(part, "part", ("scale", "shape"))
        solution, groups = self._solution, settings(self._solution.matrix)
        question = comparing.Question(method, resamples, rng)
        if part == "scale":
            return comparing.of_formula(solution, groups, question)
        medians = np.exp(solution.solver.basis @ solution.theta[1:])
        names = [f"the setting whose fitted median is {medians[group[0]]:.4g}" for group in groups]
        return comparing.of_groups(self.sample, groups, names, "shape", solution.ends, question)

    def test(
        self,
        coefficients: str | Sequence[str] | Mapping[str, float] | None = None,
        *,
        alpha: float | None = None,
        quantile: tuple[float, float] | None = None,
        survival: tuple[float, float] | None = None,
        at: Covariates | None = None,
        method: Literal["calibrated", "lr", "gradient", "wald"] | None = None,
        alternative: Alternative = "two-sided",
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> TestResult[float]:
        """Test a null hypothesis about coefficients, α, a quantile or a survival probability.

        Give exactly one of `coefficients`, `alpha`, `quantile` and `survival`.

        Parameters
        ----------
        coefficients
            The name of a coefficient or of a whole term, or a list of names, to test that they are
            all zero. A mapping from names to numbers tests those values instead.
        alpha, quantile, survival
            The null value, as in `Fit.test`.
        at
            For `quantile` or `survival`, a mapping with one value for each covariate.
        method
            ``"calibrated"`` is a parametric bootstrap of the signed likelihood root or, for several
            coefficients at once, of the likelihood ratio statistic. ``"lr"``, ``"gradient"`` and
            ``"wald"`` are as in `Fit.test`.

            The default is ``"calibrated"``. It changes to ``"lr"`` when there are more than 500
            distinct observations and at least 50 failures for each parameter, or more than 20,000
            units. The result's `note` then says so.
        alternative
            ``"two-sided"``, ``"less"`` or ``"greater"``, as in `Fit.test`.
        resamples, rng
            The number of bootstrap resamples, and a seed or a NumPy Generator.

        Returns
        -------
        TestResult
            The statistic and its p-value.

        Examples
        --------
        >>> from fatiguelife import datasets, regress
        >>> model = regress("hours ~ celsius", datasets.load("motorettes"), failed="failed")
        >>> model.test("celsius", alternative="less").pvalue
        0.0005
        """
        if sum(one is not None for one in (coefficients, alpha, quantile, survival)) != 1:
            raise DataError("give exactly one of coefficients, alpha=, quantile=, survival=")
        if (at is None) != (quantile is None and survival is None):
            raise DataError("at= must be given with quantile= or survival=, and only with them")
        if isinstance(coefficients, Mapping) and list(coefficients) == ["alpha"]:
            alpha, coefficients = coefficients["alpha"], None
        note = self._solution.why_not_calibrated() if method is None else ""
        chosen = method or ("lr" if note else "calibrated")
        question = testing.Question(chosen, alternative, resamples, rng)
        if coefficients is None:
            null = Null.of(alpha, None, quantile, survival)
            problem = RegressionProblem(self._solution, null.target)
            if at is not None:
                problem = self._problem(null.target, self._one_row(at))
            hypothesis, answer = str(null), testing.of_quantity(problem, null.x, question)
        else:
            hypothesis, contrasts, values = self._held(coefficients)
            answer = testing.of_coefficients(self._solution, contrasts, values, question)
        statistic, pvalue, mcse = answer
        if chosen == "calibrated":
            note = self._solution.assumption()
        return TestResult(statistic, pvalue, chosen, hypothesis, alternative, mcse, note)

    def _held(
        self, coefficients: str | Sequence[str] | Mapping[str, float]
    ) -> tuple[str, Floats, Floats]:
        """The hypothesis in words, its contrasts and their values."""
        names = [coefficients] if isinstance(coefficients, str) else list(coefficients)
        if "alpha" in names:
            raise DataError(
                "test alpha separately from the coefficients and give its null value, as in "
                "test(alpha=0.5)"
            )
        given = coefficients if isinstance(coefficients, Mapping) else dict.fromkeys(names, 0.0)
        held = {
            column: checks.number(value, name)
            for name, value in given.items()
            for column in self._terms.columns_of(name)
        }
        if not held:
            raise DataError("name at least one coefficient to test")
        hypothesis = ", ".join(f"{name} = {value:g}" for name, value in given.items())
        return hypothesis, np.eye(len(self._terms.names))[list(held)], np.array([*held.values()])

    def interval(
        self,
        parameter: str,
        level: float = 0.95,
        *,
        side: Side = "both",
        method: GeneralMethod | None = None,
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> Interval:
        """Compute a confidence interval, or a one-sided bound, for α or a coefficient.

        Parameters
        ----------
        parameter
            ``"alpha"``, or the name of a coefficient as it appears in `coef`.
        level
            The confidence level.
        side
            ``"both"`` for an interval, or ``"lower"`` or ``"upper"`` for a one-sided bound.
        method
            ``"calibrated"`` (a parametric bootstrap of the signed likelihood root), ``"profile"``,
            ``"wald"``, ``"transformed_wald"`` or ``"bootstrap"``, as in `Fit.interval`. For a
            coefficient, both Wald intervals are on its own scale. The default is ``"calibrated"``,
            which changes to ``"profile"`` for large samples, as described in `test`.
        resamples, rng
            The number of bootstrap resamples, and a seed or a NumPy Generator.

        Returns
        -------
        Interval
            The estimate, with the bounds `low` and `high`.
        """
        names = self._terms.names
        if checks.choice(parameter, "parameter", ["alpha", *names]) == "alpha":
            problem = RegressionProblem(self._solution, Target.parameter("alpha"))
        else:
            problem = self._coefficient(parameter)
        return interval(problem, method, Request(level, side, resamples, rng))

    def quantile(
        self,
        p: float,
        at: Covariates,
        level: float = 0.95,
        *,
        side: Side = "both",
        method: GeneralMethod | None = None,
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> Interval:
        """Estimate the time by which a fraction `p` of units fail, at given covariates.

        Parameters
        ----------
        p
            The fraction failed, between 0 and 1: for example, 0.1 for the B10 life.
        at
            One value for each covariate, as a mapping such as ``{"celsius": 130}``.
        level
            The confidence level.
        side
            ``"both"`` for an interval, or ``"lower"`` or ``"upper"`` for a one-sided bound.
        method
            ``"calibrated"`` (a parametric bootstrap of the signed likelihood root), ``"profile"``,
            ``"wald"``, ``"transformed_wald"`` or ``"bootstrap"``. `Fit.interval` describes these
            and the default.
        resamples, rng
            The number of bootstrap resamples, and a seed or a NumPy Generator.

        Returns
        -------
        Interval
            The estimate and its confidence bounds, in the units of the data.
        """
        problem = self._problem(Target.quantile(p), self._one_row(at))
        return interval(problem, method, Request(level, side, resamples, rng))

    def survival(
        self,
        t: float,
        at: Covariates,
        level: float = 0.95,
        *,
        side: Side = "both",
        method: GeneralMethod | None = None,
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> Interval:
        """Estimate the probability of surviving beyond time `t`, at given covariates.

        The other arguments are those of `quantile`. The result is an `Interval` that holds the
        estimated survival probability (the reliability) and its confidence bounds.
        """
        problem = self._problem(Target.survival(t), self._one_row(at))
        return interval(problem, method, Request(level, side, resamples, rng))

    def prediction(
        self,
        at: Covariates,
        level: float = 0.95,
        *,
        side: Side = "both",
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> Interval:
        """Compute a prediction interval for the lifetime of one future unit, at given covariates.

        `at` maps each covariate's name to one value. The other arguments, and the `Interval` that
        is returned, are as in `Fit.prediction`.
        """
        request = Request(level, side, resamples, rng)
        problem = self._problem(Target.parameter("beta"), self._one_row(at))
        refits = problem.refits(stream_key(rng), request.count(problem.resamples))
        fitted = problem.models(problem.solution.theta[None])
        note = joined(problem.assumption(), forecast.caution(self.sample, request))
        return forecast.prediction(fitted, refits, request, note)

    def _one_row(self, at: Covariates) -> Floats:
        row = self._terms.at(at)
        if len(row) != 1:
            raise DataError(f"give one setting of the covariates, not {len(row)}")
        return row

    def _coefficient(self, name: str) -> RegressionProblem:
        names = self._terms.names
        return self._problem(Target("coefficient", name), np.eye(len(names))[[names.index(name)]])

    def _problem(self, target: Target, contrast: Floats) -> RegressionProblem:
        if not contrast.any():
            raise DataError(
                "every term of the formula is zero at these covariates, which fixes the median at "
                "1: add an intercept, or choose other values"
            )
        solution, leading = self._solution.facing(contrast)
        return RegressionProblem(solution, target, leading.item())

    def _heading(self) -> str:
        return (
            f"{self.formula}: {self.sample.failures} failures of {self.sample.n} units, "
            f"log-likelihood {self.loglik:.6g}"
        )

    def __repr__(self) -> str:
        estimates = ", ".join(f"{name} {value:.6g}" for name, value in self.coef.items())
        return f"Regression({self._heading()}; {estimates}, alpha {self.alpha:.6g})"

    def _repr_html_(self) -> str:
        table = self.summary().to_html(border=0, na_rep="", float_format="{:.4g}".format)
        return f"<p><code>{escape(self._heading())}</code></p>{table}"
