"""Give new values of a covariate the meaning that its column had in the fit."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto
from typing import Any

import numpy as np
import pandas as pd

from fatiguelife._data import checks, labels
from fatiguelife._errors import DataError

Columns = Mapping[str, pd.Series]

_NUMBERS = ("integer", "floating", "mixed-integer-float", "decimal")
_MOST_LEVELS_SHOWN = 10


class Use(Enum):
    """What a formula does with a column."""

    ARITHMETIC = auto()
    LEVELS = auto()
    OTHER = auto()


def holds_numbers(column: pd.Series) -> bool:
    """Whether its objects or categories are all numbers."""
    values = column.cat.categories if column.dtype == "category" else column
    return pd.api.types.infer_dtype(values) in _NUMBERS


def require_present(column: pd.Series, name: str) -> None:
    if (missing := column.isna().to_numpy()).any():
        raise DataError(f"{name}[{missing.argmax()}] is missing: drop or fill in that row")


def column_of(frame: pd.DataFrame, name: str) -> pd.Series:
    column = frame[name]
    if column.ndim != 1:
        raise DataError(f"{column.shape[1]} columns are named {name}: keep one")
    return column


def _widened(column: pd.Series) -> pd.Series:
    """As NumPy's bool, 64-bit numbers or objects, whatever the storage was."""
    if column.dtype == "category" or column.dtype.kind in "mM":
        return column.reset_index(drop=True)
    kind = column.dtype.kind
    if kind == "u" and (column < 2**63).all():
        kind = "i"
    dtype = {"b": bool, "i": np.int64, "u": np.uint64, "f": np.float64}.get(kind, object)
    return pd.Series(column.to_numpy(dtype=dtype), dtype=dtype, copy=False)


@dataclass(frozen=True)
class Quantity:
    """A column of numbers, or of True and False. `kind` is its NumPy kind."""

    name: str
    kind: str

    def conform(self, given: pd.Series) -> pd.Series:
        if given.dtype.kind == self.kind:
            return _widened(given)
        values = checks.as_floats(given, self.name)
        with np.errstate(invalid="ignore"):
            narrow = values.astype({"b": bool, "f": float}.get(self.kind, np.int64))
        return pd.Series(narrow if (narrow == values).all() else values)


@dataclass(frozen=True)
class Dates:
    """A column of dates or durations, from which a formula takes numbers."""

    name: str
    dtype: Any

    def conform(self, given: pd.Series) -> pd.Series:
        if given.dtype.kind != self.dtype.kind:
            raise DataError(f"give {self.name} as {self.dtype}, as in the data, not {given.dtype}")
        zone = getattr(self.dtype, "tz", None)
        if (zone is None) != (getattr(given.dtype, "tz", None) is None):
            raise DataError(f"give {self.name} a time zone only if it has one in the data")
        return _widened(given if zone is None else given.dt.tz_convert(zone))


@dataclass(frozen=True, eq=False)
class Levels:
    """A column that takes only the values seen in the fit."""

    name: str
    seen: pd.Series

    def conform(self, given: pd.Series) -> pd.Series:
        try:
            codes, distinct = pd.factorize(_widened(given))
        except TypeError:
            raise DataError(f"give one level of {self.name} in each row") from None
        places = {level: place for place, level in enumerate(self.seen.tolist())}
        found = [
            places[value] if value in places else self._place_of_other_type(value)
            for value in distinct.tolist()
        ]
        return self.seen.take(np.array(found, dtype=int)[codes]).reset_index(drop=True)

    def _place_of_other_type(self, value: Any) -> int:
        levels = self.seen.tolist()
        places = [place for place, level in enumerate(levels) if _spells(level, value)]
        if len(places) == 1:
            return places[0]
        shown = ", ".join(f"{level!r:.40}" for level in levels[:_MOST_LEVELS_SHOWN])
        raise DataError(
            f"{self.name} is categorical, and {value!r:.40} is not one of its levels: {shown}"
            + (" and more" if len(levels) > _MOST_LEVELS_SHOWN else "")
        )


def _spells(one: Any, other: Any) -> bool:
    """Whether one is text for the other, as "190" is for 190.0."""
    text, value = (one, other) if isinstance(one, str) else (other, one)
    if not isinstance(text, str) or isinstance(value, str):
        return False
    if text == str(value):
        return True
    try:
        return bool((float if isinstance(value, float) else Decimal)(text) == value)
    except (ArithmeticError, ValueError):
        return False


Covariate = Quantity | Dates | Levels


def learn(frame: pd.DataFrame, name: str, uses: Collection[Use]) -> tuple[Covariate, pd.Series]:
    """What kind of covariate a column is, and the column as a formula sees it."""
    given = column_of(frame, name)
    require_present(given, name)
    if given.dtype.kind == "c":
        raise DataError(
            f"{name} holds complex numbers: give its real and imaginary parts as separate columns"
        )
    column = _widened(given)
    kind = column.dtype.kind
    if kind == "O" and set(uses) == {Use.ARITHMETIC} and holds_numbers(column):
        return Quantity(name, "f"), pd.Series(checks.as_floats(column, name))
    if kind == "O" or set(uses) == {Use.LEVELS}:
        try:
            return Levels(name, column.drop_duplicates()), column
        except TypeError:
            raise DataError(f"{name} must hold one number or level in each row") from None
    return Dates(name, column.dtype) if kind in "mM" else Quantity(name, kind), column


def conformed(values: Any, covariates: Collection[Covariate]) -> tuple[Columns, int]:
    """New values as the fit's columns, and the number of rows."""
    values = labels.as_pandas(values)
    if not isinstance(values, Mapping | pd.DataFrame):
        raise DataError(f"give the covariates as a mapping or a DataFrame, not {values!r:.60}")
    if absent := [one.name for one in covariates if one.name not in values]:
        raise DataError(f"give a value for {', '.join(absent)}")
    frame = values if isinstance(values, pd.DataFrame) else _as_frame(values)
    columns = {}
    for covariate in covariates:
        given = column_of(frame, covariate.name)
        require_present(given, covariate.name)
        columns[covariate.name] = covariate.conform(given)
    return columns, len(frame)


def _as_frame(values: Mapping[str, Any]) -> pd.DataFrame:
    given = {k: pd.Series(v) if isinstance(v, Mapping) else v for k, v in values.items()}
    sequences = {name: one for name, one in given.items() if pd.api.types.is_list_like(one)}
    for name, one in zip(sequences, labels.aligned(sequences), strict=True):
        given[name] = one.reset_index(drop=True) if labels.is_labelled(one) else one
    try:
        rows = max(map(len, sequences.values()), default=1)
        if all(len(one) == rows for one in sequences.values()):
            return pd.DataFrame(given, index=pd.RangeIndex(rows))
    except (TypeError, ValueError):
        pass
    raise DataError("give each covariate one value, or a flat sequence as long as the others")
