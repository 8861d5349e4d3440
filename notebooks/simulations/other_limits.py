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
# This simulation is for [chapter 6](../06_beyond_the_papers.ipynb). An `accelerated` test has the design of the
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
