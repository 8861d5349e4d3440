# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Audit of Cysneiros, Cribari-Neto and Araújo (2008)
#
# The paper derives two adjusted profile likelihoods, Cox and Reid's and Barndorff-Nielsen's, for
# the shape $\alpha$ and the median $\beta$ of the Birnbaum–Saunders distribution. It compares the
# resulting estimators and tests with others in complete samples.
#
# This notebook recomputes every number that the paper prints.
# [Its tables](../../reports/tables/README.md) show the results in the paper's own layout,
# [the chapter](../02_adjusted_profile.ipynb) teaches the methods, and two other notebooks check
# its [claims](../claims/cysneiros2008.ipynb) and
# [formulas](../formulas/cysneiros2008.ipynb). We worked from a machine-converted text of the
# preprint.
#
# Each number is recomputed by the method that the paper states, using code that never sees the
# printed value, and the outcome is recorded in a table called the *ledger*. A number is
# *reproduced* if the two values
# [agree within rounding and Monte Carlo error](../07_audit.ipynb#how-a-number-is-judged). If they
# do not, we try changes to the method, called *variants*. A number that a variant gives is
# *reproduced with a changed method* (the verdict `explained`). This shows how the number can be
# obtained, and not what the authors did. Any other number has the verdict `differs`: it is
# *impossible* if we can prove that it is wrong or that it contradicts another printed number, and
# otherwise *unexplained*. One number *cannot be checked*, because the paper does not give its
# settings.

# %%
from functools import partial
from itertools import product

import numpy as np
import pandas as pd
from scipy import optimize, special, stats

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
WORDS = {
    "coupons_31kpsi": "coupons",
    "lr": "likelihood ratio",
    "cox_reid": "Cox–Reid",
    "barndorff_nielsen": "Barndorff-Nielsen",
    "bartlett": "Bartlett",
    "ml": "maximum likelihood",
    "moments_reduced": "bias-reduced moments",
    "moments_jackknife": "jackknife of moments",
    "from_li_1": "From and Li's first",
    "from_li_2": "From and Li's second",
    "from_li_3": "From and Li's third",
    "from_li_4": "From and Li's fourth",
    "mse": "MSE",
    "relative_bias": "relative bias (%)",
    "alpha": "α",
    "beta": "β",
}


def in_words(rows):
    """The rows with readable names in place of the ledger's codes, for display."""
    patterns = {rf"\b{code}\b": name for code, name in WORDS.items()}
    coded = ["data", "tested", "method", "estimator", "measure", "column"]
    return rows.assign(**rows.filter(coded).replace(patterns, regex=True))


# %% [markdown]
# ## The data examples
#
# Section 7 of the paper estimates and tests $\alpha$ and $\beta$ for two complete samples: the
# fatigue lives of 101 aluminium coupons, and the lifetimes of 10 sustainers. The maximum likelihood
# estimates and the unadjusted tests are reproduced. Most of the adjusted statistics differ slightly
# from ours, and [a later section](#a-reversed-sign-and-an-omitted-factor) shows how they can be
# obtained.


# %%
def library(data, tested, method, hypothesis):
    return FITS[data].test(**{tested: hypothesis}, method=method)


@ledger.stated(quantity="estimate")
def estimate(data, tested, method):
    return getattr(FITS[data].estimate("ml" if method == "lr" else method), tested)


@ledger.stated(quantity="statistic")
def statistic(**settings):
    return library(**settings).statistic


@ledger.stated(quantity="p-value")
def pvalue(**settings):
    return library(**settings).pvalue


# %% [markdown]
# ## The simulations
#
# Our values for the sizes and powers of the tests (Tables 2 to 5) and for the properties of the
# estimators (Tables 1 and 6) come from
# [our run of the paper's study](../simulations/adjusted_profile.ipynb), which has 10,000
# replications, as the paper's does. Besides judging each entry, we judge as a whole the entries for
# each test and for each estimator. The paper's rates change smoothly with $\alpha$, which suggests
# common random numbers, so we treat entries as independent only if their sample sizes differ.


# %%
def size(reading="stated", **cell):
    return lookup(study, measure="size", reading=reading, truth=None, **cell).scaled(100)


def of_estimator(alpha, estimator, measure, reading="stated"):
    cell = {"alpha": alpha, "method": estimator, "reading": reading, "tested": None}
    if "bias" not in measure:
        return lookup(study, measure=measure, **cell)
    bias = lookup(study, measure="mean", **cell).scaled(1, -alpha)
    return bias if measure == "bias" else bias.scaled(100 / alpha * np.sign(bias.value))


