"""Judged rows: as a table, and as the file that an audit leaves for the chapters."""

import csv
import io
import json
import math
import os
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from fatiguelife._files import write_atomically
from fatiguelife.audit import _published, _verdicts
from fatiguelife.audit._published import Printed
from fatiguelife.audit._text import PLACES, as_text, number_columns, variant_columns
from fatiguelife.audit._verdicts import Value

if TYPE_CHECKING:
    import pandas as pd

_TEXTS = ("note", "variant_origin", "impossible", "column", "column_verdict")


class Judgement(NamedTuple):
    paper: str
    row: Printed
    computed: Value | None
    variants: dict[str, Value]
    comparisons: int
    verdict: str
    variant: str
    conclusion_changes: bool
    note: str
    variant_origin: str = ""
    impossible: str = ""
    column: str = ""
    column_verdict: str = ""
    code: str = ""
    variant_code: str = ""
    study: str = ""

    def _tolerance(self, value: Value | None) -> float:
        return (
            _verdicts.tolerance(self.row.printed, value.mcse, self.comparisons)
            if value
            else math.nan
        )

    def columns(self) -> dict[str, Any]:
        row, again = self.row, self.variants.get(self.variant)
        judged = {
            "id": row.id,
            "paper": self.paper,
            "location": row.location,
            "quantity": row.quantity,
            "description": row.description,
            "printed": row.printed,
            **number_columns(self.computed, self._tolerance(self.computed)),
            "verdict": self.verdict,
            "variant": self.variant,
            **variant_columns(again, self._tolerance(again)),
            "variants": self.variants,
            "comparisons": self.comparisons,
            "conclusion_changes": self.conclusion_changes,
            **{name: getattr(self, name) for name in _TEXTS},
        }
        if clash := judged.keys() & row.settings:
            raise ValueError(
                f"{row.id}: a setting cannot be named {', '.join(sorted(clash))}, because the "
                "ledger has a column of that name"
            )
        return row.settings | judged

    def text(self) -> dict[str, str]:
        """The row as `reports/audit.csv` has it."""
        return as_text(self.columns()) | {name: getattr(self, name) for name in PLACES}


def frame(judged: list[Judgement]) -> "pd.DataFrame":
    import pandas as pd  # slow to import

    return pd.DataFrame([one.columns() for one in judged])


def _record(one: Judgement) -> dict[str, Any]:
    row = one.row
    return {
        "id": row.id,
        "paper": one.paper,
        "location": row.location,
        "quantity": row.quantity,
        "settings": row.settings_text,
        "printed": row.printed,
        "replications": row.replications,
        "computed": one.computed and float(one.computed.value),
        "mcse": one.computed and one.computed.mcse,
        "own_mcse": one.computed and one.computed.own_mcse,
        "variants": json.dumps(one.variants, ensure_ascii=False),
        "comparisons": one.comparisons,
        "verdict": one.verdict,
        "variant": one.variant,
        "conclusion_changes": one.conclusion_changes,
        **{name: getattr(one, name) for name in _TEXTS + PLACES},
    }


def write(judged: list[Judgement], path: Path) -> None:
    records, text = [_record(one) for one in judged], io.StringIO()
    writer = csv.DictWriter(text, records[0], lineterminator="\n")
    writer.writeheader()
    writer.writerows(records)
    write_atomically(path, text.getvalue())


def _judgement(row: Printed, record: dict[str, str]) -> Judgement:
    errors = [float(record[name]) if record.get(name) else None for name in ("mcse", "own_mcse")]
    return Judgement(
        record["paper"],
        row,
        Value(float(record["computed"]), *errors) if record["computed"] else None,
        {name: Value(*pair) for name, pair in json.loads(record["variants"]).items()},
        int(record["comparisons"]),
        record["verdict"],
        record["variant"],
        record["conclusion_changes"] == "True",
        *(record.get(name, "") for name in _TEXTS + PLACES),
    )


def read(path: Path) -> list[Judgement]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(map(_judgement, _published.read(path), csv.DictReader(file)))


class Verdicts:
    """Read-only access to the rows that `Ledger.save` wrote to the file `path`."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self._judged = read(Path(path))

    def rows(self, **where: Any) -> "pd.DataFrame":
        """Return the selected rows, in the same form as `Ledger.rows`."""
        return frame([one for one in self._judged if one.row.matches(where)])
