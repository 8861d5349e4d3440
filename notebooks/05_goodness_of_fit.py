# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Goodness of fit
#
# *Darijani, Zakerzadeh & Torabi (2019), "Goodness-of-fit tests for Birnbaum–Saunders distributions". We
# audit a machine-converted text, so a slip in a formula may not be the authors'.*
#
# Every interval so far has assumed the model. Can the data tell us when it is wrong? The paper turns
# the lives into scores that should be normal, and asks whether their entropy is as high as a normal
# sample's. Its tables and its stated procedure are far apart, so this chapter has two jobs: to show how
# the printed tables arise, and to give tables that can be used.

# %% tags=["folded"]
import numpy as np
import pandas as pd
from scipy import stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.audit import lookup
from fatiguelife.notebook import figures, show

ledger = notebook.verdicts("darijani2019")
critical = notebook.results("fit_critical_values")
powers = notebook.results("fit_power")
DATA = {name: fl.datasets.load(name) for name in ("coupons_21kpsi", "ozone")}
ENTROPIES = ["vasicek", "ebrahimi", "van_es", "correa", "alizadeh"]


def rate(alternative, reading, statistic="vasicek", n=25, window=2):
    cell = {"alternative": alternative, "n": n, "statistic": statistic, "window": window}
    return lookup(powers, reading=reading, **cell)


def critical_value(reading="stated", **cell):
    return lookup(critical, table="paper", reading=reading, **cell)


# %% [markdown]
# ## Findings

# %% tags=["prose"]
corrected = powers[powers.reading == "corrected"]
is_null = corrected.alternative.str.startswith("BS")
average = 100 * corrected[~is_null & (corrected.n == 50)].groupby("statistic").estimate.mean()
show.say(f"""
    1. **The printed critical values do not belong to the stated test.** They are obtained with the
       parameters known. Used as stated, Vasicek's 5% test ($n = 25$) has size
       {100 * rate("BS(1)", "mixed").value:.1f}%.
    2. **The printed powers are obtained from the raw lives**, with no fit at all, so they depend on the
       unit of time. Against the exponential the stated test has power {rate("E(1)", "stated").value:.2f},
       not {rate("E(1)", "re-enacted").value:.2f} or, in half the unit, {rate("E(2)", "re-enacted").value:.2f}.
    3. Done properly, the entropy tests are not the best, as the paper's own conclusions say. Averaged over the paper's alternatives at
       $n = 50$, the best of them has power {average[ENTROPIES].max():.0f}% and
       Anderson–Darling, unmodified, {average["ad"]:.0f}%.
    4. **Anderson–Darling rejects the two-parameter model for the ozone**, because of one reading
       ($p$ = {fl.goodness_of_fit(DATA["ozone"], resolution=1).pvalue:.3f}, taking the days as independent). The paper's table for
       them cannot be right as printed.
    5. Two of the five entropy tests are one test.
""")

# %% [markdown]
# ## The method
#
# Fit the model and form the normal scores $\hat z_i$. If the model is right they are nearly a normal
# sample. Chen and Balakrishnan (1995) standardise them and apply any test of normality. There are three
# families of such tests.
#
# **Distances** compare $u_i = \Phi(z_{(i)})$ with $i/n$. Kolmogorov and Smirnov take the largest gap,
# Cramér and von Mises the mean square, and Anderson and Darling a mean square that weights the tails.
# The *modified* forms standardise first and apply Stephens's factors for $n$.
#
# **The characteristic function** of a normal is $e^{-s^2/2}$. Meintanis (2010) integrates its squared
# distance from the sample's, with the weight $e^{-s^2}$.
#
# **Entropy.** Among distributions of variance one the normal has the most entropy,
# $\log\sqrt{2\pi e}$. So $e^{H}/\sqrt{2\pi e}$ is at most one, and a small estimate of it rejects. Since
# $H$ is the mean of $-\log f$, and $1/f$ is the spacing of the order statistics times $n$, Vasicek (1976) uses
#
# $$\hat H = \frac1n\sum_i \log\left\{\frac{n}{2m}\,(z_{(i+m)} - z_{(i-m)})\right\},$$
#
# with a *window* $m$, and indices held between 1 and $n$. The other four change it as follows.
#
# | `statistic` | In the paper | Change |
# | --- | --- | --- |
# | `ebrahimi` | TE | Near the ends, divides by the true number of steps in place of $2m$ |
# | `van_es` | TVE | Uses only whole spacings of $m$ steps, and subtracts their bias under the uniform |
# | `correa` | TC | Takes the slope of a least-squares line through the window |
# | `alizadeh` | TA | Averages a kernel density estimate at the two ends of the window |
#
# Ebrahimi's divisors do not depend on the data. So TE is TV times a constant, and they are one test.
#
# **The $p$-value.** The fitted scores are not exactly normal, and their distribution depends on
# $\alpha$. The library therefore simulates the statistic under the fit, and fits every resample again.
#
# ## In a few lines of NumPy


