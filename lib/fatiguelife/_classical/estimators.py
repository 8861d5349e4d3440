"""Point estimators other than the maximum of the likelihood. Each gives (α, β) for every row."""

from collections.abc import Callable
from functools import partial
from typing import Literal, get_args

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats, Seed
from fatiguelife._classical import adjusted, expansions
from fatiguelife._data import checks
from fatiguelife._errors import DataError
from fatiguelife._inference.results import Estimate
from fatiguelife._inference.streams import stream_key
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.resampling import bootstrap
from fatiguelife._progress import counting

Estimator = Literal[
    "ml",
    "cox_snell",
    "ng",
    "bootstrap",
    "nonparametric_bootstrap",
    "jackknife",
    "cox_reid",
    "barndorff_nielsen",
    "moments",
    "moments_reduced",
    "moments_jackknife",
    "from_li_1",
    "from_li_2",
    "from_li_3",
    "from_li_4",
]
Pair = tuple[Floats, Floats]

_MOST_UNITS = 30_000  # the jackknife's time grows with its square
_CHUNK = 2**18  # times held at once


def _ml(times: Floats) -> Pair:
    batch = SampleBatch(
        np.ascontiguousarray(times), np.ones(times.shape, bool), np.ones(times.shape[1])
    )
    return batch.where_estimated(batch.free.alpha), batch.where_estimated(batch.free.beta)


def _deviations(times: Floats, beta: Floats) -> Floats:
    """√(t/β) − √(β/t), which is α times the normal score."""
    return (times - beta[:, None]) / np.sqrt(times) / np.sqrt(beta[:, None])


def _with_best_alpha(times: Floats, beta: Floats) -> Pair:
    return np.sqrt((_deviations(times, beta) ** 2).mean(axis=1)), beta


def _moments(times: Floats) -> Pair:
    """Match the means of T and 1/T."""
    return _with_best_alpha(times, np.sqrt(times.mean(axis=1)) / np.sqrt((1 / times).mean(axis=1)))


def _reduced(base: Callable[[Floats], Pair], times: Floats) -> Pair:
    """The correction of Ng, Kundu and Balakrishnan (2003)."""
    (alpha, beta), n = base(times), times.shape[1]
    alpha = alpha * n / (n - 1)
    return alpha, beta / (1 + alpha**2 / (4 * n))


def _jackknife(base: Callable[[Floats], Pair], times: Floats) -> Pair:
    n = times.shape[1]
    if n < 3:
        raise DataError("the jackknife needs at least three units: use method='cox_snell'")
    without = sum(np.array(base(np.delete(times, unit, axis=1))) for unit in range(n))
    alpha, beta = n * np.array(base(times)) - (n - 1) * without / n
    return alpha, beta


def _root_ratio(times: Floats) -> Floats:
    return np.sqrt(times).sum(axis=1) / (1 / np.sqrt(times)).sum(axis=1)


def _normal_positions(n: int) -> Floats:
    return special.ndtri(np.arange(1, n + 1) / (n + 1))


def _from_li_2(times: Floats) -> Pair:
    """The median, and the α that matches the variance."""
    beta = np.median(times, axis=1)
    spread = (times / beta[:, None]).var(axis=1, ddof=1)
    return np.sqrt(2 * spread / (1 + np.sqrt(1 + 5 * spread))), beta


def _from_li_3(times: Floats) -> Pair:
    """The median of the slopes that the points of a probability plot make with its centre."""
    beta, positions = np.median(times, axis=1), _normal_positions(times.shape[1])
    off_centre = positions != 0
    slopes = _deviations(np.sort(times), beta)[:, off_centre] / positions[off_centre]
    return np.median(slopes, axis=1), beta