@ledger.stated(quantity="bias ratio")
def bias_ratio(alpha, estimator, reading="stated"):
    """An estimator's bias divided by Barndorff-Nielsen's, treating the two as independent."""
    other = of_estimator(alpha, estimator, "relative_bias", reading)
    own = of_estimator(alpha, "barndorff_nielsen", "relative_bias")
    ratio = other.value / own.value
    return Simulated(ratio, np.hypot(other.mcse, ratio * own.mcse) / own.value, own.replications)


def power(**cell):
    return lookup(study, measure="power", reading="stated", **cell).scaled(100)


ledger.stated(quantity="estimator")(of_estimator)
ledger.stated(quantity="power (%)")(power)
ledger.stated(quantity="size (%)")(size)
for table, quantity, tested, independent in [
    ("Table 2", "size (%)", "alpha", ["n"]),
    ("Table 3", "power (%)", "alpha", []),
    ("Table 4", "size (%)", "beta", ["n"]),
    ("Table 5", "power (%)", "beta", []),
]:
    for method in [*METHODS, "bartlett"] if tested == "alpha" else METHODS:
        where = {"quantity": quantity, "tested": tested, "method": method}
        ledger.column(f"{table}, {method}", independent=independent, **where)
ledger.note(
    "The paper gives this ratio in words.", quantity="bias ratio", estimator=["ml", "jackknife"]
)
ledger.note(
    "The paper prints it without a sign, so we compare absolute values.", measure="relative_bias"
)

# %% [markdown]
# ## The Bartlett constants
#
# The Bartlett-corrected test of $\alpha$ divides the likelihood ratio statistic $LR$ by $1 + c/n$.
# Section 4 of the paper quotes six values of the constant $c$ from Lemonte, Cribari-Neto and
# Vasconcellos (2007), and a footnote says that it has corrected the first two. The formula for $c$
# is neither in this paper nor in the two pages that we have of the earlier one, so we derived it
# from Lawley's general formula.
#
# Lawley's constant is $A - B$, where $A$ is a sum of terms with four indices and $B$ is a sum of
# terms with six. Let
#
# $$h = \alpha\sqrt{\pi/2} - \pi e^{2/\alpha^2}\{1 - \Phi(2/\alpha)\}, \qquad D = 1 + \frac{\alpha h}{\sqrt{2\pi}},$$
#
# $$s = 2 + \alpha^2, \qquad k = 2D - \frac{\alpha(h + \alpha h')}{\sqrt{2\pi}},$$
#
# where $h'$ is the derivative of $h$ with respect to $\alpha$. In the parameters $(\alpha, \beta)$
# the two sums are
#
# $$A = \frac98 + \frac{6 - \alpha^2}{4D}, \qquad
#   B = \frac{19}{24} - \frac{s}{4D} - \frac{3s^2}{8D^2} + \frac{sk}{2D^2}.$$
#
# The quoted constants do not equal $A - B$. We therefore tried giving each of these six terms the
# coefficient 1, 0 or −1. Only one of the 729 combinations matches the last four constants, and it
# is $A + B$. As an independent check we also
# [simulated the constant](../simulations/bartlett.ipynb), which is the limit of
# $n\{\mathrm{E}(LR) - 1\}$, in samples of 80.


# %%
def lawley_terms(alpha, tail=stats.norm.sf):
    """The two terms of the first sum, and the four of the second."""
    scaled, root = np.pi * np.exp(2 / alpha**2) * tail(2 / alpha), np.sqrt(2 * np.pi)
    h = alpha * root / 2 - scaled
    slope = root / 2 + 4 * scaled / alpha**3 - root / alpha**2
    d, s = 1 + alpha * h / root, 2 + alpha**2
    k = 2 * d - alpha * (h + alpha * slope) / root
    four = [9 / 8, (6 - alpha**2) / (4 * d)]
    return np.array([*four, 19 / 24, -s / (4 * d), -3 / 8 * (s / d) ** 2, s * k / (2 * d**2)])


def combined(signs, alpha, **options):
    return lawley_terms(alpha, **options) @ signs


def by_subtraction(z):
    return 1 - special.ndtr(z)


constants = {"quantity": "Bartlett constant"}
ledger.stated(**constants)(fl.bartlett_constant)
for alpha in ledger.rows(**constants).alpha:
    np.testing.assert_allclose(combined([1, 1, -1, -1, -1, -1], alpha), fl.bartlett_constant(alpha))

