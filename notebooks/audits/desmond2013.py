# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Audit of Desmond, Cintora and Singh (2013)
#
# The paper compares confidence intervals for the shape $\alpha$ and the log median $\gamma$ of the
# Birnbaum–Saunders distribution under type I censoring, and fits a log-linear regression (an
# accelerated failure time model).
#
# This notebook recomputes every number that the paper prints.
# [Its tables](../../reports/tables/README.md) show the results in the paper's own layout,
# [the chapter](../04_loglinear_regression.ipynb) teaches the methods, and two other notebooks check
# its [claims](../claims/desmond2013.ipynb) and
# [formulas](../formulas/desmond2013.ipynb). We worked from a machine-converted text of the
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
WORDS = {
    "alpha": "α",
    "gamma": "γ",
    "b0": "β₀",
    "b1": "β₁",
    "S80": "S(80)",
    "wald": "Wald",
    "limit": "confidence bound",
    "low": "lower",
    "high": "upper",
}


def in_words(rows):
    """The rows with readable names in place of the ledger's codes, for display."""
    patterns = {rf"\b{code}\b": name for code, name in WORDS.items()}
    coded = ["quantity", "parameter", "other", "method", "end", "column"]
    return rows.assign(**rows.filter(coded).replace(patterns, regex=True))


# %% [markdown]
# ## The data examples
#
# Section 8.1 of the paper analyses 96 locomotive controls, of which 59 are right-censored. Section
# 8.2 regresses the log lifetimes of 40 motorettes (specimens of electrical insulation) on $x$,
# which is 1000 divided by the test temperature in kelvin. We recompute every estimate, variance and
# confidence bound in both examples. The differences are described after the simulation study.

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
# Tables 2 to 4 give the coverage of four 95% confidence intervals: the normal approximation or Wald
# interval (NA), the parametric percentile bootstrap (PB), the profile likelihood interval (PLR) and
# the interval from the signed likelihood root (SS). Our values come from
# [our run of the paper's study](../simulations/coverage.ipynb), which has 10,000 replications, as
# the paper's does. The paper does not say how it chose the censoring time, and we tried only one
# way, so a difference may come from the design. Besides judging each entry, we judge each of the
# six columns as a whole across the three tables.

# %%
METHODS = {"NA": "wald", "PB": "bootstrap", "PLR": "profile", "SS": "profile"}


@ledger.stated(quantity="coverage")
def coverage(method, parameter, **cell):
    parameter = "beta" if parameter == "gamma" else "alpha"
    return lookup(main, method=METHODS[method], parameter=parameter, **cell)


# %% tags=["evidence"]
printed = ledger.rows(quantity="coverage").rename(columns={"printed": "text"})
printed["printed"] = printed.text.astype(float)
for (method, parameter), _ in printed.groupby(["method", "parameter"]):
    where = {"quantity": "coverage", "method": method, "parameter": parameter}
    ledger.column(f"Tables 2 to 4, {method}, {parameter}", independent=["n"], **where)
ledger.tried(
    "The paper does not say how it chose the censoring time. Our design may therefore differ from "
    "the paper's, and a difference from our value does not by itself show that the paper is wrong.",
    quantity="coverage",
)

# %% tags=["prose"]
show.say(f"""
    Of the {len(printed)} printed coverages, {sum(printed.verdict == "differs")} differ from ours by
    more than Monte Carlo error allows, and we do not know why. In our study 60% censoring lowers
    the mean coverage of the Wald interval, but not that of the profile likelihood or bootstrap
    interval.
""")

# %% tags=["figure"]
left, right = figures.panels(2, sharey=True)
for axes, share in [(left, 20), (right, 60)]:
    entries = printed.query("alpha == 0.25 and censored == @share")
    for method, style in [("PLR", "o:"), ("SS", "s--")]:
        rows = entries[entries.method == method]
        axes.plot(rows.n, 100 * rows.printed, style, color="0.4", label=f"printed, {method}")
    ours = {"color": figures.METHOD_COLOURS["profile"], "label": "recomputed, PLR and SS"}
    axes.errorbar(rows.n, 100 * rows.computed, 196 * rows.own_mcse, **ours)
    figures.nominal(axes, 95)
    axes.set(title=f"α = 0.25, {share}% censored", xlabel="sample size")
