"""Turn users' input into arrays and numbers, or say exactly what is wrong with it."""

import math
import numbers
from collections.abc import Collection
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fatiguelife._arrays import Bools, Floats
from fatiguelife._data import status_words
from fatiguelife._data.status_words import Fate
from fatiguelife._errors import DataError

_LARGEST_EXACT_COUNT = 2.0**53


def _position(name: str, index: tuple[int, ...]) -> str:
    return f"{name}[{', '.join(map(str, index))}]" if index else name


def require(valid: Bools, values: NDArray[Any], name: str, rule: str) -> None:
    """Raise for the first element that is not `valid`, naming its position."""
    if valid.all():
        return
    index = tuple(int(i) for i in np.unravel_index(np.argmin(valid), valid.shape))
    value = float(values[index])
    found = "missing" if math.isnan(value) else f"{value:g}"
    others = valid.size - np.count_nonzero(valid) - 1
    raise DataError(
        f"{_position(name, index)} is {found}: {rule}" + (f" ({others} more)" if others else "")
    )


def _as_array(values: Any, name: str) -> NDArray[Any]:
    if np.ma.is_masked(values):
        index = tuple(int(i) for i in np.argwhere(np.ma.getmaskarray(values))[0])
        raise DataError(f"{_position(name, index)} is missing (masked)")
    try:
        return np.asarray(values)
    except ValueError as error:
        raise DataError(f"the rows of {name} have unequal lengths") from error


def as_floats(values: ArrayLike, name: str) -> Floats:
    """A new C-ordered array of floats. Text, dates and complex numbers are refused, not cast."""
    array = _as_array(values, name)
    if array.dtype.kind in "mM":
        raise DataError(f"{name} holds dates or durations: convert them to numbers in one unit")
    if array.dtype.kind in "biuf":
        return np.array(array, dtype=np.float64, order="C")
    converted = np.empty(array.shape)
    for index, item in np.ndenumerate(np.asarray(values, dtype=object)):
        if isinstance(item, numbers.Real | Decimal | np.bool_):
            converted[index] = float(item)
        elif item is None or type(item).__name__ == "NAType":
            converted[index] = np.nan
        else:
            raise DataError(f"{_position(name, index)} is {item!r:.60}, which is not a number")
    return converted


def as_times(values: ArrayLike, name: str = "times", ndim: int = 1, empty: bool = False) -> Floats:
    """Positive, finite lifetimes."""
    if ndim == 1 and hasattr(values, "columns"):
        raise DataError(
            f"{name} must be a flat sequence, not a whole table: give its columns, as in "
            'Sample(frame["hours"], frame["failed"]), or use read(frame)'
        )
    times = as_floats(values, name)
    if times.ndim != ndim:
        layout = "a flat sequence" if ndim == 1 else "a table with one sample in each row"
        raise DataError(f"{name} must be {layout}, but has shape {times.shape}")
    if times.size == 0:
        if empty:
            return times
        raise DataError(f"{name} is empty: a sample needs at least one unit")
    if getattr(getattr(values, "dtype", None), "kind", None) == "b":
        raise DataError(f"{name} holds True and False, not lifetimes: are the arguments swapped?")
    if not (times.min() > 0 and times.max() < np.inf):
        require((times > 0) & (times < np.inf), times, name, "times must be positive and finite")
    return times


def as_intervals(lower: ArrayLike, upper: ArrayLike) -> tuple[Floats, Floats]:
    """The two ends of intervals in which lifetimes lie."""
    low, high = as_floats(lower, "lower"), as_floats(upper, "upper")
    if low.ndim != 1 or low.shape != high.shape or low.size == 0:
        raise DataError(
            "lower and upper must be flat sequences of equal length, and not empty, but have "
            f"shapes {low.shape} and {high.shape}"
        )
    require((low >= 0) & (low < np.inf), low, "lower", "it must be finite, and zero or more")
    require(high > 0, high, "upper", "it must be positive, or inf for a right-censored unit")
    require(high >= low, high, "upper", "it must not be less than the lower end of the interval")
    require(
        (low > 0) | (high < np.inf),
        low,
        "lower",
        "the interval from 0 to inf carries no information, so leave this unit out",
    )
    return low, high


