# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Audit: darijani2019
#
# Every number printed by Darijani, Zakerzadeh & Torabi (2019), set against its stated method, and the
# re-enactments of those that differ. [The chapter](../05_goodness_of_fit.ipynb) teaches the methods and tells what
# was found. A stated method is called with the settings of a printed number, and never sees the number.

# %%
from functools import cache

import numpy as np
from scipy import optimize, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.audit import Ledger, Simulated, lookup
from fatiguelife.notebook import show

# %% tags=["parameters"]
output = "scratch/darijani2019.csv"

# %%
notebook.check_parameters()
ledger = Ledger("darijani2019")
critical = notebook.results("fit_critical_values")
powers = notebook.results("fit_power")
DATA = {name: fl.datasets.load(name) for name in ("coupons_21kpsi", "ozone")}
ENTROPIES = ["vasicek", "ebrahimi", "van_es", "correa", "alizadeh"]

# %% [markdown]
# ## The critical values
#
# [The study](../simulations/fit_critical_values.ipynb) finds them as stated, and from the scores under the true
# parameters.

# %%
KNOWN = "Scores under the true parameters, not standardised"


@ledger.stated(quantity="critical value")
def critical_value(reading="stated", **cell):
    return lookup(critical, table="paper", reading=reading, **cell)


@ledger.variant(KNOWN, location=[f"Table {number}" for number in range(1, 5)])
@ledger.variant(f"{KNOWN}, in a spacing estimator", location="Table 5")
def critical_value_again(**cell):
    return critical_value("re-enacted", **cell)


show.compared(ledger.rows(quantity="critical value", n=25, window=2), ["location", "statistic"])

# %% [markdown]
# ## The powers
#
# [The study](../simulations/fit_power.ipynb) finds them as stated, and from the raw lives. We say that a power
# changes a conclusion when it crosses one half.


# %%
def rate(reading, **cell):
    return lookup(powers, reading=reading, **cell)


ledger.stated(quantity="power", thresholds=[0.5])(lambda **cell: rate(reading="stated", **cell))


@ledger.variant(
    "The statistic on the raw lives, against the re-enacted critical value", quantity="power"
)
def power_again(**cell):
    return rate(reading="re-enacted", **cell)


ledger.tried(
    "The row repeats Table 6's digit for digit, though n is twice as large.",
    location="Table 7",
    alternative="LN(1)",
)
ledger.tried(
    "Not a multiple of 1/5000 in most columns.",
    location="Table 6",
    alternative=["SN-BS(-2)", "SN-BS(2)"],
)
ledger.tried("Printed near the power for λ = −2.", alternative="SN-BS(2)")
show.compared(ledger.rows(location="Table 6", statistic="vasicek"), ["alternative", "window"])

# %% [markdown]
# ## Tables 9 and 10
#
# The paper's $p$-values are those of tests of normality, and belong to the row for Owen's family.


# %%
@cache
def scores(data, family, kappa=None):
    life = fl.fit_generalised(DATA[data], family, kappa=kappa).distribution
    return stats.norm.ppf(life.cdf(DATA[data].times))[None]


@ledger.stated(quantity="statistic")
def measured(data, family, statistic, kappa=None, window=None):
    # Ties that fill a window make the entropy −∞, and so the statistic zero.
    return np.nan_to_num(
        fl.simulation.score_statistics(scores(data, family, kappa), [(statistic, window)])
    ).item()


@ledger.stated(quantity="p-value", thresholds=[0.1, 0.05, 0.01])
def normal_pvalue(data, family, statistic, window=None):
    normal = np.random.default_rng(1969).standard_normal((10_000, DATA[data].n))
    null = fl.simulation.score_statistics(normal, [(statistic, window)])[:, 0]
    value = measured(data, family, statistic, window=window)
    beyond = null <= value if statistic in ENTROPIES else null >= value
    return Simulated(*fl.simulation.rate(beyond), null.size)


@ledger.stated(quantity="estimate")
def estimate(data, family, parameter, kappa=None):
    return getattr(fl.fit_generalised(DATA[data], family, kappa=kappa), parameter)


# %% tags=["folded"]
standard = stats.zscore(scores("coupons_21kpsi", "power", 0.5)[0], ddof=1)
entropy = stats.differential_entropy(standard, window_length=6, method="vasicek")
second = np.exp(entropy - stats.norm.entropy())
by_scipy = stats.anderson(scores("ozone", "power", 0.5)[0], method="interpolate").statistic
owen = fl.fit_generalised(DATA["ozone"], "owen")
given = ledger.rows(data="ozone", family="owen", quantity="estimate").set_index("parameter").printed
at_printed = fl.OwenBirnbaumSaunders(**given.astype(float)).logpdf(DATA["ozone"].times).sum()
for sample in DATA.values():
    search = optimize.minimize(
        lambda point, t=sample.times: -fl.OwenBirnbaumSaunders(*point).logpdf(t).sum(),
        [1, np.median(sample.times), 0.4],
        method="Nelder-Mead",
        bounds=[(0.01, None), (1, None), (0.01, 0.99)],
    )
    np.testing.assert_allclose(-search.fun, fl.fit_generalised(sample, "owen").loglik, atol=1e-4)
show.say(f"""
    Second routes confirm ours at $\\kappa = \\frac12$. SciPy's entropy gives {second:.3f} for the
    coupons' TV, and its Anderson–Darling statistic for the ozone scores is {by_scipy:.3f} before its
    factor for $n$. The ozone values are whole numbers, with so many ties that a window of 2 holds spacings
    of zero: TV, TE and TC are then 0, and cannot be near the printed 0.9. The printed estimates of Owen's
    family for the ozone lie {owen.loglik - at_printed:.0f} below the maximum log-likelihood.
""")
ledger.tried(
    "Confirmed by a second route at κ = 0.5. Tried the scores without standardising, and other windows.",
    location=["Table 9", "Table 10"],
)
ledger.tried("The maximum was confirmed by a general-purpose optimiser.", quantity="estimate")
show.compared(
    ledger.rows(quantity="estimate"), ["data", "family", "kappa", "parameter"], "The estimates"
)

# %% [markdown]
# ## Decisions taken
#
# | Where the paper is unclear | What we did | Why |
# | --- | --- | --- |
# | Van Es's formula has no logarithm, the bandwidth's exponent no sign, and $T_\eta$ no square | The usual forms | Otherwise they estimate nothing; SciPy agrees on three entropies |
# | Table 5 has lost its column of $n$ | The sizes of Tables 1 to 4 | It has their thirteen rows, and is then explained |
# | The window printed beside each power looks like the best of several | Used that window in the audit, and $\sqrt n$ in the chapter's tables | Picking a window afterwards inflates the power |
# | The inverse Gaussian and the Pareto | Mean $\gamma$ and shape $\gamma^2$; survival $(1 + t)^{-\gamma}$ | These are the printed densities |
# | How the $p$-values were found | Simulated under normality, 10,000 times | The paper reduces each test to one of normality |
# | Which fit gives 1342.04 and 0.061 | The power form at $\kappa = 0.1$ | That one does |
# | The conclusions rank Anderson–Darling and Meintanis first, but no table has them | Simulated them | Our results bear that remark out |

# %% [markdown]
# ## The verdicts
#
# A variant should account for a whole family of numbers, so each is scored on all of its family.

# %%
show.variants(ledger.rows())
show.counts(ledger.rows())
ledger.save(notebook.root() / output)
