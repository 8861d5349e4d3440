"""Uniform random numbers that can be drawn in any order."""

import numpy as np

from fatiguelife._arrays import Floats, Integers, Words
from fatiguelife._kernels.lane_functions import GOLDEN, MIXERS


def _mixed(state: Words) -> Words:
    """The output function of SplitMix64."""
    for shift, factor in zip((30, 27), MIXERS, strict=True):
        state = (state ^ (state >> np.uint64(shift))) * factor
    return state ^ (state >> np.uint64(31))


def uniforms(key: int, streams: Integers, places: Integers) -> Floats:
    """A line for each of `streams`, with its numbers at these `places`. None is 0 or 1."""
    starts = _mixed(np.uint64(key) + streams.astype(np.uint64) * GOLDEN)
    bits = _mixed(starts[:, None] + places.astype(np.uint64) * GOLDEN) >> np.uint64(12)
    return (bits.view(np.int64) + 0.5) * 2.0**-52
