"""Maximum likelihood for one sample."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fatiguelife._arrays import Floats
from fatiguelife._errors import DataError, NoEstimateError
from fatiguelife._inference.table import Status, Table, read_only
from fatiguelife._inference.testing import TestMethod, TestResult, run_test
from fatiguelife._model import checks
from fatiguelife._model.display import html_table
from fatiguelife._model.distribution import BirnbaumSaunders
from fatiguelife._model.sample import Sample


@dataclass(frozen=True, eq=False, repr=False)
class Fit:
    """The result of `fit`.

    Attributes
    ----------
    alpha, beta
        The estimates of the shape and the median.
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
    def distribution(self) -> BirnbaumSaunders:
        """The fitted distribution."""
        return BirnbaumSaunders(self.alpha, self.beta)

    def test(
        self, *, alpha: float | None = None, beta: float | None = None, method: TestMethod = "lr"
    ) -> TestResult[float]:
        """Test a value of `alpha` or of `beta` against any other, with the second one unknown.

        With θ₀ the value, U the score and J the observed information for (α, β), a hat for the
        free maximum and a tilde for the restricted one, `method` is

        ``"lr"``
            2(ℓ̂ − ℓ̃), the likelihood ratio.
        ``"gradient"``
            Ũ·(θ̂ − θ₀), which needs no information matrix.
        ``"adjusted_gradient"``
            The same with a bias-reduced α̂. For α, in complete and type II samples.
        ``"wald"``
            (θ̂ − θ₀)² / (Ĵ⁻¹)_θθ.
        ``"score"``
            Ũ²·(J̃⁻¹)_θθ. Refused where that variance is negative.

        Examples
        --------
        >>> fit(Sample.type2([41, 44, 46, 54, 55, 58, 60], n=10)).test(alpha=0.1)
        lr test of alpha = 0.1: statistic 6.91232, p-value 0.0085604
        """
        found = run_test(self._free_table(), alpha, beta, method)
        statistic, pvalue = float(found.statistic[0]), float(found.pvalue[0])
        if statistic < 0:
            raise DataError(
                f"the score test does not exist at {found.parameter} = {found.value:g}, where the "
                "observed information is not positive definite: use method='lr' or 'gradient'"
            )
        if np.isnan(statistic):
            raise DataError(f"{found.parameter} = {found.value:g} is too far from the data to test")
        return TestResult(statistic, pvalue, found.method, found.parameter, found.value)

    def _free_table(self) -> Table:
        if self.held:
            raise DataError(f"this fit holds {self.held} fixed: call fit(sample) for inference")
        return self._table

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
    sample: Sample | ArrayLike, *, alpha: float | None = None, beta: float | None = None
) -> Fit:
    """Find the global maximum of the likelihood, in any units.

    Parameters
    ----------
    sample
        A `Sample`, or a plain sequence of failure times.
    alpha, beta
        Give one of them to hold it fixed and estimate the other.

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
    """
    sample = sample if isinstance(sample, Sample) else Sample(sample)
    table = Table.of(sample)
    if alpha is not None and beta is not None:
        raise DataError("hold alpha or beta, not both: that leaves nothing to estimate")
    if alpha is None and beta is None:
        if table.status[0] != Status.OK:
            raise NoEstimateError(_why_no_estimate(Status(table.status[0]), sample))
        held, point = None, table.free
        aa, ab, bb = (float(entry[0]) for entry in point.relative_covariance())
    else:
        held = "alpha" if beta is None else "beta"
        value = checks.positive(alpha if beta is None else beta, held)
        _require_restricted_maximum(sample, held, value)
        point = table.with_value(held, value)._replace(**{held: np.array([value])})
        if not np.isfinite(point).all():
            raise DataError(f"{held} = {value:g} is too far from the data to compute with")
        aa, ab, bb = (0, 0, -1 / point.d_bb[0]) if beta is None else (-1 / point.d_aa[0], 0, 0)
    estimates = np.array([point.alpha[0], point.beta[0]])
    with np.errstate(over="ignore"):
        cov = np.array([[aa, ab], [ab, bb]]) * estimates * estimates[:, None]
    shape, median = estimates.tolist()
    return Fit(shape, median, float(point.loglik[0]), read_only(cov), sample, held, table)


def _require_restricted_maximum(sample: Sample, held: str, value: float) -> None:
    if sample.failures == 0:
        raise NoEstimateError(_why_no_estimate(Status.NO_FAILURES, sample))
    if held == "beta" and sample.times[sample.failed].min() == sample.times.max() == value:
        raise NoEstimateError(_why_no_estimate(Status.NO_SPREAD, sample))


def _why_no_estimate(status: Status, sample: Sample) -> str:
    if status == Status.NO_FAILURES:
        return "there is no failure, so the likelihood keeps rising as beta grows"
    if status == Status.UNBOUNDED:
        return (
            f"the likelihood keeps rising as alpha and beta grow together: {sample.failures} "
            f"failures of {sample.n} units do not locate the median"
        )
    if status == Status.NOT_CONVERGED:
        return "the times span too many orders of magnitude for a maximum to be found"
    if sample.failures == 1:
        cause = "there is only one failure, at the largest time"
    elif sample.times.min() == sample.times.max():
        cause = "all times are equal"
    else:
        cause = "all failure times are equal and no unit outlived them"
    return f"{cause}, so the likelihood keeps rising as alpha shrinks to zero"
