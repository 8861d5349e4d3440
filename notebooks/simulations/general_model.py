# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: confidence intervals for other quantities, distributions and regressions
#
# **Question.** Does the default interval keep its error rates for the mean lifetime, a conditional
# reliability and a ratio of medians? Does it keep them under other distributions, with a formula
# for the shape, and in regressions on field data? The default, which is called *calibrated*, is a
# parametric bootstrap of the signed likelihood root. This simulation is for
# [chapter 6](../06_beyond_the_papers.ipynb).
#
# **Design.** We simulate life tests of 10 or 30 units, and four kinds of regression with 30 units.
# Each of the 19 combinations of a design and a distribution has 4,000 samples.
#
# **Result.** The calibrated 95% interval has error rates of 1.4% to 3.4% in each tail, against the
# nominal 2.5%. Of its 116 rates, 104 lie between 2% and 3%, and the rest are listed below. The
# profile likelihood interval has rates of up to 5.2%, and the Wald interval of up to 12%.

# %% [markdown]
# ## Method
#
# Every design is simulated under the Birnbaum–Saunders, Weibull and lognormal distributions, and
# fitted under the one that generated it. The Student-t Birnbaum–Saunders distribution, with 4
# degrees of freedom, is slower to fit, so it has one design and one quantity. The shape is 0.5 unless it varies. For
# the lognormal it is σ, and for the Weibull it is the reciprocal of the usual shape parameter.
#
# In the regressions, a third of the units are at each of the stresses x = 0, 1 and 2, and the log
# median is 1 − x. Lifetimes are wanted at x = −0.5, which is below every stress tested.
#
# | Design | Data |
# | --- | --- |
# | `one_sample` | There are no covariates. The test stops at the time by which 70% fail. |
# | `accelerated` | The test stops at the time by which 70% fail at the lowest stress. |
# | `varying_shape` | The same test, in which the log shape falls by 0.3 for each unit of stress. The model has `shape="x"`. |
# | `inspected` | The same test, but failures are found only at six inspections, evenly spaced on the log scale. |
# | `late` | The same test, but half of the units at each stress enter at the age by which 20% fail there. |
#
# The quantities are the B10 life, the mean lifetime, the ratio of the medians at x = −0.5 and
# x = 2, and the slope of the log shape. The conditional reliability is the chance of reaching the
# median life for a unit that has reached the B20 life, so its true value is 0.5/0.8.
#
# No sample is dropped or redrawn. A sample with no estimate has no interval, so it misses in
# neither tail, and the outcome `no interval` counts it. `calibrated` is the default method, here
# with 199 resamples, and `transformed_wald` is the Wald interval on the log or probit scale.

# %%
import numpy as np
import pandas as pd
from scipy import stats

from fatiguelife import notebook, simulation

study = notebook.Study("general_model")

# %% tags=["parameters"]
seed = study.settings["seed"]
replications = study.settings["replications"]
resamples = study.settings["resamples"]
grids = study.settings["grids"]
output = "scratch/general_model.csv"

# %%
notebook.check_parameters()

# %% [markdown]
# The true values come from SciPy's distributions, and not from the library. Under each model the
# lifetime is its median times an increasing function of a standard variable whose median is zero.

# %%
SHAPE, SHAPE_SLOPE, IN_SERVICE = 0.5, -0.3, -0.5
QUANTITIES = {
    "one_sample": ["B10", "mean", "conditional"],
    "accelerated": ["B10", "mean", "conditional", "ratio"],
    "varying_shape": ["B10", "mean", "shape slope"],
    "inspected": ["B10", "conditional", "ratio"],
    "late": ["B10", "conditional", "ratio"],
}


def standard(law):
    others = {"student": stats.t(4), "weibull": stats.gumbel_l(-np.log(np.log(2)))}
    return others.get(law, stats.norm())


def lifetime(z, x, design, law):
    """The lifetime at the stress x, when the standard variable is z."""
    scaled = z * SHAPE * np.exp(SHAPE_SLOPE * x * (design == "varying_shape"))
    residual = scaled if law in ("weibull", "lognormal") else 2 * np.arcsinh(scaled / 2)
    return np.exp(1 - x + residual)


def quantile(p, x, design, law):
    return lifetime(standard(law).ppf(p), x, design, law)


def simulate(rng, size, design, n, law):
    x = np.arange(n) % 3 * (design != "one_sample")
    line = {"Intercept": 1.0} | ({} if design == "one_sample" else {"x": -1.0})
    alpha, plan = SHAPE, {"end": quantile(0.7, 0, design, law)}
    if design == "varying_shape":
        alpha, plan["shape"] = {"Intercept": np.log(SHAPE), "x": SHAPE_SLOPE}, "x"
    if design == "inspected":
        plan["schedule"] = np.geomspace(quantile(0.3, 2, design, law), plan["end"], 6)
    if design == "late":
        plan["entry"] = quantile(0.2, x, design, law) * (np.arange(n) % 2)
    terms, units = list(line)[-1].replace("Intercept", "1"), pd.DataFrame({"x": x})
    return simulation.regressions(terms, units, line, alpha, size, law=law, rng=rng, **plan)


