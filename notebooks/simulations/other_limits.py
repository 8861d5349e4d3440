# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: confidence intervals for the B10 life from accelerated tests and inspections
#
# **Question.** Does the default interval for the B10 life keep its error rates in a regression, and
# with interval-censored data? The default, which is called *calibrated*, is a parametric bootstrap
# of the signed likelihood root. This simulation is for [chapter 6](../06_beyond_the_papers.ipynb).
#
# **Design.** We simulate accelerated life tests of 24 or 40 units, and tests of 20 or 50 units that
# are inspected four times. Each of the six designs has 2,000 samples.
#
# **Result.** The calibrated 95% interval has error rates of 1.8% to 3.0% in each tail, against the
# nominal 2.5%. In the accelerated tests it gains little: the Wald interval on the log scale has
# rates of 2.0% to 3.2%, and is narrower. With inspections, the Wald interval lies wholly above the
# true value in up to 7.3% of samples, and the profile likelihood interval in up to 3.6%.

# %% [markdown]
# ## Method
#
# An `accelerated` test has the design of the
# motorette experiment, and its B10 life is wanted at 130 °C, below every temperature tested. In an `inspected`
# test the failures are interval-censored: each unit is inspected four times, evenly spaced up to the time by
# which 80% fail.
#
# The methods, the outcomes and the counting of samples are those of [the study of life tests](calibrated.ipynb).
# `calibrated` is the default, a parametric bootstrap of the signed likelihood root, and `transformed_wald` is the
# Wald interval on the log scale. Widths are computed for every twentieth sample, if that has a finite estimate.

# %%
import numpy as np
import pandas as pd

import fatiguelife as fl
from fatiguelife import notebook, simulation

study = notebook.Study("other_limits")

# %% tags=["parameters"]
seed = study.settings["seed"]
replications = study.settings["replications"]
resamples = study.settings["resamples"]
grids = study.settings["grids"]
output = "scratch/other_limits.csv"

# %%
notebook.check_parameters()

# %%
MOTORS = pd.DataFrame({"celsius": [150, 170, 190, 220], "end": [8064, 5448, 1680, 528]})
MOTORS["x"] = 1000 / (273.2 + MOTORS.celsius)
LINE, IN_SERVICE = {"Intercept": -14.2, "x": 10.08}, {"x": 1000 / (273.2 + 130)}


def accelerated(rng, size, n, alpha):
    """The samples, the true value, and a function that gives one sample's interval."""
    units = MOTORS.loc[MOTORS.index.repeat(n // 4)]
    fits = simulation.regressions("x", units, LINE, alpha, size, end="end", rng=rng)
    median = np.exp(LINE["Intercept"] + LINE["x"] * IN_SERVICE["x"])
    truth = {"quantile": (0.1, fl.BirnbaumSaunders(alpha, median).quantile(0.1)), "at": IN_SERVICE}
    return fits, truth, lambda row, **how: fits.models[row].quantile(0.1, IN_SERVICE, **how)


def inspected(rng, size, n, alpha):
    life = fl.BirnbaumSaunders(alpha)
    visits = np.linspace(0, life.quantile(0.8), 5)[1:]
    fits = simulation.fleets(life, size, end=visits[-1:], counts=[n], schedule=visits, rng=rng)
    truth = {"quantile": (0.1, float(life.quantile(0.1)))}
    return fits, truth, lambda row, **how: fl.fit(fits.samples[row]).quantile(0.1, **how)


def replicate(rng, size, test, n, alpha):
    design = {"accelerated": accelerated, "inspected": inspected}[test]
    samples, truth, interval = design(rng, size, n, alpha)
    estimated = ~np.isnan(samples.misses(**truth, method="transformed_wald").too_high)
    found = {}
    for method in ("transformed_wald", "profile", "calibrated"):
        options, widths = {"method": method, "resamples": resamples}, np.full(size, -1.0)
        high, low = samples.misses(**truth, **options, rng=rng)
        for row in np.flatnonzero(estimated & (np.arange(size) % 20 == 0)):
            bounds = interval(row, **options, rng=int(rng.integers(2**32)))
            widths[row] = bounds.high / bounds.low if bounds.low else np.inf
        outcomes = {"too high": high == 1, "too low": low == 1, "no interval": np.isnan(high)}
        found |= {(method, name): one for name, one in (outcomes | {"width": widths}).items()}
    return found


# %%
results = study.run(
    replicate,
    grids,
    replications=replications,
    seed=seed,
    labels=["method", "outcome"],
    summarise=simulation.interval_summary,
    batch=100,
    output=output,
)
study.headline("misses of B10", ["test", "method", "outcome"], outcome=["too high", "too low"])

# %% [markdown]
# ## Results
#
# The file [other_limits.csv](../../reports/simulations/other_limits.csv) has all the results.

# %% tags=["folded"]
from fatiguelife import plots
from fatiguelife.notebook import figures

NAMES = {"profile": "profile likelihood", "transformed_wald": "transformed Wald", "alpha": "α"}
INTERVALS = ["calibrated", "profile", "transformed_wald"]
TAILS = ["too high", "too low"]

# %% tags=["figure", "front"]
axes = plots.performance(
    results,
    ["test", "n", "alpha"],
    figures.panels(2, height=3.4),
    panels="outcome",
    where={"outcome": TAILS, "method": INTERVALS},
    nominal=0.025,
    label="error rate (%)",
    percent=True,
    names=NAMES,
    colours=figures.METHOD_COLOURS,
)
figures.present(
    axes,
    "The error rate in each tail of three intervals for the B10 life, with a line for each design",
)
study.save(axes, "error-rates.pdf")

# %% [markdown]
# **Figure.** How often each 95% interval for the B10 life lies wholly above or wholly below the
# true value. The vertical lines mark 2.5%, and each panel has its own scale. The bars reach 1.96
# Monte Carlo standard errors on either side.

# %% tags=["folded"]
table = simulation.ResultsTable(
    results,
    rows=["test", "n", "alpha"],
    columns=["outcome", "method"],
    where={"outcome": TAILS, "method": INTERVALS},
    names=NAMES,
    percent=True,
    caption="Error rates of 95% confidence intervals for the B10 life. Each should be 2.5%.",
)
study.save(table, "error-rates.md")
table

# %% tags=["folded"]
simulation.ResultsTable(
    results,
    rows=["test", "n", "alpha"],
    columns="method",
    where={"outcome": "width", "method": INTERVALS},
    names=NAMES,
    caption="The median ratio of the upper to the lower bound, from every twentieth sample.",
)
