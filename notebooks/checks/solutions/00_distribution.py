"""The figures that chapter 0's solutions quote. This runs after them, and sees their variables."""

# Exercise 0.1
quoted("median is 122.1 minutes", in_minutes[1])
quoted("or 0.00759 per kilocycle", reciprocal[1])
quoted("stays at 0.1704", reciprocal[0])

# Exercise 0.2
quoted("the factor is 2.15", factor)
quoted("a shape of 0.058 and a median of 300 cycles", *predicted)
quoted("gives 0.056 and 303", *simulated)
quoted("or 1.23", np.log(40) / np.log(20))
assert (np.prod(1 + impulses, axis=1) > 20).all()

# Exercise 0.3
holds("nearly every unit", peaks.iloc[0, 1] > 99)
holds("most units survive beyond the peak", (peaks.iloc[1:, 1] < 50).all())

# Exercise 0.4
given("the coupons at 21,000 psi")
quoted("shape is 0.310 and the median 1336", gentler_fit.alpha, gentler_fit.beta)
holds("ten times that at the higher stress", round(gentler_fit.beta / beta_hat) == 10)
holds("these lifetimes are less skewed", stats.skew(gentler) < gentler_fit.distribution.skewness)
gains = gentler_comparison["log-likelihood"] - gentler_fit.loglik
quoted("higher by 5.3", gains["Weibull"])
holds("by a little more", 0 < gains["normal"] - gains["Weibull"] < 1)
holds("The lognormal also fits slightly better", 0 < gains["lognormal"] < 1)
quoted("at 370 kilocycles when the next lasted 706", *np.sort(gentler)[:2])
rest = np.sort(gentler)[1:]
holds("still less skewed", stats.skew(rest) < fl.fit(rest).distribution.skewness)
without = compare(rest)["log-likelihood"]
quoted("*lower* than the Birnbaum–Saunders one by 0.9", without.iloc[0] - without["Weibull"])
quoted("between 874 and 909", gentler_comparison.B10.min(), gentler_comparison.B10.max())
quoted("gives 659 and the Weibull 482", *gentler_comparison.B1.iloc[[0, 2]])

# Exercise 0.5
quoted("only 42 failures", broken.size)
quoted("a shape of 0.202 and a median of 136.2", *censored)
quoted("are 105.1 and 85.4", *time_at(tail, *censored))
quoted("sample's 106.0 and 88.9", *time_at(tail, alpha_hat, beta_hat))
quoted("gives 107.3 and 96.3", *time_at(tail, *careless))
holds("three coupons had broken", np.sum(coupons < time_at(tail[1], *careless)) == 3)

# Exercise 0.6
quoted("on average 16% too small", 1 - study.iloc[0, 0])
quoted("too long in 63% of the samples", study.iloc[0, 2])
holds(
    "Both errors shrink",
    study.iloc[:, 0].is_monotonic_increasing and study.iloc[:, 2].is_monotonic_decreasing,
)
