"""A sheet's XML. Calamine reads a plain sheet as it is, and any other as a list of its cells."""

import re
from contextlib import suppress
from functools import lru_cache
from html import escape

from fatiguelife._reading import limits
from fatiguelife._reading.column import Cell, Row
from fatiguelife._reading.spreadsheets.archive import unprefixed, xml_parser

# Kept apart, since a search is fast only if it starts with fixed text.
_ODDITIES = [
    rb'<c(?! r="[A-Z]{1,3}\d{1,7}")[\s/>]',  # a cell whose place is not plain to see
    rb":c[\s/>]",
    rb'"e"',  # an error
    rb"'e'",
    rb"</f\s*>(?!<v>[^<])",  # a formula that may have no result
    rb"<f\b[^<>]*/>(?!<v>[^<])",
    rb"</v>(?!</c>)",  # calamine keeps only the last thing in a cell
    rb"</is>(?!</c>)",
    rb"<r>",  # and trims the pieces of a text
    rb"<v>\s",  # text that calamine does not take for a number
    rb"</v>(?<=\s</v>)",
    rb"<!",
    rb"&#",
]


@lru_cache(limits.COLUMNS)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,7}", letters):
        raise ValueError(f"{letters} is not a column")
    return sum(26**k * (ord(letter) - ord("@")) for k, letter in enumerate(reversed(letters)))


def is_plain(xml: bytes) -> bool:
    """Whether the sheet's rectangle is within the limits, and no cell would be lost."""
    count = xml.count(b'<c r="')
    limits.require_within(count, limits.CELLS, "cells")
    height = max(map(int, re.findall(rb'<c r="[A-Z]+(\d{1,7})"', xml)), default=0)
    limits.require_within(height, limits.ROWS, "rows")
    letters = set(re.findall(rb'<c r="([A-Z]{1,3})', xml))
    width = max((_column(each.decode()) for each in letters), default=0)
    fits = width <= limits.COLUMNS and 0 < height * width <= limits.CELLS
    return fits and not any(re.search(oddity, xml) for oddity in _ODDITIES)


class _PastLastRow(Exception):
    pass


class Listing:
    """A sheet's filled cells in one column, where they take no more room than they need."""

    def __init__(self, xml: bytes, last_row: int | None = None) -> None:
        self._last_row = last_row
        self._places: list[tuple[int, int]] = []
        self._listed = bytearray()
        self._row = self._column = self._count = 0
        self._cell: dict[str, str] = {}
        self._texts: dict[str, list[str]] = {}  # by the tag, within the cell, that holds them
        self._text: list[str] | None = None
        self._phonetic = False
        parser = xml_parser()
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._characters
        with suppress(_PastLastRow):
            parser.Parse(xml, True)

    def xml(self) -> bytes:
        return b"<worksheet><sheetData>%b</sheetData></worksheet>" % bytes(self._listed)

    def placed(self, values: list[Row]) -> list[Row]:
        """Calamine's reading of `xml`, with each cell back in its place."""
        rows: dict[int, list[Cell]] = {}
        total = 0
        for index, (value,) in values:
            row, column = self._places[index - 1]
            cells = rows.setdefault(row, [])
            if column > len(cells):
                total += column - len(cells)
                limits.require_within(total, limits.CELLS, "cells")
                cells += [""] * (column - len(cells))
            # A remark may lie anywhere, but a number belongs to the table's rectangle.
            if isinstance(value, float):
                limits.require_within(row * column, limits.CELLS, "cells")
            cells[column - 1] = value
        return sorted(rows.items())

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = unprefixed(tag)
        if tag == "c":
            self._cell, self._texts = attributes, {}
            self._move_to(attributes.get("r"))
        elif tag in ("v", "f", "t") and not self._phonetic:
            self._text = self._texts.setdefault(tag, [])
        elif tag == "row":
            self._row, self._column = int(float(attributes.get("r", self._row + 1))), 0
            if self._last_row is not None and self._row > self._last_row:
                raise _PastLastRow
            limits.require_within(self._row, limits.ROWS, "rows")
        elif tag == "rPh":
            self._phonetic = True

    def _move_to(self, reference: str | None) -> None:
        letters = reference and reference.rstrip("0123456789").strip("$").upper()
        self._column = _column(letters) if letters else self._column + 1
        self._count += 1
        limits.require_within(self._column, limits.COLUMNS, "columns")
        limits.require_within(self._count, limits.CELLS, "cells")

    def _characters(self, text: str) -> None:
        if self._text is not None:
            self._text.append(text)

    def _end(self, tag: str) -> None:
        self._text = None
        tag = unprefixed(tag)
        if tag == "c":
            kind, value = self._content()
            if value:
                style = int(self._cell.get("s") or 0)
                cell = f'<row><c s="{style}" t="{kind}"><v>{escape(value, False)}</v></c></row>'
                self._listed += cell.encode()
                self._places.append((self._row, self._column))
        elif tag == "rPh":
            self._phonetic = False

    def _content(self) -> tuple[str, str]:
        """The cell's type and value. What calamine would give as a blank becomes text."""
        kind, texts = self._cell.get("t", "n"), self._texts
        holder = "t" if kind == "inlineStr" else "v"
        value = "".join(texts.get(holder, ())).strip()
        if kind == "e":
            return "str", value or "#ERROR"
        gave_empty_text = kind in ("str", "inlineStr") and holder in texts
        if "f" in texts and not value and not gave_empty_text:
            return "str", "=" + "".join(texts["f"])
        return kind if kind in ("n", "s", "b", "d") else "str", value
