# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: adjusted profile likelihoods
#
# **Question.** Do adjusted profile likelihoods give more accurate tests and estimates than the
# ordinary likelihood in small samples?
#
# **Design.** We repeat the simulations of Cysneiros, Cribari-Neto and Araújo (2008) for
# [the chapter on adjusted profile likelihoods](../02_adjusted_profile.ipynb). The sizes of the
# tests come from 10,000 complete samples for each of three sample sizes (10, 25 and 50) and four
# shapes. Further designs measure power and compare estimators.
#
# **Result.** Both adjustments remove most of the error in the size. With ten observations, the
# likelihood ratio test of the shape $\alpha$ at the 5% level rejects a true null hypothesis in 7.8%
# of samples, averaged over the shapes. The rate is 5.4% with Cox and Reid's adjustment, 5.3% with
# Barndorff-Nielsen's and 5.2% with Bartlett's correction. With 50 observations the four tests
# differ little: their average sizes lie between 4.9% and 5.5%, for $\alpha$ and for the median
# $\beta$.

# %% [markdown]
# ## Method
#
# The study runs the methods as the paper states them, and also with the changes that
# [the audit of that paper](../audits/cysneiros2008.ipynb) describes. The figure and the table show
# the stated methods. The true median is $\beta = 1$, except in the study of the power of the tests
# of $\beta$.

# %%
import numpy as np
from scipy import stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.simulation import power, quantile, rate

study = notebook.Study("adjusted_profile")

# %% tags=["parameters"]
seed = study.settings["seed"]
replications = study.settings["replications"]
grids = study.settings["grids"]
output = "scratch/adjusted_profile.csv"

# %%
notebook.check_parameters()

# %% [markdown]
# ## The changed methods
#
# Results from a changed method have the label `re-enacted` in the column `reading`. For tests of
# $\alpha$, the change is to fix $\beta$ at its unrestricted estimate $\hat\beta$, which gives the
# profile likelihood and both adjusted versions closed forms. The Bartlett correction then uses the
# constants that the paper quotes. For tests of $\beta$, the change is to omit the factor
# $\hat\beta/\beta + \beta/\hat\beta$ from Barndorff-Nielsen's adjustment. Each function is
# maximised on a fine grid, by moving uphill from the maximum likelihood estimate to the first local
# maximum.

# %%
QUOTED = {0.1: 4.3918, 0.5: 3.0414, 1.0: 2.0307, 2.0: -0.0445}  # an input of one re-enactment
STEPS = np.linspace(-1, 1, 401)


def first_peak(curve):
    """The height of the peak next to the middle of each row; NaN if it has none."""
    rows, middle = np.arange(len(curve)), STEPS.size // 2
    uphill = np.where(
        curve[:, [middle + 1]] > curve[:, [middle]], curve[:, middle:], curve[:, middle::-1]
    )
    falls = np.diff(uphill) < 0
    return np.where(falls.any(axis=1), uphill[rows, falls.argmax(axis=1)], np.nan)


def with_beta_held(times, fits, hypothesis):
    x, n, estimate = times / fits.beta[:, None], times.shape[1], fits.alpha[:, None]
    theta = np.c_[estimate * np.exp(STEPS), np.full(len(x), hypothesis)] ** -2.0
    profile = n / 2 * (np.log(theta) - theta * estimate**2)
    spread, tilt = (x - 1 / x) / 2, (x - 1) / (x + 1) / 2
    score = spread / estimate**2 - tilt
    information = ((1 + x) ** -2 - 0.5).sum(axis=1)[:, None] + theta * x.sum(axis=1)[:, None]
    link = theta * (spread * score).sum(axis=1)[:, None] - (tilt * score).sum(axis=1)[:, None]
    with np.errstate(invalid="ignore"):  # past a pole
        half = np.log(information) / 2
        curves = {
            "lr": profile,
            "cox_reid": profile - half,
            "barndorff_nielsen": profile + half - np.log(link),
        }
    found = {method: 2 * (first_peak(c[:, :-1]) - c[:, -1]) for method, c in curves.items()}
    found["bartlett"] = found["lr"] / (1 + QUOTED[hypothesis] / n)
    return found


