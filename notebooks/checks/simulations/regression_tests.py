"""The numbers that this study's page quotes. This runs after the page, and sees its variables."""

spans = results.groupby("method").estimate.agg(["min", "max"])
quoted("with 6 or 10 units", *sorted(results.units.unique()))
holds("two shapes and two true", results.alpha.nunique() == results.tested.nunique() == 2)
quoted("to 4,000 samples", results.replications.min())
quoted("sizes of 4.1% to 5.8%", *spans.loc["calibrated"])
quoted("gradient test 4.8% to 6.5%", *spans.loc["gradient"])
holds("The other two tend to reject too often", (spans.loc[["lr", "wald"], "min"] > 0.05).all())
quoted("has 5.5% to 7.5%", *spans.loc["lr"])
quoted("Wald test 5.5% to 7.8%", *spans.loc["wald"])
