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
# carry the chapter's standard error, bias correction, bootstrap-$t$ interval and Bartlett correction
# over to its natural logarithm,
#
# $$
# \theta = \gamma + h(\delta), \qquad h(\delta) = 2\operatorname{arcsinh}(e^\delta z_{0.1}/2).
# $$
#
# As in the chapter, $\delta = \log\alpha$ and $\gamma = \log\beta$. The constant
# $z_{0.1} \approx -1.2816$ is the 10% point of the standard normal distribution. You may use `fl.fit`
# and `fl.fit_many` for the maximum likelihood estimates of $\alpha$ and $\beta$. Build the rest
# yourself, except where a part says otherwise. Use any seeds that you like, since the marking allows
# for Monte Carlo error.

# %% tags=["parameters"]
student = "example"
secret = "an example secret"

# %%
import numpy as np
from scipy import optimize, special, stats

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

# The required life is far enough from the bound that no seed can change the decision.
gap = rng.choice([-1, 1]) * rng.uniform(0.25, 0.8)
required = round(key_bounds[0] * np.exp(gap * key_se))
course.hand_out(times=times, required=required)

# %% [markdown]
# ## Part 1. The estimate and its standard error
#
# Find the maximum likelihood estimate of the B10 life. Then find the standard error of $\hat\theta$
# by the delta method: expand $\theta$ to first order in $\delta$ and $\gamma$, and take the variances
# of $\hat\delta$ and $\hat\gamma$ from the Fisher information in equation (1.5), evaluated at the
# estimates. Write the standard error as a function that accepts an array of shapes, because you will
# need it again.


# %% tags=["solution"]
def h_and_derivatives(alpha):
    """Return h and its first two derivatives with respect to log α."""
    u = alpha * stats.norm.ppf(0.1) / 2
    return 2 * np.arcsinh(u), 2 * u / np.sqrt(1 + u**2), 2 * u / (1 + u**2) ** 1.5


def omega_and_information(alpha):
    omega = 1 / 2 + 1 / alpha**2
    g1 = np.sqrt(2 * np.pi) / alpha * special.erfcx(np.sqrt(2) / alpha)
    return omega, omega - g1 / 4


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
# Find the bias of $\hat\theta$ to order $1/n$, and evaluate it at the estimates. Start from the
# biases of $\hat\delta$ and $\hat\gamma$ in chapter 1. Since $h$ is curved, you must expand it to
# second order, as the chapter does when it undoes the logarithms after equation (1.12).
#
# Check your formula by the parametric bootstrap. Draw 49,999 resamples from the fitted model, refit
# each, and estimate the bias from their $\hat\theta^*$. Keep these resamples for Parts 3 and 4.


# %% tags=["solution"]
def draw(alpha, beta, size, rng):
    return beta * np.exp(2 * np.arcsinh(alpha * rng.standard_normal(size) / 2))


omega, information = omega_and_information(fit.alpha)
_, slope, curvature = h_and_derivatives(fit.alpha)
bias_delta, variance_delta = -(1 + omega / information) / (2 * n), 1 / (2 * n)
bias_formula = slope * bias_delta + curvature * variance_delta / 2  # log β has no bias

R = 49_999
refits = fl.fit_many(draw(fit.alpha, fit.beta, (R, n), np.random.default_rng(1)))
theta_star = log_b10(refits.alpha, refits.beta)
bias_bootstrap = theta_star.mean() - theta
print(f"bias {bias_formula:.3g} by the formula, and {bias_bootstrap:.3g} by the bootstrap")

# %%
course.record(bias_formula=bias_formula, bias_bootstrap=bias_bootstrap)

# %% [markdown]
# ## Part 3. The studentised errors
#
# Compute the studentised error $\tau^*$ of equation (1.17) for each resample, using the maximum
# likelihood estimates of $\theta$ with no bias correction. Find the 5% and 95% points of the
# $\tau^*$, by the chapter's rule for quantiles or by `np.quantile`. Compare them with those of the
# standard normal distribution. Which tail is the long one, and why?

