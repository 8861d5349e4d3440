"""How often the command's own checks speak: by chance, and when they should."""

import warnings
from collections.abc import Callable

import numpy as np
import pandas as pd

import fatiguelife as fl
from timing import report

FILES = 1000
CHANCE = {12: "5%", 60: "1%"}
LAW = fl.BirnbaumSaunders(0.5, 100)


def percent(speaks: Callable[[int], bool]) -> str:
    return f"{np.mean([speaks(seed) for seed in range(FILES)]):.1%}"


def group_is_named(units: int, factor: float) -> str:
    def speaks(seed: int) -> bool:
        group = np.arange(units) % 2
        lives = LAW.sample(units, rng=seed) * factor**group
        frame = pd.DataFrame({"hours": lives.clip(max=200), "failed": lives < 200, "lot": group})
        with warnings.catch_warnings(record=True, action="always") as caught:
            fl.read(frame.assign(lot=frame.lot.map({0: "A", 1: "B"})))
        return bool(caught)

    return percent(speaks)


def law_is_doubted(*, weibull: bool) -> str:
    def speaks(seed: int) -> bool:
        x = np.repeat([0, 1, 2], 20)
        rival = 100 * np.random.default_rng(seed).weibull(2, x.size)
        lives = (rival if weibull else LAW.sample(x.size, rng=seed)) * 2.0**x
        frame = pd.DataFrame({"hours": lives.clip(max=400), "failed": lives < 400, "x": x})
        model = fl.regress("hours ~ x", frame, failed="failed")
        return model.lack_of_fit("distribution", resamples=199, rng=seed).pvalue <= 0.05

    return percent(speaks)


if __name__ == "__main__":
    for units in CHANCE:
        for factor in (1, 1.5, 2):
            name = f"warned of two groups, {units} units, medians in the ratio {factor}"
            report(name, group_is_named(units, factor), CHANCE[units] if factor == 1 else "")
    report("a regression's law is doubted, and is right", law_is_doubted(weibull=False), "5%")
    report("a regression's law is doubted, and is Weibull's", law_is_doubted(weibull=True), "")
