# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: bias, coverage and size in small complete samples
#
# Our own simulation for [the chapter on bias and Bartlett corrections](../01_bias_and_bartlett.ipynb).
# Every method is applied to the same samples, with $\beta = 1$.

# %%
import fatiguelife as fl
from fatiguelife import notebook, simulation

study = notebook.Study("small_samples")

# %% tags=["parameters"]
seed = study.settings["seed"]
replications = study.settings["replications"]
resamples = study.settings["resamples"]
grids = study.settings["grids"]
output = "scratch/small_samples.csv"

# %%
notebook.check_parameters()

# %% [markdown]
# The three bootstrap intervals share one set of resamples.

# %%
ESTIMATORS = ["ml", "cox_snell", "ng", "bootstrap", "nonparametric_bootstrap", "jackknife"]
INTERVALS = ["asymptotic", "bias_corrected", "bootstrap", "bootstrap_t", "bca"]


def replicate(rng, size, n, alpha):
    truth, outcomes = {"alpha": alpha, "beta": 1.0}, {}
    fits = fl.fit_many(*simulation.draw(fl.BirnbaumSaunders(alpha), size, n, rng=rng))
    for method in ESTIMATORS:
        found = fits.estimate(method, resamples=resamples, rng=rng)
        for name, true in truth.items():
            error = getattr(found, name) / true - 1
            outcomes["relative bias", name, method] = error
            outcomes["relative mse", name, method] = error**2
    refits = fits.resample(resamples, rng=rng)
    for name, true in truth.items():
        for method in INTERVALS:
            missed = fits.misses(**{name: true}, method=method, resamples=refits)
            outcomes["too high", name, method], outcomes["too low", name, method] = missed
        for method in ("lr", "bartlett", "bootstrap"):
            test = fits.test(**{name: true}, method=method, resamples=resamples, rng=rng)
            outcomes["size", name, method] = test.pvalue <= 0.05
    return outcomes


# %%
results = study.run(
    replicate,
    grids,
    replications=replications,
    seed=seed,
    labels=["measure", "parameter", "method"],
    batch=250,
    output=output,
)
study.headline("size of 5% tests", ["parameter", "method"], measure="size")
