"""Plots that check a fit against the data."""

import math
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats, Seed
from fatiguelife._inference.fit import Fit
from fatiguelife._inference.models import Models
from fatiguelife._inference.resampling import stream_key
from fatiguelife._inference.table import Status, Table
from fatiguelife._model.kaplan_meier import kaplan_meier
from fatiguelife._model.turnbull import survival_steps
from fatiguelife._regression.model import Regression
from fatiguelife._regression.repeat import Censoring
from fatiguelife.plots._axes import axes_or_new, log_axis, thinned

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_RESAMPLES, _MOST_UNITS = 199, 20_000
_BAND = {"color": "0.87", "linewidth": 0, "label": "95% envelope", "zorder": 0}


class _Points(NamedTuple):
    """Failure times, the fraction failed by each, and the range of it that the fit expects."""

    times: Floats
    observed: Floats
    envelope: Floats | None


def _points(fit: Fit, rng: Seed) -> _Points:
    sample, steps = fit.sample, survival_steps(fit.sample)
    inspected = sample.scheme == "interval"
    observed = 1 - steps.survival if inspected else steps.positions
    kept = thinned(observed.size)
    kept = kept[(observed[kept] > 1e-9) & (observed[kept] < 1 - 1e-9)]
    times = steps.times[kept]
    skip = inspected or sample.n > _MOST_UNITS or fit.held
    return _Points(times, observed[kept], None if skip else _envelope(fit, times, rng))


def _envelope(fit: Fit, times: Floats, rng: Seed) -> Floats:
    """Each repetition is compared with its own fit, or the limit that fits it best."""
    sample = fit.sample
    y = np.repeat(np.log(sample.times), sample.counts)
    failed = np.repeat(sample.failed, sample.counts)
    censoring = Censoring.recognise(y, failed, np.zeros((y.size, 1)))
    if sample.end:
        censoring = Censoring(np.full(y.size, math.log(sample.end)))
    scores, curves = Models.of(np.array(fit.alpha), np.array(fit.beta)).score(times), []
    model = fit.alpha, np.full(y.size, math.log(fit.beta))
    for drawn, flags, *_ in censoring.repetitions(*model, stream_key(rng), np.arange(_RESAMPLES)):
        table = Table(np.exp(drawn), flags, np.ones(y.size))
        for row in np.flatnonzero(np.isin(table.status, [Status.OK, Status.UNBOUNDED])):
            steps = kaplan_meier(table.times[row], flags[row], table.counts)
            own = table.models.at(row).score(steps.times)
            gaps = special.ndtri(steps.positions) - own
            curves.append(special.ndtr(scores + np.interp(scores, own, gaps)))
    return np.quantile(curves, [0.025, 0.975], axis=0)


def _draw(axes: "Axes", x: Floats, observed: Floats, envelope: Floats | None) -> None:
    axes.plot(x, observed, "o", markersize=3, label="failures")
    if envelope is not None:
        axes.fill_between(x, *envelope, **_BAND)  # type: ignore[arg-type]


def probability(fit: Fit, ax: "Axes | None" = None, *, rng: Seed = 0) -> "Axes":
    """The fraction failed on a normal scale against log time, with the fitted curve.

    The pointwise envelope comes from repeating the test and the fit. It is left out for inspection
    data and beyond 20,000 units.
    """
    axes, (times, observed, envelope) = axes_or_new(ax), _points(fit, rng)
    _draw(
        axes, times, special.ndtri(observed), None if envelope is None else special.ndtri(envelope)
    )
    span = np.geomspace(fit.sample.times.min(), fit.sample.times.max(), 200)
    limits = axes.get_ylim()
    axes.plot(span, Models.of(np.array(fit.alpha), np.array(fit.beta)).score(span), label="fit")
    percents = np.array([1e-4, 0.01, 0.1, 1, 10, 50, 90, 99, 99.9])
    axes.set_yticks(special.ndtri(percents / 100), [f"{percent:g}" for percent in percents])
    axes.set(ylim=(limits[0] - 0.3, limits[1] + 0.3), xlabel="time", ylabel="failed (%)")
    log_axis(axes)
    return axes


def qq(fit: Fit, ax: "Axes | None" = None, *, rng: Seed = 0) -> "Axes":
    """Fitted quantiles against the failure times, with the envelope of `probability`."""
    axes, (times, observed, envelope) = axes_or_new(ax), _points(fit, rng)
    quantile = fit.distribution.quantile
    _draw(axes, times, quantile(observed), None if envelope is None else quantile(envelope))
    axes.axline((fit.beta, fit.beta), slope=1, color="C1", label="fit")
    axes.set(xlabel="observed time", ylabel="fitted quantile")
    return axes


def pp(fit: Fit, ax: "Axes | None" = None, *, rng: Seed = 0) -> "Axes":
    """The observed fraction failed against the fitted one, with the envelope of `probability`."""
    axes, (times, observed, envelope) = axes_or_new(ax), _points(fit, rng)
    _draw(axes, fit.distribution.cdf(times), observed, envelope)
    axes.axline((0, 0), slope=1, color="C1", label="fit")
    axes.set(xlabel="fitted fraction failed", ylabel="observed fraction failed")
    return axes


def residuals(model: Regression, ax: "Axes | None" = None) -> "Axes":
    """A normal Q–Q plot of a regression's scores, whose Kaplan–Meier positions allow for censoring.

    A suspension is a tick on the axis: its true score lies somewhere to the right.
    """
    axes, table = axes_or_new(ax), model.residuals().query("count > 0")
    score, failed = table["score"].to_numpy(), table["failed"].to_numpy()
    steps = kaplan_meier(score, failed, table["count"].to_numpy(float))
    kept, suspended = thinned(steps.times.size), np.sort(score[~failed])
    _draw(axes, steps.times[kept], special.ndtri(steps.positions[kept]), None)
    axes.axline((0, 0), slope=1, color="C1", label="model")
    if suspended.size:
        ticks = suspended[thinned(suspended.size)]
        on_axis = axes.get_xaxis_transform()
        axes.plot(ticks, 0 * ticks + 0.03, ">", color="0.4", transform=on_axis, label="suspensions")
    axes.set(xlabel="residual (normal score)", ylabel="normal quantile")
    return axes
