"""The upper tail of the standard normal distribution, accurate at any distance."""

import math

import numpy as np
from scipy import special

from fatiguelife._kernels.jit import inline_kernel, kernel
from fatiguelife._kernels.polynomials import evaluate, tabulate

LOG_ROOT_2PI = 0.5 * math.log(2 * math.pi)
_ROOT_HALF = math.sqrt(0.5)
_FAR = 8.0
_NEAR, _SEGMENTS_PER_UNIT = 4.0, 32
_HAZARD = tabulate(
    lambda z: math.sqrt(2 / math.pi) / special.erfcx(z * _ROOT_HALF),
    np.arange(-_NEAR, _NEAR + 0.1, 1 / _SEGMENTS_PER_UNIT),
    np.array(1 / _SEGMENTS_PER_UNIT),
)


@kernel
def _far_excess(z: float) -> float:
    """Hazard minus z, from Laplace's continued fraction; exact to rounding beyond `_FAR`."""
    tail = 0.0
    for depth in range(20, 0, -1):
        tail = depth / (z + tail)
    return tail


@inline_kernel
def hazard(z: float) -> tuple[float, float]:
    """The hazard φ(z) / (1 − Φ(z)) and its derivative."""
    if abs(z) < _NEAR:
        place = (z + _NEAR) * _SEGMENTS_PER_UNIT
        segment = int(place)
        value = evaluate(_HAZARD, segment, place - segment)
        return value, value * (value - z)
    return _outer_hazard(z)


@kernel
def _outer_hazard(z: float) -> tuple[float, float]:
    if z > _FAR:
        excess = _far_excess(z)
        return z + excess, (z + excess) * excess
    value = 2.0 * math.exp(-0.5 * z * z - LOG_ROOT_2PI) / math.erfc(z * _ROOT_HALF)
    return value, value * (value - z)


@kernel
def log_survival(z: float) -> float:
    """log(1 − Φ(z))."""
    if z > _FAR:
        return -0.5 * z * z - LOG_ROOT_2PI - math.log(z + _far_excess(z))
    if z < 0.0:
        return math.log1p(-0.5 * math.erfc(-z * _ROOT_HALF))
    return math.log(0.5 * math.erfc(z * _ROOT_HALF))


@kernel
def between(middle: float, half: float) -> tuple[float, float, float, float, float, float]:
    """log(Φ(middle + half) − Φ(middle − half)), with its gradient and Hessian in that order."""
    if half * (1.0 + abs(middle)) < 1e-3:  # the difference would cancel
        bend, square = (middle * middle - 1.0) / 3.0, half * half
        value = math.log(2.0 * half) - LOG_ROOT_2PI + 0.5 * (square * bend - middle * middle)
        flat = square / 3.0 - 1.0
        cross = 2.0 * half * middle / 3.0
        return value, middle * flat, 1.0 / half + half * bend, flat, cross, bend - 1.0 / square
    # By symmetry the interval can be taken in the upper tail.
    side, near, far = math.copysign(1.0, middle), abs(middle) - half, abs(middle) + half
    log_near = log_survival(near)
    drop = log_survival(far) - log_near
    share = -math.expm1(drop)
    at_near, at_far = hazard(near)[0] / share, hazard(far)[0] * math.exp(drop) / share
    shift, widen = at_far - at_near, at_far + at_near
    tilt = near * at_near - far * at_far
    cross = -near * at_near - far * at_far - shift * widen
    value = log_near + math.log(share)
    return value, side * shift, widen, tilt - shift * shift, side * cross, tilt - widen * widen