signs = {str(one): partial(combined, one) for one in product([1, 0, -1], repeat=6)}
search = ledger.search(signs, alpha=[0.5, 0.75, 1.0, 2.0], **constants)
added = partial(combined, np.ones(6))
ledger.variant(
    "The two sums in Lawley's formula added instead of subtracted",
    origin=f"{search.origin} Our original search covered about 200 combinations of signs.",
    **constants,
)(added)
tails = {"exact": added, "by subtraction": partial(added, tail=by_subtraction)}


@ledger.variant(
    "The two sums in Lawley's formula added, and the normal tail probability 1 − Φ computed by "
    "subtraction, which loses precision",
    origin=f"{ledger.search(tails, **constants).origin} This followed the search over signs.",
    **constants,
)
def added_imprecisely(alpha):
    return added(alpha, tail=by_subtraction)


# %% tags=["evidence"]
quoted = ledger.rows(**constants).set_index("alpha")
measured = notebook.results("bartlett").query("parameter == 'alpha' and n == 80")
measured = measured.set_index("alpha").loc[quoted.index]
comparison = {
    "α": [f"{alpha:g}" for alpha in quoted.index],
    "printed": quoted.printed.tolist(),
    "A − B": quoted.computed.tolist(),
    "simulated": [f"{row.estimate:.2f} ± {row.mcse:.2f}" for row in measured.itertuples()],
    "A + B": [added(alpha) for alpha in quoted.index],
    "A + B, precision lost": [tails["by subtraction"](alpha) for alpha in quoted.index],
}
show.table(
    pd.DataFrame(comparison),
    "The Bartlett constant for a test of α (± one Monte Carlo standard error)",
    fmt=".4f",
)
assert (abs(measured.estimate - quoted.computed) < 3 * measured.mcse).all()
assert (abs(measured.estimate - quoted.printed.astype(float)) > 3 * measured.mcse).sum() == 5

# %% [markdown]
# The simulation agrees with $A - B$ at every shape, and rules out five of the six printed
# constants. The sum $A + B$ gives the last four of them to every digit. The first two need one more
# change. At $\alpha$ = 0.1 and 0.25, $\Phi(2/\alpha)$ is so close to 1 that subtracting it from 1
# in double precision loses all or most of the significant digits. With that loss of precision,
# $A + B$ gives those two constants as well. No numerical coefficient was fitted.
#
# Our study repeats the tests of $\alpha$ with the quoted constants, and with $\beta$ fixed at its
# unrestricted estimate $\hat\beta$. The paper states both of these choices. We nevertheless count
# them as variants, because our recomputed value is always that of the method carried out correctly.

# %%
sizes_for_alpha = {"quantity": "size (%)", "tested": "alpha"}


@ledger.variant(
    "The paper's own Bartlett constants",
    origin="Predicted from the paper, whose Section 4 gives these constants.",
    method="bartlett",
    **sizes_for_alpha,
)
@ledger.variant(
    "β fixed at its unrestricted estimate",
    origin="Predicted from the paper, whose Section 3 says that the restricted and unrestricted "
    "estimates of β are equal.",
    method=METHODS,
    **sizes_for_alpha,
)
def size_again(**cell):
    return size("re-enacted", **cell)


# The paper ranks the Bartlett test below its own for α, and Barndorff-Nielsen's below Cox and Reid's for β.
ledger.decisive(method="bartlett", **sizes_for_alpha)
ledger.decisive(quantity="size (%)", tested="beta", method="barndorff_nielsen")

# %% tags=["prose"]
longer = notebook.results("close_sizes")
hardest = {"tested": "alpha", "n": 10, "alpha": 2.0, "level": 5, "method": "bartlett"}
row = ledger.rows(location="Table 2", **hardest).iloc[0]
assert row.verdict == "explained"
show.say(f"""
    The quoted constants make the test conservative for small shapes, and leave it almost
    uncorrected for large ones. For n = 10 and α = 2, Table 2 gives the 5% test a size of
    {row.printed}%. We find {size("re-enacted", **hardest)}% with the quoted constant, which agrees
    within the Monte Carlo error of the two studies, and {size(**hardest)}% with Lawley's. The
    ledger records these values. The claims and findings quote
    {lookup(longer, **hardest).scaled(100)}% for Lawley's constant, from [a separate run of 250,000
    replications](../simulations/close_sizes.ipynb).
""")
at_two = ledger.rows(location="Table 2", alpha=2.0).astype({"printed": float})
at_two = at_two.pivot(index=["n", "level"], columns="method", values="printed")
assert float(quoted.printed[2.0]) < 0 and (at_two.bartlett <= at_two.lr).all()
show.say(f"""
    The quoted constant for α = 2 is negative, so the corrected statistic should be slightly larger
    than the uncorrected one, and should reject at least as often on the same samples. In Table 2 it
    rejects slightly less often in {sum(at_two.bartlett < at_two.lr)} of the {len(at_two)} cases. The
    table may therefore have been computed with a small positive constant, which we have not tested.
""")

