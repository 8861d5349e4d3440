"""The numbers that this study's page quotes. This runs after the page, and sees its variables."""

ours = results.query("table == 'corrected'")
quoted(
    "10,000 complete samples for each of 9 sample sizes from 10 to 100",
    ours.replications.min(),
    ours.n.nunique(),
    ours.n.min(),
    ours.n.max(),
)
quoted(
    "14 shapes from 0.1 to 30, and compute 12",
    ours.alpha.nunique(),
    ours.alpha.min(),
    ours.alpha.max(),
    ours.statistic.nunique(),
)
fifty = ours.query("n == 50").pivot(index="alpha", columns="statistic", values="estimate")
quoted("rises from 0.75 to 1.92", *fifty.ad.iloc[[0, -1]])
quoted("from 0.60 to 0.75", fifty.ad_modified.min(), fifty.ad_modified.max())
quoted("between 0.799 and 0.808", fifty.vasicek.min(), fifty.vasicek.max())
