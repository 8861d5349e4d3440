# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: critical values of the goodness-of-fit tests
#
# **Question.** What are the 5% critical values of the tests in
# [the chapter on goodness of fit](../05_goodness_of_fit.ipynb), and how much do they depend on the
# unknown shape $\alpha$?
#
# **Design.** We simulate 10,000 complete samples for each of 9 sample sizes from 10 to 100 and 14
# shapes from 0.1 to 30, and compute 12 statistics. A second set of designs repeats the table of
# Darijani, Zakerzadeh and Torabi (2019).
#
# **Result.** One table cannot serve all shapes for the Anderson–Darling test. With 50 observations
# its critical value rises from 0.75 to 1.92 over these shapes. The modified statistic, which
# standardises the normal scores, varies less, from 0.60 to 0.75. The critical value of Vasicek's
# entropy test hardly changes, staying between 0.799 and 0.808.

# %% [markdown]
# ## Method
#
# The true median is $\beta = 1$. The entropy tests reject when the statistic is below the critical
# value, and the other tests when it is above.

# %%
import numpy as np

import fatiguelife as fl
from fatiguelife import notebook, simulation

study = notebook.Study("fit_critical_values")

# %% tags=["parameters"]
seed = study.settings["seed"]
replications = study.settings["replications"]
grids = study.settings["grids"]
output = "scratch/fit_critical_values.csv"

# %%
notebook.check_parameters()

# %% [markdown]
# The `corrected` table covers every statistic, with the default window, for many shapes. The
# `paper` table follows Darijani, Zakerzadeh and Torabi (2019), and covers the five entropy
# statistics for each window at $\alpha = 1$.
#
# The `paper` table is simulated both by the stated method and by the changed method (labelled
# `re-enacted`) that [reproduces the printed values](../audits/darijani2019.ipynb). The changed
# method computes the normal scores from the *true* parameters, and does not standardise them. It
# also replaces the fifth statistic by Vasicek's with the weights
# $1, \dots, 1, 2, \dots, 2, 1, \dots, 1$, which is a constant multiple of Vasicek's own.


# %%
ENTROPIES = ["vasicek", "ebrahimi", "van_es", "correa", "alizadeh"]
OTHERS = ["ks", "cvm", "ad", "ks_modified", "cvm_modified", "ad_modified", "meintanis"]


def re_enacted(values, wanted):
    """The entropy statistics of values that have not been standardised."""
    spacings = [("vasicek" if name == "alizadeh" else name, m) for name, m in wanted]
    factors = [4 ** (m / values.shape[1]) if name == "alizadeh" else 1 for name, m in wanted]
    spread = values.std(axis=1, ddof=1, keepdims=True)
    return simulation.score_statistics(values, spacings) * spread * factors


def replicate(rng, size, table, n, alpha):
    times = fl.BirnbaumSaunders(alpha).sample((size, n), rng=rng)
    if table == "corrected":
        window = min(round(n**0.5), (n - 1) // 2)
        wanted = [(name, window) for name in ENTROPIES] + [(name, None) for name in OTHERS]
    else:
        wanted = [(name, m) for name in ENTROPIES for m in range(1, min(n // 2, 8) + 1)]
    found = {"stated": simulation.fit_statistics(fl.fit_many(times), wanted)}
    if table == "paper":
        found["re-enacted"] = re_enacted((times - 1) / np.sqrt(times) / alpha, wanted)
    return {
        (reading, *statistic): values[:, k]
        for reading, values in found.items()
        for k, statistic in enumerate(wanted)
    }


def summarise(outcomes, **cell):
    return {
        key: simulation.quantile(values, 0.05 if key[1] in ENTROPIES else 0.95)
        for key, values in outcomes.items()
    }


# %%
results = study.run(
    replicate,
    grids,
    replications=replications,
    seed=seed,
    labels=["reading", "statistic", "window"],
    summarise=summarise,
    output=output,
)
study.headline("5% point", ["statistic"], table="corrected", statistic=["ad", "vasicek"])

# %% [markdown]
# ## Results
#
# The file [fit_critical_values.csv](../../reports/simulations/fit_critical_values.csv) has all the
# results.

# %% tags=["folded"]
from fatiguelife import plots
from fatiguelife.notebook import figures

NAMES = {
    "ad": "Anderson–Darling",
    "ad_modified": "modified Anderson–Darling",
    "vasicek": "Vasicek",
    "alpha": "true shape α",
}

# %% tags=["figure", "front"]
axes = plots.performance(
    results,
    "alpha",
    figures.panels(3),
    series="n",
    panels="statistic",
    where={
        "table": "corrected",
        "n": [10, 25, 50, 100],
        "statistic": ["ad", "ad_modified", "vasicek"],
    },
    label="5% critical value",
    names=NAMES,
)
figures.present(axes, "The critical values of three tests against the shape, for four sample sizes")
study.save(axes, "critical-values.pdf")

# %% [markdown]
# **Figure.** The 5% critical values of three tests against the true shape. Each panel has its own
# vertical scale. The bars reach 1.96 Monte Carlo standard errors on either side.

# %% tags=["folded"]
table = simulation.ResultsTable(
    results,
    rows="alpha",
    columns="n",
    where={"table": "corrected", "statistic": "ad", "n": [10, 15, 25, 50, 100]},
    names=NAMES,
    caption="Critical values of the 5% Anderson–Darling test.",
)
study.save(table, "critical-values.md")
table