left.set_ylabel("coverage of γ (%)")
figures.legend(left)
figures.caption(
    left,
    """
    Coverages of the profile likelihood and signed-root intervals in the paper's Table 2, and in our
    study. The bars are ±1.96 Monte Carlo standard errors. Under heavy censoring the printed values
    move away from 95% as the sample grows, whereas by Wilks's theorem they should approach it.
""",
)

# %% [markdown]
# ### One interval, two coverages
#
# The signed likelihood root $r$ lies within $\pm1.96$ exactly when the likelihood ratio statistic
# $r^2$ is below $1.96^2$. As the paper defines them, SS and PLR are therefore the same interval,
# and on the same samples their coverages must be equal. Even if each was simulated with its own
# 10,000 samples, the pairs in the table below are too far apart for both values to be right. The
# paper ranks SS last, so the ledger marks the SS coverage of each such pair as changing a
# conclusion. It marks no other coverage in this way, since our design may not be the paper's.

# %% tags=["evidence"]
pairs = printed.query("method in ['PLR', 'SS']").pivot(
    index=["alpha", "n", "censored"], columns="method", values="printed"
)
pairs["standard errors apart"] = (pairs.PLR - pairs.SS).abs() / np.sqrt(
    (pairs * (1 - pairs)).sum(axis=1) / 10_000
)
apart = pairs[pairs["standard errors apart"] > stats.norm.isf(0.01 / 2 / len(pairs))]
for (alpha, n, censored), (plr, ss, errors) in apart.iterrows():
    ledger.impossible(
        "As the paper defines them, the profile likelihood (PLR) and signed-root (SS) intervals "
        f"are identical. Their printed coverages, {plr:.4f} and {ss:.4f}, are {errors:.1f} "
        "standard errors apart for 10,000 samples each, so they cannot both be right.",
        **{"alpha": alpha, "n": n, "censored": censored, "method": ["PLR", "SS"]},
    )
    ledger.decisive(alpha=alpha, n=n, censored=censored, method="SS")
show.table(
    apart.rename_axis(columns=None),
    f"The {len(apart)} pairs of printed coverages, out of {len(pairs)}, that differ by more than Monte Carlo error",
)

# %% [markdown]
# ### The modified signed root
#
# For SS the paper cites Barndorff-Nielsen (1991), whose subject is the *modified* signed root
# $r^*$. The paper's own formula is the unmodified $r$, and that is what we audit. But if the
# authors computed $r^*$, the SS and PLR columns could differ. We therefore
# [simulated $r^*$ in the same designs](../simulations/modified_root.ipynb). It has no exact form
# for censored data, so we used both Skovgaard's approximation and Severini's.

# %% tags=["evidence"]
modified = notebook.results("modified_root").query("measure == 'coverage'")


def by_modified_root(form, alpha, n, censored, **_):
    return lookup(modified, method=form, alpha=alpha, n=n, censored=censored)


