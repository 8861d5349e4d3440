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
# This study simulates the 5% critical values for
# [the chapter on goodness of fit](../05_goodness_of_fit.ipynb), with $\beta = 1$. The entropy tests
# reject when the statistic is below the critical value, and the other tests when it is above.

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
