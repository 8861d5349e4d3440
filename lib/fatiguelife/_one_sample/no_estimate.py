"""Why a sample has no estimate, in words, and what can be done."""

import numpy as np

from fatiguelife._data.sample import Sample
from fatiguelife._errors import NoEstimateError
from fatiguelife._inference.status import Status
from fatiguelife._one_sample.batch import SampleBatch

USE_BOUNDARY = "For the confidence bounds that the data still give, use fit(sample, boundary=True)"
USE_SHAPE = "If the shape is known, give it as `alpha=` to get confidence bounds"


def why_no_estimate(batch: SampleBatch, sample: Sample) -> str:
    status = batch.status[0]
    if status == Status.NO_FAILURES:
        return "there is no failure, so the likelihood keeps rising as beta grows"
    if status == Status.NOT_CONVERGED:
        return "the times span too many orders of magnitude for a maximum to be found"
    if status == Status.NO_SPREAD:
        return _why_no_spread(sample)
    if batch.free.rise[0] > 0:
        return (
            "the likelihood keeps rising as alpha grows and beta shrinks: the data do not show "
            "what fraction of units fail early"
        )
    if sample.scheme == "interval":
        return (
            "the likelihood keeps rising as alpha grows: the interval-censored data put no upper "
            "bound on it"
        )
    return (
        f"the likelihood keeps rising as alpha and beta grow together: {sample.failures} "
        f"failure{'s' * (sample.failures > 1)} of {sample.n} units cannot locate the median"
    )


def _why_no_spread(sample: Sample) -> str:
    if sample.scheme == "interval":
        return (
            "a single lifetime is consistent with every inspection, so the data cannot estimate "
            "the shape alpha"
        )
    if sample.failures == 1:
        cause = "there is only one failure, at the largest time"
    elif sample.times.min() == sample.times.max():
        cause = "all times are equal"
    else:
        cause = "all failure times are equal and no unit outlived them"
    return f"{cause}, so the likelihood keeps rising as alpha shrinks to zero"


def has_limiting_law(batch: SampleBatch, sample: Sample, row: int = 0) -> bool:
    """Whether a likelihood with no maximum rises to a finite value, and only toward one edge."""
    if (status := int(batch.status[row])) == Status.UNBOUNDED:
        return bool(batch.free.rise[row] + batch.free.fall[row] > 0)
    if status != Status.NO_SPREAD or not np.isfinite(batch.supremum[row]):
        return False
    # If no unit was seen before the first failure was found, every shape fits as well as another.
    first = sample.times[sample.failed].min()
    return bool(((sample.entry < sample.lower) & (sample.lower < first)).any())


def no_estimate(batch: SampleBatch, sample: Sample) -> NoEstimateError:
    why = why_no_estimate(batch, sample)
    if has_limiting_law(batch, sample):
        return NoEstimateError(f"{why}. {USE_BOUNDARY}")
    helps = batch.status[0] != Status.NOT_CONVERGED and (sample.lower > sample.entry).any()
    return NoEstimateError(f"{why}. {USE_SHAPE}" if helps else why)


def require_restricted_maximum(batch: SampleBatch, sample: Sample, held: str, value: float) -> None:
    if not (sample.lower > sample.entry).any():
        if not sample.failures:
            raise NoEstimateError(
                "every unit left observation at its entry age, so the data carry no information "
                "on lifetimes"
            )
        raise NoEstimateError(
            "every unit failed before its first inspection, so the data put no lower bound on beta"
        )
    if held == "beta" and not sample.failures:
        raise NoEstimateError(why_no_estimate(batch, sample))
    if held == "beta" and sample.lower.max() <= value <= sample.times[sample.failed].min():
        raise NoEstimateError(_why_no_spread(sample))
