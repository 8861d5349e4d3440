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
# re-enactments of those that differ. [The chapter](../05_goodness_of_fit.ipynb) teaches the methods, and
# [the claims](../claims/darijani2019.ipynb) say what follows. A stated method is called with the settings of a printed number, and never sees the number.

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

# %% [markdown]
# ## The critical values
#
# [The study](../simulations/fit_critical_values.ipynb) finds them as stated, and from the scores under the true
# parameters. That second reading comes from a search, which we run here for 25 lives: four things on which the
# statistic could have been computed, each standardised or not. Table 5 needs a second search, for the statistic.


# %%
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
KNOWN = "Scores under the true parameters, not standardised"


@ledger.stated(quantity="critical value")
def critical_value(reading="stated", **cell):
    return lookup(critical, table="paper", reading=reading, **cell)


@ledger.variant(KNOWN, origin=first.origin, location=[f"Table {number}" for number in range(1, 5)])
@ledger.variant(f"{KNOWN}, in a spacing estimator", origin=second.origin, location="Table 5")
def critical_value_again(**cell):
    return critical_value("re-enacted", **cell)


for number in range(1, 6):
    ledger.column(f"Table {number}", independent=["n"], location=f"Table {number}")
show.compared(ledger.rows(quantity="critical value", n=25, window=2), ["location", "statistic"])

# %% [markdown]
# ## The powers
#
# [The study](../simulations/fit_power.ipynb) finds them as stated, and from the raw lives. The search is over
# the same eight versions, against either set of critical values, for three gamma alternatives. The paper concludes
# that its tests have good power, so a power changes that conclusion if it is printed on the wrong side of one half.


# %%
def rate(reading, **cell):
    return lookup(powers, reading=reading, **cell)


def rejected(version, reading, alternative, **cell):
    cut = critical_value(reading, **cell)
    values = unscaled(GAMMAS[alternative][version], cell["statistic"], cell["window"])
    return Simulated(*fl.simulation.power(cut.value - values, cut.mcse), values.size)


GAMMAS = {f"G({order})": versions(rng.gamma(order, size=(5000, 25))) for order in (0.5, 1, 1.5)}
readings = {one: partial(rejected, *one) for one in product(NULL, ["stated", "re-enacted"])}
search = ledger.search(readings, location="Table 6", statistic="vasicek", alternative=list(GAMMAS))
assert ("lives", "re-enacted") in search.fitting
ledger.stated(quantity="power", thresholds=[0.5])(partial(rate, "stated"))
ledger.variant(
    "The statistic on the raw lives, against the re-enacted critical value",
    origin=search.origin,
    quantity="power",
)(partial(rate, "re-enacted"))

printed = (
    ledger.rows(quantity="power").set_index(["alternative", "n", "statistic"]).printed.sort_index()
)
for alternative in printed.index.unique("alternative"):
    ledger.column(f"Tables 6 to 8, {alternative}", independent=["n"], alternative=alternative)

assert printed["LN(1)", 50].equals(printed["LN(1)", 25])
ledger.note(
    "The row repeats Table 6's digit for digit, though n is twice as large.",
    location="Table 7",
    alternative="LN(1)",
)
assert printed["W(1)", 75, "correa"] == printed["W(1)", 75, "van_es"]
ledger.tried(
    "Probably a misprint: it repeats the entry to its left.", location="Table 8", alternative="W(1)"
)
others = printed["HN", 25].drop("van_es").min()
ledger.tried(
    f"Probably a misprint: the rest of its row is {others}.", location="Table 6", alternative="HN"
)
skewed = printed.loc[["SN-BS(-2)", "SN-BS(2)"], 25]
ledger.tried(
    f"Of the {len(skewed)} powers for SN-BS in Table 6, {skewed.str.endswith(tuple('13579')).sum()} are not multiples of 1/5000.",
    location="Table 6",
    alternative=["SN-BS(-2)", "SN-BS(2)"],
)
gap = (printed["SN-BS(2)"].astype(float) - printed["SN-BS(-2)"].astype(float)).abs().max()
ledger.tried(f"Within {gap:.3f} of the power printed for λ = −2.", alternative="SN-BS(2)")
show.compared(ledger.rows(location="Table 6", statistic="vasicek"), ["alternative", "window"])

