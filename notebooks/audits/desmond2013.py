# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Audit: desmond2013
#
# Every number printed by Desmond, Cintora & Singh (2013), set against its stated method, and the
# re-enactments of those that differ. [The chapter](../04_loglinear_regression.ipynb) teaches the methods, and
# [the claims](../claims/desmond2013.ipynb) say what follows. A stated method is called with the settings of a printed number, and never sees the number.

# %%
from functools import cache, partial
from itertools import permutations, product

import numpy as np
from scipy import optimize, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.audit import Ledger, Simulated, Value, lookup, verdict
from fatiguelife.notebook import figures, show

# %% tags=["parameters"]
output = "scratch/desmond2013.csv"

# %%
notebook.check_parameters()
ledger = Ledger("desmond2013")
main = notebook.results("coverage").query("treatment == 'main'")
controls = fl.fit(fl.datasets.load("locomotives"))
motors = fl.datasets.load("motorettes").assign(x=lambda frame: 1000 / (273.2 + frame.celsius))
model = fl.regress("hours ~ x", motors, failed="failed")
IN_SERVICE = {"x": 1000 / (273.2 + 130)}

# %% [markdown]
# ## The data examples
#
# These functions recompute every number in both examples.

# %%
COEFFICIENTS = {"alpha": "alpha", "b0": "Intercept", "b1": "x"}
RESAMPLES = 49_999


def interval(data, parameter, **options):
    if parameter == "mean130":
        return model.quantile(0.5, IN_SERVICE, **options)
    if data == "motorettes":
        return model.interval(COEFFICIENTS[parameter], **options)
    if parameter in ("alpha", "gamma"):
        return controls.interval("alpha" if parameter == "alpha" else "beta", **options)
    return (
        controls.survival(80, **options)
        if parameter == "S80"
        else controls.quantile(0.1, **options)
    )


def on_its_scale(parameter, value):
    return np.log(value) if parameter in ("gamma", "Y0.1", "mean130") else value


@ledger.stated(quantity="estimate")
def estimate(data, parameter):
    return on_its_scale(parameter, interval(data, parameter, method="wald").estimate)


@ledger.stated(quantity="covariance")
def covariance(data, parameter, other):
    if data == "motorettes":
        return model.cov.loc[COEFFICIENTS[parameter], COEFFICIENTS[other]]
    return controls.cov[0, 0] if parameter == "alpha" else controls.cov[1, 1] / controls.beta**2


@ledger.stated(quantity="standard error")
def standard_error(data, parameter):
    return covariance(data, parameter, parameter) ** 0.5


@ledger.stated(quantity="limit")
def limit(data, parameter, method, end):
    found = interval(data, parameter, method=method, resamples=RESAMPLES)
    value = on_its_scale(parameter, getattr(found, end))
    if found.mcse is None:
        return value
    moved = on_its_scale(parameter, getattr(found, end) + found.mcse[end == "high"])
    return Simulated(value, moved - value, RESAMPLES)


# %% [markdown]
# ## The coverages
#
# Ours come from [the study](../simulations/coverage.ipynb). Each of the six columns is also judged as a
# whole, over its three tables. The paper ranks SS last, and concludes that heavy censoring lowers coverage. So an
# SS coverage, or one of PLR or PB with 60% censored, changes a conclusion if it is printed on
# the wrong side of 92.5%, one and a half times the nominal error.

# %%
METHODS = {"NA": "wald", "PB": "bootstrap", "PLR": "profile", "SS": "profile"}


def satisfactory(method, censored, **_):
    return [0.925] if method == "SS" or (censored == 60 and method != "NA") else []


@ledger.stated(quantity="coverage", thresholds=satisfactory)
def coverage(method, parameter, **cell):
    parameter = "beta" if parameter == "gamma" else "alpha"
    return lookup(main, method=METHODS[method], parameter=parameter, **cell)


printed = ledger.rows(quantity="coverage").rename(columns={"printed": "text"})
printed["printed"] = printed.text.astype(float)
for (method, parameter), _ in printed.groupby(["method", "parameter"]):
    where = {"quantity": "coverage", "method": method, "parameter": parameter}
    ledger.column(f"Tables 2 to 4, {method}, {parameter}", independent=["n"], **where)

# %% [markdown]
# ### One interval, two coverages
#
# The signed root is within $\pm1.96$ exactly when the likelihood ratio statistic is below $1.96^2$, so SS and PLR
# are one interval. On the same samples their coverages would be equal. Allow them separate sets of 10,000 samples,
# and some pairs are still too far apart for both to be right.

