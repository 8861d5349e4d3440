# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: which corrected test has the most accurate size?
#
# The sizes of the corrected tests in
# [the chapter on adjusted profile likelihoods](../02_adjusted_profile.ipynb) are too close together
# to be ranked with 10,000 replications. This study repeats the two smaller sample sizes in Tables 2
# and 4 of Cysneiros, Cribari-Neto and Araújo (2008) with many more replications, so that
# [the paper's claims](../claims/cysneiros2008.ipynb) can be judged.

# %%
from scipy import stats

import fatiguelife as fl
from fatiguelife import notebook, simulation

study = notebook.Study("close_sizes")

# %% tags=["parameters"]
seed = study.settings["seed"]
replications = study.settings["replications"]
grids = study.settings["grids"]
output = "scratch/close_sizes.csv"

# %%
notebook.check_parameters()

# %% [markdown]
# If an adjusted profile likelihood has no local maximum, the sample is left out of that method's
# rates and counted in the column `failed`.

# %%
CRITICAL = {level: stats.chi2.isf(level / 100, 1) for level in (10, 5, 1)}
METHODS = ["lr", "cox_reid", "barndorff_nielsen", "bartlett"]


def replicate(rng, size, tested, n, alpha):
    truth = fl.BirnbaumSaunders(alpha)
    fits, null = fl.fit_many(truth.sample((size, n), rng=rng)), {tested: getattr(truth, tested)}
    found = {method: fits.test(**null, method=method).statistic for method in METHODS}
    return {
        (method, level): simulation.exceeds(statistic, critical)
        for method, statistic in found.items()
        for level, critical in CRITICAL.items()
    }


# %%
results = study.run(
    replicate,
    grids,
    replications=replications,
    seed=seed,
    labels=["method", "level"],
    output=output,
)
study.headline("size of 5% tests", ["tested", "method"], level=5, n=10)
