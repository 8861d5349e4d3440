"""The figures that chapter 1's solutions quote. This runs after them, and sees their variables."""

# Exercise 1.1
quoted("gets 0.018 to 0.360", *unswapped)
quoted("is 0.205 to 0.544", *normal_theory)

# Exercise 1.3
quoted(r"at most 0.89, near $\alpha = 2.4$", coefficient.max(), candidates[coefficient.argmax()])

# Exercise 1.4
quoted("0.3320 for ten observations and 0.3333", *excess)

# Exercise 1.5
quoted("is 0.187 to 0.499", *ends)

# Exercise 1.6
quoted("size 10.9% and the corrected test 5.9%", *shares[:2])
quoted("errors of 0.16 and 0.12", *(100 * mcse[:2]))
quoted("in 5.6% of samples with the estimate too low, and in only 0.3%", *shares[2:])
