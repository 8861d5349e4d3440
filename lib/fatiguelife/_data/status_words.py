"""The headers and codes that say whether a unit failed, and how many units a row stands for.

The file reader, `regress` and `Sample` all use these. They are in lower case, with words set apart.
"""

import re
from collections.abc import Collection
from enum import IntEnum


def listed(names: str) -> frozenset[str]:
    return frozenset(name.strip() for name in names.split(","))


# A header that is one of these, apart from anything in brackets.
COUNT = listed(
    "quantity, qty, count, counts, number of units, number in state, number in group, n units, "
    "no of units, unit count, number of specimens, number of items, num units, multiplicity, "
    "anzahl, stück"
)
ONE_IS_FAILURE = listed(
    "failed, fail, failure, event, status, dead, death, died, observed, event observed, broken, "
    "broke, fractured, delta, failure status, uncensored, cracked, event status"
)
ONE_IS_RUNNING = listed(
    "censored, right censored, suspended, suspension, runout, run out, survived, running, "
    "still running, alive, unfailed, not failed"
)
EITHER = listed(
    "cens, censor, censoring, flag, state, outcome, result, indicator, censoring status, "
    "censor status, censoring code, censor code, f s, f or s, state f or s, failure or suspension, "
    "censoring type, censor type, cens type, event type, event code, status code"
)
FILLER = listed("is, has, was, flag, indicator")

# The values of a status column.
FAILURE = listed(
    "f, fail, failed, failure, fails, event, dead, death, died, broken, broke, fracture, "
    "fractured, exact, uncensored, observed"
)
RUNNING = listed(
    "s, c, r, ro, rc, +, susp, suspended, suspension, suspend, cens, censor, censored, "
    "right censored, runout, run out, running, still running, survived, survivor, alive, "
    "unfailed, not failed, no failure, working, intact, withdrawn, removed"
)
OTHER_FAILURE = listed("cracked, rupture, ruptured, complete, nok, bruch, ausfall, ausgefallen")
SOUND = listed(
    "ok, p, pass, passed, good, active, operating, operational, in service, surviving, durchläufer"
)
LEFT = listed("l, lc, left, left censored, left cens")
INTERVAL = listed("i, ic, interval, interval censored, interval cens")
TRUE, FALSE = listed("1, true, t, yes, y, wahr, vrai"), listed("0, false, no, n, falsch, faux")


class Fate(IntEnum):
    FAILED = 0
    LEFT = 1
    INTERVAL = 2
    RUNNING = 3


_WORDS = {
    word.replace(" ", ""): fate
    for words, fate in [
        (FAILURE | OTHER_FAILURE, Fate.FAILED),
        (LEFT, Fate.LEFT),
        (INTERVAL, Fate.INTERVAL),
        (RUNNING | {"right"}, Fate.RUNNING),
    ]
    for word in words
}


def words(name: str) -> list[str]:
    """The words of a header, in lower case, however they are joined."""
    return re.findall(r"[^\W\d_]+|#", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", name).casefold())


def plain_name(header: str) -> str:
    """The header without its brackets or its legend."""
    return " ".join(words(re.split(r"[(\[:]|\d\s*=", header)[0]))


def status_name(header: str) -> str:
    """The header as the lists above would have it, so that "is_failed" is "failed"."""
    plain = plain_name(header)
    return " ".join(word for word in plain.split() if word not in FILLER) or plain


def code(text: str) -> str:
    """One spelling for RUN-OUT and run out, or for 1 and 1.0."""
    text = re.sub(r"(?<=\d)[.,]0+$", "", text.casefold().strip())
    return re.sub(r"(?<=[a-z])[-_\s]+", " ", text).rstrip(". ")


def worded(found: Collection[str]) -> dict[str, Fate]:
    """The codes that are known words. One such as OK is a survivor only beside a failure."""
    known = {word: _WORDS[key] for word in found if (key := word.replace(" ", "")) in _WORDS}
    if Fate.FAILED in known.values():
        known |= {word: Fate.RUNNING for word in found if word in SOUND}
    return known


def truths(found: Collection[str]) -> dict[str, bool]:
    """The meanings of the codes for true and false. Beside T, an F is false."""
    return dict.fromkeys(TRUE, True) | dict.fromkeys(
        FALSE | {"f"} if "t" in found else FALSE, False
    )