def as_entry(values: ArrayLike | None, exits: Floats, failed: Bools) -> Floats:
    """The ages at which units came under observation. One number stands for all."""
    if values is None:
        return np.broadcast_to(0.0, exits.shape)
    entry = as_floats(values, "entry")
    if entry.ndim == 0:
        entry = np.full(exits.shape, entry)
    _require_shape(entry, "entry", exits.shape)
    require((entry >= 0) & (entry < np.inf), entry, "entry", "it must be finite, and zero or more")
    if (late := np.where(failed, entry >= exits, entry > exits)).any():
        row = int(late.argmax())
        event = "failed by" if failed[row] else "was last seen at"
        require(
            ~late,
            entry,
            "entry",
            f"the entry age must be less than the exit age, and this unit {event} {exits[row]:g}",
        )
    return entry


def _require_shape(array: NDArray[Any], name: str, shape: tuple[int, ...]) -> None:
    if array.shape == shape:
        return
    if array.ndim == len(shape) == 1:
        raise DataError(f"unequal lengths: times has {shape[0]} values and {name} has {array.size}")
    raise DataError(f"unequal shapes: times is {shape} and {name} is {array.shape}")


def as_failed(values: ArrayLike | None, shape: tuple[int, ...]) -> Bools:
    """Failure flags. An unknown coding, such as 1 and 2, is refused: a cast would misread it."""
    if values is None:
        return np.ones(shape, dtype=bool)
    array = _as_array(values, "failed")
    _require_shape(array, "failed", shape)
    if array.dtype == np.bool_:
        return np.array(array, order="C")
    if array.dtype.kind in "OU" and any(isinstance(item, str) for item in array.flat):
        return _from_words(array)
    codes = as_floats(values, "failed")
    rule = "use True or 1 for a failure, and False or 0 for a right-censored unit (still running)"
    require((codes == 0) | (codes == 1), codes, "failed", rule)
    return np.asarray(codes == 1)


def _from_words(array: NDArray[Any]) -> Bools:
    texts = [str(item) for item in array.flat]
    codes = {text: status_words.code(text) for text in set(texts)}
    fates = status_words.worded(codes.values())
    known = {
        word: fate == Fate.FAILED
        for word, fate in fates.items()
        if fate in (Fate.FAILED, Fate.RUNNING)
    } | status_words.truths(codes.values())
    for place, text in enumerate(texts):
        if codes[text] not in known:
            where = _position("failed", tuple(map(int, np.unravel_index(place, array.shape))))
            advice = (
                "give each left-censored or interval-censored unit as an interval, by its lower "
                "and upper ends"
                if codes[text] in fates
                else "use True or 'failed' for a failure, and False or 'censored' otherwise"
            )
            raise DataError(f"{where} is {text!r:.40}: {advice}")
    return np.array([known[codes[text]] for text in texts]).reshape(array.shape)


def as_counts(values: ArrayLike | None, shape: tuple[int, ...]) -> Floats:
    """How many units each row stands for."""
    if values is None:
        return np.ones(shape)
    counts = as_floats(values, "counts")
    _require_shape(counts, "counts", shape)
    whole = (counts >= 0) & (counts == np.floor(counts)) & (counts < _LARGEST_EXACT_COUNT)
    require(whole, counts, "counts", "a count must be a whole number from 0 to 2**53")
    if not counts.any():
        raise DataError("every count is zero: the sample is empty")
    return counts


def _is_real(value: Any) -> bool:
    return isinstance(value, numbers.Real) and not isinstance(value, bool)


def number(value: Any, name: str, low: float = -math.inf, high: float = math.inf) -> float:
    """One real number strictly between `low` and `high`."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if _is_real(value) and low < value < high:
        return float(value)
    wanted = {
        (-math.inf, math.inf): "a finite number",
        (0, math.inf): "a positive, finite number",
    }.get((low, high), f"a number strictly between {low:g} and {high:g}")
    raise DataError(f"{name} must be {wanted}, not {value!r:.60}")


def positive(value: Any, name: str) -> float:
    return number(value, name, 0)


def whole(value: Any, name: str, least: int = 1) -> int:
    """One whole number, at least `least`."""
    if _is_real(value) and least <= value < math.inf and value == int(value):
        return int(value)
    raise DataError(f"{name} must be a whole number of at least {least}, not {value!r:.60}")


def choice(value: Any, name: str, options: Collection[str]) -> str:
    if isinstance(value, str) and value in options:
        return value
    raise DataError(f"{name} must be one of {', '.join(map(repr, options))}, not {value!r:.60}")
