"""Each unit's term in a regression's log-likelihood, with its derivatives, a unit to a lane.

The derivatives are in a = log α and in the log median g, in the order a, g, aa, ag, gg. For the
Weibull and lognormal distributions, α is the scale of the log lifetime. `inverse` is 1/α.
"""

import math

from fatiguelife._arrays import Floats
from fatiguelife._kernels.jit import inline_kernel, kernel
from fatiguelife._kernels.lane_functions import exp, failing, log, normal_tail
from fatiguelife._kernels.lanes import Lanes, any_lane, load, spread, where
from fatiguelife._kernels.normal import LOG_ROOT_2PI

BIRNBAUM_SAUNDERS, LOGNORMAL, WEIBULL = range(3)
# Rows of the log times at which units were last seen running and at which they entered, or −inf.
LOWER, ENTRY = range(2)
Terms = tuple[Lanes, Lanes, Lanes, Lanes, Lanes, Lanes]
_LOG_LOG_2 = math.log(math.log(2.0))


@inline_kernel
def plain_terms(residual: Lanes, inverse: Lanes, failed: Lanes, suspended: Lanes) -> Terms:
    """Birnbaum–Saunders failures at known times, and suspensions."""
    grown = exp(0.5 * residual)
    z, c = (grown - 1.0 / grown) * inverse, (grown + 1.0 / grown) * inverse
    value = failed * (log(0.5 * c) - 0.5 * z * z - LOG_ROOT_2PI)
    rate, bend, tanh = failed * z, failed, z / c
    if any_lane(suspended > 0.0):
        log_survival, hazard, slope = normal_tail(z)
        value += suspended * log_survival
        rate, bend = rate + suspended * hazard, bend + suspended * slope
    by_g = 0.5 * (rate * c - failed * tanh)
    by_gg = 0.25 * (failed * (1.0 - tanh * tanh) - bend * c * c - rate * z)
    mixed = bend * z + rate
    return value, rate * z - failed, by_g, -mixed * z, -0.5 * mixed * c, by_gg


@inline_kernel
def _plus(total: Terms, weight: Lanes, more: Terms) -> Terms:
    return (
        total[0] + weight * more[0],
        total[1] + weight * more[1],
        total[2] + weight * more[2],
        total[3] + weight * more[3],
        total[4] + weight * more[4],
        total[5] + weight * more[5],
    )


@inline_kernel
def _composed(value: Lanes, rate: Lanes, bend: Lanes, z: Lanes, c: Lanes, curve: Lanes) -> Terms:
    """A function of z, whose first two derivatives in the residual are `c` and `curve`."""
    mixed = bend * z + rate
    return value, -rate * z, -rate * c, mixed * z, mixed * c, bend * c * c + rate * curve


@kernel
def cumulative_hazard(law: int, residual: Lanes, inverse: Lanes, side: Lanes) -> Terms:
    """Where `side` is −1, that of the mirror image: minus the log of the chance of failure."""
    if law == BIRNBAUM_SAUNDERS:
        grown, signed = exp(0.5 * residual), side * inverse
        z, c = (grown - 1.0 / grown) * signed, 0.5 * (grown + 1.0 / grown) * signed
        curve = 0.25 * z
    else:
        z, c, curve = residual * side * inverse, side * inverse, spread(0.0)
    if law == WEIBULL:
        value = exp(where(z < 300.0, z, 300.0) + _LOG_LOG_2)
        rate, bend = value, value
    else:
        value, rate, bend = normal_tail(z)
        value = -value
    return _composed(value, rate, bend, z, c, curve)


@kernel
def _timed(law: int, residual: Lanes, log_alpha: Lanes, inverse: Lanes) -> Terms:
    """The log density of the log lifetime."""
    zero, one = spread(0.0), spread(1.0)
    if law == BIRNBAUM_SAUNDERS:
        return plain_terms(residual, inverse, one, zero)
    z = residual * inverse
    if law == WEIBULL:
        hazard = exp(where(z < 300.0, z, 300.0) + _LOG_LOG_2)
        value, rate, bend = z + _LOG_LOG_2 - hazard, one - hazard, -hazard
    else:
        value, rate, bend = -0.5 * z * z - LOG_ROOT_2PI, -z, -one
    shrink = -log_alpha, -one, zero, zero, zero, zero
    return _plus(shrink, one, _composed(value, rate, bend, z, inverse, zero))


@kernel
def _between(law: int, low: Lanes, high: Lanes, inverse: Lanes) -> Terms:
    """The log chance of failing between two residuals, of which one may be infinite.

    A symmetric distribution's lower tail is taken as its upper one, where nothing underflows.
    """
    zero, one, bounded = spread(0.0), spread(1.0), low > -math.inf
    side = one if law == WEIBULL else where(low + high < 0.0, -1.0, 1.0)
    closed, mirrored = high < math.inf, side < 0.0
    low, high = where(bounded, low, high), where(closed, high, low)
    nothing = zero, zero, zero, zero, zero, zero
    near = cumulative_hazard(law, where(mirrored, high, low), inverse, side)
    far = cumulative_hazard(law, where(mirrored, low, high), inverse, side)
    near = _plus(nothing, where(bounded | mirrored, 1.0, 0.0), near)
    gap = _plus(far, -one, near)
    value, odds = failing(gap[0])
    # Beyond 500 the far end counts for nothing, and its derivatives could overflow.
    counted = closed & (bounded | ~mirrored) & (gap[0] < 500.0)
    value, odds = where(counted, value, 0.0), where(counted, odds, 0.0)
    _, a, g, aa, ag, gg = _plus(nothing, odds, gap)
    found = value, a, g, aa - a * (a + gap[1]), ag - a * (g + gap[2]), gg - g * (g + gap[2])
    return _plus(found, -one, near)


@inline_kernel
def unit_terms(
    windows: Floats | None,
    law: int,
    b: int,
    y: Lanes,
    residual: Lanes,
    log_alpha: Lanes,
    inverse: Lanes,
    failed: Lanes,
    suspended: Lanes,
) -> Terms:
    """For block `b`, whose log times are `y`. `failed` and `suspended` count its units.

    `windows` is None for plain Birnbaum–Saunders data, so that nothing more is compiled for them.
    """
    if windows is None:
        return plain_terms(residual, inverse, failed, suspended)
    zero, one = spread(0.0), spread(1.0)
    width, stay = y - load(windows[LOWER], b), y - load(windows[ENTRY], b)
    timed, found = (failed > 0.0) & (width == 0.0), (failed > 0.0) & (width > 0.0)
    late = (failed + suspended > 0.0) & (stay < math.inf)
    total = zero, zero, zero, zero, zero, zero
    if any_lane(timed):
        terms = _timed(law, where(timed, residual, 0.0), log_alpha, inverse)
        total = _plus(total, where(timed, failed, 0.0), terms)
    if any_lane(found):
        running = suspended > 0.0  # whose interval has no upper end
        low = where(found, residual - width, where(running, residual, -math.inf))
        terms = _between(law, low, where(found, residual, where(running, math.inf, 0.0)), inverse)
        total = _plus(total, where(found, failed, suspended), terms)
    elif any_lane(suspended > 0.0):
        terms = cumulative_hazard(law, where(suspended > 0.0, residual, 0.0), inverse, one)
        total = _plus(total, -suspended, terms)
    if any_lane(late):
        terms = cumulative_hazard(law, where(late, residual - stay, 0.0), inverse, one)
        total = _plus(total, where(late, failed + suspended, 0.0), terms)
    return total
