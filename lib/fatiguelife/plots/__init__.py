"""Plots of a fitted model, and of the results of a simulation study.

Each function draws on the Matplotlib `Axes` given as `ax`, or on a new figure, and returns the
`Axes`.
"""

from typing import TYPE_CHECKING

from fatiguelife import _lazy

if TYPE_CHECKING:
    from fatiguelife.plots._checks import pp, probability, qq, residuals
    from fatiguelife.plots._curves import hazard, profile, survival
    from fatiguelife.plots._performance import performance
else:
    __getattr__, __dir__ = _lazy.attach(__name__)

__all__ = ["hazard", "performance", "pp", "probability", "profile", "qq", "residuals", "survival"]
