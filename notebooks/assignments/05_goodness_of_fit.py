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
# will adapt the statistic to a censored sample, find its null distribution and its power, and make
# the decision.
#
# Use the library only to fit the model, and build everything else in NumPy and SciPy.
# `fl.fit_many(times, failed)` maximises the censored likelihood, equation (0.26) of chapter 0, for
# many samples at once. Both arguments have a row for each sample and a column for each of the $n$
# clips. `failed` is True for a failure and False for a censored clip, whose time is the time at
# which it was censored. The result has the arrays `alpha` and `beta`.

# %% tags=["parameters"]
student = "example"
secret = "an example secret"

# %%
import numpy as np
from scipy import integrate, special

import fatiguelife as fl
from fatiguelife import course

# %% [markdown]
# ## The data
#
# - `failures` holds the $m$ failure times, in thousands of cycles and in increasing order. They are
#   recorded so finely that you should ignore the rounding throughout.
# - `n` is the number of clips that were put on the rig.
# - `weibull_shape` is the shape of a Weibull distribution that the supplier uses for this steel.
#   You need it in Part 5.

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
    low, high = (0.09, 0.95) if model_is_true else (0.003, 0.025)
    if low < screening < high:
        break
else:
    raise RuntimeError("no data with a clear decision were found")
course.hand_out(failures=failures, n=n, weibull_shape=weibull_shape)

# %% [markdown]
# ## Part 1. The fitted normal scores
#
# Fit the model to the censored sample by maximum likelihood. Then compute the fitted normal scores
# $\hat z_1 \le \dots \le \hat z_m$ of the failures, by equation (5.1). The chapter's function
# `normal_scores` will not do, because equation (5.2) holds only for complete samples.
#
# You will need this step for thousands of samples, so write a function that takes an array with the
# $m$ sorted failure times of one sample in each row.


# %% tags=["solution"]
m = failures.size


def fit_censored(first):
    """Fit each row, which holds the first m of n lifetimes in order."""
    times = np.hstack([first, np.repeat(first[:, -1:], n - m, axis=1)])
    return fl.fit_many(times, np.broadcast_to(np.arange(n) < m, times.shape))


def fitted_scores(first):
    fits = fit_censored(first)
    ratio = first / fits.beta[:, None]
    return (np.sqrt(ratio) - 1 / np.sqrt(ratio)) / fits.alpha[:, None]


fit = fit_censored(failures[None])
alpha, beta = fit.alpha[0], fit.beta[0]
z = fitted_scores(failures[None])[0]

# %%
course.record(estimates=[alpha, beta], end_scores=[z[0], z[-1]])

# %% [markdown]
# ## Part 2. The statistic
#
# Put $u_i = \Phi(\hat z_i)$. The empirical distribution function $F_n(u)$ of all $n$ clips is known
# only as far as $u_m$, so we stop the integral of equation (5.18) there. Define
#
# $$
# A^2(c) = n\int_0^c\frac{\{F_n(u) - u\}^2}{u(1-u)}\,du.
# $$
#
# Our statistic is $A^2(u_m)$. Derive a formula for it as a finite sum. The partial fractions under
# equation (5.19) still apply, and $F_n$ is constant between successive $u_i$. Write the formula as
# a function that works on every row of an array of scores, and check it by numerical integration.
#
# Compute also $A^2(0.1)$, the part of the statistic that comes from below the fitted B10 life. That
# is the region on which the replacement interval depends.

# %% [markdown] tags=["solution"]
# The integrand is $F_n^2/u + (1 - F_n)^2/(1-u) - 1$. At $u_i$, $F_n^2$ rises by $(2i-1)/n^2$, and
# $(1 - F_n)^2$, which starts at one, falls by $(2n-2i+1)/n^2$. Each jump stays in force from $u_i$
# to $c$. Summing over the $u_i \le c$ gives
#
# $$
# \begin{aligned}
# A^2(c) = {}& -nc - n\log(1-c) + \frac1n\sum_i (2i-1)\log\frac{c}{u_i} \\
# &- \frac1n\sum_i (2n-2i+1)\log\frac{1-u_i}{1-c}.
# \end{aligned}
# $$
#
# A $u_i$ above $c$ adds nothing if we replace it by $c$, which is what the code does.


