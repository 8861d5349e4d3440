"""How many digits of a simulated number are worth showing."""

import math

_MOST_PLACES = 12


def places_above_noise(error: float) -> int:
    """Down to the error's first digit, or to its second if the first is 1 or 2."""
    return -math.floor(math.log10(error / 3)) if 0 < error < math.inf else _MOST_PLACES


def rounded(value: float, places: int) -> str:
    """Negative `places` round to tens, hundreds and so on."""
    return f"{round(value, places) if places < 0 else value:z.{max(places, 0)}f}"
