# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Formulas of Lemonte, Cribari-Neto and Vasconcellos (2007)
#
# We have only the first two pages of this paper, which give the distribution and its moments but
# not the formulas for the bias or for the Bartlett constant. Each formula on those pages is coded
# as our machine-converted copy has it, and compared with SciPy's Birnbaum–Saunders distribution or
# with numerical integration. The shape is $\alpha$ and the median is $\beta$.

# %% tags=["folded"]
import numpy as np
from scipy import integrate, stats

from fatiguelife import notebook
from fatiguelife.audit import Formulas
from fatiguelife.notebook import show

# %% tags=["parameters", "folded"]
output = "scratch/lemonte2007_formulas.csv"

# %% tags=["folded"]
notebook.check_parameters()
formulas = Formulas("lemonte2007")
alpha, beta = np.array([[0.3], [0.7], [1.6]]), 2.5
life = stats.fatiguelife(alpha, scale=beta)
t = np.array([0.9, 2.0, 3.1, 7.0])
grid = beta * np.exp(np.linspace(-8, 8, 4001))
AT = "at α = 0.3, 0.7 and 1.6, with β = 2.5"


def expected(values):
    """The expectation, for each shape, of a function of the lifetime given on the grid."""
    return integrate.trapezoid(values * life.pdf(grid) * grid, np.log(grid))[:, None]


def central(values, order):
    return expected((values - expected(values)) ** order)


def cdf(t, alpha, beta):
    return stats.norm.cdf((np.sqrt(t / beta) - np.sqrt(beta / t)) / alpha)


# %% [markdown]
# ## The formulas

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
levels = np.array([0.01, 0.2, 0.7, 0.99])
show.say(
    formulas.check(
        "Section 1",
        "The normal limit for small α",
        """
        At α = 10⁻⁸ we compared four of SciPy's quantiles, less β and divided by αβ, with those of
        the standard normal distribution.
        """,
        stats.norm.ppf(levels),
        (stats.fatiguelife.ppf(levels, 1e-8, scale=beta) - beta) / (1e-8 * beta),
        remark="The paper says only that the variance tends to zero. To first order it is (αβ)².",
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 1",
        "The distribution of T/β",
        f"""
        For a lifetime T, we compared the distribution function with shape α and scale 1 with
        SciPy's probability that T/β ≤ t, {AT}.
        """,
        cdf(t, alpha, 1),
        life.cdf(beta * t),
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
        "Sections 1 and 2",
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
powers = (beta / t) ** 0.5 + (beta / t) ** 1.5
kernel = np.exp(-(t / beta + beta / t - 2) / (2 * alpha**2))
show.say(
    formulas.check(
        "Equation (2)",
        "The density",
        f"We compared it with SciPy's density {AT}.",
        powers * kernel / (2 * alpha * beta * np.sqrt(2 * np.pi)),
        life.pdf(t),
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 2",
        "The mean and variance",
        f"We compared both with numerical integration {AT}.",
        [beta * (1 + alpha**2 / 2), (alpha * beta) ** 2 * (1 + 5 / 4 * alpha**2)],
        [expected(grid), central(grid, 2)],
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 2",
        "The skewness",
        f"We compared it with numerical integration {AT}.",
        4 * alpha * (11 * alpha**2 + 6) / (5 * alpha**2 + 4) ** 1.5,
        central(grid, 3) / central(grid, 2) ** 1.5,
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 2",
        "The kurtosis",
        f"We compared it with numerical integration {AT}.",
        3 + 6 * alpha**2 * (93 * alpha**2 + 40) / (5 * alpha**2 + 4) ** 2,
        central(grid, 4) / central(grid, 2) ** 2,
    )
)

# %% tags=["folded"]
show.say(
    formulas.check(
        "Section 2",
        "The mean and variance of the reciprocal",
        f"We compared both with numerical integration {AT}.",
        [(1 + alpha**2 / 2) / beta, alpha**2 / beta**2 * (1 + 5 / 4 * alpha**2)],
        [expected(1 / grid), central(1 / grid, 2)],
    )
)

# %% tags=["folded"]
formulas.save(notebook.root() / output)
