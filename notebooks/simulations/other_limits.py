# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: limits for B10 from accelerated tests and from inspections
#
# For [the last methods chapter](../06_beyond_the_papers.ipynb). An `accelerated` test has the motorettes'
# design, and its B10 life is wanted at 130 °C, below every temperature tested. In an `inspected` test each
# unit is looked at four times, evenly spaced up to the time by which 80% fail. An interval misses when its
# test rejects the truth. Samples with no estimate are left out and counted.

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
    units = MOTORS.loc[MOTORS.index.repeat(n // 4)]
    fits = simulation.regressions("x", units, LINE, alpha, size, end="end", rng=rng)
    median = np.exp(LINE["Intercept"] + LINE["x"] * IN_SERVICE["x"])
    truth = {"quantile": (0.1, fl.BirnbaumSaunders(alpha, median).quantile(0.1)), "at": IN_SERVICE}
    return {
        method: fits.misses(**truth, method=method, resamples=resamples, rng=rng)
        for method in ("profile", "calibrated")
    }


def inspected(rng, size, n, alpha):
    life = fl.BirnbaumSaunders(alpha)
    visits = np.append(np.linspace(0, life.quantile(0.8), 5), np.inf)
    profile, truth = np.full((size, 2), np.nan), (0.1, float(life.quantile(0.1)))
    for row, counts in enumerate(rng.multinomial(n, np.diff(life.cdf(visits)), size)):
        try:
            fit = fl.fit(fl.Sample.intervals(visits[:-1], visits[1:], counts))
        except fl.NoEstimateError:
            continue
        p = fit.test(quantile=truth, method="lr", alternative="greater").pvalue
        profile[row] = p <= 0.025, p >= 0.975
    return {"profile": profile.T}


def replicate(rng, size, test, n, alpha):
    found = {"accelerated": accelerated, "inspected": inspected}[test](rng, size, n, alpha)
    return {
        (method, outcome): missed
        for method, both in found.items()
        for outcome, missed in zip(["too high", "too low"], both, strict=True)
    }


# %%
results = study.run(
    replicate,
    grids,
    replications=replications,
    seed=seed,
    labels=["method", "outcome"],
    batch=100,
    output=output,
)
study.headline("misses of B10", ["test", "method", "outcome"])
