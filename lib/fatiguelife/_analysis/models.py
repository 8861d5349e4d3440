"""Read a user's table for one sample or a regression, and fit it."""

from collections.abc import Mapping
from typing import Any

from fatiguelife._analysis import formula as formulas
from fatiguelife._analysis.request import Request
from fatiguelife._analysis.wording import DEFAULT_LAW
from fatiguelife._errors import DataError
from fatiguelife._fits.fit import Fit, fit
from fatiguelife._fits.regression import Regression, regress
from fatiguelife._fits.rivals import RivalFit, fit_rival, regress_rival
from fatiguelife._model.distributions.registry import distribution_named
from fatiguelife._reading import trials
from fatiguelife._reading.interpretation import Reading
from fatiguelife._reading.options import Model
from fatiguelife._reading.source import Source

Regressed = Regression | RivalFit
FittedModel = Fit | Regressed


def model_of(request: Request) -> Model:
    """The columns that the request needs beside the lifetimes."""
    model = Model(by=request.by)
    if request.formula is not None:
        response, covariates = formulas.variables(request.formula)
        if response in covariates:
            raise DataError("the formula must name the time column once, on its left-hand side")
        if response in (of_shape := shape_covariates(request.shape)):
            raise DataError(f"`shape=` cannot depend on {response!r:.40}, which holds the times")
        model = Model(response, list(dict.fromkeys([*covariates, *of_shape])))
    if request.options.n is not None and model != Model():
        raise DataError(
            "a regression or a comparison of groups needs every unit to be listed in the file, so "
            "`n=` does not apply"
        )
    return model


def shape_covariates(shape: str | None) -> list[str]:
    if shape is None:
        return []
    if not shape.strip() or "~" in shape:
        raise DataError(
            f"`shape=` takes the right side of a formula, such as 'log(stress)', not {shape!r:.60}"
        )
    try:
        return formulas.covariates(shape)
    except DataError as error:
        raise DataError(f"in `shape=`, {error}") from None


def read(source: Source, request: Request) -> Reading:
    return trials.read(source, request.options, model_of(request))


def fit_reading(reading: Reading, formula: str | None) -> Fit | Regression:
    return fit(reading.sample) if formula is None else regress(**arguments(reading, formula))


def fit_request(reading: Reading, request: Request) -> FittedModel:
    """One Birnbaum–Saunders sample with no finite estimate gets a fit on the boundary."""
    if request.formula is not None:
        given = arguments(reading, request.formula)
        return regress_under(request.law, shape=request.shape, **given)
    if request.law == DEFAULT_LAW:
        return fit(reading.sample, alpha=request.alpha, boundary=True)
    return fit_rival(reading.sample, request.law)


def regress_under(law: str, **given: Any) -> Regressed:
    """`regress` or `regress_rival`, whichever fits this distribution."""
    if distribution_named(law).label == DEFAULT_LAW:
        return regress(**given)
    return regress_rival(law=law, **given)


def regression(model: FittedModel | None) -> Regressed | None:
    """The model, if it has a formula."""
    return model if isinstance(model, Regressed) and model.formula else None


def life(model: FittedModel, at: Mapping[str, Any] | None = None) -> Any:
    """The fitted distribution at a setting, with the functions of `BirnbaumSaunders`."""
    if isinstance(model, Fit):
        return model.distribution
    return model._life(at) if isinstance(model, RivalFit) else model.distribution(at or {})


def parameters(model: FittedModel) -> list[str]:
    """The names that `interval` takes. The shape comes first, unless it has a formula."""
    if isinstance(model, Fit):
        return ["alpha", "beta"]
    if model.formula is None:
        return list(dict.fromkeys([*model._parameters(), "median"]))
    common = model._solution.model.has_common_shape
    return [*model._parameters()] if common else [*model._names, *model._shape_names]


def shape_name(model: FittedModel) -> str:
    """The name by which `interval` takes the shape. It is never that of a coefficient."""
    regressed = regression(model)
    return regressed._shape_word if regressed else parameters(model)[0]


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