ROOTS = {
    "the ordinary signed root": partial(coverage, method="SS", parameter="gamma"),
    "Skovgaard's modified signed root": partial(by_modified_root, "skovgaard"),
    "Severini's modified signed root": partial(by_modified_root, "severini"),
}
signed = printed[printed.method == "SS"]
designs = signed[["alpha", "n", "censored"]].to_dict("records")
values = {name: [root(**one).value for one in designs] for name, root in ROOTS.items()}
signed = signed.assign(**values).rename(columns={"printed": "printed for SS"})
means = signed.groupby("censored")[["printed for SS", *ROOTS]].mean().T
means = means.rename(columns="{}% censored".format).rename_axis(columns=None)
matched = {name: str(count) for name, count in ledger.search(ROOTS, method="SS").gives.items()}
show.table(
    means.assign(**{f"matches, of {len(signed)}": means.index.map(matched)}),
    "Mean coverage of γ, and the number of printed values that each statistic matches",
    fmt=".4f",
)
del ROOTS["the ordinary signed root"]
best = max(ledger.search(ROOTS, method="SS").gives.values())
ledger.tried(
    f"The modified signed root, which the paper cites, matches at most {best} of the "
    f"{len(signed)} printed coverages of SS in either of the two forms that we tried.",
    method="SS",
)
assert modified.query("method != 'signed_root'").estimate.between(0.94, 0.97).all()

# %% [markdown]
# The modification brings the coverage closer to 95%, as it is designed to do, and so takes it
# further from the printed values. It does not explain the SS column.
#
# ### The last digits
#
# The paper reports 10,000 replications. Two patterns in the last digits of its coverages are
# unlikely to arise by chance, and resemble those of a smaller study. However, we found no smaller
# number of replications that gives the printed values themselves, so these patterns do not explain
# the differences.

