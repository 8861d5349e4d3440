"""The numbers that this study's page quotes. This runs after the page, and sees its variables."""

sizes, powers = results.query("family == 'BS'"), results.query("family == 'W'")
quoted(
    "10,000 samples for each design, with 40% of",
    results.replications.min(),
    *results.censored.unique() / 100,
)
quoted("samples of 20 or 50 units", *sizes.n.unique())
quoted("of 50 units, with a shape of 2", *powers.n.unique(), *powers["shape"].unique())
holds("accurate or conservative", (sizes.estimate < 0.05 + 2 * sizes.mcse).all())
holds(
    "most conservative under staggered",
    sizes.groupby("scheme").estimate.mean().idxmin() == "staggered",
)
quoted("from 2.0% to 5.4%", sizes.estimate.min(), sizes.estimate.max())
spans = powers.groupby("statistic").estimate.agg(["min", "max"])
quoted("32% to 44% for the Anderson–Darling", *spans.loc["ad"])
quoted("40% to 42% for Cramér", *spans.loc["cvm"])
quoted("24% to 36% for Kolmogorov", *spans.loc["ks"])
