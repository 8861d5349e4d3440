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
# **Question.** Which of the corrected tests in
# [the chapter on adjusted profile likelihoods](../02_adjusted_profile.ipynb) has the most accurate
# size? Their sizes are too close together to be ranked with 10,000 replications.
#
# **Design.** We repeat the two smaller sample sizes, 10 and 25, in Tables 2 and 4 of Cysneiros,
# Cribari-Neto and Araújo (2008), so that [the paper's claims](../claims/cysneiros2008.ipynb) can be
# judged. Each of four shapes has 250,000 complete samples.
#
# **Result.** Bartlett's correction is the most accurate on average, for both parameters and both
# sample sizes. With ten observations, its size for the shape differs from 5% by 0.17 percentage
# points, averaged over the shapes. The difference is 0.32 for Cox and Reid's adjustment, 0.41 for
# Barndorff-Nielsen's and 2.79 for the uncorrected likelihood ratio test.

# %% [markdown]
# ## Method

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

# %% [markdown]
# ## Results
#
# The file [close_sizes.csv](../../reports/simulations/close_sizes.csv) has all the results.

# %% tags=["folded"]
from fatiguelife import plots
from fatiguelife.notebook import figures

NAMES = {
    "lr": "likelihood ratio",
    "cox_reid": "Cox–Reid",
    "barndorff_nielsen": "Barndorff-Nielsen",
    "bartlett": "Bartlett",
    "alpha": "true shape α",
}
TESTED = {"alpha": "test of the shape", "beta": "test of the median"}
sizes = results.query("level == 5").replace({"tested": TESTED})

# %% tags=["figure", "front"]
axes = plots.performance(
    sizes,
    "alpha",
    figures.panels(2, 2, height=2.4, sharey=True),
    panels=["tested", "n"],
    where={"n": [10, 25], "method": METHODS[1:]},
    nominal=0.05,
    label="size (%)",
    percent=True,
    names=NAMES,
    colours=figures.METHOD_COLOURS,
)
figures.present(
    axes,
    "The size of three corrected tests against the shape, for two parameters and two sample sizes",
)
study.save(axes, "sizes.pdf")

# %% [markdown]
# **Figure.** The size of the three corrected 5% tests. The uncorrected test, whose size is at least
# 5.7%, is in the table. The bars reach 1.96 Monte Carlo standard errors on either side.

# %% tags=["folded"]
table = simulation.ResultsTable(
    sizes,
    rows=["tested", "n", "alpha"],
    columns="method",
    names=NAMES,
    percent=True,
    caption="The size of nominal 5% tests.",
)
study.save(table, "sizes.md")
table
