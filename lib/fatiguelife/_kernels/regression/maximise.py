"""Maxima of the censored log-linear model's likelihood, by damped Newton steps.

Up to α = 2, and without late entry, the likelihood is concave in b. Otherwise it can have several
peaks.
"""

import math
from typing import NamedTuple

from fatiguelife._arrays import Floats, Integers
from fatiguelife._kernels.jit import entry, kernel, single_use_kernel
from fatiguelife._kernels.one_sample.maximise import (
    NO_FAILURES,
    NO_SPREAD,
    NOT_CONVERGED,
    OK,
    UNBOUNDED,
)
from fatiguelife._kernels.regression.likelihood import (
    BASIS,
    Data,
    Samples,
    Y,
    evaluate,
    is_sinh_normal,
    may_have_ridge,
    place,
    squared_deviations,
)

# (first, last, value, score, scale): θ[first:last] is held. If `score` is not zero, θ[1] follows α
# so that the log time `value` keeps that standard score where the log median is scale·θ[1].
Constraint = tuple[int, int, float, float, float]
_GRADIENT, _TRIAL, _OTHER, _OTHER_STEP = range(4)
VECTORS = 4
_MOST_LOG_ALPHA = 300.0  # so that no plausible residual is where `lane_functions.exp` is level
_WIDE, _MANY_STEPS = math.log(15.0), 200


class Search(NamedTuple):
    """`noise` has a row of random numbers for each restart. The last three are scratch space.

    Restarts end after `patience` that gain nothing, or sooner if all return to one peak: after
    `glance`, or four times as many above α = 4. There are none while α is below `calm`.
    A log α that is guessed from the residuals is at least `least_start`. A `warm` search begins at
    the α that it is given, and any other at a guess.
    """

    glance: int
    patience: int
    calm: float
    least_start: float
    warm: bool
    noise: Floats
    vectors: Floats
    hessian: Floats
    factor: Floats


@kernel
def _constrained(
    data: Data, held: Constraint, theta: Floats, gradient: Floats, hessian: Floats
) -> float:
    """`evaluate` along the constraint, with the held directions made inert."""
    first, last, value, score, scale = held
    half = 0.5 * math.exp(theta[0]) * score
    bent = is_sinh_normal(data[2])
    stretch = 1.0 + half * half if bent else 1.0
    if score != 0.0:
        theta[1] = (value - 2.0 * (math.asinh(half) if bent else half)) / scale
    total = evaluate(data, theta, gradient, hessian)
    if score != 0.0:
        slope = -2.0 * half / math.sqrt(stretch) / scale
        turn = gradient[1] / stretch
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


@single_use_kernel
def _climb(
    data: Data, held: Constraint, search: Search, failures: float, theta: Floats, step: Floats
) -> tuple[float, int]:
    """Move `theta` to a local maximum. If there is none, `step` points to the supremum.

    The tolerances go by the failures, as the information does, and not by the units.
    """
    gradient, trial, hessian = search.vectors[_GRADIENT], search.vectors[_TRIAL], search.hessian
    value = _constrained(data, held, theta, gradient, hessian)
    stalled = 0
    for steps in range(500):
        damping = 0.0
        while not _solve(gradient, hessian, damping, search.factor, step):
            damping = max(10.0 * damping, 1e-12)
            if damping > 1e12:
                return value, NOT_CONVERGED
        gain, longest = step[0] * gradient[0], 0.0
        for j in range(1, theta.size):
            gain, longest = gain + step[j] * gradient[j], max(longest, abs(step[j]))
        length = max(abs(step[0]), longest / min(math.exp(theta[0]), 1.0))
        # A trace of damping means a direction in which the suspensions' pull is lost to rounding.
        level = length > 1e-2 or failures == 0.0 or 0.0 < damping < 1e-9
        stalled = stalled + 1 if gain < 1e-12 * (max(failures, 1.0) + abs(value)) else 0
        if stalled > (0 if level else 8):  # near a true peak, the steps would have ended
            return value, UNBOUNDED
        # A bent ridge is climbed ever more slowly, and the height by then is the supremum.
        widening = theta[0] > _WIDE and step[0] > 0.0 and not is_sinh_normal(data[2])
        if gain < 1e-3 and (widening or steps > _MANY_STEPS) and may_have_ridge(data[0], data[2]):
            return value, UNBOUNDED
        if theta[0] > _MOST_LOG_ALPHA:
            return value, NOT_CONVERGED
        stride = 4.0 if is_sinh_normal(data[2]) else 4.0 * max(math.exp(theta[0]), 1.0)
        fraction = min(1.0, 2.0 / abs(step[0]), stride / longest)
        for _ in range(40):
            for j in range(theta.size):
                trial[j] = theta[j] + fraction * step[j]
            found = _constrained(data, held, trial, gradient, hessian)
            if found >= value - 1e-11 * (failures + abs(value)):
                break
            fraction *= 0.5
        else:
            return value, NOT_CONVERGED
        value = found
        for j in range(theta.size):
            theta[j] = trial[j]
        if theta[0] < -23.0 and step[0] < 0.0:
            return value, NO_SPREAD
        if length < 1e-6:
            # With a little damping this is a level ridge, as intervals allow, and its height holds.
            return value, OK if damping == 0.0 else UNBOUNDED if damping < 1e-3 else NOT_CONVERGED
    return value, NOT_CONVERGED


