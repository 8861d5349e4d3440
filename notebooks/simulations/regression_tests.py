# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: tests of a coefficient in censored regression
#
# **Question.** Do tests of a coefficient have the right size in a small, censored regression? One
# of the four tests is the default *calibrated* test of [chapter 6](../06_beyond_the_papers.ipynb),
# a parametric bootstrap of the signed likelihood root.
#
# **Design.** The design is that of the motorette data, with 6 or 10 units at each of its four
# temperatures. For each of two shapes and two true null hypotheses, we apply the tests at the 5%
# level to 4,000 samples.
#
# **Result.** The calibrated test has sizes of 4.1% to 5.8%, and the gradient test 4.8% to 6.5%. The
# other two tend to reject too often: the likelihood ratio test has 5.5% to 7.5%, and the Wald test
# 5.5% to 7.8%. The study does not measure power.

# %% [markdown]
# ## Method
#
# The censoring times are those of the motorette data, and the true log medians lie close to the
# fitted Arrhenius line.
#
# We test two true null hypotheses. The first is that `slope` has its true value. The second is that
# a covariate `batch`, which alternates between 0 and 1 at each temperature, has no effect. Samples
# with no estimate are left out and counted.

# %%
import numpy as np
import pandas as pd

from fatiguelife import notebook, simulation

study = notebook.Study("regression_tests")

# %% tags=["parameters"]
seed = study.settings["seed"]
replications = study.settings["replications"]
resamples = study.settings["resamples"]
grids = study.settings["grids"]
output = "scratch/regression_tests.csv"

# %%
notebook.check_parameters()

# %%
MOTORS = pd.DataFrame({"celsius": [150, 170, 190, 220], "end": [8064, 5448, 1680, 528]})
MOTORS["slope"] = 1000 / (273.2 + MOTORS.celsius)
METHODS = ["calibrated", "lr", "gradient", "wald"]


def calibrated_rejects(model, tested, value, rng):
    """Whether the default test rejects at the 5% level.

    It cannot once 2.5% of its resamples lie on each side of the sample, and the first few usually
    show that. A one-sided test from the same random numbers counts them.
    """
    null, state, enough = {tested: value}, rng.bit_generator.state, (resamples + 1) // 40
    towards_null = "less" if model.coef[tested] > value else "greater"
    for first in (resamples // 8 + 1, resamples // 2 + 1):
        test = model.test(null, alternative=towards_null, resamples=first, rng=rng)
        nearer = round(test.pvalue * (first + 1)) - 1
        if min(nearer, first - nearer) >= enough:
            return False
        rng.bit_generator.state = state
    return model.test(null, resamples=resamples, rng=rng).pvalue <= 0.05


def replicate(rng, size, tested, units, alpha):
    frame = MOTORS.loc[MOTORS.index.repeat(units)].assign(batch=np.arange(4 * units) % 2)
    truth = {"Intercept": -14.2, "slope": 10.08} | ({"batch": 0.0} if tested == "batch" else {})
    terms = "slope + batch" if tested == "batch" else "slope"
    fits = simulation.regressions(terms, frame, truth, alpha, size, end="end", rng=rng)
    null, rejects = {tested: truth[tested]}, np.full((len(METHODS), size), np.nan)
    for row, model in enumerate(fits.models):
        if model is not None:
            rejects[0, row] = calibrated_rejects(model, tested, truth[tested], rng)
            rejects[1:, row] = [model.test(null, method=m).pvalue <= 0.05 for m in METHODS[1:]]
    return dict(zip(METHODS, rejects, strict=True))


# %%
results = study.run(
    replicate,
    grids,
    replications=replications,
    seed=seed,
    labels=["method"],
    batch=100,
    output=output,
)
study.headline("size of 5% tests", ["method"])

# %% [markdown]
# ## Results
#
# The file [regression_tests.csv](../../reports/simulations/regression_tests.csv) has all the
# results.

# %% tags=["folded"]
from fatiguelife import plots
from fatiguelife.notebook import figures

NAMES = {"lr": "likelihood ratio", "wald": "Wald", "alpha": "α", "units": "{} units"}

# %% tags=["figure", "front"]
axes = plots.performance(
    results,
    ["tested", "units", "alpha"],
    figures.panels(height=3.9),
    nominal=0.05,
    label="size (%)",
    percent=True,
    names=NAMES,
    colours=figures.METHOD_COLOURS,
)
figures.present(
    axes, "The size of four tests of a regression coefficient, with a line for each design"
)
study.save(axes, "sizes.pdf")

# %% [markdown]
# **Figure.** The size of the tests, by the coefficient tested, the number of units at each
# temperature and the shape. The vertical line marks the nominal 5%. The bars reach 1.96 Monte Carlo
# standard errors on either side.

# %% tags=["folded"]
table = simulation.ResultsTable(
    results,
    rows=["tested", "units", "alpha"],
    columns="method",
    names=NAMES,
    percent=True,
    caption="The size of nominal 5% tests of a regression coefficient.",
)
study.save(table, "sizes.md")
table
