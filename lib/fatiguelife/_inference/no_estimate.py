"""Why a sample has no estimate, in words."""

from fatiguelife._errors import NoEstimateError
from fatiguelife._inference.table import Status
from fatiguelife._model.sample import Sample


def why_no_estimate(status: Status, sample: Sample) -> str:
    if status == Status.NO_FAILURES:
        return "there is no failure, so the likelihood keeps rising as beta grows"
    if status == Status.NOT_CONVERGED:
        return "the times span too many orders of magnitude for a maximum to be found"
    if sample.scheme == "interval":
        if status == Status.UNBOUNDED:
            return "the likelihood keeps rising as alpha grows: the inspections do not bound it"
        return "one single lifetime would fit every unit, so the inspections do not show the spread"
    if status == Status.UNBOUNDED:
        return (
            f"the likelihood keeps rising as alpha and beta grow together: {sample.failures} "
            f"failures of {sample.n} units do not locate the median"
        )
    if sample.failures == 1:
        cause = "there is only one failure, at the largest time"
    elif sample.times.min() == sample.times.max():
        cause = "all times are equal"
    else:
        cause = "all failure times are equal and no unit outlived them"
    return f"{cause}, so the likelihood keeps rising as alpha shrinks to zero"


def require_restricted_maximum(sample: Sample, held: str, value: float) -> None:
    if sample.failures == 0:
        raise NoEstimateError(why_no_estimate(Status.NO_FAILURES, sample))
    if not sample.lower.any():
        raise NoEstimateError("every unit failed before its first inspection: beta is not bounded")
    if held == "beta" and sample.lower.max() <= value <= sample.times[sample.failed].min():
        raise NoEstimateError(why_no_estimate(Status.NO_SPREAD, sample))
