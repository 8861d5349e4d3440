"""Goodness-of-fit statistics from sorted normal scores."""

import math
from typing import NamedTuple

from fatiguelife._arrays import Floats, Integers
from fatiguelife._kernels.goodness.entropy import (
    ALIZADEH,
    entropy,
    kernel_density,
    mean_and_deviation,
)
from fatiguelife._kernels.jit import entry, kernel, single_use_kernel
from fatiguelife._kernels.lane_functions import exp, normal_tail
from fatiguelife._kernels.lanes import LANES, lane_sum, load, spread, store
from fatiguelife._kernels.one_sample.likelihood import (
    SUSPENDED_COUNT,
    SUSPENDED_TIME,
    TIME,
    Reduced,
    U,
    V,
    coordinates,
)
from fatiguelife._kernels.one_sample.maximise import Point, free
from fatiguelife._kernels.one_sample.rows import Columns, reduce_row
from fatiguelife._kernels.statuses import NO_FAILURES, NO_SPREAD, NOT_CONVERGED

# These follow the five entropy statistics. The last four use standardised scores, as those do.
KS, CVM, AD, KS_MODIFIED, CVM_MODIFIED, AD_MODIFIED, MEINTANIS = range(5, 12)
# Rows of the scratch space, which is as long as `entropy` asks. The last four are spare.
_SCORE, _FAILED_BY, _DENSITY, _SPARE = range(4)
SCRATCH_ROWS = 7


