"""The bytes of a figure or a table, which are the same in every run.

This calls the item's own methods. If it imported the code that draws plots or lays out tables, an
edit to that code would make the pipeline run every simulation again.
"""

import io
from pathlib import PurePath
from typing import Any

from fatiguelife._errors import DataError

_TABLES = {".tex": "to_latex", ".md": "to_markdown", ".csv": "to_csv"}
# What Matplotlib would otherwise fill with the date or its own version.
_FIGURES = {
    ".svg": ("Date", "Creator"),
    ".pdf": ("CreationDate", "Creator", "Producer"),
    ".png": ("Software",),
}


def contents(item: Any, filename: str) -> bytes:
    if not isinstance(filename, str) or any(sign in filename for sign in "/\\:\0"):
        raise DataError(
            f"give a file's name with no folder, such as 'bias.pdf', not {filename!r}: the study "
            "chooses the folder"
        )
    suffix = PurePath(filename).suffix.lower()
    if hasattr(item, "get_figure"):
        kind, suffixes = "a figure", list(_FIGURES)
    # A DataFrame has these methods too, but they neither round numbers nor escape text.
    elif all(hasattr(item, method) for method in _TABLES.values()) and not hasattr(item, "iloc"):
        kind, suffixes = "a table", list(_TABLES)
    else:
        raise DataError(
            "only a Matplotlib Figure or Axes, or a simulation.ResultsTable, can be saved, and "
            f"this is a {type(item).__name__}"
        )
    if suffix not in suffixes:
        raise DataError(
            f"{kind} is saved as {', '.join(suffixes)}, and {filename!r} is none of them"
        )
    if suffix in _TABLES:
        return getattr(item, _TABLES[suffix])().encode("utf-8")
    return _drawn(item.get_figure(root=True), suffix)


def _drawn(figure: Any, suffix: str) -> bytes:
    import matplotlib

    if figure.get_constrained_layout():
        # The layout starts from where the last drawing left the axes, and would drift.
        for axes in figure.axes:
            if axes.get_in_layout() and (place := axes.get_subplotspec()):
                axes.set_subplotspec(place)
    file = io.BytesIO()
    # The salt fixes an SVG's ids. Many journals refuse the default Type 3 fonts.
    with matplotlib.rc_context({"svg.hashsalt": "fatiguelife", "pdf.fonttype": 42}):
        figure.savefig(file, format=suffix[1:], dpi=300, metadata=dict.fromkeys(_FIGURES[suffix]))
    return file.getvalue()