# %% [markdown]
# ## A reversed sign and an omitted factor
#
# Two changes give all the adjusted estimates and statistics of Section 7 that the stated methods do
# not. The paper's own formulas have this sign and this factor right, although they have
# [other errors](../formulas/cysneiros2008.ipynb). The changes are needed only to obtain its numbers.
#
# **Inference on $\alpha$.** Both adjustments use the observed information for $\beta$,
#
# $$j_{\beta\beta} = \sum_i \left\{\frac{t_i}{\alpha^2\beta^3} - \frac{1}{2\beta^2} + \frac{1}{(t_i + \beta)^2}\right\}.$$
#
# We tried the coefficients 1, 0 and −1 on each of the last two terms, with $\beta$ either
# re-estimated at each $\alpha$ or fixed at $\hat\beta$. The printed values are obtained when the
# sign of the last term is reversed and $\beta$ is fixed.
#
# **Inference on $\beta$.** Let $\hat\alpha_\beta$ be the restricted estimate of $\alpha$. Cox and
# Reid's adjustment adds $\log\hat\alpha_\beta$ to the profile log-likelihood, and
# Barndorff-Nielsen's adds
#
# $$2\log\hat\alpha_\beta - \log\left(\frac{\hat\beta}{\beta} + \frac{\beta}{\hat\beta}\right).$$
#
# The three statistics printed for the sustainers (unadjusted, Cox–Reid and Barndorff-Nielsen) fall
# in equal steps, as they would if the last term were missing. We tried nine pairs of coefficients
# for the two terms. The printed values are obtained only when the factor
# $\hat\beta/\beta + \beta/\hat\beta$ is omitted.


# %%
def loglik(t, alpha, beta):
    return np.sum(np.log((t + beta) / alpha / beta**0.5) - (t / beta + beta / t - 2) / 2 / alpha**2)


def score_beta(t, alpha, beta):
    return 1 / (t + beta) - 1 / (2 * beta) + (t / beta**2 - 1 / t) / (2 * alpha**2)


def curves_for_alpha(alpha, fit, signs=(1, 1), held=False):
    t = fit.sample.times
    best = optimize.brentq(lambda b: score_beta(t, alpha, b).sum(), t.min(), t.max())
    beta = fit.beta if held else best
    j = np.sum(t / alpha**2 / beta**3 - signs[0] / (2 * beta**2) + signs[1] / (t + beta) ** 2)
    link = score_beta(t, alpha, beta) @ score_beta(t, fit.alpha, fit.beta)
    return loglik(t, alpha, beta) + np.array([0, -np.log(j) / 2, np.log(j) / 2 - np.log(link)])


def curves_for_beta(beta, fit, powers=(2, -1)):
    t = fit.sample.times
    alpha = np.mean(t / beta + beta / t - 2) ** 0.5
    link = fit.beta / beta + beta / fit.beta
    return loglik(t, alpha, beta) + np.log([1, alpha, alpha ** powers[0] * link ** powers[1]])


def by_hand(data, tested, method, hypothesis=None, **changes):
    """The maximiser of one adjusted profile likelihood, or its test statistic."""
    fit, curves = FITS[data], {"alpha": curves_for_alpha, "beta": curves_for_beta}[tested]

    def fall(x):
        return -curves(x, fit, **changes)[METHODS.index(method)]

    near = getattr(fit, tested) * np.array([0.8, 1.25])
    best = optimize.minimize_scalar(fall, bounds=near, options={"xatol": 1e-9})
    return best.x if hypothesis is None else 2 * (fall(hypothesis) - best.fun)


# %%
SIGN = (
    "The sign of Σ(t + β)⁻² reversed in the observed information for β, and β fixed at its "
    "unrestricted estimate"
)
FACTOR = "The factor β̂/β + β/β̂ omitted from Barndorff-Nielsen's adjustment"
for_alpha = {"tested": "alpha", "method": METHODS[1:]}
for_beta = {"tested": "beta", "method": "barndorff_nielsen"}
CHANGES = {SIGN: {"signs": (1, -1), "held": True}, FACTOR: {"powers": (2, 0)}}


def pvalue_by_hand(**settings):
    return stats.chi2.sf(by_hand(**settings), 1)


