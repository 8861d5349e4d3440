"""The numbers that this study's page quotes. This runs after the page, and sees its variables."""

covered = results.query("measure == 'coverage'").pivot(
    index=["alpha", "censored", "n"], columns="method", values="estimate"
)
quoted("45 designs, with 20 to 100 units", len(covered), results.n.min(), results.n.max())
quoted("and 10,000 samples", results.replications.min())
holds("brings the coverage closer", (covered - 0.95).abs().mean().idxmax() == "signed_root")
quoted(
    "94.7% for $r$, 95.0% for Skovgaard's $r^*$ and 95.1%",
    *covered[["signed_root", "skovgaard", "severini"]].mean(),
)
quoted("is 93.9% for", covered.signed_root.min())
quoted("and 94.6% for", covered.skovgaard.min())
quoted("94.6% for either", covered.severini.min())
