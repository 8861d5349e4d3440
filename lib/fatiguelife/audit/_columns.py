"""A joint test of a column of numbers, which can detect errors too small to see in one cell."""

from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats, Integers
from fatiguelife.audit._verdicts import FALSE_ALARMS, Value, agrees, last_digit


class ColumnVerdict(NamedTuple):
    """The result of `column_verdict`.

    `variant` names the changed method if the verdict is ``explained``, and is otherwise None.
    `pvalue` is for the null hypothesis that the paper's stated method produced the column.
    """

    verdict: str
    variant: str | None
    pvalue: float


def _pvalue(gaps: Floats, towards: list[Floats], groups: Integers) -> float:
    """The p-value of standardised differences, which may be perfectly correlated in a group."""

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
    """Judge whether the stated method, or else a changed method, reproduces a column as a whole.

    `printed` holds the paper's numbers as text, `computed` their values by the paper's stated
    method, and `variants` their values by each changed method.

    For a simulated column, a method is rejected if the printed numbers are shifted from its
    values, scatter too widely about them, or depart from them in the direction of another
    method's values. The three tests together have a significance level of 1%. Cells with the same
    entry in `groups` may have been simulated with common random numbers; cells in different groups
    must be independent. In a column that is not simulated, every cell must agree.

    Examples
    --------
    Each printed number is within two standard errors of the computed one, but all are too high:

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
        others = [one for key, one in values.items() if key != name and np.isfinite(one).all()]
        return _pvalue(gaps / errors, [(one - values[name]) / errors for one in others], members)

    stated = pvalue(None)
    if stated > FALSE_ALARMS:
        return ColumnVerdict("reproduced", None, stated)
    variant = next((name for name in variants if pvalue(name) > FALSE_ALARMS), None)
    return ColumnVerdict("differs" if variant is None else "explained", variant, stated)
