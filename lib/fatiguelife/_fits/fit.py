"""Maximum likelihood for one sample."""

import math
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Any, Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from fatiguelife._arrays import Floats, Seed
from fatiguelife._classical import testing as classical
from fatiguelife._classical.estimators import Estimator, estimate
from fatiguelife._classical.parameter_intervals import IntervalMethod, parameter_interval
from fatiguelife._classical.testing import TestMethod
from fatiguelife._data import checks
from fatiguelife._data.display import html_table
from fatiguelife._data.sample import Sample, as_sample
from fatiguelife._errors import DataError, NoEstimateError
from fatiguelife._fits.questions import Questions
from fatiguelife._fits.solving import as_general
from fatiguelife._general.solution import Solution
from fatiguelife._inference.intervals import (
    METHODS,
    GeneralMethod,
    Request,
    Side,
    interval,
    joined,
)
from fatiguelife._inference.problem import Problem
from fatiguelife._inference.pvalues import Alternative
from fatiguelife._inference.results import Estimate, Interval, TestResult
from fatiguelife._inference.status import Status
from fatiguelife._inference.testing import (
    SIMULATED,
    Null,
    OfQuantity,
    Outcome,
    TestRequest,
    run_test,
)
from fatiguelife._model.distributions.birnbaum_saunders import BIRNBAUM_SAUNDERS
from fatiguelife._model.model import Model
from fatiguelife._model.quantities.base import Quantity
from fatiguelife._model.quantities.hazard_peak import HAZARD_PEAK
from fatiguelife._model.quantities.mean import MEAN
from fatiguelife._model.quantities.quantile import BETA
from fatiguelife._model.quantities.shape import ALPHA
from fatiguelife._model.quantities.survival import Survival
from fatiguelife._one_sample import known_shape
from fatiguelife._one_sample.batch import SampleBatch, read_only
from fatiguelife._one_sample.no_estimate import (
    has_limiting_law,
    no_estimate,
    require_restricted_maximum,
)
from fatiguelife._one_sample.parameters import ParameterBatch
from fatiguelife._one_sample.problem import OneSample, edge_pvalue
from fatiguelife._one_sample.roots import has_fast_path
from fatiguelife._probability.birnbaum_saunders import BirnbaumSaunders
from fatiguelife._probability.limiting import Limiting

if TYPE_CHECKING:
    import pandas as pd

_SETTING = Model.common(BIRNBAUM_SAUNDERS, 1)


