"""Put a regression to the test: its formula, its shape and its distribution."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import optimize, special

from fatiguelife._analysis import models
from fatiguelife._analysis.models import Regressed
from fatiguelife._analysis.request import Request
from fatiguelife._arrays import Floats
from fatiguelife._errors import DataError
from fatiguelife._formulas.terms import parse
from fatiguelife._inference.results import TestResult
from fatiguelife._reading.interpretation import Reading

_NAMES = {
    "formula": "test of the formula",
    "shape": "test of the common shape",
    "law": "test of the law",  # these are keys in the JSON
}
_MOST_ROWS, _MOST_UNITS_RESAMPLED, _MOST_SETTINGS = 200_000, 2000, 100
_LEAST_FAILURES, _MOST_ROWS_SOLVED = 5, 5000
_SQUARE = "the square of the fit"


def name(test: str, request: Request) -> str:
    is_of_formula = test == "shape" and request.shape
    return "test of the formula for the shape" if is_of_formula else _NAMES[test]


def tests(
    model: Regressed, reading: Reading, request: Request
) -> dict[str, Callable[[], TestResult[float]]]:
    """Each raises an error that says why, if the data cannot support it."""
    seed = request.seed

    def settings() -> int:
        if model.sample.times.size > _MOST_ROWS:
            raise DataError(
                f"it is skipped when there are more than {_MOST_ROWS:,} rows. Use the residual "
                "plots in the report instead"
            )
        return len(np.unique(model._solution.covariates, axis=0))

    def is_replicated() -> bool:
        return settings() <= min(model.sample.n / 2, _MOST_SETTINGS)

    def of_formula() -> TestResult[float]:
        if not is_replicated():
            return _curvature(model, reading, request)
        failing = len(np.unique(model._solution.covariates[model.sample.failed], axis=0))
        if failing <= len(model.coef):
            raise DataError(
                f"the formula can exactly match the {failing} setting{'s' * (failing > 1)} at "
                "which units failed, so these data cannot show that it is wrong"
            )
        return model.lack_of_fit("scale", rng=seed)

    def of_shape() -> TestResult[float]:
        if not is_replicated():
            raise DataError("it needs several units at each of a few settings")
        return model.lack_of_fit("shape", rng=seed)

    def of_law() -> TestResult[float]:
        if model.sample.failures < len(model.coef) + _LEAST_FAILURES:
            raise DataError(f"it needs at least {_LEAST_FAILURES} more failures than coefficients")
        if model.sample.n > _MOST_UNITS_RESAMPLED and model._solution.size().is_slow:
            raise DataError(
                f"it is skipped when there are more than {_MOST_UNITS_RESAMPLED:,} units. Use the "
                "residual plots in the report instead"
            )
        return model.lack_of_fit("distribution", rng=seed)

    return {"formula": of_formula, "shape": of_shape, "law": of_law}


def _curvature(model: Regressed, reading: Reading, request: Request) -> TestResult[float]:
    """With one covariate, this adds its term's square."""
    assert model.formula is not None
    fitted = np.log(model.residuals()["median"].to_numpy())
    if np.unique(fitted.round(10)).size <= min(len(model.coef), 2):
        raise DataError("the formula has no trend in which to look for curvature")
    arguments = models.arguments(reading, model.formula)
    arguments["frame"][_SQUARE] = ((fitted - fitted.mean()) / np.ptp(fitted)) ** 2
    arguments |= {"formula": f"{model.formula} + `{_SQUARE}`", "shape": request.shape}
    found = models.regress_under(request.law, **arguments).test(_SQUARE, rng=request.seed)
    hypothesis = "the formula needs no added curvature"
    return TestResult(
        found.statistic, found.pvalue, found.method, hypothesis, mcse=found.mcse, note=found.note
    )


def outlier(model: Regressed, law: TestResult[float] | None) -> dict[str, float] | None:
    """The most extreme lifetime, if it is rare at this sample size or the model is rejected."""
    table = model.residuals()
    early = np.where(table["failed"], -table["score"], -np.inf)
    late = table.get("lower", table["score"]).to_numpy()
    row = int(np.maximum(early, late).argmax())
    score = -early[row] if early[row] > late[row] else late[row]
    chance = 2 * model.sample.n * special.ndtr(-max(early[row], late[row]))
    worth_saying = chance < 0.05 or (law and law.pvalue <= 0.05 and abs(score) > 3)
    return {"time": model.sample.times[row], "score": score} if worth_saying else None


def medians_without_scatter(
    reading: Reading, formula: str, settings: list[dict[str, Any]]
) -> list[tuple[float, float]] | None:
    """If one lifetime at each setting would fit every inspection, its range at each setting."""
    given, sample = models.arguments(reading, formula), reading.sample
    if sample.scheme != "interval" or not sample.failures or sample.times.size > _MOST_ROWS_SOLVED:
        return None
    _, matrix, terms = parse(formula, given["frame"], open_ended=True)
    started, failed = sample.lower > 0, sample.failed
    sides = np.vstack([-matrix[started], matrix[failed]])
    ages = np.r_[-np.log(sample.lower[started]), np.log(sample.times[failed])]

    def least(row: Floats) -> float:
        found = optimize.linprog(row, sides, ages, bounds=(None, None))
        return float(found.fun if found.success else -np.inf if found.status == 3 else np.nan)

    if np.isnan(least(np.zeros(matrix.shape[1]))):
        return None
    rows = [terms.at(at)[0] for at in settings]
    return [(math.exp(least(row)), math.exp(-least(-row))) for row in rows]