# %% tags=["solution"]
studentised = (theta_star - theta) / standard_error(refits.alpha, n)
ordered, rank = np.sort(studentised), (R + 1) // 20
q_low, q_high = ordered[rank - 1], ordered[-rank]
# A resample with little scatter has both a high B10 life and a small standard error.
print(f"5% point {q_low:.3g}, 95% point {q_high:.3g}: the upper tail is the long one")

# %%
course.record(tau_quantiles=[q_low, q_high])

# %% [markdown]
# ## Part 4. The bootstrap-t interval
#
# Find the two-sided 90% bootstrap-$t$ interval for $\theta$, and transform it into an interval for
# the B10 life. Its lower end is the one-sided 95% bound that the maker asks for. For comparison,
# find the lower 95% Wald bound for $\theta$, from the estimate and standard error of Part 1, and
# transform that too.

# %% tags=["solution"]
# The tails swap: the high quantile sets the lower bound.
bootstrap_t = np.exp([theta - q_high * se, theta - q_low * se])
wald_lower = np.exp(theta - stats.norm.ppf(0.95) * se)
print(f"bootstrap-t {bootstrap_t[0]:.4g} to {bootstrap_t[1]:.4g}; Wald bound {wald_lower:.4g}")

# %%
course.record(bootstrap_t=bootstrap_t, wald_lower=wald_lower)

# %% [markdown]
# ## Part 5. A Bartlett correction by simulation
#
# The supplier would rather use a test. Compute the likelihood ratio statistic $LR$ for the null
# hypothesis that the B10 life equals `required`. Under this hypothesis the shape determines the
# median, so the restricted fit is a search over $\alpha$ alone.
#
# Equation (1.30) has no Bartlett constant for this hypothesis, but you can simulate the mean of $LR$
# instead. Draw 49,999 resamples under the null hypothesis, as for the chapter's bootstrap test. The
# library will compute their statistics:
#
# ```python
# fl.fit_many(resamples).test(quantile=(0.1, required), method="lr").statistic
# ```
#
# Use their mean to correct $LR$, and find the two-sided p-value of the corrected statistic from the
# $\chi^2_1$ distribution.


# %% tags=["solution"]
def loglik(alpha, beta):
    half = np.log(times / beta) / 2
    z, w = 2 / alpha * np.sinh(half), 2 / alpha * np.cosh(half)
    return np.sum(np.log(w) - z**2 / 2)


def null_median(alpha):
    return required * np.exp(-h_and_derivatives(alpha)[0])


restricted = optimize.minimize_scalar(
    lambda alpha: -loglik(alpha, null_median(alpha)), bounds=(fit.alpha / 4, 4 * fit.alpha)
)
alpha_tilde, beta_tilde = restricted.x, null_median(restricted.x)
lr = 2 * (loglik(fit.alpha, fit.beta) - loglik(alpha_tilde, beta_tilde))

resamples = draw(alpha_tilde, beta_tilde, (R, n), np.random.default_rng(2))
lr_star = fl.fit_many(resamples).test(quantile=(0.1, required), method="lr").statistic
p_corrected = stats.chi2.sf(lr / lr_star.mean(), 1)
print(f"LR {lr:.3g}, simulated mean {lr_star.mean():.3g}, corrected p-value {p_corrected:.3g}")

# %%
course.record(lr=lr, p_corrected=p_corrected)

# %% [markdown]
# ## Part 6. The decision
#
# Apply the maker's rule, and record `"approve"` or `"reject"`.

# %% tags=["solution"]
decision = "approve" if bootstrap_t[0] > required else "reject"
print(f"lower bound {bootstrap_t[0]:.4g}, required {required}: {decision}")

# %%
course.record(decision=decision)

# %% [markdown]
# Justify your decision in a few sentences. Say in which direction the estimate and the Wald bound
# would mislead the maker, and why. The supplier proposes to halve the corrected p-value of Part 5,
# and to use that as a one-sided test. Would you agree? The lecturer reads this answer, and it is
# outside the 20 marks.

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
#
# I would not halve the p-value. Bartlett's correction makes the total error rate of a two-sided test
# right, but it does not remove the mean of the signed likelihood root, and so it leaves the two tails
# unequal. Here more of the false rejections have the estimate too high, and these are the ones that
# would approve an inadequate spring.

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

