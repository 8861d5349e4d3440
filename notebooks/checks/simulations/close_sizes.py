"""The numbers that this study's page quotes. This runs after the page, and sees its variables."""

given("ranked with 10,000 replications")
quoted("sample sizes, 10 and 25,", *results.n.unique())
holds("four shapes", results.alpha.nunique() == 4)
quoted("250,000 complete samples", results.replications.min())
errors = sizes.assign(error=100 * (sizes.estimate - 0.05).abs()).pivot_table(
    "error", ["tested", "n"], "method"
)
holds("the most accurate on average", (errors.idxmin(axis=1) == "bartlett").all())
small = errors.loc[TESTED["alpha"], 10]
quoted("by 0.17 percentage points", small.bartlett)
quoted(
    "0.32 for Cox and Reid's adjustment, 0.41 for Barndorff-Nielsen's and 2.79",
    *small[["cox_reid", "barndorff_nielsen", "lr"]],
)
quoted("at least 5.7%", sizes.query("method == 'lr'").estimate.min())
