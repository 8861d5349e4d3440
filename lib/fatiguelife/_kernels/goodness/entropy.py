"""Estimates of entropy from a sorted sample `x` and a window `m`.

`terms`, `padded` and `density` are scratch rows, with room for whole `LANES` beyond 2·`x.size`.
"""

import math

from fatiguelife._arrays import Floats
from fatiguelife._kernels.jit import kernel
from fatiguelife._kernels.lane_functions import exp
from fatiguelife._kernels.lanes import LANES, load, spread, store

VASICEK, EBRAHIMI, VAN_ES, CORREA, ALIZADEH = range(5)


@kernel
def _mean_log(terms: Floats, n: int) -> float:
    total, product = 0.0, 1.0  # one logarithm serves many factors
    for i in range(n):
        if 1e-150 < product * terms[i] < 1e150:
            product *= terms[i]
        else:
            total, product = total + math.log(product) + math.log(terms[i]), 1.0
    return (total + math.log(product)) / n


@kernel
def _spacings(x: Floats, m: int, exact_ends: bool, terms: Floats) -> float:
    """Vasicek's estimate; Ebrahimi's counts only the steps that a clipped window really spans."""
    n = x.size
    for i in range(n):
        low, high = max(i - m, 0), min(i + m, n - 1)
        terms[i] = n * (x[high] - x[low]) / (high - low if exact_ends else 2 * m)
    return _mean_log(terms, n)


@kernel
def _van_es(x: Floats, m: int, terms: Floats) -> float:
    n, harmonic = x.size, 0.0
    for i in range(n - m):
        terms[i] = x[i + m] - x[i]
    for k in range(m, n + 1):
        harmonic += 1.0 / k
    return _mean_log(terms, n - m) + harmonic


@kernel
def _correa(x: Floats, m: int, terms: Floats, padded: Floats) -> float:
    """The density is the slope of a local regression of rank on value."""
    n = x.size
    for i in range(n + 2 * m):
        padded[i] = x[min(max(i - m, 0), n - 1)]
    for b in range(-(-n // LANES)):
        gaps, squares, products = spread(0.0), spread(0.0), spread(0.0)
        for j in range(-m, m + 1):
            gap = load(padded[m + j :], b) - load(padded[m:], b)
            gaps, squares, products = gaps + gap, squares + gap * gap, products + gap * j
        store(terms, b, n * (squares - gaps * gaps / (2 * m + 1)) / products)
    return _mean_log(terms, n)


@kernel
def mean_and_deviation(x: Floats) -> tuple[float, float]:
    total, squares = 0.0, 0.0
    for value in x:
        total += value
    for value in x:
        squares += (value - total / x.size) ** 2
    return total / x.size, math.sqrt(squares / (x.size - 1))


@kernel
def kernel_density(x: Floats, density: Floats) -> None:
    """A normal kernel with Silverman's bandwidth, at each point of the sample."""
    n = x.size
    width = 1.06 * mean_and_deviation(x)[1] * n**-0.2
    for i in range(n):
        density[i] = x[i]
    for b in range(-(-n // LANES)):
        points, total = load(density, b), spread(0.0)
        for value in x:
            total += exp((points - value) * (points - value) * (-0.5 / (width * width)))
        store(density, b, total / (n * width * math.sqrt(2.0 * math.pi)))


@kernel
def entropy(kind: int, x: Floats, m: int, density: Floats, terms: Floats, padded: Floats) -> float:
    """Only Alizadeh Noughabi's estimate reads `density`, which `kernel_density` fills."""
    if kind == VAN_ES:
        return _van_es(x, m, terms)
    if kind == CORREA:
        return _correa(x, m, terms, padded)
    if kind != ALIZADEH:
        return _spacings(x, m, kind == EBRAHIMI, terms)
    n = x.size
    for i in range(n):
        terms[i] = 0.5 * (density[max(i - m, 0)] + density[min(i + m, n - 1)])
    return -_mean_log(terms, n)
