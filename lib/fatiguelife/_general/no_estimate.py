"""Why a model has no estimate, in words."""

from fatiguelife._errors import NoEstimateError
from fatiguelife._general.fits import NO_SPREAD, NOT_CONVERGED
from fatiguelife._general.solution import Solution


def no_estimate(solution: Solution, has_formula: bool) -> NoEstimateError:
    model, sample, status = solution.model, solution.sample, int(solution.fit.status[0])
    shape = model.distribution.shape_name
    if not model.has_common_shape:
        return NoEstimateError(_with_shape_formula(solution))
    if status == NO_SPREAD:
        fits = "the formula fits every" if has_formula else "a single lifetime fits every"
        if model.distribution.is_log_concave(0.0):
            fits += " failure time exactly"
        else:  # heavy tails let the fit ignore the rest
            fits = "the fit can pass through so many failure times exactly (perhaps tied ones)"
        return NoEstimateError(
            f"{fits}, so the likelihood keeps rising as {shape} shrinks to zero"
            + ": use fewer terms" * has_formula
        )
    if status == NOT_CONVERGED and sample._is_plain:
        return NoEstimateError(
            "no maximum of the likelihood was found" + ": use fewer terms" * has_formula
        )
    if sample._is_plain:
        return NoEstimateError(
            "the likelihood keeps rising as the medians grow: there are too few failures to "
            "estimate them"
        )
    seen = "interval-censored" if sample.scheme == "interval" else "left-truncated"
    return NoEstimateError(
        f"the likelihood has no finite maximum: these {seen} data do not determine the medians and "
        f"{shape}"
    )


def _with_shape_formula(solution: Solution) -> str:
    log_shapes = solution.model.lifetimes(solution.theta).log_shape
    if int(solution.fit.status[0]) == NO_SPREAD or log_shapes.min() < log_shapes.max() - 8 < -4:
        time = solution.sample.times[log_shapes.argmin()]
        cause = (
            f"the shape shrinks to zero at the setting of the unit whose time is {time:g}, where "
            "the data show no scatter"
        )
    else:
        cause = "the shape or the median grows at some settings, where too few units failed"
    return (
        f"the likelihood has no finite maximum: it keeps rising as {cause}. Use fewer terms in the "
        "formula for the shape, or leave it out"
    )
