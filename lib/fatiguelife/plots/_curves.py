"""Plots of what a fit says."""

from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats
from fatiguelife._data import checks
from fatiguelife._data.sample import Sample
from fatiguelife._data.turnbull import survival_steps
from fatiguelife._errors import DataError
from fatiguelife._fits.fit import Fit
from fatiguelife.plots._axes import (
    OneSampleFit,
    axes_or_new,
    family_of,
    life_of,
    log_axis,
    reached_first_entry,
    require_one_sample,
    thinned,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LABELS = {"alpha": "shape α", "beta": "median β", "sigma": "shape σ"}


def survival(
    source: OneSampleFit | Sample, ax: "Axes | None" = None, *, level: float = 0.95
) -> "Axes":
    """Draw the Kaplan–Meier survival curve and, for a fit, the fitted survival function.

    `source` is a result of `fit` or `fit_rival`, or a `Sample`. For interval-censored data,
    Turnbull's estimate takes the place of the Kaplan–Meier curve.

    The shaded bands are pointwise confidence intervals at `level`. The Kaplan–Meier band uses
    Greenwood's formula on the log–log scale. The fitted band uses the profile likelihood or, with
    more than 20,000 rows, the Wald interval, which is then practically the same.

    If every unit is left-truncated, the nonparametric curve starts at the earliest entry age. It
    starts from the fitted survival probability at that age or, if there is no fit, from 1.
    """
    if not isinstance(source, Sample):
        require_one_sample(source, ", or a Sample")
    axes, sample = axes_or_new(ax), source if isinstance(source, Sample) else source.sample
    steps, last = survival_steps(sample), sample.times.max()
    times, values, variance = (part[thinned(steps.times.size)] for part in steps)
    first = sample.entry.min()
    reached = 1.0 if isinstance(source, Sample) else reached_first_entry(source)

    def levels(part: Floats) -> Floats:
        return np.asarray(reached * np.r_[1, part, part[-1:] if part.size else 1])

    edges = np.r_[first, times, last]
    if sample.scheme == "interval":
        axes.plot(times, reached * values, "o", color="C0", label="Turnbull")
    else:
        axes.step(edges, levels(values), where="post", color="C0", label="Kaplan–Meier")
        with np.errstate(all="ignore"):
            power = np.exp(special.ndtri((1 + level) / 2) * np.sqrt(variance) / -np.log(values))
            low, high = levels(values**power), levels(values ** (1 / power))
        axes.fill_between(edges, low, high, step="post", color="C0", alpha=0.15, linewidth=0)
    if not isinstance(source, Sample):
        _fitted_survival(axes, source, level)
    given = f", given survival to {first:g}" if first and source is sample else ""
    axes.set(xlabel="time", ylabel=f"fraction surviving{given}", xlim=(0, None))
    return axes


def _fitted_survival(axes: "Axes", fit: OneSampleFit, level: float) -> None:
    sample = fit.sample
    span = np.linspace(0, 1.05 * sample.times.max(), 41)[1:]
    large = sample.times.size > 20_000 and not (isinstance(fit, Fit) and fit.boundary)
    method: Literal["wald", "profile"] = "wald" if large else "profile"
    band = [fit.survival(t, level=level, method=method if sample.failures else None) for t in span]
    fine = np.linspace(0, span[-1], 400)
    axes.plot(fine, life_of(fit).sf(fine), color="C1", label=str(family_of(fit)))
    lows, highs = [one.low for one in band], [one.high for one in band]
    axes.fill_between(span, lows, highs, color="C1", alpha=0.2, linewidth=0)


def hazard(fit: OneSampleFit, ax: "Axes | None" = None) -> "Axes":
    """Draw the hazard function of `fit`, dashed beyond the last time observed."""
    require_one_sample(fit)
    if (isinstance(fit, Fit) and fit.alpha == 0) or not fit.sample.failures:
        cause = "the estimate of alpha is 0" if fit.sample.failures else "there is no failure"
        raise DataError(f"{cause}, so there is no hazard to plot")
    axes, last = axes_or_new(ax), fit.sample.times.max()
    first = 0 if isinstance(fit, Fit) else last / 300  # a Weibull hazard can be infinite at 0
    for start, stop, style in [(first, last, "-"), (last, 2 * last, "--")]:
        span = np.linspace(start, stop, 300)
        axes.plot(span, life_of(fit).hazard(span), style, color="C1")
    axes.set(xlabel="time", ylabel="hazard (per unit of time)", xlim=(0, None), ylim=(0, None))
    return axes


def profile(
    fit: OneSampleFit,
    parameter: Literal["alpha", "beta"] | str,
    ax: "Axes | None" = None,
    *,
    level: float = 0.95,
) -> "Axes":
    """Draw the profile log-likelihood of `fit` for `parameter`.

    For a result of `fit`, the parameter is ``"alpha"`` or ``"beta"``. For a result of `fit_rival`,
    it is ``"median"`` or a name from its `summary`, such as the Weibull ``"shape"`` or ``"scale"``.

    The confidence interval at `level` is the range over which the curve is above the dashed line.
    """
    require_one_sample(fit)
    if not fit.sample.failures:
        raise DataError("there is no failure, so the likelihood has no maximum to plot")
    if not isinstance(fit, Fit):
        checks.choice(parameter, "parameter", dict.fromkeys([*fit._parameters(), "median"]))
    model: Any = fit
    axes, found = axes_or_new(ax), model.interval(parameter, level, method="profile")
    usual = 1.0 if parameter == "alpha" else fit.sample.times.max()
    centre = next(
        x for x in (found.estimate, 3 * found.low, found.high / 3, usual) if 0 < x < np.inf
    )
    reach = np.clip(np.array([found.low, found.high]) / centre, 0.02, 50) ** 1.4
    values = centre * np.geomspace(reach[0], reach[1], 61)
    nulls = [{parameter: x} for x in values]
    tests = (
        model.test(**null, method="lr") if isinstance(fit, Fit) else model.test(null, method="lr")
        for null in nulls
    )
    cut = special.ndtri((1 + level) / 2) ** 2 / 2
    axes.plot(values, [-test.statistic / 2 for test in tests])
    axes.axhline(-cut, color="0.4", linestyle="--", linewidth=0.8)
    name = _LABELS.get(parameter, parameter)
    axes.set(xlabel=name, ylabel="log-likelihood − maximum", ylim=(-2.2 * cut, 0.1 * cut))
    log_axis(axes)
    return axes
