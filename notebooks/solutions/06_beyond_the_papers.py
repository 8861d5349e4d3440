# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Solutions to the exercises of chapter 6
#
# The exercises are at the end of [the chapter](../06_beyond_the_papers.ipynb#exercises). The first cell runs the
# chapter silently, because the solutions use its data and functions.

# %% language="capture"
# %run -i run_chapter.py ../06_beyond_the_papers.py

# %% [markdown]
# **Solution to Exercise 6.1.** The interval is too high when $r > 1.96$, and too low when
# $r < -1.96$. These have the probabilities 4.8% and 1.2%. The mean of $LR = r^2$ is the variance
# plus the squared mean, which is 1.09, so the correction multiplies both critical values by the
# square root of that. The rates become 4.0% and 0.9%. Their sum is now right, so the coverage is
# fixed, but the interval is still too high four times as often as it is too low. No change of scale
# can undo a shift.

# %%
shifted = stats.norm(0.3)
critical = 1.96 * np.sqrt([1, shifted.moment(2)])
print("too high", shifted.sf(critical).round(3), "too low", shifted.cdf(-critical).round(3))

# %% [markdown]
# **Solution to Exercise 6.2.** A one-sided 95% bound is the lower end of a 90% interval, so we count
# how often that interval is too high, in the 10,000 experiments of Table 6.1.

# %%
rng, bounds = np.random.default_rng(62), {}
for method, name in NAMES.items():
    errors = fits.misses(quantile=(0.1, true_b10), method=method, level=0.9, resamples=399, rng=rng)
    bounds[name] = mice.quantile(0.1, side="lower", method=method).low, 100 * errors.too_high.mean()
bounds = pd.DataFrame(bounds, index=["bound (days)", "above the truth (%)"]).T
show.table(bounds.rename_axis("method"), fmt=".1f")

# %% [markdown]
# **Table 6.4.** Four 95% lower confidence bounds on B10, and how often each is above the true value.
# The Monte Carlo standard errors are at most 0.4.
#
# Report the calibrated bound of 33.1 days. A 95% bound should be above the truth one time in twenty,
# and in Table 6.4 only this one comes close, at 5.1%. The others offer three to six days more, but
# are too high 11% to 23% of the time. Say also that the bound assumes the Birnbaum–Saunders model.
#
# The estimate of B10 is 43.7 days. Leaving out the three survivors would lower it to 42.5 days, but
# would also understate the scatter. For these data the two errors nearly cancel in the lower bound,
# so a plausible bound does not show that the censored units were included.

# %% [markdown]
# **Solution to Exercise 6.3.** It must be 90%. The null hypotheses "B10 is at most $t$" and "$S(t)$
# is at most 90%" describe the same set of distributions. So they have the same restricted estimate,
# the same root and the same resamples. When $t$ is the lower bound on B10, that hypothesis is just
# on the point of rejection, which makes 90% the lower bound on $S(t)$. Wald bounds need not agree in
# this way, because they depend on the scale that is chosen.

# %%
bound = mice.quantile(0.1, side="lower").low
reliability = mice.survival(bound, side="lower").low
print(f"At {bound:.1f} days the lower bound on survival is {reliability:.3f}.")

# %% [markdown]
# **Solution to Exercise 6.4.** We compute both intervals, and then test ever larger medians.

# %%
early = fl.fit(fl.Sample.type1([10, 20, 20, 30, 30, 30], n=26, end=30))
found = [early.interval("beta", level, method="profile") for level in (0.95, 0.99)]
print(*(f"from {one.low:.1f} to {one.high:.4g}" for one in found), sep="\n")
for median in [1e2, 1e3, 1e4, 1e6]:
    lr, shape = (
        early.test(beta=median, method="lr").statistic,
        fl.fit(early.sample, beta=median).alpha,
    )
    print(f"median {median:>9,.0f}: LR = {lr:.2f}, restricted shape {shape:.3g}")

# %% [markdown]
# The 95% interval runs from 34.3 to 304 hours, and the 99% interval from 31.6 to infinity. As the
# median grows, the restricted shape grows like its square root, which keeps the early part of the
# distribution almost unchanged. The restricted estimate is approaching the boundary $w_0 = |z_0|$ of
# equation (6.4), where half of the units never fail ([chapter 8](../08_field_data.ipynb) studies this
# limiting distribution). A test in which under a quarter failed can hardly rule that out. So $LR$
# levels off, at 5.14. That is above the 95% point of $\chi^2_1$, 3.84, but below its 99% point,
# 6.63. The infinite upper bound tells us that the test was too short to bound the median with 99%
# confidence.

# %% [markdown]
# **Solution to Exercise 6.5.** We refit resamples drawn from the unrestricted estimate, and solve
# equation (6.24) for each normal score.

