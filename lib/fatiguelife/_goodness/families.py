"""Fit Owen's generalisation or the power form."""

import math
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from fatiguelife._arrays import Floats
from fatiguelife._data import checks
from fatiguelife._data.display import html_table
from fatiguelife._data.sample import Sample, as_sample
from fatiguelife._errors import DataError, NoEstimateError
from fatiguelife._kernels.goodness import generalised
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._probability.relatives import (
    Lognormal,
    OwenBirnbaumSaunders,
    PowerBirnbaumSaunders,
)

Family = Literal["owen", "power"]

_MOST_UNITS = 10**7
_OWEN_RANGE = 1e-6, 1 - 1e-6
_LARGEST_POWER = 3.0  # over the standard deviation of the log times


@dataclass(frozen=True, repr=False)
class GeneralisedFit:
    """A fitted three-parameter distribution: the result of `fit_generalised`.

    Attributes
    ----------
    family
        ``"owen"`` or ``"power"``.
    alpha, beta, kappa
        The maximum likelihood estimates.
    loglik
        The maximised log-likelihood.
    distribution
        The fitted distribution.
    note
        Empty, unless the estimate of κ is on the boundary of its range.
    """

    family: str
    alpha: float
    beta: float
    kappa: float
    loglik: float
    distribution: OwenBirnbaumSaunders | PowerBirnbaumSaunders | Lognormal
    note: str

    def __repr__(self) -> str:
        note = f" ({self.note})" if self.note else ""
        return f"GeneralisedFit({self.distribution}, loglik={self.loglik:.6g}){note}"

    def _repr_html_(self) -> str:
        names = ["alpha", "beta", "kappa", "loglik", *(["note"] if self.note else [])]
        return html_table(f"{self.family} fit", {name: getattr(self, name) for name in names})


def fit_rows(times: Floats, family: str, kappa: float | None) -> tuple[Floats, Floats, Floats]:
    """The normal scores under each row's fit, the kernel's fields, and the ranges of κ."""
    y = np.log(times)
    y -= y.mean(axis=1, keepdims=True)
    ranges = np.full((len(y), 2), _OWEN_RANGE if kappa is None else float(kappa))
    if family == "power" and kappa is None:
        ranges = np.outer(_LARGEST_POWER / y.std(axis=1), [0, 1])
    out = np.empty((generalised.FIELDS, len(y)))
    work = np.empty((generalised.WORK_ROWS, y.shape[1]))
    generalised.fit_rows(y, family == "owen", ranges, work, out)
    return y, out, ranges


def units(sample: Sample) -> Floats:
    SampleBatch.of(sample).require_complete(
        "a generalised family", "use fit(), the two-parameter model"
    )
    if sample.n > _MOST_UNITS:
        raise DataError(f"a generalised family takes at most {_MOST_UNITS:,} units")
    return np.repeat(sample.times, sample.counts)


def fit_generalised(
    sample: Sample | ArrayLike, family: Family, *, kappa: float | None = None
) -> GeneralisedFit:
    """Fit a three-parameter generalisation of the distribution by maximum likelihood.

    Parameters
    ----------
    sample
        A complete `Sample`, or a plain sequence of failure times.
    family
        ``"owen"`` for `OwenBirnbaumSaunders`, or ``"power"`` for `PowerBirnbaumSaunders`.
    kappa
        A value at which to hold κ fixed. By default κ is estimated.

    Returns
    -------
    GeneralisedFit
        The estimates. The likelihood of the power family is often highest in the limit κ → 0. The
        result then has `kappa` and `alpha` equal to zero and a lognormal `distribution`, and its
        `note` says so.

    Examples
    --------
    >>> from fatiguelife import datasets
    >>> round(fit_generalised(datasets.load("coupons_21kpsi"), "owen").kappa, 3)
    0.084
    """
    checks.choice(family, "family", get_args(Family))
    if kappa is not None:
        checks.number(kappa, "kappa", 0, 1 if family == "owen" else math.inf)
    times = units(as_sample(sample))
    if np.unique(times).size < (3 if kappa is None else 2):
        raise NoEstimateError("there are fewer distinct times than parameters to estimate")
    _, out, ranges = fit_rows(times[None], family, kappa)
    (found, p, q, value), y = out[:, 0].tolist(), np.log(times)
    centre, at_edge = math.exp(y.mean()), kappa is None and found in ranges[0]
    scaled_q = q if family == "owen" else q * found
    if not (math.isfinite(value) and abs(scaled_q) < p) or (
        family == "power" and at_edge and found
    ):
        raise NoEstimateError(
            "the likelihood has no maximum at a value of kappa that can be computed with: fix "
            "kappa= at a smaller value"
        )
    loglik = float(value - y.sum() - y.size * math.log(2 * math.pi) / 2)
    if family == "owen":
        beta = centre * (p + q) / (p - q)
        alpha = centre ** (1 - found) / ((p - q) * math.sqrt(beta))
        note = f"the likelihood is highest as kappa tends to {round(found)}" if at_edge else ""
        owen = OwenBirnbaumSaunders(alpha, beta, found)
        return GeneralisedFit(family, alpha, beta, found, loglik, owen, note)
    if found == 0:
        limit = Lognormal(1 / p, centre * math.exp(q / p))
        note = "the likelihood is highest as kappa tends to 0, where the distribution is lognormal"
        return GeneralisedFit(family, 0.0, limit.beta, 0.0, loglik, limit, note)
    alpha = 2 * found / math.sqrt(p * p - scaled_q**2)
    beta = centre * math.exp(math.atanh(scaled_q / p) / found)
    power = PowerBirnbaumSaunders(alpha, beta, found)
    return GeneralisedFit(family, alpha, beta, found, loglik, power, "")
