"""What a method gave for many samples, in whatever form, as arrays with standard names."""

import math
import numbers
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fatiguelife._arrays import Floats
from fatiguelife._data import checks
from fatiguelife._errors import DataError

FIELDS = ("estimate", "se", "low", "high", "pvalue")


def each(function: Callable[..., Any], *samples: ArrayLike) -> list[Any]:
    """Apply a function of one sample to many samples, and return a list of its results.

    If the function raises an exception for a sample, the exception takes the place of that result.
    `Performance` counts it as a sample with no result.

    Parameters
    ----------
    function
        It is given a copy of each sample, so it may sort or change it.
    samples
        An array with one sample in each row. If there are several, such as the times and the
        failure flags, the function is given a row of each.

    Examples
    --------
    >>> each(lambda times: 1 / float(times[1] - times[0]), [[1, 3], [2, 2]])  # doctest: +ELLIPSIS
    [0.5, ZeroDivisionError(...)]
    """
    if not callable(function) or not samples:
        raise DataError("each() takes a function, and then an array with one sample in each row")
    given: list[Any] = [one.to_numpy() if isinstance(one, pd.DataFrame) else one for one in samples]
    if not all(map(np.iterable, given)) or len(set(map(len, given))) > 1:
        raise DataError("the arrays given to each() must all have one row for each sample")
    results = []
    for rows in zip(*given, strict=True):
        copies = [np.array(row) if isinstance(row, np.ndarray | list) else row for row in rows]
        try:
            results.append(function(*copies))
        except Exception as error:  # the user's function may fail in any way
            results.append(error)
    return results


def first_error(results: Any) -> Exception | None:
    if isinstance(results, Mapping):
        errors: Iterable[Any] = map(first_error, results.values())
    else:
        errors = results if _is_listed(results) else ()
    return next((one for one in errors if isinstance(one, Exception)), None)


def _is_missing(result: Any) -> bool:
    if isinstance(result, numbers.Real):
        return math.isnan(result)
    return result is None or result is pd.NA or isinstance(result, Exception)


def _named(result: Any, names: Sequence[str]) -> dict[str, Any]:
    """The keys, columns or attributes of `result` that have these names."""
    if isinstance(result, Mapping | pd.DataFrame):
        return {name: result[name] for name in names if name in result}
    found = {name: getattr(result, name, None) for name in names}
    return {name: one for name, one in found.items() if one is not None and not callable(one)}


def _is_listed(results: Any) -> bool:
    """Whether there is a separate result for each sample. A named tuple is one result."""
    if isinstance(results, np.ndarray | pd.Series):
        return results.dtype == object and results.ndim == 1
    return isinstance(results, list | tuple) and not hasattr(results, "_fields")


def _fields(result: Any, parameter: str | None, parameters: Sequence[str]) -> dict[str, Any]:
    if _is_missing(result):
        return {}
    # A table of one parameter's results may also have its true value, in a column of that name.
    if parameter is not None and (len(parameters) > 1 or not _named(result, FIELDS)):
        if by_parameter := _named(result, parameters):
            part = by_parameter.get(parameter)
            return _arrays(part, None, ()) if _is_listed(part) else _fields(part, None, ())
        if len(parameters) > 1:
            raise DataError(
                f"it does not say which of {list(parameters)} it is about: give a dictionary with "
                "those keys"
            )
    if isinstance(result, Mapping) and (unknown := [key for key in result if key not in FIELDS]):
        raise DataError(
            f"the key {unknown[0]!r} is not one of {', '.join(FIELDS)}, or a parameter in `truth`"
        )
    if found := _named(result, FIELDS):
        return found
    if isinstance(result, numbers.Real | np.ndarray | pd.Series):
        return {"estimate": result}
    if _named(result, ("alpha", "beta")):
        raise DataError("it has both alpha and beta: name those wanted, as in truth={'alpha': 0.5}")
    raise DataError(
        f"a {type(result).__name__} does not say what its numbers are: give a number, or a "
        f"dictionary with some of the keys {', '.join(FIELDS)}"
    )


def _arrays(results: Any, parameter: str | None, parameters: Sequence[str]) -> dict[str, Floats]:
    if _is_listed(results):
        rows = [_fields(one, parameter, parameters) for one in results]
        names = [name for name in FIELDS if any(name in row for row in rows)]
        found = {name: [row.get(name, math.nan) for row in rows] for name in names}
    else:
        found = _fields(results, parameter, parameters)
    return {name: _floats(values, name) for name, values in found.items()}


def _floats(values: Any, name: str) -> Floats:
    if _is_listed(values):
        values = [math.nan if _is_missing(one) else one for one in values]
    elif np.ma.isMaskedArray(values):
        values = np.ma.filled(values.astype(float), np.nan)
    array = checks.as_floats(values, name)
    if array.ndim != 1:
        raise DataError(f"{name} must have one number for each sample, but has shape {array.shape}")
    return array


def as_arrays(results: Any, parameter: str | None, parameters: Sequence[str]) -> dict[str, Floats]:
    """An array for each of `FIELDS` that the method gave for this one of the `parameters`."""
    found = _arrays(results, parameter, parameters)
    if "se" in found:
        checks.require(~(found["se"] < 0), found["se"], "se", "it cannot be negative")
    if (pvalues := found.get("pvalue")) is not None:
        checks.require(~(abs(pvalues - 0.5) > 0.5), pvalues, "pvalue", "it must be from 0 to 1")
    if len({values.size for values in found.values()}) > 1:
        raise DataError(f"its arrays {', '.join(found)} have different lengths")
    if "low" in found and "high" in found:
        in_order = ~(found["low"] > found["high"])
        checks.require(in_order, found["low"], "low", "it cannot be above the upper bound")
    return found


def count(results: Any, found: Mapping[Any, Mapping[str, Floats]]) -> int:
    """The number of samples, which a list shows even if none of them has a result."""
    sizes = {values.size for arrays in found.values() for values in arrays.values()}
    sizes |= {len(results)} if _is_listed(results) else set()
    if len(sizes) != 1 or 0 in sizes:
        raise DataError("it must have one result for each sample, and at least one sample")
    return sizes.pop()
