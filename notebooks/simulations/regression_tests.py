# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: tests of a coefficient in censored regression
#
# For [the last methods chapter](../06_beyond_the_papers.ipynb). The design is the motorettes': four
# temperatures with their stopping times, and log medians on about the fitted Arrhenius line. One
# hypothesis is the true `slope`. The other is that a `batch` covariate, which alternates within each
# temperature, has no effect. Samples with no estimate are left out and counted.

# %%
import numpy as np

from fatiguelife import simulation
from fatiguelife._inference.resampling import stream_key
from fatiguelife._inference.table import Status
from fatiguelife._regression.problem import Solution
from fatiguelife._regression.repeat import Censoring
from fatiguelife._regression.solver import Solver
from fatiguelife._regression.testing import METHODS, run_test
from fatiguelife._workbook import project

settings = project.settings("regression_tests")

# %% tags=["parameters"]
seed = settings["seed"]
replications = settings["replications"]
resamples = settings["resamples"]
grids = settings["grids"]
output = "scratch/regression_tests.csv"

# %%
CELSIUS, ENDS = np.array([150, 170, 190, 220]), np.log([8064, 5448, 1680, 528])
INTERCEPT, SLOPE = -14.2, 10.08


def replicate(rng, size, tested, units, alpha):
    x, ends = np.repeat(1000 / (273.2 + CELSIUS), units), np.repeat(ENDS, units)
    columns = [np.ones(x.size), x, *([np.arange(x.size) % 2] if tested == "batch" else [])]
    matrix, truth = np.column_stack(columns), np.array([SLOPE if tested == "slope" else 0.0])
    solver, last = Solver.of(matrix, np.ones(x.size)), np.eye(len(columns))[-1:]
    y, failed = next(
        Censoring(ends).repetitions(alpha, INTERCEPT + SLOPE * x, stream_key(rng), size)
    )
    peaks = solver.fit(y, failed, solver.least_squares(INTERCEPT + SLOPE * x))
    rejects = np.full((len(METHODS), size), np.nan)
    for row in np.flatnonzero(peaks.status == Status.OK):
        solution = Solution(
            solver, y[row], failed[row], peaks.theta[row], peaks.value[row], matrix, ends
        )
        rejects[:, row] = [
            run_test(solution, last, truth, m, resamples, rng)[1] <= 0.05 for m in METHODS
        ]
    return dict(zip(METHODS, rejects, strict=True))


# %%
results = simulation.run(
    replicate,
    simulation.grid(*project.parsed(grids)),
    replications=replications,
    seed=seed,
    labels=["method"],
    batch=100,
    output=project.root() / output,
    scheduler=project.scheduler(),
)
print(f"{len(results)} results; at most {results.failed.max()} samples of a cell had no estimate.")