for name, where in [(SIGN, for_alpha), (FACTOR, for_beta)]:
    for quantity, function in [(["estimate", "statistic"], by_hand), ("p-value", pvalue_by_hand)]:
        ledger.variant(name, quantity=quantity, **where)(partial(function, **CHANGES[name]))


@ledger.variant(
    FACTOR,
    origin="Predicted from the data examples, where the same change gives the printed statistics.",
    quantity="size (%)",
    **for_beta,
)
def size_without_factor(**cell):
    return size("re-enacted", **cell)


# %% tags=["evidence"]
candidates = {
    SIGN: [{"signs": s, "held": h} for s in product([1, 0, -1], repeat=2) for h in (False, True)],
    FACTOR: [{"powers": powers} for powers in product([1, 2, 3], [-1, 0, 1])],
}
for name, where in [(SIGN, for_alpha), (FACTOR, for_beta)]:
    readings = {str(one): partial(by_hand, **one) for one in candidates[name]}
    search = ledger.search(readings, quantity=["estimate", "statistic"], **where)
    assert str(CHANGES[name]) in search.fitting
    ledger.found(name, search)
borderline = {"data": "coupons_31kpsi", "tested": "alpha", "method": "cox_reid"}
crossing = ledger.rows(quantity="p-value", **borderline).iloc[0]
assert float(crossing.printed) < 0.05 < crossing.computed
ledger.note(
    f"The paper's p-value, {crossing.printed}, rejects at the 5% level and ours, "
    f"{crossing.computed:.5f}, does not. The strength of the evidence is the same.",
    quantity=["statistic", "p-value"],
    **borderline,
)
examples = ledger.rows(location="Section 7")
show.compared(
    in_words(examples[examples.verdict != "reproduced"]),
    ["data", "tested", "method", "quantity"],
    "The numbers of Section 7 that the stated methods do not give",
)

# %% [markdown]
# The sign matters little. For the coupons it moves the Cox–Reid $p$-value from just above 5% to
# just below, and the paper reports that this test alone rejects $\alpha = 0.15$. So small a
# difference does not change the strength of the evidence.
#
# The factor matters more, because it grows with the distance between $\hat\beta$ and $\beta$, and
# therefore with the shape. Without it Barndorff-Nielsen's test of $\beta$ is conservative, and our
# study then gives all of that test's sizes in Table 4. Those sizes are the paper's reason for
# preferring Cox and Reid's adjustment. The next table compares the two tests by their *size
# distortion*, the absolute difference between the size and the nominal level.

# %% tags=["evidence"]
table_4 = ledger.rows(location="Table 4", n=10, level=5, method=METHODS[1:])
close = longer[longer.method.isin(METHODS[1:])].query("tested == 'beta' and n == 10 and level == 5")
sources = {
    "printed in Table 4": (table_4.printed.astype(float), table_4.method),
    "stated method, 10,000 replications": (table_4.computed, table_4.method),
    "stated method, 250,000 replications": (100 * close.estimate, close.method),
}
distortions = {name: (rate - 5).abs().groupby(by).mean() for name, (rate, by) in sources.items()}
show.table(
    pd.DataFrame(distortions).T[METHODS[1:]].rename(columns=WORDS).rename_axis(columns=None),
    "Size distortion (percentage points) of the 5% tests of β for n = 10, averaged over four shapes",
    fmt=".2f",
)

# %% [markdown]
# With the factor included, the two tests are about equally accurate on average, and each is the
# more accurate at some shapes. The factor does not affect Cox and Reid's test, whose printed sizes
# agree with ours within Monte Carlo error.
#
# ## Statements in the text

# %% tags=["prose"]
medians = [FITS["sustainers"].estimate(method).beta for method in ["ml", *METHODS[1:]]]
moved = fl.fit(FITS["sustainers"].sample, alpha=1).beta - medians[0]
show.say(f"""
    Section 7 says that the adjusted tests reject β = 180 for the sustainers at the 10% level, and
    that the unadjusted test does not. The paper's own p-values, and ours, show the reverse. Section
    5 says that the three estimates of β coincide, and Section 3 that the restricted estimate of β
    does not depend on α. Both statements are only approximately true. For the sustainers the three
    estimates span {np.ptp(medians):.3f} hours, and fixing α at 1 moves the estimate by
    {abs(moved):.1f} hours.
""")

