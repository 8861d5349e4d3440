# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: coverage of intervals under type I censoring
#
# The simulation behind [the regression chapter](../04_loglinear_regression.ipynb). Each replication
# runs $n$ units until the time by which the stated share would still be running on average, with
# $\gamma = \log\beta = 0$. It then repeats that test under the fitted model, with the same stopping
# time, and fits every repetition.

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
# A sample with no finite estimate is left out and counted in `failed`. A resample whose likelihood
# is unbounded counts as an infinite estimate, as the median of one with no failure does. The shape
# of that one is `lost`, and counts against both limits. One with no spread has $\alpha = 0$. The
# outcomes whose `treatment` is not `main` measure how much these choices matter.


# %%
def covers(misses):
    return 1 - misses.too_high - misses.too_low


def finite_resamples_cover(estimates, truth):
    """The percentile interval, if the infinite estimates are dropped. They are sorted last."""
    kept = np.isfinite(estimates).sum(axis=1, keepdims=True)
    depth = (kept + 1) // 40
    places = np.clip(np.hstack([depth - 1, kept - depth]), 0, kept - 1)
    low, high = np.take_along_axis(np.sort(estimates), places, axis=1).T
    return (low <= truth) & (truth <= high)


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
