# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Audit of Lemonte and Ferrari (2011)
#
# The paper compares the likelihood ratio and gradient tests of the shape $\alpha$ and the median
# $\beta$ of the Birnbaum–Saunders distribution. The samples are type II censored: $n$ units are
# tested until the $m$th failure.
#
# This notebook recomputes every number that the paper prints.
# [Its tables](../../reports/tables/README.md) show the results in the paper's own layout,
# [the chapter](../03_gradient_tests.ipynb) teaches the methods, and two other notebooks check
# its [claims](../claims/lemonte_ferrari2011.ipynb) and
# [formulas](../formulas/lemonte_ferrari2011.ipynb). We worked from a machine-converted text of the
# preprint.
#
# Each number is recomputed by the method that the paper states, using code that never sees the
# printed value, and the outcome is recorded in a table called the *ledger*. A number is
# *reproduced* if the two values
# [agree within rounding and Monte Carlo error](../07_audit.ipynb#how-a-number-is-judged). If they
# do not, we try changes to the method, called *variants*. A number that a variant gives is
# *reproduced with a changed method* (the verdict `explained`). This shows how the number can be
# obtained, and not what the authors did. Any other number has the verdict `differs`: it is
# *impossible* if we can prove that it is wrong or that it contradicts another printed number, and
# otherwise *unexplained*.

# %%
from functools import partial

import numpy as np
import pandas as pd
from scipy import integrate, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.audit import Ledger, check, lookup
from fatiguelife.notebook import show

# %% tags=["parameters"]
output = "scratch/lemonte_ferrari2011.csv"

# %%
notebook.check_parameters()
ledger = Ledger("lemonte_ferrari2011")
study = notebook.results("gradient_tests")
WORDS = {
    "lr": "likelihood ratio",
    "adjusted_gradient": "adjusted gradient",
    "alpha": "α",
    "beta": "β",
}


def in_words(rows):
    """The rows with readable names in place of the ledger's codes, for display."""
    patterns = {rf"\b{code}\b": name for code, name in WORDS.items()}
    return rows.assign(**rows[["tested", "method", "column"]].replace(patterns, regex=True))


# %% [markdown]
# ## The data examples
#
# Tables 4 and 5 take two complete samples, the fatigue lives of 101 aluminium coupons and the
# lifetimes of 10 sustainers, and censor them artificially at the $m$th failure. We recompute every
# statistic and $p$-value in both tables.


# %%
def example(data, failures, tested, hypothesis, method, survivors="running"):
    sample = fl.datasets.load(data)
    first = np.sort(sample.times[sample.failed])[:failures]
    samples = {
        "running": fl.Sample.type2(first, n=sample.n),
        "dropped": first,
        "failed": np.pad(first, (0, sample.n - failures), "edge"),
    }
    return fl.fit(samples[survivors]).test(**{tested: hypothesis}, method=method)


USUAL_LEVELS = np.array([0.1, 0.05, 0.01])


@ledger.stated(quantity="statistic", thresholds=stats.chi2.isf(USUAL_LEVELS, 1))
def statistic(**settings):
    return example(**settings).statistic


@ledger.stated(quantity="p-value", thresholds=USUAL_LEVELS)
def pvalue(**settings):
    return example(**settings).pvalue


# %% [markdown]
# ## The simulations
#
# Our values for the sizes and powers in Tables 1 to 3 come from
# [our run of the paper's study](../simulations/gradient_tests.ipynb), which has 10,000
# replications, as the paper's does. Besides judging each entry, we judge as a whole the entries for
# each test in each table. In doing so we treat entries as independent only if their sample sizes
# differ.


# %%
@ledger.stated(quantity="size (%)")
def size(**cell):
    return lookup(study, hypothesis=None, **cell).scaled(100)


@ledger.stated(quantity="power (%)")
def power(tested, true, **cell):
    null = {"alpha": 0.5, "beta": 1.0}[tested]
    rate = lookup(study, tested=tested, hypothesis=null, level=10, **{tested: true}, **cell)
    return rate.scaled(100)


# %% tags=["evidence"]
for location in ("Table 1", "Table 2", "Table 3"):
    for quantity, tested, method in (
        ledger.rows(location=location)[["quantity", "tested", "method"]]
        .drop_duplicates()
        .to_numpy()
    ):
        where = {"quantity": quantity, "tested": tested, "method": method}
        ledger.column(f"{location}, {tested}, {method}", independent=["n"], **where)
ledger.note(
    "The text names the statistics for α but states the null hypothesis for β. We tested α.",
    alpha=1.8,
)

# %% tags=["prose"]
rates = ledger.rows(location=["Table 1", "Table 2", "Table 3"])
examples = ledger.rows(location=["Table 4", "Table 5"])
assert {*rates.verdict, *examples.verdict} == {"reproduced"}
show.say(f"""
    All {len(rates)} rates in Tables 1 to 3 agree with ours within Monte Carlo error, and all
    {len(examples)} numbers in Tables 4 and 5 are reproduced. The differences lie in the paper's
    text, and are described below.
""")

