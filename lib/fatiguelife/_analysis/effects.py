"""What a regression says in physical terms: activation energies, and powers of a stress."""

import ast
import re
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from fatiguelife._fits.regression import Regression
from fatiguelife._fits.rivals import RivalFit

_MOST_SETTINGS = 4


def _kind(factor: str) -> str | None:
    """From the factor's syntax tree. Only the logarithm of a bare column gives a power law."""
    match ast.parse(re.sub(r"`[^`]*`", "column", factor).strip(), mode="eval").body:
        case ast.Call(ast.Name("arrhenius"), [_]):
            return "activation_energy"
        case ast.Call(ast.Name("log" | "log10"), [ast.Name()]):
            return "power"
    return None


def effects(model: Regression | RivalFit, covariates: Mapping[str, Any]) -> list[dict[str, Any]]:
    """Each has its `kind`, `covariate` and `value`, and `at` the settings that it depends on.

    An effect that interacts with a covariate of many values has None for both of the last two.
    """
    return list(_effects(model, covariates))


def _effects(
    model: Regression | RivalFit, covariates: Mapping[str, Any]
) -> Iterator[dict[str, Any]]:
    import pandas as pd  # slow to import

    if model._formulas is None:
        return
    terms = model._formulas.location
    for factor in terms.factors:
        if factor.is_name or len(factor.uses) != 1 or not (kind := _kind(factor.text)):
            continue
        (name,) = factor.uses
        if any(name in other.uses for other in terms.factors if other is not factor):
            continue  # as in a quadratic, where no one number describes the effect
        others = sorted({column for one in terms.partners_of(factor) for column in one.uses})
        settings = sorted(set(zip(*(covariates[one] for one in others), strict=True))) or [()]
        found = {"kind": kind, "covariate": name}
        if len(settings) > _MOST_SETTINGS:
            yield found | {"at": None, "value": None}
            continue
        ends = pd.Series([covariates[name].min(), covariates[name].max()])
        scale = np.log(ends) if kind == "power" else factor.compute({name: ends})
        for setting in settings:
            at = dict(zip(others, setting, strict=True))
            rows = {one: values[0] for one, values in covariates.items()} | at | {name: ends}
            with np.errstate(all="ignore"):
                value = np.diff(np.log(model.predict(rows))) / np.diff(scale)
            yield found | {"at": at, "value": value.item()}
