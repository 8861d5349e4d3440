"""What the plots share."""

from typing import TYPE_CHECKING

import numpy as np
from scipy import special

from fatiguelife._arrays import Integers
from fatiguelife._errors import DataError, MissingExtraError
from fatiguelife._fits.fit import Fit

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def axes_or_new(axes: "Axes | None") -> "Axes":
    if axes is not None:
        return axes
    try:
        import matplotlib.pyplot as plt
    except ImportError as error:
        raise MissingExtraError("plotting", "workbook") from error
    return plt.subplots(layout="constrained")[1]


def require(given: object, *kinds: type) -> None:
    if not isinstance(given, kinds):
        makers = {"Fit": "the result of fit()", "Regression": "the result of regress()"}
        wanted = " or ".join(makers.get(kind.__name__, f"a {kind.__name__}") for kind in kinds)
        hints = {
            "Regression": ": for a regression, use plots.residuals(model)",
            "RivalFit": ": for this fit, plot its distribution() over plots.survival(sample)",
            "Fit": ": for one sample, use plots.probability(fit)",
        }
        name = type(given).__name__
        raise DataError(f"this plot takes {wanted}, and was given a {name}{hints.get(name, '')}")


def thinned(size: int, most: int = 600) -> Integers:
    """Indices of the points worth drawing, which include all those in the tails."""
    if size <= most:
        return np.arange(size)
    edge = special.ndtri(0.5 / size)
    return np.unique((size * special.ndtr(np.linspace(edge, -edge, most))).astype(int))


def reached_first_entry(fit: Fit) -> float:
    """The fitted survival to the earliest entry. The data show only what became of that share."""
    return float(fit.distribution.sf(fit.sample.entry.min())) if fit.sample.late else 1.0


def plain_number(value: float, _: object = None) -> str:
    return f"{value:,.0f}" if 1e6 <= value < 1e10 else f"{value:,g}"


def log_axis(axes: "Axes", which: str = "x") -> None:
    """A logarithmic axis whose labels are plain numbers, whatever its range."""
    from matplotlib import ticker

    axes.set(**{f"{which}scale": "log"})
    axis, (low, high) = getattr(axes, f"{which}axis"), getattr(axes, f"get_{which}lim")()
    if high / low < 5:
        axis.set_major_locator(ticker.MaxNLocator(4))
    else:
        steps: tuple[int, ...]
        steps = (1, 2, 3, 5) if high / low < 15 else (1, 2, 5) if high / low < 150 else (1,)
        # Long labels need more room.
        steps = steps if high < 1e6 else (1, 3) if high / low < 40 else (1,)
        axis.set_major_locator(ticker.LogLocator(subs=steps))
    axis.set_major_formatter(ticker.FuncFormatter(plain_number))
    axis.set_minor_locator(ticker.NullLocator())