# %%
def vasicek(values, window):
    z, n = np.sort(values), values.shape[-1]
    above, below = (np.clip(np.arange(n) + step, 0, n - 1) for step in (window, -window))
    entropy = np.log(n / (2 * window) * (z[..., above] - z[..., below])).mean(axis=-1)
    return np.exp(entropy) / np.sqrt(2 * np.pi * np.e)


def standard_scores(times):
    beta = fl.fit_many(times).beta[:, None]
    return stats.zscore(np.sqrt(times / beta) - np.sqrt(beta / times), axis=1, ddof=1)


coupons, rng = DATA["coupons_21kpsi"], np.random.default_rng(1969)
observed = vasicek(standard_scores(coupons.times[None]), 10).item()
resamples = fl.fit(coupons).distribution.sample((9999, coupons.n), rng=rng)
short = np.mean(vasicek(standard_scores(resamples), 10) <= observed)

library = fl.goodness_of_fit(coupons, "vasicek")
np.testing.assert_allclose(observed, library.statistic)
np.testing.assert_allclose(short, library.pvalue, atol=4 * 2**0.5 * library.mcse)
library

# %% [markdown]
# ## The data examples
#
# The paper tries two families with a third parameter $\kappa$. Both are Birnbaum–Saunders at
# $\kappa = \frac12$, and both are defined by a normal score:
#
# $$\text{Owen: } z = \frac{t - \beta}{\alpha\sqrt\beta\,t^{\kappa}}, \qquad
#   \text{power: } z = \frac{(t/\beta)^\kappa - (\beta/t)^\kappa}{\alpha}.$$
#
# As $\kappa \to 0$ with $\alpha/\kappa$ fixed, the power form becomes the lognormal. For both data sets
# its likelihood is highest in that limit, which is why the paper holds $\kappa$ at several values.

# %% tags=["figure"]
panels = figures.panels(2, 2, height=2.6)
for top, bottom, (name, sample), unit in zip(
    panels[:2], panels[2:], DATA.items(), ["thousands of cycles", "parts per billion"], strict=True
):
    fit, kappas = fl.fit(sample), np.linspace(0.01, 0.7, 40)
    fl.plots.probability(fit, top).set(title=name, xlabel=unit)
    for family in ("owen", "power"):
        heights = [fl.fit_generalised(sample, family, kappa=kappa).loglik for kappa in kappas]
        bottom.plot(kappas, np.array(heights) - fit.loglik, label=family)
    figures.nominal(bottom, 0)
    bottom.set(xlabel="κ", ylabel="gain in log-likelihood", ylim=(-3, None))
panels[0].legend()
panels[2].legend()
figures.caption(
    panels[0],
    r"""
    Above, probability plots under the two-parameter model. In both, the smallest value lies well off the
    curve. Below, what $\kappa$ gains over that model. Owen's family gains clearly on both; the power form
    is best at its boundary.
""",
)

# %%
fits, pvalues = {}, {}
for name, sample in DATA.items():
    for family in ("owen", "power"):
        best = fl.fit_generalised(sample, family)
        fits[name, family] = {k: getattr(best, k) for k in ("alpha", "beta", "kappa", "loglik")}
    for label, family, count in [("two parameters", None, 9999), ("Owen", "owen", 999)]:
        # Both data sets are written in whole units, so the resamples are rounded to them too.
        options = {"family": family, "resolution": 1, "resamples": count}
        pvalues[name, label] = {
            statistic: fl.goodness_of_fit(sample, statistic, **options).pvalue
            for statistic in ("ad", "ks", "meintanis", "vasicek", "van_es")
        }
