"""A chapter's account of its paper: how each printed number is recomputed, and the outcome."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import numpy as np
import pandas as pd

from fatiguelife._workbook import project, published, verdicts
from fatiguelife._workbook.published import Printed
from fatiguelife._workbook.verdicts import Value

COLUMNS = [
    *("id", "paper", "location", "quantity", "printed", "computed", "mcse", "verdict"),
    *("variant", "variant_value", "conclusion_changes", "note"),
]

Function = TypeVar("Function", bound=Callable[..., Any])
Thresholds = Sequence[float] | Callable[..., Sequence[float]]


class Simulated(NamedTuple):
    """One of our own Monte Carlo estimates."""

    value: float
    mcse: float
    replications: int

    def scaled(self, factor: float, shift: float = 0.0) -> "Simulated":
        return Simulated(factor * self.value + shift, abs(factor) * self.mcse, self.replications)


def lookup(results: pd.DataFrame, **where: Any) -> Simulated:
    """The one row of a study's results with these parameters and labels. None matches a blank."""
    found = np.arange(len(results))
    for name, value in where.items():
        column = np.asarray(results[name].array)[found]
        found = found[pd.isna(column) if value is None else column == value]
    if found.size != 1:
        raise LookupError(f"{found.size} stored results match {where}: check params.yaml")
    row = results.iloc[found[0]]
    return Simulated(float(row.estimate), float(row.mcse), int(row.replications))


@dataclass(frozen=True)
class _Rule:
    where: dict[str, Any]
    text: str = ""
    function: Callable[..., Any] = float
    thresholds: Thresholds = ()
    _known: dict[str, Value] = field(default_factory=dict)

    def value(self, row: Printed) -> Value:
        if row.id not in self._known:
            self._known[row.id] = self._compute(row)
        return self._known[row.id]

    def _compute(self, row: Printed) -> Value:
        """The function sees the row's settings and never its printed value."""
        result = self.function(**row.settings)
        if isinstance(result, Simulated) != (row.replications is not None):
            raise TypeError(f"{row.id}: only a simulated number takes a Simulated value")
        if row.replications is None:
            return Value(float(result))
        # The paper's error is ours, rescaled to its number of replications.
        both = math.sqrt(1 + result.replications / row.replications)
        return Value(result.value, result.mcse * both)


class Ledger:
    """Rules select rows by `location`, `quantity` or any setting; a list means "any of"."""

    def __init__(self, paper: str, source: Path | None = None) -> None:
        self.paper = paper
        self._printed = published.read(source or project.root() / f"data/published/{paper}.csv")
        self._rules: dict[str, list[_Rule]] = {
            kind: [] for kind in ("stated", "variant", "note", "tried", "not_checkable")
        }

    def _add(self, kind: str, rule: _Rule) -> None:
        if not any(row.matches(rule.where) for row in self._printed):
            raise LookupError(f"nothing printed in {self.paper} matches {rule.where}")
        # A cell that is run again replaces its rule.
        rules = [r for r in self._rules[kind] if (r.where, r.text) != (rule.where, rule.text)]
        self._rules[kind] = [*rules, rule]

    def _decorator(
        self, kind: str, where: dict[str, Any], text: str = "", thresholds: Thresholds = ()
    ) -> Callable[[Function], Function]:
        def register(function: Function) -> Function:
            self._add(kind, _Rule(where, text, function, thresholds))
            return function

        return register

    def stated(self, thresholds: Thresholds = (), **where: Any) -> Callable[[Function], Function]:
        """Register the paper's stated method, done correctly, as a function of the settings.

        A conclusion changes if one of `thresholds` lies between the printed and computed values.
        """
        return self._decorator("stated", where, thresholds=thresholds)

    def variant(self, name: str, /, **where: Any) -> Callable[[Function], Function]:
        """Register a re-enactment, to be tried where the stated method gives another number."""
        return self._decorator("variant", where, name)

    def note(self, text: str, /, **where: Any) -> None:
        self._add("note", _Rule(where, text))

    def tried(self, text: str, /, **where: Any) -> None:
        """A note for only those of the selected rows whose verdict is `differs`."""
        self._add("tried", _Rule(where, text))

    def not_checkable(self, reason: str, /, **where: Any) -> None:
        self._add("not_checkable", _Rule(where, reason))

    def _matching(self, kind: str, row: Printed) -> list[_Rule]:
        return [rule for rule in self._rules[kind] if row.matches(rule.where)]

    def rows(self, **where: Any) -> pd.DataFrame:
        """The selected rows, judged, with their settings and tolerances as further columns."""
        family = Counter(row.location for row in self._printed if row.replications)
        chosen = [row for row in self._printed if row.matches(where)]
        return pd.DataFrame([self._judge(row, family[row.location]) for row in chosen])

    def _judge(self, row: Printed, family: int) -> dict[str, Any]:
        excuses, stated = self._matching("not_checkable", row), self._matching("stated", row)
        if not excuses and len(stated) != 1:
            raise LookupError(f"{len(stated)} stated methods for {row.id} ({row.description})")
        computed = None if excuses else stated[0].value(row)
        tried = {} if excuses else {r.text: r.value(row) for r in self._matching("variant", row)}
        verdict, variant = verdicts.verdict(row.printed, computed, tried, family)

        notes = [rule.text for rule in excuses + self._matching("note", row)]
        if verdict == "differs":
            notes += [rule.text for rule in self._matching("tried", row)]
            notes += [f"Tried: {name} ({value.value:.6g})." for name, value in tried.items()]
        changes = False
        if computed is not None and verdict != "reproduced":
            limits = stated[0].thresholds
            low, high = sorted([float(row.printed), computed.value])
            changes = any(
                low < limit <= high
                for limit in (limits(**row.settings) if callable(limits) else limits)
            )
        mcse = computed.mcse if computed else None
        judged = {
            "id": row.id,
            "paper": self.paper,
            "location": row.location,
            "quantity": row.quantity,
            "description": row.description,
            "printed": row.printed,
            "computed": computed.value if computed else math.nan,
            "mcse": math.nan if mcse is None else mcse,
            "tolerance": verdicts.tolerance(row.printed, mcse, family) if computed else math.nan,
            "verdict": verdict,
            "variant": variant or "",
            "variant_value": tried[variant].value if variant else math.nan,
            "variants": tried,
            "comparisons": family,
            "conclusion_changes": changes,
            "note": " ".join(notes),
        }
        if clash := judged.keys() & row.settings:
            raise ValueError(f"{row.id}: a setting cannot be named {', '.join(sorted(clash))}")
        return row.settings | judged

    def to_csv(self) -> str:
        """Every row, in the columns of `reports/audit.csv`."""
        rows = self.rows()
        silent = rows[(rows.verdict == "differs") & (rows.note == "")]
        if len(silent):
            raise ValueError(f"say what was tried for {', '.join(silent.id)}")
        for column in ("computed", "variant_value"):
            rows[column] = list(map(digits, rows[column], rows.printed))
        rows["mcse"] = ["" if math.isnan(mcse) else f"{mcse:.3g}" for mcse in rows.mcse]
        rows["quantity"] = rows.description
        return str(rows[COLUMNS].to_csv(index=False, lineterminator="\n"))


def digits(value: float, printed: str, extra: int = 2) -> str:
    """`value` to the precision of `printed`, and `extra` places more."""
    if math.isnan(value):
        return ""
    return f"{value:z.{len(printed.partition('.')[2]) + extra}f}"
