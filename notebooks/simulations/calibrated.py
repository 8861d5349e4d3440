# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: one-sided errors of intervals under censoring
#
# The main simulation of [the last methods chapter](../06_beyond_the_papers.ipynb). It counts how often
# a 95% interval lies wholly above the truth (`too high`) and wholly below it (`too low`).
#
# A calibrated, profile or adjusted interval misses when its one-sided test rejects the truth at 2.5%,
# so one test stands for the search for each limit; [a direct check](calibrated_direct.ipynb) confirms
# that. With 399 resamples such a test still has exactly its level when the root is pivotal. Samples
# with no estimate are left out and counted.

# %%
import numpy as np
from scipy import stats

from fatiguelife import simulation
from fatiguelife._inference.adjusted import adjusted_profile
from fatiguelife._inference.forecast import tails_below
from fatiguelife._inference.problem import signed_roots
from fatiguelife._inference.pvalues import upper_tail
from fatiguelife._inference.resampling import (
    Design,
    Models,
    bootstrap,
    order_statistics,
    stream_key,
)
from fatiguelife._inference.targets import Target
from fatiguelife._model.distribution import BirnbaumSaunders
from fatiguelife._workbook import project
from fatiguelife._workbook.life_tests import life_tests

settings = project.settings("calibrated")

# %% tags=["parameters"]
seed = settings["seed"]
replications = settings["replications"]
resamples = settings["resamples"]
grids = settings["grids"]
output = "scratch/calibrated.csv"

# %%
TAILS = np.array([0.025, 0.975])
Z = stats.norm.ppf(TAILS)


def beyond(values, low, high):
    """Whether each value is above `high`, and below `low`."""
    return simulation.exceeds(values, high), simulation.exceeds(low, values)


def calibrated(table, target, x, roots, rng):
    pvalues = np.full((2, len(table)), np.nan)
    for row in np.flatnonzero(~np.isnan(roots)).tolist():
        null = Design.of(table, row).null_roots(
            table, row, *target.constraint(x), stream_key(rng), resamples
        )
        pvalues[:, row] = upper_tail(roots[row], null)[0], upper_tail(-roots[row], -null)[0]
    return pvalues <= 0.025


def predictions(fitted, refits, future):
    scores, tails = fitted.score(future), np.full(future.size, np.nan)
    for row in np.flatnonzero(np.isfinite(scores)):
        one, again = (Models(m.rise[row], m.fall[row]) for m in (fitted, refits))
        tails[row] = np.nanmean(tails_below(one, again, scores[row]))
    return {"plug-in": beyond(-scores, *Z), "calibrated": beyond(1 - tails, *TAILS)}


def replicate(rng, size, scheme, n, censored, alpha):
    life = BirnbaumSaunders(alpha)
    table = life_tests(life.quantile, rng, size, scheme, n, censored)
    questions = {
        "alpha": (Target.parameter("alpha"), alpha),
        "beta": (Target.parameter("beta"), 1.0),
        "B10": (Target.quantile(0.1), float(life.quantile(0.1))),
    }
    refits, misses, outcomes = bootstrap(table, resamples, rng), {}, {}
    with np.errstate(all="ignore"):  # samples without an estimate
        fitted = Models.of(table.free.alpha, table.free.beta)
        for name, (target, truth) in questions.items():
            x, estimate = np.log(truth), target.of(fitted)
            roots = table.where_estimated(signed_roots(table, target, x))
            error = target.error(fitted, table.free.relative_covariance())
            low, high = order_statistics(target.of(refits), TAILS).T
            misses[name] = {
                "wald": beyond(-truth, *(-target.wald(estimate, error, z) for z in Z[::-1])),
                "bootstrap": (low > x, high < x),
                "profile": beyond(roots, *Z),
                "calibrated": calibrated(table, target, x, roots, rng),
            }
            if name != "B10":
                adjusted = adjusted_profile(table, name, "barndorff_nielsen", x)
                misses[name]["barndorff_nielsen"] = beyond(adjusted.root, *Z)
                outcomes[name, "ml", "above truth"] = estimate > x
                outcomes[name, "barndorff_nielsen", "above truth"] = simulation.exceeds(
                    adjusted.estimate, truth
                )
        misses["future life"] = predictions(fitted, refits, life.sample(size, rng=rng))
    for name, methods in misses.items():
        for method, (high, low) in methods.items():
            outcomes |= {(name, method, "too high"): high, (name, method, "too low"): low}
    return {key: table.where_estimated(values) for key, values in outcomes.items()}


# %%
results = simulation.run(
    replicate,
    simulation.grid(*project.parsed(grids)),
    replications=replications,
    seed=seed,
    labels=["quantity", "method", "outcome"],
    batch=250,
    output=project.root() / output,
    scheduler=project.scheduler(),
)
print(f"{len(results)} results; at most {results.failed.max()} samples of a cell had no estimate.")
