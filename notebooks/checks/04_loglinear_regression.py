"""The figures that chapter 4 quotes. This runs after the chapter, and sees its variables."""

quoted("17 failed and 23 did not", motors.failed.sum(), (~motors.failed).sum())
quoted("$x_0 = 2.4802$", X_SERVICE)
quoted("Only 37 failed", fl.datasets.load("locomotives").failures)
# Given: 135,000; 80,000; 273.15

wald_misses = {
    n: np.nanmean(fits.misses(beta=controls.beta, method="wald"), axis=1)
    for n, fits in repeats.items()
}
quoted("median, 170 thousand", controls.beta)
quoted("4.8% of the intervals lie below", wald_misses[96][1])
quoted("it is 7.7%, and none above", wald_misses[20][1])
holds("and none above", wald_misses[20][0] == 0)
holds("hardly any above", wald_misses[96][0] < 0.003)
quoted("about 0.3 points", np.sqrt(wald_misses[20][1] * (1 - wald_misses[20][1])))

quoted("$(0.369, -11.353, 8.628)$", *start(motor_data))
quoted(
    r"$\hat\alpha = 0.6445$, $\hat b_0 = -14.203$ and $\hat b_1 = 10.082$",
    *theta_hat,
)
quoted(r"$\hat\ell = -0.400$", loglik(theta_hat, motor_data))
quoted("at 23,100 hours", np.exp(first[1:] @ [1, X_SERVICE]))
quoted("to 49,166 hours", np.exp(theta_hat[1:] @ [1, X_SERVICE]))
point = start(motor_data)
for _ in range(9):
    point = point + np.linalg.solve(*derivatives(point, motor_data)[::-1])
holds("fewer than ten rounds", np.allclose(point, theta_hat, rtol=0, atol=1e-8))
dropped = (motor_data[0][motors.failed] + np.log(8 * np.pi) / 2).sum()
np.testing.assert_allclose(loglik(theta_hat, motor_data) - dropped, model.loglik)
np.testing.assert_allclose(
    optimize.approx_fprime(first, loglik, 1e-7, motor_data),
    derivatives(first, motor_data)[0],
    rtol=1e-4,
)

quoted(
    r"0.0152 & -0.0607 & 0.0322 \\ -0.0607 & 5.6214 & -2.5898 \\ 0.0322 & -2.5898 & 1.1971",
    *V.flat,
)
wald = model.interval("x", method="wald")
quoted(
    "error 1.094, so its Wald interval is 7.94 to 12.23", V[2, 2] ** 0.5, wald.low, wald.high
)
quoted("gives 0.979 where $J$ gave 1.094", V_expected[2, 2] ** 0.5, V[2, 2] ** 0.5)
z_p = special.ndtri(0.1)
quoted("$z_p = -1.2816$ and $d_p = -0.8041$", z_p, offset(model.alpha, 0.1))
quoted("$-1.1845$", z_p / np.sqrt(1 + (model.alpha * z_p / 2) ** 2))
quoted("9.9988$ with standard error 0.3390", *log_quantile(theta_hat, V, 0.1, [1, X_SERVICE]))
quoted("10.8030$ with standard error 0.3725", *log_quantile(theta_hat, V, 0.5, [1, X_SERVICE]))
wald = model.quantile(0.1, {"x": X_SERVICE}, method="wald")
quoted(
    "22,000 hours, with a Wald interval of 11,320 to 42,759", wald.estimate, wald.low, wald.high
)
wald = model.quantile(0.5, {"x": X_SERVICE}, method="wald")
quoted("is 23,691 to 102,035 hours", wald.low, wald.high)

quoted(
    r"$\ell_{\text{prof}} = -2.339$, so $LR = 3.88$ and $r = 1.969$",
    loglik(theta_hat, motor_data) - slope_root(8) ** 2 / 2,
    slope_root(8) ** 2,
    slope_root(8),
)
quoted("is 8.010 to 12.648", *slope_limits)
quoted("is 11,030 to 46,388 hours", *np.exp(ends))
profile = model.quantile(0.5, {"x": X_SERVICE}, method="profile")
quoted("is 25,726 to 124,613 hours", profile.low, profile.high)
rates = {n: np.nanmean(fits.misses(beta=controls.beta), axis=1) for n, fits in repeats.items()}
quoted("above in 2.1% of tests and below in 2.8%", *rates[96])
quoted("the rates are 1.4% and 3.2%", *rates[20])
quoted("only about 8 fail", 20 * controls.distribution.cdf(135))
holds("most of all for the median", np.argmax([roots[-1] for _, roots, _ in curves]) == 1)

