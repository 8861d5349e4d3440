"""The plot of a simulation study's results."""

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from fatiguelife._errors import DataError
from fatiguelife.plots._axes import axes_or_new, plain_number

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

    from fatiguelife.simulation._selection import Key, Selection

_MARKERS = "os^DvPX<>"
_MANY_FAILED = 0.01


def performance(
    results: "pd.DataFrame",
    against: str | Sequence[str],
    ax: "Axes | Sequence[Axes] | None" = None,
    *,
    series: str | None = "method",
    panels: str | Sequence[str] | None = None,
    where: Mapping[str, Any] | None = None,
    nominal: float | Mapping[Any, float] | None = None,
    percent: bool = False,
    label: str | None = None,
    names: Mapping[Any, str] | None = None,
    colours: Mapping[Any, str] | None = None,
) -> "Axes":
    """Draw a simulation study's estimates, with bars of ±1.96 Monte Carlo standard errors.

    A marker is hollow if more than 1% of its samples gave no result. A panel says so if it has no
    results, or has estimates that are not finite and so cannot be drawn.

    Parameters
    ----------
    results
        The results of `simulation.run` or of `simulation.Performance.summary`.
    against
        A column of `results`. A column of numbers goes on the horizontal axis, which is logarithmic
        if that spaces them much more evenly. A column of text, or a list of columns, gives a dot
        plot with a line for each value or combination.
    ax
        The `Axes` to draw on, or one for each panel in reading order.
    series
        The column whose values get their own colours and markers, or None.
    panels
        A column whose values get their own panels. With a list of columns, the last varies along
        each row of panels.
    where
        A mapping from columns to the value to select. A list selects any of its values, and sets
        their order. None selects blanks.
    nominal
        The position of a reference line, such as 0.95 for coverage, in the units of `results`. A
        mapping such as ``{"bias": 0}`` gives a line only to the panels with that value.
    percent
        Whether to multiply the estimates, their errors and `nominal` by 100.
    label
        The label of the axis of the estimates. The default is the name of the measure.
    names
        A mapping from names of columns, and values in them, to the words to print for them. In a
        column's words, ``{}`` marks the place of its value, as in ``"{}% censored"``.
    colours
        A mapping from values of `series` to colours.

    Returns
    -------
    matplotlib.axes.Axes
        The first panel. Its attribute ``figure`` is the whole figure.

    Raises
    ------
    DataError
        If several results would fall on one point. The message names the columns that still vary.
    """
    # This needs pandas, which is slow to import.
    from fatiguelife.simulation._selection import Selection, listed, require_results

    require_results(results)
    if not isinstance(against, str | list | tuple) or not against:
        raise DataError("against must name a column of the results, or be a list of columns")
    factors, split, lines = listed(against), listed(panels), listed(series)
    chosen = Selection(results, [*factors, *split, *lines], where, names)
    keys = list(itertools.product(*map(chosen.levels, split))) or [()]
    grid, across = _axes(ax, len(keys), len(chosen.levels(split[-1])) if split[1:] else 0)
    dots = not (isinstance(against, str) and chosen.is_numeric(against))
    plot = _Plot(chosen, factors, dots, 100 if percent else 1, _styles(chosen, lines, colours))
    groups = chosen.grouped([*split, *lines])
    for place, (axes, key) in enumerate(zip(grid, keys, strict=False)):
        plot.draw(axes, [groups.get(key + line, []) for line in plot.styles])
        if (value := _nominal(nominal, key)) is not None:
            line = axes.axvline if dots else axes.axhline
            line(plot.scale * value, color="0.35", linewidth=0.8, zorder=1)
        titled = dict(zip(split, key, strict=False))
        words = label
        if words is None:
            single = chosen.levels("measure") if "measure" in results else []
            measure = titled.pop("measure", single[0] if len(single) == 1 else "estimate")
            words = chosen.name(measure) + " (%)" * percent
        axes.set_title(_plain(chosen.heading(list(titled), tuple(titled.values()))))
        first, last = place % across == 0, place + across >= len(keys)
        own = label is None and "measure" in split[-1:]  # it differs along the row
        plot.label(axes, words if dots or first or own else "", first, last)
    if lines and chosen.rows:
        _legend(grid, plot, lines)
    return grid[0]


