"""The figures that chapter 4 quotes. This runs after the chapter, and sees its variables."""

# Two tests that ran out of time
quoted("17 failed and 23 did not", motors.failed.sum(), (~motors.failed).sum())
quoted("$x_0 = 2.4802$", X_SERVICE)
quoted("Only 37 failed", locomotives.failures)
quoted("median, 170 thousand miles, lies", controls.beta)
given(
    r"{273.2 + \text{degrees Celsius}}",
    "273.2 is the paper's rounding of 273.15",
    "followed for 135,000 miles",
    "*reliability* at 80,000 miles",
)

# The trouble with plus or minus
wald_errors = {
    n: np.nanmean(one.misses(beta=controls.beta, method="transformed_wald"), axis=1)
    for n, one in repeats.items()
}
given("life test 10,000 times")
quoted("4.8% of the intervals lie below", wald_errors[96][1])
quoted("7.7% lie below", wald_errors[20][1])
holds("and none above", wald_errors[20][0] == 0)
holds("hardly any above", wald_errors[96][0] < 0.003)
quoted("about 0.3 percentage points", np.sqrt(wald_errors[20][1] * (1 - wald_errors[20][1])))

# The model and its likelihood
quoted("$(0.369, -11.353, 8.628)$", *start(motor_data))
quoted(r"$\hat\alpha = 0.6445$, $\hat b_0 = -14.203$ and $\hat b_1 = 10.082$", *theta_hat)
quoted(r"$\hat\ell = -0.400$", loglik(theta_hat, motor_data))
quoted("at 23,100 hours", np.exp(first[1:] @ [1, X_SERVICE]))
quoted("to 49,166 hours", np.exp(theta_hat[1:] @ [1, X_SERVICE]))
point = start(motor_data)
for _ in range(9):
    point = point + np.linalg.solve(*derivatives(point, motor_data)[::-1])
holds("fewer than ten iterations", np.allclose(point, theta_hat, rtol=0, atol=1e-8))
dropped = (motor_data[0][motors.failed] + np.log(8 * np.pi) / 2).sum()
np.testing.assert_allclose(loglik(theta_hat, motor_data) - dropped, model.loglik)
np.testing.assert_allclose(
    optimize.approx_fprime(first, loglik, 1e-7, motor_data),
    derivatives(first, motor_data)[0],
    rtol=1e-4,
)

# Wald intervals
quoted(
    r"0.0152 & -0.0607 & 0.0322 \\ -0.0607 & 5.6214 & -2.5898 \\ 0.0322 & -2.5898 & 1.1971",
    *V.flat,
)
wald = model.interval("x", method="wald")
quoted("error 1.094, so its Wald interval is 7.94 to 12.23", V[2, 2] ** 0.5, wald.low, wald.high)
quoted("gives 0.979 where $J$ gave 1.094", V_expected[2, 2] ** 0.5, V[2, 2] ** 0.5)
z_p = special.ndtri(0.1)
quoted("$z_p = -1.2816$ and $d_p = -0.8041$", z_p, offset(model.alpha, 0.1))
quoted("$-1.1845$", z_p / np.sqrt(1 + (model.alpha * z_p / 2) ** 2))
quoted("9.9988$ with standard error 0.3390", *log_quantile(theta_hat, V, 0.1, [1, X_SERVICE]))
quoted("10.8030$ with standard error 0.3725", *log_quantile(theta_hat, V, 0.5, [1, X_SERVICE]))
wald = model.quantile(0.1, {"x": X_SERVICE}, method="transformed_wald")
quoted(
    "22,000 hours, with a log-scale Wald interval of 11,320 to 42,759",
    wald.estimate,
    wald.low,
    wald.high,
)
quoted("is 23,691 to 102,035 hours", at_130[0].low, at_130[0].high)

