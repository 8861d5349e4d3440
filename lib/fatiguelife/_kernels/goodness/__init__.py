"""Goodness-of-fit statistics, and the fits of the generalised families."""
