# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Assignment 3. A supplier's claim for its valve springs
#
# A supplier of valve springs states that their median fatigue life has a certain value. Your
# laboratory has put a batch on test to check this. (The data are simulated.) The springs all started
# together, and the test stopped at a failure whose number was chosen in advance.
#
# The test was not quite that of chapter 3. At some of the earlier failures, also chosen in advance,
# a few of the survivors were picked at random and withdrawn, to be cut open and examined for
# cracks. This is called **progressive type II censoring**. Of a withdrawn spring we know only that
# it outlived the failure at which it was withdrawn.
#
# You will extend the chapter's likelihood to this design, build three tests of the median, and find
# out by simulation which of them to trust. **You must decide whether to reject the supplier's claim,
# in a two-sided test at the 5% level.** Assume that the lifetimes have a Birnbaum–Saunders
# distribution. Write Parts 1 to 3 with NumPy and SciPy alone.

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
# All times are in thousands of cycles.
#
# - `n` is the number of springs that went on test.
# - `times` holds the failure times, in increasing order.
# - `withdrawn` holds the number of survivors that left the test at each of those failures. Its last
#   entry counts the springs that were still running when the test stopped.
# - `claimed_median` is the median life that the supplier states, and `claimed_shape` is the shape on
#   its data sheet. Only the median is to be tested.
# - `poor_median` is a median life so short that you would want the test to detect it.

# %% tags=["lecturer"]
rng = course.generator(secret, student, "03_gradient_tests")


def as_sample(times, withdrawn):
    """Every spring, with the withdrawn ones right-censored."""
    everyone = np.append(times, np.repeat(times, withdrawn))
    return fl.Sample(everyone, np.arange(everyone.size) < times.size)


def by_spacings(model, withdrawn, size, rng):
    """Failure times, from the independent exponential steps of the cumulative hazard."""
    at_risk = np.cumsum(1 + withdrawn[::-1])[::-1]
    hazard = np.cumsum(rng.exponential(size=(size, withdrawn.size)) / at_risk, axis=1)
    return model.quantile(-np.expm1(-hazard))


def fitted(times, withdrawn):
    """The library's fits to the tests in the rows of `times`."""
    everyone = np.hstack([times, np.repeat(times, withdrawn, axis=1)])
    failed = np.arange(everyone.shape[1]) < withdrawn.size
    return fl.fit_many(everyone, np.broadcast_to(failed, everyone.shape))


def bootstrap_p(times, withdrawn, median, size, rng):
    """The two-sided p-value, for data whose estimate is below the null value."""
    sample = as_sample(times, withdrawn)
    null = fl.fit(sample, beta=median).distribution
    observed = fl.fit(sample).test(beta=median, method="lr").statistic
    fits = fitted(by_spacings(null, withdrawn, size, rng), withdrawn)
    beyond = (fits.beta < median) & (fits.test(beta=median, method="lr").statistic >= observed)
    return 2 * (1 + beyond.sum()) / (1 + size)


# Choosing the side of the threshold first makes the two decisions equally common.
lowest, highest = (4.6, 6.6) if rng.random() < 0.5 else (1.0, 3.2)
for _ in range(1000):
    failures = rng.integers(10, 15)
    withdrawn = np.zeros(failures, dtype=int)
    withdrawn[[rng.integers(1, 4), rng.integers(5, 8)]] = rng.integers(2, 5, size=2)
    withdrawn[-1] = rng.integers(5, 10)
    n = int(failures + withdrawn.sum())
    truth = fl.BirnbaumSaunders(rng.uniform(0.25, 0.6), np.exp(rng.uniform(5, 7.5)))
    times = by_spacings(truth, withdrawn, 1, rng)[0].round(1)
    claimed_shape = round(truth.alpha * rng.uniform(0.8, 1.2), 2)
    claimed_median = int(round(truth.beta * rng.uniform(1, 1.7), -1))
    poor_median = int(round(claimed_median * np.exp(-truth.alpha * rng.uniform(0.6, 1.3)), -1))
    fit = fl.fit(as_sample(times, withdrawn), boundary=True)
    if not (0.2 < fit.alpha < 0.6 and fit.beta < claimed_median and np.all(np.diff(times) > 0)):
        continue
    if not lowest < fit.test(beta=claimed_median, method="lr").statistic < highest:
        continue
    right_p = bootstrap_p(times, withdrawn, claimed_median, 30_000, rng)
    p_mcse = 2 * np.sqrt(right_p / 2 * (1 - right_p / 2) * (1 / 30_000 + 1 / 9999))
    if abs(right_p - 0.05) > 5 * p_mcse:
        break
