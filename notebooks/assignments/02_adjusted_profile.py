# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Assignment 2. The scatter of welds from many small batches
#
# A fabricator wants to qualify a welding procedure. It welded a few test pieces from each of several
# batches of steel plate, and cycled every piece until it broke. (The data are simulated.) The
# batches differ in strength, so batch $j$ has its own median $\beta_j$. The scatter within a batch
# comes from the welding, so all the batches share one shape $\alpha$. Assume that the lifetimes are
# independent, and have Birnbaum–Saunders distributions.
#
# The procedure qualifies only if its scatter is shown to be small: the whole of the two-sided 90%
# confidence interval for $\alpha$, from Cox and Reid's adjusted profile likelihood, must lie below a
# stated limit. You must decide whether it qualifies.
#
# Chapter 2 has one nuisance parameter, and here there is one for every batch. With several nuisance
# parameters, $J_{\lambda\lambda}$ and Severini's $C$ are matrices, and the chapter's formulas use
# their determinants. The medians belong to independent batches, so both matrices are diagonal. Take
# the $\beta_j$ themselves as the nuisance parameters, and not their logarithms. Keep the lifetimes
# in the units given, and use natural logarithms. Build everything in NumPy and SciPy.

# %% tags=["parameters"]
student = "example"
secret = "an example secret"

# %%
import numpy as np
from scipy import interpolate, optimize, stats

import fatiguelife as fl
from fatiguelife import course

# %% [markdown]
# ## The data
#
# - `times` holds the lifetimes, in thousands of cycles. It has one row for each batch, and one column
#   for each piece in a batch.
# - `limit` is the limit for the shape.

# %% tags=["lecturer"]
# The key is independent of the model solution. It fits each batch with the library, finds the
# scores and the information by differences, and interpolates the curves between 41 shapes.
rng = course.generator(secret, student, "02_adjusted_profile")
STEP = 1e-3


def key_derivatives(batch, shape):
    """Return a batch's maximised log-likelihood at this shape, its scores and its information."""
    median = fl.fit(batch, alpha=shape).beta
    below, at, above = (
        fl.BirnbaumSaunders(shape, median * (1 + step)).logpdf(batch) for step in (-STEP, 0, STEP)
    )
    step = STEP * median
    return at.sum(), (above - below) / (2 * step), np.sum(2 * at - above - below) / step**2


def key_peak(curve):
    roots = curve.derivative().roots(extrapolate=False)
    return roots[curve(roots).argmax()]


def key_statistic(curve):
    return 2 * (curve(key_peak(curve)) - curve(limit))


def key_interval(curve, level=0.9):
    return curve.solve(curve(key_peak(curve)) - stats.chi2.ppf(level, 1) / 2, extrapolate=False)


layout = int(rng.integers(7, 15)), int(rng.integers(3, 5))
true_shape = rng.uniform(0.15, 0.5)
true_medians = np.exp(rng.uniform(np.log(200), np.log(2000)) + rng.normal(0, 0.4, (layout[0], 1)))
for _ in range(100):
    times = (true_medians * fl.BirnbaumSaunders(true_shape).sample(layout, rng=rng)).round(1)
    within = np.log(times).std(axis=1)
    rough = np.sqrt(np.mean(within**2))
    # Severini's sum is nearly zero in a batch whose lifetimes are nearly equal.
    if 0.1 < rough < 0.45 and within.min() > 0.02:
        break
else:
    raise RuntimeError("no suitable sample was drawn")

key_grid = rough * np.geomspace(0.6, 2.6, 41)
on_grid = [[key_derivatives(batch, shape) for batch in times] for shape in key_grid]
profile_on_grid = np.array([sum(one[0] for one in row) for row in on_grid])
j_on_grid = np.array([[one[2] for one in row] for row in on_grid])


def key_curve(adjustment):
    return interpolate.CubicSpline(key_grid, profile_on_grid + adjustment)


half_log_j = np.log(j_on_grid).sum(axis=1) / 2
key_profile, key_cox_reid = key_curve(0), key_curve(-half_log_j)
key_bounds = key_interval(key_cox_reid)
limit = round(key_bounds[1] * np.exp(rng.choice([-1, 1]) * rng.uniform(0.03, 0.12)), 3)
course.hand_out(times=times, limit=limit)