# %%
_, refits = two_fits(lifetimes(mice.alpha, mice.beta, normals), failed, 50, p=0.5)
alphas, betas = shape_and_median(refits, 50)


def excess(zeta, tail):
    return mice.distribution.cdf(lifetimes(alphas, betas, zeta)).mean() - tail


zetas = np.array([optimize.brentq(excess, -10, 10, args=(tail,)) for tail in (0.025, 0.975)])
predicted = lifetimes(mice.alpha, mice.beta, zetas)
library_prediction = mice.prediction()
np.testing.assert_allclose(
    predicted[0], library_prediction.low, atol=4 * library_prediction.mcse[0]
)
np.testing.assert_allclose(
    predicted[1], library_prediction.high, atol=4 * library_prediction.mcse[1]
)
print(f"normal scores {zetas.round(2)}, interval {predicted.round(1)} days")

# %% [markdown]
# The normal scores are $-2.7$ and 3.1, and the interval runs from 33.7 to 97.0 days. The plug-in
# interval would have been 38.6 to 79.0. The upper normal score moves further because the three
# longest lifetimes were censored, so less is known about the upper tail.

# %% [markdown]
# **Solution to Exercise 6.6.** We need not compute any interval. An interval is too high when its
# root at the true value exceeds 1.96, and too low when that root is below $-1.96$.

# %%
draws = np.sort(np.random.default_rng(66).standard_normal((10_000, 10)))
draws[:, 7:] = draws[:, [6]]
data = lifetimes(0.5, 1, draws), failed, lifetimes(0.5, 1, special.ndtri(0.1))
summary = {}
for name, root in [("signed root", signed_root(*data)), ("modified root", modified_root(*data))]:
    summary[name] = root.mean(), root.std(), 100 * np.mean(root > 1.96), 100 * np.mean(root < -1.96)
summary = pd.DataFrame(
    summary, index=["mean", "standard deviation", "too high (%)", "too low (%)"]
).T
show.table(summary.rename_axis("statistic"), fmt=".2f")

# %% [markdown]
# **Table 6.5.** The two roots at the true B10 life. A rate near 2.5% has a Monte Carlo standard
# error of 0.16 percentage points.
#
# In Table 6.5 the correction takes the mean from 0.31 to 0.01, and the error rates from 6.3% and
# 2.1% to 2.6% and 2.6%. The standard deviation is back at 1 too. Both rates are within Monte Carlo
# error of 2.5%, so in this design $r^*$ is as accurate as the bootstrap, even with only seven
# failures. That is one design, and it says nothing of type I or staggered censoring.

# %% [markdown]
# **Solution to Exercise 6.7.** Only the censoring changes: the failures of each resample are its
# lifetimes that end before 135. Since the critical values hardly depend on the value under test, we
# can save work. We simulate at the profile likelihood bound, solve equation (6.11) with that
# critical value held fixed, and then repeat this once from the answer.

# %%
controls = fl.fit(fl.datasets.load("locomotives"))
sample = controls.sample.times, controls.sample.failed
test_end = controls.sample.times.max()
draws = np.random.default_rng(67).standard_normal((1999, controls.sample.n))
failure_counts = np.sum(lifetimes(controls.alpha, controls.beta, draws) <= test_end, axis=1)
print(f"the number of failures has standard deviation {failure_counts.std():.1f}")


def improved(psi, place):
    restricted, _ = two_fits(*sample, psi)
    t = lifetimes(*shape_and_median(restricted, psi), draws)
    critical = np.sort(signed_root(np.minimum(t, test_end), t <= test_end, psi))[place]
    return optimize.brentq(lambda value: signed_root(*sample, value) - critical, 40, 90)


profile, library = controls.quantile(0.1, method="profile"), controls.quantile(0.1)
ends = improved(improved(profile.low, -50), -50), improved(improved(profile.high, 49), 49)
# A fifth as many resamples have a little over twice the library's Monte Carlo error.
np.testing.assert_allclose(ends, [library.low, library.high], atol=8 * max(library.mcse))
print("from {:.1f} to {:.1f} thousand miles".format(*ends))

# %% [markdown]
# In our resamples at the estimate, the number of failures has a standard deviation of 4.9. It is a
# binomial count, whereas type II resamples would all have the same number of failures.
#
# We get 52.0 to 78.1 thousand miles, and the library 51.7 to 77.8, which agree within Monte Carlo
# error. The profile likelihood gives 52.5 to 78.4. The bootstrap lowers the lower bound by about 2%,
# where for the mice it was 11%. The shift in the root shrinks like one over the square root of the
# sample size, and there are five times as many failures. This B10 life also lies well inside the
# data.
