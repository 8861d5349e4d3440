# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Formulas of Cysneiros, Cribari-Neto and Araújo (2008)
#
# Each formula is coded as our machine-converted copy of the paper has it, and compared with an
# independent calculation, usually by numerical integration, differentiation or optimisation. A
# formula that fails is called a misprint only if the rest of the paper shows that the error did not
# arise in the conversion. The shape is $\alpha$ and the median is $\beta$.

# %% tags=["folded"]
from math import fsum

import numpy as np
from scipy import integrate, optimize, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.audit import Formulas
from fatiguelife.notebook import show

# %% tags=["parameters", "folded"]
output = "scratch/cysneiros2008_formulas.csv"

# %% tags=["folded"]
notebook.check_parameters()
formulas = Formulas("cysneiros2008")
alpha, beta = 0.7, 2.5
life = stats.fatiguelife(alpha, scale=beta)
AT = "at α = 0.7 and β = 2.5"
STEPS = np.arange(-2, 3)


def expected(function, life=life):
    grid = life.median() * np.exp(np.linspace(-8, 8, 2001))
    return integrate.trapezoid(function(grid) * life.pdf(grid) * grid, np.log(grid))


def variance(function):
    return expected(lambda t: function(t) ** 2) - expected(function) ** 2


def derivative(function, x):
    step = x / 2000
    return np.array([1, -8, 0, 8, -1]) @ function(x + step * STEPS) / (12 * step)


def curvature(function, x):
    """Minus the second derivative."""
    step = x / 200
    return np.array([1, -16, 30, -16, 1]) @ function(x + step * STEPS) / (12 * step**2)


def maximiser(function, low, high):
    return optimize.brentq(lambda x: derivative(function, x), low, high)


def cdf(t, alpha, beta):
    return stats.norm.cdf(((t / beta) ** 0.5 - (beta / t) ** 0.5) / alpha)


# %% [markdown]
# ## The distribution

