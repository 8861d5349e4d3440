"""The workbook's one figure style, and the plot of printed against recomputed numbers."""

import base64
import io
import os
import re
import textwrap

import matplotlib.pyplot as plt
import pandas as pd
from cycler import cycler
from IPython.display import display
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fatiguelife._variables import WITH_VECTORS
from fatiguelife.notebook.show import say

__all__ = [
    "COLOURS",
    "MARKERS",
    "METHOD_COLOURS",
    "VERDICT_COLOURS",
    "agreement",
    "caption",
    "legend",
    "nominal",
    "panels",
    "present",
]

# Okabe and Ito's palette, which survives the common forms of colour blindness.
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]
MARKERS = ["o", "s", "^", "D", "v", "P", "X"]
# A method or a distribution has one colour throughout the book. An interval shares its test's.
METHOD_COLOURS = {
    **dict.fromkeys(["calibrated", "birnbaum_saunders"], "#0072B2"),
    **dict.fromkeys(["profile", "lr", "ml", "weibull"], "#D55E00"),
    **dict.fromkeys(["wald", "asymptotic", "lognormal"], "#009E73"),
    "transformed_wald": "#004D40",
    "bootstrap": "#CC79A7",
    "bootstrap_t": "#E69F00",
    "bca": "#882255",
    "cox_reid": "#56B4E9",
    "barndorff_nielsen": "#000000",
    "bartlett": "#999933",
    **dict.fromkeys(["cox_snell", "bias_corrected"], "#8C564B"),
    "score": "#777777",
    "gradient": "#332288",
    "adjusted_gradient": "#AA4499",
}
VERDICT_COLOURS = {
    "reproduced": "#0072B2",
    "explained": "#E69F00",
    "differs": "#D55E00",
    "not_checkable": "#999999",
}
_STYLE = {
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": 10,
    "font.size": 9.5,
    "legend.fontsize": 8.5,
    "legend.frameon": False,
    "lines.linewidth": 1.5,
    "lines.markersize": 4,
}


def panels(
    columns: int = 1, rows: int = 1, *, height: float = 2.9, sharey: bool = False
) -> list[Axes]:
    """The axes of a new figure as wide as the page, in reading order."""
    plt.rcParams.update(_STYLE)  # type: ignore[arg-type]
    figure = Figure(figsize=(7.6, height * rows), layout="constrained", facecolor="white")
    return list(figure.subplots(rows, columns, sharey=sharey, squeeze=False).flat)


def legend(axes: Axes, columns: int = 5) -> None:
    """One legend, from these axes, above the whole figure."""
    axes.figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=columns)


def nominal(axes: Axes, value: float, band: float = 0.0) -> None:
    """A reference line, with a band for Monte Carlo error."""
    axes.axhline(value, color="0.35", linewidth=0.8, zorder=1)
    if band:
        axes.axhspan(value - band, value + band, color="0.92", zorder=0)


def present(axes: Axes, description: str) -> None:
    """Display the figure that holds these axes, described for a reader who cannot see it."""
    figure = axes.get_figure(root=True)
    assert figure is not None
    image = io.BytesIO()
    figure.savefig(image, format="png", dpi=130, metadata={"Software": None})
    bundle = {"image/png": base64.b64encode(image.getvalue()).decode(), "text/plain": description}
    if os.environ.get(WITH_VECTORS):
        drawing = io.StringIO()
        with plt.rc_context({"svg.hashsalt": "fatiguelife"}):  # the same ids in every run
            figure.savefig(drawing, format="svg", dpi=200, metadata={"Date": None, "Creator": None})
        bundle["image/svg+xml"] = " ".join(drawing.getvalue().split())
    display(bundle, raw=True, metadata={"image/png": {"alt": description}})


def caption(axes: Axes, text: str) -> None:
    """Display the figure that holds these axes, and below it what to see there."""
    text = " ".join(textwrap.dedent(text).split())
    present(axes, re.split(r"(?<=[.:]) ", text)[0])
    say(f"**Figure.** {text}")


def agreement(axes: Axes, rows: pd.DataFrame, unit: str = "") -> Axes:
    """Printed minus recomputed, over the range that the ledger allows each number."""
    rows = rows[rows.verdict != "not_checkable"]
    axes.vlines(rows.computed, -rows.tolerance, rows.tolerance, color="0.88", linewidth=3)
    for marker, (verdict, colour) in zip("osX.", VERDICT_COLOURS.items(), strict=True):
        chosen = rows[rows.verdict == verdict]
        gap = chosen.printed.astype(float) - chosen.computed
        if len(chosen):
            axes.plot(chosen.computed, gap, marker, color=colour, markersize=2.8, label=verdict)
    nominal(axes, 0)
    suffix = f" ({unit})" if unit else ""
    axes.set(xlabel=f"recomputed{suffix}", title=", ".join(rows.location.unique()))
    place = axes.get_subplotspec()
    if place is None or place.is_first_col():
        axes.set_ylabel(f"printed − recomputed{suffix}")
    if rows.verdict.nunique() > 1:
        axes.legend(handletextpad=0, markerscale=1.6)
    return axes
