"""The figures that chapter 2 quotes. This runs after the chapter, and sees its variables."""

# The introduction, and the cost of estimating the median
quoted("after 152.7 to 422.6 hours", lifetimes.min(), lifetimes.max())
quoted("puts it at 0.282", sustainers.alpha)
given(r"the same 20,000 simulated samples of ten lifetimes, with $\alpha = 0.3$")
quoted("is 0.292 and the test rejects 5.3%", known.mean(), rejected_known.mean())
quoted("falls to 0.276 and the test rejects 7.3%", fits.alpha.mean(), rejected.mean())
quoted("about 0.2 percentage points", 100 * stats.sem(rejected))

# The profile likelihood
on_ridge = [(lifetimes, a, restricted_beta(lifetimes, a)) for a in slices]
holds("about equally plausible", abs(loglik(*on_ridge[0]) - loglik(*on_ridge[1])) < 0.2)
holds("more than twice as wide", information(*on_ridge[0]) / information(*on_ridge[1]) > 4)

# For the shape: the Jacobian, and Severini's sum against the exact sample-space derivative
jacobians = np.array([point[2] / sustainers.beta for point in on_ridge])
holds("which is almost one", np.allclose(jacobians, 1, atol=1e-3))
at_fit = scores(lifetimes, sustainers.alpha, sustainers.beta)
ratios = [scores(*point) @ at_fit / information(*point) for point in on_ridge] / jacobians
holds("should nearly agree", np.ptp(ratios) < 0.005)

# For the median: the identities for a normal mean, against the curves themselves at a small shape
narrow = fl.BirnbaumSaunders(0.02).sample((200_000, 10), rng=np.random.default_rng(2))
below, at, above = (
    loglik(narrow, np.sqrt(np.mean(narrow / b + b / narrow - 2, axis=1, keepdims=True)), b)
    for b in np.exp([-1e-4, 0, 1e-4])
)
ratio = np.var((above - below) / 2) / np.mean(2 * at - above - below)
holds("the profile's is 1.25", abs(ratio - 1.25) < 0.02)
mean_lr = fl.fit_many(narrow).test(beta=1, method="lr").statistic.mean()
holds("has a mean of about $k/(n - 3/2)$", abs(mean_lr - 10 / 8.5) < 0.015)
# The covariance, by quadrature over the normal score of a new lifetime
nodes, weights = np.polynomial.hermite_e.hermegauss(40)
new = sustainers.beta * np.exp(2 * np.arcsinh(sustainers.alpha * nodes / 2))
held = restricted_alpha(lifetimes, 180)
products = ((new / 180 + 180 / new - 2) / held**3 - 1 / held) * (nodes**2 - 1) / sustainers.alpha
np.testing.assert_allclose(
    np.average(products, weights=weights),
    sustainers.alpha / held**3 * (sustainers.beta / 180 + 180 / sustainers.beta),
)

# Estimates, tests and confidence intervals
given(r"null hypotheses $\alpha = 0.21$")
quoted(
    "is 44.387 at its maximum and 42.976 at the null value, so $LR_{CR} = 2.82$",
    *pieces.loc[["Cox–Reid estimate", "null value"], "Cox–Reid"],
    sustainers.test(alpha=0.21, method="cox_reid").statistic,
)

# The data examples
given("test a shape of 0.15", "-value for a shape of 0.21")
THREE = ["lr", "cox_reid", "barndorff_nielsen"]
shape, median = answers.loc["sustainers, α = 0.21"], answers.loc["sustainers, β = 180"]
widths = (median["upper bound"] - median["lower bound"]).to_numpy()
holds("about twice as much", 1.8 < (widths[2] - widths[0]) / (widths[1] - widths[0]) < 2.2)
quoted("from 0.282 to 0.298, and", *shape.estimate.iloc[:2])
quoted("from 0.472 to 0.516", *shape["upper bound"].iloc[:2])
quoted("from 0.141 to 0.093", *(sustainers.test(alpha=0.21, method=m).pvalue for m in THREE[:2]))
quoted("from 0.086 to 0.104", *(sustainers.test(beta=180, method=m).pvalue for m in THREE[:2]))
quoted("about 212 hours, with a confidence interval of 173 to 260", *median.iloc[1, :3])
b10 = [
    fl.BirnbaumSaunders(a, sustainers.beta).quantile(0.1)
    for a in (*shape.estimate.iloc[:2], *shape.loc["Cox–Reid", ["upper bound", "lower bound"]])
]
quoted("from 148 to 145 hours", *b10[:2])
quoted("between 111 and 164 hours", *b10[2:])
quoted("would be 0.164", fl.fit(np.sort(lifetimes)[:-1]).alpha)
of_coupons = answers.loc["coupons, α = 0.15"]
quoted("from 0.1704 to 0.1712", *of_coupons.estimate.iloc[:2])
holds("0.15 lies at the very edge", (abs(of_coupons["lower bound"] - 0.15) < 0.001).all())
holds("All three tests reject", (answers.loc["coupons, β = 125"]["lower bound"] > 125).all())

