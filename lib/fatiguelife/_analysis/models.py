"""Read a user's table for one sample or a regression, and fit it."""

from collections.abc import Mapping
from typing import Any

from fatiguelife._analysis import formula as formulas
from fatiguelife._analysis.request import Request
from fatiguelife._errors import DataError
from fatiguelife._fits.fit import Fit, fit
from fatiguelife._fits.regression import Regression, regress
from fatiguelife._fits.rivals import RivalFit, fit_rival, regress_rival
from fatiguelife._reading import trials
from fatiguelife._reading.interpretation import Reading
from fatiguelife._reading.options import Model
from fatiguelife._reading.source import Source


def model_of(request: Request) -> Model:
    """The columns that the request needs beside the lifetimes."""
    model = Model(by=request.by)
    if request.formula is not None:
        model = Model(*formulas.variables(request.formula))
        if model.response in model.covariates:
            raise DataError("the formula must name the time column once, on its left-hand side")
    if request.options.n is not None and model != Model():
        raise DataError(
            "a regression or a comparison of groups needs every unit to be listed in the file, so "
            "`n=` does not apply"
        )
    return model


def read(source: Source, request: Request) -> Reading:
    return trials.read(source, request.options, model_of(request))


def fit_reading(reading: Reading, formula: str | None) -> Fit | Regression:
    return fit(reading.sample) if formula is None else regress(**arguments(reading, formula))


def fit_reading_under(law: Any, reading: Reading, formula: str | None) -> RivalFit:
    if formula is None:
        return fit_rival(reading.sample, law)
    return regress_rival(law=law, **arguments(reading, formula))


def arguments(reading: Reading, formula: str) -> dict[str, Any]:
    import pandas as pd  # slow to import

    sample = reading.sample
    frame = pd.DataFrame(reading.covariates | {formulas.variables(formula)[0]: sample.times})
    columns: dict[str, Any] = {"end": sample.end, "failed": sample.failed, "counts": sample.counts}
    columns["lower"] = sample.lower if sample.scheme == "interval" else None
    columns["entry"] = sample.entry if sample.late else None
    if sample.scheme == "interval":
        frame.iloc[~sample.failed, -1] = float("inf")
    return {"formula": formula, "frame": frame, **columns}


def covariates_at(given: Mapping[str, str], reading: Reading) -> dict[str, Any]:
    """A setting that was typed, with a number for each numeric covariate."""
    if set(given) != set(reading.covariates):
        raise DataError(
            "each `at=` must give a value for each of these covariates, and for no others: "
            f"{', '.join(reading.covariates)}"
        )
    return {name: _value(name, text, reading.covariates[name]) for name, text in given.items()}


def _value(name: str, text: str, column: Any) -> Any:
    if column.dtype == object:
        return text
    try:
        return float(text)
    except ValueError:
        raise DataError(f"`at=` needs a number for {name}, not {text!r:.40}") from None
