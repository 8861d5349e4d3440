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

from fatiguelife._analysis import models
from fatiguelife._analysis.request import Request
from fatiguelife._analysis.rivals import STANDARDS, Rival, fit_rival
from fatiguelife._arrays import Floats
from fatiguelife._errors import DataError, DataWarning, NoEstimateError
from fatiguelife._goodness.rounding import apparent_resolution
from fatiguelife._goodness.statistics import DISTANCES
from fatiguelife._goodness.testing import goodness_of_fit
from fatiguelife._inference.fit import Fit
from fatiguelife._inference.results import Interval, TestResult
from fatiguelife._inference.table import Status, Table
from fatiguelife._model.turnbull import survival_steps
from fatiguelife._regression.model import Regression

Step = Callable[[str], AbstractContextManager[Any]]

_MOST_ROWS_RESAMPLED = 20_000
_MOST_DEFAULT_SETTINGS = 6
_NO_LIFE: dict[str, Any] = {"b10": None, "quantiles": [], "reliability": None, "rival_b10": {}}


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
    """Bad input raises `DataError`. Any later part that fails is listed in `problems`."""

    def __init__(self, request: Request, step: Step = nullcontext) -> None:
        self.request, self._step = request, step
        self.problems: dict[str, str] = {}
        self.rivals: dict[str, Rival] = {}
        with step("reading"):
            self.reading = models.read(request.file, request)
        self.sample = self.reading.sample
        settings = self._settings()
        self.model: Fit | Regression | None = None
        message = ""
        with step("fitting"):
            try:
                self.model = models.fit_reading(self.reading, request.formula)
            except NoEstimateError as error:
                message = str(error)
        if isinstance(self.model, Regression):
            for setting in settings:
                self.model.distribution(setting)  # refuses a level that the data do not have
        self._fit_rivals()
        self.results: dict[str, Any] = _plain(self._heading(message) | self._findings(settings))

    def attempt(self, name: str, compute: Callable[[], Any]) -> Any:
        with self._step(name):
            try:
                return compute()
            except Exception as error:
                expected = isinstance(error, DataError | NoEstimateError)
                self.problems[name] = str(error) if expected else repr(error)
                return None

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
        if isinstance(self.model, Regression):
            basis = self.model._solution.solver.basis
        elif self.request.formula is None and self._has_spread():
            basis = np.ones((self.sample.times.size, 1))
        else:
            return
        for name in STANDARDS:
            if rival := self.attempt(f"{name} fit", partial(fit_rival, name, self.sample, basis)):
                self.rivals[name] = rival

    def _has_spread(self) -> bool:
        return bool(self.model) or Table.of(self.sample).status[0] == Status.UNBOUNDED

    def _heading(self, message: str) -> dict[str, Any]:
        sample, model = self.sample, self.model
        return {
            "status": "ok" if model else "no_estimate",
            "message": message,
            "file": Path(self.request.file).name,
            "columns": self.reading.columns,
            "notes": self.reading.notes,
            "n": sample.n,
            "failures": sample.failures,
            "censored": sample.censored,
            "scheme": sample.scheme,
            "formula": self.request.formula,
            "level": self.request.level,
            "seed": self.request.seed,
            **{name: getattr(model, name, None) for name in ("alpha", "beta", "loglik")},
        }

    def _findings(self, settings: list[dict[str, Any]]) -> dict[str, Any]:
        model, request = self.model, self.request
        names = ["alpha", *model.coef.index] if isinstance(model, Regression) else ["alpha", "beta"]
        intervals = {
            name: self._ask(f"interval for {name}", "interval", name) for name in names if model
        }
        single = request.formula is None
        return {
            "intervals": intervals,
            **(self._life(None) if single else _NO_LIFE),
            "predictions": [{"at": at} | self._life(at) for at in settings if model],
            "fit_tests": self._fit_tests() if model else {},
            "rival_loglik": {name: rival.loglik for name, rival in self.rivals.items()},
            "observed": self.attempt("observed survival", self._observed),
            "problems": self.problems,
        }

    def _ask(self, name: str, method: str, *arguments: Any, **options: Any) -> Interval | None:
        if self.model is None:
            return None
        options |= {"level": self.request.level, "rng": self.request.seed}
        found: Interval | None = self.attempt(
            name, partial(getattr(self.model, method), *arguments, **options)
        )
        return found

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
                name: one.quantile(0.1, self.row(at)) for name, one in self.rivals.items()
            },
        }

    def row(self, at: dict[str, Any] | None) -> Floats:
        """A setting of the covariates, as a rival model takes it."""
        if at is None or not isinstance(self.model, Regression):
            return np.ones(1)
        return self.model._solution.solver.in_basis(self.model._terms.at(at))[:, 0]

    def _fit_tests(self) -> dict[str, TestResult[float]]:
        sample = self.sample
        if self.request.formula is not None:
            self.problems["test of fit"] = "for a regression, use the report's residual plot"
        elif sample.scheme == "interval":
            self.problems["test of fit"] = "for inspection data, use the report's plots"
        elif sample.failures + np.unique(sample.times[~sample.failed]).size > _MOST_ROWS_RESAMPLED:
            self.problems["test of fit"] = (
                f"left out beyond {_MOST_ROWS_RESAMPLED:,} failures and suspension times, where it "
                "is slow and rejects any model: see the report's probability plot"
            )
        else:
            return self.attempt("test of fit", self._distances) or {}
        return {}

    def _distances(self) -> dict[str, TestResult[float]]:
        """Each result's note says that the resamples were rounded, or that ties may mislead."""
        step, seed = apparent_resolution(self.sample), self.request.seed
        with warnings.catch_warnings(action="ignore", category=DataWarning):
            return {
                name: goodness_of_fit(self.sample, name, resolution=step, rng=seed)  # type: ignore[arg-type]
                for name in DISTANCES
            }

    def _observed(self) -> dict[str, float]:
        """The survival at the last time, with no model."""
        steps = survival_steps(self.sample)
        return {"time": self.sample.times.max(), "survival": np.append(1.0, steps.survival)[-1]}


def setting_text(at: dict[str, Any]) -> str:
    return ", ".join(
        f"{k} = {v:g}" if isinstance(v, float) else f"{k} = {v}" for k, v in at.items()
    )
