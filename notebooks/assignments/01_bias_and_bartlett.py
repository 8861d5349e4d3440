# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Assignment 1. A confidence bound for the B10 life of a valve spring
#
# An engine maker is considering a new valve spring. A few springs were cycled on a test rig until
# every one had broken. (The data are simulated.) Assume that their lifetimes have a
# Birnbaum–Saunders distribution, with shape $\alpha$ and median $\beta$.
#
# The maker cares about early failures, and so its specification is for the **B10 life**, by which a
# tenth of the springs have failed. It will approve the spring only if the lower 95% confidence bound
# for the B10 life, by the bootstrap-$t$ method, is above the required life. You must decide whether
# the spring is approved.
#
# Chapter 1 treats $\alpha$ and $\beta$ one at a time, but the B10 life depends on both. You will
# carry the chapter's standard error, bias formula and bootstrap-$t$ interval over to its natural
# logarithm,
#
# $$
# \theta = \gamma + h(\delta), \qquad h(\delta) = 2\operatorname{arcsinh}(e^\delta z_{0.1}/2).
# $$
#
# As in the chapter, $\delta = \log\alpha$ and $\gamma = \log\beta$. The constant
# $z_{0.1} \approx -1.2816$ is the 10% point of the standard normal distribution. You may use `fl.fit`
# and `fl.fit_many` for the maximum likelihood estimates of $\alpha$ and $\beta$. Build the rest
# yourself, from the functions that are given below. Use any seed that you like, since the marking
# allows for Monte Carlo error.

# %% tags=["parameters"]
student = "example"
secret = "an example secret"

# %%
import numpy as np
from scipy import special, stats

import fatiguelife as fl
from fatiguelife import course

# %% [markdown]
# ## The data
#
# - `times` holds the lifetimes of the springs, in thousands of cycles.
# - `required` is the B10 life that the specification requires, in thousands of cycles.

# %% tags=["lecturer"]
# The key is independent of the model solution. It takes the B10 life from the library, finds
# derivatives by differences and the information by quadrature, and uses more resamples.
rng = course.generator(secret, student, "01_bias_and_bartlett")
STUDENT_R, KEY_R, STEP = 49_999, 149_999, 1e-3
NODES, WEIGHTS = special.roots_hermitenorm(60)


def key_terms(shape):
    """Return h, its two derivatives, ω and the information for log β, at one shape."""
    below, at, above = (
        np.log(fl.BirnbaumSaunders(shape * np.exp(step)).quantile(0.1)) for step in (-STEP, 0, STEP)
    )
    new = fl.BirnbaumSaunders(shape).quantile(stats.norm.cdf(-np.abs(NODES)))
    left, right = (fl.BirnbaumSaunders(shape, np.exp(step)).logpdf(new) for step in (-STEP, STEP))
    return (
        at,
        (above - below) / (2 * STEP),
        (above - 2 * at + below) / STEP**2,
        np.average((new + 1 / new) / (2 * shape**2), weights=WEIGHTS),
        np.average(((right - left) / (2 * STEP)) ** 2, weights=WEIGHTS),
    )


size = int(rng.integers(8, 17))
truth = fl.BirnbaumSaunders(rng.uniform(0.2, 0.7), np.exp(rng.uniform(np.log(300), np.log(5000))))
for _ in range(100):
    times = np.sort(truth.sample(size, rng=rng)).round(1)
    if 0.15 < (key_fit := fl.fit(times)).alpha < 0.8:
        break
else:
    raise RuntimeError("no suitable sample was drawn")

at_fit = key_terms(key_fit.alpha)
key_theta = np.log(key_fit.beta) + at_fit[0]
key_se = np.sqrt((at_fit[1] ** 2 / 2 + 1 / at_fit[4]) / size)

