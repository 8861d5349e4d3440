# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: error rates and widths of confidence intervals in life tests
#
# **Question.** How often do 95% confidence intervals from a small life test lie wholly above or
# wholly below the true value, and how wide are they? Each of the two error rates should be 2.5%.
# This is the main simulation of [chapter 6](../06_beyond_the_papers.ipynb).
#
# **Design.** There are 42 designs with 10 to 50 units, and 10,000 samples for each. The samples are
# complete, or have type I, type II or staggered right censoring. We compare the library's default
# *calibrated* interval, a parametric bootstrap of the signed likelihood root, with the usual
# alternatives on the same samples.
#
# **Result.** For the B10 life, the time by which 10% of units fail, the calibrated error rates lie
# between 2.1% and 3.1% in both tails and every design. An interval that is too high overstates the
# life. The worst rate of that error is 7.9% for the profile likelihood, 18% for the Wald interval
# on the log scale and 22% for the percentile bootstrap. The calibrated interval is wider: its upper
# bound is typically 1.9 times its lower, against 1.8 for the profile likelihood and 1.7 for Wald.

# %% [markdown]
# ## Method
#
# The study has intervals for the shape $\alpha$, the median $\beta$, the B10 life and the reliability
# at the true B10 life, and prediction intervals for a future lifetime.
#
# | Method | Interval |
# | --- | --- |
# | `calibrated` | The library's default: a parametric bootstrap of the signed likelihood root |
# | `profile` | The profile likelihood interval, with the $\chi^2$ approximation |
# | `transformed_wald` | The Wald interval on the log scale, or on the normal-score scale for reliability |
# | `wald` | The same for $\beta$ and B10, but on the natural scale for $\alpha$ and reliability |
# | `bootstrap` | The parametric percentile bootstrap |
# | `barndorff_nielsen`, `cox_reid` | Adjusted profile likelihoods, for $\alpha$ and $\beta$. Cox–Reid needs a complete sample |
# | `bootstrap_t` | The parametric bootstrap-t, for $\alpha$ and $\beta$ in a complete sample |
#
# | Outcome | Meaning |
# | --- | --- |
# | `too high`, `too low` | The share of samples whose interval lies wholly above, or wholly below, the true value. Each should be 2.5% |
# | `no interval` | The share for which the method gives none, usually because there is no finite estimate |
# | `width` | The median ratio of the upper to the lower bound. For reliability, the bounds are those on the probability of failure |
#
# Every sample that has a failure counts for every method, and the column `failed` gives the number
# that have none. A sample with no interval counts as no error, which favours a method that often gives none.
#
# An interval that inverts a test excludes the true value exactly when that test rejects it, so the error
# rates need only one test for each sample; [a direct check](calibrated_direct.ipynb) confirms this.
# Widths need the bounds themselves. They are computed for one sample in 125, if every method gives
# an interval for it.

# %%
import numpy as np
from scipy import stats

import fatiguelife as fl
from fatiguelife import notebook, simulation

study = notebook.Study("calibrated")

# %% tags=["parameters"]
seed = study.settings["seed"]
replications = study.settings["replications"]
resamples = study.settings["resamples"]
grids = study.settings["grids"]
output = "scratch/calibrated.csv"

# %%
notebook.check_parameters()

# %%
GENERAL = ["wald", "transformed_wald", "bootstrap", "profile", "calibrated"]


def methods_for(quantity, complete):
    if quantity not in ("alpha", "beta"):
        return GENERAL
    return [*GENERAL, "barndorff_nielsen", *(["cox_reid", "bootstrap_t"] if complete else [])]


def prediction_errors(fits, refits, future):
    """A prediction interval is too high when the future lifetime falls in its lower tail."""
    root = np.sqrt(future / fits.beta)
    probabilities = {
        "plug-in": stats.norm.cdf((root - 1 / root) / fits.alpha),
        "calibrated": refits.predictive_cdf(future),
    }
    return {
        method: (simulation.exceeds(0.025, below), simulation.exceeds(below, 0.975))
        for method, below in probabilities.items()
    }


def width(fit, quantity, b10, **options):
    if quantity == "reliability":
        found = fit.survival(b10, **options)
        upper, lower = 1 - found.low, 1 - found.high
    else:
        found = (
            fit.quantile(0.1, **options) if quantity == "B10" else fit.interval(quantity, **options)
        )
        upper, lower = found.high, found.low
    return upper / lower if lower else np.inf


