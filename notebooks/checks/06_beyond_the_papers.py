"""The figures that chapter 6 quotes. This runs after the chapter, and sees its variables."""


def extremes(rows):
    return rows.estimate.min(), rows.estimate.max()


# The error rate in each tail
quoted("41, 44, 46, 54, 55, 58 and 60 days", *deaths)
holds("right-censored at day 60", record.days[~record.failed].tolist() == [60] * 3)
quoted(r"$\hat\alpha = 0.183$ and $\hat\beta = 55.3$ days", mice.alpha, mice.beta)
quoted("43.7 days (Figure", true_b10)
quoted(
    "are 37.3, 38.0 and 34.2 days",
    *(intervals[method].low for method in ["transformed_wald", "bootstrap", "profile"]),
)
quoted("the experiment 10,000 times", fits.alpha.size)
given("Every entry should be 2.5")
worst = trouble.max().max() / 100
quoted("errors are at most 0.4", 100 * np.sqrt(worst * (1 - worst) / fits.alpha.size))
quoted(
    "in 14% of experiments, the percentile bootstrap in 18% and the profile likelihood interval in 6%",
    *trouble["too high (%)"] / 100,
)

# The signed likelihood root for a quantile
data = times, failed, 33
quoted("that is $z_0 = -1.282$", restricted[0])
quoted(
    r"= 6.027$, which is $\tilde\alpha = 0.340$ and $\tilde\beta = 50.8$ days",
    restricted[1],
    *shape_and_median(restricted, 33),
)
quoted(r"$\hat\theta = (-2.843, 11.275)$", *unrestricted)
quoted(
    "is 8.364 at the first and 10.638 at the second, so $r = 2.132$",
    loglik(restricted, *data),
    loglik(unrestricted, *data),
    observed,
)
quoted("puts 1.6% above that", stats.norm.sf(observed))

# The test
quoted("have mean 0.31 and standard deviation 1.10", roots.mean(), roots.std())
quoted("Of them, 471 reach the observed root", np.sum(roots >= observed))
quoted(
    "= 0.047$, with a Monte Carlo standard error of 0.002",
    p_plus,
    np.sqrt(p_plus * (1 - p_plus) / (1 + R)),
)
holds("nearly three times the normal", 2.5 < p_plus / stats.norm.sf(observed) < 3)

# From the test to a confidence interval
quoted("Here $k = 250$", k)
quoted("are 2.47 at the lower bound and $-1.86$ at the upper one", *crossings)
quoted("interval runs from 30.4 to 49.2 days", low, high)
quoted("runs from 30.6 to 49.3", library_interval.low, library_interval.high)
quoted("of about 0.3 and 0.1 days", *library_interval.mcse)
holds("outlive 30 days", 30 <= library_interval.low < 31)
holds("a week less than", round(intervals["bootstrap"].low - library_interval.low) == 7)
quoted('is 0.9" are the same hypothesis', 1 - mice.distribution.cdf(true_b10))

# Why it works
holds("neither moves by as much as 0.05", np.ptp(points["root"], axis=0).max() < 0.05)

# The modified signed root
eta_hat, eta_tilde = (canonical(one, unrestricted, *data) for one in (unrestricted, restricted))
quoted(r"\tilde\eta = (-1.748, 0.003)$", *(eta_hat - eta_tilde))
quoted(
    r"$\tilde\eta_\lambda = (1.537, 0.417)$",
    *canonical_derivatives(restricted, unrestricted, *data)[:, 1],
)
for matrix in (
    canonical_derivatives(unrestricted, unrestricted, *data),
    score_and_information(unrestricted, *data)[1],
):
    quoted("are both 0.955", np.linalg.det(matrix))
quoted("= 0.776$", score_and_information(restricted, *data)[1][1, 1])
quoted(
    "So $Q = 0.852$ and $r^* = 1.702$, whose normal tail probability is 0.044",
    absolute_q(*data),
    modified_root(*data),
    stats.norm.sf(modified_root(*data)),
)
quoted("an interval from 30.9 to 49.1 days", *by_formula)
quoted("to 55.35 days", adjusted.beta)
quoted("from 0.183 to 0.201", mice.alpha, adjusted.alpha)

# How the methods compare
BOTH = ["too high", "too low"]


def rates_of(selection, outcomes=BOTH):
    """The lowest and highest error rates of the intervals for parameters that a query selects."""
    found = by_design.query(f"quantity != 'future life' and {selection}")[outcomes]
    return found.min().min(), found.max().max()


def worst_unsafe(quantity, method):
    return by_design.loc[quantity, method]["too high"].max()


quoted("has 42 designs", len(by_design.loc["B10", "calibrated"]))
quoted(
    "10 to 50 units, up to 60% of them censored, and shapes from 0.25 to 1",
    *study.n.agg(["min", "max"]),
    study.censored.max() / 100,
    *study.alpha.agg(["min", "max"]),
)
quoted("Each has 10,000 samples", study.replications.max())
quoted("error of 0.16 percentage", 100 * np.sqrt(0.025 * 0.975 / study.replications.max()))
holds("Every sample counts for every method", study.failed.max() == 0)
for method in ("transformed_wald", "bootstrap"):
    quoted("which up to 1.0% of", rates_of(f"method == '{method}'", ["no interval"])[1])
