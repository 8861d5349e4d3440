"""The mean, conditional reliability, shape formulas and hard regressions, in SciPy fits."""

import itertools
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import fatiguelife as fl
from fatiguelife import simulation
from resampling import report_costs, scipy_fit
from timing import seconds


def new_quantities() -> None:
    for law in ("birnbaum_saunders", "weibull"):
        unit, means, chances = scipy_fit(), [], []
        for n, alpha, censored in itertools.product((10, 30, 100), (0.5, 2.0), (0, 0.4)):
            life = fl.BirnbaumSaunders(alpha)
            end = float(life.quantile(1 - censored))
            times, failed = simulation.draw(life, 3, n, end=end if censored else None)
            for row in np.flatnonzero(fl.fit_many(times, failed).status == fl.Status.OK):
                sample = fl.Sample(times[row], failed[row])
                fit = fl.fit_rival(sample, law) if law == "weibull" else fl.fit(sample)
                means.append(seconds(fit.mean, 2) / unit)
                chances.append(
                    seconds(partial(fit.survival, 1, given=life.quantile(0.2)), 2) / unit
                )
        report_costs(f"an interval for the mean, {law}", means, "10 or less")
        report_costs(f"an interval for a conditional reliability, {law}", chances, "10 or less")


def shape_formula() -> None:
    """125 rows at five stresses, with a fifth censored: B10, a shape and the shape's slope."""
    stress, rng = np.repeat([270, 280, 300, 340, 380], 25), np.random.default_rng(0)
    unit, costs = scipy_fit(), []
    for alpha in (0.3, 0.6, 0.6, 1.2):
        lives = [fl.BirnbaumSaunders(alpha * (s / 270) ** -2, (s / 270) ** -12) for s in stress]
        life = np.array([one.sample(1, rng=rng)[0] for one in lives])
        end = np.quantile(life, 0.8)
        frame = pd.DataFrame({"stress": stress, "time": life.clip(max=end), "failed": life <= end})
        model = fl.regress("time ~ log(stress)", frame, shape="log(stress)", failed="failed")
        asked = [
            partial(model.quantile, 0.1, {"stress": 260}),
            partial(model.interval, "alpha", at={"stress": 270}),
            partial(model.interval, "shape[log(stress)]"),
        ]
        costs += [seconds(one, 2) / unit for one in asked]
    report_costs("an interval with a shape formula, 125 rows", costs, "100 or less")


def student() -> None:
    """The search in NumPy, which a new distribution gets."""
    unit, rng = scipy_fit(), np.random.default_rng(0)
    samples = [fl.BirnbaumSaunders(0.5).sample(n, rng=rng) for n in (10, 30, 100)]
    asked = [partial(fl.fit_rival(one, "student").quantile, 0.1) for one in samples]
    report_costs("an interval for B10, Student-t", [seconds(one, 1) / unit for one in asked], "")


def staircase(rng: np.random.Generator) -> pd.DataFrame:
    """Below a fatigue limit that varies between specimens, a specimen runs out."""
    stress = np.repeat([180, 200, 220, 245], [9, 4, 7, 10])
    life = 3e5 * (stress / 245) ** -3 * fl.BirnbaumSaunders(0.6).sample(30, rng=rng)
    broke = stress > rng.normal(215, 20, 30)
    return pd.DataFrame({"stress": stress, "time": np.where(broke, life, 5e6), "failed": broke})


def inspections(rng: np.random.Generator, alpha: float) -> pd.DataFrame:
    stress, celsius = np.resize([200, 250, 300], 25), np.resize([20, 60], 25)
    medians = 1000 * (stress / 250) ** -4 * np.exp((40 - celsius) / 80)
    found = np.ceil(medians * fl.BirnbaumSaunders(alpha).sample(25, rng=rng) / 400) * 400
    ends = {"lower": np.minimum(found - 400, 2400), "upper": np.where(found > 2400, np.nan, found)}
    return pd.DataFrame({"stress": stress, "celsius": celsius} | ends)


def commands(path: Path) -> None:
    """In elapsed time, with the start of Python and the imports."""
    rng = np.random.default_rng(0)
    files = {
        "a staircase test": ("time ~ log(stress)", [staircase(rng) for _ in range(4)]),
        "25 inspected units": (
            "upper ~ log(stress) + celsius",
            [inspections(rng, alpha) for alpha in (0.5, 0.5, 1.0, 1.5)],
        ),
    }
    for name, (formula, frames) in files.items():
        command = [sys.executable, "-m", "fatiguelife", "analyse", str(path), "--formula", formula]
        run, costs = partial(subprocess.run, command, check=True, capture_output=True), []
        for frame in frames:
            frame.to_csv(path, index=False)
            costs.append(seconds(run, 2, time.perf_counter) / scipy_fit())
        report_costs(f"the whole command on {name}", costs, "250 or less")


if __name__ == "__main__":
    for benchmark in (new_quantities, shape_formula, student):
        benchmark()
    with tempfile.TemporaryDirectory() as folder:
        commands(Path(folder) / "data.csv")
