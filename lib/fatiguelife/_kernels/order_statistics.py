"""Random numbers for resampling: the earliest failures of a group, drawn in order.

The i-th of n exponential order statistics is the one before plus a fresh exponential divided by
the units still running (Rényi). So only the failures are drawn, however many units survive.
"""

import math

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats
from fatiguelife._kernels.jit import inline_kernel
from fatiguelife._kernels.polynomials import evaluate, tabulate

# Each octave is cut into 16 segments, so that a float's leading bits name its segment.
_LOWEST_OCTAVE, _OCTAVES, _INSIDE_BITS = -110, 118, 48
_OCTAVE, _SEGMENT = np.divmod(np.arange(16 * _OCTAVES), 16)
_WIDTHS = np.ldexp(1 / 16, _OCTAVE + _LOWEST_OCTAVE)
_SCORES = tabulate(lambda total: -special.ndtri_exp(-total), (16 + _SEGMENT) * _WIDTHS, _WIDTHS)

_ONE, _ROOT_HALF = np.float64(1.0).view(np.uint64), np.float64(math.sqrt(0.5)).view(np.int64)
_BLOCK = 16


@inline_kernel
def _log(x: float) -> float:
    """The logarithm by the series of 2·atanh. Unlike libm's, a loop over it runs in SIMD lanes."""
    bits = np.float64(x).view(np.int64)
    octave = (bits - _ROOT_HALF) >> 52
    mantissa = np.int64(bits - (octave << 52)).view(np.float64)
    s = (mantissa - 1.0) / (mantissa + 1.0)
    s2 = s * s
    s4 = s2 * s2
    even = 2.0 + s4 * (2 / 5 + s4 * (2 / 9 + s4 * (2 / 13 + s4 * (2 / 17))))
    odd = 2 / 3 + s4 * (2 / 7 + s4 * (2 / 11 + s4 * (2 / 15 + s4 * (2 / 19))))
    return float(np.int32(octave) * math.log(2.0) + s * (even + s2 * odd))


@inline_kernel
def exponential(key: int, position: int) -> float:
    """The standard exponential at any position of a stream, from SplitMix64.

    Addressing by position lets two simulations under different parameters share their numbers.
    """
    bits = np.uint64(key) + np.uint64(position) * np.uint64(0x9E3779B97F4A7C15)
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    bits ^= bits >> np.uint64(31)
    return -_log(np.uint64((bits >> np.uint64(12)) | _ONE).view(np.float64) - (1.0 - 2.0**-53))


@inline_kernel
def normal_score(cumulative_hazard: float) -> float:
    """The z whose upper tail is exp(−`cumulative_hazard`), to about 14 digits."""
    bits = int(np.float64(cumulative_hazard).view(np.int64))
    segment = min(max((bits >> _INSIDE_BITS) - 16 * (1023 + _LOWEST_OCTAVE), 0), 16 * _OCTAVES - 1)
    return evaluate(_SCORES, segment, (bits & ((1 << _INSIDE_BITS) - 1)) * 2.0**-_INSIDE_BITS)


@inline_kernel
def earliest(
    key: int, position: int, units: float, limit: float, scores: Floats, start: int, stop: int
) -> int:
    """Fill `scores` from `start` with the normal scores of a group's failures; return the end.

    The group runs until its cumulative hazard passes `limit`, or `stop` is reached.
    """
    total, done, most = 0.0, 0, int(min(stop - start, units))
    while done < most:
        block = scores[start + done : start + min(done + _BLOCK, most)]
        for i in range(block.size):
            block[i] = exponential(key, position + done + i) / (units - (done + i))
        for i in range(block.size):
            total += block[i]
            if total > limit:
                return start + done + i
            block[i] = normal_score(total)
        done += block.size
    return start + done