@kernel
def _distances(scratch: Floats, failures: int, end: float, n: float) -> tuple[float, float, float]:
    """KS, CvM and AD between Φ and a step function, as far as the score `end`.

    Between two failures the step function is level, so both integrals have closed forms.
    """
    below, log_below, log_beyond = scratch[_SPARE], scratch[_SPARE + 1], scratch[_SPARE + 2]
    scratch[_SCORE, failures] = min(end, 1e9)
    for b in range(failures // LANES + 1):
        z = load(scratch[_SCORE], b)
        store(log_below, b, normal_tail(-z)[0])
        store(log_beyond, b, normal_tail(z)[0])
        store(below, b, exp(load(log_below, b)))
    ks, cvm, ad, level = 0.0, 0.0, 0.0, 0.0
    low, log_low, log_above_low = 0.0, 0.0, 0.0
    for i in range(failures + 1):
        high, log_high, log_above = below[i], log_below[i], log_beyond[i]
        ks = max(ks, level - low, high - level)
        cvm += (high - level) ** 3 - (low - level) ** 3
        ad += level * level * (log_high - log_low) - (high - low)
        ad -= (1.0 - level) ** 2 * (log_above - log_above_low)
        low, log_low, log_above_low = high, log_high, log_above
        level = scratch[_FAILED_BY, min(i, failures - 1)]
    return ks, n * cvm / 3.0, n * ad


@kernel
def _meintanis(z: Floats, scratch: Floats) -> float:
    """n∫|φₙ(t) − exp(−t²/2)|²·exp(−t²) dt, by a trapezoid rule that is exact to rounding."""
    cos, sin = scratch[_SPARE], scratch[_SPARE + 1]
    turn_cos, turn_sin = scratch[_SPARE + 2], scratch[_SPARE + 3]
    n, blocks = z.size, -(-z.size // LANES)
    h = 2.0 * math.pi / (z[n - 1] - z[0] + 18.0)
    for i in range(blocks * LANES):
        cos[i], sin[i], angle = i < n, 0.0, h * z[min(i, n - 1)]
        turn_cos[i], turn_sin[i] = math.cos(angle), math.sin(angle)
    total = 0.0
    for node in range(1, int(6.2 / h) + 1):
        real, imaginary = spread(0.0), spread(0.0)
        for b in range(blocks):
            c, s, turn_c, turn_s = load(cos, b), load(sin, b), load(turn_cos, b), load(turn_sin, b)
            store(cos, b, c * turn_c - s * turn_s)
            store(sin, b, s * turn_c + c * turn_s)
            real, imaginary = real + load(cos, b), imaginary + load(sin, b)
        normal = math.exp(-0.5 * (node * h) ** 2)
        total += ((lane_sum(real) / n - normal) ** 2 + (lane_sum(imaginary) / n) ** 2) * normal**2
    return 2.0 * h * n * total


@kernel
def _measure(
    scratch: Floats, failures: int, end: float, n: float, wanted: Integers, out: Floats
) -> None:
    """Each row of `wanted` is a kind of statistic and its window."""
    z = scratch[_SCORE, :failures]
    plain, standardised, modified, smoothed = False, False, False, False
    for kind in wanted[:, 0]:
        plain, standardised = plain or KS <= kind <= AD, standardised or not KS <= kind <= AD
        modified, smoothed = modified or AD < kind < MEINTANIS, smoothed or kind == ALIZADEH
    first = _distances(scratch, failures, end, n) if plain else (0.0, 0.0, 0.0)
    if standardised:
        mean, deviation = mean_and_deviation(z)
        for i in range(failures):
            z[i] = (z[i] - mean) / deviation
    ks, cvm, ad = _distances(scratch, failures, end, n) if modified else (0.0, 0.0, 0.0)
    root = math.sqrt(n)
    second = ks * (root - 0.01 + 0.85 / root), cvm * (1 + 0.5 / n), ad * (1 + (0.75 + 2.25 / n) / n)
    if smoothed:
        kernel_density(z, scratch[_DENSITY])
    for k in range(out.size):
        kind = wanted[k, 0]
        if kind < KS:
            rows = scratch[_DENSITY], scratch[_SPARE], scratch[_SPARE + 1]
            estimate = entropy(kind, z, wanted[k, 1], *rows)
            out[k] = math.exp(estimate) / math.sqrt(2.0 * math.pi * math.e)
        elif kind == MEINTANIS:
            out[k] = _meintanis(z, scratch)
        else:
            out[k] = first[kind - KS] if kind <= AD else second[kind - KS_MODIFIED]


class Steps(NamedTuple):
    """For each sample: the sorted normal scores of its `failures`, the estimated fraction failed
    after each, and the score at which observation ended. `failed_by` may be one line for all."""

    scores: Floats
    failed_by: Floats
    failures: Integers
    ends: Floats
    n: float


@entry
def of_steps(steps: Steps, wanted: Integers, scratch: Floats, out: Floats) -> None:
    for row in range(len(out)):
        failures, own = steps.failures[row], min(row, len(steps.failed_by) - 1)
        for i in range(failures):
            scratch[_SCORE, i], scratch[_FAILED_BY, i] = (
                steps.scores[row, i],
                steps.failed_by[own, i],
            )
        if failures:
            _measure(scratch, failures, steps.ends[row], steps.n, wanted, out[row])


@kernel
def _sort(x: Floats) -> None:
    """Shell's method, which needs no memory and is quick on the runs that a draw gives."""
    gap = 0
    for i in range(1, x.size):
        gap = x.size if x[i] < x[i - 1] else gap
    while gap > 1:
        gap = max(gap // 3, 1)
        for i in range(gap, x.size):
            value, j = x[i], i
            while j >= gap and x[j - gap] > value:
                x[j], j = x[j - gap], j - gap
            x[j] = value


@single_use_kernel
def _of_fit(sample: Reduced, fit: Point, wanted: Integers, scratch: Floats, out: Floats) -> None:
    """Compare the fit with Kaplan and Meier's estimate. Each failure must have a row to itself."""
    work, failures, last = sample.work, sample.failure_rows, sample.suspension_rows - 1
    _sort(work[TIME, :failures])
    n = float(failures)
    for k in range(last + 1):
        n += work[SUSPENDED_COUNT, k]
    at_risk, surviving, k = n, 1.0, 0
    for i in range(failures):
        while k <= last and work[SUSPENDED_TIME, k] < work[TIME, i]:
            at_risk, k = at_risk - work[SUSPENDED_COUNT, k], k + 1
        surviving, at_risk = surviving * (at_risk - 1.0) / at_risk, at_risk - 1.0
        u, v = coordinates(work[TIME, i], sample.centre)
        scratch[_SCORE, i], scratch[_FAILED_BY, i] = fit.p * u - fit.q * v, 1.0 - surviving
    end = fit.p * work[U, last] - fit.q * work[V, last] if k <= last else math.inf
    _measure(scratch, failures, end, n, wanted, out)


@entry
def of_rows(columns: Columns, work: Floats, wanted: Integers, scratch: Floats, out: Floats) -> None:
    """The statistics of samples whose suspensions are in order, at each one's supremum.

    With no failure or no spread the supremum fits perfectly, so every distance is zero.
    """
    for row in range(len(out)):
        sample = reduce_row(*columns, row, work)
        fit, status = free(sample)
        if status in (NO_FAILURES, NO_SPREAD):
            for k in range(len(wanted)):
                out[row, k] = 0.0 if KS <= wanted[k, 0] <= AD else math.nan
        elif status != NOT_CONVERGED:
            _of_fit(sample, fit, wanted, scratch, out[row])
