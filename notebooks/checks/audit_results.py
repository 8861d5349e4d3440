"""The figures that the audit's results quote. This runs after them, and sees their variables."""

from scipy import special

# Introduction
quoted("2,734 numbers from 4 of the papers", len(ledger), ledger.paper.nunique())
quoted("52 claims from all 5", len(claims), claims.paper.nunique())
holds("Most of the claims hold", (claims.verdict == "holds").mean() > 0.5)

# The numbers
desmond = ledger.paper == "desmond2013"
quoted("199 of their 214", sum(in_failed_column & desmond), sum(reproduced & desmond))
moments = ledger.quantity.str.contains("asymmetry|kurtosis")
quoted("74 repeat a result", (ledger.duplicated(["paper", "quantity"]) & ~moments).sum())

# The claims
quoted("exceeds 2.58 Monte Carlo standard errors", special.ndtri(1 - 0.01 / 2))

# How far the verdicts can be trusted
tenth = controls.query("subject == 'a simulated number' and error_percent == 10")
holds("usually goes undetected", tenth.rate.item() < 0.5)
simulated = ledger[reproduced & (ledger.mcse != "")]
quoted("1,591 of the 1,777 reproduced", len(simulated), reproduced.sum())
width = (simulated.tolerance.astype(float) / simulated.printed.astype(float).abs()).median()
quoted("median tolerance is 17%", width)
quoted("only 27 columns", controls[controls.subject.str.contains("column, by")].trials.max() / 2)
nominal = controls[controls.subject.str.contains("nominal level in place")]
holds("usually cannot tell one from the other", nominal.rate.item() > 0.5)
flagged = controls[controls.control == "flagged"].set_index("subject").rate
quoted("flags nearer 2%", flagged.filter(like="any cell").mean())
holds("well within its 1%", flagged.filter(like="column").max() < 0.005)
