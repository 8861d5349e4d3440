"""The signed likelihood root, which every sample has, with or without an estimate."""

import math
from typing import NamedTuple

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._inference.status import ROOT_WITHOUT_SPREAD, Status
from fatiguelife._model.quantities.base import Quantity
from fatiguelife._model.quantities.quantile import Quantile
from fatiguelife._model.quantities.shape import Shape
from fatiguelife._model.quantities.survival import Survival
from fatiguelife._one_sample.batch import SampleBatch


class Held(NamedTuple):
    """That the time `value` has this normal score or, if that is NaN, that α = `value`."""

    value: float
    score: float


def has_fast_path(quantity: Quantity) -> bool:
    return isinstance(quantity, Shape | Quantile | Survival)


def held_at(quantity: Quantity, x: float) -> Held:
    if isinstance(quantity, Survival):
        return Held(quantity.time, -x)
    return Held(float(quantity.natural(x)), getattr(quantity, "score", math.nan))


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
