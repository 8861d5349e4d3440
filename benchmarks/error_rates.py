"""Error rates in designs that the workbook's studies leave out, through the public functions."""

import warnings
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

import numpy as np

import fatiguelife as fl
from fatiguelife import simulation
from fatiguelife._arrays import Floats
from timing import report

Rng = np.random.Generator


def rounded(rng: Rng, n: int, step: float) -> dict[str, bool]:
    """How often a 5% test of fit rejects the true model."""
    times = np.rint(fl.BirnbaumSaunders(0.3, 100).sample(n, rng=rng) / step) * step
    found = {}
    for name in ("ad", "ks"):
        plain, told = (
            fl.goodness_of_fit(times, name, resolution=given, resamples=199, rng=rng)
            for given in (None, step)
        )
        found[f"{name}, as exact"] = plain.pvalue <= 0.05
        found[f"{name}, with no warning"] = plain.pvalue <= 0.05 and not plain.note
        found[f"{name}, resolution given"] = told.pvalue <= 0.05
    return found


def progressive(rng: Rng, alpha: float) -> dict[str, bool]:
    """How often a 95% limit misses, with 3 of 40 units withdrawn at each of 10 failures."""
    running, failures = fl.BirnbaumSaunders(alpha).sample(40, rng=rng), []
    while running.size:
        failures.append(running.min())
        running = np.delete(running, running.argmin())[3:]
    sample = fl.Sample(failures * 2, [1] * 10 + [0] * 10, counts=[1] * 10 + [3] * 10)
    fit, found = fl.fit(sample), {}
    for name, truth in [("alpha", alpha), ("beta", 1.0)]:
        test = fit.test(**{name: truth}, resamples=399, rng=rng)  # type: ignore[arg-type]
        found[f"{name}, lower"] = test.pvalue <= 0.05 and test.statistic > 0
        found[f"{name}, upper"] = test.pvalue <= 0.05 and test.statistic < 0
    return found


@cache
def true_peak(alpha: float) -> float:
    grid = np.geomspace(1e-2, 1e3, 100_000)
    return float(grid[fl.BirnbaumSaunders(alpha).hazard(grid).argmax()])


def few_failures(rng: Rng, alpha: float, n: int, expected: int) -> dict[str, float]:
    """How often a 95% limit misses, in a type I test."""
    life = fl.BirnbaumSaunders(alpha)
    failures = life.quantile(rng.random(rng.binomial(n, expected / n)) * expected / n)
    fit = fl.fit(fl.Sample.type1(failures, n, float(life.quantile(expected / n))))
    future, peak = (ask(resamples=399, rng=rng) for ask in (fit.prediction, fit.hazard_peak))
    median = fit.test(beta=1.0, resamples=399, rng=rng)
    return {
        "median, lower": median.pvalue <= 0.05 and median.statistic > 0,
        "median, upper": median.pvalue <= 0.05 and median.statistic < 0,
        "prediction, lower": float(life.cdf(future.low)),
        "prediction, upper": float(life.sf(future.high)),
        "hazard peak, lower": peak.low > true_peak(alpha),
        "hazard peak, upper": peak.high < true_peak(alpha),
    }


def measure(
    one: Callable[..., Mapping[str, Any]], cells: Mapping[str, Any], replications: int
) -> None:
    def replicate(rng: Rng, size: int, **cell: Any) -> dict[str, Floats]:
        rows: list[Mapping[str, Any]] = []
        for _ in range(size):
            try:
                rows.append(one(rng, **cell))
            except fl.NoEstimateError:
                rows.append({})
        names = next(row for row in rows if row)
        return {name: np.array([row.get(name, np.nan) for row in rows], float) for name in names}

    options = {"replications": replications, "labels": ["outcome"], "progress": False, "threads": 1}
    for row in simulation.run(replicate, simulation.grid(cells), **options).to_dict("records"):  # type: ignore[arg-type]
        cell = ", ".join(f"{name} {row[name]:g}" for name in cells)
        counted = row["replications"] - row["failed"]
        rate = f"{row['estimate']:.1%} ± {row['mcse']:.1%} of {counted:,}"
        report(f"{one.__name__}, {cell}: {row['outcome']}", rate)


if __name__ == "__main__":
    warnings.simplefilter("ignore", fl.DataWarning)
    measure(rounded, {"n": [30, 100], "step": [1, 2, 5, 10]}, 2000)
    measure(progressive, {"alpha": [0.5, 1.0]}, 10_000)
    measure(few_failures, {"alpha": [0.5, 1.0], "n": [100, 10_000], "expected": [10, 30]}, 2000)
