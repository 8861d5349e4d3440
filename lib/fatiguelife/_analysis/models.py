"""Read a user's table for one sample or a regression, and fit it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from fatiguelife._analysis import formula as formulas
from fatiguelife._analysis.request import Request
from fatiguelife._errors import DataError
from fatiguelife._inference.fit import Fit, fit
from fatiguelife._reading.read import Reading, read_table
from fatiguelife._regression.model import Regression
from fatiguelife._regression.regress import regress
from fatiguelife._regression.rivals import RivalFit, fit_rival, regress_rival


def read(table: Any, request: Request) -> Reading:
    if request.formula is None:
        return read_table(table, request.options)
    time, covariates = formulas.variables(request.formula)
    options = request.options
    if options.n is not None:
        raise DataError("a regression needs a row for every unit, so `n=` does not apply")
    if options.lower is not None:
        raise DataError(
            "a regression needs known failure times, not inspection data: use regress() in Python"
        )
    if str(options.time or time).casefold() != time.casefold() or time in covariates:
        raise DataError("the formula names the column of times, once, on its left")
    return read_table(table, replace(options, time=time), covariates)


def fit_reading(reading: Reading, formula: str | None) -> Fit | Regression:
    return fit(reading.sample) if formula is None else regress(**_arguments(reading, formula))


def fit_reading_under(law: Any, reading: Reading, formula: str | None) -> RivalFit:
    if formula is None:
        return fit_rival(reading.sample, law)
    return regress_rival(law=law, **_arguments(reading, formula))


def _arguments(reading: Reading, formula: str) -> dict[str, Any]:
    import pandas as pd  # slow to import

    sample = reading.sample
    frame = pd.DataFrame(reading.covariates | {formulas.variables(formula)[0]: sample.times})
    columns = {"end": sample.end, "failed": sample.failed, "counts": sample.counts}
    return {"formula": formula, "frame": frame, **columns}


def covariates_at(given: Mapping[str, str], reading: Reading) -> dict[str, Any]:
    """A setting that was typed, with a number for each numeric covariate."""
    if set(given) != set(reading.covariates):
        raise DataError(f"each `at=` must give exactly these: {', '.join(reading.covariates)}")
    return {name: _value(name, text, reading.covariates[name]) for name, text in given.items()}


def _value(name: str, text: str, column: Any) -> Any:
    if column.dtype == object:
        return text
    try:
        return float(text)
    except ValueError:
        raise DataError(f"`at=` needs a number for {name}, not {text!r:.40}") from None
