# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: the default intervals, computed in full
#
# The default (calibrated) method is a parametric bootstrap of the signed likelihood root.
# [Its main study](calibrated.ipynb) measures the coverage of a confidence interval indirectly, by
# testing the true value. This study checks that short cut. It computes the intervals as a user
# would, with all the default settings, and records for each sample whether the true value lies
# outside the interval exactly when the default test rejects it.

# %%
import numpy as np

import fatiguelife as fl
from fatiguelife import notebook, simulation

study = notebook.Study("calibrated_direct")

# %% tags=["parameters"]
seed = study.settings["seed"]
replications = study.settings["replications"]
grids = study.settings["grids"]
output = "scratch/calibrated_direct.csv"

# %%
notebook.check_parameters()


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
    design = {"scheme": scheme, "censored": censored / 100}
    times, failed, _ = simulation.life_tests(life.quantile, size, n, **design, rng=rng)
    keys = [
        (name, outcome) for name in ("alpha", "beta", "B10") for outcome in ("missed", "disagrees")
    ]
    found = np.full((size, len(keys)), np.nan)
    for row in np.flatnonzero(fl.fit_many(times, failed).status == fl.Status.OK):
        found[row] = one_sample(fl.fit(fl.Sample(times[row], failed[row])), life, rng)
    return dict(zip(keys, found.T, strict=True))


# %%
results = study.run(
    replicate,
    grids,
    replications=replications,
    seed=seed,
    labels=["quantity", "outcome"],
    batch=20,
    output=output,
)
study.headline("95% intervals", ["outcome"])