# %%
pairs = printed.query("method in ['PLR', 'SS']").pivot(
    index=["alpha", "n", "censored"], columns="method", values="printed"
)
pairs["errors apart"] = (pairs.PLR - pairs.SS).abs() / np.sqrt(
    (pairs * (1 - pairs)).sum(axis=1) / 10_000
)
apart = pairs[pairs["errors apart"] > stats.norm.isf(0.01 / 2 / len(pairs))]
for (alpha, n, censored), (plr, ss, errors) in apart.iterrows():
    ledger.impossible(
        f"PLR and SS are one interval, so {plr:.4f} and {ss:.4f}, which are {errors:.1f} standard errors "
        "apart, cannot both be its coverage in 10,000 samples.",
        **{"alpha": alpha, "n": n, "censored": censored, "method": ["PLR", "SS"]},
    )
show.table(apart.rename_axis(columns=None), f"Of the {len(pairs)} pairs, those beyond chance")

# %% [markdown]
# ### The last digits
#
# The paper reports 10,000 simulations. Two patterns in the digits of its tables are unlike chance, and resemble those
# of smaller runs. But no smaller run gives the numbers themselves, so the patterns explain nothing.

# %%
boot, normal = (
    printed.query("method == 'PB'"),
    printed.query("method == 'NA' and location == 'Table 3'"),
)
even = [
    int((np.round(10_000 * boot[name]) // 10 % 2 == 0).sum()) for name in ("printed", "computed")
]
far = boot[boot.verdict == "differs"]
at_500 = [Value(row.computed, row.own_mcse * np.sqrt(1 + 10_000 / 500)) for row in far.itertuples()]
accepted = sum(
    verdict(text, one, {}, 90)[0] == "reproduced"
    for text, one in zip(far.text, at_500, strict=True)
)
multiples = sum(np.round(10_000 * boot.printed) % 20 == 0)
hints = {
    "PB": f"Of the {len(boot)} bootstrap coverages, {even[0]} have an even third decimal ({even[1]} of ours do), and the error of "
    f"500 samples would cover {accepted} of the {len(far)} that differ. But only {multiples} are multiples of 1/500, so 500 samples do not give them.",
    "NA": f"Of Table 3's {len(normal)} coverages for the normal approximation, "
    f"{normal.text.str.endswith(('0', '5')).sum()} end in 0 or 5, where chance would give {len(normal) // 5}.",
}
ledger.tried(hints["PB"], method="PB")
ledger.tried("No other reading was tried.", method="NA")
ledger.tried(hints["NA"], method="NA", location="Table 3")
show.say("\n".join(f"- {hint}" for hint in hints.values()))

# %% [markdown]
# ### A second route
#
# To be sure of our figure in the most discordant cell, we simulate it again without the library's
# fitting. The same samples let us try another reading, in which $\alpha$ is not maximised again at
# the hypothesis but held at its estimate, or at the truth.


# %%
def readings(rng, size, alpha, n, censored):
    end = 2 * np.arcsinh(alpha / 2 * stats.norm.isf(censored / 100))
    y = np.minimum(2 * np.arcsinh(alpha / 2 * rng.standard_normal((size, n))), end)
    seen, rows = y < end, np.arange(size)

    def height(shape, gamma):
        half = (y - gamma) / 2
        failures = np.log(np.cosh(half) / shape) - 2 * (np.sinh(half) / shape) ** 2
        last = stats.norm.logsf(2 / shape * np.sinh((end - gamma) / 2))
        return (failures * seen).sum(axis=1) + (~seen).sum(axis=1) * last

    shapes, gammas = alpha * np.exp(np.arange(-20, 21) / 40), alpha * np.arange(-20, 27) / 35
    grid = np.array([[height(shape, gamma) for gamma in gammas] for shape in shapes])
    top, null, best = grid.max(axis=(0, 1)), grid[:, 20], grid.max(axis=1).argmax(axis=0)
    statistics = {
        "as stated": 2 * (top - null.max(axis=0)),
        "α held at its estimate": 2 * (top - null[best, rows]),
        "α held at the truth": 2 * (grid[20].max(axis=0) - null[20]),
    }
    return {name: value <= stats.chi2.isf(0.05, 1) for name, value in statistics.items()}


cells = fl.simulation.grid({"alpha": 0.25, "n": [20, 100], "censored": 60})
again = fl.simulation.run(readings, cells, replications=2000, progress=False)
tried = again.pivot(index="n", columns="quantity", values="estimate").rename_axis(columns=None)
tried["printed, PLR"] = (
    printed.query("alpha == 0.25 and censored == 60 and method == 'PLR'").set_index("n").printed
)
show.table(
    tried, f"Coverage by a search over a grid; mcse at most {again.mcse.max():.3f}", fmt=".3f"
)


def by_grid(reading, n, **_):
    return lookup(again, quantity=reading, n=n)


for n in tried.index:
    first = coverage("PLR", "gamma", alpha=0.25, n=n, censored=60)
    assert by_grid("as stated", n).minus(first).exceeds(0) is None
others = {
    name: partial(by_grid, name) for name in ("α held at its estimate", "α held at the truth")
}
search = ledger.search(others, alpha=0.25, n=[20, 100], censored=60, method=["PLR", "SS"])
ledger.tried(
    f"In two cells of Table 2, a second simulation agrees with ours. {search.failure}",
    method=["PLR", "SS"],
)

# %% [markdown]
# Our figure holds, and neither reading falls with $n$ as the printed one does.

# %% [markdown]
# ## The variances
#
# A program that has no formula for the information takes it by finite differences. We try three schemes and four
# steps, at the maximum and at the printed estimates. Each step is a multiple of $\max(\theta, 1)$.


# %%
def loglik(data, point):
    if data == "motorettes":
        times, failed, centre = motors.hours, motors.failed, point[1] + point[2] * motors.x
    else:
        times, failed, centre = controls.sample.times, controls.sample.failed, point[1]
    half = np.asarray(np.log(times) - centre) / 2
    z, c = 2 / point[0] * np.sinh(half), 2 / point[0] * np.cosh(half)
    return np.where(failed, np.log(c) - z**2 / 2, stats.norm.logsf(z)).sum()


inputs = ledger.rows(quantity=["estimate", "covariance"]).fillna({"other": ""})
GIVEN = inputs.set_index(["data", "parameter", "other"]).printed.astype(float)
NAMES = {"locomotives": ["alpha", "gamma"], "motorettes": list(COEFFICIENTS)}
POINTS = {
    "the maximum": {data: np.array([estimate(data, k) for k in NAMES[data]]) for data in NAMES},
    "the printed estimates": {
        data: np.array([GIVEN[data, k, ""] for k in NAMES[data]]) for data in NAMES
    },
}
SCHEMES = {"forward": (1, 0), "central": (0.5, -0.5), "backward": (0, -1)}


@cache
def inverse_hessian(scheme, step, where, data):
    point, (up, down) = POINTS[where][data], SCHEMES[scheme]
    sizes = step * np.maximum(point, 1)

    def second(a, b):
        corners = [loglik(data, point + i * a + j * b) for i, j in product([up, down], repeat=2)]
        return np.dot(corners, [1, -1, -1, 1])

    differences = [[second(a, b) for a in np.diag(sizes)] for b in np.diag(sizes)]
    return np.linalg.inv(-np.array(differences) / np.outer(sizes, sizes))


def by_differences(how, data, parameter, other):
    return inverse_hessian(*how, data)[NAMES[data].index(parameter), NAMES[data].index(other)]


readings = {
    str(how): partial(by_differences, how)
    for how in product(SCHEMES, [1e-2, 1e-3, 1e-4, 1e-5], POINTS)
}
variances, FORWARD = {"data": "locomotives", "quantity": "covariance"}, ("forward", 1e-4)
ledger.variant(
    "The information by forward differences, with a relative step of 0.0001",
    origin=ledger.search(readings, **variances).origin,
    **variances,
)(partial(by_differences, (*FORWARD, "the maximum")))
show.compared(ledger.rows(**variances), ["parameter"], "The controls' variances")

# %% [markdown]
# Forward differences with a step of $10^{-4}$ give both, if the last digit was cut off and not rounded. The same
# scheme comes near the motorettes' covariances, but does not give them.

# %%
matrix = {"data": "motorettes", "quantity": "covariance"}
rows = ledger.rows(**matrix)
near = [
    by_differences((*FORWARD, "the printed estimates"), r.data, r.parameter, r.other)
    for r in rows.itertuples()
]
gaps = [np.abs(values / rows.printed.astype(float) - 1).max() for values in (rows.computed, near)]
miss = (
    f"Forward differences at the printed estimates bring every covariance within {gaps[1]:.1%} of the printed one, "
    f"from {gaps[0]:.0%}. {ledger.search(readings, **matrix).failure}"
)
ledger.tried(miss, **matrix)
show.say(miss)

# %% [markdown]
# ## The motorettes' estimates
#
# The printed estimates are a little short of the maximum. Taken as inputs, with the printed covariance, they give
# the printed errors and Wald limits. That checks the paper's arithmetic, and nothing more.

# %%
INPUTS = "The paper's own estimates and covariance, so that only its arithmetic is checked"
PREDICTED = "Predicted: the paper derives the number from them."
Z = {"low": -1.96, "high": 1.96}


@ledger.variant(INPUTS, origin=PREDICTED, quantity="standard error")
def given_error(data, parameter):
    return GIVEN[data, parameter, parameter] ** 0.5


@ledger.variant(
    INPUTS,
    origin=PREDICTED,
    quantity="limit",
    method="wald",
    parameter=["alpha", "gamma", "b0", "b1"],
)
def given_limit(data, parameter, method, end):
    return GIVEN[data, parameter, ""] + Z[end] * given_error(data, parameter)


def refitted(changes, data, parameter):
    again = fl.regress("hours ~ x", motors.assign(**changes), failed="failed")
    return again.alpha if parameter == "alpha" else again.coef[COEFFICIENTS[parameter]]


changes = {
    "273 for 273.2": {"x": 1000 / (273 + motors.celsius)},
    "x to three places": {"x": motors.x.round(3)},
    "common logarithms of the times to three places": {
        "hours": 10 ** np.log10(motors.hours).round(3)
    },
}
readings = {name: partial(refitted, change) for name, change in changes.items()}
heights = [loglik("motorettes", points["motorettes"]) for points in POINTS.values()]
short = f"The printed estimates lie {heights[0] - heights[1]:.4f} below the maximum log-likelihood."
estimates = {"data": "motorettes", "quantity": "estimate"}
ledger.tried(f"{short} {ledger.search(readings, **estimates).failure}", **estimates)
ledger.tried(
    f"{short} No other reading of this limit was tried.", data="motorettes", method="profile"
)
rows = ledger.rows(data="motorettes", parameter=list(COEFFICIENTS))
show.compared(
    rows, ["quantity", "parameter", "other", "method", "end"], "The motorettes", folded=True
)

# %% [markdown]
# ## The mean at 130 °C
#
# The paper asks for the mean log life "given that $x = 130$". Its $x$ is 1000 over the temperature in kelvin, and
# runs from 2.0 to 2.4 in the data, so we take it to mean 130 °C. Its interval is centred on $b_0 + 130\,b_1$. Even
# for $x = 130$ the variance needs the vector $(0, 1, 130)$ on the covariance of $(\alpha, b_0, b_1)$. We try each
# order of those three entries.


# %%
def with_130_as_x(vector, data, parameter, method, end):
    cov = np.array([[GIVEN[data, a, b] for b in COEFFICIENTS] for a in COEFFICIENTS])
    centre = GIVEN[data, "b0", ""] + 130 * GIVEN[data, "b1", ""]
    return centre + Z[end] * np.sqrt(vector @ cov @ vector)


readings = {one: partial(with_130_as_x, np.array(one)) for one in permutations([0, 1, 130])}
ledger.variant(
    "130 entered as x, and (1, 0, 130) for (0, 1, 130) on the paper's own covariance",
    origin=ledger.search(readings, parameter="mean130").origin,
    parameter="mean130",
)(readings[1, 0, 130])
show.compared(ledger.rows(parameter="mean130"), ["end"], "Mean log life at 130 °C")

# %% [markdown]
# ## Two intervals for the controls
#
# Three printed intervals remain: the normal approximation for $\alpha$, and that and the profile for
# $S(80)$. We tried the readings below.

# %% tags=["figure"]
shape, spread = controls.alpha, 1.96 * controls.cov[0, 0] ** 0.5 * np.array([-1, 1])
rounded = np.array([GIVEN["locomotives", name, ""] for name in ("alpha", "gamma")])


def survival_at(alpha, gamma):
    return stats.norm.sf(2 / alpha * np.sinh((np.log(80) - gamma) / 2))


def ends(parameter, method):
    return [limit("locomotives", parameter, method, end) for end in Z]


def as_printed(parameter, method):
    return ledger.rows(data="locomotives", parameter=parameter, method=method).printed.astype(float)


gradient = optimize.approx_fprime(rounded, lambda point: survival_at(*point))
diagonal = [covariance("locomotives", name, name) for name in ("alpha", "gamma")]
attempts = {
    "shape α": {
        "printed": as_printed("alpha", "wald"),
        "Wald": shape + spread,
        "Wald for log α": shape * np.exp(spread / shape),
        "Wald for √α": shape * (1 + spread / shape / 2) ** 2,
        "profile": ends("alpha", "profile"),
        "bootstrap": [found.value for found in ends("alpha", "bootstrap")],
    },
    "S(80)": {
        "printed, Wald": as_printed("S80", "wald"),
        "printed, profile": as_printed("S80", "profile"),
        "Wald": ends("S80", "wald"),
        "Wald, no covariance": survival_at(*rounded)
        + np.array([-1.96, 1.96]) * np.sqrt(gradient**2 @ diagonal),
        "profile": ends("S80", "profile"),
        "γ's profile limits": survival_at(shape, np.array(ends("gamma", "profile"))),
    },
}
for axes, (label, found) in zip(figures.panels(2, height=2.3), attempts.items(), strict=True):
    colours = ["C1" if "printed" in name else "C0" for name in found]
    axes.hlines(list(found), *np.array([*map(list, found.values())]).T, color=colours, linewidth=3)
    axes.set_xlabel(label)
    axes.invert_yaxis()
figures.caption(
    axes,
    f"""
    No reading gives the printed intervals. That for $\\alpha$ is not centred on the estimate, so it is
    not the paper's normal approximation. The Wald interval for $S(80)$ has the
    midpoint {as_printed("S80", "wald").mean():.6f}, which is $S(80)$ at the rounded estimates
    ({survival_at(*rounded):.6f}), so only its width is unexplained.
""",
)


# %%
def tried_on(label, **where):
    found = {
        name: dict(zip(Z, one, strict=True))
        for name, one in attempts[label].items()
        if "printed" not in name
    }
    readings = {name: lambda end, ends=ends, **_: ends[end] for name, ends in found.items()}
    ledger.tried(
        ledger.search(readings, data="locomotives", **where).failure, data="locomotives", **where
    )


own = [given_limit("locomotives", "alpha", "wald", end) for end in Z]
ledger.tried(
    "The paper names no method for this interval. It cannot be the normal approximation of its equation (7): "
    f"its own estimate and variance give {own[0]:.3f} to {own[1]:.3f}.",
    **{"data": "locomotives", "parameter": "alpha", "method": "wald"},
)
tried_on("shape α", parameter="alpha", method="wald")
for method in ("wald", "profile"):
    ratio = np.ptp(as_printed("S80", method)) / np.ptp(ends("S80", method))
    ledger.tried(
        f"The printed interval is {ratio:.2f} times as wide as ours.",
        parameter="S80",
        method=method,
    )
    tried_on("S(80)", parameter="S80", method=method)
show.compared(
    ledger.rows(data="locomotives", parameter=["alpha", "S80"], method=["wald", "profile"]),
    ["parameter", "method", "end"],
)

# %% [markdown]
# ## Decisions taken
#
# | Where the paper is unclear | What we did | Why |
# | --- | --- | --- |
# | How a percentage of censoring becomes a type I test | Stopped at the true quantile that leaves that share running on average | A fixed time is what type I means |
# | Whether resamples are censored | At the same time as the sample | Otherwise they would hold more information than it does |
# | Samples and resamples with no estimate | See [the chapter](../04_loglinear_regression.ipynb#samples-with-no-estimate) | It matters little |
# | "The expected value of $Y$ given $x = 130$" | 130 °C | It is the service temperature in the source of the data |
# | The first interval for the controls' $\alpha$ has no method named | The normal approximation | It follows the variances, beside one for $\gamma$ that is |
# | The score equations and density are garbled in our text | Worked from the log-likelihood | The chapter's NumPy version confirms the maximum |

# %% [markdown]
# ## The verdicts
#
# A variant should account for a whole family of numbers, so each is scored on all of its family.

# %%
show.variants(ledger.rows())
show.columns(ledger.rows())
show.counts(ledger.rows())
ledger.save(notebook.root() / output)
