# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Solutions to the exercises of chapter 0
#
# The exercises are at the end of [the chapter](../00_distribution.ipynb#exercises). The first cell runs the
# chapter silently, because the solutions use its data and functions.

# %% language="capture"
# %run -i run_chapter.py ../00_distribution.py

# %% [markdown]
# **Solution to Exercise 0.1.** (a) Both $q$ and $A$ depend only on the ratios $t_i/\beta$.
# Multiplying the lifetimes by a constant therefore multiplies the root by it, and leaves the shape
# unchanged. A kilocycle takes $1000/18$ seconds, so the median is 122.1 minutes. (b) Taking
# reciprocals of the lifetimes and of $\beta$ inverts each ratio. That leaves $A$ as it was and
# changes the sign of both terms of $q$, so a root stays a root. The shape is again the same, and
# the median is $1/\hat\beta$, or 0.00759 per kilocycle. In both cases the shape stays at 0.1704.

# %%
in_minutes = maximum_likelihood(coupons * 1000 / 18 / 60)
np.testing.assert_allclose(in_minutes, [alpha_hat, beta_hat * 1000 / 18 / 60])
reciprocal = maximum_likelihood(1 / coupons)
np.testing.assert_allclose(reciprocal, [alpha_hat, 1 / beta_hat])

# %% [markdown]
# **Solution to Exercise 0.2.** (a) By equation (0.3) the median doubles and the shape is divided by
# $\sqrt2$, because the relative scatter of a sum falls as it gains terms. So the B10 life more than
# doubles: the factor is 2.15.
#
# (b) Here $\mu = \sigma = 0.01$, and $\log 20$ takes the place of $\omega$. That predicts a shape
# of 0.058 and a median of 300 cycles. A fit to the simulated lifetimes gives 0.056 and 303. The
# median is slightly longer because each step really adds $\log(1 + X_j)$ to the log length, which
# is a little less than $X_j$, and because lifetimes are rounded up to whole cycles. Doubling
# $\omega$ multiplies this median by only $\log 40/\log 20$, or 1.23, since a crack that is already
# long crosses the extra distance quickly.

# %%
factor = time_at(stats.norm.ppf(0.1), 0.2 / np.sqrt(2), 200) / b10
predicted = 0.01 / np.sqrt(0.01 * np.log(20)), np.log(20) / 0.01
impulses = np.random.default_rng(1985).exponential(0.01, size=(4000, 420))
simulated = maximum_likelihood(1 + (np.cumprod(1 + impulses, axis=1) <= 20).sum(axis=1))
print(f"(a) {factor:.2f}")
print("(b) predicted {:.3f} and {:.0f}, simulated {:.3f} and {:.0f}".format(*predicted, *simulated))

# %% [markdown]
# **Solution to Exercise 0.3.** Take $\beta = 1$, and search a fine grid for the greatest hazard.

# %%
grid, peaks = np.geomspace(0.01, 100, 100_001), {}
for shape in (0.5, 1, 2):
    life = fl.BirnbaumSaunders(shape)
    peak = grid[life.hazard(grid).argmax()]
    peaks[f"α = {shape:g}"] = {
        "time of peak / median": peak,
        "failed by then (%)": 100 * life.cdf(peak),
    }
peaks = pd.DataFrame(peaks).T
show.table(peaks, fmt=".4g")


# %% [markdown]
# **Table 0.4.** The time at which the hazard peaks, and the percentage of units that have failed by
# then.
#
# With a shape of 0.5 the hazard rises throughout the lifetime of nearly every unit (Table 0.4).
# With a shape of 1 or 2 most units survive beyond the peak, after which an old unit is less likely
# to fail than a younger one. That is hard to believe of simple wear.

# %% [markdown]
# **Solution to Exercise 0.4.** Each row has its own bracket, and at each step `np.where` keeps the
# half that contains the root.


# %%
def bisection(t):
    def average(values):
        return values.mean(axis=-1, keepdims=True)

    low, high = 1 / average(1 / t), average(t)
    for _ in range(40):
        beta = (low + high) / 2
        square = average(t / beta + beta / t - 2)
        rising = average((beta - t) / (beta + t)) + average(t / beta - beta / t) / square > 0
        low, high = np.where(rising, beta, low), np.where(rising, high, beta)
    return np.sqrt(square)[..., 0], beta[..., 0]


gentler = fl.datasets.load("coupons_21kpsi").times
gentler_fit, gentler_comparison = fl.fit(gentler), compare(gentler)
np.testing.assert_allclose(bisection(gentler), [gentler_fit.alpha, gentler_fit.beta])
show.table(gentler_comparison, fmt=".1f")

