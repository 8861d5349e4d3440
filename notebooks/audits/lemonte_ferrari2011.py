# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Audit: lemonte_ferrari2011
#
# Every number printed by Lemonte & Ferrari, set against its stated method, and the
# re-enactments of those that differ. [The chapter](../03_gradient_tests.ipynb) teaches the methods, and
# [the claims](../claims/lemonte_ferrari2011.ipynb) say what follows. A stated method is called with the settings of a printed number, and never sees the number.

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

# %% [markdown]
# ## The data examples
#
# The paper censors two complete data sets artificially, keeping the first $m$ failures. One function
# recomputes all its examples.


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
# The sizes and powers come from [the study](../simulations/gradient_tests.ipynb). Each test's column of
# Tables 1 to 3 is also judged as a whole, with only different sample sizes taken as independent.


# %%
@ledger.stated(quantity="size (%)")
def size(**cell):
    return lookup(study, hypothesis=None, **cell).scaled(100)


@ledger.stated(quantity="power (%)")
def power(tested, true, **cell):
    null = {"alpha": 0.5, "beta": 1.0}[tested]
    rate = lookup(study, tested=tested, hypothesis=null, level=10, **{tested: true}, **cell)
    return rate.scaled(100)


for location in ("Table 1", "Table 2", "Table 3"):
    for quantity, tested, method in (
        ledger.rows(location=location)[["quantity", "tested", "method"]]
        .drop_duplicates()
        .to_numpy()
    ):
        where = {"quantity": quantity, "tested": tested, "method": method}
        ledger.column(f"{location}, {tested}, {method}", independent=["n"], **where)
ledger.note("The text names the tests of α with the hypothesis on β; α was tested.", alpha=1.8)

# %% [markdown]
# ## The mice
#
# The text describes the first seven deaths among ten mice. The three survivors could have been dropped, so that
# $n = m = 7$, or counted as deaths on the last day.

# %%
readings = {how: partial(statistic, survivors=how) for how in ("dropped", "failed")}
search = ledger.search(readings, data="mice", quantity="statistic")
for quantity, function in [("statistic", statistic), ("p-value", pvalue)]:
    ledger.variant(
        "The seven deaths taken as a complete sample",
        origin=search.origin,
        data="mice",
        quantity=quantity,
    )(partial(function, survivors="dropped"))
show.compared(ledger.rows(data="mice"), ["tested", "hypothesis", "method", "quantity"])

# %% [markdown]
# `fatiguelife check` finds the same slip from the ten printed numbers and the data alone.

# %%
data = notebook.root() / "data"
checked = check(data / "examples/mice_printed.csv", data / "lifetimes/mice.csv")
assert checked.printed.tolist() == ledger.rows(data="mice").printed.tolist()
show.table(checked.groupby(["verdict", "variant", "note"]).size().reset_index(name="numbers"))

# %% [markdown]
# ## One Wald rate
#
# The Wald rate at 30% censoring is outside Monte Carlo error. To be sure of our own figure we
# simulate it afresh, with the information taken by finite differences in NumPy. The same samples
# let us try two other readings of "the Wald test".


# %%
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
        "for log β": np.log(fits.beta) ** 2 * precision,
        "ignoring α": (1 - 1 / fits.beta) ** 2 * bb / step**2,
    }
    critical = stats.chi2.isf(0.1, 1)
    return {name: 100 * fl.simulation.exceeds(w, critical) for name, w in readings.items()}


cells = fl.simulation.grid({"censored": [10, 30, 50]})
again = fl.simulation.run(wald_readings, cells, replications=100_000, progress=False)
readings = again.pivot(index="censored", columns="quantity", values="estimate")
readings["printed"] = ledger.rows(method="wald").set_index("censored").printed
show.table(readings, f"Size (%) of the Wald test; mcse at most {again.mcse.max():.2f}", fmt=".2f")


def wald_size(reading, censored, **_):
    return lookup(again, quantity=reading, censored=censored)


for share in (10, 30, 50):
    first = size(tested="beta", n=20, censored=share, alpha=0.75, method="wald", level=10)
    assert wald_size("as stated", share).minus(first).exceeds(0) is None
others = {name: partial(wald_size, name) for name in ("for log β", "ignoring α")}
ledger.tried(
    "A second simulation, with numerical derivatives, agrees with ours. "
    + ledger.search(others, method="wald").failure,
    method="wald",
)

# %% [markdown]
# Our figure holds. Ignoring the uncertainty in $\alpha$ comes near the printed value at 30% but
# misses badly at 50%, so it explains nothing, and the verdict is `differs`. The paper's point, that
# the Wald test is far too liberal, is unaffected.
#
# ## Skewness and kurtosis
#
# The introduction gives the skewness as $16\alpha^2(11\alpha^2 + 6)/(5\alpha^2 + 4)^3$ and the
# kurtosis as $3 + 6\alpha^2(93\alpha^2 + 41)/(5\alpha^2 + 4)^2$. Quadrature settles both.

# %%
life = fl.BirnbaumSaunders(alpha=0.5)


def standard_moment(order):
    def integrand(t):
        return ((t - life.mean) / life.variance**0.5) ** order * life.pdf(t)

    return integrate.quad(integrand, 0, np.inf)[0]


a2 = life.alpha**2
moments = {
    "quadrature": [standard_moment(3), standard_moment(4)],
    "printed formula": [
        16 * a2 * (11 * a2 + 6) / (5 * a2 + 4) ** 3,
        3 + 6 * a2 * (93 * a2 + 41) / (5 * a2 + 4) ** 2,
    ],
    "mended formula": [
        np.sqrt(16 * a2 * (11 * a2 + 6) ** 2 / (5 * a2 + 4) ** 3),
        3 + 6 * a2 * (93 * a2 + 40) / (5 * a2 + 4) ** 2,
    ],
}
show.table(pd.DataFrame(moments, index=["skewness", "kurtosis"]), "At α = 0.5", fmt=".4f")

# %% [markdown]
# The printed skewness becomes the *square* of the true one when the factor $11\alpha^2 + 6$ is
# squared; as it stands it is neither. The kurtosis needs 40 for 41. Nothing else in the paper
# depends on either formula.
#
# ## Decisions taken
#
# | Where the paper is unclear | What we did | Why |
# | --- | --- | --- |
# | The rates for $\alpha = 1.8$ name the three tests of $\alpha$, and the hypothesis on $\beta$ | Tested $\alpha$ | The adjusted statistic exists only for $\alpha$ |
# | Table 3 gives $\alpha = 0.5$, $\beta = 1$ and an alternative $\delta$ | Drew data at $\delta$ and tested 0.5 or 1 | That is what an alternative means, and it reproduces the table |
# | The scale of the Wald and score tests | Observed information for $(\alpha, \beta)$, not their logarithms | These are the paper's only parameters |
# | A negative score statistic | Counted as no rejection | It does not exceed the critical value |
# | A sample with no finite estimate | Left out of the rate, and counted | The gradient statistic does not exist there |
# | Rates that change smoothly with $\alpha$, as if from shared random numbers | A separate stream for each cell | The verdicts use Bonferroni's bound, which holds either way |

# %% tags=["prose"]
lost = study.drop_duplicates(["tested", "n", "censored", "alpha", "beta", "hypothesis"])
show.say(f"""
    Of the {lost.replications.sum():,} samples in the study, {lost.failed.sum()} had no estimate.
""")

# %% [markdown]
# ## The verdicts

# %%
show.columns(ledger.rows())
show.counts(ledger.rows())
ledger.save(notebook.root() / output)
