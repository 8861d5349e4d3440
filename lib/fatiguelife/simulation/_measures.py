"""The performance measures of a method, each with its Monte Carlo standard error."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import TypeAlias

import numpy as np

from fatiguelife._arrays import Bools, Floats
from fatiguelife.simulation._summaries import rate

Pair: TypeAlias = tuple[float, float]
# A measure's name, its estimate, the Monte Carlo error, and the number of samples left out.
Measure: TypeAlias = tuple[str, float, float, int]


def _mean(values: Floats) -> Pair:
    return float(values.mean()), float(values.std(ddof=1) / math.sqrt(values.size))


def _median(values: Floats) -> Pair:
    """As `quantile`, but with no interpolation, since values may be infinite."""
    spread = 1 / math.sqrt(values.size)
    fractions = np.clip([0.5 - spread, 0.5 + spread], 0, 1)
    low, high = np.quantile(values, fractions, method="inverted_cdf")
    return float(np.median(values)), float(high - low) / 4


def _root(square: float, error: float) -> Pair:
    """The delta method for a square root."""
    root = math.sqrt(square)
    return root, error / (2 * root) if root else error


def _root_mean_square(values: Floats) -> Pair:
    return _root(*_mean(values**2))


def _standard_deviation(values: Floats) -> Pair:
    """The usual s/√(2(n − 1)) is too small for heavy tails, so this uses the fourth moment."""
    n, variance = values.size, values.var(ddof=1)
    fourth = np.mean((values - values.mean()) ** 4)
    spread = np.maximum(fourth - variance**2 * (n - 3) / (n - 1), 0) / n
    return _root(float(variance), float(np.sqrt(spread)))


def _ratio_of_errors(pairs: Floats) -> Pair:
    """Each sample's influence on the log ratio allows for the correlation of its two parts."""
    estimates, errors = pairs.T
    squares, variances = (estimates - estimates.mean()) ** 2, errors**2
    ratio = float(np.sqrt(variances.mean() / estimates.var(ddof=1)))
    influence = (variances / variances.mean() - squares / squares.mean()) / 2
    return ratio, ratio * _mean(influence)[1]


def _proportion(events: Floats) -> Pair:
    return rate(events > 0)


def _measure(
    name: str, summary: Callable[[Floats], Pair], values: Floats | Bools, kept: Bools
) -> Measure:
    used = values[kept].astype(float)
    if len(used) > 1:
        estimate, error = summary(used)
    elif len(used) and summary not in (_standard_deviation, _ratio_of_errors):
        # One sample has a mean, but shows no spread.
        estimate, error = summary(used.repeat(2))[0], math.nan
    else:
        estimate = error = math.nan
    return name, estimate, error if math.isfinite(estimate) else math.nan, kept.size - len(used)


def _of_estimates(estimates: Floats, truth: float) -> Iterator[Measure]:
    errors, finite = estimates - truth, np.isfinite(estimates)
    yield _measure("bias", _mean, errors, finite)
    if truth:
        yield _measure("relative bias", _mean, errors / truth, finite)
    yield _measure("median bias", _median, errors, ~np.isnan(estimates))
    yield _measure("empirical SE", _standard_deviation, estimates, finite)
    yield _measure("MSE", _mean, errors**2, finite)
    yield _measure("RMSE", _root_mean_square, errors, finite)


def _of_standard_errors(errors: Floats, estimates: Floats | None) -> Iterator[Measure]:
    yield _measure("model SE", _root_mean_square, errors, np.isfinite(errors))
    if estimates is not None:
        pairs = np.column_stack([estimates, errors])
        yield _measure("SE ratio", _ratio_of_errors, pairs, np.isfinite(pairs).all(axis=1))


def _of_intervals(fields: Mapping[str, Floats], truth: float) -> Iterator[Measure]:
    low, high = np.broadcast_arrays(fields.get("low", -np.inf), fields.get("high", np.inf))
    given = ~(np.isnan(low) | np.isnan(high))
    yield _measure("coverage", _proportion, (low <= truth) & (truth <= high), given)
    yield _measure("too high", _proportion, low > truth, given)
    yield _measure("too low", _proportion, high < truth, given)
    if "low" in fields and "high" in fields:
        unbounded = np.isinf(low) | np.isinf(high)
        widths = np.where(unbounded, np.inf, high - low)
        yield _measure("mean width", _mean, widths, given)
        yield _measure("median width", _median, widths, given)
        yield _measure("unbounded", _proportion, unbounded, given)


def measures(fields: Mapping[str, Floats], truth: float, significance: float) -> list[Measure]:
    """Every measure that these arrays allow."""
    found: list[Measure] = []
    with np.errstate(all="ignore"):  # infinite values are meant to propagate
        if "estimate" in fields:
            found += _of_estimates(fields["estimate"], truth)
        if "se" in fields:
            found += _of_standard_errors(fields["se"], fields.get("estimate"))
        if "low" in fields or "high" in fields:
            found += _of_intervals(fields, truth)
        if (pvalues := fields.get("pvalue")) is not None:
            rejected = pvalues <= significance
            found.append(_measure("rejection rate", _proportion, rejected, ~np.isnan(pvalues)))
    return found
