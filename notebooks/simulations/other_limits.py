# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: limits for B10 from accelerated tests and from inspections
#
# For [the last methods chapter](../06_beyond_the_papers.ipynb). An `accelerated` test has the motorettes'
# design, and its B10 life is wanted at 130 °C, below every temperature tested. In an `inspected` test each
# unit is looked at four times, evenly spaced up to the time by which 80% fail. An interval misses when its
# test rejects the truth. Samples with no estimate are left out and counted.

# %%
import numpy as np
from scipy import special

import fatiguelife as fl
from fatiguelife import simulation
from fatiguelife._inference import pvalues
from fatiguelife._inference.resampling import stream_key
from fatiguelife._inference.targets import Target
from fatiguelife._regression.problem import RegressionProblem, Solution
from fatiguelife._regression.repeat import Censoring
from fatiguelife._regression.solver import Solver
from fatiguelife._workbook import project

settings = project.settings("other_limits")

# %% tags=["parameters"]
seed = settings["seed"]
replications = settings["replications"]
resamples = settings["resamples"]
grids = settings["grids"]
output = "scratch/other_limits.csv"

# %%
CELSIUS, ENDS = np.array([150, 170, 190, 220]), np.log([8064, 5448, 1680, 528])
LINE = np.array([-14.2, 10.08])


def terms(celsius):
    return np.column_stack([np.ones(len(celsius)), 1000 / (273.2 + np.array(celsius))])


def accelerated(rng, size, n, alpha):
    """For each method, the p-values against a higher and a lower B10."""
    matrix, ends = terms(np.repeat(CELSIUS, n // 4)), np.repeat(ENDS, n // 4)
    truth = (terms([130]) @ LINE).item() + np.log(fl.BirnbaumSaunders(alpha).quantile(0.1))
    solver = Solver.of(matrix, np.ones(n))
    y, failed = next(Censoring(ends).repetitions(alpha, matrix @ LINE, stream_key(rng), size))
    peaks = solver.fit(y, failed, solver.least_squares(matrix @ LINE))
    profile, calibrated = np.full((2, size, 2), np.nan)
    for row in np.flatnonzero(peaks.status == fl.Status.OK):
        one = Solution(
            solver, y[row], failed[row], peaks.theta[row], peaks.value[row], matrix, ends
        )
        one, scale = one.facing(terms([130]))
        problem = RegressionProblem(one, Target.quantile(0.1), scale.item())
        root, null = problem.root(truth), problem.null_roots(truth, stream_key(rng), resamples)
        profile[row] = special.ndtr([-root, root])
        calibrated[row] = [pvalues.calibrated(root, null, side)[0] for side in ("greater", "less")]
    return {"profile": profile, "calibrated": calibrated}


def inspected(rng, size, n, alpha):
    life = fl.BirnbaumSaunders(alpha)
    visits = np.append(np.linspace(0, life.quantile(0.8), 5), np.inf)
    profile, truth = np.full((size, 2), np.nan), (0.1, float(life.quantile(0.1)))
    for row, counts in enumerate(rng.multinomial(n, np.diff(life.cdf(visits)), size)):
        try:
            fit = fl.fit(fl.Sample.intervals(visits[:-1], visits[1:], counts))
        except fl.NoEstimateError:
            continue
        p = fit.test(quantile=truth, method="lr", alternative="greater").pvalue
        profile[row] = p, 1 - p
    return {"profile": profile}


def replicate(rng, size, test, n, alpha):
    found = {"accelerated": accelerated, "inspected": inspected}[test](rng, size, n, alpha)
    return {
        (method, outcome): np.where(np.isnan(p), np.nan, p <= 0.025)
        for method, both in found.items()
        for outcome, p in zip(["too high", "too low"], both.T, strict=True)
    }


# %%
results = simulation.run(
    replicate,
    simulation.grid(*project.parsed(grids)),
    replications=replications,
    seed=seed,
    labels=["method", "outcome"],
    batch=100,
    output=project.root() / output,
    scheduler=project.scheduler(),
)
print(f"{len(results)} results; at most {results.failed.max()} samples of a cell had no estimate.")
