"""The numbers that this study's page quotes. This runs after the page, and sees its variables."""

main = sizes.query("alpha <= 1")
quoted("with 10,000 samples", results.replications.min())
quoted("20 or 40 units, up to 50% of", *main.n.unique(), main.censored.max() / 100)
holds("five shapes", main.alpha.nunique() == 5)
quoted("from 0.1 to 1.", main.alpha.min(), main.alpha.max())
errors = (main.estimate - 0.05).abs().groupby([main.tested, main.method]).mean().unstack()
holds(
    "they do, on average",
    (
        errors[["gradient", "adjusted_gradient"]].max(axis=1)
        < errors[["lr", "wald", "score"]].min(axis=1)
    ).all(),
)
mean = main.pivot_table("estimate", "tested", "method")
quoted(
    "4.3% for the gradient test, 4.8% for the adjusted gradient test and 6.4%",
    *mean.loc[TESTED["alpha"], ["gradient", "adjusted_gradient", "lr"]],
)
quoted("4.5% for the gradient test and 6.1%", *mean.loc[TESTED["beta"], ["gradient", "lr"]])
liberal = mean[["wald", "score"]].to_numpy()
quoted("between 8.5% and 12.0%", liberal.min(), liberal.max())
