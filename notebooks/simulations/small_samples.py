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
# This is our own simulation for [chapter 1](../01_bias_and_bartlett.ipynb). It measures the bias and mean
# squared error of six estimators, the size of three 5% tests, and how often each of nine 95% confidence
# intervals lies wholly above the true value (`too high`) or wholly below it (`too low`). Every method is
# applied to the same complete samples, with $\beta = 1$.
#
# The `asymptotic` interval is the Wald interval on the natural scale, and `transformed_wald` is the Wald
# interval on the log scale. The `calibrated` interval, which is the library's default, inverts a
# parametric bootstrap test based on the signed likelihood root.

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
# The percentile, bootstrap-t and BCa intervals share one set of resamples.

# %%
ESTIMATORS = ["ml", "cox_snell", "ng", "bootstrap", "nonparametric_bootstrap", "jackknife"]
INTERVALS = ["asymptotic", "bias_corrected", "bootstrap", "bootstrap_t", "bca"]
LIKELIHOOD_INTERVALS = ["transformed_wald", "profile", "cox_reid", "calibrated"]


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
    (own_stream,) = rng.spawn(1)
    for name, true in truth.items():
        for method in LIKELIHOOD_INTERVALS:
            missed = fits.misses(**{name: true}, method=method, resamples=resamples, rng=own_stream)
            outcomes["too high", name, method], outcomes["too low", name, method] = missed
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
