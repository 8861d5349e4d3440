"""An analysis laid out for a terminal."""

import textwrap

from fatiguelife._analysis.findings import findings
from fatiguelife._analysis.verdicts import better_law
from fatiguelife._analysis.wording import Results, by_shape, estimates, what_was_read, with_flags
from fatiguelife._reading.concerns import COMMAND


def _wrapped(sentences: list[str]) -> list[str]:
    return [
        line
        for text in sentences
        for line in textwrap.wrap(
            with_flags(text), 96, subsequent_indent="  ", break_on_hyphens=False
        )
    ]


def advice(message: str) -> list[str]:
    """The lines below a message's first. A command stays whole, so that it can be copied."""
    return [
        f"    {line}" if line.startswith(COMMAND) else f"  {line}"
        for line in message.split("\n")[1:]
    ]


def summary(results: Results) -> list[str]:
    """The lines for a terminal."""
    lines = [f"Birnbaum-Saunders analysis of {results['file']}", ""]
    for warning in results["warnings"]:
        lines += [*_wrapped([f"WARNING: {warning.splitlines()[0]}"]), *advice(warning), ""]
    if lead := better_law(results):
        lines += [*_wrapped(lead), ""]
    lines += _wrapped(what_was_read(results))
    if rows := estimates(results):
        header = ["", "estimate", f"{100 * results['level']:g}% limits", "method"]
        lines += _aligned([header, *rows])
    return [*lines, *_aligned(by_shape(results)), "", *_wrapped(findings(results))]


def _aligned(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    return ["", *lines] if lines else []
