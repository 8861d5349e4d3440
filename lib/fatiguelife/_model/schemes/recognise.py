"""Work out from a sample how it was censored. Every bootstrap starts here."""

import numpy as np

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._data.sample import Sample, recognise_scheme
from fatiguelife._errors import DataError
from fatiguelife._model.schemes.base import INSTEAD, Scheme, StoppingRule
from fatiguelife._model.schemes.inspections import Inspections
from fatiguelife._model.schemes.progressive import Progressive
from fatiguelife._model.schemes.right_censoring import RightCensoring
from fatiguelife._model.schemes.staggered import Staggered
from fatiguelife._model.schemes.type1 import TypeI

_CROWD, _MOST_UNITS = 500, 10**6


def stopping_rule(times: Floats, failed: Bools, counts: Floats) -> StoppingRule:
    """For one group of right-censored units. The times may be on the log scale."""
    kind, end = recognise_scheme(times, failed)
    if kind in ("complete", "type1"):
        return TypeI(np.inf if end is None else end)
    at_failures = kind == "type2" or np.isin(times[~failed], times[failed]).all()
    return (Progressive if at_failures else Staggered).of(times, failed, counts)


def settings(matrix: Floats) -> Integers:
    """For each row of a model matrix, the number of its distinct setting of the covariates."""
    return np.unique(matrix, axis=0, return_inverse=True)[1].ravel()


def members(labels: Integers) -> list[Integers]:
    """The rows that have each label."""
    return np.split(np.argsort(labels, kind="stable"), np.bincount(labels).cumsum()[:-1])


def draws_every_unit(sample: Sample) -> bool:
    """False if only the failures are drawn, which is quicker when there are many survivors."""
    return sample._is_plain and not (sample.n > _CROWD and sample.scheme in ("type1", "right"))


def recognise(sample: Sample, labels: Integers, ends: Floats | None = None) -> Scheme:
    """`labels` has each row's setting, and `ends` its log stopping time if that was stated.

    One stopping rule for all the units is preferred, unless each setting has a simpler one.
    """
    if not draws_every_unit(sample):
        return Inspections.of(sample, labels, members(labels), ends)
    if sample.n > _MOST_UNITS:
        raise DataError(f"over {_MOST_UNITS:,} units are too many to resample: {INSTEAD}")
    rows = np.repeat(np.arange(labels.size), sample.counts)
    if ends is not None:
        return RightCensoring(rows, [(slice(None), TypeI(ends[rows]))])
    y, failed, ones = np.log(sample.times)[rows], sample.failed[rows], np.ones(rows.size)
    whole = stopping_rule(y, failed, ones)
    if whole.complexity and 2 * (labels.max() + 1) <= rows.size:
        each = [(g, stopping_rule(y[g], failed[g], ones[g])) for g in members(labels[rows])]
        if max(rule.complexity for _, rule in each) < whole.complexity:
            return RightCensoring(rows, each)
    return RightCensoring(rows, [(slice(None), whole)])
