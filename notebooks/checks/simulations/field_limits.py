"""The numbers that this study's page quotes. This runs after the page, and sees its variables."""

rates = results.pivot(
    index=["design", "n", "expected", "alpha"],
    columns=["method", "outcome", "quantity"],
    values="estimate",
).sort_index(axis=1)
quoted(
    "56 designs, with 3 to 20 failures expected",
    len(rates),
    results.expected.min(),
    results.expected.max(),
)
quoted(
    "among 100 to 10,000 units, and 10,000 samples",
    results.n.min(),
    results.n.max(),
    results.replications.min(),
)
ours = rates["calibrated"][["too high", "too low"]].to_numpy()
quoted("exceeds 3.3%", ours.max())
holds("some are far below", ours.min() < 0.005)
quoted("up to 4.5% of samples", rates["profile", "too high", "B10"].max())
quoted("and 11% for the reliability", rates["profile", "too high", "reliability"].max())
quoted("rates are 9.0% and 3.3%", *rates["transformed_wald", "too high"][QUANTITIES].max())
quoted("on average 30% of", rates["ml", "none", "estimate"].mean())
given(
    "among 1,000 units",
    "1, 2, 3.5 and 5",
    "1, 1.5, 2, 2.5, 3 | 3, 3.5, 4, 4.5, 5",
    "an age of 3.75",
)
