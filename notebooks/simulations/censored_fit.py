# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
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
from scipy import stats

import fatiguelife as fl
from fatiguelife import notebook, simulation

study = notebook.Study("censored_fit")

# %% tags=["parameters"]
seed = study.settings["seed"]
replications = study.settings["replications"]
resamples = study.settings["resamples"]
grids = study.settings["grids"]
output = "scratch/censored_fit.csv"

# %%
notebook.check_parameters()

# %%
DISTANCES = ["ks", "cvm", "ad"]


def replicate(rng, size, family, shape, scheme, n, censored):
    lives = fl.BirnbaumSaunders(shape).quantile if family == "BS" else stats.weibull_min(shape).ppf
    design = {"scheme": scheme, "censored": censored / 100}
    times, failed, end = simulation.life_tests(lives, size, n, **design, rng=rng)
    fits = fl.fit_many(times, failed, end=end)
    pvalues = simulation.fit_pvalues(fits, DISTANCES, resamples=resamples, rng=rng)
    return dict(zip(DISTANCES, 1 - simulation.exceeds(pvalues.T, 0.05), strict=True))


# %%
results = study.run(
    replicate,
    grids,
    replications=replications,
    seed=seed,
    labels=["statistic"],
    batch=500,
    output=output,
)
study.headline("5% tests reject", ["family", "statistic"])
