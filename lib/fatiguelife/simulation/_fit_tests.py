"""Tests of fit for many samples at once."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from fatiguelife._arrays import Floats, Seed
from fatiguelife._data import checks
from fatiguelife._errors import DataError
from fatiguelife._fits.many import Fits
from fatiguelife._goodness import statistics as named
from fatiguelife._inference.pvalues import upper_tail
from fatiguelife._inference.status import Status
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.resampling import repetitions
from fatiguelife._progress import counting

Asked = Iterable[str | tuple[str, int | None]]


def _wanted(statistics: Asked, n: int) -> list[tuple[str, int]]:
    wanted = []
    for asked in [statistics] if isinstance(statistics, str) else statistics:
        name, window = (asked, None) if isinstance(asked, str) else asked
        if checks.choice(name, "statistic", named.NAMES) not in named.ENTROPIES:
            if window is not None:
                raise DataError(
                    f"a window applies only to the entropy statistics, and not to {name!r}"
                )
            window = 0
        elif window is None:
            window = named.default_window(n)
        elif checks.whole(window, "window") > n // 2:
            raise DataError(f"window must be at most half the sample size, {n // 2}")
        wanted.append((name, int(window)))
    if not wanted or n < 3:
        raise DataError("give at least one statistic, and samples of at least three units")
    return wanted


def _in_order(batch: SampleBatch) -> SampleBatch:
    """The kernel needs each row's suspensions in order of time."""
    if batch.complete or (np.diff(batch.times) >= 0).all():
        return batch
    order = np.argsort(batch.times, kind="stable")
    failed = np.take_along_axis(batch.failed, order, axis=1)
    return SampleBatch(np.sort(batch.times), failed, batch.counts, end=batch.end)


def fit_statistics(fits: Fits, statistics: Asked) -> Floats:
    """Compute the statistics of `goodness_of_fit` for many samples at once.

    Parameters
    ----------
    fits
        The result of `fit_many`.
    statistics
        A list of the statistics' names. An entropy statistic may be given as a pair (name, window).

    Returns
    -------
    numpy.ndarray
        A row for each sample and a column for each statistic. The row is NaN for a sample with no
        estimate or with fewer than three failures.

    Examples
    --------
    >>> from fatiguelife import fit_many
    >>> fit_statistics(fit_many([[1, 2, 4, 5, 9]]), ["ad", ("vasicek", 2)]).shape
    (1, 2)
    """
    batch = fits._batch
    wanted = _wanted(statistics, batch.times.shape[1])
    for name in (name for name, _ in wanted if name not in named.DISTANCES):
        batch.require_complete(f"the statistic {name!r}", "use 'ad', 'cvm' or 'ks'")
    found = named.of_batch(_in_order(batch), wanted)
    found[(batch.failures < 3) | (batch.status != Status.OK)] = np.nan
    return found


def fit_pvalues(fits: Fits, statistics: Asked, *, resamples: int = 999, rng: Seed = 0) -> Floats:
    """Return parametric bootstrap p-values for `fit_statistics`, in an array of the same shape.

    `fits` and `statistics` are as in `fit_statistics`. Each sample is resampled `resamples` times,
    and all its statistics use the same resamples. `rng` is a seed or a NumPy Generator.
    """
    batch = fits._batch
    asked = [statistics] if isinstance(statistics, str) else list(statistics)
    wanted, observed = _wanted(asked, batch.times.shape[1]), fit_statistics(fits, asked)
    count, generator = checks.whole(resamples, "resamples"), np.random.default_rng(rng)
    sign = np.array([-1 if name in named.ENTROPIES else 1 for name, _ in wanted])
    pvalues = np.full(observed.shape, np.nan)
    rows = np.flatnonzero(~np.isnan(observed).all(axis=1))
    keys = generator.integers(2**63, size=rows.size)
    with counting(rows.size * count):
        for part, drawn in repetitions(
            batch, rows, batch.parameters.at(rows), keys, np.arange(count)
        ):
            null = (sign * named.of_repetitions(drawn, wanted)).reshape(part.size, count, -1)
            pvalues[rows[part]] = upper_tail(sign * observed[rows[part]], null.swapaxes(1, 2))[0]
    return np.where(np.isnan(observed), np.nan, pvalues)


def score_statistics(scores: ArrayLike, statistics: Asked) -> Floats:
    """Compute goodness-of-fit statistics directly from normal scores, without fitting a model.

    `scores` has one sample in each row. `statistics`, and the array that is returned, are as in
    `fit_statistics`. ``"ad"``, ``"cvm"`` and ``"ks"`` compare each row with the standard normal
    distribution. The others standardise the row first, and so are tests of normality.
    """
    values = checks.as_floats(scores, "scores")
    if values.ndim != 2:
        raise DataError(f"scores must have a sample in each row, but has shape {values.shape}")
    checks.require(np.isfinite(values), values, "scores", "a score must be finite")
    return named.of_scores(values, _wanted(statistics, values.shape[1]))
