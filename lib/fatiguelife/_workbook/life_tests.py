"""Life tests under the three censoring schemes that the studies compare."""

from collections.abc import Callable

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._inference.table import Table


def life_tests(
    quantile: Callable[[Floats], Floats],
    rng: np.random.Generator,
    size: int,
    scheme: str,
    n: int,
    censored: float,
) -> Table:
    """Tests of `n` units, `censored` per cent of them suspended on average; times are in order.

    A staggered unit's withdrawal has a hazard proportional to that of its failure.
    """
    ranks, share = np.sort(rng.random((size, n))), censored / 100
    if scheme == "staggered":
        stops = 1 - rng.random((size, n)) ** ((1 - share) / share)
    elif scheme == "type2":
        stops = ranks[:, [round(n * (1 - share)) - 1]]
    else:
        stops = np.array(1 - share)
    seen = np.minimum(ranks, stops)
    order = np.argsort(seen, kind="stable")
    failed = np.take_along_axis(ranks <= stops, order, axis=1)
    end = float(quantile(stops)) if scheme == "type1" else None
    return Table(quantile(np.sort(seen)), failed, np.ones(n), end=end)
