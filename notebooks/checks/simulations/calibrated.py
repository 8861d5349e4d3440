"""The numbers that this study's page quotes. This runs after the page, and sees its variables."""

b10 = results.query("quantity == 'B10'").pivot(
    index=["alpha", "scheme", "n", "censored"], columns=["outcome", "method"], values="estimate"
)
quoted(
    "42 designs with 10 to 50 units, and 10,000 samples",
    len(b10),
    results.n.min(),
    results.n.max(),
    results.replications.min(),
)
ours = b10[[(tail, "calibrated") for tail in TAILS]].to_numpy()
quoted("between 2.1% and 3.1% in both tails", ours.min(), ours.max())
quoted(
    "7.9% for the profile likelihood, 18% for the Wald interval on the log scale and 22%",
    *b10["too high"][INTERVALS[1:]].max(),
)
quoted(
    "1.9 times its lower, against 1.8 for the profile likelihood and 1.7",
    *b10["width"][INTERVALS[:3]].median(),
)
shown = b10["too high"].loc[0.5]
holds(
    "are too high more often than the calibrated",
    (shown[INTERVALS[1:]].min(axis=1) > shown.calibrated).all(),
)
