"""Plots that check a fit against the data."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats, Seed
from fatiguelife._data.kaplan_meier import Steps, kaplan_meier
from fatiguelife._data.turnbull import survival_steps, turnbull
from fatiguelife._errors import DataError
from fatiguelife._fits.fit import Fit
from fatiguelife._fits.regression import Regression
from fatiguelife._fits.rivals import RivalFit
from fatiguelife._general import search
from fatiguelife._inference.status import Status
from fatiguelife._inference.streams import stream_key
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife.plots._axes import (
    OneSampleFit,
    axes_or_new,
    family_of,
    life_of,
    log_axis,
    on_paper,
    percent_axis,
    reached_first_entry,
    require_one_sample,
    require_residuals,
    thinned,
)

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

_RESAMPLES, _MOST_UNITS = 199, 20_000
_BAND = {"color": "0.87", "linewidth": 0, "label": "95% envelope", "zorder": 0}


class _Points(NamedTuple):
    """Failure times, the fraction failed by each, and the range of it that the fit expects."""

    times: Floats
    observed: Floats
    envelope: Floats | None
    label: str = "failures"


def _points(fit: OneSampleFit, rng: Seed) -> _Points:
    require_one_sample(fit)
    if not (sample := fit.sample).failures:
        raise DataError("the sample has no failures to plot")
    points = positions(
        survival_steps(sample), sample.scheme == "interval", reached_first_entry(fit)
    )
    if not sample._is_plain or sample.n > _MOST_UNITS or (isinstance(fit, Fit) and fit.held):
        return points
    return points._replace(envelope=_envelope(fit, points.times, rng))


def positions(steps: Steps, inspected: bool, reached: float) -> _Points:
    observed = 1 - steps.survival if inspected else steps.positions
    kept = thinned(observed.size)
    kept = kept[(observed[kept] > 1e-9) & (observed[kept] < 1 - 1e-6 * inspected - 1e-9)]
    observed = 1 - reached + reached * observed[kept]
    return _Points(steps.times[kept], observed, None, "Turnbull" if inspected else "failures")


def _scores(fit: OneSampleFit, times: Floats) -> Floats:
    """Φ⁻¹ of the fitted distribution function."""
    return fit._fitted.score(times) if isinstance(fit, Fit) else fit._life()._score(times)


def _resamples(fit: OneSampleFit, rng: Seed) -> Iterator[tuple[Steps, Floats]]:
    """Each one's steps, and their scores under its own fit or the limit that fits it best."""
    solution = fit._general
    for _, model, drawn in solution.draw(solution.theta, stream_key(rng), np.arange(_RESAMPLES)):
        times = np.exp(drawn.log_time)
        fitted: Any
        if isinstance(fit, Fit):
            table = SampleBatch(times, drawn.failed, drawn.counts)
            fitted, usable = table.parameters, np.isin(table.status, [Status.OK, Status.UNBOUNDED])
        else:
            fits = search.refit(model, drawn, solution.theta)
            fitted, usable = model.rows([0]).lifetimes(fits.theta), fits.status == Status.OK
        for row in np.flatnonzero(usable):
            steps = kaplan_meier(times[row], drawn.failed[row], drawn.counts[row])
            yield steps, fitted.at(row).score(steps.times)


def _envelope(fit: OneSampleFit, times: Floats, rng: Seed) -> Floats:
    scores = _scores(fit, times)
    curves = [
        special.ndtr(scores + np.interp(scores, own, special.ndtri(steps.positions) - own))
        for steps, own in _resamples(fit, rng)
    ]
    return np.quantile(curves, [0.025, 0.975], axis=0)


def _draw(axes: "Axes", x: Floats, points: _Points, scale: Callable[[Any], Any]) -> None:
    axes.plot(x, scale(points.observed), "o", markersize=3, label=points.label)
    if points.envelope is not None:
        axes.fill_between(x, *scale(points.envelope), **_BAND)  # type: ignore[arg-type]


def _label(fit: OneSampleFit) -> str:
    return f"{family_of(fit)} fit"


