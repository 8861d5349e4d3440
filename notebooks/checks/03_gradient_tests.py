"""The figures that chapter 3 quotes. This runs after the chapter, and sees its variables."""

# The mice
quoted("41, 44, 46, 54, 55, 58 and 60 days", *deaths)
holds("they were alive on day 60", record.days[~record.failed].tolist() == [60] * 3)
quoted("a shape of 0.183 and a median of 55.3 days", fit.alpha, fit.beta)
quoted("it expects 5% of the mice", narrow.distribution.cdf(46))

# The trouble with seven deaths
given("the experiment 100,000 times")
quoted("rejects 8.9% of the time", size)
quoted("here is 0.09 of a percentage point", 100 * np.sqrt(size * (1 - size) / 100_000))
quoted("averages 0.088", repeats.alpha.mean())

# The censored likelihood
held = points["α held at 0.1"]
held_z = z_and_w(deaths, *held)[0]
quoted(r"$\hat\alpha = 0.18331$ and $\hat\beta = 55.251$", alpha_hat, beta_hat)
quoted(r"$\hat\ell = -28.125$", fit.loglik)
quoted(r"$\tilde\beta = 54.123$ and $\tilde\ell = -31.581$", held[1], narrow.loglik)
quoted("add up to 16.28", np.sum(held_z**2))
quoted("$z_m = 1.031$, and $h_Z(z_m) = 1.550$", held_z[-1], normal_hazard(held_z[-1]))
quoted(r"$\tilde U_\alpha = 140.79$", score_alpha(deaths, 10, *held))
np.testing.assert_allclose(
    optimize.approx_fprime([0.3, 50], lambda x: loglik(deaths, 10, *x), 1e-7),
    [score_alpha(deaths, 10, 0.3, 50), score_beta(deaths, 10, 0.3, 50)],
    rtol=1e-4,
)

# Four test statistics from one curve
quoted("the drop is 3.456, so $LR = 6.91$", drop, 2 * drop)
quoted(r"$\Delta = 0.08331$", difference)
quoted("gives $G = 11.73$", slope * difference)

quoted("is 367 at the maximum and 5,350 at the null value", j_hat, j_tilde)
quoted("$W = 2.55$ and $S_R = 3.70$", j_hat * difference**2, slope**2 / j_tilde)
for (a, b), expected in [((alpha_hat, beta_hat), j_hat), (held, j_tilde)]:
    z, w = z_and_w(deaths, a, b)
    h = normal_hazard(z[-1])
    dh = h * (h - z[-1])
    aa = (np.sum(3 * z**2 - 1) + 3 * (2 * z[-1] * h + z[-1] ** 2 * dh)) / a**2
    ab = (2 * np.sum(z * w) + 3 * w[-1] * (h + z[-1] * dh)) / (2 * a * b)
    bb = np.sum(w**2 + z**2 - 1 + z**2 / w**2) + 3 * (z[-1] * h + w[-1] ** 2 * dh)
    bb = bb / (4 * b**2) + score_beta(deaths, 10, a, b) / b
    np.testing.assert_allclose(aa - ab**2 / bb, expected, rtol=1e-5)
np.testing.assert_allclose(
    j_hat * difference**2, fit.test(alpha=0.1, method="wald").statistic, rtol=1e-5
)
np.testing.assert_allclose(
    slope**2 / j_tilde, fit.test(alpha=0.1, method="score").statistic, rtol=1e-5
)
quoted(r"$W_{\log} = 4.53$", alpha_hat**2 * j_hat * np.log(alpha_hat / 0.1) ** 2)

# The adjusted statistic, and what the mice say
given(r"\{1 + 2.5(1 - m/n)\}")
divisor = 1 - (1 + 2.5 * 3 / 10) / 10
quoted(r"the divisor is 0.825, so $\bar\alpha = 0.22219$", divisor, alpha_hat / divisor)
quoted(r"$\bar G = 17.20$", shape["adjusted_gradient"])
at_54 = points["β held at 54"]
quoted(r"$\tilde\alpha = 0.18109$", at_54[0])
quoted(r"$\tilde U_\beta = 0.1167$", score_beta(deaths, 10, *at_54))
quoted("$LR = 0.142$ and $G = 0.146$", *median.values())
for value in median.values():
    quoted("are about 0.7", stats.chi2.sf(value, 1))
