"""The figures that chapter 5 quotes. This runs after the chapter, and sees its variables."""

quoted("readings for 116 of the 153 days", ozone.n, 31 + 30 + 31 + 31 + 30)
quoted("exceeds 198 ppb", ozone_fit.distribution.quantile(0.99))
holds("beyond every reading", ozone_fit.distribution.quantile(0.99) > ozone.times.max())
quoted(r"$\hat\alpha = 0.9823$ and $\hat\beta = 28.02$", ozone_fit.alpha, ozone_fit.beta)
quoted("it is 0.2 percentage points", 100 * np.sqrt(0.05 * 0.95 / 10_000))

quoted("this one rejects just 1", np.sum(gaps.pvalue <= 0.05))
quoted("verdict on the ozone, $p = 0.37$", naive)

quoted("which is 11 for the ozone", round(ozone.n**0.5))
quoted("smallest readings are 1, 4 and 6 ppb", *np.sort(ozone.times)[:3])
quoted("normal scores −5.197, −2.310 and −1.729", *z_ozone[:3])
quoted("mean 0.0781 and standard deviation 1.0013", z_ozone.mean(), z_ozone.std(ddof=1))
quoted("= -5.268$", v_ozone[0])
quoted("= -1.064$, and its slope is 22.17", v_ozone[11], (v_ozone[11] - v_ozone[0]) * 116 / 22)
quoted("has the slope 2.84", (v_ozone[68] - v_ozone[46]) * 116 / 22)
quoted(
    r"$\hat H = 1.3477$, against the normal's 1.4189, so $V = 0.9312$",
    vasicek(v_ozone, 11),
    stats.norm.entropy(),
    entropy_ratio(vasicek(v_ozone, 11)),
)

quoted("0.9930, 0.7911, 1.0092 and 0.8997", *ratios[1:])

first_logs = special.log_ndtr([z_ozone[0], -z_ozone[-1]])
quoted("= -16.10$", first_logs[0])
quoted("= -3.97$, so $L_1 = -20.07$", first_logs[1], first_logs.sum())
quoted("is −117.343, which leaves $A^2 = 1.343$", -ozone.n - distances[0], distances[0])
quoted("$W^2 = 0.2071$ and $D = 0.0834$", *distances[1:])
edges = np.r_[0, special.ndtr(z_ozone), 1]
pieces = [
    integrate.quad(lambda u, i=i: (i / ozone.n - u) ** 2 / (u * (1 - u)), *edges[i : i + 2])[0]
    for i in range(ozone.n + 1)
]
np.testing.assert_allclose(ozone.n * sum(pieces), distances[0], rtol=1e-5)

quoted("The ozone has $M = 0.4068$", meintanis(v_ozone))

quoted("falls from 2.5 with known parameters to 0.9", *points[:2])
quoted("it is 1.6", points[2])
quoted("Of our resamples, 98 reach", as_large.sum())
quoted(
    "so $p = 0.010$, with a Monte Carlo error of 0.001",
    p_distance,
    np.sqrt(p_distance * (1 - p_distance) / 9999),
)
quoted(
    "$p = 0.62$, with an error of 0.005", p_entropy, np.sqrt(p_entropy * (1 - p_entropy) / 9999)
)
claims = pd.read_csv(notebook.root() / "reports/claims.csv", index_col="id").evidence
normality = claims[["darijani2019-normality"]].str.extractall(r"([\d.]+) ±")[0].astype(float) / 100
quoted("then has size 4.9%", normality.iloc[1])
quoted("But it has 2.2%", normality.iloc[3])
means = [fitted_scores(np.exp(2 * np.arcsinh(a * true_z[:500] / 2))).mean(axis=1) for a in (0.2, 4)]
holds("leaves their mean freer to wander", means[1].std() > 10 * means[0].std())

quoted("the test rejects 18% of true models", rivals.loc[(1, "sample median"), "size, A²"])
quoted("even Vasicek's test rejects 14%", rivals.loc[(2, "sample median"), "size, V"])
quoted("errors of about 0.003", np.sqrt(2 * 0.05 * 0.95 / 10_000))
holds("bears the paper out", (rivals.loc[1, "size, V"] - 0.05).abs().max() < 0.02)

