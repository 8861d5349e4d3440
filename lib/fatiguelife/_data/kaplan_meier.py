"""Product-limit estimates, which assume no distribution."""

from typing import NamedTuple

import numpy as np

from fatiguelife._arrays import Bools, Floats


class Steps(NamedTuple):
    """The survival just after each failure time, and Greenwood's variance of its logarithm."""

    times: Floats
    survival: Floats
    log_variance: Floats

    @property
    def positions(self) -> Floats:
        """Plotting positions: the fraction failed halfway up each step."""
        return 1 - (self.survival + np.append(1.0, self.survival[:-1])) / 2


def tally(
    times: Floats, failed: Bools, counts: Floats, entry: Floats | None = None
) -> tuple[Floats, Floats, Floats, Floats]:
    """The distinct times, with the failures, suspensions and units at risk at each."""
    if entry is not None:  # a unit that left as it entered was never at risk
        counts = counts * (failed | (entry < times))
    distinct, index = np.unique(times, return_inverse=True)
    failures = np.bincount(index, counts * failed).astype(float)
    suspensions = np.bincount(index, counts * ~failed).astype(float)
    leaving = failures + suspensions
    if entry is not None:
        first = np.minimum(np.searchsorted(distinct, entry, side="right"), index)
        leaving -= np.bincount(first, counts, distinct.size + 1)[1:]
    return distinct, failures, suspensions, np.cumsum(leaving[::-1])[::-1]


def kaplan_meier(
    times: Floats, failed: Bools, counts: Floats, entry: Floats | None = None
) -> Steps:
    """With `entry`, it is the survival of units that reached the earliest entry."""
    distinct, failures, _, at_risk = tally(times, failed, counts, entry)
    seen = failures > 0
    failures, at_risk = failures[seen], at_risk[seen]
    with np.errstate(divide="ignore"):
        variance = np.cumsum(failures / (at_risk * (at_risk - failures)))
    return Steps(distinct[seen], np.cumprod(1 - failures / at_risk, dtype=float), variance)


def withdrawals(times: Floats, failed: Bools, counts: Floats) -> tuple[Floats, Floats, Floats]:
    """The suspension times, their units, and the cumulative hazard of being suspended.

    The last hazard is infinite: a unit that outlasts every suspension is never withdrawn.
    """
    distinct, failures, suspensions, at_risk = tally(times, failed, counts)
    seen = suspensions > 0
    with np.errstate(divide="ignore"):
        hazard = -np.cumsum(np.log1p(-suspensions[seen] / (at_risk - failures)[seen]))
    if seen[-1]:
        return distinct[seen], suspensions[seen], hazard
    ends, units = np.append(distinct[seen], np.inf), np.append(suspensions[seen], 0.0)
    return ends, units, np.append(hazard, np.inf)
