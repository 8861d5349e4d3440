"""The numbers that this study's page quotes. This runs after the page, and sees its variables."""

quoted("200 independent copies", results["copy"].nunique())
quoted("paper's 10,000 replications", results.replications.min())
holds(
    "three sample sizes, four shapes and four nominal levels",
    results[["n", "alpha", "level"]].nunique().tolist() == [3, 4, 4],
)
entries = results.groupby(["numbers", "n", "alpha", "level"])
quoted("averages 1.01", (entries.estimate.std() / entries.mcse.mean()).mean())
nearest = correlations.query("alpha == 0.5").set_index("numbers").estimate
quoted("0.94 or more", nearest["reused"].min())
holds("within 0.05 of zero", nearest["new"].abs().max() < 0.05)
holds(
    "tends to be high at the others",
    (correlations.query("numbers == 'reused'").estimate > 0.2).all(),
)
