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
# You will extend the chapter's likelihood to this design, build three tests of the median, and
# choose which of them to trust. **You must decide whether to reject the supplier's claim, in a
# two-sided test at the 5% level.** Assume that the lifetimes have a Birnbaum–Saunders distribution.
# Write Parts 1 to 3 with NumPy and SciPy, and use the library only to check them.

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
)

# %% [markdown]
# ## Part 1. The likelihood and its scores
#
# Adapt equations (3.3), (3.6) and (3.7) to this test, so that they account for all `n` springs.
#
# Report both scores at `claimed_shape` and `claimed_median`. They should agree with numerical
# derivatives of your log-likelihood.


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
scores_at_claim = [score_alpha(*claimed), score_beta(*claimed)]

# %%
course.record(scores_at_claim=scores_at_claim)

# %% [markdown]
# ## Part 2. The two fits
#
# Write a function for the restricted estimate of the shape at a given median, by solving
# $U_\alpha = 0$ with `optimize.brentq` between 0.02 and 10. By equation (3.8), $U_\beta$ at that
# estimate is the slope of the profile log-likelihood. Find where this slope is zero, between
# `times[0]` and `4 * times[-1]`.
#
# Report the unrestricted estimates, and the restricted shape when the median is `claimed_median`.
# You can compare the former with `fl.fit(fl.Sample(t, failed))`, where `t` holds the time of failure
# or withdrawal of each of the `n` springs, and `failed` is true for the failures.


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
# ## Part 3. The likelihood ratio and gradient tests
#
# Compute the likelihood ratio and gradient statistics of equation (3.10) for the claimed median.
# Each of these two tests rejects the claim when its statistic exceeds 3.84.

# %% tags=["solution"]
lr = 2 * (loglik(alpha_hat, beta_hat) - loglik(alpha_tilde, claimed_median))
gradient = profile_slope(claimed_median) * (beta_hat - claimed_median)
for name, value in [("likelihood ratio", lr), ("gradient", gradient)]:
    print(f"{name}: statistic {value:.3g}, χ² p-value {stats.chi2.sf(value, 1):.2g}")

# %%
course.record(lr=lr, gradient=gradient)

# %% [markdown]
# ## Part 4. The bootstrap test
#
# The function below simulates this life test, with the same withdrawals, and fits each sample.


# %%
def simulated_tests(alpha, beta, size, rng):
    """Simulate `size` life tests with this shape and median, and return two arrays.

    They hold each sample's estimated median, and its likelihood ratio statistic for the claim.
    """
    running, _ = fl.simulation.draw(fl.BirnbaumSaunders(alpha, beta), size, n, rng=rng)
    columns, failed = [], []
    for count in withdrawn:
        running = np.sort(running, axis=1)
        columns += [running[:, 0]] * (1 + count)
        failed += [True] + [False] * count
        # Shuffle the survivors, so that the first `count` of them are a random choice.
        running = rng.permuted(running[:, 1:], axis=1)[:, count:]
    fits = fl.fit_many(np.transpose(columns), np.tile(failed, (size, 1)))
    return fits.beta, fits.test(beta=claimed_median, method="lr").statistic


# %% [markdown]
# Use it to carry out the parametric bootstrap of the signed likelihood root, in the three steps that
# chapter 3 gives, with 9999 samples and any seed. Report the two-sided $p$-value. As a check, the
# simulated roots should be roughly standard normal.
#
# A sample that has no estimate, which is rare, gives NaN. Count it in neither tail, but keep it in
# the denominator, which is always 10,000 with the observed sample.

# %% tags=["solution"]
medians, null_lr = simulated_tests(alpha_tilde, claimed_median, 9999, np.random.default_rng(3))
roots = np.sign(medians - claimed_median) * np.sqrt(null_lr)
observed = np.sign(beta_hat - claimed_median) * np.sqrt(lr)
p_value = 2 * (1 + min(np.sum(roots <= observed), np.sum(roots >= observed))) / (1 + 9999)
print(f"the roots have mean {np.nanmean(roots):.2f} and standard deviation {np.nanstd(roots):.2f}")

# %%
course.record(p_value=p_value)

# %% [markdown]
# ## The decision
#
# Your three tests need not agree. Take the one that chapter 3 gives you most reason to trust here,
# and decide at the 5% level whether to `"reject"` or `"retain"` the claim.

# %% tags=["solution"]
decision = "reject" if p_value <= 0.05 else "retain"

# %%
course.record(decision=decision)

# %% [markdown]
# In a few sentences, say which test you relied on, and why you did not rely on each of the other
# two. The lecturer reads this part, which is outside the 20 marks.

# %% [markdown] tags=["solution"]
# The decision rests on the bootstrap $p$-value, because that test has very nearly the right error
# rate in each tail, whereas the likelihood ratio test is liberal with so few failures. If the claim
# is retained, that does not show it to be true: the estimated median is below it, and the test may
# simply have been too small.
#
# The gradient test is a poor choice here, because the claim lies above the estimate. On that side
# the profile log-likelihood levels off, so the gradient statistic reaches a maximum and then falls,
# however exaggerated the claim. A small gradient statistic is therefore no evidence for the supplier.
# All three tests assume the Birnbaum–Saunders model, which so few failures can hardly check.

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
    return {
        "scores_at_claim": [
            (at(*point + h) - at(*point - h)) / (2 * h.sum()) for h in np.diag(1e-6 * point)
        ],
        "estimates": [fit.alpha, fit.beta],
        "restricted_shape": fl.fit(sample, beta=claimed_median).alpha,
        "lr": fit.test(beta=claimed_median, method="lr").statistic,
        "gradient": fit.test(beta=claimed_median, method="gradient").statistic,
    }


right = analysed(as_sample(times, withdrawn))
wrong = {why: analysed(as_sample(times, plan)) for why, plan in plans.items()}
wrong[AS_FAILURES] = analysed(fl.Sample(np.repeat(times, 1 + withdrawn)))


def exact(name, meaning, marks, others=None):
    mistakes = {why: found[name] for why, found in wrong.items()} | (others or {})
    return course.Answer(meaning, right[name], marks=marks, mistakes=mistakes)


rng = course.generator(secret, student, "03_gradient_tests key")
course.key(
    scores_at_claim=exact("scores_at_claim", "the score for α, then the score for β", 3),
    estimates=exact("estimates", "the estimated shape, then the median in thousands of cycles", 3),
    restricted_shape=exact("restricted_shape", "the restricted estimate of the shape", 2),
    lr=exact(
        "lr",
        "the likelihood ratio statistic",
        2,
        {"The statistic is twice the drop in the log-likelihood.": right["lr"] / 2},
    ),
    gradient=exact("gradient", "the gradient statistic", 3),
    p_value=course.Answer(
        "the two-sided bootstrap p-value",
        right_p,
        marks=4,
        mcse=p_mcse,
        mistakes={
            DROPPED: bootstrap_p(times, plans[DROPPED], claimed_median, 9999, rng),
            "That is one tail only. The test is two-sided.": right_p / 2,
        },
    ),
    decision=course.Answer(
        "your decision on the supplier's claim",
        "reject" if right_p <= 0.05 else "retain",
        marks=3,
        choices=["reject", "retain"],
    ),
)