# %% [markdown]
# **Table 0.5.** Four models of the coupons at 21,000 psi, with ages in kilocycles.

# %% tags=["figure"]
(axes,) = figures.panels(1)
axes.set_prop_cycle(color=["0.25", figures.METHOD_COLOURS["birnbaum_saunders"]])
fl.plots.probability(gentler_fit, axes)
axes.set_xlabel("lifetime (kilocycles)")
figures.legend(axes)
figures.present(axes, "A probability plot of the coupons at the lower stress, bowed about the fit")

# %% [markdown]
# **Figure 0.9.** At the lower stress the points form a bow: they are above the curve at both ends,
# and below it in between. At the left end this rests on a single coupon.
#
# The shape is 0.310 and the median 1336 kilocycles, ten times that at the higher stress. But Figure
# 0.9 shows that these lifetimes are less skewed than the model. In Table 0.5 the Weibull
# log-likelihood is higher by 5.3 than the Birnbaum–Saunders one, and the normal log-likelihood is
# higher by a little more. The lognormal also fits slightly better.
#
# Much of the difference is due to one coupon, which broke at 370 kilocycles when the next
# lasted 706. Without it the lifetimes are still less skewed than the model, but the Weibull
# log-likelihood is *lower* than the Birnbaum–Saunders one by 0.9. We know of no defect in that
# coupon, and early failures are what the designer fears, so we keep it in the sample.
#
# The B10 life hardly depends on the model: all four models put it between 874 and 909 kilocycles.
# For the B1 life the Birnbaum–Saunders fit gives 659 and the Weibull 482. Tell the designer the B10
# life, and do not use the Birnbaum–Saunders model further into this tail.

# %% [markdown]
# **Solution to Exercise 0.5.** We search over the logarithms of the parameters, which keeps both
# positive, and start from the fit that counts censored coupons as failures.

# %%
broken = coupons[coupons <= 130]


def minus_loglik(logs):
    alpha, beta = np.exp(logs)
    survivors = (coupons.size - broken.size) * stats.norm.logsf(normal_score(130, alpha, beta))
    return -np.log(density(broken, alpha, beta)).sum() - survivors


careless = maximum_likelihood(np.minimum(coupons, 130))
found = optimize.minimize(minus_loglik, np.log(careless), method="Nelder-Mead", tol=1e-8)
censored = np.exp(found.x)
library = fl.fit(fl.Sample.type1(broken, n=coupons.size, end=130))
np.testing.assert_allclose(censored, [library.alpha, library.beta], rtol=1e-5)

tail = stats.norm.ppf([0.1, 0.01])
for name, estimates in {"censored": censored, "as failures": careless}.items():
    print("{}: B10 {:.1f}, B1 {:.1f}".format(name, *time_at(tail, *estimates)))

# %% [markdown]
# With only 42 failures, the censored fit has a shape of 0.202 and a median of 136.2. Its B10 and B1
# lives are 105.1 and 85.4 kilocycles, not far from the complete sample's 106.0 and 88.9. Counting
# the censored coupons as failures gives 107.3 and 96.3. Again this short cut is too optimistic in
# the lower tail: three coupons had broken before its B1 life.

# %% [markdown]
# **Solution to Exercise 0.6.** Equation (0.7) generates the lifetimes, and the bisection of
# Exercise 0.4 fits all the samples at once. Each answer is an average over the samples, so its
# Monte Carlo standard error is a standard deviation divided by the square root of the number of
# samples.

# %%
rng, study = np.random.default_rng(6), {}
z10 = stats.norm.ppf(0.1)
for n in (5, 10, 101):
    shapes, medians = bisection(time_at(rng.standard_normal((4000, n)), alpha_hat, beta_hat))
    ratio = shapes / alpha_hat
    too_long = time_at(z10, shapes, medians) > time_at(z10, alpha_hat, beta_hat)
    study[f"n = {n}"] = [ratio.mean(), stats.sem(ratio), too_long.mean(), stats.sem(too_long)]
names = ["estimated / true shape", "s.e.", "proportion with B10 too long", "s.e."]
study = pd.DataFrame(study, names).T
show.table(study, fmt=".3f")

# %% [markdown]
# **Table 0.6.** Maximum likelihood in small samples. Each result is followed by its Monte Carlo
# standard error (s.e.).
#
# With five lifetimes the estimated shape is on average 16% too small, and the estimated B10 life is
# too long in 63% of the samples (Table 0.6). Both errors shrink as the sample grows. The cause is
# the same as for a normal variance with divisor $n$: equation (0.22) measures the spread about a
# centre that was itself fitted to the sample. Underestimating the scatter then overestimates the
# lower quantiles.
