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
# **Question.** Do goodness-of-fit tests with parametric bootstrap $p$-values keep their size when
# the sample is censored, and can they detect Weibull lifetimes? The tests are those of
# [chapter 6](../06_beyond_the_papers.ipynb).
#
# **Design.** We apply three tests at the 5% level to 10,000 samples for each design, with 40% of
# the units censored under a type I, type II or staggered scheme. Birnbaum–Saunders samples of 20 or
# 50 units give the size. Weibull samples of 50 units, with a shape of 2, give the power.
#
# **Result.** The tests are accurate or conservative: their sizes run from 2.0% to 5.4%. Their power
# is modest. It is 32% to 44% for the Anderson–Darling test, 40% to 42% for Cramér–von Mises and 24%
# to 36% for Kolmogorov–Smirnov.

# %% [markdown]
# ## Method
#
# The function `goodness_of_fit` refuses samples with no estimate or with fewer than three failures,
# so these are left out and counted.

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

# %% [markdown]
# ## Results
#
# The file [censored_fit.csv](../../reports/simulations/censored_fit.csv) has all the results.

# %% tags=["folded"]
from fatiguelife import plots
from fatiguelife.notebook import figures

NAMES = {
    "ks": "Kolmogorov–Smirnov",
    "cvm": "Cramér–von Mises",
    "ad": "Anderson–Darling",
    "type1": "type I",
    "type2": "type II",
    "BS": "Birnbaum–Saunders",
    "W": "Weibull",
}

# %% tags=["figure", "front"]
axes = plots.performance(
    results,
    ["scheme", "n", "shape"],
    figures.panels(height=4.4),
    series="statistic",
    where={"family": "BS"},
    nominal=0.05,
    label="size (%)",
    percent=True,
    names=NAMES,
)
figures.present(axes, "The size of three tests of fit, with a line for each censored design")
study.save(axes, "rejection-rates.pdf")

# %% [markdown]
# **Figure.** The size of the tests, with a line at the nominal 5%. They are most conservative under
# staggered censoring. The bars reach 1.96 Monte Carlo standard errors on either side.

# %% tags=["folded"]
table = simulation.ResultsTable(
    results,
    rows=["family", "scheme", "n", "shape"],
    columns="statistic",
    names=NAMES,
    percent=True,
    caption="Rejection rates of 5% tests of fit: the size for Birnbaum–Saunders lifetimes, and the power for Weibull lifetimes.",
)
study.save(table, "rejection-rates.md")
table