# %% tags=["evidence"]
boot, normal = (
    printed.query("method == 'PB'"),
    printed.query("method == 'NA' and location == 'Table 3'"),
)
even = [
    int((np.round(10_000 * boot[name]) // 10 % 2 == 0).sum()) for name in ("printed", "computed")
]
far = boot[boot.verdict == "differs"]
at_500 = [Value(row.computed, row.own_mcse * np.sqrt(1 + 10_000 / 500)) for row in far.itertuples()]
agreeing = sum(
    verdict(text, one, {}, 90)[0] == "reproduced"
    for text, one in zip(far.text, at_500, strict=True)
)
multiples = sum(np.round(10_000 * boot.printed) % 20 == 0)
hints = {
    "PB": f"Of the {len(boot)} printed bootstrap coverages, {even[0]} have an even third decimal, "
    f"compared with {even[1]} of ours. With the Monte Carlo error of only 500 replications, "
    f"{agreeing} of the {len(far)} that differ would agree with ours. But only {multiples} of "
    f"the {len(boot)} are multiples of 1/500, so 500 replications cannot have produced the "
    "column.",
    "NA": f"Of the {len(normal)} coverages of the normal approximation in Table 3, "
    f"{normal.text.str.endswith(('0', '5')).sum()} end in 0 or 5, where about {len(normal) // 5} "
    "would be expected by chance.",
}
ledger.tried(hints["PB"], method="PB")
ledger.tried("We tried no other interpretation of the method.", method="NA")
ledger.tried(hints["NA"], method="NA", location="Table 3")
show.say("\n".join(f"- {hint}" for hint in hints.values()))

# %% [markdown]
# ### An independent check
#
# The printed coverages of the profile likelihood interval are furthest from ours for
# $\alpha = 0.25$ with 60% censoring. We simulated that case again for $n$ = 20 and 100, maximising
# the likelihood over a grid instead of using our library. On the same samples we tried two other
# interpretations, in which $\alpha$ is not re-estimated under the null hypothesis but is fixed at
# its unrestricted estimate or at its true value.


# %% tags=["evidence"]
def readings(rng, size, alpha, n, censored):
    end = 2 * np.arcsinh(alpha / 2 * stats.norm.isf(censored / 100))
    y = np.minimum(2 * np.arcsinh(alpha / 2 * rng.standard_normal((size, n))), end)
    seen, rows = y < end, np.arange(size)

    def log_likelihood(shape, gamma):
        half = (y - gamma) / 2
        failures = np.log(np.cosh(half) / shape) - 2 * (np.sinh(half) / shape) ** 2
        last = stats.norm.logsf(2 / shape * np.sinh((end - gamma) / 2))
        return (failures * seen).sum(axis=1) + (~seen).sum(axis=1) * last

    shapes, gammas = alpha * np.exp(np.arange(-20, 21) / 40), alpha * np.arange(-20, 27) / 35
    grid = np.array([[log_likelihood(shape, gamma) for gamma in gammas] for shape in shapes])
    top, null, best = grid.max(axis=(0, 1)), grid[:, 20], grid.max(axis=1).argmax(axis=0)
    statistics = {
        "as stated": 2 * (top - null.max(axis=0)),
        "α fixed at its estimate": 2 * (top - null[best, rows]),
        "α fixed at its true value": 2 * (grid[20].max(axis=0) - null[20]),
    }
    return {name: value <= stats.chi2.isf(0.05, 1) for name, value in statistics.items()}


cells = fl.simulation.grid({"alpha": 0.25, "n": [20, 100], "censored": 60})
again = fl.simulation.run(readings, cells, replications=2000, progress=False)
tried = again.pivot(index="n", columns="quantity", values="estimate").rename_axis(columns=None)
tried["printed, PLR"] = (
    printed.query("alpha == 0.25 and censored == 60 and method == 'PLR'").set_index("n").printed
)
show.table(
    tried,
    "Coverage of the profile likelihood interval for γ in the second simulation; the Monte "
    f"Carlo standard errors are at most {again.mcse.max():.3f}",
    fmt=".3f",
)


def by_grid(reading, n, **_):
    return lookup(again, quantity=reading, n=n)


for n in tried.index:
    first = coverage("PLR", "gamma", alpha=0.25, n=n, censored=60)
    assert by_grid("as stated", n).minus(first).exceeds(0) is None
others = {
    name: partial(by_grid, name)
    for name in ("α fixed at its estimate", "α fixed at its true value")
}
search = ledger.search(others, alpha=0.25, n=[20, 100], censored=60, method=["PLR", "SS"])
ledger.tried(
    "An independent simulation confirms our values for α = 0.25 with 60% censoring, at n = 20 and "
    f"100. {search.failure}",
    **{"alpha": 0.25, "censored": 60, "method": ["PLR", "SS"]},
)

# %% [markdown]
# The second simulation confirms our values. Under neither of the other interpretations does the
# coverage fall with $n$, as the printed coverage does.

# %% [markdown]
# ## The variances
#
# The printed variances and covariances differ somewhat from the inverse of the exact observed
# information. Software often approximates the information by finite differences, so we tried
# forward, central and backward differences with four step sizes, both at the maximum likelihood
# estimates and at the printed estimates. The step for a parameter $\theta$ is a multiple of
# $\max(\theta, 1)$.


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
    "The observed information computed by forward differences, with a relative step of 0.0001",
    origin=ledger.search(readings, **variances).origin,
    **variances,
)(partial(by_differences, (*FORWARD, "the maximum")))
show.compared(
    in_words(ledger.rows(**variances)),
    ["parameter"],
    "Variances of the estimates for the locomotive controls",
)

# %% [markdown]
# Forward differences with a step of $10^{-4}$ give both variances for the locomotive controls, if
# the last digit was truncated and not rounded. The same method comes close to the covariance matrix
# for the motorettes, but does not reproduce it.

# %% tags=["evidence"]
matrix = {"data": "motorettes", "quantity": "covariance"}
rows = ledger.rows(**matrix)
near = [
    by_differences((*FORWARD, "the printed estimates"), r.data, r.parameter, r.other)
    for r in rows.itertuples()
]
gaps = [np.abs(values / rows.printed.astype(float) - 1).max() for values in (rows.computed, near)]
miss = (
    f"Our exact covariances differ from the printed ones by up to {gaps[0]:.0%} of the printed "
    f"value. Forward differences at the printed estimates reduce this to {gaps[1]:.1%}. "
    f"{ledger.search(readings, **matrix).failure}"
)
ledger.tried(miss, **matrix)
show.say(miss)

# %% [markdown]
# ## The motorettes' estimates
#
# The printed estimates are close to the maximum likelihood estimates, and the difference has no
# practical effect. We could not obtain them by using 273 for 273.2, or by rounding $x$ or the log
# times. If we take the printed estimates and covariance matrix as given, we obtain the printed
# standard errors and Wald intervals. That checks only the paper's arithmetic.

# %%
INPUTS = (
    "The paper's own estimates and covariances taken as given, which checks only its arithmetic"
)
PREDICTED = (
    "Predicted from the paper, which derives this number from its estimates and covariances."
)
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


# %% tags=["evidence"]
def refitted(changes, data, parameter):
    again = fl.regress("hours ~ x", motors.assign(**changes), failed="failed")
    return again.alpha if parameter == "alpha" else again.coef[COEFFICIENTS[parameter]]


changes = {
    "273 in place of 273.2": {"x": 1000 / (273 + motors.celsius)},
    "x rounded to three decimals": {"x": motors.x.round(3)},
    "base-10 logarithms of the times rounded to three decimals": {
        "hours": 10 ** np.log10(motors.hours).round(3)
    },
}
readings = {name: partial(refitted, change) for name, change in changes.items()}
logliks = [loglik("motorettes", points["motorettes"]) for points in POINTS.values()]
short = f"The log-likelihood at the printed estimates is {logliks[0] - logliks[1]:.4f} below its maximum."
estimates = {"data": "motorettes", "quantity": "estimate"}
ledger.tried(f"{short} {ledger.search(readings, **estimates).failure}", **estimates)
ledger.tried(
    f"{short} We tried no other interpretation of this confidence bound.",
    data="motorettes",
    method="profile",
)
rows = ledger.rows(data="motorettes", parameter=list(COEFFICIENTS))
show.say(short)
show.compared(
    in_words(rows),
    ["quantity", "parameter", "other", "method", "end"],
    "The regression for the motorettes",
    folded=True,
)

# %% [markdown]
# ## The mean at 130 °C
#
# Section 8.2 gives a Wald interval for the mean log lifetime at $x = 130$. In the data $x$ runs
# from 2.0 to 2.4, and $x = 130$ would be a temperature below 8 kelvin, so we take the paper to mean
# 130 °C. The printed interval is centred on $\hat\beta_0 + 130\,\hat\beta_1$, so 130 appears to
# have been entered as $x$ itself.
#
# That change alone does not give the printed width. By the delta method the variance is
# $g^\top V g$, where $V$ is the covariance matrix of $(\hat\alpha, \hat\beta_0, \hat\beta_1)$ and
# $g = (0, 1, x)$. We tried all six orders of the entries of $g$, and only $(1, 0, 130)$ gives the
# printed interval. The paper draws no conclusion from this interval.


# %%
def with_130_as_x(vector, data, parameter, method, end):
    cov = np.array([[GIVEN[data, a, b] for b in COEFFICIENTS] for a in COEFFICIENTS])
    centre = GIVEN[data, "b0", ""] + 130 * GIVEN[data, "b1", ""]
    return centre + Z[end] * np.sqrt(vector @ cov @ vector)


readings = {one: partial(with_130_as_x, np.array(one)) for one in permutations([0, 1, 130])}
ledger.variant(
    "130 entered as the covariate x, and the gradient (1, 0, 130) used in place of (0, 1, 130) "
    "in the delta method, with the printed estimates and covariances",
    origin=ledger.search(readings, parameter="mean130").origin,
    parameter="mean130",
)(readings[1, 0, 130])
show.compared(
    in_words(ledger.rows(parameter="mean130")),
    ["end"],
    "95% confidence bounds for the mean log lifetime at 130 °C",
)
low, high = (readings[0, 1, 130]("motorettes", "mean130", "wald", end) for end in Z)
show.say(f"With x = 130 and g in the right order, the interval would be {low:.2f} to {high:.2f}.")

# %% [markdown]
# ## Three intervals for the controls
#
# Three intervals in Section 8.1 remain unexplained. One is the first interval for $\alpha$, which
# we take to be a Wald interval. The others are the Wald and profile likelihood intervals for
# $S(80)$, the probability that a locomotive control survives 80,000 miles. The figure shows the
# methods that we tried.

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
        "Wald without the covariance": survival_at(*rounded)
        + np.array([-1.96, 1.96]) * np.sqrt(gradient**2 @ diagonal),
        "profile": ends("S80", "profile"),
        "from the profile interval for γ": survival_at(shape, np.array(ends("gamma", "profile"))),
    },
}
for axes, (label, found) in zip(figures.panels(2, height=2.3), attempts.items(), strict=True):
    colours = ["k" if "printed" in name else "0.6" for name in found]
    axes.hlines(list(found), *np.array([*map(list, found.values())]).T, color=colours, linewidth=3)
    axes.set_xlabel(label)
    axes.invert_yaxis()
