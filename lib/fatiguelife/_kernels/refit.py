"""Fit blocks of repetitions, one in each lane, by Newton steps from the model that they came from.

The coordinates and the likelihood are those of `likelihood`. A lane is settled only at a point
that is provably the global maximum. Any other is left as NaN, for the sure searches of `maximise`.
"""

import math
from typing import NamedTuple

from fatiguelife._arrays import Floats
from fatiguelife._kernels.draw import FAILURES, SUSPENSIONS, Sources
from fatiguelife._kernels.jit import entry, kernel, single_use_kernel
from fatiguelife._kernels.lane_functions import log, normal_tail
from fatiguelife._kernels.lanes import Lanes, any_lane, load, spread, store, where

RISE, FALL, ROOT = range(3)
_STEPS = 16
_CLOSE = 1e-11  # the gain of a last step, for each failure


class _Samples(NamedTuple):
    """`block` has w in place of each failure time, and u in place of each suspension time."""

    block: Floats
    first: int
    last: int
    failures: Lanes
    uu: Lanes
    uv: Lanes


@single_use_kernel
def _reduce(block: Floats, first: int) -> tuple[_Samples, Lanes, Lanes]:
    """The samples, their centres, and the largest |w|."""
    failures, least, most, last = load(block, FAILURES), spread(math.inf), spread(0.0), first
    while last < len(block) and any_lane(failures > last - first):
        time, seen = load(block, last), failures > last - first
        least, most = (
            where(seen & (time < least), time, least),
            where(seen & (time > most), time, most),
        )
        last += 1
    for row in range(SUSPENSIONS, first, 2):
        most = where(
            (load(block, row + 1) > 0.0) & (load(block, row) > most), load(block, row), most
        )
    centre = math.sqrt(least) * math.sqrt(most)
    uu, uv, inverse = spread(0.0), spread(0.0), 1.0 / centre
    for row in range(first, last):
        time = where(failures > row - first, load(block, row), centre)
        w, product = (time - centre) / (time + centre), (time - centre) * (inverse + 1.0 / time)
        store(block, row, w)
        uu, uv = uu + product * w, uv + product
    for row in range(SUSPENSIONS, first, 2):
        time = where(load(block, row + 1) > 0.0, load(block, row), centre)
        store(block, row, (time - centre) / math.sqrt(time * inverse) * inverse)
    return _Samples(block, first, last, failures, uu, uv), centre, (most - centre) / (most + centre)


@kernel
def _slopes(samples: _Samples, p: Lanes, q: Lanes) -> tuple[Lanes, Lanes, Lanes, Lanes, Lanes]:
    """The gradient and Hessian in (p, q)."""
    block, first, last, m, uu, uv = samples
    linear, square = spread(0.0), spread(0.0)
    for row in range(first, last):
        ratio = load(block, row) / (p - q * load(block, row))
        linear, square = linear + ratio, square + ratio * ratio
    vv, inverse = uu + 4.0 * m, 1.0 / p
    dp, dq = (m + q * linear) * inverse - p * uu + q * uv, p * uv - q * vv - linear
    dpp = -uu - (m + q * (2.0 * linear + q * square)) * inverse * inverse
    dpq, dqq = uv + (linear + q * square) * inverse, -vv - square
    for row in range(SUSPENSIONS, first, 2):
        u, count = load(block, row), load(block, row + 1)
        v = math.sqrt(u * u + 4.0)
        _, rate, bend = normal_tail(p * u - q * v)
        rate, bend = count * rate, count * bend
        dp, dq = dp - u * rate, dq + v * rate
        dpp, dpq, dqq = dpp - u * u * bend, dpq + u * v * bend, dqq - v * v * bend
    return dp, dq, dpp, dpq, dqq


@kernel
def _height(samples: _Samples, p: Lanes, q: Lanes) -> Lanes:
    """The log-likelihood without its constants."""
    block, first, last, m, uu, uv = samples
    total = m * (log(p) - 2.0 * q * q) - 0.5 * (p * p + q * q) * uu + p * q * uv
    tilt = q / p
    for start in range(first, last, 16):  # one logarithm serves many factors
        product = spread(1.0)
        for row in range(start, min(start + 16, last)):
            product *= 1.0 - tilt * load(block, row)
        total += where(product > 0.0, log(product), math.nan)
    for row in range(SUSPENSIONS, first, 2):
        u = load(block, row)
        total += load(block, row + 1) * normal_tail(p * u - q * math.sqrt(u * u + 4.0))[0]
    return total


@kernel
def _along_ray(
    samples: _Samples, p0: Lanes, q0: Lanes, dp: Lanes, dq: Lanes, s: Lanes, going: Lanes
) -> Lanes:
    """The s ≥ 0 that maximises the likelihood at (p0 + s·dp, q0 + s·dq), in lanes `going`."""
    for _ in range(_STEPS):
        if not any_lane(going):
            break
        d1, d2, d11, d12, d22 = _slopes(samples, p0 + s * dp, q0 + s * dq)
        slope = dp * d1 + dq * d2
        step = -slope / (dp * dp * d11 + 2.0 * dp * dq * d12 + dq * dq * d22)
        settled = (abs(step * slope) <= _CLOSE * samples.failures) | ((s == 0.0) & (slope < 0.0))
        s = where(going, where(s + step > 0.0, s + step, where(p0 > 0.0, 0.0, 0.25 * s)), s)
        going &= ~settled
    return where(going, math.nan, s)


