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
# This study checks the Bartlett constants derived in
# [the chapter on bias and Bartlett corrections](../01_bias_and_bartlett.ipynb). If the constant $c$
# is right, then $n(\mathrm{E}[LR] - 1)$ tends to $c$ as $n$ grows, where $LR$ is the likelihood
# ratio statistic.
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
