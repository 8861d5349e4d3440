"""Evaluate one factor of a formula, in double precision and as a function of each row alone."""

import ast
import re
from collections import defaultdict
from collections.abc import Collection
from functools import lru_cache, partial
from types import CodeType
from typing import Any

import numpy as np
import pandas as pd
from formulaic.transforms import TRANSFORMS
from numpy.typing import NDArray

from fatiguelife._data import checks
from fatiguelife._errors import DataError
from fatiguelife._formulas.covariates import Columns, Levels, Use, holds_numbers, require_present
from fatiguelife._formulas.spelling import QUOTED

_ZERO_CELSIUS = 273.15
_BOLTZMANN = 8.617333262e-5  # eV per kelvin


def arrhenius(celsius: Any) -> Any:
    """1/kT, so that its coefficient is an activation energy in eV."""
    if np.any(celsius <= -_ZERO_CELSIUS):
        raise ValueError(f"a temperature in Celsius must be above {-_ZERO_CELSIUS}")
    return 1 / (_BOLTZMANN * (celsius + _ZERO_CELSIUS))


_FUNCTIONS: dict[str, Any] = TRANSFORMS | {
    "arrhenius": arrhenius,
    "exp10": partial(np.power, 10.0),  # formulaic's own is x**10
    "sqrt": np.sqrt,
}
_MODULES = ("np", "contr")
_OPERATORS = (ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow)
_ARITHMETIC_METHOD = re.compile(r"r?(add|sub|mul|pow)|subtract|multiply")
_ROWS_TRIED_ALONE = 5
_ROWS_TRIED_TOGETHER = 500


def _real(values: Any) -> Any:
    """Integers overflow, True + True is True, and the log of a small type has three digits."""
    if isinstance(values, pd.Series) and values.dtype.kind == "O" and holds_numbers(values):
        return values.astype(float)
    dtype = getattr(values, "dtype", None)
    narrow = getattr(dtype, "kind", "O") in "biuf" and dtype != np.float64
    return values.astype(float) if narrow and np.ndim(values) else values


def _multiplicand(values: Any) -> Any:
    values = _real(values)
    if isinstance(values, pd.Series) and values.dtype.kind == "O":
        raise TypeError("it does arithmetic on text: convert that column with .astype(float)")
    return values


def _observed(values: Any) -> Any:
    """A category that no row has would be an empty column of the model matrix."""
    is_category = isinstance(values, pd.Series) and values.dtype == "category"
    return values.cat.remove_unused_categories() if is_category else values


_HELPERS = {helper.__name__: helper for helper in (_real, _multiplicand, _observed)}


