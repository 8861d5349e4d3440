"""The part of `refit`'s likelihood that comes from failures found at inspections.

`intervals` is their number, and they have three rows each from row `start` of the block. It is None
for a design that can have none, so that nothing here is compiled for it.
"""

import math

from fatiguelife._arrays import Floats
from fatiguelife._kernels.jit import inline_kernel, kernel
from fatiguelife._kernels.lane_functions import failing, normal_tail
from fatiguelife._kernels.lanes import Lanes, any_lane, load, spread, store, where

Slopes = tuple[Lanes, Lanes, Lanes, Lanes, Lanes]
_NEW = -1e30  # stands for the u of an age of zero


@kernel
def with_intervals(
    intervals: int | None, block: Floats, start: int, so_far: tuple[Lanes, Lanes, Lanes]
) -> tuple[Lanes, Lanes, Lanes]:
    """The failures, the first age by which one had occurred, and the last age survived."""
    if intervals is None:
        return so_far
    events, least, most = so_far
    for row in range(start, start + 3 * intervals, 3):
        low, high, count = load(block, row), load(block, row + 1), load(block, row + 2)
        least = where((count > 0.0) & (high < least), high, least)
        events, most = events + count, where((count > 0.0) & (low > most), low, most)
    return events, least, most


@kernel
def centre_intervals(
    intervals: int | None, block: Floats, start: int, centre: Lanes, edge: Lanes
) -> Lanes:
    """Put u in place of each end, and widen `edge` to the largest |w| among them."""
    if intervals is None:
        return edge
    for row in range(start, start + 3 * intervals, 3):
        used = load(block, row + 2) > 0.0
        for end in range(2):
            time = where(used, load(block, row + end), centre * end)
            w = where(time > 0.0, abs(time - centre) / (time + centre), 0.0)
            edge = where(w > edge, w, edge)
            u = (time - centre) / (math.sqrt(time) * math.sqrt(centre))
            store(block, row + end, where(time > 0.0, u, _NEW))
    return edge


@inline_kernel
def _cumulative_hazard(u: Lanes, p: Lanes, q: Lanes) -> tuple[Lanes, Slopes]:
    v = math.sqrt(u * u + 4.0)
    log_survival, rate, bend = normal_tail(where(u > _NEW, p * u - q * v, -40.0))
    return -log_survival, (u * rate, -v * rate, u * u * bend, -u * v * bend, v * v * bend)


@kernel
def interval_slopes(
    intervals: int | None, block: Floats, start: int, p: Lanes, q: Lanes, so_far: Slopes
) -> Slopes:
    if intervals is None:
        return so_far
    dp, dq, dpp, dpq, dqq = so_far
    for row in range(start, start + 3 * intervals, 3):
        count = load(block, row + 2)
        if not any_lane(count > 0.0):
            continue
        before, low = _cumulative_hazard(load(block, row), p, q)
        after, high = _cumulative_hazard(load(block, row + 1), p, q)
        odds = where(count > 0.0, failing(after - before)[1], 0.0)
        by_p, by_q = high[0] - low[0], high[1] - low[1]
        pull_p, pull_q = odds * by_p, odds * by_q
        dp, dq = dp + count * (pull_p - low[0]), dq + count * (pull_q - low[1])
        dpp += count * (odds * (high[2] - low[2]) - low[2] - pull_p * (pull_p + by_p))
        dpq += count * (odds * (high[3] - low[3]) - low[3] - pull_p * (pull_q + by_q))
        dqq += count * (odds * (high[4] - low[4]) - low[4] - pull_q * (pull_q + by_q))
    return dp, dq, dpp, dpq, dqq


@kernel
def interval_loglik(intervals: int | None, block: Floats, start: int, p: Lanes, q: Lanes) -> Lanes:
    total = spread(0.0)
    if intervals is None:
        return total
    for row in range(start, start + 3 * intervals, 3):
        count = load(block, row + 2)
        if any_lane(count > 0.0):
            before = _cumulative_hazard(load(block, row), p, q)[0]
            after = _cumulative_hazard(load(block, row + 1), p, q)[0]
            total += where(count > 0.0, count * (failing(after - before)[0] - before), 0.0)
    return total
