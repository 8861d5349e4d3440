"""The cost of a resample against NumPy, and of simulated inference against SciPy."""

from functools import partial

import numpy as np
from scipy import stats

import fatiguelife as fl
from fatiguelife import simulation
from fatiguelife._inference.resampling import bootstrap
from fatiguelife._inference.table import Table
from timing import report, seconds

LIFE = fl.BirnbaumSaunders(0.5)


def one_resample() -> None:
    """Over the shapes and the censoring of the coverage study."""
    rng, samples, resamples = np.random.default_rng(0), 50, 2000
    for n in (20, 30, 50, 70, 100):
        normals = np.empty((resamples, n))
        draw = seconds(partial(rng.standard_normal, out=normals), 50)
        ratios = []
        for alpha in (0.25, 0.5, 1.0):
            for failing in (0.4, 0.6, 0.8):
                life = fl.BirnbaumSaunders(alpha)
                end = float(life.quantile(failing))
                table = Table(*simulation.draw(life, samples, n, end=end), np.ones(n), end=end)
                ratios.append(seconds(partial(bootstrap, table, resamples, rng)) / samples / draw)
        spread = f"{np.mean(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})"
        report(f"a resample and its fit, over {n} NumPy normals", spread, "2 or less")


def anderson_darling() -> None:
    times = LIFE.sample(100, rng=1)
    ours = seconds(lambda: fl.goodness_of_fit(times, resamples=9999))
    options = {"known_params": {"loc": 0}, "statistic": "ad", "n_mc_samples": 9999}
    theirs = seconds(lambda: stats.goodness_of_fit(stats.fatiguelife, times, **options), 1)
    report("an Anderson–Darling p-value, n = 100: ours, SciPy", f"{ours:.3f} s, {theirs:.1f} s")
    report("  ratio", f"{theirs / ours:,.0f}", "300 or more")


def calibrated() -> None:
    times, failed = simulation.draw(LIFE, 10, 100, end=float(LIFE.quantile(0.6)))
    rows = list(zip(times, failed, strict=True))
    data = [stats.CensoredData.right_censored(row, ~flags) for row, flags in rows]
    theirs = seconds(lambda: [stats.fatiguelife.fit(one, floc=0) for one in data])
    fits = [fl.fit(fl.Sample(*row)) for row in rows]
    work = {
        "test of α": lambda fit: fit.test(alpha=0.5),
        "test of β": lambda fit: fit.test(beta=1.0),
        "interval for α": lambda fit: fit.interval("alpha"),
        "interval for β": lambda fit: fit.interval("beta"),
        "interval for B10": lambda fit: fit.quantile(0.1),
    }
    for name, one in work.items():
        ours = sum(seconds(partial(one, fit)) for fit in fits)
        target = "1 or less" if "test" in name else "10 or less"
        report(
            f"a calibrated {name}, n = 100, in censored SciPy fits", f"{ours / theirs:.2f}", target
        )


if __name__ == "__main__":
    for benchmark in (one_resample, anderson_darling, calibrated):
        benchmark()
