"""Estimates of entropy from a sorted sample `x` and a window `m`."""

import math

from fatiguelife._arrays import Floats
from fatiguelife._kernels.jit import kernel

VASICEK, EBRAHIMI, VAN_ES, CORREA, ALIZADEH = range(5)


@kernel
def _spacings(x: Floats, m: int, exact_ends: bool) -> float:
    """Vasicek's estimate; Ebrahimi's counts only the steps that a clipped window really spans."""
    n, total = x.size, 0.0
    for i in range(n):
        low, high = max(i - m, 0), min(i + m, n - 1)
        total += math.log(n * (x[high] - x[low]) / (high - low if exact_ends else 2 * m))
    return total / n


@kernel
def _van_es(x: Floats, m: int) -> float:
    n, total, harmonic = x.size, 0.0, 0.0
    for i in range(n - m):
        total += math.log(x[i + m] - x[i])
    for k in range(m, n + 1):
        harmonic += 1.0 / k
    return total / (n - m) + harmonic


@kernel
def _correa(x: Floats, m: int) -> float:
    """The density is the slope of a local regression of rank on value."""
    n, total = x.size, 0.0
    for i in range(n):
        gaps, squares, products = 0.0, 0.0, 0.0
        for j in range(-m, m + 1):
            gap = x[min(max(i + j, 0), n - 1)] - x[i]
            gaps, squares, products = gaps + gap, squares + gap * gap, products + gap * j
        total -= math.log(products / (n * (squares - gaps * gaps / (2 * m + 1))))
    return total / n


@kernel
def mean_and_deviation(x: Floats) -> tuple[float, float]:
    mean, squares = 0.0, 0.0
    for value in x:
        mean += value / x.size
    for value in x:
        squares += (value - mean) ** 2
    return mean, math.sqrt(squares / (x.size - 1))


@kernel
def kernel_density(x: Floats, density: Floats) -> None:
    """A normal kernel with Silverman's bandwidth, at each point of the sample."""
    n = x.size
    width = 1.06 * mean_and_deviation(x)[1] * n**-0.2
    peak = 1.0 / (n * width * math.sqrt(2.0 * math.pi))
    for i in range(n):
        density[i] = peak
        for j in range(i):
            weight = peak * math.exp(-0.5 * ((x[i] - x[j]) / width) ** 2)
            density[i] += weight
            density[j] += weight


@kernel
def entropy(kind: int, x: Floats, m: int, density: Floats) -> float:
    """Only Alizadeh Noughabi's estimate reads `density`, which `kernel_density` fills."""
    if kind == VAN_ES:
        return _van_es(x, m)
    if kind == CORREA:
        return _correa(x, m)
    if kind != ALIZADEH:
        return _spacings(x, m, kind == EBRAHIMI)
    n, total = x.size, 0.0
    for i in range(n):
        total -= math.log(0.5 * (density[max(i - m, 0)] + density[min(i + m, n - 1)]))
    return total / n
