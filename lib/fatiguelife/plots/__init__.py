"""Plots of a fit. Each function takes a Matplotlib `Axes`, or makes one, and returns it."""

from fatiguelife.plots._checks import pp, probability, qq, residuals
from fatiguelife.plots._curves import hazard, profile, survival

__all__ = ["hazard", "pp", "probability", "profile", "qq", "residuals", "survival"]
