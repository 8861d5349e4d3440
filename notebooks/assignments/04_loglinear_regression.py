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
# margin is above zero. Should it be approved?** Build each step yourself with NumPy and SciPy. You
# may use the library to check your work.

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
# | `welds.stop` | When its test was booked to stop, whether or not it lasted so long |
# | `service_stress` | The stress in service, in MPa |
# | `target` | The life that 90% of joints must reach in service |
# | `guess` | The designer's guess at $\theta$, from an older joint |

# %% tags=["lecturer"]
DROPPED = "The censored specimens have been dropped. Each contributes its probability of survival."
COUNTED = "The censored specimens have been counted as failures, but they had not cracked."


def library_fit(frame):
    return fl.regress("cycles ~ x", frame, failed="failed", end="stop")


rng = course.generator(secret, student, "04_loglinear_regression")
for _ in range(200):
    true = np.array([rng.uniform(0.3, 0.9), rng.uniform(6.5, 10), -rng.uniform(3, 6)])
    service_stress = int(rng.integers(60, 220))
    levels = np.round(service_stress * np.exp(np.linspace(0.25, rng.uniform(0.8, 1.1), 4)))
    stress = np.repeat(levels, rng.integers(9, 16, 4))
    covariate = np.log(stress / service_stress)
    medians = np.exp(true[1] + true[2] * covariate)
    lifetimes = np.round(medians * fl.BirnbaumSaunders(true[0]).sample(stress.size, rng=rng), 2)
    usual = np.exp(true[1] + true[2] * np.log(levels[1] / service_stress)) * rng.uniform(0.9, 1.7)
    stop = np.ceil(usual * rng.choice([0.7, 1, 1.4], stress.size))
    welds = pd.DataFrame(
        {
            "stress": stress,
            "cycles": np.minimum(lifetimes, stop),
            "failed": lifetimes <= stop,
            "stop": stop,
        }
    )
    frames = {"right": welds.assign(x=covariate)}
    frames[DROPPED] = frames["right"][welds.failed]
    frames[COUNTED] = frames["right"].assign(failed=True)
    if not 0.25 < 1 - welds.failed.mean() < 0.45 or frames[DROPPED].stress.nunique() < 3:
        continue
    fits = {name: library_fit(frame) for name, frame in frames.items()}
    if any(one.interval("x", 0.99999, method="wald").high > 0 for one in fits.values()):
        continue
    # The estimate meets the target, by a number of standard errors that may or may not be enough.
    b10 = fits["right"].quantile(0.1, {"x": 0}, method="transformed_wald")
    target = float(f"{b10.estimate * (b10.low / b10.estimate) ** rng.uniform(0.3, 1.5):.2g}")
    evidence = fits["right"].test(quantile=(0.1, target), at={"x": 0}, method="lr")
    if target < 0.95 * b10.estimate and abs(np.sqrt(evidence.statistic) - 1.645) > 0.15:
        break
else:
    raise RuntimeError("no suitable data were drawn")
guess = np.round(true * [1.2, 0.97, 0.95], 2)
course.hand_out(welds=welds, service_stress=service_stress, target=target, guess=guess)

# %% [markdown]
# ## Part 1. The log-likelihood and the score
#
# Write functions for the log-likelihood, the score and the observed information. Evaluate the first
# two at `guess`. Use the log-likelihood exactly as in equation (4.4), which is for the log
# lifetimes and leaves out the constants.

# %% tags=["solution"]
x = np.log(welds.stress.to_numpy() / service_stress)
design = np.column_stack([np.ones(x.size), x])
y, failed = np.log(welds.cycles.to_numpy()), welds.failed.to_numpy()


def z_and_w(theta, y):
    half = (y - design @ theta[1:]) / 2
    return 2 / theta[0] * np.sinh(half), 2 / theta[0] * np.cosh(half)


def loglik(theta, y, failed):
    z, w = z_and_w(theta, y)
    return np.where(failed, np.log(w) - z**2 / 2, special.log_ndtr(-z)).sum()


