"""The figures that chapter 4's solutions quote. This runs after them, and sees their variables."""

# Exercise 4.1
quoted("0.87 eV (profile interval 0.69 to 1.09)", *energy)
quoted("3.26 (profile interval 2.56 to 4.40)", *factor)
quoted("2.44 to 4.08 on the natural scale, and 2.54 to 4.19", *natural, *logged)
holds("the log scale brings it closer", all(abs(logged - factor[1:]) < abs(natural - factor[1:])))

# Exercise 4.2
quoted("24,800 hours (profile interval 9,300 to 66,900)", fallen.estimate, fallen.low, fallen.high)

# Exercise 4.3
quoted("the correlation is 0.67", correlation)
holds("negative at each", max(cross) < 0 and np.argmax(cross) == 3)

# Exercise 4.4
quoted("are 0.335, 0.272 and 0.305", *planned)
holds("Running the coolest group longer helps more", np.argmin(planned) == 1)

# Exercise 4.5
quoted("0.783 to 0.902 on the natural scale and 0.775 to 0.894", *wald_natural, *wald_normal_score)
quoted("The profile interval is 0.776 to 0.895", *by_profile)
holds("The last two are nearly the same", np.allclose(wald_normal_score, by_profile, atol=0.002))

# Exercise 4.6
quoted("in 0.8% of samples and below it in 6.2%", above[0], below[0])
quoted("the rates are 2.8% and 3.4%", above[1], below[1])
quoted("error of 0.7 percentage points", 100 * np.sqrt(0.025 * 0.975 / 500))
