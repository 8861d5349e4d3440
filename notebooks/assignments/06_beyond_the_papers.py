# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Assignment 6. Can the hinge brackets be released?
#
# A new hinge bracket must survive a set number of load cycles, its *service life*. The customer
# will accept the design only if a fatigue test shows, with 95% confidence, that the fraction of
# brackets that fail within the service life is below an agreed limit. (The data are simulated.)
#
# The brackets went on test together. The laboratory booked the rig until a planned time, but also
# promised a minimum number of failures. So **the test stopped at the planned time or at that
# failure, whichever came later**. This mixture of type I and type II censoring is called *hybrid
# censoring*.
#
# Chapter 6 fixed a probability and found a lower bound on a time. You will fix the time, and find an
# *upper* confidence bound on the probability of failure, by a parametric bootstrap of the signed
# likelihood root. **You must decide whether to release the design or to hold it back.** Assume that
# the lifetimes have a Birnbaum–Saunders distribution. Work in NumPy and SciPy. The library has no
# bootstrap for this stopping rule, but you may use it to check Parts 1 and 2.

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
# - `n` is the number of brackets that went on test.
# - `failure_times` holds the times of those that failed, in increasing order. The others were still
#   intact when the test stopped.
# - `planned_end` is the planned time, and `minimum_failures` is the promised number of failures.
# - `service_life` is the time that a bracket must survive.
# - `limit` is the agreed limit on the probability of failure within the service life.

# %% tags=["lecturer"]
rng = course.generator(secret, student, "06_beyond_the_papers")
SIZE = 19_999  # the resamples behind the key
both = 1 / 9999 + 1 / SIZE  # the student's simulation and the key's both add to the variance


def hybrid(lifetimes, least, end):
    """Censor each row of sorted lifetimes at the later of `end` and its failure number `least`."""
    stop = np.maximum(lifetimes[..., [least - 1]], end)
    return np.minimum(lifetimes, stop), lifetimes <= stop


def library_root(fits, p):
    """The signed root for the probability of failure, for one fit or for many."""
    test = fits.test(survival=(service_life, 1 - p), method="lr", alternative="greater")
    return special.ndtri(test.pvalue)


def held_at(sample, p):
    """The restricted fit. Once the shape is chosen, the null hypothesis fixes the median."""

    def model(alpha):
        return fl.BirnbaumSaunders(alpha, service_life / fl.BirnbaumSaunders(alpha).quantile(p))

    def loss(alpha):
        one = model(alpha)
        return -np.where(sample.failed, one.logpdf(sample.times), one.logsf(sample.times)).sum()

    return model(optimize.minimize_scalar(loss, bounds=(0.02, 5), options={"xatol": 1e-8}).x)


def library_roots(model, p, size, rng):
    lifetimes = np.sort(fl.simulation.draw(model, size, n, rng=rng)[0])
    roots = library_root(fl.fit_many(*hybrid(lifetimes, minimum_failures, planned_end)), p)
    # A resample with no finite estimate is far too rare to affect the key, but has no root here.
    return roots[~np.isnan(roots)]


def bound_at(fit, critical):
    return optimize.brentq(lambda p: library_root(fit, p) - critical, 1e-4, 0.8)