def derivatives(theta, y, failed):
    """The score and the observed information, from equations (4.6) to (4.11)."""
    alpha, (z, w) = theta[0], z_and_w(theta, y)
    h = np.exp(-(z**2) / 2 - special.log_ndtr(-z)) / np.sqrt(2 * np.pi)
    dh = h * (h - z)
    u_a = np.where(failed, z**2 - 1, z * h) / alpha
    u_g = np.where(failed, z * w - z / w, w * h) / 2
    j_aa = np.where(failed, 3 * z**2 - 1, z * (2 * h + z * dh)) / alpha**2
    j_ag = np.where(failed, z * w, w * (h + z * dh) / 2) / alpha
    j_gg = np.where(failed, w**2 + z**2 - 1 + z**2 / w**2, z * h + w**2 * dh) / 4
    information = np.empty((3, 3))
    information[0, 0] = j_aa.sum()
    information[0, 1:] = information[1:, 0] = j_ag @ design
    information[1:, 1:] = design.T * j_gg @ design
    return np.append(u_a.sum(), u_g @ design), information


loglik_at_guess, score_at_guess = loglik(guess, y, failed), derivatives(guess, y, failed)[0]

# %%
course.record(loglik_at_guess=loglik_at_guess, score_at_guess=score_at_guess)

# %% [markdown]
# ## Part 2. The fit
#
# Find the maximum likelihood estimates by Newton's method, starting from least squares as chapter 4
# does. Give their standard errors, from the observed information.


# %% tags=["solution"]
def fit(y, failed):
    """The estimate, and the inverse of the observed information there."""
    b = np.linalg.lstsq(design, y)[0]
    theta = np.append(np.sqrt(np.mean(4 * np.sinh((y - design @ b) / 2) ** 2)), b)
    for _ in range(100):
        score, information = derivatives(theta, y, failed)
        step = np.linalg.solve(information, score)
        if np.abs(step).max() < 1e-6:
            return theta + step, np.linalg.inv(information)
        step *= np.sign(score @ step)  # uphill
        least = loglik(theta, y, failed) - 1e-9
        while theta[0] + step[0] <= 0 or loglik(theta + step, y, failed) < least:
            step /= 2
        theta = theta + step
    raise RuntimeError("Newton's method did not converge")


theta_hat, V = fit(y, failed)
standard_errors = np.sqrt(np.diag(V))

# %%
course.record(estimates=theta_hat, standard_errors=standard_errors)

# %% [markdown]
# ## Part 3. The margin and its Wald bound
#
# Use equation (4.16) to write the margin $\psi$ as a function of $\theta$, and estimate it. Derive
# its gradient, which is not that of equation (4.18), and find its standard error by the delta
# method. Then give the one-sided 95% Wald lower confidence bound for $\psi$, formed on the scale of
# $\psi$ itself.

# %% tags=["solution"]
Z_P, Z_95 = special.ndtri(0.1), special.ndtri(0.95)


def offset(alpha):
    return 2 * np.arcsinh(alpha * Z_P / 2)


def margin(theta):
    """The solution ψ of log(target) = b0 + b1 ψ + offset(α)."""
    return (np.log(target) - offset(theta[0]) - theta[1]) / theta[2]


psi_hat = margin(theta_hat)
gradient = -np.array([Z_P / np.sqrt(1 + (theta_hat[0] * Z_P / 2) ** 2), 1, psi_hat]) / theta_hat[2]
se = np.sqrt(gradient @ V @ gradient)
wald_bound = psi_hat - Z_95 * se
print(f"the estimated fatigue strength is {service_stress * np.exp(psi_hat):.4g} MPa")

# %%
course.record(margin=psi_hat, margin_se=se, wald_bound=wald_bound)

# %% [markdown]
# ## Part 4. The profile likelihood bound
#
# Reparametrise the model so that $\psi$ is one of its parameters, and write a function for the
# signed likelihood root $r(\psi)$, with the sign of equation (4.21). Give $r(0)$, and the one-sided
# 95% profile likelihood lower confidence bound for $\psi$. Take the critical value from the standard
# normal distribution.


# %% tags=["solution"]
def signed_root(psi):
    def minus_loglik(nuisance):
        alpha, slope = np.exp(nuisance[0]), nuisance[1]
        intercept = np.log(target) - offset(alpha) - slope * psi
        return -loglik(np.array([alpha, intercept, slope]), y, failed)

    first = [np.log(theta_hat[0]), theta_hat[2]]
    best = optimize.minimize(minus_loglik, first, method="Nelder-Mead", options={"fatol": 1e-9})
    return np.sign(psi_hat - psi) * np.sqrt(max(2 * (loglik(theta_hat, y, failed) + best.fun), 0))


