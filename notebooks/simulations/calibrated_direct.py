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
# **Question.** The default (calibrated) method is a parametric bootstrap of the signed likelihood
# root. [Its main study](calibrated.ipynb) measures the coverage of a confidence interval
# indirectly, by testing the true value. Does that short cut give the same answer as computing the
# interval?
#
# **Design.** We simulate 50 samples for each of four designs, with 20 units of which 60% are
# censored. For each sample we compute 95% intervals for the shape $\alpha$, the median $\beta$ and
# the B10 life, and test their true values at the 5% level.
#
# **Result.** The interval and the test agreed in all 597 comparisons. The intervals excluded the
# true value in 4.9% of them. The study is too small to measure coverage precisely, which is the job
# of the main study.

# %% [markdown]
# ## Method
#
# The intervals are computed as a user would compute them, with all the default settings. For each
# sample we record whether the true value lies outside the interval exactly when the default test
# rejects it. A sample with no finite estimate is left out and counted.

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

# %% [markdown]
# ## Results
#
# The file [calibrated_direct.csv](../../reports/simulations/calibrated_direct.csv) has all the
# results.

# %% tags=["folded"]
from fatiguelife import plots
from fatiguelife.notebook import figures

NAMES = {
    "alpha": "α",
    "beta": "β",
    "type1": "type I",
    "type2": "type II",
    "missed": "interval excludes the truth",
    "disagrees": "interval and test disagree",
}

# %% tags=["figure", "front"]
axes = plots.performance(
    results,
    ["scheme", "alpha"],
    figures.panels(2),
    series="quantity",
    panels="outcome",
    nominal={"missed": 0.05, "disagrees": 0},
    label="share of samples (%)",
    percent=True,
    names=NAMES,
)
for panel in axes.figure.axes:
    panel.set_xlim(-2, 20)
figures.present(
    axes, "How often the interval excludes the true value, and how often it disagrees with the test"
)
study.save(axes, "agreement.pdf")

# %% [markdown]
# **Figure.** On the left, how often each interval excluded the true value, with a line at the
# nominal 5%. On the right, how often it disagreed with the test. A rate of zero has no bar. The
# bars reach 1.96 Monte Carlo standard errors on either side.

# %% tags=["folded"]
table = simulation.ResultsTable(
    results,
    rows=["scheme", "alpha"],
    columns=["outcome", "quantity"],
    names=NAMES,
    percent=True,
    caption="The default 95% confidence intervals, compared with the true value and with the default test.",
)
study.save(table, "agreement.md")
table
