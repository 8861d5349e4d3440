"""What a status column says of each row."""

import re

import numpy as np

from fatiguelife._arrays import Integers
from fatiguelife._data import status_words
from fatiguelife._data.status_words import FAILURE, FALSE, RUNNING, TRUE, Fate, worded
from fatiguelife._errors import DataError
from fatiguelife._reading import headers, status_readings, unsupported, vocabulary
from fatiguelife._reading.column import Column, as_cell, some
from fatiguelife._reading.concerns import Choice, Log, Unclear
from fatiguelife._reading.contents import code, codes
from fatiguelife._reading.options import Codes, Options

# Usually a suspension, but some records use these for a failure.
_VAGUE = frozenset({"removed", "r", "c", "withdrawn"})
# By the column's name, the meanings of true and of false.
_FLAGS = [
    (status_words.ONE_IS_FAILURE, Fate.FAILED, Fate.RUNNING),
    (status_words.ONE_IS_RUNNING, Fate.RUNNING, Fate.FAILED),
    (vocabulary.LEFT_CENSORED, Fate.LEFT, Fate.FAILED),
]
_VERBS = {
    Fate.FAILED: "means a failure",
    Fate.LEFT: "means left-censored (failed by that time)",
    Fate.INTERVAL: "means interval-censored (failed between the two times)",
    Fate.RUNNING: "means right-censored (still running)",
}


def _name(column: Column) -> str:
    return status_words.status_name(column.header or "")


def is_named(column: Column) -> bool:
    names = status_words.ONE_IS_FAILURE | status_words.ONE_IS_RUNNING | status_words.EITHER
    return _name(column) in names


def flags_left_censoring(column: Column) -> bool:
    found = codes(column)
    named = _name(column) in vocabulary.LEFT_CENSORED
    return named and bool(found) and found <= set(status_words.truths(found))


def speaks_for_itself(column: Column) -> bool:
    """Its values are words for failure and suspension, whatever its header."""
    found = codes(column) - {""}
    if not found or len(known := worded(found)) < len(found):
        return False
    if found <= FAILURE | RUNNING:
        return bool(found & FAILURE) or any(len(word) > 2 or word in ("+", "ro") for word in found)
    # Alone, left and right may be the sides of a vehicle, and "cracked" a remark.
    telling = {word for word in found - {"left", "right"} if len(word) > 2 or word in FAILURE}
    headed = is_named(column) or re.search("cens|event|status", column.plain_name)
    return set(known.values()) != {Fate.FAILED} and bool(telling or headed)


def is_evident(column: Column) -> bool:
    """Its values say so, or are flags under a status's name. A status of new or used is not."""
    found = codes(column) - {""}
    return speaks_for_itself(column) or (
        is_named(column) and found <= set(status_words.truths(found))
    )


def names_modes(column: Column) -> bool:
    """Its values are ways to fail, and a word for a survivor."""
    known = worded(codes(column))
    return headers.is_mode(column) and any(len(w) > 2 and w in RUNNING for w in known)


def _from_legend(column: Column) -> dict[str, Fate]:
    """What a header such as "status (0 = failed)" says."""
    pairs = re.findall(r"(-?\w+)\s*=\s*([a-z][a-z -]*[a-z])", (column.header or "").casefold())
    known = worded([code(word) for _, word in pairs])
    legend = {key: known[code(word)] for key, word in pairs if code(word) in known}
    for key, other in ("01", "10"):
        if key in legend:
            legend.setdefault(other, Fate.RUNNING if legend[key] == Fate.FAILED else Fate.FAILED)
    return legend


def meanings(column: Column, found: set[str]) -> dict[str, Fate]:
    """Of the codes that the column itself explains."""
    legend = _from_legend(column)
    if legend and found <= set(legend):
        return legend
    filled = found - {""}
    truths = status_words.truths(filled)
    if 2 * len(filled & set(truths)) > len(filled) and "=" not in (column.header or ""):
        for names, true, false in _FLAGS:
            if _name(column) in names:
                return {word: true if truth else false for word, truth in truths.items()}
        return {}
    known = worded(filled)
    if known and "cens" in column.plain_name:
        known |= dict.fromkeys(filled & {"none"}, Fate.FAILED)
    if names_modes(column):
        unclear = {word for word in filled if word in vocabulary.MISSING or "cens" in word}
        sides = dict.fromkeys(filled & {"left", "right"}, Fate.FAILED)
        return dict.fromkeys(filled - unclear, Fate.FAILED) | known | sides
    return known | ({"": Fate.FAILED} if filled and filled <= RUNNING else {})