# %% tags=["folded"]
x = np.array([0.9, 2.0, 3.1, 7.0])
powers = (beta / x) ** 0.5 + (beta / x) ** 1.5
kernel = powers * np.exp(-(x / beta + beta / x - 2) / (2 * alpha**2))
show.say(
    formulas.check(
        "Section 1",
        "The constant factor of the density",
        f"We compared the whole density with SciPy's {AT}.",
        kernel / (2 * np.sqrt(2 * np.pi * alpha * beta)),
        life.pdf(x),
        printed=r"\frac{1}{2\sqrt{2\pi\alpha\beta}}",
        corrected=r"\frac{1}{2\sqrt{2\pi}\,\alpha\beta}",
        corrected_value=kernel / (2 * np.sqrt(2 * np.pi) * alpha * beta),
        remark="""
        With αβ under the square root, the density integrates to √(αβ) instead of 1. The
        log-likelihood in Section 3 follows from the right form, so the results are unaffected.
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
        cdf(1 / x, alpha, 1 / beta),
        life.sf(x),
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 1",
        "The mean and variance",
        f"We compared both with numerical integration {AT}.",
        [beta * (1 + alpha**2 / 2), (alpha * beta) ** 2 * (1 + 5 / 4 * alpha**2)],
        [expected(lambda t: t), variance(lambda t: t)],
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 1",
        "The mean and variance of the reciprocal",
        f"We compared both with numerical integration {AT}.",
        [(1 + alpha**2 / 2) / beta, alpha**2 / beta**2 * (1 + 5 / 4 * alpha**2)],
        [expected(np.reciprocal), variance(np.reciprocal)],
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 1",
        "The distribution function and the median",
        f"We compared both with SciPy's {AT}.",
        [*cdf(x, alpha, beta), beta],
        [*life.cdf(x), life.median()],
    )
)

# %% [markdown]
# ## The general adjustments
#
# The checks use the paper's second data set, the lifetimes of ten sustainers, and its null values
# $\alpha = 0.21$ and $\beta = 180$. We evaluate each general formula with numerical derivatives of
# SciPy's log-density, and compare the resulting test statistic with that of the `fatiguelife`
# library, which shares no code with this page. Barndorff-Nielsen's exact formulas need an ancillary
# statistic, so we check those in the normal model, where the estimates are sufficient.

# %% tags=["folded"]
fit = fl.fit(fl.datasets.load("sustainers"))
t = fit.sample.times
n, ALPHA_0, BETA_0 = t.size, 0.21, 180.0


def log_densities(alpha, beta, t=t):
    """The log-density of each lifetime, along the last axis."""
    return stats.fatiguelife.logpdf(t, np.expand_dims(alpha, -1), scale=np.expand_dims(beta, -1))


def loglik(alpha, beta):
    return log_densities(alpha, beta).sum(axis=-1)


def beta_given(alpha):
    return maximiser(lambda b: loglik(alpha, b), 170, 260)


def alpha_given(beta):
    return maximiser(lambda a: loglik(a, beta), 0.1, 2)


def j_beta(alpha, beta):
    return curvature(lambda b: loglik(alpha, b), beta)


def j_alpha(alpha, beta):
    return curvature(lambda a: loglik(a, beta), alpha)


def scores_beta(alpha, beta, t=t):
    return derivative(lambda b: log_densities(alpha, b, t), beta)


def scores_alpha(alpha, beta, t=t):
    return derivative(lambda a: log_densities(a, beta, t), alpha)


def statistic(curve, tested):
    """Twice the fall of a log-likelihood from its maximum to the null value."""
    null, near = {"alpha": (ALPHA_0, (0.2, 0.4)), "beta": (BETA_0, (200, 225))}[tested]
    best = optimize.minimize_scalar(lambda x: -curve(x), bounds=near, options={"xatol": null / 1e5})
    return 2 * (-best.fun - curve(null))


def library(method, tested):
    null = {"alpha": ALPHA_0, "beta": BETA_0}[tested]
    return fit.test(**{tested: null}, method=method).statistic


def compared(null):
    return f"""
        We compared the resulting statistic for testing {null}, for the paper's ten sustainers, with
        that from our library's separate implementation.
    """


show.say(
    formulas.check(
        "Section 2",
        "The profile likelihood and the likelihood ratio statistic",
        compared("α = 0.21"),
        statistic(lambda a: loglik(a, beta_given(a)), "alpha"),
        library("lr", "alpha"),
    )
)

# %% tags=["folded"]
# A normal sample has mean `CENTRE` and maximum likelihood standard deviation `spread`.
CENTRE, SPREAD = 3.2, 1.4


def normal_loglik(mu, sigma, spread=SPREAD):
    sample = CENTRE + spread * stats.zscore(t)
    return stats.norm.logpdf(sample, mu, np.expand_dims(sigma, -1)).sum(axis=-1)


@np.vectorize
def sigma_given(mu, spread):
    return maximiser(lambda sigma: normal_loglik(mu, sigma, spread), 1, 4)


def jacobian(mu):
    return derivative(lambda spread: sigma_given(mu, spread), SPREAD)


def j_sigma(mu):
    return curvature(lambda sigma: normal_loglik(mu, sigma), sigma_given(mu, SPREAD))


means = np.array([1.5, 2.8, 4.1])
jacobians, informations = np.array([(jacobian(mu), j_sigma(mu)) for mu in means]).T
profile = np.exp([normal_loglik(mu, sigma_given(mu, SPREAD)) for mu in means])
modified = profile / abs(jacobians) / abs(informations) ** 0.5
known = (SPREAD**2 + (CENTRE - means) ** 2) ** (-(n - 2) / 2)
show.say(
    formulas.check(
        "Section 2",
        "Barndorff-Nielsen's modified profile likelihood",
        """
        We evaluated it numerically for the mean μ of a normal sample of size n. It is proportional,
        as it should be, to the sum of squares about μ raised to the power −(n − 2)/2.
        """,
        modified[1:] / modified[0],
        known[1:] / known[0],
    )
)


# %% tags=["folded"]
def sample_space_derivative(mu):
    restricted = sigma_given(mu, SPREAD)

    @np.vectorize
    def score(spread):
        return derivative(lambda sigma: normal_loglik(mu, sigma, spread), restricted)

    return derivative(score, SPREAD)


show.say(
    formulas.check(
        "Section 2",
        "The sample space derivative and the derivative of the restricted estimate",
        """
        In a normal sample, with the standard deviation as the nuisance parameter, we compared the
        formula with a numerical derivative of the restricted estimate with respect to the
        unrestricted one.
        """,
        [sample_space_derivative(mu) for mu in means] / informations,
        jacobians,
        remark="Our copy omits the hat from the restricted estimate on the left-hand side.",
    )
)


# %% tags=["folded"]
def expected_product(alpha, beta):
    """Equation (1), with α as the nuisance parameter."""

    def product(x):
        return scores_alpha(alpha, beta, x) * scores_alpha(fit.alpha, fit.beta, x)

    return n * expected(product, fitted)


def severini_1998(beta, hat):
    alpha = alpha_given(beta)
    j = j_alpha(alpha, fit.beta if hat else beta)
    return loglik(alpha, beta) + np.log(abs(j)) / 2 - np.log(abs(expected_product(alpha, beta)))


fitted = stats.fatiguelife(fit.alpha, scale=fit.beta)
HAT = {
    "printed": r"\frac12 \log \lvert j_{\phi\phi}(\hat\tau, \hat\phi_\tau) \rvert",
    "corrected": r"\frac12 \log \lvert j_{\phi\phi}(\tau, \hat\phi_\tau) \rvert",
    "remark": r"""
        Only the term concerned is shown. Here τ is the parameter of interest, $\hat\phi_\tau$ is
        the estimate of the nuisance parameter for fixed τ, and $j_{\phi\phi}$ is the observed
        information for the nuisance parameter. The information must be evaluated at τ, and not at
        the estimate of τ. Section 3 has the right form, so the results are unaffected. Both of
        Severini's approximations have the extra hat, but our copy also omits a hat elsewhere, so
        its hats cannot be trusted.
    """,
}
with_1998 = statistic(lambda b: severini_1998(b, hat=False), "beta")
show.say(
    formulas.check(
        "Section 2",
        "Severini's (1998) approximation to the modified profile log-likelihood",
        compared("β = 180"),
        statistic(lambda b: severini_1998(b, hat=True), "beta"),
        library("barndorff_nielsen", "beta"),
        corrected_value=with_1998,
        **HAT,
    )
)


# %% tags=["folded"]
def observed_product(alpha, beta):
    """Equation (2), with β as the nuisance parameter."""
    return scores_beta(alpha, beta) @ scores_beta(fit.alpha, fit.beta)


def severini_1999(alpha, hat):
    beta = beta_given(alpha)
    j = j_beta(fit.alpha if hat else alpha, beta)
    return loglik(alpha, beta) + np.log(abs(j)) / 2 - np.log(abs(observed_product(alpha, beta)))


with_1999 = statistic(lambda a: severini_1999(a, hat=False), "alpha")
show.say(
    formulas.check(
        "Section 2",
        "Severini's (1999) approximation to the modified profile log-likelihood",
        compared("α = 0.21"),
        statistic(lambda a: severini_1999(a, hat=True), "alpha"),
        library("barndorff_nielsen", "alpha"),
        corrected_value=with_1999,
        **HAT,
    )
)

# %% tags=["folded"]
show.say(
    formulas.unchecked(
        "Equations (1) and (2)",
        "The expected and empirical covariances of the scores",
        """
        These are definitions. We use them to check Severini's approximations, and the expressions
        for this model in Section 3.
        """,
    )
)


# %% tags=["folded"]
def cox_reid_beta(beta):
    alpha = alpha_given(beta)
    return loglik(alpha, beta) - np.log(abs(j_alpha(alpha, beta))) / 2


show.say(
    formulas.check(
        "Section 2 and Equation (3)",
        "Cox and Reid's adjusted profile likelihood and its logarithm",
        compared("β = 180"),
        statistic(cox_reid_beta, "beta"),
        library("cox_reid", "beta"),
    )
)

# %% [markdown]
# ## Inference on the shape

# %% tags=["folded"]
s, r = t.mean(), 1 / (1 / t).mean()


def log_powers(beta):
    return np.log((beta / t) ** 0.5 + (beta / t) ** 1.5).sum()


def printed_loglik(alpha, beta):
    distance = (t / beta + beta / t - 2).sum()
    return -n * np.log(alpha * beta) + log_powers(beta) - distance / (2 * alpha**2)


POINTS = [(0.15, 190.0), (0.3, 230.0), (0.7, 150.0), (1.6, 300.0)]
show.say(
    formulas.check(
        "Section 3",
        "The log-likelihood",
        """
        We compared its differences between four pairs of parameter values with those from SciPy's
        density, for the paper's ten sustainers.
        """,
        np.diff([printed_loglik(*point) for point in POINTS]),
        np.diff([loglik(*point) for point in POINTS]),
        remark="It omits an additive constant, which does not matter.",
    )
)


# %% tags=["folded"]
def harmonic(beta):
    """The paper's K(β)."""
    return 1 / np.mean(1 / (beta + t))


root = optimize.brentq(lambda b: b**2 - b * (2 * r + harmonic(b)) + r * (s + harmonic(b)), r, s)
best = optimize.minimize(
    lambda x: -loglik(*np.exp(x)), np.log([0.3, 200]), method="Nelder-Mead", tol=1e-9
)
show.say(
    formulas.check(
        "Section 3",
        "The equation for β, as an equation for the unrestricted estimate",
        """
        For the paper's ten sustainers, we compared its root with the estimate from a general
        optimiser that maximised the likelihood over both parameters.
        """,
        root,
        np.exp(best.x[1]),
    )
)

# %% tags=["folded"]
MEANS = "Here s and r are the arithmetic and harmonic means of the lifetimes"
show.say(
    formulas.check(
        "Section 3",
        "The equation for β, as an equation for the estimate at fixed α",
        """
        For the paper's ten sustainers, we compared the equation's root with the value of β that
        maximises the likelihood at α = 1.
        """,
        root,
        beta_given(1.0),
        printed=r"""
        \begin{aligned} &\beta^2 - \beta[2r + K(\beta)] \\ &\quad + r[s + K(\beta)] = 0
        \end{aligned}
        """,
        corrected=r"\frac{s}{\beta} - \frac{\beta}{r} + \alpha^2 \left[\frac{2\beta}{K(\beta)} - 1\right] = 0",
        corrected_value=optimize.brentq(
            lambda b: s / b - b / r + 2 * b / harmonic(b) - 1, 170, 260
        ),
        remark=f"""
        {MEANS} t, and K(β) is the harmonic mean of β + t. The first equation gives the unrestricted
        estimate of β. The estimate for fixed α depends on α, although only slightly in the paper's
        examples.
        """,
        shown_by="""
        The paper also says in words that the two estimates are equal, and its expression for the
        empirical covariance of the scores uses the unrestricted estimate for both.
        """,
    )
)


# %% tags=["folded"]
def profile_alpha(alpha, first, second):
    beta = beta_given(alpha)
    distance = first / beta + beta / second - 2
    return -n * np.log(alpha) - n * np.log(beta) + log_powers(beta) - n / (2 * alpha**2) * distance


EXCHANGED = f"{MEANS}, and they have changed places."
UNAFFECTED = """
    The paper's likelihood ratio statistics in Section 7 agree with the right form, so they are
    unaffected.
"""
RECURS = """
    The same confusion of r and s runs through six formulas of Section 3, none of which then follows
    from the paper's own log-likelihood.
"""
show.say(
    formulas.check(
        "Section 3",
        "The last term of the profile log-likelihood for α",
        """
        For the paper's ten sustainers, we compared the change in the whole function from α = 0.21
        to α = 0.3 with that in the numerically maximised log-likelihood.
        """,
        profile_alpha(0.3, r, s) - profile_alpha(ALPHA_0, r, s),
        loglik(0.3, beta_given(0.3)) - loglik(ALPHA_0, beta_given(ALPHA_0)),
        printed=r"-\frac{n}{2\alpha^2} \left(\frac{r}{\hat\beta_\alpha} + \frac{\hat\beta_\alpha}{s} - 2\right)",
        corrected=r"-\frac{n}{2\alpha^2} \left(\frac{s}{\hat\beta_\alpha} + \frac{\hat\beta_\alpha}{r} - 2\right)",
        corrected_value=profile_alpha(0.3, s, r) - profile_alpha(ALPHA_0, s, r),
        remark=rf"{EXCHANGED} The estimate of β for fixed α is $\hat\beta_\alpha$. {UNAFFECTED}",
        shown_by=RECURS,
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 3",
        "The orthogonality of α and β",
        f"Numerical integration {AT} shows that the two scores are uncorrelated.",
        0,
        # A relative comparison with zero is meaningless, so we compare to six decimals.
        round(expected(lambda x: scores_alpha(alpha, beta, x) * scores_beta(alpha, beta, x)), 6),
    )
)


# %% tags=["folded"]
def cox_reid_alpha(alpha):
    beta = beta_given(alpha)
    return loglik(alpha, beta) - np.log(abs(j_beta(alpha, beta))) / 2


show.say(
    formulas.check(
        "Section 3",
        "Cox and Reid's adjusted profile log-likelihood for α",
        compared("α = 0.21"),
        statistic(cox_reid_alpha, "alpha"),
        library("cox_reid", "alpha"),
        remark="We computed the profile log-likelihood and the observed information numerically.",
    )
)


# %% tags=["folded"]
def harmonic_slope(beta):
    return n * np.sum((beta + t) ** -2) / np.sum(1 / (beta + t)) ** 2


def printed_j_beta(alpha, beta, mean):
    middle = n / 2 * (1 / beta**2 + 2 * harmonic_slope(beta) / harmonic(beta) ** 2)
    return -n / beta**2 + middle + n / alpha**2 * mean / beta**3


restricted = beta_given(ALPHA_0)
show.say(
    formulas.check(
        "Section 3",
        "The last term of the observed information for β",
        """
        We compared the whole expression with a numerical second derivative of the log-likelihood,
        for the paper's ten sustainers at α = 0.21.
        """,
        printed_j_beta(ALPHA_0, restricted, r),
        j_beta(ALPHA_0, restricted),
        printed=r"\frac{n}{\alpha^2} \frac{r}{\hat\beta_\alpha^3}",
        corrected=r"\frac{n}{\alpha^2} \frac{s}{\hat\beta_\alpha^3}",
        corrected_value=printed_j_beta(ALPHA_0, restricted, s),
        remark=rf"""
        {MEANS}, and $\hat\beta_\alpha$ is the estimate of β for fixed α. The harmonic mean stands
        where the arithmetic mean belongs. The other terms are right. The changed method with which
        we reproduce the paper's adjusted statistics for α in Section 7 has s in this term.
        """,
        shown_by=RECURS,
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 3",
        "The derivative of K(β)",
        """
        Here K(β) is the harmonic mean of β + t over the lifetimes t. We compared the formula with a
        numerical derivative, for the paper's ten sustainers at β = 180.
        """,
        harmonic_slope(BETA_0),
        derivative(np.vectorize(harmonic), BETA_0),
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 3",
        "Barndorff-Nielsen's modified profile log-likelihood for α",
        compared("α = 0.21"),
        with_1999,
        library("barndorff_nielsen", "alpha"),
        remark="""
        We computed each term numerically, with Equation (2) in place of the sample space
        derivative, as the paper proposes. Our copy writes that derivative with j here, and with ℓ
        in Section 2.
        """,
    )
)


# %% tags=["folded"]
def expanded_product(alpha, sign):
    b = fit.beta
    first = (t**-0.5 * b**-0.5 + 3 * b**0.5 * t**-1.5) / (t**-0.5 * b**0.5 + b**1.5 * t**-1.5)
    second = t / b**2 - 1 / t
    squares = first @ first + second @ second / (alpha**2 * fit.alpha**2)
    cross = (1 / alpha**2 + 1 / fit.alpha**2) * (first @ second - 2 / b * second.sum())
    return n / b**2 - first.sum() / b + sign / 4 * squares + sign / 4 * cross


def as_in_section_7(sign):
    """The statistic with β fixed, and with one sign reversed in the information for β."""

    def curve(alpha):
        j = j_beta(alpha, fit.beta) - 2 * np.sum((t + fit.beta) ** -2)
        return loglik(alpha, fit.beta) + np.log(j**0.5 / abs(expanded_product(alpha, sign)))

    return round(statistic(curve, "alpha"), 4)


assert as_in_section_7(+1) == 2.7963 != as_in_section_7(-1)
EXPANSION = r"""
    \begin{aligned}
    &\frac{n}{\hat\beta^2} - \frac{1}{\hat\beta} \sum A_j \\
    &SIGN \frac14 \left[\sum A_j^2 + \frac{1}{\alpha^2 \hat\alpha^2} \sum B_j^2\right] \\
    &SIGN \frac14 \left(\frac{1}{\alpha^2} + \frac{1}{\hat\alpha^2}\right) \\
    &\quad \times \left(\sum A_j B_j - \frac{2}{\hat\beta} \sum B_j\right)
    \end{aligned}
"""
show.say(
    formulas.check(
        "Section 3",
        "The empirical covariance of the scores for β",
        """
        We compared the formula with Equation (2), using numerical derivatives at the unrestricted
        estimate of β, for the paper's ten sustainers at α = 0.21.
        """,
        expanded_product(ALPHA_0, -1),
        observed_product(ALPHA_0, fit.beta),
        printed=EXPANSION.replace("SIGN", "-"),
        corrected=EXPANSION.replace("SIGN", "+"),
        corrected_value=expanded_product(ALPHA_0, +1),
        remark=r"""
        For the lifetime $t_j$, the paper's $A_j$ simplifies to
        $1/\hat\beta + 2/(t_j + \hat\beta)$, and $B_j = t_j/\hat\beta^2 - 1/t_j$. Both factors of
        1/4 have the wrong sign. The changed method with which we reproduce the paper's statistic
        for these data gives that statistic with the right signs here, and not with the wrong ones.
        """,
    )
)

# %% tags=["folded"]
show.say(
    formulas.unchecked(
        "Section 3",
        "The four adjusted likelihood ratio statistics",
        """
        These are definitions. Each is twice the difference between the maximum of an adjusted
        log-likelihood and its value under the null hypothesis, and we use them to check those
        log-likelihoods.
        """,
    )
)

# %% [markdown]
# ## Inference on the median
#
# With $r$ and $s$ exchanged, $r/\beta + \beta/s - 2$ is negative for every $\beta$ near the
# estimate, including the paper's null value of 180. We therefore evaluate these formulas at
# $\beta = 120$ and 140, where it is positive.


# %% tags=["folded"]
def exchanged(beta):
    return r / beta + beta / s - 2


def right(beta):
    return s / beta + beta / r - 2


def change(function):
    return function(140.0) - function(120.0)


assert max(exchanged(BETA_0), exchanged(fit.beta)) < 0
WRONG, RIGHT = r"\frac{r}{\beta} + \frac{\beta}{s} - 2", r"\frac{s}{\beta} + \frac{\beta}{r} - 2"
show.say(
    formulas.check(
        "Section 3",
        "The estimate of α for fixed β",
        """
        For the paper's ten sustainers, we compared the formula with the value of α that maximises
        the likelihood at β = 140.
        """,
        exchanged(140.0) ** 0.5,
        alpha_given(140.0),
        printed=rf"\hat\alpha_\beta = \left({WRONG}\right)^{{1/2}}",
        corrected=rf"\hat\alpha_\beta = \left({RIGHT}\right)^{{1/2}}",
        corrected_value=right(140.0) ** 0.5,
        remark=f"""
        {EXCHANGED} Near the estimate of β, the first form is the square root of a negative number.
        {UNAFFECTED}
        """,
        shown_by=RECURS,
    )
)


# %% tags=["folded"]
def profile_beta(beta, square):
    return -n / 2 * np.log(square(beta)) - n * np.log(beta) + log_powers(beta)


show.say(
    formulas.check(
        "Section 3",
        "The first term of the profile log-likelihood for β",
        """
        For the paper's ten sustainers, we compared the change in the whole function from β = 120 to
        β = 140 with that in the numerically maximised log-likelihood.
        """,
        change(lambda b: profile_beta(b, exchanged)),
        change(lambda b: loglik(alpha_given(b), b)),
        printed=rf"-\frac{{n}}{{2}} \log\left({WRONG}\right)",
        corrected=rf"-\frac{{n}}{{2}} \log\left({RIGHT}\right)",
        corrected_value=change(lambda b: profile_beta(b, right)),
        remark=f"{EXCHANGED} {UNAFFECTED}",
        shown_by=RECURS,
    )
)

# %% tags=["folded"]
information = j_alpha(alpha_given(140.0), 140.0)
show.say(
    formulas.check(
        "Section 3",
        "The magnitude of the observed information for α",
        """
        Ignoring the sign, we compared the formula with a numerical second derivative of the
        log-likelihood, for the paper's ten sustainers at β = 140.
        """,
        abs(-2 * n / exchanged(140.0)),
        information,
        printed=rf"2n \left({WRONG}\right)^{{-1}}",
        corrected=rf"2n \left({RIGHT}\right)^{{-1}}",
        corrected_value=2 * n / right(140.0),
        remark=f"{EXCHANGED} The sign of this formula has a separate entry.",
        shown_by=RECURS,
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 3",
        "The sign of the observed information for α",
        """
        Using the right estimate of α, we compared the formula with minus the numerical second
        derivative of the log-likelihood, for the paper's ten sustainers at β = 140.
        """,
        -2 * n / right(140.0),
        information,
        printed=r"j_{\alpha\alpha} = -2n\,(\cdots)^{-1}",
        corrected=r"j_{\alpha\alpha} = 2n\,(\cdots)^{-1}",
        corrected_value=2 * n / right(140.0),
        remark="""
        The dots stand for the square of the estimate of α for fixed β. The observed information is
        positive at a maximum. The adjustments use only its absolute value, so the results are
        unaffected.
        """,
    )
)

# %% tags=["folded"]
assert round(library("cox_reid", "beta"), 4) == 2.6415
show.say(
    formulas.check(
        "Section 3",
        "Cox and Reid's adjustment for β",
        """
        We added the adjustment to the right profile log-likelihood for the paper's ten sustainers,
        and compared the change from β = 120 to β = 140 with that from Equation (3) with numerical
        derivatives.
        """,
        change(lambda b: profile_beta(b, right) + np.log(abs(exchanged(b))) / 2),
        change(cox_reid_beta),
        printed=rf"\frac12 \log \left\lvert {WRONG} \right\rvert",
        corrected=rf"\frac12 \log \left\lvert {RIGHT} \right\rvert",
        corrected_value=change(lambda b: profile_beta(b, right) + np.log(right(b)) / 2),
        remark=f"""
        {EXCHANGED} The paper's Cox–Reid statistics for β in Section 7 agree with the right form, so
        they are unaffected.
        """,
        shown_by=RECURS,
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 3",
        "Barndorff-Nielsen's modified profile log-likelihood for β",
        compared("β = 180"),
        with_1998,
        library("barndorff_nielsen", "beta"),
        remark="""
        We computed each term numerically, with Equation (1) in place of the sample space
        derivative, as the paper proposes.
        """,
    )
)

# %% tags=["folded"]
pairs = [(alpha_given(b), b) for b in (140.0, BETA_0, 260.0)]
show.say(
    formulas.check(
        "Section 3",
        "The expected covariance of the scores for α",
        """
        We compared it with Equation (1), evaluated by numerical differentiation and integration,
        for the paper's ten sustainers at β = 140, 180 and 260.
        """,
        [n * fit.alpha / a**3 * (fit.beta / b + b / fit.beta) for a, b in pairs],
        [expected_product(*pair) for pair in pairs],
        remark=r"""
        The paper's Barndorff-Nielsen statistics for β in Section 7 are nevertheless reproduced only
        if this formula's factor $\hat\beta/\beta + \beta/\hat\beta$ is omitted.
        """,
    )
)

# %% [markdown]
# ## The competing methods
#
# An estimator built from moments should return the true parameter when it is given the moments of
# the distribution. One built from order statistics should do so when it is given the quantiles of
# the distribution. This property is called Fisher consistency.

# %% tags=["folded"]
mean, harmonic_mean = expected(lambda t: t), 1 / expected(np.reciprocal)
CONSISTENT = f"Given the moments of the distribution {AT}, found by numerical integration,"
show.say(
    formulas.check(
        "Section 4",
        "Ng, Kundu and Balakrishnan's modified moment estimator of α",
        f"{CONSISTENT} the estimator should return α.",
        np.sqrt(mean * np.sqrt(mean / harmonic_mean - 1)),
        alpha,
        printed=r"\sqrt{s \left(\sqrt{\frac{s}{r} - 1}\right)}",
        corrected=r"\sqrt{2 \left(\sqrt{\frac{s}{r}} - 1\right)}",
        corrected_value=np.sqrt(2 * (np.sqrt(mean / harmonic_mean) - 1)),
        remark=f"""
        {MEANS}. The first form depends on the unit of time, which an estimator of the shape must
        not. The right form gives the rows of Table 6 labelled MME. The rows labelled Ng, which is
        the label of this formula, are about 2.7% larger in mean, and we cannot reproduce them. Our
        copy of Darijani et al. (2019) has the same wrong form, so it is probably in both originals.
        """,
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 4",
        "Ng, Kundu and Balakrishnan's modified moment estimator of β",
        f"{CONSISTENT} it returns β.",
        np.sqrt(mean * harmonic_mean),
        beta,
    )
)

# %% tags=["folded"]
first_beta = expected(np.sqrt) / expected(lambda t: t**-0.5)
show.say(
    formulas.check(
        "Section 4",
        "From and Li's first estimators",
        f"{CONSISTENT} they return α and β.",
        [np.sqrt(mean / first_beta + first_beta / harmonic_mean - 2), first_beta],
        [alpha, beta],
    )
)


# %% tags=["folded"]
def second_alpha(v):
    return np.sqrt((-2 + 2 * np.sqrt(1 + 5 * v)) / 5)


samples = stats.fatiguelife.rvs(1.0, size=(100_000, 10), random_state=np.random.default_rng(2008))
spreads, medians = samples.var(axis=1, ddof=1), np.median(samples, axis=1)
simulated = [second_alpha(spreads / medians**power).var() for power in (1, 2)]
assert abs(simulated[0] - 0.0763) < 0.002 < 0.02 < abs(simulated[1] - 0.0763)
SECOND = r"""
    \begin{aligned}
    \check\alpha &= \sqrt{\frac{-2 + 2\sqrt{1 + 5v}}{5}}, \\ v &= \hat\sigma^2 / DIVISOR
    \end{aligned}
"""
show.say(
    formulas.check(
        "Section 4",
        "From and Li's second estimator of α",
        f"Given the variance and the median of the distribution {AT}, the estimator should return α.",
        second_alpha(variance(lambda t: t) / life.median()),
        alpha,
        printed=SECOND.replace("DIVISOR", "M"),
        corrected=SECOND.replace("DIVISOR", "M^2"),
        corrected_value=second_alpha(variance(lambda t: t) / life.median() ** 2),
        remark=r"""
        Here $\hat\sigma^2$ is the sample variance, and we write M for the sample median. Unless M
        is squared, the estimate of the shape depends on the unit of time.
        """,
        shown_by=f"""
        The paper's Table 6 follows from the first form. For α = β = 1 and samples of ten it gives
        the estimator a variance of 0.0763, and a separate simulation gives {simulated[0]:.3f} with
        the first form and {simulated[1]:.3f} with the right one.
        """,
    )
)


# %% tags=["folded"]
def h(t):
    return t**0.5 - t**-0.5


def solutions(ordered):
    positions = np.arange(1, ordered.size + 1) / (ordered.size + 1)
    return h(ordered / np.median(ordered)) / stats.norm.ppf(positions)


def solved(i):
    def gap(a):
        return stats.fatiguelife.cdf(np.sort(t)[i - 1], a, scale=np.median(t)) - i / (n + 1)

    return optimize.brentq(gap, 0.01, 10)


show.say(
    formulas.check(
        "Section 4",
        "From and Li's third estimator of α",
        """
        It is the median of n values of α, each of which makes the distribution function equal to
        i/(n + 1) at the ith smallest of the n lifetimes. We compared the formula for these values
        with numerical solutions, for the paper's ten sustainers.
        """,
        solutions(np.sort(t)),
        [solved(i) for i in range(1, n + 1)],
        remark="If n is odd, the formula gives 0/0 for the middle lifetime.",
    )
)

# %% tags=["folded"]
size, share = 63, 0.05  # With this size, each i/(n + 1) is exact in binary arithmetic.
ranks = np.arange(round(size * share + 1), round(size * (1 - share)) + 1)
ordered, quantiles = life.ppf(ranks / (size + 1)), stats.norm.ppf(ranks / (size + 1))
QUANTILES = f"Given a sample of 63 exact quantiles of the distribution {AT},"
TRIMMED = (
    "The sums run over the ordered lifetimes $t_{(i)}$, with the same number omitted at each end."
)
show.say(
    formulas.check(
        "Section 4",
        "From and Li's fourth estimator of β",
        f"{QUANTILES} the estimator should return β.",
        ordered.sum() / (1 / np.sqrt(ordered)).sum(),
        beta,
        printed=r"\frac{\sum t_{(i)}}{\sum 1/\sqrt{t_{(i)}}}",
        corrected=r"\frac{\sum \sqrt{t_{(i)}}}{\sum 1/\sqrt{t_{(i)}}}",
        corrected_value=np.sqrt(ordered).sum() / (1 / np.sqrt(ordered)).sum(),
        remark=f"""
        {TRIMMED} Without the square root in the numerator, the estimate is not in units of time.
        The paper reports no results for this estimator.
        """,
    )
)

# %% tags=["folded"]
squares = np.sum(h(ordered / np.median(ordered)) ** 2)
with np.errstate(divide="ignore"):
    unsquared = np.sqrt(squares / fsum(quantiles))
show.say(
    formulas.check(
        "Section 4",
        "From and Li's fourth estimator of α",
        f"{QUANTILES} the estimator should return α.",
        unsquared,
        alpha,
        printed=r"\sqrt{\frac{\sum h^2(t_{(i)}/M)}{\sum \left[\Phi^{-1}\left(\frac{i}{n + 1}\right)\right]}}",
        corrected=r"\sqrt{\frac{\sum h^2(t_{(i)}/M)}{\sum \left[\Phi^{-1}\left(\frac{i}{n + 1}\right)\right]^2}}",
        corrected_value=np.sqrt(squares / np.sum(quantiles**2)),
        remark=rf"""
        {TRIMMED} Here $h(t) = \sqrt{{t}} - 1/\sqrt{{t}}$, Φ is the standard normal distribution
        function, and we write M for the sample median. Unless they are squared, the normal
        quantiles sum to zero. The right form is our reconstruction, and it does not give the
        paper's row of Table 6 either.
        """,
    )
)

# %% tags=["folded"]
show.say(
    formulas.unchecked(
        "Section 4",
        "The orders of error of the χ² approximation, with and without a Bartlett correction",
        """
        These are standard asymptotic results, which a calculation at one sample size cannot check.
        The smaller error holds only if the Bartlett constant is right.
        """,
    )
)


# %% tags=["folded"]
def listed(constants):
    rows = (rf"\alpha &= {a:g}: & c &= {c:.4f}" for a, c in zip(SHAPES, constants, strict=True))
    return r"\begin{aligned} " + r" \\ ".join(rows) + r" \end{aligned}"


SHAPES = [0.1, 0.25, 0.5, 0.75, 1.0, 2.0]
QUOTED = [4.3918, 3.2537, 3.0414, 2.5924, 2.0307, -0.0445]
lawley = np.round([fl.bartlett_constant(a) for a in SHAPES], 4)
assert (lawley != QUOTED).all()
show.say(
    formulas.check(
        "Section 4",
        "The six Bartlett constants for tests of α",
        "We compared the constants, to four decimals, with the values from Lawley's general formula.",
        QUOTED,
        lawley,
        printed=listed(QUOTED),
        corrected=listed(lawley),
        corrected_value=lawley,
        remark="""
        The corrected test divides the likelihood ratio statistic by 1 + c/n, where n is the sample
        size. The paper quotes the constants from Lemonte, Cribari-Neto and Vasconcellos (2007), and
        says that it has corrected the first two. Our simulation of the mean of the statistic agrees
        with Lawley's values, and rules out all the quoted ones except that for α = 1.
        """,
        shown_by="""
        The sizes of the corrected test in the paper's Table 2 agree, within Monte Carlo error, with
        the quoted constants and not with the right ones.
        """,
    )
)

# %% tags=["folded"]
formulas.save(notebook.root() / output)
