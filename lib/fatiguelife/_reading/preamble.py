"""Take out the prose above a table in a text file, and the line drawn under its header."""

import re
from collections import Counter

from fatiguelife._reading.dates import is_date
from fatiguelife._reading.numbers import is_gap, is_number

_MOST_LINES, _MOST_HEADER_LINES, _LEAST_PROSE = 1000, 3, 3
_RULE = re.compile(r"[-=_*+|:\s]*?[-=_*]{3}[-=_*+|:\s]*")
_DELIMITERS = "\t;|,"


def _shape(line: str) -> str:
    """A 9 for each value, with or without a censoring mark, and an "a" for each run of words."""
    tokens = filter(None, re.split(r'(?:[\s,;|"]|[<>≤≥]=?|(?<= )\+(?!\S))+', line[:1000]))
    return re.sub("a+", "a", "".join("9" if is_number(t) or is_date(t) else "a" for t in tokens))


def _could_be_row(line: str, row: str) -> bool:
    """Whether a line could belong to the same table as `row`. Prose is longer, or has no number."""
    shape, first = _shape(line), re.split(r"[\s,;|]", line.strip())[0]
    if "9" not in shape:
        return False
    delimited = any(0 < row.count(mark) == line.count(mark) for mark in _DELIMITERS)
    short = len(line.split()) <= len(row.split()) + 2 and shape[0] == _shape(row)[0]
    return delimited or short or "a" not in shape or is_gap(first)


def _first_row(lines: list[str], rules: set[int]) -> int | None:
    """The first line that could be a row, or that follows a ruled header."""
    shapes = ["" if k in rules else _shape(line) for k, line in enumerate(lines)]
    tally = Counter(shape for shape in reversed(shapes) if "9" in shape)
    if not tally:
        return None
    # Prose has numbers too, but its lines seldom begin with one.
    usual = max(tally, key=lambda shape: tally[shape] * (3 if shape[0] == "9" else 1))
    row = lines[len(shapes) - 1 - shapes[::-1].index(usual)]
    rows = [k for k, shape in enumerate(shapes) if shape == usual]
    for rule in sorted(rules):
        before = sum(k < rule for k in rows)
        below = next((k for k in range(rule, len(lines)) if shapes[k]), None)
        headed = rule and shapes[rule - 1] == "a" and before < 2
        if headed and below and (below in rows or _could_be_row(lines[below], row)):
            return below
    return next(k for k, line in enumerate(lines) if k == rows[0] or _could_be_row(line, row))


def _named_by_place(header: list[str], rows: list[str]) -> list[str] | None:
    """Each word or phrase of the header joins the column that it stands over."""
    cells = [[cell.span() for cell in re.finditer(r"\S+", row)] for row in rows]
    if len({len(row) for row in cells}) > 1:
        return None
    spans = [(min(a for a, _ in col), max(b for _, b in col)) for col in zip(*cells, strict=True)]
    for piece in (r"\S+(?: \S+)*", r"\S+"):
        names: list[list[str]] = [[] for _ in spans]
        places = spans
        for line in header:
            found = list(re.finditer(piece, line))
            for place, one in enumerate(found):
                gaps = [max(a - one.end(), one.start() - b) for a, b in places]
                names[place if len(found) == len(spans) else gaps.index(min(gaps))].append(one[0])
            places = [one.span() for one in found] if len(found) == len(spans) else places
        if all(names):
            return [" ".join(name) for name in names]
    return None


def _under_a_rule(lines: list[str], rule: int, first: int) -> tuple[int, list[str]]:
    """Where the header starts, and its lines."""
    start = rule
    while start and lines[start - 1].strip() and not _RULE.fullmatch(lines[start - 1]):
        start -= 1
    rows = [line for line in lines[first : first + 20] if line.strip()]
    if rule - start > _MOST_HEADER_LINES or not start:
        start = max(rule - 1, start)
    if start == rule or any(mark in rows[0].strip() for mark in _DELIMITERS):
        return max(start, rule - 1), lines[max(start, rule - 1) : rule]
    if not (names := _named_by_place(lines[start:rule], rows)):
        return rule, []
    quoted = [f'"{name.replace(chr(34), "")}"' for name in names]
    return start, [" ".join(quoted)]


def _without_a_rule(lines: list[str], first: int) -> tuple[int, list[str]]:
    """The last lines of words are kept, since one is the header and one may be its units."""
    above = [k for k in range(first) if lines[k].strip()]
    start = above.pop() if above else first
    while above and above[-1] == start - 1 and first - start < _MOST_HEADER_LINES:
        if "9" in _shape(lines[above[-1]]) or len(lines[above[-1]].split()) > 4:
            break
        start = above.pop()
    if len(above) < _LEAST_PROSE:
        start = 0
    return start, lines[start:first]


def removed(text: str, notes: list[str]) -> str:
    """What is removed becomes blank lines, so that rows keep their numbers."""
    lines = text.split("\n", _MOST_LINES)
    head = lines[:_MOST_LINES]
    rules = {k for k, line in enumerate(head) if len(line) < 1000 and _RULE.fullmatch(line)}
    first = _first_row(head, rules)
    if not first or text[:5].lstrip('"').casefold().startswith("sep="):
        return text
    last = max((k for k in range(first) if head[k].strip()), default=0)
    ruled = last in rules
    start, header = _under_a_rule(head, last, first) if ruled else _without_a_rule(head, first)
    if not (ruled or start):
        return text
    if any(line.strip() for line in head[:start]):
        notes.append(f"Rows 1 to {start} were skipped as introductory text.")
    header = ["" if _RULE.fullmatch(line) else line for line in header]
    filled = max(k for k, line in enumerate(head) if line.strip())
    if ruled and filled in rules and len(lines) <= _MOST_LINES:
        lines[filled] = ""
    return "\n".join([""] * (first - len(header)) + header + lines[first:])
