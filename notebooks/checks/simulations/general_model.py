"""The numbers that this study's page quotes. This runs after the page, and sees its variables."""

rates = results[results.outcome.isin(TAILS)].groupby("method").estimate
quoted("tests of 10 or 30 units", *sorted(results.n.unique()))
quoted("Each of the 19 combinations", results.groupby(["design", "n", "law"]).ngroups)
quoted("has 4,000 samples", results.replications.min())
quoted("rates of 1.4% to 3.4%", default.estimate.min(), default.estimate.max())
quoted("Of its 116 rates, 104 lie", len(default), len(default) - len(outside))
quoted("rates of up to 5.2%", rates.max()["profile"])
quoted("of up to 12%", rates.max()["transformed_wald"])

count = results.replications.min()
error, exact = np.sqrt(0.025 * 0.975 / count), stats.binom(count, 0.025)
quoted("error of 0.25 percentage points", 100 * error)
quoted(
    "4 of the rates outside", len(default) * (exact.cdf(0.02 * count - 1) + exact.sf(0.03 * count))
)
far = default[(default.estimate - 0.025).abs() > 3 * error].sort_values("estimate")
holds(
    "Only two are more than three standard errors",
    far[["design", "n", "law", "quantity", "outcome"]].to_numpy().tolist()
    == [
        ["late", 30, "weibull", "B10", "too low"],
        ["one_sample", 10, "lognormal", "conditional", "too low"],
    ],
)
quoted("low in 3.4% of samples", far.estimate.max())
lost = results.query("outcome == 'no interval' and quantity == 'B10' and method == 'calibrated'")
holds("Only two of all the samples", round(count * lost.estimate.sum()) == 2)
given(
    "between 2% and 3%",
    "lies outside 2% to 3%",
    "The shape is 0.5 unless",
    "wanted at x = −0.5",
    "There are no covariates. The test stops at the time by which 70% fail",
    "by which 70% fail at the lowest stress",
    "falls by 0.3 for each",
    "by which 20% fail there",
    "medians at x = −0.5",
    "true value is 0.5/0.8",
)
