"""The numbers that this study's page quotes. This runs after the page, and sees its variables."""

mean = sizes.groupby(["n", "tested", "method"]).estimate.mean()
quoted("from 10,000 complete samples", sizes.replications.min())
quoted("three sample sizes (10, 25 and 50)", *sizes.n.unique())
holds("and four shapes", sizes.alpha.nunique() == 4)
error = (mean[10] - 0.05).abs().unstack()
holds(
    "remove most of the error",
    (error[["cox_reid", "barndorff_nielsen"]].max(axis=1) < error.lr / 2).all(),
)
quoted("hypothesis in 7.8% of samples", mean[10, "alpha", "lr"])
quoted(
    "5.4% with Cox and Reid's adjustment, 5.3% with Barndorff-Nielsen's and 5.2%",
    *mean[10, "alpha"][["cox_reid", "barndorff_nielsen", "bartlett"]],
)
quoted("between 4.9% and 5.5%", mean[50].min(), mean[50].max())
holds("The likelihood ratio test rejects too often", (mean[:, :, "lr"] > 0.05).all())
holds(
    "are close to the nominal level",
    sizes.query("method != 'lr'").estimate.between(0.04, 0.06).all(),
)
