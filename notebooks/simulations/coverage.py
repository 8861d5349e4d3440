# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: coverage of confidence intervals under type I censoring
#
# This study repeats the simulation of Desmond, Cintora and Singh (2013) for
# [the chapter on regression](../04_loglinear_regression.ipynb). Each replication simulates $n$
# lifetimes with $\gamma = \log\beta = 0$, and censors them at the fixed time that gives the stated
# percentage of censoring on average. It then draws parametric bootstrap samples from the fitted
# model, censors them at the same time, and fits each one.

# %%
import numpy as np
from scipy import stats

import fatiguelife as fl
from fatiguelife import notebook, simulation

study = notebook.Study("coverage")

# %% tags=["parameters"]
seed = study.settings["seed"]
replications = study.settings["replications"]
resamples = study.settings["resamples"]
grids = study.settings["grids"]
output = "scratch/coverage.csv"

# %%
notebook.check_parameters()

# %% [markdown]
# Some samples have no finite maximum likelihood estimate. They are left out, and counted in the
# column `failed`. A bootstrap sample with no estimate is treated as follows.
#
# - If its likelihood has no finite maximum, its estimates count as infinite.
# - If it has no failures, its estimate of the median counts as infinite. Its shape is undefined
#   (labelled `lost`), and counts against the coverage of both confidence bounds.
# - If it has no spread, its estimate of $\alpha$ is 0.
#
# The results whose `treatment` is not `main` show how much these choices matter.


# %%
def covers(misses):
    return 1 - misses.too_high - misses.too_low


def finite_resamples_cover(estimates, truth):
    """Whether the percentile interval covers the truth, if the infinite estimates are dropped."""
    kept = np.count_nonzero(np.isfinite(estimates), axis=1)
    below = np.count_nonzero(estimates < truth, axis=1)
    depth = np.maximum((kept + 1) // 40, 1)
    return (below >= depth) & (kept - below >= depth)


def replicate(rng, size, alpha, n, censored):
    life = fl.BirnbaumSaunders(alpha)
    end = float(life.quantile(1 - censored / 100))
    times, failed = simulation.draw(life, size, n, end=end, rng=rng)
    fits = fl.fit_many(times, failed, end=end)
    refits, found = fits.resample(resamples, rng=rng), {}
    shapes = refits.alpha
    for name, truth, estimates in [("alpha", alpha, shapes), ("beta", 1.0, refits.beta)]:
        found["wald", name, "main"] = covers(fits.misses(**{name: truth}, method="wald"))
        found["bootstrap", name, "main"] = covers(
            fits.misses(**{name: truth}, method="bootstrap", resamples=refits)
        )
        found["bootstrap", name, "finite resamples"] = finite_resamples_cover(estimates, truth)
    found["profile", "beta", "main"] = inside = covers(fits.misses(beta=1.0, method="profile"))
    found["unbounded resamples", "beta", "main"] = np.isinf(shapes).mean(axis=1)
    found["lost resamples", "beta", "main"] = np.isnan(shapes).mean(axis=1)
    outcomes = {key: np.where(fits.status == fl.Status.OK, found[key], np.nan) for key in found}
    for row in np.flatnonzero(fits.status == fl.Status.UNBOUNDED):
        held = fl.fit(fl.Sample(times[row], failed[row]), beta=1.0)
        inside[row] = 2 * (fits.supremum[row] - held.loglik) <= stats.chi2.isf(0.05, 1)
    return outcomes | {("profile", "beta", "unbounded kept"): inside}


# %%
results = study.run(
    replicate,
    grids,
    replications=replications,
    seed=seed,
    labels=["method", "parameter", "treatment"],
    batch=100,
    output=output,
)
study.headline(
    "coverage", ["parameter", "method"], method=["wald", "bootstrap", "profile"], treatment="main"
)
