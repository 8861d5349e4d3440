"""The log-likelihood of the censored log-linear model, with a unit in each lane.

The parameters are θ = (log α, b), and the log medians are basis·b with an orthonormal basis.
"""

import math

from fatiguelife._arrays import Bools, Floats
from fatiguelife._kernels.jit import entry, inline_kernel, kernel
from fatiguelife._kernels.lane_functions import exp
from fatiguelife._kernels.lanes import LANES, Lanes, lane_sum, load, spread, store, where
from fatiguelife._kernels.regression.terms import BIRNBAUM_SAUNDERS, ENTRY, LOWER, Field, unit_terms

# Rows of `units`, whose columns are padded with zeros to whole lanes: the log times, the counts of
# failures and of suspensions, and from `BASIS` on a row for each coefficient.
Y, FAILED, SUSPENDED, BASIS = range(4)
# The second is scratch space, with a row of lanes for each entry of the Hessian and the gradient.
Data = tuple[Floats, Floats, Field | None]
# Log times, failure flags, log lower ends and counts, with a row for each sample.
Samples = tuple[Floats, Bools, Floats, Floats]


@kernel
def place(units: Floats, field: Field | None, samples: Samples, row: int) -> float:
    """Put one sample in `units`, and return its number of failures."""
    (y, failed, lower, counts), failures = samples, 0.0
    for i in range(y.shape[1]):
        if field is not None:
            field[1][LOWER, i] = lower[row, i]
        units[Y, i], units[FAILED, i] = y[row, i], counts[row, i] * failed[row, i]
        units[SUSPENDED, i] = counts[row, i] - units[FAILED, i]
        failures += units[FAILED, i]
    return failures


@inline_kernel
def is_sinh_normal(field: Field | None) -> bool:
    if field is None:
        return True
    return field[0] == BIRNBAUM_SAUNDERS


@inline_kernel
def may_have_ridge(units: Floats, field: Field | None) -> bool:
    """With truncation or intervals, the likelihood can level off as α grows or shrinks."""
    if field is None:
        return False
    ridge = False
    for i in range(units.shape[1]):
        ridge |= field[1][ENTRY, i] > -math.inf
        ridge |= units[FAILED, i] > 0.0 and field[1][LOWER, i] < units[Y, i]
    return ridge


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
    (units, sums, field), size = data, theta.size
    for row in range(size * (size + 1)):
        store(sums, row, 0.0)
    total = spread(0.0)
    for b in range(units.shape[1] // LANES):
        y, failed, suspended = load(units[Y], b), load(units[FAILED], b), load(units[SUSPENDED], b)
        value, by_a, by_g, by_aa, by_ag, by_gg = unit_terms(
            field, b, y, _residuals(units, theta, b), theta[0], failed, suspended
        )
        total += value
        store(sums, 0, load(sums, 0) + by_aa)
        store(sums, size, load(sums, size) + by_a)
        for j in range(1, size):
            x, row = load(units[BASIS + j - 1], b), j * (size + 1)
            store(sums, row, load(sums, row) + by_ag * x)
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
def slopes(data: Data, samples: Samples, theta: Floats, gradient: Floats, hessian: Floats) -> None:
    """`evaluate` for the first of the samples."""
    place(data[0], data[2], samples, 0)
    evaluate(data, theta, gradient, hessian)