show.table(pd.DataFrame(fits).T, "The fits; zeros mark the lognormal limit", fmt=".3f")
show.table(
    pd.DataFrame(pvalues).T, "Bootstrap p-values; mcse at most 0.005, and 0.016 for Owen", fmt=".3f"
)

# %% [markdown]
# ## Where the paper differs
#
# ### The critical values
#
# Tables 1 to 4 are obtained when the scores use the *true* parameters and are not standardised. Such
# scores are a plain normal sample whose variance wanders, and a small variance looks like a small
# entropy. Table 5 is obtained in the same way from Vasicek's spacings, with the divisor $m$ near the ends
# and $2m$ between, and not from the kernel estimate that the text defines.
# [The study](simulations/fit_critical_values.ipynb) does both, at the paper's 10,000 replications.

# %% tags=["figure"]
left, right = figures.panels(2)
for axes, statistic, title in [
    (left, "vasicek", "Table 1, m = 2"),
    (right, "alizadeh", "Table 5, m = 2"),
]:
    rows = ledger.rows(quantity="critical value", statistic=statistic, window=2)
    again = [critical_value("re-enacted", statistic=statistic, n=n, window=2).value for n in rows.n]
    axes.plot(rows.n, rows.computed, label="as stated")
    axes.plot(rows.n, again, label="re-enacted")
    axes.plot(rows.n, rows.printed.astype(float), "ko", label="printed")
    axes.set(title=title, xlabel="sample size", ylabel="5% point")
figures.legend(left)
tables = ledger.rows(quantity="critical value")
gaps = np.array(
    [
        (float(r.printed) - v.value) / v.mcse
        for r in tables.itertuples()
        for v in r.variants.values()
    ]
)
figures.caption(
    left,
    f"""
    The printed values follow the re-enactment, far below the stated test's. Over all {len(gaps)} entries
    the gap from the re-enactment has mean {gaps.mean():z.2f} and standard deviation {gaps.std():.2f}, in units
    of its Monte Carlo error. So nothing is left to explain.
""",
)

# %% [markdown]
# ### The powers
#
# The stated test is unchanged by a change of unit, so E(1) and E(2), which are one exponential in two
# units, must have one power. The paper prints two. Its tables are obtained when the statistic is computed
# on the *raw lives* and compared with those critical values. That test rejects whatever has little spread.

# %% tags=["figure"]
(axes,) = figures.panels(height=3.2)
rows = ledger.rows(location="Table 6", statistic="vasicek")
names = [*rows.alternative, "BS(0.5)", "BS(1)"]
windows = [*rows.window, 2, 2]
for shift, reading, label in [(-0.2, "stated", "as stated"), (0.2, "re-enacted", "re-enacted")]:
    heights = [rate(name, reading, window=m).value for name, m in zip(names, windows, strict=True)]
    axes.bar(np.arange(len(names)) + shift, heights, 0.4, label=label)
axes.plot(np.arange(len(rows)) + 0.2, rows.printed.astype(float), "ko", label="printed")
axes.set_xticks(range(len(names)), names, rotation=45, ha="right")
axes.set_ylabel("rejected")
figures.legend(axes)
figures.caption(
    axes,
    """
    Vasicek's test with 25 lives, at the paper's windows (which alone set E(1) and E(2) apart as
    stated). The two cases on the right are not in the
    paper: there the model is true, and the re-enacted test rejects it all the same.
""",
)

# %% tags=["prose"]
rows = ledger.rows(quantity="power")
by = ["n", "alternative", "statistic", "window"]
show.compared(
    rows[rows.verdict == "differs"], by, "The powers that neither reading gives", folded=True
)
for number in range(1, 9):
    rows = ledger.rows(location=f"Table {number}")
    layout = (["n"], ["window"]) if number <= 5 else (["alternative"], ["statistic"])
    show.as_in_paper(rows, *layout, f"Table {number}")

