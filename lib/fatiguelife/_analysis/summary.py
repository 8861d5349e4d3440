"""An analysis laid out for a terminal."""

import textwrap

from fatiguelife._analysis import laws, tables
from fatiguelife._analysis.evidence import better_law
from fatiguelife._analysis.findings import findings
from fatiguelife._analysis.wording import COMMAND, Results, printable, what_was_read, with_flags


def _wrapped(sentences: list[str]) -> list[str]:
    return [
        line
        for text in sentences
        for line in textwrap.wrap(
            printable(text), 96, subsequent_indent="  ", break_on_hyphens=False
        )
    ]


def advice(message: str) -> list[str]:
    """The lines below a message's first. A command stays whole, so that it can be copied."""
    return [
        f"    {line}" if line.startswith(COMMAND) else f"  {line}"
        for line in message.split("\n")[1:]
    ]


def _with_advice(message: str) -> list[str]:
    return [*_wrapped([with_flags(message.partition("\n")[0])]), *advice(message)]


def summary(results: Results) -> list[str]:
    """The lines for a terminal."""
    lines = [f"{laws.heading(results['law'])} analysis of {results['file']}", ""]
    for warning in results["warnings"]:
        lines += [*_with_advice(f"WARNING: {warning}"), ""]
    if lead := better_law(results):
        lines += [*_wrapped(lead), ""]
    lines += _wrapped(what_was_read(results))
    for table in tables.tables(results):
        lines += _aligned([list(map(printable, row)) for row in table])
    if key := tables.key(results):
        lines += ["", *_wrapped(key)]
    lines += ["", *_wrapped(findings(results))]
    return lines + [line for one in results["suggestions"] for line in ["", *_with_advice(one)]]


def _aligned(rows: tables.Table) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["", *("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)]
