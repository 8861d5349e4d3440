"""Global maxima of the likelihood: free, with a quantile held, and with α held.

Concavity in (p, q) makes any stationary point the global maximum, and makes "no finite estimate"
a sign to be read on the wall of the wedge, not a guess from a search that ran away. Late entry
spoils the concavity: see `truncated`.
"""

import math
from typing import NamedTuple

from fatiguelife._kernels.jit import kernel, single_use_kernel
from fatiguelife._kernels.one_sample.bracket import MAX_STEPS, Bracket, advance, begin
from fatiguelife._kernels.one_sample.likelihood import (
    HALF_U,
    INTERVAL_COUNT,
    MIDDLE_U,
    MIDDLE_V,
    SUSPENDED_COUNT,
    Reduced,
    U,
    V,
    log_slopes,
    loglik,
    slopes,
    squared_scores,
)
from fatiguelife._kernels.statuses import NO_FAILURES, NO_SPREAD, NOT_CONVERGED, OK, UNBOUNDED

_STEEPEST = 20.0  # −log α, which stands for α = 0 where one lifetime would fit every interval


class Point(NamedTuple):
    """A parameter value in both coordinates. On a wall, α is inf and β is inf or 0."""

    p: float
    q: float
    alpha: float
    beta: float


@kernel
def point_at(sample: Reduced, alpha: float, delta: float) -> Point:
    """The point with this α and δ = log(β / centre)."""
    p, q = math.cosh(0.5 * delta) / alpha, math.sinh(0.5 * delta) / alpha
    return Point(p, q, alpha, sample.centre * math.exp(delta))


@kernel
def _point_from_walls(sample: Reduced, p: float, q: float, upper: float, lower: float) -> Point:
    """`upper` = p − q and `lower` = p + q are passed in by callers who know them more exactly."""
    return Point(p, q, 1.0 / math.sqrt(upper * lower), sample.centre * (lower / upper))


@kernel
def starting_scale(sample: Reduced, p: float, q: float) -> float:
    """The multiple of (p, q) that suits the scores' spread. Exact for a complete sample."""
    squares = squared_scores(sample, p, q)
    for i in range(sample.suspension_rows):
        z = p * sample.work[U, i] - q * sample.work[V, i]
        if z > 0.0:
            squares += max(sample.work[SUSPENDED_COUNT, i], 0.0) * z * z
    for i in range(sample.interval_rows):
        z = p * sample.work[MIDDLE_U, i] - q * sample.work[MIDDLE_V, i]
        squares += sample.work[INTERVAL_COUNT, i] * z * z
    least = 0.0 if sample.failure_rows else 1e-20  # an inspection may lie on the ray's own time
    return math.sqrt(sample.events / squares) if squares * sample.events > least else 1.0


@kernel
def _is_level(sample: Reduced, slope: float, bend: float) -> bool:
    """With no failure at a known time, the likelihood can rise toward a limit for ever."""
    return sample.failure_rows == 0 and abs(slope) < 1e-13 and abs(bend) < 1e-11


@single_use_kernel
def _peaks_at_tip(sample: Reduced, dp: float, dq: float) -> bool:
    """Whether the likelihood only falls from p = q = 0, as it can with one inspection a unit."""
    if sample.failure_rows or sample.interval_rows:
        return False
    fall, size = 0.0, 0.0
    for i in range(sample.suspension_rows):
        u, v, count = sample.work[U, i], sample.work[V, i], sample.work[SUSPENDED_COUNT, i]
        fall, size = fall + count * (dp * u - dq * v), size + count * (abs(dp * u) + abs(dq * v))
    return fall >= -1e-13 * size


@single_use_kernel
def _off_the_tip(sample: Reduced) -> tuple[float, float, float]:
    """A start and a bracket for the δ whose rays do not peak at the tip, where all are level."""
    us, vs = 0.0, 0.0
    for i in range(0 if sample.failure_rows or sample.interval_rows else sample.suspension_rows):
        count = sample.work[SUSPENDED_COUNT, i]
        us, vs = us + count * sample.work[U, i], vs + count * sample.work[V, i]
    if not abs(us) < abs(vs):
        return 0.0, -math.inf, math.inf
    edge = 2.0 * math.atanh(us / vs)
    return (edge + 1.0, edge, math.inf) if vs > 0.0 else (edge - 1.0, -math.inf, edge)


@kernel
def _along_ray(sample: Reduced, p0: float, q0: float, dp: float, dq: float) -> float:
    """The s ≥ 0 that maximises the likelihood at (p0 + s·dp, q0 + s·dq)."""
    if p0 > 0.0:
        at_start = slopes(sample, p0, q0)
        if dp * at_start.d1 + dq * at_start.d2 <= 0.0:
            return 0.0
    elif _peaks_at_tip(sample, dp, dq):
        return 0.0
    return climb_ray(sample, p0, q0, dp, dq, begin(math.log(starting_scale(sample, dp, dq))))


