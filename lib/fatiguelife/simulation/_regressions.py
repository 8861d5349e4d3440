"""Repetitions of a life test with covariates, each with its fitted regression."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import special

from fatiguelife._arrays import Floats, Integers, Seed
from fatiguelife._data import checks, labels
from fatiguelife._data.sample import Sample
from fatiguelife._errors import DataError
from fatiguelife._fits.regress import fitted
from fatiguelife._fits.regression import Covariates, Regression
from fatiguelife._formulas import estimability
from fatiguelife._formulas import terms as formulas
from fatiguelife._general.problem import Solution
from fatiguelife._general.repeat import Censoring
from fatiguelife._general.solver import Solver
from fatiguelife._inference import coverage as misses
from fatiguelife._inference.intervals import WALD, Request
from fatiguelife._inference.testing import Null
from fatiguelife._one_sample.batch import Status
from fatiguelife._one_sample.resampling import stream_key


@dataclass(frozen=True, eq=False, repr=False)
class Regressions:
    """Regressions fitted to simulated data: the result of `regressions`.

    `models` holds a `Regression` for each replication, or None if it has no estimate.
    """

    models: Sequence[Regression | None]

    def misses(
        self,
        *,
        quantile: tuple[float, float] | None = None,
        survival: tuple[float, float] | None = None,
        at: Covariates,
        method: Literal["profile", "calibrated", "wald", "transformed_wald"] = "profile",
        level: float = 0.95,
        resamples: int = misses.RESAMPLES,
        rng: Seed = 0,
    ) -> misses.Misses:
        """Find which models' confidence intervals fail to cover a known true value.

        The intervals are for a quantile or a survival probability at the covariate values `at`.
        `method` is ``"calibrated"`` (a parametric bootstrap of the signed likelihood root),
        ``"profile"``, ``"wald"`` or ``"transformed_wald"``. The other arguments are as in
        `Fits.misses`.

        Returns
        -------
        too_high, too_low : numpy.ndarray
            For each sample, 1 if its interval lies wholly above (or wholly below) the true value, 0
            if not, and NaN if it has no interval. Their means estimate the error rate in each tail.
        """
        checks.choice(method, "method", ("profile", "calibrated", *WALD))
        if (quantile is None) == (survival is None):
            raise DataError("give the true value as exactly one of quantile=, survival=")
        truth, request = (
            Null.of(None, None, quantile, survival),
            Request(level, "both", resamples, rng),
        )
        kept = {row: model for row, model in enumerate(self.models) if model is not None}
        roots, problems, setting = np.full(len(self.models), np.nan), {}, None
        for row, model in kept.items():
            setting = model._one_row(at) if setting is None else setting
            problems[row] = model._problem(truth.target, setting)
        if method in WALD:
            bounds = np.full((roots.size, 2), np.nan)
            z = special.ndtri([request.tail, 1 - request.tail])
            for row, problem in problems.items():
                bounds[row] = truth.target.wald(problem.estimate, problem.error, z, method)
            return misses.by_limits(bounds, truth)
        roots[list(problems)] = [problem.root(truth.x) for problem in problems.values()]
        if method == "profile":
            return misses.by_normal_roots(roots, request)

        def simulate(rows: Integers, keys: Integers, numbers: Integers) -> Floats:
            pairs = zip(rows.tolist(), keys.tolist(), strict=True)
            return np.array([problems[row].null_roots(truth.x, key, numbers) for row, key in pairs])

        return misses.by_simulated_roots(roots, simulate, problems.__getitem__, truth.x, request)

    def __repr__(self) -> str:
        lost = sum(model is None for model in self.models)
        return f"Regressions(ok={len(self.models) - lost}, no_estimate={lost})"


def regressions(
    terms: str,
    frame: pd.DataFrame,
    coefficients: Mapping[str, float],
    alpha: float,
    size: int,
    *,
    end: str | ArrayLike | None = None,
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
        The true coefficients, by name, and the true shape. They are also the starting values of
        each fit.
    size
        The number of tests to simulate.
    end
        The censoring times: a column name, one time, or a time for each unit. By default there is
        no censoring.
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
    frame = labels.as_pandas(frame)
    if not isinstance(frame, pd.DataFrame) or frame.empty or "life" in frame:
        raise DataError(
            "frame must be a DataFrame with one row for each unit and no column named 'life'"
        )
    formula, n = f"life ~ {terms}", len(frame)
    _, matrix, parsed = formulas.parse(formula, frame.assign(life=1.0))
    estimability.require_independent(matrix, parsed.names)
    if set(coefficients) != set(parsed.names):
        raise DataError(f"give a coefficient for each of these: {', '.join(parsed.names)}")
    log_medians = matrix @ [checks.number(coefficients[name], name) for name in parsed.names]
    if isinstance(end, str):
        end = frame[checks.choice(end, "the column", list(frame.columns))]
    _, end = labels.aligned({"the frame": frame, "end": end})
    stops = checks.as_floats(np.inf if end is None else end, "end")
    if stops.shape not in ((), (n,)) or not (stops > 0).all():
        raise DataError(f"end must be one positive time, or one for each of the {n} units")
    ends, solver = np.log(np.broadcast_to(stops, n)), Solver.of(matrix, np.ones(n))
    truth = checks.positive(alpha, "alpha"), log_medians
    models: list[Regression | None] = []
    for lives in Censoring(ends).repetitions(
        *truth, stream_key(rng), np.arange(checks.whole(size, "size"))
    ):
        peaks = solver.fit(lives, solver.least_squares(log_medians))
        for row, (theta, _, value, status) in enumerate(zip(*peaks, strict=True)):
            solution = Solution(solver, lives.at(row), theta, value, matrix, ends)
            sample = Sample(np.exp(lives.y[row]), lives.failed[row])
            models.append(
                fitted(formula, sample, parsed, solution) if status == Status.OK else None
            )
    return Regressions(models)
