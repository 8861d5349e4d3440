"""Error rates in designs that the workbook's studies leave out, through the public functions.

Give the names of some designs to measure only those.
"""

import sys
import warnings
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

import fatiguelife as fl
from fatiguelife import simulation
from fatiguelife._arrays import Floats
from fatiguelife._inference import coverage
from fatiguelife._inference.intervals import Request
from fatiguelife._model.quantities.hazard_peak import HAZARD_PEAK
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


def rounded_and_censored(rng: Rng, n: int, scheme: str) -> dict[str, bool]:
    """The same with steps of 20, a median of 100 and about 40% censored."""
    lives = fl.BirnbaumSaunders(0.5, 100).sample(n, rng=rng)
    ends: Any = {"I": 120, "II": np.quantile(lives, 0.6), "staggered": rng.uniform(40, 220, n)}
    ends = ends[scheme]
    times = np.maximum(np.rint(np.minimum(lives, ends) / 20), 1) * 20
    sample = fl.Sample(times, lives <= ends)
    return {"ad": fl.goodness_of_fit(sample, resolution=20, resamples=99, rng=rng).pvalue <= 0.05}


def own_inspections(rng: Rng, gaps: str, end: float) -> dict[str, bool]:
    """The same for 200 units that are not inspected at the same ages."""
    lives = fl.BirnbaumSaunders(0.5, 100).sample(200, rng=rng)
    two = np.repeat([12.0, 60.0], 100)[:, None] * np.ones(200)
    visits = np.cumsum(two if gaps == "12 or 60" else rng.uniform(10, 50, two.shape), axis=1)
    lower = np.max(visits, axis=1, where=visits <= np.minimum(lives, end)[:, None], initial=0)
    upper = np.min(visits, axis=1, where=visits > lives[:, None], initial=np.inf)
    sample = fl.Sample.intervals(lower, np.where(upper <= end, upper, np.inf))
    return {"ad": fl.goodness_of_fit(sample, resamples=99, rng=rng).pvalue <= 0.05}


def many_groups(rng: Rng, groups: int) -> dict[str, bool]:
    """How often a 5% test rejects one true shape, in 90 groups of 6 or 51 groups of 10."""
    lives = list(fl.BirnbaumSaunders(0.5, 100).sample((groups, {90: 6, 51: 10}[groups]), rng=rng))
    return {
        "default": fl.compare(lives, "shape", resamples=19, rng=rng).pvalue <= 0.05,
        "chi-squared": fl.compare(lives, "shape", method="lr").pvalue <= 0.05,
    }


def coarse_inspections(rng: Rng, alpha: float) -> dict[str, bool]:
    """How often a 5% test rejects a true formula, for 24 units inspected at wide gaps."""
    x = np.arange(24) % 3
    medians = 95 * np.exp(-0.45 * x)
    lives, gaps = medians * fl.BirnbaumSaunders(alpha).sample(24, rng=rng), medians / 5
    lower = np.minimum(np.floor(lives / gaps), 6) * gaps
    upper = np.where(lives < 6 * gaps, lower + gaps, np.inf)
    model = fl.regress("upper ~ x", pd.DataFrame({"upper": upper, "x": x}), lower=lower)
    return {"lack of fit": model.lack_of_fit(resamples=99, rng=rng).pvalue <= 0.05}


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
    future, request = fit.prediction(resamples=399, rng=rng), Request(0.95, "both", 399, rng)
    peak = coverage.of_problems(
        [fit._ask(HAZARD_PEAK, None)], true_peak(alpha), "calibrated", request
    )
    median = fit.test(beta=1.0, resamples=399, rng=rng)
    return {
        "median, lower": median.pvalue <= 0.05 and median.statistic > 0,
        "median, upper": median.pvalue <= 0.05 and median.statistic < 0,
        "prediction, lower": float(life.cdf(future.low)),
        "prediction, upper": float(life.sf(future.high)),
        "hazard peak, lower": peak.too_high[0],
        "hazard peak, upper": peak.too_low[0],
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
        cell = ", ".join(f"{name} {row[name]}" for name in cells)
        counted = row["replications"] - row["failed"]
        rate = f"{row['estimate']:.1%} ± {row['mcse']:.1%} of {counted:,}"
        report(f"{one.__name__}, {cell}: {row['outcome']}", rate)


DESIGNS: list[tuple[Callable[..., Mapping[str, Any]], dict[str, Any], int]] = [
    (rounded, {"n": [30, 100], "step": [1, 2, 5, 10]}, 2000),
    (rounded_and_censored, {"n": [50, 200], "scheme": ["I", "II", "staggered"]}, 2000),
    (own_inspections, {"gaps": ["12 or 60", "10 to 50"], "end": [180, 10_000]}, 2000),
    (many_groups, {"groups": [90, 51]}, 2000),
    (coarse_inspections, {"alpha": [0.1, 0.2]}, 2000),
    (progressive, {"alpha": [0.5, 1.0]}, 10_000),
    (few_failures, {"alpha": [0.5, 1.0], "n": [100, 10_000], "expected": [10, 30]}, 2000),
]

if __name__ == "__main__":
    warnings.simplefilter("ignore", fl.DataWarning)
    for design in DESIGNS:
        if design[0].__name__ in sys.argv[1:] or not sys.argv[1:]:
            measure(*design)
