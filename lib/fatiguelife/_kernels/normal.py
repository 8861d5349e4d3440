"""The upper tail of the standard normal distribution, accurate at any distance."""

import math

from fatiguelife._kernels.jit import kernel

LOG_ROOT_2PI = 0.5 * math.log(2 * math.pi)
_ROOT_HALF = math.sqrt(0.5)
_FAR = 8.0


@kernel
def _far_excess(z: float) -> float:
    """Hazard minus z, from Laplace's continued fraction; exact to rounding beyond `_FAR`."""
    tail = 0.0
    for depth in range(20, 0, -1):
        tail = depth / (z + tail)
    return tail


@kernel
def hazard(z: float) -> tuple[float, float]:
    """The hazard φ(z) / (1 − Φ(z)) and its derivative."""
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
