# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Audit: cysneiros2008
#
# Every number printed by Cysneiros, Cribari-Neto & Araújo, set against its stated method, and the
# re-enactments of those that differ. [The chapter](../02_adjusted_profile.ipynb) teaches the methods and tells what
# was found. A stated method is called with the settings of a printed number, and never sees the number.

# %%
import numpy as np
from scipy import optimize, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.audit import Ledger, Simulated, lookup
from fatiguelife.notebook import show

# %% tags=["parameters"]
output = "scratch/cysneiros2008.csv"

# %%
notebook.check_parameters()
ledger = Ledger("cysneiros2008")
study = notebook.results("adjusted_profile")
FITS = {name: fl.fit(fl.datasets.load(name)) for name in ("coupons_31kpsi", "sustainers")}
METHODS = ["lr", "cox_reid", "barndorff_nielsen"]

# %% [markdown]
# ## The data examples


# %%
def library(data, tested, method, hypothesis):
    return FITS[data].test(**{tested: hypothesis}, method=method)


USUAL_LEVELS = np.array([0.1, 0.05, 0.01])


@ledger.stated(quantity="estimate")
def estimate(data, tested, method):
    return getattr(FITS[data].estimate("ml" if method == "lr" else method), tested)


@ledger.stated(quantity="statistic", thresholds=stats.chi2.isf(USUAL_LEVELS, 1))
def statistic(**settings):
    return library(**settings).statistic


@ledger.stated(quantity="p-value", thresholds=USUAL_LEVELS)
def pvalue(**settings):
    return library(**settings).pvalue


# %% [markdown]
# ## Size
#
# Sizes, powers and estimators come from [the study](../simulations/adjusted_profile.ipynb). We say that a size
# changes a conclusion when it crosses half, or one and a half times, its nominal level.


# %%
def size(reading="stated", **cell):
    return lookup(study, measure="size", reading=reading, truth=None, **cell).scaled(100)


def of_estimator(alpha, estimator, measure, reading="stated"):
    cell = {"alpha": alpha, "method": estimator, "reading": reading, "tested": None}
    if "bias" not in measure:
        return lookup(study, measure=measure, **cell)
    bias = lookup(study, measure="mean", **cell).scaled(1, -alpha)
    return bias if measure == "bias" else bias.scaled(100 / alpha * np.sign(bias.value))


@ledger.stated(quantity="bias ratio", thresholds=[1])
def bias_ratio(alpha, estimator, reading="stated"):
    """How many times the adjusted estimator's bias. The error ignores their shared samples."""
    rival = of_estimator(alpha, estimator, "relative_bias", reading)
    own = of_estimator(alpha, "barndorff_nielsen", "relative_bias")
    ratio = rival.value / own.value
    return Simulated(ratio, np.hypot(rival.mcse, ratio * own.mcse) / own.value, own.replications)


def power(**cell):
    return lookup(study, measure="power", reading="stated", **cell).scaled(100)


ledger.stated(quantity="estimator")(of_estimator)
ledger.stated(quantity="power (%)")(power)
ledger.stated(quantity="size (%)", thresholds=lambda level, **_: (level / 2, 1.5 * level))(size)
ledger.note("Printed in words.", quantity="bias ratio", estimator=["ml", "jackknife"])
ledger.note("Compared without its sign, as it is printed.", measure="relative_bias")

# %% [markdown]
# ## The Bartlett constants
#
# The study repeats the tests of $\alpha$ with the quoted constants, and with $\beta$ held at $\hat\beta$.

# %%
ledger.stated(quantity="Bartlett constant")(fl.bartlett_constant)
ledger.tried(
    "Lawley's expansion, its normal limit 11/6 and a simulation of the mean of LR agree with one "
    "another. The formula behind the quoted constants is not in the text that we have.",
    quantity="Bartlett constant",
)

sizes_for_alpha = {"quantity": "size (%)", "tested": "alpha"}


@ledger.variant("The quoted Bartlett constants", method="bartlett", **sizes_for_alpha)
@ledger.variant("β held at its free estimate", method=METHODS, **sizes_for_alpha)
def size_again(**cell):
    return size("re-enacted", **cell)


show.compared(ledger.rows(quantity="Bartlett constant"), ["alpha"])

# %% [markdown]
# ## One sign, and one factor
#
# These are the chapter's curves with three switches: `sign` for the last term of $j_{\beta\beta}$, `held` to keep
# $\beta$ at $\hat\beta$, and `factor` for $\hat\beta/\beta + \beta/\hat\beta$.


# %%
def loglik(t, alpha, beta):
    return np.sum(np.log((t + beta) / alpha / beta**0.5) - (t / beta + beta / t - 2) / 2 / alpha**2)


def score_beta(t, alpha, beta):
    return 1 / (t + beta) - 1 / (2 * beta) + (t / beta**2 - 1 / t) / (2 * alpha**2)


def curves_for_alpha(alpha, fit, sign=1, held=False):
    t = fit.sample.times
    best = optimize.brentq(lambda b: score_beta(t, alpha, b).sum(), t.min(), t.max())
    beta = fit.beta if held else best
    j = np.sum(t / alpha**2 / beta**3 - 1 / (2 * beta**2) + sign / (t + beta) ** 2)
    link = score_beta(t, alpha, beta) @ score_beta(t, fit.alpha, fit.beta)
    return loglik(t, alpha, beta) + np.array([0, -np.log(j) / 2, np.log(j) / 2 - np.log(link)])


def curves_for_beta(beta, fit, factor=True):
    t = fit.sample.times
    alpha = np.mean(t / beta + beta / t - 2) ** 0.5
    link = fit.beta / beta + beta / fit.beta if factor else 1
    return loglik(t, alpha, beta) + np.log([1, alpha, alpha**2 / link])