# %% [markdown]
# ## The competing estimators
#
# Table 6 compares the adjusted estimators of $\alpha$ with those of Ng, Kundu and Balakrishnan
# (2003) and From and Li (2006), for $n = 10$.
#
# **The jackknife.** The paper says that each observation is left out in turn, but not how the $n$
# estimates are combined. We take the stated method to be the usual jackknife,
# $n\hat\alpha - (n - 1)\bar\alpha_{(\cdot)}$, where $\bar\alpha_{(\cdot)}$ is the mean of the
# leave-one-out estimates. We also try two other interpretations, and compare all three with the two
# printed means and the two printed variances.


# %%
def estimator_again(**settings):
    return of_estimator(**settings, reading="re-enacted")


NINE = "A single estimate from n − 1 observations, with no jackknife correction"
JACKKNIVES = ["jackknife", "moments_jackknife"]
ORDINARY = ["mean", "bias", "variance", "mse", "relative_bias"]
ledger.variant(NINE, estimator=JACKKNIVES, measure=ORDINARY)(estimator_again)


@ledger.variant(NINE, estimator="jackknife", quantity="bias ratio")
def bias_ratio_again(**settings):
    return bias_ratio(**settings, reading="re-enacted")


# %% tags=["evidence"]
def simulated(estimates):
    """The mean or variance of these estimates, in the form that `ledger.search` needs."""

    def measured(alpha, measure, **_):
        values = estimates[alpha]
        terms = values if measure == "mean" else (values - values.mean()) ** 2
        return Simulated(terms.mean(), stats.sem(terms), terms.size)

    return measured


rng = np.random.default_rng(1969)
LIVES = {alpha: fl.BirnbaumSaunders(alpha).sample((10_000, 10), rng=rng) for alpha in (0.5, 1.0)}
whole = {alpha: fl.fit_many(lives).alpha for alpha, lives in LIVES.items()}
nine = {
    alpha: np.array([fl.fit_many(np.delete(lives, k, axis=1)).alpha for k in range(10)])
    for alpha, lives in LIVES.items()
}
jackknives = {
    "the usual jackknife": {a: 10 * whole[a] - 9 * nine[a].mean(axis=0) for a in LIVES},
    "the mean of the ten leave-one-out estimates": {a: nine[a].mean(axis=0) for a in LIVES},
    "a single estimate from nine observations": {a: nine[a][0] for a in LIVES},
}
MOMENTS = {"location": "Table 6", "measure": ["mean", "variance"]}
readings = {name: simulated(estimates) for name, estimates in jackknives.items()}
search = ledger.search(readings, estimator="jackknife", **MOMENTS)
ledger.found(NINE, search)


def as_printed(estimator, measure):
    rows = ledger.rows(location="Table 6", estimator=estimator, measure=measure)
    return rows.set_index("alpha").printed.astype(float)


ratios = {
    name: {a: one[a].var() / whole[a].var() for a in LIVES} for name, one in jackknives.items()
}
ratios["printed"] = as_printed("jackknife", "variance") / as_printed("ml", "variance")
ratios = pd.DataFrame(ratios).T.rename(columns="α = {:g}".format).rename_axis(columns=None)
show.table(
    ratios.assign(**{"printed values matched, of 4": pd.Series(search.gives, dtype=object)}),
    "Variance of each estimator divided by that of the maximum likelihood estimator",
    fmt=".2f",
)

# %% [markdown]
# Either of the two other interpretations gives the printed means, and the usual jackknife does not.
# Each ratio of variances is computed on the same samples, so most of its Monte Carlo error cancels.
# The ratios favour a single estimate from nine observations, with no bias correction.
#
# **From and Li's second estimator.** The paper's formula divides the sample variance by the
# estimate of $\beta$, and that formula gives the printed rows. The estimator is independent of the
# unit of time only if the divisor is $\beta^2$, so our recomputed values use $\beta^2$.
#
# **From and Li's fourth estimator.** Its formula is garbled in our copy. We take its square to be
# $\sum g_i^2 / \sum q_i^2$, where $g_i = \sqrt{t_{(i)}/M} - \sqrt{M/t_{(i)}}$, $M$ is the sample
# median, $q_i = \Phi^{-1}\{i/(n + 1)\}$, and the sums run from $i = 2$ to 9. We also tried other
# ranges of $i$, a second plotting position, and quantiles shifted by one rank. The printed row is
# obtained when $q_{i-1}$ replaces $q_i$. One other of the 16 interpretations also matches, so this
# evidence is weaker than that for the other variants.
#
# **The bias-reduced moment estimator.** This formula is garbled too. We take the square of the
# moment estimator to be $2(\sqrt{s/r} - 1)$, where $s$ and $r$ are the arithmetic and harmonic
# means. Table 6 has one row for that estimator and another for the estimator of Ng et al., which we
# take to be their bias-reduced version, $n/(n - 1)$ times as large. The paper does not say so, and
# we have found no variant that gives the printed rows.


