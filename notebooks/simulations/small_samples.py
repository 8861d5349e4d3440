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
# **Question.** How well do the corrections of [chapter 1](../01_bias_and_bartlett.ipynb) repair
# maximum likelihood estimates, confidence intervals and tests in small samples?
#
# **Design.** We apply six estimators, nine 95% confidence intervals and three 5% tests to the same
# complete samples. There are 5,000 samples for each of three sample sizes (10, 20 and 50) and four
# shapes.
#
# **Result.** The following results are for the shape $\alpha$ with ten observations, averaged over
# the four shapes. Maximum likelihood is 8.5% too low, and Cox and Snell's correction reduces that
# to 1.0%. Bartlett's correction lowers the size of the likelihood ratio test from 8.1% to 5.5%. An
# interval should lie wholly below the true value in 2.5% of samples. The rate is 7.2% for the
# profile likelihood, 11% for the Wald interval on the log scale and 21% for the percentile
# bootstrap. It is 2.8% for the bootstrap-t interval and 2.6% for the library's default, a
# parametric bootstrap of the signed likelihood root.

# %% [markdown]
# ## Method
#
# The study measures the bias and mean squared error of each estimator, the size of each test, and
# how often each interval lies wholly above the true value (`too high`) or wholly below it (`too
# low`). The true median is $\beta = 1$.
#
# The `asymptotic` interval is the Wald interval on the natural scale, and `transformed_wald` is the
# Wald interval on the log scale. The `calibrated` interval, which is the library's default, inverts
# a parametric bootstrap test based on the signed likelihood root.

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

# %% [markdown]
# ## Results
#
# The file [small_samples.csv](../../reports/simulations/small_samples.csv) has all the results.

# %% tags=["folded"]
from fatiguelife import plots
from fatiguelife.notebook import figures

NAMES = {
    "profile": "profile likelihood",
    "transformed_wald": "transformed Wald",
    "bootstrap": "percentile bootstrap",
    "bootstrap_t": "bootstrap-t",
    "bca": "BCa",
    "cox_reid": "Cox–Reid",
    "bias_corrected": "bias-corrected",
    "alpha": "shape",
    "beta": "median",
}
TAILS = ["too high", "too low"]
SHOWN = ["calibrated", "bootstrap_t", "profile", "transformed_wald", "bootstrap"]

# %% tags=["figure", "front"]
axes = plots.performance(
    results,
    "n",
    figures.panels(2, 2, height=2.4),
    panels=["parameter", "measure"],
    where={"alpha": 0.5, "measure": TAILS, "method": SHOWN},
    nominal=0.025,
    label="error rate (%)",
    percent=True,
    names=NAMES,
    colours=figures.METHOD_COLOURS,
)
figures.present(
    axes,
    "The error rate in each tail of five intervals against the sample size, for the shape and the median",
)
study.save(axes, "error-rates.pdf")

# %% [markdown]
# **Figure.** How often five 95% intervals lie wholly above or wholly below the true value, when
# $\alpha = 0.5$. The horizontal lines mark 2.5%, and each panel has its own vertical scale. The
# bars reach 1.96 Monte Carlo standard errors on either side.

# %% tags=["folded"]
table = simulation.ResultsTable(
    results,
    rows="method",
    columns=["parameter", "measure"],
    where={"n": 10, "alpha": 0.5, "measure": TAILS},
    names=NAMES,
    percent=True,
    caption="Error rates of 95% confidence intervals with ten observations and α = 0.5. Each should be 2.5%.",
)
study.save(table, "error-rates.md")
table

# %% tags=["folded"]
ESTIMATOR_NAMES = {
    "ml": "maximum likelihood",
    "cox_snell": "Cox–Snell",
    "ng": "Ng–Kundu–Balakrishnan",
    "bootstrap": "parametric bootstrap",
    "nonparametric_bootstrap": "nonparametric bootstrap",
    "relative mse": "relative MSE",
}
simulation.ResultsTable(
    results,
    rows="method",
    columns=["parameter", "measure"],
    where={"n": 10, "alpha": 0.5, "measure": ["relative bias", "relative mse"]},
    names=NAMES | ESTIMATOR_NAMES,
    percent=True,
    caption="The bias and mean squared error of six estimators with ten observations and α = 0.5, relative to the true value and its square.",
)
