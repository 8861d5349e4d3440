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
# This study repeats the simulations of Lemonte and Ferrari (2011) for
# [the chapter on gradient tests](../03_gradient_tests.ipynb). Each replication simulates a type II
# censored sample, in which $n$ units are tested until the $m$th failure, and applies every test to
# it.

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