# The terms are smooth in the shape, so we interpolate them for the resamples.
key_fits = fl.fit_many(key_fit.distribution.sample((KEY_R, size), rng=rng))
key_grid = np.geomspace(key_fits.alpha.min(), key_fits.alpha.max(), 120)
on_grid = np.array([key_terms(shape) for shape in key_grid])
key_errors = np.log(key_fits.beta) + np.interp(key_fits.alpha, key_grid, on_grid[:, 0]) - key_theta
se_on_grid = np.sqrt((on_grid[:, 1] ** 2 / 2 + 1 / on_grid[:, 4]) / size)
key_tau = key_errors / np.interp(key_fits.alpha, key_grid, se_on_grid)
key_q = np.quantile(key_tau, [0.05, 0.95])
key_bounds = np.exp(key_theta - key_q[::-1] * key_se)

# The required life is below both lower bounds, between them (where the Wald bound decides wrongly)
# or above both. It is far enough from the bootstrap-t bound that no seed can change the decision.
wald_gap = key_q[1] - stats.norm.ppf(0.95)
gaps = [
    -rng.uniform(0.25, 0.8),
    wald_gap * rng.uniform(0.45, 0.85),
    wald_gap + rng.uniform(0.1, 0.4),
]
required = round(key_bounds[0] * np.exp(rng.choice(gaps, p=[0.42, 0.42, 0.16]) * key_se))
course.hand_out(times=times, required=required)

# %% [markdown]
# These functions do the algebra and the simulation. The first two accept one shape or an array of
# shapes. A prime on $h$ will mean a derivative with respect to $\delta$.


# %%
def h_and_derivatives(alpha):
    """Return h, h′ and h″. The argument is α itself, but the derivatives are in δ = log α."""
    u = alpha * stats.norm.ppf(0.1) / 2
    return 2 * np.arcsinh(u), 2 * u / np.sqrt(1 + u**2), 2 * u / (1 + u**2) ** 1.5


def omega_and_information(alpha):
    """Return ω and the information for γ in one observation, as in equation (1.5)."""
    omega = 1 / 2 + 1 / alpha**2
    g1 = np.sqrt(2 * np.pi) / alpha * special.erfcx(np.sqrt(2) / alpha)
    return omega, omega - g1 / 4


def draw(alpha, beta, size, rng):
    """Return simulated lifetimes. With size=(R, n), each of the R rows is a sample."""
    return beta * np.exp(2 * np.arcsinh(alpha * rng.standard_normal(size) / 2))


# %% [markdown]
# ## Part 1. The estimate and its standard error
#
# Find the maximum likelihood estimate of the B10 life, and compare it with
# `fl.fit(times).distribution.quantile(0.1)`.
#
# Then find the standard error of $\hat\theta$ by the delta method. To first order, the error in
# $\hat\theta$ is the error in $\hat\gamma$ plus $h'$ times the error in $\hat\delta$. Take the
# variances of those two errors from the Fisher information in equation (1.5), and evaluate everything
# at the estimates. Write $\theta$ and its standard error as functions that accept arrays, because you
# will need them again.


# %% tags=["solution"]
def log_b10(alpha, beta):
    return np.log(beta) + h_and_derivatives(alpha)[0]


def standard_error(alpha, n):
    """The parameters are orthogonal, so there is no covariance term."""
    slope, information = h_and_derivatives(alpha)[1], omega_and_information(alpha)[1]
    return np.sqrt(slope**2 / (2 * n) + 1 / (n * information))


n, fit = times.size, fl.fit(times)
theta = log_b10(fit.alpha, fit.beta)
b10, se = np.exp(theta), standard_error(fit.alpha, n)
print(f"B10 life {b10:.4g}; standard error of its logarithm {se:.3g}")

# %%
course.record(b10=b10, se=se)

# %% [markdown]
# ## Part 2. The bias
#
# To order $1/n$, $\hat\gamma$ has no bias, and so expanding $h$ to second order gives
#
# $$
# \operatorname{bias}(\hat\theta) \approx h'\operatorname{bias}(\hat\delta)
#   + \tfrac12 h''\operatorname{Var}\hat\delta.
# $$
#
# Evaluate this at the estimates, with the bias of $\hat\delta$ from equation (1.12).