def _plain(text: str) -> str:
    """Matplotlib would read text between dollar signs as a formula."""
    return text.replace("$", r"\$")


def _nominal(nominal: float | Mapping[Any, float] | None, key: "Key") -> float | None:
    if isinstance(nominal, Mapping):
        return next((nominal[value] for value in key if value in nominal), None)
    return nominal


def _axes(ax: "Axes | Sequence[Axes] | None", count: int, across: int) -> tuple[list["Axes"], int]:
    """The axes, of which any beyond `count` are hidden, and the number in each row."""
    if ax is None:
        figure = axes_or_new(None).get_figure(root=True)
        assert figure is not None
        figure.clear()
        share, across = bool(across), across or (2 if count == 4 else min(count, 3))
        down = math.ceil(count / across)
        figure.set_size_inches(max(5.5, 3.0 * across), 0.8 + 2.7 * down)
        ax = list(figure.subplots(down, across, squeeze=False, sharey=share and "row").flat)
    grid: list[Axes] = list(np.ravel(np.array(ax, dtype=object)))
    if len(grid) < count:
        raise DataError(f"the plot has {count} panels, but ax has only {len(grid)} Axes")
    for spare in grid[count:]:
        spare.set_visible(False)
    places = [axes.get_subplotspec() for axes in grid]
    return grid, max(len({place.colspan.start for place in places if place}), 1)


def _styles(
    chosen: "Selection", lines: list[str], colours: Mapping[Any, str] | None
) -> dict["Key", dict[str, Any]]:
    from matplotlib import colors, rcParams

    keys = list(itertools.product(*map(chosen.levels, lines)))
    fixed = {key: colours[key[0]] for key in keys if key and colours and key[0] in colours}
    cycle = rcParams["axes.prop_cycle"].by_key().get("color", ["black"])
    taken = set(map(colors.to_hex, fixed.values()))
    free = itertools.cycle([one for one in cycle if colors.to_hex(one) not in taken] or cycle)
    return {
        key: {"color": fixed.get(key) or next(free), "marker": marker, "markersize": 4}
        for key, marker in zip(keys, itertools.cycle(_MARKERS))
    }


def _many_failed(row: Mapping[str, Any]) -> bool:
    return bool(row["failed"] > _MANY_FAILED * row["replications"])


