# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Formulas of Desmond, Cintora and Singh (2013)
#
# We code each formula as our copy of the paper prints it, and compare it with an independent
# calculation, usually one based on SciPy's Birnbaum–Saunders distribution. Our copy was converted
# by machine, so we call an error a misprint only if the paper's other equations or its numbers show
# that the conversion did not cause it. The shape is $\alpha$, the median is $\beta$, and $\gamma$
# is the logarithm of the median.

# %% tags=["folded"]
import numpy as np
from scipy import integrate, optimize, special, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.audit import Formulas
from fatiguelife.notebook import show

# %% tags=["parameters", "folded"]
output = "scratch/desmond2013_formulas.csv"

# %% tags=["folded"]
notebook.check_parameters()
formulas = Formulas("desmond2013")
alpha, gamma = 0.6, 4.8
beta = np.exp(gamma)
life = stats.fatiguelife(alpha, scale=beta)
controls = fl.datasets.load("locomotives")
log_times, failed = np.log(controls.times), controls.failed


def loglik(alpha, gamma, y=log_times, failed=failed):
    """SciPy's log-likelihood of right-censored log lifetimes."""
    ratio = np.exp(y - gamma)
    density = stats.fatiguelife.logpdf(ratio, alpha) + np.log(ratio)
    return np.where(failed, density, stats.fatiguelife.logsf(ratio, alpha)).sum()


def derivative(function, at, step=1e-5):
    return (function(at + step) - function(at - step)) / (2 * step)


def information(function, point, step=1e-4):
    """Minus the Hessian of a log-likelihood, by central differences."""

    def second(a, b):
        return sum(i * j * function(*(point + i * a + j * b)) for i in (1, -1) for j in (1, -1))

    steps = step * np.eye(len(point))
    return -np.array([[second(a, b) for a in steps] for b in steps]) / (2 * step) ** 2


def over_shapes(function):
    """The shape at which a function is largest, and its value there."""
    best = optimize.minimize_scalar(
        lambda shape: -function(shape), bounds=(0.2, 3), options={"xatol": 1e-9}
    )
    return best.x, -best.fun


estimate = optimize.minimize(
    lambda point: -loglik(*point), [0.7, 5], method="Nelder-Mead", tol=1e-9
).x
maximum = loglik(*estimate)
covariance = np.linalg.inv(information(loglik, estimate))
fitted = fl.fit(controls)

# %% [markdown]
# ## The distribution and the model

# %% tags=["folded"]
t = life.ppf([0.05, 0.4, 0.9])
show.say(
    formulas.check(
        "Section 3",
        "The transformation to a standard normal variable",
        "We transformed three of SciPy's Birnbaum–Saunders quantiles, and compared the results "
        "with the standard normal quantiles.",
        (np.sqrt(t / beta) - np.sqrt(beta / t)) / alpha,
        stats.norm.ppf([0.05, 0.4, 0.9]),
    )
)

# %% tags=["folded"]
a, b = 200 / beta, beta / 200
factor = (np.sqrt(a) + np.sqrt(b)) / (2 * alpha * 200) / np.sqrt(2 * np.pi)
show.say(
    formulas.check(
        "Section 3",
        "The density of the lifetime",
        "We compared the whole density with SciPy's at t = 200, for α = 0.6 and log β = 4.8.",
        factor * np.exp((np.sqrt(a) - np.sqrt(b)) / alpha),
        life.pdf(200),
        printed=r"\exp\left(\frac{1}{\alpha}\left(\sqrt a - \sqrt b\right)\right)",
        corrected=r"\exp\left(-\frac{1}{2\alpha^2}\left(\sqrt a - \sqrt b\right)^2\right)",
        corrected_value=factor * np.exp(-((np.sqrt(a) - np.sqrt(b)) ** 2) / (2 * alpha**2)),
        remark="""
        Only the exponential factor is shown, with a = t/β and b = β/t for a lifetime t, shape α and
        median β. Equation (1), the density of the log lifetime, has the right exponent. The paper's
        likelihood is built on that equation, so its results are not affected.
        """,
    )
)


