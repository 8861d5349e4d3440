"""The log-likelihood of a model with linear predictors, with a unit in each lane."""

import math
from typing import NamedTuple

from fatiguelife._arrays import Bools, Floats
from fatiguelife._kernels.jit import entry, inline_kernel, kernel
from fatiguelife._kernels.lane_functions import exp
from fatiguelife._kernels.lanes import LANES, Lanes, any_lane, lane_sum, load, spread, store, where
from fatiguelife._kernels.regression.terms import LOWER, unit_terms

# Rows of `units`, whose columns are padded with zeros to whole lanes: the log times, the counts of
# failures and of censored units, and from `BASIS` on a row for each coefficient.
Y, FAILED, SUSPENDED, BASIS = range(4)


class Workspace(NamedTuple):
    """A model, and room for one sample at a time."""

    units: Floats
    windows: Floats | None
    law: int
    mean_shape_row: (
        Floats  # its size is the number of the log shape's coefficients, which are first
    )
    has_common_shape: bool
    sums: Floats  # scratch, with a row of lanes for each entry of the Hessian and the gradient


class Samples(NamedTuple):
    """A line for each sample."""

    log_time: Floats
    failed: Bools
    counts: Floats
    lower: Floats


@kernel
def place(units: Floats, windows: Floats | None, samples: Samples, row: int) -> float:
    """Put one sample in the workspace, and return its number of failures."""
    failures = 0.0
    for i in range(samples.log_time.shape[1]):
        if windows is not None:
            windows[LOWER, i] = samples.lower[row, i]
        count = samples.counts[row, i]
        units[Y, i], units[FAILED, i] = samples.log_time[row, i], count * samples.failed[row, i]
        units[SUSPENDED, i] = count - units[FAILED, i]
        failures += units[FAILED, i]
    return failures


@inline_kernel
def _predicted(units: Floats, theta: Floats, first: int, last: int, b: int) -> Lanes:
    total = spread(0.0)
    for j in range(first, last):
        total += load(units[BASIS + j], b) * theta[j]
    return total


@inline_kernel
def _residuals(work: Workspace, theta: Floats, b: int) -> Lanes:
    medians = _predicted(work.units, theta, work.mean_shape_row.size, theta.size, b)
    return load(work.units[Y], b) - medians


@inline_kernel
def mean_log_shape(work: Workspace, theta: Floats) -> float:
    total = 0.0
    for j in range(work.mean_shape_row.size):
        total += work.mean_shape_row[j] * theta[j]
    return total


@kernel
def shrinks_below(work: Workspace, theta: Floats, step: Floats, least: float) -> bool:
    """Whether some failure's log shape is below `least`, and `step` lowers it."""
    units, shapes = work.units, work.mean_shape_row.size
    for b in range(units.shape[1] // LANES):
        small = (_predicted(units, theta, 0, shapes, b) < least) & (load(units[FAILED], b) > 0.0)
        if any_lane(small & (_predicted(units, step, 0, shapes, b) < 0.0)):
            return True
    return False


@kernel
def squared_deviations(work: Workspace, theta: Floats) -> float:
    """Σ(2 sinh(e/2))² over the failures, and over the censored units beyond their medians."""
    units, total = work.units, spread(0.0)
    for b in range(units.shape[1] // LANES):
        grown = exp(0.5 * _residuals(work, theta, b))
        count = load(units[FAILED], b) + where(grown > 1.0, load(units[SUSPENDED], b), 0.0)
        total += count * (grown - 1.0 / grown) * (grown - 1.0 / grown)
    return float(lane_sum(total))


@kernel
def evaluate(work: Workspace, theta: Floats, gradient: Floats, hessian: Floats) -> float:
    """The log-likelihood of the log times. The gradient and Hessian are filled in."""
    units, sums, shapes, size = work.units, work.sums, work.mean_shape_row.size, theta.size
    for j in range(size):
        for k in range(j + 2):
            store(sums, j * (size + 1) + k, 0.0)
    common = mean_log_shape(work, theta)
    total, log_alpha, inverse = spread(0.0), spread(common), spread(math.exp(-common))
    for b in range(units.shape[1] // LANES):
        if not work.has_common_shape:
            log_alpha = _predicted(units, theta, 0, shapes, b)
            inverse = exp(-log_alpha)
        y, failed, suspended = load(units[Y], b), load(units[FAILED], b), load(units[SUSPENDED], b)
        residual = _residuals(work, theta, b)
        value, by_a, by_g, by_aa, by_ag, by_gg = unit_terms(
            work.windows, work.law, b, y, residual, log_alpha, inverse, failed, suspended
        )
        total += value
        for j in range(size):
            x, row = load(units[BASIS + j], b), j * (size + 1)
            slope, with_shape = (by_a * x, by_aa * x) if j < shapes else (by_g * x, by_ag * x)
            store(sums, row + j + 1, load(sums, row + j + 1) + slope)
            for k in range(min(j + 1, shapes)):
                store(sums, row + k, load(sums, row + k) + with_shape * load(units[BASIS + k], b))
            for k in range(shapes, j + 1):
                store(sums, row + k, load(sums, row + k) + by_gg * x * load(units[BASIS + k], b))
    for j in range(size):
        gradient[j] = lane_sum(load(sums, j * (size + 1) + j + 1))
        for k in range(j + 1):
            hessian[j, k] = hessian[k, j] = lane_sum(load(sums, j * (size + 1) + k))
    return float(lane_sum(total))


@entry
def expand(
    work: Workspace, samples: Samples, theta: Floats, gradient: Floats, hessian: Floats
) -> float:
    """`evaluate` for the first of the samples."""
    place(work.units, work.windows, samples, 0)
    return evaluate(work, theta, gradient, hessian)