def without_factor(times, fits):
    width = np.minimum(fits.alpha, 1)[:, None]
    beta, n = np.c_[fits.beta[:, None] * np.exp(width * STEPS), np.ones(len(times))], times.shape[1]
    squared = times.mean(axis=1)[:, None] / beta + beta * (1 / times).mean(axis=1)[:, None] - 2
    curve = sum(np.log(t[:, None] + beta) for t in times.T) - n / 2 * np.log(beta)
    curve -= (n / 2 - 1) * np.log(squared)
    return {"barndorff_nielsen": 2 * (first_peak(curve[:, :-1]) - curve[:, -1])}


# %% [markdown]
# ## One replication
#
# Each combination of settings is one design. A design with no `tested` parameter compares the
# estimators. A design with a value for `truth` measures the power against that value, and also
# simulates samples under the null hypothesis to obtain size-corrected critical values.

# %%
METHODS = ["lr", "cox_reid", "barndorff_nielsen", "bartlett"]
ESTIMATORS = ["ml", "cox_reid", "barndorff_nielsen", "moments", "moments_reduced", "jackknife"]
ESTIMATORS += ["moments_jackknife", *(f"from_li_{k}" for k in range(1, 5))]


def estimates(times):
    fits, fewer = fl.fit_many(times), fl.fit_many(times[:, 1:])
    spread = times.var(axis=1, ddof=1) / np.median(times, axis=1)
    stated = {(method, "stated"): fits.estimate(method).alpha for method in ESTIMATORS}
    squares = stats.norm.ppf(np.arange(1, times.shape[1] + 1) / (times.shape[1] + 1)) ** 2
    shifted = np.sqrt(squares[1:-1].sum() / squares[:-2].sum())  # ten lives lose one at each end
    return stated | {
        ("from_li_4", "re-enacted"): shifted * stated["from_li_4", "stated"],
        ("jackknife", "re-enacted"): fewer.alpha,
        ("moments_jackknife", "re-enacted"): fewer.estimate("moments").alpha,
        ("from_li_2", "re-enacted"): np.sqrt((2 * np.sqrt(1 + 5 * spread) - 2) / 5),
    }


def statistics(times, tested, hypothesis):
    fits = fl.fit_many(times)
    stated = {m: fits.test(**{tested: hypothesis}, method=m).statistic for m in METHODS}
    again = (
        with_beta_held(times, fits, hypothesis)
        if tested == "alpha"
        else without_factor(times, fits)
    )
    return {(m, "stated"): s for m, s in stated.items()} | {
        (m, "re-enacted"): s for m, s in again.items()
    }


def replicate(rng, size, n, alpha, tested=None, truth=None):
    null = {"alpha": alpha, "beta": 1.0}
    times = fl.BirnbaumSaunders(**null).sample((size, n), rng=rng)
    if tested is None:
        return estimates(times)
    outcomes = statistics(times, tested, null[tested])
    if truth is not None:
        times = fl.BirnbaumSaunders(**null | {tested: truth}).sample((size, n), rng=rng)
        outcomes |= {(*k, "power"): s for k, s in statistics(times, tested, null[tested]).items()}
    return outcomes


# %% [markdown]
# ## Summaries
#
# If an adjusted profile likelihood has no local maximum, the sample is left out of that method's
# rates. The measure `no peak` is the proportion of such samples. The Monte Carlo standard error of
# a size-corrected power includes the uncertainty in the simulated critical value. We estimate that
# part by moving the critical value two standard errors in each direction and recording the change
# in power.

# %%
LEVELS = [0.5, 1, 2.5, 5, 7.5, 10, 15, 20, 30, 50]


def jackknifed(measure, values, groups=100):
    member = np.arange(values.size) % groups
    without = [measure(values[member != group]) for group in range(groups)]
    return measure(values), np.std(without) * np.sqrt(groups - 1)