def _from_li_4(times: Floats) -> Pair:
    """Sums over the middle 90% of the sample."""
    n = times.shape[1]
    kept = slice((n + 10) // 20, n - (n + 10) // 20)
    middle = np.sort(times)[:, kept]
    squares = (_deviations(middle, np.median(times, axis=1)) ** 2).sum(axis=1)
    return np.sqrt(squares / (_normal_positions(n)[kept] ** 2).sum()), _root_ratio(middle)


_FROM_TIMES: dict[str, Callable[[Floats], Pair]] = {
    "ng": partial(_reduced, _ml),
    "jackknife": partial(_jackknife, _ml),
    "moments": _moments,
    "moments_reduced": partial(_reduced, _moments),
    "moments_jackknife": partial(_jackknife, _moments),
    "from_li_1": lambda times: _with_best_alpha(times, _root_ratio(times)),
    "from_li_2": _from_li_2,
    "from_li_3": _from_li_3,
    "from_li_4": _from_li_4,
}


def _units(batch: SampleBatch, method: str) -> Floats:
    """A column for each unit."""
    most = _MOST_UNITS if "jackknife" in method or "bootstrap" in method else 10**7
    if batch.n > most:
        raise DataError(f"method={method!r} takes at most {most:,} units: use method='cox_snell'")
    return np.repeat(batch.times, batch.counts.astype(int), axis=1)


def _resampled_units(times: Floats, resamples: int, rng: Seed) -> Floats:
    """A resample that repeats one time has α = 0, and that time for β."""
    generator, (rows, n) = np.random.default_rng(stream_key(rng)), times.shape
    starts, fits = np.repeat(np.arange(rows) * n, resamples)[:, None], []
    with counting(starts.size) as advance:
        for start in np.array_split(starts, -(-starts.size * n // _CHUNK)):
            drawn = times.take(start + generator.integers(n, size=(len(start), n)))
            parameters = SampleBatch(drawn, np.ones(drawn.shape, bool), np.ones(n)).parameters
            fits.append((parameters.alpha, parameters.beta))
            advance(len(start))
    return np.concatenate(fits, axis=1).reshape(2, rows, resamples)


def _bootstrap_corrected(
    batch: SampleBatch, method: str, resamples: int, rng: Seed
) -> Estimate[Floats]:
    """Twice the estimate, less the mean of the resamples' estimates."""
    if method == "bootstrap":
        refits = bootstrap(batch, resamples, rng)
        again = np.array([refits.alpha, refits.beta])
    else:
        again = _resampled_units(_units(batch, method), resamples, rng)
    with np.errstate(invalid="ignore"):  # rows without an estimate
        alpha, beta = 2 * np.array(batch.free[:2]) - again.mean(axis=2)
        of_alpha, of_beta = map(batch.where_estimated, again.std(axis=2) / np.sqrt(resamples))
    return Estimate(alpha, beta, method, (of_alpha, of_beta))


def estimate(batch: SampleBatch, method: str, resamples: int, rng: Seed) -> Estimate[Floats]:
    checks.choice(method, "method", get_args(Estimator))
    if method != "ml":
        batch.require_known_times(f"method={method!r}", "use method='ml'")
    if method not in ("ml", *adjusted.METHODS):
        batch.require_complete(f"method={method!r}", "use method='ml' or 'barndorff_nielsen'")
    if "bootstrap" in method:
        return _bootstrap_corrected(batch, method, checks.whole(resamples, "resamples", 2), rng)
    alpha, beta = batch.free[:2]
    with np.errstate(all="ignore"):  # rows without an estimate
        if method in adjusted.METHODS:
            alpha, beta = (
                adjusted.adjusted_profile(batch, name, method, 0.0).estimate
                for name in ("alpha", "beta")
            )
        elif method == "cox_snell":
            of_alpha, of_beta = expansions.relative_biases(alpha, batch.n)
            alpha, beta = alpha * (1 - of_alpha), beta * (1 - of_beta)
        elif method != "ml" and batch.n > 1:
            alpha, beta = _FROM_TIMES[method](_units(batch, method))
    return Estimate(batch.where_estimated(alpha), batch.where_estimated(beta), method)