# %% tags=["folded"]
def density(y, alpha=alpha, gamma=gamma):
    half = (y - gamma) / 2
    return np.cosh(half) * np.exp(-2 / alpha**2 * np.sinh(half) ** 2) / (np.sqrt(2 * np.pi) * alpha)


show.say(
    formulas.check(
        "Equation (1)",
        "The sinh-normal density of the log lifetime",
        "We compared it at three points with the numerical derivative of SciPy's distribution "
        "function with respect to the log lifetime.",
        density(np.log(t)),
        derivative(lambda y: life.cdf(np.exp(y)), np.log(t)),
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 3",
        "The mean of the log lifetime",
        "We compared the stated mean, which is the log median γ, with the integral of the log "
        "lifetime against SciPy's density.",
        gamma,
        integrate.quad(lambda t: np.log(t) * life.pdf(t), 0, life.isf(1e-14))[0],
    )
)

# %% tags=["folded"]
show.say(
    formulas.unchecked(
        "Equations (2) and (18)",
        "The log-linear regression model",
        "These equations define the model, in general and for the motorette data.",
    )
)

# %% [markdown]
# ## The likelihood


# %% tags=["folded"]
def survival(y, gamma):
    return 1 - stats.norm.cdf(2 / alpha * np.sinh((y - gamma) / 2))


def as_product(y, failed, gamma):
    return np.where(failed, density(y, alpha, gamma), survival(y, gamma)).prod()


def as_sum(y, failed, gamma):
    half = (y - gamma) / 2
    terms = np.log(np.cosh(half) / (alpha * np.sqrt(2 * np.pi))) - 2 / alpha**2 * np.sinh(half) ** 2
    return np.where(failed, terms, np.log(survival(y, gamma))).sum()


show.say(
    formulas.check(
        "Equations (3) and (4)",
        "The likelihood and log-likelihood of a censored sample",
        "We compared both, for the log lifetimes of the locomotive controls, with the values from "
        "SciPy's density and survival function.",
        [as_product(log_times, failed, gamma), as_sum(log_times, failed, gamma)],
        [np.exp(loglik(alpha, gamma)), loglik(alpha, gamma)],
    )
)

# %% tags=["folded"]
o, c = (log_times[failed] - gamma) / 2, (log_times[~failed] - gamma) / 2
erf = special.erf(np.sqrt(2) * np.sinh(c) / alpha)
kernel = np.exp(-2 / alpha**2 * np.sinh(c) ** 2)
printed_tail, right_tail = 1 + (erf - 1) / 2, (1 - erf) / 2
SYMBOLS = r"""
    Here α is the shape, and $O_i$ and $C_j$ are half the differences between a log failure time or
    a log censoring time and the log median γ.
"""
TAIL = r"""
    The argument of the error function is $D_j = \sqrt2 \sinh(C_j)/\alpha$. The bracket should be
    the probability of surviving the censoring time, but as printed it is the probability of failing
    before it.
"""
ESTIMATES = """
    The paper maximises the log-likelihood directly, and its estimates for the locomotive controls
    are reproduced, so they are not affected.
"""


def shape_score(term, tail):
    censored = kernel * np.sqrt(2 / np.pi) * np.sinh(c) / (alpha**2 * tail)
    return np.sum(4 * term / alpha**3 - 1 / alpha) + censored.sum()


show.say(
    formulas.check(
        "Section 4",
        "The score for the shape",
        "We compared the whole score with the numerical derivative of SciPy's log-likelihood for "
        "the locomotive controls, at α = 0.6 and γ = 4.8.",
        shape_score(2 + np.sinh(o), printed_tail),
        derivative(lambda shape: loglik(shape, gamma), alpha),
        printed=r"""\begin{aligned} &4(2 + \sinh O_i)/\alpha^3, \\
        &\left[1 + \tfrac12(\operatorname{erf} D_j - 1)\right] \end{aligned}""",
        corrected=r"""\begin{aligned} &4\sinh^2(O_i)/\alpha^3, \\
        &\left[1 - \tfrac12(\operatorname{erf} D_j + 1)\right] \end{aligned}""",
        corrected_value=shape_score(np.sinh(o) ** 2, right_tail),
        remark=f"""
        The first line is part of the term for a failure, and the second is the bracket in the
        denominator of the term for a censored observation. {SYMBOLS} {TAIL} {ESTIMATES}
        """,
        shown_by=r"""
        The paper's second derivative $j_{11}$ follows from the wrong term $2 + \sinh O_i$, so that
        term is in the original. The wrong bracket could be an error of conversion.
        """,
    )
)