# %% [markdown]
# ## Part 1. The profile likelihood
#
# The log-likelihood is the sum over the batches of equation (2.1), each with its own median. Write a
# function that finds the restricted estimates of all the medians at a given shape, and then the
# profile log-likelihood of $\alpha$. Find the maximum likelihood estimate of $\alpha$, and the
# two-sided 90% profile likelihood interval.
#
# In Part 4 you will need the medians of thousands of batches at once. So it is best to find them by
# Newton's method on whole arrays: start from each batch's geometric mean, and add
# $U_\beta/J_{\beta\beta}$ five times.


# %% tags=["solution"]
# The pieces of a batch lie along the last axis of t, and the batches along the one before it.
def scores(t, alpha, beta):
    return 1 / (t + beta) - 1 / (2 * beta) + (t / beta**2 - 1 / t) / (2 * alpha**2)


def information(t, alpha, beta):
    terms = t / (alpha**2 * beta**3) - 1 / (2 * beta**2) + 1 / (t + beta) ** 2
    return terms.sum(axis=-1, keepdims=True)


def restricted_medians(t, alpha):
    beta = np.exp(np.log(t).mean(axis=-1, keepdims=True))
    for _ in range(5):
        beta += scores(t, alpha, beta).sum(axis=-1, keepdims=True) / information(t, alpha, beta)
    return beta


def profile(alpha, t=times):
    beta = restricted_medians(t, alpha)
    spread = (t / beta + beta / t - 2) / (2 * alpha**2)
    return np.sum(np.log(t + beta) - np.log(alpha) - np.log(beta) / 2 - spread, axis=(-2, -1))


def maximiser(curve):
    start = np.log(times).std(axis=1).mean()  # a small shape is about the spread of the logarithms
    bounds, options = (start / 2, 3 * start), {"xatol": 1e-8}
    return optimize.minimize_scalar(lambda alpha: -curve(alpha), bounds=bounds, options=options).x


def interval(curve, estimate):
    def excess(alpha):
        return 2 * (curve(estimate) - curve(alpha)) - stats.chi2.ppf(0.9, 1)

    return [optimize.brentq(excess, estimate, far) for far in (estimate / 2, 2 * estimate)]


alpha_ml = maximiser(profile)
profile_bounds = interval(profile, alpha_ml)
print(f"estimate {alpha_ml:.3f}, interval {profile_bounds[0]:.3f} to {profile_bounds[1]:.3f}")

# %%
course.record(alpha_ml=alpha_ml, profile_bounds=profile_bounds)

# %% [markdown]
# ## Part 2. Cox and Reid's adjustment
#
# Extend equation (2.13) to these data. Report the adjustment $\ell_{CR} - \ell_p$ at the shape
# `limit`, with its sign and with no constant dropped. Then find the adjusted estimate of $\alpha$ and
# the two-sided 90% confidence interval.


# %% tags=["solution"]
def half_log_determinant(alpha, t=times):
    return np.log(information(t, alpha, restricted_medians(t, alpha))).sum(axis=(-2, -1)) / 2


def cox_reid(alpha, t=times):
    return profile(alpha, t) - half_log_determinant(alpha, t)


adjustment = cox_reid(limit) - profile(limit)
alpha_cr = maximiser(cox_reid)
cr_bounds = interval(cox_reid, alpha_cr)
print(f"adjustment {adjustment:.4g}")
print(f"estimate {alpha_cr:.3f}, interval {cr_bounds[0]:.3f} to {cr_bounds[1]:.3f}")

# %%
course.record(adjustment=adjustment, alpha_cr=alpha_cr, cr_bounds=cr_bounds)

# %% [markdown]
# ## Part 3. Barndorff-Nielsen's adjustment
#
# Extend the second line of equation (2.26) in the same way. Each batch has its own Severini sum,
# equation (2.25), whose second score is evaluated at the maximum likelihood estimates of Part 1.
# Report the logarithm of the determinant of $C$ at the shape `limit`. Then find the statistic of the
# form (2.32) for the null hypothesis that $\alpha$ equals `limit`, from Barndorff-Nielsen's curve.
# Compare it with Cox and Reid's statistic.

# %% tags=["solution"]
scores_at_maximum = scores(times, alpha_ml, restricted_medians(times, alpha_ml))


def log_determinant_c(alpha):
    products = scores(times, alpha, restricted_medians(times, alpha)) * scores_at_maximum
    return np.log(products.sum(axis=1)).sum()