def of_estimator(values, alpha):
    measures = {
        "mean": np.mean,
        "variance": np.var,
        "mse": lambda x: np.mean((x - alpha) ** 2),
        "asymmetry": stats.skew,
        "kurtosis": lambda x: stats.kurtosis(x, fisher=False),
    }
    return {(name, None): jackknifed(measure, values) for name, measure in measures.items()}


def of_size(null):
    found = {("mean", None): (null.mean(), stats.sem(null))}
    for level in LEVELS:
        found["size", level] = rate(null > stats.chi2.isf(level / 100, 1))
        found["quantile", level] = quantile(null, 1 - level / 100)
    return found


def of_power(null, alternative):
    critical = {level: quantile(null, 1 - level / 100) for level in (5, 1)}
    return {
        ("power", level): power(alternative - c, error) for level, (c, error) in critical.items()
    }


def summarise(outcomes, n, alpha, tested=None, truth=None):
    kept = {key: values[~np.isnan(values)] for key, values in outcomes.items()}
    summary = {}
    for key in (key for key in kept if len(key) == 2):
        if tested is None:
            found = of_estimator(kept[key], alpha)
        elif truth is None:
            found = of_size(kept[key]) | {("no peak", None): rate(np.isnan(outcomes[key]))}
        else:
            found = of_power(kept[key], kept[*key, "power"])
        summary |= {(*key, *measure): pair for measure, pair in found.items()}
    return summary


# %%
results = study.run(
    replicate,
    grids,
    replications=replications,
    seed=seed,
    labels=["method", "reading", "measure", "level"],
    summarise=summarise,
    output=output,
)
study.headline("size of 5% tests", ["tested", "method"], measure="size", level=5, reading="stated")

# %% [markdown]
# ## Results
#
# The file [adjusted_profile.csv](../../reports/simulations/adjusted_profile.csv) has all the
# results.

# %% tags=["folded"]
from fatiguelife import plots, simulation
from fatiguelife.notebook import figures

NAMES = {
    "lr": "likelihood ratio",
    "cox_reid": "Cox–Reid",
    "barndorff_nielsen": "Barndorff-Nielsen",
    "bartlett": "Bartlett",
    "alpha": "α",
    "beta": "β",
}
# A run of only the estimators' designs has no column `tested`.
stated = results.assign(tested=results.get("tested")).query("reading == 'stated'")
# The study counts the samples in which any method failed. We want each method's own count.
KEYS = ["tested", "n", "alpha", "method"]
lost = stated.query("measure == 'no peak'").eval("failed = estimate * replications")
sizes = stated.query("measure == 'size' and level == 5").drop(columns="failed")
sizes = sizes.merge(lost[[*KEYS, "failed"]].round({"failed": 0}), on=KEYS)

# %% tags=["figure", "front"]
TESTED = {"alpha": "shape", "beta": "median"}
axes = plots.performance(
    sizes.replace({"tested": TESTED}),
    "n",
    figures.panels(4, 2, height=2.2, sharey=True),
    panels=["tested", "alpha"],
    where={"tested": list(TESTED.values()), "alpha": [0.1, 0.5, 1.0, 2.0]},
    nominal=0.05,
    percent=True,
    names=NAMES,
    colours=figures.METHOD_COLOURS,
)
figures.present(
    axes, "The size of four tests against the sample size, for two parameters and four shapes"
)
study.save(axes, "sizes.pdf")

# %% [markdown]
# **Figure.** The size of 5% tests of the shape (top) and the median (bottom), against the sample
# size. The likelihood ratio test rejects too often, and the three corrected tests are close to the
# nominal level. The bars reach 1.96 Monte Carlo standard errors on either side.

# %% tags=["folded"]
table = simulation.ResultsTable(
    sizes,
    rows=["tested", "n", "alpha"],
    columns="method",
    names=NAMES,
    percent=True,
    caption="The size of nominal 5% tests.",
)
study.save(table, "sizes.md")
table
