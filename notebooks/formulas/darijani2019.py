# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Formulas of Darijani, Zakerzadeh and Torabi (2019)
#
# We code each formula as our copy of the paper prints it, and compare it with an independent
# calculation, usually one by SciPy. Our copy was converted by machine, so we call an error a
# misprint only if the paper's other equations or its numbers show that the conversion did not cause
# it. As in the paper, the shape is $\gamma$, the median is $\beta$, and $\kappa$ is the third
# parameter of the generalised families.

# %% tags=["folded"]
import numpy as np
from scipy import integrate, optimize, special, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.audit import Formulas
from fatiguelife.notebook import show

# %% tags=["parameters", "folded"]
output = "scratch/darijani2019_formulas.csv"

# %% tags=["folded"]
notebook.check_parameters()
formulas = Formulas("darijani2019")
gamma, beta, kappa = 0.7, 2.5, 0.3
n, m = 30, 3
life = stats.fatiguelife(gamma, scale=beta)
x = np.sort(life.rvs(n, random_state=np.random.default_rng(1969)))
i = np.arange(1, n + 1)
levels = np.array([0.05, 0.4, 0.9])
normal, points = stats.norm.ppf(levels), life.ppf(levels)


def derivative(function, at, step=1e-4):
    near, far = (function(at + k * step) - function(at - k * step) for k in (1, 2))
    return (8 * near - far) / (12 * step)


def over_shapes(function):
    """The shape at which a function is largest, and its value there."""
    best = optimize.minimize_scalar(
        lambda shape: -function(shape), bounds=(0.01, 20), options={"xatol": 1e-10}
    )
    return best.x, -best.fun


def integral(function, low=-np.inf, high=np.inf):
    return integrate.quad(function, low, high)[0]


gamma_hat, beta_hat = optimize.minimize(
    lambda point: -stats.fatiguelife.logpdf(x, point[0], scale=point[1]).sum(),
    [gamma, beta],
    method="Nelder-Mead",
    tol=1e-10,
).x
fitted = stats.fatiguelife(gamma_hat, scale=beta_hat)
SAMPLE = "a simulated sample of 30 lifetimes"

# %% [markdown]
# ## The distribution

# %% tags=["folded"]
show.say(
    formulas.check(
        "Equation (2.1)",
        "The generator of random lifetimes",
        "We applied it to three standard normal quantiles, and compared the results with SciPy's "
        "Birnbaum–Saunders quantiles.",
        beta / 4 * (gamma * normal + np.sqrt((gamma * normal) ** 2 + 4)) ** 2,
        points,
    )
)


# %% tags=["folded"]
def a(x):
    return (np.sqrt(x / beta) - np.sqrt(beta / x)) / gamma


show.say(
    formulas.check(
        "Equations (2.2) and (2.3)",
        "The transformation to normality and the distribution function",
        "We compared the standard normal distribution function of the transformed lifetime with "
        "SciPy's Birnbaum–Saunders distribution function at three points.",
        stats.norm.cdf(a(points)),
        life.cdf(points),
    )
)


# %% tags=["folded"]
def slope(x):
    return (x + beta) / (2 * gamma * np.sqrt(beta * x**3))


show.say(
    formulas.check(
        "Section 2",
        "The density",
        "We compared it with SciPy's density at three points, and its factor A with the numerical "
        "derivative of the transformation to normality.",
        [stats.norm.pdf(a(points)) * slope(points), slope(points)],
        [life.pdf(points), derivative(a, points)],
    )
)

# %% [markdown]
# ## The generalised distributions


# %% tags=["folded"]
def owen_score(x, gamma=gamma, beta=beta, kappa=kappa):
    return (x ** (1 - kappa) / np.sqrt(beta) - np.sqrt(beta) / x**kappa) / gamma


generated = [
    optimize.brentq(lambda x, z=z: np.sqrt(beta) * z * x**kappa - x + beta, 1e-6, 1e3)
    for z in gamma * normal
]
show.say(
    formulas.check(
        "Equation (3.1)",
        "Owen's distribution function and its generator",
        "We solved the generator's equation at three normal quantiles with κ = 0.3, and the "
        "distribution function returned their probabilities. With κ = 1/2 we compared it with "
        "SciPy's Birnbaum–Saunders distribution function.",
        stats.norm.cdf([owen_score(np.array(generated)), owen_score(points, kappa=0.5)]),
        [levels, life.cdf(points)],
    )
)


# %% tags=["folded"]
def owen_loglik(*point):
    """The log-likelihood from Equation (3.1), differentiated by a complex step."""
    score = owen_score(x + 1e-20j, *point)
    return np.sum(stats.norm.logpdf(score.real) + np.log(score.imag / 1e-20))


