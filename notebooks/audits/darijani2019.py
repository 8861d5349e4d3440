# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Audit of Darijani, Zakerzadeh and Torabi (2019)
#
# The paper proposes goodness-of-fit tests for the Birnbaum–Saunders distribution. It transforms
# each lifetime $t$ to a *normal score*, $(\sqrt{t/\beta} - \sqrt{\beta/t})/\alpha$, using the
# estimated shape $\alpha$ (its $\gamma$) and median $\beta$. It then standardises the scores to
# have mean 0 and variance 1, and tests them for normality. Five of its statistics are based on
# estimators of entropy: those of Vasicek (TV), Ebrahimi et al. (TE), van Es (TVE), Correa (TC) and
# Alizadeh Noughabi (TA). Each has a *window* $m$, and rejects for small values.
#
# This notebook recomputes every number that the paper prints.
# [Its tables](../../reports/tables/README.md) show the results in the paper's own layout,
# [the chapter](../05_goodness_of_fit.ipynb) teaches the methods, and two other notebooks check
# its [claims](../claims/darijani2019.ipynb) and
# [formulas](../formulas/darijani2019.ipynb). We worked from a machine-converted text of the
# paper.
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
from functools import cache, partial
from itertools import product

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
WORDS = {
    "vasicek": "Vasicek",
    "ebrahimi": "Ebrahimi",
    "van_es": "van Es",
    "correa": "Correa",
    "alizadeh": "Alizadeh Noughabi",
    "ad_modified": "AD*",
    "cvm_modified": "CM*",
    "ks_modified": "KS*",
    "coupons_21kpsi": "coupons",
    "owen": "Owen",
    "alpha": "α",
    "beta": "β",
    "kappa": "κ",
}


def in_words(rows):
    """The rows with readable names in place of the ledger's codes, for display."""
    patterns = {rf"\b{code}\b": name for code, name in WORDS.items()}
    coded = ["data", "family", "statistic", "parameter", "column"]
    return rows.assign(**rows.filter(coded).replace(patterns, regex=True))


# %% [markdown]
# ## The critical values
#
# Tables 1 to 5 give 5% critical values for the five entropy statistics.
# [Our simulation](../simulations/fit_critical_values.ipynb) of the stated method gives none of
# them. For $n = 25$ we therefore tried computing Vasicek's statistic from four kinds of data, each
# with and without standardising: the normal scores under the estimated parameters, the normal
# scores under the true parameters, the lifetimes, and their logarithms. Only the scores under the
# true parameters, not standardised, match Table 1. The same change then gives every entry of Tables
# 1 to 4.
#
# Table 5 needs a second change. The paper defines its statistic by a kernel density estimate, but
# of six estimators that we tried, the one that matches is based on spacings. It is Vasicek's
# estimator with the divisor $m$ in place of $2m$ for the first and last $m$ spacings.


# %%
KNOWN = "Normal scores computed from the true parameters, and not standardised"
SPACING = f"{KNOWN}, with a spacing estimator of entropy in place of the kernel estimator"


@ledger.stated(quantity="critical value")
def critical_value(reading="stated", **cell):
    return lookup(critical, table="paper", reading=reading, **cell)


@ledger.variant(KNOWN, location=[f"Table {number}" for number in range(1, 5)])
@ledger.variant(SPACING, location="Table 5")
def critical_value_again(**cell):
    return critical_value("re-enacted", **cell)


# %% tags=["evidence"]
def versions(lives):
    """What a statistic might be computed on, when the true α and β are 1."""
    fits = fl.fit_many(lives)
    ratio = lives / fits.beta[:, None]
    found = {
        "fitted scores": (ratio - 1) / np.sqrt(ratio) / fits.alpha[:, None],
        "true scores": (lives - 1) / np.sqrt(lives),
        "lives": lives,
        "log lives": np.log(lives),
    }
    return found | {
        f"{name}, standardised": stats.zscore(v, axis=1, ddof=1) for name, v in found.items()
    }


def unscaled(values, statistic, window):
    """An entropy statistic of the values as they are. `spacing` has the divisor m near the ends."""
    factor = 4 ** (window / values.shape[1]) if statistic == "spacing" else 1
    wanted = [("vasicek" if statistic == "spacing" else statistic, window)]
    return (
        fl.simulation.score_statistics(values, wanted)[:, 0] * values.std(axis=1, ddof=1) * factor
    )


