"""Read a file, fit it, and answer the usual questions. `docs/formats.md` describes `results`."""

import math
import warnings
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from fatiguelife._analysis import (
    assumed_shape,
    commands,
    evidence,
    extrapolation,
    influence,
    laws,
    model_checks,
    models,
    remedies,
)
from fatiguelife._analysis.effects import effects
from fatiguelife._analysis.request import Request
from fatiguelife._analysis.wording import (
    DEFAULT_LAW,
    OUR_ERROR,
    Results,
    figure,
    part_name,
    setting_text,
)
from fatiguelife._data.turnbull import survival_steps
from fatiguelife._errors import DataError, DataWarning, NoEstimateError
from fatiguelife._fits.fit import Fit
from fatiguelife._goodness.rounding import apparent_resolution
from fatiguelife._goodness.statistics import DISTANCES
from fatiguelife._goodness.testing import goodness_of_fit
from fatiguelife._inference.results import Interval, TestResult
from fatiguelife._inference.status import Status
from fatiguelife._model.distributions.registry import distribution_named
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.no_estimate import USE_SHAPE, why_no_estimate
from fatiguelife._reading.concerns import Concern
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
    **{key: [] for key in ("shape_range", "rival_limits", "suggestions")},
    **dict.fromkeys(["b10", "reliability", "shape_test", "outlier", "observed", "influence"]),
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


def _median(model: models.FittedModel) -> float:
    return model.beta if isinstance(model, Fit) else model._life().median


