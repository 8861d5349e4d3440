"""The figures that docs/which-method.md quotes."""

TAILS = ["too high", "too low"]


def tails(study, selection):
    return study[study.outcome.isin(TAILS)].query(selection).estimate


# Confidence intervals
small = results("small_samples").rename(columns={"measure": "outcome"})
of_parameters = life_tests.query("scheme == 'complete' and quantity in ['alpha', 'beta']")
complete = pd.concat([small, of_parameters])
other = results("other_limits").assign(quantity="B10")
accelerated = other.query("test == 'accelerated'")
censored = life_tests.query("scheme != 'complete' and quantity != 'future life'")
DEFAULT = "method == 'calibrated'"
quoted("have 10 to 50 units, up to 60% of", *span(life_tests.n), life_tests.censored.max() / 100)
quoted("100 to 10,000 units, with 3 to 20 failures", *span(field.n), *span(field.expected))
quoted('("beta")` | 2.0% to 3.3%', *span(tails(complete, DEFAULT)))
quoted('"cox_reid"` | 1.5% to 4.0%', *span(tails(complete, "method == 'cox_reid'")))
of_lives = life_tests.query("scheme == 'complete' and quantity in ['B10', 'reliability']")
quoted("(t)` | 2.3% to 2.9%", *span(tails(of_lives, DEFAULT)))
quoted("The same calls | 2.1% to 3.1%", *span(tails(censored, DEFAULT)))
quoted('"profile"` | 0.5% to 11%', *span(tails(censored, "method == 'profile'")))
future = life_tests.query("quantity == 'future life'")
quoted("prediction()` | 2.0% to 3.2%", *span(tails(future, DEFAULT)))
quoted("intervals` | 1.8% to 2.9%", *span(tails(other, f"test == 'inspected' and {DEFAULT}")))
quoted("})` | 1.9% to 2.9%", *span(tails(accelerated, DEFAULT)))
general = results("general_model").query(DEFAULT)
quoted("reference)` | 2.3% to 3.0%", *span(tails(general, "quantity == 'ratio'")))
quoted('(stress)")` | 1.8% to 3.0%', *span(tails(general, "design == 'varying_shape'")))
quoted("`entry=` | 1.4% to 3.2%", *span(tails(general, "design in ['inspected', 'late']")))
quoted("age)` | 1.9% to 3.4%", *span(tails(general, "quantity in ['mean', 'conditional']")))
quoted("same calls | 1.4% to 3.4%", *span(tails(general, "law != 'birnbaum_saunders'")))
quoted("True)` | 0.0% to 3.3%", *span(tails(field, DEFAULT)))
quoted("Up to **4.3%**", benchmark("The upper bound on the median")[-1])
quoted("Up to **9.7%**", benchmark("A future lifetime is above")[-1])
quoted("the rate is 8.3%", among_fleets_with_no_estimate)

# Tests. The default test rejects exactly when the interval misses on one side or the other.
misses = life_tests[life_tests.outcome.isin(TAILS)].query(
    f"{DEFAULT} and quantity != 'future life'"
)
sizes = misses.groupby(["scheme", "n", "censored", "alpha", "quantity"]).estimate.sum()
quoted("The default | 4.5% to 5.7%", *span(sizes))
bartlett = small.query("method == 'bartlett' and outcome == 'size'")
quoted("ratio test | 4.5% to 5.8%", *span(bartlett.estimate))
plain = results("gradient_tests").query("hypothesis.isna() and level == 5 and method == 'lr'")
quoted("ratio test | 5.2% to 7.9%", *span(plain.estimate))
quoted("The default | 4.1% to 5.8%", *span(results("regression_tests").query(DEFAULT).estimate))
of_fit = results("fit_power").query("reading == 'bootstrap' and statistic == 'ad'")
quoted("bootstrap | 4.6% to 5.9%", *span(of_fit[of_fit.alternative.str.startswith("BS")].estimate))
of_fit = results("censored_fit").query("family == 'BS' and statistic == 'ad'")
quoted("The same test | 2.6% to 5.2%", *span(of_fit.estimate))
quoted("| 5.1% to 5.2%", *sorted(benchmark("rejects a common shape")))
for size in benchmark("rejects the formula"):
    quoted("The same | 5.0%", size)


