"""Judge each printed number, and look for a common error that reproduces any that differs."""

import math
import os
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any, NamedTuple

from scipy import special

from fatiguelife._analysis import models, pooling, suggestions
from fatiguelife._analysis.read import warn
from fatiguelife._analysis.request import Request
from fatiguelife._data import checks
from fatiguelife._data.sample import Sample
from fatiguelife._errors import DataError, NoEstimateError
from fatiguelife._reading.interpretation import Reading
from fatiguelife._reading.options import Options
from fatiguelife._reading.source import Source
from fatiguelife.audit import _verdicts
from fatiguelife.audit._check import numbers, slips
from fatiguelife.audit._check.answers import Case
from fatiguelife.audit._check.numbers import Entry
from fatiguelife.audit._rules import against
from fatiguelife.audit._simulated import Simulated
from fatiguelife.audit._text import COLUMNS, number_columns, variant_columns
from fatiguelife.audit._verdicts import Value

if TYPE_CHECKING:
    import pandas as pd

_USUAL_LEVELS = (0.1, 0.05, 0.01)
Values = Sequence[Value | None]


def _attempt(slip: slips.Slip, entry: Entry) -> tuple[Value | None, Exception | None]:
    try:
        found = slip(entry.question)
    except (DataError, NoEstimateError) as error:
        return None, error
    if isinstance(found, Simulated):
        return against(found, entry.question.replications), None
    return None if found is None else Value(found), None


@dataclass(frozen=True)
class _Rule:
    """So many `units` of the last digit; or the ledger's rule, for one of `simulated` numbers."""

    units: float
    simulated: int

    def tolerance(self, entry: Entry, value: Value | None) -> float:
        if value is None or entry.relation:
            return math.nan
        if value.mcse is None:
            return self.units * _verdicts.last_digit(entry.number)
        return _verdicts.tolerance(entry.number, value.mcse, max(self.simulated, 1))

    def agrees(self, entry: Entry, value: Value | None) -> bool:
        if value is None:
            return False
        if not entry.relation:
            return _verdicts.within(entry.number, value.value, self.tolerance(entry, value))
        beyond = (value.value - float(entry.number)) * (1 if entry.relation == "<" else -1)
        return beyond <= _verdicts.BEYOND_NOISE * (value.mcse or 0)


class _Slip(NamedTuple):
    """An error's value in each row, the rows that it would change, and those that it matches."""

    name: str
    values: Values
    changes: list[int]
    gives: list[int]

    @property
    def support(self) -> str:
        changes, gives = len(self.changes), len(self.gives)
        if changes == 1:
            return "This change affects no other number in the list, so nothing else confirms it."
        doubt = "" if 2 * gives > changes else ", so the match may be a coincidence"
        matched = "all of them" if gives == changes else f"{gives} of them"
        return f"This change affects {changes} numbers in the list, and matches {matched}{doubt}."


def _ranked_slips(entries: Sequence[Entry], case: Case, right: Values, rule: _Rule) -> list[_Slip]:
    """One error that matches many numbers is likelier than several that match one each."""
    found = []
    for name, slip in slips.common(case).items():
        values = [_attempt(slip, entry)[0] for entry in entries]
        changes = [
            row
            for row, (entry, value, correct) in enumerate(zip(entries, values, right, strict=True))
            if value not in (None, correct)
            and not (rule.agrees(entry, value) and rule.agrees(entry, correct))
        ]
        gives = [row for row in changes if rule.agrees(entries[row], values[row])]
        found.append(_Slip(name, values, changes, gives))
    return sorted(found, key=lambda slip: (-len(slip.gives), len(slip.changes)))


def _last_digit(entry: Entry, value: Value) -> str:
    """The error in a number that is within one unit of its last digit, but not within half."""
    printed = float(entry.number)
    beyond = abs(value.value) - abs(printed)
    if printed * value.value >= 0 and 0 < beyond < _verdicts.last_digit(entry.number):
        return "Truncated instead of rounded"
    return "The last digit wrong by one"


def _changes_a_conclusion(entry: Entry, value: Value) -> bool:
    question, printed = entry.question, float(entry.number)
    if "pvalue" in (question.subject, question.part):
        # A printed 0.05 or <0.05 rejects at 5%, and >0.05 does not.
        nudge = 1 + 1e-9 if entry.relation == ">" else 1 - 1e-9
        return _verdicts.crosses(printed * nudge, value, _USUAL_LEVELS)
    is_chi2 = question.subject == "statistic" and question.method not in ("calibrated", "bootstrap")
    return is_chi2 and _verdicts.crosses(printed, value, special.chdtri(1, _USUAL_LEVELS))


def _require_sense(entries: Sequence[Entry], case: Case) -> None:
    with suppress(NoEstimateError):
        case.model  # noqa: B018 (so that an error in the formula is not blamed on a row)
    for entry in entries:
        with numbers.blaming(entry.place), suppress(NoEstimateError):
            case.require_sense(entry.question)


