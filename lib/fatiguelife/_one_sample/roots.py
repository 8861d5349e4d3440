"""The signed likelihood root, which every sample has, with or without an estimate."""

import math

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._one_sample.batch import SampleBatch, Status

# A hypothesis, as the arguments of `SampleBatch.held`.
Held = tuple[float, float]
# A fit that passes through every failure has an infinite likelihood only because times are taken as
# exact. Read to three or four digits they give a root of about this, which few others exceed.
ROOT_WITHOUT_SPREAD = 4.0


def signed_roots(batch: SampleBatch, held: Held) -> Floats:
    """±√LR, positive where the estimate exceeds the value held.

    With no failure the supremum of the likelihood is 1, under any α.
    """
    (value, score), fitted = held, batch.parameters
    with np.errstate(all="ignore"):
        under = batch.held(value, score).loglik
        side = fitted.alpha - value if math.isnan(score) else score - fitted.score(value)
        loglik = batch.supremum
        gap = loglik - under
        if not batch.all_estimated:
            if math.isnan(score):
                gap[batch.status == Status.NO_FAILURES] = 0.0
            gap[loglik == np.inf] = ROOT_WITHOUT_SPREAD**2 / 2
        return np.copysign(np.sqrt(2 * np.maximum(gap, 0.0)), side)
