"""The figures that chapter 4's solutions quote. This runs after them, and sees their variables."""

quoted("0.87 eV (profile interval 0.69 to 1.09)", *energy)
quoted("3.26 (profile interval 2.56 to 4.40)", *factor)
quoted("2.44 to 4.08 if formed on the factor, and 2.54 to 4.19", *direct, *carried)

quoted(
    "24,800 hours (profile interval 9,300 to 66,900)", fallen.estimate, fallen.low, fallen.high
)

quoted("the correlation is 0.67", correlation)
holds("negative at each", max(cross) < 0 and np.argmax(cross) == 3)

quoted("are 0.335, 0.272 and 0.305", *planned)
holds("Running the coolest group longer helps more", np.argmin(planned) == 1)

quoted(
    "0.783 to 0.902, and the profile interval 0.776 to 0.895", *found["wald"], *found["profile"]
)

quoted(
    "above in 0.8% of tests and below in 6.2%; the profile interval, in 2.8% and 3.4%",
    above[0],
    below[0],
    above[1],
    below[1],
)
quoted("error of 0.7 points", 100 * np.sqrt(0.025 * 0.975 / 500))
