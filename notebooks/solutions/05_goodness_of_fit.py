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

# %% language="capture"
# %run -i run_chapter.py ../05_goodness_of_fit.py

# %% [markdown]
# **Solution to Exercise 5.1.** A uniform distribution of variance one has the width $\sqrt{12}$, so
# $\mathcal{H} = 1.242$. By equation (5.8), $K = 0.176$, and $V$ approaches $e^{-K} = 0.838$. That
# is above the critical value, but the estimate is biased downwards for uniform samples just as for
# normal ones. With 25 values its mean is 0.67, and it falls below the critical value in 59% of
# samples. In a small sample, a statistic's limit is a poor guide to the power of its test.

# %%
uniform = standardise(np.sort(np.random.default_rng(7).random((5000, 25))))
uniform_ratios = entropy_ratio(vasicek(uniform, 5))
print(f"mean {uniform_ratios.mean():.2f}, rejected {np.mean(uniform_ratios < 0.69):.2f}")

# %% [markdown]
# **Solution to Exercise 5.2.** Only the two windows at each end differ. They span 2 and 3 steps in
# place of 4, so Ebrahimi's slopes are larger by the factors $4/2$ and $4/3$. The estimate of
# entropy is therefore larger by $(2/25)\log(8/3)$, and $V$ by the factor $(8/3)^{2/25}$, which is
# 1.0816. The critical value is multiplied by the same factor, so the two tests reject exactly the
# same samples.

# %%
v = standardise(np.sort(np.random.default_rng(8).standard_normal(25)))
factor = np.exp(ebrahimi(v, 2) - vasicek(v, 2))
np.testing.assert_allclose(factor, (8 / 3) ** (2 / 25))
print(f"{factor:.4f}")

# %% [markdown]
# **Solution to Exercise 5.3.** From the standardised scores, the statistic is 0.805 in both units.
# From the raw readings it is 13.0 in one unit and 0.0130 in the other, so any critical value near
# those of our tables would reject the model in parts per million but not in parts per billion.
# Dividing the data by a thousand divides every spacing, and so $e^{\hat{\mathcal{H}}}$, by a
# thousand. The normal scores do not change, because $\hat\beta$ is divided too.

# %%
first = np.sort(ozone.times[:25]) / np.array([[1], [1000]])
proper = entropy_ratio(vasicek(standardise(fitted_scores(first)), 3))
raw = entropy_ratio(vasicek(first, 3))
print(f"standardised {proper[0]:.3f} and {proper[1]:.3f}; raw {raw[0]:.1f} and {raw[1]:.4f}")

# %% [markdown]
# **Solution to Exercise 5.4.** The resamples were drawn with the data's estimates, so these are
# their true parameters, and their normal scores are just the $z^*$ that we began with. The
# colleague is simulating the wide null distribution for known parameters in Figure 5.4, and so has
# brought back the Lilliefors problem. The $p$-value will be too large. It is 0.22, and the misfit
# goes unnoticed.

# %%
unfitted = anderson_darling(np.sort(np.random.default_rng(9).standard_normal((9999, ozone.n))))
careless = (np.sum(unfitted >= anderson_darling(z_ozone)) + 1) / (9999 + 1)
print(f"p = {careless:.2f}")

# %% [markdown]
# **Solution to Exercise 5.5.** Each window needs its own critical value. We use the same simulated
# samples for every window (*common random numbers*), which makes the comparison between windows
# more precise.

# %%
rng = np.random.default_rng(10)
drawn = [
    fl.BirnbaumSaunders(1).sample((5000, 50), rng=rng),
    rng.exponential(size=(5000, 50)),
    rng.weibull(3, (5000, 50)),
]
v, rows = np.array([standardise(fitted_scores(samples)) for samples in drawn]), {}
for k in (1, 2, 4, 7, 12, 20):
    null, *others = entropy_ratio(vasicek(v, k))
    cut = np.quantile(null, 0.05)
    rows[k] = cut, *np.mean(np.array(others) < cut, axis=1)
by_window = pd.DataFrame(rows, ["critical value", "exponential", "Weibull (3)"]).T
show.table(by_window.rename_axis("window"), fmt=".2f")

# %% [markdown]
# **Table 5.6.** The critical value and power of Vasicek's 5% test with 50 values. The powers have
# Monte Carlo standard errors of at most 0.007 from their own samples, and about as much again from
# the simulated critical value.
#
# In Table 5.6 the window matters a great deal, and a wide one loses much of the power against the
# exponential distribution. The best window depends on the alternative, which we do not know. Trying
# them all gives a true model several chances to be rejected, so the size would exceed 5%.

# %% [markdown]
# **Solution to Exercise 5.6.** Make a table of statistics with a row for the data and one for each
# resample. Change the sign of the entropy statistics, so that large values always count against the
# model. A sample's rank in a column, counted from the largest and divided by $R + 1$, is its
# $p$-value by equation (5.26). So one set of resamples gives every sample its twelve $p$-values,
# and we compare the data's smallest with each resample's smallest.
#
# At least one test rejects 18% of true models. The coupons' $p$-value, adjusted for multiple
# testing, is 0.047, with a Monte Carlo standard error of 0.004. (Most of that error comes from the
# data's smallest $p$-value, which is itself simulated.) The evidence is borderline, so another seed
# may not reject the model, and it is weaker than the smallest single $p$-value suggests.

