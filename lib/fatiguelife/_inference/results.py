"""The records that inference returns."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic, TypeVar

from fatiguelife._arrays import Floats
from fatiguelife._data.display import brief, html_table

if TYPE_CHECKING:
    import pandas as pd

Number = TypeVar("Number", float, Floats)

# The `quantity` of a prediction interval.
FUTURE_LIFETIME = "a future lifetime"

# The printed names of methods. A method that is not listed is printed as it is spelt.
_METHOD_NAMES = {
    "calibrated": "calibrated (parametric bootstrap)",
    "wald": "Wald",
    "cox_reid": "Cox–Reid",
    "barndorff_nielsen": "Barndorff-Nielsen",
}
_TEST_NAMES = _METHOD_NAMES | {
    "lr": "likelihood ratio",
    "adjusted_gradient": "adjusted gradient",
    "bartlett": "Bartlett-corrected likelihood ratio",
    "bootstrap": "parametric bootstrap likelihood ratio",
    "ad": "Anderson–Darling",
    "cvm": "Cramér–von Mises",
    "ks": "Kolmogorov–Smirnov",
    "ad_modified": "modified Anderson–Darling",
    "cvm_modified": "modified Cramér–von Mises",
    "ks_modified": "modified Kolmogorov–Smirnov",
    "meintanis": "Meintanis",
    "vasicek": "Vasicek entropy",
    "ebrahimi": "Ebrahimi entropy",
    "van_es": "van Es entropy",
    "correa": "Correa entropy",
    "alizadeh": "Alizadeh entropy",
}
_INTERVAL_NAMES = _METHOD_NAMES | {
    "profile": "profile likelihood",
    "transformed_wald": "transformed Wald",
    "bootstrap": "percentile bootstrap",
    "bootstrap_t": "bootstrap-t",
    "bca": "BCa bootstrap",
    "bias_corrected": "bias-corrected asymptotic",
}
_ESTIMATOR_NAMES = _METHOD_NAMES | {
    "ml": "maximum likelihood",
    "cox_snell": "Cox–Snell bias-corrected",
    "ng": "Ng–Kundu–Balakrishnan bias-corrected",
    "bootstrap": "parametric bootstrap bias-corrected",
    "nonparametric_bootstrap": "nonparametric bootstrap bias-corrected",
    "jackknife": "jackknife bias-corrected",
    "moments": "modified moment",
    "moments_reduced": "bias-corrected modified moment",
    "moments_jackknife": "jackknifed modified moment",
}


class _Shown:
    """Text and HTML forms, from a title and some fields."""

    def _title(self) -> str:
        raise NotImplementedError

    def _fields(self) -> dict[str, object]:
        raise NotImplementedError

    def _all_fields(self) -> dict[str, object]:
        mcse = getattr(self, "mcse", None)
        errors = mcse if isinstance(mcse, tuple) else (mcse,)
        if not isinstance(errors[0], float):
            return self._fields()
        text = " and ".join(f"{error:.2g}" for error in errors)
        return self._fields() | {"Monte Carlo SE": text}

    def __repr__(self) -> str:
        fields = ", ".join(f"{name} {brief(value)}" for name, value in self._all_fields().items())
        note = getattr(self, "note", "")
        return f"{self._title()}: {fields}" + (f" ({note})" if note else "")

    def _repr_html_(self) -> str:
        note = getattr(self, "note", "")
        return html_table(self._title(), self._all_fields() | ({"note": note} if note else {}))


@dataclass(frozen=True, repr=False)
class TestResult(_Shown, Generic[Number]):
    """The result of a hypothesis test. From `Fits.test`, the numbers are arrays.

    Attributes
    ----------
    statistic
        The test statistic.
    pvalue
        Its p-value.
    method
        The method used, as it is spelt in ``method=``. For a goodness-of-fit test it is the name of
        the statistic.
    hypothesis
        The null hypothesis, in words.
    alternative
        ``"two-sided"``, ``"less"`` or ``"greater"``.
    mcse
        The Monte Carlo standard error of a simulated p-value, otherwise None.
    note
        Any assumption or caution, such as why the bootstrap was not used. It is usually empty.
    """

    __test__ = False  # not a pytest class

    statistic: Number
    pvalue: Number
    method: str
    hypothesis: str
    alternative: str = "two-sided"
    mcse: Number | None = None
    note: str = ""

    def _title(self) -> str:
        name = _TEST_NAMES.get(self.method, self.method)
        side = "" if self.alternative == "two-sided" else f" (alternative: {self.alternative})"
        return f"{name} test of {self.hypothesis}{side}"

    def _fields(self) -> dict[str, object]:
        return {"statistic": self.statistic, "p-value": self.pvalue}


@dataclass(frozen=True, repr=False)
class Interval(_Shown):
    """A point estimate with a confidence interval, a one-sided bound or a prediction interval.

    Attributes
    ----------
    estimate
        The point estimate.
    low
        The lower bound. If the data do not determine it, or `side` does not ask for it, it is the
        lower end of the quantity's range.
    high
        The upper bound, which in the same cases is the upper end of the range: 1 or infinity.
    method
        The method used, as it is spelt in ``method=``.
    quantity
        What is estimated, in words.
    level
        The confidence level.
    side
        ``"both"``, ``"lower"`` or ``"upper"``.
    mcse
        The Monte Carlo standard errors of `low` and `high` if they were simulated, otherwise None.
    note
        Any assumption or caution, such as why the bootstrap was not used. It is usually empty.
    """

    estimate: float
    low: float
    high: float
    method: str
    quantity: str
    level: float
    side: str
    mcse: tuple[float, float] | None = None
    note: str = ""

    def to_frame(self) -> "pd.DataFrame":
        """Return a DataFrame of one row, with the last columns of `IntervalTable.to_frame`."""
        import pandas as pd  # slow to import

        row: dict[str, object] = {"estimate": self.estimate, "low": self.low, "high": self.high}
        row |= {name: getattr(self, name) for name in ("level", "side", "method")}
        row["mcse_low"], row["mcse_high"] = self.mcse or (math.nan, math.nan)
        return pd.DataFrame([row | {"note": self.note}])

    def _title(self) -> str:
        name = _INTERVAL_NAMES.get(self.method, self.method)
        purpose = "prediction" if self.quantity == FUTURE_LIFETIME else "confidence"
        kind = f"{purpose} interval" if self.side == "both" else f"{self.side} {purpose} bound"
        return f"{100 * self.level:g}% {name} {kind} for {self.quantity}"

    def _fields(self) -> dict[str, object]:
        return {"estimate": self.estimate, "low": self.low, "high": self.high}


@dataclass(frozen=True, repr=False)
class Estimate(_Shown, Generic[Number]):
    """Point estimates `alpha` and `beta` by one `method`. From `Fits.estimate`, they are arrays.

    `mcse` holds their Monte Carlo standard errors if the method resamples, and is otherwise None.
    """

    alpha: Number
    beta: Number
    method: str
    mcse: tuple[Number, Number] | None = None

    def _title(self) -> str:
        return f"{_ESTIMATOR_NAMES.get(self.method, self.method)} estimate"

    def _fields(self) -> dict[str, object]:
        return {"alpha": self.alpha, "beta": self.beta}
