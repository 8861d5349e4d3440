"""The compiled fit against SciPy, across threads and sizes, and the cost of a first use."""

import os
import subprocess
import sys
import tempfile
import time
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
from scipy import stats

import fatiguelife as fl
from fatiguelife import simulation
from fatiguelife._arrays import Bools, Floats
from timing import report, seconds

LIFE = fl.BirnbaumSaunders(0.5)
END = float(LIFE.quantile(0.6))
README_LINES = """
import fatiguelife as fl

fit = fl.fit(fl.Sample.type2([41, 44, 46, 54, 55, 58, 60], n=10))
fit.interval("beta")
fit.quantile(0.10, side="lower")
"""


def scipy_loglik(times: Floats, failed: Bools) -> float:
    model = stats.fatiguelife
    fitted = model.fit(stats.CensoredData.right_censored(times, ~failed), floc=0)
    return model.logpdf(times[failed], *fitted).sum() + model.logsf(times[~failed], *fitted).sum()


def against_scipy() -> None:
    times, failed = simulation.draw(LIFE, 100_000, 50, end=END)
    ours = seconds(lambda: fl.fit_many(times, failed)) / len(times)
    rows = list(zip(times[:50], failed[:50], strict=True))
    data = [stats.CensoredData.right_censored(row, ~flags) for row, flags in rows]
    theirs = seconds(lambda: [stats.fatiguelife.fit(one, floc=0) for one in data], 1) / len(data)
    gain = fl.fit_many(times[:50], failed[:50]).loglik - [scipy_loglik(*row) for row in rows]
    report("one fit, n = 50, 40% censored: ours, SciPy", f"{ours * 1e6:.2f} µs, {theirs:.3f} s")
    report("  ratio", f"{theirs / ours:,.0f}", "20,000 or more")
    report("  smallest gain in log-likelihood over SciPy", f"{gain.min():.1e}", "0 or more")


def threads() -> None:
    batches = [simulation.draw(LIFE, 10_000, 50, end=END, rng=seed) for seed in range(10)] * 10

    def work(workers: int) -> None:
        with ThreadPoolExecutor(workers) as pool:
            list(pool.map(lambda batch: fl.fit_many(*batch).alpha, batches))

    one, two = (seconds(partial(work, workers), clock=time.perf_counter) for workers in (1, 2))
    report("two threads against one", f"{one / two:.2f}", "near 2")


def sizes() -> None:
    for n in (10**4, 10**5, 10**6, 10**7):
        times, failed = simulation.draw(LIFE, 1, n, end=END)
        cost = seconds(partial(fl.fit, fl.Sample(times[0], failed[0])))
        report(f"one sample of {n:,}: time for each unit", f"{cost / n * 1e9:.1f} ns", "level")


def study_memory() -> None:
    def replicate(rng: np.random.Generator, size: int, n: int) -> dict[str, Floats]:
        return {"alpha": fl.fit_many(*simulation.draw(LIFE, size, n, end=END, rng=rng)).alpha}

    for replications in (10**4, 10**6):
        tracemalloc.start()
        simulation.run(replicate, [{"n": 50}], replications=replications, progress=False)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        report(f"a study of {replications:,}: peak memory", f"{peak / 1e6:.1f} MB", "level")


def first_use() -> None:
    command = [sys.executable, "-c", README_LINES]
    with tempfile.TemporaryDirectory() as cache:
        start = partial(subprocess.run, command, env=os.environ | {"NUMBA_CACHE_DIR": cache})
        first, second = (seconds(start, 1, time.perf_counter) for _ in range(2))
    report("the README's three lines: first use, later uses", f"{first:.1f} s, {second:.1f} s")


if __name__ == "__main__":
    for benchmark in (against_scipy, threads, sizes, study_memory, first_use):
        benchmark()
