"""Plots of a fitted model.

Each function draws on the Matplotlib `Axes` given as `ax`, or on a new figure, and returns the
`Axes`.
"""

from fatiguelife.plots._checks import pp, probability, qq, residuals
from fatiguelife.plots._curves import hazard, profile, survival

__all__ = ["hazard", "pp", "probability", "profile", "qq", "residuals", "survival"]
