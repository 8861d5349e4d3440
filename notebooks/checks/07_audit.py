"""The figures that chapter 7 quotes. This runs after the chapter, and sees its variables."""

quoted("2,734 numbers from 4 papers", len(ledger), len(PAPERS))
quoted("49 claims from 5", len(claims), claims.paper.nunique())

moments = ledger.quantity.str.contains("asymmetry|kurtosis")
quoted("74 repeat a result", (ledger.duplicated(["paper", "quantity"]) & ~moments).sum())

reproduced = ledger[ledger.verdict == "reproduced"]
simulated = reproduced[reproduced.mcse != ""]
quoted("1,591 of the 1,777 reproduced", len(simulated), len(reproduced))
width = np.median(simulated.tolerance.astype(float) / simulated.printed.astype(float).abs())
quoted("median tolerance is 17%", width)
quoted(
    "from 27 columns", controls[controls.subject.str.contains("column, by")].trials.max() / 2
)
tenth = controls.query("subject == 'a simulated number' and error_percent == 10")
holds("usually escapes", tenth.rate.item() < 0.5)

flagged = controls[controls.control == "flagged"].set_index("subject").rate
quoted("flags nearer 2%", flagged.filter(like="any cell").mean())
holds("well within its 1%", flagged.filter(like="column").max() < 0.005)

quoted("beyond 2.58 standard errors", special.ndtri(1 - 0.01 / 2))