far = psi_hat - se
while signed_root(far) < Z_95:
    far -= se
profile_bound = optimize.brentq(lambda psi: signed_root(psi) - Z_95, far, far + se, xtol=1e-7)
root_at_zero = signed_root(0)

# %%
course.record(root_at_zero=root_at_zero, profile_bound=profile_bound)

# %% [markdown]
# ## Part 5. The percentile bootstrap bound
#
# Simulate the whole test 999 times from your fit, with the same stresses and the same bookings,
# and estimate the margin from each resample. Give the mean number of censored specimens in a
# resample, which is a check on your simulation. Then give the one-sided 95% percentile lower
# confidence bound, which is the 50th smallest of the estimates. Use any seed, since the marking
# allows for Monte Carlo error. If a resample has no estimate, which is very unlikely, draw another.

# %% tags=["solution"]
rng, log_stop = np.random.default_rng(4), np.log(welds.stop.to_numpy())
normal = rng.standard_normal((999, x.size))
log_lifetimes = design @ theta_hat[1:] + 2 * np.arcsinh(theta_hat[0] * normal / 2)
margins = [margin(fit(np.minimum(one, log_stop), one <= log_stop)[0]) for one in log_lifetimes]
mean_censored = (log_lifetimes > log_stop).sum(axis=1).mean()
bootstrap_bound = np.sort(margins)[49]

# %%
course.record(mean_censored=mean_censored, bootstrap_bound=bootstrap_bound)

# %% [markdown]
# ## Part 6. The decision
#
# Apply the rule at the top of this assignment, and answer `"approve"` or `"do not approve"`.

# %% tags=["solution"]
decision = "approve" if profile_bound > 0 else "do not approve"
print(
    f"with 95% confidence, the strength is at least {service_stress * np.exp(profile_bound):.4g} MPa"
)

# %%
course.record(decision=decision)

# %% [markdown]
# Justify your decision to the designer in a few sentences. Say why the estimate alone does not
# settle it, why the rule names the profile likelihood bound, why the censored specimens can be
# neither dropped nor counted as failures, and what none of your bounds allows for. The lecturer
# reads this part, which is outside the 20 marks.

# %% [markdown] tags=["solution"]
# The estimated margin is positive, but it comes from a few dozen specimens, all tested above the
# service stress. The rule asks whether a margin of zero can be ruled out, which is so exactly when
# $r(0)$ exceeds 1.645. If it cannot be, we have not shown that the joint is too weak, only that
# this test is too small to show that it is strong enough.
#
# The margin is a ratio of estimates, so its distribution is skewed. The Wald bound ignores that and
# depends on the scale, and the percentile bound repeats any bias of the estimate. The profile bound
# follows the likelihood, and gives the same decision whether we ask about the stress at the target
# life or about the life at the service stress.
#
# The censored specimens are the longest-lived, and most of them are at the lower stresses. Dropping
# them, or counting them as failures, pulls that end of the line down, and so tends to understate
# the life in service. Finally, every bound assumes that the line stays straight down to the service
# stress and that the shape is the same at every stress. Both assumptions should be tested, and
# neither can be checked below the lowest stress of the test.


# %% tags=["lecturer"]
def library_loglik(theta, frame):
    """Equation (4.4), from the library's distribution of the lifetime over its median."""
    ratio = frame.cycles.to_numpy() / np.exp(theta[1] + theta[2] * frame.x.to_numpy())
    unit = fl.BirnbaumSaunders(theta[0])
    cracked = unit.logpdf(ratio) + np.log(ratio * np.sqrt(8 * np.pi))
    return np.where(frame.failed, cracked, unit.logsf(ratio)).sum()


