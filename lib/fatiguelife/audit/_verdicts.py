"""The rule that turns numbers into verdicts."""

import math
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from scipy import special

VERDICTS = ("reproduced", "explained", "differs", "not_checkable")
FALSE_ALARMS = 0.01


class Value(NamedTuple):
    """A computed number, and the standard error of its difference from a simulated printed one."""

    value: float
    mcse: float | None = None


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


def agrees(printed: str, computed: Value, family: int) -> bool:
    allowed = tolerance(printed, computed.mcse, family)
    # The factor only absorbs the binary representation of decimals.
    return math.isfinite(allowed) and abs(float(printed) - computed.value) <= allowed * (1 + 1e-9)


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
