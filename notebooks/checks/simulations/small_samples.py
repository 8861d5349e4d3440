"""The numbers that this study's page quotes. This runs after the page, and sees its variables."""

methods = results.groupby("measure").method.nunique()
holds(
    "six estimators, nine 95% confidence intervals and three",
    methods[["relative bias", "too low", "size"]].tolist() == [6, 9, 3],
)
quoted(
    "5,000 samples for each of three sample sizes (10, 20 and 50)",
    results.replications.min(),
    *results.n.unique(),
)
holds("and four shapes", results.alpha.nunique() == 4)
mean = (
    results.query("n == 10 and parameter == 'alpha'").groupby(["measure", "method"]).estimate.mean()
)
quoted(
    "8.5% too low, and Cox and Snell's correction reduces that to 1.0%",
    *-mean["relative bias"][["ml", "cox_snell"]],
)
quoted("from 8.1% to 5.5%", *mean["size"][["lr", "bartlett"]])
quoted(
    "7.2% for the profile likelihood, 11% for the Wald interval on the log scale and 21%",
    *mean["too low"][["profile", "transformed_wald", "bootstrap"]],
)
quoted(
    "2.8% for the bootstrap-t interval and 2.6%", *mean["too low"][["bootstrap_t", "calibrated"]]
)
