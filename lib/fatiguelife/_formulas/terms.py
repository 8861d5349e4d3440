"""From a formula and a table to the times, a model matrix and its terms."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from fatiguelife._arrays import Floats
from fatiguelife._errors import DataError

if TYPE_CHECKING:
    import pandas as pd

    from fatiguelife._formulas.evaluation import Encoder
    from fatiguelife._formulas.expression import Expression


@dataclass(frozen=True, eq=False)
class Terms:
    """The right side of a formula, as applied to a table whose rows have the labels `index`."""

    _encoder: "Encoder"
    time_columns: list[str]
    index: "pd.Index"

    @property
    def variables(self) -> list[str]:
        return [covariate.name for covariate in self._encoder.covariates]

    @property
    def names(self) -> list[str]:
        return list(self._encoder.specification.column_names)

    @property
    def factors(self) -> "list[Expression]":
        """The columns and the calls from which the terms are built."""
        return self._encoder.expressions

    def partners_of(self, factor: "Expression") -> "list[Expression]":
        """The other factors with which it interacts."""
        terms = [{one.expr for one in term.factors} for term in self._encoder.specification.terms]
        texts = {text for term in terms if factor.text in term for text in term - {factor.text}}
        return [one for one in self.factors if one.text in texts]

    @property
    def columns(self) -> dict[str, list[int]]:
        """The columns of each coefficient and, for a factor or a spline, of the whole term."""
        indices = self._encoder.specification.term_indices
        known = {str(term): list(columns) for term, columns in indices.items()}
        return known | {column: [index] for index, column in enumerate(self.names)}

    def at(self, values: "Mapping[str, Any] | pd.DataFrame") -> Floats:
        """The model matrix at new values of the covariates."""
        return self._encoder.at(values)


def parse(
    formula: str, frame: "pd.DataFrame", reserved: Collection[str] = (), open_ended: bool = False
) -> tuple[Floats, Floats, Terms]:
    """The times, the model matrix and its terms. No row is dropped.

    A dot in the formula stands for every other column that is not `reserved`. Times that are
    `open_ended` are the upper ends of intervals, and are left unchecked.
    """
    from fatiguelife._formulas.evaluation import evaluate  # slow to import

    if not isinstance(formula, str) or formula.count("~") != 1 or formula.strip()[0] == "~":
        raise DataError("a formula has the form 'time ~ covariates', such as 'hours ~ stress'")
    left, right = formula.split("~")
    if re.search(r"\blog\w*\s*\(", left):
        raise DataError("put the time itself on the left of the formula: the model takes its log")
    times, time_columns, matrix, encoder = evaluate(left, right, frame, reserved, open_ended)
    return times, matrix, Terms(encoder, time_columns, frame.index)


def parse_right_side(
    right: str, frame: "pd.DataFrame", reserved: Collection[str] = ()
) -> tuple[Floats, Terms]:
    """The model matrix and the terms of a formula that has no times. It may begin with `~`."""
    from fatiguelife._formulas.evaluation import evaluate  # slow to import

    bare = right.strip().removeprefix("~") if isinstance(right, str) else ""
    if not bare or "~" in bare:
        raise DataError("give only the right side of a formula, such as 'log(stress)'")
    _, _, matrix, encoder = evaluate("", bare, frame, reserved, open_ended=False)
    return matrix, Terms(encoder, [], frame.index)
