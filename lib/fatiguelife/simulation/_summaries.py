"""Estimates with Monte Carlo errors, for studies that need more than a mean."""

from collections.abc import Mapping

import numpy as np

from fatiguelife._arrays import Bools, Floats


def rate(events: Bools) -> tuple[float, float]:
    """Return the proportion of `events` that are true, and its Monte Carlo standard error.

    The standard error is computed after adding two true and two false events, so that it is never
    zero. The proportion itself is not adjusted.
    """
    p = (events.sum() + 2) / (events.size + 4)
    return float(events.mean()), float(np.sqrt(p * (1 - p) / events.size))


def quantile(values: Floats, fraction: float) -> tuple[float, float]:
    """Return the `fraction` quantile of `values`, and its Monte Carlo standard error.

    The standard error is a quarter of the distance between the sample quantiles that lie two
    binomial standard errors to either side of `fraction`.
    """
    spread = 2 * np.sqrt(fraction * (1 - fraction) / values.size)
    low, middle, high = np.quantile(values, (fraction + np.array([-spread, 0, spread])).clip(0, 1))
    return float(middle), float(high - low) / 4


def power(excess: Floats, error: Floats | float) -> tuple[float, float]:
    """Return the power of a test with a simulated critical value, and its standard error.

    `excess` holds each replication's statistic minus the critical value, and the power is the
    proportion that are positive. `error` is the Monte Carlo standard error of the critical value,
    which the standard error of the power allows for.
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
