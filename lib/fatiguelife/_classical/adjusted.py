"""The adjusted profile likelihoods of Cox and Reid, and of Barndorff-Nielsen."""

from typing import NamedTuple

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._errors import DataError
from fatiguelife._kernels.one_sample import adjusted
from fatiguelife._one_sample.batch import SampleBatch

METHODS = ("cox_reid", "barndorff_nielsen")


class Adjusted(NamedTuple):
    """NaN in a row whose adjusted curve has no peak."""

    estimate: Floats
    at_estimate: Floats
    at_value: Floats
    root: Floats


def adjusted_profile(batch: SampleBatch, parameter: str, method: str, log_value: float) -> Adjusted:
    batch.require_known_times(f"method={method!r}", "use method='lr' or method='profile'")
    if method == "cox_reid":
        # Censoring destroys the orthogonality of α and β, on which this adjustment rests.
        batch.require_complete("method='cox_reid'", "use method='barndorff_nielsen'")
        form = adjusted.COX_REID
    else:
        form = adjusted.SEVERINI if batch.complete else adjusted.FRASER
    peaks = batch.remembered(f"{method} {parameter}", lambda: np.full(len(batch), np.inf))
    arguments = parameter == "alpha", form, peaks, float(log_value)
    return Adjusted(*batch.run(adjusted.adjusted_rows, adjusted.FIELDS, *arguments))


def no_peak(method: str) -> DataError:
    return DataError(
        f"the adjusted profile likelihood of method={method!r} has no maximum near the estimate "
        "for this sample: use method='calibrated'"
    )
