# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Solutions to the exercises of chapter 3
#
# The exercises are at the end of [the chapter](../03_gradient_tests.ipynb#exercises). The first cell runs the
# chapter silently, because the solutions use its data and functions.

# %% language="capture"
# %run -i run_chapter.py ../03_gradient_tests.py

# %% [markdown]
# **Solution to Exercise 3.1.** The divisor in equation (3.18) is 0.875, so $\bar\alpha = 0.224$.
# The null value lies above $\hat\alpha$, so the score there is negative. But it lies below
# $\bar\alpha$, so $\bar\alpha - \alpha_0$ is positive. Their product is negative, so $\bar G = 0$
# and the $p$-value is 1. The same happens for every null value from 0.196 to 0.224. This is why the
# adjusted test's line in Figure 3.6 reaches 1.

# %%
first_nine = sustainers[:9]
print(f"adjusted statistic: {shape_tests(first_nine, 10, 0.21)['adjusted_gradient']:.2f}")

# %% [markdown]
# **Solution to Exercise 3.2.** Transforming the horizontal axis of Figure 3.2 does not change the
# values of the log-likelihood, so $LR$ is unchanged: it is *invariant* under reparametrisation. But
# the transformation does change slopes and differences. By the chain rule, the score for
# $\log\alpha$ is $\alpha U_\alpha$, and the difference is $\log(\hat\alpha/\alpha_0)$. The score
# for $\alpha^2$ is $U_\alpha/(2\alpha)$, and the difference is $\hat\alpha^2 - \alpha_0^2$. The
# statistics are 8.53 and 16.61, in place of 11.73. So the gradient test, like the Wald test,
# depends on the scale. The sizes that we found belong to the test *on the scale of* $\alpha$, and
# would have to be checked afresh on any other.

# %%
null_score = score_alpha(deaths, 10, 0.1, restricted_beta(deaths, 10, 0.1))
for_log = 0.1 * null_score * np.log(alpha_hat / 0.1)
for_square = null_score / (2 * 0.1) * (alpha_hat**2 - 0.1**2)
print(f"for log α: {for_log:.2f}; for α²: {for_square:.2f}")


# %% [markdown]
# **Solution to Exercise 3.3.** (1) Each $z_i$ is proportional to $1/\alpha$, and equation (3.6)
# with no survivors says that $\sum z_i^2 = n$ at $\hat\alpha$. So at $\alpha_0$ the sum is
# $n\rho^2$. Under the null hypothesis it is a sum of $n$ squared standard normal variables, which
# is $\chi^2_n$. The score is $n(\rho^2 - 1)/\alpha_0$ and the difference $\hat\alpha - \alpha_0$ is
# $\alpha_0(\rho - 1)$, and their product is $G$.
#
# (2) The test rejects when $\rho$ is outside the two roots of $G = 3.84$. That has probability
# 0.81% below and 3.33% above, or 4.14% in all. The mean of $G$ is 0.9754, and so is the mean of
# $\rho$. This agrees with equation (3.17): the bias is $B = \alpha(\mathrm{E}\rho - 1)$, so
# $1 + B'$ is $\mathrm{E}\rho$.
#
# (3) With nine degrees of freedom the estimate is more biased, and yet the mean of $G$ is 1.0000.
# Equation (3.17) assumed that the score has mean zero. But at the restricted estimate its mean is
# $-1/\alpha_0$, because $n\rho^2$ has the mean $n - 1$. The score and the difference both tend to
# be negative, which raises the mean of their product and offsets the effect of the bias.
#
# The two effects cancel exactly. Multiplied out, $G = n(\rho^3 - \rho^2 - \rho + 1)$. The third
# moment of the square root of a $\chi^2_k$ variable is $k + 1$ times its mean. With $k = n - 1$,
# that gives $\rho^3$ and $\rho$ the same mean, and the remaining terms have the mean
# $n - (n - 1) = 1$.


# %%
def gradient_of(rho):
    return 10 * (rho**2 - 1) * (rho - 1)


# The distributions of ρ, with β known and with β estimated.
known, estimated = stats.chi(10, scale=10**-0.5), stats.chi(9, scale=10**-0.5)
roots = [
    optimize.brentq(lambda rho: gradient_of(rho) - stats.chi2.isf(0.05, 1), *bracket)
    for bracket in [(0, 1), (1, 5)]
]
tails = known.cdf(roots[0]), known.sf(roots[1])
means = known.expect(gradient_of), known.mean(), estimated.expect(gradient_of)
print("size: {:.2%} below, {:.2%} above".format(*tails))
print("mean of G {:.4f}, of ρ {:.4f}; of G with β estimated {:.4f}".format(*means))


