"""The figures that chapter 8's solutions quote. This runs after them, and sees their variables."""

# Exercise 8.1
quoted("which is 3.30", ceiling)
holds("and the ratio falls", (np.diff([*ratios, ceiling]) > 0).all())

# Exercise 8.2
quoted("That is 38 brackets", needed[0])
quoted("at least 0.96, which takes 74", 1 - ALLOWED, needed[1])

# Exercise 8.3
quoted("bounds are 3.0% and 4.9%", *most["inspected"])
quoted("found gives 2.6% and 4.8%", *most["dated when found"])
given("the margin at 3,000 hours")

# Exercise 8.4
slopes = models["Birnbaum–Saunders"].coef["x"], line.coef.iloc[1]
quoted("The slope is 10.5, against 10.1", *slopes)
estimates, own = [one.estimate for one in b10_lives.values()], b10_lives["Birnbaum–Saunders"]
quoted("run from 22,000 to 23,000 hours", min(estimates), max(estimates))
quoted("interval, 11,000 to 58,000 hours", own.low, own.high)

# Exercise 8.5
quoted("are 4.6% with a finite estimate, 2.1% without, and 4.0% over all", *rates.values())
overall, counted = rates["all with a failure"], kinds["all with a failure"].sum()
quoted("error of 0.4 percentage points", 100 * np.sqrt(overall * (1 - overall) / counted))
holds("None is above the nominal", max(rates.values()) < 0.05)
given("look good at 3,000 hours")
