"""The file of printed numbers. Each is kept as text, since its digits set the tolerance."""

import math
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fatiguelife._data import labels
from fatiguelife._errors import DataError
from fatiguelife._reading import source, text
from fatiguelife.audit._check import questions
from fatiguelife.audit._check.questions import Question

_NEEDED, _OPTIONAL = ("quantity", "printed"), ("settings", "id", "paper", "location")
_NUMBER = re.compile(r"[-+]?(?:\d{1,30}\.?\d{0,30}|\.\d{1,30})(?:[eE][-+]?\d{1,2})?", re.ASCII)


@dataclass(frozen=True)
class Entry:
    """A row of the file. `relation` is ``<`` or ``>`` if the paper prints only a bound."""

    place: str
    labels: dict[str, str]
    question: Question
    relation: str
    number: str

    @property
    def description(self) -> str:
        return ": ".join(filter(None, [self.labels["quantity"], self.labels["settings"]]))


@contextmanager
def blaming(place: str) -> Iterator[None]:
    try:
        yield
    except DataError as error:
        raise DataError(f"{place}: {error}") from None


def _number(printed: str) -> tuple[str, str]:
    plain = re.sub(r"\s", "", printed).translate(str.maketrans("−–≤≥", "--<>"))
    relation = plain[0] if plain.startswith(("<", ">")) else ""
    number = plain[1:].removeprefix("=") if relation else plain
    if re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", number):
        raise DataError(
            f"the comma in {printed!r} could mark thousands or a decimal: write it without a comma"
        )
    grouped = re.fullmatch(r"-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", number)
    number = number.replace(",", "" if grouped else ".")
    if not _NUMBER.fullmatch(number) or not math.isfinite(float(number)):
        raise DataError(
            f"printed must be a number such as 0.183, 1.3e3 or <0.001, not {printed!r:.40}"
        )
    return relation, number


def _table_of_file(path: Path) -> list[tuple[Any, list[str]]]:
    data = source.file_bytes(path)
    with blaming(path.name):
        if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            raise DataError(
                "a spreadsheet drops trailing zeros, which set the tolerance, so give the numbers "
                "in a CSV file"
            )
        decoded = text.decode(data, None, [])
        header = re.search(r"(?i)(?:quantity|printed)\W*?([,;\t|])", decoded)
        rows, _ = text.rows(decoded, header[1] if header else ",", None)
    return [(number, [str(cell) for cell in cells]) for number, cells in rows]


def _table_of_frame(frame: Any) -> list[tuple[Any, list[str]]]:
    import pandas as pd  # slow to import

    frame = labels.as_pandas(frame)
    if not isinstance(frame, pd.DataFrame):
        raise DataError(f"give the numbers as a path or a DataFrame, not {labels.kind_of(frame)}")
    printed = frame.loc[:, frame.columns.astype(str).str.strip().str.casefold() == "printed"]
    if not all(isinstance(cell, str) for cell in printed.to_numpy().flat):
        raise DataError(
            "the column printed must hold text, because 0.10 and 0.1 have different tolerances: "
            "read it with dtype=str"
        )
    cells = frame.astype(object).where(frame.notna(), "").astype(str).to_numpy().tolist()
    rows = [[cell.strip() for cell in row] for row in [list(map(str, frame.columns)), *cells]]
    return list(zip(["header", *frame.index], rows, strict=True))


def read(numbers: Any, level: float) -> list[Entry]:
    is_file = isinstance(numbers, str | os.PathLike)
    path = Path(numbers) if is_file else Path("numbers")
    table = _table_of_file(path) if is_file else _table_of_frame(numbers)
    table = [(row, cells) for row, cells in table if any(cells) and not cells[0].startswith("#")]
    headers = [[cell.casefold() for cell in cells] for _, cells in table]
    top = next((k for k, names in enumerate(headers) if set(_NEEDED) <= set(names)), None)
    if top is None:
        raise DataError(f"{path.name} needs a header with the columns quantity and printed")
    names = headers[top]
    if twice := [name for name in (*_NEEDED, *_OPTIONAL) if names.count(name) > 1]:
        raise DataError(f"{path.name} has two columns named {twice[0]}")
    # Any other column is a remark, but these would change the question.
    if astray := [name for name in names if name in ("setting", *questions.SETTINGS)]:
        raise DataError(
            f"{path.name} has a column {astray[0]}: settings go in one column named settings, "
            "as name=value"
        )
    if not table[top + 1 :]:
        raise DataError(f"{path.name} has no numbers below its header")

    entries = []
    for row, cells in table[top + 1 :]:
        place, given = f"{path.name}, row {row}", dict(zip(names, cells, strict=False))
        with blaming(place):
            if any(cells[len(names) :]) or given.get(""):
                raise DataError(
                    "a cell has no header above it; if a value contains a comma, put it in quotes"
                )
            labels = dict.fromkeys([*_NEEDED, *_OPTIONAL], "") | {
                "id": f"row {row}",
                "paper": path.stem,
            }
            labels |= {name: given[name] for name in labels if given.get(name)}
            question = questions.parse(labels["quantity"], labels["settings"], level)
            entries.append(Entry(place, labels, question, *_number(labels["printed"])))
    return entries
