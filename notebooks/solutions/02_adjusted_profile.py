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

# %%
# %%capture
# %run -i ../02_adjusted_profile.py

# %% [markdown]
# **Solution to Exercise 2.1.** Let $Q$ be the sum of the squared deviations of all $2k$ values from their own batch
# means. Each batch contributes one degree of freedom, so $Q$ has mean $k\psi$. The profile is
# $-k\log\psi - Q/(2\psi)$, with its peak at $Q/(2k)$. That tends to $\psi/2$, half the truth.
#
# Each mean has the information $2/\psi$, so the adjustment adds $(k/2)\log\psi$ and a constant. The peak
# moves to $Q/k$, which is unbiased. Every batch adds its own score bias, $-1/(2\psi)$, so the total
# grows as fast as the information, and is never outweighed. A simulation with $\psi = 1$ agrees.

# %%
rng = np.random.default_rng(21)
pairs = rng.normal(rng.uniform(0, 10, size=(50_000, 1)), 1, size=(50_000, 2))
squares = np.sum((pairs - pairs.mean(axis=1, keepdims=True)) ** 2)
print(f"profile {squares / pairs.size:.2f}, adjusted {squares / len(pairs):.2f}")


# %% [markdown]
# **Solution to Exercise 2.2.** In each case the curve gains the term $-\log\hat\lambda_\psi$. For the median, that
# cancels the whole adjustment in equation (2.29), and leaves the plain profile. For the shape it gives
# $\ell_{CR} - \log\hat\beta_\alpha$, which is Barndorff-Nielsen's curve with the exact sample-space
# derivative.

# %%
def on_log_alpha(beta, fit):
    return cox_reid_beta(beta, fit) - np.log(best_alpha(fit.sample.times, beta))


def on_log_beta(alpha, fit):
    return cox_reid_alpha(alpha, fit) - np.log(best_beta(fit.sample.times, alpha))


top = peak(on_log_alpha, sustainers, sustainers.beta)
for_median = statistic(on_log_alpha, sustainers, top, 180)
top = peak(on_log_beta, sustainers, sustainers.alpha)
for_shape = statistic(on_log_beta, sustainers, top, 0.21)
print(f"median {for_median:.3f}, shape {for_shape:.3f}")

# %% [markdown]
# The statistic for the median goes from 2.642 back to 2.942, while that for the shape stays at
# 2.820. What counts is how far the ridge moves. Between the fit and the hypothesis,
# $\hat\alpha_\beta$ rises by 16%, but $\hat\beta_\alpha$ moves by less than one part in ten
# thousand. Orthogonality makes a ridge level at the peak, but does not stop it from curving. So Cox
# and Reid's gain for the median is partly luck in the choice of scale. Their argument removes a
# score bias, and here there was none on any scale; it promises nothing about the information bias,
# which is what matters for the median. Barndorff-Nielsen's curve is the same on every scale.

# %% [markdown]
# **Solution to Exercise 2.3.** The likelihood depends on the data only through $\hat\theta$, so we need no ancillary.
# The observed information at the peak is $n/\hat\theta^2$, and
# $\ell(\hat\theta) = -n\log\hat\theta - n$. So equation (2.17) becomes
#
# $$
# p^* \propto \frac{1}{\hat\theta}\left(\frac{\hat\theta}{\theta}\right)^n e^{-n\hat\theta/\theta},
# $$
#
# which is the gamma density exactly. The normal approximation, with mean $\theta$ and variance
# $\theta^2/n$, gives a chance of 8.3%, where the truth is 2.3%.

# %%
estimates = np.linspace(0.001, 12, 12_000)
p_star = estimates**2 * np.exp(-3 * estimates)
p_star /= np.trapezoid(p_star, estimates)
exact = stats.gamma(3, scale=1 / 3)
np.testing.assert_allclose(p_star, exact.pdf(estimates), rtol=1e-6)
by_normal = stats.norm.cdf(0.2, 1, np.sqrt(1 / 3))
print(f"normal {by_normal:.1%}, exact and p* {exact.cdf(0.2):.1%}")


# %% [markdown]
# **Solution to Exercise 2.4.** Each takes a line or two.

# %%
def rival_shapes(t):
    n, middle = t.size, np.median(t)
    v = t.var(ddof=1) / middle**2
    g = np.sqrt(np.sort(t) / middle) - np.sqrt(middle / np.sort(t))
    q = stats.norm.ppf(np.arange(1, n + 1) / (n + 1))
    kept = slice((n + 10) // 20, n - (n + 10) // 20)
    return {
        "moments": np.sqrt(2 * (np.sqrt(t.mean() / stats.hmean(t)) - 1)),
        "from_li_1": best_alpha(t, np.sum(t**0.5) / np.sum(t**-0.5)),
        "from_li_2": np.sqrt(2 / 5 * (np.sqrt(1 + 5 * v) - 1)),
        "from_li_3": np.median(g[q != 0] / q[q != 0]),
        "from_li_4": np.sqrt(np.sum(g[kept] ** 2) / np.sum(q[kept] ** 2)),
    }


before, after = rival_shapes(lives), rival_shapes(np.where(lives == lives.max(), 2, 1) * lives)
for method, value in before.items():
    np.testing.assert_allclose(value, sustainers.estimate(method).alpha)
    print(f"{ESTIMATORS[method]:21} {value:.3f} becomes {after[method]:.3f}")


# %% [markdown]
# The first three use the size of every life, and all jump. From and Li's second moves the most, since
# a variance squares the outlier. Their third and fourth do not move at all: the longest life already
# had the largest ratio, which a median ignores, and the fourth estimator trims it away.

# %% [markdown]
# **Solution to Exercise 2.5.** For a small shape, the first term of equation (2.6) dominates, and $J_{\beta\beta}$ is
# nearly proportional to $1/\alpha^2$. So equation (2.16) predicts a score bias near $-1/\alpha = -2$,
# whatever $n$ is.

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
# The profile's mean slope is near $-2$ at both sample sizes: four times the data has not reduced it.
# The adjusted curve's is within Monte Carlo error of zero. (The figure after ± is one standard error.)

# %% [markdown]
# **Solution to Exercise 2.6.** We use 20,000 samples for each truth, and give both tests the same ones.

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
# **Table 2.6.** Rejections (%) of $\alpha = 0.1$, by the true shape and the side on which the estimate
# fell. Monte Carlo errors are at most 0.4 points.
#
# In Table 2.6, Bartlett's test is the more powerful below the hypothesis, and Cox and Reid's above it.
# The middle rows, where the hypothesis is true, show why. An even-handed test would put 2.5% on each
# side. Dividing $LR$ by a constant gets the total right, but leaves the test leaning to the side of
# the estimate's bias. The adjustment moves the curve's centre, and so evens the two sides, though only
# in part.
