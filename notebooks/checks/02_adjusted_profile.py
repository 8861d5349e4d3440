"""The figures that chapter 2 quotes. This runs after the chapter, and sees its variables."""

quoted("after 152.7 to 422.6 hours", lives.min(), lives.max())
quoted("puts it at 0.282", sustainers.alpha)

quoted("is 0.292 and the test rejects 5.3%", told.mean(), rejected_told.mean())
quoted("falls to 0.276 and the test rejects 7.3%", fits.alpha.mean(), rejected.mean())
quoted("about 0.2 points", 100 * stats.sem(rejected))

heights = [loglik(lives, a, best_beta(lives, a)) for a in (0.2, 0.45)]
bends = [information(lives, a, best_beta(lives, a)) for a in (0.2, 0.45)]
holds("about equally high", abs(heights[0] - heights[1]) < 0.2)
holds("more than twice as wide", bends[0] / bends[1] > 4)

THREE = ["lr", "cox_reid", "barndorff_nielsen"]
of_shape = [sustainers.test(alpha=0.21, method=m) for m in THREE]
of_median = [sustainers.test(beta=180, method=m) for m in THREE]
at_null, at_top, at_peak = (row for _, row in pieces.iterrows())
quoted(r"$\hat\alpha = 0.28249$ and $\hat\beta = 212.049$", sustainers.alpha, sustainers.beta)
quoted("= 212.036$, the profile is 40.3460", best_beta(lives, 0.21), at_null["profile"])
quoted("= 0.005190$", at_null["1000 J"] / 1000)
quoted("is 42.9764 there", at_null["Cox–Reid"])
quoted("= 0.2981$ with height 44.3866", at_peak["α"], at_peak["Cox–Reid"])
quoted("$LR_{CR} = 2.820$", of_shape[1].statistic)
quoted(
    "$C = 0.005306$, is 42.9544 at the hypothesis and 44.3643 at its peak, and gives 2.820",
    at_null["1000 C"] / 1000,
    at_null["Barndorff-Nielsen"],
    barndorff_nielsen_alpha(sustainers.estimate("barndorff_nielsen").alpha, sustainers),
    of_shape[2].statistic,
)
quoted(
    "= 0.3282$. The profile falls from 41.4283 to 39.9574, so $LR = 2.942$",
    best_alpha(lives, 180),
    at_top["profile"],
    profile_beta(180, sustainers),
    of_median[0].statistic,
)
quoted("are 2.642 for Cox–Reid and 2.368", *(one.statistic for one in of_median[1:]))
# The identities for a normal mean, against the curves themselves at a small shape.
narrow = fl.BirnbaumSaunders(0.02).sample((200_000, 10), rng=np.random.default_rng(2))
below, at, above = (
    loglik(narrow, np.sqrt(np.mean(narrow / b + b / narrow - 2, axis=1, keepdims=True)), b)
    for b in np.exp([-1e-4, 0, 1e-4])
)
ratio = np.var((above - below) / 2) / np.mean(2 * at - above - below)
holds("the profile's is 1.25", abs(ratio - 1.25) < 0.02)
mean_lr = fl.fit_many(narrow).test(beta=1, method="lr").statistic.mean()
np.testing.assert_allclose(mean_lr, 10 / 8.5, atol=0.015)
# The covariance for the median, by quadrature over the normal score of a new life.
nodes, weights = np.polynomial.hermite_e.hermegauss(40)
new = sustainers.beta * np.exp(2 * np.arcsinh(sustainers.alpha * nodes / 2))
held = best_alpha(lives, 180)
products = ((new / 180 + 180 / new - 2) / held**3 - 1 / held) * (nodes**2 - 1) / sustainers.alpha
np.testing.assert_allclose(
    np.average(products, weights=weights),
    sustainers.alpha / held**3 * (sustainers.beta / 180 + 180 / sustainers.beta),
)

quoted(
    "is 1.0223 times $D$ at the hypothesis, and 1.0225 times",
    *(
        row["1000 C"] / row["1000 J"] * sustainers.beta / best_beta(lives, row["α"])
        for row in (at_null, at_top)
    ),
)

shape, median = answers.loc["sustainers, α = 0.21"], answers.loc["sustainers, β = 180"]
quoted("from 0.282 to 0.298, and", *shape.estimate.iloc[:2])
quoted("from 0.472 to 0.516", *shape.upper.iloc[:2])
quoted("from 0.141 to 0.093", *(one.pvalue for one in of_shape[:2]))
quoted("from 0.086 to 0.104", *(one.pvalue for one in of_median[:2]))
quoted("about 212 hours, and could be anything from 173 to 260", *median.iloc[1, :3])
b10 = [
    fl.BirnbaumSaunders(a, sustainers.beta).quantile(0.1)
    for a in (*shape.estimate.iloc[:2], shape.upper.iloc[1], shape.lower.iloc[1])
]
quoted("from 148 to 145 hours", *b10[:2])
quoted("between 111 and 164 hours", *b10[2:])
quoted("would be 0.164", fl.fit(np.sort(lives)[:-1]).alpha)
quoted("from 0.1704 to 0.1712", *answers.loc["coupons, α = 0.15"].estimate.iloc[:2])
quoted(
    "is 131.8 thousand cycles, with limits of 127.5 and 136.3",
    *answers.loc["coupons, β = 125"].iloc[1, :3],
)
holds("at the very edge", (abs(answers.loc["coupons, α = 0.15"].lower - 0.15) < 0.001).all())
widths = (median.upper - median.lower).to_numpy()
holds("about twice as much", 1.8 < (widths[2] - widths[0]) / (widths[1] - widths[0]) < 2.2)
# Given: 31,000

