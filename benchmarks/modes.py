"""How often the quick search of a regression's resamples misses a higher maximum."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

import fatiguelife as fl
from fatiguelife._arrays import Floats
from fatiguelife._general import search
from fatiguelife._general.fits import likelihood_ratios
from fatiguelife._general.problem import ModelProblem
from fatiguelife._general.solution import both_fits
from timing import report

SAMPLES, RESAMPLES = 12, 100
SHAPES = 2.0, 3.0, 5.0, 10.0


def hard_models(alpha: float, rng: np.random.Generator) -> Iterator[fl.Regression]:
    """Fits to 30 or 41 units, with two or four coefficients, and none or 40% suspended."""
    for rows, terms in [(30, "x"), (41, "x"), (30, "x + C(batch)"), (41, "x + C(batch)")]:
        for failing in (1.0, 0.6):
            for _ in range(SAMPLES):
                frame = pd.DataFrame({"x": rng.standard_normal(rows), "batch": np.arange(rows) % 3})
                life = np.exp(frame.x) * fl.BirnbaumSaunders(alpha).sample(rows, rng=rng)
                end = life.quantile(failing)
                frame = frame.assign(time=life.clip(upper=end), failed=life <= end)
                try:
                    yield fl.regress(f"time ~ {terms}", frame, failed="failed")
                except fl.NoEstimateError:
                    continue


def ratios(problem: ModelProblem, x: float, key: int) -> tuple[Floats, Floats]:
    """LR for each resample, by the default search and then after 60 restarts of each fit."""
    solution, held, numbers = problem.solution, problem.held(x), np.arange(RESAMPLES)
    null = problem.restricted(x).theta[0]
    ((_, model, data),) = solution.draw(null, key, numbers)
    fits = both_fits(model, data, null, held)
    quick = likelihood_ratios(*fits)
    for found, on in zip(fits, (None, held), strict=True):
        search.restart(model, data, found, numbers, on, search.RESTARTS)
    return quick, likelihood_ratios(*fits)


def compare(alpha: float) -> None:
    """Under a hypothesis on the slope that is two standard errors from the estimate."""
    differs, crosses, total = 0, 0, 0
    for key, model in enumerate(hard_models(alpha, np.random.default_rng(0))):
        problem = model._parameter("x")
        x = problem.estimate + 2 * problem.error
        (quick, full), observed = ratios(problem, x, key), problem.root(x) ** 2
        differs += int(np.sum(~np.isclose(quick, full, 0, 1e-4, equal_nan=True)))
        crosses += int(np.sum((quick >= observed) != (full >= observed)))
        total += RESAMPLES
    report(
        f"α = {alpha:g}: LR differs, and crosses the observed", f"{differs}, {crosses} of {total:,}"
    )


if __name__ == "__main__":
    for shape in SHAPES:
        compare(shape)