# %% tags=["folded"]
def censored_part(tail):
    return np.sum(kernel * np.cosh(c) / (alpha * np.sqrt(2 * np.pi) * tail))


# The printed sum of the terms for failures runs over the censored set. Taken literally it has the
# log censoring times in it, and the formula fails whichever set is used.
printed_scores = [
    censored_part(printed_tail) - np.sum(np.cosh(half) / alpha**2 - np.tanh(half) / 2)
    for half in (c, o)
]
score = derivative(lambda centre: loglik(alpha, centre), gamma)
assert not np.isclose(printed_scores, score, rtol=0.1).any()
show.say(
    formulas.check(
        "Section 4",
        "The score for the log median",
        "We compared the whole score with the numerical derivative of SciPy's log-likelihood for "
        "the locomotive controls, at α = 0.6 and γ = 4.8.",
        printed_scores[0],
        score,
        printed=r"""\begin{aligned}
        &-\sum_{i \in C}\left[\frac{\cosh O_i}{\alpha^2} - \frac{\tanh O_i}{2}\right], \\
        &\left[1 + \tfrac12(\operatorname{erf} D_j - 1)\right] \end{aligned}""",
        corrected=r"""\begin{aligned}
        &+\sum_{i \in O}\left[\frac{\sinh 2O_i}{\alpha^2} - \frac{\tanh O_i}{2}\right], \\
        &\left[1 - \tfrac12(\operatorname{erf} D_j + 1)\right] \end{aligned}""",
        corrected_value=censored_part(right_tail)
        + np.sum(np.sinh(2 * o) / alpha**2 - np.tanh(o) / 2),
        remark=f"""
        The first line is the contribution of the failures, which should be summed over the set O of
        failures and not the set C of censored observations. The second is the bracket in the
        denominator of the term for a censored observation. {SYMBOLS} {TAIL} {ESTIMATES}
        The score for α has the same wrong bracket, so the bracket may be wrong in the original too.
        """,
    )
)

# %% tags=["folded"]
motors = fl.datasets.load("motorettes")
y, seen = np.log(motors.hours.to_numpy()), motors.failed.to_numpy()
centres = -13.5 + 9.8 * 1000 / (273.2 + motors.celsius.to_numpy())
show.say(
    formulas.check(
        "Equations (5) and (6)",
        "The likelihood and log-likelihood of the regression",
        "We compared both, for the log lifetimes of the motorettes, with the values from SciPy's "
        "density and survival function.",
        [as_product(y, seen, centres), as_sum(y, seen, centres)],
        [np.exp(loglik(alpha, centres, y, seen)), loglik(alpha, centres, y, seen)],
    )
)

# %% tags=["folded"]
show.say(
    formulas.unchecked(
        "Section 4",
        "The observed and expected information matrices",
        "These are the usual definitions.",
    )
)