# %% tags=["solution"]
omega, information = omega_and_information(fit.alpha)
_, slope, curvature = h_and_derivatives(fit.alpha)
bias_delta, variance_delta = -(1 + omega / information) / (2 * n), 1 / (2 * n)
bias = slope * bias_delta + curvature * variance_delta / 2
print(f"bias {bias:.3g}")

# %%
course.record(bias=bias)

# %% [markdown]
# ## Part 3. The studentised errors
#
# Draw 49,999 resamples from the fitted model, refit them with `fl.fit_many`, and find each one's
# $\hat\theta^*$. To check Parts 1 and 2, compare the standard deviation and the mean of
# $\hat\theta^* - \hat\theta$ with your standard error and bias. Each should agree to within about 10%.
#
# Compute the studentised error $\tau^*$ of equation (1.17) for each resample, with no bias
# correction. Find the 5% and 95% points of the $\tau^*$, by the chapter's rule for quantiles or by
# `np.quantile`.

# %% tags=["solution"]
refits = fl.fit_many(draw(fit.alpha, fit.beta, (49_999, n), np.random.default_rng(1)))
errors = log_b10(refits.alpha, refits.beta) - theta
print(f"the errors have standard deviation {errors.std():.3g} and mean {errors.mean():.3g}")

studentised = errors / standard_error(refits.alpha, n)
q_low, q_high = np.quantile(studentised, [0.05, 0.95])
print(f"5% point {q_low:.3g}, 95% point {q_high:.3g}")

# %%
course.record(tau_quantiles=[q_low, q_high])

# %% [markdown]
# ## Part 4. The bootstrap-t interval
#
# Find the two-sided 90% bootstrap-$t$ interval for $\theta$, and transform it into an interval for
# the B10 life. Its lower end is the one-sided 95% bound that the maker asks for. For comparison,
# find the one-sided lower 95% Wald bound for $\theta$, from the estimate and standard error of
# Part 1, and transform that too.

# %% tags=["solution"]
# The tails swap: the high quantile sets the lower bound.
bootstrap_t = np.exp([theta - q_high * se, theta - q_low * se])
wald_lower = np.exp(theta - stats.norm.ppf(0.95) * se)
print(f"bootstrap-t {bootstrap_t[0]:.4g} to {bootstrap_t[1]:.4g}; Wald bound {wald_lower:.4g}")

# %%
course.record(bootstrap_t=bootstrap_t, wald_lower=wald_lower)

# %% [markdown]
# ## Part 5. The decision
#
# Apply the maker's rule, and record `"approve"` or `"reject"`.

# %% tags=["solution"]
decision = "approve" if bootstrap_t[0] > required else "reject"
print(f"lower bound {bootstrap_t[0]:.4g}, required {required}: {decision}")

# %%
course.record(decision=decision)

# %% [markdown]
# Justify your decision in a few sentences. Say which tail of the studentised error is the long one,
# and why, and so in which direction the Wald bound would mislead the maker. The lecturer reads this
# answer, and it is outside the 20 marks.

# %% [markdown] tags=["solution"]
# The spring is approved only if the lower bootstrap-$t$ bound is above the required life. A rejection
# would not show that the spring is too weak, but only that this test has not shown it to be strong
# enough.
#
# A small sample tends to underestimate the shape, and so to overestimate the B10 life: the bias in
# Part 2 is positive. A sample with too little scatter also has too small a standard error. So the
# studentised error has a long upper tail, and its 95% point is well above 1.645. That point sets the
# *lower* confidence bound, which is therefore below the Wald bound. The Wald bound would approve
# inadequate springs more often than the 5% that it claims.

# %% tags=["lecturer"]
_, key_slope, key_curvature, key_omega, key_information = at_fit
known_median = -key_slope / (2 * size)
first_order = known_median * (1 + key_omega / key_information)
key_bias = first_order + key_curvature / (4 * size)

