"""A table's layout as data, and the templates that give its headings."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from html import escape

Symbols = Mapping[str, Mapping[str, str]]

_FIELD = re.compile(r"\{(\w+)(?::(\w+))?\}")
# A template writes a subscript as ~this~. These marks replace the tildes before any value is put
# in, so that a tilde in a value stays a tilde.
_SUBSCRIPT = re.compile("\x0e([^\x0e\x0f]*)\x0f")


@dataclass(frozen=True)
class Layout:
    """Each template in `rows` and `columns` is one level of headings, the outermost first.

    Numbers whose templates give the same text share a row or a column, and the rows and columns
    come in the order in which the numbers do.
    """

    location: str
    rows: Sequence[str]
    columns: Sequence[str]
    row_headings: Sequence[str] = ()
    caption: str = ""
    comment: str = ""
    block: str = ""
    inner_row: str = ""
    inner_heading: str = ""
    entries: Mapping[str, str] = field(default_factory=dict)
    key: Sequence[str] = ()
    symbols: Symbols = field(default_factory=dict)

    def __post_init__(self) -> None:
        for name in ("rows", "columns", "row_headings", "key"):
            if isinstance(getattr(self, name), str):
                raise TypeError(f"in {self.location}, {name} must be a list of texts")


def filled(template: str, settings: Mapping[str, str], symbols: Symbols) -> str:
    """Put in each ``{setting}`` as its symbol, or as it stands if it has none.

    ``{setting:other}`` takes the symbol from the set named `other`. A symbol is a template too.
    Raises `KeyError` for a setting that the number lacks.
    """

    def one(found: re.Match[str]) -> str:
        value, name = settings[found[1]], found[2] or found[1]
        if value not in symbols.get(name, {}):
            return value
        others = {key: symbols[key] for key in symbols if key != name}
        return filled(symbols[name][value], settings, others)

    return _FIELD.sub(one, re.sub("~([^~]+)~", "\x0e\\1\x0f", template))


def with_subscripts(escaped: str) -> str:
    return _SUBSCRIPT.sub(r"<sub>\1</sub>", escaped)


def as_html(text: str) -> str:
    return with_subscripts(escape(text, quote=False))


def as_plain(text: str) -> str:
    return _SUBSCRIPT.sub(r"_\1", text)
