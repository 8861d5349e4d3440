# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: size and power of the goodness-of-fit tests
#
# **Question.** Which of the tests in [the chapter on goodness of fit](../05_goodness_of_fit.ipynb)
# is the most powerful, once they all have the right size?
#
# **Design.** We apply 12 tests at the 5% level to 5,000 complete samples of size 25, 50 or 75. The
# power is measured against the 16 alternatives of Darijani, Zakerzadeh and Torabi (2019), and the
# size at five Birnbaum–Saunders shapes.
#
# **Result.** With our critical values or with bootstrap $p$-values, the sizes lie between 4.2% and
# 6.0%. With 50 observations, Meintanis's test has the highest mean power, 62%, and the
# Anderson–Darling test has 60%. The best entropy test is Alizadeh Noughabi's, with 55%, while
# Vasicek's has 32% at the default window. Against the lognormal distribution, no test has a power
# above 26%.

# %% [markdown]
# ## Method
#
# The tests use [simulated critical values](fit_critical_values.ipynb), whose uncertainty is
# included in the Monte Carlo standard error, `mcse`. The figure and the table show the tests
# labelled `corrected` below.

# %%
import numpy as np
from scipy import stats

import fatiguelife as fl
from fatiguelife import notebook, simulation

study = notebook.Study("fit_power")

# %% tags=["parameters"]
seed = study.settings["seed"]
replications = study.settings["replications"]
resamples = study.settings["resamples"]
grids = study.settings["grids"]
output = "scratch/fit_power.csv"

# %%
notebook.check_parameters()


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
# Each test is run in up to five ways, which the column `reading` identifies. The *changed method*
# is the one that [reproduces the paper's critical values](../audits/darijani2019.ipynb).
#
# | `reading` | Statistic | Critical value |
# | --- | --- | --- |
# | `stated` | As the paper states it | Simulated for that statistic at $\alpha = 1$ |
# | `re-enacted` | Computed from the untransformed lifetimes | From the changed method |
# | `mixed` | As the paper states it | From the changed method |
# | `corrected` | With the default window | Simulated for that statistic, and interpolated at $\hat\alpha$ |
# | `bootstrap` | With the default window | From a parametric bootstrap of each sample (size only) |
#
# The null distribution of each statistic depends only on $n$ and $\alpha$, so `corrected` is the
# limit of `bootstrap` as the number of bootstrap samples grows. For each sample we record how far
# the statistic lies beyond the critical value, in Monte Carlo standard errors of that value.

# %%
critical = notebook.results("fit_critical_values").fillna({"window": 0})
PAPER = [
    (name, m) for name in critical[critical.window > 0].statistic.unique() for m in range(1, 7)
]
CURVES = {
    key: rows.sort_values("alpha")[["alpha", "estimate", "mcse"]].to_numpy().T
    for key, rows in critical.groupby(["n", "table", "reading", "statistic", "window"], sort=False)
}


def past(values, wanted, table, alpha):
    for column, (name, window) in zip(values.T, wanted, strict=True):
        shapes, *points = CURVES[*table, name, window or 0]
        limit, error = (np.interp(np.log(alpha), np.log(shapes), line) for line in points)
        yield (name, window), (limit - column if window else column - limit) / error


def replicate(rng, size, alternative, n):
    family, _, parameter = alternative.rstrip(")").partition("(")
    times = FAMILIES[family](rng, (size, n), float(parameter or 0))
    fits, ours = fl.fit_many(times), (n, "corrected", "stated")
    default = [(key[3], int(key[4]) or None) for key in CURVES if key[:3] == ours]
    if not default:
        raise fl.DataError(f"fit_critical_values has no critical values for n = {n}")
    stated, corrected = (simulation.fit_statistics(fits, wanted) for wanted in (PAPER, default))
    spacings = [("vasicek" if name == "alizadeh" else name, m) for name, m in PAPER]
    raw = simulation.score_statistics(times, spacings) * times.std(axis=1, ddof=1, keepdims=True)
    raw *= [4 ** (m / n) if name == "alizadeh" else 1 for name, m in PAPER]
    readings = {
        "stated": past(stated, PAPER, (n, "paper", "stated"), 1),
        "re-enacted": past(raw, PAPER, (n, "paper", "re-enacted"), 1),
        "corrected": past(corrected, default, ours, fits.alpha),
    }
    if family == "BS":
        readings["mixed"] = past(stated, PAPER, (n, "paper", "re-enacted"), 1)
        pvalues = simulation.fit_pvalues(fits, default, resamples=resamples, rng=rng)
        readings["bootstrap"] = zip(default, pvalues.T <= 0.05, strict=True)
    return {(reading, *key): values for reading, pairs in readings.items() for key, values in pairs}


def summarise(outcomes, **cell):
    return {
        key: simulation.rate(values > 0) if key[0] == "bootstrap" else simulation.power(values, 1.0)
        for key, values in outcomes.items()
    }


# %%
results = study.run(
    replicate,
    grids,
    replications=replications,
    seed=seed,
    labels=["reading", "statistic", "window"],
    summarise=summarise,
    output=output,
)
study.headline("size", ["statistic"], reading="bootstrap", statistic=["ad", "vasicek"])
rivals = [name for name in results.alternative.unique() if not name.startswith("BS")]
study.headline(
    "power", ["statistic"], reading="corrected", statistic=["ad", "vasicek"], alternative=rivals
)

# %% [markdown]
# ## Results
#
# The file [fit_power.csv](../../reports/simulations/fit_power.csv) has all the results.

# %% tags=["folded"]
from fatiguelife import plots
from fatiguelife.notebook import figures

NAMES = {
    "meintanis": "Meintanis",
    "ad": "Anderson–Darling",
    "ks": "Kolmogorov–Smirnov",
    "alizadeh": "Alizadeh Noughabi",
    "vasicek": "Vasicek",
}
TESTS = ["meintanis", "ad", "alizadeh", "vasicek"]
corrected = results.query("reading == 'corrected'")
powers = corrected[~corrected.alternative.str.startswith("BS")]

# %% tags=["figure", "front"]
axes = plots.performance(
    powers,
    "alternative",
    figures.panels(height=5.4),
    series="statistic",
    where={"n": 50, "statistic": TESTS},
    nominal=0.05,
    label="power (%)",
    percent=True,
    names=NAMES,
)
figures.present(
    axes, "The power of four tests of fit against sixteen alternatives, with fifty observations"
)
study.save(axes, "power.pdf")

# %% [markdown]
# **Figure.** The power of four 5% tests with 50 observations. The vertical line marks their level.
# The alternatives are exponential (E), gamma (G), Weibull (W), inverse Gaussian (IG), lognormal
# (LN), shifted Pareto (P), half-normal (HN) and skew-normal Birnbaum–Saunders (SN-BS). The bars
# reach 1.96 Monte Carlo standard errors on either side.

# %% tags=["folded"]
table = simulation.ResultsTable(
    corrected,
    rows="alternative",
    columns="statistic",
    where={"n": 50, "statistic": [*TESTS, "ks"]},
    names=NAMES,
    percent=True,
    caption="Rejection rates of 5% tests with 50 observations. The rows BS give the size, and the others the power.",
)
study.save(table, "power.md")
table
