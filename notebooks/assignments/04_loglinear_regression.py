# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Assignment 4. How much stress can a weld bear?
#
# A maker of cranes wants to use a new welded joint. In service the joint will be loaded repeatedly
# at a known stress, and at most 10% of joints may crack before a target number of cycles. A test at
# that stress would take too long, so specimens were tested at four higher stresses. Each specimen
# was booked on a rig for a fixed number of cycles, and those that had not cracked by then are
# right-censored (engineers call them run-outs). The data are simulated.
#
# Use the log-linear Birnbaum–Saunders model of chapter 4, with one shape $\alpha$. Fatigue
# engineers take the median life $\beta$ to be a power of the stress, so that
#
# $$
# \log\beta = b_0 + b_1 x, \qquad x = \log\frac{\text{stress}}{\text{service stress}}.
# $$
#
# Logarithms are natural, and the parameters are $\theta = (\alpha, b_0, b_1)$, in that order.
#
# Chapter 4 asked for the lifetime at a given stress. The designer asks the opposite question: at
# what stress does the B10 life equal the target? That stress is the joint's *fatigue strength*. We
# call its value of $x$ the *margin*, and write it $\psi$. A positive margin means that the joint is
# stronger than it needs to be.
#
# **The joint is approved if the one-sided 95% profile likelihood lower confidence bound for the
# margin is above zero. Should it be approved?** The library fits the model, but it has no
# bounds for the margin, so you will build them with NumPy and SciPy.

# %% tags=["parameters"]
student = "example"
secret = "an example secret"

# %%
import numpy as np
import pandas as pd
from scipy import optimize, special

import fatiguelife as fl
from fatiguelife import course

# %% [markdown]
# ## The data
#
# The table `welds` has a row for each specimen. All lifetimes are in thousands of cycles.
#
# | Name | Meaning |
# | --- | --- |
# | `welds.stress` | The stress at which the specimen was tested, in megapascals (MPa) |
# | `welds.cycles` | When it cracked, or when its test stopped |
# | `welds.failed` | `True` if it cracked, and `False` if it was censored |
# | `welds.x` | The covariate $x$ |
# | `service_stress` | The stress in service, in MPa |
# | `target` | The life that 90% of joints must reach in service |

# %% tags=["lecturer"]
DROPPED = "The censored specimens have been dropped. Each contributes its probability of survival."
COUNTED = "The censored specimens have been counted as failures, but they had not cracked."


def library_fit(frame):
    return fl.regress("cycles ~ x", frame, failed="failed")


def library_margin(model, life):
    """The margin and its standard error, from the library's results for the B10 life."""

    def b10(at):
        return model.quantile(0.1, {"x": at}, method="transformed_wald")

    estimate = np.log(life / b10(0).estimate) / model.coef["x"]
    return estimate, np.log(b10(estimate).low / life) / special.ndtri(0.975) / model.coef["x"]


def library_root(model, life, at):
    """The margin is ψ exactly when the B10 life at x = ψ is the target."""
    test = model.test(quantile=(0.1, life), at={"x": at}, method="lr")
    return np.sign(library_margin(model, life)[0] - at) * np.sqrt(max(test.statistic, 0))


def wald_gap(life, model):
    estimate, error = library_margin(model, life)
    return estimate - special.ndtri(0.95) * error


rng = course.generator(secret, student, "04_loglinear_regression")
# The target is below the largest that the profile bound would approve, between that and the largest
# that the Wald bound would approve, or above both.
case = rng.choice(["below", "between", "above"], p=[0.42, 0.42, 0.16])
for _ in range(200):
    true = np.array([rng.uniform(0.3, 0.9), rng.uniform(6.5, 10), -rng.uniform(3, 6)])
    service_stress = int(rng.integers(60, 220))
    levels = np.round(service_stress * np.exp(np.linspace(0.25, rng.uniform(0.8, 1.1), 4)))
    stress = np.repeat(levels, rng.integers(6, 11, 4))
    covariate = np.log(stress / service_stress).round(4)
    medians = np.exp(true[1] + true[2] * covariate)
    lifetimes = np.round(medians * fl.BirnbaumSaunders(true[0]).sample(stress.size, rng=rng), 2)
    usual = np.exp(true[1] + true[2] * np.log(levels[1] / service_stress)) * rng.uniform(0.9, 1.7)
    stop = np.ceil(usual * rng.choice([0.7, 1, 1.4], stress.size))
    welds = pd.DataFrame(
        {
            "stress": stress,
            "cycles": np.minimum(lifetimes, stop),
            "failed": lifetimes <= stop,
            "x": covariate,
        }
    )
    frames = {"right": welds}
    frames[DROPPED] = frames["right"][welds.failed]
    frames[COUNTED] = frames["right"].assign(failed=True)
    if not 0.25 < 1 - welds.failed.mean() < 0.45 or frames[DROPPED].stress.nunique() < 3:
        continue
    fits = {name: library_fit(frame) for name, frame in frames.items()}
    if any(one.interval("x", 0.99999, method="wald").high > 0 for one in fits.values()):
        continue
    b10 = fits["right"].quantile(0.1, {"x": 0}, side="lower", method="profile")
    if wald_gap(1.03 * b10.low, fits["right"]) <= 0:
        continue
    by_wald = optimize.brentq(wald_gap, b10.low, b10.estimate, args=(fits["right"],), rtol=1e-4)
    start, end = {
        "below": (b10.low**2 / b10.estimate, b10.low),
        "between": (b10.low, by_wald),
        "above": (by_wald, b10.estimate),
    }[case]
    target = float(f"{start * (end / start) ** rng.uniform(0.25, 0.75):.3g}")
    estimate, error = library_margin(fits["right"], target)
    if library_root(fits["right"], target, estimate - 4 * error) > 2:
        break
