"""The figures that chapter 7's solutions quote. This runs after them, and sees their variables."""

quoted("a size of 11.53%", float(entry.printed) / 100)
quoted("give 11.8%. The table has 360", ours / 100, count)
quoted("is 0.46 percentage points", error)
quoted("is 4.2, so the tolerance is 1.9", multiple, float(entry.tolerance))
holds("so would 10.00% have been", ours - 10 < float(entry.tolerance))

quoted("caught in 24% of audits, and with a million samples of ours in 68%", *caught)
# Given: 6%

quoted("each gap is 1.5 standard errors", gap)
quoted("so it is 5.2 standard errors", gap * np.sqrt(12))
# Given: 5.0%; 5.5%

verdicts = checked.verdict.str[0].sum()
holds("Four numbers are reproduced", verdicts == "rrerred")
quoted("should be 0.063", checked.computed[2])
quoted("should be 0.141", checked.computed[5])
quoted("should be 147.9 hours", checked.computed[6])
# Given: 0.282; 212.0; 0.0040; 175.3; 113.9; 0.21; 0.071; 157.8

quoted("gives 6.9123", found["as stated"][0])
quoted("statistic of 1.7607", found["survivors left out"][0])
quoted("the paper's 1.3710", found["survivors left out"][1])

quoted("is 99% for the short number and 0.4% for", *lucky[:2])
quoted("succeeds 15% of the time", lucky[2])
