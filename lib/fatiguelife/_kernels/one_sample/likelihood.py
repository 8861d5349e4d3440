"""The censored log-likelihood, in coordinates that make it concave.

Divide the times by a central value c, and put x = t/c, u = √x − 1/√x, v = √x + 1/√x and
w = u/v. With δ = log(β/c), p = cosh(δ/2)/α and q = sinh(δ/2)/α, the normal score of t is

    z = p·u − q·v,

and a failure contributes −z²/2 + log(p − q·w) + constant, a suspension log(1 − Φ(z)), and a
failure between two inspections log(Φ(z₂) − Φ(z₁)). Each is concave in (p, q). The parameter space
is the wedge |q| < p. On its wall q = p, α and β have grown without bound together; on q = −p, β
has shrunk to zero.

A late entry is a suspension with a negative count. That term is convex, so with it the likelihood
can have more than one peak.
"""

import math
from typing import NamedTuple

from fatiguelife._arrays import Bools, Floats
from fatiguelife._kernels.jit import inline_kernel, kernel, single_use_kernel, vector_kernel
from fatiguelife._kernels.normal import LOG_ROOT_2PI, between, hazard, log_survival

# Rows of the workspace: failures first, then suspensions, then one for scratch.
TIME, COUNT, W, SUSPENDED_TIME, SUSPENDED_COUNT, U, V, SPARE = range(8)
WORK_ROWS = 8
# Further rows, for inspection data only.
INTERVAL_COUNT, MIDDLE_U, MIDDLE_V, HALF_U, HALF_V = range(8, 13)
INSPECTION_WORK_ROWS = 13


class Reduced(NamedTuple):
    """A sample with everything that does not depend on the parameters worked out."""

    work: Floats
    lower: Floats | None  # None without inspections or entries, whose code is then not compiled
    failure_rows: int
    suspension_rows: int
    interval_rows: int
    failures: float  # at known times
    events: float  # all failures
    centre: float
    has_spread: bool
    zero_shape_limit: float  # with no spread, the supremum of the log-likelihood as α shrinks
    truncated: bool
    uu: float  # Σu² over the failures
    uv: float  # Σuv over the failures


class Slopes(NamedTuple):
    """Gradient and Hessian in a pair of coordinates."""

    d1: float
    d2: float
    d11: float
    d12: float
    d22: float


@single_use_kernel
def reduce_sample(
    times: Floats, failed: Bools, counts: Floats, lower: Floats | None, work: Floats
) -> Reduced:
    """Sort one sample's failures and suspensions into `work`, and summarise them."""
    failure_rows, suspended = 0, 0
    for i in range(times.size):
        # Both sides are written and one advances: a branch here would be mispredicted.
        work[TIME, failure_rows] = work[SUSPENDED_TIME, suspended] = times[i]
        work[COUNT, failure_rows] = work[SUSPENDED_COUNT, suspended] = counts[i]
        failure_rows += failed[i] & (counts[i] > 0.0)
        suspended += (not failed[i]) & (counts[i] > 0.0)
    return _summarise(work, lower, failure_rows, _merge_suspensions(work, suspended))


@single_use_kernel
def _merge_suspensions(work: Floats, rows: int) -> int:
    """Pool runs of equal times, so that type I and II samples cost one normal tail each."""
    kept, count = 0, 0.0
    for i in range(rows):
        count += work[SUSPENDED_COUNT, i]
        if i + 1 == rows or work[SUSPENDED_TIME, i + 1] != work[SUSPENDED_TIME, i]:
            work[SUSPENDED_TIME, kept] = work[SUSPENDED_TIME, i]
            work[SUSPENDED_COUNT, kept] = count
            kept, count = kept + 1, 0.0
    return kept


@single_use_kernel
def _summarise(
    work: Floats, lower: Floats | None, failure_rows: int, suspension_rows: int
) -> Reduced:
    """Summarise a workspace whose rows of times and counts are filled."""
    first, last = math.inf, 0.0
    for i in range(failure_rows):
        time = work[TIME, i]
        first, last = time if time < first else first, time if time > last else last
    for i in range(suspension_rows):
        last = max(last, work[SUSPENDED_TIME, i])
    centre = math.sqrt(first if failure_rows else last) * math.sqrt(last)
    failures, uu, uv = failure_sums(work, failure_rows, centre)
    for i in range(suspension_rows):
        work[U, i], work[V, i] = coordinates(work[SUSPENDED_TIME, i], centre)
    rows = failure_rows, suspension_rows, 0
    return Reduced(
        work, lower, *rows, failures, failures, centre, last > first, math.inf, False, uu, uv
    )


@inline_kernel
def coordinates(time: float, centre: float) -> tuple[float, float]:
    """u and v of a time. The difference is taken first, which keeps u exact when α is tiny."""
    root = math.sqrt(time) * math.sqrt(centre)
    return (time - centre) / root, (time + centre) / root


@vector_kernel
def failure_sums(work: Floats, rows: int, centre: float) -> tuple[float, float, float]:
    failures, uu, uv, inverse = 0.0, 0.0, 0.0, 1.0 / centre
    for i in range(rows):
        time, count = work[TIME, i], work[COUNT, i]
        w = (time - centre) / (time + centre)
        gap = (time - centre) * inverse
        product = gap + (time - centre) / time  # uv = x − 1/x
        work[W, i] = w
        failures += count
        uv += count * product
        uu += count * product * w
    return failures, uu, uv


