"""The censored log-linear model, by damped Newton steps.

The parameters are θ = (log α, b), and the log medians are `basis`·b with an orthonormal basis.
Up to α = 2 the likelihood is concave in b. Beyond, it can have several peaks.
"""

import math

import numpy as np

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._kernels.jit import allocating_kernel, kernel
from fatiguelife._kernels.maximise import NO_FAILURES, NO_SPREAD, NOT_CONVERGED, OK, UNBOUNDED
from fatiguelife._kernels.normal import hazard, log_survival
from fatiguelife._kernels.order_statistics import exponential

# The basis, log times, failure flags and counts.
Data = tuple[Floats, Floats, Bools, Floats]
# (first, last, value, score, scale): θ[first:last] is held. If `score` is not zero, θ[1] follows α
# so that the log time `value` keeps that normal score where the log median is scale·θ[1].
Constraint = tuple[int, int, float, float, float]


@kernel
def _residual(data: Data, theta: Floats, i: int) -> float:
    residual = data[1][i]
    for j in range(theta.size - 1):
        residual -= data[0][i, j] * theta[j + 1]
    return residual


@kernel
def evaluate(data: Data, theta: Floats, gradient: Floats, hessian: Floats) -> float:
    """The log-likelihood without its constants, its gradient and its Hessian's lower triangle."""
    basis, y, failed, counts = data
    for j in range(theta.size):
        gradient[j] = 0.0
        for k in range(j + 1):
            hessian[j, k] = 0.0
    total, inverse = 0.0, math.exp(-theta[0])
    for i in range(y.size):
        grown, count = math.exp(0.5 * _residual(data, theta, i)), counts[i]
        z, c = (grown - 1.0 / grown) * inverse, (grown + 1.0 / grown) * inverse
        if failed[i]:
            total += count * (math.log(c) - 0.5 * z * z)
            rate, bend, tanh = z, 1.0, z / c
            gradient[0] -= count
            by_g, by_gg = -0.5 * tanh, 0.25 * (1.0 - tanh * tanh)
        else:
            total += count * log_survival(z)
            rate, bend = hazard(z)
            by_g, by_gg = 0.0, 0.0
        by_g += 0.5 * rate * c
        by_gg -= 0.25 * (bend * c * c + rate * z)
        mixed = count * (bend * z + rate)
        gradient[0] += count * rate * z
        hessian[0, 0] -= mixed * z
        for j in range(1, theta.size):
            x = basis[i, j - 1]
            gradient[j] += count * by_g * x
            hessian[j, 0] -= 0.5 * mixed * c * x
            for k in range(1, j + 1):
                hessian[j, k] += count * by_gg * x * basis[i, k - 1]
    return total


@kernel
def _constrained(
    data: Data, held: Constraint, theta: Floats, gradient: Floats, hessian: Floats
) -> float:
    """`evaluate` along the constraint, with the held directions made inert."""
    first, last, value, score, scale = held
    half = 0.5 * math.exp(theta[0]) * score
    if score != 0.0:
        theta[1] = (value - 2.0 * math.asinh(half)) / scale
    total = evaluate(data, theta, gradient, hessian)
    if score != 0.0:
        slope = -2.0 * half / math.sqrt(1.0 + half * half) / scale
        turn = gradient[1] / (1.0 + half * half)
        hessian[0, 0] += slope * (2.0 * hessian[1, 0] + slope * hessian[1, 1] + turn)
        gradient[0] += slope * gradient[1]
        for j in range(2, theta.size):
            hessian[j, 0] += slope * hessian[j, 1]
    for j in range(first, last):
        for k in range(theta.size):
            hessian[j, k] = hessian[k, j] = 0.0
        gradient[j], hessian[j, j] = 0.0, -1.0
    return total


@kernel
def _solve(gradient: Floats, hessian: Floats, damping: float, factor: Floats, step: Floats) -> bool:
    """Marquardt's step by Cholesky's method; False if the matrix is not positive definite."""
    for j in range(step.size):
        for k in range(j + 1):
            entry = -hessian[j, k] + (damping * (abs(hessian[j, j]) + 1.0) if j == k else 0.0)
            for m in range(k):
                entry -= factor[j, m] * factor[k, m]
            if j == k and not entry > 0.0:
                return False
            factor[j, k] = math.sqrt(entry) if j == k else entry / factor[k, k]
        step[j] = gradient[j]
        for k in range(j):
            step[j] -= factor[j, k] * step[k]
        step[j] /= factor[j, j]
    for j in range(step.size - 1, -1, -1):
        for k in range(j + 1, step.size):
            step[j] -= factor[k, j] * step[k]
        step[j] /= factor[j, j]
    return True