quoted("from 250,000 samples", close.replications.max())
quoted("its 10,000 samples", study.replications.max())
quoted("about 0.05 points", 100 * close.mcse.mean())
quoted(
    "from 2.79 to 0.32 with Cox and Reid's adjustment, and to 0.41", *errors["alpha"][THREE]
)
quoted("from 2.18 to 0.58 and 0.60", *errors["beta"][THREE])
holds("does best on average", {errors[k].idxmin() for k in ("alpha", "beta")} == {"bartlett"})

lost = stated.query("measure == 'no peak'").nlargest(1, "estimate").iloc[0]
quoted("in 6.5% of samples", lost.estimate)
holds("worst case", (lost.n, lost.alpha, lost.method) == (10, 2, "barndorff_nielsen"))
plain = null.query("method == 'lr' and measure == 'quantile'")
excess = (plain.estimate / stats.chi2.isf(plain.level / 100, 1)).mean() - 1
holds("about a fifth too large", 0.15 < excess < 0.25)

values = [sustainers.estimate(method).alpha for method in list(ESTIMATORS)[3:]]
quoted("is 0.2825, its bias-reduced version 0.3139, and either jackknife 0.3231", *values[:3])
quoted("either jackknife 0.3231", values[3])
quoted("are 0.2825, 0.3651, 0.2577 and 0.2568", *values[4:])
short = 1 - rivals.estimate["mean"] / 0.5
quoted(
    "is 8.2% too low on average, and Cox and Reid's estimator 2.9%", *short[["ml", "cox_reid"]]
)
holds("about what our first analyst", abs(short["cox_reid"] - (1 - told.mean() / 0.3)) < 0.01)

def in_print(**where):
    return ledger.rows(**where).printed.astype(float).to_numpy()


counts = ledger.rows().verdict.value_counts()
quoted("Of its 713 numbers, we reproduce 593", counts.sum(), counts["reproduced"])
quoted("Another 103 are", counts["explained"])
quoted("16 differ", counts["differs"])
holds("one cannot be checked", counts["not_checkable"] == 1)
example = {"data": "sustainers", "quantity": "statistic"}
quoted("2.9417, 2.6415 and 2.3414", *in_print(tested="beta", **example))
quoted("found 2.3681", of_median[2].statistic)
quoted("We get 2.3414 and 2.8438", no_factor, wrong_sign)
quoted(
    "We get 2.3414 and 2.8438",
    in_print(tested="beta", **example)[2],
    in_print(tested="alpha", **example)[1],
)
quoted(
    "from 0.05008 into the printed 0.04998",
    coupons.test(alpha=0.15, method="cox_reid").pvalue,
    *in_print(data="coupons_31kpsi", tested="alpha", method="cox_reid", quantity="p-value"),
)
quoted(
    "0.27 for Cox–Reid and 1.23 for",
    *(abs(in_print(location="Table 4", n=10, level=5, method=m) - 5).mean() for m in THREE[1:]),
)
holds("the two tie on average", np.ptp(errors["beta"][THREE[1:]]) < 100 * close.mcse.mean())
quoted("span 0.007 hours", np.ptp(median.estimate))
quoted("median by 0.4 hours", best_beta(lives, 1) - sustainers.beta)

hardest = "tested == 'alpha' and n == 10 and alpha == 2 and level == 5 and method == 'bartlett'"
as_quoted = study.query(f"{hardest} and measure == 'size' and reading == 're-enacted'")
quoted(
    "size of 8.5% in our study, and the right one 5.2%",
    as_quoted.estimate.item(),
    close.query(hardest).estimate.item(),
)
quoted("skewnesses, 0.22 and 1.35", *in_print(estimator="ml", alpha=0.5, measure="asymmetry"))
quoted("kurtosis of about 6", in_print(estimator="ml", alpha=0.5, measure="kurtosis").mean())
jackknives = ledger.rows(estimator=["jackknife", "moments_jackknife"], measure="mean")
holds("obtained by leaving out one life", set(jackknives.verdict) == {"explained"})
gaps = (constants.simulated - constants["Lawley's formula"]) / constants["its Monte Carlo error"]
holds("sides with Lawley", gaps.abs().max() < 3)
