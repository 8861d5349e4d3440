"""What `Regression` and `RivalFit` share: every question about a model of the general kind."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from html import escape
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg

from fatiguelife._arrays import Floats, Seed
from fatiguelife._data import checks
from fatiguelife._errors import DataError
from fatiguelife._fits import comparing
from fatiguelife._fits.questions import Columns, Questions
from fatiguelife._formulas.inputs import Formulas
from fatiguelife._general.coefficient_tests import Joint, of_shape
from fatiguelife._general.constraints import Contrasts
from fatiguelife._general.problem import ModelProblem
from fatiguelife._general.smooth_test import smooth_test
from fatiguelife._general.solution import Solution
from fatiguelife._inference.intervals import GeneralMethod, Request, Side
from fatiguelife._inference.pvalues import Alternative
from fatiguelife._inference.results import Interval, TestResult
from fatiguelife._inference.testing import Hypothesis, Null, OfQuantity, TestRequest, run_test
from fatiguelife._model.fitted import Fitted
from fatiguelife._model.model import Model
from fatiguelife._model.predictors.difference import Difference
from fatiguelife._model.predictors.linear import Linear
from fatiguelife._model.quantities.base import Quantity
from fatiguelife._model.quantities.coefficient import Coefficient, MedianRatio, ShapeCoefficient
from fatiguelife._model.quantities.mean import MEAN
from fatiguelife._model.quantities.shape import ALPHA, Shape

if TYPE_CHECKING:
    import pandas as pd

Covariates = Mapping[str, Any]
_TEST_METHODS = ("calibrated", "lr", "gradient", "wald")
_RATIO = MedianRatio("the ratio of the medians")


class ModelFit(Questions):
    _solution: Solution
    _formulas: Formulas | None  # None for one sample

    @property
    def _general(self) -> Solution:
        return self._solution

    @property
    def _predictors(self) -> tuple[Linear, Linear]:
        model = self._solution.model
        assert isinstance(model.shape, Linear) and isinstance(model.location, Linear)
        return model.shape, model.location

    def _rows(self, at: Any) -> Model:
        """The model for the rows of covariates in `at`."""
        if isinstance(at, float):
            raise DataError(f"at= takes covariates: for a confidence level, give level={at}")
        if self._formulas is None:
            if at is not None:
                raise DataError(f"this fit has no covariates: leave out at=, which is {at!r:.40}")
            return self._solution.model.rows([0])
        return self._for_matrices(*self._formulas.at({} if at is None else at))

    def _for_matrices(self, of_shape: Floats, of_location: Floats) -> Model:
        shape, location = self._predictors
        return Model(
            self._solution.model.distribution, shape.at(of_shape), location.at(of_location)
        )

    def _settings(self, at: Any) -> list[Model]:
        model, theta = self._rows(at), self._solution.theta
        slopes = model.location.jacobian(model.split(theta)[1])
        if not slopes.any(axis=1).all():
            raise DataError(
                "every term of the formula is zero at these covariates, which fixes the median at "
                "1: add an intercept, or choose other values"
            )
        return [model.rows([row]) for row in range(len(slopes))]

    def _covariates(self, at: Any, rows: int) -> Columns:
        return {} if self._formulas is None else self._formulas.labels(at, rows)

    def _life(self, at: Any = None) -> Fitted:
        if (lives := self._rows(at).lifetimes(self._solution.theta)).log_median.size != 1:
            raise DataError(f"give one setting of the covariates, not {lives.log_median.size}")
        return Fitted(lives.distribution, lives.shape.item(), lives.time(0.0).item())

    @property
    def _names(self) -> list[str]:
        return ["Intercept"] if self._formulas is None else self._formulas.location.names

    @property
    def _shape_names(self) -> list[str]:
        if self._formulas is not None and self._formulas.shape is not None:
            return [f"shape[{name}]" for name in self._formulas.shape.names]
        return [self._shape_word]

    @property
    def _shape_word(self) -> str:
        name = self._solution.model.distribution.shape_name
        return "alpha" if name in self._names else name  # no covariate is named alpha

    def _coefficients(self) -> dict[str, tuple[Quantity, Model]]:
        """In the order of θ."""
        (shape, location), first = self._predictors, self._solution.model.rows([0])
        kind = Shape if first.has_common_shape else ShapeCoefficient
        of_shape, of_location = shape.terms, location.terms
        found: dict[str, tuple[Quantity, Model]] = {
            name: (kind(name), replace(first, shape=of_shape.rows([j])))
            for j, name in enumerate(self._shape_names)
        }
        for j, name in enumerate(self._names):
            found[name] = Coefficient(name), replace(first, location=of_location.rows([j]))
        return found

    def _parameters(self) -> dict[str, tuple[Quantity, Model]]:
        return self._coefficients()

    def _named(self) -> dict[str, tuple[Quantity, Model]]:
        """All that `interval` can be asked for."""
        return self._coefficients()

    def _estimates(self) -> dict[str, float]:
        """In the order of `summary`."""
        known = self._parameters()
        names = [*known] if self._formulas is None else [*self._names, *self._shape_names]
        return {name: ModelProblem(self._solution, *known[name]).reported for name in names}

    def _shapes(self) -> dict[str, Shape]:
        """The forms of the shape that can be asked for at a setting."""
        return {self._shape_word: Shape(self._shape_word)}

    def _parameter(self, name: str, at: Any = None) -> ModelProblem:
        solution, shapes = self._solution, self._shapes()
        if isinstance(name, str) and name == "alpha" and name not in shapes:
            raise DataError(
                f"the {solution.model.distribution} distribution has no alpha: ask for "
                f"{' or '.join(map(repr, shapes))}, as in test({{{[*shapes][-1]!r}: 2}})"
            )
        known = self._named()
        if checks.choice(name, "parameter", known | shapes) not in shapes:
            if at is not None:
                raise DataError(f"{name!r:.40} does not depend on the covariates: leave out at=")
            return ModelProblem(solution, *known[name])
        if at is None and not solution.model.has_common_shape:
            raise DataError(
                f"the shape varies with the covariates: give at= for {name} at one setting, or ask "
                f"for a coefficient such as {self._shape_names[-1]!r}"
            )
        setting = solution.model.rows([0]) if at is None else self._setting(at)
        return ModelProblem(solution, shapes[name], setting)

    @property
    def coef(self) -> "pd.Series":
        """The estimated coefficients of the log median, as a Series indexed by their names."""
        import pandas as pd  # slow to import

        of_location = self._solution.model.split(self._solution.theta)[1]
        return pd.Series(self._predictors[1].terms.value(of_location), self._names)

    @property
    def shape_coef(self) -> "pd.Series":
        """The same for the log shape. A common shape has only an ``Intercept``."""
        import pandas as pd

        terms = self._formulas and self._formulas.shape
        of_shape = self._solution.model.split(self._solution.theta)[0]
        names = terms.names if terms else ["Intercept"]
        return pd.Series(self._predictors[0].terms.value(of_shape), names)

    @property
    def search(self) -> str:
        """A sentence that says whether the maximum is proved to be global, or how it was sought."""
        return self._solution.describe_search()

    @property
    def cov(self) -> "pd.DataFrame":
        """The estimated covariance matrix of the parameters in `summary`, as a DataFrame.

        It is the inverse of the observed Fisher information. The shape comes first.
        """
        import pandas as pd

        problems = [ModelProblem(self._solution, *one) for one in self._parameters().values()]
        jacobian = np.array([one.quantity.slope(one.estimate) * one.gradient for one in problems])
        names = list(self._parameters())
        return pd.DataFrame(jacobian @ self._solution.covariance @ jacobian.T, names, names)

    def summary(self) -> "pd.DataFrame":
        """Return a DataFrame of estimates and standard errors and, for a regression, p-values.

        Each p-value is from the likelihood ratio test that the coefficient is zero, with the χ²
        approximation. Use `test` for a bootstrap p-value. The coefficients of a formula for the
        shape have names such as ``shape[log(stress)]``, and act on the logarithm of the shape.
        """
        import pandas as pd

        table, cov = pd.Series(self._estimates()).to_frame("estimate"), self.cov
        table["s.e."] = np.sqrt([cov.loc[name, name] for name in table.index])
        if self._formulas is not None:
            table["p-value"] = [
                self.test(name, method="lr").pvalue if name in self._places() else np.nan
                for name in table.index
            ]
        return table

    def predict(self, at: "Covariates | pd.DataFrame | None" = None) -> Floats:
        """Return the fitted median lifetime for each row of covariates in `at`.

        `at` is a DataFrame, or a mapping from each covariate's name to a value or a sequence of
        values. The result is an unlabelled array in the order of the rows. Several Series in a
        mapping are aligned by their indexes, in the order of the first.
        """
        with np.errstate(over="ignore"):
            return np.exp(self._rows(at).lifetimes(self._solution.theta).log_median)

    def residuals(self) -> "pd.DataFrame":
        """Return a DataFrame of fitted medians and residuals, with the index of the fitted frame.

        The columns are ``median``, ``score``, ``failed`` and ``count``. The residual ``score`` is
        the normal score of the time, Φ⁻¹ of its fitted distribution function. Under the model the
        scores are approximately a standard normal sample, censored where the times are censored.
        Rows with a count of zero are included.

        With interval censoring, the column ``lower`` has the score of the interval's lower end.
        With left truncation, the column ``entry`` has the score of the entry age. With a formula
        for the shape, the column ``shape`` has each row's fitted shape.
        """
        import pandas as pd

        model, sample, counts = self._solution.model, self.sample, self.sample.counts.astype(float)
        if self._formulas and (rows := self._formulas.every_row):
            model, sample, counts = self._for_matrices(*rows.matrices), rows.sample, rows.counts
        lives = model.lifetimes(self._solution.theta)
        table: dict[str, Any] = {"median": lives.time(0.0), "score": lives.score(sample.times)}
        table |= {"failed": sample.failed, "count": counts.astype(np.int64)}
        if sample.scheme == "interval":
            table["lower"] = lives.score(sample.lower)
        if sample.late:
            table["entry"] = lives.score(sample.entry)
        if not model.has_common_shape:
            table["shape"] = lives.shape
        return pd.DataFrame(table, self._formulas and self._formulas.location.index)

    def influence(
        self,
        *,
        quantile: float | None = None,
        survival: float | None = None,
        given: float | None = None,
        mean: bool = False,
        at: Covariates | None = None,
    ) -> "pd.DataFrame":
        """Refit the model without one unit of each row, and return a DataFrame of the results.

        The arguments and the columns are those of `Fit.influence`, and `at` is the setting for the
        quantity. The index is that of the fitted frame, without rows whose count is zero.

        Examples
        --------
        >>> from fatiguelife import datasets, regress
        >>> model = regress("hours ~ celsius", datasets.load("motorettes"), failed="failed")
        >>> found = model.influence(quantile=0.1, at={"celsius": 130})
        >>> found.loc[[20], ["time", "alpha", "cook", "ratio"]].round(2)
             time  alpha  cook  ratio
        20  408.0   0.55  0.54   1.05
        """
        table = self._influence(quantile, survival, given, mean, at)
        if self._formulas:
            rows, index = self._formulas.every_row, self._formulas.location.index
            table.index = index[rows.counts > 0] if rows else index
        return table

    def lack_of_fit(
        self,
        part: Literal["scale", "shape", "distribution"] = "scale",
        *,
        method: Literal["calibrated", "lr"] | None = None,
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> TestResult[float]:
        """Test one part of the model: its medians, its shapes or its distribution.

        A setting is a distinct combination of covariate values. Settings with no failures are
        included.

        Parameters
        ----------
        part
            ``"scale"`` tests the formula against a separate scale at each setting. ``"shape"``
            gives each setting its own scale, and tests the common shape, or the formula for the
            shape, against a separate shape at each. ``"distribution"`` is a smooth test of the
            skewness and kurtosis of the `residuals`, which needs no repeated settings.
        method
            ``"calibrated"`` (here a parametric bootstrap of the statistic) or, for the scale and
            the shape, ``"lr"`` (the χ² approximation to the likelihood ratio), as in `compare`.
        resamples, rng
            The number of bootstrap resamples, and a seed or a NumPy Generator.

        Returns
        -------
        TestResult
            The statistic and its p-value.

        Examples
        --------
        >>> from fatiguelife import datasets, regress
        >>> motors = datasets.load("motorettes")
        >>> model = regress("hours ~ I(1000 / (273.2 + celsius))", motors, failed="failed")
        >>> round(model.lack_of_fit(method="lr").pvalue, 4)
        0.0212
        """
        if checks.choice(part, "part", ("scale", "shape", "distribution")) == "distribution":
            checks.choice(method or "calibrated", "for the distribution, method", ["calibrated"])
            return smooth_test(self._solution, rng, resamples)
        if self._formulas is None:
            raise DataError(
                "one sample has no settings to compare: use lack_of_fit('distribution'), or "
                "goodness_of_fit() with law="
            )
        test = comparing.of_formula if part == "scale" else comparing.of_shapes
        return test(self._solution, TestRequest(method, "two-sided", resamples, rng))

    def test(
        self,
        coefficients: str | Sequence[str] | Mapping[str, float] | None = None,
        *,
        alpha: float | None = None,
        quantile: tuple[float, float] | None = None,
        survival: tuple[float, float] | None = None,
        given: float | None = None,
        mean: float | None = None,
        median_ratio: float | None = None,
        at: Covariates | None = None,
        reference: Covariates | None = None,
        method: Literal["calibrated", "lr", "gradient", "wald"] | None = None,
        alternative: Alternative = "two-sided",
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> TestResult[float]:
        """Test a null hypothesis about coefficients, the shape, or a quantity at some setting.

        Give exactly one of `coefficients`, `alpha`, `quantile`, `survival`, `mean` and
        `median_ratio`.

        Parameters
        ----------
        coefficients
            The name of a coefficient or of a whole term, or a list of names, to test that they are
            all zero. A mapping from names to numbers tests those values instead. A mapping with
            one entry may name any parameter that `interval` takes, as in ``{"sigma": 1}``.
        alpha, quantile, survival, given, mean
            The null value, as in `Fit.test`. The Weibull and lognormal distributions have no
            `alpha`: name their shape in `coefficients`.
        median_ratio, reference
            The null value of the median at `at` divided by the median at `reference`.
        at
            A mapping with one value for each covariate, for anything that depends on them.
        method
            ``"calibrated"`` is a parametric bootstrap of the signed likelihood root or, for several
            coefficients at once, of the likelihood ratio statistic. ``"lr"``, ``"gradient"`` and
            ``"wald"`` are as in `Fit.test`. The default is ``"calibrated"``, which changes to
            ``"lr"`` for large samples, as described in `Fit.interval`.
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
        values = {"alpha": alpha, "quantile": quantile, "survival": survival, "mean": mean}
        values |= {"median_ratio": median_ratio}
        if sum(one is not None for one in (coefficients, *values.values())) != 1:
            raise DataError(f"give exactly one of coefficients, {'=, '.join(values)}=")
        request = TestRequest(method, alternative, resamples, rng)
        if coefficients is not None and (given, reference) == (None, None):
            return run_test(
                self._on_coefficients(coefficients, at, request), request, _TEST_METHODS
            )
        null, problem = self._null(values, given, at, reference)
        return run_test(self._on_quantity(problem, null.value), request, _TEST_METHODS)

    def _null(
        self, values: Mapping[str, Any], given: Any, at: Any, reference: Any
    ) -> tuple[Null, ModelProblem]:
        """From the keywords that state a value, of which one is not None."""
        values = dict(values)
        if (reference is None) != ((ratio := values.pop("median_ratio", None)) is None):
            raise DataError("reference= must be given with median_ratio=, and only with it")
        if ratio is not None and given is None:
            return Null(_RATIO, checks.positive(ratio, "median_ratio")), self._ratio(at, reference)
        null = Null.of(given, **values)
        if null.quantity is ALPHA:
            return null, self._parameter("alpha", at)
        if at is None and self._formulas is not None:
            raise DataError("at= must be given with quantile=, survival= or mean=")
        return null, ModelProblem(self._solution, null.quantity, self._setting(at))

    @staticmethod
    def _on_quantity(problem: ModelProblem, value: Any, text: str = "") -> Hypothesis:
        x = problem.quantity.working(value)
        text = text or str(Null(problem.quantity, value))
        return OfQuantity(text, problem, x, lambda method, _: of_shape(problem, x, method))

    def _on_coefficients(self, coefficients: Any, at: Any, request: TestRequest) -> Hypothesis:
        names = [coefficients] if isinstance(coefficients, str) else list(coefficients)
        stated = coefficients if isinstance(coefficients, Mapping) else dict.fromkeys(names, 0.0)
        places = self._places()
        others = {"alpha", *self._shapes(), *self._named()} - set(places)
        if others.intersection(names):
            if len(names) > 1 or not isinstance(coefficients, Mapping):
                name = min(others.intersection(names))
                raise DataError(
                    f"test {name} separately from other parameters, with its null value, as in "
                    + ("test(alpha=0.5)" if name == "alpha" else f"test({{{name!r}: 0.5}})")
                )
            return self._on_quantity(self._parameter(names[0], at), stated[names[0]])
        if at is not None:
            raise DataError("at= does not apply to a test of coefficients")
        held = {
            place: checks.number(value, name)
            for name, value in stated.items()
            for place in places[checks.choice(name, "the coefficient or term", places)]
        }
        if not held:
            raise DataError("name at least one coefficient to test")
        text = ", ".join(f"{name} = {value:g}" for name, value in stated.items())
        every, values = list(self._coefficients().values()), np.array([*held.values()])
        if len(held) == 1 and request.method in (None, "calibrated", "lr"):
            return self._on_quantity(
                ModelProblem(self._solution, *every[min(held)]), values[0], text
            )
        if request.alternative != "two-sided" and len(held) > 1:
            raise DataError(
                f"a joint test of {len(held)} coefficients cannot be one-sided: test them one at "
                "a time"
            )
        shape, location = (predictor.terms.basis for predictor in self._predictors)
        rows = linalg.block_diag(shape, location)
        return Joint(text, self._solution, Contrasts(rows[list(held)], values))

    def _places(self) -> dict[str, list[int]]:
        """Where each coefficient, and each whole term such as a factor, stands among them all."""
        first = self._solution.model.shape.size
        if self._formulas is None:
            return {"Intercept": [first]}
        shape, location = self._formulas.shape, self._formulas.location
        found = {name: [first + j for j in own] for name, own in location.columns.items()}
        return found | {f"shape[{k}]": own for k, own in (shape.columns if shape else {}).items()}

    def interval(
        self,
        parameter: str,
        level: float = 0.95,
        *,
        at: Covariates | None = None,
        side: Side = "both",
        method: GeneralMethod | None = None,
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> Interval:
        """Compute a confidence interval, or a one-sided bound, for the shape or a coefficient.

        Parameters
        ----------
        parameter
            A name from `summary` or `coef`, such as ``"alpha"``, ``"sigma"`` or ``"celsius"``.
            A Weibull fit also takes ``"shape"``, its usual shape parameter, which is 1/σ.
        level
            The confidence level.
        at
            With a formula for the shape, the setting at which the shape is wanted.
        side
            ``"both"`` for an interval, or ``"lower"`` or ``"upper"`` for a one-sided bound.
        method
            ``"calibrated"`` (a parametric bootstrap of the signed likelihood root), ``"profile"``,
            ``"wald"``, ``"transformed_wald"`` or ``"bootstrap"``. `Fit.interval` describes these
            and the default. For a coefficient, both Wald intervals are on its own scale.
        resamples, rng
            The number of bootstrap resamples, and a seed or a NumPy Generator. The default number
            is 1,999, or 999 with more than 150 units.

        Returns
        -------
        Interval
            The estimate, with the bounds `low` and `high`.
        """
        request = Request(level, side, resamples, rng)
        return self._interval(self._parameter(parameter, at), method, request)

    def quantile(
        self,
        p: ArrayLike,
        at: "Covariates | pd.DataFrame | None" = None,
        level: float = 0.95,
        *,
        side: Side = "both",
        method: GeneralMethod | None = None,
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> Any:
        """Estimate the time by which a fraction `p` of units fail, at given covariates.

        Parameters
        ----------
        p
            The fraction failed, between 0 and 1: for example, 0.1 for the B10 life. It may be a
            sequence.
        at
            The covariates, as a mapping such as ``{"celsius": 130}``. For several settings, give a
            DataFrame or sequences of values, as in `predict`.
        level, side, method, resamples, rng
            As in `interval`.

        Returns
        -------
        Interval or IntervalTable
            The estimate and its confidence bounds, in the units of the data. With a sequence of
            fractions or several settings, it is a table of every fraction at every setting.
        """
        return self._quantiles(p, at, method, Request(level, side, resamples, rng))

    def survival(
        self,
        t: ArrayLike,
        at: "Covariates | pd.DataFrame | None" = None,
        level: float = 0.95,
        *,
        given: ArrayLike | None = None,
        side: Side = "both",
        method: GeneralMethod | None = None,
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> Any:
        """Estimate the probability of surviving beyond time `t`, at given covariates.

        `t` and `given` are as in `Fit.survival`, and the other arguments are those of `quantile`.
        The result is an `Interval` or an `IntervalTable` for that probability (the reliability).
        """
        return self._survivals(t, given, at, method, Request(level, side, resamples, rng))

    def mean(
        self,
        at: "Covariates | pd.DataFrame | None" = None,
        level: float = 0.95,
        *,
        side: Side = "both",
        method: GeneralMethod | None = None,
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> Any:
        """Estimate the mean lifetime at given covariates, with a confidence interval.

        The arguments and the result are those of `quantile`. See `Fit.mean` for a caution.
        """
        return self._each([MEAN], {}, True, at, method, Request(level, side, resamples, rng))

    def median_ratio(
        self,
        at: Covariates,
        reference: Covariates,
        level: float = 0.95,
        *,
        side: Side = "both",
        method: GeneralMethod | None = None,
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> Interval:
        """Estimate the median at the setting `at`, divided by the median at `reference`.

        If `at` is the condition in service and `reference` is that of an accelerated test, this is
        the acceleration factor. With a common shape it is the ratio of every other quantile too.
        The other arguments are those of `interval`.

        Examples
        --------
        >>> from fatiguelife import datasets, regress
        >>> motors = datasets.load("motorettes")
        >>> model = regress("hours ~ arrhenius(celsius)", motors, failed="failed")
        >>> found = model.median_ratio({"celsius": 130}, {"celsius": 190}, method="profile")
        >>> [round(value, 1) for value in (found.estimate, found.low, found.high)]
        [25.5, 13.1, 58.2]
        """
        request = Request(level, side, resamples, rng)
        return self._interval(self._ratio(at, reference), method, request)

    def _ratio(self, at: Any, reference: Any) -> ModelProblem:
        if self._formulas is None:
            raise DataError("this fit has no covariates, so it has only one median")
        first, second = self._setting(at), self._setting(reference)
        setting = replace(first, location=Difference(first.location, second.location))
        if not setting.location.jacobian(setting.split(self._solution.theta)[1]).any():
            raise DataError(
                "the formula gives these two settings the same median, so the ratio is 1"
            )
        return ModelProblem(self._solution, _RATIO, setting)

    def prediction(
        self,
        at: Covariates | None = None,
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
        return self._prediction(at, Request(level, side, resamples, rng))

    def _html(self, heading: str) -> str:
        table = self.summary().to_html(border=0, na_rep="", float_format="{:.4g}".format)
        doubt = self._solution.others.size or not self._solution.model.has_common_shape
        search = f"<p>{escape(self.search.capitalize())}.</p>" if doubt else ""
        return f"<p><code>{escape(heading)}</code></p>{table}{search}"