def probability(fit: OneSampleFit, ax: "Axes | None" = None, *, rng: Seed = 0) -> "Axes":
    """Draw a probability plot of `fit`: the fraction failed against log time.

    `fit` is a result of `fit` or `fit_rival`. The vertical scale is the probability paper of its
    distribution: normal for the Birnbaum–Saunders and lognormal, and Weibull paper for the Weibull.
    A Weibull or lognormal fit is then a straight line.

    The points are Kaplan–Meier plotting positions, or Turnbull's estimate for interval-censored
    data, and the curve is the fitted distribution. If every unit is left-truncated, the points
    start from the fitted fraction failed at the earliest entry age.

    The shaded band is a pointwise 95% envelope from a parametric bootstrap, for which `rng` is the
    seed. It is left out with interval censoring, left truncation, a fixed parameter, or more than
    20,000 units.
    """
    points, axes = _points(fit, rng), axes_or_new(ax)
    family = family_of(fit)
    _draw(axes, points.times, points, partial(on_paper, family))
    span = np.geomspace(fit.sample.times.min(), fit.sample.times.max(), 200)
    low, high = axes.get_ylim()
    axes.plot(span, family.from_normal(_scores(fit, span).clip(-40, 40)), label=_label(fit))
    percent_axis(axes, family, (low - 0.3, high + 0.3))
    axes.set(xlabel="time")
    log_axis(axes)
    return axes


def qq(fit: OneSampleFit, ax: "Axes | None" = None, *, rng: Seed = 0) -> "Axes":
    """Draw a Q–Q plot of `fit`: the fitted quantiles against the observed failure times.

    The bootstrap envelope, and its seed `rng`, are as in `probability`.
    """
    points, axes = _points(fit, rng), axes_or_new(ax)
    _draw(axes, points.times, points, life_of(fit).quantile)
    last = fit.sample.times[fit.sample.failed].max()
    axes.axline((last, last), slope=1, color="C1", label=_label(fit))
    axes.set(xlabel="observed time", ylabel="fitted quantile")
    return axes


def pp(fit: OneSampleFit, ax: "Axes | None" = None, *, rng: Seed = 0) -> "Axes":
    """Draw a P–P plot of `fit`: the observed fraction failed against the fitted fraction.

    The bootstrap envelope, and its seed `rng`, are as in `probability`.
    """
    points, axes = _points(fit, rng), axes_or_new(ax)
    _draw(axes, life_of(fit).cdf(points.times), points, np.asarray)
    axes.axline((0, 0), slope=1, color="C1", label=_label(fit))
    axes.set(xlabel="fitted fraction failed", ylabel="observed fraction failed")
    return axes


def residuals(model: Regression | RivalFit, ax: "Axes | None" = None) -> "Axes":
    """Draw a normal Q–Q plot of the residuals of `model`.

    `model` is a result of `regress`, `regress_rival` or `fit_rival`. Under each distribution the
    residuals are normal scores, so the points should follow the line.

    The plotting positions come from the Kaplan–Meier estimate, which allows for censoring. Each
    right-censored residual is marked on the horizontal axis by an arrowhead, because its true value
    lies somewhere to the right. One that is far below all the failures is drawn at the left edge.
    Interval censoring and left truncation are handled as in `probability`.
    """
    require_residuals(model)
    axes, table = axes_or_new(ax), model.residuals().query("count > 0")
    score, failed = table["score"].to_numpy(), table["failed"].to_numpy()
    points, suspended = _residual_points(table), np.sort(score[~failed])
    _draw(axes, points.times, points, special.ndtri)
    axes.axline((0, 0), slope=1, color="C1", label=f"{model._general.model.distribution} model")
    if suspended.size:
        ticks = suspended[thinned(suspended.size)].clip(min=points.times.min(initial=-2) - 1)
        on_axis = axes.get_xaxis_transform()
        axes.plot(ticks, 0 * ticks + 0.03, ">", color="0.4", transform=on_axis, label="censored")
    axes.set(xlabel="residual (normal score)", ylabel="normal quantile")
    return axes


def _residual_points(table: "pd.DataFrame") -> _Points:
    score, failed, counts = (table[name].to_numpy() for name in ("score", "failed", "count"))
    entry = table["entry"].to_numpy() if "entry" in table else np.full(score.size, -np.inf)
    if inspected := "lower" in table:
        upper = np.where(failed, score, np.inf)
        steps = turnbull(table["lower"].to_numpy(), upper, counts.astype(float), entry)
    else:
        steps = kaplan_meier(
            score, failed, counts.astype(float), entry if "entry" in table else None
        )
    return positions(steps, inspected, special.ndtr(-entry.min()))
