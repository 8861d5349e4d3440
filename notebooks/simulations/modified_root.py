# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: the modified signed likelihood root under type I censoring
#
# **Question.** Desmond, Cintora and Singh (2013) print the coverage of a 95% confidence interval
# for the log median $\gamma = \log\beta$ that they call SS. Their formula is the ordinary signed
# likelihood root $r$, but they cite Barndorff-Nielsen (1991), whose subject is the modified signed
# root $r^*$. What coverage does each statistic give?
# [The audit of that paper](../audits/desmond2013.ipynb) compares the answers with the printed
# values.
#
# **Design.** We use the paper's 45 designs, with 20 to 100 units under type I censoring, and 10,000
# samples for each. We compute $r^*$ by two approximations, Skovgaard's and Severini's.
#
# **Result.** The modification brings the coverage closer to 95%. The mean coverage is 94.7% for
# $r$, 95.0% for Skovgaard's $r^*$ and 95.1% for Severini's. The lowest in any design is 93.9% for
# $r$, and 94.6% for either form of $r^*$.

# %% [markdown]
# ## Method
#
# Each replication simulates $n$ lifetimes with $\gamma = 0$, and censors them at the fixed time
# that gives the stated percentage of censoring on average. Samples with no finite maximum
# likelihood estimate are left out for every method, and counted in the column `failed`.

# %%
from typing import NamedTuple

import numpy as np
from scipy import special, stats

import fatiguelife as fl
from fatiguelife import notebook, simulation

study = notebook.Study("modified_root")

# %% tags=["parameters"]
seed = study.settings["seed"]
replications = study.settings["replications"]
grids = study.settings["grids"]
output = "scratch/modified_root.csv"

# %%
notebook.check_parameters()

# %% [markdown]
# ## The likelihood
#
# Write $\theta = (\gamma, \lambda)$, where $\lambda = \log\alpha$ is the nuisance parameter. For a
# unit whose log time is $y$, let
#
# $$z = \frac{2}{\alpha}\sinh\frac{y - \gamma}{2},$$
#
# $$c = \frac{2}{\alpha}\cosh\frac{y - \gamma}{2}.$$
#
# Apart from a constant, a failure contributes $\log c - z^2/2$ to the log-likelihood $\ell$. A
# censored unit contributes $\log\Phi(-z)$, where $\Phi$ is the standard normal distribution
# function. The score $U$ is the gradient of $\ell$, and the observed information $j$ is minus its
# Hessian.
#
# A hat marks a quantity at the maximum likelihood estimate $\hat\theta$. A tilde marks one at the
# restricted estimate $\tilde\theta$, which maximises $\ell$ with $\gamma$ fixed at 0. The library
# supplies $\hat\theta$ and the likelihood ratio statistic. We find $\tilde\lambda$ by bisection on
# its score, which has only one zero because $\ell$ is concave in $1/\alpha$.


# %%
class Terms(NamedTuple):
    """The contribution of each point, with its derivatives in (γ, λ) on the leading axes."""

    loglik: np.ndarray
    score: np.ndarray
    information: np.ndarray


def normal_hazard(z):
    return np.sqrt(2 / np.pi) / special.erfcx(z / np.sqrt(2))


def standardise(y, gamma, alpha):
    half = (y - gamma) / 2
    return 2 * np.sinh(half) / alpha, 2 * np.cosh(half) / alpha


def of_failure(z, c):
    cross = z * c
    return Terms(
        np.log(c) - z**2 / 2,
        np.array([(cross - z / c) / 2, z**2 - 1]),
        np.array([[(c**2 + z**2 + (z / c) ** 2 - 1) / 4, cross], [cross, 2 * z**2]]),
    )


def of_censored(z, c):
    h = normal_hazard(z)
    slope = h * (h - z)
    cross = c * (slope * z + h) / 2
    return Terms(
        special.log_ndtr(-z),
        np.array([h * c / 2, h * z]),
        np.array([[(slope * c**2 + h * z) / 4, cross], [cross, z * (slope * z + h)]]),
    )


def terms(y, gamma, alpha):
    """The `Terms` of failures at the log times in each row, and of censoring at the last one."""
    z, c = standardise(y, gamma, alpha)
    pairs = zip(of_failure(z[:, :-1], c[:, :-1]), of_censored(z[:, -1:], c[:, -1:]), strict=True)
    return Terms(*(np.concatenate(pair, axis=-1) for pair in pairs))


def observed(times, failed, end):
    """The log times and their weights. The censored units are counted in an extra last column."""
    y = np.log(np.c_[times, np.full(len(times), end)])
    return y, np.c_[failed, (~failed).sum(axis=1)]