key_lr = key_fit.test(quantile=(0.1, required), method="lr").statistic
null_models = [
    fl.BirnbaumSaunders(shape, required / fl.BirnbaumSaunders(shape).quantile(0.1))
    for shape in key_fit.alpha * np.geomspace(0.5, 3, 200)
]
null_model = max(null_models, key=lambda model: model.logpdf(times).sum())
null_fits = fl.fit_many(null_model.sample((KEY_R, size), rng=rng))
key_lr_star = null_fits.test(quantile=(0.1, required), method="lr").statistic
key_mean = key_lr_star.mean()
key_p = stats.chi2.sf(key_lr / key_mean, 1)
mean_mcse = key_lr_star.std() * np.sqrt(both_runs)
p_mcse = stats.chi2.sf(key_lr / (key_mean + mean_mcse), 1) - key_p
shape_held = fl.BirnbaumSaunders(key_fit.alpha, required / np.exp(at_fit[0]))
lr_shape_held = 2 * np.sum(key_fit.distribution.logpdf(times) - shape_held.logpdf(times))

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
        marks=2,
        mistakes={
            "The error in the shape has been left out.": 1 / np.sqrt(size * key_information),
            "The error in the median has been left out.": -key_slope / np.sqrt(2 * size),
            "That is the standard error of the B10 life, and not of its logarithm.": key_se
            * np.exp(key_theta),
        },
    ),
    bias_formula=course.Answer(
        "the bias of the estimate of θ, by your formula",
        key_bias,
        marks=2,
        mistakes={
            "The term from the curvature of h has been left out.": first_order,
            "That bias of log α applies only when the median is known.": key_bias
            - first_order
            + known_median,
            "The second-order term of a Taylor series has a factor of a half.": 2 * key_bias
            - first_order,
        },
    ),
    bias_bootstrap=course.Answer(
        "the bias of the estimate of θ, by the bootstrap",
        key_errors.mean(),
        mcse=key_errors.std() * np.sqrt(both_runs),
    ),
    tau_quantiles=course.Answer(
        "the 5% and 95% points of the studentised errors",
        key_q,
        mcse=q_mcse,
        marks=2,
        mistakes={
            SAME_SE: error_q / key_se,
            "These are the 2.5% and 97.5% points.": wide_q,
            "The error is the resample's estimate minus the original one.": -key_q[::-1],
        },
    ),
    bootstrap_t=course.Answer(
        "the 90% bootstrap-t bounds for the B10 life, in thousands of cycles",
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
        "the lower 95% Wald bound for the B10 life, in thousands of cycles",
        np.exp(key_theta + stats.norm.ppf(0.05) * key_se),
        mistakes={LEVEL: np.exp(key_theta + stats.norm.ppf(0.025) * key_se)},
    ),
    lr=course.Answer(
        "the uncorrected likelihood ratio statistic",
        key_lr,
        marks=2,
        mistakes={
            "The statistic is twice the difference of the log-likelihoods.": key_lr / 2,
            "The shape must be estimated again under the null hypothesis.": lr_shape_held,
        },
    ),
    p_corrected=course.Answer(
        "the two-sided p-value of the corrected statistic",
        key_p,
        mcse=p_mcse,
        marks=2,
        mistakes={
            "That is the p-value of the uncorrected statistic.": stats.chi2.sf(key_lr, 1),
            "Divide the statistic by its mean. You have multiplied it.": stats.chi2.sf(
                key_lr * key_mean, 1
            ),
            "The upper tail of χ² already covers both sides, so do not double it.": 2 * key_p,
        },
    ),
    decision=course.Answer(
        "the decision on the spring",
        "approve" if key_bounds[0] > required else "reject",
        choices=["approve", "reject"],
        marks=3,
    ),
)
