import mpmath as mp
import numpy as np
import pytest
from scipy import stats

import fatiguelife as fl
from fatiguelife._probability.relatives import Lognormal

# Each distribution with its normal score, from the definition.
SCORES = {
    fl.BirnbaumSaunders(0.5, 100): lambda t: (mp.sqrt(t / 100) - mp.sqrt(100 / t)) / 0.5,
    fl.SinhNormal(3, 1): lambda y: 2 * mp.sinh((y - 1) / 2) / 3,
    fl.PowerBirnbaumSaunders(0.3, 5, 0.1): lambda t: ((t / 5) ** 0.1 - (5 / t) ** 0.1) / 0.3,
    fl.OwenBirnbaumSaunders(0.8, 5, 0.15): lambda t: (t - 5) / (0.8 * mp.sqrt(5) * t**0.15),
    Lognormal(0.5, 5): lambda t: mp.log(t / 5) / 0.5,
}


@pytest.mark.parametrize("life", SCORES, ids=repr)
def test_isf_is_accurate_far_into_the_tail(life):
    fractions = [1e-300, 1e-100, 1e-20, 1e-5, 0.5, 0.999]
    with mp.workdps(40):
        found = [float(mp.ncdf(-SCORES[life](mp.mpf(t)))) for t in life.isf(fractions).tolist()]
    np.testing.assert_allclose(found, fractions, rtol=1e-11)
    assert life.isf([0, 1]).tolist() == life.quantile([1, 0]).tolist()
    with pytest.raises(fl.DataError, match=r"\[0, 1\]"):
        life.isf(1.5)


def test_isf_is_scipys():
    expected = stats.fatiguelife(0.5, scale=100).isf(1e-30)
    assert fl.BirnbaumSaunders(0.5, 100).isf(1e-30) == pytest.approx(expected, rel=1e-12)
