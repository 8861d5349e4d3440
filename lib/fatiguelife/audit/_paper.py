"""How a paper is presented: `data/published/PAPER.toml`, which docs/formats.md describes."""

import tomllib
from dataclasses import dataclass, field
from pathlib import Path

from fatiguelife._errors import DataError
from fatiguelife.audit._tables.layout import Layout, Symbols


def settings_of(description: str) -> dict[str, str]:
    """The quantity and the settings in a ledger's column `quantity`, as the paper spells them."""
    quantity, _, settings = description.partition(": ")
    pairs = (pair.partition("=") for pair in settings.split())
    return {"quantity": quantity} | {name: value for name, _, value in pairs}


@dataclass(frozen=True)
class Paper:
    key: str
    name: str
    citation: str = ""
    summary: str = ""
    words: dict[str, str | dict[str, str]] = field(default_factory=dict)
    symbols: Symbols = field(default_factory=dict)
    tables: tuple[Layout, ...] = ()

    def word(self, setting: str, value: str) -> str:
        words = self.words.get(setting, {})
        if isinstance(words, str):
            return words.replace("{}", value)
        return words.get(value, value if setting == "quantity" else f"{setting} = {value}")

    def describe(self, description: str) -> str:
        """What a number is, in words, from the ledger's column `quantity`."""
        quantity, *settings = (self.word(*pair) for pair in settings_of(description).items())
        return f"{quantity}: {', '.join(settings)}" if settings else quantity


def read(folder: Path, key: str) -> Paper:
    """A paper with no file in `folder` is named by its key, and has no layouts."""
    path = folder / f"{key}.toml"
    if Path(key).name != key or not path.is_file():
        return Paper(key, key)
    try:
        found = tomllib.loads(path.read_text(encoding="utf-8"))
        tables = tuple(Layout(**table) for table in found.pop("tables", []))
        return Paper(key, found.pop("name", key), **found, tables=tables)
    except (tomllib.TOMLDecodeError, TypeError) as error:
        cause = str(error).replace(".__init__() got", " has").replace(".__init__()", " is")
        raise DataError(f"{path.name} is not a valid description of a paper: {cause}") from None
