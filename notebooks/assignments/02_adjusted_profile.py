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
# in the units given, and use natural logarithms. Build the curves in NumPy and SciPy, from the
# functions that are given below.

# %% tags=["parameters"]
student = "example"
secret = "an example secret"

# %%
import numpy as np
from scipy import optimize, stats

import fatiguelife as fl
from fatiguelife import course

# %% [markdown]
# ## The data
#
# - `times` holds the lifetimes, in thousands of cycles. It has one row for each batch, and one column
#   for each piece in a batch.
# - `limit` is the limit for the shape.

# %% tags=["lecturer"]
from scipy import interpolate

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

# The limit is above both upper bounds, between them (where the unadjusted profile decides wrongly)
# or below both.
upper, profile_upper = key_bounds[1], key_interval(key_profile)[1]
limits = [
    upper * rng.uniform(1.03, 1.12),
    profile_upper + (upper - profile_upper) * rng.uniform(0.2, 0.8),
    profile_upper * rng.uniform(0.92, 0.97),
]
limit = round(float(rng.choice(limits, p=[0.42, 0.42, 0.16])), 3)
course.hand_out(times=times, limit=limit)

# %% [markdown]
# The first three functions below are the chapter's, for the lifetimes `t` of one batch. The other two
# do the searching. Their argument `curve` is a log-likelihood that you write, as a function of the
# shape alone.


# %%
def loglik(t, alpha, beta):
    """Equation (2.1)."""
    spread = (t / beta + beta / t - 2) / (2 * alpha**2)
    return np.sum(np.log(t + beta) - np.log(alpha) - np.log(beta) / 2 - spread)


def scores(t, alpha, beta):
    """Equation (2.5): the score for the median, for each lifetime."""
    return 1 / (t + beta) - 1 / (2 * beta) + (t / beta**2 - 1 / t) / (2 * alpha**2)


def information(t, alpha, beta):
    """Equation (2.6): the observed information for the median."""
    return np.sum(t / (alpha**2 * beta**3) - 1 / (2 * beta**2) + 1 / (t + beta) ** 2)


def maximiser(curve):
    """Return the shape at which curve(alpha) is greatest."""
    start = np.log(times).std(axis=1).mean()  # a small shape is about the spread of the logarithms
    bounds, options = (start / 2, 3 * start), {"xatol": 1e-8}
    return optimize.minimize_scalar(lambda alpha: -curve(alpha), bounds=bounds, options=options).x


def crossings(curve, drop):
    """Return the two shapes at which curve(alpha) is `drop` below its maximum."""
    peak = maximiser(curve)
    height = curve(peak) - drop
    return [optimize.brentq(lambda a: curve(a) - height, peak, far) for far in (peak / 2, 2 * peak)]


# %% [markdown]
# ## Part 1. The profile likelihood
#
# The log-likelihood is the sum over the batches of equation (2.1), each with its own median. Write a
# function that finds the restricted estimate of one batch's median at a given shape, and compare it
# with `fl.fit(times[0], alpha=limit).beta`. Then write the profile log-likelihood of $\alpha$; a loop
# over the batches is fast enough. Find the maximum likelihood estimate of $\alpha$, and the two-sided
# 90% profile likelihood interval.


# %% tags=["solution"]
def restricted_beta(t, alpha):
    return optimize.brentq(lambda beta: scores(t, alpha, beta).sum(), t.min(), t.max())


def profile(alpha):
    return sum(loglik(t, alpha, restricted_beta(t, alpha)) for t in times)


drop = stats.chi2.ppf(0.9, 1) / 2
alpha_ml = maximiser(profile)
profile_bounds = crossings(profile, drop)
print(f"estimate {alpha_ml:.3f}, interval {profile_bounds[0]:.3f} to {profile_bounds[1]:.3f}")

# %%
course.record(alpha_ml=alpha_ml, profile_bounds=profile_bounds)

# %% [markdown]
# ## Part 2. Cox and Reid's adjustment
#
# Extend equation (2.13) to these data. Record the adjustment $\ell_{CR} - \ell_p$ at the shape
# `limit`, with its sign and with no constant dropped. Then find the two-sided 90% confidence interval
# from $\ell_{CR}$.
#
# As a check, this curve should have its maximum near $\hat\alpha\sqrt{m/(m - 1)}$, where $m$ is the
# number of pieces in a batch, just as equation (2.14) turns the divisor $n$ into $n - 1$.


# %% tags=["solution"]
def half_log_determinant(alpha):
    return sum(np.log(information(t, alpha, restricted_beta(t, alpha))) for t in times) / 2


def cox_reid(alpha):
    return profile(alpha) - half_log_determinant(alpha)


