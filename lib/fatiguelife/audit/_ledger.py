"""An audit's account of its paper: how each printed number is recomputed, and the outcome."""

import os
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from fatiguelife import _shipped
from fatiguelife.audit import _published, _stored, _verdicts
from fatiguelife.audit._columns import ColumnVerdict, column_verdict
from fatiguelife.audit._digits import with_tolerance
from fatiguelife.audit._published import Printed
from fatiguelife.audit._rules import Rule, Thresholds
from fatiguelife.audit._search import Search
from fatiguelife.audit._stored import Judgement
from fatiguelife.audit._verdicts import Value

if TYPE_CHECKING:
    import pandas as pd

Function = TypeVar("Function", bound=Callable[..., Any])
_KINDS = ("stated", "variant", "note", "tried", "not_checkable", "impossible", "decisive", "column")


class Ledger:
    """A paper's printed numbers, and the rules that recompute and judge them.

    The numbers are read from `source`, by default the workbook's ``data/published/PAPER.csv``. A
    rule selects rows by `location`, `quantity` or any setting, where a list means "any of".
    """

    def __init__(self, paper: str, source: str | os.PathLike[str] | None = None) -> None:
        self.paper = paper
        path = Path(source) if source else _shipped.root() / f"data/published/{paper}.csv"
        self._printed = _published.read(path)
        self._families = Counter(row.location for row in self._printed if row.replications)
        self._rules: dict[str, list[Rule]] = {kind: [] for kind in _KINDS}

    def _selected(self, where: dict[str, Any]) -> list[Printed]:
        if rows := [row for row in self._printed if row.matches(where)]:
            return rows
        raise LookupError(f"nothing printed in {self.paper} matches {where}")

    def _add(self, kind: str, rule: Rule) -> None:
        self._selected(rule.where)
        # A cell that is run again replaces its rule.
        rules = [r for r in self._rules[kind] if (r.where, r.text) != (rule.where, rule.text)]
        self._rules[kind] = [*rules, rule]

    def _decorator(
        self, kind: str, where: dict[str, Any], text: str = "", **more: Any
    ) -> Callable[[Function], Function]:
        def register(function: Function) -> Function:
            self._add(kind, Rule(where, text, function, **more))
            return function

        return register

    def stated(self, thresholds: Thresholds = (), **where: Any) -> Callable[[Function], Function]:
        """Register the paper's stated method, done correctly, as a function of the settings.

        Give `thresholds` only where the paper concludes something from them. That conclusion
        changes if one lies between the printed and computed values, and beyond our own noise.
        """
        return self._decorator("stated", where, thresholds=thresholds)

    def variant(
        self, name: str, /, *, origin: str = "", **where: Any
    ) -> Callable[[Function], Function]:
        """Register a re-enactment, to be tried where the stated method gives another number.

        `origin` says whether it was predicted or found by search, and among how many readings.
        """
        return self._decorator("variant", where, name, origin=origin)

    def search(self, readings: Mapping[str, Callable[..., Any]], /, **where: Any) -> Search:
        """Score several named readings on the selected rows. This changes no verdict."""
        rows = self._selected(where)

        def given(rule: Rule) -> int:
            return sum(
                _verdicts.agrees(row.printed, rule.value(row), self._families[row.location])
                for row in rows
            )

        scores = {name: given(Rule(where, name, function)) for name, function in readings.items()}
        return Search(len(rows), scores)

    def column(self, name: str, /, *, independent: Sequence[str] = (), **where: Any) -> None:
        """Have the selected rows judged as a whole too, by `column_verdict`.

        Rows that differ in one of the settings `independent` share no random numbers.
        """
        self._add("column", Rule(where, name, independent=tuple(independent)))

    def note(self, text: str, /, **where: Any) -> None:
        """A remark for all the selected rows."""
        self._add("note", Rule(where, text))

    def tried(self, text: str, /, **where: Any) -> None:
        """A note for only those of the selected rows whose verdict is `differs`."""
        self._add("tried", Rule(where, text))

    def impossible(self, reason: str, /, **where: Any) -> None:
        """Say why no method can give those of the selected rows whose verdict is `differs`."""
        self._add("impossible", Rule(where, reason))

    def decisive(self, **where: Any) -> None:
        """A conclusion rests on the selected rows, and changes with any that is not reproduced."""
        self._add("decisive", Rule(where))

    def not_checkable(self, reason: str, /, **where: Any) -> None:
        """Excuse the selected rows from any comparison."""
        self._add("not_checkable", Rule(where, reason))

    def _matching(self, kind: str, row: Printed) -> list[Rule]:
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
        chosen = [row for row in self._printed if row.matches(where)]
        wanted = [r for r in self._rules["column"] if any(row.matches(r.where) for row in chosen)]
        columns = {rule.text: self._judge_column(rule) for rule in wanted}
        return [self._judge(row, columns) for row in chosen]

    def _stated(self, row: Printed) -> Rule:
        stated = self._matching("stated", row)
        if len(stated) != 1:
            raise LookupError(f"{len(stated)} stated methods for {row.id} ({row.description})")
        return stated[0]

    def _variants(self, row: Printed) -> dict[str, Value]:
        return {rule.text: rule.value(row) for rule in self._matching("variant", row)}

    def _judge_column(self, rule: Rule) -> ColumnVerdict:
        rows = self._selected(rule.where)
        tried = [self._variants(row) for row in rows]
        return column_verdict(
            [row.printed for row in rows],
            [self._stated(row).value(row) for row in rows],
            {k: [one[k] for one in tried] for k in tried[0] if all(k in one for one in tried)},
            [tuple(row.settings[name] for name in rule.independent) for row in rows],
        )

    def _texts(self, kind: str, row: Printed) -> list[str]:
        return [rule.text for rule in self._matching(kind, row)]

    def _changes_a_conclusion(self, row: Printed, computed: Value) -> bool:
        limits = self._stated(row).thresholds
        limits = limits(**row.settings) if callable(limits) else limits
        crossed = _verdicts.crosses(float(row.printed), computed, limits)
        return crossed or bool(self._matching("decisive", row))

    def _judge(self, row: Printed, columns: dict[str, ColumnVerdict]) -> Judgement:
        family, notes = self._families[row.location], self._texts("not_checkable", row)
        computed, tried = (
            (None, {}) if notes else (self._stated(row).value(row), self._variants(row))
        )
        verdict, variant = _verdicts.verdict(row.printed, computed, tried, family)
        changes = bool(
            computed and verdict != "reproduced" and self._changes_a_conclusion(row, computed)
        )

        notes += self._texts("note", row)
        proofs = self._texts("impossible", row) if verdict == "differs" else []
        if verdict == "differs":
            notes += [*proofs, *self._texts("tried", row)]
            notes += [_attempt(row, family, *pair) for pair in tried.items()]
        column = next(iter(self._texts("column", row)), "")
        whole = columns[column].verdict if column else ""
        if verdict == "reproduced" and whole not in ("", "reproduced"):
            notes.append(_overruled(columns[column]))
        origin = next((r.origin for r in self._matching("variant", row) if r.text == variant), "")
        outcome = verdict, variant or "", changes, " ".join(notes), origin, " ".join(proofs)
        return Judgement(self.paper, row, computed, tried, family, *outcome, column, whole)


def _attempt(row: Printed, family: int, name: str, value: Value) -> str:
    allowed = _verdicts.tolerance(row.printed, value.mcse, family)
    number, limit = with_tolerance(row.printed, value, allowed)
    return f"Tried: {name} ({number}, tolerance {limit})." if limit else f"Tried: {name}."


def _overruled(whole: ColumnVerdict) -> str:
    rival = f" This variant does: {whole.variant}." if whole.variant else ""
    return f"It agrees alone, but the stated method does not give its column as a whole.{rival}"
