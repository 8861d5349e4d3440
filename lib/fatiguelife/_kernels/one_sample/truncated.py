"""The highest peak of a likelihood with late entry, which is not concave."""

import math

from fatiguelife._arrays import Floats
from fatiguelife._kernels.jit import kernel
from fatiguelife._kernels.one_sample.bracket import begin
from fatiguelife._kernels.one_sample.likelihood import Reduced, log_slopes, loglik, slopes
from fatiguelife._kernels.one_sample.maximise import (
    Point,
    climb_profile,
    climb_ray,
    half_range,
    on_wall,
    point_on_ray,
    ray_of,
    starting_scale,
    with_quantile,
)
from fatiguelife._kernels.statuses import NO_FAILURES, NO_SPREAD, NOT_CONVERGED, OK, UNBOUNDED

_MANY_FAILURES = 1000  # which leave little room for a second peak
_GAIN = 1e-9
_NARROWEST = 12.0  # −log α, beyond which the terms for the entries cancel to noise


@kernel
def _reliable_loglik(sample: Reduced, p: float, q: float) -> float:
    """The log-likelihood, or −inf where it is lost to rounding."""
    lost = not sample.failure_rows and p > math.exp(_NARROWEST + 1.0)
    return -math.inf if lost else loglik(sample, p, q)


@kernel
def highest(lower: Floats | None, sample: Reduced, best: Point, status: int) -> tuple[Point, int]:
    if lower is None:
        return best, status
    settled = status == NO_FAILURES or (status == OK and sample.events > _MANY_FAILURES)
    return _survey(sample, best, status) if sample.truncated and not settled else (best, status)


@kernel
def _survey(sample: Reduced, best: Point, status: int) -> tuple[Point, int]:
    best_value = sample.zero_shape_limit if status == NO_SPREAD else loglik(sample, best.p, best.q)
    if status == NOT_CONVERGED:
        best_value = -math.inf
    for peak in outer_maxima(sample):
        value = _reliable_loglik(sample, peak.p, peak.q)
        if value > best_value + _GAIN:
            best, status, best_value = peak, OK if peak.alpha < math.inf else UNBOUNDED, value
    return best, status


@kernel
def outer_maxima(sample: Reduced) -> tuple[Point, Point, Point, Point]:
    """Those on the walls, then the first and last along the profile of β, or NaN."""
    first = last = Point(math.nan, math.nan, math.nan, math.nan)
    reach, rising = half_range(sample) + 12.0, False
    delta, before = -reach, -reach
    while before < reach:
        point = with_quantile(sample, delta, 0.0)
        was_rising, rising = rising, log_slopes(sample, point.p, point.q).d2 > 0.0
        if was_rising and not rising:
            peak, found = climb_profile(sample, 0.5 * (before + delta), before, delta)
            if found == OK:
                first, last = peak if math.isnan(first.p) else first, peak
        before, delta = delta, delta + (0.5 if abs(delta) < reach - 10.0 else 2.0)
    return on_wall(sample, 1.0), on_wall(sample, -1.0), first, last


@kernel
def highest_on_ray(
    lower: Floats | None, sample: Reduced, best: Point, delta: float, score: float
) -> Point:
    """As `highest`, for `best` from `with_quantile`."""
    if lower is None:
        return best
    if not sample.truncated or sample.events > _MANY_FAILURES:
        return best
    return _survey_ray(sample, best, delta, score)


@kernel
def _survey_ray(sample: Reduced, best: Point, delta: float, score: float) -> Point:
    """The highest of `best`, the ends of a walk along the ray, and each peak that it passes."""
    p0, q0, dp, dq = ray_of(delta, score)
    best_value, middle, rising = (
        _reliable_loglik(sample, best.p, best.q),
        math.log(starting_scale(sample, dp, dq)),
        False,
    )
    # With intervals alone, the likelihood can rise again to a maximum near α = 0.
    last = 12 if sample.failure_rows else max(int(2.0 * (_NARROWEST - middle)), 12)
    for step in range(-13, last + 1):
        x = middle + 0.5 * step
        s = math.exp(x) if step > -13 else 0.0
        d = slopes(sample, p0 + s * dp, q0 + s * dq)
        was_rising, rising = rising, dp * d.d1 + dq * d.d2 > 0.0
        if was_rising and not rising and (step <= 12 or abs(dp * d.d1 + dq * d.d2) * s > 1e-3):
            bracket = begin(x - 0.25, x - 0.5 if step > -12 else -math.inf, x)
            s = climb_ray(sample, p0, q0, dp, dq, bracket)
        elif -13 < step < 12:
            continue
        value = _reliable_loglik(sample, p0 + s * dp, q0 + s * dq)
        if value > best_value + _GAIN or math.isnan(best_value):
            best, best_value = point_on_ray(sample, delta, score, s), value
    return best