def five_per_cent(values, name, window, **_):
    return Simulated(*fl.simulation.quantile(unscaled(values, name, window), 0.05), len(values))


rng = np.random.default_rng(1969)
NULL = versions(fl.BirnbaumSaunders(1).sample((10_000, 25), rng=rng))
readings = {name: partial(five_per_cent, values, "vasicek") for name, values in NULL.items()}
first = ledger.search(readings, location="Table 1", n=25)
readings = {
    name: partial(five_per_cent, NULL["true scores"], name) for name in [*ENTROPIES, "spacing"]
}
second = ledger.search(readings, location="Table 5", n=25)
assert "true scores" in first.fitting and "spacing" in second.fitting
ledger.found(KNOWN, first)
ledger.found(SPACING, second)
for number in range(1, 6):
    ledger.column(f"Table {number}", independent=["n"], location=f"Table {number}")
show.compared(
    in_words(ledger.rows(quantity="critical value", n=25, window=2)),
    ["location", "statistic"],
    "5% critical values for n = 25 and m = 2",
)

# %% tags=["prose"]
mixed = lookup(powers, reading="mixed", alternative="BS(1)", n=25, statistic="vasicek", window=2)
show.say(f"""
    The changed method gives lower critical values because, without standardising, the variance of
    the scores changes from sample to sample, and a small variance gives a small entropy. Used with
    the statistics that the paper describes, the printed values make the tests very conservative.
    For n = 25 and m = 2, Vasicek's 5% test then has a size of {mixed.scaled(100)}%.
""")

# %% [markdown]
# ## The powers
#
# Tables 6 to 8 give the powers of the five entropy tests for $n$ = 25, 50 and 75. The alternatives
# are the exponential (E), gamma (G), Weibull (W), inverse Gaussian (IG), lognormal (LN), Pareto
# (P), half-normal (HN) and skew-normal Birnbaum–Saunders (SN-BS) distributions.
# [Our simulation](../simulations/fit_power.ipynb) of the stated method gives very few of the
# printed powers.
#
# The first two rows suggest why. E(1) and E(2) are the same distribution in different units of
# time. The stated tests do not depend on the unit, so for a given window they have the same power
# against both, yet the printed powers are very different. For three gamma alternatives we tried the
# same eight kinds of data as above, with either set of critical values. The only match computes the
# statistic from the untransformed lifetimes, and compares it with the critical values obtained from
# the true parameters. Such a statistic mainly measures the spread of the lifetimes.
#
# The paper concludes that its tests have good power. The ledger therefore marks a power as bearing
# on that conclusion if the printed value and ours lie on opposite sides of one half.


# %%
RAW = (
    "The statistic computed from the untransformed lifetimes, and compared with the critical "
    "value for unstandardised normal scores under the true parameters"
)


@ledger.stated(quantity="power", thresholds=[0.5])
def power(**cell):
    return lookup(powers, reading="stated", **cell)


@ledger.variant(RAW, quantity="power")
def power_again(**cell):
    return lookup(powers, reading="re-enacted", **cell)


# %% tags=["evidence"]
def rejected(version, reading, alternative, **cell):
    cut = critical_value(reading, **cell)
    values = unscaled(GAMMAS[alternative][version], cell["statistic"], cell["window"])
    return Simulated(*fl.simulation.power(cut.value - values, cut.mcse), values.size)


GAMMAS = {f"G({order})": versions(rng.gamma(order, size=(5000, 25))) for order in (0.5, 1, 1.5)}
readings = {one: partial(rejected, *one) for one in product(NULL, ["stated", "re-enacted"])}
search = ledger.search(readings, location="Table 6", statistic="vasicek", alternative=list(GAMMAS))
assert ("lives", "re-enacted") in search.fitting
ledger.found(RAW, search)

printed = (
    ledger.rows(quantity="power").set_index(["alternative", "n", "statistic"]).printed.sort_index()
)
for alternative in printed.index.unique("alternative"):
    ledger.column(f"Tables 6 to 8, {alternative}", independent=["n"], alternative=alternative)

