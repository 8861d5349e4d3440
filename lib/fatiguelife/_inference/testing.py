"""From a request for a test to its result."""

from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats
from fatiguelife._errors import DataError
from fatiguelife._inference.statistics import STATISTICS, Hypothesis
from fatiguelife._inference.table import Table
from fatiguelife._model import checks
from fatiguelife._model.display import brief, html_table

TestMethod = Literal["lr", "gradient", "adjusted_gradient", "wald", "score"]
Number = TypeVar("Number", float, Floats)


@dataclass(frozen=True, repr=False)
class TestResult(Generic[Number]):
    """A two-sided test of `parameter` = `value`. From `fit_many`, the numbers are arrays."""

    __test__ = False  # not a pytest class

    statistic: Number
    pvalue: Number
    method: str
    parameter: str
    value: float

    def _title(self) -> str:
        return f"{self.method} test of {self.parameter} = {self.value:g}"

    def __repr__(self) -> str:
        return f"{self._title()}: statistic {brief(self.statistic)}, p-value {brief(self.pvalue)}"

    def _repr_html_(self) -> str:
        return html_table(self._title(), {"statistic": self.statistic, "p-value": self.pvalue})


def run_test(
    table: Table, alpha: float | None, beta: float | None, method: str
) -> TestResult[Floats]:
    if (alpha is None) == (beta is None):
        raise DataError("give the hypothesis as exactly one of alpha=... and beta=...")
    parameter, value = ("alpha", alpha) if beta is None else ("beta", beta)
    null = Hypothesis(table, parameter, checks.positive(value, parameter))
    compute = STATISTICS[checks.choice(method, "method", STATISTICS)]
    with np.errstate(all="ignore"):  # rows without an estimate
        statistic = table.where_estimated(compute(null))
        pvalue = special.erfc(np.sqrt(statistic / 2))
    return TestResult(statistic, pvalue, method, parameter, null.value)
