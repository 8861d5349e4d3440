"""How a column of numbers stands to the lifetimes, row by row. NaN marks a cell with no number."""

import numpy as np

from fatiguelife._arrays import Floats

RARE = 0.01
_SHARE_THAT_AGREES = 0.8


def distinct_pairs(values: Floats, times: Floats) -> Floats:
    known = np.isfinite(values) & (times > 0)
    return np.unique([times[known], values[known]], axis=1)


def restates(values: Floats, times: Floats) -> bool:
    """Whether the values are the times in other units, their reciprocals or their logarithms.

    They may be rounded, and a few may be mistyped.
    """
    times, values = distinct_pairs(values, times)
    if np.unique(values).size < 3:
        return False
    decimals = next((d for d in range(6) if np.allclose(values, values.round(d), 1e-12, 0)), 6)
    rounding = np.maximum(0.6 * 10.0**-decimals, 0.002 * np.abs(values))
    tolerance = np.minimum(rounding, 0.05 * np.ptp(values))
    predictions = [scale * np.median(values / scale) for scale in (times, 1 / times)]
    predictions += [log + np.median(values - log) for log in (np.log(times), np.log10(times))]
    agreeing = [values[abs(values - one) <= tolerance] for one in predictions]
    return any(
        one.size >= _SHARE_THAT_AGREES * values.size and np.unique(one).size > 2 for one in agreeing
    )


def chance_of_order(earlier: Floats, later: Floats) -> float:
    """The chance that no `earlier` would exceed its `later` if the rows were paired at random.

    It is 1 if any does. A small chance means that the order is a rule, and not a matter of scale.
    """
    known = ~np.isnan(earlier + later)
    earlier, later = earlier[known], later[known]
    if (earlier > later).any():
        return 1.0
    # The largest earlier value picks its partner first, and each pick leaves one fewer.
    partners = later.size - np.searchsorted(np.sort(later), np.sort(earlier)[::-1])
    picked = np.arange(later.size)
    return float(np.exp(np.log((partners - picked) / (later.size - picked)).sum()))
