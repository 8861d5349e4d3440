"""Distributions with given parameters: densities, quantiles, moments and random values."""