else:
    raise RuntimeError("no data with a clear answer were found")

course.hand_out(
    n=n,
    times=times,
    withdrawn=withdrawn,
    claimed_median=claimed_median,
    claimed_shape=claimed_shape,
    poor_median=poor_median,
)

# %% [markdown]
# ## Part 1. The likelihood and its scores
#
# Adapt equations (3.3), (3.6) and (3.7) to this test, so that they account for all `n` springs.
# Like equation (3.3), your log-likelihood should use the whole density of each failure time, and
# leave out the constant that counts the possible orders of failure.
#
# Evaluate the log-likelihood and both scores at `claimed_shape` and `claimed_median`. It is wise to
# check the scores against numerical derivatives.


# %% tags=["solution"]
def terms(alpha, beta):
    """z, w, log φ(z) and the normal hazard, at each failure time."""
    half = np.log(times / beta) / 2
    z, w = 2 / alpha * np.sinh(half), 2 / alpha * np.cosh(half)
    log_phi = -(z**2) / 2 - np.log(2 * np.pi) / 2
    return z, w, log_phi, np.exp(log_phi - special.log_ndtr(-z))


# Each withdrawn spring contributes its probability of surviving to the time of its withdrawal.
def loglik(alpha, beta):
    z, w, log_phi, _ = terms(alpha, beta)
    return np.sum(log_phi + np.log(w / (2 * times)) + withdrawn * special.log_ndtr(-z))


def score_alpha(alpha, beta):
    z, _, _, hazard = terms(alpha, beta)
    return np.sum(z**2 - 1 + withdrawn * z * hazard) / alpha


def score_beta(alpha, beta):
    z, w, _, hazard = terms(alpha, beta)
    return np.sum(z * w - z / w + withdrawn * w * hazard) / (2 * beta)


claimed = claimed_shape, claimed_median
loglik_at_claim = loglik(*claimed)
scores_at_claim = [score_alpha(*claimed), score_beta(*claimed)]

# %%
course.record(loglik_at_claim=loglik_at_claim, scores_at_claim=scores_at_claim)

# %% [markdown]
# ## Part 2. The two fits
#
# Find the unrestricted estimates of the shape and the median. Then find the restricted estimate of
# the shape, under the null hypothesis that the median is `claimed_median`.


# %% tags=["solution"]
def restricted_alpha(beta):
    return optimize.brentq(score_alpha, 0.02, 10, args=(beta,))


def profile_slope(beta):
    return score_beta(restricted_alpha(beta), beta)


beta_hat = optimize.brentq(profile_slope, times[0], 4 * times[-1])
alpha_hat, alpha_tilde = restricted_alpha(beta_hat), restricted_alpha(claimed_median)

# %%
course.record(estimates=[alpha_hat, beta_hat], restricted_shape=alpha_tilde)

# %% [markdown]
# ## Part 3. Three statistics
#
# Compute the likelihood ratio and gradient statistics of equation (3.10) for the claimed median,
# and the Wald statistic on the log scale, equation (3.12). For the curvature you may differentiate
# the slope of the profile log-likelihood numerically.
#
# Now suppose that the supplier had claimed more. Find the largest value that the gradient statistic
# takes as the null value runs from the estimated median to five times that estimate. Could the
# gradient test have rejected any of these claims?


# %% tags=["solution"]
def gradient_statistic(beta_0):
    return profile_slope(beta_0) * (beta_hat - beta_0)


lr = 2 * (loglik(alpha_hat, beta_hat) - loglik(alpha_tilde, claimed_median))
gradient = gradient_statistic(claimed_median)
step = 1e-4 * beta_hat
curvature = (profile_slope(beta_hat - step) - profile_slope(beta_hat + step)) / (2 * step)
log_wald = beta_hat**2 * curvature * np.log(beta_hat / claimed_median) ** 2
largest_gradient = max(map(gradient_statistic, beta_hat * np.geomspace(1, 5, 100)))

for name, value in [("likelihood ratio", lr), ("gradient", gradient), ("Wald", log_wald)]:
    print(f"{name}: statistic {value:.3g}, χ² p-value {stats.chi2.sf(value, 1):.2g}")