# %% [markdown]
# **Solution to Exercise 3.4.** Nothing is left to estimate under the null hypothesis, so
# $\tilde\theta$ is $\theta_0$, and equation (3.14) has two terms. Both statistics are compared with
# $\chi^2_2$. We get $LR = 2.60$ and $G = 2.52$, with $p$-values of 0.27 and 0.28, so the null
# hypothesis is not rejected.
#
# The term for the shape is $-0.03$ and that for the median is 2.55. With the median held too low,
# the lifetimes look more scattered than they are, so the score for the shape is positive although
# the unrestricted estimate is below the null value. Equation (3.15) concerns only the sum, and a
# single term can be negative.


# %%
def joint_tests(t, n, theta_0):
    theta_hat = np.array(unrestricted_fit(t, n))
    scores = np.array([score_alpha(t, n, *theta_0), score_beta(t, n, *theta_0)])
    return 2 * (loglik(t, n, *theta_hat) - loglik(t, n, *theta_0)), scores * (theta_hat - theta_0)


joint_lr, terms = joint_tests(deaths, 10, (0.2, 50))
joint_p = stats.chi2.sf([joint_lr, terms.sum()], 2)
print(f"LR {joint_lr:.2f}, G {terms.sum():.2f}; terms {terms.round(2)}; p {joint_p.round(2)}")


# %% [markdown]
# **Solution to Exercise 3.5.** Each statistic is zero at $\hat\alpha$, so we look on either side
# for the first shape at which it reaches 3.84. (The gradient tests also fail to reject some very
# large shapes, for the reason seen in Figure 3.4. We keep only the interval around the estimate.)
# The confidence intervals are 0.114 to 0.360 for the likelihood ratio test, 0.122 to 0.546 for the
# gradient test, and 0.132 to 0.623 for the adjusted test.
#
# The gradient intervals lie further to the right, as equation (3.22) predicts: these tests reject
# small shapes more readily and large ones less readily. All three contain the estimate from the
# seven deaths, 0.137, and none contains 0.1. So leaving out the survivors moves the estimate by
# less than its sampling uncertainty, and yet reverses the result of the test.


# %%
def inverted(method):
    def excess(alpha_0):
        return shape_tests(deaths, 10, alpha_0)[method] - stats.chi2.isf(0.05, 1)

    return optimize.brentq(excess, 0.05, alpha_hat), optimize.brentq(excess, alpha_hat, 1)


intervals = {method: inverted(method) for method in NAMES}
library = fit.interval("alpha", method="profile")
np.testing.assert_allclose(intervals["lr"], [library.low, library.high], rtol=1e-5)
for method, (low, high) in intervals.items():
    print(f"{NAMES[method]}: {low:.3f} to {high:.3f}")


# %% [markdown]
# **Solution to Exercise 3.6.** We use 20,000 samples for each shape, and give the same samples to
# all three tests. This use of *common random numbers* makes the differences between the tests more
# precise than the powers themselves.


# %%
def signed_statistics(alpha, rng):
    drawn = fl.simulation.draw(fl.BirnbaumSaunders(alpha), 20_000, n=80, failures=48, rng=rng)
    fits = fl.fit_many(*drawn)
    found = {name: fits.test(alpha=0.5, method=method).statistic for method, name in NAMES.items()}
    return pd.DataFrame(found).mul(np.sign(fits.alpha - 0.5), axis=0)


rng = np.random.default_rng(303)
critical = signed_statistics(0.5, rng).quantile([0.05, 0.95])
fair = pd.DataFrame(
    {"lower critical value": critical.iloc[0], "upper critical value": critical.iloc[1]}
)
for alpha in (0.4, 0.6):
    signed = signed_statistics(alpha, rng)
    outside = (signed < critical.iloc[0]) | (signed > critical.iloc[1])
    fair[f"power at {alpha} (%)"] = 100 * outside.mean()
show.table(fair, fmt=".1f")

# %% [markdown]
# **Table 3.4.** Three tests with simulated critical values. Each power has a Monte Carlo standard
# error of under one percentage point, and most of that error is common to the three tests.
#
# In Table 3.4 the critical values differ, but the powers agree to within half a point. Each signed
# statistic is very nearly an increasing function of $\hat\alpha$, so the three rank the samples in
# almost the same order. The differences in Figure 3.3 therefore come almost entirely from using the
# same $\chi^2$ critical value for statistics whose distributions differ.