class Analysis:
    """Bad input raises `DataError`. Any later part that fails is listed in `problems`.

    `model` is the fit under the chosen distribution, and `rivals` has those under the others. If
    there is no finite estimate, `model` may be a fit on the boundary, and `message` says why.
    `errors` has any exception that is an error in the library.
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
        self.request, self._step, self._file = request, step, shown_as or request.file
        self.problems: dict[str, str] = {}
        self.errors: list[Exception] = []
        self.rivals: dict[str, models.FittedModel] = {}
        self.model: models.FittedModel | None = None
        self.message = self._refusal = ""
        with step("reading the file"):
            found = (reading, []) if reading else commands.read(request, self._file)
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
                models.life(model, setting)  # refuses a level that the data do not have
        doubt = isinstance(self.model, Fit) and self.attempt("test of fit", self.model._doubt)
        return self._judged(self._heading() | self._findings(settings), boundary=bool(doubt))

    @property
    def _models(self) -> dict[str, Any]:
        """The fits that there are, by distribution."""
        return ({self.request.law: self.model} if self.model else {}) | self.rivals

    def _judged(self, found: Results, *, boundary: bool = False) -> Results:
        """With what speaks against the model, and the warnings that follow from the analysis."""
        results: Results = _plain(found)
        results["rejected_by"] = evidence.rejected_by(results, boundary=boundary)
        if beaten := evidence.warning(results):
            results["warnings"].append(self._spelt(Concern(beaten, remedies.better_law(results))))
        results["warnings"] += extrapolation.of_mission(self.request.mission, self._oldest())
        remedied = self.attempt("search for a better model", partial(self._remedies, results))
        return results | {"suggestions": remedied or [], "problems": self.problems}

    def _spelt(self, concern: Concern) -> str:
        return commands.spelt(concern, self.request, self._file)

    def _remedies(self, results: Results) -> list[str]:
        model, given, found = models.regression(self.model), (self.reading, self.request), []
        if model and "shape" in results["rejected_by"] and not self.request.shape:
            found += remedies.varying_shape(self._models, *given, self._settings())
        if model and results["outlier"]:
            found += remedies.robust_law(model, *given)
        return [self._spelt(concern) for concern in found]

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
            self.model = models.fit_request(self.reading, request)
        except NoEstimateError as error:
            self.message = str(error)
            self._refusal = self._with_usable_advice(self.message)
        except DataError:
            raise
        except Exception as error:
            name = "fit" if request.law == DEFAULT_LAW else f"{request.law} fit"
            self._refusal = self.problems[name] = self._our_error(error)
            return
        free = (request.law, request.formula, request.alpha) == (DEFAULT_LAW, None, None)
        if self.model.boundary if isinstance(self.model, Fit) else free:
            self.message = why_no_estimate(SampleBatch.of(sample), sample)

    def _explain_no_scatter(self, formula: str, settings: list[dict[str, Any]]) -> None:
        if (
            ranges := model_checks.medians_without_scatter(self.reading, formula, settings)
        ) is None:
            return
        shape = distribution_named(self.request.law).shape_name
        self.message = (
            f"the likelihood keeps rising as {shape} tends to 0, because a single lifetime at each "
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
        """Where one fit shows that the data have no spread, the others would only repeat it."""
        formula, known = self.request.formula, self.model and not self.message
        if not (formula or SampleBatch.of(self.sample).status[0] in (Status.OK, Status.UNBOUNDED)):
            return
        for law in laws.compared(self.request.law)[1:]:
            request = replace(self.request, law=law, alpha=None)
            compute = partial(models.fit_request, self.reading, request)
            if rival := self.attempt(f"{law} fit", compute):
                self.rivals[law] = rival
            elif formula and not (known or self.errors):
                del self.problems[f"{law} fit"]

    def _heading(self) -> dict[str, Any]:
        sample, model = self.sample, None if self.message else self.model
        limit = None if model or self.request.alpha else self.model
        default = model if self.request.law == DEFAULT_LAW and not self.request.shape else None
        single = model and self.request.formula is None
        searched = None if isinstance(model, Fit) else model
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
            "shape_formula": self.request.shape,
            "law": self.request.law,
            "level": self.request.level,
            "side": self.request.side,
            "seed": self.request.seed,
            **{name: getattr(default, name, None) for name in ("alpha", "beta")},
            "median": _median(model) if model and single else None,
            "loglik": model and model.loglik,
            "shape_name": self.model and models.shape_name(self.model),
            "search": searched and searched.search,
            "other_maxima": searched and len(searched._solution.others),
            "supremum": limit and limit.loglik,
            "known_alpha": self.request.alpha,
            **_NO_FINDINGS,
            "problems": self.problems,
        }

    def _findings(self, settings: list[dict[str, Any]]) -> dict[str, Any]:
        model, request = self.model, self.request
        names = models.parameters(model)[bool(request.alpha) :] if model else []
        intervals = {
            name: self._ask(request.law, f"interval for {name}", "interval", name) for name in names
        }
        single = request.formula is None
        return {
            "intervals": intervals,
            **(self._life(None) if single else self._on_the_regression()),
            "predictions": self._predictions(settings),
            **self._on_the_shape(),
            "fit_tests": self._fit_tests() if model and single else {},
            "rival_loglik": {name: rival.loglik for name, rival in self.rivals.items()},
            "rival_limits": [
                k for k, v in self.rivals.items() if isinstance(v, Fit) and v.boundary
            ],
            "observed": self.attempt("observed survival", self._observed),
            "influence": self._influence([None] if single else settings),
        }

    def _influence(self, settings: Sequence[dict[str, Any] | None]) -> Results | None:
        model, is_small = self.model, self.sample.times.size <= influence.MOST_ROWS
        if not (model and settings and is_small) or self.message or self.request.alpha:
            return None
        compute = partial(influence.most_influential, model, settings, self.reading.covariates)
        found: Results | None = self.attempt("check for influential units", compute)
        return found

    def _on_the_regression(self) -> Results:
        if not (model := models.regression(self.model)):
            return {}
        found = {
            key: self.attempt(model_checks.name(key, self.request), test)
            for key, test in model_checks.tests(model, self.reading, self.request).items()
        }
        meanings = partial(effects, model, self.reading.covariates)
        return {
            "effects": self.attempt("meaning of the coefficients", meanings) or [],
            "model_tests": {key: test for key, test in found.items() if test},
            "outlier": self.attempt(
                "check for outliers", partial(model_checks.outlier, model, found["law"])
            ),
            "shape_range": self._shape_range(model) if self.request.shape else [],
        }

    def _shape_range(self, model: models.Regressed) -> list[Results]:
        """The least and the greatest fitted shape among the rows, if they differ."""
        shapes = model._solution.model.lifetimes(model._solution.theta).shape
        names = models.shape_covariates(self.request.shape)
        return [
            {
                "at": {name: self.reading.covariates[name][row] for name in names},
                "value": shapes[row],
            }
            for row in (shapes.argmin(), shapes.argmax())
            if names
        ]

    def _ask(self, law: str, name: str, method: str, *arguments: Any, **options: Any) -> Any:
        """The fields of an `Interval`, or None."""
        if (model := self._models.get(law)) is None:
            if law == self.request.law and not self.rivals:
                self.problems[name] = self._refusal
            return None
        options |= {"level": self.request.level, "rng": self.request.seed}
        name += f" under the {laws.title(law)} distribution" * (law != self.request.law)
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
        if model := models.regression(self.model):
            for at in settings:
                turns = partial(extrapolation.of_turns, model, at, covariates)
                self.warnings += self.attempt("check of the extrapolation", turns) or []
        return [
            {"at": at, "outside": extrapolation.outside(at, covariates)}
            | {"shape": self._shape_at(at), **self._life(at)}
            for at in settings
        ]

    def _shape_at(self, at: dict[str, Any]) -> Any:
        if not (self.request.shape and self.model):
            return None
        name = f"interval for the shape at {setting_text(at)}"
        return self._ask(self.request.law, name, "interval", models.shape_name(self.model), at=at)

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
        by_law = {law: self._answers(law, at) for law in laws.compared(self.request.law)}
        b10s = {law: float(models.life(one, at).quantile(0.1)) for law, one in self.rivals.items()}
        return by_law[self.request.law] | {"rival_b10": b10s, "by_law": by_law}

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
        sample = self.sample
        options: dict[str, Any] = {"law": self.request.law, "rng": self.request.seed}
        step = apparent_resolution(sample) if sample._is_plain else None
        with warnings.catch_warnings(action="ignore", category=DataWarning):
            return {
                name: goodness_of_fit(sample, name, resolution=step, boundary=True, **options)  # type: ignore[arg-type]
                for name in DISTANCES
            }

    def _observed(self) -> dict[str, float]:
        """The nonparametric survival at the last time, of the units that reached `entry`."""
        steps = survival_steps(self.sample)
        last = {"time": self.sample.times.max(), "survival": np.append(1.0, steps.survival)[-1]}
        return last | ({"entry": self.sample.entry.min()} if self.sample.late else {})
