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
from fatiguelife.audit._verdicts import Value

if TYPE_CHECKING:
    import pandas as pd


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

    def columns(self) -> dict[str, Any]:
        row, (value, mcse) = self.row, self.computed or Value(math.nan)
        tolerance = _verdicts.tolerance(row.printed, mcse, self.comparisons)
        judged = {
            "id": row.id,
            "paper": self.paper,
            "location": row.location,
            "quantity": row.quantity,
            "description": row.description,
            "printed": row.printed,
            "computed": value,
            "mcse": math.nan if mcse is None else mcse,
            "tolerance": tolerance if self.computed else math.nan,
            "verdict": self.verdict,
            "variant": self.variant,
            "variant_value": self.variants[self.variant].value if self.variant else math.nan,
            "variants": self.variants,
            "comparisons": self.comparisons,
            "conclusion_changes": self.conclusion_changes,
            "note": self.note,
        }
        if clash := judged.keys() & row.settings:
            raise ValueError(f"{row.id}: a setting cannot be named {', '.join(sorted(clash))}")
        return row.settings | judged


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
        "variants": json.dumps(one.variants, ensure_ascii=False),
        "comparisons": one.comparisons,
        "verdict": one.verdict,
        "variant": one.variant,
        "conclusion_changes": one.conclusion_changes,
        "note": one.note,
    }


def write(judged: list[Judgement], path: Path) -> None:
    records, text = [_record(one) for one in judged], io.StringIO()
    writer = csv.DictWriter(text, records[0], lineterminator="\n")
    writer.writeheader()
    writer.writerows(records)
    write_atomically(path, text.getvalue())


def _judgement(row: Printed, record: dict[str, str]) -> Judgement:
    mcse = float(record["mcse"]) if record["mcse"] else None
    return Judgement(
        record["paper"],
        row,
        Value(float(record["computed"]), mcse) if record["computed"] else None,
        {name: Value(*pair) for name, pair in json.loads(record["variants"]).items()},
        int(record["comparisons"]),
        record["verdict"],
        record["variant"],
        record["conclusion_changes"] == "True",
        record["note"],
    )


class Verdicts:
    """The rows that `Ledger.save` wrote. They can be read, and not changed."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        with Path(path).open(encoding="utf-8", newline="") as file:
            self._judged = list(map(_judgement, _published.read(Path(path)), csv.DictReader(file)))

    def rows(self, **where: Any) -> "pd.DataFrame":
        """As `Ledger.rows`."""
        return frame([one for one in self._judged if one.row.matches(where)])


def digits(value: float, printed: str, extra: int = 2) -> str:
    """`value` to the precision of `printed`, and `extra` places more."""
    if math.isnan(value):
        return ""
    return f"{value:z.{len(printed.partition('.')[2]) + extra}f}"
