"""The numbers that a paper prints, as transcribed in `data/published/`."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Printed:
    """One result. `replications` is the paper's number of them, or None if it is deterministic."""

    id: str
    location: str
    quantity: str
    settings: dict[str, Any]
    settings_text: str
    printed: str
    replications: int | None

    @property
    def description(self) -> str:
        return f"{self.quantity}: {self.settings_text}" if self.settings_text else self.quantity

    def matches(self, where: Mapping[str, Any]) -> bool:
        """Whether each named field has the value given, or one of a list of values."""
        fields = {"id": self.id, "location": self.location, "quantity": self.quantity}
        fields |= self.settings
        return all(
            fields.get(name) in (wanted if isinstance(wanted, list) else [wanted])
            for name, wanted in where.items()
        )


def _setting(text: str) -> int | float | str:
    for convert in (int, float):
        try:
            return convert(text)
        except ValueError:
            continue
    return text


def read(path: Path) -> list[Printed]:
    with path.open(encoding="utf-8", newline="") as file:
        return [
            Printed(
                row["id"],
                row["location"],
                row["quantity"],
                {k: _setting(v) for k, v in (pair.split("=") for pair in row["settings"].split())},
                row["settings"],
                row["printed"],
                int(row["replications"]) if row["replications"] else None,
            )
            for row in csv.DictReader(file)
        ]
