"""Estimates with Monte Carlo errors, for studies that need more than a mean."""

from collections.abc import Mapping

import numpy as np

from fatiguelife._arrays import Bools, Floats


def rate(events: Bools) -> tuple[float, float]:
    """The fraction of `events` that are true, and its standard error.

    Two events of each kind are added to the error alone, so that it is never zero.
    """
    p = (events.sum() + 2) / (events.size + 4)
    return float(events.mean()), float(np.sqrt(p * (1 - p) / events.size))


def quantile(values: Floats, fraction: float) -> tuple[float, float]:
    """A quantile, and an error from the quantiles two binomial standard errors to either side."""
    spread = 2 * np.sqrt(fraction * (1 - fraction) / values.size)
    low, middle, high = np.quantile(values, (fraction + np.array([-spread, 0, spread])).clip(0, 1))
    return float(middle), float(high - low) / 4


def power(excess: Floats, error: Floats | float) -> tuple[float, float]:
    """The `rate` at which a statistic's `excess` over a simulated critical value is positive.

    Its standard error allows for that of the critical value, which is `error`.
    """
    estimate, own = rate(excess > 0)
    return estimate, float(np.hypot(own, np.mean(np.abs(excess) < 2 * error) / 4))


def interval_summary(
    outcomes: Mapping[tuple[str, ...], Floats], **cell: object
) -> dict[tuple[str, ...], tuple[float, float]]:
    """A `summarise` function for `run`, in a study that compares confidence intervals.

    An outcome whose last label is ``"width"`` is summarised by its median, because an interval can
    be unbounded. A negative width marks a sample whose interval was not computed. Any other
    outcome is an event, and is summarised by its `rate`. NaN values are left out of both.

    Examples
    --------
    >>> widths = np.array([2, 3, np.inf, -1])
    >>> interval_summary({("profile", "width"): widths})["profile", "width"][0]
    3.0
    """
    found = {}
    for name, outcome in outcomes.items():
        if not (values := outcome[outcome >= 0]).size:
            found[name] = np.nan, np.nan
        elif name[-1] == "width":
            # Reciprocals are finite where the widths are not.
            middle, error = quantile(1 / values, 0.5)
            found[name] = (1 / middle, error / middle**2) if middle else (np.inf, np.nan)
        else:
            found[name] = rate(values > 0)
    return found
