"""Maximum likelihood for one sample."""

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import ArrayLike

from fatiguelife._arrays import Floats, Seed
from fatiguelife._errors import DataError, NoEstimateError
from fatiguelife._inference import adjusted, forecast, known_shape
from fatiguelife._inference.estimators import Estimator, estimate
from fatiguelife._inference.hazard_peak import hazard_peak
from fatiguelife._inference.intervals import (
    METHODS,
    GeneralMethod,
    Request,
    Side,
    default_method,
    interval,
    joined,
)
from fatiguelife._inference.models import Models
from fatiguelife._inference.no_estimate import (
    has_limiting_law,
    no_estimate,
    require_restricted_maximum,
)
from fatiguelife._inference.parameter_intervals import IntervalMethod, parameter_interval
from fatiguelife._inference.problem import OneSample, edge_pvalue
from fatiguelife._inference.pvalues import Alternative
from fatiguelife._inference.resampling import stream_key
from fatiguelife._inference.results import Estimate, Interval, TestResult
from fatiguelife._inference.table import Status, Table, read_only
from fatiguelife._inference.targets import Target
from fatiguelife._inference.testing import Null, TestMethod, run_test
from fatiguelife._model import checks
from fatiguelife._model.display import html_table
from fatiguelife._model.distribution import BirnbaumSaunders
from fatiguelife._model.limiting import Limiting
from fatiguelife._model.sample import Sample, as_sample

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, repr=False)
class Fit:
    """The result of `fit`.

    Attributes
    ----------
    alpha
        The estimate of the shape.
    beta
        The estimate of the median. On the boundary, these two are the limits that they run to.
    loglik
        The log-likelihood on the time scale, with all the constants of the density.
    cov
        The inverse observed information for (α, β). A parameter that was held has zeros.
    held
        The name of the parameter that was held fixed, or None.
    """

    alpha: float
    beta: float
    loglik: float
    cov: Floats
    sample: Sample
    held: str | None
    _table: Table

    @property
    def boundary(self) -> bool:
        """Whether the likelihood has no maximum, and this is the limit that it rises toward."""
        return not (0 < self.alpha < math.inf and 0 < self.beta < math.inf)

    @property
    def distribution(self) -> BirnbaumSaunders | Limiting:
        """The fitted distribution.

        On the boundary it is the limiting law, with the same functions of time but no moments.
        """
        if self.boundary:
            return Limiting(*(part.item() for part in self._models))
        return BirnbaumSaunders(self.alpha, self.beta)

    @property
    def _models(self) -> Models:
        if self.boundary:
            return self._table.models
        return Models.of(np.array([self.alpha]), np.array([self.beta]))

    def summary(self) -> "pd.DataFrame":
        """The estimates and their standard errors, as in `Regression.summary`.

        A parameter that was held has no error.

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
        method: TestMethod | None = None,
        alternative: Alternative = "two-sided",
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> TestResult[float]:
        """Test a value of `alpha`, of `beta`, of a `quantile` or of a `survival` probability.

        The last two are pairs: (fraction failed, time) and (time, probability). With θ₀ the
        value, U the score and J the observed information for (α, β), a hat for the free maximum
        and a tilde for the restricted one, `method` is

        ``"calibrated"``
            The signed root ±√LR, referred to its distribution simulated under the restricted fit
            and the sample's own censoring. The default, except as for `interval`.
        ``"lr"``
            LR = 2(ℓ̂ − ℓ̃), referred to χ².
        ``"bootstrap"``
            LR, referred to its simulated distribution. The two sides need not share the errors.
        ``"bartlett"``
            LR / (1 + c/n), for complete samples; see `bartlett_constant`.
        ``"cox_reid"``, ``"barndorff_nielsen"``
            LR from an adjusted profile likelihood. The first is for complete samples.
        ``"gradient"``
            Ũ·(θ̂ − θ₀), which needs no information matrix. In a small censored sample it can have
            little power against a value that is too large, which ``"lr"`` plainly rejects.
        ``"adjusted_gradient"``
            The same with a bias-reduced α̂. For α, in complete and type II samples.
        ``"wald"``
            (θ̂ − θ₀)² / (Ĵ⁻¹)_θθ.
        ``"score"``
            Ũ²·(J̃⁻¹)_θθ. Refused where that variance is negative.

        Only the first three test a quantile or a probability, or work on the boundary. With α held,
        only the first two apply.

        Examples
        --------
        >>> fit(Sample.type2([41, 44, 46, 54, 55, 58, 60], n=10)).test(alpha=0.1, method="lr")
        lr test of alpha = 0.1: statistic 6.91232, p-value 0.0085604
        """
        null = Null.of(alpha, beta, quantile, survival)
        problem = self._problem(null.target)
        null = replace(null, target=problem.target)
        if isinstance(problem, known_shape.KnownShape):
            return known_shape.test(problem, null, method, alternative, resamples, rng)
        chosen, note = default_method(problem, "lr") if method is None else (method, "")
        if chosen in ("calibrated", "bootstrap"):
            note = joined(problem.assumption(), self._doubt())
        elif chosen != "lr":
            self._require_maximum(f"method={chosen!r}", "use method='calibrated' or 'lr'")
        found = run_test(problem.table, null, chosen, alternative, resamples, rng)
        statistic, pvalue = float(found.statistic[0]), float(found.pvalue[0])
        if chosen == "score" and statistic < 0:
            raise DataError(
                f"the score test does not exist at {null}, where the observed information is not "
                "positive definite: use method='lr' or 'gradient'"
            )
        if np.isnan(pvalue):
            if chosen in adjusted.METHODS:
                raise adjusted.no_peak(chosen)
            raise DataError(f"{null} is too far from the data to test by method={chosen!r}")
        mcse = None if found.mcse is None else float(found.mcse[0])
        return TestResult(statistic, pvalue, chosen, str(null), alternative, mcse, note)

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
        """A confidence interval for a parameter or, by `side`, a lower or an upper bound.

        ``"calibrated"``
            The values that the calibrated `test` accepts. This is the default, except for
            samples so large that it adds nothing or would be slow. Then the default is
            ``"profile"``, and the result's note says why.
        ``"profile"``
            The values that the likelihood ratio test, or equally its signed root, accepts.
        ``"wald"``
            The estimate ± z standard errors from the observed information; times on the log scale.
        ``"bootstrap"``
            Percentiles of the estimates from repetitions of the test, censoring included.
        ``"cox_reid"``, ``"barndorff_nielsen"``
            As ``"profile"``, from an adjusted likelihood.
        ``"asymptotic"``, ``"bias_corrected"``, ``"bootstrap_t"``, ``"bca"``
            For complete samples, using the expected information.

        `resamples` is 9,999 by default; 3,999 with inspections, late entry or α held; and fewer for
        large samples. On the boundary only the first two methods apply, and for what is unbounded
        calibration may only widen the profile's limits. With α held and no failure, the lower limit
        is ``"exact"``: the value under which no failure has the chance that the limit may miss.

        Examples
        --------
        >>> mice = fit(Sample.type2([41, 44, 46, 54, 55, 58, 60], n=10))
        >>> mice.interval("beta", method="profile")
        95% profile interval for beta: estimate 55.2512, low 48.7438, high 64.9752
        """
        target, request = Target.parameter(parameter), Request(level, side, resamples, rng)
        if self.held or self.boundary or method in (None, *METHODS):
            return self._limits(target, method, request)
        return parameter_interval(self._problem(target), method, request)

    def quantile(
        self,
        p: float,
        level: float = 0.95,
        *,
        side: Side = "both",
        method: GeneralMethod | None = None,
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> Interval:
        """The time by which a fraction `p` fails, with the first four methods of `interval`.

        Examples
        --------
        A lower bound on the B10 life:

        >>> mice = fit(Sample.type2([41, 44, 46, 54, 55, 58, 60], n=10))
        >>> round(mice.quantile(0.1, side="lower").low)
        33
        """
        request = Request(level, side, resamples, rng)
        return self._limits(Target.quantile(p), method, request)

    def survival(
        self,
        t: float,
        level: float = 0.95,
        *,
        side: Side = "both",
        method: GeneralMethod | None = None,
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> Interval:
        """The reliability at the mission time `t`, with the options of `quantile`."""
        request = Request(level, side, resamples, rng)
        return self._limits(Target.survival(t), method, request)

    def prediction(
        self,
        level: float = 0.95,
        *,
        side: Side = "both",
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> Interval:
        """Limits for the life of one future unit, allowing for the error in the fit.

        If few of the units have failed, the upper limit is optimistic. The note then says how much.
        """
        request = Request(level, side, resamples, rng)
        refits, assumed = self._refits("prediction()", request)
        note = joined(assumed, forecast.caution(self.sample, request))
        return forecast.prediction(self._table.models, refits, request, note)

    def hazard_peak(
        self,
        level: float = 0.95,
        *,
        side: Side = "both",
        resamples: int | None = None,
        rng: Seed = 0,
    ) -> Interval:
        """The time at which the hazard stops rising, with limits from bootstrapped pivots.

        For α below about 0.5 it lies beyond nearly all lives, so it is an extrapolation. With few
        failures the lower limit misses too often, and the note says how much.
        """
        request = Request(level, side, resamples, rng)
        self._table.require_known_times("hazard_peak()", "use plots.hazard to see the estimate")
        return hazard_peak(self._table, self._refits("hazard_peak()", request)[0], request)

    def estimate(
        self, method: Estimator, *, resamples: int = 2000, rng: Seed = 0
    ) -> Estimate[float]:
        """Other point estimates of α and β. Only ``"barndorff_nielsen"`` allows censoring.

        ``"cox_snell"``, ``"ng"``, ``"bootstrap"``, ``"nonparametric_bootstrap"``, ``"jackknife"``
            Maximum likelihood (``"ml"``) with its bias reduced.
        ``"cox_reid"``, ``"barndorff_nielsen"``
            The peaks of the adjusted profile likelihoods.
        ``"moments"``, ``"moments_reduced"``, ``"moments_jackknife"``
            The modified moment estimators of Ng, Kundu and Balakrishnan (2003).
        ``"from_li_1"`` to ``"from_li_4"``
            Those of From and Li (2006). The last two resist outliers.

        Examples
        --------
        >>> fit([153, 172, 193, 205, 235, 423]).estimate("cox_snell")
        cox_snell estimate: alpha 0.374725, beta 216.216
        """
        found = estimate(self._free_table("estimate()"), method, resamples, rng)
        alpha, beta = float(found.alpha[0]), float(found.beta[0])
        if not (alpha > 0 and beta > 0):
            raise NoEstimateError(
                f"method={method!r} gives an estimate that is not positive for this sample: use "
                "method='ml'"
            )
        mcse = found.mcse and (float(found.mcse[0][0]), float(found.mcse[1][0]))
        return Estimate(alpha, beta, method, mcse)

    def _problem(self, target: Target) -> OneSample:
        if target.kind == "survival":
            target = replace(target, at=self.sample._at_inspection(target.at))
        if self.held == "alpha" and target.kind != "alpha":
            return known_shape.KnownShape(self._table, target, self.alpha)
        self._require_free()
        return OneSample(self._table, target)

    def _limits(self, target: Target, method: str | None, request: Request) -> Interval:
        problem = self._problem(target)
        if isinstance(problem, known_shape.KnownShape):
            return known_shape.interval(problem, method, request)
        if method not in (None, "calibrated", "profile"):
            self._require_maximum(f"method={method!r}", "use method='calibrated' or 'profile'")
        found = interval(problem, method, request)
        if first := self.sample.entry.min() if self.sample.late else 0:
            unseen = (
                f"no unit was observed before age {first:g} (left truncation), so the probability "
                "of earlier failure is extrapolated from the fitted distribution"
            )
            found = replace(found, note=joined(found.note, unseen))
        note = joined(found.note, self._doubt()) if found.method == "calibrated" else found.note
        return replace(found, note=note)

    def _doubt(self) -> str:
        if self.alpha < math.inf or (pvalue := edge_pvalue(self._table)) > 0.025:
            return ""
        return (
            "the failures are spread more widely than a Birnbaum-Saunders distribution allows (p "
            f"= {pvalue:.1g}), so compare the Weibull and lognormal fits"
        )

    def _refits(self, what: str, request: Request) -> tuple[Models, str]:
        problem = OneSample(self._free_table(what), Target.parameter("beta"))
        count = request.count(problem.resamples)
        return problem.refits(stream_key(request.rng), count), problem.assumption()

    def _free_table(self, what: str) -> Table:
        self._require_free()
        self._require_maximum(what, "use quantile() or survival()")
        return self._table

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
    """Find the global maximum of the likelihood, in any units.

    Parameters
    ----------
    sample
        A `Sample`, SciPy's ``CensoredData``, or a plain sequence of failure times.
    alpha, beta
        Give one of them to hold it fixed and estimate the other. With `alpha` held, tests and
        limits take it as known, and a sample with no failure has an infinite `beta` and a bound.
    boundary
        If the likelihood has no maximum, return the limit that it rises toward. That is common with
        few failures: α and β are then infinite, but early quantiles and their limits are not.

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
    table = Table.of(sample, bool(boundary))
    if alpha is not None and beta is not None:
        raise DataError("fix alpha or beta, not both: that leaves nothing to estimate")
    if alpha is None and beta is None:
        if table.status[0] != Status.OK:
            if boundary and has_limiting_law(table, sample):
                return _on_boundary(table, sample)
            raise no_estimate(table, sample)
        held, point = None, table.free
        aa, ab, bb = (float(entry[0]) for entry in point.relative_covariance())
    else:
        held = "alpha" if beta is None else "beta"
        value = checks.positive(alpha if beta is None else beta, held)
        require_restricted_maximum(table, sample, held, value)
        if not sample.failures:
            return Fit(value, math.inf, 0.0, read_only(np.diag([0, np.inf])), sample, held, table)
        point = table.with_value(held, value)._replace(**{held: np.array([value])})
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
    return Fit(shape, median, float(point.loglik[0]), read_only(cov), sample, held, table)


def _on_boundary(table: Table, sample: Sample) -> Fit:
    alpha = math.inf if table.status[0] == Status.UNBOUNDED else 0.0
    beta, cov = table.models.beta.item(), np.full((2, 2), np.inf if alpha else np.nan)
    return Fit(alpha, beta, table.supremum.item(), read_only(cov), sample, None, table)
