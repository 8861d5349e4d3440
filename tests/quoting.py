"""Whether every figure in some prose belongs to a phrase that a file of checks names."""

import ast
import re

from fatiguelife._build import numbering, quotes
from fatiguelife.notebook._quotes import NUMBER

# Levels, and the normal and chi-squared points that go with them.
CONVENTIONAL = {*"1% 2.5% 5% 10% 50% 90% 95% 97.5% 99% 100%".split()}  # noqa: SIM905
CONVENTIONAL |= {"0.01", "0.025", "0.05", "0.1", "0.5", "0.95", "0.975", "1.645", "1.96", "3.84"}


def prose_of(cells):
    return " ".join(" ".join(c.source for c in cells if c.cell_type == "markdown").split())


def _blank(match):
    return " " * len(match[0])


def faults(prose, checks):
    """Phrases that are not in the prose exactly once, and figures that lie in no phrase."""
    prose, found, covered = " ".join(prose.split()), [], set()
    for phrase in quotes.phrases(ast.parse(checks)):
        if (count := prose.count(phrase)) == 1:
            covered.update(range(start := prose.index(phrase), start + len(phrase)))
        else:
            found.append(f"found {count} times: {phrase}")
    bare = re.sub(r"\]\([^)]*\)|```.*?```", _blank, numbering.TAG.sub(_blank, prose))
    bare = numbering.replace_references(bare, lambda label: " " * len(label.number))
    for number in NUMBER.finditer(bare):
        figure = re.sub(r"[^\d.,%]", "", number[0])
        if not (figure.isdigit() or figure in CONVENTIONAL or number.start("whole") in covered):
            around = prose[max(number.start() - 30, 0) : number.end() + 30]
            found.append(f"unchecked {figure}: {around}")
    return found
