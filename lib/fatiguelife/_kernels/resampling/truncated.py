"""Maxima for repetitions with late entry: the highest of those found from several starts.

The likelihood then often has a lesser peak on the wall where β is zero.
"""

import math

from fatiguelife._kernels.jit import kernel
from fatiguelife._kernels.lanes import Lanes, any_lane, spread, where
from fatiguelife._kernels.resampling.likelihood import (
    CLOSE,
    STEPS,
    Samples,
    along_hyperbola,
    along_ray,
    loglik,
    slopes,
)

Peak = tuple[Lanes, Lanes, Lanes]  # p, q and the log-likelihood, which is −inf where there is none


@kernel
def _higher(samples: Samples, best: Peak, p: Lanes, q: Lanes) -> Peak:
    value = loglik(samples, p, q)
    better = (p > 0.0) & (value > best[2])
    return where(better, p, best[0]), where(better, q, best[1]), where(better, value, best[2])


@kernel
def _climb(samples: Samples, p: Lanes, q: Lanes, going: Lanes) -> tuple[Lanes, Lanes]:
    """Short Newton steps inside the wedge. `p` is NaN where they do not settle."""
    found = spread(math.nan)
    for _ in range(2 * STEPS):
        if not any_lane(going):
            break
        d1, d2, d11, d12, d22 = slopes(samples, p, q)
        largest = 0.5 * (d11 + d22) + math.sqrt(0.25 * (d11 - d22) * (d11 - d22) + d12 * d12)
        turn = where(largest > 0.0, 2.0 * largest, 0.0)  # so that the step goes uphill
        d11, d22 = d11 - turn, d22 - turn
        inverse = 1.0 / (d11 * d22 - d12 * d12)
        step_p, step_q = (d12 * d2 - d22 * d1) * inverse, (d12 * d1 - d11 * d2) * inverse
        rise, fall = (step_p - step_q) / (p - q), (step_p + step_q) / (p + q)
        least, most = where(rise < fall, rise, fall), where(rise < fall, fall, rise)
        length = where(-1.25 * least > 0.25 * most, -1.25 * least, 0.25 * most)
        share = where(going, where(length > 1.0, 1.0 / length, 1.0), 0.0)
        p, q = where(going, p + share * step_p, p), where(going, q + share * step_q, q)
        settled = going & (step_p * d1 + step_q * d2 <= CLOSE * samples.events) & (length < 1.0)
        found = where(settled & (largest < 0.0), p, found)
        going &= ~settled & (least > -200.0)
    return found, q


@kernel
def highest_free(samples: Samples, p: Lanes, q: Lanes, wanted: Lanes) -> tuple[Lanes, Lanes]:
    zero, one = spread(0.0), spread(1.0)
    best = spread(math.nan), zero, spread(-math.inf)
    found_p, found_q = _climb(samples, p, q, wanted)
    best = _higher(samples, best, found_p, found_q)
    # From α = 1/4 at the centre of the data, unless a steep enough peak is already found.
    again = wanted & ~((found_p - found_q) * (found_p + found_q) > 1.0)
    if any_lane(again):
        found_p, found_q = _climb(samples, spread(4.0), zero, again)
        best = _higher(samples, best, found_p, found_q)
    for side in (1.0, -1.0):
        s = along_ray(samples, zero, zero, one, side * one, 0.5 * one, wanted)
        best = _higher(samples, best, where(wanted, s, math.nan), side * s)
    d1, d2, _, _, _ = slopes(samples, best[0], best[1])
    # A wall from which the likelihood rises inward is below some peak that was missed.
    missed = (abs(best[1]) == best[0]) & (d1 > where(best[1] > 0.0, d2, -d2))
    return where(missed, math.nan, best[0]), best[1]


@kernel
def highest_with_alpha(samples: Samples, p: Lanes, q: Lanes, going: Lanes) -> tuple[Lanes, Lanes]:
    """From (p, q), and from its mirror image on the other side of the data."""
    best = spread(math.nan), spread(0.0), spread(-math.inf)
    for side in (1.0, -1.0):
        found_p, found_q, _ = along_hyperbola(samples, p, side * q, going)
        best = _higher(samples, best, where(going, found_p, math.nan), found_q)
    return best[0], best[1]


@kernel
def highest_on_ray(
    samples: Samples, ray: tuple[Lanes, Lanes, Lanes, Lanes], s: Lanes, going: Lanes
) -> Lanes:
    """The peak `s` of `along_ray`, or a higher one that is found from the start of the ray."""
    p0, q0, dp, dq = ray
    other = along_ray(samples, p0, q0, dp, dq, where(p0 > 0.0, 0.0, 0.1 * s), going)
    if not any_lane(going & (abs(other - s) > 1e-4 * s)):
        return s
    gain = loglik(samples, p0 + other * dp, q0 + other * dq) - loglik(
        samples, p0 + s * dp, q0 + s * dq
    )
    return where(going & (gain > 0.0), other, s)
