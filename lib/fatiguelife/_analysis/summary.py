"""An analysis laid out for a terminal."""

import textwrap

from fatiguelife._analysis.findings import findings
from fatiguelife._analysis.wording import Results, by_shape, estimates, what_was_read


def summary(results: Results) -> list[str]:
    """The lines for a terminal."""

    def wrapped(sentences: list[str]) -> list[str]:
        return [
            line for text in sentences for line in textwrap.wrap(text, 96, subsequent_indent="  ")
        ]

    lines = [
        f"Birnbaum-Saunders analysis of {results['file']}",
        "",
        *wrapped(what_was_read(results)),
    ]
    if rows := estimates(results):
        header = ["", "estimate", f"{100 * results['level']:g}% limits", "method"]
        lines += _aligned([header, *rows])
    return [*lines, *_aligned(by_shape(results)), "", *wrapped(findings(results))]


def _aligned(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    return ["", *lines] if lines else []
