"""Pieces for writing one replication of a study."""

import numpy as np
from numpy.typing import ArrayLike

from fatiguelife._arrays import Bools, Floats, Seed
from fatiguelife._data import checks
from fatiguelife._errors import DataError
from fatiguelife._probability.birnbaum_saunders import BirnbaumSaunders


def draw(
    distribution: BirnbaumSaunders,
    size: int,
    n: int,
    *,
    failures: int | None = None,
    end: float | None = None,
    rng: Seed = 0,
) -> tuple[Floats, Bools]:
    """Simulate complete, type I or type II censored samples from a distribution.

    Parameters
    ----------
    distribution
        The true distribution of the lifetimes.
    size, n
        The number of samples, and the number of units in each.
    failures, end
        Stop each test after this many failures (type II), or at this time (type I). Give neither
        for complete samples.
    rng
        A seed or a NumPy Generator.

    Returns
    -------
    times, failed : numpy.ndarray
        Arrays of shape (`size`, `n`), as `fit_many` takes them.
    """
    if failures is not None and end is not None:
        raise DataError("a test stops at `end` or after `failures` failures: give only one")
    times = distribution.sample((size, checks.whole(n, "n")), rng=rng)
    if failures is None:
        stop = np.inf if end is None else checks.positive(end, "end")
        return np.minimum(times, stop), times <= stop
    observed = checks.whole(failures, "failures")
    if observed > n:
        raise DataError(f"failures is {failures}, but there are only {n} units")
    times.sort(axis=1)
    times[:, observed:] = times[:, observed - 1, None]
    return times, np.tile(np.arange(n) < observed, (len(times), 1))


def exceeds(values: ArrayLike, threshold: ArrayLike) -> Floats:
    """Return an array that is 1 where `values` exceed `threshold`, and 0 elsewhere.

    NaN stays NaN, so that `run` counts a replication with no estimate separately.
    """
    difference = np.subtract(values, threshold)
    return np.where(np.isnan(difference), np.nan, difference > 0)
