"""Samples of lifetimes, nonparametric estimates, and the checks on what users pass in."""
