"""Evaluate one factor of a formula, in double precision and as a function of each row alone.

formulaic's own evaluator will not serve. There `(x > 1) + (x > 2)` is never 2, a column named I
hides the function, and in `center(x) * center(x)` one of the calls forgets the data's mean.
"""

import ast
import re
from collections.abc import Collection
from functools import partial
from typing import Any, cast

import numpy as np
import pandas as pd
from formulaic import FactorValues
from formulaic.transforms import TRANSFORMS
from numpy.typing import NDArray

from fatiguelife._data import checks
from fatiguelife._errors import DataError
from fatiguelife._formulas.covariates import Columns, Covariate, Use, holds_numbers, require_present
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


_USES: dict[Any, Use] = {_real: "arithmetic", _multiplicand: "arithmetic", _observed: "levels"}
_NAMES = _FUNCTIONS | {helper.__name__: helper for helper in _USES}


class _Rewriter(ast.NodeTransformer):
    """Widens whatever enters arithmetic, and gives each call of a function a name of its own."""

    def __init__(self, available: Collection[str]) -> None:
        self.available = available
        self.columns: dict[str, str] = {}
        self.functions: dict[str, str] = {}
        self.uses: dict[str, set[Use]] = {}

    def visit(self, node: ast.AST, helper: Any = None) -> Any:
        """The node rewritten, and passed through the `helper` if there is one."""
        match node:
            case ast.Call(ast.Name("Q"), [ast.Constant(str(name))]):
                node = self._column(f"_column_{len(self.columns)}", name, helper)
            case ast.Name(name) if name in self.available:
                node = self._column(name, name, helper)
            case ast.BinOp(left, ast.Add() | ast.Sub() | ast.Mult() | ast.Div() | ast.Pow(), right):
                widen = _real if isinstance(node.op, ast.Add) else _multiplicand
                node.left, node.right = self.visit(left, widen), self.visit(right, widen)
            case ast.UnaryOp(ast.USub(), operand):
                node.operand = self.visit(operand, _real)
            case ast.Attribute(ast.Name("np" | "contr")):
                pass
            case ast.Attribute(value, method) if _ARITHMETIC_METHOD.fullmatch(method):
                node.value = self.visit(value, _real)
            case ast.Call(ast.Name() | ast.Attribute(ast.Name("np"))):
                self._rewrite_call(node)
            case _:
                self.generic_visit(node)
        is_direct = helper is None or isinstance(node, ast.Constant | ast.Starred)
        return node if is_direct else ast.Call(ast.Name(helper.__name__), [cast(Any, node)], [])

    def _column(self, identifier: str, name: str, helper: Any) -> ast.Name:
        self.columns[identifier] = name
        self.uses.setdefault(name, set()).add(_USES.get(helper, "other"))
        return ast.Name(identifier)

    def _rewrite_call(self, call: ast.Call) -> None:
        name = getattr(call.func, "id", "")
        rest = None if name in ("C", "I", "hashed") else _real
        first = _observed if name == "C" else rest
        call.args = [self.visit(one, rest if i else first) for i, one in enumerate(call.args)]
        call.keywords = [self.visit(keyword) for keyword in call.keywords]
        if name in _FUNCTIONS:
            call.func = ast.Name(f"_function_{len(self.functions)}")
            self.functions[call.func.id] = name


def _plain(values: Any) -> Any:
    return getattr(values, "__wrapped__", values)


def _table(values: Any) -> NDArray[Any]:
    """With one row for each unit."""
    plain = _plain(values)
    array = np.column_stack(list(plain.values())) if isinstance(plain, dict) else np.asarray(plain)
    return array[:, None] if array.ndim == 1 else array


def _backticks_as_call(quoted: re.Match[str]) -> str:
    return f" Q({quoted[0][1:-1]!r}) " if quoted[0][0] == "`" else quoted[0]


class Expression:
    """A column's name or Python code, with what its transforms learnt from the data."""

    def __init__(self, text: str, is_name: bool, available: Collection[str]) -> None:
        python = f"Q({text!r})" if is_name else re.sub(QUOTED, _backticks_as_call, text).strip()
        rewriter = _Rewriter(available)
        self._source = ast.unparse(rewriter.visit(ast.parse(python, mode="eval")))
        self._columns, self._functions = rewriter.columns, rewriter.functions
        self._states: dict[str, dict[str, Any]] = {name: {} for name in self._functions}
        self._levels: Covariate | None = None
        self.text, self.is_name, self.uses = text, is_name, rewriter.uses

    def compute(self, columns: Columns) -> Any:
        """The value as Python gives it. The first call sets what the transforms remember."""
        names = _NAMES | {key: columns[name] for key, name in self._columns.items()}
        for key, name in self._functions.items():
            function = _FUNCTIONS[name]
            remembers = getattr(function, "__is_stateful_transform__", False)
            names[key] = partial(function, _state=self._states[key]) if remembers else function
        try:
            with np.errstate(all="ignore"):
                return eval(self._source, names)
        except NameError as error:
            raise DataError(
                f"the formula's {self.text} names {error.name}, which is neither a column nor a "
                "known function: correct it, or compute the term as a column first"
            ) from error
        except Exception as error:
            cause = str(error).partition("\n")[0]
            raise DataError(f"the formula's {self.text} cannot be computed: {cause}") from error

    def encodable(self, columns: Columns, rows: int) -> Any:
        """The values, checked and ready for formulaic. The first call sets the levels."""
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
            levels = require_present(pd.Series(_plain(values)), self.text)
            if self._levels is None:
                self._levels = Covariate(self.text, levels.dtype, levels.drop_duplicates())
            elif not self.is_name:
                self._levels.conform(levels)
        if isinstance(values, FactorValues | dict):
            return values
        if self._levels is not None:
            return _observed(pd.Series(values).astype("category").reset_index(drop=True))
        floats = checks.as_floats(values, self.text)
        is_table = isinstance(values, pd.DataFrame)
        return pd.DataFrame(floats, columns=values.columns) if is_table else floats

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
    if isinstance(values, FactorValues):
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
