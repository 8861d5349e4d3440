"""The figures that chapter 5 quotes. This runs after the chapter, and sees its variables."""

from scipy import integrate

from fatiguelife.audit import lookup

# The opening
quoted("readings for 116 of the 153 days", ozone.n, 31 + 30 + 31 + 31 + 30)
quoted("exceeds 198 ppb", ozone_fit.distribution.quantile(0.99))
holds("beyond every reading", ozone_fit.distribution.quantile(0.99) > ozone.times.max())
quoted(r"$\hat\alpha = 0.9823$ and $\hat\beta = 28.02$", ozone_fit.alpha, ozone_fit.beta)

# The trouble
quoted("on 2,000 samples", len(trials))
quoted("this one rejects just 1", np.sum(gaps.pvalue <= 0.05))
quoted("for the ozone, $p = 0.37$", naive)

# Kullback–Leibler information
quoted("which is 11 for the ozone", round(ozone.n**0.5))
quoted("= -5.268$", v_ozone[0])
quoted("= -1.064$", v_ozone[11])
quoted("gives the slope 22.17", (v_ozone[11] - v_ozone[0]) * 116 / 22)
quoted("has the slope 2.84", (v_ozone[68] - v_ozone[46]) * 116 / 22)
quoted(
    r"= 1.3477$, against the normal's 1.4189, so $V = 0.9312$",
    vasicek(v_ozone, 11),
    stats.norm.entropy(),
    entropy_ratio(vasicek(v_ozone, 11)),
)
given(r"\delta = 1.06")
quoted("0.9930, 0.7911, 1.0092 and 0.8997", *ratios[1:])

# Distances between distribution functions, and Meintanis's test
quoted("$A^2 = 1.343$, $W^2 = 0.2071$ and $D = 0.0834$", *distances)
quoted("a reading of 1 ppb", ozone.times.min())
given("0.75/n + 2.25/n^2", "0.01 + 0.85/")
edges = np.r_[0, special.ndtr(z_ozone), 1]
pieces = [
    integrate.quad(lambda u, i=i: (i / ozone.n - u) ** 2 / (u * (1 - u)), *edges[i : i + 2])[0]
    for i in range(ozone.n + 1)
]
np.testing.assert_allclose(ozone.n * sum(pieces), distances[0], rtol=1e-5)
quoted("The ozone has $M = 0.4068$", meintanis(v_ozone))

# A valid p-value
quoted("falls from 2.5 with known parameters to 0.9", *points[:2])
quoted("it is 1.6", points[2])
means = [fitted_scores(np.exp(2 * np.arcsinh(a * true_z[:500] / 2))).mean(axis=1) for a in (0.2, 4)]
holds("leaves the plain mean freer to vary", means[1].std() > 10 * means[0].std())
quoted("Of our resamples, 98 reach", as_large.sum())
quoted(
    "so $p = 0.010$, with a Monte Carlo standard error of 0.001",
    p_distance,
    np.sqrt(p_distance * (1 - p_distance) / 9999),
)
quoted("does not ($p = 0.62$)", p_entropy)
claims = pd.read_csv(notebook.root() / "reports/claims.csv", index_col="id").evidence
normality = claims[["darijani2019-normality"]].str.extractall(r"([\d.]+) ± [\d.]+% at α = ([\d.]+)")
size_at = normality.astype(float).set_index(1)[0] / 100
quoted("then has size 4.9%", size_at[1])
quoted("But its size is 2.2%", size_at[4])

# The ozone and the coupons
given("up to 21,000 psi", "tested at 31,000 psi")
quoted("errors of at most 0.005", np.sqrt(0.25 / 10_000))
holds("no test rejects", (pvalues.filter(like="without") > 0.05).all(axis=None))
holds("five tests reject the model for the ozone", (pvalues.ozone <= 0.05).sum() == 5)
holds("Two tests reject the model for the coupons", (pvalues.coupons <= 0.05).sum() == 2)
quoted("once in 10 million", 1e-6 / special.ndtr(z_ozone[0]))
quoted("from 0.86 to 0.98", fl.fit(np.sort(ozone.times)[1:]).alpha, ozone_fit.alpha)
quoted(
    "Meintanis's ($p = 0.010$) and van Es's ($p = 0.033$)",
    *pvalues.coupons[["Meintanis", "van Es"]],
)
quoted("comes close ($p = 0.064$)", pvalues.coupons["Anderson–Darling"])
quoted("is 370 thousand cycles, and the next is 706", *np.sort(coupons.times)[:2])
harder = fl.goodness_of_fit(fl.datasets.load("coupons_31kpsi"), resolution=1, resamples=9999)
quoted("with $p = 0.23$", harder.pvalue)

