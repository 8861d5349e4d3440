# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Solutions to the exercises of chapter 2
#
# The exercises are at the end of [the chapter](../02_adjusted_profile.ipynb#exercises). The first cell runs the
# chapter silently, because the solutions use its data and functions.

# %% language="capture"
# %run -i run_chapter.py ../02_adjusted_profile.py

# %% [markdown]
# **Solution to Exercise 2.1.** Let $\mathrm{RSS}$ be the sum of the squared deviations of all $2N$
# values from their own batch means. Each batch contributes one degree of freedom, so $\mathrm{RSS}$
# has mean $N\psi$. The profile log-likelihood is $-N\log\psi - \mathrm{RSS}/(2\psi)$, with its
# maximum at $\mathrm{RSS}/(2N)$. That tends to $\psi/2$, half the true value, so the maximum
# likelihood estimator is inconsistent.
#
# The information for each mean is $2/\psi$, so the adjustment adds $(N/2)\log\psi$ and a constant.
# The maximum moves to $\mathrm{RSS}/N$, which is unbiased. More data do not help the profile
# because every batch adds its own score bias, $-1/(2\psi)$, and so the total grows as fast as the
# information. A simulation with $\psi = 1$ agrees.

# %%
rng = np.random.default_rng(21)
pairs = rng.normal(rng.uniform(0, 10, size=(50_000, 1)), 1, size=(50_000, 2))
squares = np.sum((pairs - pairs.mean(axis=1, keepdims=True)) ** 2)
print(f"profile {squares / pairs.size:.2f}, adjusted {squares / len(pairs):.2f}")


# %% [markdown]
# **Solution to Exercise 2.2.** In each case the curve gains the term $-\log\hat\lambda_\psi$. For
# the median, that cancels the whole adjustment in equation (2.29), and leaves the unadjusted
# profile. For the shape it gives $\ell_{CR} - \log\hat\beta_\alpha$, which is Barndorff-Nielsen's
# curve with the exact sample-space derivative.


# %%
def on_log_alpha(beta, fit):
    return cox_reid_beta(beta, fit) - np.log(restricted_alpha(fit.sample.times, beta))


def on_log_beta(alpha, fit):
    return cox_reid_alpha(alpha, fit) - np.log(restricted_beta(fit.sample.times, alpha))


estimate = maximiser(on_log_alpha, sustainers, sustainers.beta)
for_median = statistic(on_log_alpha, sustainers, estimate, null_values["beta"])
estimate = maximiser(on_log_beta, sustainers, sustainers.alpha)
for_shape = statistic(on_log_beta, sustainers, estimate, null_values["alpha"])
print(f"median {for_median:.3f}, shape {for_shape:.3f}")

null_shape = null_values["alpha"]
curve_change = on_log_beta(null_shape, sustainers) - cox_reid_alpha(null_shape, sustainers)
print(f"at the null shape, the curve changes by {curve_change:.3f}")

# %% [markdown]
# The statistic for the median goes from 2.642 back to 2.942, while that for the shape stays at
# 2.820. What counts is how far the restricted estimate moves. Between the maximum likelihood
# estimate and the null value, $\hat\alpha_\beta$ rises by 16%, but $\hat\beta_\alpha$ moves by less
# than one part in ten thousand. Orthogonality makes the ridge level at the maximum, but does not
# stop it from curving. The curve for the shape does fall, by 5.357 at the null value, but it falls
# by almost the same amount at its maximum, and the statistic depends only on the difference.
#
# So the gain from Cox and Reid's adjustment for the median depends on a fortunate choice of
# parametrisation. Their argument removes a score bias, and here there was none to remove. It
# promises nothing about the information bias, which is what matters for the median.
# Barndorff-Nielsen's curve is the same in every parametrisation.

# %% [markdown]
# **Solution to Exercise 2.3.** The likelihood depends on the data only through $\hat\theta$, so we
# need no ancillary statistic. The observed information at the maximum is $n/\hat\theta^2$, and
# $\ell(\hat\theta) = -n\log\hat\theta - n$. So equation (2.17) becomes
#
# $$
# p^* \propto \frac{1}{\hat\theta}\left(\frac{\hat\theta}{\theta}\right)^n e^{-n\hat\theta/\theta},
# $$
#
# which, scaled to integrate to one, is exactly the gamma density. The normal approximation, with
# mean $\theta$ and variance $\theta^2/n$, gives a probability of 8.3%, whereas the exact
# probability is 2.3%.

