"""The maximum for a user's sample, under any law, or the reason that there is none."""

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._data.sample import Sample
from fatiguelife._errors import NoEstimateError
from fatiguelife._formulas import estimability
from fatiguelife._formulas.inputs import Inputs
from fatiguelife._general.laws import BIRNBAUM_SAUNDERS, Law
from fatiguelife._general.lives import Lives, log_ages
from fatiguelife._general.problem import CALIBRATED_ROWS, Solution
from fatiguelife._general.solver import Peaks, Solver
from fatiguelife._one_sample.batch import Status


def supremum(
    sample: Sample, matrix: Floats, ends: Floats | None, law: Law = BIRNBAUM_SAUNDERS
) -> tuple[Solution, Peaks]:
    """The highest point that a search reaches, whether or not it is a maximum."""
    entry, lives = log_ages(sample.entry) if sample.late else None, Lives.of(sample)
    solver = Solver.of(matrix, sample.counts.astype(float), entry, law)
    peak = solver.fit(lives, solver.least_squares(lives.y))
    crowded = sample.n > CALIBRATED_ROWS and sample.scheme in ("type1", "right")
    field_sample = sample if crowded or not sample._is_plain else None
    return Solution(solver, lives, peak.theta[0], peak.value[0], matrix, ends, field_sample), peak


def solve(inputs: Inputs, law: Law) -> Solution:
    sample = inputs.sample
    solver = Solver.of(inputs.matrix, sample.counts.astype(float))
    estimability.require_failures(
        solver.basis, solver.scales, sample.failed, inputs.terms, inputs.frame
    )
    solution, peak = supremum(sample, inputs.matrix, inputs.ends, law)
    if not is_maximum(solution, peak):
        raise NoEstimateError(_why_none(sample, peak, "alpha" if law.is_sinh_normal else "sigma"))
    return solution


def is_maximum(solution: Solution, peak: Peaks) -> bool:
    """On a level ridge a search can stop, as at a peak."""
    if peak.status[0] != Status.OK or solution.lives.lower is None:
        return bool(peak.status[0] == Status.OK)
    information = solution.solver.slopes(solution.lives, solution.theta)[1]
    units = np.append(1.0, np.full(len(information) - 1, min(np.exp(solution.theta[0]), 1.0)))
    return bool(np.linalg.eigvalsh(information * units * units[:, None])[0] > 1e-9)


def _why_none(sample: Sample, peak: Peaks, shape: str) -> str:
    if peak.status[0] == Status.NO_SPREAD:
        return (
            "the formula fits every failure time exactly, so the likelihood keeps rising as "
            f"{shape} shrinks to zero: use fewer terms"
        )
    if peak.status[0] == Status.NOT_CONVERGED and sample._is_plain:
        return "no maximum of the likelihood was found: use fewer terms"
    if sample._is_plain:
        return (
            "the likelihood keeps rising as the medians grow: there are too few failures to "
            "estimate them"
        )
    seen = (
        "these interval-censored data"
        if sample.scheme == "interval"
        else "these left-truncated data"
    )
    return f"the likelihood has no finite maximum: {seen} do not determine the medians and {shape}"


def loglik(sample: Sample, solution: Solution) -> float:
    """On the time scale, with all the constants of the density."""
    return float(solution.value + solution.lives.constant(sample, solution.solver.law.constant))
