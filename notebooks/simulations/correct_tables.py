# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: tables that are known to be correct
#
# **Question.** How much do correct tables of simulated rates differ from one another by chance? We
# need many such tables to measure how often
# [the audit flags a correct table](../controls/error_rates.ipynb).
#
# **Design.** We simulate 200 independent copies of the likelihood ratio column in Table 4 of
# Cysneiros, Cribari-Neto and Araújo (2008), each with the paper's 10,000 replications. The column
# gives the size of the test of the median $\beta$ for three sample sizes, four shapes and four
# nominal levels. We do this twice: with new random numbers for each shape, and with the same ones
# reused for all shapes.
#
# **Result.** An entry varies between copies as its Monte Carlo standard error says it should: the
# ratio of its standard deviation to that error averages 1.01. But reusing the random numbers makes
# the entries move together. For 5% tests, the sizes at the two smallest shapes then have a
# correlation of 0.94 or more, whereas with new random numbers it is within 0.05 of zero.

# %% [markdown]
# ## Method
#
# A paper may draw new random numbers for each shape, as we do, or use common random numbers for all
# shapes. Common random numbers make the Monte Carlo errors of the entries correlated, so we
# simulate both cases.

# %%
import numpy as np
from scipy import stats

import fatiguelife as fl
from fatiguelife import notebook

study = notebook.Study("correct_tables")

# %% tags=["parameters"]
seed = study.settings["seed"]
replications = study.settings["replications"]
grids = study.settings["grids"]
output = "scratch/correct_tables.csv"

# %%
notebook.check_parameters()

# %%
CRITICAL = {level: stats.chi2.isf(level / 100, 1) for level in (10, 5, 1, 0.5)}


def replicate(rng, size, numbers, n, copies):
    outcomes = {}
    for copy in range(copies):
        scores = rng.standard_normal((size, n))
        for alpha in (0.1, 0.5, 1.0, 2.0):
            if numbers == "new":
                scores = rng.standard_normal((size, n))
            half = alpha / 2 * scores
            fits = fl.fit_many((half + np.sqrt(half * half + 1)) ** 2)
            statistic = fits.test(beta=1, method="lr").statistic
            outcomes |= {(copy, alpha, level): statistic > c for level, c in CRITICAL.items()}
    return outcomes


# %%
results = study.run(
    replicate,
    grids,
    replications=replications,
    seed=seed,
    labels=["copy", "alpha", "level"],
    output=output,
)
study.headline("size of 5% tests", ["numbers", "n"], level=5)

# %% [markdown]
# ## Results
#
# The file [correct_tables.csv](../../reports/simulations/correct_tables.csv) has all the results.

# %% tags=["folded"]
import pandas as pd

from fatiguelife import plots, simulation
from fatiguelife.notebook import figures

NAMES = {
    "alpha": "α",
    "new": "new random numbers",
    "reused": "reused random numbers",
    "numbers": "random numbers",
    "copy": "copy {}",
}
sizes = results.query("level == 5")

# %% tags=["figure", "front"]
axes = plots.performance(
    sizes,
    "alpha",
    figures.panels(2, sharey=True),
    series="copy",
    panels="numbers",
    where={"n": 25, "copy": range(5)},
    label="size (%)",
    percent=True,
    names=NAMES,
)
figures.present(
    axes,
    "Five copies of the simulated size against the shape, with new and with reused random numbers",
)
study.save(axes, "copies.pdf")

# %% [markdown]
# **Figure.** The size of the 5% test with 25 observations, in the first five copies. With reused
# random numbers, a copy that is high at one shape tends to be high at the others. The bars reach
# 1.96 Monte Carlo standard errors on either side.

# %% tags=["folded"]
rows = []
for (numbers, n), part in sizes.groupby(["numbers", "n"]):
    copies = part.pivot(index="copy", columns="alpha", values="estimate")
    for alpha, r in copies.corr().iloc[0, 1:].items():
        rows.append((numbers, n, alpha, r, (1 - r**2) / np.sqrt(len(copies))))
correlations = pd.DataFrame(rows, columns=["numbers", "n", "alpha", "estimate", "mcse"])
table = simulation.ResultsTable(
    correlations,
    rows=["numbers", "n"],
    columns="alpha",
    names=NAMES,
    caption="The correlation, over the copies, between the size of the 5% test at α = 0.1 and at each other shape.",
)
study.save(table, "copies.md")
table
