"""The figures that chapter 5's solutions quote. This runs after them, and sees their variables."""

quoted("$H = 1.242$", np.log(12) / 2)
quoted("$K = 0.176$", stats.norm.entropy() - np.log(12) / 2)
quoted("= 0.838$", entropy_ratio(np.log(12) / 2))
quoted("its mean is 0.67", ratio.mean())
quoted("59% of the time", np.mean(ratio < 0.69))

quoted("which is 1.0816", factor)

quoted("statistic is 0.805 in both", proper[1])
quoted("it is 13.0 in one unit and 0.0130", *raw)

quoted("It is 0.22, and", careless)

quoted("errors of at most 0.007", np.sqrt(0.25 / 5000))
holds("loses much of the power", by_window.exponential[20] < by_window.exponential.max() / 2)

quoted("rejects 18% of true models", any_rejects)
quoted(
    "is 0.047, with a Monte Carlo error of 0.002",
    adjusted,
    np.sqrt(adjusted * (1 - adjusted) / 9999),
)