# The variance of a difference between the student's run and ours, for a variance of 1 in a resample.
both_runs = 1 / STUDENT_R + 1 / KEY_R
sparsity = (np.quantile(key_tau, [0.06, 0.96]) - np.quantile(key_tau, [0.04, 0.94])) / 0.02
q_mcse = sparsity * np.sqrt(0.05 * 0.95 * both_runs)
not_swapped = np.exp(key_theta + key_q * key_se)
# Each bound is allowed the error of the noisier quantile, so that the interval with its tails not
# swapped is recognised whatever the seed.
bounds_mcse = np.maximum(key_bounds, not_swapped) * key_se * q_mcse.max()
wide_q = np.quantile(key_tau, [0.025, 0.975])
error_q = np.quantile(key_errors, [0.05, 0.95])

NOT_SWAPPED = (
    "The tails have not been swapped. In the bootstrap-t interval, the high quantile of the "
    "studentised errors sets the lower bound, and the low quantile sets the upper bound."
)
SAME_SE = "Each resample's error must be divided by its own standard error."
LEVEL = "A two-sided 90% interval, like a one-sided 95% bound, leaves 5% in a tail."

course.key(
    b10=course.Answer(
        "the estimate of the B10 life, in thousands of cycles",
        np.exp(key_theta),
        mistakes={
            "That is the logarithm of the B10 life.": key_theta,
            "That is the life by which 90% have failed.": key_fit.distribution.quantile(0.9),
        },
    ),
    se=course.Answer(
        "the standard error of the estimate of θ",
        key_se,
        marks=3,
        mistakes={
            "The error in the shape has been left out.": 1 / np.sqrt(size * key_information),
            "The error in the median has been left out.": -key_slope / np.sqrt(2 * size),
            "That is the standard error of the B10 life, and not of its logarithm.": key_se
            * np.exp(key_theta),
        },
    ),
    bias=course.Answer(
        "the bias of the estimate of θ, by the formula",
        key_bias,
        marks=3,
        mistakes={
            "The term from the curvature of h has been left out.": first_order,
            "That bias of log α applies only when the median is known.": key_bias
            - first_order
            + known_median,
            "The second-order term of a Taylor series has a factor of a half.": 2 * key_bias
            - first_order,
        },
    ),
    tau_quantiles=course.Answer(
        "the 5% and 95% points of the studentised errors",
        key_q,
        mcse=q_mcse,
        marks=4,
        mistakes={
            SAME_SE: error_q / key_se,
            "These are the 2.5% and 97.5% points.": wide_q,
            "The error is the resample's estimate minus the original one.": -key_q[::-1],
        },
    ),
    bootstrap_t=course.Answer(
        "the two-sided 90% bootstrap-t interval for B10, in thousands of cycles",
        key_bounds,
        mcse=bounds_mcse,
        marks=4,
        mistakes={
            NOT_SWAPPED: not_swapped,
            f"{NOT_SWAPPED} Also, give the lower bound first.": not_swapped[::-1],
            f"{NOT_SWAPPED} Also, transform the bounds back from the log scale.": np.log(
                not_swapped
            ),
            SAME_SE: np.exp(key_theta - error_q[::-1]),
            LEVEL: np.exp(key_theta - wide_q[::-1] * key_se),
            "That is the percentile interval.": np.exp(key_theta + error_q),
            "These are the bounds for the logarithm of the B10 life.": np.log(key_bounds),
        },
    ),
    wald_lower=course.Answer(
        "the one-sided lower 95% Wald bound for B10, in thousands of cycles",
        np.exp(key_theta + stats.norm.ppf(0.05) * key_se),
        marks=2,
        mistakes={LEVEL: np.exp(key_theta + stats.norm.ppf(0.025) * key_se)},
    ),
    decision=course.Answer(
        "the decision on the spring",
        "approve" if key_bounds[0] > required else "reject",
        choices=["approve", "reject"],
        marks=3,
    ),
)
