"""Read a file, fit it, and answer the usual questions. `docs/formats.md` describes `results`."""

import math
import warnings
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from scipy import special

from fatiguelife._analysis import assumed_shape, commands, model_checks, models
from fatiguelife._analysis.request import Request
from fatiguelife._analysis.wording import Results, figure, setting_text
from fatiguelife._errors import DataError, DataWarning, NoEstimateError
from fatiguelife._goodness.rounding import apparent_resolution
from fatiguelife._goodness.statistics import DISTANCES
from fatiguelife._goodness.testing import goodness_of_fit
from fatiguelife._inference.fit import Fit, fit
from fatiguelife._inference.no_estimate import USE_SHAPE, why_no_estimate
from fatiguelife._inference.results import Interval, TestResult
from fatiguelife._inference.table import Status, Table
from fatiguelife._model.turnbull import survival_steps
from fatiguelife._reading.read import Reading
from fatiguelife._regression.laws import RIVALS
from fatiguelife._regression.model import Regression
from fatiguelife._regression.rivals import RivalFit

Step = Callable[[str], AbstractContextManager[Any]]

_MOST_ROWS_RESAMPLED = 20_000
_MOST_DEFAULT_SETTINGS = 6
_NO_FINDINGS: Results = {
    **{key: {} for key in ("intervals", "rival_b10", "rival_loglik", "fit_tests")},
    **{key: {} for key in ("model_tests", "comparison")},
    **{key: [] for key in ("quantiles", "predictions", "groups", "by_shape")},
    **dict.fromkeys(["b10", "reliability", "shape_test", "outlier", "observed"]),
}


def _plain(value: Any) -> Any:
    """As JSON can hold it. A limit that is infinite becomes null."""
    if isinstance(value, Interval | TestResult):
        value = asdict(value)
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    value = value.item() if isinstance(value, np.generic) else value
    return None if isinstance(value, float) and not math.isfinite(value) else value


