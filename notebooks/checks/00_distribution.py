"""The figures that chapter 0 quotes. This runs after the chapter, and sees its variables."""

# The coupons, and two simple models
quoted("after 70,000 cycles and the last after 212,000", *1000 * np.sort(coupons)[[0, -1]])
quoted("Their mean is 133.7 kilocycles", mean)
quoted("standard deviation is 22.4", sd)
holds("about two hours on the machine", round(mean * 1000 / 18 / 3600) == 2)
quoted("first failure at 1 kilocycle", np.median(naive["exponential"].min(axis=1)))
quoted("B10 life is 14 kilocycles", stats.expon.ppf(0.1, scale=mean))
quoted("2.3% of the parts", wide.cdf(0))
holds("Its B1 life is then negative", wide.ppf(0.01) < 0)
given("each cycle of 31,000 pounds", "simulate the whole test 10,000 times")

# From a crack to a distribution
given("the lifetimes of 20,000 such cracks")
quoted("a shape of 0.2 and a median of 100", theory.alpha, theory.beta)
quoted(
    "B1 life is 59 cycles, where the formula has 63",
    np.quantile(cycles, 0.01),
    theory.quantile(0.01),
)
quoted("simulated median is 102 cycles", np.median(cycles))

# Quantiles
quoted(
    "$z = -1.2816$, the expression in parentheses is 0.8800",
    stats.norm.ppf(0.1),
    np.sqrt(b10 / 100),
)
quoted("median is 77.4 cycles", b10)

# Moments: the folded algebra
for shape in (0.3, 0.5, 1, 2):
    v, raw = shape**2, [moment(k, shape, 1) for k in (1, 2, 3, 4)]
    powers = v ** np.arange(5)
    in_cosh = [1, 1, 3 / 4, 0, 0], [1, 3 / 2, 9 / 4, 15 / 8, 0], [1, 2, 9 / 2, 15 / 2, 105 / 16]
    direct = [stats.norm.expect(lambda z, k=k, v=v: (1 + v * z**2 / 2) ** k) for k in (2, 3, 4)]
    np.testing.assert_allclose(in_cosh @ powers, direct)
    in_life = [1, 2, 3 / 2, 0, 0], [1, 9 / 2, 9, 15 / 2, 0], [1, 8, 30, 60, 105 / 2]
    np.testing.assert_allclose(in_life @ powers, raw[1:])
    third = raw[2] - 3 * raw[1] * raw[0] + 2 * raw[0] ** 3
    fourth = raw[3] - 4 * raw[2] * raw[0] + 6 * raw[1] * raw[0] ** 2 - 3 * raw[0] ** 4
    np.testing.assert_allclose(third, v**2 * (11 * v + 6) / 2)
    np.testing.assert_allclose(fourth, 3 * v**2 * (211 * v**2 + 120 * v + 16) / 16)
    np.testing.assert_allclose(moment(-2, shape, 1) - raw[0] ** 2, v * (1 + 5 * v / 4))

# Fitting by maximum likelihood
quoted(r"$\bar t_H = 129.933$ to $\bar t = 133.733$", harmonic, mean)
quoted("is 0.993 at one end and $-0.993$", equation(harmonic, coupons), equation(mean, coupons))
quoted(r"$\hat\beta = 131.82$", beta_hat)
quoted(r"$A = 0.02903$, so $\hat\alpha = 0.1704$", spread(beta_hat, coupons), alpha_hat)
quoted("log-likelihood is $-457.27$", fit.loglik)
quoted("B10 life of 106.0 kilocycles", fit.distribution.quantile(0.1))
quoted("10 of the 101 coupons", np.sum(coupons < fit.distribution.quantile(0.1)), coupons.size)
quoted("it is 131.82 as well", np.sqrt(mean * harmonic))
shifted = stats.hmean(coupons + beta_hat)
np.testing.assert_allclose(
    beta_hat * (2 * harmonic + shifted), beta_hat**2 + harmonic * (mean + shifted)
)
np.testing.assert_allclose(
    equation(120, coupons) / 240,
    1 / stats.hmean(coupons + 120)
    - (120 - harmonic) / ((120 - harmonic) ** 2 + harmonic * (mean - harmonic)),
)

