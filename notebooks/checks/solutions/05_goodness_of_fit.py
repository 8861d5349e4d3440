"""The figures that chapter 5's solutions quote. This runs after them, and sees their variables."""

# Exercise 5.1
quoted(r"$\mathcal{H} = 1.242$", np.log(12) / 2)
quoted("$K = 0.176$", stats.norm.entropy() - np.log(12) / 2)
quoted("= 0.838$", entropy_ratio(np.log(12) / 2))
quoted("its mean is 0.67", uniform_ratios.mean())
quoted("in 59% of samples", np.mean(uniform_ratios < 0.69))

# Exercise 5.2
quoted("which is 1.0816", factor)

# Exercise 5.3
quoted("statistic is 0.805 in both", proper[1])
quoted("it is 13.0 in one unit and 0.0130", *raw)

# Exercise 5.4
quoted("It is 0.22, and", careless)

# Exercise 5.5
quoted("errors of at most 0.007", np.sqrt(0.25 / 5000))
holds("loses much of the power", by_window.exponential[20] < by_window.exponential.max() / 2)

# Exercise 5.6
quoted("At least one test rejects 18% of true models", any_rejects)
# The data's smallest p-value is itself simulated, and the adjusted one rises with it.
rise = np.mean(np.abs(smallest - smallest[0]) <= smallest[0] / 2) / smallest[0]
adjusted_mcse = rise * np.sqrt(smallest[0] * (1 - smallest[0]) / 9999)
quoted("is 0.047, with a Monte Carlo standard error of 0.004", adjusted, adjusted_mcse)

# Exercise 5.7
given("We simulate 10,000 samples")
quoted("the test rejects 18% of true models", by_estimator.loc[(1, "sample median"), "size, A²"])
quoted("even Vasicek's test rejects 14%", by_estimator.loc[(2, "sample median"), "size, V"])
quoted("errors of about 0.003", np.sqrt(2 * 0.05 * 0.95 / 10_000))
holds("bears that out", (by_estimator.loc[1, "size, V"] - 0.05).abs().max() < 0.02)

# Exercise 5.8
given("0 and 0.8 for comparison", r"With $\rho = 0.8$")
quoted("The estimated correlation is 0.44", rhos[1])
quoted("rejects 7% of true models", true_sizes[1])
quoted("rises from 0.009 to 0.017", *corrected[:2])
holds("the model is still rejected", corrected[1] <= 0.05)
quoted("size would be 24%, and the $p$-value 0.11", true_sizes[2], corrected[2])
holds(
    "fade more slowly",
    all(np.corrcoef(by_date[:-j], by_date[j:])[0, 1] > rhos[1] ** j for j in (2, 3, 4)),
)
