"""The signed likelihood root, which every sample has, with or without an estimate."""

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._inference.table import Status, Table

# A hypothesis, as the arguments of `Table.held`.
Held = tuple[float, float]


def signed_roots(table: Table, held: Held) -> Floats:
    """±√LR, positive where the estimate exceeds the value held.

    With no failure the supremum of the likelihood is 1, under any α. With no spread it is infinite.
    """
    (value, score), status, fitted = held, table.status, table.models
    with np.errstate(all="ignore"):
        under = table.held(value, score).loglik
        side = fitted.alpha - value if np.isnan(score) else score - fitted.score(value)
        gap = table.free.loglik - under
        if status.any():
            gap = np.where(status == Status.NO_FAILURES, 0.0 if np.isnan(score) else -under, gap)
            gap = np.where(status == Status.NO_SPREAD, np.inf, gap)
            gap = np.where(status == Status.NOT_CONVERGED, np.nan, gap)
        return np.copysign(np.sqrt(2 * np.maximum(gap, 0.0)), side)