@single_use_kernel
def climb_ray(
    sample: Reduced, p0: float, q0: float, dp: float, dq: float, bracket: Bracket
) -> float:
    """The s at a local maximum, by a search in log s."""
    for _ in range(MAX_STEPS):
        capped = bracket.x > _STEEPEST and not (sample.failure_rows or sample.has_spread)
        if capped:
            bracket = Bracket(_STEEPEST, bracket.low, bracket.high, bracket.step, False)
        s = math.exp(bracket.x)
        d = slopes(sample, p0 + s * dp, q0 + s * dq)
        bend = dp * dp * d.d11 + 2.0 * dp * dq * d.d12 + dq * dq * d.d22
        slope = dp * d.d1 + dq * d.d2
        # An inspection on the ray's own time adds rounding errors to the slope, which grow with s.
        if _is_level(sample, s * slope / (1.0 + 0.1 * s * sample.events), s * s * bend):
            return s
        if capped and slope > 0.0:
            return s
        bracket = advance(bracket, slope, s * bend, 1.0)
        if bracket.done:
            return math.exp(bracket.x)
    return math.nan


@kernel
def on_wall(sample: Reduced, side: float) -> Point:
    """The supremum as α → ∞ with β → ∞ (`side` = 1) or β → 0 (`side` = −1)."""
    s = _along_ray(sample, 0.0, 0.0, 1.0, side)
    return Point(s, side * s, math.inf, math.inf if side > 0.0 else 0.0)


@single_use_kernel
def ray_of(delta: float, score: float) -> tuple[float, float, float, float]:
    """The start and the direction along which the time centre·exp(`delta`) has this normal score.

    A score of zero holds β. The constraint is a straight line, which enters the wedge on a wall.
    """
    root = math.exp(0.5 * delta)
    upper, lower = max(score, 0.0) / root, max(-score, 0.0) * root
    dp, dq = math.cosh(0.5 * delta), math.sinh(0.5 * delta)
    return 0.5 * (lower + upper), 0.5 * (lower - upper), dp, dq


@single_use_kernel
def point_on_ray(sample: Reduced, delta: float, score: float, s: float) -> Point:
    (p0, q0, dp, dq), root = ray_of(delta, score), math.exp(0.5 * delta)
    upper, lower = (p0 - q0) + s / root, (p0 + q0) + s * root
    return _point_from_walls(sample, p0 + s * dp, q0 + s * dq, upper, lower)


@kernel
def with_quantile(sample: Reduced, delta: float, score: float) -> Point:
    """The maximum along `ray_of`."""
    p0, q0, dp, dq = ray_of(delta, score)
    return point_on_ray(sample, delta, score, _along_ray(sample, p0, q0, dp, dq))


@single_use_kernel
def _newton(sample: Reduced, p: float, q: float) -> Point:
    """Plain Newton steps from (p, q). NaN if they leave the wedge or do not settle."""
    for _ in range(12):
        d = slopes(sample, p, q)
        inverse = 1.0 / (d.d11 * d.d22 - d.d12 * d.d12)
        step_p = (d.d12 * d.d2 - d.d22 * d.d1) * inverse
        step_q = (d.d12 * d.d1 - d.d11 * d.d2) * inverse
        p, q = p + step_p, q + step_q
        if not (abs(q) < p and inverse > 0.0 and d.d11 < 0.0):
            break
        # The gain is the squared relative error before the step, so about the error after it.
        if step_p * d.d1 + step_q * d.d2 <= 1e-11 * sample.events:
            return _point_from_walls(sample, p, q, p - q, p + q)
    return Point(math.nan, math.nan, math.nan, math.nan)


@single_use_kernel
def _bracketed(sample: Reduced) -> tuple[Point, int]:
    """The slow, sure route: examine the walls, then climb the profile of β, which has one peak."""
    for side in (1.0, -1.0):
        wall = on_wall(sample, side)
        d = slopes(sample, wall.p, wall.q)
        if d.d1 - side * d.d2 <= 0.0:
            return wall, UNBOUNDED
        if sample.events == sample.failures and not sample.truncated:
            break  # right censoring never favours β → 0
    start, low, high = _off_the_tip(sample)
    return climb_profile(sample, start, low, high)


@kernel
def climb_profile(sample: Reduced, start: float, low: float, high: float) -> tuple[Point, int]:
    bracket = begin(start, low, high)
    for _ in range(MAX_STEPS):
        point = with_quantile(sample, bracket.x, 0.0)
        if bracket.done:
            return point, OK if math.isfinite(point.alpha + point.beta) else NOT_CONVERGED
        d = log_slopes(sample, point.p, point.q)
        bracket = advance(bracket, d.d2, d.d22 - d.d12 * d.d12 / d.d11, min(point.alpha, 1.0))
    return point, NOT_CONVERGED