def true_values(design, law):
    x = 0 if design == "one_sample" else IN_SERVICE
    at = {"at": {} if design == "one_sample" else {"x": x}}
    b10, b20, median = quantile(np.array([0.1, 0.2, 0.5]), x, design, law)
    ends = standard(law).ppf([1e-15, 1 - 1e-15])
    mean = standard(law).expect(
        lambda z: lifetime(z, x, design, law), lb=ends[0], ub=ends[1], points=[-10, 0, 10]
    )
    return {
        "B10": at | {"quantile": (0.1, b10)},
        "mean": at | {"mean": mean},
        "conditional": at | {"survival": (median, 0.5 / 0.8), "given": b20},
        "ratio": at | {"median_ratio": np.exp(2 - x), "reference": {"x": 2}},
        "shape slope": {"parameter": ("shape[x]", SHAPE_SLOPE)},
    }


def replicate(rng, size, design, n, law):
    fits, truths, found = simulate(rng, size, design, n, law), true_values(design, law), {}
    for name in ["B10"] if law == "student" else QUANTITIES[design]:
        for method in ("transformed_wald", "profile", "calibrated"):
            high, low = fits.misses(**truths[name], method=method, resamples=resamples, rng=rng)
            outcomes = {"too high": high == 1, "too low": low == 1, "no interval": np.isnan(high)}
            found |= {(name, method, outcome): one for outcome, one in outcomes.items()}
    return found


# %%
results = study.run(
    replicate,
    grids,
    replications=replications,
    seed=seed,
    labels=["quantity", "method", "outcome"],
    summarise=simulation.interval_summary,
    batch=250,
    output=output,
)
study.headline("misses", ["method", "outcome"], outcome=["too high", "too low"])

# %% [markdown]
# ## Results
#
# The file [general_model.csv](../../reports/simulations/general_model.csv) has all the results.

# %% tags=["folded"]
from fatiguelife import plots
from fatiguelife.notebook import figures, show

NAMES = {
    "profile": "profile likelihood",
    "transformed_wald": "transformed Wald",
    "birnbaum_saunders": "Birnbaum–Saunders",
    "weibull": "Weibull",
    "student": "Student-t",
    "law": "distribution",
    "one_sample": "one sample",
    "varying_shape": "varying shape",
    "late": "left-truncated",
}
INTERVALS = ["calibrated", "profile", "transformed_wald"]
TAILS = ["too high", "too low"]

# %% tags=["figure", "front"]
axes = plots.performance(
    results,
    ["design", "n", "law"],
    figures.panels(2, height=6.2),
    panels="outcome",
    where={"quantity": "B10", "outcome": TAILS, "method": INTERVALS},
    nominal=0.025,
    label="error rate (%)",
    percent=True,
    names=NAMES,
    colours=figures.METHOD_COLOURS,
)
figures.present(
    axes,
    "The error rate in each tail of three intervals for the B10 life, by design and distribution",
)
study.save(axes, "error-rates.pdf")

# %% [markdown]
# **Figure.** How often each 95% interval for the B10 life lies wholly above or wholly below the
# true value. The vertical lines mark 2.5%, and each panel has its own scale. The bars reach 1.96
# Monte Carlo standard errors on either side.
#
# The next table lists every error rate of the calibrated interval that lies outside 2% to 3%. A
# rate near 2.5% has a standard error of 0.25 percentage points, so an exact method would put about
# 4 of the rates outside that range by chance. Only two are more than three standard errors from
# 2.5%. One is conservative: the upper bound on B10 in the left-truncated Weibull regression. The
# other is the upper bound on the conditional reliability of 10 lognormal lifetimes, which is too
# low in 3.4% of samples. Only two of all the samples had no estimate.

# %% tags=["folded"]
default = results[(results.method == "calibrated") & results.outcome.isin(TAILS)]
outside = default[~default.estimate.between(0.02, 0.03)]
listed = outside[["design", "n", "law", "quantity", "outcome"]].replace(NAMES).rename(columns=NAMES)
show.table(
    listed.assign(**{"rate (%)": 100 * outside.estimate}).reset_index(drop=True),
    "The error rates of the calibrated interval that lie outside 2% to 3%.",
    fmt=".2f",
)

# %% tags=["folded"]
table = simulation.ResultsTable(
    results,
    rows=["design", "n", "law", "quantity"],
    columns=["outcome", "method"],
    where={"outcome": TAILS, "method": INTERVALS},
    names=NAMES,
    percent=True,
    caption="Error rates of 95% confidence intervals. Each should be 2.5%.",
)
study.save(table, "error-rates.md")
table
