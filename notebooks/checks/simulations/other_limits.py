"""The numbers that this study's page quotes. This runs after the page, and sees its variables."""

found = results.pivot(
    index=["test", "n", "alpha"], columns=["method", "outcome"], values="estimate"
)
regression, inspections = found.loc["accelerated"], found.loc["inspected"]
quoted("tests of 24 or 40 units", *regression.index.unique("n"))
quoted("tests of 20 or 50 units", *inspections.index.unique("n"))
holds("the six designs", len(found) == 6)
quoted("has 2,000 samples", results.replications.min())
ours, wald = found["calibrated"][TAILS].to_numpy(), regression["transformed_wald"][TAILS].to_numpy()
quoted("rates of 1.8% to 3.0%", ours.min(), ours.max())
quoted("rates of 2.0% to 3.2%", wald.min(), wald.max())
holds(
    "and is narrower",
    (regression["transformed_wald", "width"] < regression["calibrated", "width"]).all(),
)
quoted("up to 7.3% of samples", inspections["transformed_wald", "too high"].max())
quoted("up to 3.6%", inspections["profile", "too high"].max())
given("by which 80% fail")
