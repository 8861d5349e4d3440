"""The one rule for choosing between the parametric bootstrap and the χ² approximation.

That approximation needs many failures for each parameter, however many units there are.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from fatiguelife._arrays import Integers
from fatiguelife._data.sample import Sample

ENOUGH_FAILURES = 50  # for each parameter
_SLOW, _TOO_SLOW = 1000, 20_000  # observations


class Size(NamedTuple):
    """`observations` counts what each resample must draw and fit."""

    failures_each: float
    observations: int

    @property
    def is_slow(self) -> bool:
        return self.observations > _SLOW


def observations(sample: Sample, settings: Callable[[], Integers] | None = None) -> int:
    """The failures, and the groups of censored units that differ in age, entry age or setting."""
    if (failures := sample.failures) > _TOO_SLOW:
        return failures
    running = ~sample.failed
    parts = [sample.times, sample.entry, *([] if settings is None else [settings()])]
    ordered = np.array([part[running] for part in parts])
    ordered = ordered[:, np.lexsort(ordered)]
    return failures + int(running.any()) + int(np.diff(ordered).any(axis=0).sum())


def default_method(size: Size, fallback: str) -> tuple[str, str]:
    """The method to use, and a note that says why if it is the large-sample `fallback`."""
    advice = "pass method='calibrated' for the bootstrap"
    if size.failures_each >= ENOUGH_FAILURES and size.is_slow:
        return fallback, (
            "there are enough failures for the chi-squared approximation to the likelihood ratio, "
            f"so it is used; {advice}"
        )
    if size.observations > _TOO_SLOW:
        return fallback, (
            "there are too many distinct observations to resample quickly, so this uses the "
            f"chi-squared approximation, which can be poor with {size.failures_each:.2g} failures "
            f"for each parameter; {advice}"
        )
    return "calibrated", ""
