"""From a request for a test to its result."""

from dataclasses import dataclass
from typing import Any, Literal, Self, get_args

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats, Seed
from fatiguelife._classical import adjusted
from fatiguelife._classical.statistics import STATISTICS, Hypothesis
from fatiguelife._data import checks
from fatiguelife._errors import DataError
from fatiguelife._inference import pvalues
from fatiguelife._inference.calibration import calibrated_pvalue
from fatiguelife._inference.problem import OneSample, default_resamples
from fatiguelife._inference.results import TestResult
from fatiguelife._inference.targets import Target
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.resampling import null_roots, stream_key
from fatiguelife._one_sample.roots import Held, signed_roots
from fatiguelife._progress import counting

_MOST_ROOTS = 2**20  # held at once

TestMethod = Literal[
    "calibrated",
    "lr",
    "gradient",
    "adjusted_gradient",
    "wald",
    "score",
    "bartlett",
    "bootstrap",
    "cox_reid",
    "barndorff_nielsen",
]


@dataclass(frozen=True)
class Null:
    """The hypothesis that `target` equals `value`."""

    target: Target
    value: float

    @classmethod
    def of(cls, alpha: Any, beta: Any, quantile: Any, survival: Any) -> Self:
        given = {"alpha": alpha, "beta": beta, "quantile": quantile, "survival": survival}
        stated = [(name, value) for name, value in given.items() if value is not None]
        if len(stated) != 1:
            raise DataError(f"give the null hypothesis as exactly one of {'=, '.join(given)}=")
        name, value = stated[0]
        if name in ("alpha", "beta"):
            target = Target.parameter(name)
        elif isinstance(value, tuple | list) and len(value) == 2:
            target, value = getattr(Target, name)(value[0]), value[1]
        else:
            form = "(fraction failed, time)" if name == "quantile" else "(time, probability)"
            raise DataError(f"{name} must be a pair {form}, not {value!r:.60}")
        target.working(value)
        return cls(target, float(value))

    @property
    def x(self) -> float:
        return self.target.working(self.value)

    @property
    def held(self) -> Held:
        return self.target.constraint(self.x)

    def __str__(self) -> str:
        return f"{self.target.name} = {self.value:g}"


def run_test(
    batch: SampleBatch, null: Null, method: str, alternative: str, resamples: int | None, rng: Seed
) -> TestResult[Floats]:
    checks.choice(method, "method", get_args(TestMethod))
    checks.choice(alternative, "alternative", get_args(pvalues.Alternative))
    if method in ("calibrated", "bootstrap"):
        return _simulated(batch, null, method, alternative, resamples, rng)
    name = null.target.name
    if name not in ("alpha", "beta") and method != "lr":
        raise DataError(
            f"method={method!r} tests only alpha or beta: use method='calibrated' or 'lr'"
        )
    if alternative != "two-sided" and method not in ("lr", *adjusted.METHODS):
        raise DataError(
            f"method={method!r} gives only a two-sided test: use method='calibrated' or 'lr'"
        )
    with np.errstate(all="ignore"):  # rows without an estimate
        if method in STATISTICS:
            statistic = batch.where_estimated(
                STATISTICS[method](Hypothesis(batch, name, null.value))
            )
            pvalue = special.erfc(np.sqrt(statistic / 2))
        else:
            if method == "lr":
                root = batch.where_estimated(signed_roots(batch, null.held))
            else:
                root = adjusted.adjusted_profile(batch, name, method, null.x).root
            statistic, pvalue = root**2, pvalues.normal(root, alternative)
    return TestResult(statistic, pvalue, method, str(null), alternative)


def _simulated(
    batch: SampleBatch, null: Null, method: str, alternative: str, resamples: int | None, rng: Seed
) -> TestResult[Floats]:
    if method == "bootstrap" and alternative != "two-sided":
        raise DataError("method='bootstrap' gives only a two-sided test: use method='calibrated'")
    roots = batch.where_estimated(signed_roots(batch, null.held))
    # The first row's stream is the one that an interval with the same seed uses.
    first = stream_key(rng)
    keys = np.append(first, np.random.default_rng(first).integers(2**63, size=len(batch) - 1))
    tested, found = np.flatnonzero(~np.isnan(roots)), np.full((2, len(batch)), np.nan)
    if resamples is None:
        counts = np.array([default_resamples(batch, row) for row in tested.tolist()], np.int64)
    else:
        counts = np.full(tested.size, checks.whole(resamples, "resamples"))
    with counting(int(counts.sum())):
        for count in np.unique(counts).tolist():
            alike = tested[counts == count]
            for rows in np.array_split(
                alike, min(-(-alike.size * count // _MOST_ROOTS), alike.size)
            ):
                simulated = null_roots(batch, rows, null.held, keys[rows], np.arange(count))
                if method == "bootstrap":
                    found[:, rows] = pvalues.upper_tail(roots[rows] ** 2, simulated**2)
                else:
                    for row, own in zip(rows.tolist(), simulated, strict=True):
                        problem = OneSample(batch.row(row), null.target)
                        found[:, row] = calibrated_pvalue(
                            problem, null.x, own, alternative, keys[row]
                        )
    statistic = roots**2 if method == "bootstrap" else roots
    return TestResult(statistic, found[0], method, str(null), alternative, found[1])
