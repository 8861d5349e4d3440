"""What a status column says of each row."""

import re
from collections import Counter
from collections.abc import Collection, Sequence

import numpy as np

from fatiguelife._arrays import Integers
from fatiguelife._errors import DataError
from fatiguelife._model import status_words
from fatiguelife._model.status_words import FAILURE, FALSE, RUNNING, TRUE, Fate, worded
from fatiguelife._reading import headers, vocabulary
from fatiguelife._reading.column import Cell, Column, as_text, remembered, some
from fatiguelife._reading.concerns import REPAIRS, Choice, Log, NotLives, Unclear
from fatiguelife._reading.numbers import rough

_MOST_CODES, _MOST_CODES_OFFERED = 50, 12
# Usually a suspension, but some records use these for a failure.
_VAGUE = frozenset({"removed", "r", "c", "withdrawn"})
_SURVIVOR = re.compile(r"run.?out|suspen|censor|did not fail|no failure", re.IGNORECASE)


_VERBS = {
    Fate.FAILED: "means a failure",
    Fate.LEFT: "means left-censored (failed by that time)",
    Fate.INTERVAL: "means interval-censored (failed between the two times)",
    Fate.RUNNING: "means right-censored (still running)",
}


def code(cell: Cell) -> str:
    return status_words.code(as_text(cell))


@remembered
def codes(column: Column) -> set[str]:
    """Empty for a column with too many values to be a status."""
    return set(map(code, column.distinct)) if len(column.distinct) <= _MOST_CODES else set()


def _name(column: Column) -> str:
    return status_words.status_name(column.header or "")


def is_named(column: Column) -> bool:
    names = status_words.ONE_IS_FAILURE | status_words.ONE_IS_RUNNING | status_words.EITHER
    return _name(column) in names


def _is_about_censoring(column: Column) -> bool:
    return is_named(column) or bool(re.search("cens|event|status", column.plain_name))


def speaks_for_itself(column: Column) -> bool:
    """Its values are words for failure and suspension, whatever its header."""
    found = codes(column) - {""}
    if not found or len(known := worded(found)) < len(found):
        return False
    if found <= FAILURE | RUNNING:
        return bool(found & FAILURE) or any(len(word) > 2 or word in ("+", "ro") for word in found)
    # Alone, left and right may be the sides of a vehicle, and "cracked" a remark.
    telling = {word for word in found - {"left", "right"} if len(word) > 2 or word in FAILURE}
    has_survivors = set(known.values()) != {Fate.FAILED}
    return has_survivors and (bool(telling) or _is_about_censoring(column))


def names_modes(column: Column) -> bool:
    """Its values are ways to fail, and a word for a survivor."""
    known = worded(codes(column))
    return headers.is_mode(column) and any(len(w) > 2 and w in RUNNING for w in known)


def might_be_one(column: Column) -> bool:
    found = codes(column) - {""}
    if found and (found <= TRUE | FALSE | {"f"} or found == {"1", "-1"}):
        return found != {"1"} or "" in column.distinct
    return mentions_survivors(column)


def mentions_survivors(column: Column) -> bool:
    return any(isinstance(cell, str) and _SURVIVOR.search(cell) for cell in column.distinct)


def _from_legend(column: Column) -> dict[str, Fate]:
    """What a header such as "status (0 = failed)" says."""
    pairs = re.findall(r"(-?\w+)\s*=\s*([a-z][a-z -]*[a-z])", (column.header or "").casefold())
    known = worded([code(word) for _, word in pairs])
    legend = {key: known[code(word)] for key, word in pairs if code(word) in known}
    for key, other in ("01", "10"):
        if key in legend:
            legend.setdefault(other, Fate.FAILED if legend[key] == Fate.RUNNING else Fate.RUNNING)
    return legend


def meanings(column: Column, found: set[str]) -> dict[str, Fate]:
    """Of the codes that the column itself explains."""
    legend = _from_legend(column)
    if legend and found <= set(legend):
        return legend
    filled = found - {""}
    truths = status_words.truths(filled)
    if 2 * len(filled & set(truths)) > len(filled) and "=" not in (column.header or ""):
        for names, failure in [
            (status_words.ONE_IS_FAILURE, True),
            (status_words.ONE_IS_RUNNING, False),
        ]:
            if _name(column) in names:
                return {
                    word: Fate.FAILED if truth == failure else Fate.RUNNING
                    for word, truth in truths.items()
                }
        return {}
    known = worded(filled)
    if known and "cens" in column.plain_name:
        known |= dict.fromkeys(filled & {"none"}, Fate.FAILED)
    if names_modes(column):
        unclear = {word for word in filled if word in vocabulary.MISSING or "cens" in word}
        sides = dict.fromkeys(filled & {"left", "right"}, Fate.FAILED)
        return dict.fromkeys(filled - unclear, Fate.FAILED) | known | sides
    return known | ({"": Fate.FAILED} if filled and filled <= RUNNING else {})


