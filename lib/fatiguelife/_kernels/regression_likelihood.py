"""The log-likelihood of the censored log-linear model, with a unit in each lane.

The parameters are θ = (log α, b), and the log medians are basis·b with an orthonormal basis.
"""

import math

from fatiguelife._arrays import Bools, Floats
from fatiguelife._kernels.jit import entry, inline_kernel, kernel
from fatiguelife._kernels.lane_functions import exp, log, normal_tail
from fatiguelife._kernels.lanes import LANES, Lanes, any_lane, lane_sum, load, spread, store, where

# Rows of `units`, whose columns are padded with zeros to whole lanes: the log times, the counts of
# failures and of suspensions, and from `BASIS` on a row for each coefficient.
Y, FAILED, SUSPENDED, BASIS = range(4)
# `units`, and scratch space with a row of lanes for each entry of the Hessian and the gradient.
Data = tuple[Floats, Floats]


@kernel
def place(units: Floats, y: Floats, failed: Bools, counts: Floats) -> float:
    """Put one sample in `units`, and return its number of failures."""
    failures = 0.0
    for i in range(y.size):
        units[Y, i], units[FAILED, i] = y[i], counts[i] * failed[i]
        units[SUSPENDED, i] = counts[i] - units[FAILED, i]
        failures += units[FAILED, i]
    return failures


@inline_kernel
def _residuals(units: Floats, theta: Floats, b: int) -> Lanes:
    residual = load(units[Y], b)
    for j in range(1, theta.size):
        residual -= load(units[BASIS + j - 1], b) * theta[j]
    return residual


@kernel
def squared_deviations(units: Floats, theta: Floats) -> float:
    """Σ(αz)² over the failures, and over the suspensions beyond their medians."""
    total = spread(0.0)
    for b in range(units.shape[1] // LANES):
        grown = exp(0.5 * _residuals(units, theta, b))
        count = load(units[FAILED], b) + where(grown > 1.0, load(units[SUSPENDED], b), 0.0)
        total += count * (grown - 1.0 / grown) * (grown - 1.0 / grown)
    return float(lane_sum(total))


@kernel
def evaluate(data: Data, theta: Floats, gradient: Floats, hessian: Floats) -> float:
    """The log-likelihood without its constants, its gradient and its Hessian's lower triangle."""
    (units, sums), size = data, theta.size
    for row in range(size * (size + 1)):
        store(sums, row, 0.0)
    total, inverse = spread(0.0), math.exp(-theta[0])
    for b in range(units.shape[1] // LANES):
        failed, suspended = load(units[FAILED], b), load(units[SUSPENDED], b)
        grown = exp(0.5 * _residuals(units, theta, b))
        z, c = (grown - 1.0 / grown) * inverse, (grown + 1.0 / grown) * inverse
        total += failed * (log(c) - 0.5 * z * z)
        rate, bend, tanh = failed * z, failed, z / c
        if any_lane(suspended > 0.0):
            log_survival, hazard, slope = normal_tail(z)
            total += suspended * log_survival
            rate, bend = rate + suspended * hazard, bend + suspended * slope
        by_g = 0.5 * (rate * c - failed * tanh)
        by_gg = 0.25 * (failed * (1.0 - tanh * tanh) - bend * c * c - rate * z)
        mixed = bend * z + rate
        store(sums, 0, load(sums, 0) - mixed * z)
        store(sums, size, load(sums, size) + rate * z - failed)
        for j in range(1, size):
            x, row = load(units[BASIS + j - 1], b), j * (size + 1)
            store(sums, row, load(sums, row) - 0.5 * mixed * c * x)
            store(sums, row + size, load(sums, row + size) + by_g * x)
            for k in range(1, j + 1):
                store(
                    sums, row + k, load(sums, row + k) + by_gg * x * load(units[BASIS + k - 1], b)
                )
    for j in range(size):
        gradient[j] = lane_sum(load(sums, j * (size + 1) + size))
        for k in range(j + 1):
            hessian[j, k] = lane_sum(load(sums, j * (size + 1) + k))
    return float(lane_sum(total))


@entry
def slopes(
    data: Data,
    sample: tuple[Floats, Bools, Floats],
    theta: Floats,
    gradient: Floats,
    hessian: Floats,
) -> None:
    """`evaluate` for these log times, failure flags and counts."""
    place(data[0], sample[0], sample[1], sample[2])
    evaluate(data, theta, gradient, hessian)
