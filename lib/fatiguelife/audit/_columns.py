"""The verdict on a column of numbers as a whole, which can tell what no cell of it can."""

from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats, Integers
from fatiguelife.audit._verdicts import FALSE_ALARMS, Value, agrees, last_digit


class ColumnVerdict(NamedTuple):
    """The verdict; the variant, if it is `explained`; and the p-value of the stated method."""

    verdict: str
    variant: str | None
    pvalue: float


def _pvalue(gaps: Floats, towards: list[Floats], groups: Integers) -> float:
    """From gaps in standard errors, allowing those of one group to be perfectly correlated."""

    def score(weights: Floats) -> float:
        spread = np.linalg.norm(np.bincount(groups, np.abs(weights)))
        return float(weights @ gaps / spread) if spread else 0.0

    sizes = np.bincount(groups)
    tails = [
        2 * special.ndtr(-abs(score(np.ones(gaps.size)))),
        special.chdtrc(sizes.size, np.sum(gaps**2 / sizes[groups])),
        *(special.ndtr(-score(direction)) for direction in towards),
    ]
    return float(min(len(tails) * min(tails), 1))


def column_verdict(
    printed: Sequence[str],
    computed: Sequence[Value],
    variants: Mapping[str, Sequence[Value]],
    groups: Sequence[Hashable],
) -> ColumnVerdict:
    """Whether the stated method, or else a variant, gives a whole column.

    A reading of a simulated column fails, with a 1% chance of a false alarm, if the printed
    numbers are shifted from it, or scatter too much about it, or lean toward another reading.
    Cells with the same entry in `groups` may share their random numbers, and the others must not.
    A column that is not simulated needs every cell to agree.

    Examples
    --------
    Each cell is within two errors of ours, but all lie on one side:

    >>> column_verdict(["5.6"] * 6, [Value(5.0, 0.3)] * 6, {}, range(6)).verdict
    'differs'
    """
    numbers = np.array([float(one) for one in printed])
    rounding = np.array([last_digit(one) / 2 for one in printed])
    codes = {group: code for code, group in enumerate(dict.fromkeys(groups))}
    members = np.array([codes[group] for group in groups])
    readings: dict[str | None, Sequence[Value]] = {None: computed}
    readings |= variants.items()
    values = {name: np.array([one.value for one in cells]) for name, cells in readings.items()}

    def pvalue(name: str | None) -> float:
        errors = np.array([one.mcse or np.nan for one in readings[name]])
        if not np.isfinite([errors, values[name]]).all():
            pairs = zip(printed, readings[name], strict=True)
            return float(all(agrees(*pair, len(printed)) for pair in pairs))
        gaps = numbers - values[name]
        gaps -= gaps.clip(-rounding, rounding)
        rivals = [one for key, one in values.items() if key != name and np.isfinite(one).all()]
        return _pvalue(gaps / errors, [(one - values[name]) / errors for one in rivals], members)

    stated = pvalue(None)
    if stated > FALSE_ALARMS:
        return ColumnVerdict("reproduced", None, stated)
    variant = next((name for name in variants if pvalue(name) > FALSE_ALARMS), None)
    return ColumnVerdict("differs" if variant is None else "explained", variant, stated)
