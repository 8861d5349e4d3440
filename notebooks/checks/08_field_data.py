"""The figures that chapter 8 quotes. This runs after the chapter, and sees its variables."""

from scipy import stats

# The question
holds("Seven have cracked", (brackets.n, brackets.failures) == (400, 7))
given("comes at 3,000 hours, or leave it until the one at 4,000 hours", "no more than 4% may")

# A likelihood with no maximum
holds("rises all the way", ridge["log-likelihood"].is_monotonic_increasing)
holds("more than a hundred million hours", fixed_shape[-1].beta > 1e5)
quoted("by 4,000 hours settles at 3.2%", 4000, fixed_shape[-1].distribution.cdf(4))
given(r"with $\alpha = 1.5$")
quoted("It happens to 24% of them", no_estimate)

# The limiting distribution
quoted(r"\hat\kappa = 13.73$", v_hat**2)
quoted("B10 life is 8.36 thousand", b10)
np.testing.assert_allclose(b10, v_hat**2 / special.ndtri(0.1) ** 2, rtol=1e-4)
holds("The optimiser stops at $u = 0$", u_hat < 1e-9 and fit.alpha == fit.beta == np.inf)
unconstrained = optimize.minimize(
    lambda x: -loglik(*x, cracks, running), [0.3, 4], method="Nelder-Mead"
)
holds("at a negative $u$", unconstrained.x[0] < 0)

# A test of the fraction cracked
given("$p = 0.04$", "null hypothesis that 4% crack", "if 4% did crack")
ours, theirs = tests["our bootstrap"], tests["library's bootstrap"]
standard_errors = np.sqrt(ours * (1 - ours) / R)
quoted("errors of 0.003 and 0.012", *standard_errors)
holds("The library agrees", (abs(ours - theirs) < 3 * standard_errors).all())
holds("At 3,000 hours the null hypothesis is rejected", ours[3] < 0.05)
holds("At 4,000 hours it is not rejected", ours[4] > 0.05)

# Does the choice of distribution matter?
quoted("are within 0.4 of each other", np.ptp(answers.loc["log-likelihood"]))
quoted("(its p-value is 0.70)", fit_test.pvalue)
cracked_by = {t0: answers.loc[f"cracked by age {t0} (%)"] / 100 for t0 in (4, 20)}
at_most = {t0: answers.loc[f"upper bound at age {t0} (%)"] / 100 for t0 in (3, 4)}
quoted("at most 3.1% crack by 3,000 hours", at_most[3].max(), 3000)
holds(
    "At 4,000 hours the estimates are still below 4%, but every upper bound is above it",
    cracked_by[4].max() < ALLOWED < at_most[4].min(),
)
given("brackets at 3,000 hours.** We have not shown that 4,000 hours", "At 20,000 hours")
quoted("run from 20% to 58%", cracked_by[20].min(), cracked_by[20].max())
b10_ends = answers.loc[["B10 interval, from", "B10 interval, to"]]
quoted("interval is 6.0 to 11.9", *b10_ends["Birnbaum–Saunders"])
quoted("gives 5.5 to 24", *b10_ends["Weibull"])
by_default = [fit.interval(name, side="lower").low for name in ("beta", "alpha")]
holds(
    "returns the same two profile likelihood bounds",
    np.allclose(by_default, [least_median.low, least_shape.low]),
)

# The error rate among fleets like ours
conditional = among["calibrated (%)"] / 100
like_ours = conditional["no finite estimate"]
quoted("interval's rate is 2.0%", conditional["all with a failure"])
quoted(
    "in only 0.6% of the fleets", among.loc["no finite estimate", "profile likelihood (%)"] / 100
)
quoted("is too high in 8.3%", like_ours)
quoted(
    "error of 1.3 percentage points",
    100 * np.sqrt(like_ours * (1 - like_ours) / kinds["no finite estimate"].sum()),
)
holds("Among the others it was never too high", conditional["finite estimate"] == 0)

# A test with no failure
given("on a rig for 6,000 hours", "until the overhaul at 4,000 hours", "Fewer crack by 4,000")
given("percentage cracked by 4,000 hours")
quoted("at most 13.9% crack by 6,000 hours", 1 - 0.05 ** (1 / 20), 6000)
quoted("at most 2.5% crack", 1 - bound.low)
quoted("is below 0.68", passing)
quoted(
    "at least 1.2. At that shape the bound is 6.6%", least_shape.low, most_cracked(least_shape.low)
)
holds("is optimistic for ages beyond it", most_cracked(2, t0=9) < most_cracked(0.5, t0=9))

