"""The figures that chapter 3's solutions quote. This runs after them, and sees their variables."""

# Exercise 3.1
nine, shrinkage = unrestricted_fit(first_nine, 10)[0], 1 - (1 + 2.5 / 10) / 10
quoted(r"is 0.875, so $\bar\alpha = 0.224$", shrinkage, nine / shrinkage)
quoted("from 0.196 to 0.224", nine, nine / shrinkage)

# Exercise 3.2
quoted("are 8.53 and 16.61, in place of 11.73", for_log, for_square, shape["gradient"])

# Exercise 3.3
quoted("0.81% below and 3.33% above, or 4.14% in all", *tails, sum(tails))
quoted("The mean of $G$ is 0.9754", means[0])
holds(r"and so is the mean of $\rho$", np.isclose(means[0], means[1]))
quoted("the mean of $G$ is 1.0000", means[2])

# Exercise 3.4
quoted("$LR = 2.60$ and $G = 2.52$", joint_lr, terms.sum())
quoted("of 0.27 and 0.28", *joint_p)
quoted("is $-0.03$ and that for the median is 2.55", *terms)

# Exercise 3.5
seven = fl.fit(deaths)
quoted("are 0.114 to 0.360", *intervals["lr"])
quoted("0.122 to 0.546", *intervals["gradient"])
quoted("0.132 to 0.623", *intervals["adjusted_gradient"])
quoted("the seven deaths, 0.137", seven.alpha)
holds("All three contain", all(0.1 < low < seven.alpha < high for low, high in intervals.values()))

# Exercise 3.6
given("We use 20,000 samples")
holds("agree to within half a point", (np.ptp(fair.to_numpy()[:, 2:], axis=0) < 0.5).all())