@dataclass(frozen=True, eq=False, repr=False)
class Fit(Questions):
    """A Birnbaum–Saunders distribution fitted to one sample: the result of `fit`.

    Attributes
    ----------
    alpha
        The maximum likelihood estimate of the shape. If `boundary` is true, it is the limit that
        the shape tends to, which may be 0 or infinity.
    beta
        The same for the scale, which is also the median.
    loglik
        The maximised log-likelihood of the times (not of their logarithms), with all constants
        included.
    cov
        The estimated covariance matrix of (α, β): the inverse of the observed Fisher information.
        The entries for a fixed parameter are zero.
    sample
        The `Sample` that was fitted.
    held
        The name of the parameter that was held fixed, or None.
    """

    alpha: float
    beta: float
    loglik: float
    cov: Floats
    sample: Sample
    held: str | None
    _batch: SampleBatch

    @property
    def boundary(self) -> bool:
        """Whether the likelihood has no finite maximum, so that the fit is a limiting case."""
        return not (0 < self.alpha < math.inf and 0 < self.beta < math.inf)

    @property
    def distribution(self) -> BirnbaumSaunders | Limiting:
        """The fitted `BirnbaumSaunders` distribution.

        If `boundary` is true, it is the limiting distribution that the likelihood rises towards.
        That has the same functions, such as `cdf` and `quantile`, but no moments.
        """
        if self.boundary:
            return Limiting(*(part.item() for part in self._fitted))
        return BirnbaumSaunders(self.alpha, self.beta)

    @property
    def _fitted(self) -> ParameterBatch:
        if self.boundary:
            return self._batch.parameters
        return ParameterBatch.of(np.array([self.alpha]), np.array([self.beta]))

    def summary(self) -> "pd.DataFrame":
        """Return a DataFrame of the estimates and their standard errors.

        The standard error of a fixed parameter is NaN.

        Examples
        --------
        >>> fit(Sample.type2([41, 44, 46, 54, 55, 58, 60], n=10)).summary().round(3)
               estimate   s.e.
        alpha     0.183  0.052
        beta     55.251  3.419
        """
        import pandas as pd  # slow to import

        names = pd.Index(["alpha", "beta"])
        errors = np.where(names == self.held, np.nan, np.sqrt(np.diag(self.cov)))
        return pd.DataFrame({"estimate": [self.alpha, self.beta], "s.e.": errors}, names)

    def test(
        self,
        *,
        alpha: float | None = None,
        beta: float | None = None,
        quantile: tuple[float, float] | None = None,
        survival: tuple[float, float] | None = None,
        given: float | None = None,
        mean: float | None = None,
        method: TestMethod | None = None,
        alternative: Alternative = "two-sided",
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> TestResult[float]:
        """Test a null hypothesis about α, β, the mean, a quantile or a survival probability.

        Parameters
        ----------
        alpha, beta, quantile, survival, mean
            The null value; give exactly one. `quantile` is a pair (fraction failed, time), and
            `survival` is a pair (time, probability).
        given
            With `survival`, the age that the unit has already reached, as in `Fit.survival`.
        method
            One of the methods under Notes. The default is ``"calibrated"``, which changes to
            ``"lr"`` for large samples, as described in `interval`.
        alternative
            ``"two-sided"``, or ``"less"`` or ``"greater"`` for the alternative that the true value
            is below or above the null value. One-sided tests are available for ``"calibrated"``,
            ``"lr"``, ``"cox_reid"`` and ``"barndorff_nielsen"``.
        resamples, rng
            The number of bootstrap resamples, and a seed or a NumPy Generator.

        Returns
        -------
        TestResult
            The statistic and its p-value.

        Notes
        -----
        Write θ for the quantity tested, θ₀ for its null value, ℓ for the log-likelihood, U for the
        score and J for the observed information for (α, β). A hat marks the unrestricted estimate,
        and a tilde the estimate restricted by the null hypothesis.

        ``"calibrated"``
            A parametric bootstrap of the signed likelihood root ±√LR. The resamples are drawn from
            the restricted fit and censored in the same way as the sample.
        ``"lr"``
            The likelihood ratio statistic LR = 2(ℓ̂ − ℓ̃), referred to the χ² distribution.
        ``"bootstrap"``
            A parametric bootstrap of LR itself. Its error rates in the two tails need not be equal.
        ``"bartlett"``
            The Bartlett-corrected statistic LR / (1 + c/n), for complete samples; see
            `bartlett_constant`.
        ``"cox_reid"``, ``"barndorff_nielsen"``
            LR from an adjusted profile likelihood. Cox–Reid's needs a complete sample.
        ``"gradient"``
            The gradient statistic Ũ·(θ̂ − θ₀), which needs no information matrix. In a small
            censored sample it can have little power against a null value that is too large, even
            one that ``"lr"`` clearly rejects.
        ``"adjusted_gradient"``
            The gradient statistic with a bias-reduced α̂. It tests α only, in complete and type II
            censored samples.
        ``"wald"``
            The Wald statistic (θ̂ − θ₀)² / (Ĵ⁻¹)_θθ, on the parameter's own scale.
        ``"score"``
            The score statistic Ũ²·(J̃⁻¹)_θθ. It raises `DataError` if that variance is negative.

        Only ``"calibrated"``, ``"lr"`` and ``"bootstrap"`` can test anything but α and β, or be
        used when `boundary` is true. With α fixed, only ``"calibrated"`` and ``"lr"`` apply.

        Examples
        --------
        >>> fit(Sample.type2([41, 44, 46, 54, 55, 58, 60], n=10)).test(alpha=0.1, method="lr")
        likelihood ratio test of alpha = 0.1: statistic 6.91232, p-value 0.0085604
        """
        null = Null.of(
            given, alpha=alpha, beta=beta, quantile=quantile, survival=survival, mean=mean
        )
        problem, request = (
            self._ask(null.quantity, None),
            TestRequest(method, alternative, resamples, rng),
        )
        null = replace(null, quantity=problem.quantity)
        hypothesis = OfQuantity(str(null), problem, null.x, partial(self._classical_test, null))
        if not isinstance(problem, known_shape.KnownShape):
            found = run_test(hypothesis, request, get_args(TestMethod))
            doubt = self._doubt() if found.method in SIMULATED else ""
            return replace(found, note=joined(found.note, doubt))
        request.check(method or "calibrated", known_shape.METHODS, "with alpha known, method")
        if self.sample.failures or method == "lr":
            found = run_test(hypothesis, request, known_shape.METHODS)
        else:
            found = known_shape.exact_test(problem, null, alternative)
        return replace(found, note=joined(problem.note, found.note))

    def _classical_test(self, null: Null, method: str, alternative: str) -> Outcome:
        self._require_maximum(f"method={method!r}", "use method='calibrated' or 'lr'")
        return classical.of_one(self._batch, null, method, alternative)

    def interval(
        self,
        parameter: Literal["alpha", "beta"],
        level: float = 0.95,
        *,
        side: Side = "both",
        method: IntervalMethod | None = None,
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> Interval:
        """Compute a confidence interval, or a one-sided confidence bound, for α or β.

        Parameters
        ----------
        parameter
            ``"alpha"`` or ``"beta"``.
        level
            The confidence level.
        side
            ``"both"`` for an interval, or ``"lower"`` or ``"upper"`` for a one-sided bound.
        method
            One of the methods under Notes. The default is ``"calibrated"``. It changes to
            ``"profile"`` when there are more than 1,000 observations and at least 50 failures for
            each parameter, or more than 20,000 observations. Censored units that are alike count
            as one. The result's `note` then says so.
        resamples
            The number of bootstrap resamples. The default is 9,999, or 3,999 with interval
            censoring, left truncation or a fixed α. It is 1,999 for the mean, a conditional
            reliability and the peak of the hazard, and smaller for large samples.
        rng
            A seed or a NumPy Generator.

        Returns
        -------
        Interval
            The estimate, with the bounds `low` and `high`.

        Notes
        -----
        ``"calibrated"``
            A parametric bootstrap of the signed likelihood root. The interval is the set of values
            that the calibrated `test` does not reject.
        ``"profile"``
            The profile likelihood interval: the values that the likelihood ratio test does not
            reject.
        ``"wald"``
            The estimate ± z standard errors, from the observed information. It works on the log
            scale for β and quantiles, but on the original scale for α and for a survival
            probability, where it is cut off at the ends of the range.
        ``"transformed_wald"``
            The Wald interval on the log scale for α, β and quantiles, and on the normal-score
            (probit) scale for a survival probability. Prefer it to ``"wald"``, and use either only
            with many failures.
        ``"bootstrap"``
            The percentile interval from a parametric bootstrap that repeats the censoring.
        ``"cox_reid"``, ``"barndorff_nielsen"``
            As ``"profile"``, but from an adjusted profile likelihood. Cox–Reid's needs a complete
            sample.
        ``"asymptotic"``, ``"bias_corrected"``
            The estimate, or the bias-corrected estimate, ± z standard errors from the expected
            information. For complete samples.
        ``"bootstrap_t"``, ``"bca"``
            The parametric bootstrap-t and BCa intervals. For complete samples.

        If `boundary` is true, only ``"calibrated"`` and ``"profile"`` apply, and for a quantity
        with no finite estimate the calibrated interval is never narrower than the profile
        likelihood interval.

        With α fixed and no failures, the result's method is ``"exact"``. The lower bound is then
        the value at which the probability of observing no failures equals the error rate allowed in
        that tail.

        Examples
        --------
        >>> mice = fit(Sample.type2([41, 44, 46, 54, 55, 58, 60], n=10))
        >>> mice.interval("beta", method="profile")  # doctest: +NORMALIZE_WHITESPACE
        95% profile likelihood confidence interval for beta:
        estimate 55.2512, low 48.7438, high 64.9752
        """
        checks.choice(parameter, "parameter", ("alpha", "beta"))
        problem = self._ask(ALPHA if parameter == "alpha" else BETA, None)
        request = Request(level, side, resamples, rng)
        if self.held or self.boundary or method in (None, *METHODS):
            return self._interval(problem, method, request)
        assert isinstance(problem, OneSample)
        return parameter_interval(problem, method, request)

    def quantile(
        self,
        p: ArrayLike,
        level: float = 0.95,
        *,
        side: Side = "both",
        method: GeneralMethod | None = None,
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> Any:
        """Estimate the time by which a fraction `p` of units fail, with a confidence interval.

        A lower confidence bound on a quantile is also known as a lower tolerance bound.

        Parameters
        ----------
        p
            The fraction failed, between 0 and 1: for example, 0.1 for the B10 life. It may be a
            sequence.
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
        Interval or IntervalTable
            The estimate and its bounds, in the units of the data. A sequence gives a table.

        Examples
        --------
        A lower bound on the B10 life:

        >>> mice = fit(Sample.type2([41, 44, 46, 54, 55, 58, 60], n=10))
        >>> round(mice.quantile(0.1, side="lower").low)
        33
        """
        return self._quantiles(p, None, method, Request(level, side, resamples, rng))

    def survival(
        self,
        t: ArrayLike,
        level: float = 0.95,
        *,
        given: ArrayLike | None = None,
        side: Side = "both",
        method: GeneralMethod | None = None,
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> Any:
        """Estimate the probability of surviving beyond time `t`, with a confidence interval.

        Parameters
        ----------
        t
            The time (the mission time), in the units of the data. It may be a sequence.
        level
            The confidence level.
        given
            An age that the unit has already reached. The result is then the conditional
            reliability S(t) / S(given), where `t` is still measured from new. A sequence of ages is
            paired with the times.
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
        Interval or IntervalTable
            The estimated survival probability (the reliability) and its bounds. A sequence gives a
            table.

        Examples
        --------
        >>> mice = fit(Sample.type2([41, 44, 46, 54, 55, 58, 60], n=10))
        >>> [round(mice.survival(60, given=age).estimate, 3) for age in (0, 50)]
        [0.326, 0.462]
        """
        return self._survivals(t, given, None, method, Request(level, side, resamples, rng))

    def mean(
        self,
        level: float = 0.95,
        *,
        side: Side = "both",
        method: GeneralMethod | None = None,
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> Interval:
        """Estimate the mean lifetime, β(1 + α²/2), with a confidence interval.

        The mean depends on the upper tail. If most units are censored it is an extrapolation that
        rests on the choice of distribution, and it may have no upper bound. The arguments are those
        of `quantile`.

        Examples
        --------
        >>> mice = fit(Sample.type2([41, 44, 46, 54, 55, 58, 60], n=10))
        >>> found = mice.mean(method="profile")
        >>> round(found.estimate, 3), round(found.low, 3), round(found.high, 3)
        (56.179, 49.841, 67.634)
        """
        return self._interval(self._ask(MEAN, None), method, Request(level, side, resamples, rng))

    def prediction(
        self,
        level: float = 0.95,
        *,
        side: Side = "both",
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> Interval:
        """Compute a prediction interval for the lifetime of one future unit.

        The quantiles of the fitted distribution are moved outwards, by a parametric bootstrap, to
        allow for the error in the estimates. If few of the units have failed, the upper bound tends
        to be too low, and the result's `note` says how often it was exceeded in simulations.

        Parameters
        ----------
        level
            The probability that the interval contains the future lifetime.
        side
            ``"both"`` for an interval, or ``"lower"`` or ``"upper"`` for a one-sided bound.
        resamples, rng
            The number of bootstrap resamples, and a seed or a NumPy Generator.

        Returns
        -------
        Interval
            The prediction bounds. Its `estimate` is the fitted median.
        """
        request = Request(level, side, resamples, rng)
        self._free_batch("prediction()")
        return self._prediction(None, request)

    def hazard_peak(
        self,
        level: float = 0.95,
        *,
        side: Side = "both",
        method: GeneralMethod | None = None,
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> Interval:
        """Estimate the time at which the hazard is greatest, with a confidence interval.

        For α below about 0.5 the peak lies beyond nearly all lifetimes, so it is an extrapolation.
        The arguments are those of `quantile`.
        """
        request = Request(level, side, resamples, rng)
        return self._interval(self._ask(HAZARD_PEAK, None), method, request)

    def influence(
        self,
        *,
        quantile: float | None = None,
        survival: float | None = None,
        given: float | None = None,
        mean: bool = False,
    ) -> "pd.DataFrame":
        """Refit the model without one unit of each row, and return a DataFrame of the results.

        Use it to see whether a conclusion rests on a single specimen. An influential specimen is a
        reason to check its record, and not a reason to drop it.

        Parameters
        ----------
        quantile, survival, given, mean
            At most one quantity to follow: a fraction failed, such as 0.1 for the B10 life; a time,
            for the reliability, with any age already reached; or True for the mean lifetime.

        Returns
        -------
        pandas.DataFrame
            A row for each row of the sample, with its ``time``, ``failed`` and ``count``. The next
            columns are the parameters' estimates without that unit. ``cook`` is Cook's distance:
            the squared change in the parameters, in standard errors, divided by their number. A
            value near 1 is large, and it is infinite if the other units have no estimate. For a
            chosen quantity, ``estimate`` is its value without the unit, and ``ratio`` is that
            divided by its value with all the units.

        Examples
        --------
        >>> found = fit([153, 172, 193, 205, 235, 423]).influence(quantile=0.1)
        >>> found.tail(2).round(2)
            time  failed  count  alpha    beta  cook  estimate  ratio
        4  235.0    True      1   0.36  215.17  0.05    135.79   0.95
        5  423.0    True      1   0.15  189.55  4.53    157.00   1.10
        """
        self._free_batch("influence()")
        return self._influence(quantile, survival, given, mean, None)

    def estimate(
        self, method: Estimator, *, resamples: int = 2000, rng: Seed = 0
    ) -> Estimate[float]:
        """Estimate α and β by a method other than maximum likelihood.

        Parameters
        ----------
        method
            One of the methods under Notes. All need a complete sample, except ``"ml"`` (maximum
            likelihood) and ``"barndorff_nielsen"``, which allow right censoring.
        resamples, rng
            The number of bootstrap resamples, and a seed or a NumPy Generator.

        Returns
        -------
        Estimate
            The estimates `alpha` and `beta`.

        Notes
        -----
        ``"cox_snell"``, ``"ng"``, ``"bootstrap"``, ``"nonparametric_bootstrap"``, ``"jackknife"``
            Bias-corrected maximum likelihood estimates. The corrections are, in order, Cox and
            Snell's, that of Ng, Kundu and Balakrishnan (2003), the parametric and nonparametric
            bootstraps, and the jackknife.
        ``"cox_reid"``, ``"barndorff_nielsen"``
            The maxima of the adjusted profile likelihoods.
        ``"moments"``, ``"moments_reduced"``, ``"moments_jackknife"``
            The modified moment estimators of Ng, Kundu and Balakrishnan (2003): uncorrected,
            bias-corrected and jackknifed.
        ``"from_li_1"`` to ``"from_li_4"``
            The four estimators of From and Li (2006). The last two are robust to outliers.

        Examples
        --------
        >>> fit([153, 172, 193, 205, 235, 423]).estimate("cox_snell")
        Cox–Snell bias-corrected estimate: alpha 0.374725, beta 216.216
        """
        found = estimate(self._free_batch("estimate()"), method, resamples, rng)
        alpha, beta = float(found.alpha[0]), float(found.beta[0])
        if not (alpha > 0 and beta > 0):
            raise NoEstimateError(
                f"method={method!r} gives an estimate that is not positive for this sample: use "
                "method='ml'"
            )
        mcse = found.mcse and (float(found.mcse[0][0]), float(found.mcse[1][0]))
        return Estimate(alpha, beta, method, mcse)

    @property
    def _general(self) -> Solution:
        return self._batch.remembered("general", partial(as_general, self._batch, self.sample))

    def _settings(self, at: Any) -> list[Model]:
        return [_SETTING]

    def _parameters(self) -> dict[str, tuple[Quantity, Model]]:
        return {"alpha": (ALPHA, _SETTING), "beta": (BETA, _SETTING)}

    def _problem(self, quantity: Quantity, setting: Model) -> Problem:
        if isinstance(quantity, Survival):
            quantity = replace(quantity, time=self.sample._at_inspection(quantity.time))
        if self.held == "alpha" and quantity is not ALPHA:
            return known_shape.KnownShape(self._batch, quantity, self.alpha)
        self._require_free()
        if has_fast_path(quantity):
            return OneSample(self._batch, quantity)
        if not self.alpha:
            self._require_maximum(quantity.name, "use quantile(), or survival() without given=")
        return super()._problem(quantity, setting)

    def _interval(self, problem: Problem, method: str | None, request: Request) -> Interval:
        if isinstance(problem, known_shape.KnownShape):
            return known_shape.interval(problem, method, request)
        if method not in (None, "calibrated", "profile"):
            self._require_maximum(f"method={method!r}", "use method='calibrated' or 'profile'")
        found, first = (
            interval(problem, method, request),
            self.sample.entry.min() if self.sample.late else 0,
        )
        if first > getattr(problem.quantity, "age", 0):
            unseen = (
                f"no unit was observed before age {first:g} (left truncation), so the probability "
                "of earlier failure is extrapolated from the fitted distribution"
            )
            found = replace(found, note=joined(found.note, unseen))
        note = joined(found.note, self._doubt()) if found.method == "calibrated" else found.note
        return replace(found, note=note)

    def _doubt(self) -> str:
        if self.alpha < math.inf or (pvalue := edge_pvalue(self._batch)) > 0.025:
            return ""
        return (
            "the failures are spread more widely than a Birnbaum-Saunders distribution allows (p "
            f"= {pvalue:.1g}), so compare the Weibull and lognormal fits"
        )

    def _free_batch(self, what: str) -> SampleBatch:
        self._require_free()
        self._require_maximum(what, "use quantile() or survival()")
        return self._batch

    def _require_free(self) -> None:
        if self.held:
            raise DataError(
                f"this needs both parameters to be estimated, but the fit holds {self.held} "
                f"fixed: call fit(sample) without {self.held}="
            )

    def _require_maximum(self, what: str, instead: str) -> None:
        if self.boundary:
            raise DataError(
                f"{what} needs a finite maximum likelihood estimate, and this fit has none: "
                f"{instead}"
            )

    def __repr__(self) -> str:
        held = f", held={self.held!r}" if self.held else ""
        return (
            f"Fit(alpha={self.alpha:.6g}, beta={self.beta:.6g}, loglik={self.loglik:.6g}, "
            f"n={self.sample.n}, failures={self.sample.failures}{held})"
        )

    def _repr_html_(self) -> str:
        def estimate(name: str, index: int) -> str:
            error = "held" if name == self.held else f"s.e. {self.cov[index, index] ** 0.5:.3g}"
            return f"{getattr(self, name):.6g} ({error})"

        fields = {
            "shape α": estimate("alpha", 0),
            "median β": estimate("beta", 1),
            "log-likelihood": self.loglik,
            "failures": f"{self.sample.failures} of {self.sample.n}",
        }
        return html_table("Birnbaum–Saunders fit", fields)


def fit(
    sample: Sample | ArrayLike,
    *,
    alpha: float | None = None,
    beta: float | None = None,
    boundary: bool = False,
) -> Fit:
    """Fit the Birnbaum–Saunders distribution to one sample by maximum likelihood.

    The global maximum is found. No starting values are needed, and the times may be in any unit.

    Parameters
    ----------
    sample
        A `Sample`, SciPy's ``CensoredData``, or a plain sequence of failure times.
    alpha, beta
        Give one of them to hold it fixed and estimate the other. Tests and intervals treat a fixed
        `alpha` as known. A sample with no failures can then be fitted: `beta` is infinite, but
        there is a lower confidence bound.
    boundary
        If true, and the likelihood has no finite maximum, return the limiting distribution that it
        rises towards instead of raising an error. This is common with few failures. The estimates
        of α and β are then infinite, but low quantiles and their confidence bounds are finite.

    Returns
    -------
    Fit
        The estimates, with methods for tests, confidence intervals and prediction.

    Raises
    ------
    DataError
        If the input is not valid.
    NoEstimateError
        If the likelihood has no finite maximum. The message says why.

    Examples
    --------
    >>> fit(Sample.type2([41, 44, 46, 54, 55, 58, 60], n=10))
    Fit(alpha=0.183307, beta=55.2512, loglik=-28.1246, n=10, failures=7)
    >>> few = Sample.type1([600, 900, 1100, 1100, 1900, 2600, 4200], n=70, end=5000)
    >>> round(fit(few, boundary=True).quantile(0.1).estimate)
    2690
    >>> round(fit(Sample.type1([], n=70, end=5000), alpha=0.8).quantile(0.1, side="lower").low)
    6795
    """
    sample = as_sample(sample)
    batch = SampleBatch.of(sample, bool(boundary))
    if alpha is not None and beta is not None:
        raise DataError("fix alpha or beta, not both: that leaves nothing to estimate")
    if alpha is None and beta is None:
        if batch.status[0] != Status.OK:
            if boundary and has_limiting_law(batch, sample):
                return _on_boundary(batch, sample)
            raise no_estimate(batch, sample)
        held, point = None, batch.free
        aa, ab, bb = (float(entry[0]) for entry in point.relative_covariance())
    else:
        held = "alpha" if beta is None else "beta"
        value = checks.positive(alpha if beta is None else beta, held)
        require_restricted_maximum(batch, sample, held, value)
        if not sample.failures:
            return Fit(value, math.inf, 0.0, read_only(np.diag([0, np.inf])), sample, held, batch)
        point = batch.with_value(held, value)._replace(**{held: np.array([value])})
        if point.rise[0] == point.fall[0] == 0:
            raise NoEstimateError(
                "with beta fixed at that value, the likelihood keeps rising as alpha grows"
            )
        if not np.isfinite(point).all():
            raise DataError(
                f"{held} = {value:g} is too far from the data for the likelihood to be computed: "
                "check its value and units"
            )
        aa, ab, bb = (0, 0, -1 / point.d_bb[0]) if beta is None else (-1 / point.d_aa[0], 0, 0)
    estimates = np.array([point.alpha[0], point.beta[0]])
    with np.errstate(over="ignore"):
        cov = np.array([[aa, ab], [ab, bb]]) * estimates * estimates[:, None]
    shape, median = estimates.tolist()
    return Fit(shape, median, float(point.loglik[0]), read_only(cov), sample, held, batch)


def _on_boundary(batch: SampleBatch, sample: Sample) -> Fit:
    alpha = math.inf if batch.status[0] == Status.UNBOUNDED else 0.0
    beta, cov = batch.parameters.beta.item(), np.full((2, 2), np.inf if alpha else np.nan)
    return Fit(alpha, beta, batch.supremum.item(), read_only(cov), sample, None, batch)
