"""The figures that chapter 2's solutions quote. This runs after them, and sees their variables."""

# Exercise 2.2
quoted(
    "from 2.642 back to 2.942", sustainers.test(beta=180, method="cox_reid").statistic, for_median
)
quoted("stays at 2.820", for_shape)
quoted("by 5.357 at the null value", -curve_change)
quoted("rises by 16%", restricted_alpha(lifetimes, 180) / sustainers.alpha - 1)
holds(
    "one part in ten thousand", abs(restricted_beta(lifetimes, 0.21) / sustainers.beta - 1) < 1e-4
)

# Exercise 2.3
quoted("probability of 8.3%, whereas the exact probability is 2.3%", by_normal, exact.cdf(0.2))

# Exercise 2.4
moves = pd.Series(after) - pd.Series(before)
holds("second moves the most", moves.idxmax() == "from_li_2")
holds("do not move at all", np.allclose(moves[["from_li_3", "from_li_4"]], 0))

# Exercise 2.5
holds("mean slope is near", all(abs(s.mean() + 2) < 3 * stats.sem(s) for s, _ in slopes.values()))
holds(
    "within two standard errors of zero",
    all(abs(s.mean()) < 2 * stats.sem(s) for _, s in slopes.values()),
)

# Exercise 2.6
given("We draw 20,000 samples")
total, lean = sides.sum(axis=1).unstack(), sides.loc["α = 0.1"].diff(axis=1).iloc[:, 1]
quoted("at most 0.4 points", np.sqrt(sides * (100 - sides) / 20_000).to_numpy().max())
holds("more powerful below", total.loc["α = 0.06"].idxmax() == "Bartlett")
holds("Cox and Reid's above it", total.loc["α = 0.16"].idxmax() == "Cox–Reid")
holds("more nearly equal", lean["Bartlett"] < lean["Cox–Reid"] < 0)