# Profile likelihood intervals
quoted(
    r"$\ell_{\text{prof}} = -2.339$, so $LR = 3.88$ and $r = 1.969$",
    loglik(theta_hat, motor_data) - slope_root(8) ** 2 / 2,
    slope_root(8) ** 2,
    slope_root(8),
)
quoted("is 8.010 to 12.648", *slope_bounds)
b10_130, line_130 = model.quantile(0.1, {"x": X_SERVICE}, method="profile"), at_130[1]
quoted("is 11,030 to 46,388 hours", b10_130.low, b10_130.high)
quoted("is 25,726 to 124,613 hours", line_130.low, line_130.high)
rates = {n: np.nanmean(one.misses(beta=controls.beta), axis=1) for n, one in repeats.items()}
quoted("in 2.1% of samples and below it in 2.8%", *rates[96])
quoted("the rates are 1.4% and 3.2%", *rates[20])
quoted("only about 8 fail", 20 * controls.distribution.cdf(135))
holds("most of all for the median", np.argmax([roots[-1] for _, roots, _ in curves]) == 1)

# Bootstrap intervals
quoted("the 125th value", k)
quoted("our 5,000 resamples", R)
given("their reliability at 80,000 miles")
holds("With fewer failures than ours", (refits.status == fl.Status.OK).all())
skews = [stats.skew(values) for values in stars.values()]
holds("skewed to the right", min(skews[:2]) > 0.3 > abs(skews[2]))

# How long do the controls last?
median, b10, at_80 = (answers["profile"][key] for key in ("median", "B10 life", "S(80)"))
holds(
    "both reach higher than the log-scale Wald interval",
    min(median.high, boot.high) > answers["transformed_wald"]["median"].high,
)


def from_profile(method, key):
    one, other = answers[method][key], answers["profile"][key]
    return abs(one.low - other.low) + abs(one.high - other.high)


holds(
    "much closer to the profile interval",
    all(
        from_profile("transformed_wald", key) < from_profile("wald", key) / 2
        for key in ("shape α", "S(80)")
    ),
)
holds(
    "both use the log scale",
    answers["wald"]["median"].low == answers["transformed_wald"]["median"].low,
)
quoted("reaches 0.20 below", np.log(median.estimate / median.low))
quoted("and 0.29 above", np.log(median.high / median.estimate))
quoted("66 thousand miles (profile interval 53 to 78)", b10.estimate, b10.low, b10.high)
quoted("and 84% survive", at_80.estimate)
given("survive 80,000 miles")
quoted("(profile interval 78% to 89%)", at_80.low, at_80.high)
quoted("170 thousand miles (profile interval 140 to 228)", median.estimate, median.low, median.high)

# How long does the insulation last?
quoted("$LR = 7.58$, with a p-value of 0.006", by_chi2.statistic, by_chi2.pvalue)
quoted("about 0.02 when calibrated", by_simulation.pvalue)
quoted("$z = -2.66$", residuals.z.min())
holds("failed at 408 hours", motors[early].eval("celsius == 190 and hours == 408").all())
without = fl.regress("hours ~ x + I(x**2)", motors[~early], failed="failed")
quoted("has a p-value of 0.22", without.test(QUADRATIC, method="lr").pvalue)
quoted("shapes of 0.48, 1.00 and 0.17", *(one.alpha for one in separate))
quoted("$LR = 10.2$", shape_lr)
quoted(
    "the p-value 0.006; the bootstrap gives 0.009", stats.chi2.sf(shape_lr, 2), shape_test.pvalue
)
quoted("very little ($p = 0.61$)", varying.test("shape[x]").pvalue)
holds("the largest is at", separate[1].alpha > max(separate[0].alpha, separate[2].alpha))
holds("It comes from the two early failures", (motors.celsius[early] == 190).all())
bent_130 = at_130[-1].estimate
quoted(
    "by 14, to about 687,000 hours, or 78 years",
    bent_130 / line_130.estimate,
    bent_130,
    bent_130 / 24 / 365.25,
)
quoted("is about 49,000 hours", line_130.estimate)
quoted("interval 26,000 to 125,000", line_130.low, line_130.high)
quoted("life about 22,000 hours", b10_130.estimate)
quoted("interval 11,000 to 46,000", b10_130.low, b10_130.high)
holds("by a few thousand hours", 1000 < np.ptp([one.low for one in at_130[:4]]) < 6000)
holds("by several thousand hours", all(2000 < one.mcse[1] < 10_000 for one in at_130[2:4]))
holds("reaches somewhat higher", 1 < at_130[3].high / line_130.high < 1.25)
holds("The curvature is towards longer lifetimes", curved.coef[QUADRATIC] > 0)
holds("by a quarter", round(at_130[4].estimate / line_130.estimate, 2) == 0.75)
holds("more than doubles it", at_130[5].estimate > 2 * line_130.estimate)
quoted("survived 8,064 hours", motors.hours[motors.celsius == 150].min())