median, b10, at_80 = (answers["profile"][key] for key in ("median", "B10 life", "S(80)"))
quoted("reaches 0.20 below", np.log(median.estimate / median.low))
quoted("and 0.29 above", np.log(median.high / median.estimate))
quoted("66 thousand miles (profile interval 53 to 78)", b10.estimate, b10.low, b10.high)
quoted("and 84% survive", at_80.estimate)
quoted("(profile interval 78% to 89%)", at_80.low, at_80.high)
quoted("(profile interval 140 to 228)", median.low, median.high)
quoted("the 125th value", k)
skews = [stats.skew(values) for values in stars.values()]
holds("lean to the right", min(skews[:2]) > 0.3 > abs(skews[2]))

quoted("$LR = 7.58$, with a p-value of 0.006", by_chi2.statistic, by_chi2.pvalue)
quoted("about 0.02 when calibrated", by_simulation.pvalue)
quoted("$z = -2.66$", residuals.z.min())
without = fl.regress("hours ~ x + I(x**2)", motors[~early], failed="failed")
quoted("has a p-value of 0.22", without.test(SQUARE, method="lr").pvalue)
groups = motors[motors.celsius > 150].groupby("celsius")
alone = [fl.fit(fl.Sample(group.hours, group.failed)).alpha for _, group in groups]
quoted("shapes of 0.48, 1.00 and 0.17", *alone)
common = fl.regress("hours ~ C(celsius)", motors[motors.celsius > 150], failed="failed").loglik
apart = 2 * (sum(fl.fit(fl.Sample(one.hours, one.failed)).loglik for _, one in groups) - common)
quoted("$LR = 10.2$", apart)
quoted("rough p-value of 0.006", stats.chi2.sf(apart, 2))
line_130, bent_130 = at_130[1], at_130[-1].estimate
quoted(
    "by 14, to about 687,000 hours, or 78 years",
    bent_130 / line_130.estimate,
    bent_130,
    bent_130 / 24 / 365.25,
)
quoted("is about 49,000 hours", line_130.estimate)
quoted("interval 26,000 to 125,000", line_130.low, line_130.high)
b10 = model.quantile(0.1, {"x": X_SERVICE}, method="profile")
quoted("life about 22,000 hours", b10.estimate)
quoted("interval 11,000 to 46,000", b10.low, b10.high)
holds("by a few thousand hours", 1000 < np.ptp([one.low for one in at_130[:4]]) < 6000)
holds("by several thousand hours", all(2000 < one.mcse[1] < 10_000 for one in at_130[2:4]))
holds("reaches somewhat higher", 1 < at_130[3].high / line_130.high < 1.25)
holds("The bend is towards longer lives", curved.coef[SQUARE] > 0)
holds("by a quarter", round(at_130[4].estimate / line_130.estimate, 2) == 0.75)
holds("more than doubles it", at_130[5].estimate > 2 * line_130.estimate)
# Given: 8,064

quoted("20%, 40% or 60% censored", *np.unique(main.censored) / 100)
worst = main.groupby(["method", "parameter"]).estimate.min()
quoted(
    "is 93.9%, against 92.1% for the Wald interval and 92.8%",
    *(worst[method, "beta"] for method in ("profile", "wald", "bootstrap")),
)
quoted(
    "to 87.4% and the bootstrap to 90.1%", worst["wald", "alpha"], worst["bootstrap", "alpha"]
)
quoted("or 0.22 points", 100 * np.sqrt(0.95 * 0.05 / 10_000))
CELL = ["alpha", "n", "censored"]
lost = main.groupby(CELL).failed.max()
quoted(
    "450,000 samples, 166 had no estimate, and at most 115",
    main.groupby(CELL).replications.max().sum(),
    lost.sum(),
    lost.max(),
)
wide = study.query("parameter == 'beta'").pivot(
    index=CELL, columns=["method", "treatment"], values="estimate"
)
moves = [
    (wide[method, other] - wide[method, "main"]).abs().max()
    for method, other in [("profile", "unbounded kept"), ("bootstrap", "finite resamples")]
]
quoted("is 1.0 points", 100 * max(moves))
by_share = wide["profile", "main"].groupby("censored").mean()
holds("heavy censoring does not lower it", by_share.idxmax() == 60)
# Given: 2,000; 0.25

pairs = printed.query("method in ['PLR', 'SS']").pivot(
    index=CELL, columns="method", values="printed"
)
quoted("up to 6.5 points", 100 * (pairs.PLR - pairs.SS).abs().max())
quoted("71 of the 270", (printed.verdict == "differs").sum(), len(printed))
mean_130 = ledger.rows(parameter="mean130")
quoted("1008.61 to 1576.11", *mean_130.printed.astype(float))
quoted("Ours is 10.07 to 11.53", *mean_130.computed)
holds(
    "We can obtain the printed limits",
    np.allclose([centre - arm, centre + arm], mean_130.printed.astype(float), rtol=0, atol=0.02),
)
