"""Profile likelihood bounds for many right-censored samples, found in one search.

Without truncation a profile has a single maximum, so each side of it has at most one bound.
"""

from collections.abc import Callable

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats, Integers
from fatiguelife._inference.problem import REACH
from fatiguelife._kernels.one_sample.profile_rows import profile_rows
from fatiguelife._model.quantities.base import Quantity
from fatiguelife._model.quantities.survival import Survival
from fatiguelife._one_sample.batch import SampleBatch

_TOLERANCE = 1e-10  # of the signed root, or of the bracket in standard errors
_MOST_STEPS = 200

# The values of a falling function at points x, for the samples at some places.
Falling = Callable[[Floats, Integers], Floats]


def profile_bounds(
    batch: SampleBatch, quantity: Quantity, rows: Integers, fraction: float
) -> Floats:
    """The bound that `searching.invert` finds, for each of `rows`, on the natural scale."""
    fitted, z = batch.free.parameters, special.ndtri(fraction)
    estimates, peaks = quantity.of(fitted)[rows], batch.free.loglik[rows]
    errors = fitted.error(quantity, batch.free.relative_covariance())[rows]

    def falling(x: Floats, places: Integers) -> Floats:
        if isinstance(quantity, Survival):
            held = np.full(x.size, quantity.time), -x
        else:
            held = np.exp(x), np.full(x.size, getattr(quantity, "score", np.nan))
        under = batch.run(profile_rows, 1, rows[places], *held)[0, rows[places]]
        size = np.sqrt(2 * np.maximum(peaks[places] - under, 0.0))
        # A likelihood that underflows belongs to a value that the data rule out.
        return np.copysign(np.nan_to_num(size, nan=1e3, posinf=1e3), estimates[places] - x) + z

    start = estimates.clip(-REACH, REACH) if isinstance(quantity, Survival) else estimates
    reach = REACH + np.abs(start) * (isinstance(quantity, Survival))
    return quantity.natural(_zeros(falling, start, np.fmin(errors, reach / 20), reach))


def _zeros(falling: Falling, start: Floats, step: Floats, reach: Floats) -> Floats:
    """Steps that double until each zero is bracketed, and then the Illinois method."""
    places = np.arange(start.size)
    near, far, at_near = start.copy(), start.copy(), falling(start, places)
    at_far, direction, distance = at_near.copy(), np.copysign(1.0, at_near), step.copy()
    while places.size:
        near[places], at_near[places] = far[places], at_far[places]
        far[places] = (start + direction * np.minimum(distance, reach))[places]
        at_far[places] = falling(far[places], places)
        places = places[((at_far * direction > 0) & (distance < reach))[places]]
        distance = 2 * distance + step
    unbounded = at_far * direction > 0
    places = np.flatnonzero(~unbounded)
    for _ in range(_MOST_STEPS):
        rough = (np.abs(at_far) > _TOLERANCE) & (np.abs(far - near) > _TOLERANCE * step)
        if not (places := places[rough[places]]).size:
            break
        a, b, at_a, at_b = near[places], far[places], at_near[places], at_far[places]
        far[places] = b - at_b * (b - a) / (at_b - at_a)
        at_far[places] = falling(far[places], places)
        crossed = at_far[places] * at_b < 0
        near[places], at_near[places] = np.where(crossed, [b, at_b], [a, at_a / 2])
    return np.where(unbounded, direction * np.inf, far)