def barndorff_nielsen(alpha):
    return profile(alpha) + half_log_determinant(alpha) - log_determinant_c(alpha)


log_det_c = log_determinant_c(limit)
bn_statistic = 2 * (barndorff_nielsen(maximiser(barndorff_nielsen)) - barndorff_nielsen(limit))
cr_statistic = 2 * (cox_reid(alpha_cr) - cox_reid(limit))
print(f"log |C| {log_det_c:.4g}; statistic {bn_statistic:.3g}, against {cr_statistic:.3g}")

# %%
course.record(log_det_c=log_det_c, bn_statistic=bn_statistic)

# %% [markdown]
# ## Part 4. The score bias
#
# Which curve should the fabricator believe? Simulate 10,000 repetitions of the whole experiment, with
# the same numbers of batches and pieces, and with a true shape equal to `limit`. The medians only set
# the units of time, so take them all to be 1, but estimate each one as if it were unknown.
#
# In each repetition, find the slopes of $\ell_p$ and $\ell_{CR}$ with respect to $\alpha$ at the true
# shape, by central differences with a step of 0.001 on either side. Report the two mean slopes, and
# compare the first with what equation (2.16) predicts. Use any seed that you like, since the marking
# allows for Monte Carlo error.

# %% tags=["solution"]
z = np.random.default_rng(1).standard_normal((10_000, *times.shape))
simulated = np.exp(2 * np.arcsinh(limit * z / 2))
mean_slopes = [
    np.mean(curve(limit + 0.001, simulated) - curve(limit - 0.001, simulated)) / 0.002
    for curve in (profile, cox_reid)
]
# Each batch's information is nearly proportional to 1/α², and so adds a score bias of about −1/α.
print(f"profile {mean_slopes[0]:.3g}, predicted {-len(times) / limit:.3g}")
print(f"Cox–Reid {mean_slopes[1]:.2f}")

# %%
course.record(mean_slopes=mean_slopes)

# %% [markdown]
# ## Part 5. The decision
#
# Apply the rule for qualification, and record `"qualifies"` or `"fails"`.

# %% tags=["solution"]
decision = "qualifies" if cr_bounds[1] < limit else "fails"
print(f"upper bound {cr_bounds[1]:.3f}, limit {limit}: the procedure {decision}")

# %%
course.record(decision=decision)

# %% [markdown]
# Justify your decision in a few sentences. Say in which direction the unadjusted profile would
# mislead the fabricator, and why. Would it become trustworthy with many more batches of the same
# size, or with many more pieces in each batch? The lecturer reads this answer, and it is outside the
# 20 marks.

# %% [markdown] tags=["solution"]
# The procedure qualifies only if the upper Cox–Reid bound is below the limit. A failure would not
# show that the shape is above the limit, but only that this experiment has not shown it to be below.
#
# The pieces of a batch lie closer to their own fitted median than to the true one, so the profile
# understates the scatter. Its estimate and its upper bound are both too low, and it would qualify a
# poor procedure far too often. The simulation shows the cause. At the true shape the profile has a
# mean slope of about $-1/\alpha$ for each batch, whereas the mean slope of the adjusted curve is near
# zero. Barndorff-Nielsen's curve gives almost the same statistic as Cox and Reid's.
#
# More batches would not help, because each brings another median, and so the score bias grows as fast
# as the information. This is the Neyman–Scott problem. With $m$ pieces in a batch and a small shape,
# the maximum likelihood estimate tends to about $\alpha\sqrt{(m - 1)/m}$, and the interval shrinks
# around that wrong value. More pieces in each batch would help, since they add information and no
# further score bias.

# %% tags=["lecturer"]
at_maximum = [key_derivatives(batch, key_peak(key_profile))[1] for batch in times]
c_on_grid = np.array(
    [[one[1] @ u for one, u in zip(row, at_maximum, strict=True)] for row in on_grid]
)
log_c = np.log(c_on_grid).sum(axis=1)
key_bn = key_curve(half_log_j - log_c)
log_medians = sum(np.log(fl.fit(batch, alpha=limit).beta) for batch in times)


def at_limit(values):
    return interpolate.CubicSpline(key_grid, values)(limit)


