"""The questions that every fitted model answers in the same way."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from fatiguelife._data import checks
from fatiguelife._data.sample import Sample
from fatiguelife._errors import DataError
from fatiguelife._general.influence import leave_one_out
from fatiguelife._general.problem import ModelProblem
from fatiguelife._general.solution import Solution
from fatiguelife._inference import intervals
from fatiguelife._inference.interval_table import IntervalTable
from fatiguelife._inference.intervals import Request
from fatiguelife._inference.prediction import prediction
from fatiguelife._inference.problem import Problem
from fatiguelife._inference.results import Interval
from fatiguelife._model.model import Model
from fatiguelife._model.quantities.base import Quantity
from fatiguelife._model.quantities.conditional import reliability
from fatiguelife._model.quantities.mean import MEAN
from fatiguelife._model.quantities.quantile import BETA, Quantile
from fatiguelife._progress import counting

if TYPE_CHECKING:
    import pandas as pd

Columns = Mapping[str, Sequence[Any]]


def _values(given: Any, name: str) -> list[Any]:
    if np.isscalar(given) or given is None or np.ndim(values := checks.as_floats(given, name)) == 0:
        return [given]
    if values.ndim > 1 or not values.size:
        raise DataError(f"{name} must be one number, or a flat sequence that is not empty")
    return list(values.tolist())


class Questions(ABC):
    """`at` is None for a model with no covariates."""

    sample: Sample

    @property
    @abstractmethod
    def _general(self) -> Solution:
        """The fit as the general likelihood holds it."""

    @abstractmethod
    def _settings(self, at: Any) -> list[Model]: ...

    @abstractmethod
    def _parameters(self) -> dict[str, tuple[Quantity, Model]]:
        """Those of `summary`, by name, each with its setting."""

    def _covariates(self, at: Any, rows: int) -> Columns:
        """The values in `at`, to label its settings."""
        return {}

    def _problem(self, quantity: Quantity, setting: Model) -> Problem:
        return ModelProblem(self._general, quantity, setting)

    def _interval(self, problem: Problem, method: str | None, request: Request) -> Interval:
        return intervals.interval(problem, method, request)

    def _setting(self, at: Any) -> Model:
        if len(settings := self._settings(at)) != 1:
            raise DataError(f"give one setting of the covariates, not {len(settings)}")
        return settings[0]

    def _ask(self, quantity: Quantity, at: Any) -> Problem:
        return self._problem(quantity, self._setting(at))

    def _each(
        self,
        quantities: Sequence[Quantity],
        asked: Columns,
        single: bool,
        at: Any,
        method: str | None,
        request: Request,
    ) -> Any:
        """Every quantity at every setting. One of each, given as a number, gives an `Interval`."""
        if not (settings := self._settings(at)):
            raise DataError("give at least one setting of the covariates")
        problems = [self._problem(one, setting) for setting in settings for one in quantities]
        with counting():
            found = [self._interval(problem, method, request) for problem in problems]
        if single and len(found) == 1:
            return found[0]
        columns = [
            (name, [value for value in values for _ in quantities])
            for name, values in self._covariates(at, len(settings)).items()
        ]
        columns += [(name, [*values] * len(settings)) for name, values in asked.items()]
        return IntervalTable(found, columns)

    def _quantiles(self, p: Any, at: Any, method: str | None, request: Request) -> Any:
        fractions = _values(p, "p")
        quantities = [Quantile.at(one) for one in fractions]
        return self._each(quantities, {"p": fractions}, np.ndim(p) == 0, at, method, request)

    def _survivals(self, t: Any, given: Any, at: Any, method: str | None, request: Request) -> Any:
        times, ages = _values(t, "t"), _values(given, "given")
        if len(times) != len(ages) and 1 not in (len(times), len(ages)):
            raise DataError(f"unequal lengths: t has {len(times)} values and given has {len(ages)}")
        times, ages = (
            values * (max(len(times), len(ages)) // len(values)) for values in (times, ages)
        )
        quantities = [reliability(*pair) for pair in zip(times, ages, strict=True)]
        asked = {"time": times} | ({} if given is None else {"given": ages})
        return self._each(quantities, asked, np.ndim(t) == np.ndim(given) == 0, at, method, request)

    def _prediction(self, at: Any, request: Request) -> Interval:
        return prediction(self._ask(BETA, at), self.sample, request)

    def _influence(
        self, quantile: Any, survival: Any, given: Any, mean: bool, at: Any
    ) -> "pd.DataFrame":
        import pandas as pd  # slow to import

        chosen: list[Quantity] = [MEAN] * bool(mean)
        chosen += [] if quantile is None else [Quantile.at(quantile)]
        chosen += [] if survival is None else [reliability(survival, given)]
        if len(chosen) > 1:
            raise DataError("give at most one of quantile=, survival= and mean=")
        if given is not None and survival is None:
            raise DataError("given= is the age already reached, and goes only with survival=")
        if at is not None and not chosen:
            raise DataError("at= needs a quantity: give quantile=, survival= or mean=True")
        solution, sample = self._general, self.sample
        wanted = [ModelProblem(solution, one, self._setting(at)) for one in chosen]
        fits = leave_one_out(solution)

        def without(problem: ModelProblem) -> Any:
            return problem.quantity.natural(problem.estimates(fits))

        moves = fits.theta - solution.theta
        distances = (moves @ solution.information * moves).sum(axis=1) / solution.model.size
        columns = [("time", sample.times), ("failed", sample.failed), ("count", sample.counts)]
        columns += [
            (name, without(ModelProblem(solution, *parameter)))
            for name, parameter in self._parameters().items()
        ]
        columns.append(("cook", np.where(fits.status == 0, distances, np.inf)))
        for problem in wanted:
            with np.errstate(divide="ignore", invalid="ignore"):
                columns += [
                    ("estimate", without(problem)),
                    ("ratio", without(problem) / problem.reported),
                ]
        # A coefficient may share its name with one of the other columns.
        names, fixed = [name for name, _ in columns], range(3, 3 + len(self._parameters()))
        return pd.DataFrame(
            {
                f"coef {name}" if place in fixed and names.count(name) > 1 else name: values
                for place, (name, values) in enumerate(columns)
            }
        )