# The root is chosen first. In the first range the design is released, in the second only the normal
# approximation would release it, and in the third neither method would.
lowest, highest = rng.choice([(-2.8, -2.25), (-1.85, -1.68), (-1.55, -0.7)], p=[0.42, 0.42, 0.16])
for _ in range(2000):
    n, minimum_failures = int(rng.integers(14, 23)), int(rng.integers(6, 9))
    truth = fl.BirnbaumSaunders(rng.uniform(0.2, 0.5), np.exp(rng.uniform(5, 7.5)))
    planned_end = int(round(truth.quantile((minimum_failures + rng.uniform(0, 2)) / n), -1))
    service_life = int(round(truth.quantile(rng.uniform(0.01, 0.06)), -1))
    drawn = np.sort(fl.simulation.draw(truth, 1, n, rng=rng)[0][0]).round(1)
    recorded, broke = hybrid(drawn, minimum_failures, planned_end)
    failure_times = recorded[broke]
    fit = fl.fit(fl.Sample(recorded, broke), boundary=True)
    if not (0.15 < fit.alpha < 0.5 and broke.sum() <= n - 4 and np.diff(drawn).min() > 0):
        continue
    if fit.distribution.cdf(service_life) < 0.003:
        continue
    limit = round(bound_at(fit, rng.uniform(lowest, highest)), 2)
    if not (0.05 <= limit <= 0.2 and lowest < library_root(fit, limit) < highest):
        continue
    # Dropping the survivors can give nearly the right root by chance, and must not do so here.
    alone = fl.fit(failure_times)
    ratio = alone.distribution.cdf(service_life) / fit.distribution.cdf(service_life)
    observed_root = library_root(fit, limit)
    if library_root(alone, limit) - observed_root < 0.45 or abs(ratio - 1) < 0.05:
        continue
    null = held_at(fit.sample, limit)
    null_roots = library_roots(null, limit, SIZE, rng)
    right_p = (1 + np.sum(null_roots <= observed_root)) / (1 + null_roots.size)
    if abs(right_p - 0.05) > 6 * np.sqrt(0.05 * 0.95 * both):
        break
else:
    raise RuntimeError("no data with a clear answer were found")

course.hand_out(
    n=n,
    failure_times=failure_times,
    planned_end=planned_end,
    minimum_failures=minimum_failures,
    service_life=service_life,
    limit=limit,
)

# %% [markdown]
# ## Part 1. The estimate and the signed root
#
# The quantity of interest, $\psi$ in equation (6.1), is now the probability of failure $p$. In the
# chapter's code `psi` is a *time*, and here that time is always `service_life`. The cell below is
# the chapter's fitting code with that time filled in, so $\theta = (z_0, w_0)$ holds the values at
# the service life. Call `two_fits` and `shape_and_median`; you need not read `maximised`.


# %%
def maximised(theta, free, t, failed):
    """Damped Newton steps on the elements of theta in the slice `free`; the estimate and its ℓ."""
    d = np.log(t / service_life) / 2
    a = np.stack([np.cosh(d), np.sinh(d)], axis=-1)
    v, theta = a[..., ::-1].copy(), theta.copy()
    for _ in range(200):
        z, w = (a @ theta[..., None])[..., 0], (v @ theta[..., None])[..., 0]
        log_survival = special.log_ndtr(-z)
        g = np.where(failed, z, np.exp(-(z**2) / 2 - log_survival) / np.sqrt(2 * np.pi))
        g_prime, u = np.where(failed, 1, g * (g - z)), failed / w
        U = (u[..., None, :] @ v - g[..., None, :] @ a)[..., 0, free]
        J = v.mT @ (u[..., None] ** 2 * v) + a.mT @ (g_prime[..., None] * a)
        step = np.linalg.solve(J[..., free, free], U[..., None])[..., 0]
        D = np.sqrt(np.abs(np.sum(U * step, axis=-1, keepdims=True)))
        if D.max() < 1e-5:
            terms = np.where(failed, special.xlogy(failed, w) - z**2 / 2, log_survival)
            return theta, terms.sum(axis=-1)
        theta[..., free] += step / (1 + D)
    raise RuntimeError("Newton's method has not converged")


def two_fits(t, failed, p):
    """The restricted estimate (z0, w0) for the null value p, the unrestricted one, and LR.

    `t` and `failed` are one sample, or arrays with a sample in each row.
    """
    z0, s2 = special.ndtri(p), np.mean(np.sinh(np.log(t / service_life) / 2) ** 2, axis=-1)
    start = np.stack([np.full_like(s2, z0), np.sqrt(z0**2 + 1 / s2)], axis=-1)
    restricted, lower = maximised(start, slice(1, 2), t, failed)
    unrestricted, upper = maximised(restricted, slice(0, 2), t, failed)
    return restricted, unrestricted, np.maximum(2 * (upper - lower), 0)


def shape_and_median(theta):
    """Equation (6.4)."""
    z0, w0 = theta.T
    return 2 / np.sqrt(w0**2 - z0**2), service_life * (w0 - z0) / (w0 + z0)