def choices(column: Column, time: Column | None) -> list[Choice]:
    """The likely sets of failure codes. Failures are never all at the last time."""
    if not (found := codes(column)) or len(found) > _MOST_CODES_OFFERED:
        return []
    spelt = {cell: code(cell) for cell in column.distinct}
    rows = Counter(map(spelt.__getitem__, column.cells))
    known = worded(found)
    if {Fate.LEFT, Fate.INTERVAL} & set(known.values()) or ("-1" in found and len(found) > 2):
        return []
    hinted = {word for word in found if known.get(word) == Fate.RUNNING}
    hinted |= set(filter(_SURVIVOR.search, found))
    if hinted or (hinted := only_at_last_time(column, time)):
        survivors = [hinted]
    elif len(found) == 2 and "" in found and _name(column) in status_words.ONE_IS_RUNNING:
        survivors = [found - {""}]
    elif len(found) == 2 and not ("" in found and is_named(column)):
        survivors = [{word} for word in sorted(found) if word not in known]
    else:
        survivors = [found & {"", "0", "none", "-"}]
    return [
        Choice(
            f"If {some(failed)} ({sum(rows[word] for word in failed):,} of {len(column.cells):,} "
            "rows) means a failure",
            as_failures(column, failed),
        )
        for running in survivors
        if running and (failed := found - running)
    ]


def as_failures(column: Column, failed: Collection[str]) -> dict[str, str | list[str]]:
    """The options that make these codes the failures, spelt as in the file."""
    written = {code(cell): as_text(cell) for cell in sorted(column.distinct, key=as_text)}
    listed = [written[word] for word in sorted(failed)]
    return {"status": column.handle, "failure": listed if len(listed) > 1 else listed[0]}


def only_at_last_time(column: Column, time: Column | None) -> set[str]:
    """The code that several rows have, all of them at the last time."""
    if time is None or not 2 <= len(codes(column)) <= _MOST_CODES_OFFERED:
        return set()
    times, found = rough(time.glance), np.array([code(cell) for cell in column.glance.cells])
    last = times == np.nanmax(times, initial=-np.inf)
    marks = {word for word in set(found[last]) - set(found[~last]) if (found == word).sum() > 1}
    return {str(word) for word in marks} if len(marks) == 1 and not last.all() else set()


def _unexplained(column: Column, found: set[str], time: Column | None) -> DataError:
    every = Choice("If every unit failed", {"status": "none"})
    if found == {""}:
        return Unclear(f"{column} is blank", every)
    text = f"{column} contains {some(found)}, and it is not clear which code means a failure"
    if offered := choices(column, time):
        return Unclear(text, *offered)
    if len(found) == 1:
        return Unclear(text, every)
    return DataError(
        f"{text}: write failed, running, left or interval in each row. Alternatively, if all the "
        "other units are right-censored, list the failure codes with `failure=`"
    )


def _as_listed(
    column: Column, found: set[str], failure: Sequence[Cell], log: Log
) -> dict[str, Fate]:
    given = set(map(code, failure))
    given |= found & (TRUE if "true" in given else FALSE if "false" in given else set())
    if len(found) > 1 and not given & found:
        raise DataError(f"{column} contains {some(found)}, but not {some(given)}")
    known = worded(found)
    if odd := {
        word
        for word, fate in known.items()
        if len(word) > 2
        and word not in _VAGUE
        and (fate == Fate.LEFT or (fate == Fate.RUNNING and word in given))
    }:
        log.warn(
            f"in {column}, the failure codes that were given override the usual meaning of "
            f"{some(odd)}",
            *([Choice("To use the usual meaning", {"failure": None})] * (len(known) == len(found))),
        )
    # Where survivors have a code of their own, a blank is a gap in the record.
    has_code = Fate.RUNNING in known.values() or (found - given) & FALSE
    rest = found - {""} if has_code else found
    return dict.fromkeys(rest, Fate.RUNNING) | dict.fromkeys(given, Fate.FAILED)


def fates(
    column: Column, failure: Sequence[Cell] | None, time: Column | None, log: Log
) -> Integers:
    spelt = {cell: code(cell) for cell in column.distinct}
    found = set(spelt.values())
    known = meanings(column, found) if failure is None else _as_listed(column, found, failure, log)
    if failure is None and "end" in found and (len(found) == 2 or "start" in found):
        raise NotLives(
            f"{column} contains {some(found)}, which suggests a service history for each unit: "
            f"{REPAIRS}"
        )
    if not known:
        raise _unexplained(column, found, time)
    if not found <= set(known):
        index = next(k for k, cell in enumerate(column.cells) if spelt[cell] not in known)
        fault = column.error(index, "this status code is not recognised. Please correct it")
        if failure is not None or "" in found:
            raise fault
        offered = choices(column, time)
        raise Unclear(str(fault), *offered) if offered else fault
    vague = sorted(found & _VAGUE)
    if vague and len(found) > 1 and {known[word] for word in found} == {Fate.RUNNING}:
        log.warn(
            f"every code in {column} was taken to mean that the unit is right-censored (still "
            "running)",
            *(
                Choice(f"If {some([one])} means a failure", as_failures(column, [one]))
                for one in vague
            ),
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
