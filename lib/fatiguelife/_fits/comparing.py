"""Likelihood ratio tests between groups, and of a formula against its groups.

Each side's likelihood is its supremum, so a group with no failure, or no estimate, takes part.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, Literal, NamedTuple

import numpy as np

from fatiguelife._arrays import Floats, Integers, Seed
from fatiguelife._data import checks
from fatiguelife._data.sample import Sample, as_sample
from fatiguelife._errors import DataError, NoEstimateError
from fatiguelife._general import testing
from fatiguelife._general.lives import Lives
from fatiguelife._general.problem import Solution
from fatiguelife._general.solver import FREE, GLANCE, PATIENCE, Peaks, Solver
from fatiguelife._general.solving import supremum
from fatiguelife._inference.intervals import joined
from fatiguelife._inference.results import TestResult
from fatiguelife._one_sample.batch import SampleBatch, Status
from fatiguelife._one_sample.roots import ROOT_WITHOUT_SPREAD

_MOST_GROUPS = 100
# The suprema for some samples, from their solver under the hypothesis, the group of each of their
# columns, the peaks under the hypothesis, and how hard to search. They lack the kernel's constants.
Separately = Callable[[Solver, Lives, Integers, Peaks, int], Floats]


class Question(NamedTuple):
    method: str | None
    resamples: int | None
    rng: Seed


def _heights(peaks: Peaks) -> Floats:
    found = np.where(peaks.status == Status.NO_SPREAD, np.inf, peaks.value)
    return np.where(peaks.status == Status.NOT_CONVERGED, np.nan, found)


def _own_scales(
    solver: Solver, lives: Lives, labels: Integers, under: Peaks, glance: int
) -> Floats:
    apart = Solver.of(np.eye(labels.max() + 1)[labels], solver.counts, solver.entry)
    projection = (solver.basis.T * solver.counts) @ apart.basis / solver.counts.sum()
    start = np.column_stack([under.theta[:, 0], under.theta[:, 1:] @ projection])
    return _heights(apart.fit(lives, start, FREE, glance))


def _own_fits(solver: Solver, lives: Lives, labels: Integers, under: Peaks, glance: int) -> Floats:
    """By the one-sample searches, which are sure of every kind of supremum."""
    units = solver.counts if lives.counts is None else lives.counts
    total = -(lives.timed * (solver.law.constant - lives.y) * units).sum(axis=-1)
    for label in range(labels.max() + 1):
        rows = np.flatnonzero(labels == label)
        y, failed, lower, _ = lives.at((..., rows))
        times, flags, counts = np.exp(np.atleast_2d(y)), np.atleast_2d(failed), units[..., rows]
        table = SampleBatch(
            times, flags, counts, None if lower is None else np.exp(np.atleast_2d(lower))
        )
        if solver.entry is not None:
            table = table.entering(np.exp(solver.entry[rows]))
        total = total + table.supremum
    return np.asarray(total)


def _ratios(apart: Floats, under: Peaks) -> Floats:
    """LR. A fit that passes through every failure counts as it does in one sample."""
    ratios = np.where(
        apart == np.inf, ROOT_WITHOUT_SPREAD**2, 2 * np.maximum(apart - under.value, 0)
    )
    ratios[under.status == Status.NO_SPREAD] = 0.0
    return np.where(under.status == Status.NOT_CONVERGED, np.nan, ratios)


def _labels(groups: list[Integers]) -> Integers:
    if len(groups) > _MOST_GROUPS:
        raise DataError(
            f"{len(groups):,} groups or settings are too many: the limit is {_MOST_GROUPS}"
        )
    labels = np.empty(sum(map(len, groups)), int)
    for label, rows in enumerate(groups):
        labels[rows] = label
    return labels


def _failures_each(null: Solution, labels: Integers) -> float:
    """For each of a group's two parameters. The smallest groups set the error of χ²."""
    failures = np.bincount(labels, null.solver.counts * null.lives.failed)
    return float(1 / np.mean(1 / np.maximum(failures, 1))) / 2


def _test(
    null: Solution,
    labels: Integers,
    separately: Separately,
    degrees: int,
    hypothesis: str,
    question: Question,
) -> TestResult[float]:
    note = "" if question.method else null.why_not_calibrated(_failures_each(null, labels))
    method = question.method or ("lr" if note else "calibrated")
    checks.choice(method, "method", ("calibrated", "lr"))
    under = null.restricted(null.theta, FREE)
    apart = separately(null.solver, null.lives, labels, under, PATIENCE)
    if apart[0] == np.inf or under.status[0] == Status.NO_SPREAD:
        raise NoEstimateError(
            "a single lifetime in each group is consistent with every observation, so the data "
            "cannot estimate the shape alpha"
        )
    ratio = _ratios(apart, under).item()
    if np.isnan(ratio):
        raise NoEstimateError("no maximum of the likelihood was found for the separate groups")
    if method == "lr":
        return TestResult(*testing.chi_square(ratio, degrees)[:2], method, hypothesis, note=note)
    key, numbers = testing.Question(method, "two-sided", *question[1:]).stream(null)
    ratios = []
    for rows, solver, lives in null.repetitions(null.theta, key, numbers):
        under = solver.fit(lives, null.theta, FREE, GLANCE)
        ratios.append(_ratios(separately(solver, lives, labels[rows], under, GLANCE), under))
    simulated = null.untied(np.concatenate(ratios), numbers)
    _, pvalue, mcse = testing.simulated_ratio(null, ratio, simulated, degrees)
    return TestResult(ratio, pvalue, method, hypothesis, mcse=mcse, note=null.assumption())


