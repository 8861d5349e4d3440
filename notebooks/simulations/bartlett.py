# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: the mean of the likelihood ratio statistic
#
# **Question.** Are the Bartlett constants derived in
# [the chapter on bias and Bartlett corrections](../01_bias_and_bartlett.ipynb) right? If the
# constant $c$ is right, then $n(\mathrm{E}[LR] - 1)$ tends to $c$ as the sample size $n$ grows,
# where $LR$ is the likelihood ratio statistic.
#
# **Design.** We estimate that quantity for the tests of the shape $\alpha$ and the median $\beta$,
# at six shapes. Each estimate uses 250,000 complete samples of size 20 or 80.
#
# **Result.** The simulation agrees with the formulas. With 80 observations, all 12 estimates are
# within 1.8 Monte Carlo standard errors of the derived constants. With 20 observations they are
# higher than the constants by 0.11 on average, as a remainder of order $1/n$ would allow.

# %% [markdown]
# ## Method
#
# The difference $\mathrm{E}[LR] - 1$ is small compared with the Monte Carlo error of the mean of
# $LR$, so we use a control variate. Instead of subtracting 1, we subtract the squared score at the
# true parameters divided by the variance of the score. This has a mean of exactly 1 and is highly
# correlated with $LR$.

# %%
import numpy as np
from scipy import special

import fatiguelife as fl
from fatiguelife import notebook

study = notebook.Study("bartlett")

# %% tags=["parameters"]
seed = study.settings["seed"]
replications = study.settings["replications"]
grids = study.settings["grids"]
output = "scratch/bartlett.csv"

# %%
notebook.check_parameters()


# %%
def information(alpha):
    """The variance of one life's score for log β."""
    theta = alpha**-2.0
    return theta + 0.5 - np.sqrt(2 * np.pi * theta) * special.erfcx(np.sqrt(2 * theta)) / 4


def replicate(rng, size, n, alpha):
    times = fl.BirnbaumSaunders(alpha).sample((size, n), rng=rng)
    fits, root = fl.fit_many(times), np.sqrt(times)
    z, c = (root - 1 / root) / alpha, (root + 1 / root) / alpha
    for_alpha = (z * z - 1).sum(axis=1) ** 2 / (2 * n)
    for_beta = (z * c - z / c).sum(axis=1) ** 2 / (4 * n * information(alpha))
    return {
        "alpha": n * (fits.test(alpha=alpha, method="lr").statistic - for_alpha),
        "beta": n * (fits.test(beta=1, method="lr").statistic - for_beta),
    }


# %%
results = study.run(
    replicate,
    grids,
    replications=replications,
    seed=seed,
    labels=["parameter"],
    output=output,
)
study.headline("constant", ["parameter"])

# %% [markdown]
# ## Results
#
# The file [bartlett.csv](../../reports/simulations/bartlett.csv) has all the results.

# %% tags=["folded"]
from fatiguelife import plots, simulation
from fatiguelife.notebook import figures

NAMES = {"alpha": "true shape α"}
TESTS = {"alpha": "test of the shape", "beta": "test of the median"}
means = results.replace({"parameter": TESTS})

# %% tags=["figure", "front"]
panels = figures.panels(2, sharey=True)
axes = plots.performance(
    means,
    "alpha",
    panels,
    series="n",
    panels="parameter",
    where={"parameter": list(TESTS.values())},
    label="n × (mean of LR − 1)",
    names=NAMES,
)
shapes = np.geomspace(results.alpha.min(), results.alpha.max(), 100)
for panel, parameter in zip(panels, TESTS, strict=True):
    constants = [fl.bartlett_constant(shape, parameter) for shape in shapes]
    panel.plot(shapes, constants, "--", color="black", linewidth=1)
figures.present(axes, "Simulated and derived Bartlett constants against the shape, for two tests")
study.save(axes, "constants.pdf")

# %% [markdown]
# **Figure.** The simulated values of $n(\mathrm{E}[LR] - 1)$. The dashed curves are the derived
# constants. The bars reach 1.96 Monte Carlo standard errors on either side.

# %% tags=["folded"]
table = simulation.ResultsTable(
    means,
    rows="alpha",
    columns=["parameter", "n"],
    names=NAMES,
    caption="Simulated values of n times the excess of the mean likelihood ratio statistic over 1.",
)
study.save(table, "constants.md")
table
