"""Plots of what a fit says."""

from typing import TYPE_CHECKING, Literal

import numpy as np
from scipy import special

from fatiguelife._inference.fit import Fit
from fatiguelife._model.sample import Sample
from fatiguelife._model.turnbull import survival_steps
from fatiguelife.plots._axes import axes_or_new, log_axis, thinned

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def survival(source: Fit | Sample, ax: "Axes | None" = None, *, level: float = 0.95) -> "Axes":
    """The Kaplan–Meier curve (Turnbull's for inspection data) and, from a fit, the fitted one.

    The pointwise bands are Greenwood's on the log–log scale, and the profile likelihood's (Wald's
    beyond 20,000 rows, where they are the same).
    """
    axes, sample = axes_or_new(ax), source.sample if isinstance(source, Fit) else source
    steps, last = survival_steps(sample), sample.times.max()
    times, values, variance = (part[thinned(steps.times.size)] for part in steps)
    edges, heights = np.r_[0, times, last], np.r_[1, values, values[-1:] if values.size else 1]
    if sample.scheme == "interval":
        axes.plot(times, values, "o", color="C0", label="Turnbull")
    else:
        axes.step(edges, heights, where="post", color="C0", label="Kaplan–Meier")
        with np.errstate(all="ignore"):
            power = np.exp(special.ndtri((1 + level) / 2) * np.sqrt(variance) / -np.log(values))
            low, high = (
                np.r_[1, values**p, (values**p)[-1:] if values.size else 1]
                for p in (power, 1 / power)
            )
        axes.fill_between(edges, low, high, step="post", color="C0", alpha=0.15, linewidth=0)
    if isinstance(source, Fit):
        span = np.linspace(0, 1.05 * last, 41)[1:]
        method: Literal["wald", "profile"] = "wald" if sample.times.size > 20_000 else "profile"
        band = [source.survival(t, level, method=method) for t in span]
        fine = np.linspace(0, span[-1], 400)
        axes.plot(fine, source.distribution.sf(fine), color="C1", label="Birnbaum–Saunders")
        lows, highs = [one.low for one in band], [one.high for one in band]
        axes.fill_between(span, lows, highs, color="C1", alpha=0.2, linewidth=0)
    axes.set(xlabel="time", ylabel="fraction surviving", xlim=(0, None))
    return axes


def hazard(fit: Fit, ax: "Axes | None" = None) -> "Axes":
    """The fitted failure rate, dashed beyond the last time observed."""
    axes, last = axes_or_new(ax), fit.sample.times.max()
    for start, stop, style in [(0, last, "-"), (last, 2 * last, "--")]:
        span = np.linspace(start, stop, 300)
        axes.plot(span, fit.distribution.hazard(span), style, color="C1")
    axes.set(xlabel="time", ylabel="hazard (per unit of time)", xlim=(0, None), ylim=(0, None))
    return axes


def profile(
    fit: Fit, parameter: Literal["alpha", "beta"], ax: "Axes | None" = None, *, level: float = 0.95
) -> "Axes":
    """The profile log-likelihood. Its interval at `level` lies above the dashed line."""
    axes, found = axes_or_new(ax), fit.interval(parameter, level, method="profile")
    reach = np.clip(np.array([found.low, found.high]) / found.estimate, 0.02, 50) ** 1.4
    values = found.estimate * np.geomspace(reach[0], reach[1], 61)
    tests = (
        fit.test(alpha=x, method="lr") if parameter == "alpha" else fit.test(beta=x, method="lr")
        for x in values
    )
    cut = special.ndtri((1 + level) / 2) ** 2 / 2
    axes.plot(values, [-test.statistic / 2 for test in tests])
    axes.axhline(-cut, color="0.4", linestyle="--", linewidth=0.8)
    name = "shape α" if parameter == "alpha" else "median β"
    axes.set(xlabel=name, ylabel="log-likelihood − maximum", ylim=(-2.2 * cut, 0.1 * cut))
    log_axis(axes)
    return axes
