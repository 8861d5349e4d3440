# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: critical values of the tests of fit
#
# The 5% points for [the goodness-of-fit chapter](../05_goodness_of_fit.ipynb), with $\beta = 1$.
# An entropy test rejects below its critical value, and any other above.

# %%
import numpy as np

import fatiguelife as fl
from fatiguelife import simulation
from fatiguelife._goodness import statistics
from fatiguelife._inference.table import Table
from fatiguelife._workbook import project
from fatiguelife._workbook.summaries import quantile

settings = project.settings("fit_critical_values")

# %% tags=["parameters"]
seed = settings["seed"]
replications = settings["replications"]
grids = settings["grids"]
output = "scratch/fit_critical_values.csv"

# %% [markdown]
# The `corrected` table has every statistic, with the default window, for many shapes. The `paper`
# table has the entropy statistics for each window at $\alpha = 1$, both as stated and re-enacted:
# on the scores under the *true* parameters, not standardised. Its fifth statistic is there
# Vasicek's with the weights $1, \dots, 1, 2, \dots, 2, 1, \dots, 1$, which is a constant multiple.


# %%
def re_enacted(scores, wanted):
    spacings = [("vasicek" if name == "alizadeh" else name, m) for name, m in wanted]
    factors = [4 ** (m / scores.shape[1]) if name == "alizadeh" else 1 for name, m in wanted]
    return np.exp(statistics.entropies(scores, spacings)) * factors / np.sqrt(2 * np.pi * np.e)


def replicate(rng, size, table, n, alpha):
    times, failed = simulation.draw(fl.BirnbaumSaunders(alpha), size, n, rng=rng)
    if table == "corrected":
        window = statistics.default_window(n)
        wanted = [(name, window * (name in statistics.ENTROPIES)) for name in statistics.NAMES]
    else:
        wanted = [(name, m) for name in statistics.ENTROPIES for m in range(1, min(n // 2, 8) + 1)]
    found = {"stated": statistics.of_table(Table(times, failed, np.ones(n)), wanted)}
    if table == "paper":
        found["re-enacted"] = re_enacted((times - 1) / np.sqrt(times) / alpha, wanted)
    return {
        (reading, name, window or None): values[:, k]
        for reading, values in found.items()
        for k, (name, window) in enumerate(wanted)
    }


def summarise(outcomes, **cell):
    return {
        key: quantile(values, 0.05 if key[1] in statistics.ENTROPIES else 0.95)
        for key, values in outcomes.items()
    }


# %%
results = simulation.run(
    replicate,
    simulation.grid(*project.parsed(grids)),
    replications=replications,
    seed=seed,
    labels=["reading", "statistic", "window"],
    summarise=summarise,
    output=project.root() / output,
    scheduler=project.scheduler(),
)
print(f"{len(results)} results; at most {results.failed.max()} samples of a cell had no estimate.")
