"""Goodness-of-fit statistics from sorted normal scores, and their parametric bootstrap."""

import math

from fatiguelife._arrays import Floats, Integers
from fatiguelife._kernels.entropy import ALIZADEH, entropy, kernel_density, mean_and_deviation
from fatiguelife._kernels.jit import kernel
from fatiguelife._kernels.likelihood import (
    SUSPENDED_COUNT,
    SUSPENDED_TIME,
    TIME,
    Reduced,
    U,
    V,
    coordinates,
)
from fatiguelife._kernels.maximise import OK, Point, free
from fatiguelife._kernels.normal import log_survival
from fatiguelife._kernels.resample import Design, Model, draw, prepare, refit
from fatiguelife._kernels.rows import Columns, reduce_row

# These follow the five entropy statistics. The last four use standardised scores, as those do.
KS, CVM, AD, KS_MODIFIED, CVM_MODIFIED, AD_MODIFIED, MEINTANIS = range(5, 12)
# Rows of the scratch space.
_SCORE, _FAILED_BY, _DENSITY, _COS, _SIN, _TURN_COS, _TURN_SIN = range(7)
SCRATCH_ROWS = 7


@kernel
def _tails(z: float) -> tuple[float, float, float]:
    """Φ(z), its logarithm, and that of 1 − Φ(z)."""
    small = log_survival(abs(z))
    tail = math.exp(small)
    large = math.log1p(-tail)
    return (tail, small, large) if z < 0.0 else (1.0 - tail, large, small)


@kernel
def _distances(z: Floats, failed_by: Floats, end: float, n: float) -> tuple[float, float, float]:
    """KS, CvM and AD between Φ and a step function, as far as the score `end`.

    Between two failures the step function is level, so both integrals have closed forms.
    """
    ks, cvm, ad, level = 0.0, 0.0, 0.0, 0.0
    low, log_low, log_above_low = 0.0, 0.0, 0.0
    for i in range(z.size + 1):
        high, log_high, log_above = _tails(z[i] if i < z.size else end)
        ks = max(ks, level - low, high - level)
        cvm += ((high - level) ** 3 - (low - level) ** 3) / 3.0
        ad += level * level * (log_high - log_low) - (high - low)
        if level < 1.0:
            ad -= (1.0 - level) ** 2 * (log_above - log_above_low)
        low, log_low, log_above_low = high, log_high, log_above
        level = failed_by[min(i, z.size - 1)]
    return ks, n * cvm, n * ad


@kernel
def _meintanis(z: Floats, scratch: Floats) -> float:
    """n∫|φₙ(t) − exp(−t²/2)|²·exp(−t²) dt, by a trapezoid rule that is exact to rounding."""
    n = z.size
    h = 2.0 * math.pi / (z[n - 1] - z[0] + 18.0)
    for i in range(n):
        scratch[_COS, i], scratch[_SIN, i] = 1.0, 0.0
        scratch[_TURN_COS, i], scratch[_TURN_SIN, i] = math.cos(h * z[i]), math.sin(h * z[i])
    total = 0.0
    for node in range(1, int(6.2 / h) + 1):
        real, imaginary, square = 0.0, 0.0, (node * h) ** 2
        for i in range(n):
            cos = (
                scratch[_COS, i] * scratch[_TURN_COS, i] - scratch[_SIN, i] * scratch[_TURN_SIN, i]
            )
            sin = (
                scratch[_SIN, i] * scratch[_TURN_COS, i] + scratch[_COS, i] * scratch[_TURN_SIN, i]
            )
            scratch[_COS, i], scratch[_SIN, i] = cos, sin
            real, imaginary = real + cos, imaginary + sin
        gap = (real / n - math.exp(-0.5 * square)) ** 2 + (imaginary / n) ** 2
        total += gap * math.exp(-square)
    return 2.0 * h * n * total


@kernel
def _measure(
    scratch: Floats, failures: int, end: float, n: float, wanted: Integers, out: Floats
) -> None:
    """Each row of `wanted` is a kind of statistic and its window."""
    z, failed_by = scratch[_SCORE, :failures], scratch[_FAILED_BY]
    plain, standardised, modified, smoothed = False, False, False, False
    for kind in wanted[:, 0]:
        plain, standardised = plain or KS <= kind <= AD, standardised or not KS <= kind <= AD
        modified, smoothed = modified or AD < kind < MEINTANIS, smoothed or kind == ALIZADEH
    first = _distances(z, failed_by, end, n) if plain else (0.0, 0.0, 0.0)
    if standardised:
        mean, deviation = mean_and_deviation(z)
        for i in range(failures):
            z[i] = (z[i] - mean) / deviation
    ks, cvm, ad = _distances(z, failed_by, end, n) if modified else (0.0, 0.0, 0.0)
    root = math.sqrt(n)
    second = ks * (root - 0.01 + 0.85 / root), cvm * (1 + 0.5 / n), ad * (1 + (0.75 + 2.25 / n) / n)
    if smoothed:
        kernel_density(z, scratch[_DENSITY])
    for k in range(out.size):
        kind = wanted[k, 0]
        if kind < KS:
            estimate = entropy(kind, z, wanted[k, 1], scratch[_DENSITY])
            out[k] = math.exp(estimate) / math.sqrt(2.0 * math.pi * math.e)
        elif kind == MEINTANIS:
            out[k] = _meintanis(z, scratch)
        else:
            out[k] = first[kind - KS] if kind <= AD else second[kind - KS_MODIFIED]


@kernel
def of_scores(scores: Floats, wanted: Integers, scratch: Floats, out: Floats) -> None:
    """The statistics of complete samples, from their sorted normal scores."""
    n = scores.shape[1]
    for row in range(len(scores)):
        for i in range(n):
            scratch[_SCORE, i], scratch[_FAILED_BY, i] = scores[row, i], (i + 1) / n
        _measure(scratch, n, math.inf, float(n), wanted, out[row])


@kernel
def _sort(x: Floats) -> None:
    """Shell's method, which needs no memory and is quick on the runs that a draw gives."""
    gap = x.size
    while gap > 1:
        gap = max(gap // 3, 1)
        for i in range(gap, x.size):
            value, j = x[i], i
            while j >= gap and x[j - gap] > value:
                x[j], j = x[j - gap], j - gap
            x[j] = value


@kernel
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


@kernel
def of_rows(columns: Columns, work: Floats, wanted: Integers, scratch: Floats, out: Floats) -> None:
    """The statistics of samples whose suspensions are in order. Rows with no fit are skipped."""
    for row in range(len(out)):
        sample = reduce_row(columns, row, work)
        fit, status = free(sample)
        if status == OK:
            _of_fit(sample, fit, wanted, scratch, out[row])


@kernel
def of_resamples(
    design: Design,
    model: Model,
    key: int,
    work: Floats,
    wanted: Integers,
    scratch: Floats,
    out: Floats,
) -> None:
    """The same for repetitions of a test, each with its own fit."""
    prepare(design, model, work)
    for number in range(len(out)):
        sample = draw(design, model, key, number, work)
        fit, status = refit(sample, model)
        if status == OK:
            _of_fit(sample, fit, wanted, scratch, out[number])
