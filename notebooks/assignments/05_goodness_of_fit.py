# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Assignment 5. Testing the model when the test was stopped early
#
# A maker of railway track sets the replacement interval of its rail clips from a low percentile of
# a fitted Birnbaum–Saunders distribution. It has a new supplier of steel, and wants to know whether
# that model can still be used. The laboratory put $n$ clips on a fatigue rig, and stopped the rig
# at the $m$th failure, with $m$ fixed in advance. This is type II censoring: of the other $n - m$
# clips we know only that they outlasted the last failure. (The data are simulated.)
#
# The firm's rule is to **keep the model unless the Anderson–Darling test rejects it at the 5%
# level**. But chapter 5's formula and its tables of critical values are for complete samples. You
# will compute the statistic for a censored sample, find its null distribution, and make the
# decision. The code that fits the model is given. Build the test itself in NumPy and SciPy.

# %% tags=["parameters"]
student = "example"
secret = "an example secret"

# %%
import numpy as np
from scipy import special

import fatiguelife as fl
from fatiguelife import course

# %% [markdown]
# ## The data
#
# - `failures` holds the $m$ failure times, in thousands of cycles and in increasing order. They are
#   recorded so finely that you should ignore the rounding throughout.
# - `n` is the number of clips that were put on the rig.

# %% tags=["lecturer"]
rng = course.generator(secret, student, "05_goodness_of_fit")
model_is_true = rng.random() < 0.5
for _ in range(2000):
    n = int(rng.integers(35, 91))
    m = round(n * rng.uniform(0.55, 0.85))
    weibull_shape = round(rng.uniform(2, 5), 1)
    if model_is_true:
        lifetimes = fl.BirnbaumSaunders(rng.uniform(0.2, 0.9)).sample(n, rng=rng)
    else:
        lifetimes = rng.weibull(weibull_shape, n)
    failures = np.round(np.sort(lifetimes)[:m] * rng.uniform(800, 6000), 1)
    sample = fl.Sample.type2(failures, n=n)
    try:
        if failures[0] < 20 or fl.fit(sample).alpha > 1:
            continue
    except fl.NoEstimateError:
        continue
    # The decision must be clear, and the p-value large enough for a student to estimate.
    screening = fl.goodness_of_fit(sample, resamples=1999, rng=rng).pvalue
    low, high = (0.09, 0.95) if model_is_true else (0.003, 0.027)
    if low < screening < high:
        break
else:
    raise RuntimeError("no data with a clear decision were found")
course.hand_out(failures=failures, n=n)

# %% [markdown]
# ## Part 1. The fitted normal scores
#
# The function below maximises the censored likelihood for many samples at once. Its argument has
# the $m$ sorted failure times of one sample in each row, so the real sample is `failures[None]`.


# %%
def fit_censored(first):
    """The estimates of α and of β, as two columns with a row for each row of `first`."""
    m = first.shape[1]
    times = np.hstack([first, np.repeat(first[:, -1:], n - m, axis=1)])
    fits = fl.fit_many(times, np.broadcast_to(np.arange(n) < m, times.shape))
    return fits.alpha[:, None], fits.beta[:, None]


# %% [markdown]
# Write a function that takes such an array, fits each row, and returns the fitted normal scores
# $\hat z_1 \le \dots \le \hat z_m$ of its failures, by equation (5.1). The chapter's function
# `normal_scores` will not do, because equation (5.2) holds only for complete samples. Apply your
# function to the real sample. As a check, $\Phi(\hat z_m)$ should be roughly $m/n$.


# %% tags=["solution"]
def fitted_scores(first):
    alpha, beta = fit_censored(first)
    ratio = first / beta
    return (np.sqrt(ratio) - 1 / np.sqrt(ratio)) / alpha


m = failures.size
z = fitted_scores(failures[None])[0]
print(f"fitted fraction failed {special.ndtr(z[-1]):.3f}, observed {m / n:.3f}")

# %%
course.record(end_scores=[z[0], z[-1]])

# %% [markdown]
# ## Part 2. The statistic
#
# Put $u_i = \Phi(\hat z_i)$. The empirical distribution function of all $n$ clips is known only as
# far as $u_m$, so we stop the integral of equation (5.18) there. The algebra that gave equation
# (5.19) then gives
#
# $$
# \begin{aligned}
# A^2 = {}& -n u_m - n\log(1-u_m) + \frac1n\sum_{i=1}^m (2i-1)\log\frac{u_m}{u_i} \\
# &- \frac1n\sum_{i=1}^m (2n-2i+1)\log\frac{1-u_i}{1-u_m}.
# \end{aligned}
# $$
#
# Write this as a function that works on every row of an array of scores, and compute it for the
# real sample. To check it, compare your value with
# `fl.goodness_of_fit(fl.Sample.type2(failures, n=n)).statistic`.