omega, nu = (x - beta) / x**kappa, 1 / ((1 - kappa) * x + beta * kappa)
shape = over_shapes(lambda shape: owen_loglik(shape, beta, kappa))[0]
show.say(
    formulas.check(
        "Section 3",
        "The estimator of the shape in Owen's family",
        f"We compared it with a numerical maximum of the likelihood over the shape, for {SAMPLE} "
        "and fixed values of the other two parameters.",
        np.sqrt(np.sum(omega**2) / (n * beta)),
        shape,
    )
)

# %% tags=["folded"]
OWEN = r"""
    Here $X_j$ are the n lifetimes, β is the median, κ is the third parameter, and
    $\omega_j = (X_j - \beta)/X_j^\kappa$.
"""
coupons = fl.datasets.load("coupons_21kpsi")
owen = fl.fit_generalised(coupons, "owen")
COUPONS = f"""
    The paper's estimates for the aluminium coupons, β = 1391.5 and κ = 0.084, are close to the
    maximum of the likelihood, which is at {owen.beta:.1f} and {owen.kappa:.4f}.
"""
first = np.sum((beta - x) * nu) - np.log(x).sum()
show.say(
    formulas.check(
        "Section 3",
        "The likelihood equation for κ in Owen's family",
        "We compared the whole left side with the numerical derivative of the profile "
        f"log-likelihood, for {SAMPLE} at β = 2.5 and κ = 0.3.",
        first + n * np.sum(omega**2 / x * np.log(x)) / np.sum(omega**2),
        derivative(lambda k: over_shapes(lambda shape: owen_loglik(shape, beta, k))[1], kappa),
        printed=r"\frac{n \sum_j \omega_j^2 X_j^{-1} \log X_j}{\sum_j \omega_j^2}",
        corrected=r"\frac{n \sum_j \omega_j^2 \log X_j}{\sum_j \omega_j^2}",
        corrected_value=first + n * np.sum(omega**2 * np.log(x)) / np.sum(omega**2),
        remark=f"Only the last term of the equation is shown. {OWEN} {COUPONS}",
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 3",
        "The likelihood equation for β in Owen's family",
        "We compared the whole left side with the numerical derivative of the profile "
        f"log-likelihood, for {SAMPLE} at β = 2.5 and κ = 0.3.",
        kappa * nu.sum() + n * np.sum(omega / x) / np.sum(omega**2),
        derivative(lambda b: over_shapes(lambda shape: owen_loglik(shape, b, kappa))[1], beta),
        printed=r"\frac{n \sum_j \omega_j X_j^{-1}}{\sum_j \omega_j^2}",
        corrected=r"\frac{n \sum_j \omega_j X_j^{-\kappa}}{\sum_j \omega_j^2}",
        corrected_value=kappa * nu.sum() + n * np.sum(omega / x**kappa) / np.sum(omega**2),
        remark=f"Only the last term of the equation is shown. {OWEN} {COUPONS}",
    )
)


# %% tags=["folded"]
def power_cdf(x):
    return stats.norm.cdf(((x / beta) ** kappa - (beta / x) ** kappa) / gamma)


show.say(
    formulas.check(
        "Equation (3.2)",
        "The distribution function of the power family",
        "In this family the ratio of the lifetime to its median, raised to the power 2κ, has a "
        "Birnbaum–Saunders distribution. We compared the formula with SciPy's distribution "
        "function for that variable at three points.",
        power_cdf(points),
        stats.fatiguelife.cdf((points / beta) ** (2 * kappa), gamma),
    )
)

# %% tags=["folded"]
z = stats.norm.ppf(0.9, scale=gamma / 2)
bracket = 1 + 2 * z**2 + 2 * z * np.sqrt(1 + z**2)
show.say(
    formulas.check(
        "Section 3",
        "The generator for the power family",
        "We applied the formula to the 0.9 quantile of Z, and compared the result with the 0.9 "
        "quantile found numerically from Equation (3.2), for γ = 0.7, β = 2.5 and κ = 0.3.",
        beta * bracket,
        optimize.brentq(lambda x: power_cdf(x) - 0.9, 1e-3, 1e3),
        printed=r"\beta\left(1 + 2Z^2 + 2Z\sqrt{1 + Z^2}\right)",
        corrected=r"\beta\left(1 + 2Z^2 + 2Z\sqrt{1 + Z^2}\right)^{1/(2\kappa)}",
        corrected_value=beta * bracket ** (1 / (2 * kappa)),
        remark="""
        Here β is the median, and Z is normal with mean 0 and standard deviation half the shape γ.
        The printed form does not contain the third parameter κ, and is right only for κ = 1/2, the
        ordinary Birnbaum–Saunders distribution. The paper reports no simulation with another κ.
        """,
    )
)


