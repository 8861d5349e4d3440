"""Warnings for questions that reach beyond what the data show."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from scipy import special

from fatiguelife._analysis.models import Regressed
from fatiguelife._analysis.wording import figure, listed
from fatiguelife._arrays import Bools
from fatiguelife._errors import DataError

Setting = Mapping[str, Any]

# Beyond the data by this share of their range, or by this factor.
_FAR_SHARE, _FAR_FACTOR = 0.5, 2.0
_LONG_MISSION = 1.5  # times the oldest age observed
_UNALLOWED = "and its confidence bounds do not allow for an error in"


def outside(at: Setting, covariates: Mapping[str, Any]) -> list[dict[str, Any]]:
    """The numbers in a setting that the data do not span."""
    found = []
    for name, values in covariates.items():
        if values.dtype != object and not values.min() <= at[name] <= values.max():
            low, high, value = values.min(), values.max(), at[name]
            far = max(low - value, value - high) > _FAR_SHARE * (high - low)
            far |= low > 0 and not low / _FAR_FACTOR <= value <= high * _FAR_FACTOR
            found.append({"name": name, "value": value, "low": low, "high": high, "far": far})
    return found


def of_settings(
    settings: Sequence[Setting], covariates: Mapping[str, Any], failed: Bools
) -> list[str]:
    """Units that all survived at a setting say little of the lifetimes there."""
    failing = {name: values[failed] for name, values in covariates.items()}
    values: dict[tuple[str, str], dict[str, None]] = {}
    for at in settings:
        far = {
            one["name"]: f"{what} {one['low']:g} to {one['high']:g}"
            for data, what in [
                (failing, "the settings at which units failed, which run from"),
                (covariates, "the data, which run from"),
            ]
            for one in outside(at, data)
            if one["far"]
        }
        for name, where in far.items():
            values.setdefault((name, where), {})[f"{at[name]:g}"] = None
    return [
        f"The prediction at {name} = {listed([*numbers])} lies far outside {where}. This "
        f"extrapolation depends entirely on the formula, {_UNALLOWED} the formula."
        for (name, where), numbers in values.items()
    ]


def tied_to(name: str, covariates: Mapping[str, Any]) -> list[str]:
    """This column and those that rise or fall with it in step, as its square does."""
    levels, rows = np.unique(covariates[name], return_index=True)
    return [
        other
        for other, column in covariates.items()
        if column.dtype != object
        and len(set(zip(covariates[name], column, strict=True))) == levels.size
        and np.unique(np.sign(np.diff(column[rows]))).tolist() in ([1], [-1])
    ]


def of_turns(model: Regressed, at: Setting, covariates: Mapping[str, Any]) -> list[str]:
    """That the fitted curve turns back between the data and this setting, as a quadratic will.

    If the shape has a formula, the B10 life can turn back where the median does not.
    """
    solution, fractions = model._solution, {"median": 0.5}
    if not solution.model.has_common_shape:
        fractions["B10 life"] = 0.1
    for one in outside(at, covariates):
        name, values = one["name"], covariates[one["name"]]
        near, far = (values.argmax(), values.argmin())[:: 1 if at[name] > one["high"] else -1]
        path = {
            other: np.r_[column[far], np.linspace(column[near], at[other], 20)]
            for other in tied_to(name, covariates)
            for column in [covariates[other]]
        }
        try:
            lives = model._rows({**at, **path}).lifetimes(solution.theta)
        except DataError:  # the formula has no value somewhere on the way
            continue
        for quantity, fraction in fractions.items():
            times = lives.time(special.ndtri(fraction))
            trend = np.sign(times[1] - times[0])
            if (trend * np.diff(times[1:]) < -1e-9 * times[2:]).any():
                return [
                    f"The fitted curve turns back before it reaches {name} = {at[name]:g}, so the "
                    "predicted lifetime reverses the trend seen in the data. The predicted "
                    f"{quantity} is {figure(times[-1])} there, and {figure(times[1])} at "
                    f"{values[near]:g}. Do not extrapolate this far with this formula."
                ]
    return []


def of_mission(mission: float | None, oldest: Mapping[str | None, float]) -> list[str]:
    """`oldest` has the greatest age observed in each group or, under None, in the whole sample."""
    short = {name: age for name, age in oldest.items() if mission and mission > _LONG_MISSION * age}
    if not (mission and short):
        return []
    age, names = max(short.values()), [repr(name) for name in short if name is not None]
    where = f" in group {listed(names)}" if names else ""
    ratio = figure(float(f"{mission / age:.2g}"))
    return [
        f"The mission time of {figure(mission)} is {ratio} times the "
        f"age of the oldest unit{where}, which is {figure(age)}. The reliability is therefore an "
        f"extrapolation that depends on the choice of distribution, {_UNALLOWED} that choice."
    ]
