"""Tests of α or β by the statistics that need no resampling, for every sample in a batch."""

from typing import Literal

import numpy as np
from scipy import special

from fatiguelife._classical import adjusted
from fatiguelife._classical.statistics import STATISTICS, Restriction
from fatiguelife._errors import DataError
from fatiguelife._inference import pvalues
from fatiguelife._inference.testing import Null, Outcome
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.roots import held_at, signed_roots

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


def asymptotic(batch: SampleBatch, null: Null, method: str, alternative: str) -> Outcome:
    """Arrays, which are NaN for a sample that has no such test."""
    name = null.quantity.name
    if name not in ("alpha", "beta") and method != "lr":
        raise DataError(
            f"method={method!r} tests only alpha or beta: use method='calibrated' or 'lr'"
        )
    with np.errstate(all="ignore"):  # rows without an estimate
        if method in STATISTICS:
            found = batch.where_estimated(STATISTICS[method](Restriction(batch, name, null.value)))
            return Outcome(found, special.erfc(np.sqrt(found / 2)))
        if method == "lr":
            root = batch.where_estimated(signed_roots(batch, held_at(null.quantity, null.x)))
        else:
            root = adjusted.adjusted_profile(batch, name, method, null.x).root
        return Outcome(root**2, pvalues.normal(root, alternative))


def of_one(batch: SampleBatch, null: Null, method: str, alternative: str) -> Outcome:
    statistic, pvalue = (part[0] for part in asymptotic(batch, null, method, alternative)[:2])
    if method == "score" and statistic < 0:
        raise DataError(
            f"the score test does not exist at {null}, where the observed information is not "
            "positive definite: use method='lr' or 'gradient'"
        )
    if np.isnan(pvalue) and method in adjusted.METHODS:
        raise adjusted.no_peak(method)
    return Outcome(statistic, pvalue)
