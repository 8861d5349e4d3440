"""The figures that chapter 8's solutions quote. This runs after them, and sees their variables."""

# Given: 1,000; 10,000
quoted("which is 3.30", ceiling)
holds("and the ratio falls", (np.diff([*ratios, ceiling]) > 0).all())

quoted("That is 38 brackets", needed[0])
quoted("be 0.96, which takes 74", 1 - ALLOWED, needed[1])

quoted("the bounds are 3.0% and 4.9%", *most["inspected"])
quoted("found gives 2.6% and 4.8%", *most["dated when found"])

slopes = models["Birnbaum–Saunders"].coef["x"], line.coef.iloc[1]
quoted("The slope is 10.5, against 10.1", *slopes)
estimates, own = [one.estimate for one in lasts.values()], lasts["Birnbaum–Saunders"]
quoted("run from 22,000 to 23,000 hours", min(estimates), max(estimates))
quoted("interval, 11,000 to 58,000 hours", own.low, own.high)

quoted("are 0.0% with an estimate, 8.3% without, and 2.0% over all", *rates.values())
quoted("error of 0.3 points", 100 * np.sqrt(rates["all"] * (1 - rates["all"]) / too_high.size))
holds("so they hold the misses", rates["with"] < 0.002)
