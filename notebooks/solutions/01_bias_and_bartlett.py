# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Solutions to the exercises of chapter 1
#
# The exercises are at the end of [the chapter](../01_bias_and_bartlett.ipynb#exercises). The first cell runs the
# chapter silently, because the solutions use its data and functions.

# %% language="capture"
# %run -i run_chapter.py ../01_bias_and_bartlett.py

# %% [markdown]
# **Solution to Exercise 1.1.**
#
# She gets 0.018 to 0.360, which suggests that the parts might have almost no scatter at all,
# although one lasted nearly three times as long as another. For the second interval, place
# $n\hat\alpha^2/\alpha^2$ between the 2.5% and 97.5% points of $\chi^2_9$ and solve for $\alpha$.
# The tails swap here too, since $\alpha$ is in the denominator. The result is 0.205 to 0.544,
# almost exactly the bootstrap-$t$ interval.
#
# For the 90% interval we need the 5% and 95% points of the studentised errors, which are $-3.31$
# and $1.03$. By equation (1.19), the second sets the lower bound and the first sets the upper
# bound, so the interval runs from 0.217 to 0.492.

# %%
unswapped = fit.alpha + np.array([q_low, q_high]) * se_alpha
normal_theory = fit.alpha * np.sqrt(n / stats.chi2.ppf([0.975, 0.025], n - 1))
print("tails not swapped", unswapped.round(3), "normal theory", normal_theory.round(3))

q_5, q_95 = quantiles(studentised, [0.05, 0.95])
ninety = np.array([fit.alpha - q_95 * se_alpha, fit.alpha - q_5 * se_alpha])
print(f"quantiles {q_5:.2f} and {q_95:.2f}; 90% bootstrap-t interval {ninety.round(3)}")

# %% [markdown]
# **Solution to Exercise 1.2.**
#
# Here $\ell'' = -1/\theta^2$ does not depend on the data, so $I = 1/\theta^2$, and $\mu_2'$ and
# $\mu_3$ both equal $2/\theta^3$. The bias is then $\theta/n$, against the exact
# $\theta/(n - 1)$. The corrected estimate $\hat\theta(1 - 1/n)$ has mean exactly $\theta$, so by
# good fortune no bias is left at all. With $\theta = 1$ and $n = 10$, the formula gives a bias of
# 0.1, and the simulated mean is 1.11 before the correction and 1.00 after it.

# %%
rates = 1 / np.random.default_rng(3).exponential(size=(100_000, 10)).mean(axis=1)
print(f"true rate 1: mean {rates.mean():.3f}, corrected {0.9 * rates.mean():.3f}")
print(f"Monte Carlo standard error {rates.std() / np.sqrt(rates.size):.3f}")

# %% [markdown]
# **Solution to Exercise 1.3.**
#
# No. By equation (1.13), the Cox–Snell factor is also 1 plus a coefficient over $n$, and the
# coefficient is $1/4 + \omega/(2I_\gamma)$. That tends to $3/4$ for very small and very large shapes,
# and is at most 0.89, near $\alpha = 2.4$. So to order $1/n$, Ng et al. always overcorrect.

# %%
candidates = np.geomspace(0.01, 1000, 2001)
coefficient = cox_snell(candidates, 1, 1)[0] / candidates - 1
print(f"at most {coefficient.max():.2f}, at shape {candidates[coefficient.argmax()]:.1f}")

# %% [markdown]
# **Solution to Exercise 1.4.**
#
# At the true shape $\sum z^2 = X$, and at $\hat\alpha$ it is $n$. Each $\log w$ depends on the
# shape only through $-\log\alpha$. So by equation (1.2),
#
# $$
# LR = X - n - n\log(X/n).
# $$
#
# Since $X$ has mean $n$, the mean of $LR$ is $n$ times $\log(n/2) - \operatorname{digamma}(n/2)$.
# Its excess over 1, multiplied by $n$, is 0.3089 for two observations, 0.3320 for ten and 0.3333
# for a hundred.

# %%
counts = np.array([2, 10, 100])
excess = counts * (counts * (np.log(counts / 2) - special.digamma(counts / 2)) - 1)
print(excess.round(4))


# %% [markdown]
# **Solution to Exercise 1.5.**
#
# We solve $LR_{\text{Bart}} = 3.84$ on each side of the estimate, refitting the median and
# recomputing the constant at each trial shape. The interval is 0.187 to 0.499, lower at both ends
# than the bootstrap-$t$ interval. Bartlett's correction makes the total error rate right, but does
# not remove the mean $c_1/\sqrt n$ of the signed likelihood root. So this interval is too low more
# often than it is too high, whereas the bootstrap-$t$ interval aims at 2.5% in each tail.


# %%
def beyond_critical(alpha):
    beta = optimize.brentq(score_gamma, hours.min(), hours.max(), args=(alpha,))
    statistic = 2 * (loglik(fit.alpha, fit.beta) - loglik(alpha, beta))
    return statistic / (1 + bartlett_constants(alpha)[0] / n) - stats.chi2.ppf(0.95, 1)


ends = [optimize.brentq(beyond_critical, fit.alpha, far) for far in fit.alpha * np.array([0.1, 10])]
np.testing.assert_allclose([fit.test(alpha=e, method="bartlett").pvalue for e in ends], 0.05, 1e-5)
print(np.round(ends, 3))

# %% [markdown]
# **Solution to Exercise 1.6.**
#
# The uncorrected test has size 10.9% and the corrected test 5.9%, with Monte Carlo standard errors
# of 0.16 and 0.12 percentage points. So the correction removes most of the excess even with five
# observations. But the corrected test rejects in 5.6% of samples with the estimate too low, and in
# only 0.3% with it too high. Halving its p-value would therefore not give a valid one-sided test.

# %%
tiny = fl.fit_many(draw(0.5, 1, (40_000, 5), np.random.default_rng(4)))
statistics = tiny.test(alpha=0.5, method="lr").statistic
rejects = statistics / (1 + bartlett_constants(0.5)[0] / 5) > 3.84
low = tiny.alpha < 0.5
shares = np.mean([statistics > 3.84, rejects, rejects & low, rejects & ~low], axis=1)
mcse = np.sqrt(shares * (1 - shares) / 40_000)
labels = ["uncorrected", "corrected", "corrected, estimate too low", "corrected, estimate too high"]
for name, share, error in zip(labels, shares, mcse, strict=True):
    print(f"{name}: {share:.1%} ± {error:.2%}")
