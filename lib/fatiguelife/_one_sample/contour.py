"""The least value of any quantity among the parameters that the likelihood ratio test accepts."""

import math
from collections.abc import Callable

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.parameters import ParameterBatch

_RAYS, _ZOOMS, _HALVINGS = 17, 4, 22


def _loglik(batch: SampleBatch, rise: Floats, fall: Floats) -> Floats:
    """Without its constants, and −∞ for a pair that is no model. It is concave."""
    root, failed = np.sqrt(batch.times[0])[:, None], batch.failed[0]
    z = rise * root - fall / root
    with np.errstate(all="ignore"):
        densities = np.log(rise * root[failed] + fall / root[failed]) - z[failed] ** 2 / 2
    total = batch.counts[failed] @ densities + batch.counts[~failed] @ special.log_ndtr(-z[~failed])
    return np.where((rise > 0) & (fall > 0), total, -np.inf)


def _contour(batch: SampleBatch, root: float, angles: Floats) -> ParameterBatch:
    """Where the likelihood root reaches `root` along rays from the fit, or they meet a wall."""
    aa, ab, bb = (float(entry[0]) for entry in batch.free.relative_covariance())
    centre = np.array(batch.parameters)
    axes = centre * [[-1, -0.5], [-1, 0.5]] @ np.linalg.cholesky([[aa, ab], [ab, bb]])
    rays = root * axes @ [np.cos(angles), np.sin(angles)]
    least = _loglik(batch, *centre) - root**2 / 2
    inside, outside = np.zeros(angles.size), np.ones(angles.size)  # a distance d is d / (1 + d)
    for _ in range(_HALVINGS):
        middle = (inside + outside) / 2
        kept = _loglik(batch, *centre + rays * middle / (1 - middle)) >= least
        inside, outside = np.where(kept, middle, inside), np.where(kept, outside, middle)
    return ParameterBatch(*centre + rays * inside / (1 - inside))


def profile_lower_limit(
    batch: SampleBatch, quantity: Callable[[ParameterBatch], Floats], tail: float
) -> float:
    """For one sample with known times, and a `tail` below a half."""
    best, span = 0.0, math.pi
    for _ in range(_ZOOMS):
        angles = best + np.linspace(-span, span, _RAYS)
        values = quantity(_contour(batch, -special.ndtri(tail), angles))
        best, span = angles[values.argmin()], angles[1] - angles[0]
    return float(values.min())