# How the methods compare
def row(study, method):
    return *(worst(study, "B10", method, side) for side in TAILS), width(study, method)


quoted("Default | 3.1% | 2.9% | 1.9 |", *row(life_tests, "calibrated"))
quoted("likelihood | 7.9% | 2.7% | 1.8 |", *row(life_tests, "profile"))
quoted("scale | 18% | 1.2% | 1.7 |", *row(life_tests, "transformed_wald"))
quoted("bootstrap | 22% | 0.8% | 1.8 |", *row(life_tests, "bootstrap"))
quoted("Default | 2.9% | 2.5% | 5.4 |", *row(accelerated, "calibrated"))
quoted("likelihood | 3.6% | 2.4% | 4.4 |", *row(accelerated, "profile"))
quoted("scale | 3.2% | 2.1% | 3.8 |", *row(accelerated, "transformed_wald"))
quoted("Default | 3.1% | 3.3% | 3.4 |", *row(field, "calibrated"))
quoted("likelihood | 4.5% | 5.9% | 2.9 |", *row(field, "profile"))
quoted("scale | 9.0% | 24% | 3.1 |", *row(field, "transformed_wald"))
regressions = results("general_model").query("design != 'one_sample' and quantity == 'B10'")
unsafe = tails(regressions, "method == 'transformed_wald' and outcome == 'too high'")
quoted("too high in 5.4% to 8.7%", *span(unsafe))
errors = {
    one: (tails(complete, f"method == '{one}'") - 0.025).abs().max()
    for one in ("bootstrap_t", "calibrated")
}
holds("is as accurate as the default", errors["bootstrap_t"] < errors["calibrated"] + 0.002)
quoted(
    "at most 4.6% of samples in life tests, and 3.2% in field data",
    *(worst(one, "reliability", "transformed_wald", "too high") for one in (life_tests, field)),
)
too_high = field.query("quantity == 'B10' and outcome == 'too high'").pivot(
    index=["design", "n", "expected", "alpha"], columns="method", values="estimate"
)
holds(
    "more conservative than the default in most designs",
    too_high[["profile", "transformed_wald"]].lt(too_high.calibrated, axis=0).mean().min() > 0.5,
)


# Why not just use the lognormal?
def against(name, rival="lognormal"):
    sample = fl.datasets.load(name)
    ours, theirs = fl.fit(sample), fl.fit_rival(sample, rival)
    ratios = [theirs.distribution().ppf(p) / ours.distribution.quantile(p) for p in (0.1, 0.001)]
    return sample.n, ours.alpha, theirs.loglik - ours.loglik, *ratios


quoted("psi | 101 | 0.17 | 0.15 | 1.00 | 1.00 |", *against("coupons_31kpsi"))
quoted("Mice | 10 | 0.18 | −0.01 | 1.00 | 0.99 |", *against("mice"))
quoted("parts) | 10 | 0.28 | 0.04 | 1.00 | 0.98 |", *against("sustainers"))
quoted("psi | 101 | 0.31 | 0.78 | 1.01 | 0.99 |", *against("coupons_21kpsi"))
quoted("controls | 96 | 0.77 | 0.33 | 1.03 | 0.84 |", *against("locomotives"))
quoted("Ozone | 116 | 0.98 | 5.21 | 1.18 | 0.85 |", *against("ozone"))
given("Coupons at 31,000", "Coupons at 21,000", "ratio for the 0.001", "puts the 0.001")
quoted("quantile 16% lower", 1 - against("locomotives")[-1])
weibull = against("locomotives", "weibull")
holds("fits the controls equally well", abs(weibull[2]) < 1)
quoted("quantile 58% lower", 1 - weibull[-1])