# %% tags=["folded"]
def power_loglik(gamma, beta, kappa):
    """The log-likelihood from SciPy's density, by a change of variable."""
    ratio = (x / beta) ** (2 * kappa)
    return np.sum(stats.fatiguelife.logpdf(ratio, gamma) + np.log(2 * kappa * ratio / x))


def omegas(beta, kappa):
    return (x / beta) ** kappa + (beta / x) ** kappa


def equation_3_3(term, gamma, beta, kappa):
    omega = omegas(beta, kappa)
    squares = np.sum(omega**2 - 4) / (2 * gamma**2)
    return n * np.log(kappa / gamma) - np.log(x).sum() + term(omega).sum() - squares


def change(function, *leading):
    """The change in a log-likelihood between two points, in which additive constants cancel."""
    return function(*leading, gamma, beta, kappa) - function(*leading, 1.3, 2.0, 0.8)


POWER = r"""
    Here $\omega_j = (X_j/\beta)^\kappa + (\beta/X_j)^\kappa$, for the n lifetimes $X_j$, the median
    β and the third parameter κ.
"""
DERIVED = r"""
    The likelihood equations (3.5) have a term in $1/\omega_j$, which is the derivative of the right
    form, and the Anderson–Darling, Cramér–von Mises and Kolmogorov–Smirnov statistics in Table 9
    are reproduced with the right likelihood. The logarithm is missing from both the log-likelihood
    and the profile log-likelihood, so the error may well be in the original.
"""
show.say(
    formulas.check(
        "Equation (3.3)",
        "The log-likelihood of the power family",
        f"For {SAMPLE}, we compared the formula's change between two sets of parameter values "
        "with the change in the log-likelihood from SciPy's density.",
        change(equation_3_3, lambda omega: omega),
        change(power_loglik),
        printed=r"\sum_{j=1}^n \omega_j",
        corrected=r"\sum_{j=1}^n \log \omega_j",
        corrected_value=change(equation_3_3, np.log),
        remark=f"Only the third term is shown. {POWER} {DERIVED}",
    )
)


# %% tags=["folded"]
def equation_3_4(beta, kappa):
    return np.sqrt(np.mean(omegas(beta, kappa) ** 2 - 4))


def power_profile(beta, kappa):
    return over_shapes(lambda shape: power_loglik(shape, beta, kappa))


show.say(
    formulas.check(
        "Equation (3.4)",
        "The estimator of the shape in the power family",
        f"We compared it with a numerical maximum of the likelihood over the shape, for {SAMPLE} "
        "and fixed values of the other two parameters.",
        equation_3_4(beta, kappa),
        power_profile(beta, kappa)[0],
    )
)


# %% tags=["folded"]
def average_profile(term, _, beta, kappa):
    return np.log(kappa / equation_3_4(beta, kappa)) + term(omegas(beta, kappa)).mean()


show.say(
    formulas.check(
        "Section 3",
        "The average profile log-likelihood of the power family",
        f"For {SAMPLE}, we compared the formula's change between two pairs of β and κ with the "
        "change in SciPy's log-likelihood, maximised numerically over the shape and divided by n.",
        change(average_profile, lambda omega: omega),
        change(lambda _, beta, kappa: power_profile(beta, kappa)[1] / n),
        printed=r"\log\frac{\kappa}{\gamma} + \frac1n \sum_{j=1}^n \omega_j",
        corrected=r"\log\frac{\kappa}{\gamma} + \frac1n \sum_{j=1}^n \log \omega_j",
        corrected_value=change(average_profile, np.log),
        remark=f"{POWER} The shape γ is the estimate from Equation (3.4). {DERIVED}",
    )
)

# %% tags=["folded"]
omega, nu = omegas(beta, kappa), (x / beta) ** kappa - (beta / x) ** kappa
square = equation_3_4(beta, kappa) ** 2
weights = omega - square / omega
show.say(
    formulas.check(
        "Equation (3.5)",
        "The likelihood equation for β in the power family",
        "We compared its left side, times a positive factor, with the numerical derivative of the "
        f"profile log-likelihood for {SAMPLE}.",
        kappa / (beta * square) * np.sum(weights * nu),
        derivative(lambda b: power_profile(b, kappa)[1], beta),
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Equation (3.5)",
        "The likelihood equation for κ in the power family",
        rf"""
        The right side minus the left, divided by $\kappa\hat\gamma^2$, should be the derivative of
        the profile log-likelihood. We compared it with the numerical derivative for {SAMPLE}, at
        β = 2.5 and κ = 0.3.
        """,
        (n * square - kappa * np.sum(weights * np.log(x / beta))) / (kappa * square),
        derivative(lambda k: power_profile(beta, k)[1], kappa),
        printed=r"""\kappa \sum_j \left(\omega_j - \frac{\hat\gamma^2}{\omega_j}\right)
        \log\frac{X_j}{\beta} = n\hat\gamma^2""",
        corrected=r"""\kappa \sum_j \left(\omega_j - \frac{\hat\gamma^2}{\omega_j}\right)
        \nu_j \log\frac{X_j}{\beta} = n\hat\gamma^2""",
        corrected_value=(n * square - kappa * np.sum(weights * nu * np.log(x / beta)))
        / (kappa * square),
        remark=rf"""
        {POWER} The missing factor is $\nu_j = (X_j/\beta)^\kappa - (\beta/X_j)^\kappa$, and
        $\hat\gamma$ is the estimated shape. Tables 9 and 10 fix κ in this family, so they do not
        need the equation.
        """,
    )
)

