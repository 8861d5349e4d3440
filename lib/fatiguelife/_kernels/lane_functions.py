"""Elementary and normal functions of `Lanes`, with no branch and no table, to about 14 digits."""

import math
from collections.abc import Callable

import numpy as np
from numpy.polynomial import chebyshev
from scipy import special

from fatiguelife._arrays import Floats
from fatiguelife._kernels.jit import inline_kernel
from fatiguelife._kernels.lanes import Lanes, load, polynomial, recast, store, where

GOLDEN = np.uint64(0x9E3779B97F4A7C15)
MIXERS = np.uint64(0xBF58476D1CE4E5B9), np.uint64(0x94D049BB133111EB)
# Adding 2**52 to a whole number leaves that number in the float's low bits.
_WHOLE = 2.0**52
_ONE, _ROOT_HALF, _WHOLE_BITS = np.array([1.0, math.sqrt(0.5), _WHOLE]).view(np.int64).tolist()
_LOG_2, _LOG_2_HEAD, _LOG_2_REST = math.log(2), 0.6931471803691238, 1.9082149292705877e-10
_ATANH = tuple(2 / (2 * k + 1) for k in range(10))
_EXP = tuple(1 / math.factorial(k) for k in range(13))
# (1 − exp(−x)) / x
_SHARE = tuple((-1) ** k / math.factorial(k + 1) for k in range(15))


def _interpolated(function: Callable[[Floats], Floats], degree: int) -> tuple[float, ...]:
    """The polynomial through a function's values at the Chebyshev points of (−1, 1)."""
    nodes = chebyshev.chebpts1(degree + 1)
    return tuple(chebyshev.cheb2poly(chebyshev.chebfit(nodes, function(nodes), degree)).tolist())


def _scaled_mills_ratio(t: Floats) -> Floats:
    x = 5 * (1 + t) / (1 - t)
    return (x + 1) * math.sqrt(math.pi / 2) * special.erfcx(x / math.sqrt(2))


def _score_less_root(t: Floats) -> Floats:
    root = 7.118 / (1.656 - t) - 1.85
    return -special.ndtri_exp(-root * root) - math.sqrt(2) * root


_MILLS, _SCORE = _interpolated(_scaled_mills_ratio, 22), _interpolated(_score_less_root, 22)


@inline_kernel
def log(x: Lanes) -> Lanes:
    """For positive, finite numbers."""
    bits = recast(x) + _ONE
    octave = (bits - _ROOT_HALF) >> 52
    mantissa = recast(bits - (octave << 52))
    s = (mantissa - 1.0) / (mantissa + 1.0)
    return (recast(octave | _WHOLE_BITS) - (_WHOLE + 1023)) * _LOG_2 + s * polynomial(_ATANH, s * s)


@inline_kernel
def exp(x: Lanes) -> Lanes:
    """Beyond ±600 it is level, which keeps products of it in the normal range."""
    x = where(x < -600.0, -600.0, where(x > 600.0, 600.0, x))
    shifted = x * (1.0 / _LOG_2) + (_WHOLE + 1023)
    octave = shifted - (_WHOLE + 1023)
    rest = x - octave * _LOG_2_HEAD - octave * _LOG_2_REST
    return polynomial(_EXP, rest) * recast(recast(shifted) << 52)


@inline_kernel
def exponential(state: Lanes) -> Lanes:
    """A standard exponential from SplitMix64, whose next state is `GOLDEN` further on."""
    bits = (state ^ (state >> 30)) * MIXERS[0]
    bits = (bits ^ (bits >> 27)) * MIXERS[1]
    return -log(recast(((bits ^ (bits >> 31)) >> 12) | _ONE) - (1.0 - 2.0**-53))


@inline_kernel
def skipped(state: Lanes, count: Lanes) -> Lanes:
    """The state `count` numbers later."""
    return state + (recast(count + _WHOLE) - _WHOLE_BITS) * GOLDEN


@inline_kernel
def to_normal_scores(rows: Floats, first: int, last: int) -> None:
    """Turn rows of cumulative hazards H into the z whose upper tail is exp(−H), for |z| up to 12.

    Each loop is short enough for the processor to overlap its rows, which one long loop is not.
    Between the loops, a negative sign marks the lower tail.
    """
    for row in range(first, last):
        hazard = load(rows, row)
        store(rows, row, where(hazard < _LOG_2, -(hazard * polynomial(_SHARE, hazard)), hazard))
    for row in range(first, last):
        tail = load(rows, row)
        store(rows, row, where(tail < 0.0, log(-tail), tail))
    for row in range(first, last):
        depth = load(rows, row)
        root = math.sqrt(abs(depth))
        size = math.sqrt(2.0) * root + polynomial(_SCORE, 1.656 - 7.118 / (root + 1.85))
        store(rows, row, where(depth < 0.0, -size, size))


@inline_kernel
def failing(cumulative_hazard: Lanes) -> tuple[Lanes, Lanes]:
    """log(1 − exp(−`cumulative_hazard`)), and its derivative. Both are NaN at 0 or below."""
    surviving, series = exp(-cumulative_hazard), polynomial(_SHARE, cumulative_hazard)
    share = where(cumulative_hazard < _LOG_2, cumulative_hazard * series, 1.0 - surviving)
    valid = share > 0.0
    return where(valid, log(share), math.nan), where(valid, surviving / share, math.nan)


@inline_kernel
def normal_tail(z: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """log(1 − Φ(z)), the hazard φ(z) / (1 − Φ(z)), and the hazard's derivative."""
    x, lower = abs(z), z < 0.0
    ratio = polynomial(_MILLS, 1.0 - 10.0 / (x + 5.0)) / (x + 1.0)
    log_density = -0.5 * z * z - 0.5 * math.log(2.0 * math.pi)
    density = exp(log_density)
    small = density * ratio
    divisor = where(lower, 1.0 - small, ratio)
    inverse = 1.0 / divisor
    rate = where(lower, density, 1.0) * inverse
    # The second term restores what 1 − small lost to rounding.
    value = log(divisor) + where(lower, ((1.0 - divisor) - small) * inverse, log_density)
    return value, rate, where(z > 3000.0, 1.0, rate * (rate - z))