# %% tags=["solution"]
def anderson_darling(z):
    log_u, log_rest, i = special.log_ndtr(z), special.log_ndtr(-z), np.arange(1, m + 1)
    lower = (2 * i - 1) * (log_u[..., -1:] - log_u)
    upper = (2 * n - 2 * i + 1) * (log_rest - log_rest[..., -1:])
    ends = -n * (special.ndtr(z[..., -1]) + log_rest[..., -1])
    return ends + np.sum(lower - upper, axis=-1) / n


statistic = anderson_darling(z)
library = fl.goodness_of_fit(fl.Sample.type2(failures, n=n))
np.testing.assert_allclose(statistic, library.statistic, rtol=1e-4)

# %%
course.record(statistic=statistic)

# %% [markdown]
# ## Part 3. If the parameters were known
#
# Suppose that your estimates were the true parameters, and had been given to you before the test.
# The scores of the $n$ clips would then be standard normal, and no fitting would be needed.
# Simulate the statistic's null distribution for that case, from 9,999 samples that are censored as
# the real one was. Find the $p$-value by equation (5.26).

# %% tags=["solution"]
rng, R = np.random.default_rng(1), 9999
true_scores = np.sort(rng.standard_normal((R, n)))[:, :m]
p_known = (np.sum(anderson_darling(true_scores) >= statistic) + 1) / (R + 1)

# %%
course.record(p_known=p_known)

# %% [markdown]
# ## Part 4. The parametric bootstrap
#
# In fact the parameters were estimated. Carry out the parametric bootstrap with 9,999 resamples,
# each of which must repeat both the experiment and your analysis of it. Equation (5.25) turns
# normal scores into lifetimes. Find the $p$-value by equation (5.26), and the critical value of the
# 5% test, as `np.quantile` gives it.
#
# Very rarely, a censored sample has no finite estimates, and its statistic comes out as NaN. Leave
# out any such sample, and reduce $R$ to match.

# %% tags=["solution"]
alpha, beta = fit_censored(failures[None])
resamples = beta * np.exp(2 * np.arcsinh(alpha * true_scores / 2))
null = anderson_darling(fitted_scores(resamples))
null = null[np.isfinite(null)]
pvalue = (np.sum(null >= statistic) + 1) / (null.size + 1)
critical_value = np.quantile(null, 0.95)

# %%
course.record(critical_value=critical_value, pvalue=pvalue)

# %% [markdown]
# ## Part 5. The decision
#
# By the firm's rule, should it `"keep"` the Birnbaum–Saunders model or `"reject"` it?

# %% tags=["solution"]
decision = "reject" if pvalue <= 0.05 else "keep"
print(f"p = {pvalue:.3f} ({p_known:.3f} with known parameters), so {decision} the model")

# %%
course.record(decision=decision)

# %% [markdown]
# Justify your decision to the firm in a few sentences. Say which of your two $p$-values is valid
# and why, and how far the result lets the firm trust a low percentile. The lecturer reads this
# part, and it is outside the 20 marks.

# %% [markdown] tags=["solution"]
# The decision rests on the $p$-value of Part 4, because its resamples were censored and fitted just
# as the data were. That of Part 3 is too large: it ignores the fact that the fit follows the
# sample, which is the Lilliefors problem.
#
# If the valid $p$-value is at most 0.05, the firm should reject the model, and should not rely on a
# percentile computed from it. If the $p$-value is larger, the rule keeps the model, but that does
# not show it to be true. A few dozen failures may fit several models that disagree in the lower
# tail. In either case the firm should compute its low percentile under more than one model.

# %% tags=["lecturer"]
from scipy import integrate

KEY_SAMPLES = 30_000
key_rng = np.random.default_rng(505)
key_m = failures.size
key_sample = fl.Sample.type2(failures, n=n)
key_fit = fl.fit(key_sample)
key_u = key_fit.distribution.cdf(failures)


