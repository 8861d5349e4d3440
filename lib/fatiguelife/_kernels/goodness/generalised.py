"""Maximum likelihood for the two generalised families, in complete samples.

With y the centred log time, both have the normal score z = p·u(y) − q·v(y). For a fixed κ the
likelihood is concave in (p, q), so only κ needs a search.
"""

import math

from fatiguelife._arrays import Floats
from fatiguelife._kernels.jit import entry, kernel

WORK_ROWS = 4
# κ, p, q, and the log-likelihood of y without its constant.
FIELDS = 4
_GRID = 12


@kernel
def _fill(y: Floats, owen: bool, kappa: float, work: Floats) -> None:
    """u, v and their derivatives. The power form's u is scaled to stay finite at κ = 0."""
    for i in range(y.size):
        if owen:
            fall = math.exp(-kappa * y[i])
            u = fall * math.expm1(y[i])
            v, rise = u + 2.0 * fall, u + fall
            du, dv = rise - kappa * u, rise - kappa * v
        else:
            sinh = math.sinh(kappa * y[i])
            u, v = sinh / kappa if kappa > 0.0 else y[i], math.sqrt(1.0 + sinh * sinh)
            du, dv = v, kappa * sinh
        work[0, i], work[1, i], work[2, i], work[3, i] = u, v, du, dv


@kernel
def _profile(y: Floats, owen: bool, kappa: float, work: Floats) -> tuple[float, float, float]:
    """The maximum for this κ, and its p and q."""
    _fill(y, owen, kappa, work)
    uu, uv, vv = 0.0, 0.0, 0.0
    for i in range(y.size):
        uu, uv, vv = uu + work[0, i] ** 2, uv + work[0, i] * work[1, i], vv + work[1, i] ** 2
    p = math.sqrt(y.size / (uu - uv * uv / vv))
    q = p * uv / vv
    for _ in range(100):
        dp, dq, pp, pq, qq = q * uv - p * uu, p * uv - q * vv, uu, -uv, vv
        for i in range(y.size):
            inverse = 1.0 / (p * work[2, i] - q * work[3, i])
            a, b = work[2, i] * inverse, work[3, i] * inverse
            dp, dq, pp, pq, qq = dp + a, dq - b, pp + a * a, pq - a * b, qq + b * b
        determinant = pp * qq - pq * pq
        step_p, step_q = (qq * dp - pq * dq) / determinant, (pp * dq - pq * dp) / determinant
        gain = step_p * dp + step_q * dq
        # The likelihood is self-concordant, so this damping needs no line search.
        fraction = 1.0 / (1.0 + math.sqrt(gain)) if gain > 0.05 else 1.0
        p, q = p + fraction * step_p, q + fraction * step_q
        if not gain > 1e-12:
            break
    total = 0.0
    for i in range(y.size):
        z = p * work[0, i] - q * work[1, i]
        total += math.log(p * work[2, i] - q * work[3, i]) - 0.5 * z * z
    return total, p, q


@kernel
def _best_kappa(y: Floats, owen: bool, low: float, high: float, work: Floats) -> float:
    """The best of a grid, refined by golden sections. It can be an end of the range."""
    best, height, stride = low, -math.inf, (high - low) / _GRID
    for point in range(_GRID + 1):
        kappa = high if point == _GRID else low + point * stride
        value = _profile(y, owen, kappa, work)[0]
        if value > height:
            best, height = kappa, value
    left, right = max(best - stride, low), min(best + stride, high)
    for _ in range(26):
        trial = best + 0.381966 * (right - best if right - best > best - left else left - best)
        value = _profile(y, owen, trial, work)[0]
        # The margin keeps rounding from moving a maximum off the boundary.
        if value > height + 1e-12 * y.size:
            left, right = (best, right) if trial > best else (left, best)
            best, height = trial, value
        else:
            left, right = (left, trial) if trial > best else (trial, right)
    return best


@entry
def fit_rows(y: Floats, owen: bool, ranges: Floats, work: Floats, out: Floats) -> None:
    """Fit each row with κ in its range, and replace its log times by their normal scores."""
    for row in range(len(y)):
        low, high = ranges[row, 0], ranges[row, 1]
        kappa = low if low == high else _best_kappa(y[row], owen, low, high, work)
        value, p, q = _profile(y[row], owen, kappa, work)
        out[0, row], out[1, row], out[2, row], out[3, row] = kappa, p, q, value
        for i in range(y.shape[1]):
            y[row, i] = p * work[0, i] - q * work[1, i]