# %% [markdown]
# ## The classical and characteristic function statistics

# %% tags=["folded"]
show.say(
    formulas.unchecked(
        "Section 4",
        "The hypotheses, and the empirical distribution and characteristic functions",
        "These are definitions. In our copy the empirical distribution function at x counts the "
        "observations up to t, where x is meant.",
    )
)

# %% tags=["folded"]
u = fitted.cdf(x)
d_minus, d_plus = np.max(i / n - u), np.max(u - (i - 1) / n)
show.say(
    formulas.check(
        "Section 4",
        "The Kolmogorov–Smirnov statistic",
        f"We compared it with SciPy's statistic for {SAMPLE}.",
        max(d_plus, d_minus),
        stats.kstest(x, fitted.cdf).statistic,
    )
)

# %% tags=["folded"]
UNIFORM = r"""
    Here $\hat U_i$ is the fitted distribution function at the $i$th smallest of the n lifetimes.
"""
show.say(
    formulas.check(
        "Section 4",
        "The one-sided Kolmogorov–Smirnov statistics",
        f"We compared both with SciPy's one-sided statistics for {SAMPLE}, and give the one that "
        "differs more.",
        [d_plus, d_minus],
        [stats.kstest(x, fitted.cdf, alternative=side).statistic for side in ("greater", "less")],
        printed=r"""\begin{aligned} D^- &= \max_i \left[i/n - \hat U_i\right] \\
        D^+ &= \max_i \left[\hat U_i - (i - 1)/n\right] \end{aligned}""",
        corrected=r"""\begin{aligned} D^+ &= \max_i \left[i/n - \hat U_i\right] \\
        D^- &= \max_i \left[\hat U_i - (i - 1)/n\right] \end{aligned}""",
        corrected_value=[d_minus, d_plus],
        remark=f"""
        {UNIFORM} The two names are the reverse of the usual convention. The paper uses only the
        larger of the two values, so its results are not affected.
        """,
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 4",
        "The Cramér–von Mises statistic",
        f"We compared it with SciPy's statistic for {SAMPLE}.",
        1 / (12 * n) + np.sum((u - (2 * i - 1) / (2 * n)) ** 2),
        stats.cramervonmises(x, fitted.cdf).statistic,
    )
)

# %% tags=["folded"]
edges = [0, *u, 1]
show.say(
    formulas.check(
        "Section 4",
        "The Anderson–Darling statistic",
        f"For {SAMPLE}, we compared the whole statistic with the weighted integral that defines it.",
        -n - np.mean((2 * i - 1) * np.log(u) + (2 * (n - i) + 1 * np.log(1 - u))),
        n
        * sum(
            integral(lambda v, k=k: (k / n - v) ** 2 / (v * (1 - v)), edges[k], edges[k + 1])
            for k in range(n + 1)
        ),
        printed=r"\left(2(n - i) + 1 \log(1 - \hat U_i)\right)",
        corrected=r"\left(2(n - i) + 1\right) \log(1 - \hat U_i)",
        corrected_value=-n - np.mean((2 * i - 1) * np.log(u) + (2 * (n - i) + 1) * np.log(1 - u)),
        remark=f"""
        Only the second term of the sum is shown, in which a bracket closes too late. {UNIFORM} The
        values in Table 9 are reproduced with the right form.
        """,
    )
)

# %% tags=["folded"]
eta = 0.8
scores = stats.norm.ppf(u)
z = stats.zscore(scores, ddof=1)


def weighted_distance(power):
    def integrand(t):
        return abs(np.exp(1j * t * z).mean() - np.exp(-(t**2) / 2)) ** power * np.exp(-eta * t**2)

    return n * integrate.quad(integrand, -8, 8, points=[0], limit=200)[0]