interval = fit.interval("beta", method="profile")
quoted("from 49 to 65 days", interval.low, interval.high)
quoted("0.0086 from $LR$, 0.0006 from $G$ and 0.00003 from", *stats.chi2.sf([*shape.values()], 1))
spans = truth.quantile([0.1, 0.9]), fit.distribution.quantile([0.1, 0.9])
quoted("the middle 80% of deaths between days 48 and 61", 0.9 - 0.1, *spans[0])
quoted("between days 44 and 70", *spans[1])
holds("nearly twice as long", 1.8 < np.ptp(spans[1]) / np.ptp(spans[0]) < 2)

# The size of the tests
totals = errors["size"]
quoted("is at most 0.13", 100 * np.sqrt(totals * (1 - totals) / 100_000).max())
quoted("the original scale (20%) and the score test (14%)", totals["wald"], totals["score"])
quoted("improves the Wald test (13.5%)", totals["log_wald"])
holds("more liberal than the likelihood ratio test", totals["log_wald"] > totals["lr"])
quoted("conservative (3.0%)", totals["gradient"])
quoted("nearly right (4.8%)", totals["adjusted_gradient"])
quoted("0.6% in one tail and 4.2% in the other", *errors.loc["adjusted_gradient"].iloc[:2])
quoted("averages 0.106", repeats.alpha.mean() / divisor)
holds("hardly moving the mean", abs(null["adjusted_gradient"].mean() - 1) < 0.1)
low_share = errors["estimate below"] / totals
holds("Almost all the errors", (low_share[["lr", "wald", "log_wald", "score"]] > 0.9).all())
holds("is the most evenly balanced", (low_share - 0.5).abs().idxmin() == "gradient")
quoted("is 1.3, but the mean of $G$ is 1.0", null["lr"].mean(), null["gradient"].mean())
quoted("Its variance is 1.7", null["gradient"].var())
quoted("raises it to about 3", null["adjusted_gradient"].var())
simulated = {method: np.mean(null[method] >= value) for method, value in shape.items()}
for method in ("gradient", "adjusted_gradient"):
    quoted("is 0.02 for $LR$, and 0.001", simulated["lr"], simulated[method])
holds("were too small", all(stats.chi2.sf(shape[k], 1) < simulated[k] for k in shape))

# Power
crossings = [
    optimize.brentq(lambda b: fit.test(beta=b, method="gradient").statistic - 3.8415, *ends)
    for ends in [(60, 90), (90, 200)]
]
quoted("from 81 to 104 days", *crossings)
year = {method: fit.test(beta=365, method=method) for method in far}
quoted(
    "is 1.64 and its $p$-value is 0.20, while $LR$ is 25.6",
    year["gradient"].statistic,
    year["gradient"].pvalue,
    year["lr"].statistic,
)
quoted(
    "in 95% of samples by the likelihood ratio test, in 83% by the calibrated test, and in 9%",
    *rejection_rates["median", 10].loc[2, ["lr", "calibrated", "gradient"]],
)
quoted(
    "in 52% of samples by the calibrated test, but in 40% by the gradient test and 30% by",
    *rejection_rates["shape", 10].loc[2, ["calibrated", "gradient", "adjusted_gradient"]],
)
quoted("of about 0.003", fit.test(alpha=0.1, resamples=99_999).pvalue)
five = fl.fit_many(*fl.simulation.draw(fl.BirnbaumSaunders(0.5), 2000, n=10, failures=5, rng=305))
holds(
    "less than one time in twenty",
    np.mean(five.test(alpha=1, method="adjusted_gradient").pvalue < 0.05) < 0.05,
)
quoted("at most 1.1 points", 100 * np.sqrt(0.25 / 2000))
holds("when we test too large", fit.test(alpha=3, method="gradient").pvalue > 0.05)
quoted(r"$\sigma = 0.057$", sigma)
quoted(r"$\delta = 1.77$", 0.1 / sigma)
given("A true shape of 0.6 then", "Against a true shape of 0.6,", "Against 0.4 they")
quoted("a power of 55%", local_power(0.6))
quoted("powers of 44%, 48% and 52%", *power.loc[0.6])
quoted("they have 67%, 60% and 56%", *power.loc[0.4])
holds(
    "overstates the power on the right and understates it on the left",
    power.loc[0.6].max() < local_power(0.6) and power.loc[0.4].min() > local_power(0.4),
)
for step in (-0.001, 0.001):
    near = shape_tests(deaths, 10, alpha_hat - step)
    extra = [near[method] - j_hat * step**2 for method in ("lr", "gradient")]
    np.testing.assert_allclose(extra[1] / extra[0], 3 / 2, rtol=0.01)
    holds("which changes sign with", (near["gradient"] - near["lr"]) * step > 0)

