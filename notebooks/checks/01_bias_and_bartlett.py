"""The figures that chapter 1 quotes. This runs after the chapter, and sees its variables."""

quoted("lasted 153 hours and the last 423", hours.min(), hours.max())
quoted(r"$\hat\alpha = 0.2825$ and $\hat\beta = 212.05$", fit.alpha, fit.beta)
quoted("would be 0.164", fl.fit(np.sort(hours)[:-1]).alpha)
quoted("152.7, 172.0, 172.5, 173.3, 193.0, 204.7, 216.5, 234.9, 262.6, 422.6", *hours)

quoted("8% too low on average", 1 - refits.alpha.mean() / fit.alpha)
quoted("in 15.3% of samples", too_low)
quoted("true hypothesis, is 7.5%", rejected)
quoted("99,999 that is 0.1 of a", R, 100 * np.sqrt(too_low * (1 - too_low) / R))
holds("almost never above", too_high < 0.001)

quoted(r"$M = 13.031$, $G = 0.9811$ and $I_\gamma = 12.786$", *averages(fit.alpha))
quoted("are 0.0632 and 18.75 hours", se_alpha, se_beta)
quoted("below about 0.053", np.sqrt(2 / np.log(np.finfo(float).max)))

quoted("$-0.0215$, or 7.6% of it", fit.alpha - corrected[0], corrected[0] / fit.alpha - 1)
quoted("is 0.83 hours", fit.beta - corrected[1])
quoted("are 0.3039 and 211.22 hours", *corrected)

usual = fit.alpha + np.array([-1.96, 1.96]) * se_alpha
quoted("here 0.159 to 0.406", *usual)
quoted("from 0.171 to 0.437", *(corrected[0] * usual / fit.alpha))
quoted("from 0.146 to 0.389", *percentile)
quoted("2,500 places", 0.025 * (R + 1))

quoted("are $-4.18$ and $1.23$", q_low, q_high)
quoted(r"$0.2825 - 1.23 \times 0.0632$", fit.alpha, q_high, se_alpha)
quoted(r"$0.2825 + 4.18 \times 0.0632$", fit.alpha, -q_low, se_alpha)
quoted("from 0.205 to 0.547", *bootstrap_t)
quoted("error of about 0.002", library.mcse[1])
quoted("gets 0.542", library.high)

quoted("Here 65.5% fall below, and $d = 0.398$", np.mean(refits.alpha < fit.alpha), d)
quoted("$a = 0.149$", a)
quoted("to 19.3% and 99.997%, and the interval is 0.21 to 0.54", *moved, *bca)
holds("only two or three", 2 <= (1 - moved[1]) * (R + 1) <= 3)
for_median = fit.interval("beta", method="bootstrap_t", resamples=R)
quoted("about 170 and 260 hours", round(for_median.low, -1), round(for_median.high, -1))
b10 = [
    fl.BirnbaumSaunders(s, fit.beta).quantile(0.1) for s in (fit.alpha, usual[1], bootstrap_t[1])
]
quoted("is 148 hours", b10[0])
quoted("is 127 hours", b10[1])
quoted("only 107 hours", b10[2])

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

def by_quadrature(alpha):
    """M, the information, D and K, as integrals over the normal score."""
    z, weight = special.roots_hermitenorm(60)
    g, weight = 1 / (1 + alpha**2 * z**2 / 4), weight / weight.sum()
    cosh = z**2 / 2 + 1 / alpha**2
    terms = [cosh, cosh - g / 4, g * (1 - g) / 2 - 2 / alpha**2, g / 4 - 3 * g**2 / 8 - cosh]
    return np.array(terms) @ weight


quoted(r"$M = 23.176$, $I_\gamma = 22.928$ and $D = -45.346$", *by_quadrature(0.21)[:3])
quoted(r"$C = 1.5114$ and $c_\alpha = 1.8448$", c_alpha - 1 / 3, c_alpha)
quoted("to 1.827, and the p-value rises to 0.176", bartlett[0], tests[0].pvalue)
quoted(r"$K = -9.895$ and $I_\gamma = 9.538$", *by_quadrature(alpha_tilde)[[3, 1]])
quoted(r"$c_\beta = 1.5020$", c_beta)
quoted("to 2.558, and the p-value rises to 0.110", bartlett[1], tests[1].pvalue)

# Given: 0.15
holds("Their mean is a little above", 0 < lr_star.mean() - 1 - c_alpha / n < 0.03)
for_coupons = [coupons.test(alpha=0.15, method=method).pvalue for method in ("lr", "bartlett")]
quoted("from 0.059 to 0.061", *for_coupons)
quoted(
    "we get 0.178, with a Monte Carlo error of 0.001", pvalue, np.sqrt(pvalue * (1 - pvalue) / R)
)

def at_ten(measure, method):
    return results(measure, method, n=10, alpha=0.5).iloc[0]


def missed(method):
    return at_ten("too low", method).estimate + at_ten("too high", method).estimate


plain, mended = at_ten("relative bias", "ml"), at_ten("relative bias", "cox_snell")
quoted("from $-7.8$% to $-0.6$%", 100 * plain.estimate, 100 * mended.estimate)
quoted("error of 0.3 of a point", 100 * mended.mcse)
quoted("draws 5,000 samples", plain.replications)
quoted("misses 16% of the time", missed("asymptotic"))
quoted("percentile interval 19%", missed("bootstrap"))
quoted("misses 5.2%", missed("bootstrap_t"))
quoted("too low in 6.3%", at_ten("too low", "bca").estimate)
errors = np.array([results("relative mse", method, n=10).estimate for method in ESTIMATORS])
holds("None lowers its mean squared error", (errors[1:] > errors[0]).all())

sizes = [results("size", method, n=10).estimate.mean() for method in ("lr", "bartlett")]
quoted("from 8.1% to 5.5%", *sizes)
quoted("about 0.2 points", 100 * np.linalg.norm(results("size", "lr", n=10).mcse) / 4)
curve = bartlett_constants(shapes)[0]
quoted(r"peaks at 2.85 near $\alpha = 3$", curve.max(), shapes[curve.argmax()])
np.testing.assert_allclose(bartlett_constants(0.01), [11 / 6, 3 / 2], rtol=1e-4)
np.testing.assert_allclose(bartlett_constants(1e6)[0], 11 / 6, rtol=1e-4)
small = means[means.n == 20]
lawley = [fl.bartlett_constant(row.alpha, row.parameter) for row in small.itertuples()]
holds("run a little high", (small.estimate > lawley).all())
large = means[means.n == 80]
lawley = [fl.bartlett_constant(row.alpha, row.parameter) for row in large.itertuples()]
holds("bears the formula out", (abs(large.estimate - lawley) < 1.96 * large.mcse).all())

gaps = abs(measured.estimate - printed) / measured.mcse
holds("rules out five of the six", (gaps > 3).sum() == 5)
holds("the last four of them to every digit", (abs(A + B - printed)[2:] < 5e-5).all())
cell = {"tested": "alpha", "n": 10, "alpha": 2.0, "level": 5, "method": "bartlett"}
reported = notebook.verdicts("cysneiros2008").rows(quantity="size (%)", **cell)
quoted("a size of 9.40%", float(reported.printed.iloc[0]) / 100)
close = notebook.results("close_sizes")
quoted(
    "it is 5.24%", close[(close[list(cell)] == pd.Series(cell)).all(axis=1)].estimate.item()
)