closed_form = (
    np.sqrt(np.pi / eta) / n * np.exp(-(np.subtract.outer(z, z) ** 2) / (4 * eta)).sum()
    + n * np.sqrt(np.pi / (1 + eta))
    - 2 * np.sqrt(2 * np.pi / (1 + 2 * eta)) * np.exp(-(z**2) / (2 + 4 * eta)).sum()
)
show.say(
    formulas.check(
        "Section 4",
        "Meintanis's statistic as an integral",
        f"For {SAMPLE} and η = 0.8, we evaluated the integral numerically and compared it with the "
        "closed form to which the paper equates it.",
        weighted_distance(1),
        closed_form,
        printed=r"""n \int_{-\infty}^\infty \left\lvert \varphi_n(t) - e^{-t^2/2} \right\rvert
        e^{-\eta t^2}\,dt""",
        corrected=r"""n \int_{-\infty}^\infty \left\lvert \varphi_n(t) - e^{-t^2/2} \right\rvert^2
        e^{-\eta t^2}\,dt""",
        corrected_value=weighted_distance(2),
        remark=r"""
        Here $\varphi_n$ is the empirical characteristic function of the n lifetimes after they are
        transformed to normality and standardised, and η is a positive constant. The paper's closed
        form is that of the integral with the square, and no table gives values of this statistic.
        """,
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 4",
        "Meintanis's statistic in closed form",
        f"For {SAMPLE}, we compared it with a numerical integral of the weighted squared distance "
        "between the empirical and the standard normal characteristic functions.",
        closed_form,
        weighted_distance(2),
    )
)

# %% tags=["folded"]
show.say(
    formulas.unchecked(
        "Section 4",
        "The standardised normal scores",
        r"""
        The three steps define the scores $Y_j$, their mean and their variance. In our copy the last
        step subtracts an undefined Y, where the mean $\bar Y$ is meant.
        """,
    )
)

# %% [markdown]
# ## The entropy statistics

# %% tags=["folded"]
other = stats.logistic(scale=np.sqrt(3) / np.pi)  # It has mean 0 and variance 1.
grid = np.linspace(-30, 30, 6001)
f = other.pdf(grid)
entropy = -integrate.trapezoid(f * np.log(f), grid)
divergence = stats.entropy(f, stats.norm.pdf(grid))
show.say(
    formulas.check(
        "Section 5",
        "The entropy and the Kullback–Leibler divergence",
        "We integrated the entropy of a logistic density, and both forms of its divergence from a "
        "normal density, and compared them with SciPy's values.",
        [
            entropy,
            integrate.trapezoid(f * np.log(f / stats.norm.pdf(grid)), grid),
            -entropy - integrate.trapezoid(f * np.log(stats.norm.pdf(grid)), grid),
        ],
        [other.entropy(), divergence, divergence],
    )
)

# %% tags=["folded"]
larger, smaller = np.sqrt(x[-1] / beta_hat), np.sqrt(beta_hat / x[-1])
show.say(
    formulas.check(
        "Section 5, step 2",
        "The transformation to normal scores",
        f"For the largest value in {SAMPLE}, we compared the formula with the standard normal "
        "quantile of SciPy's fitted distribution function.",
        larger * smaller / gamma_hat,
        scores[-1],
        printed=r"\left[\sqrt{T_i/\hat\beta}\,\sqrt{\hat\beta/T_i}\right]/\hat\gamma",
        corrected=r"\left[\sqrt{T_i/\hat\beta} - \sqrt{\hat\beta/T_i}\right]/\hat\gamma",
        corrected_value=(larger - smaller) / gamma_hat,
        remark=r"""
        Here $T_i$ is a lifetime, and $\hat\beta$ and $\hat\gamma$ are the estimated median and
        shape. Equation (2.2) has the minus sign, and in our copy the next step also lacks three
        minus signs.
        """,
    )
)

# %% tags=["folded"]
centre = scores.mean()
show.say(
    formulas.check(
        "Section 5, step 3",
        "The standardisation of the normal scores",
        f"For the largest value in {SAMPLE}, we compared the formula with SciPy's standardised "
        "score, reading adjacent symbols as a product.",
        scores[-1] * centre / np.sqrt(np.sum((scores * centre) ** 2) / (n * 1)),
        z[-1],
        printed=r"""\begin{aligned} Z_i &= Y_i \bar Y / S, \\
        S^2 &= (n\;1)^{-1} \sum_i (Y_i \bar Y)^2 \end{aligned}""",
        corrected=r"""\begin{aligned} Z_i &= (Y_i - \bar Y)/S, \\
        S^2 &= (n - 1)^{-1} \sum_i (Y_i - \bar Y)^2 \end{aligned}""",
        corrected_value=(scores[-1] - centre) / np.sqrt(np.sum((scores - centre) ** 2) / (n - 1)),
        remark=r"""
        Here $Y_i$ are the n lifetimes transformed to normality, and $\bar Y$ is their mean. The same
        step in Section 4 has all three minus signs.
        """,
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 5",
        "The divergence from normality in terms of the entropy",
        "For a logistic density with mean 0 and variance 1, we compared both forms of the "
        "statistic T, and minus the logarithm of the statistic KL, with SciPy's divergence from "
        "the standard normal density.",
        [
            -other.entropy()
            - integrate.trapezoid(f * np.log(np.exp(-(grid**2) / 2) / np.sqrt(2 * np.pi)), grid),
            -other.entropy() + np.log(np.sqrt(2 * np.pi * np.e)),
            -np.log(np.exp(other.entropy()) / np.sqrt(2 * np.pi * np.e)),
        ],
        divergence,
    )
)