# %%
estimates = np.linspace(0.001, 12, 12_000)
p_star = estimates**2 * np.exp(-3 * estimates)
p_star /= np.trapezoid(p_star, estimates)
exact = stats.gamma(3, scale=1 / 3)
np.testing.assert_allclose(p_star, exact.pdf(estimates), rtol=1e-6)
by_normal = stats.norm.cdf(0.2, 1, np.sqrt(1 / 3))
print(f"normal {by_normal:.1%}, exact and p* {exact.cdf(0.2):.1%}")


# %% [markdown]
# **Solution to Exercise 2.4.** From chapter 0, $T$ has mean $\beta(1 + \alpha^2/2)$, and $1/T$ has
# mean $(1 + \alpha^2/2)/\beta$. Set these equal to $\bar t$ and $1/\bar t_H$, where $\bar t$ is the
# sample mean and $\bar t_H = n/\sum_i t_i^{-1}$ is the harmonic mean. Dividing one equation by the
# other gives the median $(\bar t\,\bar t_H)^{1/2}$, and multiplying them gives the *moment
# estimator*:
#
# $$
# \hat\alpha_{\text{mom}}^2 = 2\left(\sqrt{\bar t/\bar t_H} - 1\right).
# $$
#
# The normal scores are proportional to $\sqrt{t_i/\beta} - \sqrt{\beta/t_i}$. Setting their sum to
# zero gives the median of *From and Li's first estimator*,
#
# $$
# \beta = \frac{\sum_i t_i^{1/2}}{\sum_i t_i^{-1/2}},
# $$
#
# and equation (2.2) then supplies the shape.
#
# *Their second* takes the sample median $t_{\text{med}}$ for $\beta$, and matches the variance of
# $T$, which is $\beta^2\alpha^2(1 + 5\alpha^2/4)$. Let $v$ be the sample variance, with divisor
# $n - 1$, divided by $t_{\text{med}}^2$. The equation is a quadratic in $\alpha^2$, with the
# positive root
#
# $$
# \hat\alpha_2^2 = \tfrac25\left(\sqrt{1 + 5v} - 1\right).
# $$
#
# *Their third and fourth* estimate the slope of a normal Q–Q plot. For the ordered lifetimes
# $t_{(i)}$, let
#
# $$
# \begin{aligned}
# g_i &= \sqrt{t_{(i)}/t_{\text{med}}} - \sqrt{t_{\text{med}}/t_{(i)}}, \\
# q_i &= \Phi^{-1}\{i/(n + 1)\}.
# \end{aligned}
# $$
#
# Since $g_i$ is about $\alpha$ times the $i$th smallest normal score, it should be near
# $\alpha q_i$. The third estimator is the median of the ratios $g_i/q_i$. (If $n$ is odd, we skip
# the middle one, which is $0/0$.) The fourth is
#
# $$
# \hat\alpha_4^2 = \frac{\sum_i g_i^2}{\sum_i q_i^2},
# $$
#
# with both sums over the middle 90% of the sample. We drop $n/20$ observations from each end,
# rounded to the nearest whole number with halves going up, so that a sample of ten loses one at
# each end. (This formula is garbled in our copy of Cysneiros et al., and the form given here is our
# interpretation.) The code builds all five, and checks them against the library.


