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
# re-enactments of those that differ. [The chapter](../04_loglinear_regression.ipynb) teaches the methods and tells what
# was found. A stated method is called with the settings of a printed number, and never sees the number.

# %%
import numpy as np
from scipy import optimize, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.audit import Ledger, Simulated, lookup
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


def beyond_a_century(parameter, **_):
    return [np.log(100 * 8766)] if parameter == "mean130" else []


@ledger.stated(quantity="limit", thresholds=beyond_a_century)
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
# Ours come from [the study](../simulations/coverage.ipynb). We say that a coverage changes a conclusion when it
# crosses 92.5%, one and a half times the nominal error.

# %%
METHODS = {"NA": "wald", "PB": "bootstrap", "PLR": "profile", "SS": "profile"}


@ledger.stated(quantity="coverage", thresholds=[0.925])
def coverage(method, parameter, **cell):
    parameter = "beta" if parameter == "gamma" else "alpha"
    return lookup(main, method=METHODS[method], parameter=parameter, **cell)


printed = ledger.rows(quantity="coverage").astype({"printed": float})

# %% [markdown]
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
ledger.tried(
    "Tried holding α at its estimate or at the truth, other bootstrap intervals, and other treatments "
    "of samples with no estimate. The printed columns PLR and SS, which are one interval, also "
    "disagree with each other.",
    quantity="coverage",
)

# %% [markdown]
# Our figure holds, and neither reading falls with $n$ as the printed one does.

# %% [markdown]
# ## The motorettes' estimates
#
# The printed estimates and covariance are the stated inputs of this re-enactment.


# %%
def loglik(alpha, intercept, slope):
    half = (np.log(motors.hours) - intercept - slope * motors.x).to_numpy() / 2
    z, c = 2 / alpha * np.sinh(half), 2 / alpha * np.cosh(half)
    return np.where(motors.failed, np.log(c) - z**2 / 2, stats.norm.logsf(z)).sum()


inputs = ledger.rows(quantity=["estimate", "covariance"]).fillna({"other": ""})
GIVEN = inputs.set_index(["data", "parameter", "other"]).printed.astype(float)
INPUTS = "The printed estimates and covariance taken as given"
Z = {"low": -1.96, "high": 1.96}


@ledger.variant(INPUTS, quantity="standard error")
def given_error(data, parameter):
    return GIVEN[data, parameter, parameter] ** 0.5


@ledger.variant(INPUTS, quantity="limit", method="wald", parameter=["alpha", "gamma", "b0", "b1"])
def given_limit(data, parameter, method, end):
    return GIVEN[data, parameter, ""] + Z[end] * given_error(data, parameter)


given = [GIVEN["motorettes", name, ""] for name in COEFFICIENTS]
ledger.tried(
    f"The printed estimates lie {loglik(model.alpha, *model.coef) - loglik(*given):.4f} below the maximum log-likelihood. Tried "
    "rounding x and the log times, 273 for 273.2, and the information at the printed estimates.",
    data="motorettes",
    parameter=list(COEFFICIENTS),
)
rows = ledger.rows(data="motorettes", parameter=list(COEFFICIENTS))
show.compared(
    rows, ["quantity", "parameter", "other", "method", "end"], "The motorettes", folded=True
)

# %% [markdown]
# ## The mean at 130 °C
#
# The temperature is entered as $x$, in place of $1000/403.2$.


# %%
@ledger.variant("130 entered as x, with the printed estimates", parameter="mean130")
def with_130_as_x(data, parameter, method, end):
    cov = np.array([[GIVEN[data, a, b] for b in ("b0", "b1")] for a in ("b0", "b1")])
    x = np.array([1, 130])
    return x @ given[1:] + Z[end] * np.sqrt(x @ cov @ x)


rows = ledger.rows(parameter="mean130")
ledger.tried(
    "The printed interval is centred exactly on b0 + 130·b1, where x should be 1000/403.2. Its width "
    "is 2% more than that reading gives, and near what leaving out the covariance gives.",
    parameter="mean130",
)
show.compared(rows, ["end"], "Mean log life at 130 °C")

# %% tags=["prose"]
show.say(f"""
    The midpoint of the printed limits is {rows.printed.astype(float).mean():.2f}, and
    $\\hat b_0 + 130\\,\\hat b_1$ with the printed estimates is {given[1] + 130 * given[2]:.2f}. But $x = 130$ is a
    temperature of {1000 / 130:.1f} kelvin, and a log life of a thousand has no meaning. The width is not
    quite that of the same reading, so the verdict is `differs`, though the cause is plain.
""")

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
variances = [covariance("locomotives", name, name) for name in ("alpha", "gamma")]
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
        + np.array([-1.96, 1.96]) * np.sqrt(gradient**2 @ variances),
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
    no normal approximation; it is most like a bootstrap interval. The Wald interval for $S(80)$ has the
    midpoint {as_printed("S80", "wald").mean():.6f}, which is $S(80)$ at the rounded estimates
    ({survival_at(*rounded):.6f}), so only its width is unexplained.
""",
)
ledger.tried(
    "Tried Wald limits on the log and root scales, the profile and the bootstrap. The printed interval "
    "is not centred on the estimate.",
    data="locomotives",
    parameter="alpha",
    quantity="limit",
)
ledger.tried(
    "Tried leaving out the covariance, and carrying over the limits for γ. The printed Wald interval "
    "is centred on S(80) at the rounded estimates; both are about 1.35 times too wide.",
    parameter="S80",
)
ledger.tried(
    "Within 0.3%. Tried the information at the rounded estimates, and 48.5 for the fourth failure.",
    data="locomotives",
    quantity="covariance",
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
show.counts(ledger.rows())
ledger.save(notebook.root() / output)