# %% tags=["solution"]
def anderson_darling(z, end=None):
    """The integral up to the normal score `end`, which by default is that of the last failure."""
    end = z[..., -1:] if end is None else np.array([end])
    z, i = np.minimum(z, end), np.arange(1, m + 1)
    lower = (2 * i - 1) * (special.log_ndtr(end) - special.log_ndtr(z))
    upper = (2 * n - 2 * i + 1) * (special.log_ndtr(-z) - special.log_ndtr(-end))
    without_failures = -n * (special.ndtr(end) + special.log_ndtr(-end))
    return without_failures[..., 0] + np.sum(lower - upper, axis=-1) / n


statistic = anderson_darling(z)
lower_part = anderson_darling(z, special.ndtri(0.1))

# The midpoint rule, on the scale of the normal scores so as to resolve the lower tail.
edges = np.linspace(-8, z[-1], 200_001)
middles = (edges[1:] + edges[:-1]) / 2
u, staircase = special.ndtr(middles), np.searchsorted(z, middles) / n
numerical = n * np.sum((staircase - u) ** 2 / (u * (1 - u)) * np.diff(special.ndtr(edges)))
np.testing.assert_allclose(statistic, numerical, rtol=1e-3)

# %%
course.record(statistic=statistic, lower_part=lower_part)

# %% [markdown]
# ## Part 3. If the parameters were known
#
# Suppose that your estimates were the true parameters, and had been given to you before the test.
# Simulate the statistic's null distribution for that case, from 9,999 samples that are censored as
# the real one was. No fitting is needed. What $p$-value would equation (5.26) then give?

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
# each of which must repeat both the experiment and your analysis of it. Find the $p$-value by
# equation (5.26), and the critical value of the 5% test, as `np.quantile` gives it.
#
# Very rarely, a censored sample has no finite estimates, and its statistic comes out as NaN. Here
# and in Part 5, leave out any such sample.


# %% tags=["solution"]
def refitted_statistics(first):
    values = anderson_darling(fitted_scores(first))
    return values[np.isfinite(values)]


null = refitted_statistics(beta * np.exp(2 * np.arcsinh(alpha * true_scores / 2)))
pvalue = (np.sum(null >= statistic) + 1) / (null.size + 1)
critical_value = np.quantile(null, 0.95)

# %%
course.record(critical_value=critical_value, pvalue=pvalue)

# %% [markdown]
# ## Part 5. What could the test have detected?
#
# Suppose that the supplier is right, and the lifetimes have a Weibull distribution whose shape is
# `weibull_shape`. Estimate the power of your test from 5,000 such experiments, each with the same
# $n$ and $m$ as the real one. To save a bootstrap for each of them, use your critical value from
# Part 4 for all. (`rng.weibull` draws with a scale of one. Why does the scale not matter?)

# %% tags=["solution"]
# A change of scale multiplies the times and the fitted median alike, so no score changes.
weibull_failures = np.sort(rng.weibull(weibull_shape, (5000, n)))[:, :m]
power = np.mean(refitted_statistics(weibull_failures) > critical_value)

# %%
course.record(power=power)

# %% [markdown]
# ## Part 6. The decision
#
# By the firm's rule, should it `"keep"` the Birnbaum–Saunders model or `"reject"` it?

# %% tags=["solution"]
decision = "reject" if pvalue <= 0.05 else "keep"
print(f"p = {pvalue:.3f}, so {decision} the model; the power is {power:.2f}")
print(f"{lower_part / statistic:.0%} of the statistic comes from below the B10 life")

# %%
course.record(decision=decision)

# %% [markdown]
# Justify your decision to the firm in a few sentences. Say which of your two $p$-values is valid
# and why, where any misfit lies, and how far the result lets the firm trust a low percentile. The
# lecturer reads this part, and it is outside the 20 marks.

# %% [markdown] tags=["solution"]
# The decision rests on the $p$-value of Part 4, because its resamples were censored and fitted just
# as the data were. That of Part 3 is too large: it ignores the fact that the fit follows the
# sample, which is the Lilliefors problem.
#
# If the valid $p$-value is at most 0.05, the firm should reject the model. A large share of the
# statistic from below the B10 life then shows that the model fails just where it is used. The firm
# should check the records of the earliest failures, without deleting them, and try a model with a
# longer lower tail. If the $p$-value is larger, the rule keeps the model, but that does not show it
# to be true. One minus the power is roughly the probability that the test would miss the supplier's
# Weibull distribution, which is far from negligible. In either case the firm should compute its low
# percentile under more than one model, and the test says nothing about lifetimes beyond the last
# failure.

