"""The cost of a resample against NumPy, and of simulated inference against SciPy."""

import itertools
from functools import partial

import numpy as np
import pandas as pd
from scipy import stats

import fatiguelife as fl
from fatiguelife import simulation
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.resampling import bootstrap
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
                table = SampleBatch(
                    *simulation.draw(life, samples, n, end=end), np.ones(n), end=end
                )
                ratios.append(seconds(partial(bootstrap, table, resamples, rng)) / samples / draw)
        spread = f"{np.mean(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})"
        report(f"a resample and its fit, over {n} NumPy normals", spread, "1.5 or less")


def anderson_darling() -> None:
    times = LIFE.sample(100, rng=1)
    ours = seconds(lambda: fl.goodness_of_fit(times, resamples=9999))
    options = {"known_params": {"loc": 0}, "statistic": "ad", "n_mc_samples": 9999}
    theirs = seconds(lambda: stats.goodness_of_fit(stats.fatiguelife, times, **options), 1)
    report("an Anderson–Darling p-value, n = 100: ours, SciPy", f"{ours:.3f} s, {theirs:.1f} s")
    report("  ratio", f"{theirs / ours:,.0f}", "300 or more")


def scipy_fit() -> float:
    """The unit of cost: one censored fit by SciPy, at n = 50."""
    rows = zip(*simulation.draw(LIFE, 10, 50, end=float(LIFE.quantile(0.6))), strict=True)
    data = [stats.CensoredData.right_censored(row, ~flags) for row, flags in rows]
    return seconds(lambda: [stats.fatiguelife.fit(one, floc=0) for one in data]) / len(data)


def report_costs(name: str, costs: list[float], target: str) -> None:
    report(name, f"{np.mean(costs):.2f} ({min(costs):.2f} to {max(costs):.2f})", target)


def one_sample() -> None:
    """Three samples of each size and shape, and limits for α, β and B10."""
    for scheme, censored in [("type2", 0), ("type1", 0.4), ("type2", 0.4), ("staggered", 0.4)]:
        unit, tests, intervals = scipy_fit(), [], []
        for n, alpha in itertools.product((10, 30, 100), (0.5, 2.0)):
            lives, plan = (
                fl.BirnbaumSaunders(alpha).quantile,
                {"scheme": scheme, "censored": censored},
            )
            times, failed, _ = simulation.life_tests(lives, 3, n, **plan)  # type: ignore[arg-type]
            for row in np.flatnonzero(fl.fit_many(times, failed).status == fl.Status.OK):
                fit = fl.fit(fl.Sample(times[row], failed[row]))
                tests.append(seconds(partial(fit.test, beta=1.0)) / unit)
                asked = [partial(fit.interval, "alpha"), partial(fit.interval, "beta")]
                intervals += [
                    seconds(one, 2) / unit for one in [*asked, partial(fit.quantile, 0.1)]
                ]
        name = scheme if censored else "complete"
        report_costs(f"a default test, {name}, in SciPy fits", tests, "1 or less")
        report_costs(f"a default interval, {name}, in SciPy fits", intervals, "2 or less")


def regression() -> None:
    """Samples of 30 and 41 rows, complete and 40% censored, and limits for α, the slope and B10."""
    for alpha in (0.5, 1.9, 3.0):
        unit, rng, costs = scipy_fit(), np.random.default_rng(0), []
        for rows, failing, _ in itertools.product((30, 41), (1.0, 0.6), range(2)):
            x = np.linspace(-1, 1, rows)
            life = np.exp(x) * fl.BirnbaumSaunders(alpha).sample(rows, rng=rng)
            end = np.quantile(life, failing)
            frame = pd.DataFrame({"x": x, "time": life.clip(max=end), "failed": life <= end})
            try:
                model = fl.regress("time ~ x", frame, failed="failed")
            except fl.NoEstimateError:
                continue
            asked = [
                partial(model.interval, "alpha"),
                partial(model.interval, "x"),
                partial(model.quantile, 0.1, {"x": 0}),
            ]
            model.test("x", resamples=1)  # compiles
            costs += [seconds(one, 1) / unit for one in asked]
        report_costs(
            f"a default regression interval, α = {alpha:g}, in SciPy fits", costs, "40 or less"
        )


if __name__ == "__main__":
    for benchmark in (one_resample, anderson_darling, one_sample, regression):
        benchmark()
