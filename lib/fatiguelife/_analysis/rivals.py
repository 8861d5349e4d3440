"""Weibull and lognormal fits, for comparison. In both, b·log T − xᵀa has a fixed distribution."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from scipy import optimize, special

from fatiguelife._arrays import Floats
from fatiguelife._errors import NoEstimateError
from fatiguelife._model.sample import Sample


class Standard(NamedTuple):
    log_density: Callable[[Any], Any]
    log_density_slope: Callable[[Any], Any]
    log_survival: Callable[[Any], Any]
    quantile: Callable[[float], float]


STANDARDS = {
    "weibull": Standard(
        lambda z: z - np.exp(z),
        lambda z: 1 - np.exp(z),
        lambda z: -np.exp(z),
        lambda p: math.log(-math.log1p(-p)),
    ),
    "lognormal": Standard(
        lambda z: -(z**2) / 2 - math.log(2 * math.pi) / 2,
        lambda z: -z,
        lambda z: special.log_ndtr(-z),
        special.ndtri,
    ),
}


@dataclass(frozen=True)
class Rival:
    """log T = `weights`·x + `scale`·Z. `loglik` is on the time scale, as a `Fit`'s is."""

    standard: Standard
    weights: Floats
    scale: float
    loglik: float

    def quantile(self, p: float, row: Floats) -> float:
        with np.errstate(over="ignore"):
            return float(np.exp(self.weights @ row + self.scale * self.standard.quantile(p)))

    def survival(self, times: Floats, row: Floats) -> Floats:
        return np.exp(self.standard.log_survival((np.log(times) - self.weights @ row) / self.scale))


def _slopes(standard: Standard, low: Floats, high: Floats) -> tuple[Floats, Floats, Floats]:
    """log P(low < Z ≤ high), and its slope in each end."""
    ends = [standard.log_survival(z) for z in (low, high)]
    value = ends[0] + np.log(-np.expm1(ends[1] - ends[0]))
    of_low, of_high = (
        np.where(np.isinf(z), 0.0, np.exp(standard.log_density(z) - value)) for z in (low, high)
    )
    return value, -of_low, of_high


def fit_rival(name: str, sample: Sample, basis: Floats) -> Rival:
    """The log-likelihood is concave in (a, b), so a local search finds the maximum."""
    standard, weights = STANDARDS[name], sample.counts / sample.failures
    y = np.log(sample.times)
    line = np.linalg.lstsq(basis, y, rcond=None)[0]
    spread = float(np.abs(y - basis @ line).max()) or 1.0
    exact = sample.failed & (sample.lower == sample.times)
    with np.errstate(divide="ignore"):
        ends = np.array([np.log(sample.lower), np.where(sample.failed, y, np.inf)])
    ends = (ends - basis @ line) / spread
    known, (low, high) = ends[0, exact], ends[:, ~exact]
    finite_low, finite_high = np.nan_to_num([low, high], posinf=0, neginf=0)

    def cost(point: Floats) -> tuple[float, Floats]:
        b, shift = math.exp(min(point[0], 300)), basis @ point[1:]
        z = b * known - shift[exact]
        slope = standard.log_density_slope(z)
        value, of_low, of_high = _slopes(
            standard, b * low - shift[~exact], b * high - shift[~exact]
        )
        seen, rest = weights[exact], weights[~exact]
        total = seen @ (standard.log_density(z) + point[0]) + rest @ value
        in_b = seen @ (1 + b * known * slope) + b * rest @ (
            finite_low * of_low + finite_high * of_high
        )
        in_a = (seen * slope) @ basis[exact] + (rest * (of_low + of_high)) @ basis[~exact]
        return (-total if np.isfinite(total) else np.inf), np.append(-in_b, in_a)

    with np.errstate(all="ignore"):  # trial points far from the data
        start = np.zeros(1 + basis.shape[1])
        found = optimize.minimize(cost, start, jac=True, method="BFGS", options={"gtol": 1e-7})
    if not (np.abs(found.jac).max() < 1e-4 and abs(found.x[0]) < 11 and found.fun != 0):
        raise NoEstimateError(f"the {name} likelihood has no maximum either")
    scale = spread * math.exp(-found.x[0])
    loglik = -found.fun * sample.failures - sample.counts[exact] @ (y[exact] + math.log(spread))
    return Rival(standard, line + scale * found.x[1:], scale, float(loglik))
