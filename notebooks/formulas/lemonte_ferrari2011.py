# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Formulas of Lemonte and Ferrari (2011)
#
# Each formula is coded as our machine-converted copy of the paper has it, and compared with SciPy's
# Birnbaum–Saunders distribution, with numerical integration or differentiation, or with the paper's
# own tables. A formula that fails is called a misprint only if the rest of the paper shows that the
# error did not arise in the conversion. The shape is $\alpha$ and the median is $\beta$.

# %% tags=["folded"]
from math import factorial

import numpy as np
from scipy import integrate, optimize, special, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.audit import Formulas
from fatiguelife.notebook import show

# %% tags=["parameters", "folded"]
output = "scratch/lemonte_ferrari2011_formulas.csv"

# %% tags=["folded"]
notebook.check_parameters()
formulas = Formulas("lemonte_ferrari2011")
alpha, beta = 0.7, 2.5
life = stats.fatiguelife(alpha, scale=beta)
t = np.array([0.9, 2.0, 3.1, 7.0])
grid = beta * np.exp(np.linspace(-8, 8, 4001))
AT = "at α = 0.7 and β = 2.5"


def expected(values):
    """The expectation of a function of the lifetime given on the grid."""
    return integrate.trapezoid(values * life.pdf(grid) * grid, np.log(grid))


def central(values, order):
    return expected((values - expected(values)) ** order)


def derivative(function, x):
    step = x / 2000
    return np.dot([1, -8, 8, -1], [function(x + k * step) for k in (-2, -1, 1, 2)]) / (12 * step)


def rho(z):
    return z**0.5 - z**-0.5


def tau(z):
    return z + 1 / z


def kappa(alpha, beta):
    return np.exp(alpha**-2) / (2 * alpha * np.sqrt(2 * np.pi * beta))


def cdf(t, alpha, beta):
    return stats.norm.cdf(rho(t / beta) / alpha)


def density(t, alpha, beta):
    return kappa(alpha, beta) * t**-1.5 * (t + beta) * np.exp(-tau(t / beta) / (2 * alpha**2))


# %% [markdown]
# ## The distribution

# %% tags=["folded"]
show.say(
    formulas.check(
        "Equation (1)",
        "The distribution function",
        f"We compared it with SciPy's distribution function {AT}.",
        cdf(t, alpha, beta),
        life.cdf(t),
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 1", "The median", f"We compared β with SciPy's median {AT}.", beta, life.median()
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 1",
        "The distribution of a multiple of the lifetime",
        f"We used SciPy to compute the probability that 3T ≤ 7, {AT}.",
        np.nan,  # η has no value
        life.cdf(7 / 3),
        printed=r"kT \sim \mathcal{BS}(\alpha, k\eta)",
        corrected=r"kT \sim \mathcal{BS}(\alpha, k\beta)",
        corrected_value=cdf(7, alpha, 3 * beta),
        remark="""
        Here T is a Birnbaum–Saunders (BS) lifetime and k is a positive constant. The symbol η is
        not defined and occurs nowhere else in the paper, so the results are unaffected.
        """,
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 1",
        "The distribution of the reciprocal",
        f"""
        For a lifetime T, we compared the distribution function with shape α and scale 1/β with
        SciPy's probability that 1/T ≤ t, {AT}.
        """,
        cdf(1 / t, alpha, 1 / beta),
        life.sf(t),
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Equation (2)",
        "The density",
        f"We compared it with SciPy's density {AT}.",
        density(t, alpha, beta),
        life.pdf(t),
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 1",
        "The hazard function",
        f"We compared it with the numerical derivative of SciPy's cumulative hazard {AT}.",
        density(t, alpha, beta) / (1 - cdf(t, alpha, beta)),
        -derivative(life.logsf, t),
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 1",
        "The mean and variance",
        f"We compared both with numerical integration {AT}.",
        [beta * (1 + alpha**2 / 2), (alpha * beta) ** 2 * (1 + 5 * alpha**2 / 4)],
        [expected(grid), central(grid, 2)],
    )
)


# %% tags=["folded"]
def moment(p):
    x = alpha**-2
    return beta**p * (special.kv(p + 0.5, x) + special.kv(p - 0.5, x)) / (2 * special.kv(0.5, x))