assert printed["LN(1)", 50].equals(printed["LN(1)", 25])
ledger.note(
    "This row is identical to the lognormal row of Table 6, although n is twice as large.",
    location="Table 7",
    alternative="LN(1)",
)
assert printed["W(1)", 75, "correa"] == printed["W(1)", 75, "van_es"]
ledger.tried(
    "This is probably a misprint, because it repeats the entry to its left.",
    location="Table 8",
    alternative="W(1)",
)
others = printed["HN", 25].drop("van_es").min()
ledger.tried(
    f"This is probably a misprint, because every other entry in its row is {others}.",
    location="Table 6",
    alternative="HN",
)
skewed = printed.loc[["SN-BS(-2)", "SN-BS(2)"], 25]
ledger.tried(
    f"Of the {len(skewed)} powers for the skew-normal alternatives in Table 6, "
    f"{skewed.str.endswith(tuple('13579')).sum()} are not multiples of 1/5000, although the "
    "paper reports 5,000 replications.",
    location="Table 6",
    alternative=["SN-BS(-2)", "SN-BS(2)"],
)
gap = (printed["SN-BS(2)"].astype(float) - printed["SN-BS(-2)"].astype(float)).abs().max()
ledger.tried(
    f"This power, for λ = 2, is within {gap:.3f} of the one printed for λ = −2.",
    alternative="SN-BS(2)",
)
show.compared(
    ledger.rows(location="Table 6", statistic="vasicek"),
    ["alternative", "window"],
    "Power of Vasicek's test for n = 25 (Table 6), at the window that the paper prints",
)

# %% tags=["prose"]
rows = ledger.rows(quantity="power")
show.say(f"""
    The recomputed powers against E(1) and E(2) differ only because their windows do. The variant
    gives {sum(rows.verdict == "explained")} of the {sum(rows.verdict != "reproduced")} powers that
    the stated method does not, although
    {sum((rows.verdict == "explained") & (rows.printed == "1.0000"))} of those are 1.0000, which is
    easy to match. It does not give
    {sum((rows.verdict == "differs") & rows.alternative.str.startswith("SN"))} of the powers for the
    skew-normal alternatives. The other two exceptions are probably misprints: Table 6 has
    {printed["HN", 25, "van_es"]} in a row whose other entries are {others}, and in Table 8 the
    power of Correa's test against W(1) repeats the entry to its left. Also, the lognormal row of
    Table 7 is identical to that of Table 6.
""")

# %% [markdown]
# ## Tables 9 and 10
#
# These tables give the test statistics for the fatigue lives of 101 aluminium coupons (Table 9) and
# for daily ozone concentrations (Table 10). The fitted models have a third parameter $\kappa$. They
# are Owen's family (the paper's GBS1) and a power family (its GBS2). Besides the entropy
# statistics, the tables have the modified Anderson–Darling, Cramér–von Mises and Kolmogorov–Smirnov
# statistics, AD\*, CM\* and KS\*. In Table 9 these three are reproduced, but nearly all the entropy
# statistics are not. Only one number of Table 10 is reproduced.
#
# The paper does not say how it computed its $p$-values. We take them to be those of tests of
# normality for the row above them, which is Owen's family. We also assume that they come from
# 10,000 replications, as the critical values do.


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


@cache
def under_normality(n, statistic, window):
    normal = np.random.default_rng(1969).standard_normal((100_000, n))
    return fl.simulation.score_statistics(normal, [(statistic, window)])[:, 0]


def tail(value, data, statistic, window=None):
    null = under_normality(DATA[data].n, statistic, window)
    beyond = null <= value if statistic in ENTROPIES else null >= value
    return Simulated(*fl.simulation.rate(beyond), null.size)


@ledger.stated(quantity="p-value")
def normal_pvalue(data, family, statistic, window=None):
    return tail(measured(data, family, statistic, window=window), data, statistic, window)


ledger.note(
    "The paper does not say how it computed this p-value. We assume a test of normality, "
    "simulated with 10,000 replications.",
    quantity="p-value",
)

DISTANCES = ["ad_modified", "cvm_modified", "ks_modified"]
for location in ("Table 9", "Table 10"):
    for statistic in ENTROPIES + DISTANCES:
        ledger.column(
            f"{location}, {statistic}", location=location, statistic=statistic, quantity="statistic"
        )
    ledger.column(f"{location}, p-values", location=location, quantity="p-value")

# %% [markdown]
# ### An independent check
#
# We computed every statistic again from the same normal scores, using SciPy's functions in place of
# ours.


