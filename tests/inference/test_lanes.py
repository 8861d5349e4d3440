import mpmath as mp
import numba
import numpy as np
import pytest
from scipy import special, stats

from fatiguelife._kernels import lane_functions as functions
from fatiguelife._kernels.lanes import LANES, load, store


@numba.njit
def _evaluate(x, states, out):
    for row in range(x.size // LANES):
        lanes = load(x, row)
        store(out[0], row, functions.log(lanes))
        store(out[1], row, functions.exp(lanes))
        store(out[2], row, lanes)
        store(out[3], row, functions.exponential(load(states, row)))
        log_survival, hazard, slope = functions.normal_tail(lanes)
        store(out[4], row, log_survival)
        store(out[5], row, hazard)
        store(out[6], row, slope)
    functions.to_normal_scores(out[2], 0, x.size // LANES)


def evaluated(x, seed=0):
    states = np.uint64(seed) + functions.GOLDEN * np.arange(1, x.size + 1, dtype=np.uint64)
    _evaluate(x, states, out := np.full((7, x.size), np.nan))
    names = "log", "exp", "score", "exponential", "log_survival", "hazard", "slope"
    return dict(zip(names, out, strict=True))


def test_the_stream_is_splitmix64():
    # The first outputs for the seed 1234567, from the generator's reference implementation.
    words = [6457827717110365317, 3203168211198807973]
    exact = [-mp.log((mp.mpf(word >> 12) + 0.5) / 2**52) for word in words]
    assert evaluated(np.ones(LANES), 1234567)["exponential"][:2] == pytest.approx(exact, rel=1e-14)


def test_the_stream_is_exponential_and_uncorrelated():
    values = evaluated(np.ones(100_000), 5)["exponential"]
    assert stats.kstest(values, "expon").pvalue > 1e-4
    for lag in (1, 2, 20, 50):
        assert abs(np.corrcoef(values[lag:], values[:-lag])[0, 1]) < 4 / values.size**0.5


def test_log_and_exp_against_numpy():
    x = np.append(np.geomspace(1e-300, 1e300, 1600), np.linspace(0.5, 2, 1600))
    np.testing.assert_allclose(evaluated(x)["log"], np.log(x), rtol=1e-14)
    x = np.linspace(-600, 600, 3200)
    np.testing.assert_allclose(evaluated(x)["exp"], np.exp(x), rtol=1e-14)


def test_normal_scores_against_scipy():
    totals = np.geomspace(1e-32, 70, 3200)
    np.testing.assert_allclose(
        evaluated(totals)["score"], -special.ndtri_exp(-totals), 1e-12, 1e-12
    )


def test_the_normal_tail_against_mpmath():
    z = np.append(np.linspace(-30, 30, 112), np.geomspace(30, 2000, 16))
    with mp.workdps(60):
        hazards = [mp.npdf(one) / mp.ncdf(-one) for one in z]
        slopes = [hazard * (hazard - one) for hazard, one in zip(hazards, z, strict=True)]
        logs = [mp.log(mp.ncdf(-one)) if one > 0 else mp.log1p(-mp.ncdf(one)) for one in z]
    found = evaluated(z)
    np.testing.assert_allclose(found["log_survival"], np.array(logs, float), rtol=1e-12)
    np.testing.assert_allclose(found["hazard"], np.array(hazards, float), rtol=1e-12)
    np.testing.assert_allclose(found["slope"], np.array(slopes, float), rtol=1e-6)