# %% tags=["folded"]
pair, which = np.log([80, 135]), np.array([True, False])
sinh_o, sinh_c = np.sinh((pair - gamma) / 2)
weight = np.sqrt(2 / np.pi) / np.exp(2 * sinh_c**2 / alpha**2)
z = 2 * sinh_c / alpha
hazard = stats.norm.pdf(z) / stats.norm.sf(z)
gap = np.abs(np.array([0.012443, 0.01390]) / np.diag(covariance) - 1).max()
show.say(
    formulas.check(
        "Section 4",
        "The observed information for the shape",
        "We compared the formula with minus the numerical second derivative of SciPy's "
        "log-likelihood for a failure at 80 and an observation censored at 135, at α = 0.6 and "
        "γ = 4.8.",
        alpha**-2
        - 2 * weight * sinh_c / alpha**3
        + 4 * weight * sinh_c**3 / alpha**5
        - 12 * (2 + sinh_o) / alpha**4,
        information(lambda shape: loglik(shape, gamma, pair, which), np.array([alpha])).item(),
        printed=r"""\begin{aligned} j_{11} = {}&\frac{1}{\alpha^2}
        - \frac{12(2 + \sinh O_i)}{\alpha^4} \\
        &- \frac{z\,\phi(z)}{\alpha^2}\,(2 - z^2) \end{aligned}""",
        corrected=r"""\begin{aligned} j_{11} = {}&-\frac{1}{\alpha^2}
        + \frac{12\sinh^2 O_i}{\alpha^4} \\
        &+ \frac{z\,h}{\alpha^2}\,(2 - z^2 + z\,h) \end{aligned}""",
        corrected_value=-(alpha**-2)
        + 12 * sinh_o**2 / alpha**4
        + z * hazard / alpha**2 * (2 - z**2 + z * hazard),
        remark=rf"""
        The first line belongs to a failure and the second to a censored observation. {SYMBOLS} We
        have shortened the printed form by writing $z = 2\sinh(C_j)/\alpha$ and φ for the standard
        normal density; h is the standard normal hazard function at z. The printed form has the sign
        of the second derivative and not of the information, and its second line differentiates the
        survival probability instead of its logarithm. The paper's variances for the locomotive
        controls are within {gap:.2%} of those from the right information, so they are not affected.
        """,
        shown_by=r"""
        The term in $2 + \sinh O_i$ is the derivative of the wrong term in the paper's score for α.
        """,
    )
)
assert np.isclose(
    -2 * weight * sinh_c / alpha**3 + 4 * weight * sinh_c**3 / alpha**5,
    -z * stats.norm.pdf(z) / alpha**2 * (2 - z**2),
)

# %% [markdown]
# ## Confidence intervals for the parameters

# %% tags=["folded"]
show.say(
    formulas.unchecked(
        "Equations (7) and (14)",
        "The Wald intervals",
        "These are the usual definitions, for a parameter and for a quantile.",
    )
)


# %% tags=["folded"]
def profile(gamma):
    """The maximising shape, and the profile likelihood divided by its maximum."""
    shape, value = over_shapes(lambda shape: loglik(shape, gamma))
    return shape, np.exp(value - maximum)


interval = fitted.interval("beta", method="profile")
bounds = np.log([interval.low, interval.high])
cut = stats.chi2.ppf(0.95, 1)
show.say(
    formulas.check(
        "Section 5",
        "The scaled profile likelihood",
        "We evaluated the formula at the upper 95% profile likelihood bound for the log median "
        "of the locomotive controls, where the chi-squared quantile determines its value.",
        profile(bounds[1])[0],
        np.exp(-cut / 2),
        printed=r"""\underset{\theta_2}{\operatorname{arg\,max}}\;
        \frac{L(\theta_1, \theta_2(\theta_1))}{L(\hat\theta)}""",
        corrected=r"\max_{\theta_2} \frac{L(\theta_1, \theta_2)}{L(\hat\theta)}",
        corrected_value=profile(bounds[1])[1],
        remark=r"""
        Here L is the likelihood, $\theta_1$ is the parameter of interest, $\theta_2$ holds the other
        parameters, and $\hat\theta$ is the maximum likelihood estimate. The arg max is the value of
        $\theta_2$ at the maximum, whereas the maximum itself is needed. The paper's interval for
        the log median, 4.940 to 5.427, follows from the right form, which is also used for a
        quantile in Equation (15).
        """,
    )
)


# %% tags=["folded"]
def roots(function, centre):
    return [optimize.brentq(function, centre, centre + side, xtol=1e-8) for side in (-0.5, 0.5)]