# %%
SHIFTED = "From and Li's fourth estimator with each normal quantile taken one rank too low"
ledger.variant(SHIFTED, estimator="from_li_4", measure=ORDINARY)(estimator_again)


@ledger.variant(
    "The paper's own formula, which divides the sample variance by β instead of β²",
    origin="Predicted from the paper, whose Section 4 gives this formula.",
    estimator="from_li_2",
    measure=ORDINARY,
)
def second_as_printed(**settings):
    return of_estimator(**settings, reading="re-enacted")


# %% tags=["evidence"]
def fourth(lives, first, last, shift, offset):
    ratio = np.sort(lives) / np.median(lives, axis=1, keepdims=True)
    ranks = np.arange(first, last + 1)
    quantiles = stats.norm.ppf((ranks + shift - offset) / (11 - 2 * offset))
    return np.sqrt((ratio + 1 / ratio - 2)[:, ranks - 1].sum(axis=1) / (quantiles**2).sum())


readings = {
    str(one): simulated({alpha: fourth(lives, *one) for alpha, lives in LIVES.items()})
    for one in product([1, 2], [9, 10], [0, -1, 1], [0, 0.5])
    if one[0] + one[2] >= 1 and one[1] + one[2] <= 10
}
search = ledger.search(readings, estimator="from_li_4", **MOMENTS)
assert str((2, 9, -1, 0)) in search.fitting
ledger.found(SHIFTED, search)
for estimator in ledger.rows(location="Table 6").estimator.unique():
    ledger.column(f"Table 6, {estimator}", estimator=estimator, measure=ORDINARY)

means = {name: 100 - as_printed(name, "relative_bias") for name in ("moments_reduced", "moments")}
factors = means["moments_reduced"] / means["moments"]
ledger.tried(
    "The formula is garbled in our copy of the paper, and we use n/(n − 1) times the moment "
    f"estimator. The printed means are {factors[0.5]:.6f} (α = 0.5) and {factors[1.0]:.6f} (α = "
    "1) times those of the moment estimator, and we cannot derive this factor. The fourth root "
    f"of n/(n − 1), {(10 / 9) ** 0.25:.6f}, is close but does not match.",
    estimator="moments_reduced",
)
rows = ledger.rows(location="Table 6", measure="mean")
show.compared(
    in_words(rows[rows.verdict != "reproduced"]),
    ["alpha", "estimator"],
    "The means in Table 6 that the stated methods do not give",
)

# %% [markdown]
# ## Asymmetry and kurtosis
#
# Tables 1 and 6 report the asymmetry (skewness) and kurtosis of each estimator. They give the same
# estimator two different skewnesses, and a kurtosis of about 6 or 12 where an approximately normal
# estimator has about 3. The printed values are obtained by putting the mean estimate of $\alpha$
# into formulas for the skewness and kurtosis of the *lifetime distribution*. The correct formulas
# give Table 6:
#
# $$\frac{4\alpha(11\alpha^2 + 6)}{(5\alpha^2 + 4)^{3/2}}, \qquad 3 + \frac{6\alpha^2(93\alpha^2 + 40)}{(5\alpha^2 + 4)^2}.$$
#
# Two incorrect formulas give Table 1:
#
# $$\frac{16\alpha^2(11\alpha^2 + 6)}{(5\alpha^2 + 4)^3}, \qquad 3 + \frac{6\alpha^2(93\alpha^2 + 41)}{(5\alpha^2 + 4)^2}.$$
#
# The incorrect pair [also appears](lemonte_ferrari2011.ipynb#skewness-and-kurtosis) in our copy of
# Lemonte and Ferrari (2011). The error therefore seems to come from an earlier source, which we
# have not seen.


# %%
def lifetime_moment(a, measure, faulty):
    if measure == "kurtosis":
        return 3 + 6 * a**2 * (93 * a**2 + (41 if faulty else 40)) / (5 * a**2 + 4) ** 2
    if faulty:
        return 16 * a**2 * (11 * a**2 + 6) / (5 * a**2 + 4) ** 3
    return 4 * a * (11 * a**2 + 6) / (5 * a**2 + 4) ** 1.5


def of_the_lifetime(faulty, at_the_mean=True):
    def moment(alpha, estimator, measure):
        reading = "re-enacted" if estimator in [*JACKKNIVES, "from_li_4"] else "stated"
        mean = of_estimator(alpha, estimator, "mean", reading)
        shapes = mean.value + np.array([0, mean.mcse]) if at_the_mean else np.full(2, alpha)
        value, moved = lifetime_moment(shapes, measure, faulty)
        return Simulated(value, abs(moved - value), mean.replications)

    return moment


