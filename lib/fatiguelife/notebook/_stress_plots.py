"""A report's figures for a regression: life against stress, and the residuals."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal

import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.axis import Axis

from fatiguelife._analysis.extrapolation import tied_to
from fatiguelife._analysis.models import Regressed
from fatiguelife._analysis.wording import printable, setting_text
from fatiguelife._arrays import Floats, Integers
from fatiguelife._model.observations import log_ages
from fatiguelife.notebook import figures
from fatiguelife.plots._axes import log_axis, plain_number

_MOST_PANELS, _MOST_POINTS, _MOST_ROWS_PROFILED = 4, 2000, 20_000
_STEPS = 17
_CURVES = [(0.5, "median", "C0"), (0.1, "B10", "C1")]
_FAILURE: dict[str, Any] = {"color": "k", "markersize": 3.5, "linestyle": "none", "zorder": 3}
# By the way in which a term has the temperature: in Celsius, kelvin or Fahrenheit.
_ABSOLUTE_ZEROS = {
    r"arrhenius\({0}\)|/ \(273[.\d]* \+ {0}\)|/ \({0} \+ 273[.\d]*\)": 273.15,
    r"arrhenius\({} - 273": 0.0,
    r"arrhenius\(\({} - 32\)": 459.67,
}


@dataclass(frozen=True)
class Stress:
    """The covariate to draw life against. For a temperature, absolute zero is −`zero`.

    If it is `stepped`, the shape takes it as a factor, so there is a fit only at its own values.
    """

    name: str
    logarithmic: bool
    zero: float | None
    stepped: bool = False

    @classmethod
    def of(cls, model: Regressed, covariates: dict[str, Any]) -> "Stress | None":
        """The number with the most values, preferring one on which the median depends."""
        assert model._formulas is not None
        of_median = model._formulas.location.variables
        terms = [term.replace("`", "") for term in model.coef.index]
        numbers = [
            name
            for name, values in covariates.items()
            if values.dtype != object and np.ptp(values) > 0
            if not any(term.startswith(f"C({name})") for term in terms)
        ]
        if not numbers:
            return None
        name = max(numbers, key=lambda one: (one in of_median, np.unique(covariates[one]).size))
        of_shape = [term.replace("`", "") for term in model.shape_coef.index]
        terms = terms if name in of_median else of_shape

        def has(pattern: str) -> bool:
            return any(re.search(pattern.format(re.escape(name)), term) for term in terms)

        zero = next((zero for pattern, zero in _ABSOLUTE_ZEROS.items() if has(pattern)), None)
        stepped = any(f"C({name})" in term for term in of_shape)
        return cls(name, has(r"log(10)?\({}\)"), zero, stepped)


def _shown(rows: Integers) -> Integers:
    if rows.size <= _MOST_POINTS:
        return rows
    return np.random.default_rng(0).choice(rows, _MOST_POINTS, replace=False)


def _moved(
    model: Regressed, covariates: dict[str, Any], changes: dict[str, Any], ages: Floats
) -> Floats:
    """Each row's age, as the same quantile of the distribution with these covariates changed."""
    if not changes:
        return ages
    own, changed = (
        model._rows(at).lifetimes(model._solution.theta)
        for at in (covariates, covariates | changes)
    )
    standard = own.standard(log_ages(ages))
    return np.exp(changed.log_median + own.distribution.inverse_link(changed.shape * standard))


def _draw_lives(
    axes: Axes,
    model: Regressed,
    rows: Integers,
    places: Floats,
    moved: Callable[[Floats], Floats],
    *,
    upright: bool,
) -> None:
    """`moved` gives the ages to draw. If `upright`, life runs up the page."""
    sample, rows = model.sample, _shown(rows)
    lower, times = (moved(ages)[rows] for ages in (sample.lower, sample.times))
    failed, at = sample.failed[rows], places[rows]
    spans = failed & (lower > 0) & (lower < times)
    kinds = [
        (failed & (lower == times), "o", "k", "failure"),
        (failed & (lower == 0), "v" if upright else "<", "k", "left-censored"),
        (~failed, "^" if upright else ">", "w", "right-censored"),
    ]
    for chosen, marker, fill, label in kinds:
        if chosen.any():
            points = (at[chosen], times[chosen])[:: 1 if upright else -1]
            style: dict[str, Any] = _FAILURE | {"markersize": 3.5 if marker == "o" else 6}
            axes.plot(*points, marker=marker, markerfacecolor=fill, label=label, **style)
    if spans.any():
        draw = axes.vlines if upright else axes.hlines
        draw(
            at[spans],
            lower[spans],
            times[spans],
            color="k",
            linewidth=2.5,
            label="interval-censored",
        )


def _draw_curves(
    axes: Axes, model: Regressed, stress: Stress, path: list[dict[str, Any]], level: float
) -> None:
    grid = np.array([at[stress.name] for at in path])
    upright, large = stress.zero is not None, model.sample.times.size > _MOST_ROWS_PROFILED
    method: Literal["wald", "profile"] = "wald" if large else "profile"
    for p, label, colour in _CURVES:
        found = [model.quantile(p, at, level, method=method) for at in path]
        lives, low, high = np.array([[one.estimate, one.low, one.high] for one in found]).T
        axes.plot(*(grid, lives)[:: 1 if upright else -1], color=colour, label=label)
        # A bound that is far off, or infinite, runs off the page.
        span = lives.min() / 100, lives.max() * 100
        fill = axes.fill_between if upright else axes.fill_betweenx
        fill(grid, low.clip(*span), high.clip(*span), color=colour, alpha=0.18, linewidth=0)


