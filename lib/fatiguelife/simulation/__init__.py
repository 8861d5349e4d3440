"""Monte Carlo studies that are repeatable, parallel and resumable."""

from fatiguelife.simulation._cells import grid
from fatiguelife.simulation._samples import draw, exceeds
from fatiguelife.simulation._study import run

__all__ = ["draw", "exceeds", "grid", "run"]
