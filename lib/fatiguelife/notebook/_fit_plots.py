"""A report's figures of fitted distributions: survival, failure rate and profile likelihoods."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from fatiguelife import plots
from fatiguelife._analysis import models
from fatiguelife._analysis.models import Regressed
from fatiguelife._data.sample import Sample
from fatiguelife._fits.fit import Fit
from fatiguelife.notebook import figures
from fatiguelife.notebook._group_plots import Set, short
from fatiguelife.plots._axes import OneSampleFit


def probability(fit: OneSampleFit, label: str, seed: int) -> None:
    (axes,) = figures.panels(height=3.4)
    plots.probability(fit, axes, rng=seed).set(xlabel=label)
    axes.legend()
    figures.caption(
        axes,
        "The probability plot. If the model fits, the points follow the fitted curve. Where a grey "
        "envelope is drawn, about 95% of the points should lie inside it.",
    )


def survival(
    source: OneSampleFit | Sample,
    others: Mapping[str, Any],
    label: str,
    level: float,
    *,
    pooled: bool,
) -> None:
    """`others` has the other fitted distributions, by name."""
    (axes,) = figures.panels(height=3.4)
    plots.survival(source, axes, level=level).set(xlabel=label)
    times = np.linspace(0, axes.get_xlim()[1], 200)[1:]
    for (name, life), style in zip(others.items(), ["--", ":", "-."], strict=False):
        axes.plot(times, life.sf(times), style, color="k", linewidth=1, label=name, scalex=False)
    axes.legend()
    figures.caption(
        axes,
        f"The survival (reliability) function, with pointwise {100 * level:g}% confidence bands. "
        "The nonparametric estimate (Kaplan–Meier, or Turnbull for interval-censored data) assumes "
        "no distribution." + " It pools all the units, whatever their group or setting." * pooled,
    )


def hazard(fit: OneSampleFit, label: str) -> None:
    (axes,) = figures.panels(height=2.6)
    plots.hazard(fit, axes).set(xlabel=label)
    caution = (
        " The Birnbaum–Saunders hazard rises to a peak and then falls towards a constant, so it "
        "cannot describe a failure rate that keeps increasing with age."
        if isinstance(fit, Fit)
        else " Its form is set by the distribution, and is not itself evidence from the data."
    )
    figures.caption(
        axes,
        "The hazard function, which is the failure rate among units that have survived to each "
        f"time. The curve is dashed beyond the range of the data.{caution}",
    )


def curves(sets: Sequence[Set], label: str) -> None:
    """The survival and the hazard of several sets of units."""
    left, right = figures.panels(2, height=3.2)
    for one in sets:
        times = np.geomspace(one.life.quantile(0.002), one.life.quantile(0.998), 200)
        style: dict[str, Any] = {"color": one.colour, "linestyle": one.dashes}
        left.semilogx(times, one.life.sf(times), **style)
        right.loglog(times, one.life.hazard(times), **style)
    low, high = left.get_xlim()
    digits = 1 if high > 20 * low else 3
    ticks = [float(f"{t:.{digits}g}") for t in np.geomspace(low, high, 5)[1:-1]]
    for axes in (left, right):
        axes.set_xticks(ticks, [f"{t:,.10g}" for t in ticks])
        axes.set_xticks([], minor=True)
    right.yaxis.set_major_formatter("{x:g}")
    right.yaxis.set_minor_formatter("")
    left.set(xlabel=label, ylabel="fraction surviving")
    right.set(xlabel=label, ylabel="hazard (per unit of time)")
    names = [short(one.name, 50) for one in sets]
    columns = 2 if len(sets) < 8 else 3
    left.figure.legend(left.lines, names, loc="outside upper center", ncols=columns)
    figures.caption(
        left,
        "The fitted survival function (left) and hazard, or failure rate (right), for each group "
        "or setting in the legend.",
    )


def profiles(fit: OneSampleFit, level: float) -> None:
    names = models.parameters(fit)[isinstance(fit, Fit) and bool(fit.held) : 2]
    panels = figures.panels(len(names), height=2.6)
    for axes, name in zip(panels, names, strict=True):
        plots.profile(fit, name, axes, level=level)
    figures.caption(
        panels[0],
        "Profile log-likelihoods. The parameter values at which the curve is above the dashed line "
        f"form the {100 * level:g}% profile likelihood confidence interval. If a curve levels off "
        "above the line, the data give no confidence bound on that side.",
    )


def coefficient_profiles(model: Regressed) -> None:
    table = model._estimates()
    slopes = [name for name in table if name in model._places()]
    names = [name for name in slopes if name not in ("Intercept", "shape[Intercept]")][:4] or slopes
    panels = figures.panels(len(names), height=2.6, sharey=True)
    for axes, name in zip(panels, names, strict=True):
        values = table[name] + model.cov.loc[name, name] ** 0.5 * np.linspace(-3, 3, 17)
        axes.plot(values, [-model.test({name: x}, method="lr").statistic / 2 for x in values])
        axes.set_xlabel(short(name, 40))
    panels[0].set_ylabel("log-likelihood − maximum")
    figures.caption(
        panels[0],
        "Profile log-likelihoods of the regression coefficients (at most four are shown). The "
        "lower the curve, the less the data support that value of the coefficient.",
    )