else:
    raise RuntimeError("no suitable data were drawn")
course.hand_out(welds=welds, service_stress=service_stress, target=target)

# %% [markdown]
# ## Part 1. The fit and the margin
#
# Fit the model with `fl.regress`, as chapter 4 does, and report $\hat\theta$. The result has the
# attributes `alpha` and `coef`, and its `cov` is the matrix $V$, in the order of $\theta$.
#
# Then use equation (4.16) to write the margin as a function of $\theta$, and estimate it. (In that
# equation $\psi$ stands for the log of the quantile, and not for the margin.) As a check, the
# fitted B10 life at $x = \hat\psi$ should equal `target`.

# %% tags=["solution"]
model = fl.regress("cycles ~ x", welds, failed="failed")
theta_hat, V = np.array([model.alpha, *model.coef]), np.asarray(model.cov)
Z_P, Z_95 = special.ndtri(0.1), special.ndtri(0.95)


def offset(alpha):
    return 2 * np.arcsinh(alpha * Z_P / 2)


def margin(theta):
    """The solution ψ of log(target) = b0 + b1 ψ + offset(α)."""
    return (np.log(target) - offset(theta[0]) - theta[1]) / theta[2]


psi_hat = margin(theta_hat)
print(f"the estimated fatigue strength is {service_stress * np.exp(psi_hat):.4g} MPa")

# %%
course.record(estimates=theta_hat, margin=psi_hat)

# %% [markdown]
# ## Part 2. The Wald bound
#
# Derive the gradient of the margin, which is not that of equation (4.18), and compare it with
# numerical derivatives. Find the standard error of $\hat\psi$ by the delta method, equation (4.17).
# Then give the one-sided 95% Wald lower confidence bound, formed on the scale of $\psi$ itself.

# %% tags=["solution"]
gradient = -np.array([Z_P / np.sqrt(1 + (theta_hat[0] * Z_P / 2) ** 2), 1, psi_hat]) / theta_hat[2]
se = np.sqrt(gradient @ V @ gradient)
wald_bound = psi_hat - Z_95 * se

# %%
course.record(margin_se=se, wald_bound=wald_bound)

# %% [markdown]
# ## Part 3. The profile likelihood bound
#
# Here are the log-likelihood of equation (4.4), and a function that maximises over the nuisance
# parameters.


# %%
def loglik(theta):
    """The log-likelihood of the welds at θ = (α, b0, b1)."""
    half = (np.log(welds.cycles.to_numpy()) - theta[1] - theta[2] * welds.x.to_numpy()) / 2
    z, w = 2 / theta[0] * np.sinh(half), 2 / theta[0] * np.cosh(half)
    return np.where(welds.failed, np.log(w) - z**2 / 2, special.log_ndtr(-z)).sum()


def maximum(function, alpha, other):
    """The largest value of `function(alpha, other)` with α > 0, searching from the values given."""
    best = optimize.minimize(
        lambda point: -function(np.exp(point[0]), point[1]),
        [np.log(alpha), other],
        method="Nelder-Mead",
        options={"fatol": 1e-9},
    )
    return -best.fun


# %% [markdown]
# Reparametrise the model so that the margin is one of its parameters, as equation (4.22) does for a
# quantile. Write functions for the profile log-likelihood and for the signed likelihood root
# $r(\psi)$ of equation (4.21). As a check, $r$ should be 0 at $\hat\psi$, and roughly 1 at one
# standard error below it. Rounding can make $LR$ slightly negative at $\hat\psi$; if so, take it as 0.
#
# Give $r(0)$, and the one-sided 95% profile likelihood lower confidence bound for $\psi$, with the
# critical value from the standard normal distribution. The bound is within four standard errors of
# $\hat\psi$.


