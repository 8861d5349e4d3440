"""The signed likelihood root, which every sample has, with or without an estimate."""

import math

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._inference.table import Status, Table

# A hypothesis, as the arguments of `Table.held`.
Held = tuple[float, float]
# A fit that passes through every failure has an infinite likelihood only because times are taken as
# exact. Read to three or four digits they give a root of about this, which few others exceed.
ROOT_WITHOUT_SPREAD = 4.0


def signed_roots(table: Table, held: Held) -> Floats:
    """±√LR, positive where the estimate exceeds the value held.

    With no failure the supremum of the likelihood is 1, under any α.
    """
    (value, score), fitted = held, table.models
    with np.errstate(all="ignore"):
        under = table.held(value, score).loglik
        side = fitted.alpha - value if math.isnan(score) else score - fitted.score(value)
        height = table.supremum
        gap = height - under
        if not table.all_estimated:
            if math.isnan(score):
                gap[table.status == Status.NO_FAILURES] = 0.0
            gap[height == np.inf] = ROOT_WITHOUT_SPREAD**2 / 2
        return np.copysign(np.sqrt(2 * np.maximum(gap, 0.0)), side)
