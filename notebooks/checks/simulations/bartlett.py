"""The numbers that this study's page quotes. This runs after the page, and sees its variables."""

excess = results.estimate - [
    fl.bartlett_constant(row.alpha, row.parameter) for row in results.itertuples()
]
holds("at six shapes", results.alpha.nunique() == 6)
quoted("250,000 complete samples of size 20 or 80", results.replications.min(), *results.n.unique())
gaps = (excess / results.mcse)[results.n == 80].abs()
quoted("all 12 estimates are within 1.8 Monte", len(gaps), np.ceil(10 * gaps.max()) / 10)
holds("The simulation agrees with the formulas", gaps.max() < 3)
quoted("by 0.11 on average", excess[results.n == 20].mean())
