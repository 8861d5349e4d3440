"""What a header says of its column."""

import re

from fatiguelife._reading import vocabulary
from fatiguelife._reading.column import Column, as_text


def mentions(column: Column, names: frozenset[str]) -> bool:
    return not names.isdisjoint(column.words)


def is_only(column: Column, names: frozenset[str], extra: frozenset[str] = frozenset()) -> bool:
    """The header has one of `names`, and outside brackets nothing else but `extra`."""
    found = set(column.plain_name.split())
    return not names.isdisjoint(found) and found <= names | extra


def counts_up(column: Column) -> bool:
    texts = [as_text(cell) for cell in column.cells[:100]]
    return any(texts == [str(k + first) for k in range(len(texts))] for first in (0, 1))


def is_identifier(column: Column) -> bool:
    if column.header == "":
        return counts_up(column)
    return bool(column.words) and set(column.words) <= vocabulary.IDENTIFIER


def is_stress(column: Column) -> bool:
    header = (column.header or "").casefold()
    spelt = re.search("stress|temper|volt|celsius|°", header) or column.plain_name in ("s", "sa")
    numbered = mentions(column, frozenset({"id", "number", "no"}))
    return (bool(spelt) or mentions(column, vocabulary.STRESS)) and not numbered


def temperature_unit(column: Column) -> str:
    """C, K or F; a question mark if the header gives none; nothing if it is no temperature."""
    header = " ".join(column.words)
    if not re.search("temp|deg|celsius|kelvin|fahrenheit|^t ", header) and "°" not in column.name:
        return ""
    if found := re.search(r"celsius|kelvin|fahrenheit|(?:\b|deg(?:rees)?|temp)([ckf])$", header):
        return (found[1] or found[0][0]).upper()
    return "?" if re.search(r"\btemp", header) else ""


def is_mode(column: Column) -> bool:
    extra = vocabulary.FAILED_UNITS | {"of", "removal", "death", "code", "root", "for"}
    kind = mentions(column, frozenset({"failure", "fracture"})) and is_only(
        column, frozenset({"type", "location", "site", "origin", "code"}), extra
    )
    return kind or is_only(column, vocabulary.MODE, extra)


def is_known(column: Column) -> bool:
    """It names a stress, a group or some other property of a unit."""
    others = vocabulary.GROUP | vocabulary.PROPERTY | vocabulary.TIME
    return is_stress(column) or is_identifier(column) or mentions(column, others)
