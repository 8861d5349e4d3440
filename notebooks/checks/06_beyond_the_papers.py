"""The figures that chapter 6 quotes. This runs after the chapter, and sees its variables."""

quoted(r"$\hat\alpha = 0.183$ and $\hat\beta = 55.3$ days", mice.alpha, mice.beta)
quoted("43.7 days (Figure", true_b10)
quoted(
    "are 37.3, 38.0 and 34.2 days", *(intervals[m].low for m in ["wald", "bootstrap", "profile"])
)
quoted(
    "too high in 14% of experiments, the bootstrap's in 18% and the profile's in 6%",
    *trouble["too high (%)"] / 100,
)
worst = trouble.max().max() / 100
quoted("errors are at most 0.4", 100 * np.sqrt(worst * (1 - worst) / 10_000))
np.testing.assert_allclose(times, mice.sample.times)

quoted("that is $z_0 = -1.282$", held[0])
quoted(
    r"= 6.027$, which is $\tilde\alpha = 0.340$ and $\tilde\beta = 50.8$ days",
    held[1],
    *shape_and_median(held, 33),
)
quoted(r"$\hat\theta = (-2.843, 11.275)$", *free)
quoted(
    "is 8.364 at the first and 10.638 at the second, so $r = 2.132$",
    loglik(held, times, failed, 33),
    loglik(free, times, failed, 33),
    observed,
)
quoted("puts 1.6% above that", stats.norm.sf(observed))

quoted("have mean 0.31 and standard deviation 1.10", roots.mean(), roots.std())
quoted("Of them, 471 reach the observed root", np.sum(roots >= observed))
quoted(
    "= 0.047$, with a Monte Carlo error of 0.002", p_plus, np.sqrt(p_plus * (1 - p_plus) / (1 + R))
)
quoted("random numbers, gets 0.049", library.pvalue)
holds("nearly three times the normal value", 2.5 < p_plus / stats.norm.sf(observed) < 3)

quoted("Here $k = 250$", k)
quoted("are 2.47 at the lower limit and $-1.86$ at the upper one", *crossings)
quoted("interval runs from 30.4 to 49.2 days", low, high)
quoted("runs from 30.6 to 49.3", library.low, library.high)
quoted("of about 0.3 and 0.1 days", *library.mcse)
holds("outlive 30 days", 30 <= library.low < 31)
holds("a week less than the bootstrap", round(intervals["bootstrap"].low - library.low) == 7)
quoted('is 0.9" are one hypothesis', 1 - mice.distribution.cdf(true_b10))

holds(
    "neither critical value moves by as much as 0.05", max(np.ptp(upper), np.ptp(lower)) < 0.05
)

data = times, failed, 33
quoted(
    r"\tilde\eta = (-1.748, 0.003)$", *(canonical(free, free, *data) - canonical(held, free, *data))
)
quoted(
    r"$\tilde\eta_\lambda = (1.537, 0.417)$", *canonical_derivatives(held, free, *data)[:, 1]
)
for matrix in (canonical_derivatives(free, free, *data), score_and_information(free, *data)[1]):
    quoted("are both 0.955", np.linalg.det(matrix))
np.testing.assert_allclose(canonical_derivatives(free, free, *data), matrix, rtol=1e-3)
step = canonical(free, free, *data) - canonical(held, free, *data)
sign = np.sign(np.linalg.det([step, canonical_derivatives(held, free, *data)[:, 1]]))
quoted("comes to $-0.852$", sign * q_size(*data))
quoted("= 0.776$", score_and_information(held, *data)[1][1, 1])
quoted(
    r"So $q = 0.852$ and $r^\dagger = 1.702$, whose normal tail is 0.044",
    q_size(*data),
    modified_root(*data),
    stats.norm.sf(modified_root(*data)),
)
quoted("gives limits of 30.9 and 49.1 days", *by_formula)