quoted("errors of at most 0.005", np.sqrt(0.25 / 10_000))
quoted("error at most 0.016", np.sqrt(0.25 / 1000))
holds("then no test rejects", (pvalues.filter(like="less") > 0.05).all(axis=None))
holds("five tests reject the model for the ozone", (pvalues.ozone <= 0.05).sum() == 5)
holds("Two tests reject the coupons", (pvalues.coupons <= 0.05).sum() == 2)
holds("also caught the ozone's", (pvalues.ozone[pvalues.coupons <= 0.05] <= 0.05).all())
quoted("once in 10 million", 1e-6 / special.ndtr(z_ozone[0]))
quoted("from 0.86 to 0.98", fl.fit(np.sort(ozone.times)[1:]).alpha, ozone_fit.alpha)
quoted(
    "Meintanis's ($p = 0.010$) and van Es's ($p = 0.033$)",
    *pvalues.coupons[["Meintanis", "van Es"]],
)
quoted("comes close ($p = 0.064$)", pvalues.coupons["Anderson–Darling"])
quoted("is 370 thousand cycles, and the next is 706", *np.sort(coupons.times)[:2])
early = models["coupons", "two parameters"].distribution.cdf(coupons.times.min())
quoted("chance of only 0.0005", 1 - (1 - early) ** coupons.n)
quoted("gains more than 1.9", stats.chi2.isf(0.05, 1) / 2)
quoted(
    "gains 7.2 for the ozone and 5.9",
    *(models[name, "Owen"].loglik - models[name, "two parameters"].loglik for name in DATA),
)
tails = {key: one.distribution.quantile([0.01, 0.1, 0.9, 0.99]) for key, one in models.items()}
quoted(
    "900 or 906 thousand", tails["coupons", "two parameters"][1], tails["coupons", "Owen"][1]
)
quoted("from 659 to 547", tails["coupons", "two parameters"][0], tails["coupons", "Owen"][0])
quoted(
    "Owen's says 149 and the lognormal 227",
    tails["ozone", "Owen"][3],
    tails["ozone", "power form"][3],
)
holds("agree that one day in ten", all(85 < tails[key][2] < 95 for key in list(tails)[:3]))
holds(
    "neither of those is rejected",
    all(float(rows["ozone", label]["p"]) > 0.05 for label in ("Owen", "power form")),
)
holds("highest in that limit", all(models[name, "power form"].kappa == 0 for name in DATA))
harder = fl.goodness_of_fit(fl.datasets.load("coupons_31kpsi"), resolution=1, resamples=9999)
quoted("$p$-value is 0.23", harder.pvalue)
# Given: 21,000; 31,000

quoted("and the next is 0.46", correlation(ozone.times))
quoted("which is 0.18", 1.96 / np.sqrt(ozone.n))
quoted("date order, which is 0.44", rhos[2])
quoted("rejects 7% of true models", false_alarms[2])
quoted("rises from 0.009 to 0.017", honest[0], honest[2])
quoted("size would be 24%, and the $p$-value 0.11", false_alarms[4], honest[4])
holds("fade more slowly", all(correlation(by_date, j) > rhos[2] ** j for j in (2, 3, 4)))

quoted("with 5,000 samples for each case", powers.replications.min())
quoted("between 4.2% and 6.0%", sizes.estimate.min(), sizes.estimate.max())
quoted("at most 1.1 points", 100 * at_fifty.mcse.max())
average = power.loc["mean"]
quoted("best mean power, 62%", average.meintanis)
holds("has the best mean power", list(average.nlargest(2).index) == ["meintanis", "ad"])
quoted("close behind with 60%", average.ad)
quoted("costs the latter 5 points", 100 * (average.ad - average.ad_modified))
quoted("with 55%. Vasicek's has only 32%", average.alizadeh, average.vasicek)
holds("The best entropy test", average.iloc[7:].idxmax() == "alizadeh")
quoted("the best power is 26%", power.loc["lognormal (1)"].max())
holds("*less* often", power.loc["lognormal (1)", ["vasicek", "correa"]].max() < 0.04)
# Given: 0.25; 0.5; 1.5

coupon_fit = models["coupons", "two parameters"]
quoted(
    r"$n = 101$, $\hat\alpha = 0.31$ and $A^2 = 0.725$",
    coupons.n,
    coupon_fit.alpha,
    anderson_darling(normal_scores(coupons.times, coupon_fit.beta)),
)
beside = five_per_cent_points("ad").iloc[-1][["α = 0.25", "α = 0.5"]]
quoted("gives 0.75 and 0.79", *beside)
quoted("is about 0.76", np.interp(coupon_fit.alpha, [0.25, 0.5], beside))
worst = {name: five_per_cent_points(name, "mcse").filter(like="α").max(axis=None) for name in TESTS}
quoted("$A^2$ is above the entry. Monte Carlo errors are at most 0.02", worst["ad"])
quoted("$W^2$ is above the entry. Monte Carlo errors are at most 0.006", worst["cvm"])
quoted("$D$ is above the entry. Monte Carlo errors are at most 0.002", worst["ks"])
quoted("$M$ is above the entry. Monte Carlo errors are at most 0.006", worst["meintanis"])
quoted(
    "Vasicek: reject if $V$ is below the entry. Monte Carlo errors are at most 0.002",
    worst["vasicek"],
)
quoted(
    "Noughabi: reject if $V$ is below the entry. Monte Carlo errors are at most 0.002",
    worst["alizadeh"],
)

entry = ledger.rows(location="Table 1", n=25, window=2).iloc[0]
quoted("point as 0.570", float(entry.printed))
quoted("point 0.67. The true normal scores give 0.57", stated_cut, raw_cut)
quoted(
    "All 375 entries", (ledger.rows(quantity="critical value").verdict == "explained").sum()
)
holds("All 375 entries", len(ledger.rows(quantity="critical value")) == 375)
mixed = lookup(powers, reading="mixed", alternative="BS(1)", n=25, statistic="vasicek", window=2)
quoted("a size of 0.14%", mixed.value)
quoted("we find 0.24 for each", found[1][0])
quoted(
    "prints 0.6938 and 1.0000, and the raw lives give 0.69 and 1.00",
    *cells.printed.astype(float).iloc[:2],
    found[1][1],
    found[2][1],
)
holds("occurs six times", np.unique(ozone.times, return_counts=True)[1].max() == 6)
tenth = ledger.rows(location="Table 10", quantity="statistic", statistic="vasicek", window=2)
holds(
    "values above 0.9", (tenth.printed.astype(float) > 0.9).all() and not tenth.computed.any()
)