# %% tags=["lecturer"]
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


def rate_mcse(rate, students_samples=9999):
    return np.sqrt(rate * (1 - rate) * (1 / students_samples + 1 / KEY_SAMPLES))


key_statistic = by_quadrature(key_u, key_u[-1])
key_lower = by_quadrature(key_u, 0.1)
key_known = by_steps(np.sort(key_rng.random((KEY_SAMPLES, n)))[:, :key_m])
key_lifetimes = key_fit.distribution.sample((KEY_SAMPLES, n), rng=key_rng)
key_null = by_library(key_lifetimes)
key_weibull = by_library(key_rng.weibull(weibull_shape, (KEY_SAMPLES, n)))
key_p_known, key_pvalue = (upper_tail(one, key_statistic) for one in (key_known, key_null))

# The error in the simulated size of the test carries over to the critical value and the power.
cuts = np.quantile(key_null, [0.94, 0.95, 0.96])
powers = np.mean(key_weibull > cuts[:, None], axis=1)
critical_mcse = (cuts[2] - cuts[0]) / 0.02 * rate_mcse(0.05)
power_mcse = np.hypot(rate_mcse(powers[1], 5000), (powers[0] - powers[2]) / 0.02 * rate_mcse(0.05))

# What the usual mistakes give.
DROPPED = "The clips that did not fail were left out of the fit."
AS_FAILURES = "The clips that did not fail were counted as failures."
STEPS = "The staircase is that of all the clips, so it rises by 1/n at a failure, and not by 1/m."
NOT_REFITTED = "The model must be fitted again to every resample."
NOT_CENSORED = "Every resample must be stopped at its mth failure, as the real test was."
wrong_fits = {
    DROPPED: fl.fit(failures),
    AS_FAILURES: fl.fit(np.r_[failures, np.full(n - key_m, failures[-1])]),
}
uncensored = fl.simulation.fit_statistics(fl.fit_many(key_lifetimes[:5000]), ["ad"])[:, 0]

course.key(
    estimates=course.Answer(
        "the estimates of α and of β (in thousands of cycles)",
        [key_fit.alpha, key_fit.beta],
        marks=1,
        mistakes={text: [one.alpha, one.beta] for text, one in wrong_fits.items()},
    ),
    end_scores=course.Answer(
        "the fitted normal scores of the first and the last failure",
        special.ndtri(key_u[[0, -1]]),
        marks=2,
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
            "The integral must be multiplied by n.": key_statistic / n,
        },
    ),
    lower_part=course.Answer(
        "the part of the statistic from u = 0 to 0.1 (its value, not its share)",
        key_lower,
        marks=2,
        mistakes={
            STEPS: by_quadrature(key_u, 0.1, key_m),
            "The integral goes on from the last failure below 0.1 to 0.1 itself.": by_quadrature(
                key_u, key_u[key_u < 0.1].max(initial=1e-9)
            ),
        },
    ),
    p_known=course.Answer(
        "the p-value if the parameters were known",
        key_p_known,
        marks=2,
        mcse=rate_mcse(key_p_known),
        tolerance=0.0005,
        mistakes={"With known parameters, nothing is fitted to the samples.": key_pvalue},
    ),
    critical_value=course.Answer(
        "the bootstrap's 5% critical value",
        cuts[1],
        marks=2,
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
        marks=3,
        mcse=rate_mcse(key_pvalue),
        mistakes={NOT_REFITTED: key_p_known, NOT_CENSORED: upper_tail(uncensored, key_statistic)},
    ),
    power=course.Answer(
        "the power against the Weibull distribution, as a fraction",
        powers[1],
        marks=2,
        mcse=power_mcse,
        mistakes={
            "Use the critical value for estimated parameters, from Part 4.": np.mean(
                key_weibull > np.quantile(key_known, 0.95)
            )
        },
    ),
    decision=course.Answer(
        "what the firm should do with the model",
        "reject" if key_pvalue <= 0.05 else "keep",
        choices=["keep", "reject"],
        marks=2,
    ),
)