# Size and power
quoted("from 250,000 samples", close.replications.max())
quoted("about 0.05 points", 100 * close.mcse.mean())
quoted("from 2.79 to 0.32 with Cox and Reid's adjustment, and to 0.41", *errors["alpha"][THREE])
quoted("from 2.18 to 0.58 and 0.60", *errors["beta"][THREE])
at_small = sizes.loc["beta"][[0.1, 0.5]]
holds(
    "the first rejects a little too often",
    (at_small.loc["cox_reid"] > 5).all() and (at_small.loc["barndorff_nielsen"] < 5).all(),
)
holds("both reject too often", (sizes.loc["beta"].loc[THREE, 2.0] > 5).all())
holds("does best on average", {errors[k].idxmin() for k in ("alpha", "beta")} == {"bartlett"})
power = study.query("measure == 'power' and level == 5")
power = power.pivot_table("estimate", ["tested", "truth"], "method")[THREE]
holds("at most two percentage points", np.ptp(power.loc["beta"].to_numpy(), axis=1).max() < 0.02)
holds("more powerful against larger", (power.loc["alpha"].idxmin(axis=1) == "lr").all())

# The error rate in each tail
in_table = small[small.method.isin(list(INTERVALS)) & small.measure.isin(["too low", "too high"])]
mcse = in_table.groupby(["method", "parameter", "measure"]).mcse.agg(np.linalg.norm) / 4
quoted("at most 0.2 points", 100 * mcse.max())
holds("the same four shapes", set(small.alpha) == set(close.alpha))
coverage = 1 - tails.T.groupby("parameter").sum().T.loc[["profile", "cox_reid"]]
quoted("for the shape from 91.9% to 94.5%", *coverage["alpha"])
quoted("for the median from 92.6% to 94.2%", *coverage["beta"])
quoted("too low in 3.8% of samples and too high in 1.7%", *tails.loc["cox_reid", "alpha"])
holds("close to 2.5% in both tails", (tails.loc["calibrated"] - 0.025).abs().max() < 0.003)

# Curves with no maximum
lost = study.query("measure == 'no peak' and method == 'barndorff_nielsen'")
quoted("in 6.5% of samples", lost.query("n == 10 and alpha == 2").estimate.max())
holds("It is rare at the shapes", lost.query("alpha <= 0.5").estimate.max() < 0.001)

# Competing estimators
short, mse = 1 - estimators.estimate["mean"] / 0.5, estimators.estimate["mse"]
quoted("is 8.2% too low on average, and Cox and Reid's estimator 2.9%", *short[["ml", "cox_reid"]])
holds("at almost no cost", mse["cox_reid"] < 1.05 * mse["ml"])
holds("about what our first analyst", abs(short["cox_reid"] - (1 - known.mean() / 0.3)) < 0.01)
JACKKNIVES = ["jackknife", "moments_jackknife"]
holds("remove nearly all the bias", short[JACKKNIVES].abs().max() < 0.01)
holds("with a larger mean squared error", mse[JACKKNIVES].min() > mse["cox_reid"])

# What the audit found
ledger = notebook.verdicts("cysneiros2008")
counts = ledger.rows().verdict.value_counts()
quoted("Of its 713 numbers, 593 are", counts.sum(), counts["reproduced"])
quoted("and 103 are", counts["explained"])
quoted("16 differ", counts["differs"])
holds("one cannot be checked", counts["not_checkable"] == 1)
holds("the two tie on average", np.ptp(errors["beta"][THREE[1:]]) < 100 * close.mcse.mean())
jackknives = ledger.rows(estimator=JACKKNIVES, measure="mean")
holds("reproduced by leaving out one observation", set(jackknives.verdict) == {"explained"})

# Exercises
given("and for a shape of 0.21", "is below 0.2", "Draw 20,000 samples")
given("is 0.06, 0.1 and 0.16, using 20,000 samples")
