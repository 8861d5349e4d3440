"""The figures that chapter 7's solutions quote. This runs after them, and sees their variables."""

# Exercise 7.1
quoted("is 0.50 percentage points", wald_error)
quoted("of 1.86 points is 3.7 standard errors", 16.73 - 14.87, (16.73 - 14.87) / wald_error)
quoted("is 1.81 points", wald_tolerances[29])
quoted("would be 2.11 points", wald_tolerances[360])
holds("just fails to be reproduced", wald_verdicts == ["differs", "reproduced"])

# Exercise 7.2
quoted("in 24% of audits, and in 68%", *power)

# Exercise 7.3
quoted("each difference is 1.5 standard errors", d_cell)
quoted("a shift of 5.2", d_cell * np.sqrt(12))
holds("and the column fails", separate.verdict == "differs")
holds("and the column passes", common.verdict == "reproduced")

# Exercise 7.4
holds("Four numbers are reproduced", checked.verdict.str[0].sum() == "rrerred")
quoted("should be 0.063", checked.computed[2])
quoted("should be 0.141", checked.computed[5])
quoted("should be 147.9 hours", checked.computed[6])

# Exercise 7.5
holds(
    "gives neither number",
    all(
        abs(float(text) - value) > last_digit(text)
        for text, value in zip(predicted, stated, strict=True)
    ),
)
holds(
    "both are reproduced",
    all(abs(float(text) - value) <= last_digit(text) for text, value in predicted.items()),
)

# Exercise 7.6
quoted("at most 0.108", largest_cvm)
