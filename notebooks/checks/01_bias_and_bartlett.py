"""The figures that chapter 1 quotes. This runs after the chapter, and sees its variables."""

# The sustainers
quoted("lasted 153 hours and the last 423", hours.min(), hours.max())
quoted(r"$\hat\alpha = 0.2825$ and $\hat\beta = 212.05$", fit.alpha, fit.beta)
quoted("would be 0.164", fl.fit(np.sort(hours)[:-1]).alpha)
quoted("152.7, 172.0, 172.5, 173.3, 193.0, 204.7, 216.5, 234.9, 262.6, 422.6", *hours)

# The trouble with ten observations
quoted("8% too low on average", 1 - refits.alpha.mean() / fit.alpha)
quoted("too low in 15.3% of samples and too high in 0.02%", too_low["natural"], too_high["natural"])
quoted("too low in 10.1% of samples and too high in only 0.4%", too_low["log"], too_high["log"])
quoted("true null hypothesis, is 7.5%", rejected)
largest = too_low["natural"]
quoted("99,999 it is 0.1 of a", R, 100 * np.sqrt(largest * (1 - largest) / R))

# Scores and information
quoted(r"$\omega = 13.031$, $g_1 = 0.9811$ and $I_\gamma = 12.786$", *expectations(fit.alpha))
quoted("are 0.0632 and 18.75 hours", se_alpha, se_beta)
quoted("below about 0.053", np.sqrt(2 / np.log(np.finfo(float).max)))

# The Cox–Snell bias correction
quoted("$-0.0215$, or 7.6% of", fit.alpha - corrected[0], corrected[0] / fit.alpha - 1)
quoted("is 0.83 hours", fit.beta - corrected[1])
quoted("are 0.3039 and 211.22 hours", *corrected)

# Bootstrap confidence intervals
natural, on_log = (fit.alpha * np.array(wald_factors[scale]) for scale in ("natural", "log"))
quoted("is 0.159 to 0.406 on the natural scale, and 0.182 to 0.438", *natural, *on_log)
quoted("from 0.171 to 0.437", *(corrected[0] * natural / fit.alpha))
quoted("from 0.146 to 0.389", *percentile)
quoted("2,500 places", 0.025 * (R + 1))

# The bootstrap-t
quoted("are $-4.18$ and $1.23$", q_low, q_high)
quoted(r"$0.2825 - 1.23 \times 0.0632$", fit.alpha, q_high, se_alpha)
quoted(r"$0.2825 + 4.18 \times 0.0632$", fit.alpha, -q_low, se_alpha)
quoted("from 0.205 to 0.547", *bootstrap_t)
quoted("error of about 0.002", library_t.mcse[1])
quoted("gets 0.542", library_t.high)

# The BCa interval
quoted("Here 65.5% fall below, and $d = 0.398$", np.mean(refits.alpha < fit.alpha), d)
quoted("$a = 0.149$", a)
quoted("to 19.3% and 99.997%, and the interval is 0.21 to 0.54", *moved, *bca)
np.testing.assert_allclose(bca[1], library_bca.high, atol=6 * library_bca.mcse[1])
holds("only two or three", 2 <= (1 - moved[1]) * (R + 1) <= 3)

# What the sustainers tell us
observed = fit.interval("alpha", method="transformed_wald")
holds("makes almost no difference", np.allclose([observed.low, observed.high], on_log, atol=1e-3))
for_median = fit.interval("beta", method="bootstrap_t", resamples=R)
quoted("about 170 and 260 hours", round(for_median.low, -1), round(for_median.high, -1))
b10 = [
    fl.BirnbaumSaunders(s, fit.beta).quantile(0.1) for s in (fit.alpha, on_log[1], bootstrap_t[1])
]
quoted("is 148 hours", b10[0])
quoted("is 122 hours", b10[1])
quoted("only 107 hours", b10[2])

# The Bartlett correction
given("shape be 0.21?", r"For $\alpha = 0.21$ we find")
quoted(
    r"$\tilde\beta = 212.04$ and $LR = 2.165$, with p-value 0.141",
    beta_tilde,
    lr_alpha,
    stats.chi2.sf(lr_alpha, 1),
)
quoted(
    r"$\tilde\alpha = 0.3282$ and $LR = 2.942$, with p-value 0.086",
    alpha_tilde,
    lr_beta,
    stats.chi2.sf(lr_beta, 1),
)


# Lawley's formula
def by_quadrature(alpha):
    """Return ω, the information, its derivative and the mean fourth derivative, by quadrature."""
    z, weight = special.roots_hermitenorm(60)
    g, weight = 1 / (1 + alpha**2 * z**2 / 4), weight / weight.sum()
    cosh = z**2 / 2 + 1 / alpha**2
    terms = [cosh, cosh - g / 4, g * (1 - g) / 2 - 2 / alpha**2, g / 4 - 3 * g**2 / 8 - cosh]
    return np.array(terms) @ weight


given(r"the test of $\alpha = 0.21$")
quoted(
    r"$\omega = 23.176$, $I_\gamma = 22.928$ and $I_\gamma' = -45.346$", *by_quadrature(0.21)[:3]
)
quoted(r"$C = 1.5114$ and $c_\alpha = 1.8448$", c_alpha - 1 / 3, c_alpha)
quoted("to 1.827, and the p-value rises to 0.176", bartlett[0], tests[0].pvalue)
quoted(r"= -9.895$ and $I_\gamma = 9.538$", *by_quadrature(alpha_tilde)[[3, 1]])
quoted(r"$c_\beta = 1.5020$", c_beta)
quoted("to 2.558, and the p-value rises to 0.110", bartlett[1], tests[1].pvalue)
given(r"$\alpha = 0.15$")
for_coupons = [coupons.test(alpha=0.15, method=method).pvalue for method in ("lr", "bartlett")]
quoted("from 0.059 to 0.061", *for_coupons)