quoted("too high in up to 25% of samples", worst_unsafe("reliability", "wald"))
quoted("rates run from 2.1% to 3.1%", *rates_of("method == 'calibrated'"))
quoted(
    "is 3.1% for the calibrated interval, 7.9% for the profile likelihood, 18% for the transformed "
    "Wald interval and 22% for",
    *(worst_unsafe("B10", method) for method in METHODS),
)
quoted(
    "typically 3.6 times the lower, against 2.3 for the profile likelihood and 2.0 for Wald",
    *(
        by_design.width["B10", method, "type2", 10, 50, 0.5]
        for method in ["calibrated", "profile", "transformed_wald"]
    ),
)
holds(
    "have no upper bound",
    all(
        np.isinf(by_design.width[quantity, "calibrated", "type2", 10, 50, 1.0])
        for quantity in ("alpha", "beta")
    ),
)
quoted("in at most 4.6% of samples", worst_unsafe("reliability", "transformed_wald"))
holds(
    "which is better than the profile likelihood",
    worst_unsafe("reliability", "transformed_wald") < worst_unsafe("reliability", "profile"),
)
quoted("in at most 3.9%", worst_unsafe("beta", "profile"))
holds(
    "Its larger errors are on the safe side",
    by_design.loc["beta", "profile"]["too low"].max() > worst_unsafe("beta", "profile"),
)
quoted("lie between 1.5% and 4.1%", *rates_of("method == 'profile' and n == 50"))
complete = "scheme == 'complete' and quantity in ['alpha', 'beta']"
quoted(
    "has rates of 2.2% to 3.1%, as good as the calibrated 2.2% to 3.0%",
    *rates_of(f"{complete} and method == 'bootstrap_t'"),
    *rates_of(f"{complete} and method == 'calibrated'"),
)
quoted("has 1.7% to 3.6%", *rates_of(f"{complete} and method == 'cox_reid'"))
widths = by_design.query(complete).width.unstack("method")
relative = widths[["bootstrap_t", "cox_reid"]].div(widths.calibrated, axis=0)
holds("widths are about the same as ours", (relative - 1).abs().max().max() < 0.06)
quoted(
    "has rates of 1.3% to 4.3%", *rates_of("quantity == 'alpha' and method == 'barndorff_nielsen'")
)

# Regression and interval censoring
other = other.sort_index()
holds("Every method gave an interval for every sample", other["no interval"].max() == 0)
size = notebook.results("other_limits").replications.max()
quoted("error of 0.35 percentage", 100 * np.sqrt(0.025 * 0.975 / size))
by_wald, by_default = (other.loc["accelerated", one] for one in ("transformed_wald", "calibrated"))
holds(
    "nearly as accurate, and much narrower",
    (by_wald[BOTH] - 0.025).abs().max().max() < 0.01
    and (by_wald.width < 0.9 * by_default.width).all(),
)
quoted("in up to 7.3% of samples", other.loc["inspected", "transformed_wald"]["too high"].max())
holds("is not far behind", other.loc["inspected", "profile"][BOTH].max().max() < 0.04)
by_test = notebook.results("regression_tests").groupby("method")
quoted("is rejected 4.1% to 5.8%", *extremes(by_test.get_group("calibrated")))
quoted("test, 4.8% to 6.5% by", *extremes(by_test.get_group("gradient")))
quoted("and 5.5% to 7.5% by", *extremes(by_test.get_group("lr")))

# Goodness of fit
quoted("= 0.181$ and the p-value is about 0.57", distance, library_fit.pvalue)
of_fit = notebook.results("censored_fit").query("statistic == 'ad'")
weibull, sizes = of_fit[of_fit.family == "W"], of_fit[of_fit.family == "BS"]
quoted(
    "samples of 50 Weibull lifetimes, 40% of them censored, only 32% to 44% of the time",
    weibull.n.max(),
    weibull.censored.max() / 100,
    *extremes(weibull),
)
quoted("a true model 2.6% to 5.2% of the time", *extremes(sizes))
allowed = stats.norm.isf(0.005 / len(sizes)) * np.sqrt(0.05 * 0.95 / sizes.replications)
odd = sizes[(sizes.estimate - 0.05).abs() > allowed]
holds(
    "conservative under type I and staggered censoring",
    set(odd.scheme) == {"type1", "staggered"} and (odd.estimate < 0.05).all(),
)

# Other quantities and distributions
holds("its upper bound on the mean is lower", fitted_model.mean().high < mice.mean().high)

# Prediction, and the peak of the hazard
future = study.query("quantity == 'future life' and outcome in @BOTH").groupby("method")
quoted(
    "error rates of 2.0% to 3.2%, against 2.9% to 14% for",
    *extremes(future.get_group("calibrated")),
    *extremes(future.get_group("plug-in")),
)
# These two are quoted from docs/benchmarks.md, and are not computed by the workbook.
given("reached 9.7% for the upper prediction bound, and 3.9% for the lower bound on the peak")
quoted("peaks at 3,070 days", peak.estimate)
holds("an age that no mouse would reach", mice.distribution.sf(peak.estimate) < 1e-9)

# Exercises
given("with mean 0.3 and", "Simulate 10,000 type II tests", "in the 10,000 experiments of")
