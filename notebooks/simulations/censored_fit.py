# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: goodness-of-fit tests under censoring
#
# This study measures the rejection rates of goodness-of-fit tests with parametric bootstrap
# $p$-values, at the 5% level, for [chapter 6](../06_beyond_the_papers.ipynb). Birnbaum–Saunders
# lifetimes (`BS`) give the size, and Weibull lifetimes (`W`) give the power. The function
# `goodness_of_fit` refuses samples with no estimate or with fewer than three failures, so these are
# left out and counted.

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