@kernel
def half_range(sample: Reduced) -> float:
    """No time is further than this from the centre, on the log scale."""
    widest = math.sqrt(sample.uu)
    for i in range(sample.suspension_rows):
        widest = max(widest, abs(sample.work[U, i]))
    for i in range(sample.interval_rows):
        widest = max(widest, abs(sample.work[MIDDLE_U, i]) + sample.work[HALF_U, i])
    return 2.0 * math.asinh(0.5 * widest)


@single_use_kernel
def free(sample: Reduced) -> tuple[Point, int]:
    """The unrestricted maximum and its status, from a least-squares start."""
    if sample.events == 0.0 or not sample.has_spread:
        nowhere = Point(math.nan, math.nan, math.nan, math.nan)
        return nowhere, NO_FAILURES if sample.events == 0.0 else NO_SPREAD
    uv, vv = sample.uv, sample.uu + 4.0 * sample.failures
    for i in range(sample.suspension_rows):
        u, v = sample.work[U, i], sample.work[V, i]
        if u > 0.0 and sample.work[SUSPENDED_COUNT, i] > 0.0:
            uv += sample.work[SUSPENDED_COUNT, i] * u * v
            vv += sample.work[SUSPENDED_COUNT, i] * v * v
    for i in range(sample.interval_rows):
        u, v = sample.work[MIDDLE_U, i], sample.work[MIDDLE_V, i]
        uv += sample.work[INTERVAL_COUNT, i] * u * v
        vv += sample.work[INTERVAL_COUNT, i] * v * v
    p = starting_scale(sample, 1.0, uv / vv)
    point = _newton(sample, p, p * uv / vv)
    return (point, OK) if point.alpha > 0.0 else _bracketed(sample)


@kernel
def _climb_beta(sample: Reduced, alpha: float, start: float, low: float, high: float) -> float:
    """δ at a local maximum over β, between `low` and `high`."""
    bracket = begin(start, low, high)
    for _ in range(MAX_STEPS):
        point = point_at(sample, alpha, bracket.x)
        d = log_slopes(sample, point.p, point.q)
        if _is_level(sample, d.d2, d.d22):
            return bracket.x
        bracket = advance(bracket, d.d2, d.d22, min(max(alpha, 1e-6), 1.0))
        if bracket.done:
            return bracket.x
    return math.nan


@kernel
def with_alpha(sample: Reduced, alpha: float) -> Point:
    """The maximum over β for this α."""
    if sample.events == 0.0:
        return Point(math.nan, math.nan, alpha, math.inf)
    delta = _climb_beta(sample, alpha, 0.0, -math.inf, math.inf)
    best = point_at(sample, alpha, delta)
    if alpha <= 2.0 and not sample.truncated:  # the likelihood is concave in log β
        return best
    # If the likelihood rises with α, the point is the maximum over the convex set of all smaller α.
    # If it falls, the point is still the highest where the Lagrangian's quadratic part is concave.
    # Either slope must be clear of rounding, which is all that is left of it when α is huge.
    rise, clear = log_slopes(sample, best.p, best.q).d1, 1e-8 * sample.events
    uu, multiplier = sample.uu, -rise * alpha * alpha
    concave = (uu + multiplier) * (uu + 4.0 * sample.failures - multiplier) > sample.uv**2
    proved = (rise > clear or (rise < -clear and concave)) and not sample.truncated
    return best if proved else _scan_beta(sample, alpha, best)


@kernel
def _rises_with_beta(sample: Reduced, alpha: float, delta: float) -> bool:
    point = point_at(sample, alpha, delta)
    return log_slopes(sample, point.p, point.q).d2 > 0.0


@single_use_kernel
def _scan_beta(sample: Reduced, alpha: float, best: Point) -> Point:
    """The highest of `best` and every peak that a walk along log β passes."""
    best_value = loglik(sample, best.p, best.q)
    # Further than `reach` from the centre every failure has |z| > 2, where its term is concave:
    # on either side, the walk may stop as soon as the slope points back.
    reach = half_range(sample) + 2.0 * math.asinh(alpha)
    stride, rising = 0.25, True
    delta = -reach
    while delta > -reach - 60.0 and not _rises_with_beta(sample, alpha, delta):
        delta -= 1.0
    while delta <= reach or (rising and delta < 1400.0):
        was_rising, rising = rising, _rises_with_beta(sample, alpha, delta)
        if was_rising and not rising:
            top = _climb_beta(sample, alpha, delta - 0.5 * stride, delta - stride, delta)
            peak = point_at(sample, alpha, top)
            value = loglik(sample, peak.p, peak.q)
            if value > best_value or math.isnan(best_value):
                best, best_value = peak, value
        delta += stride
    return best


@single_use_kernel
def with_time(sample: Reduced, time: float, score: float) -> Point:
    """The maximum when `time` has this normal score."""
    return with_quantile(sample, math.log(time) - math.log(sample.centre), score)
