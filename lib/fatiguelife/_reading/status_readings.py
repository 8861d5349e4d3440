"""The ways in which a column of unexplained codes could say which units failed."""

import re
from collections.abc import Collection

import numpy as np

from fatiguelife._data import status_words
from fatiguelife._data.status_words import Fate
from fatiguelife._reading import contents
from fatiguelife._reading.column import Column, as_text, some
from fatiguelife._reading.concerns import Choice
from fatiguelife._reading.contents import code, codes
from fatiguelife._reading.numbers import rough

BLANK = "blank"
ALL_FAILED = Choice("If there is no status column", {"status": "none"})
HOW = "Say what the codes mean with `failure=`, `censored=` or `left_censored=`"
MOST_CODES = 6
_CENSORED = re.compile(r"run.?out|suspen|censor|did not fail|no failure")
_PERHAPS_CENSORED = re.compile(
    r"\bstill \w|in service|un(broken|failed|cracked)|(not|never) (yet )?(broke|fail|crack)|\bdnf\b"
    r"|no (crack|break|fracture)|stopped|surviv|intact|discontinued|aborted|terminated|withdrawn"
)
# The codes that other software uses: for a failure, for right censoring and for left censoring.
_CONVENTIONS = [
    ("0", "1", "-1"),
    ("1", "0", "-1"),
    ("1", "0", "2"),
    ("0", "1", "2"),
    ("1", "2", "3"),
]


def as_written(column: Column, words: Collection[str]) -> str | list[str]:
    """The codes as an option takes them."""
    written = {code(cell): as_text(cell) for cell in sorted(column.distinct, key=as_text)}
    listed = [word if word.isdigit() else written[word] or BLANK for word in sorted(words)]
    return listed if len(listed) > 1 else listed[0]


def reading(column: Column, right: Collection[str], left: Collection[str] = ()) -> Choice:
    """Every code that is not right-censored or left-censored is a failure."""
    failed = codes(column) - {*right, *left}
    if len(failed) == len(right) == 1 and not left and "" not in codes(column):
        options = {"status": column.handle, "failure": as_written(column, failed)}
        return Choice(f"If {some(failed)} in {column} means a failure", options)
    options = {"status": column.handle}
    said: list[str] = []
    for name, side, words in [("censored", "right", right), ("left_censored", "left", left)]:
        if words:
            options[name] = as_written(column, words)
            said.append(f"{some(words)}{f' in {column}' * (not said)} means {side}-censored")
    rest = "" if len(failed) == 1 else " and every other value means a failure"
    return Choice(f"If {' and '.join(said)}{rest}", options)


def _matching(pattern: re.Pattern[str], column: Column) -> set[str]:
    texts = {code(cell) for cell in column.glance.distinct if isinstance(cell, str)}
    return set(filter(pattern.search, texts))


def evident_survivors(column: Column, time: Column | None) -> set[str]:
    """The codes that say that they are censored, or the one of two that marks the longest time."""
    if len(codes(column)) != 2 or time is None or _matching(_CENSORED, column):
        return _matching(_CENSORED, column)
    times, found = np.nan_to_num(rough(time.glance)), np.array([*map(code, column.glance.cells)])
    at_end = times == times.max()
    return {w for w in codes(column) if at_end.sum() > 1 and (at_end == (found == w)).all()}


def hinted_survivors(column: Column) -> set[str]:
    known = status_words.worded(codes(column))
    words = {word for word, fate in known.items() if fate == Fate.RUNNING and len(word) > 1}
    return words - {"right"} | _matching(_PERHAPS_CENSORED, column)


def readings(column: Column, time: Column | None) -> list[Choice]:
    """The likeliest come first. There are none if there are too many to list."""
    found, marks = codes(column), set(map(code, contents.marks(column)))
    known = status_words.worded(found)
    if len(column.distinct) == 1:
        return []
    if Fate.LEFT in known.values() and len(known) == len(found):
        return [Choice(f"If {column} is the status", {"status": column.handle})]
    if survivors := evident_survivors(column, time) | hinted_survivors(column):
        return [reading(column, survivors)] if survivors != found else []
    if not 0 < len(found) <= MOST_CODES:
        marks = marks or found & {"0"}
        return [reading(column, marks)] if marks else []
    mixed = [reading(column, [r], [left]) for f, r, left in _CONVENTIONS if {f, r, left} == found]
    # A mark under a header such as "run-out" is the survivor. Elsewhere a blank or a zero is.
    marked = status_words.status_name(column.header or "") in status_words.ONE_IS_RUNNING
    order = sorted(found, key=lambda word: ((word in marks | {"0"}) == marked, word))
    right = [reading(column, [word]) for word in order if known.get(word) != Fate.FAILED]
    either = [word for word in order if len(found) == 2 and not marks and word not in known]
    left = [reading(column, [], [word]) for word in either]
    return (mixed + right if "-1" in found else right + mixed) + left