# A third parameter
holds("highest in that limit", all(models[name, "power form"].kappa == 0 for name in DATA))
quoted("of more than 1.9", stats.chi2.isf(0.05, 1) / 2)
quoted(
    "gains 7.2 for the ozone and 5.9",
    *(models[name, "Owen"].loglik - models[name, "two parameters"].loglik for name in DATA),
)
tails = {key: one.distribution.quantile([0.01, 0.1, 0.9, 0.99]) for key, one in models.items()}
plain, extended = tails["coupons", "two parameters"], tails["coupons", "Owen"]
holds("hardly moves the B10 life", abs(extended[1] / plain[1] - 1) < 0.01)
quoted("from 659 to 547", plain[0], extended[0])
quoted(
    "Owen's says 149 and the lognormal 227",
    tails["ozone", "Owen"][3],
    tails["ozone", "power form"][3],
)
holds("agree that one day in ten", all(85 < tails[key][2] < 95 for key in list(tails)[:3]))
holds(
    "neither of those is rejected",
    all(float(rows["ozone", label]["p-value"]) > 0.05 for label in ("Owen", "power form")),
)
quoted("and the next is 0.46", np.corrcoef(ozone.times[:-1], ozone.times[1:])[0, 1])

# A fit that resists outliers
changes = (influence.ratio - 1).abs().sort_values()
quoted("raises the tenth percentile by 27%", influence.ratio[ozone.times.argmin()] - 1)
holds("by less than 5%", changes.iloc[-2] < 0.05)
quoted("its weight is only 0.09", outlier_weights[ozone.times.argmin()])
heavy = resistance.xs("Student's t", level=1)
holds("fits both data sets better", (heavy.gain > 0).all() and (heavy["p-value"] > 0.05).all())
holds("by more than 4%", 3 < heavy.loc["ozone", "influence (%)"] < 4)
quoted("rises from 900 to 948", *resistance.loc["coupons", "10%"])
quoted("close to the 951", fl.fit(np.sort(coupons.times)[1:]).distribution.quantile(0.1))
quoted("for the ozone is 310 ppb", heavy.loc["ozone", "99%"])
holds(
    "higher than under any model",
    all(heavy.loc["ozone", "99%"] > tails[key][3] for key in list(tails)[:3]),
)

# Which test is best?
sizes = powers[is_true & powers.reading.isin(["corrected", "bootstrap"])]
quoted("with 5,000 samples for each case", powers.replications.min())
quoted("between 4.2% and 6.0%", sizes.estimate.min(), sizes.estimate.max())
holds("sixteen alternatives", at_fifty.alternative.nunique() == 16)
quoted("at most 1.1 points", 100 * at_fifty.mcse.max())
average = power.loc["mean"]
quoted("best mean power, 62%", average.meintanis)
holds("has the best mean power", list(average.nlargest(2).index) == ["meintanis", "ad"])
quoted("close behind with 60%", average.ad)
quoted("modified form loses 5 points", 100 * (average.ad - average.ad_modified))
quoted("with 55%. Vasicek's has only 32%", average.alizadeh, average.vasicek)
holds("The best entropy test", average.iloc[7:].idxmax() == "alizadeh")
quoted("the best power is 26%", power.loc["lognormal (1)"].max())

# Tables of critical values
coupon_fit = models["coupons", "two parameters"]
quoted(
    r"$n = 101$, $\hat\alpha = 0.31$ and $A^2 = 0.725$",
    coupons.n,
    coupon_fit.alpha,
    anderson_darling(normal_scores(coupons.times, coupon_fit.beta)),
)
beside = critical_values("ad").iloc[-1][["α = 0.25", "α = 0.5"]]
quoted("is about 0.76", np.interp(coupon_fit.alpha, [0.25, 0.5], beside))
quoted("each from 10,000 samples", critical.replications.min())
worst = {name: critical_values(name, "mcse").filter(like="α").max(axis=None) for name in TESTS}
quoted("errors are at most 0.02", worst["ad"])
quoted(
    "at most 0.006 for $W^2$ and $M$, and 0.002",
    max(worst["cvm"], worst["meintanis"]),
    max(worst["ks"], worst["vasicek"], worst["alizadeh"]),
)

# What the audit found
ledger = notebook.verdicts("darijani2019")
holds(
    "reproduce them only with a changed method",
    (ledger.rows(quantity="critical value").verdict == "explained").all(),
)
mixed = lookup(powers, reading="mixed", alternative="BS(1)", n=25, statistic="vasicek", window=2)
quoted("a size of 0.14%", mixed.value)
exponentials = ledger.rows(location="Table 6", statistic="vasicek").iloc[:2]
quoted("prints 0.6938 and 1.0000", *exponentials.printed.astype(float))
holds("We get those powers", (exponentials.verdict == "explained").all())

# Exercises
quoted("only below about 0.69", critical_values("vasicek").set_index("n").loc[25, "α = 1"])
given("standardise 5,000 uniform samples", "from 9,999 resamples", "Use 5,000 samples from each")
given("Use 9,999 resamples", "the sizes from 10,000 samples", "with 10,000 correlated resamples")