@vector_kernel
def _jacobian_sums(work: Floats, rows: int, p: float, q: float) -> tuple[float, float]:
    first, second = 0.0, 0.0
    for i in range(rows):
        ratio = work[W, i] / (p - q * work[W, i])
        first += work[COUNT, i] * ratio
        second += work[COUNT, i] * ratio * ratio
    return first, second


@inline_kernel
def slopes(sample: Reduced, p: float, q: float) -> Slopes:
    """Derivatives of the log-likelihood in (p, q)."""
    work, m, uu, uv = sample.work, sample.failures, sample.uu, sample.uv
    vv, inverse = uu + 4.0 * m, 1.0 / p if m else 0.0  # with no exact time, p can be zero
    # 1/(p − qw) = (1 + q·w/(p − qw))/p, so two sums give all five derivatives.
    first, second = _jacobian_sums(work, sample.failure_rows, p, q)
    dp = (m + q * first) * inverse - p * uu + q * uv
    dq = p * uv - q * vv - first
    dpp = -uu - (m + q * (2.0 * first + q * second)) * inverse * inverse
    dpq = uv + (first + q * second) * inverse
    dqq = -vv - second
    for i in range(sample.suspension_rows):
        u, v, count = work[U, i], work[V, i], work[SUSPENDED_COUNT, i]
        rate, bend = hazard(p * u - q * v)
        dp -= count * u * rate
        dq += count * v * rate
        dpp -= count * u * u * bend
        dpq += count * u * v * bend
        dqq -= count * v * v * bend
    so_far = Slopes(dp, dq, dpp, dpq, dqq)
    return _add_intervals(sample.lower, work, sample.interval_rows, p, q, so_far)


@kernel
def _add_intervals(
    lower: Floats | None, work: Floats, rows: int, p: float, q: float, so_far: Slopes
) -> Slopes:
    if lower is None:
        return so_far
    dp, dq, dpp, dpq, dqq = so_far
    for i in range(rows):
        u, v, du, dv = work[MIDDLE_U, i], work[MIDDLE_V, i], work[HALF_U, i], work[HALF_V, i]
        _, m, h, mm, mh, hh = between(p * u - q * v, p * du - q * dv)
        count = work[INTERVAL_COUNT, i]
        dp += count * (m * u + h * du)
        dq -= count * (m * v + h * dv)
        dpp += count * (mm * u * u + 2.0 * mh * u * du + hh * du * du)
        dpq -= count * (mm * u * v + mh * (u * dv + v * du) + hh * du * dv)
        dqq += count * (mm * v * v + 2.0 * mh * v * dv + hh * dv * dv)
    return Slopes(dp, dq, dpp, dpq, dqq)


@kernel
def log_slopes(sample: Reduced, p: float, q: float) -> Slopes:
    """Derivatives of the log-likelihood in (log α, log β), which are free of units."""
    dp, dq, dpp, dpq, dqq = slopes(sample, p, q)
    outward, across = p * dp + q * dq, 0.5 * (q * dp + p * dq)
    return Slopes(
        -outward,
        across,
        p * p * dpp + 2.0 * p * q * dpq + q * q * dqq + outward,
        -0.5 * (p * q * (dpp + dqq) + (p * p + q * q) * dpq) - across,
        0.25 * (q * q * dpp + 2.0 * p * q * dpq + p * p * dqq + outward),
    )


@kernel
def squared_scores(sample: Reduced, p: float, q: float) -> float:
    """Σz² over the failures."""
    return (p * p + q * q) * sample.uu - 2.0 * p * q * sample.uv + 4.0 * sample.failures * q * q


@kernel
def loglik(sample: Reduced, p: float, q: float) -> float:
    """The log-likelihood on the time scale, with every constant of the density."""
    work, m, centre = sample.work, sample.failures, sample.centre
    total = -0.5 * squared_scores(sample, p, q) - m * (LOG_ROOT_2PI + math.log(2.0 * centre))
    times, w, factors = work[TIME], work[W], work[SPARE]
    for i in range(sample.failure_rows):  # apart from the branches below, so that it is vectorised
        inverse = centre / times[i]
        factors[i] = (p - q * w[i]) * (1.0 + inverse) * math.sqrt(inverse)
    product = 1.0  # one logarithm serves many factors
    for i in range(sample.failure_rows):
        factor = factors[i]
        if work[COUNT, i] == 1.0 and 1e-150 < product * factor < 1e150:
            product *= factor
        elif work[COUNT, i] == 1.0:
            total += math.log(product) + math.log(factor)
            product = 1.0
        else:
            total += work[COUNT, i] * math.log(factor)
    for i in range(sample.suspension_rows):
        total += work[SUSPENDED_COUNT, i] * log_survival(p * work[U, i] - q * work[V, i])
    return total + math.log(product) + _of_intervals(sample.lower, work, sample.interval_rows, p, q)


@kernel
def _of_intervals(lower: Floats | None, work: Floats, rows: int, p: float, q: float) -> float:
    if lower is None:
        return 0.0
    total = 0.0
    for i in range(rows):
        middle = p * work[MIDDLE_U, i] - q * work[MIDDLE_V, i]
        half = p * work[HALF_U, i] - q * work[HALF_V, i]
        total += work[INTERVAL_COUNT, i] * between(middle, half)[0]
    return total
