"""Give new values of a covariate the meaning that its column had in the fit."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal

import numpy as np
import pandas as pd

from fatiguelife._data import checks, labels
from fatiguelife._errors import DataError

Columns = Mapping[str, pd.Series]
Use = Literal["arithmetic", "levels", "other"]  # what a formula does with a column

_NUMBERS = ("integer", "floating", "mixed-integer-float", "decimal")
_MOST_LEVELS_SHOWN = 10


def holds_numbers(column: pd.Series) -> bool:
    """Whether its objects or categories are all numbers."""
    values = column.cat.categories if column.dtype == "category" else column
    return pd.api.types.infer_dtype(values) in _NUMBERS


def require_present(column: pd.Series, name: str) -> pd.Series:
    """The column, if it is the only one of that name and has a value in every row."""
    if column.ndim != 1:
        raise DataError(f"{column.shape[1]} columns are named {name}: keep one")
    if (missing := column.isna().to_numpy()).any():
        raise DataError(f"{name}[{missing.argmax()}] is missing: drop or fill in that row")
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


@dataclass(frozen=True, eq=False)
class Covariate:
    """A column of numbers, of dates, or of the `levels` seen in the fit."""

    name: str
    dtype: Any
    levels: pd.Series | None = None

    def conform(self, given: pd.Series) -> pd.Series:
        if self.levels is not None:
            return self._as_levels(given, self.levels)
        kind, zone = self.dtype.kind, getattr(self.dtype, "tz", None)
        if given.dtype.kind == kind:
            if (zone is None) != (getattr(given.dtype, "tz", None) is None):
                raise DataError(f"give {self.name} a time zone only if it has one in the data")
            return _widened(given if zone is None else given.dt.tz_convert(zone))
        if kind in "mM":
            raise DataError(f"give {self.name} as {self.dtype}, as in the data, not {given.dtype}")
        values = checks.as_floats(given, self.name)
        with np.errstate(invalid="ignore"):
            narrow = values.astype({"b": bool, "f": float}.get(kind, np.int64))
        return pd.Series(narrow if (narrow == values).all() else values)

    def _as_levels(self, given: pd.Series, seen: pd.Series) -> pd.Series:
        try:
            codes, distinct = pd.factorize(_widened(given))
        except TypeError:
            raise DataError(f"give one level of {self.name} in each row") from None
        places = {level: place for place, level in enumerate(seen.tolist())}
        found = [
            places[value] if value in places else self._place_of_other_type(value, seen.tolist())
            for value in distinct.tolist()
        ]
        return seen.take(np.array(found, dtype=int)[codes]).reset_index(drop=True)

    def _place_of_other_type(self, value: Any, levels: list[Any]) -> int:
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


def learn(frame: pd.DataFrame, name: str, uses: Collection[Use]) -> tuple[Covariate, pd.Series]:
    """What kind of covariate a column is, and the column as a formula sees it."""
    given = require_present(frame[name], name)
    if given.dtype.kind == "c":
        raise DataError(
            f"{name} holds complex numbers: give its real and imaginary parts as separate columns"
        )
    column = _widened(given)
    if column.dtype.kind == "O" and set(uses) == {"arithmetic"} and holds_numbers(column):
        column = pd.Series(checks.as_floats(column, name))
    is_factor = column.dtype.kind == "O" or set(uses) == {"levels"}
    try:
        levels = column.drop_duplicates() if is_factor else None
    except TypeError:
        raise DataError(f"{name} must hold one number or level in each row") from None
    return Covariate(name, column.dtype, levels), column


def conformed(values: Any, covariates: Collection[Covariate]) -> tuple[Columns, int]:
    """New values as the fit's columns, and the number of rows."""
    values = labels.as_pandas(values)
    if not isinstance(values, Mapping | pd.DataFrame):
        raise DataError(f"give the covariates as a mapping or a DataFrame, not {values!r:.60}")
    if absent := [one.name for one in covariates if one.name not in values]:
        raise DataError(f"give a value for {', '.join(absent)}")
    frame = values if isinstance(values, pd.DataFrame) else _as_frame(values)
    columns = {c.name: c.conform(require_present(frame[c.name], c.name)) for c in covariates}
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
