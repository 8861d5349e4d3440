"""The figures that chapter 6's solutions quote. This runs after them, and sees their variables."""

# Exercise 6.1
quoted("the probabilities 4.8% and 1.2%", shifted.sf(critical[0]), shifted.cdf(-critical[0]))
quoted("which is 1.09", shifted.moment(2))
quoted("become 4.0% and 0.9%", shifted.sf(critical[1]), shifted.cdf(-critical[1]))

# Exercise 6.2
wrong = bounds.iloc[:, 1] / 100
quoted("in the 10,000 experiments", fits.alpha.size)
quoted("errors are at most 0.4", 100 * np.sqrt(wrong * (1 - wrong) / fits.alpha.size).max())
quoted("bound of 33.1 days", bounds.iloc[0, 0])
quoted("comes close, at 5.1%", wrong.iloc[0])
quoted("are too high 11% to 23% of the time", wrong.iloc[1:].min(), wrong.max())
gained = (bounds.iloc[1:, 0] - bounds.iloc[0, 0]).round()
holds("three to six days", (gained.min(), gained.max()) == (3, 6))
seven_alone = fl.fit(deaths).quantile(0.1, side="lower")
quoted("The estimate of B10 is 43.7 days", true_b10)
quoted("lower it to 42.5 days", seven_alone.estimate)
holds("the two errors nearly cancel", abs(seven_alone.low - bounds.iloc[0, 0]) < 1)

# Exercise 6.3
quoted("It must be 90%", reliability)

# Exercise 6.4
quoted("runs from 34.3 to 304 hours", found[0].low, found[0].high)
quoted("from 31.6 to infinity", found[1].low)
holds("to infinity", np.isinf(found[1].high))
quoted("levels off, at 5.14", early.test(beta=1e12, method="lr").statistic)
quoted("point, 6.63", stats.chi2.ppf(0.99, 1))

# Exercise 6.5
quoted(
    "scores are $-2.7$ and 3.1, and the interval runs from 33.7 to 97.0 days", *zetas, *predicted
)
quoted("have been 38.6 to 79.0", *mice.distribution.quantile([0.025, 0.975]))

# Exercise 6.6
quoted("error of 0.16 percentage points", 100 * np.sqrt(0.025 * 0.975 / 10_000))
quoted("takes the mean from 0.31 to 0.01", *summary["mean"])
quoted("rates from 6.3% and 2.1% to 2.6% and 2.6%", *summary.iloc[:, 2:].to_numpy().ravel() / 100)

# Exercise 6.7
quoted("a standard deviation of 4.9", failure_counts.std())
quoted("We get 52.0 to 78.1 thousand miles", *ends)
quoted("library 51.7 to 77.8", library.low, library.high)
quoted("gives 52.5 to 78.4", profile.low, profile.high)
quoted(
    "by about 2%, where for the mice it was 11%",
    1 - library.low / profile.low,
    1 - intervals["calibrated"].low / intervals["profile"].low,
)