# The bootstrap test
given(r"For $\alpha = 0.21$ we get", r"$\alpha = 0.21$ is true")
holds("Their mean is a little above", 0 < lr_star.mean() - 1 - c_alpha / n < 0.03)
quoted(
    "we get 0.178, with a Monte Carlo standard error of 0.001",
    pvalue,
    np.sqrt(pvalue * (1 - pvalue) / R),
)

# Bias and mean squared error
uncorrected, adjusted = (
    results("relative bias", method, n=10, alpha=0.5).iloc[0] for method in ("ml", "cox_snell")
)
quoted("from $-7.8$% to $-0.6$%", 100 * uncorrected.estimate, 100 * adjusted.estimate)
quoted("error of 0.3 of a point", 100 * adjusted.mcse)
quoted("draws 5,000 samples", uncorrected.replications)
quoted(
    "(10, 20 and 50) and four shapes (0.1, 0.5, 1 and 2)", *study.n.unique(), *study.alpha.unique()
)
errors = np.array([results("relative mse", method, n=10).estimate for method in ESTIMATORS])
holds("None lowers its mean squared error", (errors[1:] > errors[0]).all())

# Coverage
rates = study[study.measure.isin(["too low", "too high"])]
rates = rates.groupby(["method", "n", "parameter", "measure"])
rate, rate_mcse = rates.estimate.mean(), rates.mcse.agg(np.linalg.norm) / 4
worst = (rate - 0.025).abs().groupby("method").max()[list(INTERVALS)]
holds(
    "only the bootstrap-$t$ interval stays near", list(worst.index[worst < 0.01]) == ["bootstrap_t"]
)
quoted("about 0.1 points for a rate", 100 * rate_mcse["bootstrap_t", 10].mean())
quoted("at most 0.3 points", 100 * rate_mcse.max())
low, high = tails["α: too low"], tails["α: too high"]
WALD = ["Wald, natural scale", "Wald, log scale"]
quoted("too low in 16% of samples on the natural scale and in 11%", *low[WALD])
quoted("too low in 5.1% of samples", rate["transformed_wald", 50, "alpha", "too low"])
holds("worse than either", low["percentile"] > low[WALD].max())
quoted("too low in 6.6%", low["BCa"])
holds(
    "it does well for the shape",
    all((rate["bca", size, "alpha"] - 0.025).abs().max() < 0.005 for size in (20, 50)),
)
quoted("at 5.2% and 5.1%", *tails.loc["Wald, log scale", ["β: too low", "β: too high"]])
quoted("which was 2.7% on", tails.loc["Wald, natural scale", "β: too high"])
distance, default = (tails - 0.025).abs().max(axis=1), tails.loc["calibrated (default)"]
holds("is the most accurate", distance.idxmin() == "calibrated (default)")
quoted("between 2.5% and 2.6%", default.min(), default.max())
holds("more than about half a point", distance["bootstrap-t"] < 0.006)
unsimulated = [*WALD, "bias-corrected", "profile likelihood", "Cox–Reid"]
holds("Cox and Reid's is the best", distance[unsimulated].idxmin() == "Cox–Reid")
holds("Its coverage is close to 95%", abs(low["Cox–Reid"] + high["Cox–Reid"] - 0.05) < 0.01)

# Size, and the constant itself
sizes = [results("size", method, n=10).estimate.mean() for method in ("lr", "bartlett")]
quoted("from 8.1% to 5.5%", *sizes)
quoted("about 0.2 points", 100 * np.linalg.norm(results("size", "lr", n=10).mcse) / 4)
curve = bartlett_constants(shapes)[0]
quoted(r"maximum of 2.85 near $\alpha = 3$", curve.max(), shapes[curve.argmax()])
np.testing.assert_allclose(bartlett_constants(0.01), [11 / 6, 3 / 2], rtol=1e-4)
np.testing.assert_allclose(bartlett_constants(1e6)[0], 11 / 6, rtol=1e-4)
small = means[means.n == 20]
lawley = [fl.bartlett_constant(row.alpha, row.parameter) for row in small.itertuples()]
holds("are a little too high", (small.estimate > lawley).all())
large = means[means.n == 80]
lawley = [fl.bartlett_constant(row.alpha, row.parameter) for row in large.itertuples()]
holds("agrees with the formula", (abs(large.estimate - lawley) < 1.96 * large.mcse).all())

# What the audit found
constants = notebook.verdicts("cysneiros2008").rows(quantity="Bartlett constant")
six, printed = constants.alpha.to_numpy(float), constants.printed.to_numpy(float)
measured = large.query("parameter == 'alpha'").set_index("alpha").loc[six]
holds("They fall as the shape grows", (np.diff(printed) < 0).all())
holds("rises over the same range", (np.diff(bartlett_constants(six)[0]) > 0).all())
gaps = abs(measured.estimate - printed) / measured.mcse
holds("rules out five of the six", (gaps > 3).sum() == 5)
holds("obtained by adding Lawley's two sums", set(constants.verdict) == {"explained"})
cell = {"tested": "alpha", "n": 10, "alpha": 2.0, "level": 5, "method": "bartlett"}
reported = notebook.verdicts("cysneiros2008").rows(quantity="size (%)", **cell)
quoted("a size of 9.40%", float(reported.printed.iloc[0]) / 100)
close = notebook.results("close_sizes")
quoted("it is 5.24%", close[(close[list(cell)] == pd.Series(cell)).all(axis=1)].estimate.item())

# Exercises
quoted("the chapter's 99,999 resamples", R)
given("simulating 100,000 samples", "From 40,000 samples")
