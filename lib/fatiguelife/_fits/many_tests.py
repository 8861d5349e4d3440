"""Tests of one null hypothesis in a batch of samples."""

from functools import partial
from typing import get_args

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._classical.testing import TestMethod, asymptotic
from fatiguelife._inference.rejection import calibrated_pvalue
from fatiguelife._inference.results import TestResult
from fatiguelife._inference.streams import stream_key
from fatiguelife._inference.testing import SIMULATED, Null, Outcome, TestRequest, of_squares
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.problem import OneSample, default_resamples
from fatiguelife._one_sample.resampling import null_roots
from fatiguelife._one_sample.roots import held_at, signed_roots
from fatiguelife._progress import counting

_MOST_ROOTS = 2**20  # held at once


def many_tests(
    batch: SampleBatch, null: Null, method: str, request: TestRequest
) -> TestResult[Floats]:
    request.check(method, get_args(TestMethod))
    if method in SIMULATED:
        found = _simulated(batch, null, method, request)
    else:
        found = asymptotic(batch, null, method, request.alternative)
    return TestResult(*found[:2], method, str(null), request.alternative, found.mcse)


def _simulated(batch: SampleBatch, null: Null, method: str, request: TestRequest) -> Outcome:
    held = held_at(null.quantity, null.x)
    roots, found = (
        batch.where_estimated(signed_roots(batch, held)),
        np.full((3, len(batch)), np.nan),
    )
    # The first row's stream is the one that an interval with the same seed uses.
    first, tested = stream_key(request.rng), np.flatnonzero(~np.isnan(roots))
    keys = np.append(first, np.random.default_rng(first).integers(2**63, size=len(batch) - 1))
    counts = np.array(
        [request.count(partial(default_resamples, batch, row)) for row in tested.tolist()], np.int64
    )
    with counting(int(counts.sum())):
        for count in np.unique(counts).tolist():
            alike = tested[counts == count]
            parts = min(-(-alike.size * count // _MOST_ROOTS), alike.size)
            for rows in np.array_split(alike, parts):
                simulated = null_roots(batch, rows, held, keys[rows], np.arange(count))
                if method == "bootstrap":
                    found[:, rows] = of_squares(roots[rows], simulated)
                    continue
                for row, own in zip(rows.tolist(), simulated, strict=True):
                    problem = OneSample(batch.row(row), null.quantity)
                    found[1:, row] = calibrated_pvalue(
                        problem, null.x, own, request.alternative, keys[row]
                    )
                found[0, rows] = roots[rows]
    return Outcome(*found)