@single_use_kernel
def _free(samples: _Samples, p: Lanes, q: Lanes, edge: Lanes, wanted: Lanes) -> tuple[Lanes, Lanes]:
    """The maximum over the wedge and its wall. No w is further from zero than `edge`."""
    going, outside = wanted, wanted & ~wanted
    for _ in range(_STEPS):
        if not any_lane(going):
            break
        d1, d2, d11, d12, d22 = _slopes(samples, p, q)
        inverse = 1.0 / (d11 * d22 - d12 * d12)
        step_p, step_q = (d12 * d2 - d22 * d1) * inverse, (d12 * d1 - d11 * d2) * inverse
        # The density is p − q·w times a constant: let it fall by no more than three quarters.
        late = (step_q * edge - step_p) / (p - q * edge)
        early = -(step_q * edge + step_p) / (p + q * edge)
        fall = where(late > early, late, early)
        share = where(fall > 0.75, 0.75 / fall, 1.0)
        p, q = where(going, p + share * step_p, p), where(going, q + share * step_q, q)
        settled = (step_p * d1 + step_q * d2 <= _CLOSE * samples.failures) & (inverse > 0.0)
        outside |= going & (q >= p) & (settled | (p - q * edge < 0.02 * p * (1.0 - edge)))
        going &= ~(settled | outside)
    outside |= going
    if any_lane(outside):
        zero, one = spread(0.0), spread(1.0)
        s = _along_ray(samples, zero, zero, one, one, 0.5 * (p + abs(q)), outside)
        d1, d2, d11, d12, d22 = _slopes(samples, s, s)
        p, q = where(outside, where(d1 <= d2, s, math.nan), p), where(outside, s, q)
    return where(wanted & (q > -p), p, math.nan), q


@single_use_kernel
def _with_alpha(
    samples: _Samples, p: Lanes, q: Lanes, alpha: float, going: Lanes
) -> tuple[Lanes, Lanes]:
    """The maximum on the hyperbola through (p, q), by steps in log β."""
    outward = spread(0.0)
    for _ in range(_STEPS):
        if not any_lane(going):
            break
        d1, d2, d11, d12, d22 = _slopes(samples, p, q)
        outward, slope = where(going, p * d1 + q * d2, outward), q * d1 + p * d2
        bend = q * q * d11 + 2.0 * p * q * d12 + p * p * d22 + outward
        t = 0.5 * slope / where(-bend > abs(slope), -bend, abs(slope))
        cosh, sinh = (1.0 + t * t) / (1.0 - t * t), 2.0 * t / (1.0 - t * t)
        p, q = where(going, p * cosh + q * sinh, p), where(going, q * cosh + p * sinh, q)
        going &= ~(slope * slope <= -bend * _CLOSE * samples.failures)
    if alpha > 2.0:  # see `maximise.with_alpha`
        m, uu, uv, multiplier = samples.failures, samples.uu, samples.uv, outward * alpha * alpha
        concave = (uu + multiplier) * (uu + 4.0 * m - multiplier) > uv * uv
        going |= ~((outward < -1e-8 * m) | (concave & (outward > 1e-8 * m)))
    return where(going, math.nan, p), q


@entry
def fit_blocks(
    sources: Sources, blocks: Floats, suspensions: int, value: float, score: float, out: Floats
) -> None:
    """Fit `blocks`, which are overwritten.

    Unless `value` is NaN, find the signed root too. The hypothesis is that the time `value` has
    this normal score or, if that is NaN, that α = `value`. A positive root says that it is too low.
    """
    for b in range(len(blocks)):
        samples, centre, edge = _reduce(blocks[b], SUSPENSIONS + 2 * suspensions)
        scale = math.sqrt(centre)
        upper, lower = load(sources[0], b) * scale, load(sources[1], b) / scale
        p0, q0 = 0.5 * (lower + upper), 0.5 * (lower - upper)
        wanted = (samples.failures > 0.0) & (edge > 1e-12) & (edge < 1.0 - 1e-10)
        p, q = _free(samples, p0, q0, edge, wanted)
        store(out[RISE], b, (p - q) / scale)
        store(out[FALL], b, (p + q) * scale)
        if math.isnan(value):
            continue
        if math.isnan(score):
            p0, q0 = _with_alpha(samples, p0, q0, value, p > 0.0)
            side = 1.0 - value * value * (p - q) * (p + q)
        else:
            root = math.sqrt(value) / scale
            dp, dq = 0.5 * (root + 1.0 / root), 0.5 * (root - 1.0 / root)
            start = lower / root if score > 0.0 else upper * root
            p0 = 0.5 * (score / root if score > 0.0 else -score * root)
            q0 = -p0 if score > 0.0 else p0
            s = _along_ray(samples, p0, q0, dp, dq, start, p > 0.0)
            p0, q0, side = p0 + s * dp, q0 + s * dq, score - 2.0 * (p * dq - q * dp)
        gap = _height(samples, p, q) - _height(samples, p0, q0)
        size = math.sqrt(2.0 * where(gap < 0.0, 0.0, gap))
        store(out[ROOT], b, where(side < 0.0, -size, size))