@allocating_kernel
def _climb(data: Data, held: Constraint, theta: Floats, step: Floats) -> tuple[float, int]:
    """Move `theta` to a local maximum. If there is none, `step` points to the supremum."""
    size, units = theta.size, data[3].sum()
    gradient, trial = np.empty(size), np.empty(size)
    hessian, factor = np.empty((size, size)), np.empty((size, size))
    value = _constrained(data, held, theta, gradient, hessian)
    for _ in range(500):
        damping = 0.0
        while not _solve(gradient, hessian, damping, factor, step):
            damping = max(10.0 * damping, 1e-12)
            if damping > 1e12:
                return value, NOT_CONVERGED
        gain, longest = step[0] * gradient[0], 0.0
        for j in range(1, size):
            gain, longest = gain + step[j] * gradient[j], max(longest, abs(step[j]))
        length = max(abs(step[0]), longest / min(math.exp(theta[0]), 1.0))
        if gain < 1e-12 * units and length > 1e-2:  # long steps that gain nothing
            return value, UNBOUNDED
        fraction = min(1.0, 2.0 / abs(step[0]), 4.0 / longest)
        for _ in range(40):
            for j in range(size):
                trial[j] = theta[j] + fraction * step[j]
            found = _constrained(data, held, trial, gradient, hessian)
            if found >= value - 1e-11 * (units + abs(value)):
                break
            fraction *= 0.5
        else:
            return value, NOT_CONVERGED
        value = found
        for j in range(size):
            theta[j] = trial[j]
        if theta[0] < -23.0 and step[0] < 0.0:
            return value, NO_SPREAD
        if length < 1e-6:
            return value, OK if damping == 0.0 else NOT_CONVERGED
    return value, NOT_CONVERGED


@kernel
def _suit_alpha(data: Data, theta: Floats) -> None:
    """Set α from the spread of the residuals."""
    squares, failures = 0.0, 0.0
    for i in range(data[1].size):
        residual = _residual(data, theta, i)
        failures += data[3][i] * data[2][i]
        if data[2][i] or residual > 0.0:
            squares += data[3][i] * 4.0 * math.sinh(0.5 * residual) ** 2
    theta[0] = 0.5 * math.log(max(squares / failures, 1e-16))


@kernel
def _jump(data: Data, held: Constraint, theta: Floats, attempt: int) -> None:
    """Towards another peak: send one unit's residual to the opposite mode, or move at random."""
    basis, start = data[0], max(held[1], 1)
    if attempt % 2:
        i = (attempt // 2 * 1_000_003) % len(basis)
        norm, residual = 1e-300, _residual(data, theta, i)
        for j in range(start, theta.size):
            norm += basis[i, j - 1] ** 2
        for j in range(start, theta.size):
            theta[j] += 2.0 * residual * basis[i, j - 1] / norm
    else:
        width = 2.0 * math.asinh(math.exp(theta[0])) / math.sqrt(theta.size)
        for j in range(start, theta.size):
            theta[j] += width * (exponential(j, attempt) - exponential(j, attempt + 1))


@allocating_kernel
def _maximise(data: Data, held: Constraint, theta: Floats, step: Floats) -> tuple[float, int]:
    alpha_is_free = held[0] > 0 or held[1] == 0
    if alpha_is_free:
        _suit_alpha(data, theta)
    value, status = _climb(data, held, theta, step)
    # A large sample leaves little room for a rival peak, and each attempt costs more.
    patience = 60 if data[1].size <= 10_000 else 4
    attempt, last_gain = 0, 0
    while theta[0] > math.log(1.5) and attempt < min(last_gain + patience, 1000):
        other, its_step = theta.copy(), np.empty(theta.size)
        _jump(data, held, other, attempt)
        if alpha_is_free and attempt % 4 >= 2:
            _suit_alpha(data, other)
        found, its_status = _climb(data, held, other, its_step)
        attempt += 1
        if found > value + 1e-7 or (status == NOT_CONVERGED != its_status and found > value - 1e-7):
            value, status, last_gain = found, its_status, attempt
            for j in range(theta.size):
                theta[j], step[j] = other[j], its_step[j]
    return value, status


@allocating_kernel
def fit_rows(
    data: Data, held: Constraint, thetas: Floats, steps: Floats, values: Floats, status: Integers
) -> None:
    """Fit each row of log times and flags, from the start in `thetas`."""
    basis, y, failed, counts = data
    for row in range(values.size):
        values[row], status[row] = math.nan, NO_FAILURES
        if failed[row].any():
            one = basis, y[row], failed[row], counts
            values[row], status[row] = _maximise(one, held, thetas[row], steps[row])
