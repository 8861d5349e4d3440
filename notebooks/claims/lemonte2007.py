# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Claims: lemonte2007
#
# What Lemonte, Cribari-Neto & Vasconcellos (2007) claim in the two pages that we have. Their formulas for the bias
# and for the Bartlett constant are not on those pages, so we judge the methods as
# [we derive them](../01_bias_and_bartlett.ipynb), in simulations of our own design.
# Each claim is in our words. [The audit](../07_audit.ipynb#how-a-claim-is-judged) says how it is judged; a figure after
# ± is a Monte Carlo standard error.

# %% tags=["folded"]
import numpy as np
from scipy import integrate

from fatiguelife import notebook
from fatiguelife.audit import Claims, average
from fatiguelife.notebook import show

# %% tags=["parameters", "folded"]
output = "scratch/lemonte2007.json"

# %% tags=["folded"]
notebook.check_parameters()
claims = Claims("lemonte2007")
study = notebook.results("small_samples").query("n == 10")


def percent(**where):
    return average(study, parameter="alpha", **where).scaled(100)


def size_of(estimate):
    return estimate.scaled(np.sign(estimate.value))


# %% [markdown]
# ## The claims

# %% tags=["folded"]
bias = {
    (name, method): average(study, measure="relative bias", parameter=name, method=method).scaled(
        100
    )
    for name in ("alpha", "beta")
    for method in ("ml", "cox_snell")
}
show.say(
    claims.judge(
        "bias",
        "Abstract",
        "Removing the second-order bias gives nearly unbiased estimators.",
        f"""
        With ten lives, averaged over four shapes from 0.1 to 2, the relative bias (%) of α falls from {bias["alpha", "ml"]} to
        {bias["alpha", "cox_snell"]}, and that of β from {bias["beta", "ml"]} to {bias["beta", "cox_snell"]}. At α = 2, β keeps {average(study, measure="relative bias", parameter="beta", method="cox_snell", alpha=2).scaled(100)}.
        """,
        [
            size_of(bias[k, "ml"]).scaled(0.75).minus(size_of(bias[k, "cox_snell"])).exceeds(0)
            for k in ("alpha", "beta")
        ],
    )
)

# %% tags=["folded"]
ng = percent(measure="relative bias", method="ng", alpha=0.1)
show.say(
    claims.judge(
        "ng",
        "Section 1",
        "The correction of Ng, Kundu and Balakrishnan is not sure to remove the second-order bias.",
        f"""
        It overshoots. With ten lives and α = 0.1 its relative bias for α is {ng}%, where the analytic correction
        leaves {percent(measure="relative bias", method="cox_snell", alpha=0.1)}%.
        """,
        [ng.exceeds(0)],
    )
)

# %% tags=["folded"]
plain, corrected = (percent(measure="size", method=method) for method in ("lr", "bartlett"))
show.say(
    claims.judge(
        "bartlett",
        "Abstract",
        "Its premise: a Bartlett correction can improve the likelihood ratio test in small samples.",
        f"""
        With ten lives, over the same shapes, a 5% test of α has size {plain}%, and {corrected}% with Lawley's
        constant.
        """,
        [plain.minus(corrected).exceeds(0), corrected.exceeds(2.5)],
    )
)

# %% tags=["folded"]
quoted = notebook.verdicts("cysneiros2008").rows(quantity="Bartlett constant")
show.say(
    claims.judge(
        "constant",
        "Abstract and Section 1",
        "The Bartlett correction that the paper derives gives a better test.",
        f"""
        We have not seen its formula. A later paper quotes six constants, two of them as its own corrections of
        this paper's, and {sum(quoted.verdict != "reproduced")} of the six differ from Lawley's. But that is at second hand.
        """,
        [],
    )
)

# %% tags=["folded"]
corrections = ["cox_snell", "ng", "bootstrap", "nonparametric_bootstrap", "jackknife"]
left = [percent(measure="relative bias", method=method).value for method in corrections]
show.say(
    claims.judge(
        "ranking",
        "Abstract",
        "The paper's simulations favour three bias-adjusted estimators.",
        f"""
        Our pages do not say which three. In our simulation the {len(corrections)} corrections leave relative biases for α of
        {min(left):.0f}% to {max(left):.0f}%, from {bias["alpha", "ml"].value:.0f}%.
        """,
        [],
    )
)


# %% tags=["folded"]
def as_printed(a):
    return 4 * a * (11 * a**2 + 6) / (5 * a**2 + 4) ** 1.5, 3 + 6 * a**2 * (93 * a**2 + 40) / (
        5 * a**2 + 4
    ) ** 2


def by_quadrature(alpha):
    def mean_of(function):
        def integrand(z):
            return function(np.exp(2 * np.arcsinh(alpha * z / 2))) * np.exp(-z * z / 2)

        return integrate.quad(integrand, -20, 20, epsabs=1e-13)[0] / np.sqrt(2 * np.pi)

    mean = mean_of(lambda t: t)
    second, third, fourth = (mean_of(lambda t, k=k: (t - mean) ** k) for k in (2, 3, 4))
    return third / second**1.5, fourth / second**2


show.say(
    claims.judge(
        "moments",
        "Section 2",
        "Its formulas for the skewness and the kurtosis, offered as corrections of Johnson et al. (1995), are right.",
        f"""
        Quadrature agrees with both to eight digits at α = 0.1, 0.5, 1 and 2. At α = 0.5 they are {as_printed(0.5)[0]:.4f}
        and {as_printed(0.5)[1]:.4f}. We have not seen the formulas of Johnson et al.
        """,
        [np.allclose(as_printed(a), by_quadrature(a), rtol=1e-8, atol=0) for a in (0.1, 0.5, 1, 2)],
    )
)


# %% tags=["folded"]
claims.save(notebook.root() / output)
