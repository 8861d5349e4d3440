# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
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
#
# This is the longest stage, so it imports only the modules that it needs: an edit to any other
# leaves its results standing.

# %%
import numpy as np
from scipy import stats

from fatiguelife import simulation
from fatiguelife._inference.resampling import Models, bootstrap, order_statistics
from fatiguelife._inference.table import Status, Table
from fatiguelife._inference.targets import Target
from fatiguelife._model.distribution import BirnbaumSaunders
from fatiguelife._workbook import project

settings = project.settings("coverage")

# %% tags=["parameters"]
seed = settings["seed"]
replications = settings["replications"]
resamples = settings["resamples"]
grids = settings["grids"]
output = "scratch/coverage.csv"

# %% [markdown]
# A sample with no finite estimate is left out and counted in `failed`. A resample whose likelihood
# is unbounded counts as an infinite estimate, and one with no failure or no spread is left out. The
# outcomes whose `treatment` is not `main` measure how much these choices matter.

# %%
TAILS = np.array([0.025, 0.975])


def covers(limits, truth):
    return (limits[:, 0] <= truth) & (truth <= limits[:, 1])


def replicate(rng, size, alpha, n, censored):
    life = BirnbaumSaunders(alpha)
    end = float(life.quantile(1 - censored / 100))
    table = Table(*simulation.draw(life, size, n, end=end, rng=rng), np.ones(n), end=end)
    free, refits = table.free, bootstrap(table, resamples, rng)
    found = {}
    with np.errstate(all="ignore"):  # samples without an estimate
        fitted = Models.of(free.alpha, free.beta)
        for name, truth in [("alpha", alpha), ("beta", 1.0)]:
            target, again = Target.parameter(name), getattr(refits, name)
            error = target.error(fitted, free.relative_covariance())[:, None]
            wald = target.wald(target.of(fitted)[:, None], error, stats.norm.ppf(TAILS))
            finite = np.where(np.isinf(again), np.nan, again)
            found["wald", name, "main"] = covers(wald, truth)
            found["bootstrap", name, "main"] = covers(order_statistics(again, TAILS), truth)
            found["bootstrap", name, "finite resamples"] = covers(
                order_statistics(finite, TAILS), truth
            )
        inside = 2 * (free.loglik - table.with_value("beta", 1.0).loglik) <= stats.chi2.isf(0.05, 1)
    found["profile", "beta", "main"] = inside
    found["unbounded resamples", "beta", "main"] = np.isinf(again).mean(axis=1)
    found["lost resamples", "beta", "main"] = np.isnan(again).mean(axis=1)
    outcomes = {key: table.where_estimated(values) for key, values in found.items()}
    has_supremum = np.isin(table.status, [Status.OK, Status.UNBOUNDED])
    return outcomes | {
        ("profile", "beta", "unbounded kept"): np.where(has_supremum, inside, np.nan)
    }


# %%
results = simulation.run(
    replicate,
    simulation.grid(*project.parsed(grids)),
    replications=replications,
    seed=seed,
    labels=["method", "parameter", "treatment"],
    batch=100,
    output=project.root() / output,
    scheduler=project.scheduler(),
)
print(f"{len(results)} results; at most {results.failed.max()} samples of a cell had no estimate.")
