"""Warn when one fit would pool lives that differ, and write the formula that does not."""

import keyword
from collections.abc import Sequence

import numpy as np

from fatiguelife._reading import dependence, headers
from fatiguelife._reading.column import Column, listed
from fatiguelife._reading.concerns import Choice, Log
from fatiguelife._reading.dependence import Factor
from fatiguelife._reading.lives import Lives
from fatiguelife._reading.options import Model

MOST_GROUPS = 20
IN_CELSIUS = {"C": ("{}", -273.15), "K": ("{} - 273.15", 0), "F": ("({} - 32) / 1.8", -459.67)}


def variable(column: Column) -> str:
    name = column.handle if column.handle != "alpha" else str(column.position)
    return name if name.isidentifier() and not keyword.iskeyword(name) else f"`{name}`"


def _term(factor: Factor, likely_unit: str = "C") -> str:
    name = variable(factor.column)
    if factor.values is None or factor.is_group:
        return name if factor.values is None else f"C({name})"
    unit = headers.temperature_unit(factor.column).replace("?", likely_unit)
    if unit and factor.values.min() > IN_CELSIUS[unit][1]:
        return f"arrhenius({IN_CELSIUS[unit][0].format(name)})"
    return f"log({name})" if headers.is_stress(factor.column) and factor.values.min() > 0 else name


def _is_complete(factor: Factor) -> bool:
    if factor.values is None:
        return "" not in factor.column.distinct
    return not np.isnan(factor.values).any()


def _described(factors: list[Factor]) -> str:
    return " and ".join(
        f"{one.column} ({one.size} {'groups' if one.is_group else 'levels'})"
        if one.replicated
        else str(one.column)
        for one in factors
    )


def _units(factors: list[Factor]) -> dict[str, str]:
    """For a temperature whose header gives no unit, each that it could be in."""
    unknown = [f.values for f in factors if headers.temperature_unit(f.column) == "?"]
    if not (lows := [values.min() for values in unknown if values is not None]):
        return {"C": ""}
    return {"C": " in Celsius"} | ({"K": " in kelvin"} if min(lows) > 273 else {})


def _choices(found: list[Factor], known: list[Factor], time: Column, model: Model) -> list[Choice]:
    first, usable = found[0], list(filter(_is_complete, found))
    if len(found) == 1 and first.is_group and first.size <= MOST_GROUPS and not known:
        return [Choice(f"To compare the groups in {first.column}", {"by": first.column.handle})]
    if usable and all(map(_is_complete, known)):
        # A formula that was given is extended, and groups that were compared become a term.
        start = f"{model.formula} +" if model.formula else f"{variable(time)} ~"
        factors = usable if model.formula else known + usable
        return [
            Choice(
                "To fit a regression of lifetime on "
                f"{listed([one.column for one in usable])}{phrase}",
                {"formula": f"{start} {' + '.join(_term(one, unit) for one in factors)}"}
                | dict.fromkeys(["by", "at", "alpha"]),
            )
            for unit, phrase in _units(usable).items()
        ]
    return []


def account(
    columns: Sequence[Column],
    covariates: Sequence[Column],
    time: Column,
    lives: Lives,
    model: Model,
    log: Log,
) -> None:
    if not columns or not lives.failed.any():
        return
    lives = dependence.thinned(lives)
    candidates = [f for c in columns if (f := Factor.of(c, lives)).size > 1 and f.terms()]
    if not candidates:
        return
    known = [Factor.of(column, lives) for column in covariates]
    shown, designed = dependence.influential(candidates, known, lives)
    if not (found := sorted(shown + designed, key=lambda factor: factor.column.position)):
        return
    said = [f"the lifetimes depend on {_described(shown)}"] if shown else []
    said += [f"the units differ in {_described(designed)}"] if designed else []
    effect = (
        "The pooled results may not apply to any one group or setting"
        if shown
        else "No significant effect on lifetime was found, but a small sample can hide one"
    )
    log.warn(
        f"{', and '.join(said)}, but this fit pools all the units. {effect}",
        *_choices(found, known, time, model),
        firm=all(one.replicated for one in found) or (len(found) == 1 and found[0].is_set_stress),
    )