def restricted_alpha(y, weights):
    """A column of the estimates of α when γ = 0."""
    s = 2 * np.sinh(y / 2)
    failures, squares = weights[:, :-1].sum(axis=1), (weights * s**2)[:, :-1].sum(axis=1)
    log_alpha = np.zeros(len(y))
    for step in 16 * 0.5 ** np.arange(56):
        alpha = np.exp(log_alpha)
        z = s[:, -1] / alpha
        score = squares / alpha**2 - failures + weights[:, -1] * z * normal_hazard(z)
        log_alpha += step * np.sign(score)
    return np.exp(log_alpha)[:, None]


# %% [markdown]
# ## The two statistics
#
# The signed likelihood root and its modification are
#
# $$r = \operatorname{sign}(\hat\gamma)\sqrt{2(\hat\ell - \tilde\ell)},$$
#
# $$r^* = r + \frac{1}{r}\log\frac{u}{r}.$$
#
# Both are referred to the standard normal distribution. Barndorff-Nielsen's $u$ needs sample-space
# derivatives, which are derivatives of $\ell$ with respect to $\hat\theta$ while an ancillary
# statistic is held fixed. They have no exact form under censoring, so we use two standard
# approximations. Both can be written as
#
# $$u = \frac{\det[q \;\; s]}{\det i}
# \sqrt{\frac{\det\hat\jmath}{\tilde\jmath_{\lambda\lambda}}},$$
#
# where the two columns $q$ and $s$ and the $2 \times 2$ matrix $i$ are covariances:
#
# $$q = \operatorname{cov}(\hat U,\, \hat\ell - \tilde\ell),$$
#
# $$s = \operatorname{cov}(\hat U,\, \tilde U_\lambda),$$
#
# $$i = \operatorname{cov}(\hat U,\, \hat U).$$
#
# In these covariances the data vary, while $\hat\theta$ and $\tilde\theta$ stay fixed. The two
# approximations differ only in the distribution that they give to the data.
#
# - Skovgaard (1996) uses the fitted model, so that $i$ is the Fisher information. Here that model
#   has a density up to the censoring time and a point mass at that time. We integrate over the log
#   time by Gauss–Legendre quadrature, ignoring the negligible probability that $|z| > 9$, and add
#   the point mass.
# - Severini (1999) uses the empirical distribution, so that each covariance is a sum over the
#   observed units.
#
# The score $\hat U$ has mean zero under both distributions, so each covariance is a weighted sum of
# products. A common factor in the weights cancels from $u$.

# %%
NODES, WEIGHTS = special.roots_legendre(64)


def quadrature(gamma, alpha, end):
    """Log times and probabilities that stand for one censored lifetime, laid out as `observed`."""
    reach, stop = 2 * np.arcsinh(9 * alpha / 2), np.full_like(alpha, np.log(end))
    low, high = gamma - reach, np.minimum(gamma + reach, stop)
    y = np.c_[low + (high - low) * (NODES + 1) / 2, stop]
    z, c = standardise(y, gamma, alpha)
    density = (stats.norm.pdf(z) * c / 2)[:, :-1]
    return y, np.c_[density * WEIGHTS * (high - low) / 2, special.ndtr(-z[:, -1])]


def total(values, weights):
    return np.einsum("...rk,rk->...r", values, weights)


def determinant(matrix):
    return matrix[0][0] * matrix[1][1] - matrix[0][1] * matrix[1][0]


def covariance_ratio(hat, tilde, weights):
    """The factor det[q s] / det i of u, or NaN where det i is not positive."""
    others = [hat.loglik - tilde.loglik, tilde.score[1], *hat.score]
    q, s, *i = (total(hat.score, weights * other) for other in others)
    below = determinant(i)
    return determinant([q, s]) / np.where(below > 0, below, np.nan)


def approximations(times, failed, end, alpha, beta):
    """Each method's u, for samples whose maximum likelihood estimates are `alpha` and `beta`."""
    y, counts = observed(times, failed, end)
    free, null = (np.log(beta)[:, None], alpha[:, None]), (0.0, restricted_alpha(y, counts))
    hat, tilde = terms(y, *free), terms(y, *null)
    scale = np.sqrt(
        determinant(total(hat.information, counts)) / total(tilde.information[1, 1], counts)
    )
    nodes, probabilities = quadrature(*free, end)
    expected = covariance_ratio(terms(nodes, *free), terms(nodes, *null), probabilities)
    empirical = np.where(failed.sum(axis=1) > 1, covariance_ratio(hat, tilde, counts), np.nan)
    return {"skovgaard": scale * expected, "severini": scale * empirical}


# %% [markdown]
# The next cell checks the quadrature and the derivatives against the first two Bartlett identities:
# the score has mean zero, and its covariance equals the expected information. It also checks that
# our restricted estimate gives the library's likelihood ratio statistic.