# %% tags=["evidence"]
def by_scipy(data, family, statistic, kappa=None, window=None):
    z = np.sort(stats.zscore(scores(data, family, kappa)[0], ddof=1))
    n = z.size
    if statistic in DISTANCES:
        return {
            "ad_modified": stats.anderson(z, method="interpolate").statistic
            * (1 + 0.75 / n + 2.25 / n**2),
            "cvm_modified": stats.cramervonmises(z, "norm").statistic * (1 + 0.5 / n),
            "ks_modified": stats.kstest(z, "norm").statistic * (n**0.5 - 0.01 + 0.85 / n**0.5),
        }[statistic]
    if statistic == "alizadeh":
        density = np.pad(stats.gaussian_kde(z, 1.06 * n**-0.2)(z), window, "edge")
        entropy = -np.log((density[2 * window :] + density[: -2 * window]) / 2).mean()
    else:
        entropy = stats.differential_entropy(
            z, window_length=window, method=statistic.replace("_", " ")
        )
    return np.exp(entropy - stats.norm.entropy())


rows = ledger.rows(quantity="statistic")
for row in rows[rows.computed > 0].itertuples():
    options = {"kappa": row.kappa if row.family == "power" else None}
    options["window"] = int(row.window) if row.statistic in ENTROPIES else None
    np.testing.assert_allclose(
        by_scipy(row.data, row.family, row.statistic, **options), row.computed, rtol=1e-6
    )
ledger.tried(
    "SciPy, given the same normal scores, confirms our value.",
    id=rows[rows.computed > 0].id.tolist(),
)
show.say(f"SciPy confirms all {sum(rows.computed > 0)} of our statistics that are not zero.")

# %% [markdown]
# ### Impossible values
#
# Three arguments show that some numbers in Table 10 cannot be right, whatever estimates were used.
#
# **Ties.** One ozone value occurs six times, and the six normal scores are equal under any fitted
# model. A spacing estimator with window $m$ takes the logarithm of the range of $2m + 1$
# consecutive ordered values ($m + 1$ for van Es's estimator). If that number is at most six, one
# range is zero, and the statistic is zero or undefined. The table prints values above 0.9 for these
# windows. We assume that the authors did not break the ties, since the paper does not mention doing
# so.

# %% tags=["evidence"]
values, repeats = np.unique(DATA["ozone"].times, return_counts=True)
rows = ledger.rows(location="Table 10", quantity="statistic", statistic=ENTROPIES[:4])
tied = rows[np.where(rows.statistic == "van_es", 1, 2) * rows.window + 1 <= repeats.max()]
assert (tied.computed == 0).all() and (tied.printed.astype(float) > 0.9).all()
ledger.impossible(
    f"The value {values[repeats.argmax()]:g} occurs {repeats.max()} times in the data, so with "
    "this window one spacing is zero and the statistic is zero or undefined under any fitted "
    "model. This assumes that the ties were not broken; the paper does not mention breaking "
    "them.",
    id=tied.id.tolist(),
)
show.compared(
    in_words(tied),
    ["family", "kappa", "statistic", "window"],
    "The statistics in Table 10 that ties make zero",
    folded=True,
)

# %% [markdown]
# **Two statistics that contradict each other.** Let $u_{(i)}$ be the fitted distribution function
# at the $i$th smallest observation, and consider the differences $|u_{(i)} - (2i - 1)/(2n)|$. The
# Kolmogorov–Smirnov statistic $D$ is $1/(2n)$ plus the largest of them, and the Cramér–von Mises
# statistic $W^2$ is $1/(12n)$ plus the sum of their squares. For any data, therefore,
#
# $$W^2 \le \frac{1}{12n} + n\left(D - \frac{1}{2n}\right)^2.$$
#
# We convert this to a bound on CM\* given KS\* by Stephens's modifications, which are the ones that
# reproduce Table 9. We allow for rounding in the paper's favour.


# %% tags=["evidence"]
def most_cvm(ks_modified, n):
    distance = (ks_modified + 0.0005) / (n**0.5 - 0.01 + 0.85 / n**0.5)
    return (1 / (12 * n) + n * (distance - 1 / (2 * n)) ** 2) * (1 + 0.5 / n)


