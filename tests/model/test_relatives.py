import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

import fatiguelife as fl
from fatiguelife._probability.relatives import Lognormal

T = np.geomspace(0.5, 20, 9)
LIVES = [
    fl.SinhNormal(3, 1),
    fl.OwenBirnbaumSaunders(0.8, 5, 0.15),
    fl.OwenBirnbaumSaunders(0.3, 5, 0.9),
    fl.PowerBirnbaumSaunders(0.3, 5, 0.1),
    fl.PowerBirnbaumSaunders(4, 5, 2),
    Lognormal(0.5, 5),
]


@pytest.mark.parametrize("life", LIVES, ids=repr)
def test_the_density_integrates_to_the_cdf_and_samples_follow_it(life):
    low, high = life.quantile([0.02, 0.9])
    assert integrate.quad(life.pdf, low, high)[0] == pytest.approx(0.88)
    assert stats.kstest(life.sample(5000), life.cdf).pvalue > 1e-3
    assert life.cdf([-np.inf, np.inf]).tolist() == [0, 1]
    assert life.pdf([-np.inf, np.inf]).tolist() == [0, 0]
    assert life.cdf(life.quantile([0, 0.5, 1])).tolist() == pytest.approx([0, 0.5, 1])


def test_the_cdfs_are_their_definitions():
    owen = (T**0.85 / 5**0.5 - 5**0.5 / T**0.15) / 0.8
    np.testing.assert_allclose(LIVES[1].cdf(T), stats.norm.cdf(owen))
    np.testing.assert_allclose(
        LIVES[3].cdf(T), stats.norm.cdf(((T / 5) ** 0.1 - (5 / T) ** 0.1) / 0.3)
    )


def test_special_cases_against_scipy():
    plain = stats.fatiguelife(0.7, scale=5)
    for family in (fl.OwenBirnbaumSaunders, fl.PowerBirnbaumSaunders):
        np.testing.assert_allclose(family(0.7, 5, 0.5).pdf(T), plain.pdf(T))
    np.testing.assert_allclose(fl.SinhNormal(0.7, np.log(5)).pdf(np.log(T)), plain.pdf(T) * T)
    for life in (fl.PowerBirnbaumSaunders(1e-7, 5, 1e-7), Lognormal(0.5, 5)):
        np.testing.assert_allclose(life.pdf(T), stats.lognorm(0.5, scale=5).pdf(T))


@given(st.floats(-3, 1), st.floats(0.05, 0.95), st.floats(1e-12, 1 - 1e-9))
def test_owens_quantile_inverts_the_cdf(power, kappa, p):
    life = fl.OwenBirnbaumSaunders(10**power, 2, kappa)
    assert life.cdf(life.quantile(p)) == pytest.approx(p, rel=1e-8)


def test_owens_kappa_is_a_fraction():
    with pytest.raises(fl.DataError, match="kappa"):
        fl.OwenBirnbaumSaunders(1, 1, 1)
