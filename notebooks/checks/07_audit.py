"""The figures that chapter 7 quotes. This runs after the chapter, and sees its variables."""

by_id = ledger.set_index("id")
claims = pd.read_csv(notebook.root() / "reports/claims.csv").set_index("id")
controls = pd.read_csv(notebook.root() / "reports/controls/error_rates.csv")
mouse_rows = notebook.verdicts("lemonte_ferrari2011").rows(data="mice")
mouse_lr = mouse_rows.query("method == 'lr' and quantity == 'statistic'").set_index("tested")

# An exact number
quoted("statistic of 1.7607, and so", float(mouse_lr.printed["alpha"]))
quoted("$u = 0.0001$", last_digit("1.7607"))
given('The strings "0.10"', "a test of $\\alpha = 0.21$")
holds("reproduced to every digit", f"{exact['2.1646']:.4f}" == "2.1646")
quoted("we get 6.9123", exact["1.7607"])

# A simulated number
quoted("print 11.53%", float(entry.printed) / 100)
given("estimated from 10,000 simulated samples")
holds("by far more than a unit of the last digit", np.ptp(runs) > 0.002)
quoted("are 0.6 standard errors apart", abs(d_entry))
holds("Monte Carlo standard error, holds $s$", np.isclose(s, entry.mcse, rtol=1e-3))

# Many numbers at once
quoted("has 360 numbers. We should expect about 18", N, 0.05 * N)
holds("Some lie beyond the dotted lines", (np.abs(d_table) > 1.96).any())
holds("Neighbouring entries tend to move together", d_table.autocorr() > 0.4)
holds("so every number is reproduced", set(table_1.verdict) == {"reproduced"})
quoted(
    "critical value is 4.2, and the first entry has a tolerance of 1.9",
    critical_value(N),
    entry.tolerance,
)
holds(
    "A printed 10.00%, the test's nominal level, would have been reproduced",
    entry.computed - 10 < entry.tolerance,
)

holds(
    "Protection from false alarms",
    np.isclose(tolerance(entry.printed, s, N), entry.tolerance, rtol=1e-3),
)

# A column as a whole
quoted("in 45 designs", len(wald))
holds("follows the line", column_test(lr_column)[2] > 0.01)
inside = wald[wald.verdict == "reproduced"]
d_inside = (inside.printed.astype(float) - inside.computed) / inside.mcse
holds("even among the cells that are within their tolerances", d_inside.std() > 1.4)
quoted("41 of the 45 coverages", len(inside), len(wald))
holds("there is no shift", abs(shift) < 1)
quoted("is 28 on 5 degrees of freedom", scatter, wald.n.nunique())
holds("and the column fails", whole.verdict == "differs")

# The five classes of verdict
quoted("sustainers' statistic, 2.1646", exact["2.1646"])
quoted("coverages of 0.9490 and 0.8839", *contradictory.loc[0.5, 100, 60])
unexplained = by_id.loc["lemonte_ferrari2011-s4-026"]
quoted(
    "print 16.73% for the size of a Wald test, where we find 14.9%",
    float(unexplained.printed) / 100,
    float(unexplained.computed) / 100,
)
holds("we cannot prove it wrong", (unexplained.verdict, unexplained.impossible) == ("differs", ""))
holds(
    "quote a value from one of their figures",
    by_id.verdict["cysneiros2008-s5-014"] == "not_checkable",
)

# Trying a changed method
holds(
    "gives the printed number to every digit", f"{changed['censored mice omitted']:.4f}" == "1.7607"
)
quoted("in 99% of searches, and even three such numbers are matched in 15%", *lucky[:2])
quoted("in only 0.4%", lucky[2])
quoted("also prints 1.3710", float(mouse_lr.printed["beta"]))
holds("The prediction is right to every digit", f"{second[1]:.4f}" == mouse_lr.printed["beta"])

# Proving a number impossible
given("a separate set of 10,000 samples")
quoted("Of the 45 pairs, these 5", len(pairs), len(contradictory))
holds("marks only the signed-root coverage of each pair", len(contradictory) == in_ledger)
quoted("is 16.8 standard errors apart", apart.max())
profile = coverages.query("method == 'PLR'").set_index(["alpha", "n", "censored"])
holds(
    "the likelihood ratio coverage agrees with ours",
    set(profile.verdict[contradictory.index]) == {"reproduced"},
)

# How far the verdicts can be trusted
holds("nearly always detected in an exact number", detected["exact", 0.1] > 0.95)
holds("about three times in ten", round(10 * detected["simulated", 0.1]) == 3)
by_column = controls[controls.subject.str.contains("own test") & (controls.error_percent == 10)]
quoted("in 78% of trials", by_column.rate.item())
flagged = controls[controls.control == "flagged"].set_index("subject").rate
quoted("flags about 2% of correct tables", flagged.filter(like="any cell").mean())
holds("flagged none in these trials", flagged.filter(like="column").max() == 0)

# How a claim is judged
quoted("exceeds 2.58 standard errors", critical_value(1))
quoted("mean sizes are 6.35% and 4.32%", mean_sizes["lr"], mean_sizes["gradient"])
holds("so the claim holds", claims.verdict["lemonte_ferrari2011-liberal"] == "holds")
quoted("$p = 0.009$", stats.chi2.sf(exact["1.7607"], 1))
holds(
    "the gradient test also rejects", fl.fit(mice).test(alpha=0.1, method="gradient").pvalue < 0.01
)
holds(
    "The claim fails, but no reader", claims.shortfall["cysneiros2008-sustainers-median"] == "minor"
)

# What the audit found
quoted("to 2,734 numbers", len(ledger))
shares = counts.div(ledger.paper.value_counts(), axis=0)
holds("Nearly all the numbers of Lemonte", shares.loc["lemonte_ferrari2011"].iloc[0] > 0.95)
holds("reproduced only with a changed method", shares.loc["darijani2019"].iloc[2] > 0.5)
quoted("199 of their 214", *counts.loc["desmond2013"].iloc[[1, 0]])
quoted(
    "Of 52 claims, 29 hold, 11 hold in part, 8 fail and 4 cannot",
    len(claims),
    *claims.verdict.value_counts()[["holds", "holds in part", "fails", "cannot be judged"]],
)
quoted("Only 11 of the 19 that", sum(claims.shortfall == "material"), claims.shortfall.count())

# Exercises
wald_size = notebook.verdicts("lemonte_ferrari2011").rows(id=unexplained.name).iloc[0]
quoted("as 16.73%", float(wald_size.printed) / 100)
quoted("give 14.87%. That section has 29", wald_size.computed / 100, wald_size.comparisons)
given("from 10,000 samples. Our 10,000 samples")
given("makes it 6%", "each draw 10,000 samples. Simulate 20,000")
given("Ours are all 5.0%, the paper's are all 5.5%", "standard error of 0.3 percentage points")
quoted(
    "of 0.1845 and a gradient statistic of 2.3152", *mouse_rows.printed.iloc[[1, 2]].astype(float)
)
given("0.85/\\sqrt n)")
quoted("to 116 ozone readings", fl.datasets.load("ozone").n)
quoted("= 0.375$", float(by_id.printed["darijani2019-t10-008"]))
quoted("= 0.126$", float(by_id.printed["darijani2019-t10-007"]))