skewness = central(grid, 3) / central(grid, 2) ** 1.5
m1, m2, m3, m4 = moment(np.arange(1, 5))
np.testing.assert_allclose((m3 - 3 * m1 * m2 + 2 * m1**3) / (m2 - m1**2) ** 1.5, skewness)
show.say(
    formulas.check(
        "Section 1",
        "The skewness",
        f"We compared the formula with numerical integration {AT}.",
        16 * alpha**2 * (11 * alpha**2 + 6) / (5 * alpha**2 + 4) ** 3,
        skewness,
        printed=r"\mu_3 = \frac{16\alpha^2(11\alpha^2 + 6)}{(5\alpha^2 + 4)^3}",
        corrected=r"\mu_3 = \frac{4\alpha(11\alpha^2 + 6)}{(5\alpha^2 + 4)^{3/2}}",
        corrected_value=4 * alpha * (11 * alpha**2 + 6) / (5 * alpha**2 + 4) ** 1.5,
        remark="""
        The first form would be the square of the skewness if the factor 11α² + 6 were squared.
        Nothing else in the paper depends on it.
        """,
        shown_by="""
        The paper's general formula for the moments gives the right form, which differs from the
        first in a coefficient and two exponents, too many for an error of conversion. The first
        form also gives the skewness column in Table 1 of Cysneiros, Cribari-Neto and Araújo (2008).
        """,
    )
)

# %% tags=["folded"]
kurtosis = central(grid, 4) / central(grid, 2) ** 2
fourth = m4 - 4 * m1 * m3 + 6 * m1**2 * m2 - 3 * m1**4
np.testing.assert_allclose(fourth / (m2 - m1**2) ** 2, kurtosis)
show.say(
    formulas.check(
        "Section 1",
        "The kurtosis",
        f"We compared the formula with numerical integration {AT}.",
        3 + 6 * alpha**2 * (93 * alpha**2 + 41) / (5 * alpha**2 + 4) ** 2,
        kurtosis,
        printed=r"\mu_4 = 3 + \frac{6\alpha^2(93\alpha^2 + 41)}{(5\alpha^2 + 4)^2}",
        corrected=r"\mu_4 = 3 + \frac{6\alpha^2(93\alpha^2 + 40)}{(5\alpha^2 + 4)^2}",
        corrected_value=3 + 6 * alpha**2 * (93 * alpha**2 + 40) / (5 * alpha**2 + 4) ** 2,
        remark="""
        The paper's general formula for the moments gives 40, and nothing else in the paper depends
        on the kurtosis. This paper alone cannot show that one wrong digit is in the original. It
        probably is, because the form with 41 also gives the kurtosis column in Table 1 of
        Cysneiros, Cribari-Neto and Araújo (2008).
        """,
    )
)

# %% tags=["folded"]
orders = np.array([-1.5, 0.5, 1, 2, 3, 4])
show.say(
    formulas.check(
        "Section 1",
        "The moments in terms of Bessel functions",
        f"We compared six moments, of orders from −1.5 to 4, with numerical integration {AT}.",
        moment(orders),
        [expected(grid**p) for p in orders],
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 1",
        "The mean and variance of the reciprocal",
        f"We compared both with numerical integration {AT}.",
        [(1 + alpha**2 / 2) / beta, alpha**2 / beta**2 * (1 + 5 * alpha**2 / 4)],
        [expected(1 / grid), central(1 / grid, 2)],
    )
)

# %% [markdown]
# ## The tests
#
# The checks use the paper's second data set, the lifetimes of $n = 10$ sustainers, censored at the
# $m$th failure. The estimates maximise a log-likelihood built from SciPy's density and survival
# function.

# %% tags=["folded"]
lives = np.sort(fl.datasets.load("sustainers").times)
n, ALPHA_0, BETA_0 = lives.size, 0.21, 180.0
SEVEN = "the ten sustainers censored at the seventh failure"


def true_loglik(alpha, beta, m=7):
    failed = stats.fatiguelife.logpdf(lives[:m], alpha, scale=beta).sum()
    return failed + (n - m) * stats.fatiguelife.logsf(lives[m - 1], alpha, scale=beta)


def maximiser(function, start):
    def fall(x):
        return -function(*np.exp(x))

    options = {"xatol": 1e-8, "fatol": 1e-12}
    return np.exp(optimize.minimize(fall, np.log(start), method="Nelder-Mead", options=options).x)


def estimates(m):
    """Both unrestricted estimates, then that of α given β = 180 and that of β given α = 0.21."""
    return (
        *maximiser(lambda a, b: true_loglik(a, b, m), [0.2, 200]),
        *maximiser(lambda a: true_loglik(a, BETA_0, m), [0.2]),
        *maximiser(lambda b: true_loglik(ALPHA_0, b, m), [200]),
    )


