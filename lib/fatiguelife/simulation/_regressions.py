"""Repetitions of a life test with covariates, each with its fitted regression."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fatiguelife._arrays import Floats, Seed
from fatiguelife._data import checks, labels
from fatiguelife._data.sample import Sample
from fatiguelife._errors import DataError
from fatiguelife._fits.model_fit import Covariates
from fatiguelife._fits.regression import Regression
from fatiguelife._fits.rivals import RivalFit
from fatiguelife._fits.solving import model_of
from fatiguelife._formulas.inputs import read_inputs
from fatiguelife._general.solution import Solution
from fatiguelife._inference import coverage
from fatiguelife._inference.intervals import WALD, Request
from fatiguelife._inference.streams import stream_key
from fatiguelife._model.distributions.birnbaum_saunders import BIRNBAUM_SAUNDERS
from fatiguelife._model.distributions.registry import distribution_named
from fatiguelife._model.lifetimes import Lifetimes
from fatiguelife._model.observations import log_ages
from fatiguelife._model.schemes.base import Scheme
from fatiguelife._model.schemes.inspections import Inspections, Plan
from fatiguelife._model.schemes.right_censoring import RightCensoring
from fatiguelife._model.schemes.type1 import TypeI


@dataclass(frozen=True, eq=False, repr=False)
class Regressions:
    """Regressions fitted to simulated data: the result of `regressions`.

    `models` holds a `Regression` or a `RivalFit` for each replication, or None if it has no
    estimate.
    """

    models: Sequence[Regression | RivalFit | None]

    def misses(
        self,
        *,
        parameter: tuple[str, float] | None = None,
        quantile: tuple[float, float] | None = None,
        survival: tuple[float, float] | None = None,
        given: float | None = None,
        mean: float | None = None,
        median_ratio: float | None = None,
        at: Covariates | None = None,
        reference: Covariates | None = None,
        method: Literal["profile", "calibrated", "wald", "transformed_wald"] = "profile",
        level: float = 0.95,
        resamples: int = coverage.RESAMPLES,
        rng: Seed = 0,
    ) -> coverage.Misses:
        """Find which models' confidence intervals fail to cover a known true value.

        Give the true value as `Regression.test` takes a null value, or as `parameter`: a pair of a
        name that `Regression.interval` takes and its value. `method` is ``"calibrated"`` (a
        parametric bootstrap of the signed likelihood root), ``"profile"``, ``"wald"`` or
        ``"transformed_wald"``. The other arguments are as in `Fits.misses`.

        Returns
        -------
        too_high, too_low : numpy.ndarray
            For each sample, 1 if its interval lies wholly above (or wholly below) the true value, 0
            if not, and NaN if it has no interval. Their means estimate the error rate in each tail.
        """
        checks.choice(method, "method", ("profile", "calibrated", *WALD))
        values = {
            "quantile": quantile,
            "survival": survival,
            "mean": mean,
            "median_ratio": median_ratio,
        }
        if sum(one is not None for one in (parameter, *values.values())) != 1:
            raise DataError(
                f"give the true value as exactly one of {'=, '.join(values)}=, parameter="
            )
        if parameter is not None and np.shape(parameter) != (2,):
            raise DataError(f"parameter must be a pair (name, value), not {parameter!r:.60}")
        request = Request(level, "both", resamples, rng)
        if (first := next(filter(None, self.models), None)) is None:
            return coverage.of_problems([None] * len(self.models), np.nan, method, request)
        if parameter is None:
            null, problem = first._null(values, given, at, reference)
        else:
            problem = first._parameter(parameter[0], at)
        # The models share their predictors, so one setting serves them all.
        problems = [
            replace(problem, solution=model._solution) if model else None for model in self.models
        ]
        truth = null.value if parameter is None else checks.number(parameter[1], parameter[0])
        return coverage.of_problems(problems, truth, method, request)

    def __repr__(self) -> str:
        lost = sum(model is None for model in self.models)
        return f"Regressions(ok={len(self.models) - lost}, no_estimate={lost})"


def regressions(
    terms: str,
    frame: pd.DataFrame,
    coefficients: Mapping[str, float],
    alpha: float | Mapping[str, float],
    size: int,
    *,
    shape: str | None = None,
    law: str = "birnbaum_saunders",
    end: str | ArrayLike | None = None,
    entry: str | ArrayLike | None = None,
    schedule: ArrayLike | None = None,
    rng: Seed = 0,
) -> Regressions:
    """Simulate life tests with covariates, and fit the model of `regress` to each.

    Parameters
    ----------
    terms
        The right side of a formula.
    frame
        A DataFrame of covariates, with one row for each unit.
    coefficients, alpha
        The true coefficients of the log median, by name, and the true shape.
    size
        The number of tests to simulate.
    shape
        A formula for the shape, as in `regress`. `alpha` then has the true coefficients of the log
        shape, by name.
    law
        The distribution to draw from and to fit: by default Birnbaum–Saunders, or a name from
        `fit_rival`.
    end, entry
        The censoring times and the entry ages: each a column name, one time, or a time for each
        unit. By default there is no censoring or truncation.
    schedule
        Inspection ages, as in `fleets`. The bootstrap of each fit infers them from its data.
    rng
        A seed or a NumPy Generator.

    Returns
    -------
    Regressions
        The fitted models.

    Examples
    --------
    >>> units = pd.DataFrame({"x": [0, 1] * 5})
    >>> regressions("x", units, {"Intercept": 2, "x": -1}, 0.5, size=3, end=10)
    Regressions(ok=3, no_estimate=0)
    """
    frame, distribution = labels.as_pandas(frame), distribution_named(law)
    if not isinstance(frame, pd.DataFrame) or frame.empty or "life" in frame:
        raise DataError(
            "frame must be a DataFrame with one row for each unit and no column named 'life'"
        )
    ones = np.ones(len(frame))
    columns = dict.fromkeys(["end", "lower", "entry"]) | {"failed": ones, "counts": ones}
    inputs = read_inputs(f"life ~ {terms}", shape, frame.assign(life=1.0), columns, None)
    formulas, model = inputs.formulas, model_of(inputs, distribution)
    of_shape = (
        np.log([checks.positive(alpha, "alpha")])
        if formulas.shape is None
        else (_in_order(alpha, formulas.shape.names, "alpha, a coefficient of the log shape"))
    )
    of_location = _in_order(coefficients, formulas.location.names, "a coefficient")
    truth = Lifetimes(
        distribution, inputs.matrices.shape @ of_shape, inputs.matrices.location @ of_location
    )
    ends, starts = _ages(frame, end, "end", np.inf), _ages(frame, entry, "entry", 0.0)
    if not (ends > starts).all():
        raise DataError(
            f"end must be one positive time, or one for each of the {len(frame)} units, and later "
            "than any entry"
        )
    kind = Regression if distribution == BIRNBAUM_SAUNDERS else RivalFit
    numbers, scheme = np.arange(checks.whole(size, "size")), _scheme(ends, starts, schedule)
    solutions = (
        Solution.of(model, sample, inputs.covariates, ends)
        for sample in _samples(scheme, truth, stream_key(rng), numbers)
    )
    return Regressions([kind._of(one, formulas) if one.has_maximum else None for one in solutions])


def _in_order(given: Any, names: list[str], what: str) -> Floats:
    if not isinstance(given, Mapping | pd.Series) or set(given.keys()) != set(names):
        raise DataError(f"give {what} for each of these: {', '.join(names)}")
    return np.array([checks.number(given[name], name) for name in names])


def _ages(frame: pd.DataFrame, given: Any, name: str, default: float) -> Floats:
    """On the log scale."""
    if isinstance(given, str):
        given = frame[checks.choice(given, "the column", list(frame.columns))]
    _, given = labels.aligned({"the frame": frame, name: given})
    ages = checks.as_floats(default if given is None else given, name)
    if ages.shape not in ((), (len(frame),)) or not (ages >= 0).all():
        raise DataError(
            f"{name} must be one positive time, or one for each of the {len(frame)} units"
        )
    return log_ages(np.broadcast_to(ages, len(frame)))


def _scheme(ends: Floats, entry: Floats, schedule: ArrayLike | None) -> Scheme:
    units = np.arange(ends.size)
    if schedule is None and entry.max() == -np.inf:
        return RightCensoring(units, [(slice(None), TypeI(ends))])
    if schedule is not None and ends.max() == np.inf:
        raise DataError("with a schedule, give the age of each unit's last inspection as end=")
    ages = np.unique(checks.as_times([] if schedule is None else schedule, "schedule", empty=True))
    plan = Plan(
        np.r_[-np.inf, np.log(ages), np.inf], np.full(ages.size + 1, float(schedule is None))
    )
    return Inspections(units, np.ones_like(units), entry, ends, np.zeros_like(units), [plan])


def _samples(scheme: Scheme, truth: Lifetimes, key: int, numbers: Any) -> Iterator[Sample]:
    for _, data in scheme.resamples(truth, key, numbers):
        entry = None if data.entry is None else np.exp(data.entry)
        for row, (y, failed) in enumerate(zip(data.log_time, data.failed, strict=True)):
            if data.lower is None:
                yield Sample(np.exp(y), failed, entry=entry)
            else:
                upper = np.where(failed, np.exp(y), np.inf)
                yield Sample.intervals(np.exp(data.lower[row]), upper, entry=entry)