ks, cvm = (
    ledger.rows(quantity="statistic", statistic=name) for name in ("ks_modified", "cvm_modified")
)
units = np.array([DATA[name].n for name in ks.data])
assert (cvm.computed <= most_cvm(ks.computed, units)).all()
caps = most_cvm(ks.printed.astype(float), units)
broken = cvm.printed.astype(float) - 0.0005 > caps
for k in np.flatnonzero(broken):
    ledger.impossible(
        f"For any data, a modified Kolmogorov–Smirnov statistic of {ks.printed[k]} implies a "
        f"modified Cramér–von Mises statistic of at most {caps[k]:.3f}. The same row prints "
        f"{cvm.printed[k]}, so the two cannot both be right.",
        id=[ks.id[k], cvm.id[k]],
    )
bound = {"KS*": ks.printed, "CM* at most": caps, "CM*": cvm.printed}
show.table(
    in_words(ks)[["location", "family", "kappa"]].assign(**bound)[broken],
    "The printed pairs that violate the bound",
    fmt=".3f",
)

# %% [markdown]
# **$p$-values that contradict their statistics.** The paper reduces each test to a test of
# normality, so a printed value of AD\* or CM\* determines its $p$-value. Because the paper names no
# method, we also tried the opposite tail, and the null distribution for known parameters, which
# gives the largest $p$-value of the usual choices. Neither reaches the printed $p$-values.

# %% tags=["evidence"]
where = {"location": "Table 10", "family": "owen", "statistic": DISTANCES[:2]}
given = ledger.rows(**where).pivot(index="statistic", columns="quantity", values="printed")
given["its p-value"] = [
    tail(float(value), "ozone", name).value for name, value in given.statistic.items()
]
u, weights = np.sort(rng.random((100_000, DATA["ozone"].n))), np.arange(1, 2 * DATA["ozone"].n, 2)
known = {
    "ad_modified": -weights.size - np.log(u * (1 - u[:, ::-1])) @ weights / weights.size,
    "cvm_modified": ((u - weights / (2 * weights.size)) ** 2).sum(axis=1) + 1 / (12 * weights.size),
}
given["parameters known"] = [
    np.mean(known[name] >= float(value)) for name, value in given.statistic.items()
]
for name, row in given.iterrows():
    assert max(row["parameters known"], 1 - row["its p-value"]) < float(row["p-value"]) - 0.01
    ledger.impossible(
        f"In a test of normality the printed statistic, {row.statistic}, has a p-value of "
        f"{row['its p-value']:.2f}. The opposite tail would give {1 - row['its p-value']:.2f}, "
        f"and treating the parameters as known would give {row['parameters known']:.2f}.",
        **where | {"statistic": name, "quantity": "p-value"},
    )
show.table(
    given.rename_axis(index=None, columns=None).rename(
        index=WORDS,
        columns={
            "p-value": "printed p-value",
            "statistic": "printed statistic",
            "its p-value": "p-value, test of normality",
            "parameters known": "p-value, parameters known",
        },
    ),
    "Owen's family in Table 10: the p-values implied by the printed statistics",
    fmt=".2f",
)

# %% [markdown]
# ## The estimates
#
# For the coupons, Section 7.1 gives one pair of estimates for the power family, without saying
# which of the six values of $\kappa$ in Table 9 it belongs to. We recomputed it at the value with
# the highest likelihood. The printed pair is obtained at $\kappa = 0.1$, so it is not in error. For
# Owen's family the printed shape is obtained when $\kappa$ is fixed at its rounded estimate, and
# the printed $\beta$ differs slightly from ours. A general-purpose optimiser confirms our maximum
# for both data sets.

# %%
KAPPAS = ledger.rows(location="Table 9", family="power", statistic="vasicek").kappa.unique()


@ledger.stated(quantity="estimate")
def estimate(data, family, parameter, kappa=None):
    if family == "power" and kappa is None:
        kappa = max(
            KAPPAS, key=lambda one: fl.fit_generalised(DATA[data], family, kappa=one).loglik
        )
    return getattr(fl.fit_generalised(DATA[data], family, kappa=kappa), parameter)


unnamed = {"location": "Section 7.1", "family": "power"}
readings = {kappa: partial(estimate, kappa=kappa) for kappa in KAPPAS}
search = ledger.search(readings, **unnamed)
ledger.variant("κ fixed at 0.1, one of the six values in Table 9", origin=search.origin, **unnamed)(
    readings[0.1]
)
ledger.note(
    "The paper does not say which κ this estimate belongs to. Of the six values in Table 9, we "
    "use the one with the highest likelihood.",
    **unnamed,
)

rows = ledger.rows(family="owen", quantity="estimate")
GIVEN = rows.set_index(["data", "parameter"]).printed.astype(float).sort_index()


