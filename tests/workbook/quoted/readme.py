"""The figures that README.md quotes."""

given("With Python 3.11")

mouse = ledger.set_index("id").loc["lemonte_ferrari2011-s5-002"]
quoted("print p = 0.1845", mouse.printed)
holds("only by leaving out the three survivors", "seven deaths" in mouse.variant)
quoted("With all ten mice, p = 0.009", mouse.computed)
size = ledger.set_index("id").loc["cysneiros2008-t2-032"]
quoted("9.4% of the time in one design", size.printed / 100)
quoted("the rate is 5.2%", size.computed / 100)
vasicek = ledger.query("paper == 'darijani2019' and location == 'Table 6'")
vasicek = vasicek[vasicek.quantity.str.contains(r"(?=.*W\(2\))(?=.*vasicek)")].iloc[0]
holds("Weibull samples of size 25", "n=25" in vasicek.quantity)
quoted("a power of 100%", vasicek.printed)
quoted("we find 29%", vasicek.computed)
holds("Most of the papers' conclusions hold", (claims.verdict == "holds").mean() > 0.5)

kinds = ledger.verdict.mask(ledger.impossible.notna(), "impossible")
counts = pd.crosstab(kinds, ledger.paper)
counts = counts[["cysneiros2008", "lemonte_ferrari2011", "desmond2013", "darijani2019"]]
holds("one of five verdicts", len(counts) == 5)
quoted("simulation error | 593 | 938 | 214 | 32 |", *counts.loc["reproduced"])
quoted("with the mice | 103 | 10 | 14 | 593 |", *counts.loc["explained"])
quoted("in the paper | 0 | 0 | 5 | 33 |", *counts.loc["impossible"])
quoted("know why | 16 | 1 | 86 | 95 |", *counts.loc["differs"])
quoted("recompute it | 1 | 0 | 0 | 0 |", *counts.loc["not_checkable"])
planted = controls.query("subject == 'a simulated number' and error_percent == 10")
holds("detected only three in ten", round(planted.rate.item(), 1) == 0.3)
desmond = ledger.query("paper == 'desmond2013' and verdict == 'reproduced'")
quoted(
    'Of the 214 numbers marked "Reproduced" for Desmond et al., 199 are',
    len(desmond),
    desmond.column_verdict.isin(["explained", "differs"]).sum(),
)

METHODS = ["calibrated", "profile", "transformed_wald"]
quoted(
    "Life tests of 10 to 50 units (42 designs) | 3.1% | 7.9% | 18% |",
    *span(life_tests.n),
    designs(life_tests),
    *(worst(life_tests, "B10", method, "too high") for method in METHODS),
)
quoted(
    "3 to 20 failures expected among 100 to 10,000 units (56 designs) | 3.1% | 4.5% | 9.0% |",
    *span(field.expected),
    *span(field.n),
    designs(field),
    *(worst(field, "B10", method, "too high") for method in METHODS),
)
holds(
    "usually a little wider than the others",
    all(
        1 < width(study, "calibrated") / width(study, method) < 1.25
        for study in (life_tests, field)
        for method in METHODS[1:]
    ),
)
quoted(
    "typically 1.9 times its lower, against 1.8 for the profile likelihood and 1.7 for Wald",
    *(width(life_tests, method) for method in METHODS),
)

quoted("up to 4.3% of samples", benchmark("The upper bound on the median")[-1])
quoted("prediction interval in up to 9.7%", benchmark("A future lifetime is above")[-1])
quoted("in 8.3% of such samples", among_fleets_with_no_estimate)
holds(
    "1 of 1,000 random data sets",
    "makes 1,000 data sets" in benchmarks and "for one data set" in benchmarks,
)
quoted("`fatiguelife audit 0.1845`", mouse.printed)