# %%
course.record(lr=lr, gradient=gradient, log_wald=log_wald, largest_gradient=largest_gradient)

# %% [markdown]
# ## Part 4. The power of the tests
#
# Write a function that simulates this life test, with the same `n` and the same withdrawals at the
# same failure numbers. Draw `n` lifetimes. At each failure, remove the spring that failed, and then
# the stated number of survivors, chosen at random.
#
# You may use the library to draw lifetimes and to fit and test the simulated samples.
# `fl.fit_many(times, failed)` takes two arrays with a row for each sample and a column for each
# spring. The first holds the times of failure or withdrawal, in any order, and the second is true
# for a failure.
#
# Simulate 10,000 tests in which the true median is `poor_median` and the true shape is
# `claimed_shape`. Estimate the power of the likelihood ratio test and of the gradient test of the
# claimed median. Each rejects when its statistic exceeds 3.84. Count a sample that has no estimate,
# if there is one, as not rejected.


# %% tags=["solution"]
def simulated_fits(alpha, beta, size, rng):
    running, _ = fl.simulation.draw(fl.BirnbaumSaunders(alpha, beta), size, n, rng=rng)
    columns, failed = [], []
    for count in withdrawn:
        running = np.sort(running, axis=1)
        columns += [running[:, 0]] * (1 + count)
        failed += [True] + [False] * count
        # Shuffle the survivors, so that the first `count` of them are a random choice.
        running = rng.permuted(running[:, 1:], axis=1)[:, count:]
    return fl.fit_many(np.transpose(columns), np.tile(failed, (size, 1)))


rng = np.random.default_rng(3)
poor = simulated_fits(claimed_shape, poor_median, 10_000, rng)
powers = [
    np.mean(poor.test(beta=claimed_median, method=method).statistic > 3.84)
    for method in ("lr", "gradient")
]

# %%
course.record(powers=powers)

# %% [markdown]
# ## Part 5. A test with the right size, and the decision
#
# Carry out the parametric bootstrap of the signed likelihood root, in the three steps that chapter 3
# gives, with your simulator and 9999 samples. Report its two-sided $p$-value. Count a sample that has
# no estimate, if there is one, in neither tail.
#
# Use that $p$-value to decide, at the 5% level, whether to `"reject"` or `"retain"` the claim.

# %% tags=["solution"]
null = simulated_fits(alpha_tilde, claimed_median, 9999, rng)
null_lr = null.test(beta=claimed_median, method="lr").statistic
roots = np.sign(null.beta - claimed_median) * np.sqrt(null_lr)
observed = np.sign(beta_hat - claimed_median) * np.sqrt(lr)
p_value = 2 * (1 + min(np.sum(roots <= observed), np.sum(roots >= observed))) / (1 + 9999)
decision = "reject" if p_value <= 0.05 else "retain"

# %%
course.record(p_value=p_value, decision=decision)

# %% [markdown]
# Justify your decision in a few sentences. Say why you would or would not have relied on the
# gradient test, and what would have gone wrong had you analysed the failures alone. The lecturer
# reads this part, which is outside the 20 marks.

# %% [markdown] tags=["solution"]
# The decision rests on the bootstrap $p$-value, because that test has very nearly the right error
# rate in each tail, whereas the likelihood ratio test is liberal with so few failures. If the claim
# is retained, that does not show it to be true: the estimated median is below it, and the test may
# simply have been too small.
#
# The gradient test is a poor choice here, because the claim lies above the estimate. On that side
# the profile log-likelihood levels off, so the gradient statistic reaches a maximum and then falls,
# however exaggerated the claim. Part 4 shows that it has less power than the likelihood ratio test
# against a short median, although some of that difference is due to the tests' different sizes.
#
# Each withdrawn or surviving spring is known to have outlived a failure. Leaving these springs out
# discards evidence of long lifetimes, lowers the estimated median, and so is unfair to the supplier.
# Every conclusion also assumes the Birnbaum–Saunders model, which so few failures can hardly check.

# %% tags=["lecturer"]
# The key uses the library and numerical derivatives, and simulates by another algorithm.
DROPPED = "The censored springs have been left out. Every one of the n springs tells us something."
SOME_DROPPED = "The springs withdrawn before the end have been left out. They are censored too."
AT_THE_END = "A withdrawn spring is censored when it is withdrawn, and not at the last failure."
AS_FAILURES = "The censored springs have been counted as failures, but they had not failed."
last = np.arange(times.size) == times.size - 1
plans = {
    DROPPED: 0 * withdrawn,
    SOME_DROPPED: withdrawn * last,
    AT_THE_END: withdrawn.sum() * last,
}


