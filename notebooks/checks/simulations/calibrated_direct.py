"""The numbers that this study's page quotes. This runs after the page, and sees its variables."""

counts = (
    results.eval("used = replications - failed")
    .eval("events = estimate * used")
    .groupby("outcome")[["used", "events"]]
    .sum()
)
quoted("50 samples for each", results.replications.min())
holds("four designs", results.groupby(["scheme", "alpha"]).ngroups == 4)
quoted("20 units of which 60% are", *results.n.unique(), *results.censored.unique() / 100)
holds("The interval and the test agreed", counts.events["disagrees"] == 0)
quoted("all 597 comparisons", counts.used["disagrees"])
quoted("in 4.9% of them", counts.events["missed"] / counts.used["missed"])