# %% [markdown]
# ## Tables 9 and 10
#
# The paper does not say how it found its $p$-values. We take them to be those of tests of normality, for the row
# above them, which is Owen's family. We also assume that they have the error of 10,000 replications, as its critical
# values do.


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


ledger.note("The method, and its 10,000 replications, are our assumption.", quantity="p-value")

DISTANCES = ["ad_modified", "cvm_modified", "ks_modified"]
for location in ("Table 9", "Table 10"):
    for statistic in ENTROPIES + DISTANCES:
        ledger.column(
            f"{location}, {statistic}", location=location, statistic=statistic, quantity="statistic"
        )
    ledger.column(f"{location}, p-values", location=location, quantity="p-value")

# %% [markdown]
# ### A second route
#
# We compute every statistic again from the same fitted scores, with SciPy's functions in place of ours.


# %%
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
    "From the same fitted scores, SciPy gives our value.", id=rows[rows.computed > 0].id.tolist()
)
show.say(f"SciPy agrees on all {sum(rows.computed > 0)} statistics that are not zero.")

# %% [markdown]
# ### What no method can give
#
# **Ties.** One ozone value occurs six times, and any fitted score keeps those six equal. A window $m$ takes the
# logarithm of the spacing across $2m + 1$ values, or $m + 1$ for van Es. Where that is at most six, the spacing is
# zero, and the statistic is zero or undefined.

# %%
values, repeats = np.unique(DATA["ozone"].times, return_counts=True)
rows = ledger.rows(location="Table 10", quantity="statistic", statistic=ENTROPIES[:4])
tied = rows[np.where(rows.statistic == "van_es", 1, 2) * rows.window + 1 <= repeats.max()]
assert (tied.computed == 0).all()
ledger.impossible(
    f"The value {values[repeats.argmax()]:g} occurs {repeats.max()} times in the data, which fills this window: "
    "the statistic is zero or undefined under any fit, unless the ties were broken, which the paper does not mention.",
    id=tied.id.tolist(),
)
show.compared(
    tied, ["family", "kappa", "statistic", "window"], "Windows that ties fill", folded=True
)

# %% [markdown]
# **Two distances that contradict each other.** Kolmogorov's $D$ is $1/(2n)$ plus the largest of the gaps
# $|u_{(i)} - (2i - 1)/(2n)|$, and $W^2$ is $1/(12n)$ plus the sum of their squares. So for any data whatever,
#
# $$W^2 \le \frac{1}{12n} + n\left(D - \frac{1}{2n}\right)^2.$$
#
# We undo Stephens's factors, which give Table 9's distances, and round in the paper's favour.


# %%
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
        f"For any data, KS* = {ks.printed[k]} allows CM* of at most {caps[k]:.3f}, so it and the printed "
        f"{cvm.printed[k]} cannot both be right.",
        id=[ks.id[k], cvm.id[k]],
    )
bound = {"KS*": ks.printed, "CM* at most": caps, "CM*": cvm.printed}
show.table(
    ks[["location", "family", "kappa"]].assign(**bound)[broken],
    "The pairs that break the bound",
    fmt=".3f",
)

# %% [markdown]
# **$p$-values that do not belong to their statistics.** The paper reduces each test to one of normality, so a
# printed distance settles its own $p$-value. The paper names no method, so we also try the other tail, and the most
# generous usual reading, which takes the parameters as known.

# %%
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
        f"In a test of normality the printed statistic, {row.statistic}, has the p-value {row['its p-value']:.2f}. "
        f"The other tail is {1 - row['its p-value']:.2f}, and with the parameters known it would be {row['parameters known']:.2f}.",
        **where | {"statistic": name, "quantity": "p-value"},
    )