# %%
def competing_estimates(t):
    n, middle = t.size, np.median(t)
    v = t.var(ddof=1) / middle**2
    g = np.sqrt(np.sort(t) / middle) - np.sqrt(middle / np.sort(t))
    q = stats.norm.ppf(np.arange(1, n + 1) / (n + 1))
    kept = slice((n + 10) // 20, n - (n + 10) // 20)
    return {
        "moments": np.sqrt(2 * (np.sqrt(t.mean() / stats.hmean(t)) - 1)),
        "from_li_1": restricted_alpha(t, np.sum(t**0.5) / np.sum(t**-0.5)),
        "from_li_2": np.sqrt(2 / 5 * (np.sqrt(1 + 5 * v) - 1)),
        "from_li_3": np.median(g[q != 0] / q[q != 0]),
        "from_li_4": np.sqrt(np.sum(g[kept] ** 2) / np.sum(q[kept] ** 2)),
    }


before = competing_estimates(lifetimes)
after = competing_estimates(np.where(lifetimes == lifetimes.max(), 2, 1) * lifetimes)
labels = ["moments", *(f"From and Li's {word}" for word in ("first", "second", "third", "fourth"))]
for label, (method, value) in zip(labels, before.items(), strict=True):
    np.testing.assert_allclose(value, sustainers.estimate(method).alpha)
    print(f"{label:21} {value:.3f} becomes {after[method]:.3f}")


# %% [markdown]
# The first three estimators use the value of every lifetime, and all increase sharply. From and
# Li's second moves the most, since a variance squares the outlier. Their third and fourth do not
# move at all: the longest lifetime already had the largest ratio, which a median ignores, and the
# fourth estimator trims it away. Figure 2.3 shows the price of this resistance in mean squared
# error.

# %% [markdown]
# **Solution to Exercise 2.5.** For a small shape, the first term of equation (2.6) dominates, and
# $J_{\beta\beta}$ is nearly proportional to $1/\alpha^2$. So equation (2.16) predicts a score bias
# near $-1/\alpha = -2$, whatever $n$ is.


# %%
def both_curves(t, alpha):
    beta = np.exp(np.log(t).mean(axis=1))[:, None]
    for _ in range(4):
        beta += (scores(t, alpha, beta).sum(axis=1) / information(t, alpha, beta))[:, None]
    profile = loglik(t, alpha, beta)
    return np.array([profile, profile - np.log(information(t, alpha, beta)) / 2])


rng, slopes = np.random.default_rng(25), {}
for n in (10, 40):
    t = fl.BirnbaumSaunders(0.5).sample((20_000, n), rng=rng)
    slopes[n] = (both_curves(t, 0.501) - both_curves(t, 0.499)) / 0.002
    for name, slope in zip(["profile", "Cox–Reid"], slopes[n], strict=True):
        print(f"n = {n}, {name:8}: mean slope {slope.mean():5.2f} ± {stats.sem(slope):.2f}")

# %% [markdown]
# The number after ± is the Monte Carlo standard error. The profile's mean slope is near $-2$ at
# both sample sizes, so four times as much data has not reduced the score bias. The mean slope of
# the adjusted profile is within two standard errors of zero.

# %% [markdown]
# **Solution to Exercise 2.6.** We draw 20,000 samples for each true shape, and apply both tests to
# the same samples.

# %%
rng, sides = np.random.default_rng(26), {}
for truth in (0.06, 0.1, 0.16):
    many = fl.fit_many(fl.BirnbaumSaunders(truth).sample((20_000, 10), rng=rng))
    for method in ("bartlett", "cox_reid"):
        rejects = many.test(alpha=0.1, method=method).pvalue < 0.05
        sides[f"α = {truth}", NAMES[method]] = {
            "estimate below": 100 * np.mean(rejects & (many.alpha < 0.1)),
            "estimate above": 100 * np.mean(rejects & (many.alpha > 0.1)),
        }
sides = pd.DataFrame(sides).T
show.table(sides, fmt=".1f")

# %% [markdown]
# **Table 2.6.** Rejections (%) of $\alpha = 0.1$, by the true shape and by whether the estimate was
# below or above the null value. Monte Carlo standard errors are at most 0.4 points.
#
# In Table 2.6, Bartlett's test is the more powerful below the null value, and Cox and Reid's above
# it. The middle rows, where the null hypothesis is true, show why. An equal-tailed test would
# reject 2.5% of samples on each side. Dividing $LR$ by a constant makes the total right, but most
# of the false rejections still occur when the estimate is too low, because the estimate is biased
# downwards. Cox and Reid's adjustment moves the maximum of the curve, and so makes the two tails
# more nearly equal.
