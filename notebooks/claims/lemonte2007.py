# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Claims of Lemonte, Cribari-Neto and Vasconcellos (2007)
#
# We have only the first two pages of this paper. They contain none of its tables, so it has no rows
# in the ledger of printed numbers, and they do not give its formulas for the bias or for the
# Bartlett constant. We therefore judge the methods as
# [we derive them](../01_bias_and_bartlett.ipynb), in
# [simulations of our own design](../simulations/small_samples.ipynb). The shape is $\alpha$ and the
# median is $\beta$.
#
# The claims are paraphrased, and each is
# [judged by a fixed rule](../07_audit.ipynb#how-a-claim-is-judged). A figure after ± is a Monte
# Carlo standard error.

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
        For n = 10, averaged over four shapes from 0.1 to 2, the correction changes the relative
        bias of the estimator of α from {bias["alpha", "ml"]}% to {bias["alpha", "cox_snell"]}%, and
        that of β from {bias["beta", "ml"]}% to {bias["beta", "cox_snell"]}%. At α = 2, the
        corrected estimator of β still has a relative bias of
        {average(study, measure="relative bias", parameter="beta", method="cox_snell", alpha=2).scaled(100)}%.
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
        "The bias correction of Ng, Kundu and Balakrishnan (2003) is not guaranteed to remove "
        "the second-order bias.",
        f"""
        It overcorrects. For n = 10 and α = 0.1, its estimator of α has a relative bias of {ng}%,
        compared with {percent(measure="relative bias", method="cox_snell", alpha=0.1)}% for the
        analytic (Cox–Snell) correction.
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
        "A Bartlett correction can improve the likelihood ratio test in small samples.",
        f"""
        We judge this premise with the constant from Lawley's general formula, and not with the
        paper's own. For n = 10, averaged over four shapes from 0.1 to 2, the 5% test of α has a
        size of {plain}% without the correction and {corrected}% with it.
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
        Its formula is not in the pages that we have. Cysneiros, Cribari-Neto and Araújo (2008)
        quote six of its constants, two of them with corrections of their own, and
        {sum(quoted.verdict != "reproduced")} of the 6 differ from the values of Lawley's formula.
        That is second-hand evidence, so we give no verdict.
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
        The pages that we have do not say which three. In our simulation with n = 10, the
        {len(corrections)} corrections that we tried leave the estimator of α with relative biases
        from {min(left):.0f}% to {max(left):.0f}%, compared with {bias["alpha", "ml"].value:.0f}%
        for maximum likelihood. Each figure is an average over the simulated shapes.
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
        "The paper's formulas for the skewness and kurtosis, offered as corrections of those in "
        "Johnson et al. (1995), are right.",
        f"""
        Numerical integration agrees with both formulas to eight digits at α = 0.1, 0.5, 1 and 2. At
        α = 0.5 the skewness is {as_printed(0.5)[0]:.4f} and the kurtosis is
        {as_printed(0.5)[1]:.4f}. We have not seen the formulas of Johnson et al.
        """,
        [np.allclose(as_printed(a), by_quadrature(a), rtol=1e-8, atol=0) for a in (0.1, 0.5, 1, 2)],
    )
)


# %% tags=["folded"]
claims.save(notebook.root() / output)