# %% tags=["solution"]
def profile_loglik(psi):
    def held(alpha, slope):
        intercept = np.log(target) - offset(alpha) - slope * psi
        return loglik([alpha, intercept, slope])

    return maximum(held, theta_hat[0], theta_hat[2])


def signed_root(psi):
    lr = 2 * (loglik(theta_hat) - profile_loglik(psi))
    return np.sign(psi_hat - psi) * np.sqrt(max(lr, 0))


root_at_zero = signed_root(0)
profile_bound = optimize.brentq(lambda psi: signed_root(psi) - Z_95, psi_hat - 4 * se, psi_hat)

# %%
course.record(root_at_zero=root_at_zero, profile_bound=profile_bound)

# %% [markdown]
# ## The decision
#
# Apply the rule at the top of this assignment, and answer `"approve"` or `"do not approve"`.

# %% tags=["solution"]
decision = "approve" if profile_bound > 0 else "do not approve"
strength = service_stress * np.exp(profile_bound)
print(f"with 95% confidence, the strength is at least {strength:.4g} MPa")

# %%
course.record(decision=decision)

# %% [markdown]
# Justify your decision to the designer in a few sentences. Say whether the Wald bound would have
# led to the same decision, why the rule names the profile likelihood bound, and what neither bound
# allows for. The lecturer reads this part, which is outside the 20 marks.

# %% [markdown] tags=["solution"]
# The estimated margin is positive, but it comes from a few dozen specimens, all tested above the
# service stress. The rule asks whether a margin of zero can be ruled out, which is so exactly when
# $r(0)$ exceeds 1.645. If it cannot be, we have not shown that the joint is too weak, only that
# this test is too small to show that it is strong enough.
#
# The margin is a ratio of estimates, so its distribution is skewed. The Wald bound ignores that and
# depends on the scale. Here it is the higher of the two, so it approves every joint that the profile
# bound approves, and also those for which zero lies between the bounds. The profile bound follows
# the likelihood, and gives the same decision whether we ask about the stress at the target life or
# about the life at the service stress.
#
# Both bounds assume that the line stays straight down to the service stress and that the shape is
# the same at every stress. Neither assumption can be checked below the lowest stress of the test.


# %% tags=["lecturer"]
def library_answers(model):
    """The key inverts the library's results for the B10 life, and never profiles the margin."""
    estimate, error = library_margin(model, target)

    def profile(level):
        def gap(at):
            return library_root(model, target, at) - special.ndtri(level)

        return optimize.brentq(gap, estimate - 20 * error, estimate, xtol=1e-6)

    return {
        "estimates": [model.alpha, *model.coef],
        "margin": estimate,
        "margin_se": error,
        "wald_bound": wald_gap(target, model),
        "root_at_zero": library_root(model, target, 0),
        "profile_bound": profile(0.95),
        "two_sided": profile(0.975),
    }


found = {name: library_answers(one) for name, one in fits.items()}
right, model = found.pop("right"), fits["right"]
ONE_SIDED = "The bound is one-sided, so the whole 5% belongs in one tail."


def answer(name, meaning, marks, others=None, **allowances):
    mistakes = {why: one[name] for why, one in found.items()} | (others or {})
    return course.Answer(meaning, right[name], marks=marks, mistakes=mistakes, **allowances)


course.key(
    estimates=answer("estimates", "the estimates of α, b0 and b1", 2),
    margin=answer(
        "margin",
        "the estimate of the margin",
        2,
        {
            "This makes the median equal to the target, and not the B10 life.": (
                np.log(target) - model.coef.iloc[0]
            )
            / model.coef["x"]
        },
        tolerance=2e-4,
    ),
    margin_se=answer(
        "margin_se",
        "the standard error of the estimated margin",
        3,
        {
            "This is the standard error of a log lifetime. Differentiate the margin.": right[
                "margin_se"
            ]
            * abs(model.coef["x"])
        },
    ),
    wald_bound=answer(
        "wald_bound",
        "the Wald lower confidence bound for the margin",
        2,
        {ONE_SIDED: right["margin"] - special.ndtri(0.975) * right["margin_se"]},
        tolerance=2e-4,
    ),
    root_at_zero=answer(
        "root_at_zero",
        "the signed likelihood root at a margin of zero",
        4,
        {"This is the likelihood ratio statistic, and not its root.": right["root_at_zero"] ** 2},
        tolerance=0.002,
    ),
    profile_bound=answer(
        "profile_bound",
        "the profile likelihood lower confidence bound for the margin",
        4,
        {ONE_SIDED: right["two_sided"], "That is the Wald bound.": right["wald_bound"]},
        tolerance=3e-4,
    ),
    decision=course.Answer(
        "the decision about the joint",
        "approve" if right["profile_bound"] > 0 else "do not approve",
        choices=["approve", "do not approve"],
        marks=3,
    ),
)
