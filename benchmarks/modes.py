"""How often the quick search of a regression's resamples misses a higher peak of the likelihood."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from fatiguelife._general.solver import GLANCE, PATIENCE

import fatiguelife as fl
from timing import report

SAMPLES, RESAMPLES = 12, 100
SHAPES = 2.0, 3.0, 5.0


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


def compare(alpha: float) -> None:
    """Under a hypothesis on the slope that is two standard errors from the estimate."""
    gaps, moved, searches = [], [], (0, GLANCE, PATIENCE)
    for key, model in enumerate(hard_models(alpha, np.random.default_rng(0))):
        problem = model._coefficient("x")
        x = problem.estimate + 2 * problem.error
        null, held = problem.restricted(x).theta[0], problem.held(x)
        *quick, full = (
            problem.solution.null_ratios(null, held, key, np.arange(RESAMPLES), glance)[0]
            for glance in searches
        )
        with np.errstate(invalid="ignore"):
            gaps.append(~np.isclose(quick, full, 0, 1e-4, equal_nan=True))
        observed = problem.root(x) ** 2
        moved.append((np.array(quick) >= observed) != (full >= observed))
    differs, crosses = np.hstack(gaps), np.hstack(moved)
    for name, row in [("one climb", 0), ("the default", 1)]:
        found = f"{differs[row].sum()}, {crosses[row].sum()} of {differs.shape[1]:,}"
        report(f"α = {alpha:g}, {name}: LR differs, and crosses the observed", found)


if __name__ == "__main__":
    for shape in SHAPES:
        compare(shape)
