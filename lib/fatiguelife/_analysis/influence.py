"""The unit whose removal changes the B10 life most."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from fatiguelife._analysis.models import FittedModel
from fatiguelife._analysis.wording import Results
from fatiguelife._general.influence import leave_one_out
from fatiguelife._general.problem import ModelProblem
from fatiguelife._model.quantities.quantile import Quantile

MOST_ROWS = 1000
_LARGE_FACTOR = 1.5
# With fewer failures beyond the number of parameters, almost any one of them moves the estimate.
_LEAST_SPARE_FAILURES = 8
# In standard errors. An estimate far from the data moves by a large factor for any unit.
_LEAST_CHANGE = 1.5
_LEAST_LEAD = 2.0  # as a multiple of the next row's change, so that the unit stands out


def most_influential(
    model: FittedModel, settings: Sequence[dict[str, Any] | None], covariates: Mapping[str, Any]
) -> Results | None:
    """The largest notable change at any of the settings or, if none is notable, the largest.

    The ratios are those of ``model.influence(quantile=0.1, at=...)``, which would refit the model
    for each setting, and import pandas.
    """
    solution, sample, found = model._general, model.sample, list[Results]()
    fits = leave_one_out(solution)
    is_ample = sample.failures - solution.model.size >= _LEAST_SPARE_FAILURES
    for at in settings:
        b10 = ModelProblem(solution, Quantile.at(0.1), model._setting(at))
        changes = b10.estimates(fits) - b10.estimate  # of its logarithm
        if not (usable := np.abs(changes) < 100).any():
            continue  # no unit can be removed and leave an estimate
        sizes = np.where(usable, np.abs(changes), -1)
        row, runner_up = int(sizes.argmax()), np.sort(sizes)[-2:][0]
        least = max(math.log(_LARGE_FACTOR), _LEAST_CHANGE * b10.error, _LEAST_LEAD * runner_up)
        unit = {"time": sample.times[row], "lower": sample.lower[row], "failed": sample.failed[row]}
        found.append(
            unit
            | {
                "covariates": {name: values[row] for name, values in covariates.items()},
                "at": at,
                "b10": b10.reported,
                "b10_without": b10.reported * math.exp(changes[row]),
                "ratio": math.exp(changes[row]),
                "notable": bool(is_ample and sizes[row] >= least),
            }
        )
    return max(found, key=lambda one: (one["notable"], abs(math.log(one["ratio"]))), default=None)
