# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: error rates and widths of confidence intervals from field data
#
# This is the simulation of [chapter 8](../08_field_data.ipynb). A fleet has five equal cohorts, and its oldest
# unit reaches an age of 5. The median life is set so that `expected` units fail on average. In three designs the
# failures are interval-censored by inspections, and in three some or all of the units are left-truncated.
#
# | Design | Cohorts are seen from the ages | Until the ages | A failure is |
# | --- | --- | --- | --- |
# | `together` | 0 | 5 | Timed |
# | `staggered` | 0 | 1, 2, 3, 4, 5 | Timed |
# | `inspected` | 0 | 5 | Found at the uneven ages 1, 2, 3.5 and 5 |
# | `yearly` | 0 | 1, 2, 3, 4, 5 | Found at the next whole age |
# | `once` | 0 | 1, 2, 3, 4, 5 | Found at the cohort's only inspection |
# | `late` | 0, 0, 1, 2, 3 | 1, 2, 3, 4, 5 | Timed |
# | `late_yearly` | 0, 0, 1, 2, 3 | 1, 2, 3, 4, 5 | Found at the next whole age |
# | `all_late` | 1, 1.5, 2, 2.5, 3 | 3, 3.5, 4, 4.5, 5 | Timed |
#
# The library is not told the design, and infers it from each sample. We compare 95% confidence intervals for the
# B10 life and for the reliability at an age of 3.75. The methods and outcomes are those of
# [the study of life tests](calibrated.ipynb): `calibrated` is the default, a parametric bootstrap of the signed
# likelihood root, and `transformed_wald` is the Wald interval on the log or the normal-score scale.
#
# Every sample that has a failure counts for every method, and the column `failed` gives the number that have
# none. The Wald interval needs a finite estimate. A sample without one counts as `no interval` and as no error,
# which favours that method. The width is the median ratio of the upper to the lower bound, on B10 or on the
# probability of failure. It is computed for one sample in 200, if that has a finite estimate.

# %%
import numpy as np
from scipy import optimize

import fatiguelife as fl
from fatiguelife import notebook, simulation

study = notebook.Study("field_limits")

# %% tags=["parameters"]
seed = study.settings["seed"]
replications = study.settings["replications"]
resamples = study.settings["resamples"]
grids = study.settings["grids"]
output = "scratch/field_limits.csv"

# %%
notebook.check_parameters()

# %%
YEARS, LATE, MISSION = np.arange(1.0, 6), np.linspace(1, 3, 5), 3.75
DESIGNS = {
    "together": {"end": np.array([5.0])},
    "staggered": {"end": YEARS},
    "inspected": {"end": np.array([5.0]), "schedule": [1, 2, 3.5]},
    "yearly": {"end": YEARS, "schedule": YEARS},
    "once": {"end": YEARS, "schedule": []},
    "late": {"entry": (YEARS - 2).clip(0), "end": YEARS},
    "late_yearly": {"entry": (YEARS - 2).clip(0), "end": YEARS, "schedule": YEARS},
    "all_late": {"entry": LATE, "end": LATE + 2},
}


def life_with(failing, plan, alpha):
    def excess(median):
        life = fl.BirnbaumSaunders(alpha, median)
        return np.mean(1 - life.sf(plan["end"]) / life.sf(plan.get("entry", 0))) - failing

    return fl.BirnbaumSaunders(alpha, optimize.brentq(excess, 1, 1000))


def width(fit, quantity, **options):
    if quantity == "reliability":
        found = fit.survival(MISSION, **options)
        upper, lower = 1 - found.low, 1 - found.high
    else:
        found = fit.quantile(0.1, **options)
        upper, lower = found.high, found.low
    return upper / lower if lower else np.inf


def replicate(rng, size, design, n, expected, alpha):
    plan = DESIGNS[design]
    life, cohorts = life_with(expected / n, plan, alpha), plan["end"].size
    fleets = simulation.fleets(life, size, counts=[n // cohorts] * cohorts, rng=rng, **plan)
    status = fleets.status
    measured = np.flatnonzero((status == fl.Status.OK) & (np.arange(size) % 200 == 0))
    fits = {row: fl.fit(fleets.samples[row]) for row in measured}
    truths = {
        "B10": {"quantile": (0.1, float(life.quantile(0.1)))},
        "reliability": {"survival": (MISSION, float(life.sf(MISSION)))},
    }
    found = {("estimate", "ml", "none"): status != fl.Status.OK}
    for quantity, truth in truths.items():
        for method in ("calibrated", "profile", "wald", "transformed_wald"):
            options, widths = {"method": method, "resamples": resamples}, np.full(size, -1.0)
            high, low = fleets.misses(**truth, **options, rng=rng)
            for row, fit in fits.items():
                widths[row] = width(fit, quantity, **options, rng=int(row))
            outcomes = {"too high": high == 1, "too low": low == 1, "no interval": np.isnan(high)}
            for outcome, values in (outcomes | {"width": widths}).items():
                found[quantity, method, outcome] = values
    counted = status != fl.Status.NO_FAILURES
    return {name: np.where(counted, values, np.nan) for name, values in found.items()}


# %%
results = study.run(
    replicate,
    grids,
    replications=replications,
    seed=seed,
    labels=["quantity", "method", "outcome"],
    summarise=simulation.interval_summary,
    batch=5000,
    output=output,
)
shares = ["too high", "too low", "no interval"]
study.headline("misses", ["quantity", "method", "outcome"], outcome=shares)