def of_formula(solution: Solution, groups: list[Integers], question: Question) -> TestResult[float]:
    degrees = len(groups) - solution.matrix.shape[1]
    if degrees < 1:
        raise DataError(
            f"the formula already gives each of the {len(groups)} covariate settings its own "
            "scale, so lack of fit cannot be tested: the test needs more settings than "
            "coefficients"
        )
    if 2 * len(groups) > solution.solver.counts.sum():
        raise DataError(
            "the lack-of-fit test needs several units at each covariate setting: use "
            "plots.residuals"
        )
    hypothesis = f"the formula against a separate scale for each of {len(groups)} settings"
    found = _test(solution, _labels(groups), _own_scales, degrees, hypothesis, question)
    failing = sum(bool(solution.lives.failed[rows].any()) for rows in groups)
    if failing > solution.matrix.shape[1]:
        return found
    weak = (
        f"the test has little power, since only {failing} settings have failures and the formula "
        "can fit that many exactly"
    )
    return replace(found, note=joined(weak, found.note))


def of_groups(
    sample: Sample,
    groups: list[Integers],
    names: list[str],
    shared: str,
    ends: Floats | None,
    question: Question,
) -> TestResult[float]:
    labels, failing = _labels(groups), sum(bool(sample.failed[rows].any()) for rows in groups)
    if len(groups) < 2:
        raise DataError("a comparison needs two groups or more")
    if failing < (2 if shared == "shape" else 1):
        needed = "failures in two groups" if shared == "shape" else "a failure"
        raise NoEstimateError(f"this comparison needs {needed}")
    if shared != "scale":
        for name, rows in zip(names, groups, strict=True):
            _require_spread(sample._rows(rows), name)
    indicators = np.eye(len(groups))[labels]
    matrix = indicators if shared == "shape" else np.ones((labels.size, 1))
    # The groups, and not the hypothesis, say which units shared a plan.
    null = replace(supremum(sample, matrix, ends)[0], matrix=indicators)
    degrees = (len(groups) - 1) * (shared != "shape") + (failing - 1) * (shared != "scale")
    what = "distribution" if shared == "both" else shared
    separately = _own_scales if shared == "scale" else _own_fits
    return _test(
        null, labels, separately, degrees, f"a common {what} for {len(groups)} groups", question
    )


def _require_spread(sample: Sample, name: str) -> None:
    timed = sample.times[sample.failed & (sample.lower == sample.times)]
    if timed.size and sample.lower.max() <= sample.times[sample.failed].min():
        raise NoEstimateError(
            f"{name} has one failure time and no unit that outlived it, so its estimated shape "
            "would be zero: leave it out, or compare only the scales"
        )


def compare(
    groups: Mapping[Any, Any] | Sequence[Any],
    shared: Literal["scale", "shape", "both"] = "scale",
    *,
    method: Literal["calibrated", "lr"] | None = None,
    resamples: int | None = None,
    rng: Seed = 0,
) -> TestResult[float]:
    """Test whether several groups have the same scale, the same shape, or both.

    Parameters
    ----------
    groups
        A `Sample`, or plain failure times, for each group, in a list or in a mapping by name. The
        groups may have any kind of censoring or left truncation, and a group need not have a
        maximum likelihood estimate of its own.
    shared
        The null hypothesis. ``"scale"``: the medians are equal, assuming a common shape.
        ``"shape"``: the shapes are equal, whatever the medians; test this before comparing scales.
        ``"both"``: the groups have the same distribution.
    method
        ``"calibrated"`` is a parametric bootstrap of the likelihood ratio statistic under the null
        hypothesis. ``"lr"`` refers the statistic to the χ² distribution. The default is
        ``"calibrated"``, except for large samples, as in `Regression.test`.
    resamples, rng
        The number of bootstrap resamples, and a seed or a NumPy Generator.

    Returns
    -------
    TestResult
        The likelihood ratio statistic and its p-value.

    Examples
    --------
    >>> times = {"old": [41, 44, 46, 54, 55, 58, 60], "new": [52, 57, 66, 68, 75, 83]}
    >>> compare(times, "scale", method="lr")
    likelihood ratio test of a common scale for 2 groups: statistic 7.70249, p-value 0.00551446
    """
    checks.choice(shared, "shared", ("scale", "shape", "both"))
    if not isinstance(groups, Mapping | Sequence) or isinstance(groups, str) or len(groups) < 2:
        raise DataError(
            "give two groups or more, as a list of samples or a mapping from names to samples"
        )
    named = groups.items() if isinstance(groups, Mapping) else enumerate(groups)
    names, samples = [], []
    for name, group in named:
        names.append(f"group {name!r}")
        try:
            samples.append(as_sample(group))
        except DataError as error:
            raise DataError(f"in {names[-1]}, {error}") from None
    sizes = np.cumsum([sample.times.size for sample in samples])
    rows = np.split(np.arange(sizes[-1]), sizes[:-1])
    return of_groups(
        _pooled(samples), rows, names, shared, _ends(samples), Question(method, resamples, rng)
    )


def _pooled(samples: list[Sample]) -> Sample:
    lower, times, failed, counts, entry = (
        np.concatenate([getattr(sample, name) for sample in samples])
        for name in ("lower", "times", "failed", "counts", "entry")
    )
    pooled = Sample.intervals(lower, np.where(failed, times, np.inf), counts, entry=entry)
    stated = {None if one.schedule is None else tuple(one.schedule) for one in samples}
    return pooled._set(schedule=samples[0].schedule) if len(stated) == 1 else pooled


def _ends(samples: list[Sample]) -> Floats | None:
    """The log stopping times, if every group was a type I test."""
    if not all(sample.end for sample in samples):
        return None
    return np.log(np.concatenate([np.full(one.times.size, one.end) for one in samples]))
