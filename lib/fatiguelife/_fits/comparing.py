"""Compare groups, and test a regression against separate parameters at each of its settings."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, Literal

import numpy as np

from fatiguelife._arrays import Floats, Integers, Seed
from fatiguelife._data import checks
from fatiguelife._data.sample import Sample, as_sample
from fatiguelife._errors import DataError, NoEstimateError
from fatiguelife._general.comparisons import Comparison, indicators, own_fits, own_scales
from fatiguelife._general.solution import Solution
from fatiguelife._inference.intervals import joined
from fatiguelife._inference.results import TestResult
from fatiguelife._inference.testing import TestRequest, run_test
from fatiguelife._model.distributions.registry import distribution_named
from fatiguelife._model.model import Model
from fatiguelife._model.schemes.recognise import members

_MOST_GROUPS = 100
_METHODS = ("calibrated", "lr")


def _failing(sample: Sample, labels: Integers) -> int:
    """The number of groups that have a failure."""
    if (groups := labels.max() + 1) > _MOST_GROUPS:
        raise DataError(f"{groups:,} groups or settings are too many: the limit is {_MOST_GROUPS}")
    return np.unique(labels[sample.failed]).size


def of_formula(solution: Solution, request: TestRequest) -> TestResult[float]:
    labels, size = solution.settings, solution.model.location.size
    if (groups := labels.max() + 1) <= size:
        raise DataError(
            f"the formula already gives each of the {groups} covariate settings its own "
            "scale, so lack of fit cannot be tested: the test needs more settings than "
            "coefficients"
        )
    if 2 * groups > solution.sample.n:
        raise DataError(
            "the lack-of-fit test needs several units at each covariate setting: use "
            "plots.residuals"
        )
    failing = _failing(solution.sample, labels)
    text = f"the formula against a separate scale for each of {groups} settings"
    found = run_test(
        Comparison(text, solution, labels, own_scales, groups - size), request, _METHODS
    )
    if failing > size:
        return found
    weak = (
        f"the test has little power, since only {failing} settings have failures and the formula "
        "can fit that many exactly"
    )
    return replace(found, note=joined(weak, found.note))


def of_shapes(solution: Solution, request: TestRequest) -> TestResult[float]:
    medians, labels = solution.model.lifetimes(solution.theta).time(0.0), solution.settings
    first = np.unique(labels, return_index=True)[1]
    names = [f"the setting whose fitted median is {median:.4g}" for median in medians[first]]
    return _of_groups(
        solution.model, solution.sample, labels, names, "shape", solution.ends, request
    )


def _of_groups(
    model: Model,
    sample: Sample,
    labels: Integers,
    names: list[str],
    shared: str,
    ends: Floats | None,
    request: TestRequest,
) -> TestResult[float]:
    """`model` has the shape of the null hypothesis and, unless only that is shared, the medians."""
    groups, failing, shapes = len(names), _failing(sample, labels), model.shape.size
    if groups < 2:
        raise DataError("a comparison needs two groups or more")
    if failing < (2 if shared == "shape" else 1):
        needed = "failures in two groups" if shared == "shape" else "a failure"
        raise NoEstimateError(f"this comparison needs {needed}")
    if shared != "scale":
        for name, rows in zip(names, members(labels), strict=True):
            _require_spread(sample._rows(rows), name)
    text = f"a common {'distribution' if shared == 'both' else shared} for {groups} groups"
    if not model.has_common_shape:
        text = f"the formula for the shape against a separate shape for each of {groups} settings"
        if failing <= shapes:
            raise DataError(
                f"the formula for the shape can match each of the {failing} settings that have "
                "failures, so it cannot be tested"
            )
    if shared == "shape":
        model = replace(model, location=indicators(labels))
    # The groups, and not the hypothesis, say which units shared a plan.
    null = Solution.of(model, sample, labels[:, None].astype(float), ends)
    degrees = (groups - 1) * (shared != "shape") + (failing - shapes) * (shared != "scale")
    separately = own_scales if shared == "scale" else own_fits
    return run_test(Comparison(text, null, labels, separately, degrees), request, _METHODS)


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
    law: str = "birnbaum_saunders",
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
    law
        The distribution of every group: by default Birnbaum–Saunders, or a name from `fit_rival`.
    method
        ``"calibrated"`` is a parametric bootstrap of the likelihood ratio statistic under the null
        hypothesis. ``"lr"`` refers the statistic to the χ² distribution. The default is
        ``"calibrated"``, except for large samples, as in `Fit.interval`.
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
    labels = np.repeat(np.arange(len(samples)), [sample.times.size for sample in samples])
    model = Model.common(distribution_named(law), labels.size)
    request = TestRequest(method, "two-sided", resamples, rng)
    return _of_groups(model, _pooled(samples), labels, names, shared, _ends(samples), request)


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