class _Rewriter(ast.NodeTransformer):
    """Widens whatever enters arithmetic, and names each column and each call of a function anew.

    So a column may be called I or scale, and each `center` remembers its own mean.
    """

    def __init__(self, available: Collection[str], quoted: dict[str, str]) -> None:
        self.available, self.quoted = available, quoted
        self.columns: dict[str, str] = {}
        self.functions: dict[str, str] = {}
        self.uses: dict[str, set[Use]] = defaultdict(set)

    def _column(self, node: ast.expr, use: Use) -> ast.expr:
        match node:
            case ast.Call(ast.Name("Q"), [ast.Constant(str(name))]):
                identifier = f"_named_{len(self.columns)}"
            case ast.Name(identifier) if identifier in self.quoted or identifier in self.available:
                name = self.quoted.get(identifier, identifier)
            case ast.Name():
                return node
            case _:
                return self.visit(node)
        self.columns[identifier] = name
        self.uses[name].add(use)
        return ast.Name(identifier, ast.Load())

    def _through(self, helper: Any, node: ast.expr, use: Use = Use.ARITHMETIC) -> ast.expr:
        if isinstance(node, ast.Constant | ast.Starred):
            return self.visit(node)
        return ast.Call(ast.Name(helper.__name__, ast.Load()), [self._column(node, use)], [])

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return self._column(node, Use.OTHER)

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        if not isinstance(node.op, _OPERATORS):
            return self.generic_visit(node)
        helper = _real if isinstance(node.op, ast.Add) else _multiplicand
        left, right = (self._through(helper, side) for side in (node.left, node.right))
        return ast.BinOp(left, node.op, right)

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.AST:
        if not isinstance(node.op, ast.USub):
            return self.generic_visit(node)
        return ast.UnaryOp(node.op, self._through(_real, node.operand))

    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        if isinstance(node.value, ast.Name) and node.value.id in _MODULES:
            return node
        if _ARITHMETIC_METHOD.fullmatch(node.attr):
            return ast.Attribute(self._through(_real, node.value), node.attr, node.ctx)
        return self.generic_visit(node)

    def visit_Call(self, node: ast.Call) -> ast.AST:
        match node:
            case ast.Call(ast.Name("Q"), [ast.Constant(str())]):
                return self._column(node, Use.OTHER)
            case ast.Call(ast.Name("C"), [data, *rest]):
                node.args = [self._through(_observed, data, Use.LEVELS), *map(self.visit, rest)]
            case ast.Call(ast.Name("I" | "hashed")):
                node.args = [self.visit(argument) for argument in node.args]
            case ast.Call(ast.Name() | ast.Attribute(ast.Name("np"))):
                node.args = [self._through(_real, argument) for argument in node.args]
            case _:
                return self.generic_visit(node)
        node.keywords = [self.visit(keyword) for keyword in node.keywords]
        if isinstance(node.func, ast.Name) and node.func.id in _FUNCTIONS:
            identifier = f"_function_{len(self.functions)}"
            self.functions[identifier] = node.func.id
            node.func = ast.Name(identifier, ast.Load())
        return node


@lru_cache(maxsize=256)
def _compiled(source: str) -> CodeType:
    return compile(source, "<formula>", "eval")


def _plain(values: Any) -> Any:
    return getattr(values, "__wrapped__", values)


def _table(values: Any) -> NDArray[Any]:
    """With one row for each unit."""
    plain = _plain(values)
    array = np.column_stack(list(plain.values())) if isinstance(plain, dict) else np.asarray(plain)
    return array[:, None] if array.ndim == 1 else array


