"""Evaluate a formula on a table. formulaic expands the terms and encodes the factors."""

import warnings
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

import formulaic
import numpy as np
import pandas as pd
from formulaic.errors import DataMismatchWarning, FormulaicError

from fatiguelife._arrays import Floats
from fatiguelife._data import checks
from fatiguelife._errors import DataError
from fatiguelife._formulas import covariates, spelling
from fatiguelife._formulas.covariates import Columns, Covariate, Use
from fatiguelife._formulas.expression import Expression, is_categorical

_ROWS_TO_TELL_A_KIND = 100
_UNREADABLE = "the formula cannot be read (arithmetic goes inside I())"


@dataclass(frozen=True, eq=False)
class Encoder:
    """All that turns covariates into rows of the model matrix."""

    specification: Any
    expressions: list[Expression]
    covariates: list[Covariate]

    def at(self, values: Any) -> Floats:
        columns, rows = covariates.conformed(values, self.covariates)
        if not rows:
            return np.empty((0, len(self.specification.column_names)))
        return _encoded(self.specification, self.expressions, columns, rows)[0]


@contextmanager
def _explained(lead: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(), np.errstate(all="ignore"):
            warnings.simplefilter("error", DataMismatchWarning)
            yield
    except DataError:
        raise
    except DataMismatchWarning as error:
        raise DataError(f"{lead}: the data have a level that `levels=` leaves out") from error
    except (FormulaicError, SyntaxError, TypeError, ValueError, StopIteration) as error:
        raise DataError(f"{lead}: {''.join(str(error).splitlines()[:1])}") from error


def _encoded(
    terms: Any, expressions: list[Expression], columns: Columns, rows: int
) -> tuple[Floats, Any]:
    """The model matrix, and formulaic's specification of it."""
    factors = {one.text: one.encodable(columns, rows) for one in expressions}
    options = {} if isinstance(terms, formulaic.ModelSpec) else {"na_action": "ignore"}
    with _explained("the formula's terms cannot be encoded"):
        blank = pd.DataFrame(index=pd.RangeIndex(rows))
        matrix = formulaic.model_matrix(terms, blank, context=factors, **options)
    values = matrix.to_numpy(dtype=float)
    for name, column in zip(matrix.columns, values.T, strict=True):
        checks.require(np.isfinite(column), column, str(name), "a covariate must be finite")
    return values, matrix.model_spec


def _expanded(formula: str, candidates: Collection[str]) -> Any:
    """The terms, where a dot stands for the `candidates`."""
    with _explained(_UNREADABLE):
        context = {"__formulaic_variables_available__": list(candidates)}
        return formulaic.Formula.from_spec(formula, context=context)


def _expressions(terms: Any, frame: pd.DataFrame) -> list[Expression]:
    factors = {factor.expr: factor for term in terms for factor in term.factors}
    with _explained("the formula cannot be read"):
        found = [
            Expression(text, factor.eval_method.value == "lookup", frame.columns)
            for text, factor in factors.items()
            if factor.eval_method.value != "literal"
        ]
    if absent := [name for one in found for name in one.uses if name not in frame]:
        columns = ", ".join(map(str, frame.columns))
        raise DataError(f"the formula names {absent[0]}, which is not a column ({columns})")
    return found


def _learnt(expressions: list[Expression], frame: pd.DataFrame) -> tuple[list[Covariate], Columns]:
    uses: dict[str, set[Use]] = {}
    for expression in expressions:
        for name, found in expression.uses.items():
            uses.setdefault(name, set()).update(found)
    pairs = [covariates.learn(frame, name, uses[name]) for name in sorted(uses)]
    return [one for one, _ in pairs], {one.name: column for one, column in pairs}


def _times(terms: Any, frame: pd.DataFrame, open_ended: bool) -> tuple[Floats, list[str]]:
    expressions = _expressions(terms, frame) if isinstance(terms, formulaic.SimpleFormula) else []
    if len(expressions) == 1:
        (time,) = expressions
        if open_ended and time.is_name:
            (name,) = time.uses
            return checks.as_floats(frame[name], name), [name]
        pairs = {name: covariates.learn(frame, name, ["arithmetic"]) for name in time.uses}
        values = time.compute({name: column for name, (_, column) in pairs.items()})
        if not is_categorical(values) and np.shape(values) == (len(frame),):
            read = checks.as_floats if open_ended else checks.as_times
            return read(values, time.text), list(time.uses)
    raise DataError("the left side of the formula must be one numeric column, the times")


def _right_side(terms: Any, frame: pd.DataFrame) -> tuple[Floats, Encoder]:
    if not isinstance(terms, formulaic.SimpleFormula) or not len(terms):
        raise DataError(
            "the right side of the formula must have one set of terms, such as '1 + stress'"
        )
    expressions = _expressions(terms, frame)
    learnt, columns = _learnt(expressions, frame)
    texts = {one.text for one in expressions}
    for factor in (factor for term in terms for factor in term.factors):
        if factor.expr in texts:
            factor.eval_method = "lookup"  # its expression supplies the values
    matrix, specification = _encoded(terms, expressions, columns, len(frame))
    if "alpha" in specification.column_names:
        raise DataError("a covariate named alpha would be confused with the shape: rename it")
    return matrix, Encoder(specification, expressions, learnt)


def _kind(frame: pd.DataFrame, factor: str) -> spelling.Kind:
    if factor == ".":
        return "text"
    try:
        (expression,) = _expressions(_expanded(factor, ()), frame)
        values = expression.compute(_learnt([expression], frame.head(_ROWS_TO_TELL_A_KIND))[1])
    except ValueError:  # the evaluation of the whole formula says what is wrong
        return "number"
    if is_categorical(values):
        return "code" if expression.is_name and covariates.holds_numbers(values) else "text"
    return "code" if getattr(values, "dtype", None) == np.bool_ else "number"


def _same_terms(candidates: Collection[str], one: str, other: str) -> bool:
    try:
        return set(_expanded(f"~ {one}", candidates)) == set(_expanded(f"~ {other}", candidates))
    except DataError:
        return True


def _as_meant(
    left: str, right: str, frame: pd.DataFrame, candidates: Collection[str]
) -> tuple[str, str, list[str]]:
    """The two sides as they were meant, and what was wrong with them."""
    slips = []
    powers = [spelling.with_powers(side) for side in (left, right)]
    if powers != [left, right]:
        slips.append("inside a call, ^ is exclusive or, and a power is **")
    rules = spelling.Rules(cache(partial(_kind, frame)), partial(_same_terms, candidates))
    left, right = spelling.left_as_meant(powers[0]), rules.right_as_meant(powers[1])
    if powers != [left, right]:
        slips.append(spelling.NO_ARITHMETIC)

    def unlike_the_intercept(text: str, _: str) -> str:
        if text == "." and "`1`" not in left:
            raise DataError("a column named 1 would be taken for the intercept: rename it")
        return "I(`1`)" if text == "`1`" else text

    if "1" in candidates and (wrapped := spelling.respelt(right, unlike_the_intercept)) != right:
        slips.append("a column named 1 would be taken for the intercept")
        right = rules.right_as_meant(wrapped)
    return left, right, slips


def evaluate(
    left: str, right: str, frame: pd.DataFrame, reserved: Collection[str], open_ended: bool
) -> tuple[Floats, list[str], Floats, Encoder]:
    """The times and their columns, both empty with no left side, and the matrix and its encoder.

    Refuses a formula that does not say what it seems to, and gives the spelling that does.
    """
    candidates = [name for name in frame if isinstance(name, str) and name not in reserved]
    with _explained(_UNREADABLE):
        left, right, slips = _as_meant(left, right, frame, candidates)
    # The corrected formula is evaluated first, so that no advice is given that would fail.
    sides = _expanded(f"{left}~{right}", candidates)
    times = _times(sides.lhs, frame, open_ended) if left else (np.empty(0), [])
    matrix, encoder = _right_side(sides.rhs if left else sides, frame)
    if slips:
        advice = f"{left}~{right}" if left else right
        raise DataError(f"{'; '.join(slips)}. Write: {advice.strip()}")
    return *times, matrix, encoder