# %% tags=["folded"]
show.say(
    formulas.unchecked(
        "Section 5",
        "The five entropy test statistics",
        "Each is defined by putting an estimator of entropy into the statistic KL, which is the "
        "exponential of the entropy divided by its value for the standard normal distribution.",
    )
)


# %% tags=["folded"]
def ordered(index, values=z):
    """The order statistics, counted from 1, with the smallest and largest repeated."""
    return values[np.clip(index, 1, values.size) - 1]


def by_scipy(method):
    return stats.differential_entropy(z, window_length=m, method=method)


SCIPY = "We compared it with SciPy's estimate for 30 standardised scores and the window m = 3."
ORDERED = r"Here $Z_{(i)}$ are the n ordered standardised scores, and m is the window."
spacings = ordered(i + m) - ordered(i - m)
show.say(
    formulas.check(
        "Section 5",
        "Vasicek's estimator of entropy",
        SCIPY,
        np.mean(np.log(n / (2 * m) * spacings)),
        by_scipy("vasicek"),
    )
)

# %% tags=["folded"]
terms = (n + 1) / m * (z[m:] - z[:-m])
constant = np.sum(1 / np.arange(m, n + 1)) + np.log(m) - np.log(n + 1)
show.say(
    formulas.check(
        "Section 5",
        "Van Es's estimator of entropy",
        SCIPY.replace("compared it", "compared the whole estimator"),
        terms.mean() + constant,
        by_scipy("van es"),
        printed=r"\sum_{i=1}^{n-m} \left\{\frac{n + 1}{m}\left(Z_{(i+m)} - Z_{(i)}\right)\right\}",
        corrected=r"""\sum_{i=1}^{n-m}
        \log\left\{\frac{n + 1}{m}\left(Z_{(i+m)} - Z_{(i)}\right)\right\}""",
        corrected_value=np.log(terms).mean() + constant,
        remark=f"""
        Only the first sum is shown. {ORDERED} The critical values in Table 3 are reproduced with
        the logarithm, if the scores come from the true parameters and are not standardised.
        """,
    )
)

# %% tags=["folded"]
offsets = np.arange(-m, m + 1)
windows = ordered(i[:, None] + offsets)
deviations = windows - windows.sum(axis=1, keepdims=True) / (2 * m + 1)
show.say(
    formulas.check(
        "Section 5",
        "Correa's estimator of entropy",
        SCIPY,
        -np.mean(np.log(deviations @ offsets / (n * np.sum(deviations**2, axis=1)))),
        by_scipy("correa"),
    )
)


# %% tags=["folded"]
def ebrahimi(last):
    cases = [i <= m, (m + 1 <= i) & (i <= n - m), (n - m + 1 <= i) & (i <= last)]
    c = np.select(cases, [1 + (i - 1) / m, 2, 1 + (n - i) / m], default=np.nan)
    return np.mean(np.log(n / (c * m) * spacings))


show.say(
    formulas.check(
        "Section 5",
        "Ebrahimi's estimator of entropy",
        SCIPY.replace("compared it", "compared the whole estimator"),
        ebrahimi(2),
        by_scipy("ebrahimi"),
        printed=r"c_i = 1 + \frac{n - i}{m}, \quad n - m + 1 \le i \le 2",
        corrected=r"c_i = 1 + \frac{n - i}{m}, \quad n - m + 1 \le i \le n",
        corrected_value=ebrahimi(n),
        remark="""
        Only the last case of the weights is shown, for a sample of size n and the window m. As
        printed, the last m spacings have no weight defined. The critical values in Table 2 are
        reproduced with the right form, if the scores come from the true parameters and are not
        standardised.
        """,
    )
)


# %% tags=["folded"]
def kernel_density(values, h):
    return stats.norm.pdf(np.subtract.outer(values, values) / h).sum(axis=1) / (values.size * h)