@dataclass(frozen=True)
class _Plot:
    """What the panels have in common."""

    chosen: "Selection"
    factors: list[str]
    dots: bool
    scale: int
    styles: dict["Key", dict[str, Any]]

    def draw(self, axes: "Axes", series: list[list[dict[str, Any]]]) -> None:
        """`series` has the rows for each style."""
        from matplotlib.transforms import ScaledTranslation

        places = {key: k for k, key in enumerate(self.chosen.grouped(self.factors))}
        for index, (rows, style) in enumerate(zip(series, self.styles.values(), strict=True)):
            keys = [tuple(row[column] for column in self.factors) for row in rows]
            # The series are moved a little apart, so that their bars do not hide each other.
            shift = index - (len(series) - 1) / 2
            if self.dots:
                step = min(0.7 / len(series), 0.2)
                self._points(axes, [places[key] + shift * step for key in keys], rows, style)
                continue
            before = set(axes.get_children())
            self._points(axes, [key[0] for key in keys], rows, style)
            aside = ScaledTranslation(shift * 2 / 72, 0, axes.figure.dpi_scale_trans)
            for artist in set(axes.get_children()) - before:
                artist.set_transform(axes.transData + aside)
        estimates = [row["estimate"] for rows in series for row in rows]
        if not estimates:
            axes.text(0.5, 0.5, "no results", ha="center", color="0.4", transform=axes.transAxes)
        elif hidden := np.count_nonzero(~np.isfinite(estimates)):
            note = f"{hidden} not finite"
            axes.text(0.98, 0.98, note, ha="right", va="top", color="0.4", transform=axes.transAxes)

    def _points(
        self, axes: "Axes", at: list[float], rows: list[dict[str, Any]], style: dict[str, Any]
    ) -> None:
        if not rows:
            return
        numbers = [(row["estimate"], 1.96 * row["mcse"]) for row in rows]
        order = np.argsort(at)
        finite = np.where(np.isfinite(numbers), numbers, np.nan)
        values, bars = self.scale * finite[order].T
        where, hollow = np.array(at)[order], np.array(list(map(_many_failed, rows)))[order]
        x, y = (values, where) if self.dots else (where, values)
        errors: dict[str, Any] = {"xerr" if self.dots else "yerr": bars, "elinewidth": 1}
        axes.errorbar(x, y, linestyle="none" if self.dots else "-", **errors, **style)
        if hollow.any():
            axes.plot(x[hollow], y[hollow], linestyle="none", mfc="white", zorder=3, **style)

    def label(self, axes: "Axes", words: str, first: bool, last: bool) -> None:
        """`first` is whether the panel starts a row, and `last` whether it ends a column."""
        keys = list(self.chosen.grouped(self.factors))
        if self.dots:
            labels = [_plain(self.chosen.heading(self.factors, key)) for key in keys]
            axes.set_yticks(range(len(keys)), labels)
            axes.set_yticks(np.arange(1, len(keys)) - 0.5, minor=True)
            axes.grid(axis="y", which="minor", color="0.92")
            axes.set_axisbelow(True)
            axes.tick_params(axis="y", which="both", length=0, labelleft=first)
            axes.set(xlabel=_plain(words), ylim=(max(len(keys), 1) - 0.5, -0.5))
        else:
            _number_axis(axes, [key[0] for key in keys])
            factor = self.chosen.name(self.factors[0]) if last else ""
            axes.set(xlabel=_plain(factor), ylabel=_plain(words))


def _number_axis(axes: "Axes", values: list[float]) -> None:
    """Ticks at the design's own values, leaving out any that would crowd the last."""

    def closest(places: Any) -> float:
        return float(np.diff(places).min() / np.ptp(places))

    if not values:
        return
    places = np.array(values, dtype=float)
    places.sort()
    ticks = places.tolist()
    if len(ticks) > 2 and ticks[0] > 0 and closest(np.log(places)) > 2 * closest(places):
        axes.set_xscale("log")
        places = np.log(places)
    figure, labels, kept = axes.get_figure(root=True), list(map(plain_number, ticks)), [0]
    assert figure is not None
    characters = 11 * axes.get_position().width * figure.get_figwidth()  # that fit along the axis
    for index in range(1, len(ticks)):
        room = characters * (places[index] - places[kept[-1]]) / np.ptp(places)
        if room >= (len(labels[index]) + len(labels[kept[-1]])) / 2 + 0.5:
            kept.append(index)
    axes.set_xticks([ticks[k] for k in kept], [labels[k] for k in kept])
    axes.margins(x=0.08)
    axes.set_xticks([], minor=True)


def _legend(grid: list["Axes"], plot: _Plot, lines: list[str]) -> None:
    from matplotlib.lines import Line2D

    present = plot.chosen.grouped(lines)
    handles = [
        Line2D([], [], linestyle="none" if plot.dots else "-", **style)
        for style in plot.styles.values()
    ]
    labels = [
        _plain(plot.chosen.heading(lines, key)) + ("" if key in present else " (no results)")
        for key in plot.styles
    ]
    if any(map(_many_failed, plot.chosen.rows)):
        handles.append(Line2D([], [], linestyle="none", marker="o", color="0.3", mfc="white"))
        labels.append(f"over {_MANY_FAILED:.0%} with no result")
    figure = grid[0].get_figure(root=True)
    assert figure is not None
    if len(figure.axes) == len(grid) and figure.get_constrained_layout():
        fitting = max(int(figure.get_figwidth() / (0.6 + 0.07 * max(map(len, labels)))), 1)
        across = math.ceil(len(labels) / math.ceil(len(labels) / fitting))
        figure.legend(handles, labels, loc="outside upper center", ncols=across, frameon=False)
    else:
        grid[0].legend(handles, labels)