figures.caption(
    axes,
    f"""
    None of the methods that we tried (grey) gives the printed intervals (black). The printed
    interval for $\\alpha$ is not centred on the estimate, so it is not the Wald interval that the
    paper defines. The printed Wald interval for $S(80)$ has the midpoint
    {as_printed("S80", "wald").mean():.6f}, which agrees with $S(80)$ at the rounded estimates
    ({survival_at(*rounded):.6f}), so only its width is unexplained.
""",
)


# %% tags=["evidence"]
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
    "The paper names no method for this interval. It is not the normal approximation of the "
    f"paper's equation (7), because the printed estimate and variance give {own[0]:.3f} to "
    f"{own[1]:.3f}.",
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
    in_words(
        ledger.rows(data="locomotives", parameter=["alpha", "S80"], method=["wald", "profile"])
    ),
    ["parameter", "method", "end"],
    "The unexplained confidence bounds for the locomotive controls",
)

# %% [markdown]
# ## Decisions taken
#
# | Where the paper is unclear | What we did | Why |
# | --- | --- | --- |
# | How a percentage of censoring sets the censoring time | Censored at the quantile of the true distribution that gives that percentage on average | Type I censoring needs a fixed time |
# | Whether bootstrap samples are censored | Censored them at the same time as the original sample | Otherwise they would contain more information than it does |
# | What is done when there is no finite estimate | Left such a sample out, and counted the estimates from such a bootstrap sample as infinite | It is rare, and the choice matters little (see below) |
# | The meaning of $x = 130$ | Took it to mean 130 °C | That is the service temperature in the source of the data |
# | No method is named for the first interval for $\alpha$ in Section 8.1 | Took it to be the normal approximation | It follows the variances, and the interval for $\gamma$ beside it is a normal approximation |
# | [The score equations and the density](../formulas/desmond2013.ipynb) are wrong in our copy | Worked from the log-likelihood | A separate NumPy implementation confirms the maximum |

# %% tags=["prose"]
DESIGN = ["alpha", "n", "censored"]
samples = main.groupby(DESIGN)[["replications", "failed"]].max()
treated = notebook.results("coverage").query("parameter == 'beta'")
treated = treated.pivot(index=DESIGN, columns=["method", "treatment"], values="estimate")
moves = [
    (treated[method, other] - treated[method, "main"]).abs().max()
    for method, other in [("profile", "unbounded kept"), ("bootstrap", "finite resamples")]
]
show.say(f"""
    Of the {samples.replications.sum():,} samples in our study, {samples.failed.sum()} had no finite
    estimate. Keeping them for the profile likelihood interval, or dropping the bootstrap samples
    that have no finite estimate, changes no coverage of γ by more than {100 * max(moves):.1f}
    percentage points.
""")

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
agreed = ledger.rows().query("verdict == 'reproduced'")
show.counts(ledger.rows())
show.say(f"""
    Of the {len(agreed)} numbers that are reproduced one by one,
    {sum(agreed.column_verdict == "differs")} are coverages in columns that are not reproduced as a
    whole.
""")
ledger.save(notebook.root() / output)