show.say(
    formulas.check(
        "Section 5",
        "The kernel density estimate",
        "We compared it with SciPy's Gaussian kernel estimate, with the same bandwidth, at 30 "
        "standardised scores.",
        kernel_density(z, 0.4),
        stats.gaussian_kde(z, 0.4)(z),
    )
)

# %% tags=["folded"]
size = 1000
index = np.arange(1, size + 1)
regular = stats.norm.ppf((index - 0.5) / size, scale=1.7)
heights = kernel_density(regular, 1.06 * regular.std(ddof=1) * size**-0.2)
show.say(
    formulas.check(
        "Section 5",
        "Alizadeh Noughabi's estimator of entropy",
        "We applied it to 1,000 quantiles of a normal distribution at equally spaced "
        "probabilities, and required it to be within 1% of that distribution's entropy.",
        -np.mean(np.log((ordered(index + m, heights) + ordered(index - m, heights)) / 2)),
        stats.norm.entropy(scale=1.7),
        tolerance=0.01,  # The estimator is consistent, but not exact in a finite sample.
        remark="We used the usual bandwidth, and not the one in our copy. The critical values in "
        "Table 5 do not follow from this estimator.",
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 5",
        "The bandwidth of the kernel density estimate",
        "We compared the formula with the bandwidth that SciPy gives by Silverman's rule for 30 "
        "standardised scores, allowing for the rounding of 1.06.",
        1.06 * z.std(ddof=1) * n ** (1 / 5),
        np.sqrt(stats.gaussian_kde(z, "silverman").covariance.item()),
        tolerance=0.005 / 1.06,
        printed=r"h = 1.06\,s\,n^{1/5}",
        corrected=r"h = 1.06\,s\,n^{-1/5}",
        corrected_value=1.06 * z.std(ddof=1) * n ** (-1 / 5),
        remark="""
        Here s is the standard deviation of the n scores. The printed bandwidth grows with the
        sample, so the estimator of entropy would lack the consistency that the paper states.
        """,
    )
)

# %% [markdown]
# ## The estimators

# %% tags=["folded"]
mean, harmonic = x.mean(), 1 / np.mean(1 / x)


def equation_5_1(beta, power):
    w = np.mean(1 / (beta + x)) ** power
    return beta**2 - beta * (2 * harmonic + w) + harmonic * (mean + w)


OZONE = """
    The paper's two-parameter estimates for the ozone data are reproduced with the right form.
"""
show.say(
    formulas.check(
        "Section 5",
        "The function W in the likelihood equation for the median",
        f"For {SAMPLE}, we evaluated the left side of Equation (5.1) at a numerical maximum of "
        "SciPy's likelihood, where it should be zero.",
        equation_5_1(beta_hat, 1),
        0,
        printed=r"W(\beta) = \left[\frac1n \sum_{j=1}^n \frac{1}{\beta + X_j}\right]",
        corrected=r"W(\beta) = \left[\frac1n \sum_{j=1}^n \frac{1}{\beta + X_j}\right]^{-1}",
        corrected_value=equation_5_1(beta_hat, -1),
        remark=f"Here $X_j$ are the n lifetimes, and β is the median. {OZONE}",
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Equation (5.1)",
        "The likelihood equation for the median",
        f"We compared its root with a numerical maximum of SciPy's likelihood for {SAMPLE}.",
        optimize.brentq(equation_5_1, harmonic, mean, args=(-1,)),
        beta_hat,
        remark="We took W(β) to be the harmonic mean of the lifetimes after β is added to each, and not "
        "its reciprocal as in our copy.",
    )
)

# %% tags=["folded"]
MEANS = r"Here $\bar X$ and $\bar H$ are the arithmetic and harmonic means of the lifetimes."
show.say(
    formulas.check(
        "Section 5",
        "The maximum likelihood estimator of the shape",
        f"We compared the formula with a numerical maximum of SciPy's likelihood for {SAMPLE}.",
        np.sqrt(mean / beta_hat + beta_hat / mean - 2),
        gamma_hat,
        printed=r"\hat\gamma = \sqrt{\frac{\bar X}{\hat\beta} + \frac{\hat\beta}{\bar X} - 2}",
        corrected=r"\hat\gamma = \sqrt{\frac{\bar X}{\hat\beta} + \frac{\hat\beta}{\bar H} - 2}",
        corrected_value=np.sqrt(mean / beta_hat + beta_hat / harmonic - 2),
        remark=rf"""
        {MEANS} The estimated median is $\hat\beta$. Equation (3.4) gives the right form when
        κ = 1/2. {OZONE}
        """,
    )
)

