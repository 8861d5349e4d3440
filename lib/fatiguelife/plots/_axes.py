"""What the plots share."""

from typing import TYPE_CHECKING, Any

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats, Integers
from fatiguelife._errors import DataError, MissingExtraError
from fatiguelife._fits.fit import Fit
from fatiguelife._fits.regression import Regression
from fatiguelife._fits.rivals import RivalFit
from fatiguelife._model.distributions.base import Distribution
from fatiguelife._model.distributions.birnbaum_saunders import BIRNBAUM_SAUNDERS

if TYPE_CHECKING:
    from matplotlib.axes import Axes

OneSampleFit = Fit | RivalFit
_PERCENTS = np.array([1e-4, 0.01, 0.1, 1, 10, 50, 90, 99, 99.9])
_FINER_PERCENTS = np.array([0.02, 0.05, 0.2, 0.5, 2, 5, 20, 30, 70, 95])


def axes_or_new(axes: "Axes | None") -> "Axes":
    if axes is not None:
        return axes
    try:
        import matplotlib.pyplot as plt
    except ImportError as error:
        raise MissingExtraError("plotting", "workbook") from error
    return plt.subplots(layout="constrained")[1]


def _refusal(wanted: str, given: object) -> DataError:
    name, hint = type(given).__name__, ""
    if isinstance(given, Fit):
        hint = ": for one sample, use plots.probability(fit)"
    elif isinstance(given, Regression | RivalFit):
        covariates = " with covariates" if given.formula else ""
        hint = f"{covariates}: for a regression, use plots.residuals(model)"
    return DataError(f"this plot takes the result of {wanted}, and was given a {name}{hint}")


def require_one_sample(given: object, alternative: str = "") -> None:
    if not (isinstance(given, Fit) or (isinstance(given, RivalFit) and given.formula is None)):
        raise _refusal(f"fit() or fit_rival(){alternative}", given)


def require_residuals(given: object) -> None:
    if not isinstance(given, Regression | RivalFit):
        raise _refusal("regress(), regress_rival() or fit_rival()", given)


def family_of(fit: OneSampleFit) -> Distribution:
    return BIRNBAUM_SAUNDERS if isinstance(fit, Fit) else fit._general.model.distribution


def life_of(fit: OneSampleFit) -> Any:
    """The fitted distribution, with the functions of `BirnbaumSaunders`."""
    return fit.distribution if isinstance(fit, Fit) else fit._life()


def on_paper(family: Distribution, fractions: Any) -> Floats:
    """The heights of these fractions failed on the family's probability paper."""
    return np.asarray(family.from_normal(special.ndtri(fractions)))


def percent_axis(axes: "Axes", family: Distribution, limits: tuple[float, float]) -> None:
    """Label the heights of `on_paper`, from the median outward, as far as there is room."""
    (low, high), kept = limits, dict[str, float]()
    for percents in (_PERCENTS, _FINER_PERCENTS):
        heights = on_paper(family, percents / 100)
        for k in np.argsort(np.abs(heights)):
            if all(abs(heights[k] - other) > (high - low) / 20 for other in kept.values()):
                kept[f"{percents[k]:g}"] = heights[k]
        if sum(low < height < high for height in kept.values()) >= 3:
            break
    labels = sorted(kept, key=kept.__getitem__)
    axes.set_yticks([kept[label] for label in labels], labels)
    axes.set(ylim=limits, ylabel="failed (%)")


def thinned(size: int, most: int = 600) -> Integers:
    """Indices of the points worth drawing, which include all those in the tails."""
    if size <= most:
        return np.arange(size)
    edge = special.ndtri(0.5 / size)
    return np.unique((size * special.ndtr(np.linspace(edge, -edge, most))).astype(int))


def reached_first_entry(fit: OneSampleFit) -> float:
    """The fitted survival to the earliest entry. The data show only what became of that share."""
    return float(life_of(fit).sf(fit.sample.entry.min())) if fit.sample.late else 1.0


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