# The probability plot
np.testing.assert_allclose(right.lines[0].get_ydata(), observed, atol=1e-12)
edge = right.collections[0].get_paths()[0].vertices
low, high = np.transpose([np.sort(edge[edge[:, 0] == one, 1])[[0, -1]] for one in distinct])
outside = distinct[(observed < low) | (observed > high)]
quoted("7 of the 55 points", outside.size, distinct.size)
holds("two runs of neighbours", outside.tolist() == [70, 128, 129, 130, 166, 168, 170])
holds("last two points are below the curve", (observed < fitted)[-2:].all())
quoted("position is 0.00495, with a normal quantile of $-2.58$", positions[0], observed[0])
quoted("fitted normal score is $-3.78$", fitted[0])
quoted("or 0.8%", 1 - fit.distribution.sf(70) ** coupons.size)

# Comparison with the Weibull and lognormal distributions
gains = comparison["log-likelihood"] - fit.loglik
quoted("Birnbaum–Saunders one by 0.64", gains["normal"])
quoted("lower by 5.04", -gains["Weibull"])
quoted("a factor of about 2", np.exp(gains["normal"]))
quoted("a factor of about 160", np.exp(-gains["Weibull"]).round(-1))
misses = [abs(stats.norm.ppf(one.cdf(70)) - observed[0]) for one in four_models(coupons).values()]
holds("both come closer to the first failure", max(misses[2:]) < misses[0])
quoted("is higher by 0.15", gains["lognormal"])
quantile_gaps = (comparison.loc["lognormal"] - comparison.iloc[0]).drop("log-likelihood")
holds("differ by less than a kilocycle", (quantile_gaps.abs() < 1).all())
single = ["coupons_31kpsi", "coupons_21kpsi", "sustainers", "mice", "locomotives", "ozone"]
samples = [fl.datasets.load(name) for name in single]
lognormal_gains = [fl.fit_rival(one, "lognormal").loglik - fl.fit(one).loglik for one in samples]
holds("five of the book's six single-sample", np.sum(np.array(lognormal_gains) > 0) == 5)
quoted("outlast about 106 kilocycles", comparison.B10.iloc[0])
holds("to within a kilocycle", np.ptp(comparison.B10.drop("Weibull").to_numpy()) < 1)
quoted("the Weibull model gives 99", comparison.B10["Weibull"])
quoted("78 kilocycles by the Birnbaum–Saunders model and 46", *comparison["1 in 1000"].iloc[[0, 2]])
quoted("bound is 102 kilocycles", bound.low)

# Censoring
given("We use 10,000 units")
quoted("0.006 for the shape and 0.7 hours", *np.sqrt(np.diag(censored_fit.cov)))
even = truth.quantile((np.arange(lifetimes.size) + 0.5) / lifetimes.size)
ideal = fl.fit(fl.Sample.type1(even[even <= 90], n=even.size, end=90))
quoted("gives 0.500 and 100.0", ideal.alpha, ideal.beta)
wrong, true = short_cuts.loc["censored units as failures"], short_cuts.loc["true values"]
quoted("as 56.3 hours when the truth is 53.2", wrong.B10, true.B10)
quoted("as 43.8 when the truth is 33.1", wrong.B1, true.B1)
quoted("at 45.2 hours", short_cuts.B10["censored units left out"])
holds("make the median too short", (short_cuts["median"].iloc[2:] < 90).all())
holds("more than half of the lifetimes", failures.size < lifetimes.size / 2)
holds("halves the estimated shape", round(wrong["shape"] / true["shape"], 1) == 0.5)

# The Kaplan–Meier estimate
quoted("at the failures are 5, 3 and 2", *[np.sum(five_times >= one) for one in failure_times])
holds("and then to half of that", np.allclose(survival, [4 / 5, 8 / 15, 4 / 15]))
(plot,) = figures.panels()
fl.plots.probability(fl.fit(fl.Sample(five_times, five_failed)), plot)
middles = 1 - (survival + np.append(1, survival[:-1])) / 2
holds(
    "takes the middle of each jump",
    np.allclose(plot.lines[0].get_ydata(), stats.norm.ppf(middles)),
)

# The other data, and the exercises
given("101 more coupons, at 21,000 psi", "tested at 21,000 psi")
given("each coupon at 31,000 psi", "Draw 4,000 samples", "simulating 4,000 cracks")

# What the audit found
ledger = fl.notebook.ledger().set_index("id").loc[["cysneiros2008-s7-001", "cysneiros2008-s7-010"]]
quoted("a shape of 0.17038 and a median of 131.8188", *ledger.printed.astype(float))
quoted("0.17038 and a median of 131.8188", alpha_hat, beta_hat)
holds("reproduce both", (ledger.verdict == "reproduced").all())
in_preprint = 16 * 0.5**2 * (11 * 0.5**2 + 6) / (5 * 0.5**2 + 4) ** 3
quoted("skewness of 0.2419 where the true value is 1.4548", in_preprint, skewness)
