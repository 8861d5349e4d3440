"""The audit of the numbers that a paper prints for one data set, with no code."""