# %% [markdown]
# Work out when your test stopped, and build the sample of all `n` brackets. Report the estimate
# $\hat p$ of the probability of failure within the service life.
#
# Then write a function for the signed likelihood root of equation (6.1) at any null value of $p$,
# and report it at `limit`. Its sign must be that of $\hat p$ minus the null value. Take $z_0$ from
# an estimate as `theta[..., 0]`, and your function will serve for the resamples of Part 3 too.

# %% tags=["solution"]
stopped = max(planned_end, failure_times[minimum_failures - 1])
times = np.append(failure_times, np.full(n - failure_times.size, stopped))
failed = np.arange(n) < failure_times.size


def signed_root(t, failed, p):
    # The probability rises with z0, whereas a quantile falls, so the chapter's sign is reversed.
    restricted, unrestricted, lr = two_fits(t, failed, p)
    return np.sign(unrestricted[..., 0] - restricted[..., 0]) * np.sqrt(lr)


p_hat = special.ndtr(two_fits(times, failed, limit)[1][0])
observed = signed_root(times, failed, limit)

# %%
course.record(p_hat=p_hat, root=observed)

# %% [markdown]
# ## Part 2. The profile likelihood bound
#
# Treat the root as standard normal, and invert the test to find the one-sided 95% upper confidence
# bound on $p$. It lies between $\hat p$ and 0.8.


# %% tags=["solution"]
def where_root_is(critical):
    return optimize.brentq(lambda p: signed_root(times, failed, p) - critical, p_hat, 0.8)


profile_bound = where_root_is(stats.norm.ppf(0.05))

# %%
course.record(profile_bound=profile_bound)

# %% [markdown]
# ## Part 3. The bootstrap test
#
# Simulate 9999 repetitions of the life test, with any seed, under the null hypothesis that $p$ equals
# `limit`, and compute the signed root of each. Each resample must be stopped by the laboratory's
# *rule*, whichever half of that rule happened to stop your own test. As checks, no resample should
# have fewer than `minimum_failures` failures, and the roots should look like those of Figure 6.2,
# but shifted the other way.
#
# Report the mean number of failures in a resample, and the one-sided $p$-value of equation (6.8)
# for the alternative that the probability of failure is *below* the limit.

# %% tags=["solution"]
R = 9999
normals = np.sort(np.random.default_rng(6).standard_normal((R, n)))


def resamples(p):
    alpha, beta = shape_and_median(two_fits(times, failed, p)[0])
    t = beta * np.exp(2 * np.arcsinh(alpha * normals / 2))
    stop = np.maximum(planned_end, t[:, [minimum_failures - 1]])
    return np.minimum(t, stop), t <= stop


resampled_times, resampled_failed = resamples(limit)
mean_failures = resampled_failed.sum(axis=1).mean()
roots = signed_root(resampled_times, resampled_failed, limit)
p_value = (1 + np.sum(roots <= observed)) / (1 + R)
print(f"the roots have mean {roots.mean():.2f} and standard deviation {roots.std():.2f}")

# %%
course.record(mean_failures=mean_failures, p_value=p_value)

# %% [markdown]
# ## Part 4. The bootstrap bound, and the decision
#
# Invert the bootstrap test to find the one-sided 95% upper confidence bound on $p$, by adapting
# equations (6.10) and (6.11). The critical value hardly changes with the value under test, so take
# it from the roots of Part 3 and hold it fixed. No new simulation is needed.
#
# Decide whether to `"release"` the design or `"hold"` it.

# %% tags=["solution"]
k = int(0.05 * (R + 1))
critical = np.sort(roots)[k - 1]
bootstrap_bound = where_root_is(critical)
decision = "release" if bootstrap_bound < limit else "hold"
print(f"critical value {critical:.2f}")

# %%
course.record(bootstrap_bound=bootstrap_bound, decision=decision)

# %% [markdown]
# Justify your decision in a few sentences. Say which of your two bounds you relied on, why they
# differ, and what neither allows for. The lecturer reads this part, which is outside the 20 marks.

