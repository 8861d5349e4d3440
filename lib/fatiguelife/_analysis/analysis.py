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

from fatiguelife._analysis import (
    assumed_shape,
    commands,
    evidence,
    extrapolation,
    model_checks,
    models,
)
from fatiguelife._analysis.effects import effects
from fatiguelife._analysis.request import Request
from fatiguelife._analysis.wording import (
    MODEL_NAMES,
    OUR_ERROR,
    OURS,
    RIVALS,
    Results,
    figure,
    part_name,
    setting_text,
)
from fatiguelife._data.turnbull import survival_steps
from fatiguelife._errors import DataError, DataWarning, NoEstimateError
from fatiguelife._fits.fit import Fit, fit
from fatiguelife._fits.regression import Regression
from fatiguelife._fits.rivals import RivalFit
from fatiguelife._goodness.rounding import apparent_resolution
from fatiguelife._goodness.statistics import DISTANCES
from fatiguelife._goodness.testing import goodness_of_fit
from fatiguelife._inference.results import Interval, TestResult
from fatiguelife._inference.status import Status
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.no_estimate import USE_SHAPE, why_no_estimate
from fatiguelife._reading.interpretation import Reading

Step = Callable[[str], AbstractContextManager[Any]]

_MOST_ROWS_RESAMPLED = 20_000
_MOST_DEFAULT_SETTINGS = 6
_NO_FINDINGS: Results = {
    **{key: {} for key in ("intervals", "rival_b10", "rival_loglik", "fit_tests")},
    **{key: {} for key in ("model_tests", "comparison", "by_law")},
    **{
        key: []
        for key in ("quantiles", "predictions", "groups", "by_shape", "effects", "rejected_by")
    },
    **dict.fromkeys(["b10", "reliability", "shape_test", "outlier", "observed"]),
}


