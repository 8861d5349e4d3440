"""Local maxima by damped Newton steps. `_general/newton.py` is the same search in NumPy."""

import math
from typing import NamedTuple

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._kernels.jit import entry, kernel, single_use_kernel
from fatiguelife._kernels.regression import limits
from fatiguelife._kernels.regression.constraints import (
    NO_CURVE,
    Constraint,
    Path,
    restore,
    restrict,
)
from fatiguelife._kernels.regression.likelihood import (
    Samples,
    Workspace,
    evaluate,
    mean_log_shape,
    place,
    shrinks_below,
    squared_deviations,
)
from fatiguelife._kernels.regression.terms import BIRNBAUM_SAUNDERS
from fatiguelife._kernels.statuses import NO_FAILURES, NO_SPREAD, NOT_CONVERGED, OK, UNBOUNDED


class Options(NamedTuple):
    """The fields of `_general.fits.Settings`, and scratch space."""

    is_rough: bool
    may_have_ridge: bool
    bounds_medians: bool
    least_guess: float
    gradient: Floats
    trial: Floats
    hessian: Floats
    factor: Floats


class Fits(NamedTuple):
    theta: Floats
    step: Floats
    loglik: Floats
    status: Integers


@kernel
def _restricted(work: Workspace, on: Constraint, how: Options, theta: Floats) -> tuple[float, Path]:
    path = restore(work.law, on, theta)
    value = evaluate(work, theta, how.gradient, how.hessian)
    restrict(on, path, how.gradient, how.hessian)
    return value, path


@kernel
def _solve(gradient: Floats, hessian: Floats, damping: float, factor: Floats, step: Floats) -> bool:
    """Marquardt's step, by the LDLᵀ factors; False if the matrix is not positive definite."""
    for j in range(step.size):
        pivot, step[j] = damping * (abs(hessian[j, j]) + 1.0) - hessian[j, j], gradient[j]
        for k in range(j):
            entry = -hessian[j, k]
            for m in range(k):
                entry -= factor[m, j] * factor[k, m]
            factor[k, j], factor[j, k] = entry, entry * factor[k, k]
            pivot -= entry * factor[j, k]
            step[j] -= factor[j, k] * step[k]
        if not pivot > 0.0:
            return False
        factor[j, j] = 1.0 / pivot
    for j in range(step.size - 1, -1, -1):
        step[j] *= factor[j, j]
        for k in range(j + 1, step.size):
            step[j] -= factor[k, j] * step[k]
    return True


@single_use_kernel
def _climb(
    work: Workspace, on: Constraint, how: Options, failures: float, theta: Floats, step: Floats
) -> tuple[float, int]:
    gradient, trial, shapes = how.gradient, how.trial, work.mean_shape_row.size
    (value, path), is_bent = _restricted(work, on, how, theta), work.law == BIRNBAUM_SAUNDERS
    flat, stalled, fraction = limits.ROUGH_FLAT if how.is_rough else limits.FLAT, 0, 0.0
    for steps in range(limits.MOST_STEPS):
        damping = 0.0
        while not _solve(gradient, how.hessian, damping, how.factor, step):
            damping = max(10.0 * damping, 1e-12)
            if damping > 1e12:
                return value, NOT_CONVERGED
        gain, in_shape, in_median = 0.0, 0.0, 0.0
        for j in range(theta.size):
            gain += step[j] * gradient[j]
            if j < shapes:
                in_shape = max(in_shape, abs(step[j]))
            else:
                in_median = max(in_median, abs(step[j]))
        if on.curve != NO_CURVE:
            along = step[on.shape_at]
            step[on.shape_at], step[on.median_at] = along * path.shape, along * path.median
        log_shape = mean_log_shape(work, theta)
        shape = math.exp(log_shape)
        length = max(in_shape, in_median / min(shape, 1.0))
        if how.is_rough and damping == 0.0 and length < 1e-2 and gain < limits.ROUGH_GAIN:
            for j in range(theta.size):
                theta[j] += step[j]
            return value + 0.5 * gain, OK
        level = length > 1e-2 or failures == 0.0 or 0.0 < damping < 1e-9
        stalled = stalled + 1 if gain < flat * (max(failures, 1.0) + abs(value)) else 0
        if stalled > (0 if level else 8):
            return value, UNBOUNDED
        widening = log_shape > limits.WIDE and mean_log_shape(work, step) > 0.0 and not is_bent
        if how.may_have_ridge and gain < 1e-3 and (widening or steps > limits.MANY_STEPS):
            return value, UNBOUNDED
        if log_shape > limits.MOST_LOG_SHAPE:
            return value, NOT_CONVERGED
        leaps = how.is_rough and fraction == 1.0 and gain < 1e-2 and length > 0.3
        stride = 4.0 if is_bent else 4.0 * max(shape, 1.0)
        fraction = min(4.0 if leaps else 1.0, 2.0 / in_shape, stride / in_median)
        for _ in range(40):
            for j in range(theta.size):
                trial[j] = theta[j] + fraction * step[j]
            found, path = _restricted(work, on, how, trial)
            if found >= value - 1e-11 * (failures + abs(value)):
                break
            fraction *= 0.5
        else:
            return value, NOT_CONVERGED
        value = found
        for j in range(theta.size):
            theta[j] = trial[j]
        suspect = not work.has_common_shape or theta[0] < limits.LEAST_LOG_SHAPE
        if suspect and shrinks_below(work, theta, step, limits.LEAST_LOG_SHAPE):
            return value, NO_SPREAD
        if length < 1e-6:
            return value, OK if damping == 0.0 else UNBOUNDED if damping < 1e-3 else NOT_CONVERGED
    return value, NOT_CONVERGED


@single_use_kernel
def _guess_shape(
    work: Workspace, on: Constraint, how: Options, failures: float, theta: Floats
) -> None:
    restore(work.law, on, theta)
    spread = math.sqrt(min(max(squared_deviations(work, theta) / failures, 1e-16), 1e200))
    if work.law != BIRNBAUM_SAUNDERS:
        spread = 2.0 * math.asinh(0.5 * spread)
    for j in range(work.mean_shape_row.size):
        theta[j] = work.mean_shape_row[j] * max(math.log(spread), how.least_guess)


@entry
def fit_rows(
    work: Workspace, samples: Samples, on: Constraint, how: Options, cold: Bools, fits: Fits
) -> None:
    """Fit each sample from the start in its row of `fits.theta`."""
    for row in range(cold.size):
        failures, theta = place(work.units, work.windows, samples, row), fits.theta[row]
        value, status = 0.0, NO_FAILURES
        if failures > 0.0 and cold[row]:
            _guess_shape(work, on, how, failures, theta)
        if failures > 0.0 or how.bounds_medians:
            value, status = _climb(work, on, how, failures, theta, fits.step[row])
        fits.loglik[row], fits.status[row] = value, status if failures > 0.0 else NO_FAILURES