def _listed(column: Column, found: set[str], listed: Codes) -> set[str]:
    if listed is None:
        return set()
    given = {code(as_cell(one)) for one in np.atleast_1d(np.array(listed, dtype=object))}
    given |= found & (TRUE if "true" in given else FALSE if "false" in given else set())
    given |= {""} if status_readings.BLANK in given - found else set()
    if len(found) > 1 and not given & found:
        raise DataError(f"{column} contains {some(found)}, but not {some(given)}")
    return given


def _as_listed(column: Column, found: set[str], options: Options, log: Log) -> dict[str, Fate]:
    """Unlisted codes are right-censored if the failures are listed, and otherwise failures."""
    given: dict[str, Fate] = {}
    for fate, listed in [
        (Fate.FAILED, options.failure),
        (Fate.RUNNING, options.censored),
        (Fate.LEFT, options.left_censored),
    ]:
        words = _listed(column, found, listed)
        if twice := words & set(given):
            raise DataError(f"the status code {some(twice)} was given two meanings")
        given |= dict.fromkeys(words, fate)
    usual = worded(found)
    plain = {word: fate for word, fate in usual.items() if len(word) > 2 and word not in _VAGUE}
    if options.failure is None:
        known = dict.fromkeys(found, Fate.FAILED) | plain | given
        has_code = Fate.FAILED in usual.values() or (found - set(given)) & (TRUE | FALSE)
    else:
        known = dict.fromkeys(found, Fate.RUNNING) | given
        has_code = Fate.RUNNING in (usual | given).values() or (found - set(given)) & FALSE
    # Where the unlisted units have a code of their own, a blank is a gap in the record.
    if has_code and "" not in given:
        known.pop("", None)
    # Censoring one mode of failure to study another is usual.
    if odd := {word for word, fate in plain.items() if fate not in (known[word], Fate.FAILED)}:
        unlisted = dict.fromkeys(["failure", "censored", "left_censored"])
        log.warn(
            f"in {column}, the codes that were given override the usual meaning of {some(odd)}",
            Choice("To use the usual meaning", unlisted),
        )
    return known


def fates(column: Column, options: Options, time: Column | None, log: Log) -> Integers:
    found = set(map(code, column.distinct))
    if options.lists_codes:
        known = _as_listed(column, found, options, log)
    else:
        unsupported.refuse_histories(column)
        known = meanings(column, found)
    if not known:
        raise Unclear(
            f"{column} contains {some(found)}, and it is not clear which code means a failure. "
            + status_readings.HOW,
            *(status_readings.readings(column, time) or [status_readings.ALL_FAILED]),
        )
    if not found <= set(known):
        index = next(k for k, cell in enumerate(column.cells) if code(cell) not in known)
        error = column.error(index, "this status code is not recognised. Please correct it")
        if options.lists_codes:
            raise error
        raise Unclear(str(error), *status_readings.readings(column, time))
    vague = found & _VAGUE
    if vague and len(found) > 1 and {known[word] for word in found} == {Fate.RUNNING}:
        log.warn(
            f"every code in {column} was taken to mean that the unit is right-censored (still "
            "running)",
            *(status_readings.reading(column, found - {one}) for one in sorted(vague)),
        )
    return described(column, known, log)


def described(column: Column, known: dict[str, Fate], log: Log) -> Integers:
    """Each row's fate, with a note of what each code was taken to mean."""
    spelt = {cell: code(cell) for cell in column.distinct}
    parts = [
        f"{some(values)} {verb}"
        for fate, verb in _VERBS.items()
        if (values := {value for value in spelt.values() if known[value] == fate})
    ]
    log.notes.append(f"In {column}, {' and '.join(parts)}.")
    of_cell = {cell: int(known[word]) for cell, word in spelt.items()}
    return np.array([of_cell[cell] for cell in column.cells])