@single_use_kernel
def _jump(units: Floats, rows: int, first: int, noise: Floats, attempt: int, theta: Floats) -> None:
    """Towards another peak: send one unit's residual to the opposite mode, or move at random."""
    if attempt % 2:
        i = (attempt // 2 * 1_000_003) % rows
        norm, residual = 1e-300, units[Y, i]
        for j in range(1, theta.size):
            residual -= units[BASIS + j - 1, i] * theta[j]
            norm += units[BASIS + j - 1, i] ** 2 if j >= first else 0.0
        for j in range(first, theta.size):
            theta[j] += 2.0 * residual * units[BASIS + j - 1, i] / norm
    else:
        width = 2.0 * math.asinh(math.exp(theta[0])) / math.sqrt(theta.size)
        for j in range(first, theta.size):
            theta[j] += width * noise[attempt // 2 % len(noise), j]


@single_use_kernel
def _maximise(
    data: Data,
    held: Constraint,
    search: Search,
    rows: int,
    failures: float,
    theta: Floats,
    step: Floats,
) -> tuple[float, int]:
    other, its_step = search.vectors[_OTHER], search.vectors[_OTHER_STEP]
    fits_alpha = failures > 0.0 and (held[0] > 0 or held[1] == 0)
    value, status, rivalled, last_gain = -math.inf, NOT_CONVERGED, False, 0
    for attempt in range(1000):
        for j in range(theta.size):
            other[j] = theta[j]
        if attempt:
            _jump(data[0], rows, max(held[1], 1), search.noise, attempt - 1, other)
        if fits_alpha and attempt % 4 in (0, 3) and (attempt > 0 or not search.warm):
            spread = math.sqrt(
                min(max(squared_deviations(data[0], other) / failures, 1e-16), 1e200)
            )
            if not is_sinh_normal(data[2]):
                spread = 2.0 * math.asinh(0.5 * spread)
            other[0] = max(math.log(spread), search.least_start)
        found, its_status = _climb(data, held, search, failures, other, its_step)
        tie = 1e-7 + 1e-11 * abs(found)
        rivalled |= attempt > 0 and abs(found - value) > 10.0 * tie and its_status != NOT_CONVERGED
        settles = status == NOT_CONVERGED != its_status and found > value - tie
        if not attempt or found > value + tie or settles:
            value, status, last_gain = found, its_status, attempt
            for j in range(theta.size):
                theta[j], step[j] = other[j], its_step[j]
        glance = search.glance * (4 if theta[0] > math.log(4.0) else 1)
        patience = search.patience if rivalled else min(glance, search.patience)
        if not math.exp(theta[0]) > search.calm or attempt >= last_gain + patience:
            break
    return value, status


@entry
def fit_rows(
    data: Data,
    samples: Samples,
    held: Constraint,
    search: Search,
    peaks: tuple[Floats, Floats, Floats, Integers],
) -> None:
    """Fit each row of log times and flags, from the start in its row of the peaks' θ.

    With no failure the free supremum is zero, and a restricted one is searched for as usual.
    """
    rows, (thetas, steps, values, status) = samples[0].shape[1], peaks
    for row in range(values.size):
        failures = place(data[0], data[2], samples, row)
        value, found = 0.0, NO_FAILURES
        if failures > 0.0 or held[1] > 1:
            value, found = _maximise(data, held, search, rows, failures, thetas[row], steps[row])
        values[row], status[row] = value, found if failures > 0.0 else NO_FAILURES
