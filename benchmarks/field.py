"""The cost of default tests and intervals for field data, on the terms of `resampling`."""

import itertools
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

import fatiguelife as fl
from fatiguelife import simulation
from resampling import report_costs, scipy_fit
from timing import seconds

SHARES = np.linspace(0.2, 1, 5)
# For a test that ends at 1: five inspections; five cohorts, of which three enter late; and both.
Plan = dict[str, Any]
DESIGNS: dict[str, Plan] = {
    "inspected": {"end": np.ones(1), "schedule": SHARES},
    "late": {"end": np.ones(5), "entry": (SHARES - 0.4).clip(0) / 2},
    "late and inspected": {"end": np.ones(5), "entry": (SHARES - 0.4).clip(0), "schedule": SHARES},
}


def _measure(name: str, cases: list[tuple[Plan, int, float, float]], known: bool = False) -> None:
    """Three samples for each plan, size, shape and fraction failing; limits for α, β and B10."""
    unit, tests, intervals = scipy_fit(), [], []
    for plan, n, alpha, failing in cases:
        life = fl.BirnbaumSaunders(alpha, 1 / float(fl.BirnbaumSaunders(alpha).quantile(failing)))
        counts = [n // plan["end"].size] * plan["end"].size
        for sample in simulation.fleets(life, 3, counts=counts, **plan).samples:
            try:
                fit = fl.fit(sample, alpha=alpha if known else None, boundary=True)
            except fl.NoEstimateError:
                continue
            truth = 0.1, float(life.quantile(0.1))
            tests.append(seconds(partial(fit.test, quantile=truth)) / unit)
            asked = [partial(fit.interval, "alpha"), partial(fit.interval, "beta")][known:]
            intervals += [seconds(one, 2) / unit for one in [*asked, partial(fit.quantile, 0.1)]]
    report_costs(f"a default test, {name}, in SciPy fits", tests, "1 or less")
    report_costs(f"a default interval, {name}, in SciPy fits", intervals, "2 or less")


def one_sample() -> None:
    for name, plan in DESIGNS.items():
        _measure(name, list(itertools.product([plan], (10, 30, 100), (0.5, 2.0), [0.6])))
    few = [({"end": np.ones(1)}, n, alpha, 7 / n) for n in (100, 10_000) for alpha in (0.5, 2.0)]
    _measure("7 failures of many", few)
    _measure("the same, α known", few, known=True)


def regression() -> None:
    """Samples of 30 and 41 rows with α = 0.5, and limits for α, the slope and B10."""
    for name in ("inspected", "late"):
        unit, rng, costs = scipy_fit(), np.random.default_rng(0), []
        for rows, _ in itertools.product((30, 41), range(2)):
            x, life = np.linspace(-1, 1, rows), fl.BirnbaumSaunders(0.5)
            entry = rng.uniform(0, 0.7, rows) * (name == "late")
            time = np.exp(x) * life.isf(life.sf(entry) * rng.random(rows))
            upper = np.ceil(4 * time) / 4 if name == "inspected" else time
            lower = upper - 0.25 * (name == "inspected")
            ends = {"lower": lower.clip(max=2), "upper": np.where(upper > 2, np.inf, upper)}
            frame = pd.DataFrame({"x": x, "entry": np.exp(x) * entry} | ends)
            model = fl.regress("upper ~ x", frame, lower="lower", entry="entry")
            asked = [partial(model.interval, one) for one in ("alpha", "x")]
            costs += [
                seconds(one, 1) / unit for one in [*asked, partial(model.quantile, 0.1, {"x": 0})]
            ]
        report_costs(f"a default regression interval, {name}, in SciPy fits", costs, "40 or less")


if __name__ == "__main__":
    one_sample()
    regression()
