"""The figures that the book's front page quotes."""

given("You need Python 3.11")
holds("Most of the papers' conclusions hold", (claims.verdict == "holds").mean() > 0.5)
quoted("In 42 simulated designs with 10 to 50 parts", designs(life_tests), *span(life_tests.n))
quoted("in up to 18% of samples", worst(life_tests, "B10", "transformed_wald", "too high"))
quoted("interval in up to 7.9%", worst(life_tests, "B10", "profile", "too high"))
quoted("in at most 3.1%", worst(life_tests, "B10", "calibrated", "too high"))
quoted("too low in up to 4.3% of samples", benchmark("The upper bound on the median")[-1])
quoted("prediction interval in up to 9.7%", benchmark("A future lifetime is above")[-1])
quoted("too high in 8.3% of the samples", among_fleets_with_no_estimate)