FAILURES = [10, 8, 7]
FITS = {m: estimates(m) for m in FAILURES}
show.say(
    formulas.unchecked(
        "Section 2",
        "The null hypothesis and the general likelihood ratio and gradient statistics",
        "These are definitions. We check their forms for this model, which are in Section 3.",
    )
)


# %% tags=["folded"]
def gradient(alpha, beta):
    by_alpha = derivative(lambda a: true_loglik(a, beta), alpha)
    return np.array([by_alpha, derivative(lambda b: true_loglik(alpha, b), beta)])


alpha_hat, beta_hat, alpha_tilde, beta_tilde = FITS[7]
nulls = np.array([[ALPHA_0, beta_tilde], [alpha_tilde, BETA_0]])
terms = np.array([gradient(*null) * ([alpha_hat, beta_hat] - null) for null in nulls])
show.say(
    formulas.check(
        "Section 2",
        "The gradient statistic without the score for the nuisance parameter",
        f"""
        We compared it with the full form, using numerical derivatives, in the tests of α and of β
        for {SEVEN}.
        """,
        terms.diagonal(),
        terms.sum(axis=1),
    )
)

# %% tags=["folded"]
show.say(
    formulas.unchecked(
        "Section 3",
        "The auxiliary functions and the two null hypotheses",
        "These are definitions. The functions enter our checks of the likelihood and the scores.",
    )
)


# %% tags=["folded"]
def likelihood(times, alpha, beta):
    """The likelihood, for failure times in increasing order along the first axis."""
    m = len(times)
    constant = factorial(n) / (factorial(m) * factorial(n - m))
    survivors = (1 - cdf(times[-1], alpha, beta)) ** (n - m)
    return density(times, alpha, beta).prod(axis=0) * constant * survivors


# With m = 2, the integral over all ordered pairs of failure times is 1/m!.
nodes, weights = special.roots_sh_legendre(200)
second, share = np.meshgrid(30 * nodes, nodes)
total = weights @ (30 * second * likelihood(np.array([share * second, second]), alpha, beta))
np.testing.assert_allclose(total @ weights, 1 / 2, rtol=1e-6)

POINTS = [(0.15, 190.0), (0.3, 230.0), (0.7, 150.0), (1.6, 300.0)]
truth = np.array([true_loglik(*point) for point in POINTS])
show.say(
    formulas.check(
        "Section 3",
        "The likelihood",
        f"""
        We compared its ratios between four pairs of parameter values with those from SciPy's
        density and survival function, for {SEVEN}.
        """,
        np.exp(np.diff(np.log([likelihood(lives[:7], *point) for point in POINTS]))),
        np.exp(np.diff(truth)),
        remark="""
        It is right as a likelihood, in which a constant factor does not matter. It is not the joint
        density of the first m ordered failure times among n, because it integrates to 1/m! over
        them. That density has the constant n!/(n − m)! in place of n!/{m!(n − m)!}.
        """,
    )
)


# %% tags=["folded"]
def loglik(alpha, beta, m=7):
    t = lives[:m]
    log_kappa = alpha**-2 - np.log(2 * alpha * np.sqrt(2 * np.pi * beta))
    failed = m * log_kappa + np.log(t + beta).sum() - tau(t / beta).sum() / (2 * alpha**2)
    return failed + (n - m) * np.log(1 - cdf(t[-1], alpha, beta))


show.say(
    formulas.check(
        "Section 3",
        "The log-likelihood",
        f"""
        We compared its differences between four pairs of parameter values with those from SciPy's
        density and survival function, for {SEVEN}.
        """,
        np.diff([loglik(*point) for point in POINTS]),
        np.diff(truth),
    )
)


# %% tags=["folded"]
def normal_hazard(z):
    return stats.norm.pdf(z) / (1 - stats.norm.cdf(z))


def score_alpha(alpha, beta, m=7):
    star = lives[:m] / beta
    v = rho(star[-1]) / alpha
    failed = -m / alpha * (1 + 2 / alpha**2) + tau(star).sum() / alpha**3
    return failed + (n - m) * v * normal_hazard(v) / alpha


SCORES = f"""
    We compared it with a numerical derivative of the log-likelihood at four pairs of parameter
    values, for {SEVEN}.
"""
slopes = np.array([gradient(*point) for point in POINTS])
show.say(
    formulas.check(
        "Section 3",
        "The score for α",
        SCORES,
        [score_alpha(*point) for point in POINTS],
        slopes[:, 0],
    )
)