def judge(entries: Sequence[Entry], case: Case) -> list[dict[str, Any]]:
    _require_sense(entries, case)
    right, refusals = zip(*(_attempt(case.answer, entry) for entry in entries), strict=True)
    simulated = sum(value is not None and value.mcse is not None for value in right)
    rounded, loose = _Rule(0.5, simulated), _Rule(1, simulated)
    settled = all(map(loose.agrees, entries, right))
    ranked = [] if settled else _ranked_slips(entries, case, right, loose)

    rows = []
    for k, (entry, value, refusal) in enumerate(zip(entries, right, refusals, strict=True)):
        row: dict[str, Any] = dict.fromkeys(COLUMNS, "") | entry.labels
        notes = [f"It cannot be computed for these data: {refusal}."] if refusal else []
        best = next((slip for slip in ranked if k in slip.gives), None)
        tried, again = sum(k in slip.changes for slip in ranked), None
        if rounded.agrees(entry, value):
            row["verdict"] = "reproduced"
        elif value and loose.agrees(entry, value):
            row["verdict"], row["variant"], again = "explained", _last_digit(entry, value), value
        elif best:
            row["verdict"], row["variant"], again = "explained", best.name, best.values[k]
            row["variant_origin"] = f"Found by search among the common errors ({tried} tried)."
            notes.append(best.support)
        elif isinstance(refusal, DataError):
            row["verdict"] = "not_checkable"
        else:
            row["verdict"] = "differs"
            notes.append(f"No common error reproduces it{f' ({tried} tried)' if tried else ''}.")
        if value and value.mcse is not None:
            notes.append(
                f"The tolerance assumes that the paper used {entry.question.replications:,} "
                "resamples (the setting replications)."
            )
        changes = bool(
            value and not loose.agrees(entry, value) and _changes_a_conclusion(entry, value)
        )
        row |= number_columns(value, rounded.tolerance(entry, value))
        row |= variant_columns(again, loose.tolerance(entry, again))
        row |= {"description": entry.description, "number": entry.number}
        rows.append(row | {"conclusion_changes": changes, "note": " ".join(notes)})
    return rows


def prepared(printed: Any, data: Any, options: dict[str, Any]) -> tuple[list[Entry], Case]:
    known = [*(field.name for field in fields(Options)), "formula", "level", "seed"]
    for name in options:
        checks.choice(name, "an option", known)
    request = Request.of(options)
    entries = numbers.read(printed, request.level)
    if not isinstance(data, Sample):
        reading = models.read(Source(data), request)
        reading.warnings.extend(pooling.concerns(reading, "To fit a regression, give `formula=`"))
        reading.warnings.extend(suggestions.temperatures(reading, request.formula))
    elif request.formula is None and request.options == Options():
        reading = Reading(data, {}, {}, [])
    else:
        raise DataError(
            "with a Sample, the only options are level and seed; to use a formula or the options "
            "for reading data, pass a file or a DataFrame"
        )
    return entries, Case(reading, request.formula, request.seed)


def check(
    numbers: "str | os.PathLike[str] | pd.DataFrame",
    data: "str | os.PathLike[str] | pd.DataFrame | Sample",
    **options: Any,
) -> "pd.DataFrame":
    """Recompute the numbers that a paper prints for one data set, as ``fatiguelife check`` does.

    Where a number does not match, a list of common errors is tried, such as omitting the censored
    units. A match shows how the number can be obtained, and not what the authors did.

    Parameters
    ----------
    numbers
        A CSV file or a DataFrame of text, with the columns ``quantity``, ``printed`` and, where a
        quantity needs them, ``settings``. The manual's page "Checking a paper" lists them.
    data
        The paper's data: a `Sample`, or a file or DataFrame that `read` accepts.
    options
        The options of `read`, and three more: `formula`, for a regression; `level`, the confidence
        level of any bound whose row gives none; and `seed`, for methods that simulate.

    Returns
    -------
    pandas.DataFrame
        A row for each number, in order, with the columns of the audit's ledger. The ``verdict`` is
        ``reproduced`` (the number matches ``computed``), ``explained`` (it matches only with the
        error named in ``variant``), ``differs`` (it matches neither) or ``not_checkable`` (the
        quantity is not defined for these data).

    Examples
    --------
    >>> import pandas as pd
    >>> from fatiguelife import datasets
    >>> printed = pd.DataFrame({"quantity": ["alpha", "beta"], "printed": ["0.138", "50.7"]})
    >>> check(printed, datasets.load("mice")).variant.tolist()
    ['Censored units omitted', 'Censored units omitted']
    """
    import pandas as pd  # slow to import

    entries, case = prepared(numbers, data, options)
    warn(case.reading.warnings)
    rows = pd.DataFrame(judge(entries, case))
    return rows.assign(quantity=rows.description)[list(COLUMNS)]
