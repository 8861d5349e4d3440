"""Profile likelihoods for α or β, adjusted for the estimation of the other.

The parameter is on the log scale, as `x`. Terms that do not depend on it are left out.
"""

import math
from typing import NamedTuple

from fatiguelife._arrays import Floats
from fatiguelife._kernels.jit import entry, kernel
from fatiguelife._kernels.normal import hazard
from fatiguelife._kernels.one_sample.bracket import MAX_STEPS, advance, begin
from fatiguelife._kernels.one_sample.likelihood import (
    COUNT,
    SUSPENDED_COUNT,
    TIME,
    Reduced,
    Slopes,
    U,
    V,
    coordinates,
    log_slopes,
    loglik,
)
from fatiguelife._kernels.one_sample.maximise import Point, free, with_alpha, with_time
from fatiguelife._kernels.one_sample.rows import Columns, reduce_row
from fatiguelife._kernels.statuses import OK

COX_REID, SEVERINI, FRASER = range(3)
# The adjusted estimate, the curve's value there and at the value asked for, and the signed root.
FIELDS = 4


class Curve(NamedTuple):
    """A sample's adjusted profile. `tangent` and `slopes` are those at its maximum, `top`."""

    sample: Reduced
    top: Point
    for_alpha: bool
    form: int
    tangent: tuple[float, float, float, float]
    slopes: Slopes


@kernel
def _scores(point: Point, u: float, v: float) -> tuple[float, float]:
    """z = (2/α)·sinh(e/2) and (2/α)·cosh(e/2), where e = log(t/β)."""
    return point.p * u - point.q * v, point.p * v - point.q * u


@kernel
def _score_products(sample: Reduced, one: Point, other: Point) -> float:
    """Severini's (1999) Σ s(one)·s(other), where s is a failure's score for log β."""
    total = 0.0
    for i in range(sample.failure_rows):
        u, v = coordinates(sample.work[TIME, i], sample.centre)
        (z1, c1), (z2, c2) = _scores(one, u, v), _scores(other, u, v)
        total += sample.work[COUNT, i] * 0.25 * (z1 * c1 - z1 / c1) * (z2 * c2 - z2 / c2)
    return total


@kernel
def _tangent(sample: Reduced, top: Point, at: Point) -> tuple[float, float, float, float]:
    """The Jacobian, by rows, of Fraser and Reid's canonical parameter in (log α, log β).

    That parameter is the slope of ℓ as the log times move with the parameters at fixed scores.
    """
    aa, ab, ba, bb = 0.0, 0.0, 0.0, 0.0
    for i in range(sample.failure_rows + sample.suspension_rows):
        k = i - sample.failure_rows
        if k < 0:
            u, v = coordinates(sample.work[TIME, i], sample.centre)
            z, c = _scores(at, u, v)
            count, rate, bend, jacobian = sample.work[COUNT, i], z, 1.0, 1.0 - (z / c) ** 2
        else:
            u, v = sample.work[U, k], sample.work[V, k]
            z, c = _scores(at, u, v)
            rate, bend = hazard(z)
            count, jacobian = sample.work[SUSPENDED_COUNT, k], 0.0
        by_a = count * 0.5 * c * (bend * z + rate)
        by_b = count * 0.25 * (bend * c * c + rate * z - jacobian)
        z_top, c_top = _scores(top, u, v)
        stretch = 2.0 * z_top / c_top
        aa, ab, ba, bb = aa + stretch * by_a, ab + stretch * by_b, ba + by_a, bb + by_b
    return aa, ab, ba, bb


@kernel
def _nuisance_length(curve: Curve, at: Point) -> float:
    """The squared length of a step in the nuisance, measured by the information at the top."""
    sample, top, for_alpha, _, (aa, ab, ba, bb), d = curve
    there = _tangent(sample, top, at)
    first, second = (there[1], there[3]) if for_alpha else (there[0], there[2])
    determinant = aa * bb - ab * ba
    a, b = (bb * first - ab * second) / determinant, (aa * second - ba * first) / determinant
    return -(d.d11 * a * a + 2.0 * d.d12 * a * b + d.d22 * b * b)


