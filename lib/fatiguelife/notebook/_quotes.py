"""Keep the figures that a lesson's Markdown quotes true to what its code computes."""

import re
from typing import SupportsFloat

OUT_OF_DATE = "The text is out of date"
# Digits that follow a letter, or stand in an index or a power, are part of a name: B10, t_{0.1}.
NUMBER = re.compile(
    r"(?:(?<![\w)}%])(?P<sign>[-−]))?(?<![\w.^])(?<![_^]\{)(?<![_^]\{-)"
    r"(?P<whole>\d{1,3}(?:(?:,|\{,\})\d{3})+(?!\d)|\d+)(?:\.(?P<decimals>\d+))?(?P<percent>\\?%)?"
)


def _rounds_to(value: float, number: re.Match[str]) -> bool:
    whole, decimals = re.sub(r"\D", "", number["whole"]), number["decimals"] or ""
    written = float(f"{'-' if number['sign'] else ''}{whole}.{decimals}")
    # The zeros that end 49,000 are rounding, but every number keeps two digits: 100 is not 140.
    zeros = min(len(whole) - len(whole.rstrip("0")), max(len(whole) - 2, 0))
    unit = 10.0 ** (-len(decimals) if decimals else zeros)
    return abs((100 * value if number["percent"] else value) - written) <= unit * (0.5 + 1e-9)


def note(phrase: str, finding: str) -> str:
    return f"**{OUT_OF_DATE}** where it says “{phrase}”: {finding}."


def _report(phrase: str, finding: str) -> None:
    from IPython.display import display  # slow to import outside a kernel

    # Not an error: a reader who changes a study's parameters must still get a book.
    text = note(phrase, finding)
    display({"text/markdown": text, "text/plain": text}, raw=True)


def discrepancy(phrase: str, *values: SupportsFloat) -> str:
    """The values that do not round to the phrase's numbers, in words; empty if all do."""
    numbers = list(NUMBER.finditer(phrase))
    if len(numbers) != len(values):
        raise ValueError(f"“{phrase}” has {len(numbers)} numbers, but {len(values)} were given")
    wrong = [
        f"{100 * value:.6g}% for {number[0]}"
        if number["percent"]
        else f"{value:.6g} for {number[0]}"
        for number, value in zip(numbers, map(float, values), strict=True)
        if not _rounds_to(value, number)
    ]
    return f"this run gives {' and '.join(wrong)}" if wrong else ""


def quoted(phrase: str, *values: SupportsFloat) -> None:
    """Check that the numbers in a phrase of the prose are these values, rounded as written.

    A percentage is given as a fraction. If one differs, a note that says so is displayed.
    """
    if finding := discrepancy(phrase, *values):
        _report(phrase, finding)


def holds(phrase: str, condition: object) -> None:
    """Check a statement of the prose. If it is false, a note that says so is displayed."""
    if not condition:
        _report(phrase, "that is not so in this run")
