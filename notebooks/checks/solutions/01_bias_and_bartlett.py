"""The figures that chapter 1's solutions quote. This runs after them, and sees their variables."""

# Exercise 1.1
quoted("gets 0.018 to 0.360", *unswapped)
quoted("is 0.205 to 0.544", *normal_theory)
quoted("are $-3.31$ and $1.03$", q_5, q_95)
quoted("from 0.217 to 0.492", *ninety)

# Exercise 1.2
quoted("is 1.11 before the correction and 1.00 after", rates.mean(), 0.9 * rates.mean())

# Exercise 1.3
quoted(r"at most 0.89, near $\alpha = 2.4$", coefficient.max(), candidates[coefficient.argmax()])

# Exercise 1.4
quoted("0.3089 for two observations, 0.3320 for ten and 0.3333", *excess)

# Exercise 1.5
quoted("is 0.187 to 0.499", *ends)

# Exercise 1.6
quoted("size 10.9% and the corrected test 5.9%", *shares[:2])
quoted("errors of 0.16 and 0.12", *(100 * mcse[:2]))
quoted("in 5.6% of samples with the estimate too low, and in only 0.3%", *shares[2:])
