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
# **Question.** How often do 95% confidence intervals lie wholly above or wholly below the true
# value, when only a few units in a large fleet have failed? Each error rate should be 2.5%. This is
# the simulation of [chapter 8](../08_field_data.ipynb).
#
# **Design.** There are 56 designs, with 3 to 20 failures expected among 100 to 10,000 units, and
# 10,000 samples for each. They include interval censoring and left truncation. We compare intervals
# for the B10 life and for a reliability, among them the library's default *calibrated* interval, a
# parametric bootstrap of the signed likelihood root.
#
# **Result.** No error rate of the calibrated interval exceeds 3.3%, although some are far below
# 2.5%. The profile likelihood interval is too high, which is the unsafe error, in up to 4.5% of
# samples for the B10 life and 11% for the reliability. For the transformed Wald interval those
# rates are 9.0% and 3.3%, but it needs a finite estimate, and on average 30% of the samples in a
# design have none.

# %% [markdown]
# ## Method
#
# A fleet has five equal cohorts, and its oldest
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

# %% [markdown]
# ## Results
#
# The file [field_limits.csv](../../reports/simulations/field_limits.csv) has all the results.

# %% tags=["folded"]
from fatiguelife import plots
from fatiguelife.notebook import figures

NAMES = {
    "profile": "profile likelihood",
    "transformed_wald": "transformed Wald",
    "alpha": "α",
    "expected": "expected failures",
}
INTERVALS = ["calibrated", "profile", "transformed_wald"]
OUTCOMES = ["too high", "too low", "no interval"]
QUANTITIES = ["B10", "reliability"]

# %% tags=["figure", "front"]
axes = plots.performance(
    results,
    "design",
    figures.panels(3, 2, height=3.0),
    panels=["quantity", "outcome"],
    where={
        "n": 1000,
        "expected": 10,
        "quantity": QUANTITIES,
        "outcome": OUTCOMES,
        "method": INTERVALS,
    },
    nominal={"too high": 0.025, "too low": 0.025},
    label="share of samples (%)",
    percent=True,
    names=NAMES,
    colours=figures.METHOD_COLOURS,
)
figures.present(
    axes,
    "The error rates of three intervals and how often each is missing, for eight ways of observing a fleet",
)
study.save(axes, "error-rates.pdf")

# %% [markdown]
# **Figure.** The error rates of 95% intervals when 10 failures are expected among 1,000 units, for
# each way of observing the fleet. The vertical lines mark 2.5%, and each panel has its own scale. A
# sample with no interval counts as no error, which favours the Wald interval. The bars reach 1.96
# Monte Carlo standard errors on either side.

# %% tags=["folded"]
table = simulation.ResultsTable(
    results,
    rows=["design", "n", "expected", "alpha"],
    columns=["quantity", "method"],
    where={"outcome": "too high", "method": INTERVALS},
    names=NAMES,
    percent=True,
    caption="How often a 95% confidence interval lies wholly above the true value. The rate should be 2.5%. Samples with no failures are left out. Any other sample with no interval counts as no error.",
)
study.save(table, "error-rates.md")
table
