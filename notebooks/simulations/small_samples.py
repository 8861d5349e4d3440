# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: bias, coverage and size in small complete samples
#
# Our own simulation for [the chapter on bias and Bartlett corrections](../01_bias_and_bartlett.ipynb).
# Every method is applied to the same samples, with $\beta = 1$.

# %%
import numpy as np

import fatiguelife as fl
from fatiguelife import simulation
from fatiguelife._inference import complete_intervals
from fatiguelife._inference.resampling import bootstrap, order_statistics
from fatiguelife._inference.table import Table
from fatiguelife._workbook import project

settings = project.settings("small_samples")

# %% tags=["parameters"]
seed = settings["seed"]
replications = settings["replications"]
resamples = settings["resamples"]
grids = settings["grids"]
output = "scratch/small_samples.csv"

# %% [markdown]
# `Fit.interval` would draw new resamples for each method. Calling its formulas directly lets the
# three bootstrap intervals share one set.

# %%
ESTIMATORS = ["ml", "cox_snell", "ng", "bootstrap", "nonparametric_bootstrap", "jackknife"]
TAILS = np.array([0.025, 0.975])


def limits(table, parameter, refits):
    return {
        "asymptotic": complete_intervals.asymptotic(table, parameter, TAILS),
        "bias_corrected": complete_intervals.bias_corrected(table, parameter, TAILS),
        "bootstrap": order_statistics(getattr(refits, parameter), TAILS),
        "bootstrap_t": complete_intervals.bootstrap_t(table, parameter, TAILS, refits),
        "bca": complete_intervals.bca(table, parameter, TAILS, refits),
    }


def replicate(rng, size, n, alpha):
    truth = {"alpha": alpha, "beta": 1.0}
    drawn = simulation.draw(fl.BirnbaumSaunders(alpha), size, n, rng=rng)
    fits, table, outcomes = fl.fit_many(*drawn), Table(*drawn, np.ones(n)), {}
    for method in ESTIMATORS:
        found = fits.estimate(method, resamples=resamples, rng=rng)
        for name, true in truth.items():
            error = getattr(found, name) / true - 1
            outcomes["relative bias", name, method] = error
            outcomes["relative mse", name, method] = error**2
    refits = bootstrap(table, resamples, rng)
    for name, true in truth.items():
        for method, (low, high) in ((m, x.T) for m, x in limits(table, name, refits).items()):
            outcomes["too high", name, method] = low > true
            outcomes["too low", name, method] = high < true
        for method in ("lr", "bartlett", "bootstrap"):
            test = fits.test(**{name: true}, method=method, resamples=resamples, rng=rng)
            outcomes["size", name, method] = test.pvalue <= 0.05
    return outcomes


# %%
results = simulation.run(
    replicate,
    simulation.grid(*project.parsed(grids)),
    replications=replications,
    seed=seed,
    labels=["measure", "parameter", "method"],
    batch=250,
    output=project.root() / output,
    scheduler=project.scheduler(),
)
print(f"{len(results)} results; at most {results.failed.max()} samples of a cell had no estimate.")
