"""Life tests under three censoring schemes, from any distribution."""

from collections.abc import Callable
from typing import Literal, get_args

import numpy as np

from fatiguelife._arrays import Bools, Floats, Seed
from fatiguelife._data import checks
from fatiguelife._errors import DataError

Scheme = Literal["type1", "type2", "staggered"]


def life_tests(
    quantile: Callable[[Floats], Floats],
    size: int,
    n: int,
    *,
    scheme: Scheme,
    censored: float,
    rng: Seed = 0,
) -> tuple[Floats, Bools, float | None]:
    """Simulate right-censored life tests from any distribution.

    Parameters
    ----------
    quantile
        The quantile function of the lifetimes.
    size, n
        The number of tests, and the number of units in each.
    scheme
        ``"type1"`` stops each test at a fixed time, and ``"type2"`` after a fixed number of
        failures. ``"staggered"`` censors each unit at its own random time, with a hazard
        proportional to the hazard of failure (the Koziol–Green model).
    censored
        The expected fraction of units that are censored.
    rng
        A seed or a NumPy Generator.

    Returns
    -------
    times, failed, end
        The arguments of `fit_many`. `end` is None except under type I censoring.

    Examples
    --------
    >>> times, failed, end = life_tests(np.sqrt, 2, 5, scheme="type2", censored=0.4)
    >>> failed.sum(axis=1), end
    (array([3, 3]), None)
    """
    checks.choice(scheme, "scheme", get_args(Scheme))
    shape = checks.whole(size, "size"), checks.whole(n, "n")
    share = 0.0 if censored == 0 else checks.number(censored, "the fraction censored", 0, 1)
    generator = np.random.default_rng(rng)
    ranks = np.sort(generator.random(shape))
    if not share:
        return quantile(ranks), np.ones(shape, bool), None
    if scheme == "staggered":
        stops = 1 - generator.random(shape) ** ((1 - share) / share)
    elif scheme == "type1":
        stops = np.array(1 - share)
    elif failures := round(n * (1 - share)):
        stops = ranks[:, [failures - 1]]
    else:
        raise DataError(
            f"censoring a fraction {share:g} of {n} units leaves no failure at which to stop the "
            "test: censor fewer units"
        )
    seen = np.minimum(ranks, stops)
    failed = np.take_along_axis(ranks <= stops, np.argsort(seen, kind="stable"), axis=1)
    times = quantile(np.sort(seen))
    if scheme != "type1":
        return times, failed, None
    # The quantile of one number and of an array may differ in the last bit.
    end = float(quantile(stops))
    return np.where(failed, np.minimum(times, end), end), failed, end