# %% tags=["folded"]
def score_beta(alpha, beta, m=7):
    t, star = lives[:m], lives[:m] / beta
    v, h = rho(star[-1]) / alpha, tau(star[-1] ** 0.5) / alpha
    failed = -m / (2 * beta) + (1 / (t + beta)).sum() + rho(star**2).sum() / (2 * alpha**2 * beta)
    return failed + (n - m) * h * normal_hazard(v) / (2 * beta)


show.say(
    formulas.check(
        "Section 3",
        "The score for β",
        SCORES,
        [score_beta(*point) for point in POINTS],
        slopes[:, 1],
    )
)

# %% tags=["folded"]
ORDER = """
    The log-likelihood ℓ is defined with α as its first argument, so the two unrestricted estimates
    are in the wrong order. A tilde marks the estimate under the null hypothesis. The right form
    gives the paper's Tables 4 and 5, so those results are unaffected. The order is wrong in the
    statistics for both parameters, so the error may well be in the original.
"""
FOR_ALPHA, FOR_BETA = (
    f"""
    We compared the formula, to four decimals, with the value in the paper's Table 5 for the test of
    {null} with {SEVEN}.
    """
    for null in ("α = 0.21", "β = 180")
)
exchanged, highest = loglik(beta_hat, alpha_hat), loglik(alpha_hat, beta_hat)
show.say(
    formulas.check(
        "Section 3",
        "The likelihood ratio statistic for α",
        FOR_ALPHA,
        round(2 * (exchanged - loglik(ALPHA_0, beta_tilde)), 4),
        0.6732,
        printed=r"2\{\ell(\hat\beta, \hat\alpha) - \ell(\alpha^{(0)}, \tilde\beta)\}",
        corrected=r"2\{\ell(\hat\alpha, \hat\beta) - \ell(\alpha^{(0)}, \tilde\beta)\}",
        corrected_value=round(2 * (highest - loglik(ALPHA_0, beta_tilde)), 4),
        remark=ORDER + r"The null value of α is $\alpha^{(0)}$.",
    )
)

# %% tags=["folded"]
TABLE_5 = """
    We compared it, to four decimals, with the paper's Table 5 for the ten sustainers, both
    uncensored and censored at the eighth and at the seventh failure.
"""
show.say(
    formulas.check(
        "Section 3",
        "The gradient statistic for α",
        TABLE_5,
        np.round(
            [score_alpha(ALPHA_0, b, m) * (a - ALPHA_0) for m, (a, _, _, b) in FITS.items()], 4
        ),
        [2.7944, 0.2911, 0.5514],
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 3",
        "The likelihood ratio statistic for β",
        FOR_BETA,
        round(2 * (exchanged - loglik(alpha_tilde, BETA_0)), 4),
        2.9510,
        printed=r"2\{\ell(\hat\beta, \hat\alpha) - \ell(\tilde\alpha, \beta^{(0)})\}",
        corrected=r"2\{\ell(\hat\alpha, \hat\beta) - \ell(\tilde\alpha, \beta^{(0)})\}",
        corrected_value=round(2 * (highest - loglik(alpha_tilde, BETA_0)), 4),
        remark=ORDER + r"The null value of β is $\beta^{(0)}$.",
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 3",
        "The gradient statistic for β",
        TABLE_5,
        np.round([score_beta(a, BETA_0, m) * (b - BETA_0) for m, (_, b, a, _) in FITS.items()], 4),
        [2.7580, 2.8499, 2.7036],
    )
)

# %% tags=["folded"]
show.say(
    formulas.unchecked(
        "Section 3",
        "The bias-corrected estimator of α",
        """
        The paper quotes this approximate correction from Ng, Kundu and Balakrishnan (2006), and
        there is no exact value to compare it with. It enters our check of the adjusted gradient
        statistic, which shows that it is consistent with the paper's Table 5.
        """,
    )
)


# %% tags=["folded"]
def adjusted_gradient(m):
    alpha_hat, _, _, beta_tilde = FITS[m]
    alpha_bar = alpha_hat / (1 - (1 + 2.5 * (1 - m / n)) / n)
    return max(0, score_alpha(ALPHA_0, beta_tilde, m) * (alpha_bar - ALPHA_0))


show.say(
    formulas.check(
        "Section 3",
        "The adjusted gradient statistic for α",
        TABLE_5,
        np.round([adjusted_gradient(m) for m in FAILURES], 4),
        [4.0043, 0.0, 0.1472],
    )
)

# %% tags=["folded"]
formulas.save(notebook.root() / output)
