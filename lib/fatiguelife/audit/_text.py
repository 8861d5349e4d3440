"""A judged row as `reports/audit.csv` has it, and as `fatiguelife check` prints it."""

import math
from collections.abc import Mapping
from typing import Any

from fatiguelife._rounding import rounded
from fatiguelife.audit._digits import with_tolerance
from fatiguelife.audit._verdicts import Value

# Where a number is computed, as paths from the workbook's folder.
PLACES = ("code", "variant_code", "study")
COLUMNS = (
    *("id", "paper", "location", "quantity", "printed", "computed", "mcse", "verdict"),
    *("variant", "variant_value", "conclusion_changes", "note"),
    *("tolerance", "variant_tolerance", "own_mcse", "variant_origin", "impossible"),
    *("column", "column_verdict", *PLACES),
)


def number_columns(computed: Value | None, tolerance: float) -> dict[str, float]:
    """With NaN for any that the number lacks."""
    parts = [math.nan if one is None else one for one in computed or Value(math.nan)]
    return dict(
        zip(("computed", "mcse", "own_mcse", "tolerance"), [*parts, tolerance], strict=True)
    )


def variant_columns(variant: Value | None, tolerance: float) -> dict[str, float]:
    value, _, error, _ = number_columns(variant, tolerance).values()
    return {"variant_value": value, "variant_own_mcse": error, "variant_tolerance": tolerance}


def _error(error: float) -> str:
    if not math.isfinite(error) or not error:
        return "" if math.isnan(error) else f"{error:g}"
    return rounded(error, 1 - math.floor(math.log10(error)))


def as_text(row: Mapping[str, Any]) -> dict[str, str]:
    """From a row of `Ledger.rows` or of `check`."""
    text = {name: "" if name in PLACES else str(row.get(name, "")) for name in COLUMNS}
    number = row.get("number", row["printed"])
    for value, allowed, error in [
        ("computed", "tolerance", "own_mcse"),
        ("variant_value", "variant_tolerance", "variant_own_mcse"),
    ]:
        computed = Value(row[value], own_mcse=None if math.isnan(row[error]) else row[error])
        text[value], text[allowed] = with_tolerance(number, computed, row[allowed])
    errors = {name: _error(row[name]) for name in ("mcse", "own_mcse")}
    return text | errors | {"quantity": row["description"]}