# %% [markdown]
# ## The mice
#
# The third example in Section 5 gives the times of the first seven deaths among ten mice, so three
# observations are right-censored. The stated method gives none of the ten printed numbers. We tried
# two other treatments of the three survivors: leaving them out, so that $n = m = 7$, and counting
# them as deaths on the last day. Leaving them out gives all ten numbers.

# %%
readings = {how: partial(statistic, survivors=how) for how in ("dropped", "failed")}
search = ledger.search(readings, data="mice", quantity="statistic")
for quantity, function in [("statistic", statistic), ("p-value", pvalue)]:
    ledger.variant(
        "The three censored mice left out, and the seven deaths treated as a complete sample",
        origin=search.origin,
        data="mice",
        quantity=quantity,
    )(partial(function, survivors="dropped"))
show.compared(
    in_words(ledger.rows(data="mice")),
    ["tested", "hypothesis", "method", "quantity"],
    "The tests for the mouse data",
)

# %% tags=["prose"]
ten = fl.fit(fl.datasets.load("mice"))
seven = fl.fit(ten.sample.times[ten.sample.failed])
assert ledger.rows(data="mice", tested="alpha", quantity="p-value").computed.max() < 0.01
show.say(f"""
    The survivors have the three longest lifetimes. Leaving them out lowers the estimate of β from
    {ten.beta:.1f} to {seven.beta:.1f} days, and that of α from {ten.alpha:.3f} to
    {seven.alpha:.3f}, which is much closer to the null value of 0.1. In the paper no test rejects α
    = 0.1 at the 5% level, and only the adjusted gradient test rejects it at 10%. With all ten mice,
    the same three tests reject it at 1%, using the χ² approximation as the paper does. The null
    hypothesis β = 54 is not rejected in either analysis.
""")

# %% [markdown]
# The command `fatiguelife check`, given only the data and the ten printed numbers, finds the same
# explanation.

# %% tags=["evidence"]
data = notebook.root() / "data"
checked = check(data / "examples/mice_printed.csv", data / "lifetimes/mice.csv")
assert checked.printed.tolist() == ledger.rows(data="mice").printed.tolist()
show.table(checked.groupby(["verdict", "variant", "note"]).size().reset_index(name="numbers"))

# %% [markdown]
# ## One Wald rate
#
# Section 4 gives the size of the 10% Wald test of $\beta$, for $n = 20$ and $\alpha = 0.75$, at
# three degrees of censoring. The value for 30% censoring differs from ours by more than Monte Carlo
# error allows. To check our own value we ran a second simulation, of 100,000 samples, with the
# observed information computed by finite differences. On the same samples we tried two other forms
# of the Wald test: one for $\log\beta$, and one that ignores the uncertainty in $\alpha$.


# %% tags=["evidence"]
def normal_score(t, alpha, beta):
    return (np.sqrt(t / beta) - np.sqrt(beta / t)) / alpha


def wald_readings(rng, size, censored):
    failures = round(20 * (100 - censored) / 100)
    truth = fl.BirnbaumSaunders(0.75)
    times, failed = fl.simulation.draw(truth, size, n=20, failures=failures, rng=rng)
    fits, step = fl.fit_many(times, failed), 1e-4

    def at(i, j):
        alpha, beta = fits.alpha[:, None] * (1 + i * step), fits.beta[:, None] * (1 + j * step)
        z = normal_score(times, alpha, beta)
        density = np.log((times + beta) / alpha / np.sqrt(beta)) - z**2 / 2
        return density[:, :failures].sum(axis=1) + (20 - failures) * stats.norm.logsf(z[:, -1])

    aa, bb = 2 * at(0, 0) - at(1, 0) - at(-1, 0), 2 * at(0, 0) - at(0, 1) - at(0, -1)
    ab = (at(1, -1) + at(-1, 1) - at(1, 1) - at(-1, -1)) / 4
    precision = (bb - ab**2 / aa) / step**2  # of the estimate of β, as a fraction of itself
    readings = {
        "as stated": (1 - 1 / fits.beta) ** 2 * precision,
        "Wald test of log β": np.log(fits.beta) ** 2 * precision,
        "α treated as known": (1 - 1 / fits.beta) ** 2 * bb / step**2,
    }
    critical = stats.chi2.isf(0.1, 1)
    return {name: 100 * fl.simulation.exceeds(w, critical) for name, w in readings.items()}