# The paper's other examples
given("tested at 31,000 psi", r"$\alpha = 0.15$ for the first and $\alpha = 0.21$ for the second")
p = coupon_pvalues
quoted(
    "0.046 and, adjusted, 0.038, against 0.059",
    *p.loc[101, ["gradient", "adjusted_gradient", "lr"]],
)
holds("two values of $m$", ((p < 0.05).nunique(axis=1) > 1).sum() == 2)
holds("always give the smaller", (p.idxmax(axis=1) == "lr").all())
holds(
    "is above 0.15 at every $m$", all(unrestricted_fit(coupons[:m], 101)[0] > 0.15 for m in p.index)
)
quoted("are 0.141, 0.095 and 0.045", *sustainer_pvalues.loc[10, list(NAMES)])
quoted("423 hours and the one before it for only 263", sustainers[-1], sustainers[-2])

# The paper's simulations
hardest = sizes.query("n == 20 and censored == 50").groupby(["tested", "method"]).estimate.mean()
overall = sizes.groupby(["tested", "method"]).estimate.mean()
holds("10,000 samples for each setting", (study.replications == 10_000).all())
quoted(
    "7.7% for the likelihood ratio test, 3.4% for the gradient test and 4.5% for",
    *hardest["alpha"][list(NAMES)],
)
quoted("have 7.0% and 3.9%", *hardest["beta"][["lr", "gradient"]])
quoted("are 11.1% and 12.0% for", *overall["alpha"][["wald", "score"]])
quoted("and 8.5% and 10.0% for", *overall["beta"][["wald", "score"]])
negative = study.query(
    "tested == 'beta' and n == 20 and censored == 50 and method == 'score_negative'"
)
quoted("negative in 10% of samples", negative.estimate.mean())
holds(
    "less than half of the Wald test's excess size",
    totals["wald"] - totals["log_wald"] < (totals["wald"] - 0.05) / 2,
)

# What happens if the survivors are left out
seven = fl.fit(deaths)
quoted("from 55.3 to 50.7 days", fit.beta, seven.beta)
quoted("from 0.183 to 0.137", fit.alpha, seven.alpha)
holds("None of the three tests then rejects", max(without_survivors.values()) < 3.84)
holds("reject it at 1%", stats.chi2.sf(min(shape.values()), 1) < 0.01)
medians_of_seven = median_tests(deaths, 7, 54)
holds("not rejected either way", max(*medians_of_seven.values(), *median.values()) < 3.84)

# What the audit found
ledger = notebook.verdicts("lemonte_ferrari2011")
printed = ledger.rows(data="mice", quantity="statistic")
five_statistics = [*without_survivors.values(), *medians_of_seven.values()]
rates = ledger.rows(location=["Table 1", "Table 2", "Table 3"])
examples = ledger.rows(location=["Table 4", "Table 5"])
quoted("All 780 simulated rates", (rates.verdict == "reproduced").sum())
quoted("all 130 numbers", (examples.verdict == "reproduced").sum())
holds("are reproduced", {*rates.verdict, *examples.verdict} == {"reproduced"})
quoted("prints $LR = 1.7607$", float(printed.printed.iloc[0]))
quoted("where we found 6.91", shape["lr"])
holds(
    "to within one in the last digit",
    np.allclose(five_statistics, printed.printed.astype(float), rtol=0, atol=1e-4),
)
holds("and so do their $p$-values", set(ledger.rows(data="mice").verdict) == {"explained"})
wald = ledger.rows(method="wald", censored=30).iloc[0]
holds("is higher than we can reproduce", float(wald.printed) > wald.computed + wald.tolerance)

# Exercises
given(r"statistic for $\alpha = 0.21$", r"$\alpha = 0.2$ and", "true shapes of 0.4 and 0.6")
given("by simulating 20,000 samples")
quoted("is then 0.196", unrestricted_fit(sustainers[:9], 10)[0])
