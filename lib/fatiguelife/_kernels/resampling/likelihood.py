"""The likelihood of `likelihood` with a repetition in each lane, and its maxima along curves."""

import math
from typing import NamedTuple

from fatiguelife._arrays import Floats
from fatiguelife._kernels.jit import kernel, single_use_kernel
from fatiguelife._kernels.lane_functions import log, normal_tail
from fatiguelife._kernels.lanes import Lanes, any_lane, load, spread, store, where
from fatiguelife._kernels.resampling.draw import FAILURES, SUSPENSIONS
from fatiguelife._kernels.resampling.intervals import (
    centre_intervals,
    interval_loglik,
    interval_slopes,
    with_intervals,
)

STEPS = 16
CLOSE = 1e-11  # the gain of a last step, for each failure


class Samples(NamedTuple):
    """`block` has w in place of each failure time, and u in place of each suspension time."""

    block: Floats
    intervals: int | None
    start: int  # the first row of the intervals
    first: int
    last: int
    failures: Lanes  # at known times
    events: Lanes  # all failures
    uu: Lanes
    uv: Lanes


@single_use_kernel
def reduce_block(
    block: Floats, intervals: int | None, start: int, first: int
) -> tuple[Samples, Lanes, Lanes]:
    """The samples, their centres, and the largest |w|, which is 0 if there is no spread."""
    failures, least, most, last = load(block, FAILURES), spread(math.inf), spread(0.0), first
    while last < len(block) and any_lane(failures > last - first):
        time, seen = load(block, last), failures > last - first
        least, most = (
            where(seen & (time < least), time, least),
            where(seen & (time > most), time, most),
        )
        last += 1
    for row in range(SUSPENSIONS, start, 2):
        most = where(
            (load(block, row + 1) > 0.0) & (load(block, row) > most), load(block, row), most
        )
    events, least, most = with_intervals(intervals, block, start, (failures, least, most))
    centre = math.sqrt(least) * math.sqrt(most)
    uu, uv, inverse = spread(0.0), spread(0.0), 1.0 / centre
    for row in range(first, last):
        time = where(failures > row - first, load(block, row), centre)
        w, product = (time - centre) / (time + centre), (time - centre) * (inverse + 1.0 / time)
        store(block, row, w)
        uu, uv = uu + product * w, uv + product
    for row in range(SUSPENSIONS, start, 2):
        time = where(load(block, row + 1) == 0.0, centre, load(block, row))
        store(block, row, (time - centre) / math.sqrt(time * inverse) * inverse)
    edge = (most - centre) / (most + centre)
    edge = where(edge > 1e-12, centre_intervals(intervals, block, start, centre, edge), 0.0)
    return Samples(block, intervals, start, first, last, failures, events, uu, uv), centre, edge


@kernel
def slopes(samples: Samples, p: Lanes, q: Lanes) -> tuple[Lanes, Lanes, Lanes, Lanes, Lanes]:
    """The gradient and Hessian in (p, q)."""
    block, intervals, start, first, last, m, _, uu, uv = samples
    linear, square = spread(0.0), spread(0.0)
    for row in range(first, last):
        ratio = load(block, row) / (p - q * load(block, row))
        linear, square = linear + ratio, square + ratio * ratio
    vv, inverse = uu + 4.0 * m, 1.0 / p
    dp, dq = (m + q * linear) * inverse - p * uu + q * uv, p * uv - q * vv - linear
    dpp = -uu - (m + q * (2.0 * linear + q * square)) * inverse * inverse
    dpq, dqq = uv + (linear + q * square) * inverse, -vv - square
    for row in range(SUSPENSIONS, start, 2):
        u, count = load(block, row), load(block, row + 1)
        v = math.sqrt(u * u + 4.0)
        _, rate, bend = normal_tail(p * u - q * v)
        rate, bend = count * rate, count * bend
        dp, dq = dp - u * rate, dq + v * rate
        dpp, dpq, dqq = dpp - u * u * bend, dpq + u * v * bend, dqq - v * v * bend
    return interval_slopes(intervals, block, start, p, q, (dp, dq, dpp, dpq, dqq))


@kernel
def loglik(samples: Samples, p: Lanes, q: Lanes) -> Lanes:
    """The log-likelihood without its constants."""
    block, intervals, start, first, last, m, _, uu, uv = samples
    total = m * (log(p) - 2.0 * q * q) - 0.5 * (p * p + q * q) * uu + p * q * uv
    tilt = q / p
    for run in range(first, last, 16):  # one logarithm serves many factors
        product = spread(1.0)
        for row in range(run, min(run + 16, last)):
            product *= 1.0 - tilt * load(block, row)
        total += where(product > 0.0, log(product), math.nan)
    for row in range(SUSPENSIONS, start, 2):
        u = load(block, row)
        total += load(block, row + 1) * normal_tail(p * u - q * math.sqrt(u * u + 4.0))[0]
    return total + interval_loglik(intervals, block, start, p, q)


@kernel
def along_ray(
    samples: Samples, p0: Lanes, q0: Lanes, dp: Lanes, dq: Lanes, s: Lanes, going: Lanes
) -> Lanes:
    """The s ≥ 0 that maximises the likelihood at (p0 + s·dp, q0 + s·dq), in lanes `going`."""
    for _ in range(STEPS):
        if not any_lane(going):
            break
        d1, d2, d11, d12, d22 = slopes(samples, p0 + s * dp, q0 + s * dq)
        slope = dp * d1 + dq * d2
        step = slope / abs(dp * dp * d11 + 2.0 * dp * dq * d12 + dq * dq * d22)
        settled = (abs(step * slope) <= CLOSE * samples.events) | ((s == 0.0) & (slope < 0.0))
        s = where(going, where(s + step > 0.0, s + step, where(p0 > 0.0, 0.0, 0.25 * s)), s)
        going &= ~settled
    return where(going, math.nan, s)


@kernel
def along_hyperbola(
    samples: Samples, p: Lanes, q: Lanes, going: Lanes
) -> tuple[Lanes, Lanes, Lanes]:
    """A maximum with the α of (p, q), by steps in log β; and the slope there as α shrinks."""
    outward = spread(0.0)
    for _ in range(STEPS):
        if not any_lane(going):
            break
        d1, d2, d11, d12, d22 = slopes(samples, p, q)
        outward, slope = where(going, p * d1 + q * d2, outward), q * d1 + p * d2
        bend = q * q * d11 + 2.0 * p * q * d12 + p * p * d22 + outward
        t = 0.5 * slope / where(-bend > abs(slope), -bend, abs(slope))
        cosh, sinh = (1.0 + t * t) / (1.0 - t * t), 2.0 * t / (1.0 - t * t)
        p, q = where(going, p * cosh + q * sinh, p), where(going, q * cosh + p * sinh, q)
        going &= ~(slope * slope <= -bend * CLOSE * samples.events)
    return where(going, math.nan, p), q, outward
