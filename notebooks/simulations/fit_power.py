# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: size and power of the tests of fit
#
# Rejection rates of 5% tests for [the goodness-of-fit chapter](../05_goodness_of_fit.ipynb), against
# [the stored critical values](fit_critical_values.ipynb), whose own error is part of `mcse`.

# %%
import numpy as np
from scipy import stats

import fatiguelife as fl
from fatiguelife import simulation
from fatiguelife._goodness import statistics
from fatiguelife._inference.resampling import stream_key
from fatiguelife._inference.table import Table
from fatiguelife._workbook import project
from fatiguelife._workbook.summaries import power, rate

settings = project.settings("fit_power")

# %% tags=["parameters"]
seed = settings["seed"]
replications = settings["replications"]
resamples = settings["resamples"]
grids = settings["grids"]
output = "scratch/fit_power.csv"


# %%
def skewed(rng, shape, slant):
    z = stats.skewnorm.rvs(slant, size=shape, random_state=rng)
    return np.exp(2 * np.arcsinh(z / 2))


FAMILIES = {
    "E": lambda rng, shape, rate: rng.exponential(1 / rate, shape),
    "G": lambda rng, shape, order: rng.gamma(order, size=shape),
    "W": lambda rng, shape, order: rng.weibull(order, shape),
    "IG": lambda rng, shape, mean: rng.wald(mean, mean**2, shape),
    "LN": lambda rng, shape, sigma: rng.lognormal(0, sigma, shape),
    "P": lambda rng, shape, order: rng.pareto(order, shape),
    "HN": lambda rng, shape, _: np.abs(rng.standard_normal(shape)),
    "SN-BS": skewed,
    "BS": lambda rng, shape, alpha: fl.BirnbaumSaunders(alpha).sample(shape, rng=rng),
}

# %% [markdown]
# The readings:
#
# | Reading | Statistic | Critical value |
# | --- | --- | --- |
# | `stated` | As the paper states it | The same, at $\alpha = 1$ |
# | `re-enacted` | On the raw times | Re-enacted |
# | `mixed` | As the paper states it | Re-enacted |
# | `corrected` | With the default window | The same, interpolated at $\hat\alpha$ |
# | `bootstrap` | With the default window | From each sample's own resamples; size only |
#
# The fourth is what the fifth becomes with unlimited resamples, since a statistic's distribution
# depends only on $n$ and $\alpha$. Each outcome is the distance past the critical value, in
# standard errors of that value.

# %%
critical = project.results("fit_critical_values").fillna({"window": 0})
PAPER = [(name, m) for name in statistics.ENTROPIES for m in range(1, 7)]


def past(values, wanted, rows, alpha):
    rows = rows.set_index(["statistic", "window"]).sort_index()
    for column, (name, window) in zip(values.T, wanted, strict=True):
        points = rows.loc[[(name, window)]].sort_values("alpha")
        limit, error = (
            np.interp(np.log(alpha), np.log(points.alpha), points[k]) for k in ("estimate", "mcse")
        )
        yield (name, window or None), (limit - column if window else column - limit) / error


def bootstrap_rejects(table, observed, wanted, rng):
    sign = np.array([-1 if window else 1 for _, window in wanted])
    beyond = [
        (
            sign * statistics.of_resamples(table, row, wanted, stream_key(rng), resamples)
            >= sign * values
        ).sum(axis=0)
        for row, values in enumerate(observed)
    ]
    return (1 + np.array(beyond)) / (1 + resamples) <= 0.05


def replicate(rng, size, alternative, n):
    family, _, parameter = alternative.rstrip(")").partition("(")
    times = FAMILIES[family](rng, (size, n), float(parameter or 0))
    table, window = (
        Table(times, np.ones(times.shape, bool), np.ones(n)),
        statistics.default_window(n),
    )
    default = [(name, window * (name in statistics.ENTROPIES)) for name in statistics.NAMES]
    stated, corrected = (statistics.of_table(table, wanted) for wanted in (PAPER, default))
    spacings = [("vasicek" if name == "alizadeh" else name, m) for name, m in PAPER]
    raw = np.exp(statistics.entropies(times, spacings)) / np.sqrt(2 * np.pi * np.e)
    raw *= [4 ** (m / n) if name == "alizadeh" else 1 for name, m in PAPER]

    def rows(which, reading):
        return critical[
            (critical.n == n) & (critical.table == which) & (critical.reading == reading)
        ]

    readings = {
        "stated": past(stated, PAPER, rows("paper", "stated"), 1),
        "re-enacted": past(raw, PAPER, rows("paper", "re-enacted"), 1),
        "corrected": past(corrected, default, rows("corrected", "stated"), table.free.alpha),
    }
    if family == "BS":
        readings["mixed"] = past(stated, PAPER, rows("paper", "re-enacted"), 1)
        keys = [(name, window or None) for name, window in default]
        readings["bootstrap"] = zip(
            keys, bootstrap_rejects(table, corrected, default, rng).T, strict=True
        )
    return {(reading, *key): values for reading, pairs in readings.items() for key, values in pairs}


def summarise(outcomes, **cell):
    return {
        key: rate(values > 0) if key[0] == "bootstrap" else power(values, 1.0)
        for key, values in outcomes.items()
    }


# %%
results = simulation.run(
    replicate,
    simulation.grid(*project.parsed(grids)),
    replications=replications,
    seed=seed,
    labels=["reading", "statistic", "window"],
    summarise=summarise,
    output=project.root() / output,
    scheduler=project.scheduler(),
)
print(f"{len(results)} results; at most {results.failed.max()} samples of a cell had no estimate.")