# %%
def check(end=1.2):
    times, failed = simulation.draw(fl.BirnbaumSaunders(0.5), 20, 30, end=end, rng=0)
    fits = fl.fit_many(times, failed, end=end)
    free = np.log(fits.beta)[:, None], fits.alpha[:, None]
    nodes, probabilities = quadrature(*free, end)
    _, score, information = terms(nodes, *free)
    np.testing.assert_allclose(total(score, probabilities), 0, atol=1e-8)
    np.testing.assert_allclose(
        total(score * score[:, None] - information, probabilities), 0, atol=1e-8
    )
    y, counts = observed(times, failed, end)
    rise = terms(y, *free).loglik - terms(y, 0.0, restricted_alpha(y, counts)).loglik
    np.testing.assert_allclose(2 * total(rise, counts), fits.test(beta=1.0).statistic, atol=1e-8)


check()

# %% [markdown]
# ## Coverage
#
# The 95% confidence interval consists of the values of $\gamma$ at which the statistic lies between
# $-1.96$ and $1.96$, so we need the statistic only at the true value. Above $1.96$ we count the
# interval as lying wholly above the truth (`too_high`), and below $-1.96$ as lying wholly below it
# (`too_low`). We use $r$ in place of $r^*$ in two cases.
#
# - At $r = 0$ the formula for $r^*$ has a removable singularity, near which it magnifies rounding
#   errors. We make no adjustment if $|r| < 0.01$. The estimate is then about a hundredth of a
#   standard error from the truth or closer, and the interval counts as covering it.
# - The logarithm is undefined unless $u/r$ is positive. Severini's $u$ is also undefined for a
#   sample with only one failure, because the empirical $i$ is then singular. Such samples are kept,
#   so that all three methods are judged on the same samples. The measure `undefined` is the
#   proportion of samples in this second case.


# %%
def replicate(rng, size, alpha, n, censored):
    life = fl.BirnbaumSaunders(alpha)
    end = float(life.quantile(1 - censored / 100))
    times, failed = simulation.draw(life, size, n, end=end, rng=rng)
    fits = fl.fit_many(times, failed, end=end)
    ok = fits.status == fl.Status.OK
    r = (np.sign(np.log(fits.beta)) * np.sqrt(fits.test(beta=1.0, method="lr").statistic))[ok]
    roots, found, away = {"signed_root": r}, {}, np.abs(r) >= 0.01
    for_methods = approximations(times[ok], failed[ok], end, fits.alpha[ok], fits.beta[ok])
    for method, u in for_methods.items():
        usable = away & (u * r > 0)
        roots[method] = r.copy()
        roots[method][usable] += np.log(u[usable] / r[usable]) / r[usable]
        found[method, "undefined"] = away & ~usable
    critical = stats.norm.isf(0.025)
    for method, root in roots.items():
        found[method, "coverage"] = np.abs(root) <= critical
        found[method, "too_high"] = root > critical
        found[method, "too_low"] = root < -critical
    outcomes = {key: np.full(size, np.nan) for key in found}
    for key, values in found.items():
        outcomes[key][ok] = values
    return outcomes


# %%
results = study.run(
    replicate,
    grids,
    replications=replications,
    seed=seed,
    labels=["method", "measure"],
    output=output,
)
study.headline("coverage", ["measure", "method"], measure=["coverage", "too_high", "too_low"])

# %% [markdown]
# ## Results
#
# The file [modified_root.csv](../../reports/simulations/modified_root.csv) has all the results.

# %% tags=["folded"]
from fatiguelife import plots
from fatiguelife.notebook import figures

NAMES = {
    "alpha": "α",
    "censored": "{}% censored",
    "signed_root": "signed root r",
    "skovgaard": "Skovgaard's r*",
    "severini": "Severini's r*",
}
# The ordinary signed root gives the profile likelihood interval.
COLOURS = {
    "signed_root": figures.METHOD_COLOURS["profile"],
    "skovgaard": "black",
    "severini": "0.6",
}

# %% tags=["figure", "front"]
axes = plots.performance(
    results,
    "n",
    figures.panels(3, 3, height=1.9, sharey=True),
    panels=["alpha", "censored"],
    where={"measure": "coverage", "alpha": [0.25, 0.5, 1.0], "censored": [20, 40, 60]},
    nominal=0.95,
    percent=True,
    names=NAMES,
    colours=COLOURS,
)
figures.present(
    axes,
    "The coverage of the ordinary and the modified signed root against the sample size, in nine panels",
)
study.save(axes, "coverage.pdf")

# %% [markdown]
# **Figure.** The coverage of 95% intervals for the log median, for each shape and percentage
# censored. The bars reach 1.96 Monte Carlo standard errors on either side.

# %% tags=["folded"]
table = simulation.ResultsTable(
    results,
    rows=["alpha", "censored", "n"],
    columns="method",
    where={"measure": "coverage"},
    names=NAMES,
    percent=True,
    caption="The coverage of 95% confidence intervals for the log median.",
)
study.save(table, "coverage.md")
table