# %%
drawn = fl.fit(coupons).distribution.sample((9999, coupons.n), rng=np.random.default_rng(11))
values = fl.simulation.fit_statistics(fl.fit_many(np.vstack([coupons.times, drawn])), list(TESTS))
values[:, 7:] *= -1
smallest = stats.rankdata(-values, method="max", axis=0).min(axis=1) / len(values)
any_rejects, adjusted = np.mean(smallest[1:] <= 0.05), np.mean(smallest <= smallest[0])
print(f"some test rejects {any_rejects:.0%} of true models; adjusted p = {adjusted:.3f}")

# %% [markdown]
# **Solution to Exercise 5.7.** The modified moment estimator is that of Ng, Kundu and Balakrishnan
# (2003). The model has $E(T) = \beta(1 + \alpha^2/2)$ and $E(1/T) = (1 + \alpha^2/2)/\beta$, whose
# ratio is $\beta^2$. We simulate 10,000 samples for each shape, and find the critical values that
# belong to each estimator as well as the sizes.

# %%
ESTIMATORS = {
    "maximum likelihood": lambda t: fl.fit_many(t).beta,
    "modified moments": lambda t: np.sqrt(t.mean(axis=1) / (1 / t).mean(axis=1)),
    "sample median": lambda t: np.median(t, axis=1),
}
rng, rows = np.random.default_rng(4), {}
for alpha in (1, 2):
    samples = fl.BirnbaumSaunders(alpha).sample((10_000, 25), rng=rng)
    z = np.array([normal_scores(samples, median(samples)) for median in ESTIMATORS.values()])
    ratio, distance = entropy_ratio(vasicek(standardise(z), 5)), anderson_darling(z)
    low, high = np.quantile(ratio, 0.05, axis=1), np.quantile(distance, 0.95, axis=1)
    for j, name in enumerate(ESTIMATORS):
        rejected = np.mean(ratio[j] < low[0]), np.mean(distance[j] > high[0])
        rows[alpha, name] = low[j], high[j], *rejected
headings = ["critical value, V", "critical value, A²", "size, V", "size, A²"]
by_estimator = pd.DataFrame(rows, headings).T
show.table(by_estimator.rename_axis(["shape", "estimator"]), fmt=".3f")

# %% [markdown]
# **Table 5.7.** Three estimators, with 25 values and a window of 5. The sizes use the critical
# values for maximum likelihood. They have Monte Carlo standard errors of about 0.003 near 5%, and
# more for the largest.
#
# The paper reports that the estimator made little difference, and Table 5.7 bears that out for
# Vasicek's test at $\alpha = 1$, the shape that the paper simulates. A small error in $\beta$
# mostly shifts the normal scores, and standardising undoes a shift. But $A^2$ is not standardised,
# and the sample median is a noisy estimator: with it, the test rejects 18% of true models at that
# shape. At $\alpha = 2$ even Vasicek's test rejects 14%. So a table of critical values belongs to
# one estimator. The bootstrap adapts to any estimator, provided that step 4 uses the same one as
# step 1.

# %% [markdown]
# **Solution to Exercise 5.8.** The resamples follow a first-order *autoregression*. The variance
# stays at $\rho^2 + (1 - \rho^2) = 1$, so every $z^*_i$ is still standard normal, and the model is
# still true of each day. We try the estimated correlation, and 0 and 0.8 for comparison.


# %%
def correlated_null(rho):
    z = np.random.default_rng(5).standard_normal((10_000, ozone.n))
    for i in range(1, ozone.n):
        z[:, i] = rho * z[:, i - 1] + np.sqrt(1 - rho**2) * z[:, i]
    days = ozone_fit.beta * np.exp(2 * np.arcsinh(ozone_fit.alpha * z / 2))
    return anderson_darling(fitted_scores(np.maximum(np.rint(days), 1)))


by_date = special.ndtri(ozone_fit.distribution.cdf(ozone.times))
rhos = [0, np.corrcoef(by_date[:-1], by_date[1:])[0, 1], 0.8]
nulls = np.array([correlated_null(rho) for rho in rhos])
true_sizes = np.mean(nulls > np.quantile(nulls[0], 0.95), axis=1)
corrected = (np.sum(nulls >= anderson_darling(z_ozone), axis=1) + 1) / (nulls.shape[1] + 1)
for rho, size, p in zip(rhos, true_sizes, corrected, strict=True):
    print(f"correlation {rho:.2f}: size {size:.3f}, p-value {p:.3f}")

# %% [markdown]
# The estimated correlation is 0.44. At that value, the test that assumes independence rejects 7% of
# true models, and the $p$-value rises from 0.009 to 0.017. So the model is still rejected. With
# $\rho = 0.8$ it would not be: the size would be 24%, and the $p$-value 0.11.
#
# This correction is itself rough. It ignores the missing days and the season, and the real
# correlations fade more slowly than the autoregression's. The chapter's other $p$-values for the
# ozone, and its likelihood ratio test of Owen's family, all assume independence and should be read
# with the same caution.
