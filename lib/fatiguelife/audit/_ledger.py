"""An audit's account of its paper: how each printed number is recomputed, and the outcome."""

import math
import os
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from fatiguelife import _shipped
from fatiguelife.audit import _published, _stored, _verdicts
from fatiguelife.audit._published import Printed
from fatiguelife.audit._simulated import Simulated
from fatiguelife.audit._stored import Judgement
from fatiguelife.audit._verdicts import Value

if TYPE_CHECKING:
    import pandas as pd

Function = TypeVar("Function", bound=Callable[..., Any])
Thresholds = Sequence[float] | Callable[..., Sequence[float]]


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
        return Value(float(result.value), float(result.mcse) * both)


class Ledger:
    """A paper's printed numbers, and the rules that recompute and judge them.

    The numbers are read from `source`, by default the workbook's ``data/published/PAPER.csv``. A
    rule selects rows by `location`, `quantity` or any setting, where a list means "any of".
    """

    def __init__(self, paper: str, source: str | os.PathLike[str] | None = None) -> None:
        self.paper = paper
        path = Path(source) if source else _shipped.root() / f"data/published/{paper}.csv"
        self._printed = _published.read(path)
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
        """A remark for all the selected rows."""
        self._add("note", _Rule(where, text))

    def tried(self, text: str, /, **where: Any) -> None:
        """A note for only those of the selected rows whose verdict is `differs`."""
        self._add("tried", _Rule(where, text))

    def not_checkable(self, reason: str, /, **where: Any) -> None:
        """Excuse the selected rows from any comparison."""
        self._add("not_checkable", _Rule(where, reason))

    def _matching(self, kind: str, row: Printed) -> list[_Rule]:
        return [rule for rule in self._rules[kind] if row.matches(rule.where)]

    def rows(self, **where: Any) -> "pd.DataFrame":
        """The selected rows, judged, with their settings and tolerances as further columns."""
        return _stored.frame(self._judged(where))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write every row, for `Verdicts` to read. A row that differs must say what was tried."""
        judged = self._judged({})
        if silent := [one.row.id for one in judged if one.verdict == "differs" and not one.note]:
            raise ValueError(f"say what was tried for {', '.join(silent)}")
        _stored.write(judged, Path(path))

    def _judged(self, where: dict[str, Any]) -> list[Judgement]:
        family = Counter(row.location for row in self._printed if row.replications)
        chosen = [row for row in self._printed if row.matches(where)]
        return [self._judge(row, family[row.location]) for row in chosen]

    def _judge(self, row: Printed, family: int) -> Judgement:
        excuses, stated = self._matching("not_checkable", row), self._matching("stated", row)
        if not excuses and len(stated) != 1:
            raise LookupError(f"{len(stated)} stated methods for {row.id} ({row.description})")
        computed = None if excuses else stated[0].value(row)
        tried = {} if excuses else {r.text: r.value(row) for r in self._matching("variant", row)}
        verdict, variant = _verdicts.verdict(row.printed, computed, tried, family)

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
        outcome = verdict, variant or "", changes, " ".join(notes)
        return Judgement(self.paper, row, computed, tried, family, *outcome)
