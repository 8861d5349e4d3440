"""From a formula and a table to the times, a model matrix and its terms."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from fatiguelife._arrays import Floats
from fatiguelife._errors import DataError

if TYPE_CHECKING:
    import pandas as pd

    from fatiguelife._formulas.evaluation import Design


@dataclass(frozen=True, eq=False)
class Terms:
    """The right side of a formula, as applied to a table whose rows have the labels `index`."""

    design: "Design"
    time_columns: list[str]
    index: "pd.Index"

    @property
    def specification(self) -> Any:
        return self.design.specification

    @property
    def variables(self) -> list[str]:
        return [covariate.name for covariate in self.design.covariates]

    @property
    def names(self) -> list[str]:
        return list(self.specification.column_names)

    @property
    def columns(self) -> dict[str, list[int]]:
        """The columns of each coefficient and, for a factor or a spline, of the whole term."""
        known = {
            str(term): list(columns) for term, columns in self.specification.term_indices.items()
        }
        return known | {column: [index] for index, column in enumerate(self.names)}

    def at(self, values: "Mapping[str, Any] | pd.DataFrame") -> Floats:
        """The model matrix at new values of the covariates."""
        return self.design.at(values)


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
    if re.search(r"\blog\w*\s*\(", formula.partition("~")[0]):
        raise DataError("put the time itself on the left of the formula: the model takes its log")
    found = evaluate(formula, frame, reserved, open_ended)
    terms = Terms(found.design, found.time_columns, frame.index)
    if "alpha" in terms.names:
        raise DataError("a covariate named alpha would be confused with the shape: rename it")
    return found.times, found.matrix, terms
