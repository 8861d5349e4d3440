"""The numbers that this study's page quotes. This runs after the page, and sees its variables."""

quoted("apply 12 tests", powers.statistic.nunique())
quoted(
    "5,000 complete samples of size 25, 50 or 75", results.replications.min(), *results.n.unique()
)
quoted("the 16 alternatives", powers.alternative.nunique())
null = results[
    results.alternative.str.startswith("BS") & results.reading.isin(["corrected", "bootstrap"])
]
holds("five Birnbaum–Saunders shapes", null.alternative.nunique() == 5)
quoted("between 4.2% and 6.0%", null.estimate.min(), null.estimate.max())
fifty = powers.query("n == 50").pivot(index="alternative", columns="statistic", values="estimate")
mean = fifty.mean()
holds("Meintanis's test has the highest", mean.idxmax() == "meintanis")
quoted("power, 62%, and the Anderson–Darling test has 60%", mean.meintanis, mean.ad)
holds(
    "The best entropy test is",
    mean[powers.dropna(subset="window").statistic.unique()].idxmax() == "alizadeh",
)
quoted("with 55%, while Vasicek's has 32%", mean.alizadeh, mean.vasicek)
quoted("a power above 26%", fifty.loc["LN(1)"].max())
