# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: the default intervals, computed in full
#
# [The main study](calibrated.ipynb) measures an interval's misses through its test. Here we compute
# the intervals as a user would, with every default, and ask of each sample whether the truth is
# outside the interval exactly when the default test rejects it.

# %%
import numpy as np

import fatiguelife as fl
from fatiguelife import simulation
from fatiguelife._workbook import project
from fatiguelife._workbook.life_tests import life_tests

settings = project.settings("calibrated_direct")

# %% tags=["parameters"]
seed = settings["seed"]
replications = settings["replications"]
grids = settings["grids"]
output = "scratch/calibrated_direct.csv"


# %%
def one_sample(fit, life, rng):
    b10, seed = float(life.quantile(0.1)), int(rng.integers(2**32))
    questions = {
        "alpha": (fit.interval("alpha", rng=seed), life.alpha, {"alpha": life.alpha}),
        "beta": (fit.interval("beta", rng=seed), life.beta, {"beta": life.beta}),
        "B10": (fit.quantile(0.1, rng=seed), b10, {"quantile": (0.1, b10)}),
    }
    found = []
    for interval, truth, null in questions.values():
        missed = not interval.low <= truth <= interval.high
        found += [missed, missed != (fit.test(**null, rng=seed).pvalue <= 0.05)]
    return found


def replicate(rng, size, scheme, n, censored, alpha):
    life = fl.BirnbaumSaunders(alpha)
    table = life_tests(life.quantile, rng, size, scheme, n, censored)
    keys = [
        (name, outcome) for name in ("alpha", "beta", "B10") for outcome in ("missed", "disagrees")
    ]
    found = np.full((size, len(keys)), np.nan)
    for row in np.flatnonzero(table.status == fl.Status.OK):
        found[row] = one_sample(fl.fit(fl.Sample(table.times[row], table.failed[row])), life, rng)
    return dict(zip(keys, found.T, strict=True))


# %%
results = simulation.run(
    replicate,
    simulation.grid(*project.parsed(grids)),
    replications=replications,
    seed=seed,
    labels=["quantity", "outcome"],
    batch=20,
    output=project.root() / output,
    scheduler=project.scheduler(),
)
print(f"{len(results)} results; at most {results.failed.max()} samples of a cell had no estimate.")