def library_answers(model, frame):
    """The margin is ψ exactly when the B10 life at x = ψ is the target, so we invert the library's
    results for that life."""

    def life(at):
        return model.quantile(0.1, {"x": at}, method="transformed_wald")

    def root(at):
        test = model.test(quantile=(0.1, target), at={"x": at}, method="lr")
        return np.sign(estimate - at) * np.sqrt(max(test.statistic, 0))

    def profile(critical):
        bracket = estimate - 20 * error, estimate
        return optimize.brentq(lambda at: root(at) - critical, *bracket, xtol=1e-6)

    slope = model.coef["x"]
    estimate = np.log(target / life(0).estimate) / slope
    error = np.log(target / life(estimate).low) / special.ndtri(0.975) / abs(slope)
    steps = 1e-5 * np.eye(3)
    rises = [library_loglik(guess + h, frame) - library_loglik(guess - h, frame) for h in steps]
    return {
        "loglik_at_guess": library_loglik(guess, frame),
        "score_at_guess": np.array(rises) / 2e-5,
        "estimates": [model.alpha, *model.coef],
        "standard_errors": np.sqrt(np.diag(model.cov)),
        "margin": estimate,
        "margin_se": error,
        "wald_bound": estimate - special.ndtri(0.95) * error,
        "root_at_zero": root(0),
        "profile_bound": profile(special.ndtri(0.95)),
        "two_sided": profile(special.ndtri(0.975)),
    }


def library_bootstrap(model, near, resamples):
    """Where the percentile bound for the log B10 life, which is nearly linear in x, meets the target."""
    gaps = [
        np.log(
            model.quantile(
                0.1, {"x": at}, side="lower", method="bootstrap", resamples=resamples
            ).low
            / target
        )
        for at in (near, near - 0.02)
    ]
    return near - 0.02 * gaps[0] / (gaps[0] - gaps[1])


found = {name: library_answers(fits[name], frame) for name, frame in frames.items()}
for name, one in found.items():
    resamples = 3999 if name == "right" else 999
    one["bootstrap_bound"] = library_bootstrap(fits[name], one["wald_bound"], resamples)
right, model = found.pop("right"), fits["right"]
outlasting = np.array(
    [model.distribution({"x": at}).sf(end) for at, end in zip(covariate, stop, strict=True)]
)

# %% tags=["lecturer"]
ONE_SIDED = "The bound is one-sided, so the whole 5% belongs in one tail."
# The standard error of a 5% point of R normal values is 2.11 standard deviations over √R. We allow
# a quarter more, because the estimates of the margin are skewed.
bootstrap_mcse = 1.25 * 2.11 * right["margin_se"] * np.sqrt(1 / 999 + 1 / 3999)


def answer(name, meaning, marks, others=None, **allowances):
    mistakes = {why: one[name] for why, one in found.items()} | (others or {})
    return course.Answer(meaning, right[name], marks=marks, mistakes=mistakes, **allowances)


course.key(
    loglik_at_guess=answer(
        "loglik_at_guess", "the log-likelihood at the guess", 1, tolerance=0.005
    ),
    score_at_guess=answer(
        "score_at_guess", "the score at the guess, for α, b0 and b1", 1, tolerance=0.005
    ),
    estimates=answer("estimates", "the estimates of α, b0 and b1", 2),
    standard_errors=answer(
        "standard_errors",
        "their standard errors, in the same order",
        2,
        {"These are variances.": right["standard_errors"] ** 2},
    ),
    margin=answer(
        "margin",
        "the estimate of the margin",
        1,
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
        "its standard error",
        2,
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
        1,
        {ONE_SIDED: right["margin"] - special.ndtri(0.975) * right["margin_se"]},
        tolerance=2e-4,
    ),
    root_at_zero=answer(
        "root_at_zero",
        "the signed likelihood root at a margin of zero",
        2,
        {"This is the likelihood ratio statistic, and not its root.": right["root_at_zero"] ** 2},
        tolerance=0.002,
    ),
    profile_bound=answer(
        "profile_bound",
        "the profile likelihood lower confidence bound for the margin",
        2,
        {ONE_SIDED: right["two_sided"]},
        tolerance=3e-4,
    ),
    mean_censored=course.Answer(
        "the mean number of censored specimens in a resample",
        outlasting.sum(),
        mcse=np.sqrt(outlasting @ (1 - outlasting) / 999),
        mistakes={"The resamples must be censored as the real test was.": 0},
        marks=1,
    ),
    bootstrap_bound=answer(
        "bootstrap_bound",
        "the percentile bootstrap lower confidence bound for the margin",
        2,
        mcse=bootstrap_mcse,
    ),
    decision=course.Answer(
        "the decision about the joint",
        "approve" if right["profile_bound"] > 0 else "do not approve",
        choices=["approve", "do not approve"],
        marks=3,
    ),
)
