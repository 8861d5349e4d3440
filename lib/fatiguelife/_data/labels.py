"""Pair pandas objects by their labels, and accept polars ones, without importing either."""

import sys
from collections.abc import Mapping
from typing import Any

from fatiguelife._errors import DataError


def is_labelled(values: Any) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(values, pandas.Series | pandas.DataFrame)


def as_pandas(table: Any) -> Any:
    """A polars table or column as a pandas one, and anything else as it is.

    Polars's own `to_pandas` would need pyarrow.
    """
    polars = sys.modules.get("polars")
    if polars is None or not isinstance(table, polars.DataFrame | polars.Series):
        return table
    import pandas as pd

    if isinstance(table, polars.Series):
        return pd.Series(table.to_numpy(), name=table.name)
    return pd.DataFrame({column.name: column.to_numpy() for column in table.get_columns()})


def kind_of(value: Any) -> str:
    """Its type, with the package that tells another library's DataFrame from those we take."""
    package = type(value).__module__.partition(".")[0]
    return f"{package}.{type(value).__name__}".removeprefix("builtins.")


def aligned(inputs: Mapping[str, Any]) -> list[Any]:
    """The inputs, with each Series or DataFrame in the order of the first input."""
    labelled = [name for name, values in inputs.items() if is_labelled(values)]
    paired = dict(inputs)
    for name in labelled[1:]:
        leader = labelled[0]
        # If the first input has no labels, nothing says which of two orders is its own.
        may_reorder = leader == next(iter(inputs))
        axes = zip(inputs[leader].axes, inputs[name].axes, strict=False)
        for axis, (wanted, given) in enumerate(axes):
            if given.equals(wanted):
                continue
            order = _order(wanted, given) if may_reorder else None
            if order is None:
                raise DataError(
                    f"the {'columns' if axis else 'indexes'} of {leader} and {name} differ: give "
                    f"them the same labels or, to pair by position, add .to_numpy() to {name}"
                )
            paired[name] = paired[name].take(order, axis=axis)
    return list(paired.values())


def _order(wanted: Any, given: Any) -> Any:
    """Where each wanted label is among those given, if they match one to one."""
    alike = len(wanted) == len(given) and wanted.nlevels == given.nlevels
    if not (alike and wanted.is_unique and given.is_unique):
        return None
    # Plain labels, since a typed index also finds a number in an interval, or a date by its text.
    places = {label: place for place, label in enumerate(given.tolist())}
    order = [places.get(label) for label in wanted.tolist()]
    return None if None in order else order
