# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: size and power of the gradient tests
#
# **Question.** Do the gradient tests have a more accurate size than the likelihood ratio, Wald and
# score tests in type II censored samples?
#
# **Design.** We repeat the simulations of Lemonte and Ferrari (2011) for
# [the chapter on gradient tests](../03_gradient_tests.ipynb), with 10,000 samples for each design.
# The main designs for the size have 20 or 40 units, up to 50% of them censored, and five shapes
# from 0.1 to 1. Further designs measure power.
#
# **Result.** In those designs they do, on average. For 5% tests of the shape, the mean size is 4.3%
# for the gradient test, 4.8% for the adjusted gradient test and 6.4% for the likelihood ratio test.
# For the median it is 4.5% for the gradient test and 6.1% for the likelihood ratio test. The Wald
# test, on the parameters' natural scales, and the score test reject far too often: their mean sizes
# lie between 8.5% and 12.0%.

# %% [markdown]
# ## Method
#
# Each replication simulates a type II censored sample, in which $n$ units are tested until the
# $m$th failure, and applies every test to it.

# %%
from scipy import stats

import fatiguelife as fl
from fatiguelife import notebook, simulation

study = notebook.Study("gradient_tests")

# %% tags=["parameters"]
seed = study.settings["seed"]
replications = study.settings["replications"]
grids = study.settings["grids"]
output = "scratch/gradient_tests.csv"

# %%
notebook.check_parameters()

# %% [markdown]
# A design with no `hypothesis` tests the true value, and so measures the size. A sample with no
# finite estimate is left out of the rate and counted in the column `failed`. A negative score
# statistic does not exceed the critical value, so the null hypothesis is not rejected. We also
# record how often the score statistic is negative.

# %%
CRITICAL = {level: stats.chi2.isf(level / 100, 1) for level in (10, 5)}
METHODS = {
    "alpha": ["lr", "gradient", "adjusted_gradient", "wald", "score"],
    "beta": ["lr", "gradient", "wald", "score"],
}


def replicate(rng, size, tested, n, censored, alpha, beta=1.0, hypothesis=None):
    truth = fl.BirnbaumSaunders(alpha, beta)
    failures = round(n * (100 - censored) / 100)
    fits = fl.fit_many(*simulation.draw(truth, size, n, failures=failures, rng=rng))
    null = {tested: hypothesis or getattr(truth, tested)}
    found = {method: fits.test(**null, method=method).statistic for method in METHODS[tested]}
    outcomes = {
        (method, level): simulation.exceeds(statistic, critical)
        for method, statistic in found.items()
        for level, critical in CRITICAL.items()
    }
    return outcomes | {("score_negative", None): simulation.exceeds(-found["score"], 0)}


# %%
results = study.run(
    replicate,
    grids,
    replications=replications,
    seed=seed,
    labels=["method", "level"],
    output=output,
)
study.headline("size of 5% tests", ["tested", "method"], level=5, hypothesis=None)

# %% [markdown]
# ## Results
#
# The file [gradient_tests.csv](../../reports/simulations/gradient_tests.csv) has all the results.

# %% tags=["folded"]
from fatiguelife import plots
from fatiguelife.notebook import figures

NAMES = {
    "lr": "likelihood ratio",
    "adjusted_gradient": "adjusted gradient",
    "wald": "Wald",
    "alpha": "α",
    "censored": "{}% censored",
}
TESTED = {"alpha": "test of the shape", "beta": "test of the median"}
# A run with no design for power has no column `hypothesis`.
sizes = results.assign(hypothesis=results.get("hypothesis")).replace({"tested": TESTED})
sizes = sizes[sizes.hypothesis.isna() & (sizes.level == 5)]

# %% tags=["figure", "front"]
axes = plots.performance(
    sizes,
    "censored",
    figures.panels(2, 2, height=2.5, sharey=True),
    panels=["tested", "n"],
    where={"alpha": 0.5, "n": [20, 40], "method": METHODS["alpha"]},
    nominal=0.05,
    label="size (%)",
    percent=True,
    names=NAMES,
    colours=figures.METHOD_COLOURS,
)
figures.present(
    axes,
    "The size of five tests against the percentage censored, for two parameters and two sample sizes",
)
study.save(axes, "sizes.pdf")

# %% [markdown]
# **Figure.** The size of 5% tests when $\alpha = 0.5$. The adjusted gradient test exists only for
# the shape. The bars reach 1.96 Monte Carlo standard errors on either side.

# %% tags=["folded"]
table = simulation.ResultsTable(
    sizes,
    rows=["tested", "n", "censored"],
    columns="method",
    where={"alpha": 0.5, "method": METHODS["alpha"]},
    names=NAMES,
    percent=True,
    caption="The size of nominal 5% tests when α = 0.5.",
)
study.save(table, "sizes.md")
table