# Interval censoring
given(r"with $\alpha = 0.6$", "every 2,000 hours", "every 3,000 hours. Both stop at 12,000 hours")
quoted("true B10 life is 2.83", truth.quantile(0.1))
holds("lies just above the truth", 1 < inspected_b10.low / truth.quantile(0.1) < 1.05)
quoted("estimates average 2.85", proper)
quoted("and averages 3.91", short_cut)
by_profile = inspected.quantile(0.1, method="profile")
holds(
    "the lower end comes from the bootstrap and the upper end from the profile likelihood",
    inspected_b10.low < by_profile.low and np.isclose(inspected_b10.high, by_profile.high),
)
holds("the large p-value", inspected_test.pvalue > 0.2)

# Left truncation
given("keep them for 3,000 hours")
np.testing.assert_allclose([(u * v) ** -0.5, v / u], [late.alpha, late.beta], rtol=1e-3)
quoted("Only 405 of", lifetimes.size)
quoted("the median at 8.1", naive.beta)
quoted("likelihood gives 6.2", late.beta)

# Comparing groups
quoted("we get $LR = 7.7$", lack.statistic)
quoted("a p-value of 0.021", stats.chi2.sf(lack.statistic, 2))
quoted("only 17 failures", motors.failed.sum())
quoted("line gives 0.04", lack.pvalue)
quoted("with a p-value of 0.009", one_shape.pvalue)

# How the methods compare
BOTH = ["too high", "too low"]


def worst(quantity, method, outcome="too high"):
    return by_design.loc[quantity, method][outcome].max()


quoted(
    "fleets of 100 to 10,000 units, with 3 to 20 failures expected",
    *study.n.agg(["min", "max"]),
    *study.expected.agg(["min", "max"]),
)
quoted(
    "its 56 designs has 10,000", len(by_design.loc["B10", "calibrated"]), study.replications.max()
)
given("The grey band is 2% to 3%")
quoted("of about 0.16 percentage", 100 * np.sqrt(0.025 * 0.975 / study.replications.max()))
default = by_design.xs("calibrated", level="method")
default_rates = default[BOTH].stack()
quoted("rates run from 0.0% to 3.3%", default_rates.min(), default_rates.max())
holds("every fleet with a failure got", default["no interval"].max() == 0)
quoted(
    "is 2.8% for the calibrated interval and 11% for the profile likelihood",
    worst("reliability", "calibrated"),
    worst("reliability", "profile"),
)
quoted("as safe as ours, at 3.2%", worst("reliability", "transformed_wald"))
quoted(
    "27% of the fleets have no Wald interval, and in the worst 99%",
    *by_design.loc["reliability", "transformed_wald"]["no interval"].agg(["median", "max"]),
)
quoted(
    "is 3.1% for the calibrated interval, 4.5% for the profile likelihood and 9.0% for Wald",
    *(worst("B10", method) for method in METHODS),
)
others, unsafe = ["profile", "transformed_wald"], by_design.loc["B10", "too high"].unstack("method")
holds(
    "in most designs both of the others are too high *less* often than ours",
    (unsafe[others].max(axis=1) < unsafe.calibrated).mean() > 0.5,
)
quoted("they reach 5.9% and 24%", *(worst("B10", method, "too low") for method in others))
widths = by_design.width.groupby(["quantity", "method"]).median().unstack().dropna(how="all")
holds(
    "typically a little wider",
    widths[others].rdiv(widths.calibrated, axis=0).stack().between(1, 1.25).all(),
)
inside = default_rates.between(0.02, 0.03)
quoted(
    "Of their 224 error rates, 159 are between 2% and 3%, 62 are lower and 3 are higher",
    inside.size,
    inside.sum(),
    0.02,
    0.03,
    (default_rates < 0.02).sum(),
    (default_rates > 0.03).sum(),
)
many = inside[inside.index.get_level_values("expected") >= 10]
quoted("expected, 85 of the 96 rates", many.sum(), many.size)

# Exercises
given(
    "failed at 1,000 hours, and 10% only at 10,000 hours",
    "must survive 6,000 hours",
    "at most 4% crack by 4,000 hours",
    "inspected every 1,000 hours",
    "reliability at 3,000 hours",
    "1000/(273.2 +",
)
