"""The ways in which a column of unexplained codes could say which units failed."""

import re
from collections import Counter
from collections.abc import Collection

import numpy as np

from fatiguelife._model import status_words
from fatiguelife._model.status_words import Fate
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
    return Choice(f"If {' and '.join(said)}", options)


def _matching(pattern: re.Pattern[str], column: Column) -> set[str]:
    texts = {code(cell) for cell in column.glance.distinct if isinstance(cell, str)}
    return set(filter(pattern.search, texts))


def _times_by_code(column: Column, time: Column | None) -> dict[str, list[float]]:
    times = np.nan_to_num(rough((time or column).glance)) * bool(time)
    found: dict[str, list[float]] = {word: [] for word in codes(column)}
    for cell, one in zip(column.glance.cells, times, strict=True):
        found[code(cell)].append(one)
    return found


def evident_survivors(column: Column, time: Column | None) -> set[str]:
    """The codes that say that they are censored, or the one of two that ends the test."""
    if len(codes(column)) != 2 or time is None:
        return _matching(_CENSORED, column)
    times = _times_by_code(column, time)
    last = max(max(one, default=0) for one in times.values())
    reach = {word for word, one in times.items() if last in one}
    at_end = {
        word for word in reach if len(reach) == 1 < len(times[word]) == times[word].count(last)
    }
    return _matching(_CENSORED, column) or at_end


def hinted_survivors(column: Column) -> set[str]:
    known = status_words.worded(codes(column))
    words = {word for word, fate in known.items() if fate == Fate.RUNNING and len(word) > 1}
    return words | _matching(_PERHAPS_CENSORED, column)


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
    choices = [reading(column, [right], [left]) for *_, right, left in _conventions(found)]
    # A mark under a header such as "run-out" is the survivor. Elsewhere a blank or a zero is.
    marked = status_words.status_name(column.header or "") in status_words.ONE_IS_RUNNING
    order = sorted(found, key=lambda word: ((word in marks | {"0"}) == marked, word))
    singly = [reading(column, [word]) for word in order if known.get(word) != Fate.FAILED]
    choices = choices + singly if "-1" in found else singly + choices
    if len(found) == 2:
        # Left-censored units are usually the fewer, or the earlier.
        times, rows = _times_by_code(column, time), Counter(map(code, column.glance.cells))
        earlier = min(order, key=lambda word: np.median(times[word] or [np.inf]))
        left = {earlier, min(order, key=rows.__getitem__)} | found & {"-1"}
        choices += [reading(column, [], [word]) for word in sorted(left - marks - set(known))]
    return choices


def _conventions(found: set[str]) -> list[tuple[str, str, str]]:
    return [one for one in _CONVENTIONS if set(one) == found]