# %% [markdown]
# ### Tables 9 and 10
#
# We take the paper's $p$-values to be those of tests of normality, for the row of Owen's family.

# %% tags=["figure"]
panels = figures.panels(3, height=2.6)
for axes, (location, statistic) in zip(
    panels,
    [("Table 9", "ad_modified"), ("Table 9", "vasicek"), ("Table 10", "ad_modified")],
    strict=True,
):
    rows = ledger.rows(location=location, statistic=statistic, family="power")
    axes.plot(rows.kappa, rows.computed, label="recomputed")
    axes.plot(rows.kappa, rows.printed.astype(float), "ko", label="printed")
    axes.set(title=f"{location}, {statistic}", xlabel="κ of the power form")
panels[0].set_ylabel("statistic")
figures.legend(panels[0])
figures.caption(
    panels[0],
    r"""
    The distances for the coupons are reproduced. The entropies are not, nor is the table for the ozone.
    Near $\kappa = 0$ the scores hardly change, so every true curve must flatten there.
""",
)

# %% [markdown]
# [A second route](audits/darijani2019.ipynb#a-second-route) confirms our statistics. The ozone values are
# whole numbers, with so many ties that a window of 2 holds spacings of zero: TV, TE and TC are then 0, and
# cannot be near the printed 0.9. Table 10's distances [contradict each other](audits/darijani2019.ipynb#what-no-method-can-give) too.

# %% tags=["prose"]
show.compared(
    ledger.rows(quantity="estimate"), ["data", "family", "kappa", "parameter"], "The estimates"
)
for location in ("Table 9", "Table 10"):
    rows = ledger.rows(location=location).astype({"kappa": object}).fillna({"kappa": "free"})
    show.as_in_paper(rows, ["family", "kappa", "quantity"], ["statistic"], location)

# %% [markdown]
# ## Tables that can be used
#
# The window is fixed in advance, at $\sqrt n$ rounded. A statistic's distribution depends only on $n$
# and $\alpha$, so read the table at the estimated shape. An entropy test rejects *below* its value and
# any other above. The full results, with their Monte Carlo errors, are in
# [fit_critical_values.csv](../reports/simulations/fit_critical_values.csv) and
# [fit_power.csv](../reports/simulations/fit_power.csv).

# %% tags=["prose"]
for statistic, rows in critical[critical.table == "corrected"].groupby("statistic", sort=False):
    wide = rows[rows.alpha <= 3].pivot(index="n", columns="alpha", values="estimate")
    show.table(
        wide.rename(columns="{:g}".format), f"5% points of {statistic}", folded=True, fmt=".3f"
    )

# %% tags=["figure"]
sizes = powers[
    powers.alternative.str.startswith("BS") & powers.reading.isin(["corrected", "bootstrap"])
]
sizes = sizes.assign(alpha=sizes.alternative.str[3:-1].astype(float))
band = 100 * np.sqrt(0.05 * 0.95 / sizes.replications.min())
left, right = figures.panels(2, sharey=True)
for axes, reading, title in [
    (left, "bootstrap", "By the library's p-value"),
    (right, "corrected", "By the tables"),
]:
    for k, (n, rows) in enumerate(sizes[sizes.reading == reading].groupby("n")):
        axes.plot(rows.alpha + 0.06 * (k - 1), 100 * rows.estimate, ".", label=f"n = {n}")
    figures.nominal(axes, 5, band=1.96 * band)
    axes.set(title=title, xlabel="true shape α")
left.set_ylabel("true model rejected (%)")
figures.legend(left)
limit = stats.norm.isf(0.01 / 2 / len(sizes))
outside = sizes[(sizes.estimate - 0.05).abs() > limit * np.maximum(sizes.mcse, band / 100)]
figures.caption(
    left,
    f"""
    The size of all twelve 5% tests, from {100 * sizes.estimate.min():.1f}% to {100 * sizes.estimate.max():.1f}%.
    Grey would hold 95% of exact tests; the tables add a little error of their own. Of the {len(sizes)} rates,
    {len(outside)} are beyond Monte Carlo error by the ledger's rule.
""",
)