class Expression:
    """A column's name or Python code, with what its transforms learnt from the data."""

    def __init__(self, text: str, is_name: bool, available: Collection[str]) -> None:
        quoted: dict[str, str] = {}

        def identifier(name: str) -> str:
            quoted[key := f"_quoted_{len(quoted)}"] = name
            return key

        def unquoted(found: re.Match[str]) -> str:
            return f" {identifier(found[0][1:-1])} " if found[0][0] == "`" else found[0]

        python = identifier(text) if is_name else re.sub(QUOTED, unquoted, text).strip()
        rewriter = _Rewriter(available, quoted)
        self._source = ast.unparse(rewriter.visit(ast.parse(python, mode="eval")))
        self._columns, self._functions = rewriter.columns, rewriter.functions
        self._states: dict[str, dict[str, Any]] = {name: {} for name in self._functions}
        self._levels: Levels | None = None
        self.text, self.is_name, self.uses = text, is_name, dict(rewriter.uses)

    def compute(self, columns: Columns) -> Any:
        """The value as Python gives it. The first call sets what the transforms remember."""
        names = _FUNCTIONS | _HELPERS | {key: columns[name] for key, name in self._columns.items()}
        for key, name in self._functions.items():
            function = _FUNCTIONS[name]
            remembers = getattr(function, "__is_stateful_transform__", False)
            names[key] = partial(function, _state=self._states[key]) if remembers else function
        try:
            with np.errstate(all="ignore"):
                return eval(_compiled(self._source), names)
        except NameError as error:
            raise DataError(
                f"the formula's {self.text} names {error.name}, which is neither a column nor a "
                "known function: correct it, or compute the term as a column first"
            ) from error
        except Exception as error:
            cause = str(error).partition("\n")[0]
            raise DataError(f"the formula's {self.text} cannot be computed: {cause}") from error

    def fit(self, columns: Columns, rows: int) -> Any:
        """The values in the data, ready to be encoded."""
        values = self._checked(columns, rows)
        if is_categorical(values):
            self._levels = Levels(self.text, pd.Series(_plain(values)).drop_duplicates())
        return self._encodable(values)

    def at(self, columns: Columns, rows: int) -> Any:
        """The values at new rows, of the same kind as in the data."""
        values = self._checked(columns, rows)
        if self._levels is not None and not self.is_name:
            self._levels.conform(pd.Series(_plain(values)))
        return self._encodable(values)

    def _checked(self, columns: Columns, rows: int) -> Any:
        values = self.compute(columns)
        if not self.uses:
            raise DataError(f"the formula's {self.text} names no column: drop it")
        if not self.is_name and not self._is_rowwise(values, columns, rows):
            raise DataError(
                f"{self.text} depends on other rows of the data, so its meaning would change in a "
                "prediction: use center() or scale(), which remember the data's mean and standard "
                "deviation, or compute it as a column first"
            )
        if is_categorical(values):
            require_present(pd.Series(_plain(values)), self.text)
        return values

    def _encodable(self, values: Any) -> Any:
        if hasattr(values, "__formulaic_metadata__") or isinstance(values, dict):
            return values
        if self._levels is not None:
            return _observed(pd.Series(values).astype("category").reset_index(drop=True))
        floats = checks.as_floats(values, self.text)
        return (
            pd.DataFrame(floats, columns=values.columns) if hasattr(values, "columns") else floats
        )

    def _is_rowwise(self, values: Any, columns: Columns, rows: int) -> bool:
        """Whether some rows, taken out of the table, keep their values."""
        whole = _table(values)
        if whole.ndim != 2 or len(whole) != rows:
            return False
        if rows < 2:
            return True
        used = {name: columns[name] for name in self.uses}
        # A statistic of a column, such as a mean or a cap, shows most at the extremes.
        arrays = [np.asarray(column) for column in used.values() if column.dtype.kind in "biuf"]
        arrays += list(whole.T[:1]) if whole.dtype.kind in "biuf" else []
        alone = {int(row) for array in arrays for row in (array.argmin(), array.argmax())}
        alone |= set(np.linspace(0, rows - 1, _ROWS_TRIED_ALONE, dtype=int).tolist())
        together = np.linspace(rows - 1, 0, min(rows // 2, _ROWS_TRIED_TOGETHER), dtype=int)
        subsets = [*([row] for row in alone), together.tolist()]
        try:
            parts = [
                self.compute({k: v.take(subset).reset_index(drop=True) for k, v in used.items()})
                for subset in subsets
            ]
            apart = np.concatenate([_table(part) for part in parts])
        except ValueError:
            return False
        return _agree(apart, whole[np.concatenate(subsets)])


def is_categorical(values: Any) -> bool:
    if hasattr(values, "__formulaic_metadata__"):
        return bool(values.__formulaic_metadata__.kind.value == "categorical")
    return np.ndim(values) == 1 and pd.Series(values).dtype.kind in "OSU"


def _agree(found: NDArray[Any], expected: NDArray[Any]) -> bool:
    if found.shape != expected.shape:
        return False
    same = (found == expected) | (pd.isna(found) & pd.isna(expected))
    if found.dtype.kind == expected.dtype.kind == "f":  # vectorised code may round differently
        finite = np.where(np.isfinite(expected), expected, 0)
        rounding = 1e-10 * np.ptp(finite, axis=0) + 1e-14 * np.abs(finite)
        with np.errstate(invalid="ignore"):
            same |= np.abs(found - expected) <= rounding
    return bool(same.all())
