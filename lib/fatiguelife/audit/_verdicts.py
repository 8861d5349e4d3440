"""The rule that turns numbers into verdicts."""

import math
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import NamedTuple

from scipy import special

FALSE_ALARMS = 0.01
# The two-sided normal critical value at that level, 2.58.
BEYOND_NOISE = float(-special.ndtri(FALSE_ALARMS / 2))


class Value(NamedTuple):
    """A recomputed number, to be compared with a printed one.

    If the number is simulated, `mcse` is the Monte Carlo standard error of the difference between
    the two, and `own_mcse` is that of the recomputed number alone. Otherwise both are None.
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
    """Whether a threshold lies between the two, beyond the Monte Carlo error of `computed`."""
    low, high = sorted([printed, computed.value])
    noise = BEYOND_NOISE * (computed.own_mcse or 0)
    return any(low < one <= high and abs(computed.value - one) >= noise for one in thresholds)


def verdict(
    printed: str, computed: Value | None, variants: Mapping[str, Value], family: int
) -> tuple[str, str | None]:
    """Return the verdict on a printed number, and the name of the changed method if it needs one.

    The verdict is ``reproduced`` if `printed` is within tolerance of `computed`, the value by the
    paper's stated method. Otherwise it is ``explained`` if `printed` is within tolerance of one of
    `variants`, the values by changed methods, and the first such method is named. Otherwise it is
    ``differs``. If `computed` is None, it is ``not_checkable``.

    The tolerance of an exact number is one unit of its last printed digit. That of a simulated
    number is half a unit plus a multiple of the Monte Carlo standard error. The multiple comes from
    a Bonferroni correction, at a family-wise error rate of 1%, for the `family` simulated numbers
    in the same table.

    Examples
    --------
    >>> verdict("1.7607", Value(6.9123), {"censored units omitted": Value(1.76071)}, 1)
    ('explained', 'censored units omitted')
    """
    if computed is None:
        return "not_checkable", None
    if agrees(printed, computed, family):
        return "reproduced", None
    for name, value in variants.items():
        if agrees(printed, value, family):
            return "explained", name
    return "differs", None
