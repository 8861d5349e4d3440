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
# **Question.** Do 95% confidence intervals for the shape $\alpha$ and the median $\beta$ have their
# nominal coverage under type I censoring?
#
# **Design.** We repeat the simulation of Desmond, Cintora and Singh (2013) for
# [the chapter on regression](../04_loglinear_regression.ipynb). It has 45 designs, with 20 to 100
# units of which 20% to 60% are censored, and 10,000 samples for each.
#
# **Result.** For the median, the profile likelihood interval is the steadiest. Its lowest coverage
# is 93.9%, against 92.1% for the Wald interval on the log scale and 92.8% for the percentile
# bootstrap. For the shape, both of the intervals studied fall short in every design. The coverage
# falls to 87.4% for the Wald interval, which the paper forms on the natural scale, and to 90.1% for
# the percentile bootstrap.

# %% [markdown]
# ## Method
#
# Each replication simulates $n$ lifetimes with $\gamma = \log\beta = 0$, and censors them at the
# fixed time that gives the stated percentage of censoring on average. It then draws parametric
# bootstrap samples from the fitted model, censors them at the same time, and fits each one. Like
# the paper, the study has no profile likelihood interval for the shape.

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

# %% [markdown]
# ## Results
#
# The file [coverage.csv](../../reports/simulations/coverage.csv) has all the results.

# %% tags=["folded"]
from fatiguelife import plots
from fatiguelife.notebook import figures

NAMES = {
    "wald": "Wald",
    "bootstrap": "percentile bootstrap",
    "profile": "profile likelihood",
    "alpha": "α",
    "censored": "{}% censored",
}
MAIN = {"treatment": "main", "method": ["wald", "bootstrap", "profile"]}
coverages = results.replace({"parameter": {"alpha": "shape", "beta": "median"}})

# %% tags=["figure", "front"]
axes = plots.performance(
    coverages,
    "n",
    figures.panels(3, 2, height=2.4, sharey=True),
    panels=["parameter", "censored"],
    where=MAIN | {"alpha": 0.5, "censored": [20, 40, 60]},
    nominal=0.95,
    label="coverage (%)",
    percent=True,
    names=NAMES,
    colours=figures.METHOD_COLOURS,
)
figures.present(
    axes,
    "The coverage of intervals for the shape and the median against the sample size, for three degrees of censoring",
)
study.save(axes, "coverage.pdf")

# %% [markdown]
# **Figure.** The coverage of 95% intervals for the shape (top) and the median (bottom), when
# $\alpha = 0.5$. The bars reach 1.96 Monte Carlo standard errors on either side.

# %% tags=["folded"]
table = simulation.ResultsTable(
    coverages,
    rows=["alpha", "censored", "n"],
    columns=["parameter", "method"],
    where=MAIN,
    names=NAMES,
    percent=True,
    caption="The coverage of 95% confidence intervals.",
)
study.save(table, "coverage.md")
table
