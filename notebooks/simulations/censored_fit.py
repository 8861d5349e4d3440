# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: tests of fit under censoring
#
# Rejection rates of 5% bootstrap tests for [the last methods chapter](../06_beyond_the_papers.ipynb).
# `BS` lives measure size, and Weibull lives (`W`) power. Samples with no estimate or with fewer than
# three failures, which `goodness_of_fit` refuses, are left out and counted.

# %%
import numpy as np
from scipy import stats

from fatiguelife import simulation
from fatiguelife._goodness import statistics
from fatiguelife._inference.pvalues import upper_tail
from fatiguelife._inference.resampling import stream_key
from fatiguelife._model.distribution import BirnbaumSaunders
from fatiguelife._workbook import project
from fatiguelife._workbook.life_tests import life_tests

settings = project.settings("censored_fit")

# %% tags=["parameters"]
seed = settings["seed"]
replications = settings["replications"]
resamples = settings["resamples"]
grids = settings["grids"]
output = "scratch/censored_fit.csv"

# %%
WANTED = [(name, 0) for name in statistics.DISTANCES]


def replicate(rng, size, family, shape, scheme, n, censored):
    quantile = BirnbaumSaunders(shape).quantile if family == "BS" else stats.weibull_min(shape).ppf
    table = life_tests(quantile, rng, size, scheme, n, censored)
    observed, rejects = statistics.of_table(table, WANTED), np.full((size, len(WANTED)), np.nan)
    for row in np.flatnonzero(~np.isnan(observed[:, 0]) & (table.failures >= 3)).tolist():
        null = statistics.of_resamples(table, row, WANTED, stream_key(rng), resamples)
        null = null[~np.isnan(null[:, 0])]
        rejects[row] = [
            upper_tail(*pair)[0] <= 0.05 for pair in zip(observed[row], null.T, strict=True)
        ]
    return dict(zip(statistics.DISTANCES, rejects.T, strict=True))


# %%
results = simulation.run(
    replicate,
    simulation.grid(*project.parsed(grids)),
    replications=replications,
    seed=seed,
    labels=["statistic"],
    batch=500,
    output=project.root() / output,
    scheduler=project.scheduler(),
)
print(f"{len(results)} results; at most {results.failed.max()} samples of a cell had no estimate.")
