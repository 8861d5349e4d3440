"""A report's figures for several sets of units: groups, or the settings of a regression."""

import textwrap
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.lines import Line2D

from fatiguelife._analysis.wording import Results, printable
from fatiguelife._data.sample import Sample
from fatiguelife._data.turnbull import survival_steps
from fatiguelife._model.distributions.base import Distribution
from fatiguelife.notebook import figures
from fatiguelife.plots._axes import log_axis, on_paper, percent_axis
from fatiguelife.plots._checks import positions

MOST_SETS = 21


class Set(NamedTuple):
    """`life` is the fitted distribution, if any. `number` sets the style in every figure."""

    name: str
    sample: Sample | None
    life: Any
    number: int

    @property
    def colour(self) -> str:
        return figures.COLOURS[self.number % len(figures.COLOURS)]

    @property
    def marker(self) -> str:
        return figures.MARKERS[self.number % len(figures.COLOURS)]

    @property
    def dashes(self) -> str:
        return ["-", "--", ":"][self.number // len(figures.COLOURS) % 3]


def short(name: str, most: int = 28) -> str:
    name = printable(" ".join(name.split())) or "(blank)"
    return name if len(name) <= most else f"{name[: most - 1]}…"


def probabilities(
    sets: Sequence[Set], family: Distribution, label: str, text: str, title: str = ""
) -> None:
    """On the probability paper of `family`."""
    count = -(-len(sets) // len(figures.COLOURS))
    panels, size = figures.panels(1, count, height=3.5), -(-len(sets) // count)
    times = np.concatenate([one.sample.times for one in sets if one.sample])
    span = np.geomspace(times.min() / 1.2, times.max() * 1.2, 200)
    for start, axes in zip(range(0, len(sets), size), panels, strict=True):
        handles, names, scores = [], [], [family.from_normal(np.array([-1.5, 1.0]))]
        for one in sets[start : start + size]:
            (name, sample, life, _), colour, marker = one, one.colour, one.marker
            assert sample is not None
            if sample.failures:
                reached = life.sf(sample.entry.min()) if life and sample.late else 1.0
                points = positions(survival_steps(sample), sample.scheme == "interval", reached)
                scores.append(on_paper(family, points.observed))
                axes.plot(points.times, scores[-1], marker, color=colour)
            if life:
                fitted = on_paper(family, life.cdf(span).clip(1e-15, 1 - 1e-15))
                axes.plot(span, fitted, color=colour, linewidth=1)
            handles.append(Line2D([], [], color=colour, marker=marker if sample.failures else ""))
            names.append(short(name) + ("" if sample.failures else " (no failure)"))
        seen = np.concatenate(scores)
        percent_axis(axes, family, (seen.min() - 0.4, seen.max() + 0.4))
        axes.set(xlabel=label, xlim=(span[0], span[-1]))
        log_axis(axes)
        heading = textwrap.fill(printable(title)[:120], 26) or None
        axes.legend(handles, names, title=heading, loc="center left", bbox_to_anchor=(1, 0.5))
    figures.caption(panels[0], text)


def lives(groups: Sequence[Results], sets: Sequence[Set], label: str, level: float) -> None:
    """A confidence bound that does not exist runs off the page."""
    panels = figures.panels(2, height=1.1 + 0.3 * len(groups), sharey=True)
    medians = [
        group["intervals"].get("beta") or group["intervals"].get("median") for group in groups
    ]
    for axes, title, found in zip(
        panels,
        ["median life", "B10 life"],
        [medians, [group["b10"] for group in groups]],
        strict=True,
    ):
        known = [
            x for one in found if one for key in ("estimate", "low", "high") if (x := one[key])
        ]
        edges = min(known, default=1) / 1.3, max(known, default=1) * 1.3
        for place, one in enumerate(found):
            if one:
                low = one["estimate" if one["side"] == "upper" else "low"]
                high = one["estimate" if one["side"] == "lower" else "high"]
                colour = sets[place].colour
                axes.hlines(place, low or edges[0], high or edges[1], color=colour)
                axes.plot(one["estimate"] or np.nan, place, sets[place].marker, color=colour)
        axes.set(title=title, xlabel=label, xlim=edges, ylim=(len(groups) - 0.5, -0.5))
        log_axis(axes)
    panels[0].set_yticks(range(len(groups)), [short(group["name"], 24) for group in groups])
    figures.caption(
        panels[0],
        f"The median and B10 life of each group, with the {100 * level:g}% confidence intervals or "
        "bounds from the tables. Groups can differ significantly even when their intervals "
        "overlap, so use the tests to compare them.",
    )