adjustment = cox_reid(limit) - profile(limit)
alpha_cr, m = maximiser(cox_reid), times.shape[1]
cr_bounds = crossings(cox_reid, drop)
print(f"estimate {alpha_cr:.3f}, against {alpha_ml * np.sqrt(m / (m - 1)):.3f}")
print(f"adjustment {adjustment:.4g}, interval {cr_bounds[0]:.3f} to {cr_bounds[1]:.3f}")

# %%
course.record(adjustment=adjustment, cr_bounds=cr_bounds)

# %% [markdown]
# ## Part 3. Barndorff-Nielsen's adjustment
#
# Extend the second line of equation (2.26) in the same way. Each batch has its own Severini sum,
# equation (2.25), whose second score is evaluated at $\hat\alpha$ from Part 1 and at that batch's
# restricted median for $\hat\alpha$. Record the logarithm of the determinant of $C$ at the shape
# `limit`. As a check, Barndorff-Nielsen's curve should have its maximum within about 1% of Cox and
# Reid's.


# %% tags=["solution"]
def severini(t, alpha):
    at_maximum = scores(t, alpha_ml, restricted_beta(t, alpha_ml))
    return scores(t, alpha, restricted_beta(t, alpha)) @ at_maximum


def log_determinant_c(alpha):
    return sum(np.log(severini(t, alpha)) for t in times)


def barndorff_nielsen(alpha):
    return profile(alpha) + half_log_determinant(alpha) - log_determinant_c(alpha)


log_det_c = log_determinant_c(limit)
alpha_bn = maximiser(barndorff_nielsen)
print(f"log |C| {log_det_c:.4g}; estimate {alpha_bn:.3f}, against {alpha_cr:.3f}")

# %%
course.record(log_det_c=log_det_c)

# %% [markdown]
# ## Part 4. The decision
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
# size? The lecturer reads this answer, and it is outside the 20 marks.

# %% [markdown] tags=["solution"]
# The procedure qualifies only if the upper Cox–Reid bound is below the limit. A failure would not
# show that the shape is above the limit, but only that this experiment has not shown it to be below.
#
# The pieces of a batch lie closer to their own fitted median than to the true one, so the profile
# understates the scatter. Its estimate and its upper bound are both too low, and it would qualify a
# poor procedure far too often. By equation (2.16), each batch adds a score bias of about
# $-1/\alpha$, which the adjustment removes. Barndorff-Nielsen's curve gives almost the same estimate
# as Cox and Reid's.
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
log_medians = sum(np.log(fl.fit(batch, alpha=limit).beta) for batch in times)


def at_limit(values):
    return interpolate.CubicSpline(key_grid, values)(limit)


ONCE = "The determinant of a diagonal matrix is the product of its entries, and not their sum."
SIGN = "Half the logarithm of the determinant is subtracted, and not added."
LEVEL = "That is the 95% interval. The critical value is the 90% point of χ²."
HALF = "The statistic is twice the drop in the curve, so the drop is half the critical value."
adjusted_once = key_curve(-np.log(j_on_grid.sum(axis=1)) / 2)
pooled = fl.fit(times.ravel())
twice_the_drop = stats.chi2.cdf(2 * stats.chi2.ppf(0.9, 1), 1)

course.key(
    alpha_ml=course.Answer(
        "the maximum likelihood estimate of the shape",
        key_peak(key_profile),
        marks=3,
        mistakes={"Each batch needs its own median.": pooled.alpha},
    ),
    profile_bounds=course.Answer(
        "the lower and upper bounds of the 90% profile likelihood interval",
        key_interval(key_profile),
        marks=3,
        mistakes={
            LEVEL: key_interval(key_profile, 0.95),
            HALF: key_interval(key_profile, twice_the_drop),
        },
    ),
    adjustment=course.Answer(
        "Cox and Reid's curve minus the profile, at the limit",
        -at_limit(half_log_j),
        marks=4,
        mistakes={
            ONCE: adjusted_once(limit) - key_profile(limit),
            SIGN: at_limit(half_log_j),
            "Subtract only half the logarithm of the determinant.": -2 * at_limit(half_log_j),
            "That uses the information for the logarithms of the medians.": -at_limit(half_log_j)
            - log_medians,
        },
    ),
    cr_bounds=course.Answer(
        "the lower and upper bounds of Cox and Reid's 90% interval",
        key_bounds,
        marks=4,
        mistakes={
            ONCE: key_interval(adjusted_once),
            LEVEL: key_interval(key_cox_reid, 0.95),
            HALF: key_interval(key_cox_reid, twice_the_drop),
        },
    ),
    log_det_c=course.Answer(
        "the logarithm of the determinant of C, at the limit",
        at_limit(log_c),
        marks=3,
        mistakes={ONCE: at_limit(np.log(c_on_grid.sum(axis=1)))},
    ),
    decision=course.Answer(
        "the decision on the welding procedure",
        "qualifies" if key_bounds[1] < limit else "fails",
        choices=["qualifies", "fails"],
        marks=3,
    ),
)