show.say(
    formulas.check(
        "Equations (8) and (9)",
        "The profile likelihood interval",
        "We solved the equation for the log median of the locomotive controls, using SciPy's "
        "log-likelihood, and compared the roots with our library's 95% interval.",
        roots(lambda gamma: -2 * np.log(profile(gamma)[1]) - cut, estimate[1]),
        bounds,
        remark="We took the profile likelihood to be a maximum, and not an arg max.",
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 5",
        "The signed likelihood root",
        "We evaluated it at our library's 95% profile likelihood bounds for the log median of the "
        "locomotive controls, and compared it with the normal quantiles ±1.96.",
        [
            np.sign(estimate[1] - end) * np.sqrt(2 * (maximum - loglik(profile(end)[0], end)))
            for end in bounds
        ],
        stats.norm.ppf([0.975, 0.025]),
        remark="It therefore gives the same interval as the profile likelihood.",
    )
)

# %% tags=["folded"]
show.say(
    formulas.unchecked(
        "Equation (10)",
        "The limiting distribution of the signed likelihood root",
        "That the limit is standard normal is a general theorem of likelihood inference.",
    )
)

# %% [markdown]
# ## Confidence intervals for quantiles


# %% tags=["folded"]
def quantile(alpha, gamma, p=0.1):
    return 2 * np.arcsinh(alpha / 2 * stats.norm.ppf(p)) + gamma


levels = np.array([0.01, 0.1, 0.8])
show.say(
    formulas.check(
        "Equation (11)",
        "The quantile of the log lifetime",
        "We compared it with the logarithm of SciPy's quantile at three probabilities.",
        quantile(alpha, gamma, levels),
        np.log(life.ppf(levels)),
    )
)

# %% tags=["folded"]
show.say(
    formulas.unchecked(
        "Equations (12) and (17)",
        "The estimated quantile and its bootstrap replicates",
        "These put estimates into Equation (11), which is correct.",
    )
)


# %% tags=["folded"]
def by_quantile(alpha, value):
    """SciPy's log-likelihood, with the 0.1 quantile of the log lifetime as a parameter."""
    return loglik(alpha, value - np.log(stats.fatiguelife.ppf(0.1, alpha)))


tenth = quantile(*estimate)
gradient = np.array([derivative(lambda shape: quantile(shape, estimate[1]), estimate[0]), 1])
show.say(
    formulas.check(
        "Equation (13)",
        "The delta-method variance of a quantile",
        """
        For the 0.1 quantile of the locomotive controls, we compared the formula with the variance
        from the observed information when that quantile is itself a parameter. The printed form is
        a vector, and we give its entry that is further from the variance.
        """,
        gradient @ covariance * tenth,
        np.linalg.inv(information(by_quantile, np.array([estimate[0], tenth])))[1, 1],
        tolerance=1e-5,  # Both sides use numerical second derivatives.
        printed=r"g'(\hat\theta)\,J^{-1}(\hat\theta)\,g(\hat\theta)",
        corrected=r"g'(\hat\theta)^\top J^{-1}(\hat\theta)\,g'(\hat\theta)",
        corrected_value=gradient @ covariance @ gradient,
        remark="""
        The paper defines g as the quantile, regarded as a function of the parameters θ, and g′ as
        its gradient; J is the observed information. The gradient is needed on both sides. The
        printed form would be right if g were the gradient and the prime a transpose. The paper's
        interval for the 0.1 quantile, 3.99 to 4.38, follows from the right form.
        """,
    )
)


# %% tags=["folded"]
def quantile_statistic(value):
    def at(shape):
        return loglik(shape, value - 2 * np.arcsinh(shape / 2 * stats.norm.ppf(0.1)))

    return -2 * (over_shapes(at)[1] - maximum)


interval = fitted.quantile(0.1, method="profile")
show.say(
    formulas.check(
        "Equations (15) and (16)",
        "The profile likelihood interval for a quantile",
        "We solved the equation for the 0.1 quantile of the locomotive controls, using SciPy's "
        "log-likelihood, and compared the roots with our library's 95% interval.",
        roots(lambda value: quantile_statistic(value) - cut, tenth),
        np.log([interval.low, interval.high]),
    )
)

# %% tags=["folded"]
show.say(
    formulas.unchecked(
        "Section 8.2",
        "The inverse information matrix for the motorettes",
        "This display holds numbers and not a formula, and they are recomputed with the paper's "
        "other numbers.",
    )
)

# %% tags=["folded"]
formulas.save(notebook.root() / output)