cells = fl.simulation.grid({"censored": [10, 30, 50]})
again = fl.simulation.run(wald_readings, cells, replications=100_000, progress=False)
readings = again.pivot(index="censored", columns="quantity", values="estimate")
readings["printed"] = ledger.rows(method="wald").set_index("censored").printed
show.table(
    readings.rename_axis(index="censored (%)", columns=None),
    f"Size (%) of the 10% Wald test of β; the Monte Carlo standard errors are at most {again.mcse.max():.2f}",
    fmt=".2f",
)


def wald_size(reading, censored, **_):
    return lookup(again, quantity=reading, censored=censored)


for share in (10, 30, 50):
    first = size(tested="beta", n=20, censored=share, alpha=0.75, method="wald", level=10)
    assert wald_size("as stated", share).minus(first).exceeds(0) is None
others = {name: partial(wald_size, name) for name in ("Wald test of log β", "α treated as known")}
ledger.tried(
    "A second simulation, which uses numerical derivatives, confirms our value. "
    + ledger.search(others, method="wald").failure,
    method="wald",
)

# %% [markdown]
# The second simulation confirms our value. Treating $\alpha$ as known comes close to the printed
# size at 30% censoring but is far from it at 50%, so the difference remains unexplained. It does
# not affect the paper's conclusion that the Wald test rejects far too often.
#
# ## Skewness and kurtosis
#
# The paper's introduction gives the skewness of the distribution as
# $16\alpha^2(11\alpha^2 + 6)/(5\alpha^2 + 4)^3$, and the kurtosis as
# $3 + 6\alpha^2(93\alpha^2 + 41)/(5\alpha^2 + 4)^2$. We check both by numerical integration.

# %% tags=["evidence"]
life = fl.BirnbaumSaunders(alpha=0.5)


def standard_moment(order):
    def integrand(t):
        return ((t - life.mean) / life.variance**0.5) ** order * life.pdf(t)

    return integrate.quad(integrand, 0, np.inf)[0]


a2 = life.alpha**2
moments = {
    "numerical integration": [standard_moment(3), standard_moment(4)],
    "printed formula": [
        16 * a2 * (11 * a2 + 6) / (5 * a2 + 4) ** 3,
        3 + 6 * a2 * (93 * a2 + 41) / (5 * a2 + 4) ** 2,
    ],
    "corrected formula": [
        np.sqrt(16 * a2 * (11 * a2 + 6) ** 2 / (5 * a2 + 4) ** 3),
        3 + 6 * a2 * (93 * a2 + 40) / (5 * a2 + 4) ** 2,
    ],
}
show.table(
    pd.DataFrame(moments, index=["skewness", "kurtosis"]),
    "Skewness and kurtosis at α = 0.5",
    fmt=".4f",
)

# %% [markdown]
# Both are wrong in our copy. If the factor $11\alpha^2 + 6$ is squared, the first becomes the
# *square* of the skewness. In the second, 41 should be 40. Nothing else in the paper depends on
# either formula, and Lemonte, Cribari-Neto and Vasconcellos (2007) give both correctly. The errors
# seem to be older than this paper, because the same two formulas
# [give two columns](cysneiros2008.ipynb#asymmetry-and-kurtosis) of Table 1 of Cysneiros,
# Cribari-Neto and Araújo (2008).
#
# ## Decisions taken
#
# | Where the paper is unclear | What we did | Why |
# | --- | --- | --- |
# | The rates for $\alpha = 1.8$ name the three statistics for $\alpha$, but the null hypothesis for $\beta$ | Tested $\alpha$ | The adjusted statistic exists only for $\alpha$ |
# | Table 3 gives $\alpha = 0.5$, $\beta = 1$ and an alternative $\delta$ | Simulated data at $\delta$, and tested $\alpha = 0.5$ or $\beta = 1$ | This is the usual meaning, and it reproduces the table |
# | The parameterisation of the Wald and score tests is not stated | Used the observed information for $(\alpha, \beta)$, and not for their logarithms | The paper uses no other parameters |
# | The score statistic can be negative | Counted the null hypothesis as not rejected | The statistic does not exceed the critical value |
# | A sample may have no finite estimate | Left such samples out of the rate, and counted them | The gradient statistic is then undefined |
# | The rates change smoothly with $\alpha$, which suggests common random numbers | Used independent random numbers for each entry | The verdicts use Bonferroni's inequality, which holds in either case |

# %% tags=["prose"]
lost = study.drop_duplicates(["tested", "n", "censored", "alpha", "beta", "hypothesis"])
show.say(f"""
    Of the {lost.replications.sum():,} samples in our study, {lost.failed.sum()} had no finite estimate.
""")

# %% [markdown]
# ## The verdicts
#
# The first table below judges each test's entries as a whole. A column can be inconsistent with the
# stated method even when most of its entries agree one by one, for example if they all lie on the
# same side of our values. The second counts the verdicts in each table and section of the paper.

# %% tags=["evidence"]
show.columns(in_words(ledger.rows()))
show.counts(ledger.rows())
ledger.save(notebook.root() / output)
