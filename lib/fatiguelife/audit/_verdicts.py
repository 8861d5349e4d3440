"""The rule that turns numbers into verdicts."""

import math
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import NamedTuple

from scipy import special

VERDICTS = ("reproduced", "explained", "differs", "not_checkable")
FALSE_ALARMS = 0.01
# The standard errors that one simulated figure exceeds by chance as often as that.
BEYOND_NOISE = float(-special.ndtri(FALSE_ALARMS / 2))


class Value(NamedTuple):
    """A computed number. If it is simulated, `mcse` is the standard error of its difference from
    the printed one, and `own_mcse` that of the number alone.
    """

    value: float
    mcse: float | None = None
    own_mcse: float | None = None


def last_digit(printed: str) -> float:
    """One unit of the last digit printed."""
    return float(Decimal(1).scaleb(int(Decimal(printed).as_tuple().exponent)))


def tolerance(printed: str, mcse: float | None, family: int) -> float:
    """How far off a value may be, when its table has `family` simulated numbers.

    Bonferroni's bound is used because a table's entries often share their random numbers.
    """
    if mcse is None:
        return last_digit(printed)
    return last_digit(printed) / 2 - float(special.ndtri(FALSE_ALARMS / (2 * family))) * mcse


def within(printed: str, value: float, allowed: float) -> bool:
    # The factor only absorbs the binary representation of decimals.
    return math.isfinite(allowed) and abs(float(printed) - value) <= allowed * (1 + 1e-9)


def agrees(printed: str, computed: Value, family: int) -> bool:
    return within(printed, computed.value, tolerance(printed, computed.mcse, family))


def crosses(printed: float, computed: Value, thresholds: Iterable[float]) -> bool:
    """Whether a threshold lies between the two, and ours is clear of it beyond its own noise."""
    low, high = sorted([printed, computed.value])
    noise = BEYOND_NOISE * (computed.own_mcse or 0)
    return any(low < one <= high and abs(computed.value - one) >= noise for one in thresholds)


def verdict(
    printed: str, computed: Value | None, variants: Mapping[str, Value], family: int
) -> tuple[str, str | None]:
    """The verdict and, for `explained`, the first variant that gives the printed value.

    `family` is the number of simulated values in the table, which share a 1% chance of a false
    alarm.

    Examples
    --------
    >>> verdict("1.7607", Value(6.9123), {"survivors left out": Value(1.76071)}, 1)
    ('explained', 'survivors left out')
    """
    if computed is None:
        return "not_checkable", None
    if agrees(printed, computed, family):
        return "reproduced", None
    for name, value in variants.items():
        if agrees(printed, value, family):
            return "explained", name
    return "differs", None
