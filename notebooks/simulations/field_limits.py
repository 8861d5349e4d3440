# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: limits from field data
#
# For [the chapter on field data](../08_field_data.ipynb). A fleet has five equal cohorts, and the oldest unit
# reaches an age of 5. The median life is set so that `expected` units fail on average.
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
# The library is not told the design, and infers it from each sample. The quantities are the B10 life and the
# reliability at an age of 3.75. An interval misses when its test rejects the truth and the values beyond it.
#
# Every sample that has a failure counts, and `failed` is the number that have none. One for which the library
# gives no limits cannot miss, and counts so. Wald limits need a finite estimate, so their rates are among the
# samples that have one.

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


def replicate(rng, size, design, n, expected, alpha):
    plan = DESIGNS[design]
    life, cohorts = life_with(expected / n, plan, alpha), plan["end"].size
    fleets = simulation.fleets(life, size, counts=[n // cohorts] * cohorts, rng=rng, **plan)
    counted = np.where(fleets.status == fl.Status.NO_FAILURES, np.nan, 1.0)
    truths = {
        "B10": {"quantile": (0.1, float(life.quantile(0.1)))},
        "reliability": {"survival": (MISSION, float(life.sf(MISSION)))},
    }
    found = {("estimate", "ml", "none"): counted * (fleets.status != fl.Status.OK)}
    for quantity, truth in truths.items():
        for method in ("calibrated", "profile", "wald"):
            both = fleets.misses(**truth, method=method, resamples=resamples, rng=rng)
            for outcome, missed in zip(["too high", "too low"], both, strict=True):
                rate = missed if method == "wald" else counted * np.nan_to_num(missed)
                found[quantity, method, outcome] = rate
            if (quantity, method) == ("B10", "calibrated"):
                found["limits", method, "none"] = counted * np.isnan(both.too_high)
    return found


# %%
results = study.run(
    replicate,
    grids,
    replications=replications,
    seed=seed,
    labels=["quantity", "method", "outcome"],
    batch=5000,
    output=output,
)
study.headline("misses", ["quantity", "method", "outcome"])