# %% tags=["figure"]
(axes,) = figures.panels(height=4.6)
grid = corrected[~is_null & (corrected.n == 50)].pivot(
    index="alternative", columns="statistic", values="estimate"
)
grid = (
    100
    * grid.loc[ledger.rows(location="Table 6").alternative.unique(), corrected.statistic.unique()]
)
grid.loc["mean"] = grid.mean()
axes.imshow(grid, cmap="Blues", vmin=0, vmax=160, aspect="auto")
for (row, column), value in np.ndenumerate(grid):
    weight = "bold" if value >= grid.iloc[row].max() - 2 else "normal"
    axes.text(column, row, f"{value:.0f}", ha="center", va="center", fontsize=8.5, weight=weight)
axes.set_xticks(range(grid.shape[1]), grid.columns, rotation=35, ha="right")
axes.set_yticks(range(len(grid)), grid.index)
figures.caption(
    axes,
    """
    Power (%) of the corrected tests with 50 lives; bold is within two points of the row's best. The
    alternatives are exponential, gamma, Weibull, inverse Gaussian, lognormal, Pareto, half-normal and
    skew-normal Birnbaum–Saunders. No test can tell the model from its near relatives.
""",
)
for n, rows in corrected[~is_null].groupby("n"):
    wide = rows.pivot(index="alternative", columns="statistic", values="estimate")
    show.table(wide.loc[grid.index[:-1], grid.columns], f"Power at n = {n}", folded=True, fmt=".3f")

# %% [markdown]
# ### The ledger for this paper
#
# [The paper's audit](audits/darijani2019.ipynb) recomputes each number, runs the re-enactments, and
# lists the decisions that we took where the paper is unclear. [Its claims](claims/darijani2019.ipynb) are judged one by one.

# %% tags=["prose"]
show.counts(ledger.rows())
# The findings at the top of the chapter rest on these.
assert average["ad"] > average[ENTROPIES].max()
assert pvalues["ozone", "two parameters"]["ad"] < 0.01

# %% [markdown]
# ## What to use in practice
#
# - Use `fl.goodness_of_fit(sample)`, which is Anderson–Darling with a bootstrap $p$-value. Only
#   Meintanis's test does a little better on average. Anderson–Darling needs no window, bears ties better, and
#   [allows censoring](06_beyond_the_papers.ipynb).
# - If the times were rounded, give the step as `resolution=`. Rounding alone can reject a true model.
# - Look at `fl.plots.probability(fit)` too. It shows *where* the model fails.
# - A pass is weak evidence. With 50 lives a lognormal passes most of the time, and its far tail differs.
#
# ## Exercises
#
# **1.** Find the constant that turns TV into TE for $n = 25$ and $m = 2$, and check it against the stored
# critical values.

# %% tags=["solution"]
ratio = [critical_value(statistic=name, n=25, window=2).value for name in ("ebrahimi", "vasicek")]
show.say(f"""
    The divisors are $m$ and $1.5m$ at each end in place of $2m$, so the factor is
    $(2 \\cdot 4/3)^{{2/25}}$ = {(8 / 3) ** (2 / 25):.4f}. The critical values have the ratio {ratio[0] / ratio[1]:.4f}.
""")

# %% [markdown]
# **2.** Apply the re-enacted test to the first 25 ozone values in parts per billion, and again in parts per
# million.

# %% tags=["solution"]
first, cut = (
    DATA["ozone"].times[:25],
    critical_value("re-enacted", statistic="vasicek", n=25, window=3).value,
)
show.say(f"""
    The statistic is {vasicek(first, 3):.3g} in one unit and {vasicek(first / 1000, 3):.3g} in the other, against a
    critical value of {cut:.3f}. On raw data it is only an estimate of spread.
""")

# %% [markdown]
# **3.** One ozone reading is 1, and the next smallest is 4. How much of the rejection is due to it?

# %% tags=["solution"]
rest = fl.goodness_of_fit(np.sort(DATA["ozone"].times)[1:], resolution=1)
show.say(f"""
    Without it $p$ = {rest.pvalue:.2f}. The density dies away very fast toward zero, so one small value pulls the
    whole fit. That is a reason to look at the reading, not a licence to drop it.
""")