SHAPES = ["asymmetry", "kurtosis"]
OF_LIFETIMES = "The skewness or kurtosis of the lifetime distribution at the mean estimate of α, by"
FORMULAS = {
    "Table 1": f"{OF_LIFETIMES} an incorrect formula",
    "Table 6": f"{OF_LIFETIMES} the correct formula",
}
for location, name in FORMULAS.items():
    ledger.variant(name, location=location, measure=SHAPES)(of_the_lifetime(location == "Table 1"))

# %% tags=["evidence"]
readings = {str(one): of_the_lifetime(*one) for one in product([False, True], repeat=2)}
for location, name in FORMULAS.items():
    where = {"location": location, "measure": SHAPES}
    ledger.found(name, ledger.search(readings, estimator=["ml", "cox_reid"], **where))
    ledger.column(f"{location}, asymmetry and kurtosis", **where)
show.compared(
    ledger.rows(estimator="ml", measure=SHAPES),
    ["location", "alpha", "measure"],
    "Asymmetry and kurtosis of the maximum likelihood estimator of α",
)

# %% [markdown]
# ## What remains
#
# Apart from the rows of the bias-reduced moment estimator, two numbers are unexplained and one
# cannot be checked.

# %%
ledger.not_checkable(
    "The paper reads this value from its Figure 1, and does not give that figure's n or α.",
    quantity="quantile discrepancy (%)",
)

# %% tags=["evidence"]
mean = 0.5 - as_printed("barndorff_nielsen", "relative_bias")[0.5] / 200
ledger.tried(
    "This is probably a misprint. The formula that gives the rest of the column gives "
    f"{lifetime_moment(mean, 'asymmetry', False):.5f} at the mean printed in this row.",
    estimator="barndorff_nielsen",
    measure="asymmetry",
)
misprint = {"tested": "alpha", "n": 10, "level": 1, "alpha": 2.0, "method": "barndorff_nielsen"}
ledger.tried(
    "This is probably a misprint of 0.96, which would support the paper's claim for this test.",
    **misprint,
)

# %% tags=["prose"]
asymmetry = ledger.rows(
    location="Table 6", alpha=0.5, estimator="barndorff_nielsen", measure="asymmetry"
)
show.say(f"""
    - Table 2 gives Barndorff-Nielsen's 1% test of α = 2, for n = 10, a size of
      {ledger.rows(**misprint).printed.item()}%. We find {size(**misprint)}%, so 0.96 was probably meant.
    - Table 6 gives Barndorff-Nielsen's estimator an asymmetry of {asymmetry.printed.item()} at α = 0.5.
      The formula that gives the rest of the column gives {lifetime_moment(mean, "asymmetry", False):.5f},
      so a digit was probably dropped.
    - Section 5 reads a relative quantile discrepancy from Figure 1. We cannot check it, because
      the paper does not give that figure's n or α.
""")

# %% [markdown]
# ## Decisions taken
#
# | Where the paper is unclear | What we did | Why |
# | --- | --- | --- |
# | The arithmetic and harmonic means, $s$ and $r$, change places from formula to formula | Derived every formula ourselves | A separate NumPy implementation and numerical derivatives confirm our versions |
# | The settings of Figures 1 to 4 are not given | Used $n = 10$ and $\alpha = 0.5$ for our own plots | The plots are much the same for other shapes |
# | Relative bias is defined with a sign and printed without one | Compared absolute values | The column of biases shows the sign |
# | The formulas of Ng et al. and of From and Li's fourth estimator are garbled in our copy | Used the forms given above | These forms do not depend on the unit of time |
# | The second block of Table 6 is scrambled in our copy, and lacks its last row | Read it by columns | Every bias then equals its mean minus one |
# | An adjusted profile likelihood may have no local maximum | Left the sample out of that method's rates | The test statistic is then undefined |

# %% tags=["prose"]
lost = study.query("reading == 'stated' and measure == 'no peak'").nlargest(1, "estimate").iloc[0]
assert (lost.tested, lost.n, lost.alpha, lost.method) == ("alpha", 10, 2, "barndorff_nielsen")
show.say(f"""
    The lack of a local maximum is most frequent for Barndorff-Nielsen's test of α with n = 10 and α
    = 2, where it affects {lost.estimate:.1%} of the samples.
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
show.counts(ledger.rows())
ledger.save(notebook.root() / output)
