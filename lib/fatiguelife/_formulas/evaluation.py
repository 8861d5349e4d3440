"""Evaluate a formula on a table. formulaic expands the terms and encodes the factors."""

import warnings
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

import formulaic
import numpy as np
import pandas as pd
from formulaic.errors import DataMismatchWarning, FormulaicError
from formulaic.parser.algos import tokenize

from fatiguelife._arrays import Floats
from fatiguelife._data import checks
from fatiguelife._errors import DataError
from fatiguelife._formulas import covariates, spelling
from fatiguelife._formulas.covariates import Columns, Covariate, Use
from fatiguelife._formulas.expression import Expression, is_categorical
from fatiguelife._formulas.spelling import Kind

_ROWS_TO_TELL_A_KIND = 100


@dataclass(frozen=True, eq=False)
class Design:
    """All that turns covariates into rows of the model matrix."""

    specification: Any
    expressions: list[Expression]
    covariates: list[Covariate]

    def at(self, values: Any) -> Floats:
        columns, rows = covariates.conformed(values, self.covariates)
        if not rows:
            return np.empty((0, len(self.specification.column_names)))
        factors = {one.text: one.at(columns, rows) for one in self.expressions}
        return _finite(_encoded(self.specification, factors, rows))


@dataclass(frozen=True, eq=False)
class Evaluation:
    times: Floats
    time_columns: list[str]
    matrix: Floats
    design: Design


@contextmanager
def _explained(lead: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(), np.errstate(all="ignore"):
            warnings.simplefilter("error", DataMismatchWarning)
            yield
    except DataMismatchWarning as error:
        raise DataError(f"{lead}: the data have a level that `levels=` leaves out") from error
    except (FormulaicError, SyntaxError, TypeError, ValueError, StopIteration) as error:
        raise DataError(f"{lead}: {''.join(str(error).splitlines()[:1])}") from error


def _encoded(specification: Any, factors: Mapping[str, Any], rows: int) -> Any:
    options = {} if isinstance(specification, formulaic.ModelSpec) else {"na_action": "ignore"}
    with _explained("the formula's terms cannot be encoded"):
        blank = pd.DataFrame(index=pd.RangeIndex(rows))
        return formulaic.model_matrix(specification, blank, context=factors, **options)


def _finite(matrix: pd.DataFrame) -> Floats:
    values = matrix.to_numpy(dtype=float)
    for name, column in zip(matrix.columns, values.T, strict=True):
        checks.require(np.isfinite(column), column, str(name), "a covariate must be finite")
    return values


def _expanded(formula: str, candidates: Collection[str]) -> Any:
    """The terms, where a dot stands for the `candidates`."""
    with _explained("the formula cannot be read (arithmetic goes inside I())"):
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
        pairs = {name: covariates.learn(frame, name, [Use.ARITHMETIC]) for name in time.uses}
        values = time.compute({name: column for name, (_, column) in pairs.items()})
        if not is_categorical(values) and np.shape(values) == (len(frame),):
            read = checks.as_floats if open_ended else checks.as_times
            return read(values, time.text), list(time.uses)
    raise DataError("the left side of the formula must be one numeric column, the times")


def _evaluate(
    formula: str, frame: pd.DataFrame, candidates: Collection[str], open_ended: bool
) -> Evaluation:
    sides = _expanded(formula, candidates)
    times, time_columns = _times(sides.lhs, frame, open_ended)
    if not isinstance(sides.rhs, formulaic.SimpleFormula) or not len(sides.rhs):
        raise DataError(
            "the right side of the formula must have one set of terms, such as '1 + stress'"
        )
    expressions = _expressions(sides.rhs, frame)
    learnt, columns = _learnt(expressions, frame)
    factors = {one.text: one.fit(columns, len(frame)) for one in expressions}
    for term in sides.rhs:
        for factor in term.factors:
            if factor.expr in factors:
                factor.eval_method = "lookup"
    matrix = _encoded(sides.rhs, factors, len(frame))
    design = Design(matrix.model_spec, expressions, learnt)
    return Evaluation(times, time_columns, _finite(matrix), design)


def _kind(frame: pd.DataFrame, factor: str) -> Kind:
    if factor == ".":
        return Kind.TEXT
    try:
        (expression,) = _expressions(_expanded(factor, ()), frame)
        values = expression.compute(_learnt([expression], frame.head(_ROWS_TO_TELL_A_KIND))[1])
    except ValueError:  # the evaluation of the whole formula says what is wrong
        return Kind.NUMBER
    if is_categorical(values):
        return Kind.CODE if expression.is_name and covariates.holds_numbers(values) else Kind.TEXT
    return Kind.CODE if getattr(values, "dtype", None) == np.bool_ else Kind.NUMBER


def _same_terms(candidates: Collection[str], one: str, other: str) -> bool:
    try:
        first, second = (set(_expanded(f"_ ~ {side}", candidates).rhs) for side in (one, other))
    except DataError:
        return True
    return first == second


def _with_column_one_wrapped(sides: tuple[str, str]) -> tuple[str, str]:
    """formulaic cannot tell the term `1` from the constant."""
    left, right = sides
    with _explained("the formula cannot be read"):
        tokens = list(tokenize(right))
    for token in reversed(tokens):
        if token.token == "1" and token.kind.value == "name":
            start = right.rindex("`1`", 0, token.source_end + 2)
            right = f"{right[:start]}I(`1`){right[start + 3 :]}"
    if "." in tokens and "`1`" not in left:
        raise DataError("a column named 1 would be taken for the intercept: rename it")
    return left, right


def evaluate(
    formula: str, frame: pd.DataFrame, reserved: Collection[str], open_ended: bool
) -> Evaluation:
    """Refuses a formula that does not say what it seems to, and gives the spelling that does."""
    candidates = [name for name in frame if isinstance(name, str) and name not in reserved]
    left, right = map(spelling.with_powers, formula.split("~"))
    slips = []
    if f"{left}~{right}" != formula:
        slips.append("inside a call, ^ is exclusive or, and a power is **")
    kind, same_terms = cache(partial(_kind, frame)), partial(_same_terms, candidates)
    meant = spelling.left_as_meant(left), spelling.right_as_meant(right, kind, same_terms)
    if meant != (left, right):
        slips.append("outside I(), operators combine terms and do no arithmetic")
    if "1" in candidates and (wrapped := _with_column_one_wrapped(meant)) != meant:
        slips.append("a column named 1 would be taken for the intercept")
        meant = wrapped
    advice = "~".join(meant)
    # First, so that no advice is given that would fail.
    evaluation = _evaluate(advice, frame, candidates, open_ended)
    if slips:
        raise DataError(f"{'; '.join(slips)}. Write: {advice.strip()}")
    return evaluation