class Analysis:
    """Bad input raises `DataError`. Any later part that fails is listed in `problems`.

    `model` is what answers the questions. If there is no finite estimate it may be a fit on the
    boundary, and `message` says why.
    """

    def __init__(
        self,
        request: Request,
        step: Step = nullcontext,
        *,
        shown_as: str | None = None,
        reading: Reading | None = None,
    ) -> None:
        """`shown_as` names the file in the commands that are suggested."""
        self.request, self._step = request, step
        self.problems: dict[str, str] = {}
        self.rivals: dict[str, RivalFit] = {}
        self.model: Fit | Regression | None = None
        self.message = self._refusal = ""
        with step("reading"):
            self.reading = reading or commands.read(request, shown_as or request.file)
            self.warnings = commands.warnings(request, self.reading, shown_as or request.file)
        self.sample = self.reading.sample
        self.results: Results = _plain(self._run())

    def _run(self) -> Results:
        settings = self._settings()
        with self._step("fitting"):
            self._fit()
        if isinstance(self.model, Regression):
            for setting in settings:
                self.model.distribution(setting)  # refuses a level that the data do not have
        elif self.request.formula:
            self._explain_no_scatter(self.request.formula, settings)
        self._fit_rivals()
        return self._heading() | self._findings(settings)

    def attempt(self, name: str, compute: Callable[[], Any]) -> Any:
        with self._step(name):
            try:
                return compute()
            except Exception as error:
                expected = isinstance(error, DataError | NoEstimateError)
                why = str(error) if expected else repr(error)
                self.problems[name] = (
                    why.removesuffix(f". {USE_SHAPE}") if self.request.alpha else why
                )
                return None

    def _fit(self) -> None:
        sample, request = self.sample, self.request
        try:
            if request.formula is None:
                self.model = fit(sample, alpha=request.alpha, boundary=True)
            else:
                self.model = models.fit_reading(self.reading, request.formula)
        except NoEstimateError as error:
            self.message = self._refusal = str(error)
        free = request.formula is None and request.alpha is None
        if self.model.boundary if isinstance(self.model, Fit) else free:
            self.message = why_no_estimate(Table.of(sample), sample)

    def _explain_no_scatter(self, formula: str, settings: list[dict[str, Any]]) -> None:
        if (
            ranges := model_checks.medians_without_scatter(self.reading, formula, settings)
        ) is None:
            return
        self.message = (
            "the regression on the intervals fits best as alpha tends to 0, since one life at each "
            "setting would agree with every inspection. Only closer inspections can show the "
            "scatter"
        )
        if lives := [
            f"{' to '.join(dict.fromkeys(map(figure, ends)))} at {setting_text(at)}"
            for at, ends in zip(settings, ranges, strict=True)
            if at and ends[0] > 0 and ends[1] < math.inf
        ]:
            self.message += f". That life would be {'; '.join(lives)}"

    def _settings(self) -> list[dict[str, Any]]:
        """The covariates to predict at: those given, or those of the data if they are few."""
        covariates = self.reading.covariates
        if self.request.formula is None:
            return []
        if not self.request.at:
            seen = sorted(set(zip(*covariates.values(), strict=True))) or [()]
            few = seen if len(seen) <= _MOST_DEFAULT_SETTINGS else []
            return [dict(zip(covariates, values, strict=True)) for values in few]
        return [models.covariates_at(given, self.reading) for given in self.request.at]

    def _fit_rivals(self) -> None:
        formula = self.request.formula
        if self.request.alpha or not (self.model if formula else self._has_spread()):
            return
        for law in RIVALS:
            compute = partial(models.fit_reading_under, law, self.reading, formula)
            if rival := self.attempt(f"{law} fit", compute):
                self.rivals[law] = rival

    def _has_spread(self) -> bool:
        return not self.message or Table.of(self.sample).status[0] == Status.UNBOUNDED

    def _heading(self) -> dict[str, Any]:
        sample, model = self.sample, None if self.message else self.model
        limit = None if model or self.request.alpha else self.model
        return {
            "status": "ok" if model else "no_estimate",
            "message": self.message,
            "warnings": self.warnings,
            "file": Path(self.request.file).name,
            "columns": self.reading.columns,
            "notes": self.reading.notes,
            "n": sample.n,
            "failures": sample.failures,
            "censored": sample.censored,
            "late": sample.late,
            "scheme": sample.scheme,
            "formula": self.request.formula,
            "level": self.request.level,
            "seed": self.request.seed,
            **{name: getattr(model, name, None) for name in ("alpha", "beta", "loglik")},
            "supremum": limit and limit.loglik,
            "known_alpha": self.request.alpha,
            **_NO_FINDINGS,
            "problems": self.problems,
        }

    def _findings(self, settings: list[dict[str, Any]]) -> dict[str, Any]:
        model, request = self.model, self.request
        names = ["alpha", *model.coef.index] if isinstance(model, Regression) else ["alpha", "beta"]
        intervals = {
            name: self._ask(f"interval for {name}", "interval", name)
            for name in names[bool(request.alpha) :]
            if model
        }
        single = request.formula is None
        return {
            "intervals": intervals,
            **(self._life(None) if single else self._on_the_regression()),
            "predictions": self._predictions(settings),
            **self._on_the_shape(),
            "fit_tests": self._fit_tests() if model and single else {},
            "rival_loglik": {name: rival.loglik for name, rival in self.rivals.items()},
            "observed": self.attempt("observed survival", self._observed),
        }

    def _on_the_regression(self) -> Results:
        if not isinstance(self.model, Regression):
            return {}
        tests = model_checks.tests(self.model, self.reading, self.request.seed)
        found = {key: self.attempt(model_checks.NAMES[key], test) for key, test in tests.items()}
        return {
            "model_tests": {key: test for key, test in found.items() if test},
            "outlier": self.attempt(
                "check for outliers", partial(model_checks.outlier, self.model, found["law"])
            ),
        }

    def _ask(self, name: str, method: str, *arguments: Any, **options: Any) -> Interval | None:
        if self.model is None:
            self.problems[name] = self._refusal
            return None
        options |= {"level": self.request.level, "rng": self.request.seed}
        found: Interval | None = self.attempt(
            name, partial(getattr(self.model, method), *arguments, **options)
        )
        return found

    def _predictions(self, settings: list[dict[str, Any]]) -> list[dict[str, Any]]:
        if self.request.formula and self.model is None:
            self.problems["lives or reliability"] = "the regression has no estimate"
            return []
        found = []
        for at in settings:
            outside = model_checks.outside(at, self.reading.covariates)
            self.warnings += [
                f"The prediction at {one['name']} = {one['value']:g} lies far outside the data, "
                f"which run from {one['low']:g} to {one['high']:g}. It rests on the formula alone, "
                "and its limits do not allow for the formula's being wrong there."
                for one in outside
                if one["far"]
            ]
            found.append({"at": at, "outside": outside} | self._life(at))
        return found

    def _on_the_shape(self) -> dict[str, Any]:
        alpha = self.request.alpha
        if not (alpha and self.model):
            return {"by_shape": [], "shape_test": None}
        given = self.sample, alpha, self.request
        bounds = self.attempt(
            "bounds at other shapes", partial(assumed_shape.bounds_by_shape, *given)
        )
        test = self.attempt("test of the shape", partial(assumed_shape.shape_test, *given))
        return {"by_shape": bounds or [], "shape_test": test}

    def _life(self, at: dict[str, Any] | None) -> dict[str, Any]:
        where, mission = [] if at is None else [at], self.request.mission
        label = f" at {setting_text(at)}" if at else ""
        fractions = [*([] if at is None else [0.5]), *self.request.quantiles]
        quantiles = {
            p: self._ask(f"quantile {p:g}{label}", "quantile", p, *where)
            for p in dict.fromkeys(fractions)
        }
        reliability = mission and self._ask(
            f"reliability{label}", "survival", mission, *where, side="lower"
        )
        return {
            "b10": self._ask(f"B10 life{label}", "quantile", 0.1, *where, side="lower"),
            "quantiles": [asdict(found) | {"p": p} for p, found in quantiles.items() if found],
            "reliability": reliability and asdict(reliability) | {"time": mission},
            "rival_b10": {
                law: one._life(special.ndtri(0.1), at) for law, one in self.rivals.items()
            },
        }

    def _fit_tests(self) -> dict[str, TestResult[float]]:
        sample = self.sample
        ages = np.unique(np.r_[sample.lower, sample.times])
        if sample.failures < 3:
            self.problems["test of fit"] = "it needs three failures"
        elif sample.scheme == "interval" and np.count_nonzero(ages) < 3:
            self.problems["test of fit"] = "the law can match any counts at two inspections"
        elif self._rows_resampled() > _MOST_ROWS_RESAMPLED:
            self.problems["test of fit"] = (
                f"left out beyond {_MOST_ROWS_RESAMPLED:,} failures and suspension times, where it "
                "is slow and rejects any model: see the report's probability plot"
            )
        else:
            return self.attempt("test of fit", self._distances) or {}
        return {}

    def _rows_resampled(self) -> int:
        sample = self.sample
        return int(sample.failures + np.unique(sample.times[~sample.failed]).size)

    def _distances(self) -> dict[str, TestResult[float]]:
        """Each result's note says that the resamples were rounded, or that ties may mislead."""
        sample, seed = self.sample, self.request.seed
        step = apparent_resolution(sample) if sample._is_plain else None
        with warnings.catch_warnings(action="ignore", category=DataWarning):
            return {
                name: goodness_of_fit(sample, name, resolution=step, boundary=True, rng=seed)  # type: ignore[arg-type]
                for name in DISTANCES
            }

    def _observed(self) -> dict[str, float]:
        """The survival at the last time, with no model, of the units that reached `entry`."""
        steps = survival_steps(self.sample)
        last = {"time": self.sample.times.max(), "survival": np.append(1.0, steps.survival)[-1]}
        return last | ({"entry": self.sample.entry.min()} if self.sample.late else {})