def _plain(value: Any) -> Any:
    """As JSON can hold it. An infinite confidence bound becomes null."""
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
    boundary, and `message` says why. `errors` has any exception that is an error in the library.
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
        self.errors: list[Exception] = []
        self.rivals: dict[str, RivalFit] = {}
        self.model: Fit | Regression | None = None
        self.message = self._refusal = ""
        with step("reading the file"):
            found = (reading, []) if reading else commands.read(request, shown_as or request.file)
            self.reading, self.warnings = found
        self.sample = self.reading.sample
        self.results = self._run()

    def _run(self) -> Results:
        settings = self._settings()
        with self._step("fitting the model"):
            self._fit()
        if self.request.formula and self.message:
            self._explain_no_scatter(self.request.formula, settings)
        self._fit_rivals()
        if model := next(iter(self._models.values()), None):
            for setting in settings:
                model.distribution(setting)  # refuses a level that the data do not have
        doubt = isinstance(self.model, Fit) and self.attempt("test of fit", self.model._doubt)
        return self._judged(self._heading() | self._findings(settings), boundary=bool(doubt))

    @property
    def _models(self) -> dict[str, Any]:
        """The fits that there are, by distribution."""
        return ({OURS: self.model} if self.model else {}) | self.rivals

    def _judged(self, found: Results, *, boundary: bool = False) -> Results:
        """With what speaks against the model, and the warnings that follow from the analysis."""
        results: Results = _plain(found)
        results["rejected_by"] = evidence.rejected_by(results, boundary=boundary)
        results["warnings"] += evidence.warning(results)
        results["warnings"] += extrapolation.of_mission(self.request.mission, self._oldest())
        return results

    def _oldest(self) -> dict[str | None, float]:
        """The greatest age observed, if there is a reliability to warn of."""
        return {None: float(self.sample.times.max())} if self._models else {}

    def attempt(self, name: str, compute: Callable[[], Any]) -> Any:
        with self._step(part_name(name)):
            try:
                return compute()
            except (DataError, NoEstimateError) as error:
                self.problems[name] = self._with_usable_advice(str(error))
            except Exception as error:
                self.problems[name] = self._our_error(error)
        return None

    def _our_error(self, error: Exception) -> str:
        self.errors.append(error)
        return f"{OUR_ERROR} ({error!r})"

    def _with_usable_advice(self, why: str) -> str:
        return why.removesuffix(f". {USE_SHAPE}") if self.request.alpha else why

    def _fit(self) -> None:
        sample, request = self.sample, self.request
        try:
            if request.formula is None:
                self.model = fit(sample, alpha=request.alpha, boundary=True)
            else:
                self.model = models.fit_reading(self.reading, request.formula)
        except NoEstimateError as error:
            self.message = str(error)
            self._refusal = self._with_usable_advice(self.message)
        except DataError:
            raise
        except Exception as error:
            self._refusal = self.problems["fit"] = self._our_error(error)
            return
        free = request.formula is None and request.alpha is None
        if self.model.boundary if isinstance(self.model, Fit) else free:
            self.message = why_no_estimate(SampleBatch.of(sample), sample)

    def _explain_no_scatter(self, formula: str, settings: list[dict[str, Any]]) -> None:
        if (
            ranges := model_checks.medians_without_scatter(self.reading, formula, settings)
        ) is None:
            return
        self.message = (
            "the likelihood keeps rising as alpha tends to 0, because a single lifetime at each "
            "setting would agree with every inspection. More frequent inspections are needed to "
            "estimate the scatter"
        )
        if lives := [
            f"{' to '.join(dict.fromkeys(map(figure, ends)))} at {setting_text(at)}"
            for at, ends in zip(settings, ranges, strict=True)
            if at and ends[0] > 0 and ends[1] < math.inf
        ]:
            self.message += f". That lifetime would be {'; '.join(lives)}"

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
        """Where our own fit shows that the data have no spread, the others would only repeat it."""
        formula, known = self.request.formula, self.model and not self.message
        if not (formula or SampleBatch.of(self.sample).status[0] in (Status.OK, Status.UNBOUNDED)):
            return
        for law in RIVALS:
            compute = partial(models.fit_reading_under, law, self.reading, formula)
            if rival := self.attempt(f"{law} fit", compute):
                self.rivals[law] = rival
            elif formula and not (known or self.errors):
                del self.problems[f"{law} fit"]

    def _heading(self) -> dict[str, Any]:
        sample, model = self.sample, None if self.message else self.model
        limit = None if model or self.request.alpha else self.model
        return {
            "status": "ok" if model else "no_estimate" if self.message else "error",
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
            "side": self.request.side,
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
            name: self._ask(OURS, f"interval for {name}", "interval", name)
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
        meanings = partial(effects, self.model, self.reading.covariates)
        return {
            "effects": self.attempt("meaning of the coefficients", meanings) or [],
            "model_tests": {key: test for key, test in found.items() if test},
            "outlier": self.attempt(
                "check for outliers", partial(model_checks.outlier, self.model, found["law"])
            ),
        }

    def _ask(self, law: str, name: str, method: str, *arguments: Any, **options: Any) -> Any:
        """The fields of an `Interval`, or None."""
        if (model := self._models.get(law)) is None:
            if law == OURS and not self.rivals:
                self.problems[name] = self._refusal
            return None
        options |= {"level": self.request.level, "rng": self.request.seed}
        name += f" under the {MODEL_NAMES[law]} distribution" * (law != OURS)
        found = self.attempt(name, partial(getattr(model, method), *arguments, **options))
        return found and asdict(found)

    def _predictions(self, settings: list[dict[str, Any]]) -> list[dict[str, Any]]:
        if not self.request.formula:
            return []
        if not self._models:
            self.problems["lives or reliability"] = "the regression has no estimate"
            return []
        covariates = self.reading.covariates
        self.warnings += extrapolation.of_settings(settings, covariates, self.sample.failed)
        if isinstance(self.model, Regression):
            for at in settings:
                turns = partial(extrapolation.of_turns, self.model, at, covariates)
                self.warnings += self.attempt("check of the extrapolation", turns) or []
        return [
            {"at": at, "outside": extrapolation.outside(at, covariates)} | self._life(at)
            for at in settings
        ]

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
        by_law = {law: self._answers(law, at) for law in MODEL_NAMES}
        b10s = {law: float(one._life(at).quantile(0.1)) for law, one in self.rivals.items()}
        return by_law[OURS] | {"rival_b10": b10s, "by_law": by_law}

    def _answers(self, law: str, at: dict[str, Any] | None) -> dict[str, Any]:
        """By default B10 and the reliability get a lower bound, and other quantiles an interval."""
        where, mission, side = [] if at is None else [at], self.request.mission, self.request.side
        label = f" at {setting_text(at)}" if at else ""

        def ask(name: str, method: str, value: float, usual: str) -> Any:
            return self._ask(law, name + label, method, value, *where, side=side or usual)

        fractions = dict.fromkeys([*([] if at is None else [0.5]), *self.request.quantiles])
        quantiles = {p: ask(f"quantile {p:g}", "quantile", p, "both") for p in fractions}
        reliability = mission and ask("reliability", "survival", mission, "lower")
        return {
            "b10": ask("B10 life", "quantile", 0.1, "lower"),
            "quantiles": [found | {"p": p} for p, found in quantiles.items() if found],
            "reliability": reliability and reliability | {"time": mission},
        }

    def _fit_tests(self) -> dict[str, TestResult[float]]:
        sample = self.sample
        ages = np.unique(np.r_[sample.lower, sample.times])
        if sample.failures < 3:
            self.problems["test of fit"] = "it needs at least three failures"
        elif sample.scheme == "interval" and np.count_nonzero(ages) < 3:
            self.problems["test of fit"] = (
                "with only two inspection times, the distribution can match any counts exactly"
            )
        elif self._rows_resampled() > _MOST_ROWS_RESAMPLED:
            self.problems["test of fit"] = (
                "the failures and the distinct censoring times together number more than "
                f"{_MOST_ROWS_RESAMPLED:,}, so the test is slow and would reject almost any "
                "model. Use the probability plot in the report instead"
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
        """The nonparametric survival at the last time, of the units that reached `entry`."""
        steps = survival_steps(self.sample)
        last = {"time": self.sample.times.max(), "survival": np.append(1.0, steps.survival)[-1]}
        return last | ({"entry": self.sample.entry.min()} if self.sample.late else {})