def replicate(rng, size, scheme, n, censored, alpha):
    life, complete = fl.BirnbaumSaunders(alpha), scheme == "complete"
    design = {"scheme": "type2" if complete else scheme, "censored": censored / 100}
    times, failed, end = simulation.life_tests(life.quantile, size, n, **design, rng=rng)
    fits, b10 = fl.fit_many(times, failed, end=end), float(life.quantile(0.1))
    refits, adjusted = fits.resample(resamples, rng=rng), fits.estimate("barndorff_nielsen")
    truths = {
        "alpha": {"alpha": alpha},
        "beta": {"beta": 1.0},
        "B10": {"quantile": (0.1, b10)},
        "reliability": {"survival": (b10, 0.9)},
    }
    errors, outcomes = {}, {}
    for quantity, truth in truths.items():
        methods = methods_for(quantity, complete)
        for method in methods:
            if (quantity, method) == ("reliability", "calibrated"):  # the same null hypothesis
                errors[quantity, method] = errors["B10", method]
                continue
            repeats = refits if method.startswith("bootstrap") else resamples
            options = {"method": method, "resamples": repeats, "rng": rng, "boundary": True}
            errors[quantity, method] = fits.misses(**truth, **options)
        answered = ~np.isnan([errors[quantity, method].too_high for method in methods]).any(axis=0)
        widths = np.full((len(methods), size), -1.0)
        for row in np.flatnonzero(answered & (np.arange(size) % 125 == 0)):
            own, seen = times[row], failed[row]
            fit = fl.fit(fl.Sample.type1(own[seen], n=n, end=end) if end else fl.Sample(own, seen))
            options = {"resamples": resamples, "rng": int(rng.integers(2**32))}
            widths[:, row] = [width(fit, quantity, b10, method=one, **options) for one in methods]
        outcomes |= {(quantity, one, "width"): widths[k] for k, one in enumerate(methods)}
    for method, both in prediction_errors(fits, refits, life.sample(size, rng=rng)).items():
        errors["future life", method] = both
    for name, (high, low) in errors.items():
        events = {"too high": high == 1, "too low": low == 1, "no interval": np.isnan(high)}
        outcomes |= {(*name, outcome): event for outcome, event in events.items()}
    for name in ("alpha", "beta"):
        for method, found in [("ml", fits), ("barndorff_nielsen", adjusted)]:
            estimates = np.where(fits.status == fl.Status.UNBOUNDED, np.inf, getattr(found, name))
            outcomes[name, method, "above truth"] = estimates > getattr(life, name)
    return {name: np.where(failed.any(axis=1), values, np.nan) for name, values in outcomes.items()}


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
sides = ["too high", "too low"]
study.headline("misses of B10", ["method", "outcome"], quantity="B10", outcome=sides)

# %% [markdown]
# ## Results
#
# The file [calibrated.csv](../../reports/simulations/calibrated.csv) has all the results.

# %% tags=["folded"]
from fatiguelife import plots
from fatiguelife.notebook import figures

NAMES = {
    "profile": "profile likelihood",
    "transformed_wald": "transformed Wald",
    "bootstrap": "percentile bootstrap",
    "alpha": "α",
    "type1": "type I",
    "type2": "type II",
    "censored": "{}% censored",
}
INTERVALS = ["calibrated", "profile", "transformed_wald", "bootstrap"]
TAILS = ["too high", "too low"]

# %% tags=["figure", "front"]
axes = plots.performance(
    results,
    ["scheme", "n", "censored"],
    figures.panels(2, height=5.6),
    panels="outcome",
    where={"quantity": "B10", "alpha": 0.5, "outcome": TAILS, "method": INTERVALS},
    nominal=0.025,
    label="error rate (%)",
    percent=True,
    names=NAMES,
    colours=figures.METHOD_COLOURS,
)
figures.present(
    axes,
    "The error rate in each tail of four intervals for the B10 life, with a line for each design",
)
study.save(axes, "error-rates.pdf")

# %% [markdown]
# **Figure.** The error rates of 95% intervals for the B10 life, in the designs with $\alpha = 0.5$.
# The vertical lines mark 2.5%, and each panel has its own scale. The other three intervals are too
# high more often than the calibrated interval in every design. The bars reach 1.96 Monte Carlo
# standard errors on either side.

# %% tags=["folded"]
table = simulation.ResultsTable(
    results,
    rows=["scheme", "n", "censored", "alpha"],
    columns=["outcome", "method"],
    where={"quantity": "B10", "outcome": TAILS, "method": INTERVALS},
    names=NAMES,
    percent=True,
    caption="Error rates of 95% confidence intervals for the B10 life. Each should be 2.5%. A sample with no interval counts as no error.",
)
study.save(table, "error-rates.md")
table