# The slope of the profile is the score for α on the ridge. The slope of the adjustment comes from
# the information at a fixed median, since the ridge is level on average. Batches are independent.
KEY_BATCHES = 300_000
logs = np.log(fl.BirnbaumSaunders(limit).sample((KEY_BATCHES, layout[1]), rng=rng))
logs -= logs.mean(axis=1, keepdims=True)
for _ in range(3):
    by_gamma = np.sum(np.sinh(logs) / limit**2 - np.tanh(logs / 2) / 2, axis=1, keepdims=True)
    leading = np.cosh(logs).sum(axis=1, keepdims=True) / limit**2
    curvature = leading - np.sum(np.cosh(logs / 2) ** -2, axis=1, keepdims=True) / 4
    logs -= by_gamma / curvature
of_profile = np.sum((2 * np.cosh(logs) - 2) / limit**3 - 1 / limit, axis=1)
of_batch = np.array([of_profile, of_profile + (leading / curvature)[:, 0] / limit])
key_slopes = layout[0] * of_batch.mean(axis=1)
slopes_mcse = of_batch.std(axis=1) * np.sqrt(layout[0] / 10_000 + layout[0] ** 2 / KEY_BATCHES)

ONCE = "The determinant of a diagonal matrix is the product of its entries, and not their sum."
SIGN = "Half the logarithm of the determinant is subtracted, and not added."
LEVEL = "That is the 95% interval. The critical value is the 90% point of χ²."
adjusted_once = key_curve(-np.log(j_on_grid.sum(axis=1)) / 2)
pooled = fl.fit(times.ravel())
from_ml = key_cox_reid(key_peak(key_profile)) - stats.chi2.ppf(0.9, 1) / 2

course.key(
    alpha_ml=course.Answer(
        "the maximum likelihood estimate of the shape",
        key_peak(key_profile),
        marks=2,
        mistakes={"Each batch needs its own median.": pooled.alpha},
    ),
    profile_bounds=course.Answer(
        "the lower and upper bounds of the 90% profile likelihood interval",
        key_interval(key_profile),
        marks=2,
        mistakes={LEVEL: key_interval(key_profile, 0.95)},
    ),
    adjustment=course.Answer(
        "Cox and Reid's curve minus the profile, at the limit",
        -at_limit(half_log_j),
        marks=2,
        mistakes={
            ONCE: adjusted_once(limit) - key_profile(limit),
            SIGN: at_limit(half_log_j),
            "Subtract only half the logarithm of the determinant.": -2 * at_limit(half_log_j),
            "That uses the information for the logarithms of the medians.": -at_limit(half_log_j)
            - log_medians,
        },
    ),
    alpha_cr=course.Answer(
        "Cox and Reid's estimate of the shape",
        key_peak(key_cox_reid),
        marks=2,
        mistakes={ONCE: key_peak(adjusted_once), SIGN: key_peak(key_curve(half_log_j))},
    ),
    cr_bounds=course.Answer(
        "the lower and upper bounds of Cox and Reid's 90% interval",
        key_bounds,
        marks=3,
        mistakes={
            ONCE: key_interval(adjusted_once),
            LEVEL: key_interval(key_cox_reid, 0.95),
            "Measure from the maximum of the adjusted curve, and not from the maximum likelihood "
            "estimate.": key_cox_reid.solve(from_ml, extrapolate=False),
        },
    ),
    log_det_c=course.Answer(
        "the logarithm of the determinant of C, at the limit",
        at_limit(log_c),
        marks=2,
        mistakes={ONCE: at_limit(np.log(c_on_grid.sum(axis=1)))},
    ),
    bn_statistic=course.Answer(
        "Barndorff-Nielsen's statistic for the null hypothesis α = limit",
        key_statistic(key_bn),
        mistakes={
            "That is the statistic of the unadjusted profile.": key_statistic(key_profile),
            "The statistic is twice the difference.": key_statistic(key_bn) / 2,
        },
    ),
    mean_slopes=course.Answer(
        "the mean slopes of the profile and of Cox and Reid's curve",
        key_slopes,
        mcse=slopes_mcse,
        marks=3,
        mistakes={
            "The medians must be estimated, and not held at their true values.": key_slopes
            - key_slopes[0],
            "A central difference is divided by twice the step.": 2 * key_slopes,
            "These are the slopes for one batch. Add up all the batches.": key_slopes / layout[0],
        },
    ),
    decision=course.Answer(
        "the decision on the welding procedure",
        "qualifies" if key_bounds[1] < limit else "fails",
        choices=["qualifies", "fails"],
        marks=3,
    ),
)
