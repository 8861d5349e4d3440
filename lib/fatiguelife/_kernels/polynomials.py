"""Smooth functions as tables of short polynomials: as exact as libm's, and several times faster."""

from collections.abc import Callable

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._kernels.jit import vector_kernel

_TERMS = 8


def tabulate(function: Callable[[Floats], Floats], starts: Floats, widths: Floats) -> Floats:
    """A row of coefficients for each segment, from interpolation at Chebyshev points."""
    nodes = np.cos(np.pi * (np.arange(_TERMS) + 0.5) / _TERMS) / 2
    values = function(starts + widths * (0.5 + nodes[:, None]))
    return np.ascontiguousarray(np.linalg.solve(np.vander(nodes, increasing=True), values).T)


@vector_kernel
def evaluate(table: Floats, segment: int, fraction: float) -> float:
    """The function, this far along a segment."""
    c, x = table[np.uint64(segment)], fraction - 0.5
    square = x * x
    low = c[0] + c[1] * x + square * (c[2] + c[3] * x)
    return low + square * square * (c[4] + c[5] * x + square * (c[6] + c[7] * x))
