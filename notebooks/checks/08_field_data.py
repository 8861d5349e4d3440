"""The figures that chapter 8 quotes. This runs after the chapter, and sees its variables."""

# Given: 3,000; 4,000
holds("rises all the way", ridge["log-likelihood"].is_monotonic_increasing)
holds("more than a hundred million hours", held[-1].beta > 1e5)
quoted("settles at 3.2%", held[-1].distribution.cdf(4))
quoted("It happens to 24% of them", no_estimate)
holds("Seven have cracked", (brackets.n, brackets.failures) == (400, 7))

quoted(r"\hat\kappa = 13.73$", v_hat**2)
quoted("B10 life is 8.36 thousand", b10)
limits = fit.quantile(0.1)
quoted("interval of 6.0 to 11.9", limits.low, limits.high)
holds("The optimiser stops at $u = 0$", u_hat < 1e-9 and fit.alpha == fit.beta == np.inf)

# Given: 20,000
ours, theirs = tests["calibrated p"], tests["the library's p"]
errors = np.sqrt(ours * (1 - ours) / R)
quoted("errors of 0.003 and 0.012", *errors)
holds("The library agrees", (abs(ours - theirs) < 3 * errors).all())
holds("the hypothesis is rejected", ours[3] < 0.05 < ours[4])
quoted("are within 0.4 of each other", np.ptp(answers["log-likelihood"]))
quoted("($p = 0.70$)", fit_test.pvalue)
quoted("at most 3.1% crack", answers["by 3, at most"].max() / 100)
holds("every bound is above it", answers["by 4"].max() < 4 < answers["by 4, at most"].min())
quoted("run from 20% to 58%", answers["by 20"].min() / 100, answers["by 20"].max() / 100)

# Given: 6,000
quoted("at most 13.9% crack", 1 - 0.05 ** (1 / 20))
quoted("at most 2.5% crack", 1 - bound.low)
quoted("is below 0.68", passing)
least_shape = fit.interval("alpha", side="lower").low
quoted("at least 1.2. At that shape the bound is 6.6%", least_shape, most_cracked(least_shape))
holds("a large one flatters ages beyond it", most_cracked(2, t0=9) < most_cracked(0.5, t0=9))

# Given: 12,000
quoted("true B10 life is 2.83", truth.quantile(0.1))
holds("this interval is just too high", 1 < inspected_b10.low / truth.quantile(0.1) < 1.05)
quoted("estimates average 2.85", proper)
quoted("and averages 3.91", short_cut)
holds("the large p-value", inspected_test.pvalue > 0.2)
holds("above it reports the last", "only imitate" in inspected_b10.note)

quoted("Only 405 of", lives.size)
quoted("the median at 8.1", naive.beta)
quoted("likelihood gives 6.2", late.beta)

quoted("We get $LR = 7.7$", lack.statistic)
quoted("a p-value of 0.021", stats.chi2.sf(lack.statistic, 2))
quoted("only 17 failures", motors.failed.sum())
quoted("line gives 0.04", lack.pvalue)
quoted("with a p-value of 0.009", one_shape.pvalue)

unfitted = study.query("quantity == 'estimate'")
quoted("its 56 designs has 10,000", len(unfitted), study.replications.max())
quoted("make 224 rates", len(misses))
quoted("the designs, 27% of them", unfitted.estimate.median())
quoted("is about 0.16 points", 100 * np.sqrt(0.025 * 0.975 / study.replications.max()))
hopeful = misses.query("quantity == 'reliability' and outcome == 'too high'")
quoted(
    "up to 36% of the time, and the profile's up to 11%", *hopeful[["wald", "profile"]].max() / 100
)
quoted("never miss more than 3.3%", misses.calibrated.max() / 100)
quoted("163 of their 224 rates", inside.sum(), len(misses))
many = inside[misses.expected >= 10]
quoted("expected, 85 of 96 are", many.sum(), many.size)
holds("Every fleet with a failure got", not study.query("quantity == 'limits'").estimate.any())
quoted("58 are below it", (misses.calibrated < 2).sum())
quoted("and 3 are above", (misses.calibrated > 3).sum())
holds("by their likely main cause", "not traced" not in by_cause.index)
empty = (unfitted.failed / unfitted.replications).groupby(unfitted.expected).mean()
quoted("they are 5% of the fleets", empty.get(3, np.nan))
quoted("With five they are 0.6%", empty.get(5, np.nan))
# Given: 2%; 3%
