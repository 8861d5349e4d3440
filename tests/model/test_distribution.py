import mpmath as mp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import fatiguelife as fl
from reference import mp_logpdf, mp_logsf, mp_score

ALPHAS = [0.001, 0.1, 1, 50]


@pytest.mark.parametrize("alpha", ALPHAS)
@pytest.mark.parametrize("t", [1e-12, 0.02, 2.999, 3, 3.001, 60, 1e12])
def test_functions_and_their_logs_match_mpmath(alpha, t):
    life = fl.BirnbaumSaunders(alpha, 3)
    logs = {
        "pdf": mp_logpdf(t, alpha, 3),
        "sf": mp_logsf(t, alpha, 3),
        "cdf": mp_logsf(1 / mp.mpf(t), alpha, 1 / mp.mpf(3)),
        "hazard": mp_logpdf(t, alpha, 3) - mp_logsf(t, alpha, 3),
    }
    for name, exact in logs.items():
        assert getattr(life, f"log{name}")(t) == pytest.approx(float(exact), rel=1e-11, abs=1e-300)
        assert getattr(life, name)(t) == pytest.approx(float(mp.exp(exact)), rel=1e-11, abs=1e-300)


def test_log_survival_is_finite_where_survival_underflows():
    assert fl.BirnbaumSaunders(0.1, 1).logsf(20) == pytest.approx(-907.16865, abs=1e-5)


def test_ends_of_the_support():
    life, t = fl.BirnbaumSaunders(0.5, 2), [-1, 0, np.inf]
    assert life.pdf(t).tolist() == [0, 0, 0]
    assert life.cdf(t).tolist() == [0, 0, 1]
    assert life.hazard(t) == pytest.approx([0, 0, life.hazard(1e15)])
    assert life.quantile([0, 0.5, 1]).tolist() == [0, 2, np.inf]


@pytest.mark.parametrize("name", ["pdf", "logpdf", "cdf", "sf", "hazard", "loghazard", "quantile"])
def test_a_number_gives_a_number(name):
    assert isinstance(getattr(fl.BirnbaumSaunders(1), name)(0.3), float)


@given(st.sampled_from(ALPHAS), st.floats(1e-200, 0.999))
def test_quantile_inverts_mpmath_cdf(alpha, p):
    t = fl.BirnbaumSaunders(alpha, 7).quantile(p)
    assert float(mp.ncdf(mp_score(float(t), alpha, 7))) == pytest.approx(p, rel=1e-9, abs=0)


def expectation(function, alpha):
    def integrand(z):
        return function(mp.exp(2 * mp.asinh(alpha * z / 2))) * mp.npdf(z)

    with mp.workdps(25):
        return mp.quad(integrand, [-mp.inf, -12, -4, -0.2, 0, 0.2, 4, 12, mp.inf])


@pytest.mark.parametrize("alpha", [1e-6, *ALPHAS])
@pytest.mark.parametrize("order", [-2.5, 0, 0.5, 7])
def test_moments_match_quadrature(alpha, order):
    exact = expectation(lambda t: (2 * t) ** order, alpha)
    assert fl.BirnbaumSaunders(alpha, 2).moment(order) == pytest.approx(float(exact), rel=1e-11)


def test_a_moment_is_finite_where_the_bessel_function_overflows():
    x = mp.mpf(50) ** -2
    exact = mp.mpf(1e-5) ** 90 * (mp.besselk(90.5, x) + mp.besselk(89.5, x)) / 2
    exact /= mp.besselk(0.5, x)
    assert fl.BirnbaumSaunders(50, 1e-5).moment(90) == pytest.approx(float(exact), rel=1e-8)


@pytest.mark.parametrize("alpha", [0.1, 2])
def test_shape_measures_match_quadrature(alpha):
    life, mean = fl.BirnbaumSaunders(alpha), expectation(lambda t: t, alpha)
    m2, m3, m4 = (expectation(lambda t, k=k: (t - mean) ** k, alpha) for k in (2, 3, 4))
    exact = [float(value) for value in (mean, m2, m3 / m2**1.5, m4 / m2**2)]
    assert [life.mean, life.variance, life.skewness, life.kurtosis] == pytest.approx(exact)


@pytest.mark.parametrize("alpha", ALPHAS)
def test_sampling_follows_scipy_cdf_and_repeats(alpha):
    life = fl.BirnbaumSaunders(alpha, 4)
    assert stats.kstest(life.sample(20_000), stats.fatiguelife(alpha, scale=4).cdf).pvalue > 0.001
    assert (life.sample(3) == life.sample(3)).all()
    assert (life.sample(3) != life.sample(3, rng=1)).all()


@pytest.mark.parametrize("bad", [0, -1, np.inf, np.nan, "1", None, True])
def test_bad_parameters_are_named(bad):
    with pytest.raises(fl.DataError, match="beta must be a positive"):
        fl.BirnbaumSaunders(1, bad)


def test_bad_arguments_are_named():
    with pytest.raises(fl.DataError, match=r"p\[1\] is 10"):
        fl.BirnbaumSaunders(1).quantile([0.1, 10])
    with pytest.raises(fl.DataError, match=r"t\[0\] is missing"):
        fl.BirnbaumSaunders(1).sf([np.nan])
