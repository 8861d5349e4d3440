"""Null hypotheses, in coordinates in which one setting's log shape and log median stand alone."""

import math
from typing import NamedTuple

from fatiguelife._arrays import Floats
from fatiguelife._kernels.jit import kernel, single_use_kernel
from fatiguelife._kernels.lane_functions import exp
from fatiguelife._kernels.lanes import lane_sum, numbers, spread, where
from fatiguelife._kernels.regression.terms import BIRNBAUM_SAUNDERS, cumulative_hazard

# The curves on which the setting's log shape a and log median m can be kept. With PINNED, the log
# time `value` is the standard variable's quantile `score`. With MULTIPLE, m plus a function of a is
# `value`. With HAZARD, the cumulative hazard from `log_age` to the log time `value` has the log
# `score`.
NO_CURVE, PINNED, MULTIPLE, HAZARD = range(4)
# That function of a has a row of polynomial coefficients for each of these segments.
FIRST_KNOT, SEGMENT, SEGMENTS = -24.0, 0.25, 144


class Constraint(NamedTuple):
    """a is `shape_scale`·θ[`shape_at`], and m is `median_scale`·θ[`median_at`]."""

    held: Floats  # the values of the coordinates that are held, and NaN for the others
    polynomials: Floats
    curve: int = NO_CURVE
    shape_at: int = 0
    median_at: int = 0
    shape_scale: float = 1.0
    median_scale: float = 1.0
    value: float = 0.0
    score: float = 0.0
    log_age: float = 0.0


class Path(NamedTuple):
    """The velocity and acceleration of the two coordinates along the curve."""

    shape: float
    median: float
    shape_turn: float
    median_turn: float


@single_use_kernel
def _tabulated(polynomials: Floats, a: float) -> tuple[float, float, float]:
    """With its two derivatives. Beyond the table it is a straight line."""
    place = (a - FIRST_KNOT) / SEGMENT
    inside = min(place, SEGMENTS - 1e-9) if place > 0.0 else 0.0
    segment, value, slope, bend = int(inside), 0.0, 0.0, 0.0
    x = inside - segment - 0.5
    for k in range(polynomials.shape[1] - 1, -1, -1):
        bend, slope, value = bend * x + 2.0 * slope, slope * x + value, value * x
        value += polynomials[segment, k]
    return value + slope * (place - inside), slope / SEGMENT, bend / SEGMENT**2 * (place == inside)


@single_use_kernel
def _offset(law: int, on: Constraint, a: float) -> tuple[float, float, float]:
    """How far `value` lies above the log median, with its two derivatives in a."""
    if on.curve == MULTIPLE:
        return _tabulated(on.polynomials, a)
    spread = math.exp(a) * on.score
    if law != BIRNBAUM_SAUNDERS:
        return spread, spread, spread
    stretch = 1.0 + 0.25 * spread * spread
    slope = spread / math.sqrt(stretch)
    return 2.0 * math.asinh(0.5 * spread), slope, slope / stretch


@single_use_kernel
def _onto_hazard(law: int, on: Constraint, theta: Floats) -> Path:
    """By Newton steps of the least length, because the curve can fold back in either coordinate."""
    i, j, by_i, by_j = on.shape_at, on.median_at, on.shape_scale, on.median_scale
    ages = where(numbers() == 0.0, on.log_age, on.value)
    signs = where(numbers() == 0.0, -1.0, where(numbers() == 1.0, 1.0, 0.0))
    for _ in range(60):
        a, m = by_i * theta[i], by_j * theta[j]
        terms = cumulative_hazard(law, ages - m, exp(spread(-a)), spread(1.0))
        hazard = lane_sum(signs * terms[0])
        gap = math.log(hazard) - on.score
        gi, gj = by_i * lane_sum(signs * terms[1]), by_j * lane_sum(signs * terms[2])
        gi, gj = gi / hazard, gj / hazard
        square = gi * gi + gj * gj
        step = -gap / square
        step /= max(1.0, abs(step * gi * by_i), abs(step * gj * by_j) / (2.0 + 2.0 * math.exp(a)))
        theta[i], theta[j] = theta[i] + step * gi, theta[j] + step * gj
        if not abs(gap) > 1e-7:  # or it is NaN, as θ then is
            ti, tj = gj / math.sqrt(square), -gi / math.sqrt(square)
            u, v = ti * by_i, tj * by_j
            along = u * u * terms[3] + 2.0 * u * v * terms[4] + v * v * terms[5]
            turn = -lane_sum(signs * along) / (hazard * square)
            return Path(ti, tj, turn * gi, turn * gj)
    theta[j] = math.nan
    return Path(math.nan, math.nan, math.nan, math.nan)


@kernel
def restore(law: int, on: Constraint, theta: Floats) -> Path:
    """Move `theta` onto the constraint."""
    for j in range(theta.size):
        if not math.isnan(on.held[j]):
            theta[j] = on.held[j]
    if on.curve == NO_CURVE:
        return Path(1.0, 0.0, 0.0, 0.0)
    if on.curve == HAZARD:
        return _onto_hazard(law, on, theta)
    offset, slope, bend = _offset(law, on, on.shape_scale * theta[on.shape_at])
    theta[on.median_at], ratio = (
        (on.value - offset) / on.median_scale,
        on.shape_scale / on.median_scale,
    )
    return Path(1.0, -slope * ratio, 0.0, -bend * ratio * on.shape_scale)


@kernel
def restrict(on: Constraint, path: Path, gradient: Floats, hessian: Floats) -> None:
    """Make the coordinate `shape_at` stand for the distance along the curve, and any that the
    constraint determines inert."""
    i, j = on.shape_at, on.median_at
    if on.curve != NO_CURVE:
        u, v = path.shape, path.median
        along = u * u * hessian[i, i] + 2.0 * u * v * hessian[i, j] + v * v * hessian[j, j]
        for k in range(gradient.size):
            if k != i:
                hessian[i, k] = hessian[k, i] = u * hessian[i, k] + v * hessian[j, k]
        hessian[i, i] = along + path.shape_turn * gradient[i] + path.median_turn * gradient[j]
        gradient[i] = u * gradient[i] + v * gradient[j]
    for held in range(gradient.size):
        if not math.isnan(on.held[held]) or (on.curve != NO_CURVE and held == j):
            for k in range(gradient.size):
                hessian[held, k] = hessian[k, held] = 0.0
            gradient[held], hessian[held, held] = 0.0, -1.0
