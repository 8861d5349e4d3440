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
# The simulations behind [the gradient-test chapter](../03_gradient_tests.ipynb). Each replication
# puts $n$ units on test, stops at the $m$-th failure, and applies every test to that sample.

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
# A cell with no `hypothesis` tests the true value, and so measures size. A sample with no finite
# estimate is left out of the rate and counted in `failed`. A negative score statistic does not
# exceed the critical value, so it counts as no rejection; its frequency is recorded too.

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
