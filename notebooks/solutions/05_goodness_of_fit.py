# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Solutions to the exercises of chapter 5
#
# The exercises are at the end of [the chapter](../05_goodness_of_fit.ipynb#exercises). The first cell runs the
# chapter silently, because the solutions use its data and functions.

# %%
# %%capture
# %run -i ../05_goodness_of_fit.py

# %% [markdown]
# **Solution to Exercise 5.1.** A uniform distribution of variance one has the length $\sqrt{12}$, so $H = 1.242$.
# By equation (5.8), $K = 0.176$, and $V$ approaches $e^{-K} = 0.838$. That is above the critical
# value, but the estimate is biased downwards for uniform samples just as for normal ones. With 25
# values its mean is 0.67, and it falls below the critical value 59% of the time. A statistic must
# be compared with its null distribution, not with its limit.

# %%
uniform = standardise(np.sort(np.random.default_rng(7).random((5000, 25))))
ratio = entropy_ratio(vasicek(uniform, 5))
print(f"mean {ratio.mean():.2f}, rejected {np.mean(ratio < 0.69):.2f}")

# %% [markdown]
# **Solution to Exercise 5.2.** Only the two windows at each end differ. They span 2 and 3 steps in place of 4, so
# Ebrahimi's slopes are larger by the factors $4/2$ and $4/3$. His estimate is therefore larger by
# $(2/25)\log(8/3)$, and his $V$ by the factor $(8/3)^{2/25}$, which is 1.0816. The 5% point is
# multiplied by the same factor, so the two tests reject exactly the same samples.

# %%
v = standardise(np.sort(np.random.default_rng(8).standard_normal(25)))
factor = np.exp(ebrahimi(v, 2) - vasicek(v, 2))
np.testing.assert_allclose(factor, (8 / 3) ** (2 / 25))
print(f"{factor:.4f}")

# %% [markdown]
# **Solution to Exercise 5.3.** The proper statistic is 0.805 in both units. From the raw readings it is 13.0 in one
# unit and 0.0130 in the other, so any critical value near those of our tables would pass the model
# in one and reject it in the other. Dividing the data by a thousand divides every spacing, and so
# $e^{\hat H}$, by a thousand. The normal scores do not change, because $\hat\beta$ is divided too.

# %%
first = np.sort(ozone.times[:25]) / np.array([[1], [1000]])
proper = entropy_ratio(vasicek(standardise(fitted_scores(first)), 3))
raw = entropy_ratio(vasicek(first, 3))
print(f"proper {proper[0]:.3f} and {proper[1]:.3f}; raw {raw[0]:.1f} and {raw[1]:.4f}")

# %% [markdown]
# **Solution to Exercise 5.4.** The resamples were drawn with the data's estimates, so these are their true
# parameters, and their normal scores are just the $z^*$ that we began with. The colleague is
# simulating the wide distribution for known parameters in Figure 5.4, so the $p$-value will be too
# large. It is 0.22, and the misfit goes unnoticed.

# %%
unfitted = anderson_darling(np.sort(np.random.default_rng(9).standard_normal((9999, ozone.n))))
careless = (np.sum(unfitted >= anderson_darling(z_ozone)) + 1) / (9999 + 1)
print(f"p = {careless:.2f}")

# %% [markdown]
# **Solution to Exercise 5.5.** Each window needs its own 5% point, which we take from one set of null samples.

# %%
rng = np.random.default_rng(10)
drawn = [
    fl.BirnbaumSaunders(1).sample((5000, 50), rng=rng),
    rng.exponential(size=(5000, 50)),
    rng.weibull(3, (5000, 50)),
]
v, rows = np.array([standardise(fitted_scores(lives)) for lives in drawn]), {}
for k in (1, 2, 4, 7, 12, 20):
    null, *others = entropy_ratio(vasicek(v, k))
    cut = np.quantile(null, 0.05)
    rows[k] = cut, *np.mean(np.array(others) < cut, axis=1)
by_window = pd.DataFrame(rows, ["5% point", "exponential", "Weibull (3)"]).T
show.table(by_window.rename_axis("window"), fmt=".2f")

# %% [markdown]
# **Table 5.11.** The 5% point and power of Vasicek's test with 50 lives. The powers have Monte Carlo
# errors of at most 0.007 from their own samples, and about as much again from the 5% point.
#
# In Table 5.11 the window matters a great deal, and a wide one loses much of the power against the
# exponential. The best window depends on the alternative, which we do not know. Trying them all
# gives a true model several chances to be rejected, so the size would exceed 5%.

# %% [markdown]
# **Solution to Exercise 5.6.** Put the data on top of the resamples, and change the sign of the entropy statistics
# so that large values always reject. A sample's rank in a column, counted from the largest and
# divided by $R + 1$, is its $p$-value by equation (5.26). So one set of resamples gives every
# sample its twelve $p$-values, and we compare the smallest of the data's with the smallest of each
# resample's. At least one test rejects 18% of true models. The coupons' adjusted $p$-value is
# 0.047, with a Monte Carlo error of 0.002: the evidence is borderline, and weaker than the best
# single test suggests.

# %%
drawn = fl.fit(coupons).distribution.sample((9999, coupons.n), rng=np.random.default_rng(11))
values = fl.simulation.fit_statistics(fl.fit_many(np.vstack([coupons.times, drawn])), list(TESTS))
values[:, 7:] *= -1
smallest = stats.rankdata(-values, method="max", axis=0).min(axis=1) / len(values)
any_rejects, adjusted = np.mean(smallest[1:] <= 0.05), np.mean(smallest <= smallest[0])
print(f"some test rejects {any_rejects:.0%} of true models; adjusted p = {adjusted:.3f}")
