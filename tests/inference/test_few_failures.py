import numpy as np
import pandas as pd
import pytest
from scipy import optimize

import fatiguelife as fl


def early_failures(alpha, n, expected, rng):
    life = fl.BirnbaumSaunders(alpha)
    failures = life.quantile(rng.random(expected) * expected / n)
    return fl.Sample.type1(failures, n, float(life.quantile(expected / n)))


def estimate(fitter):
    try:
        return fitter().alpha
    except fl.NoEstimateError:
        return np.inf


@pytest.mark.parametrize("n", [100, 10**6, 10**8, 10**12])
def test_fit_and_regress_agree_on_whether_there_is_an_estimate(n):
    rng, found = np.random.default_rng(n), []
    for _ in range(40):
        sample = early_failures(0.8, n, 5, rng)
        frame = pd.DataFrame({"t": sample.times})
        units = {"failed": sample.failed, "counts": sample.counts}
        found.append(estimate(lambda s=sample: fl.fit(s)))
        assert estimate(lambda f=frame, u=units: fl.regress("t ~ 1", f, **u)) == pytest.approx(
            found[-1], rel=1e-3
        )
    assert 0 < np.isinf(found).sum() < 40


def test_a_search_that_would_run_away_is_no_estimate():
    sample = fl.Sample.intervals([0, 10, 0, 20], [10, np.inf, 20, np.inf], [3, 7, 4, 6])
    with pytest.raises(fl.NoEstimateError, match="alpha grows"):
        fl.fit(sample, beta=5)


def test_the_hazard_peak_is_not_placed_late_when_the_shape_is_hardly_known():
    life, rng, misses = fl.BirnbaumSaunders(1.0), np.random.default_rng(0), []
    truth = optimize.minimize_scalar(lambda t: -life.hazard(t), bounds=(0.1, 5)).x
    while len(misses) < 30:
        sample = early_failures(1.0, 10_000, 10, rng)
        if estimate(lambda s=sample: fl.fit(s)) < np.inf:
            found = fl.fit(sample).hazard_peak(resamples=199)
            misses.append(found.low > truth)
    assert sum(misses) <= 4


def test_an_upper_prediction_limit_says_when_it_is_optimistic():
    fit = fl.fit(early_failures(0.5, 10_000, 10, np.random.default_rng(0)))
    assert "few units failed" in fit.prediction(resamples=199).note
    assert not fit.prediction(side="lower", resamples=199).note
    assert not fl.fit(fl.datasets.load("mice")).prediction(resamples=199).note