def analysed(sample):
    """The answers to Parts 1 to 3."""

    def at(alpha, beta):
        model = fl.BirnbaumSaunders(alpha, beta)
        return np.where(sample.failed, model.logpdf(sample.times), model.logsf(sample.times)).sum()

    fit, point = fl.fit(sample), np.array([claimed_shape, claimed_median])
    claims = fit.beta * np.geomspace(1.01, 5, 80)
    return {
        "loglik_at_claim": at(*point),
        "scores_at_claim": [
            (at(*point + h) - at(*point - h)) / (2 * h.sum()) for h in np.diag(1e-6 * point)
        ],
        "estimates": [fit.alpha, fit.beta],
        "restricted_shape": fl.fit(sample, beta=claimed_median).alpha,
        "lr": fit.test(beta=claimed_median, method="lr").statistic,
        "gradient": fit.test(beta=claimed_median, method="gradient").statistic,
        "log_wald": (fit.beta * np.log(fit.beta / claimed_median)) ** 2 / fit.cov[1, 1],
        "largest_gradient": max(fit.test(beta=b, method="gradient").statistic for b in claims),
    }


right = analysed(as_sample(times, withdrawn))
wrong = {why: analysed(as_sample(times, plan)) for why, plan in plans.items()}
wrong[AS_FAILURES] = analysed(fl.Sample(np.repeat(times, 1 + withdrawn)))


def exact(name, meaning, marks, others=None):
    mistakes = {why: found[name] for why, found in wrong.items()} | (others or {})
    return course.Answer(meaning, right[name], marks=marks, mistakes=mistakes)


def power_of(fits):
    tests = [fits.test(beta=claimed_median, method=method) for method in ("lr", "gradient")]
    return np.array([np.mean(test.statistic > 3.84) for test in tests])


# %% tags=["lecturer"]
rng = course.generator(secret, student, "03_gradient_tests key")
poor_times = by_spacings(fl.BirnbaumSaunders(claimed_shape, poor_median), withdrawn, 20_000, rng)
right_powers = power_of(fitted(poor_times, withdrawn))
# The added thousandth keeps the allowance fair when a power is very near 0 or 1.
power_mcse = np.sqrt((right_powers * (1 - right_powers) + 0.001) * (1 / 20_000 + 1 / 10_000))
natural_wald = fit.test(beta=claimed_median, method="wald").statistic
partial_wald = right["log_wald"] * fit.cov[1, 1] * np.linalg.inv(fit.cov)[1, 1]

course.key(
    loglik_at_claim=exact("loglik_at_claim", "the log-likelihood at the claimed values", 1),
    scores_at_claim=exact("scores_at_claim", "the score for α, then the score for β, there", 2),
    estimates=exact("estimates", "the estimated shape, then the median in thousands of cycles", 2),
    restricted_shape=exact("restricted_shape", "the restricted estimate of the shape", 1),
    lr=exact(
        "lr",
        "the likelihood ratio statistic",
        1,
        {"The statistic is twice the drop in the log-likelihood.": right["lr"] / 2},
    ),
    gradient=exact("gradient", "the gradient statistic", 2),
    log_wald=exact(
        "log_wald",
        "the Wald statistic on the log scale",
        2,
        {
            "That is the Wald statistic on the original scale.": natural_wald,
            "Use the curvature of the profile, which allows for estimating α.": partial_wald,
        },
    ),
    largest_gradient=exact("largest_gradient", "the largest gradient statistic in that range", 1),
    powers=course.Answer(
        "the power of the likelihood ratio test, then the gradient test (fractions)",
        right_powers,
        marks=3,
        mcse=power_mcse,
        mistakes={DROPPED: power_of(fl.fit_many(poor_times))},
    ),
    p_value=course.Answer(
        "the two-sided bootstrap p-value",
        right_p,
        marks=3,
        mcse=p_mcse,
        mistakes={
            DROPPED: bootstrap_p(times, plans[DROPPED], claimed_median, 9999, rng),
            "That is one tail only. The test is two-sided.": right_p / 2,
        },
    ),
    decision=course.Answer(
        "your decision on the supplier's claim",
        "reject" if right_p <= 0.05 else "retain",
        marks=2,
        choices=["reject", "retain"],
    ),
)
