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
# To measure how often [the audit flags a correct table](../controls/error_rates.ipynb), we need
# many correct tables. This study simulates independent copies of the likelihood ratio column in
# Table 4 of Cysneiros, Cribari-Neto and Araújo (2008), each with the paper's number of
# replications. The column gives the size of the test of $\beta$ for three sample sizes, four shapes
# and four nominal levels.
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
