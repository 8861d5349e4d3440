"""From a user's data to the maximum of the likelihood, or to the reason that there is none."""

import math

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._data.sample import Sample
from fatiguelife._errors import NoEstimateError
from fatiguelife._formulas import estimability
from fatiguelife._formulas.inputs import Inputs
from fatiguelife._general.fits import FitBatch
from fatiguelife._general.no_estimate import no_estimate
from fatiguelife._general.solution import Solution, lesser_maxima
from fatiguelife._model.distributions.base import Distribution
from fatiguelife._model.distributions.birnbaum_saunders import BIRNBAUM_SAUNDERS
from fatiguelife._model.model import Model
from fatiguelife._model.observations import Observations
from fatiguelife._model.predictors.linear import Constant, Linear
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.local_maxima import local_maxima
from fatiguelife._one_sample.parameters import ParameterBatch


def model_of(inputs: Inputs, distribution: Distribution) -> Model:
    counts, (of_shape, of_location) = inputs.sample.counts.astype(float), inputs.matrices
    shape = Linear.of(of_shape, counts) if inputs.formulas.shape else Constant.for_rows(counts.size)
    return Model(distribution, shape, Linear.of(of_location, counts))


def solve(inputs: Inputs, distribution: Distribution) -> Solution:
    model, sample, formulas = model_of(inputs, distribution), inputs.sample, inputs.formulas
    assert isinstance(model.location, Linear) and isinstance(model.shape, Linear)
    estimability.require_failures(model.location, sample.failed, formulas.location, inputs.frame)
    if formulas.shape:
        estimability.require_scatter(model.shape, sample.failed, formulas.shape, inputs.frame)
    solution = Solution.of(model, sample, inputs.covariates, inputs.ends)
    if not solution.has_maximum:
        raise no_estimate(solution, has_formula=True)
    return solution


def stated_ends(sample: Sample) -> Floats | None:
    return np.full(sample.times.size, math.log(sample.end)) if sample.end else None


def solve_sample(sample: Sample, distribution: Distribution) -> Solution:
    if not sample.failures:
        raise NoEstimateError("there is no failure, so the likelihood keeps rising with the median")
    model, rows = Model.common(distribution, sample.times.size), sample.times.size
    solution = Solution.of(model, sample, np.ones((rows, 1)), stated_ends(sample))
    if not solution.has_maximum:
        raise NoEstimateError(
            f"the {distribution} likelihood has no finite maximum for this sample: "
            f"{no_estimate(solution, has_formula=False)}".replace(
                "the likelihood has no finite maximum: ", ""
            )
        )
    return solution


def as_general(batch: SampleBatch, sample: Sample) -> Solution:
    """The fast path's fit, for the questions that only the general likelihood can answer."""

    def theta_of(found: ParameterBatch) -> Floats:
        near = found.off_the_walls()
        return np.column_stack([np.log(near.rise * near.fall) / -2, np.log(near.beta)])

    data, fitted, rows = Observations.of(sample), batch.parameters, sample.times.size
    toward_limit = np.array([[1.0, 2.0 if fitted.rise[0] == 0 else -2.0]]) * (batch.status != 0)
    loglik = batch.supremum - data.to_time_scale(sample)
    fit = FitBatch(theta_of(fitted), toward_limit, loglik, batch.status)
    model, others = Model.common(BIRNBAUM_SAUNDERS, rows), theta_of(local_maxima(batch))
    # A wall is a local maximum only if the likelihood falls away from it, so search again from
    # each.
    others = lesser_maxima(model, data, others, float(loglik[0]))
    return Solution(model, sample, data, fit, np.ones((rows, 1)), stated_ends(sample), 1, others)


def common_shape(solution: Solution) -> float:
    return math.exp(solution.theta[0]) if solution.model.has_common_shape else math.nan
