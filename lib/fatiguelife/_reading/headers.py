"""What a header says of its column."""

import re

from fatiguelife._data import status_words
from fatiguelife._reading import vocabulary
from fatiguelife._reading.column import Cell, Column, as_text, filled


def mentions(column: Column, names: frozenset[str]) -> bool:
    return not names.isdisjoint(column.words)


def is_only(column: Column, names: frozenset[str], extra: frozenset[str] = frozenset()) -> bool:
    """The header has one of `names`, and outside brackets nothing else but `extra`."""
    found = set(column.plain_name.split())
    return not names.isdisjoint(found) and found <= names | extra


def stem(column: Column) -> str:
    """What a series of headers shares, such as Run 1 and Run 2, or Lot A and Lot B."""
    return re.sub(r"\d[\d.,]*|(?<=[ _-])(?:[A-Z]|[IV]+)\b", "#", column.header or "")


def is_units(row: list[Cell]) -> bool:
    """Whether a row could give the units of measurement beneath the headers."""
    return all(vocabulary.UNIT_OF_MEASURE.fullmatch(as_text(cell)) for cell in filled(row))


def is_identifier(column: Column) -> bool:
    return column.header is not None and set(column.words) <= vocabulary.IDENTIFIER


def is_stress(column: Column) -> bool:
    header = (column.header or "").casefold()
    spelt = re.search("stress|temper|volt|celsius|°", header) or column.plain_name in ("s", "sa")
    numbered = mentions(column, frozenset({"id", "number", "no"}))
    return (bool(spelt) or mentions(column, vocabulary.STRESS)) and not numbered


def is_property(column: Column) -> bool:
    """It names a stress, a dimension or some other measurement of a unit."""
    return is_stress(column) or mentions(column, vocabulary.PROPERTY)


def is_known(column: Column) -> bool:
    """It names a property, a group, an identifier, a time or a remark."""
    named = bool(column.words) and is_identifier(column)
    others = vocabulary.GROUP | vocabulary.TIME | vocabulary.REMARK
    return named or is_property(column) or mentions(column, others)


def is_mode(column: Column) -> bool:
    extra = vocabulary.FAILED_UNITS | {"of", "removal", "death", "code", "root", "for"}
    kind = mentions(column, frozenset({"failure", "fracture"})) and is_only(
        column, frozenset({"type", "location", "site", "origin", "code"}), extra
    )
    return kind or is_only(column, vocabulary.MODE, extra)


def is_count(column: Column) -> bool:
    things = is_only(column, vocabulary.THINGS | {"failures"}, vocabulary.HOW_MANY)
    return column.plain_name in status_words.COUNT or (things and len(column.words) > 1)


def counts_failures(column: Column) -> bool:
    return is_only(column, vocabulary.FAILED_UNITS, vocabulary.HOW_MANY | vocabulary.SO_FAR)


def is_truncation(column: Column) -> bool:
    return bool(re.search(r"\b[lr]?trun(c\w*|time|type|code)?\b", column.plain_name))


def is_entry(column: Column) -> bool:
    kept = [word for word in column.plain_name.split() if word not in vocabulary.TIME | {"at", "t"}]
    return " ".join(kept) in vocabulary.ENTRY or is_truncation(column)
