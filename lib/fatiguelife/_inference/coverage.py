"""Whether confidence intervals miss a known true value, with no search for their bounds."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats, Integers
from fatiguelife._inference import pvalues
from fatiguelife._inference.intervals import WALD, Request
from fatiguelife._inference.problem import Problem
from fatiguelife._inference.rejection import Rule, threshold
from fatiguelife._inference.streams import key_source

RESAMPLES = 999


class Misses(NamedTuple):
    """1 where an interval lies wholly above the truth, or wholly below; NaN where there is none."""

    too_high: Floats
    too_low: Floats


def _signs(above: Floats, below: Floats) -> Misses:
    return Misses(*(np.where(np.isnan(gap), np.nan, gap > 0) for gap in (above, below)))


def by_bounds(bounds: Floats, truth: float) -> Misses:
    """`truth` is on the natural scale, as the bounds are."""
    return _signs(bounds[:, 0] - truth, truth - bounds[:, 1])


def by_normal_roots(roots: Floats, request: Request) -> Misses:
    z = -special.ndtri(request.tail)
    return _signs(roots - z, -roots - z)


def by_profiles(
    roots: Floats, problem: Callable[[int], Problem], x: float, request: Request
) -> Misses:
    """A profile interval also spans the truth `x` if it does not reject a local maximum beyond."""
    roots = roots.copy()
    for row in np.flatnonzero(np.abs(roots) > -special.ndtri(request.tail)).tolist():
        own = problem(row)
        beyond = [own.root(other) for other in own.local_maxima() if (x - other) * roots[row] > 0]
        roots[row] = min([roots[row], *beyond], key=abs)
    return by_normal_roots(roots, request)


def by_simulated_roots(
    roots: Floats,
    simulate: Callable[[Integers, Integers, Integers], Floats],
    problem: Callable[[int], Problem],
    x: float,
    request: Request,
) -> Misses:
    """`simulate(rows, keys, numbers)` gives a line of roots under the truth for each of `rows`.

    A row is resampled only until its p-value must exceed the level, which for most is soon.
    """
    count, rows = request.count(lambda: RESAMPLES), np.flatnonzero(~np.isnan(roots))
    keys, level = np.zeros(roots.size, np.int64), threshold(request.tail)
    keys[rows] = key_source(request.rng).integers(2**63, size=rows.size)
    # An interval always holds its estimate, so it can miss only on the side of the root.
    signs, beyond, done = np.where(roots < 0, -1, 1), roots * 0, 0
    while done < count and rows.size:
        numbers = np.arange(done, min(done + min(max(done, 32), 1024), count))
        simulated = simulate(rows, keys[rows], numbers) * signs[rows, None]
        beyond[rows] += pvalues.as_extreme(np.abs(roots[rows]), simulated)
        rows, done = rows[pvalues.share(beyond[rows], count) <= level], done + numbers.size
    shares, missed = pvalues.share(beyond, count), np.zeros(roots.size, bool)
    doubtful = (shares <= level) | (np.abs(roots) > -special.ndtri(request.tail))
    for row in np.flatnonzero(doubtful).tolist():
        rule = Rule(problem(row), int(signs[row]), int(keys[row]), count)
        if shares[row] <= level or not rule.is_simulated(x):
            missed[row] = rule.pvalue(x, shares[row], level) <= level
    return Misses(*((missed & (signs == sign)) + 0 * roots for sign in (1, -1)))


def of_problems(
    problems: Sequence[Problem | None], truth: float, method: str, request: Request
) -> Misses:
    """For separate fits with one quantity, whose true value on the natural scale is `truth`."""
    kept = {row: one for row, one in enumerate(problems) if one is not None}
    bounds, roots = np.full((len(problems), 2), np.nan), np.full(len(problems), np.nan)
    if method in WALD or not kept:
        z = special.ndtri([request.tail, 1 - request.tail])
        for row, one in kept.items():
            if one.has_maximum:
                bounds[row] = one.quantity.wald(one.estimate, one.error, z, method)
        return by_bounds(bounds, truth)
    x = next(iter(kept.values())).quantity.working(truth)
    roots[list(kept)] = [one.root(x) for one in kept.values()]
    if method == "profile":
        return by_profiles(roots, kept.__getitem__, x, request)

    def simulate(rows: Integers, keys: Integers, numbers: Integers) -> Floats:
        pairs = zip(rows.tolist(), keys.tolist(), strict=True)
        return np.array([kept[row].null_roots(x, key, numbers) for row, key in pairs])

    return by_simulated_roots(roots, simulate, kept.__getitem__, x, request)
