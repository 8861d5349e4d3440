"""An audit's account of its paper: how each printed number is recomputed, and the outcome."""

import os
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from fatiguelife import _shipped
from fatiguelife.audit import _published, _stored, _verdicts
from fatiguelife.audit._code import place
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

    The numbers are read from `source`, by default the workbook's ``data/published/PAPER.csv``,
    which has one row for each. The methods select rows by keyword: `location`, `quantity`, `id` or
    the name of any setting. A list selects the rows that have any of its values.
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
        raise LookupError(f"no printed number of {self.paper} matches {where}")

    def _add(self, kind: str, rule: Rule) -> None:
        self._selected(rule.where)
        # A cell that is run again replaces its rule.
        rules = [r for r in self._rules[kind] if (r.where, r.text) != (rule.where, rule.text)]
        self._rules[kind] = [*rules, rule]

    def _place(self, function: Callable[..., Any] | None = None) -> str:
        return place(f"notebooks/audits/{self.paper}.py", function)

    def _decorator(
        self, kind: str, where: dict[str, Any], text: str = "", **more: Any
    ) -> Callable[[Function], Function]:
        def register(function: Function) -> Function:
            self._add(kind, Rule(where, text, function, code=self._place(function), **more))
            return function

        return register

    def stated(self, thresholds: Thresholds = (), **where: Any) -> Callable[[Function], Function]:
        """Return a decorator that registers the paper's stated method for the selected rows.

        The decorated function is called with a row's settings, never with its printed value. It
        returns a number, or a `Simulated` if the paper's number came from a simulation.

        Give `thresholds`, such as 0.05 for a p-value, only where the paper draws a conclusion from
        them. A row that is not reproduced is marked as changing a conclusion if a threshold lies
        between the printed and computed values, and the computed value is at least 2.58 of its
        Monte Carlo standard errors from that threshold.
        """
        return self._decorator("stated", where, thresholds=thresholds)

    def variant(
        self, name: str, /, *, origin: str = "", **where: Any
    ) -> Callable[[Function], Function]:
        """Return a decorator that registers a changed method for the selected rows.

        A row that the changed method reproduces, and the stated method does not, has the verdict
        ``explained``. `origin` says whether the change was predicted from the paper or found by
        search. For a search, use `Search.origin`, either here or afterwards with `found`.
        """
        return self._decorator("variant", where, name, origin=origin)

    def found(self, name: str, search: Search, /) -> None:
        """Record `search` as the origin of the changed method `name`, wherever it has none."""
        rules = self._rules["variant"]
        if not any(rule.text == name for rule in rules):
            raise LookupError(f"no changed method is named {name!r}")
        self._rules["variant"] = [
            replace(rule, origin=search.origin) if rule.text == name and not rule.origin else rule
            for rule in rules
        ]

    def search(self, readings: Mapping[str, Callable[..., Any]], /, **where: Any) -> Search:
        """Count how many of the selected rows each interpretation of a method reproduces.

        `readings` maps the name of each interpretation to a function of a row's settings. A search
        does not change any verdict.
        """
        rows = self._selected(where)

        def given(rule: Rule) -> int:
            return sum(
                _verdicts.agrees(row.printed, rule.value(row), self._families[row.location])
                for row in rows
            )

        scores = {name: given(Rule(where, name, function)) for name, function in readings.items()}
        return Search(len(rows), scores)

    def column(self, name: str, /, *, independent: Sequence[str] = (), **where: Any) -> None:
        """Declare the selected rows a column, which `column_verdict` also judges as a whole.

        Rows that differ in any of the settings named in `independent` are taken to have been
        simulated independently. The other rows may share their random numbers.
        """
        self._add("column", Rule(where, name, independent=tuple(independent)))

    def note(self, text: str, /, **where: Any) -> None:
        """Add a note to all the selected rows."""
        self._add("note", Rule(where, text))

    def tried(self, text: str, /, **where: Any) -> None:
        """Record what was tried, as a note on the selected rows whose verdict is ``differs``."""
        self._add("tried", Rule(where, text))

    def impossible(self, reason: str, /, **where: Any) -> None:
        """Mark as impossible the selected rows whose verdict is ``differs``, with the proof."""
        self._add("impossible", Rule(where, reason))

    def decisive(self, **where: Any) -> None:
        """Mark each selected row that is not reproduced as changing a conclusion of the paper."""
        self._add("decisive", Rule(where))

    def not_checkable(self, reason: str, /, **where: Any) -> None:
        """Give the selected rows the verdict ``not_checkable``, and record the reason."""
        self._add("not_checkable", Rule(where, reason, code=self._place()))

    def _matching(self, kind: str, row: Printed) -> list[Rule]:
        return [rule for rule in self._rules[kind] if row.matches(rule.where)]

    def rows(self, **where: Any) -> "pd.DataFrame":
        """Return the selected rows with their settings, computed values and verdicts."""
        return _stored.frame(self._judged(where))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write every row to a CSV file, which `Verdicts` can read.

        Raises `ValueError` if a row whose verdict is ``differs`` has no note on what was tried.
        """
        judged = self._judged({})
        if silent := [one.row.id for one in judged if one.verdict == "differs" and not one.note]:
            raise ValueError(
                "a row that differs needs a note: use `tried` to say what was tried for "
                + ", ".join(silent)
            )
        _stored.write(judged, Path(path))

    def _judged(self, where: dict[str, Any]) -> list[Judgement]:
        chosen = [row for row in self._printed if row.matches(where)]
        wanted = [r for r in self._rules["column"] if any(row.matches(r.where) for row in chosen)]
        columns = {rule.text: self._judge_column(rule) for rule in wanted}
        return [self._judge(row, columns) for row in chosen]

    def _afresh(self, id: str) -> Judgement:
        """One row, computed again. Its column is not judged, since that needs the other rows."""
        for rule in self._rules["stated"] + self._rules["variant"]:
            rule.forget()
        return self._judge(self._selected({"id": id})[0], {})

    def _stated(self, row: Printed) -> Rule:
        stated = self._matching("stated", row)
        if len(stated) != 1:
            raise LookupError(
                f"found {len(stated)} stated methods for {row.id} ({row.description}); "
                "each row needs exactly one"
            )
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
        whole = columns[column].verdict if column in columns else ""
        if verdict == "reproduced" and whole not in ("", "reproduced"):
            notes.append(_overruled(columns[column]))
        rule = self._stated(row) if computed else self._matching("not_checkable", row)[0]
        changed = next((r for r in self._matching("variant", row) if r.text == variant), Rule({}))
        studies = sorted(rule.studies(row) | changed.studies(row))
        places = rule.code, changed.code, " ".join(f"notebooks/simulations/{s}.py" for s in studies)
        texts = " ".join(notes), changed.origin, " ".join(proofs), column, whole
        outcome = verdict, variant or "", changes, *texts, *places
        return Judgement(self.paper, row, computed, tried, family, *outcome)


def _attempt(row: Printed, family: int, name: str, value: Value) -> str:
    allowed = _verdicts.tolerance(row.printed, value.mcse, family)
    number, limit = with_tolerance(row.printed, value, allowed)
    result = f" ({number}, tolerance {limit})" if limit else ""
    return f"This changed method was tried and does not match: {name}{result}."


def _overruled(whole: ColumnVerdict) -> str:
    other = f" This changed method does: {whole.variant}." if whole.variant else ""
    return (
        "This number is within its tolerance, but the stated method does not reproduce its column "
        f"as a whole.{other}"
    )