# The paper's simulation
quoted("shapes (0.25, 0.5 and 1)", *np.unique(main.alpha))
quoted("20%, 40% or 60% censored", *np.unique(main.censored) / 100)
quoted("45 designs, with 10,000 samples", len(log_wald), main.replications.max())
given("2,000 resamples for each", "the panel with 40% censored")
quoted("or 0.22 percentage points", 100 * np.sqrt(0.95 * 0.05 / 10_000))
worst = main.groupby(["method", "parameter"]).estimate.min()
quoted(
    "is 93.9%, against 92.1% for the log-scale Wald interval and 92.8%",
    *(worst[method, "beta"] for method in ("profile", "wald", "bootstrap")),
)
quoted(
    "87.4% on the natural scale and 92.3% on the log scale, against 90.1%",
    worst["wald", "alpha"],
    log_wald.estimate.min(),
    worst["bootstrap", "alpha"],
)
DESIGN = ["alpha", "n", "censored"]
lost = main.groupby(DESIGN).failed.max()
quoted(
    "450,000 samples, 166 had no estimate, and at most 115",
    main.groupby(DESIGN).replications.max().sum(),
    lost.sum(),
    lost.max(),
)
wide = study.query("parameter == 'beta'").pivot(
    index=DESIGN, columns=["method", "treatment"], values="estimate"
)
moves = [
    (wide[method, other] - wide[method, "main"]).abs().max()
    for method, other in [("profile", "unbounded kept"), ("bootstrap", "finite resamples")]
]
quoted("at most 1.0 percentage points", 100 * max(moves))
by_share = wide["profile", "main"].groupby("censored").mean()
holds("heavy censoring does not lower it", by_share.idxmax() == 60)

# What the audit found
ledger = notebook.verdicts("desmond2013")
printed = ledger.rows(quantity="coverage").astype({"printed": float})
quoted("their 270 printed coverages, 71", len(printed), (printed.verdict == "differs").sum())
pairs = printed.query("method in ['PLR', 'SS']").pivot(
    index=DESIGN, columns="method", values="printed"
)
quoted("up to 6.5 percentage points", 100 * (pairs.PLR - pairs.SS).abs().max())
mean_130 = ledger.rows(parameter="mean130")
quoted("1008.61 to 1576.11", *mean_130.printed.astype(float))
quoted("Ours is 10.07 to 11.53", *mean_130.computed)
theirs = ledger.rows(data="motorettes", quantity=["estimate", "covariance"]).fillna({"other": ""})
theirs = theirs.set_index(["parameter", "other"]).printed.astype(float)
ORDER, exchanged = ["alpha", "b0", "b1"], np.array([1, 0, 130])
their_V = np.array([[theirs[name, other] for other in ORDER] for name in ORDER])
margin = 1.96 * np.sqrt(exchanged @ their_V @ exchanged)
obtained = theirs["b0", ""] + 130 * theirs["b1", ""] + np.array([-margin, margin])
holds(
    "We can obtain the printed bounds",
    np.allclose(obtained, mean_130.printed.astype(float), rtol=0, atol=0.02),
)

# Exercises
given("constant is 0.08617", r"$0.08617\,b_1$")