def closed_form(data, **_):
    """The paper's formula for Owen's α, at its own β and κ."""
    t, beta, kappa = DATA[data].times, GIVEN[data, "beta"], GIVEN[data, "kappa"]
    return np.sqrt(np.mean(((t - beta) / t**kappa) ** 2) / beta)


shape = {"data": "coupons_21kpsi", "family": "owen", "parameter": "alpha"}
readings = {
    "κ held": partial(estimate, kappa=GIVEN["coupons_21kpsi", "kappa"]),
    "closed form": closed_form,
}
search = ledger.search(readings, **shape)


@ledger.variant(
    "κ fixed at the rounded estimate that the paper prints", origin=search.origin, **shape
)
def with_kappa_as_printed(**settings):
    return estimate(**settings, kappa=GIVEN["coupons_21kpsi", "kappa"])


# %% tags=["evidence"]
for sample in DATA.values():
    best = optimize.minimize(
        lambda point, t=sample.times: -fl.OwenBirnbaumSaunders(*point).logpdf(t).sum(),
        [1, np.median(sample.times), 0.4],
        method="Nelder-Mead",
        bounds=[(0.01, None), (1, None), (0.01, 0.99)],
    )
    np.testing.assert_allclose(-best.fun, fl.fit_generalised(sample, "owen").loglik, atol=1e-4)
ledger.tried(
    "A general-purpose optimiser confirms our maximum.", quantity="estimate", family="owen"
)
held = readings["κ held"]("coupons_21kpsi", "owen", "beta")
ledger.tried(
    f"With κ fixed at its printed value, the estimate is {held:.2f}.",
    **shape | {"parameter": "beta"},
)

at_printed = fl.OwenBirnbaumSaunders(**GIVEN["ozone"]).logpdf(DATA["ozone"].times).sum()
nested = fl.fit(DATA["ozone"]).loglik
assert (
    max(at_printed, fl.PowerBirnbaumSaunders(**GIVEN["ozone"]).logpdf(DATA["ozone"].times).sum())
    < nested
)
proof = (
    "The three printed values cannot all be maximum likelihood estimates. At the printed β and "
    f"κ, the paper's own formula gives a shape of {closed_form('ozone'):.3f}. The log-likelihood "
    f"at the printed values is {at_printed:.1f}, far below the {nested:.1f} of the two-parameter "
    "model, which is a special case. We take the family to be Owen's, but in the power family "
    "these values also fit worse than the two-parameter model."
)
ledger.impossible(proof, data="ozone", family="owen", quantity="estimate")
show.compared(
    in_words(ledger.rows(quantity="estimate")),
    ["data", "family", "kappa", "parameter"],
    "The estimates in Section 7",
)
show.say(f"**The three-parameter estimates for the ozone data.** {proof}")

# %% [markdown]
# ## Decisions taken
#
# | Where the paper is unclear | What we did | Why |
# | --- | --- | --- |
# | In our copy, [several formulas](../formulas/darijani2019.ipynb) are wrong, including van Es's estimator and the kernel's bandwidth | Used the standard forms | As printed, the formulas do not estimate the intended quantities |
# | In our copy, Table 5 has lost its column of $n$ | Used the sample sizes of Tables 1 to 4 | It has the same thirteen rows, and one variant then gives all its entries |
# | The window printed beside each power seems to be the best of several | Used that window in the audit, and $\sqrt n$ in the chapter's tables | Choosing the window afterwards overstates the power |
# | The parameters of the inverse Gaussian and Pareto alternatives | Used mean $\gamma$ and shape $\gamma^2$ for the first, and the survival function $(1 + t)^{-\gamma}$ for the second | These correspond to the printed densities |
# | The conclusions rank the Anderson–Darling and Meintanis tests first, but no table gives their power | Simulated both | [The results support that ranking](../claims/darijani2019.ipynb) |

# %% [markdown]
# ## The verdicts
#
# The first table below tests each variant on all the numbers to which it should apply, including
# those that were not used to find it. The second judges columns of the paper's tables as a whole. A
# column can be inconsistent with the stated method even when most of its entries agree one by one,
# for example if they all lie on the same side of our values. The third counts the verdicts in each
# table and section of the paper.

# %% tags=["evidence"]
show.variants(ledger.rows())
show.columns(in_words(ledger.rows()))
show.counts(ledger.rows())
ledger.save(notebook.root() / output)