def _set_scales(axes: Axes, stress: Stress, grid: Floats, life: str) -> None:
    if (zero := stress.zero) is None:
        axes.set(xlabel=life, ylabel=printable(stress.name)[:50])
        axes.set_xscale("log")
        if stress.logarithmic:
            axes.set_yscale("log")
            log_axis(axes, "y")
        axes.xaxis.set_major_locator(ticker.LogLocator(numticks=6))
        time_axis: Axis = axes.xaxis
    else:
        axes.set_yscale("log")
        axes.set_xscale("function", functions=(lambda t: -1 / (t + zero), lambda x: -1 / x - zero))
        margin = min(0.03 * np.ptp(grid), (grid[0] + zero) / 2)
        axes.set(xlabel=f"{printable(stress.name)[:40]} (Arrhenius scale)", ylabel=life)
        axes.set_xlim(grid[0] - margin, grid[-1] + margin)
        time_axis = axes.yaxis
    time_axis.set_major_formatter(ticker.FuncFormatter(plain_number))
    time_axis.set_minor_formatter(ticker.NullFormatter())
    low, high = time_axis.get_view_interval()
    if high / low < 30:
        time_axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))


def _typical(values: Any) -> Any:
    """A value that the data have, so that it suits a factor too."""
    kinds, sizes = np.unique(values, return_counts=True)
    return kinds[sizes.argmax()] if values.dtype == object else np.sort(values)[values.size // 2]


def _path(stress: Stress, covariates: dict[str, Any], asked: list[float]) -> list[dict[str, Any]]:
    """Settings along the curves. A column that follows the stress, as a square does, moves too."""
    values = covariates[stress.name]
    levels, rows = np.unique(values, return_index=True)
    tied = tied_to(stress.name, covariates)
    if len(tied) > 1 or stress.stepped:
        chosen = rows[np.unique(np.linspace(0, rows.size - 1, _STEPS).round().astype(int))]
        return [{name: covariates[name][row] for name in tied} for row in chosen]
    reach = min([levels[0], *asked]), max([levels[-1], *asked])
    space = np.geomspace if stress.logarithmic else np.linspace
    return [{stress.name: x} for x in space(*reach, _STEPS)]


def life_against_stress(
    model: Regressed,
    stress: Stress,
    covariates: dict[str, Any],
    asked: list[float],
    life: str,
    level: float,
) -> None:
    values, path = covariates[stress.name], _path(stress, covariates, asked)
    others = {name: column for name, column in covariates.items() if name not in path[0]}
    grid = np.array([at[stress.name] for at in path])
    settings = list(zip(*others.values(), strict=True)) or [()] * values.size
    typical, rows = dict[str, Any](), dict[tuple[Any, ...], Integers]()
    if adjusted := len(set(settings)) > _MOST_PANELS:
        typical = {name: _typical(column) for name, column in others.items()}
        rows[tuple(typical.values())] = np.arange(values.size)
    else:
        rows = {one: np.flatnonzero([s == one for s in settings]) for one in sorted(set(settings))}
    columns, moved = min(len(rows), 2), partial(_moved, model, covariates, typical)
    panels = figures.panels(columns, -(-len(rows) // columns), height=4.2 if len(rows) == 1 else 3)
    for axes, (setting, chosen) in zip(panels, rows.items(), strict=False):
        rest = dict(zip(others, setting, strict=True))
        _draw_lives(axes, model, chosen, values, moved, upright=stress.zero is not None)
        _draw_curves(axes, model, stress, [rest | at for at in path], level)
        axes.set_title(printable(setting_text(rest))[: 90 // columns])
        if axes is not panels[0]:
            (axes.sharex if stress.zero is None else axes.sharey)(panels[0])
    for axes in panels[: len(rows)]:
        _set_scales(axes, stress, grid, life)
    for axes in panels[len(rows) :]:
        axes.remove()
    marks = {
        k: v for axes in panels for v, k in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    panels[0].figure.legend(marks.values(), marks, loc="outside upper center", ncols=6)
    name = "Life against stress (the S–N plot)" if stress.zero is None else "The Arrhenius plot"
    figures.caption(
        panels[0],
        f"{name}. About half of the lifetimes should be shorter than the median curve, and 10% "
        f"shorter than the B10 curve. The bands are pointwise {100 * level:g}% confidence "
        "intervals from a large-sample method (the profile likelihood, or Wald's method beyond "
        f"{_MOST_ROWS_PROFILED:,} rows), so with few failures they may be too narrow. One marker "
        "may stand for several units."
        + " The model was used to adjust each lifetime to the covariate values in the title."
        * adjusted
        + f" At most {_MOST_POINTS:,} rows are drawn in each panel." * (values.size > _MOST_POINTS),
    )


def residuals_against_fit(axes: Axes, model: Regressed) -> None:
    table = model.residuals().iloc[_shown(np.arange(model.sample.times.size))]
    failed, running = table[table["failed"]], table[~table["failed"]]
    floor = min(failed["score"].min(), -2.0) - 0.5
    low = failed.get("lower", failed["score"]).clip(lower=floor)
    axes.vlines(failed["median"], low, failed["score"], color="C0", linewidth=1)
    axes.plot(failed["median"], failed["score"], "o", markersize=3)
    axes.plot(running["median"], running["score"].clip(lower=floor), "^", color="0.4", mfc="none")
    figures.nominal(axes, 0, 1.96)
    axes.set(xscale="log", xlabel="fitted median", ylabel="residual (normal score)")
    log_axis(axes)
    low, high = axes.get_xlim()
    axes.xaxis.set_major_locator(
        ticker.LogLocator(subs=(1, 3) if high < 100 * low else (1,), numticks=4)
    )