def by_hand(data, tested, method, hypothesis=None, **changes):
    """The peak of one curve, or the statistic for a hypothesis."""
    fit, curves = FITS[data], {"alpha": curves_for_alpha, "beta": curves_for_beta}[tested]

    def fall(x):
        return -curves(x, fit, **changes)[METHODS.index(method)]

    near = getattr(fit, tested) * np.array([0.8, 1.25])
    peak = optimize.minimize_scalar(fall, bounds=near, options={"xatol": 1e-9})
    return peak.x if hypothesis is None else 2 * (fall(hypothesis) - peak.fun)


# %%
def re_enact(name, where, **changes):
    def value(**settings):
        return by_hand(**settings, **changes)

    ledger.variant(name, quantity=["estimate", "statistic"], **where)(value)
    ledger.variant(name, quantity="p-value", **where)(lambda **s: stats.chi2.sf(value(**s), 1))


SIGN, FACTOR = "The sign of Σ(t + β)⁻² reversed, with β held", "Without the factor β̂/β + β/β̂"
for_beta = {"tested": "beta", "method": "barndorff_nielsen"}
re_enact(SIGN, {"tested": "alpha", "method": METHODS[1:]}, sign=-1, held=True)
re_enact(FACTOR, for_beta, factor=False)
ledger.variant(FACTOR, quantity="size (%)", **for_beta)(size_again)

examples = ledger.rows(location="Section 7")
show.compared(examples[examples.verdict != "reproduced"], ["data", "tested", "method", "quantity"])

# %% [markdown]
# ## The rival estimators
#
# The study leaves out one life with no jackknife step, and re-enacts From and Li's second and fourth.


# %%
def estimator_again(**settings):
    return of_estimator(**settings, reading="re-enacted")


NINE, JACKKNIVES = "The estimate from n − 1 lives", ["jackknife", "moments_jackknife"]
ORDINARY = ["mean", "bias", "variance", "mse", "relative_bias"]
ledger.variant(NINE, estimator=JACKKNIVES, measure=ORDINARY)(estimator_again)
ledger.variant(NINE, estimator="jackknife", quantity="bias ratio")(
    lambda **settings: bias_ratio(**settings, reading="re-enacted")
)
ledger.variant("The variance divided by β", estimator="from_li_2", measure=ORDINARY)(
    estimator_again
)
ledger.tried(
    "The formula is garbled in our text; we use n/(n − 1) times the moment estimator, as Ng et al. "
    "do. The printed row is 1.0268 times the moment estimator's, a factor that we cannot derive.",
    estimator="moments_reduced",
)
ledger.variant(
    "The normal quantiles taken one place early", estimator="from_li_4", measure=ORDINARY
)(estimator_again)
rows = ledger.rows(location="Table 6", measure="mean")
show.compared(rows[rows.verdict != "reproduced"], ["alpha", "estimator"], "Mean estimates")

# %% [markdown]
# ## Asymmetry and kurtosis
#
# The mean estimate is put into formulas for the moments of the lifetime, right or faulty.


# %%
def lifetime_moment(a, measure, faulty):
    if measure == "kurtosis":
        return 3 + 6 * a**2 * (93 * a**2 + (41 if faulty else 40)) / (5 * a**2 + 4) ** 2
    if faulty:
        return 16 * a**2 * (11 * a**2 + 6) / (5 * a**2 + 4) ** 3
    return 4 * a * (11 * a**2 + 6) / (5 * a**2 + 4) ** 1.5


def at_the_mean(faulty):
    def moment(alpha, estimator, measure):
        reading = "re-enacted" if estimator in [*JACKKNIVES, "from_li_4"] else "stated"
        mean = of_estimator(alpha, estimator, "mean", reading)
        value, moved = lifetime_moment(mean.value + np.array([0, mean.mcse]), measure, faulty)
        return Simulated(value, abs(moved - value), mean.replications)

    return moment


SHAPES = ["asymmetry", "kurtosis"]
for location, faulty, which in [("Table 1", True, "faulty"), ("Table 6", False, "right")]:
    name = f"The lifetime's moment at the mean estimate, by the {which} formula"
    ledger.variant(name, location=location, measure=SHAPES)(at_the_mean(faulty))
show.compared(ledger.rows(estimator="ml", measure=SHAPES), ["location", "alpha", "measure"])

# %% [markdown]
# ## What remains

# %%
ledger.tried("Out of line with its neighbours in the table, which agree.", quantity="size (%)")

ledger.not_checkable(
    "Read from Figure 1, whose n and α the paper does not give.",
    quantity="quantile discrepancy (%)",
)

# %% [markdown]
# ## Decisions taken
#
# | Where the paper is unclear | What we did | Why |
# | --- | --- | --- |
# | $r$ and $s$ change places from formula to formula | Derived every formula afresh | The chapter's NumPy version and numerical derivatives confirm them |
# | The settings of Figures 1 to 4 | $n = 10$, $\alpha = 0.5$ | They are not given; the picture is much the same for other shapes |
# | Relative bias is defined with a sign and printed without | Compared magnitudes | The bias column has the sign |
# | The formulas of Ng et al. and From and Li's fourth are garbled | The forms in the chapter's table | They are the ones that are free of units |
# | Table 6's second block is scrambled, and lacks its last row | Read it by columns | Then every bias equals its mean less one |
# | An adjusted curve with no peak | The sample is left out of that method's rates | See [the chapter](../02_adjusted_profile.ipynb#curves-with-no-peak) |

# %% [markdown]
# ## The verdicts
#
# A variant should account for a whole family of numbers, so each is scored on all of its family.

# %%
show.variants(ledger.rows())
show.counts(ledger.rows())
ledger.save(notebook.root() / output)