show.table(
    given.rename_axis(index=None, columns=None).rename(columns={"p-value": "printed p-value"}),
    fmt=".2f",
)

# %% [markdown]
# ## The estimates
#
# For the coupons the paper gives one pair of estimates for the power form, and does not say at which of its six
# values of $\kappa$. Our `computed` is at the one with the highest likelihood, and a search finds the paper's.
# That is no fault of the numbers.

# %%
KAPPAS = ledger.rows(location="Table 9", family="power").kappa.unique()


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
ledger.variant("κ = 0.1, one of Table 9's six values", origin=search.origin, **unnamed)(
    readings[0.1]
)
ledger.note(
    "The paper does not say at which κ; ours has the highest likelihood of the six.", **unnamed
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
ledger.variant("κ held at the paper's own rounded estimate", origin=search.origin, **shape)(
    readings["κ held"]
)

for sample in DATA.values():
    best = optimize.minimize(
        lambda point, t=sample.times: -fl.OwenBirnbaumSaunders(*point).logpdf(t).sum(),
        [1, np.median(sample.times), 0.4],
        method="Nelder-Mead",
        bounds=[(0.01, None), (1, None), (0.01, 0.99)],
    )
    np.testing.assert_allclose(-best.fun, fl.fit_generalised(sample, "owen").loglik, atol=1e-4)
ledger.tried("A general-purpose optimiser finds our maximum.", quantity="estimate", family="owen")
held = readings["κ held"]("coupons_21kpsi", "owen", "beta")
ledger.tried(f"With κ held at the printed value it is {held:.2f}.", **shape | {"parameter": "beta"})

height = fl.OwenBirnbaumSaunders(**GIVEN["ozone"]).logpdf(DATA["ozone"].times).sum()
nested = fl.fit(DATA["ozone"]).loglik
assert (
    max(height, fl.PowerBirnbaumSaunders(**GIVEN["ozone"]).logpdf(DATA["ozone"].times).sum())
    < nested
)
proof = (
    f"The three printed estimates cannot be a maximum together. At the printed β and κ the paper's own formula gives the shape "
    f"{closed_form('ozone'):.3f}, and their log-likelihood is {height:.1f}, against {nested:.1f} for the "
    "two-parameter fit that the family contains. We take the family to be Owen's; in the power form they fit worse than that too."
)
ledger.impossible(proof, data="ozone", family="owen", quantity="estimate")
show.compared(ledger.rows(quantity="estimate"), ["data", "family", "kappa", "parameter"])
show.say(f"**Owen's family on the ozone.** {proof}")

# %% [markdown]
# ## Decisions taken
#
# | Where the paper is unclear | What we did | Why |
# | --- | --- | --- |
# | Van Es's formula has no logarithm, the bandwidth's exponent no sign, and $T_\eta$ no square | The usual forms | Otherwise they estimate nothing; SciPy agrees, above |
# | Table 5 has lost its column of $n$ | The sizes of Tables 1 to 4 | It has their thirteen rows, and is then explained |
# | The window printed beside each power looks like the best of several | Used that window in the audit, and $\sqrt n$ in the chapter's tables | Picking a window afterwards inflates the power |
# | The inverse Gaussian and the Pareto | Mean $\gamma$ and shape $\gamma^2$; survival $(1 + t)^{-\gamma}$ | These are the printed densities |
# | The conclusions rank Anderson–Darling and Meintanis first, but no table has them | Simulated them | [They bear that out](../claims/darijani2019.ipynb) |

# %% [markdown]
# ## The verdicts
#
# A variant should account for a whole family of numbers, so each is scored on all of its family.

# %%
show.variants(ledger.rows())
show.columns(ledger.rows())
show.counts(ledger.rows())
ledger.save(notebook.root() / output)
