"""Fit blocks of repetitions, one in each lane, by Newton steps from the model that they came from.

The coordinates and the likelihood are those of `likelihood`. A lane is settled only at a point
that is provably the global maximum. Any other is left as NaN, for the sure searches of `maximise`.
With late entry there is no such proof: see `refit_truncated`.
"""

import math

from fatiguelife._arrays import Floats
from fatiguelife._kernels.jit import entry, kernel, single_use_kernel
from fatiguelife._kernels.lanes import Lanes, any_lane, load, spread, store, where
from fatiguelife._kernels.resampling.draw import Sources
from fatiguelife._kernels.resampling.likelihood import (
    CLOSE,
    STEPS,
    Samples,
    along_hyperbola,
    along_ray,
    loglik,
    reduce_block,
    slopes,
)
from fatiguelife._kernels.resampling.truncated import (
    highest_free,
    highest_on_ray,
    highest_with_alpha,
)

RISE, FALL, ROOT = range(3)
# The number of intervals, if there can be any; their first row; that of the failure times; and the
# number of units that enter late, if any do. What is None is not compiled.
Layout = tuple[int | None, int, int, int | None]


@single_use_kernel
def _free(samples: Samples, p: Lanes, q: Lanes, edge: Lanes, wanted: Lanes) -> tuple[Lanes, Lanes]:
    """The maximum over the wedge and its walls. No w is further from zero than `edge`."""
    going, outside = wanted, wanted & ~wanted
    for _ in range(STEPS):
        if not any_lane(going):
            break
        d1, d2, d11, d12, d22 = slopes(samples, p, q)
        inverse = 1.0 / (d11 * d22 - d12 * d12)
        step_p, step_q = (d12 * d2 - d22 * d1) * inverse, (d12 * d1 - d11 * d2) * inverse
        # The density is p − q·w times a constant: let it fall by no more than three quarters.
        late = (step_q * edge - step_p) / (p - q * edge)
        early = -(step_q * edge + step_p) / (p + q * edge)
        fall = where(late > early, late, early)
        share = where(fall > 0.75, 0.75 / fall, 1.0)
        p, q = where(going, p + share * step_p, p), where(going, q + share * step_q, q)
        settled = (step_p * d1 + step_q * d2 <= CLOSE * samples.events) & (inverse > 0.0)
        at_edge = p - abs(q) * edge < 0.02 * p * (1.0 - edge)
        outside |= going & (abs(q) >= p) & (settled | at_edge)
        going &= ~(settled | outside)
    outside |= going
    if any_lane(outside):
        zero, one = spread(0.0), spread(1.0)
        side = where(q < 0.0, -1.0, 1.0)
        s = along_ray(samples, zero, zero, one, side, 0.5 * (p + abs(q)), outside)
        d1, d2, d11, d12, d22 = slopes(samples, s, side * s)
        p = where(outside, where((d1 <= side * d2) & (s > 1e-6), s, math.nan), p)
        q = where(outside, side * s, q)
    return where(wanted, p, math.nan), q


@single_use_kernel
def _with_alpha(
    samples: Samples, p: Lanes, q: Lanes, alpha: float, going: Lanes
) -> tuple[Lanes, Lanes]:
    p, q, outward = along_hyperbola(samples, p, q, going)
    if alpha > 2.0:  # see `maximise.with_alpha`
        m, uu, uv, multiplier = samples.failures, samples.uu, samples.uv, outward * alpha * alpha
        concave, clear = (
            (uu + multiplier) * (uu + 4.0 * m - multiplier) > uv * uv,
            1e-8 * samples.events,
        )
        p = where((outward < -clear) | (concave & (outward > clear)), p, math.nan)
    return p, q


@kernel
def _any_free(
    late: int | None, samples: Samples, p: Lanes, q: Lanes, edge: Lanes, wanted: Lanes
) -> tuple[Lanes, Lanes]:
    if late is None:
        return _free(samples, p, q, edge, wanted)
    return highest_free(samples, p, q, wanted)


@kernel
def _any_with_alpha(
    late: int | None, samples: Samples, p: Lanes, q: Lanes, alpha: float, going: Lanes
) -> tuple[Lanes, Lanes]:
    if late is None:
        return _with_alpha(samples, p, q, alpha, going)
    return highest_with_alpha(samples, p, q, going)


@kernel
def _any_on_ray(
    late: int | None,
    samples: Samples,
    ray: tuple[Lanes, Lanes, Lanes, Lanes],
    start: Lanes,
    going: Lanes,
) -> Lanes:
    s = along_ray(samples, ray[0], ray[1], ray[2], ray[3], start, going)
    if late is None:
        return s
    return highest_on_ray(samples, ray, s, going)


@entry
def fit_blocks(
    sources: Sources, blocks: Floats, layout: Layout, value: float, score: float, out: Floats
) -> None:
    """Fit `blocks`, which are overwritten.

    Unless `value` is NaN, find the signed root too. The hypothesis is that the time `value` has
    this normal score or, if that is NaN, that α = `value`. A positive root says that it is too low.
    """
    for b in range(len(blocks)):
        samples, centre, edge = reduce_block(blocks[b], layout[0], layout[1], layout[2])
        scale = math.sqrt(centre)
        upper, lower = load(sources[0], b) * scale, load(sources[1], b) / scale
        p0, q0 = 0.5 * (lower + upper), 0.5 * (lower - upper)
        wanted = (samples.events > 0.0) & (edge > 1e-12) & (edge < 1.0 - 1e-10)
        p, q = _any_free(layout[3], samples, p0, q0, edge, wanted)
        store(out[RISE], b, (p - q) / scale)
        store(out[FALL], b, (p + q) * scale)
        if math.isnan(value):
            continue
        if math.isnan(score):
            p0, q0 = _any_with_alpha(layout[3], samples, p0, q0, value, p > 0.0)
            side = 1.0 - value * value * (p - q) * (p + q)
        else:
            root = math.sqrt(value) / scale
            dp, dq = 0.5 * (root + 1.0 / root), 0.5 * (root - 1.0 / root)
            start = lower / root if score > 0.0 else upper * root
            p0 = 0.5 * (score / root if score > 0.0 else -score * root)
            q0 = -p0 if score > 0.0 else p0
            s = _any_on_ray(layout[3], samples, (p0, q0, dp, dq), start, p > 0.0)
            p0, q0, side = p0 + s * dp, q0 + s * dq, score - 2.0 * (p * dq - q * dp)
        gap = loglik(samples, p, q) - loglik(samples, p0, q0)
        size = math.sqrt(2.0 * where(gap < 0.0, 0.0, gap))
        store(out[ROOT], b, where(side < 0.0, -size, size))