@kernel
def _loglik(curve: Curve, x: float) -> float:
    sample, top, for_alpha, form, _, _ = curve
    at = with_alpha(sample, math.exp(x)) if for_alpha else with_time(sample, math.exp(x), 0.0)
    profile, d = loglik(sample, at.p, at.q), log_slopes(sample, at.p, at.q)
    half_log_information = 0.5 * math.log(abs(d.d22 if for_alpha else d.d11))
    if form == COX_REID:
        return profile - half_log_information + math.log(at.beta if for_alpha else at.alpha)
    if form == FRASER:
        link = math.sqrt(_nuisance_length(curve, at))
    elif for_alpha:
        link = _score_products(sample, at, top)  # beyond α = 2 it can pass through zero
    else:  # Severini's (1998) covariance of the scores for log α
        link = (at.beta / top.beta + top.beta / at.beta) / at.alpha**2
    return profile + half_log_information - math.log(link)


@kernel
def _peak(curve: Curve) -> float:
    """The local maximum next to the estimate.

    Further out an adjusted curve can rise for ever, or have a pole, so the walk takes short steps.
    """
    x = math.log(curve.top.alpha if curve.for_alpha else curve.top.beta)
    stride = 0.05 * (1.0 if curve.for_alpha else min(curve.top.alpha, 1.0))
    best_value, ahead = _loglik(curve, x), _loglik(curve, x - stride)
    if ahead > best_value:
        stride = -stride
    else:
        ahead = _loglik(curve, x + stride)
    for _ in range(100):
        if ahead <= best_value:
            return _polish(curve, x, best_value, abs(stride))
        if math.isnan(ahead):
            break
        x, best_value = x + stride, ahead
        ahead = _loglik(curve, x + stride)
    return math.nan


@kernel
def _polish(curve: Curve, x: float, middle: float, stride: float) -> float:
    h, bracket = 2e-3 * stride, begin(x, x - stride, x + stride)
    for _ in range(MAX_STEPS):
        left, right = _loglik(curve, bracket.x - h), _loglik(curve, bracket.x + h)
        slope, bend = (right - left) / (2.0 * h), (right - 2.0 * middle + left) / (h * h)
        bracket = advance(bracket, slope, bend, 2000.0 * stride)
        if bracket.done:
            return bracket.x
        middle = _loglik(curve, bracket.x)
    return math.nan


@entry
def adjusted_rows(
    columns: Columns, work: Floats, out: Floats, for_alpha: bool, form: int, peaks: Floats, x: float
) -> None:
    """The root uses the lowest point on the way to `x`, so it does not fall with distance.

    `peaks` has the logs of the adjusted estimates. Any that is infinite is found, and filled in.
    """
    for row in range(out.shape[1]):
        sample = reduce_row(*columns, row, work)
        top, status = free(sample)
        tangent = _tangent(sample, top, top) if form == FRASER else (0.0, 0.0, 0.0, 0.0)
        curve = Curve(sample, top, for_alpha, form, tangent, log_slopes(sample, top.p, top.q))
        if peaks[row] == math.inf:
            peaks[row] = _peak(curve) if status == OK else math.nan
        peak = peaks[row]
        best_value, there, root = math.nan, math.nan, math.nan
        if not math.isnan(peak):
            best_value = _loglik(curve, peak)
            there = _loglik(curve, x)
            lowest = there if there < best_value else best_value
            for stride in range(1, int(abs(x - peak) / 0.25) + 1):
                between = peak + math.copysign(0.25 * stride, x - peak)
                value = _loglik(curve, between)
                lowest = value if value < lowest else lowest
            root = math.copysign(math.sqrt(2.0 * (best_value - lowest)), peak - x)
        out[0, row], out[1, row], out[2, row], out[3, row] = math.exp(peak), best_value, there, root
