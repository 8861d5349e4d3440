"""The limiting fit to inspection data that one single lifetime would fit.

As α shrinks, the fraction failed jumps from 0 to 1 at the first age by which a failure was found.
At that very age it can be anything, so the best is the share found failed there.
"""

import numpy as np
from scipy import special

from fatiguelife._arrays import Bools, Floats
from fatiguelife._model.quantities.shape import LEAST_SHAPE
from fatiguelife._one_sample.parameters import ParameterBatch


def zero_shape_limit(times: Floats, failed: Bools, counts: Floats, lower: Floats) -> ParameterBatch:
    lost = failed & (counts > 0)
    age = np.where(lost, times, np.inf).min(axis=1, keepdims=True)
    found = (counts * (lost & (times == age))).sum(axis=1)
    passed = np.maximum((counts * (lower == age)).sum(axis=1), 0.0)
    share = found / (found + passed)
    # If no unit passed that inspection, any age since the one before does as well as another.
    before = np.where((counts > 0) & (lower < age), lower, 0.0).max(axis=1)
    at_age = age[:, 0] * np.exp(-LEAST_SHAPE * special.ndtri(np.where(passed > 0, share, 0.5)))
    return ParameterBatch.of(
        np.array(LEAST_SHAPE), np.where(passed > 0, at_age, (before + at_age) / 2)
    )