# %% tags=["folded"]
mean, harmonic = life.mean(), 1 / integral(lambda t: life.pdf(t) / t, 0)
CONSISTENT = """
    We put in the arithmetic and harmonic means of SciPy's distribution with shape 0.7 and median
    2.5, for which a consistent estimator must return the true parameter.
"""
show.say(
    formulas.check(
        "Section 5",
        "The modified moment estimator of the median",
        CONSISTENT,
        np.sqrt(mean * harmonic),
        beta,
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 5",
        "The modified moment estimator of the shape",
        CONSISTENT,
        np.sqrt(mean * np.sqrt(mean / harmonic - 1)),
        gamma,
        printed=r"\hat\gamma = \sqrt{\bar X \sqrt{\bar X/\bar H - 1}}",
        corrected=r"\hat\gamma = \sqrt{2\left(\sqrt{\bar X/\bar H} - 1\right)}",
        corrected_value=np.sqrt(2 * (np.sqrt(mean / harmonic) - 1)),
        remark=f"""
        {MEANS} The printed form changes with the unit of time, which a shape cannot do. The paper reports results only for the
        maximum likelihood estimators. Our copy of Cysneiros et al. (2008) has the same wrong form,
        so it is probably in both originals.
        """,
    )
)

# %% tags=["folded"]
show.say(
    formulas.unchecked(
        "Sections 5 and 6.1",
        "The median-based estimator and the simulated critical value",
        "These are definitions. The first estimates β by the sample median, and the second is the "
        "500th smallest of 10,000 simulated statistics.",
    )
)

# %% [markdown]
# ## The alternatives in the study of power

# %% tags=["folded"]
t, alpha = np.array([0.3, 1.4, 3.2]), 1.8
DENSITY = "We compared it with SciPy's density at three points."
show.say(
    formulas.check(
        "Section 6.2",
        "The exponential density",
        DENSITY,
        alpha * np.exp(-alpha * t),
        stats.expon.pdf(t, scale=1 / alpha),
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 6.2",
        "The gamma density",
        "We compared the formula with SciPy's density at x = 3.2, for α = 1.8 and γ = 0.7.",
        3.2 ** (gamma - 1) * np.exp(-3.2) / special.gamma(alpha),
        stats.gamma.pdf(3.2, alpha),
        printed=r"x^{\gamma - 1} e^{-x}/\Gamma(\alpha)",
        corrected=r"x^{\alpha - 1} e^{-x}/\Gamma(\alpha)",
        corrected_value=3.2 ** (alpha - 1) * np.exp(-3.2) / special.gamma(alpha),
        remark="The shape of the gamma distribution is written as both γ and α. The formula is "
        "right if the two are taken to be the same.",
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 6.2",
        "The Weibull density",
        DENSITY,
        gamma * t ** (gamma - 1) * np.exp(-(t**gamma)),
        stats.weibull_min.pdf(t, gamma),
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 6.2",
        "The inverse Gaussian density",
        DENSITY,
        gamma * np.exp(-((t - gamma) ** 2) / (2 * t)) / np.sqrt(2 * np.pi * t**3),
        stats.invgauss.pdf(t, 1 / gamma, scale=gamma**2),
        remark="In the usual parameters, its mean is the paper's γ and its shape is γ².",
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 6.2",
        "The lognormal density",
        DENSITY,
        (gamma * t) ** -1 * (2 * np.pi) ** -0.5 * np.exp(-(np.log(t) ** 2) / (2 * gamma**2)),
        stats.lognorm.pdf(t, gamma),
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 6.2",
        "The shifted Pareto density",
        "We compared it with SciPy's Lomax density at three points.",
        gamma / (1 + t) ** (1 + gamma),
        stats.lomax.pdf(t, gamma),
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 6.2",
        "The half-normal density",
        DENSITY,
        np.sqrt(2 / np.pi) * np.exp(-(t**2) / 2),
        stats.halfnorm.pdf(t),
    )
)


# %% tags=["folded"]
def skewed(x):
    return stats.norm.pdf(a(x)) * stats.norm.cdf(2 * a(x)) * slope(x)


show.say(
    formulas.check(
        "Section 6.2",
        "The skew-normal Birnbaum–Saunders density",
        "We integrated the formula numerically, with shape 0.7, scale 2.5 and λ = 2.",
        integral(skewed, 0),
        1,
        printed=r"\phi(a(x))\,\Phi(\lambda\,a(x))\,A(x)",
        corrected=r"2\,\phi(a(x))\,\Phi(\lambda\,a(x))\,A(x)",
        corrected_value=integral(lambda x: 2 * skewed(x), 0),
        remark="""
        Here φ and Φ are the standard normal density and distribution function, λ controls the
        skewness, a is the Birnbaum–Saunders transformation to normality, and A is its derivative.
        """,
    )
)

# %% tags=["folded"]
formulas.save(notebook.root() / output)