quoted("to 55.35 days", adjusted.beta)
quoted("from 0.183 to 0.201", mice.alpha, adjusted.alpha)
quoted("has 33: type I", default.groupby(DESIGN).ngroups)
quoted(
    "with 10 to 50 units, 20% to 60% of them censored, and shapes from 0.25 to 1",
    *study.n.agg(["min", "max"]),
    *study.censored.agg(["min", "max"]) / 100,
    *study.alpha.agg(["min", "max"]),
)
quoted("error of 0.16 points", 100 * np.sqrt(0.025 * 0.975 / study.replications.max()))
boxed = ((sides >= 1.75) & (sides <= 3.25)).all(axis=1).loc["beta", "profile"]
quoted("so do 16 of the profile's 33 points", boxed.sum(), boxed.size)
quoted(
    "reaches 11% for the profile, 28% for Wald's interval and 34% for",
    *limits.groupby("method").estimate.max()[["profile", "wald", "bootstrap"]],
)
quoted("miss from 1.6% to 3.1% of the time", *extremes(default))
outside = default[~default.estimate.between(0.0175, 0.0325)]
quoted("Only one of their 198 rates", len(default))
holds(
    "the median's lower limit in the hardest design",
    outside[[*DESIGN, "quantity", "outcome"]].to_numpy().tolist()
    == [["type1", 20, 60, 1.0, "beta", "too high"]]
    and outside.estimate.item() < 0.025,
)
holds("about one sample in a hundred", round(outside.failed.item() / 100) == 1)
kept = (
    notebook.results("coverage")
    .query("alpha == 1 and n == 20 and censored == 60 and method == 'profile'")
    .set_index("treatment")
    .estimate
)
quoted("counting them adds 1.0 points", 100 * (kept["main"] - kept["unbounded kept"]))
above = study.query("quantity == 'alpha' and outcome == 'above truth'").groupby("method")
quoted("in only 26% to 45% of samples", *extremes(above.get_group("ml")))
quoted("does so in 41% to 55%", *extremes(above.get_group("barndorff_nielsen")))
of_shape = limits[limits.quantity == "alpha"].groupby("method")
quoted(
    "miss 1.3% to 4.5% of the time, against the profile's 0.5% to 11.0%",
    *extremes(of_shape.get_group("barndorff_nielsen")),
    *extremes(of_shape.get_group("profile")),
)
direct = notebook.results("calibrated_direct").groupby("outcome")
quoted("about 600 default intervals", direct.get_group("missed").replications.sum())
quoted("They missed 4.9% of the time", direct.get_group("missed").estimate.mean())
holds("never disagreed", direct.get_group("disagrees").estimate.max() == 0)
# Given: 1.75%; 3.25%; 3.5

quoted(
    "are 4.1% to 5.8% when calibrated, 4.8% to 6.5% for the gradient test, and 5.5% to 7.5%",
    *(value for method in ["calibrated", "gradient", "lr"] for value in extremes(by_test[method])),
)
other = notebook.results("other_limits")
quoted("limits miss 2.1% to 2.7% of", *extremes(other.query("method == 'calibrated'")))
hopeful = other.query("method == 'profile' and outcome == 'too high'")
quoted("misses up to 3.8%", hopeful.query("test == 'accelerated'").estimate.max())
quoted("of about 0.4 points", 100 * other.mcse.mean())
inspected = hopeful.query("test == 'inspected'").groupby("n").estimate.max()
quoted(
    "up to 4.3% of the time with 20 units, and up to 2.9% with 50",
    inspected.iloc[0],
    inspected.index[0],
    inspected.iloc[1],
    inspected.index[1],
)

quoted("= 0.181$ and the p-value is about 0.57", distance, library.pvalue)
weibull = of_fit.query("family == 'W' and statistic == 'ad'")
quoted("only 32% to 44% of the time", *extremes(weibull))
quoted("run from 2.0% to 5.4%", *extremes(sizes))
quoted("tests of fit with 40% censored", sizes.censored.max() / 100)
quoted("with 40% censored) are rejected", weibull.censored.max() / 100)
allowed = stats.norm.isf(0.005 / len(sizes)) * np.sqrt(0.05 * 0.95 / sizes.replications)
odd = sizes[(sizes.estimate - 0.05).abs() > allowed]
holds("Type II tests hold their level", "type2" not in set(odd.scheme))
holds("they reject too seldom", (odd.estimate < 0.05).all())

future = misses[misses.quantity == "future life"].groupby("method")
predicted = future.get_group("calibrated")
quoted("ends 2.8% to 14.2% of the time", *extremes(future.get_group("plug-in")))
quoted("missed 1.9% to 3.3% of future lives", *extremes(predicted))
allowed = stats.norm.isf(0.005 / len(predicted)) * np.sqrt(0.025 * 0.975 / predicted.replications)
odd = predicted[(predicted.estimate - 0.025).abs() > allowed]
holds("it is the upper limit", set(odd.outcome) == {"too low"} and odd.alpha.min() == 1)
quoted("Each limit misses 2.0% to 2.5% of the time", *extremes(peaks))
quoted("error of about 0.8 points", 100 * np.sqrt(0.025 * 0.975 / 400))
turn = {name: row["estimate"] for (name, question), row in answers.items() if "peak" in question}
quoted("peaks at 3,070 days", turn["mice"])
ratio = np.sqrt(turn["mice"] / mice.beta)
quoted("its normal score is 40", (ratio - 1 / ratio) / mice.alpha)
holds("the peak lies near", abs(2 * mice.beta / mice.alpha**2 / turn["mice"] - 1) < 0.1)
sustainers = fl.fit(fl.datasets.load("sustainers")).distribution
holds("The same goes for the sustainers", sustainers.cdf(turn["sustainers"]) > 1 - 1e-9)
holds("lies beyond the end of their test", turn["locomotives"] > 135)

# Given: 4.3%; 9.7%; 5.7%; 1,000
