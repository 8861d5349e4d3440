"""The numbers that this study's page quotes. This runs after the page, and sees its variables."""

main = results.query("treatment == 'main'").pivot(
    index=["alpha", "censored", "n"], columns=["parameter", "method"], values="estimate"
)
quoted("45 designs, with 20 to 100 units", len(main), results.n.min(), results.n.max())
quoted(
    "20% to 60% are censored, and 10,000 samples",
    results.censored.min() / 100,
    results.censored.max() / 100,
    results.replications.min(),
)
holds("is the steadiest", main["beta"][MAIN["method"]].std().idxmin() == "profile")
quoted(
    "93.9%, against 92.1% for the Wald interval on the log scale and 92.8%",
    *main["beta"][["profile", "wald", "bootstrap"]].min(),
)
holds("fall short in every design", (main["alpha"] < 0.95).all(axis=None))
quoted("falls to 87.4%", main["alpha", "wald"].min())
quoted("and to 90.1%", main["alpha", "bootstrap"].min())