# %% [markdown] tags=["solution"]
# The design is released only if the bootstrap upper bound is below the limit, which is the same as
# a one-sided $p$-value of at most 5%. An estimate below the limit is not enough. Holding the design
# does not show that it is bad, but only that this test could not show it to be good.
#
# With few failures the fit tends to understate the scatter, and so the probability of an early
# failure. The root is therefore shifted to the left of the standard normal distribution, and its 5%
# quantile is below the normal one. The profile likelihood bound ignores this, so it is too low, which
# is the unsafe side.
#
# Both bounds include the survivors, as right-censored units, and both assume the Birnbaum–Saunders
# model. The service life lies in the lower tail, where so few failures cannot check that model.

# %% tags=["lecturer"]
# The key uses the library's fits, a direct search for the restricted estimate, and more resamples.
rng = course.generator(secret, student, "06_beyond_the_papers key")
DROPPED = "The brackets that did not fail have been left out. They are right-censored."
AS_FAILURES = "The surviving brackets have been counted as failures, but they had not failed."
WRONG_STOP = "The survivors are censored when the test stopped: check which time that was."
TWO_SIDED = "That belongs to a two-sided 95% interval. A one-sided bound has 5% in its tail."


def analysed(sample):
    """The answers to Parts 1 and 2."""
    fit = fl.fit(sample)
    return {
        "p_hat": fit.distribution.cdf(service_life),
        "root": library_root(fit, limit),
        "profile_bound": 1 - fit.survival(service_life, side="lower", method="profile").low,
    }


right = analysed(fit.sample)
other_stop = failure_times[-1] if failure_times[-1] < planned_end else planned_end
wrong = {
    DROPPED: analysed(alone.sample),
    AS_FAILURES: analysed(fl.Sample(recorded)),
    WRONG_STOP: analysed(fl.Sample(np.where(broke, recorded, other_stop), broke)),
}


def exact(name, meaning, marks, others=None):
    mistakes = {why: found[name] for why, found in wrong.items()} | (others or {})
    return course.Answer(meaning, right[name], marks=marks, mistakes=mistakes)


# The number of failures is the larger of the minimum and a binomial count.
by_the_end = stats.binom(n, null.cdf(planned_end))
counts = np.maximum(np.arange(n + 1), minimum_failures)
right_mean = counts @ by_the_end.pmf(np.arange(n + 1))
count_variance = (counts - right_mean) ** 2 @ by_the_end.pmf(np.arange(n + 1))

right_bound, *around, two_sided = (
    bound_at(fit, one) for one in np.quantile(null_roots, [0.05, 0.035, 0.065, 0.025])
)
dropped_test = alone.test(survival=(service_life, 1 - limit), alternative="greater", rng=rng)

course.key(
    p_hat=exact("p_hat", "the estimated probability of failure, as a fraction", 2),
    root=exact("root", "the observed signed likelihood root", 3),
    profile_bound=exact(
        "profile_bound",
        "the profile likelihood upper bound, as a fraction",
        3,
        {TWO_SIDED: bound_at(fit, stats.norm.ppf(0.025))},
    ),
    mean_failures=course.Answer(
        "the mean number of failures in a resample",
        right_mean,
        marks=3,
        mcse=np.sqrt(count_variance / 9999),
        mistakes={
            "Every resample has as many failures as the data. Keep all n brackets, and stop each "
            "resample by the rule.": failure_times.size,
            "Some resamples must run beyond the planned time.": by_the_end.mean(),
        },
    ),
    p_value=course.Answer(
        "the one-sided bootstrap p-value",
        right_p,
        marks=3,
        mcse=np.sqrt(right_p * (1 - right_p) * both),
        mistakes={
            DROPPED: dropped_test.pvalue,
            "That is the normal approximation, and not the bootstrap.": special.ndtr(right["root"]),
            "That is the other tail.": 1 - right_p,
            "That is the two-sided p-value.": 2 * right_p,
        },
    ),
    bootstrap_bound=course.Answer(
        "the bootstrap upper bound, as a fraction",
        right_bound,
        marks=3,
        mcse=np.sqrt(0.05 * 0.95 * both) * np.ptp(around) / 0.03,
        mistakes={
            DROPPED: 1 - alone.survival(service_life, side="lower", rng=rng).low,
            "That is the profile likelihood bound.": right["profile_bound"],
            TWO_SIDED: two_sided,
        },
    ),
    decision=course.Answer(
        "your decision on the design",
        "release" if right_bound < limit else "hold",
        marks=3,
        choices=["release", "hold"],
    ),
)
