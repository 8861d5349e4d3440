"""How many digits of a computed number to show beside the printed one."""

import math
from decimal import Decimal

from fatiguelife._rounding import places_above_noise, rounded
from fatiguelife.audit._verdicts import Value, within

_MOST_PLACES_ADDED = 12


def _places(printed: str, own_mcse: float | None, extra: int) -> int:
    places = max(extra - int(Decimal(printed).as_tuple().exponent), 0)
    return min(places, places_above_noise(own_mcse)) if own_mcse else places


def digits(value: float, printed: str, own_mcse: float | None = None) -> str:
    """`value` to the precision of `printed`, or to less if that much would be noise."""
    return "" if math.isnan(value) else rounded(value, _places(printed, own_mcse, 0))


def with_tolerance(printed: str, computed: Value, allowed: float) -> tuple[str, str]:
    """A value and its tolerance as text, from which the comparison comes out as it did.

    The value has two places more than `printed`, unless they are noise. A close call gets as many
    more as it needs.
    """
    if not math.isfinite(computed.value):
        return "" if math.isnan(computed.value) else str(computed.value), ""
    least = _places(printed, computed.own_mcse, 2)
    if not math.isfinite(allowed):
        return rounded(computed.value, least), ""
    agreed = within(printed, computed.value, allowed)
    for places in range(least, least + _MOST_PLACES_ADDED):
        value, limit = rounded(computed.value, places), rounded(allowed, places)
        margin = Decimal(limit) - abs(Decimal(printed) - Decimal(value))
        if margin and (margin > 0) == agreed:
            return value, f"{Decimal(limit).normalize():f}"
    return repr(float(computed.value)), repr(float(allowed))  # a tie to the last bit