def by_quadrature(u, end, units=n):
    """A²(end), by integrating numerically over each step of the staircase."""
    knots = np.r_[0, u[u < end], end]
    return units * sum(
        integrate.quad(lambda x, i=i: (i / units - x) ** 2 / (x * (1 - x)), *knots[i : i + 2])[0]
        for i in range(knots.size - 1)
    )


def by_steps(u):
    """A² up to the last column of `u`, from the exact integral over each step."""
    height = np.arange(1, key_m) / n
    steps = height**2 * np.diff(np.log(u)) - (1 - height) ** 2 * np.diff(np.log1p(-u))
    return n * (steps.sum(axis=1) - np.log1p(-u[:, 0]) - u[:, -1])


def by_library(lifetimes):
    """The library's statistics for complete samples that are then stopped at the mth failure."""
    ordered = np.sort(lifetimes)
    failed = np.broadcast_to(np.arange(n) < key_m, ordered.shape)
    fits = fl.fit_many(np.minimum(ordered, ordered[:, [key_m - 1]]), failed)
    values = fl.simulation.fit_statistics(fits, ["ad"])[:, 0]
    return values[np.isfinite(values)]


def upper_tail(values, observed):
    return (np.sum(values >= observed) + 1) / (values.size + 1)


def rate_mcse(rate):
    return np.sqrt(rate * (1 - rate) * (1 / 9999 + 1 / KEY_SAMPLES))


key_statistic = by_quadrature(key_u, key_u[-1])
key_known = by_steps(np.sort(key_rng.random((KEY_SAMPLES, n)))[:, :key_m])
key_lifetimes = key_fit.distribution.sample((KEY_SAMPLES, n), rng=key_rng)
key_null = by_library(key_lifetimes)
key_p_known, key_pvalue = (upper_tail(one, key_statistic) for one in (key_known, key_null))

# The error in the simulated size of the test carries over to the critical value.
cuts = np.quantile(key_null, [0.94, 0.95, 0.96])
critical_mcse = (cuts[2] - cuts[0]) / 0.02 * rate_mcse(0.05)

# What the usual mistakes give.
DROPPED = "The clips that did not fail were left out of the fit."
AS_FAILURES = "The clips that did not fail were counted as failures."
STEPS = "In the formula, n counts all the clips, and not only those that failed."
NOT_REFITTED = "The model must be fitted again to every resample."
NOT_CENSORED = "Every resample must be stopped at its mth failure, as the real test was."
wrong_fits = {
    DROPPED: fl.fit(failures),
    AS_FAILURES: fl.fit(np.r_[failures, np.full(n - key_m, failures[-1])]),
}
uncensored = fl.simulation.fit_statistics(fl.fit_many(key_lifetimes[:5000]), ["ad"])[:, 0]

course.key(
    end_scores=course.Answer(
        "the fitted normal scores of the first and the last failure",
        special.ndtri(key_u[[0, -1]]),
        marks=3,
        tolerance=0.005,
        mistakes={
            text: special.ndtri(one.distribution.cdf(failures[[0, -1]]))
            for text, one in wrong_fits.items()
        },
    ),
    statistic=course.Answer(
        "the Anderson–Darling statistic, up to the last failure",
        key_statistic,
        marks=4,
        mistakes={
            STEPS: by_quadrature(key_u, key_u[-1], key_m),
        },
    ),
    p_known=course.Answer(
        "the p-value if the parameters were known",
        key_p_known,
        marks=3,
        mcse=rate_mcse(key_p_known),
        tolerance=0.0005,
        mistakes={"With known parameters, nothing is fitted to the samples.": key_pvalue},
    ),
    critical_value=course.Answer(
        "the bootstrap's 5% critical value",
        cuts[1],
        marks=3,
        mcse=critical_mcse,
        mistakes={
            NOT_REFITTED: np.quantile(key_known, 0.95),
            NOT_CENSORED: np.quantile(uncensored, 0.95),
            "Large values count against the model.": np.quantile(key_null, 0.05),
        },
    ),
    pvalue=course.Answer(
        "the bootstrap p-value",
        key_pvalue,
        marks=4,
        mcse=rate_mcse(key_pvalue),
        mistakes={NOT_REFITTED: key_p_known, NOT_CENSORED: upper_tail(uncensored, key_statistic)},
    ),
    decision=course.Answer(
        "what the firm should do with the model",
        "reject" if key_pvalue <= 0.05 else "keep",
        choices=["keep", "reject"],
        marks=3,
    ),
)
